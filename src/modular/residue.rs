//! [`Residue`]: a number modulo a [`Modulus`], with operators.

use super::Modulus;
use super::element::Element;
use crate::BigUint;
use crate::limbs::modular::Ring;
use crate::limbs::modular::short::{DIFFERENCE, Operation, PRODUCT, SQUARE, SUM, Short, in_registers, padded};
use crate::system::Limb;
use alloc::{borrow::Cow, vec::Vec};
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

/// A number modulo a [`Modulus`], made by [`Modulus::residue`].
///
/// It stays in the form that multiplies fastest from one operation to the next. The operators take owned or borrowed
/// operands, or a primitive integer on either side, and an owned left operand lends its buffer to the result. With a
/// modulus of up to 512 bits they allocate nothing. None is constant-time.
///
/// ```
/// use limbwise::{BigUint, Modulus};
///
/// let modulus = Modulus::new(&BigUint::from(101u8))?;
/// let [x, seven] = [20u8, 7].map(|a| modulus.residue(&a.into()));
/// assert_eq!((x.square() * &x - seven).value(), BigUint::from(14u8));
/// assert_eq!((x * 6u32 + 1u32).to_string(), "20");
/// # Ok::<(), limbwise::Error>(())
/// ```
///
/// # Panics
/// `+`, `-` and `*` panic if the moduli of their operands differ in value. Such residues are never equal.
#[derive(Clone)]
pub struct Residue<'a> {
    modulus: Cow<'a, Modulus>,
    /// Equal moduli have the same engines, because the tier never changes.
    element: Element,
}

impl<'a> Residue<'a> {
    #[inline]
    pub(super) fn new(modulus: &'a Modulus, a: &BigUint) -> Self {
        Residue { modulus: Cow::Borrowed(modulus), element: Element::new(&modulus.0, a.operand()) }
    }

