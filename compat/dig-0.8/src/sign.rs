//! [`Sign`], which has two traits that limbwise's lacks.

use core::ops::{Mul, Neg};

/// The sign of a [`BigInt`](crate::BigInt).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sign {
    Minus,
    #[default]
    NoSign,
    Plus,
}

impl Sign {
    pub(crate) fn wrap(sign: limbwise::Sign) -> Sign {
        [Sign::Minus, Sign::NoSign, Sign::Plus][sign as usize]
    }

    pub(crate) fn inner(self) -> limbwise::Sign {
        [limbwise::Sign::Minus, limbwise::Sign::NoSign, limbwise::Sign::Plus][self as usize]
    }
}

impl Neg for Sign {
    type Output = Sign;

    fn neg(self) -> Sign {
        Sign::wrap(-self.inner())
    }
}

impl Mul for Sign {
    type Output = Sign;

    fn mul(self, other: Sign) -> Sign {
        Sign::wrap(self.inner() * other.inner())
    }
}
