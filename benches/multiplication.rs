//! Products and squares by each rung and by the chosen one. Sizes are in bits.

#[path = "../tests/common/operands.rs"]
mod operands;

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use limbwise::{Algorithm, BigUint};
use operands::{Operands, Pattern};
use std::{hint::black_box, time::Duration};

fn random(bits: usize, seed: u64) -> BigUint {
    let limbs = Operands(seed).limbs(Pattern::Random, bits / 64);
    BigUint::from_bytes_le(&limbs.into_iter().flat_map(u64::to_le_bytes).collect::<Vec<u8>>())
}

/// The rungs to force at a size: those that are not hopelessly slow there.
fn rungs(bits: usize) -> impl Iterator<Item = Algorithm> {
    Algorithm::ALL.iter().copied().filter(move |algorithm| match algorithm {
        Algorithm::Schoolbook => bits <= 1 << 16,
        Algorithm::Karatsuba | Algorithm::Toom3 => bits <= 1 << 20,
        _ => bits >= 1 << 12,
    })
}

/// Times `a * b` by every rung, as the benchmarks of the group `name`.
fn ladder(criterion: &mut Criterion, name: &str, a: &BigUint, b: &BigUint, bits: usize) {
    let mut group = criterion.benchmark_group(name);
    group.bench_function(BenchmarkId::new("chosen", bits), |bencher| bencher.iter(|| black_box(a) * black_box(b)));
    for algorithm in rungs(bits) {
        group.bench_function(BenchmarkId::new(algorithm.name(), bits), |bencher| {
            bencher.iter(|| black_box(a).mul_with(black_box(b), algorithm));
        });
    }
    group.finish();
}

fn products(criterion: &mut Criterion) {
    for bits in (8..=24).step_by(2).map(|log| 1 << log) {
        let (a, b) = (random(bits, 1), random(bits, 2));
        ladder(criterion, "product", &a, &b, bits);
        ladder(criterion, "square", &a, &a, bits);
        ladder(criterion, "eight_to_one", &random(8 * bits, 3), &b, bits);
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1));
    targets = products
}
criterion_main!(benches);
