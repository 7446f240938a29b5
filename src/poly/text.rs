//! A polynomial as text.

use super::Poly;
use super::schoolbook::{Term, terms};
use alloc::string::String;
use core::fmt::{self, Write};
use num_traits::{One, Signed};

/// Writes the highest degree first, as in `-2x^3 + x - 7`. A width pads the whole, as it does a string.
impl fmt::Display for Poly {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_none() || f.precision().is_some() {
            return self.write_terms(f);
        }
        let mut text = String::new();
        self.write_terms(&mut text)?;
        f.pad(&text)
    }
}

impl Poly {
    #[inline]
    fn write_terms(&self, f: &mut dyn Write) -> fmt::Result {
        if self.coefficients.is_empty() {
            return f.write_str("0");
        }
        for Term { degree, coefficient } in terms(&self.coefficients).into_iter().rev() {
            f.write_str(match (Some(degree) == self.degree(), coefficient.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            })?;
            if degree == 0 || !coefficient.magnitude().is_one() {
                write!(f, "{}", coefficient.magnitude())?;
            }
            match degree {
                0 => {}
                1 => f.write_str("x")?,
                _ => write!(f, "x^{degree}")?,
            }
        }
        Ok(())
    }
}
