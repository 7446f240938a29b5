//! Whole programs on small values, and operands of odd shapes, against num-bigint.
//!
//! With `--ratios`, it prints the table of [`ratios`] instead.

mod programs;
mod ratios;
mod shapes;

use criterion::{BenchmarkId, Criterion, criterion_group};
use std::{hint::black_box, time::Duration};

fn workloads(criterion: &mut Criterion) {
    for (name, sizes, [ours, theirs]) in programs::PROGRAMS {
        let mut group = criterion.benchmark_group(name);
        for &size in sizes {
            assert_eq!(ours(size), theirs(size), "{name} of {size}");
            for (library, program) in [("limbwise", ours), ("num-bigint", theirs)] {
                group.bench_function(BenchmarkId::new(library, size), |bencher| {
                    bencher.iter(|| program(black_box(size)))
                });
            }
        }
        group.finish();
    }
}

fn odd_shapes(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("shapes");
    for ((name, mut ours), (_, mut theirs)) in shapes::ours().into_iter().zip(shapes::theirs()) {
        assert_eq!(ours(), theirs(), "{name}");
        for (library, mut case) in [("limbwise", ours), ("num-bigint", theirs)] {
            group.bench_function(BenchmarkId::new(library, name), |bencher| bencher.iter(&mut case));
        }
    }
    group.finish();
}

criterion_group! {
    name = benches;
    config = Criterion::default().warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
    targets = workloads, odd_shapes
}

fn main() {
    if std::env::args().any(|argument| argument == "--ratios") {
        return ratios::print();
    }
    benches();
    Criterion::default().configure_from_args().final_summary();
}
