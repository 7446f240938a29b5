//! A table of limbwise's time over num-bigint's, for each basic operation and size.
//!
//! It takes seconds, even without optimisation: `cargo bench --bench workloads --profile dev -- --ratios`.

use std::hint::black_box;
use std::time::{Duration, Instant};

const BITS: [usize; 10] = [16, 64, 72, 128, 256, 1024, 2048, 8192, 65_536, 262_144];

/// Each operation, and the most bits at which num-bigint takes well under a second without optimisation.
const OPERATIONS: [(&str, usize); 11] = [
    ("add", 262_144),
    ("sub", 262_144),
    ("mul", 262_144),
    ("square", 262_144),
    ("div", 262_144),
    ("print", 262_144),
    ("parse", 262_144),
    ("gcd", 8192),
    ("sqrt", 65_536),
    ("cbrt", 65_536),
    ("modpow", 2048),
];

/// Runs an operation so many times on operands that were made beforehand. For zero times, it gives the result as text.
type Case = Box<dyn Fn(u32) -> String>;

fn case<R: ToString>(operation: impl Fn() -> R + 'static) -> Case {
    Box::new(move |times| {
        for _ in 0..times {
            black_box(operation());
        }
        if times == 0 { operation().to_string() } else { String::new() }
    })
}

/// The bytes, lowest first, of an odd number of `bits` bits that starts with the byte `top`.
fn operand(bits: usize, top: u8) -> Vec<u8> {
    let states =
        std::iter::successors(Some(u64::from(top)), |x| Some(x.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1)));
    let mut bytes: Vec<u8> = states.skip(2).take(bits / 8).map(|state| (state >> 56) as u8).collect();
    (bytes[0], bytes[bits / 8 - 1]) = (bytes[0] | 1, top);
    bytes
}

macro_rules! cases {
    ($name:ident, $library:ident) => {
        fn $name(operation: &str, bits: usize) -> Case {
            use num_integer::Integer;
            use $library::BigUint;
            let [a, b, double] = [(bits, 0xd3), (bits, 0x59), (2 * bits, 0x97)]
                .map(|(bits, top)| BigUint::from_bytes_le(&operand(bits, top)));
            match operation {
                "add" => case(move || &a + &b),
                "sub" => case(move || &a - &b),
                "mul" => case(move || &a * &b),
                "square" => case(move || &a * &a),
                "div" => case(move || &double / &b),
                "print" => case(move || a.to_string()),
                "parse" => {
                    let text = a.to_string();
                    case(move || text.parse::<BigUint>().expect("it was printed"))
                }
                "gcd" => case(move || a.gcd(&b)),
                "sqrt" => case(move || a.sqrt()),
                "cbrt" => case(move || a.cbrt()),
                "modpow" => case(move || double.modpow(&a, &b)),
                _ => unreachable!("no operation is called {operation}"),
            }
        }
    };
}

cases!(ours, limbwise);
cases!(theirs, num_bigint);

/// The time of one run, from enough of them to fill a millisecond.
fn seconds(case: &Case) -> f64 {
    let (start, mut runs) = (Instant::now(), 0);
    while start.elapsed() < Duration::from_millis(1) {
        case(runs + 1);
        runs = 2 * runs + 1;
    }
    start.elapsed().as_secs_f64() / f64::from(runs)
}

/// The ratio of the least times in several turns.
fn ratio(operation: &str, bits: usize) -> f64 {
    let cases = [ours(operation, bits), theirs(operation, bits)];
    // Printing a longer result would take most of the time.
    assert!(bits > 8192 || cases[0](0) == cases[1](0), "{operation} of {bits} bits");
    let (start, mut least) = (Instant::now(), [f64::INFINITY; 2]);
    while start.elapsed() < Duration::from_millis(40) {
        least = [0, 1].map(|library| least[library].min(seconds(&cases[library])));
    }
    least[0] / least[1]
}

/// Prints the table, in Markdown.
pub fn print() {
    println!("| Bits, on `{}` | {} |", limbwise::Tier::current(), BITS.map(|bits| bits.to_string()).join(" | "));
    println!("|---{}|", "|---".repeat(BITS.len()));
    for (operation, most) in OPERATIONS {
        let cells = BITS.map(|bits| if bits <= most { format!("{:.2}", ratio(operation, bits)) } else { "".into() });
        println!("| {operation:6} | {} |", cells.join(" | "));
    }
}
