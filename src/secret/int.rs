//! [`SecretInt`]: its form, its conversions, and the questions that can be asked of it.

use super::{bit, choice};
use crate::biguint::assert_fits;
use crate::limbs::secret::{self, Bit, Reach, Wiped, guarded};
use crate::limbs::{owned::split_shift, trimmed};
use crate::system::{LIMB_BITS, Limb, LimbVec, secret::opaque};
use crate::{BigInt, BigUint, Sign};
use alloc::{borrow::Cow, vec::Vec};
use core::fmt;
use subtle::{Choice, ConstantTimeEq};
use zeroize::{Zeroize, ZeroizeOnDrop, Zeroizing};

/// A secret integer of any sign. It is wiped when it is dropped.
///
/// Its *width*, a bound on the bits of its magnitude, is public, and so is whether the way that it was made could give a
/// negative number. Results widen, so that nothing overflows: a sum is one bit wider than its wider term, and a product as
/// wide as both factors. [`resize`](Self::resize) narrows one again. There is no `==`, whose `bool` invites a branch.
///
/// ```
/// use limbwise::secret::SecretInt;
///
/// let (a, b) = (SecretInt::from_bytes(&[0, 7]), SecretInt::from_bytes(&[200]));
/// let c = (&a - &b) * &a >> 1;
/// assert_eq!((c.width(), c.reveal()), (33, (-676).into()));
/// ```
///
/// # Panics
/// Whatever would make a width above [`BigUint::MAX_BITS`] panics.
pub struct SecretInt {
    /// In two's complement: the limbs that the width needs, and one more that is all sign.
    pub(super) limbs: Wiped,
    pub(super) width: u64,
    /// Whether it may be negative.
    pub(super) signed: bool,
    /// Padding would carry along whatever was on the stack.
    _zeros: [u8; size_of::<usize>() - 1],
}

impl SecretInt {
    /// The number with these big-endian bytes, which is eight bits wide for each.
    ///
    /// ```
    /// let n = limbwise::secret::SecretInt::from_bytes(&[0, 1, 0]);
    /// assert_eq!((n.width(), n.reveal()), (24, 256.into()));
    /// ```
    #[track_caller]
    pub fn from_bytes(big_endian: &[u8]) -> SecretInt {
        let width = (big_endian.len() as u64).saturating_mul(8);
        assert_fits(width);
        guarded(Reach::Loops, || SecretInt::new(Wiped::from_bytes(big_endian, 1), width, false))
    }

    /// The number `n`, whose sign and count of bits stay public. That count is its width.
    ///
    /// ```
    /// assert_eq!(limbwise::secret::SecretInt::from_public(&(-5).into()).width(), 3);
    /// ```
    pub fn from_public(n: &BigInt) -> SecretInt {
        let magnitude = SecretInt::from_number(n.magnitude());
        if n.sign() == Sign::Minus { -magnitude } else { magnitude }
    }

    /// The value, which is then no secret.
    ///
    /// ```
    /// assert_eq!((-limbwise::secret::SecretInt::from(5)).reveal(), (-5).into());
    /// ```
    pub fn reveal(&self) -> BigInt {
        BigInt::from_biguint(if self.sign().reveal() { Sign::Minus } else { Sign::Plus }, self.reveal_magnitude())
    }

    /// The magnitude, in as many big-endian bytes as the width needs.
    ///
    /// ```
    /// assert_eq!(*(-limbwise::secret::SecretInt::from_bytes(&[3]) << 1).to_bytes(), [0, 6]);
    /// ```
    pub fn to_bytes(&self) -> Zeroizing<Vec<u8>> {
        guarded(Reach::Loops, || Zeroizing::new(self.magnitude().limbs.to_bytes(self.width)))
    }

    /// The most bits that the magnitude may have.
    ///
    /// ```
    /// assert_eq!(limbwise::secret::SecretInt::from(1).width(), 64);
    /// ```
    #[inline]
    pub fn width(&self) -> u64 {
        self.width
    }

    /// The value at this `width` and true, or zero and false if its magnitude does not fit.
    ///
    /// ```
    /// let [(seven, fits), (zero, fits_too)] = [7, 8].map(|n| limbwise::secret::SecretInt::from(n).resize(3));
    /// assert_eq!((seven.reveal(), fits.into(), zero.reveal(), fits_too.into()), (7.into(), true, 0.into(), false));
    /// ```
    #[track_caller]
    pub fn resize(&self, width: u64) -> (SecretInt, Choice) {
        assert_fits(width);
        guarded(Reach::Loops, || {
            let (magnitude, (whole, part)) = (self.magnitude(), split_shift(width.min(self.width)));
            let fits = Bit::is_zero(magnitude.limbs[whole] >> part) & secret::is_zero(&magnitude.limbs[whole + 1..]);
            let mut resized = self.at_width(width, self.signed);
            secret::clear_if(&mut resized.limbs, !fits);
            (resized, choice(fits))
        })
    }

