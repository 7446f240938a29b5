//! [`Divisor`]: what many divisions by one number share.

use super::div_rem_normalized;
use super::newton::Barrett;
use super::shifts::{quotient_and_margin, with_normalized};
use crate::limbs::owned;
use crate::profile::{self, NEVER, reaches};
use crate::system::{self, Limb, LimbVec};

/// A divisor of at least two limbs, made ready for many divisions.
#[derive(Clone)]
pub struct Divisor {
    shift: u32,
    /// The divisor, shifted until its top bit is set, unless Barrett's method has it.
    normalized: LimbVec,
    barrett: Option<Barrett>,
}

impl Divisor {
    /// Prepares for about `uses` divisions with quotients of up to `quotient_len` limbs. Others are right too.
    pub fn new(divisor: &[Limb], quotient_len: usize, uses: usize) -> Divisor {
        let shift = divisor[divisor.len() - 1].leading_zeros();
        let mut normalized = owned::shl(divisor, shift.into());
        let (profile, shorter) = (profile::current(), divisor.len().min(quotient_len));
        let pays = uses > 1 && reaches!(shorter, profile.div.barrett) && shorter >= profile.div.newton / uses;
        let barrett = if pays { Some(Barrett::new(core::mem::take(&mut normalized), quotient_len, 1)) } else { None };
        Divisor { shift, normalized, barrett }
    }

    /// Prepares to reduce any number of products of two remainders.
    pub fn for_products(divisor: &[Limb]) -> Divisor {
        Divisor::new(divisor, divisor.len() + 1, usize::MAX)
    }

    /// The quotient and remainder of `a`.
    pub fn div_rem(&self, a: &[Limb]) -> (LimbVec, LimbVec) {
        let divisor = self.barrett.as_ref().map_or(&self.normalized[..], Barrett::divisor);
        if a.len() < divisor.len() {
            return (LimbVec::default(), LimbVec::from_slice(a));
        }
        system::with_scratch(a.len() + 1, |work| {
            with_normalized(a, divisor, self.shift, work, |quotient, a| match &self.barrett {
                Some(barrett) if profile::any!(|it| it.div.barrett != NEVER) => barrett.div_rem(quotient, a),
                _ => div_rem_normalized(quotient, a, divisor),
            })
        })
    }

    /// The quotient of `a`.
    pub fn quotient(&self, a: &[Limb]) -> LimbVec {
        if self.barrett.is_some() || a.len() < self.normalized.len() {
            return self.div_rem(a).0;
        }
        system::with_scratch(a.len() + 1, |work| quotient_and_margin(a, &self.normalized, self.shift, work).0)
    }
}
