//! The integers modulo a secret odd number. No branch or address depends on it or on a value, only on their lengths.
//!
//! A number enters by a product with R² mod m, which comes from one constant-time division.

use super::engine::{AnyEngine, Montgomery, Uses, with_engine};
use super::pow::fixed::{self, Term};
use crate::limbs::mul;
use crate::limbs::secret::{Element, Reach, Wiped, read_bytes, shifted_remainder};
use crate::system::Limb;
use crate::system::secret;
#[cfg(feature = "secret")]
use {
    super::engine::with_elements,
    super::pow::{comb::Comb, entry, sliding},
    super::short::{DIFFERENCE, Operation, PRODUCT, SUM, Unrolled},
    crate::limbs::secret::{Bit, is_zero},
};

/// An engine that is wiped when it is dropped.
#[derive(Clone)]
struct Secret(AnyEngine);

impl Drop for Secret {
    fn drop(&mut self) {
        self.0.secret_mut().wipe();
    }
}

#[derive(Clone)]
pub struct SecretRing {
    engine: Secret,
    /// The most bits that the modulus may have.
    bits: u64,
    reach: Reach,
    /// The elements for 1 and for R.
    one: Element,
    radix: Element,
}

impl SecretRing {
    /// The ring for an odd `modulus` of up to so many `bits`, in no more limbs than those need.
    #[inline]
    pub fn new(modulus: &[Limb], bits: u64) -> SecretRing {
        let secret = Secret(AnyEngine::new(modulus, bits.next_multiple_of(8), Uses::Secret));
        let is_in_limbs = matches!(secret.0, AnyEngine::Limbs(_));
        let reach = if is_in_limbs { mul::secret::reach(modulus.len()).max(Reach::Engine) } else { Reach::Engine };
        let engine = secret.0.secret();
        let [mut one, mut radix] = [(); 2].map(|()| Element::from_limbs(&[], engine.width()));
        engine.load(&mut one, &Wiped::from_limbs(&[1], modulus.len()));
        engine.load(&mut radix, &shifted_remainder(&[1], 2 * engine.radix_bits(), modulus));
        with_scratch(engine, |scratch| engine.mul(&mut one, &radix, scratch));
        SecretRing { engine: secret, bits, reach, one, radix }
    }

    #[inline]
    pub fn bits(&self) -> u64 {
        self.bits
    }

    /// What its methods reach.
    #[inline]
    pub fn reach(&self) -> Reach {
        self.reach
    }

    #[inline]
    pub fn modulus(&self) -> &[Limb] {
        self.engine().modulus()
    }

    /// The element for `x`, which has no more than so many `bits`.
    #[inline]
    pub fn enter(&self, x: &[Limb], bits: u64) -> Element {
        let x = match bits <= self.bits.next_multiple_of(8) {
            true => Element::from_limbs(x, self.len()),
            false => Element::from_limbs(&shifted_remainder(x, 0, self.modulus()), self.len()),
        };
        let mut element = self.zero();
        self.engine().load(&mut element, &x);
        self.mul(&mut element, &self.radix);
        element
    }

    /// The element for big-endian `bytes`.
    #[inline]
    pub fn enter_bytes(&self, bytes: &[u8]) -> Element {
        let mut x = Element::from_limbs(&[], bytes.len().div_ceil(size_of::<Limb>()));
        read_bytes(&mut x, bytes);
        self.enter(&x, 8 * bytes.len() as u64)
    }

    #[inline]
    pub fn zero(&self) -> Element {
        Element::from_limbs(&[], self.one.len())
    }

    /// The remainder that `element` stands for.
    #[inline]
    pub fn leave(&self, element: &[Limb]) -> Wiped {
        let mut remainder = Wiped::zeroed(self.len());
        with_scratch(self.engine(), |scratch| self.engine().leave(&mut remainder, element, scratch));
        remainder
    }

    /// Replaces `a` with `a * b`.
    #[inline]
    pub fn mul(&self, a: &mut [Limb], b: &[Limb]) {
        with_scratch(self.engine(), |scratch| self.engine().mul(a, b, scratch));
    }

    /// The product of the powers in `terms`.
    #[inline]
    pub fn pow(&self, terms: &[Term<'_>]) -> Element {
        let mut power = self.one.clone();
        with_engine!(&self.engine.0, Word | Double | Limbs or secret, engine => fixed::pow(engine, &mut power, terms));
        power
    }

    /// The limbs of the modulus.
    #[inline]
    pub fn len(&self) -> usize {
        self.bits.div_ceil(Limb::BITS.into()) as usize
    }

    #[inline]
    fn engine(&self) -> &dyn Montgomery {
        self.engine.0.secret()
    }
}

#[cfg(feature = "secret")]
impl SecretRing {
    /// Straight code for the ring, if the modulus is short.
    #[inline]
    pub fn unrolled(&self) -> Option<Unrolled> {
        Unrolled::new(&self.engine.0)
    }

    /// Whether `element` stands for zero. One that is wider than the modulus is one of many in its class.
    #[inline]
    pub fn is_zero(&self, element: &[Limb]) -> Bit {
        if element.len() == self.len() { is_zero(element) } else { is_zero(&self.leave(element)) }
    }

    /// Replaces `a` with the result of an operation on it and `b`.
    #[inline]
    pub fn apply<const OP: Operation>(&self, a: &mut [Limb], b: &[Limb]) {
        match OP {
            SUM => self.engine().add(a, b),
            DIFFERENCE => self.engine().sub(a, b),
            PRODUCT => self.mul(a, b),
            _ => with_scratch(self.engine(), |scratch| self.engine().square(a, scratch)),
        }
    }

    /// The inverse, or zero if there is none, and whether there is one.
    pub fn inverse(&self, element: &[Limb]) -> (Element, Bit) {
        let mut value = self.leave(element);
        let exists = crate::limbs::gcd::secret::invert(&mut value, self.modulus(), self.bits);
        (self.enter(&value, self.bits), exists)
    }

    /// The power of `base` for an `exponent` that is no secret, by sliding windows.
    pub fn pow_public(&self, base: &[Limb], exponent: &[Limb]) -> Element {
        let (engine, window) = (self.engine(), sliding::Window::best(exponent).0);
        let mut windows = window.over(exponent);
        let Some((_, first)) = windows.next() else { return self.one.clone() };
        with_elements(engine, 1 + window.entries(), |elements, scratch| {
            let (power, table) = elements.split_at_mut(base.len());
            power.copy_from_slice(base);
            sliding::fill_table(engine, table, power, scratch);
            power.copy_from_slice(entry(table, first, base.len()));
            sliding::slide(engine, power, table, windows, scratch);
            let power = Element::from_limbs(power, base.len());
            secret::wipe(elements);
            secret::wipe(scratch);
            power
        })
    }

    /// The tables of `base` for exponents of up to `bits` bits.
    pub fn comb(&self, base: &[Limb], bits: u64) -> Comb {
        Comb::new_secret(self.engine(), base, bits)
    }

    /// The power for an `exponent` that this ring's `comb` covers.
    pub fn pow_by_comb(&self, comb: &Comb, exponent: &[Limb]) -> Element {
        let mut power = self.one.clone();
        comb.pow_secret(self.engine(), &mut power, exponent);
        power
    }
}

/// Calls `work` with scratch for `engine`, and wipes that afterwards.
#[inline]
fn with_scratch<E: Montgomery + ?Sized>(engine: &E, work: impl FnOnce(&mut [Limb])) {
    super::engine::with_scratch(engine, |scratch| {
        work(scratch);
        secret::wipe(scratch);
    });
}
