//! The operators of [`SecretInt`], and the width of each result.

use super::SecretInt;
use crate::kernel;
use crate::limbs::secret::{Bit, Reach, guarded, negate_if};
use crate::limbs::{mul, owned::split_shift};
use crate::system::{Limb, secret::opaque};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign};

impl SecretInt {
    #[inline]
    #[track_caller]
    fn sum<const SUBTRACTS: bool>(&self, other: &SecretInt) -> SecretInt {
        let (width, signed) = (self.width.max(other.width) + 1, SUBTRACTS || self.signed || other.signed);
        SecretInt::written(width, signed, self.reach_beside(other), |limbs| {
            let (low, high) = limbs.split_at_mut(self.digits().len().min(other.digits().len()));
            let (a, b) = (&self.limbs[..low.len()], &other.limbs[..low.len()]);
            let carry = if SUBTRACTS { !kernel::sub(low, a, b) } else { kernel::add(low, a, b) };
            // Subtracting is adding the complement and one.
            high.iter_mut().zip(low.len()..).fold(u128::from(carry), |carry, (limb, index)| {
                let b = if SUBTRACTS { !other.limb(index) } else { other.limb(index) };
                let sum = carry.wrapping_add(self.limb(index).into()).wrapping_add(b.into());
                *limb = sum as Limb;
                sum >> Limb::BITS
            });
        })
    }
}

impl Add for &SecretInt {
    type Output = SecretInt;

    #[track_caller]
    fn add(self, other: &SecretInt) -> SecretInt {
        self.sum::<false>(other)
    }
}

impl Sub for &SecretInt {
    type Output = SecretInt;

    #[track_caller]
    fn sub(self, other: &SecretInt) -> SecretInt {
        self.sum::<true>(other)
    }
}

impl Mul for &SecretInt {
    type Output = SecretInt;

    #[track_caller]
    fn mul(self, other: &SecretInt) -> SecretInt {
        let (a_len, b_len, signed) = (self.digits().len(), other.digits().len(), self.signed || other.signed);
        let reach = mul::secret::reach(a_len.min(b_len)).unless_short(a_len.max(b_len));
        SecretInt::written(self.width + other.width, signed, reach, |limbs| {
            let (a, b, (product, above)) = (self.magnitude(), other.magnitude(), limbs.split_at_mut(a_len + b_len));
            mul::secret::product(product, a.digits(), b.digits());
            above.first_mut().into_iter().for_each(|sign| *sign = 0);
            if signed {
                negate_if(limbs, self.sign() ^ other.sign());
            }
        })
    }
}

impl Neg for SecretInt {
    type Output = SecretInt;

    fn neg(mut self) -> SecretInt {
        guarded(self.reach_beside(&self), || self.negate_if(!Bit::FALSE));
        self
    }
}

impl Neg for &SecretInt {
    type Output = SecretInt;

    fn neg(self) -> SecretInt {
        -self.clone()
    }
}

/// The count is public, and adds to the width.
impl Shl<u64> for &SecretInt {
    type Output = SecretInt;

    #[inline]
    #[track_caller]
    fn shl(self, count: u64) -> SecretInt {
        SecretInt::written(self.width.saturating_add(count), self.signed, Reach::Pass, |limbs| {
            let (whole, part) = split_shift(count);
            let (low, high) = limbs.split_at_mut(whole + 1);
            low.iter_mut().for_each(|limb| *limb = opaque(0));
            low[whole] = self.limbs[0] << part;
            self.copy_to(high, (Limb::BITS - part).into());
        })
    }
}

/// The count is public, and comes off the width. This rounds down, so a number that may be negative keeps one bit more.
impl Shr<u64> for &SecretInt {
    type Output = SecretInt;

    #[inline]
    fn shr(self, count: u64) -> SecretInt {
        let count = count.min(self.width);
        let width = (self.width - count + u64::from(self.signed)).min(self.width);
        SecretInt::written(width, self.signed, Reach::Pass, |limbs| self.copy_to(limbs, count))
    }
}

/// `a op= b` from `&a op b`.
macro_rules! assigning {
    ($($Assign:ident::$assign:ident($Right:ty) = $op:ident;)*) => {$(
        impl $Assign<$Right> for SecretInt {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: $Right) {
                *self = (&*self).$op(other);
            }
        }
    )*};
}

assigning! {
    AddAssign::add_assign(&SecretInt) = add;
    SubAssign::sub_assign(&SecretInt) = sub;
    MulAssign::mul_assign(&SecretInt) = mul;
    ShlAssign::shl_assign(u64) = shl;
    ShrAssign::shr_assign(u64) = shr;
}
other_forms!(SecretInt: Add::add, AddAssign::add_assign);
other_forms!(SecretInt: Sub::sub, SubAssign::sub_assign);
other_forms!(SecretInt: Mul::mul, MulAssign::mul_assign);

impl Shl<u64> for SecretInt {
    type Output = SecretInt;

    #[track_caller]
    fn shl(self, count: u64) -> SecretInt {
        &self << count
    }
}

impl Shr<u64> for SecretInt {
    type Output = SecretInt;

    fn shr(self, count: u64) -> SecretInt {
        &self >> count
    }
}
