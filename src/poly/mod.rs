//! Exact polynomials over the integers, and convolution of machine integers.
//!
//! Coefficients of up to 64 bits go straight into the FFT, under its proven bound, or into the NTT, and longer ones are packed into two
//! integers. So both are as exact as the integer product, and grow as slowly in cost.

mod coefficient;
mod columns;
mod convolution;
mod cost;
mod kronecker;
mod operators;
mod product;
mod residues;
mod samples;
mod schoolbook;
#[cfg(feature = "serde")]
mod serde;
mod short;
mod text;
mod uneven;

pub use convolution::{convolve, convolve_mod};

use crate::BigInt;
use alloc::{vec, vec::Vec};
use num_traits::Zero;

/// Roots of up to so many bits in all, with a few for each, are taken one at a time, and more as a tree of products.
const ROOT_BY_ROOT_BITS: u64 = 2048;

/// A polynomial in one variable with [`BigInt`] coefficients. The default is zero.
///
/// `+`, `-` and `*` take owned or borrowed operands. Every coefficient up to the degree is stored, zero or not.
///
/// ```
/// use limbwise::{BigInt, Poly};
///
/// let p = Poly::from_roots(&[1, 2].map(BigInt::from));
/// assert_eq!(p.to_string(), "x^2 - 3x + 2");
///
/// let q = Poly::new(vec![3.into(), 1.into()]);
/// assert_eq!((&p * &q).to_string(), "x^3 - 7x + 6");
/// assert_eq!((p - q).evaluate(&10.into()), 59.into());
/// ```
///
/// # Panics
/// Products and powers panic if they need an integer longer than [`MAX_BITS`](crate::BigUint::MAX_BITS), which is about
/// when the result's coefficients together would be.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Poly {
    /// Lowest degree first. The last is never zero.
    coefficients: Vec<BigInt>,
}

impl Poly {
    /// The polynomial with these coefficients, lowest degree first. Zeros at the top are dropped.
    ///
    /// ```
    /// use limbwise::{BigInt, Poly};
    ///
    /// assert_eq!(Poly::new([5, 0, 2, 0].map(BigInt::from).into()).to_string(), "2x^2 + 5");
    /// ```
    #[inline]
    pub fn new(coefficients: Vec<BigInt>) -> Poly {
        let mut poly = Poly { coefficients };
        poly.trim();
        poly
    }

    /// The product of x - r over all `roots`, which may repeat. With none, that is 1.
    ///
    /// ```
    /// use limbwise::{BigInt, Poly};
    ///
    /// assert_eq!(Poly::from_roots(&[3, -3].map(BigInt::from)).to_string(), "x^2 - 9");
    /// ```
    #[inline]
    pub fn from_roots(roots: &[BigInt]) -> Poly {
        if roots.len() > 1 && roots.iter().map(|root| root.bits() + 16).sum::<u64>() > ROOT_BY_ROOT_BITS {
            let (low, high) = roots.split_at(roots.len() / 2);
            return Poly::from_roots(low) * Poly::from_roots(high);
        }
        // With the highest power first, a factor x - r takes r times each coefficient off the next.
        let mut coefficients = vec![BigInt::ZERO; roots.len() + 1];
        coefficients[0] = BigInt::ONE;
        for (count, root) in roots.iter().enumerate() {
            for i in (0..=count).rev() {
                let (higher, lower) = coefficients.split_at_mut(i + 1);
                lower[0].sub_product(&higher[i], root);
            }
        }
        coefficients.reverse();
        Poly { coefficients }
    }

    /// The coefficients, lowest degree first. The last is not zero, so the zero polynomial has none.
    ///
    /// ```
    /// use limbwise::{BigInt, Poly};
    ///
    /// assert_eq!(Poly::from_roots(&[3, -3].map(BigInt::from)).coefficients(), [-9, 0, 1].map(BigInt::from));
    /// ```
    #[inline]
    pub fn coefficients(&self) -> &[BigInt] {
        &self.coefficients
    }

    /// The highest power of x, or `None` for the zero polynomial.
    ///
    /// ```
    /// use limbwise::{BigInt, Poly};
    ///
    /// assert_eq!(Poly::new([5, 0, 2].map(BigInt::from).into()).degree(), Some(2));
    /// assert_eq!(Poly::default().degree(), None);
    /// ```
    #[inline]
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// `self` to the power `exponent`, where 0^0 is 1.
    ///
    /// ```
    /// let p = limbwise::Poly::new(vec![(-1).into(), 1.into()]);
    /// assert_eq!(p.pow(3).to_string(), "x^3 - 3x^2 + 3x - 1");
    /// ```
    ///
    /// # Panics
    /// As a product does.
    #[must_use]
    #[inline]
    pub fn pow(&self, exponent: u32) -> Poly {
        let Some(top_bit) = exponent.checked_ilog2() else { return Poly::new(vec![BigInt::ONE]) };
        (0..top_bit).rfold(self.clone(), |power, bit| {
            let square = &power * &power;
            if exponent >> bit & 1 == 1 { square * self } else { square }
        })
    }

    #[inline]
    fn trim(&mut self) {
        while self.coefficients.pop_if(|top| top.is_zero()).is_some() {}
    }
}
