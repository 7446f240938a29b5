//! From coefficients to values at points, and back.

use super::Poly;
use crate::{BigInt, Error};
use alloc::{collections::BinaryHeap, vec, vec::Vec};
use num_integer::Integer;
use num_traits::Zero;

/// Horner's rule is used until the powers of x have about this many bits.
const HORNER_BITS: u64 = 2048;

/// The most steps of Horner's rule, each of which is a pass over the longest coefficient so far.
const HORNER_STEPS: u64 = 64;

impl Poly {
    /// The value at `x`.
    ///
    /// ```
    /// use limbwise::{BigInt, Poly};
    ///
    /// let p = Poly::new([5, 0, 2].map(BigInt::from).into());
    /// assert_eq!(p.evaluate(&BigInt::from(10)), BigInt::from(205));
    /// ```
    ///
    /// # Panics
    /// If it needs an integer longer than [`MAX_BITS`](crate::BigUint::MAX_BITS).
    #[inline]
    pub fn evaluate(&self, x: &BigInt) -> BigInt {
        let block_len = (HORNER_BITS / x.bits().max(1)).clamp(2, HORNER_STEPS) as usize;
        if self.coefficients.len() <= block_len {
            return horner(&self.coefficients, x);
        }
        // A polynomial is its low half plus a power of x times its high half. The halves are joined from the bottom up.
        let mut values: Vec<BigInt> = self.coefficients.chunks(block_len).map(|block| horner(block, x)).collect();
        let mut power = x.pow(block_len as u32);
        while values.len() > 2 {
            values = values.chunks(2).map(|halves| horner(halves, &power)).collect();
            power = &power * &power;
        }
        horner(&values, &power)
    }

    /// The value at each of `xs`, in their order.
    ///
    /// ```
    /// use limbwise::{BigInt, Poly};
    ///
    /// let p = Poly::new([1, 0, 1].map(BigInt::from).into());
    /// assert_eq!(p.evaluate_many(&[-3, 0, 2].map(BigInt::from)), [10, 1, 5].map(BigInt::from));
    /// ```
    ///
    /// # Panics
    /// As [`evaluate`](Self::evaluate) does.
    #[inline]
    pub fn evaluate_many(&self, xs: &[BigInt]) -> Vec<BigInt> {
        // Over the integers a value grows with the degree, so the results alone are as large as a remainder tree.
        xs.iter().map(|x| self.evaluate(x)).collect()
    }

    /// The polynomial through the points (x, y), of degree below their number. With none, that is zero.
    ///
    /// ```
    /// use limbwise::{BigInt, Error, Poly};
    ///
    /// let through = |points: [(i32, i32); 3]| Poly::interpolate(&points.map(|(x, y)| (x.into(), BigInt::from(y))));
    /// assert_eq!(through([(0, 1), (1, 0), (2, 3)])?.to_string(), "2x^2 - 3x + 1");
    /// assert_eq!(through([(0, 1), (1, 0), (0, 1)]), Err(Error::RepeatedX { first: 0, second: 2 }));
    /// // These lie on x(x + 1)/2.
    /// assert_eq!(through([(0, 0), (1, 1), (2, 3)]), Err(Error::NoIntegerPolynomial { index: 2 }));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::RepeatedX`] if two points have the same x, whatever their y, and otherwise
    /// [`Error::NoIntegerPolynomial`] if some coefficient would be a fraction.
    ///
    /// # Panics
    /// As a product does.
    #[inline]
    pub fn interpolate(points: &[(BigInt, BigInt)]) -> Result<Poly, Error> {
        let (xs, ys): (Vec<BigInt>, Vec<BigInt>) = points.iter().cloned().unzip();
        let sorted = xs.iter().zip(0..).collect::<BinaryHeap<_>>().into_sorted_vec();
        let repeats = sorted.windows(2).filter(|pair| pair[0].0 == pair[1].0);
        if let Some((second, first)) = repeats.map(|pair| (pair[1].1, pair[0].1)).min() {
            return Err(Error::RepeatedX { first, second });
        }
        newton(&xs, &ys).map_err(|index| Error::NoIntegerPolynomial { index })
    }
}

#[inline]
fn horner(coefficients: &[BigInt], x: &BigInt) -> BigInt {
    let Some((top, rest)) = coefficients.split_last() else { return BigInt::ZERO };
    rest.iter().rfold(top.clone(), |value, coefficient| value * x + coefficient)
}

/// Newton's interpolation by halves, or the index of the first point that leaves no integer solution.
///
/// Let L fit the low half of the points, and let M have their x as its roots. The answer is L + M·H, where H fits
/// (y - L(x)) / M(x) on the high half. Since M is monic, L and H have integer coefficients if the answer does, so an
/// inexact division proves that there is none.
#[inline]
fn newton(xs: &[BigInt], ys: &[BigInt]) -> Result<Poly, usize> {
    if ys.len() == 1 || ys.iter().all(BigInt::is_zero) {
        return Ok(Poly::new(vec![ys.first().cloned().unwrap_or_default()]));
    }
    let half = xs.len() / 2;
    let (low_xs, high_xs) = xs.split_at(half);
    let low = newton(low_xs, &ys[..half])?;

    let quotient = |(x, y): (&BigInt, &BigInt)| {
        let excess = y - low.evaluate(x);
        if excess.is_zero() {
            return Some(excess);
        }
        let (quotient, remainder) = excess.div_rem(&low_xs.iter().map(|root| x - root).product());
        remainder.is_zero().then_some(quotient)
    };
    let quotients: Vec<BigInt> = high_xs.iter().zip(&ys[half..]).map_while(quotient).collect();
    // A point before the first inexact division may be at fault already.
    let high = newton(&high_xs[..quotients.len()], &quotients).map_err(|index| half + index)?;
    if quotients.len() < high_xs.len() {
        return Err(half + quotients.len());
    }
    Ok(if high.degree().is_none() { low } else { low + Poly::from_roots(low_xs) * high })
}
