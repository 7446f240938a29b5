//! The heap that products use. The allocator counts for the whole process, so this binary has one test.

#[path = "common/operands.rs"]
mod operands;
#[path = "common/tiers.rs"]
mod tiers;

use limbwise::BigUint;
use operands::{Operands, Pattern, assert_product};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const HUGE_LIMBS: usize = (1 << 26) / 64;
const MAX_KEPT_BYTES: usize = 64 << 20;

/// Checks a product of two operands of `len` limbs, and returns its peak heap as a multiple of its size.
fn multiply(len: usize) -> f64 {
    let mut operands = Operands(len as u64);
    let [a, b] = [(); 2].map(|()| operands.limbs(Pattern::Random, len));
    let [big_a, big_b] = [&a, &b]
        .map(|limbs| BigUint::from_bytes_le(&limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<u8>>()));
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    let product = &big_a * &big_b;
    let peak = HEAP.peak_usage() - before;
    assert_product(&product.to_u64_digits(), &a, &b);
    peak as f64 / (2 * len * 8) as f64
}

#[test]
fn products_keep_to_their_memory_limits() {
    tiers::on_every_tier(|| {
        let start = HEAP.current_usage();
        // The first product finds no table or scratch in place, and the last is just past a power of two.
        let smaller = (6..20).map(|log| 1 << log).chain((6..18).map(|log| 3 << log));
        for len in [HUGE_LIMBS].into_iter().chain(smaller).chain([HUGE_LIMBS + HUGE_LIMBS / 50]) {
            let ratio = multiply(len);
            assert!(len < HUGE_LIMBS || (1.0..=7.0).contains(&ratio), "{ratio} times the product at {len} limbs");
            let kept = HEAP.current_usage().saturating_sub(start);
            assert!(kept <= MAX_KEPT_BYTES, "{kept} bytes kept after {len} limbs");
        }
    });
}