    /// Whether it is below zero.
    ///
    /// ```
    /// assert!(bool::from((-limbwise::secret::SecretInt::from(1)).is_negative()));
    /// ```
    pub fn is_negative(&self) -> Choice {
        guarded(self.reach_beside(self), || choice(self.sign()))
    }

    /// Whether it is zero.
    ///
    /// ```
    /// assert!(bool::from(limbwise::secret::SecretInt::from_bytes(&[0, 0]).is_zero()));
    /// ```
    pub fn is_zero(&self) -> Choice {
        guarded(self.reach_beside(self), || choice(secret::is_zero(&self.limbs)))
    }

    /// Whether it is odd.
    ///
    /// ```
    /// assert!(bool::from(limbwise::secret::SecretInt::from(3).is_odd()));
    /// ```
    pub fn is_odd(&self) -> Choice {
        guarded(self.reach_beside(self), || choice(Bit::lowest(self.limbs[0])))
    }

    /// Whether it is below `other`.
    ///
    /// ```
    /// use limbwise::secret::SecretInt;
    ///
    /// assert!(bool::from((-SecretInt::from(3)).ct_lt(&SecretInt::from(2))));
    /// ```
    #[inline]
    pub fn ct_lt(&self, other: &SecretInt) -> Choice {
        // The difference does not overflow the limb of the sign.
        let subtract =
            |rest: i128, (a, b): (Limb, Limb)| (rest >> LIMB_BITS).wrapping_add(i128::from(a).wrapping_sub(b.into()));
        guarded(self.reach_beside(other), || choice(Bit::lowest(self.beside(other).fold(0, subtract) as Limb >> 63)))
    }

    /// A copy of `b` if `take_b`, and else of `a`, as wide as the wider.
    ///
    /// ```
    /// use limbwise::secret::SecretInt;
    ///
    /// assert_eq!(SecretInt::select(&2.into(), &9.into(), 1.into()).reveal(), 9.into());
    /// ```
    #[inline]
    pub fn select(a: &SecretInt, b: &SecretInt, take_b: Choice) -> SecretInt {
        SecretInt::written(a.width.max(b.width), a.signed || b.signed, a.reach_beside(b), |limbs| {
            let (take_b, (low, high)) = (bit(take_b), limbs.split_at_mut(a.limbs.len().min(b.limbs.len())));
            low.iter_mut().zip(a.limbs.iter().zip(&*b.limbs)).for_each(|(limb, (&a, &b))| *limb = take_b.select(a, b));
            high.iter_mut().zip(low.len()..).for_each(|(limb, i)| *limb = take_b.select(a.limb(i), b.limb(i)));
        })
    }

    /// The magnitude. It is known not to be negative, which makes some operations faster.
    ///
    /// ```
    /// assert_eq!((-limbwise::secret::SecretInt::from(3)).abs().reveal(), 3.into());
    /// ```
    pub fn abs(&self) -> SecretInt {
        guarded(Reach::Loops, || self.magnitude().into_owned())
    }
}

/// The steps of the operations. They count on their caller's guard.
impl SecretInt {
    #[inline]
    pub(super) fn new(limbs: Wiped, width: u64, signed: bool) -> SecretInt {
        SecretInt { limbs, width, signed, _zeros: [0; _] }
    }

    /// The limbs that a number of this `width` is kept in.
    #[inline]
    pub(super) fn len_for(width: u64) -> usize {
        width.div_ceil(LIMB_BITS as u64) as usize + 1
    }

    /// The number whose limbs `write` fills, behind a guard.
    #[inline]
    #[track_caller]
    pub(super) fn written(width: u64, signed: bool, reach: Reach, write: impl FnOnce(&mut [Limb])) -> SecretInt {
        assert_fits(width);
        let mut limbs = Wiped::for_overwrite(SecretInt::len_for(width));
        guarded(reach, || write(&mut limbs));
        SecretInt::new(limbs, width, signed)
    }

    /// The number in `limbs`, which is not negative and fits the `width`.
    #[inline]
    pub(crate) fn from_limbs(limbs: &[Limb], width: u64) -> SecretInt {
        SecretInt::new(Wiped::from_limbs(limbs, SecretInt::len_for(width)), width, false)
    }

    pub(crate) fn from_number(n: &BigUint) -> SecretInt {
        guarded(Reach::Loops, || SecretInt::from_limbs(n.operand(), n.bits()))
    }

