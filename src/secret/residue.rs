//! [`SecretResidue`]: a secret number modulo a [`SecretModulus`], with operators.

use super::SecretModulus;
use crate::limbs::modular::{SecretRing, Wiped};
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use zeroize::{ZeroizeOnDrop, Zeroizing};

/// A secret number modulo a [`SecretModulus`], made by [`SecretModulus::residue`]. It is wiped when it is dropped.
///
/// The operators take owned or borrowed operands, and an owned left operand lends its buffer to the result. There is no
/// `==`, whose `bool` invites a branch: compare with [`ConstantTimeEq`].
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
#[derive(Clone)]
pub struct SecretResidue {
    pub(super) modulus: SecretModulus,
    pub(super) element: Wiped,
}

impl SecretResidue {
    /// `self * self`, in less time.
    ///
    /// ```
    /// let modulus = limbwise::secret::SecretModulus::new(&[101])?;
    /// assert_eq!(*modulus.residue(&[12]).square().to_bytes(), [43]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    pub fn square(&self) -> SecretResidue {
        self.changed(|ring, element| ring.square(element))
    }

    /// `self` to the power of the big-endian `exponent`, where 0^0 is 1. The time depends only on the lengths.
    ///
    /// ```
    /// let modulus = limbwise::secret::SecretModulus::new(&[101])?;
    /// assert_eq!(*modulus.residue(&[2]).pow(&[0, 10]).to_bytes(), [14]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    pub fn pow(&self, exponent: &[u8]) -> SecretResidue {
        self.changed(|ring, element| ring.pow(element, &Wiped::from_bytes(exponent, 1), 8 * exponent.len() as u64))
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
        let (element, exists) = self.modulus.ring().inverse(&self.element);
        (SecretResidue { modulus: self.modulus.clone(), element }, Choice::from(exists as u8))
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
        a.modulus.assert_same(&b.modulus);
        a.changed(|_, element| element.iter_mut().zip(&*b.element).for_each(|(a, b)| a.conditional_assign(b, take_b)))
    }

    /// The number below the modulus that this stands for, in as many big-endian bytes as the modulus has.
    ///
    /// ```
    /// let modulus = limbwise::secret::SecretModulus::new(&[1, 1])?;
    /// assert_eq!(*modulus.residue(&[7]).to_bytes(), [0, 7]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    pub fn to_bytes(&self) -> Zeroizing<Vec<u8>> {
        let ring = self.modulus.ring();
        Zeroizing::new(ring.leave(&self.element).to_bytes(ring.bytes()))
    }

    #[inline]
    fn changed(&self, change: impl FnOnce(&SecretRing, &mut Wiped)) -> SecretResidue {
        let mut copy = self.clone();
        change(self.modulus.ring(), &mut copy.element);
        copy
    }
}

impl ConstantTimeEq for SecretResidue {
    #[track_caller]
    fn ct_eq(&self, other: &Self) -> Choice {
        // One class may have many elements.
        Choice::from(self.modulus.ring().is_zero(&(self - other).element) as u8)
    }
}

impl ZeroizeOnDrop for SecretResidue {}

impl fmt::Debug for SecretResidue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SecretResidue").field("modulus", &self.modulus).finish_non_exhaustive()
    }
}

/// Every owned, borrowed and assigning form of an operator, from a function of the ring and two elements.
macro_rules! operator {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, $apply:expr) => {
        impl $Assign<&SecretResidue> for SecretResidue {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: &SecretResidue) {
                self.modulus.assert_same(&other.modulus);
                $apply(self.modulus.ring(), &mut self.element[..], &other.element[..]);
            }
        }

        impl $Assign<SecretResidue> for SecretResidue {
            #[track_caller]
            fn $assign(&mut self, other: SecretResidue) {
                self.$assign(&other);
            }
        }

        operator!(@with $Op::$op, $assign, SecretResidue);
        operator!(@with $Op::$op, $assign, &SecretResidue);
    };
    (@with $Op:ident::$op:ident, $assign:ident, $Right:ty) => {
        impl $Op<$Right> for SecretResidue {
            type Output = SecretResidue;

            #[inline]
            #[track_caller]
            fn $op(mut self, other: $Right) -> SecretResidue {
                self.$assign(other);
                self
            }
        }

        impl $Op<$Right> for &SecretResidue {
            type Output = SecretResidue;

            #[inline]
            #[track_caller]
            fn $op(self, other: $Right) -> SecretResidue {
                self.clone().$op(other)
            }
        }
    };
}

operator!(Add::add, AddAssign::add_assign, SecretRing::add);
operator!(Sub::sub, SubAssign::sub_assign, SecretRing::sub);
operator!(Mul::mul, MulAssign::mul_assign, SecretRing::mul);

impl Neg for &SecretResidue {
    type Output = SecretResidue;

    fn neg(self) -> SecretResidue {
        self.modulus.residue(&[]) - self
    }
}

impl Neg for SecretResidue {
    type Output = SecretResidue;

    fn neg(self) -> SecretResidue {
        -&self
    }
}
