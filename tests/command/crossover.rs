//! `limbwise crossover`, on sizes too small for its times to mean much. Nothing here depends on them.

use crate::{assert_fails, file, limbwise, run};
use limbwise::{Algorithm, Tier};
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};

/// A path at which there is nothing yet.
fn fresh(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    if path.exists() {
        fs::remove_dir_all(&path).unwrap();
    }
    path
}

fn crossover(arguments: &[&str]) -> String {
    let output = run(&[&["crossover"], arguments].concat());
    assert_eq!(String::from_utf8_lossy(&output.stderr), "", "only a terminal gets a progress bar");
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

fn files(folder: &Path) -> [String; 3] {
    ["csv", "json", "svg"].map(|kind| fs::read_to_string(folder.join("crossover").with_extension(kind)).unwrap())
}

fn keys(object: &Value) -> String {
    object.as_object().unwrap().keys().cloned().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_report_and_the_three_files_tell_the_same_result() {
    let folder = fresh("crossover").join("nested");
    let report = crossover(&["--op", "square", "--max-bits", "6500", "--out", folder.to_str().unwrap()]);
    let [csv, json, svg] = files(&folder);
    let json: Value = serde_json::from_str(&json).unwrap();

    let fields = "cannot_run cpu crossovers exponents fit_ranges limbwise_version max_bits min_bits never_wins operation \
                  predicted_exponents tier timings worst_auto";
    assert_eq!(keys(&json), fields);
    assert_eq!(
        (&json["operation"], &json["min_bits"], &json["max_bits"]),
        (&"square".into(), &512.into(), &6464.into())
    );
    assert!(report.starts_with(&format!("CPU: {}\nTier: {}\n", json["cpu"].as_str().unwrap(), Tier::current())));
    assert_eq!(keys(&json["exponents"]), "fft karatsuba ntt schoolbook toom3");
    assert_eq!(
        ["schoolbook", "karatsuba", "toom3"].map(|rung| &json["predicted_exponents"][rung]),
        [2.0, 1.585, 1.465]
    );

    let crossovers = json["crossovers"].as_array().unwrap();
    for rung in Algorithm::ALL[1..].iter().map(|rung| rung.name()) {
        assert!(json["exponents"][rung].is_f64() && svg.contains(rung));
        let crossover = crossovers.iter().find(|crossover| crossover["to"] == rung);
        assert_eq!(json["never_wins"].as_array().unwrap().contains(&rung.into()), crossover.is_none());
        assert_eq!(report.contains(&format!("{rung} never wins")), crossover.is_none());
        if let Some(crossover) = crossover {
            assert_eq!(keys(crossover), "bits built_in_bits from high_bits low_bits to");
            assert!(["low_bits", "bits", "high_bits"].map(|key| crossover[key].as_u64().unwrap()).is_sorted());
            assert!(svg.contains(&format!("{rung} from {} bits", crossover["bits"])));
        }
    }

    let (header, rows) = csv.split_once('\n').unwrap();
    assert_eq!(header, "bits,algorithm,seconds,median_seconds");
    let timings = json["timings"].as_array().unwrap();
    assert_eq!(rows.lines().count(), timings.len());
    let names = ["schoolbook", "karatsuba", "toom3", "fft", "ntt", "auto"];
    for ((row, timing), name) in rows.lines().zip(timings).zip(names.iter().cycle()) {
        let [best, median] = ["seconds", "median_seconds"].map(|key| timing[key].as_f64().unwrap());
        assert_eq!(row, format!("{},{name},{best:e},{median:e}", timing["bits"]));
        assert_eq!(timing["algorithm"], *name);
    }
    assert!(svg.starts_with("<svg") && svg.ends_with("</svg>\n") && svg.contains("bits in each operand"));
}

#[test]
fn each_operation_times_its_own_rungs_or_says_that_they_cannot_run() {
    let ladders = [
        ("div", 512, "schoolbook recursive newton"),
        ("gcd", 640, "lehmer half-gcd"),
        ("print", 512, "schoolbook recursive"),
        ("modpow", 256, "limbs float ifma barrett"),
    ];
    for (operation, min_bits, ladder) in ladders {
        let folder = fresh(&format!("crossover-{operation}"));
        let report = crossover(&["--op", operation, "--max-bits", "1024", "--out", folder.to_str().unwrap()]);
        let [csv, json, svg] = files(&folder);
        let json: Value = serde_json::from_str(&json).unwrap();
        assert_eq!((&json["operation"], &json["min_bits"]), (&operation.into(), &min_bits.into()));

        let absent = json["cannot_run"].as_array().unwrap();
        assert!(absent.iter().all(|rung| rung == "float" || rung == "ifma"));
        assert_eq!(absent.contains(&"ifma".into()), operation == "modpow" && Tier::current() != Tier::Avx512);
        for rung in ladder.split(' ') {
            let runs = !absent.contains(&rung.into());
            let shown =
                [csv.contains(&format!("\n1024,{rung},")), svg.contains(rung), json["exponents"][rung].is_f64()];
            assert_eq!(shown, [runs; 3], "{operation} by {rung}");
            assert_eq!(report.contains(&format!("{rung} cannot run on this tier")), !runs);
        }
        assert!(csv.contains("\n1024,auto,"));
    }
}

#[test]
#[ignore = "a long sweep"]
fn the_table_has_a_line_for_each_threshold() {
    let table = crossover(&["--thresholds", "--max-bits", "1024"]);
    let names: Vec<_> = table.lines().skip(4).filter_map(|line| line.split_whitespace().next()).collect();
    let first = "mul.karatsuba mul.toom3 mul.fft mul.ntt square.karatsuba square.toom3 square.fft square.ntt \
                 lopsided_fft div.recursive div.barrett div.newton \
                 radix.print_part radix.print radix.parse_part radix.parse";
    assert_eq!(names[..16].join(" "), first);

    // A group of a profile is indented once, and each of its thresholds twice.
    let (source, mut group, mut count) = (crossover(&["--thresholds", "--max-bits", "1024", "--profile"]), "", 0);
    assert!(source.contains(&format!("pub const {}: Profile = Profile {{", Tier::current().name().to_uppercase())));
    for (name, _) in source.lines().filter_map(|line| line.strip_prefix("    ")?.split_once(": ")) {
        match name.strip_prefix("    ") {
            None => group = name,
            Some(_) if group == "can" => {}
            Some(name) => {
                let path = format!("{group}.{name}");
                assert!(names.contains(&path.trim_start_matches("products.")), "{path} is not measured");
                count += 1;
            }
        }
    }
    assert!(count > 60);
    let ifma = table.lines().find(|line| line.starts_with("modular.ifma")).unwrap();
    assert_eq!(ifma.contains("not on this tier"), Tier::current() != Tier::Avx512);
}

#[test]
fn bad_arguments_are_refused() {
    assert_fails(run(&["crossover", "--max-bits", "1023"]), 2, "must be from 1024 to 268435456");
    assert_fails(run(&["--max-bits", "268435457", "crossover"]), 2, "must be from 1024 to 268435456");
    assert_fails(run(&["crossover", "--op", "modpow", "--max-bits", "1048577"]), 2, "must be from 1024 to 1048576");
    for arguments in [["--op", "divide"], ["--thresholds", "--out=plots"]] {
        let output = limbwise(&["crossover"]).args(arguments).output().unwrap();
        assert!(output.status.code() == Some(2) && String::from_utf8_lossy(&output.stderr).contains(arguments[0]));
    }
}

#[test]
fn an_unwritable_folder_is_refused_before_measuring_and_left_as_it_was() {
    let refuses = |folder: &Path, cause| assert_fails(run(&["crossover", "--out", folder.to_str().unwrap()]), 2, cause);
    refuses(&file("not-a-folder", ""), "it is a file");

    let folder = fresh("blocked");
    fs::create_dir_all(folder.join("crossover.svg")).unwrap();
    fs::write(folder.join("crossover.csv"), "earlier").unwrap();
    refuses(&folder, "crossover.svg");
    assert_eq!(fs::read_to_string(folder.join("crossover.csv")).unwrap(), "earlier");
    assert!(!folder.join("crossover.json").exists());
}
