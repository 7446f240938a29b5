//! [`SecretResidue`]: a secret number modulo a [`SecretModulus`], with operators.

use super::{SecretInt, SecretModulus, bit, choice};
use crate::limbs::modular::SecretRing;
use crate::limbs::secret::{self, Reach, Wiped, guarded};
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use subtle::{Choice, ConstantTimeEq};
use zeroize::{Zeroize, ZeroizeOnDrop, Zeroizing};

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
        // One class may have many elements.
        guarded(self.operator_reach(), || choice(secret::is_zero(&self.modulus.ring().leave(&self.element))))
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
    #[inline]
    fn changed(&self, change: impl FnOnce(&SecretRing, &mut Wiped)) -> SecretResidue {
        let mut element = Wiped::for_overwrite(self.element.len());
        guarded(self.operator_reach(), || {
            element.copy_from_slice(&self.element);
            change(self.modulus.ring(), &mut element);
        });
        SecretResidue { modulus: self.modulus.clone(), element }
    }
}

impl Clone for SecretResidue {
    fn clone(&self) -> SecretResidue {
        SecretResidue { modulus: self.modulus.clone(), element: guarded(Reach::Loops, || self.element.clone()) }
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

/// Every owned, borrowed and assigning form of an operator, from a function of the ring and two elements.
macro_rules! operator {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, $apply:expr) => {
        impl $Assign<&SecretResidue> for SecretResidue {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: &SecretResidue) {
                let other = self.modulus.element_of(other);
                guarded(self.operator_reach(), || $apply(self.modulus.ring(), &mut self.element[..], &other[..]));
            }
        }

        impl $Op for &SecretResidue {
            type Output = SecretResidue;

            #[inline]
            #[track_caller]
            fn $op(self, other: &SecretResidue) -> SecretResidue {
                let other = self.modulus.element_of(other);
                self.changed(|ring, element| $apply(ring, &mut element[..], &other[..]))
            }
        }

        other_forms!(SecretResidue: $Op::$op, $Assign::$assign);
    };
}

operator!(Add::add, AddAssign::add_assign, SecretRing::add);
operator!(Sub::sub, SubAssign::sub_assign, SecretRing::sub);
operator!(Mul::mul, MulAssign::mul_assign, SecretRing::mul);

impl Neg for &SecretResidue {
    type Output = SecretResidue;

    fn neg(self) -> SecretResidue {
        SecretResidue { modulus: self.modulus.clone(), element: Wiped::zeroed(self.element.len()) } - self
    }
}

impl Neg for SecretResidue {
    type Output = SecretResidue;

    fn neg(self) -> SecretResidue {
        -&self
    }
}
