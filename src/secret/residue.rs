//! [`SecretResidue`]: a secret number modulo a [`SecretModulus`], with operators.

use super::{SecretInt, SecretModulus, bit, choice};
use crate::limbs::modular::SecretRing;
use crate::limbs::modular::short::{DIFFERENCE, Operation, PRODUCT, SQUARE, SUM, padded};
use crate::limbs::secret::{self, Element, Reach, guarded};
use crate::system::Limb;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use subtle::{Choice, ConstantTimeEq};
use zeroize::{Zeroize, ZeroizeOnDrop, Zeroizing};

/// Returns `$result` for the `$element` that the operation `OP` gives, if both residues share a short modulus.
macro_rules! if_unrolled {
    ($a:expr, $b:expr, $element:ident => $result:expr) => {
        if let Some(code) = $a.modulus.unrolled_with(&$b.modulus) {
            let limbs = guarded(Reach::Short, || code.call::<OP>(&$a.element.inline, &$b.element.inline));
            let $element = $a.element.with_inline(padded(&limbs));
            return $result;
        }
    };
}

/// A secret number modulo a [`SecretModulus`], made by [`SecretModulus::residue`]. It is wiped when it is dropped.
///
/// The operators take owned or borrowed operands, and an owned left operand lends its buffer to the result. There is no
/// `==`, whose `bool` invites a branch: compare with [`ConstantTimeEq`].
///
/// With a modulus of up to 512 bits the value is inline, and the operators allocate nothing. As with any such value,
/// moving it may leave a copy that is not wiped, so keep a lasting one in a `Box`.
///
/// ```
/// use limbwise::secret::SecretModulus;
/// use subtle::ConstantTimeEq;
///
/// let modulus = SecretModulus::new(&[101])?;
/// let [x, seven] = [20, 7].map(|a| modulus.residue(&[a]));
/// assert!(bool::from((x.square() * &x - seven).ct_eq(&modulus.residue(&[14]))));
/// # Ok::<(), limbwise::Error>(())
/// ```
///
/// # Panics
/// Whatever takes two residues panics if their moduli differ in value.
pub struct SecretResidue {
    pub(super) modulus: SecretModulus,
    pub(super) element: Element,
}

impl SecretResidue {
    /// `self * self`, in less time.
    ///
    /// ```
    /// let modulus = limbwise::secret::SecretModulus::new(&[101])?;
    /// assert_eq!(*modulus.residue(&[12]).square().to_bytes(), [43]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn square(&self) -> SecretResidue {
        self.combined::<SQUARE>(self)
    }

    /// `self` to the power of the big-endian `exponent`, where 0^0 is 1. The time depends only on the lengths.
    ///
    /// ```
    /// let modulus = limbwise::secret::SecretModulus::new(&[101])?;
    /// assert_eq!(*modulus.residue(&[2]).pow(&[0, 10]).to_bytes(), [14]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    pub fn pow(&self, exponent: &[u8]) -> SecretResidue {
        self.pow_int(&SecretInt::from_bytes(exponent))
    }

    /// The inverse and true, or zero and false if the value and the modulus share a factor.
    ///
    /// ```
    /// let modulus = limbwise::secret::SecretModulus::new(&[15])?;
    /// let [(seventh, exists), (_, sixth_exists)] = [7, 6].map(|a| modulus.residue(&[a]).inv());
    /// assert_eq!((seventh.to_bytes()[0], exists.into(), sixth_exists.into()), (13, true, false));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    pub fn inv(&self) -> (SecretResidue, Choice) {
        guarded(self.modulus.ring().reach(), || {
            let (element, exists) = self.modulus.ring().inverse(&self.element);
            (SecretResidue { modulus: self.modulus.clone(), element }, choice(exists))
        })
    }

    /// A copy of `b` if `take_b`, and else of `a`.
    ///
    /// ```
    /// use limbwise::secret::{SecretModulus, SecretResidue};
    ///
    /// let modulus = SecretModulus::new(&[15])?;
    /// let chosen = SecretResidue::select(&modulus.residue(&[2]), &modulus.residue(&[9]), 1.into());
    /// assert_eq!(*chosen.to_bytes(), [9]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[track_caller]
    pub fn select(a: &Self, b: &Self, take_b: Choice) -> SecretResidue {
        let b = a.modulus.element_of(b);
        a.changed(|_, element| secret::assign_if(element, &b, bit(take_b)))
    }

    /// Takes the value of `other` if `condition`.
    ///
    /// ```
    /// let modulus = limbwise::secret::SecretModulus::new(&[15])?;
    /// let mut x = modulus.residue(&[2]);
    /// x.conditional_assign(&modulus.residue(&[9]), 1.into());
    /// assert_eq!(*x.to_bytes(), [9]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[track_caller]
    pub fn conditional_assign(&mut self, other: &SecretResidue, condition: Choice) {
        let other = self.modulus.element_of(other);
        guarded(self.operator_reach(), || secret::assign_if(&mut self.element, &other, bit(condition)));
    }

    /// Exchanges the values of `a` and `b` if `condition`.
    ///
    /// ```
    /// use limbwise::secret::{SecretModulus, SecretResidue};
    ///
    /// let modulus = SecretModulus::new(&[15])?;
    /// let [mut a, mut b] = [2, 9].map(|n| modulus.residue(&[n]));
    /// SecretResidue::conditional_swap(&mut a, &mut b, 1.into());
    /// assert_eq!((a.to_bytes()[0], b.to_bytes()[0]), (9, 2));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[track_caller]
    pub fn conditional_swap(a: &mut SecretResidue, b: &mut SecretResidue, condition: Choice) {
        let old_a = SecretResidue::select(b, a, condition);
        a.conditional_assign(b, condition);
        *b = old_a;
    }

    /// Whether it is zero.
    ///
    /// ```
    /// assert!(bool::from(limbwise::secret::SecretModulus::new(&[15])?.residue(&[30]).is_zero()));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    pub fn is_zero(&self) -> Choice {
        guarded(self.operator_reach(), || choice(self.modulus.ring().is_zero(&self.element)))
    }

    /// Its modulus.
    ///
    /// ```
    /// let x = limbwise::secret::SecretModulus::new(&[15])?.residue(&[2]);
    /// assert_eq!(*(x.modulus().residue(&[14]) + &x).to_bytes(), [1]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    pub fn modulus(&self) -> &SecretModulus {
        &self.modulus
    }

    /// The number below the modulus that this stands for, as wide as the modulus.
    ///
    /// ```
    /// assert_eq!(limbwise::secret::SecretModulus::new(&[15])?.residue(&[17]).to_int().reveal(), 2.into());
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    pub fn to_int(&self) -> SecretInt {
        let ring = self.modulus.ring();
        guarded(ring.reach(), || SecretInt::from_limbs(&ring.leave(&self.element), ring.bits()))
    }

    /// The number below the modulus that this stands for, in as many big-endian bytes as the modulus has.
    ///
    /// ```
    /// let modulus = limbwise::secret::SecretModulus::new(&[1, 1])?;
    /// assert_eq!(*modulus.residue(&[7]).to_bytes(), [0, 7]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    pub fn to_bytes(&self) -> Zeroizing<Vec<u8>> {
        self.to_int().to_bytes()
    }

    /// The reach of a sum, a product, a comparison or a choice.
    #[inline]
    fn operator_reach(&self) -> Reach {
        self.modulus.ring().reach().unless_short(self.modulus.ring().len())
    }

    /// The result of such an operation on a copy.
    #[inline(never)]
    fn changed(&self, change: impl FnOnce(&SecretRing, &mut [Limb])) -> SecretResidue {
        guarded(self.operator_reach(), || {
            let mut element = self.element.clone();
            change(self.modulus.ring(), &mut element);
            SecretResidue { modulus: self.modulus.clone(), element }
        })
    }

    #[inline(never)]
    #[track_caller]
    fn combined<const OP: Operation>(&self, other: &SecretResidue) -> SecretResidue {
        if_unrolled!(self, other, element => SecretResidue { modulus: self.modulus.clone(), element });
        let other = self.modulus.element_of(other);
        self.changed(|ring, element| ring.apply::<OP>(element, &other))
    }

    #[inline(never)]
    #[track_caller]
    fn into_combined<const OP: Operation>(mut self, other: &SecretResidue) -> SecretResidue {
        if_unrolled!(self, other, element => SecretResidue { modulus: self.modulus, element });
        self.change::<OP>(other);
        self
    }

    #[inline(never)]
    #[track_caller]
    fn change<const OP: Operation>(&mut self, other: &SecretResidue) {
        if_unrolled!(self, other, element => self.element = element);
        let other = self.modulus.element_of(other);
        guarded(self.operator_reach(), || self.modulus.ring().apply::<OP>(&mut self.element, &other));
    }
}

