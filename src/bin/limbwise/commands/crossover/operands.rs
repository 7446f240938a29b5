//! Operands that are as good as random, and the same in each run.

use limbwise::BigUint;

pub const LIMB_BITS: u64 = 64;

/// The bits that a group of 19 decimal digits holds in full.
pub const GROUP_BITS: u64 = 63;

/// The leading `bits` bits of a power of `base`, which is odd.
pub fn leading_bits(base: u32, bits: u64) -> BigUint {
    let power = BigUint::from(base).pow((bits as f64 / f64::from(base).log2()) as u32 + 1);
    let excess = power.bits() - bits;
    power >> excess
}

/// A number of `len` full limbs. Each odd `base` gives another.
pub fn limbs(base: u32, len: usize) -> BigUint {
    leading_bits(base, len as u64 * LIMB_BITS)
}

/// An odd number of `len` full limbs.
pub fn odd(base: u32, len: usize) -> BigUint {
    limbs(base, len) | BigUint::ONE
}

/// Two numbers of `len` limbs whose gcd is not 1, which a wrong answer might well be.
pub fn with_common_factor(len: usize) -> [BigUint; 2] {
    [3, 7].map(|base| limbs(base, len - 1) * odd(5, 1))
}

/// A number with about `len` groups of decimal digits.
pub fn groups(len: usize) -> BigUint {
    leading_bits(3, len as u64 * GROUP_BITS)
}

/// A base, an exponent and an odd modulus of `len` limbs.
///
/// The exponent has 128 bits at every length: enough for the products to outweigh all else, and few enough to be quick.
pub fn power(len: usize) -> [BigUint; 3] {
    [limbs(3, len) >> 1, limbs(5, 2), odd(7, len)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operands_have_the_bits_asked_for() {
        for bits in 1..300 {
            assert_eq!([leading_bits(3, bits).bits(), leading_bits(7, bits).bits()], [bits; 2]);
        }
    }
}
