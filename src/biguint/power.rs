//! Powers.

use super::{BigUint, assert_fits};
use crate::limbs;
use num_traits::{Pow, ToPrimitive};

impl BigUint {
    /// `self` to the power `exponent`, where 0^0 is 1.
    ///
    /// ```
    /// assert_eq!(limbwise::BigUint::from(10u32).pow(30).to_string(), format!("1{:030}", 0));
    /// ```
    ///
    /// # Panics
    /// If the result would be longer than [`BigUint::MAX_BITS`].
    #[inline]
    pub fn pow(&self, exponent: u32) -> BigUint {
        Pow::pow(self, exponent)
    }
}

macro_rules! power {
    ($E:ty) => {
        power_operator!(BigUint, |base, exponent: &$E| {
            // Only 0 and 1 have a power this high, and it is the same for any exponent.
            let exponent = exponent.to_u64().unwrap_or(u64::MAX);
            if base.bits().saturating_mul(exponent) > BigUint::MAX_BITS {
                assert_fits(base.least_power_bits(exponent));
            }
            BigUint { limbs: limbs::pow(&base.limbs, exponent) }
        });
    };
}

for_unsigned!(power!());
power!(BigUint);
