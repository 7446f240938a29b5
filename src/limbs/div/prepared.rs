//! [`Divisor`]: what many divisions by one number share.

use super::div_rem_normalized;
use super::newton::Barrett;
use super::shifts::{quotient_and_margin, shr_into, with_dividend, with_normalized};
use crate::limbs::owned;
use crate::profile::{self, NEVER, reaches};
use crate::system::{self, Limb, LimbVec};

/// A divisor of at least two limbs, made ready for many divisions.
#[derive(Clone)]
pub struct Divisor {
    shift: u32,
    method: Method,
}

#[derive(Clone)]
enum Method {
    /// The normalized divisor alone.
    Direct(LimbVec),
    Barrett(Barrett),
}

impl Divisor {
    /// Prepares for about `uses` divisions with quotients of up to `quotient_len` limbs. Others are right too.
    pub fn new(divisor: &[Limb], quotient_len: usize, uses: usize) -> Divisor {
        let shift = divisor[divisor.len() - 1].leading_zeros();
        let normalized = owned::shl(divisor, shift.into());
        let (profile, shorter) = (profile::current(), divisor.len().min(quotient_len));
        let method = if uses > 1 && reaches!(shorter, profile.div.barrett) && shorter >= profile.div.newton / uses {
            Method::Barrett(Barrett::new(normalized, quotient_len, 1))
        } else {
            Method::Direct(normalized)
        };
        Divisor { shift, method }
    }

    /// Prepares to reduce any number of products of two remainders.
    pub fn for_products(divisor: &[Limb]) -> Divisor {
        Divisor::new(divisor, divisor.len() + 1, usize::MAX)
    }

    /// The quotient and remainder of `a`.
    pub fn div_rem(&self, a: &[Limb]) -> (LimbVec, LimbVec) {
        let divisor = self.normalized();
        if a.len() < divisor.len() {
            return (LimbVec::default(), LimbVec::from_slice(a));
        }
        system::with_scratch(a.len() + 1, |work| {
            with_normalized(a, divisor, self.shift, work, |quotient, a| self.divide(quotient, a))
        })
    }

    /// The quotient of `a`.
    pub fn quotient(&self, a: &[Limb]) -> LimbVec {
        match &self.method {
            Method::Direct(divisor) if a.len() >= divisor.len() => {
                system::with_scratch(a.len() + 1, |work| quotient_and_margin(a, divisor, self.shift, work).0)
            }
            _ => self.div_rem(a).0,
        }
    }

    /// Writes the remainder of `a` to `remainder`, which is as long as the divisor.
    pub fn remainder(&self, remainder: &mut [Limb], a: &[Limb]) {
        with_dividend(
            a,
            self.shift.into(),
            (remainder.len(), self.normalized()[remainder.len() - 1]),
            |quotient, work| {
                self.divide(quotient, work);
                shr_into(remainder, work, self.shift);
            },
        );
    }

    fn normalized(&self) -> &[Limb] {
        match &self.method {
            Method::Direct(divisor) => divisor,
            Method::Barrett(barrett) => barrett.divisor(),
        }
    }

    fn divide(&self, quotient: &mut [Limb], a: &mut [Limb]) {
        match &self.method {
            Method::Barrett(barrett) if profile::any!(|it| it.div.barrett != NEVER) => barrett.div_rem(quotient, a),
            _ => div_rem_normalized(quotient, a, self.normalized()),
        }
    }
}