    /// The check under Valgrind allows the branches here, as it does in [`Bit::reveal`].
    #[inline(never)]
    pub(crate) fn reveal_magnitude(&self) -> BigUint {
        let magnitude = self.magnitude();
        BigUint::from_limbs(LimbVec::from_slice(trimmed(magnitude.digits())))
    }

    /// The limbs below the sign.
    #[inline]
    pub(crate) fn digits(&self) -> &[Limb] {
        &self.limbs[..self.limbs.len() - 1]
    }

    /// The limb at `index`, however high.
    #[inline]
    pub(super) fn limb(&self, index: usize) -> Limb {
        self.limbs[index.min(self.limbs.len() - 1)]
    }

    #[inline]
    pub(super) fn sign(&self) -> Bit {
        Bit::lowest(self.limb(usize::MAX))
    }

    /// The limbs of both numbers, as far as those of the longer go.
    #[inline]
    fn beside(&self, other: &SecretInt) -> impl Iterator<Item = (Limb, Limb)> {
        let (a, b) = (self.limbs.iter().copied(), other.limbs.iter().copied());
        let above = a.len().min(b.len())..a.len().max(b.len());
        a.zip(b).chain(above.map(|index| (self.limb(index), other.limb(index))))
    }

    /// Fills `limbs` with the bits from `start` on.
    #[inline]
    pub(super) fn copy_to(&self, limbs: &mut [Limb], start: u64) {
        let ((whole, part), sign) = (split_shift(start), self.limb(usize::MAX));
        let own = &self.limbs[whole.min(self.limbs.len() - 1)..];
        let (low, high) = limbs.split_at_mut((own.len() - 1).min(limbs.len()));
        secret::shr_into(low, own, part);
        high.iter_mut().for_each(|limb| *limb = opaque(sign));
    }

    /// A copy, for a value that is known to fit the `width`, and to be negative only if `signed`.
    #[inline]
    pub(crate) fn at_width(&self, width: u64, signed: bool) -> SecretInt {
        let mut limbs = Wiped::for_overwrite(SecretInt::len_for(width));
        let (low, high) = limbs.split_at_mut(self.limbs.len().min(SecretInt::len_for(width)));
        low.copy_from_slice(&self.limbs[..low.len()]);
        high.iter_mut().for_each(|limb| *limb = self.limb(usize::MAX));
        SecretInt::new(limbs, width, signed)
    }

    #[inline]
    pub(super) fn magnitude(&self) -> Cow<'_, SecretInt> {
        if !self.signed {
            return Cow::Borrowed(self);
        }
        let mut magnitude = self.at_width(self.width, false);
        secret::negate_if(&mut magnitude.limbs, self.sign());
        Cow::Owned(magnitude)
    }

    #[inline]
    pub(super) fn negate_if(&mut self, condition: Bit) {
        secret::negate_if(&mut self.limbs, condition);
        self.signed = true;
    }

    /// Takes the value of `other` if `condition`, in which case that fits.
    #[inline]
    pub(super) fn assign_if(&mut self, other: &SecretInt, condition: Bit) {
        secret::assign_if(&mut self.limbs, &other.limbs, condition);
        let sign = other.limb(usize::MAX);
        self.limbs.iter_mut().skip(other.limbs.len()).for_each(|limb| *limb = condition.select(*limb, sign));
    }

    /// The reach of a sum, a comparison or a choice.
    #[inline]
    pub(super) fn reach_beside(&self, other: &SecretInt) -> Reach {
        Reach::Pass.unless_short(self.digits().len().max(other.digits().len()))
    }
}

/// The number with a width of 64, whatever its value.
impl From<u64> for SecretInt {
    fn from(n: u64) -> SecretInt {
        guarded(Reach::Loops, || SecretInt::from_limbs(&[n], u64::BITS.into()))
    }
}

impl Clone for SecretInt {
    fn clone(&self) -> SecretInt {
        guarded(Reach::Loops, || self.at_width(self.width, self.signed))
    }
}

impl ConstantTimeEq for SecretInt {
    #[inline]
    fn ct_eq(&self, other: &SecretInt) -> Choice {
        guarded(self.reach_beside(other), || {
            choice(Bit::is_zero(self.beside(other).fold(0, |any, (a, b)| any | a ^ b)))
        })
    }
}

/// Sets the value to zero, and keeps the width.
impl Zeroize for SecretInt {
    fn zeroize(&mut self) {
        self.limbs.zeroize();
    }
}

impl ZeroizeOnDrop for SecretInt {}

impl fmt::Debug for SecretInt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SecretInt").field("width", &self.width).finish_non_exhaustive()
    }
}