    /// The number below the modulus that this stands for.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(100u8))?;
    /// assert_eq!((-modulus.residue(&BigUint::ONE)).value(), BigUint::from(99u8));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn value(&self) -> BigUint {
        BigUint::from_limbs(self.modulus.ring().leave(&self.element))
    }

    /// The modulus.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(101u8))?;
    /// assert_eq!(*modulus.residue(&BigUint::ONE).modulus(), modulus);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    /// Whether this is the class of 1, as everything is modulo 1.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(101u8))?;
    /// assert!(modulus.residue(&BigUint::from(102u8)).is_one());
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn is_one(&self) -> bool {
        (self - 1u8).is_zero()
    }

    /// Whether the value is zero.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(100u8))?;
    /// assert!(modulus.residue(&BigUint::from(300u32)).is_zero());
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.modulus.ring().is_zero(&self.element)
    }

    /// `self * self`, in less time.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(100u8))?;
    /// assert_eq!(modulus.residue(&BigUint::from(12u8)).square().value(), BigUint::from(44u8));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[cfg_attr(not(compact), inline(always))]
    pub fn square(&self) -> Self {
        if let Some(square) = self.short::<SQUARE>(self) {
            return Residue { modulus: self.modulus.clone(), element: square };
        }
        let mut square = self.clone();
        self.modulus.ring().square(&mut square.element);
        square
    }

    /// Replaces `self` with its square, and allocates nothing for it.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(101u8))?;
    /// let mut x = modulus.residue(&BigUint::from(11u8));
    /// x.square_assign();
    /// assert_eq!(x.value(), BigUint::from(20u8));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[cfg_attr(not(compact), inline(always))]
    pub fn square_assign(&mut self) {
        match self.short::<SQUARE>(self) {
            Some(square) => self.element = square,
            None => self.modulus.ring().square(&mut self.element),
        }
    }

    /// The square root that [`Modulus::sqrt`] finds.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(101u8))?;
    /// let root = modulus.residue(&BigUint::from(20u8)).sqrt();
    /// assert_eq!(root.map(|root| root.value()), Some(BigUint::from(11u8)));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn sqrt(&self) -> Option<Self> {
        Some(self.with_value(&self.modulus.sqrt(&self.value())?))
    }

    /// `self` to the power `exponent`, where 0^0 is 1.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(100u8))?;
    /// let two = modulus.residue(&BigUint::from(2u8));
    /// assert_eq!(two.pow(&BigUint::from(10u8)).value(), BigUint::from(24u8));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn pow(&self, exponent: &BigUint) -> Self {
        self.with_value(&self.modulus.pow(&self.value(), exponent))
    }

    /// The inverse, or `None` if the value and the modulus share a factor.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(100u8))?;
    /// let [three, fifteen, inverse] = [3u8, 15, 67].map(|a| modulus.residue(&a.into()));
    /// assert_eq!((three.inv(), fifteen.inv()), (Some(inverse), None));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn inv(&self) -> Option<Self> {
        Some(self.with_value(&self.modulus.inv(&self.value())?))
    }

    /// Replaces each of `residues` with its inverse, at the cost of one inverse and three products each.
    ///
    /// If any has none, it changes nothing and returns false.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus, Residue};
    ///
    /// let modulus = Modulus::new(&BigUint::from(101u8))?;
    /// let mut residues = [2u8, 10].map(|a| modulus.residue(&a.into()));
    /// assert!(Residue::inv_batch(&mut residues));
    /// assert_eq!(residues.map(|x| x.value()), [51u8, 91].map(BigUint::from));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    ///
    /// # Panics
    /// If their moduli differ in value.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn inv_batch(residues: &mut [Self]) -> bool {
        // Montgomery's trick: 1/x is the product of those before x, over the product of those up to x.
        let Some((first, rest)) = residues.split_first_mut() else { return true };
        let (mut product, mut products) = (first.clone(), Vec::with_capacity(rest.len()));
        for residue in &*rest {
            products.push(product.clone());
            product *= residue;
        }
        let Some(mut inverse) = product.inv() else { return false };
        for (residue, before) in rest.iter_mut().zip(products).rev() {
            let own_inverse = before * &inverse;
            inverse *= &*residue;
            residue.element = own_inverse.element;
        }
        first.element = inverse.element;
        true
    }

    /// The same residue with a modulus of its own, which shares the original's preparation.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus, Residue};
    ///
    /// let kept: Residue<'static> = Modulus::new(&BigUint::from(7u8))?.residue(&BigUint::from(3u8)).into_owned();
    /// assert_eq!(kept.square().value(), BigUint::from(2u8));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn into_owned(self) -> Residue<'static> {
        Residue { modulus: Cow::Owned(self.modulus.into_owned()), element: self.element }
    }

    /// The terms `k` and `k + 1` of the Lucas sequence that starts 2, `self`.
    #[inline]
    pub(crate) fn lucas_terms(&self, k: &BigUint) -> [Self; 2] {
        let (mut low, mut high) = (self.clone(), self.clone());
        self.modulus.ring().lucas_terms(&mut low.element, &mut high.element, k.operand());
        [low, high]
    }

    /// The result from straight code, if both residues share a short modulus.
    ///
    /// No address of `self` is taken and the result is built afresh, so that a chain of operations moves single words.
    #[cfg_attr(not(compact), inline(always))]
    fn short<const OP: Operation>(&self, other: &Residue<'_>) -> Option<Element> {
        if const { cfg!(compact) } || !core::ptr::eq(self.modulus.value(), other.modulus.value()) {
            return None;
        }
        match (&self.element, &other.element, &self.modulus.0.short) {
            (&Element::Words(len, a), &Element::Words(_, b), Short::Word(odd)) => {
                Some(Element::Words(len, in_registers::<OP, 1>(odd, a, b)))
            }
            (&Element::Words(len, a), &Element::Words(_, b), Short::Double(odd)) => {
                Some(Element::Words(len, in_registers::<OP, 2>(odd, a, b)))
            }
            (&Element::Inline(len, ref a), Element::Inline(_, b), Short::Unrolled(code)) => {
                Some(Element::Inline(len, padded(&code.call::<OP>(&padded(a), b))))
            }
            _ => None,
        }
    }

    #[inline(never)]
    #[track_caller]
    fn change(&mut self, other: &Residue<'_>, operation: impl Fn(&Ring, &mut [Limb], &[Limb])) {
        assert!(*self.modulus == *other.modulus, "the residues have different moduli");
        operation(self.modulus.ring(), &mut self.element, &other.element);
    }

    #[inline]
    pub(super) fn with_value(&self, a: &BigUint) -> Self {
        Residue { modulus: self.modulus.clone(), element: Element::new(&self.modulus.0, a.operand()) }
    }
}

