//! The operators of [`SecretInt`], and the width of each result.

use super::SecretInt;
use crate::biguint::assert_fits;
use crate::kernel;
use crate::limbs::secret::{Bit, Reach, Wiped, guarded, negate_if};
use crate::limbs::{mul, owned::split_shift};
use crate::system::{self, Limb, secret::wipe};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign};

/// The number whose limbs `write` fills, behind a guard.
#[inline]
#[track_caller]
fn written(width: u64, signed: bool, reach: Reach, write: impl FnOnce(&mut [Limb])) -> SecretInt {
    assert_fits(width);
    let mut limbs = Wiped::for_overwrite(SecretInt::len_for(width));
    guarded(reach, || write(&mut limbs));
    SecretInt { limbs, width, signed }
}

impl Add for &SecretInt {
    type Output = SecretInt;

    #[track_caller]
    fn add(self, other: &SecretInt) -> SecretInt {
        let (width, signed) = (self.width.max(other.width) + 1, self.signed || other.signed);
        written(width, signed, self.reach_beside(other), |sum| self.write_sum::<false>(other, sum))
    }
}

impl Sub for &SecretInt {
    type Output = SecretInt;

    #[track_caller]
    fn sub(self, other: &SecretInt) -> SecretInt {
        let width = self.width.max(other.width) + 1;
        written(width, true, self.reach_beside(other), |difference| self.write_sum::<true>(other, difference))
    }
}

impl Mul for &SecretInt {
    type Output = SecretInt;

    #[track_caller]
    fn mul(self, other: &SecretInt) -> SecretInt {
        let (a_len, b_len, signed) = (self.digits().len(), other.digits().len(), self.signed || other.signed);
        let reach = mul::secret::reach(a_len.min(b_len)).unless_short(a_len.max(b_len));
        written(self.width + other.width, signed, reach, |limbs| {
            let (a, b, (product, above)) = (self.magnitude(), other.magnitude(), limbs.split_at_mut(a_len + b_len));
            system::with_scratch(mul::secret::scratch_len(a_len, b_len), |scratch| {
                mul::secret::mul(product, a.digits(), b.digits(), scratch);
                wipe(scratch);
            });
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

    #[track_caller]
    fn shl(self, count: u64) -> SecretInt {
        written(self.width.saturating_add(count), self.signed, Reach::Loops, |limbs| {
            let (whole, part) = split_shift(count);
            let (zeros, shifted) = limbs.split_at_mut(whole);
            zeros.iter_mut().for_each(|limb| *limb = 0);
            self.copy_to(shifted, 0);
            kernel::shl_assign(shifted, part);
        })
    }
}

/// The count is public, and comes off the width. This rounds down, so a number that may be negative keeps one bit more.
impl Shr<u64> for &SecretInt {
    type Output = SecretInt;

    fn shr(self, count: u64) -> SecretInt {
        let count = count.min(self.width);
        written((self.width - count + u64::from(self.signed)).min(self.width), self.signed, Reach::Loops, |limbs| {
            let (whole, part) = split_shift(count);
            self.copy_to(limbs, whole);
            kernel::shr_assign(limbs, part);
            limbs[limbs.len() - 1] = self.sign().mask();
        })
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