impl Clone for SecretResidue {
    #[inline]
    fn clone(&self) -> SecretResidue {
        if self.modulus.unrolled_with(&self.modulus).is_none() {
            return self.changed(|_, _| {});
        }
        SecretResidue { modulus: self.modulus.clone(), element: self.element.with_inline(padded(&self.element.inline)) }
    }
}

impl ConstantTimeEq for SecretResidue {
    #[track_caller]
    fn ct_eq(&self, other: &Self) -> Choice {
        (self - other).is_zero()
    }
}

/// Sets the value to zero, and keeps the modulus.
impl Zeroize for SecretResidue {
    fn zeroize(&mut self) {
        self.element.zeroize();
    }
}

impl ZeroizeOnDrop for SecretResidue {}

impl fmt::Debug for SecretResidue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SecretResidue").field("modulus", &self.modulus).finish_non_exhaustive()
    }
}

/// Every owned, borrowed and assigning form of an operator.
macro_rules! operator {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, $operation:ident) => {
        impl $Assign<&SecretResidue> for SecretResidue {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: &SecretResidue) {
                self.change::<$operation>(other);
            }
        }

        impl $Op<&SecretResidue> for SecretResidue {
            type Output = SecretResidue;

            #[inline]
            #[track_caller]
            fn $op(self, other: &SecretResidue) -> SecretResidue {
                self.into_combined::<$operation>(other)
            }
        }

        impl $Op for &SecretResidue {
            type Output = SecretResidue;

            #[inline]
            #[track_caller]
            fn $op(self, other: &SecretResidue) -> SecretResidue {
                self.combined::<$operation>(other)
            }
        }

        other_forms!(@owning_the_right SecretResidue: $Op::$op, $Assign::$assign);
    };
}

operator!(Add::add, AddAssign::add_assign, SUM);
operator!(Sub::sub, SubAssign::sub_assign, DIFFERENCE);
operator!(Mul::mul, MulAssign::mul_assign, PRODUCT);

impl Neg for &SecretResidue {
    type Output = SecretResidue;

    fn neg(self) -> SecretResidue {
        SecretResidue { modulus: self.modulus.clone(), element: self.modulus.ring().zero() } - self
    }
}

impl Neg for SecretResidue {
    type Output = SecretResidue;

    fn neg(self) -> SecretResidue {
        -&self
    }
}
