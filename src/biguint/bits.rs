//! Single bits, counts of bits, and the functions behind every form of `&`, `|` and `^`.

use super::{BigUint, assert_fits};
use crate::limbs::bitwise::{self, Operation};
use crate::limbs::{self, owned::split_shift};
use crate::system::{LIMB_BITS, Limb};

impl BigUint {
    /// Whether the bit of weight 2^`bit` is set.
    #[inline]
    pub fn bit(&self, bit: u64) -> bool {
        let (index, offset) = split_shift(bit);
        self.limbs.get(index).is_some_and(|limb| limb >> offset & 1 == 1)
    }

    /// Sets or clears the bit of weight 2^`bit`.
    ///
    /// ```
    /// let mut flags = limbwise::BigUint::from(0b101u8);
    /// flags.set_bit(0, false);
    /// flags.set_bit(200, true);
    /// assert_eq!((flags.bits(), flags.count_ones(), flags.trailing_zeros()), (201, 2, Some(2)));
    /// ```
    ///
    /// # Panics
    /// If the result would be longer than [`BigUint::MAX_BITS`].
    #[inline]
    pub fn set_bit(&mut self, bit: u64, value: bool) {
        if self.bit(bit) != value {
            self.step_by_power_of_two(bit, value);
        }
    }

    /// The number of set bits.
    #[inline]
    pub fn count_ones(&self) -> u64 {
        self.limbs.iter().map(|limb| u64::from(limb.count_ones())).sum()
    }

    /// The number of zeros below the lowest set bit, or `None` for zero.
    #[inline]
    pub fn trailing_zeros(&self) -> Option<u64> {
        limbs::trailing_zeros(&self.limbs)
    }

    /// The number of ones below the lowest clear bit.
    #[inline]
    pub fn trailing_ones(&self) -> u64 {
        let index = self.limbs.iter().take_while(|&&limb| limb == Limb::MAX).count();
        index as u64 * LIMB_BITS as u64 + self.limbs.get(index).map_or(0, |limb| limb.trailing_ones().into())
    }

    /// Adds 2^`bit` if `up`, and otherwise subtracts it from a value that is no smaller.
    #[inline]
    pub(crate) fn step_by_power_of_two(&mut self, bit: u64, up: bool) {
        let (index, offset) = split_shift(bit);
        if index >= self.limbs.len() {
            assert_fits(bit.saturating_add(1));
            self.limbs.resize(index + 1);
        }
        let step = if up { limbs::add_limb } else { limbs::sub_limb };
        if step(&mut self.limbs[index..], 1 << offset) {
            self.limbs.push(1);
        }
        self.limbs.shrink();
    }
}

/// `a` combined with `b`.
#[inline]
pub fn combine<Op: Operation>(a: &BigUint, b: &BigUint) -> BigUint {
    match (a.small(), b.small()) {
        (Some(a), Some(b)) => Op::apply(a, b).into(),
        _ => BigUint { limbs: bitwise::combine::<Op>(&a.limbs, false, &b.limbs, false).0 },
    }
}

/// Replaces `a` with `a` combined with `b`.
#[inline]
pub fn combine_assign<Op: Operation>(a: &mut BigUint, b: &BigUint) {
    a.update(
        |a| Some(Op::apply(a, b.small()?)),
        |a| _ = bitwise::combine_assign::<Op>(&mut a.limbs, false, &b.limbs, false),
    );
}
