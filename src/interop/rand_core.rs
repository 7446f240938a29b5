//! Random values from any generator. A seeded one gives the values that it gives with num-bigint.

use crate::biguint::assert_fits;
use crate::kernel::{LIMB_BITS, Limb, bytes_of};
use crate::{BigInt, BigUint, Sign};
use num_traits::Zero;
use rand_core::Rng;

/// Declares the methods under their former names.
macro_rules! former_names {
    ($($old:ident = $new:ident($($argument:ident: $Argument:ty),*) -> $T:ty, $note:literal;)*) => {$(
        #[doc = concat!("The same as [`", stringify!($new), "`](Self::", stringify!($new), ").")]
        #[deprecated = $note]
        fn $old(&mut self, $($argument: $Argument),*) -> $T {
            self.$new($($argument),*)
        }
    )*};
}

/// Uniformly random big integers from any [`Rng`].
///
/// ```
/// use limbwise::{BigRng010, BigUint};
/// use rand::{SeedableRng, rngs::SmallRng};
///
/// let mut rng = SmallRng::seed_from_u64(1);
/// let bound = BigUint::from(10u32).pow(100);
/// assert!(rng.random_biguint_below(&bound) < bound);
/// assert!(rng.random_bigint(1000).bits() <= 1000);
/// ```
pub trait BigRng010: Rng {
    /// A value below 2^`bit_size`.
    ///
    /// # Panics
    /// If `bit_size` is above [`BigUint::MAX_BITS`].
    fn random_biguint(&mut self, bit_size: u64) -> BigUint;

    /// A value whose magnitude is below 2^`bit_size`.
    ///
    /// # Panics
    /// If `bit_size` is above [`BigUint::MAX_BITS`].
    fn random_bigint(&mut self, bit_size: u64) -> BigInt;

    /// A value below `bound`.
    ///
    /// # Panics
    /// If `bound` is zero.
    fn random_biguint_below(&mut self, bound: &BigUint) -> BigUint;

    /// A value in `lbound..ubound`.
    ///
    /// # Panics
    /// If the range is empty.
    fn random_biguint_range(&mut self, lbound: &BigUint, ubound: &BigUint) -> BigUint;

    /// A value in `lbound..ubound`.
    ///
    /// # Panics
    /// If the range is empty.
    fn random_bigint_range(&mut self, lbound: &BigInt, ubound: &BigInt) -> BigInt;

    former_names! {
        gen_biguint = random_biguint(bit_size: u64) -> BigUint, "use `random_biguint`";
        gen_bigint = random_bigint(bit_size: u64) -> BigInt, "use `random_bigint`";
        gen_biguint_below = random_biguint_below(bound: &BigUint) -> BigUint, "use `random_biguint_below`";
        gen_biguint_range = random_biguint_range(lbound: &BigUint, ubound: &BigUint) -> BigUint, "use `random_biguint_range`";
        gen_bigint_range = random_bigint_range(lbound: &BigInt, ubound: &BigInt) -> BigInt, "use `random_bigint_range`";
    }
}

impl<R: Rng + ?Sized> BigRng010 for R {
    fn random_biguint(&mut self, bit_size: u64) -> BigUint {
        assert_fits(bit_size);
        let mut value = BigUint::ZERO;
        redraw(self, &mut value, bit_size);
        value
    }

    fn random_bigint(&mut self, bit_size: u64) -> BigInt {
        loop {
            let magnitude = self.random_biguint(bit_size);
            let negative = self.next_u32().cast_signed() < 0;
            // To accept -0 would make zero twice as likely as any other value.
            if !(negative && magnitude.is_zero()) {
                return BigInt::from_biguint(Sign::of_nonzero(negative), magnitude);
            }
        }
    }

    fn random_biguint_below(&mut self, bound: &BigUint) -> BigUint {
        assert!(!bound.is_zero());
        // With the bits of `bound - 1`, more than half of the draws are accepted.
        let bits = bound.bits() - u64::from(bound.trailing_zeros() == Some(bound.bits() - 1));
        let mut value = BigUint::ZERO;
        loop {
            redraw(self, &mut value, bits);
            if value < *bound {
                return value;
            }
        }
    }

    fn random_biguint_range(&mut self, lbound: &BigUint, ubound: &BigUint) -> BigUint {
        assert!(*lbound < *ubound);
        self.random_biguint_below(&(ubound - lbound)) + lbound
    }

    fn random_bigint_range(&mut self, lbound: &BigInt, ubound: &BigInt) -> BigInt {
        assert!(*lbound < *ubound);
        BigInt::from(self.random_biguint_below((ubound - lbound).magnitude())) + lbound
    }
}

/// Replaces `value` with the low `bits` bits of the fewest random bytes that hold them, least significant first.
fn redraw<R: Rng + ?Sized>(rng: &mut R, value: &mut BigUint, bits: u64) {
    let limbs = value.limbs_mut();
    limbs.resize(bits.div_ceil(LIMB_BITS as u64) as usize);
    rng.fill_bytes(&mut bytes_of(limbs)[..bits.div_ceil(8) as usize]);
    limbs.iter_mut().for_each(|limb| *limb = Limb::from_le(*limb));
    if let Some(top) = limbs.last_mut() {
        *top &= Limb::MAX >> (bits.wrapping_neg() % LIMB_BITS as u64);
    }
    limbs.trim();
}
