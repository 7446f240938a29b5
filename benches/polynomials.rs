//! Polynomials of signed 64-bit coefficients, beside the integer product of their packed size. Sizes count coefficients.

#[path = "../tests/common/operands.rs"]
mod operands;

use criterion::{BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};
use limbwise::poly::{convolve, convolve_mod};
use limbwise::{BigInt, BigUint, Poly};
use operands::{Operands, Pattern};
use std::time::Duration;

fn words(len: usize, seed: u64) -> Vec<u64> {
    Operands(seed).limbs(Pattern::Random, len)
}

fn signed(words: &[u64]) -> Vec<i64> {
    words.iter().map(|word| word.cast_signed()).collect()
}

fn poly(words: &[u64]) -> Poly {
    Poly::new(signed(words).into_iter().map(BigInt::from).collect())
}

/// A number as long as `len` slots for a sum of `len` products of 63-bit magnitudes, with its sign.
fn packed(len: usize, seed: u64) -> BigUint {
    let slot_bits = 2 * 63 + len.next_power_of_two().ilog2() as usize + 1;
    BigUint::from_bytes_le(
        &words(len * slot_bits / 64, seed).into_iter().flat_map(u64::to_le_bytes).collect::<Vec<_>>(),
    )
}

fn products(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("polynomial");
    group.sampling_mode(SamplingMode::Flat);
    for len in [1000, 10_000, 100_000, 1_000_000] {
        let id = |name| BenchmarkId::new(name, len);
        let [a, b] = [1, 2].map(|seed| words(len, seed));
        let (p, q, x, y) = (poly(&a), poly(&b), packed(len, 1), packed(len, 2));
        let (signed_a, signed_b) = (signed(&a), signed(&b));
        group.bench_function(id("product"), |bencher| bencher.iter(|| &p * &q));
        group.bench_function(id("packed_integers"), |bencher| bencher.iter(|| &x * &y));
        group.bench_function(id("square"), |bencher| bencher.iter(|| &p * &p));
        group.bench_function(id("convolve"), |bencher| bencher.iter(|| convolve(&signed_a, &signed_b)));
        group.bench_function(id("convolve_mod"), |bencher| bencher.iter(|| convolve_mod(&a, &b, u64::MAX)));
    }
    group.finish();
}

fn samples(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("samples");
    group.sampling_mode(SamplingMode::Flat);
    for len in [100, 1000] {
        let id = |name| BenchmarkId::new(name, len);
        let (p, xs): (_, Vec<BigInt>) = (poly(&words(len, 1)), (0..len).map(BigInt::from).collect());
        let points: Vec<_> = xs.iter().cloned().zip(p.evaluate_many(&xs)).collect();
        group.bench_function(id("from_roots"), |bencher| bencher.iter(|| Poly::from_roots(&xs)));
        group.bench_function(id("evaluate_many"), |bencher| bencher.iter(|| p.evaluate_many(&xs)));
        group.bench_function(id("interpolate"), |bencher| bencher.iter(|| Poly::interpolate(&points)));
    }
    group.finish();
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(100));
    targets = products, samples
}
criterion_main!(benches);