impl PartialEq for Residue<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        // One class may have many elements.
        self.modulus == other.modulus && (self - other).is_zero()
    }
}

impl Eq for Residue<'_> {}

impl Hash for Residue<'_> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value().hash(state);
    }
}

/// Shows the value alone.
impl fmt::Display for Residue<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.value(), f)
    }
}

impl fmt::Debug for Residue<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} (mod {:?})", self.value(), self.modulus.value())
    }
}

impl From<&Residue<'_>> for BigUint {
    #[inline]
    fn from(residue: &Residue<'_>) -> BigUint {
        residue.value()
    }
}

impl From<Residue<'_>> for BigUint {
    #[inline]
    fn from(residue: Residue<'_>) -> BigUint {
        residue.value()
    }
}

/// Every owned, borrowed and assigning form of an operator, from its [`Operation`] and its function of [`Ring`].
///
/// If the compiler were left to choose, it would stop inlining these in a program with many, and one word would take
/// three times as long.
macro_rules! operator {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, $short:ident, $long:expr) => {
        operator!(@with $Op::$op, $Assign::$assign, $short, $long, Residue<'_>);
        operator!(@with $Op::$op, $Assign::$assign, $short, $long, &Residue<'_>);
    };
    (@with $Op:ident::$op:ident, $Assign:ident::$assign:ident, $short:ident, $long:expr, $Right:ty) => {
        impl $Assign<$Right> for Residue<'_> {
            #[cfg_attr(not(compact), inline(always))]
            #[track_caller]
            fn $assign(&mut self, other: $Right) {
                match self.short::<$short>(&other) {
                    Some(element) => self.element = element,
                    None => self.change(&other, $long),
                }
            }
        }

        impl<'a> $Op<$Right> for Residue<'a> {
            type Output = Residue<'a>;

            #[cfg_attr(not(compact), inline(always))]
            #[track_caller]
            fn $op(self, other: $Right) -> Residue<'a> {
                if let Some(element) = self.short::<$short>(&other) {
                    return Residue { modulus: self.modulus, element };
                }
                let mut result = self;
                result.change(&other, $long);
                result
            }
        }

        impl<'a> $Op<$Right> for &Residue<'a> {
            type Output = Residue<'a>;

            #[cfg_attr(not(compact), inline(always))]
            #[track_caller]
            fn $op(self, other: $Right) -> Residue<'a> {
                if let Some(element) = self.short::<$short>(&other) {
                    return Residue { modulus: self.modulus.clone(), element };
                }
                let mut result = self.clone();
                result.change(&other, $long);
                result
            }
        }
    };
}

operator!(Add::add, AddAssign::add_assign, SUM, Ring::add);
operator!(Sub::sub, SubAssign::sub_assign, DIFFERENCE, Ring::sub);
operator!(Mul::mul, MulAssign::mul_assign, PRODUCT, Ring::mul);

impl<'a> Neg for &Residue<'a> {
    type Output = Residue<'a>;

    #[inline]
    fn neg(self) -> Residue<'a> {
        self.with_value(&BigUint::ZERO) - self
    }
}

impl<'a> Neg for Residue<'a> {
    type Output = Residue<'a>;

    #[inline]
    fn neg(self) -> Residue<'a> {
        -&self
    }
}
