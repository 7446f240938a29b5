//! How time and memory grow: `cargo bench --features rayon --bench scaling [-- steps|growth|gcds|threads|huge]`.
//!
//! `huge` takes 8 GiB, and runs only when it is named.

#[path = "../tests/common/operands.rs"]
mod operands;

use limbwise::{BigInt, BigUint};
use num_integer::Integer;
use operands::{Operands, Pattern, assert_product};
use peak_alloc::PeakAlloc;
use std::{hint::black_box, time::Instant};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

type Work<'a> = &'a (dyn Fn() + Sync);

fn number(bits: u64, seed: u64) -> BigUint {
    let limbs = Operands(seed).limbs(Pattern::Random, bits.div_ceil(64) as usize);
    let bytes: Vec<u8> = limbs.into_iter().flat_map(u64::to_le_bytes).collect();
    BigUint::from_bytes_le(&bytes) >> (bits.wrapping_neg() % 64) | BigUint::ONE << (bits - 1)
}

/// The best seconds of each of `works`, over interleaved rounds that take about `budget` seconds.
fn race<const N: usize>(budget: f64, works: [Work<'_>; N]) -> [f64; N] {
    let (mut best, start) = ([f64::INFINITY; N], Instant::now());
    for _ in (0..).take_while(|&round| round < 4 || start.elapsed().as_secs_f64() < budget) {
        for (work, best) in works.iter().zip(&mut best) {
            let turn = Instant::now();
            work();
            *best = best.min(turn.elapsed().as_secs_f64());
        }
    }
    best
}

/// The most bytes that `work` adds to the heap.
fn peak(work: impl FnOnce()) -> f64 {
    HEAP.reset_peak_usage();
    let before = HEAP.current_usage();
    work();
    (HEAP.peak_usage() - before) as f64
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads can start").install(work)
}

/// The steepest rises in a product's time when both operands are 2% longer.
fn steps() {
    let step = |bits: u64| {
        let [shorter, longer] = [bits, bits + bits / 50].map(|bits| [1, 2].map(|seed| number(bits, seed)));
        let [before, after] = race(0.05, [&|| drop(&shorter[0] * &shorter[1]), &|| drop(&longer[0] * &longer[1])]);
        (after / before, bits)
    };
    let sizes = std::iter::successors(Some(8192), |bits| Some(bits + bits / 50)).take_while(|&bits| bits < 1 << 26);
    let mut steps: Vec<_> = sizes.map(step).collect();
    steps.sort_by(|a, b| b.0.total_cmp(&a.0));
    for (rise, bits) in &steps[..5] {
        println!("2% more than {bits} bits takes {rise:.2} times as long");
    }
}

/// Time and peak memory at 10^7 bits over those at 10^6.
fn growth() {
    let inputs = [1_000_000, 10_000_000].map(|bits| {
        let modulus = number(bits, 2) | BigUint::ONE;
        (number(2 * bits, 3), number(bits, 1), modulus.to_string(), modulus)
    });
    type Operation = fn(&(BigUint, BigUint, String, BigUint));
    let operations: [(&str, Operation); 8] = [
        ("mul", |(_, a, _, b)| drop(black_box(a * b))),
        ("div", |(long, a, ..)| drop(black_box(long.div_rem(a)))),
        ("sqrt", |(_, a, ..)| drop(black_box(a.sqrt()))),
        ("cbrt", |(_, a, ..)| drop(black_box(a.cbrt()))),
        ("print", |(_, a, ..)| drop(black_box(a.to_string()))),
        ("parse", |(_, _, text, _)| drop(black_box(text.parse::<BigUint>()))),
        ("gcd", |(_, a, _, b)| drop(black_box(a.gcd(b)))),
        ("modinv", |(_, a, _, b)| drop(black_box(a.modinv(b)))),
    ];
    for (name, operation) in operations {
        let [small, large] = race(1.0, [&|| operation(&inputs[0]), &|| operation(&inputs[1])]);
        // A new thread has no scratch from earlier calls.
        let [little, much] = inputs.each_ref().map(|input| on_threads(1, || peak(|| operation(input))));
        println!("{name:<7} from 10^6 to 10^7 bits: time × {:.1}, memory × {:.1}", large / small, much / little);
    }
}

/// The share of an extended gcd that its first half takes, and the time of a batch gcd for more and more moduli.
fn gcds() {
    for bits in [256, 1024, 2048, 4096, 16_384, 65_536, 1 << 20] {
        // Many pairs keep the branch predictor from learning the steps.
        let pairs = (0..(1 << 17) / bits + 1).map(|seed| [number(bits, 2 * seed + 1), number(bits - 1, 2 * seed + 2)]);
        let (pairs, bound): (Vec<_>, _) =
            (pairs.map(|pair| pair.map(BigInt::from)).collect(), BigUint::ONE << (bits / 2));
        let halves =
            || pairs.iter().for_each(|[a, b]| drop(black_box(a.magnitude().partial_gcd(b.magnitude(), &bound))));
        let [half, whole] =
            race(0.5, [&halves, &|| pairs.iter().for_each(|[a, b]| drop(black_box(a.extended_gcd(b))))]);
        println!("partial_gcd of {bits} bits, halfway: {:.2} of extended_gcd", half / whole);
    }
    for count in [100, 1000, 10_000] {
        let moduli: Vec<_> = (1..=count).map(|seed| number(2048, seed)).collect();
        let [seconds] = race(0.5, [&|| drop(black_box(BigUint::batch_gcd(&moduli)))]);
        println!("batch_gcd of {count} numbers of 2048 bits: {seconds:.4} s");
    }
}

/// The time for so many bits on one thread and on all.
fn threads() {
    let (a, b, long) = (number(1 << 26, 1), number(1 << 26, 2), number(1 << 27, 3));
    let (c, d) = (number(1 << 21, 1), number(1 << 21, 2));
    let works: [(&str, Work<'_>); 4] = [
        ("mul 2^21", &|| (0..32).for_each(|_| drop(&c * &d))),
        ("mul 2^26", &|| drop(&a * &b)),
        ("div 2^26", &|| drop(long.div_rem(&a))),
        ("print 2^26", &|| drop(a.to_string())),
    ];
    let alone = rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("a thread can start");
    let other = rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("a thread can start");
    for (name, work) in works {
        // Two jobs that share nothing show what a second core is worth at the moment.
        let both =
            || std::thread::scope(|scope| [&alone, &other].map(|pool| drop(scope.spawn(|| pool.install(work))))[0]);
        let ([one, all, both], threads) =
            (race(3.0, [&|| alone.install(work), work, &both]), rayon::current_num_threads());
        let (gain, apart) = (one / all, 2.0 * one / both);
        println!(
            "{name:<11} {one:.3} s on 1 thread, {all:.3} s on {threads}, × {gain:.2}; two jobs apart × {apart:.2}"
        );
    }
}

/// One product of 2^32-bit operands, checked modulo primes that the NTT does not use.
fn huge() {
    let (a, b, mut product) = (number(1 << 32, 1), number(1 << 32, 2), BigUint::ZERO);
    let start = Instant::now();
    let gibibytes = peak(|| product = &a * &b) / f64::from(1 << 30);
    let seconds = start.elapsed().as_secs_f64();
    assert_product(&product.to_u64_digits(), &a.to_u64_digits(), &b.to_u64_digits());
    println!("a right product of 2^32-bit operands in {seconds:.1} s, with a peak of {gibibytes:.2} GiB beside them");
}

fn main() {
    let named: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let usual = ["steps", "growth", "gcds", "threads"].map(String::from);
    for name in if named.is_empty() { &usual[..] } else { &named } {
        match name.as_str() {
            "steps" => on_threads(1, steps),
            "growth" => on_threads(1, growth),
            "gcds" => on_threads(1, gcds),
            "threads" => threads(),
            "huge" => huge(),
            // `cargo bench NAME` hands the name to every benchmark.
            _ => println!("scaling has no part named {name}; it has steps, growth, gcds, threads and huge"),
        }
    }
}
