//! `limbwise factor` beside its peers, on one thread: `cargo bench --features cli --bench factoring [-- ROW...]`.
//!
//! The peers are the programs `factor`, `gp` and `ecm`, from Debian's coreutils, pari-gp and gmp-ecm. Each program gets
//! all the numbers of a row on its standard input, and must print the smallest prime of each.

use limbwise::{BigRng010, BigUint};
use rand::{SeedableRng, rngs::ChaCha20Rng};
use std::io::{Seek, Write};
use std::process::Command;
use std::time::Instant;

enum Peer {
    Coreutils,
    Pari,
    /// With a B1 that suits factors of 60 bits, and until it finds one.
    Ecm,
}

/// The name, the count of numbers, the bits of their two primes unless they are just random, and the peer.
const ROWS: [(&str, usize, Option<[u64; 2]>, Peer); 5] = [
    ("random-64", 50_000, None, Peer::Coreutils),
    ("32x32", 5_000, Some([32, 32]), Peer::Coreutils),
    ("64x64", 200, Some([64, 64]), Peer::Pari),
    ("60x452", 80, Some([60, 452]), Peer::Ecm),
    ("60x964", 50, Some([60, 964]), Peer::Ecm),
];

/// The programs take turns, so that a change in the machine's speed falls on both.
const TURNS: usize = 10;

/// The seconds that `program` takes on `input`, and what it prints.
fn time(program: &str, arguments: &[&str], input: &str) -> (f64, String) {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input.as_bytes()).and_then(|()| file.rewind()).unwrap();
    let start = Instant::now();
    let output = Command::new(program).args(arguments).env("RAYON_NUM_THREADS", "1").stdin(file).output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    (start.elapsed().as_secs_f64(), String::from_utf8_lossy(&output.stdout).into())
}

fn main() {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for (name, count, bits, peer) in ROWS.into_iter().filter(|row| wanted.is_empty() || wanted.contains(&row.0.into()))
    {
        let mut rng = ChaCha20Rng::seed_from_u64(1);
        let mut number = || match bits {
            Some(bits) => bits.map(|bits| BigUint::random_prime(bits, &mut rng).unwrap()).iter().product(),
            None => rng.random_biguint(64),
        };
        let (mut ours, mut theirs, mut program) = (0.0, 0.0, "");
        for _ in 0..TURNS {
            let numbers: String = (0..count / TURNS).map(|_| format!("{}\n", number())).collect();
            let (seconds, factors) = time(env!("CARGO_BIN_EXE_limbwise"), &["factor"], &numbers);
            ours += seconds;
            let (arguments, input): (&[_], _);
            (program, arguments, input) = match peer {
                Peer::Coreutils => ("factor", &[][..], numbers),
                Peer::Pari => {
                    ("gp", &["-q", "-f"][..], numbers.lines().map(|n| format!("print(factor({n}))\n")).collect())
                }
                Peer::Ecm => ("ecm", &["-q", "-one", "-c", "100000", "6000"][..], numbers),
            };
            let (seconds, answers) = time(program, arguments, &input);
            theirs += seconds;
            let smallest = factors.lines().map(|line| line.split(' ').nth(1).expect("each number has a factor"));
            assert_eq!(
                smallest.zip(answers.lines()).filter(|(prime, line)| line.contains(prime)).count(),
                count / TURNS
            );
        }
        let [ours, theirs] = [ours, theirs].map(|seconds| 1e3 * seconds / count as f64);
        println!("{name:10} limbwise {ours:9.3} ms   {program:6} {theirs:9.3} ms   lead {:.2}", theirs / ours);
    }
}
