//! Plain remainders, for a modulus so long that Barrett's division by transforms beats Montgomery's reduction.
//!
//! The modulus may be even, and elements are below it.

use super::{Arithmetic, Engine, Products};
use crate::kernel::montgomery;
use crate::limbs::div::Divisor;
use crate::limbs::{mul, trimmed};
use crate::system::{Limb, LimbVec, sync::Shared};

#[derive(Clone)]
pub struct Barrett {
    modulus: LimbVec,
    divisor: Shared<Divisor>,
}

impl Barrett {
    pub fn new(modulus: &[Limb], divisor: Shared<Divisor>) -> Barrett {
        Barrett { modulus: LimbVec::from_slice(modulus), divisor }
    }
}

impl Products for Barrett {
    fn width(&self) -> usize {
        self.modulus.len()
    }

    fn scratch_len(&self) -> usize {
        2 * self.width()
    }

    fn mul(&self, a: &mut [Limb], b: &[Limb], product: &mut [Limb]) {
        // A short factor, such as a small base, makes a short product and a short quotient.
        let b = trimmed(b);
        let product = &mut product[..a.len() + b.len()];
        mul::mul(product, a, b);
        self.enter(a, product);
    }

    fn square(&self, a: &mut [Limb], product: &mut [Limb]) {
        mul::square(product, a);
        self.enter(a, product);
    }
}

impl Engine for Barrett {
    fn len(&self) -> usize {
        self.modulus.len()
    }

    fn enter(&self, element: &mut [Limb], x: &[Limb]) {
        let remainder = self.divisor.div_rem(trimmed(x)).1;
        element.fill(0);
        element[..remainder.len()].copy_from_slice(&remainder);
    }
}

impl Arithmetic for Barrett {
    fn leave(&self, remainder: &mut [Limb], element: &[Limb], _: &mut [Limb]) {
        remainder.copy_from_slice(element);
    }

    fn add(&self, a: &mut [Limb], b: &[Limb]) {
        montgomery::add(a, b, &self.modulus);
    }

    fn double(&self, a: &mut [Limb]) {
        montgomery::double(a, &self.modulus);
    }

    fn sub(&self, a: &mut [Limb], b: &[Limb]) {
        montgomery::sub(a, b, &self.modulus);
    }
}
