//! num-bigint's numbers, in which every expected value is computed.

use limbwise::{BigInt, BigUint, Sign};

pub type Natural = num_bigint::BigUint;
pub type Integer = num_bigint::BigInt;

/// A value of the reference.
pub trait Reference {
    type Ours;

    /// The same value in limbwise's types.
    fn ours(&self) -> Self::Ours;
}

impl Reference for Natural {
    type Ours = BigUint;

    fn ours(&self) -> BigUint {
        BigUint::from_u64_digits(&self.to_u64_digits())
    }
}

impl Reference for Integer {
    type Ours = BigInt;

    fn ours(&self) -> BigInt {
        let sign = if self.sign() == num_bigint::Sign::Minus { Sign::Minus } else { Sign::Plus };
        BigInt::from_biguint(sign, self.magnitude().ours())
    }
}

impl<T: Reference> Reference for [T] {
    type Ours = Vec<T::Ours>;

    fn ours(&self) -> Vec<T::Ours> {
        self.iter().map(T::ours).collect()
    }
}

impl<A: Reference, B: Reference> Reference for (A, B) {
    type Ours = (A::Ours, B::Ours);

    fn ours(&self) -> Self::Ours {
        (self.0.ours(), self.1.ours())
    }
}
