//! Products and squares, by the ladder's own choice and by a forced rung.

#![no_main]

use limbwise::Algorithm;
use limbwise_fuzz::{Input, Reference, RoundingMode, operands::assert_product};

/// The most limb products that a rung below the transforms is given.
const MAX_CLASSICAL_WORK: usize = 1 << 22;

fn check(input: &mut Input) {
    let _mode = RoundingMode::set(input);
    let a = input.natural(128, 1 << 16).ours();
    let other = match input.below(4) {
        0 => None,
        1 => Some(input.natural_of(a.as_u64_digits().len()).ours()),
        _ => Some(input.natural(128, 1 << 16).ours()),
    };
    let b = other.as_ref().unwrap_or(&a);
    let (product, a_limbs, b_limbs) = (&a * b, a.as_u64_digits(), b.as_u64_digits());
    assert_product(product.as_u64_digits(), a_limbs, b_limbs);
    assert_ne!(product.as_u64_digits().last(), Some(&0));

    let algorithm = input.pick(Algorithm::ALL);
    if algorithm >= Algorithm::Fft || a_limbs.len() * b_limbs.len() <= MAX_CLASSICAL_WORK {
        assert!(a.mul_with(b, algorithm) == product, "wrong {algorithm} product");
    }
}

limbwise_fuzz::target!(check);
