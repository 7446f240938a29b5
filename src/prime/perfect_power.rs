//! Perfect powers, from their low bits (Bernstein, "Detecting perfect powers in essentially linear time").
//!
//! For an odd k, an odd number has just one kth root modulo 2^b. If it is a kth power of b·k bits, that is its root. So a
//! degree costs a few products of the root's length, and the lengths for all prime degrees add up to little more than the
//! number's own.

use super::{primes, split_twos};
use crate::BigUint;
use crate::limbs::hensel;
use crate::system::LIMB_BITS;
use num_traits::One;

/// A prime. A would-be root is tried modulo this before its whole power is made.
const CHECK: u64 = u64::MAX - 58;

impl BigUint {
    /// The base and the highest exponent, from 2 up, whose power is `self`. It is `None` if there is none, and below 4.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// assert_eq!(BigUint::from(1_000_000u32).perfect_power(), Some((BigUint::from(10u8), 6)));
    /// assert_eq!(BigUint::from(72u8).perfect_power(), None);
    /// ```
    #[inline]
    pub fn perfect_power(&self) -> Option<(BigUint, u64)> {
        if self.bits() <= 2 {
            return None;
        }
        let ((mut odd, mut twos), mut exponent) = (split_twos(self), 1);
        if odd.is_one() {
            return Some((2u8.into(), twos));
        }
        let mut check = &odd % CHECK;
        // An odd base is at least 3, which has over 3/2 bits. The exponent divides any count of twos.
        for degree in primes(2..if twos == 0 { odd.bits() * 2 / 3 } else { twos } + 1) {
            while twos % degree == 0
                && let Some(root) = exact_root(&odd, degree, &check)
            {
                (check, odd, twos, exponent) = (&root % CHECK, root, twos / degree, exponent * degree);
            }
        }
        (exponent > 1).then(|| (odd << twos, exponent))
    }
}

/// The root of `odd`, which is above 1, if it is a power of that prime `degree`. It leaves `check` modulo [`CHECK`].
#[inline]
fn exact_root(odd: &BigUint, degree: u64, check: &BigUint) -> Option<BigUint> {
    if degree == 2 {
        return odd.is_square().then(|| odd.sqrt());
    }
    let bits = odd.bits().div_ceil(degree);
    // A true root has only zeros above those bits, and that stops nearly every other.
    let root = low_root(odd, degree, bits + 8);
    let is_likely = root.bits() == bits && root.modpow(&degree.into(), &CHECK.into()) == *check;
    (is_likely && num_traits::Pow::pow(&root, degree) == *odd).then_some(root)
}

/// The root of `odd` modulo 2^`bits`, for an odd `degree`.
#[inline]
fn low_root(odd: &BigUint, degree: u64, bits: u64) -> BigUint {
    if bits <= LIMB_BITS as u64 {
        // The odd numbers modulo 2^b are a group whose order divides 2^b, so the root is the power 1/k.
        let (inverse, low) = (hensel::limb_inverse(degree), odd.operand()[0]);
        let step = |(root, square): (u64, u64), bit| {
            (root.wrapping_mul(if inverse >> bit & 1 == 1 { square } else { 1 }), square.wrapping_mul(square))
        };
        return ((0..bits).fold((1, low), step).0 & u64::MAX >> (LIMB_BITS as u64 - bits)).into();
    }
    // Newton's step from x to ((k - 1)·x^k + a) / (k·x^(k-1)) doubles the low bits that are right.
    let modulus = BigUint::ONE << bits;
    let mask = &modulus - 1u8;
    let x = low_root(odd, degree, bits.div_ceil(2));
    let lower_power = x.modpow(&(degree - 1).into(), &modulus);
    let inverse = hensel::inverse((&lower_power * degree).operand(), mask.operand().len());
    (((lower_power * x * (degree - 1) + (odd & &mask)) & &mask) * BigUint::from_limbs(inverse)) & mask
}
