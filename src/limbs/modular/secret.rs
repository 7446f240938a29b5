//! The integers modulo a secret odd number. No branch or address depends on it or on a value, only on their lengths.
//!
//! There is no division here, so a number enters by a product with R² mod m, and that comes from doubling.

use super::Wiped;
use super::engine::{AnyEngine, Arithmetic, Montgomery, Products, Uses, with_engine};
use super::pow::fixed;
use crate::limbs::owned::split_shift;
use crate::system::secret::{self, Scrubbed};
use crate::system::{LIMB_BITS, Limb};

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
    engine: Scrubbed<Secret>,
    /// The length of the modulus, whose top byte is not zero.
    bytes: usize,
    /// The elements for 1 and for R.
    one: Wiped,
    radix: Wiped,
}

impl SecretRing {
    /// The ring for an odd `modulus` of exactly so many `bytes`, in no more limbs than they need.
    #[inline]
    pub fn new(modulus: &[Limb], bytes: usize) -> SecretRing {
        let engine = Scrubbed::new(Secret(AnyEngine::new(modulus, 8 * bytes as u64, Uses::Secret)));
        let (one, radix) = constants(engine.0.secret(), 8 * (bytes as u64 - 1));
        SecretRing { engine, bytes, one, radix }
    }

    /// The length of the modulus in bytes.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// The element for big-endian `bytes` of any length, by Horner's rule on pieces as long as the modulus.
    #[inline]
    pub fn enter(&self, bytes: &[u8]) -> Wiped {
        let mut pieces =
            bytes.rchunks(self.bytes).rev().map(|piece| self.enter_limbs(&Wiped::from_bytes(piece, self.len())));
        let mut sum = pieces.next().unwrap_or_else(|| Wiped::zeroed(self.one.len()));
        let mut step = None;
        for piece in pieces {
            let step = step.get_or_insert_with(|| {
                let mut step = self.enter_limbs(&power_of_two(8 * self.bytes as u64 - 1, self.len()));
                self.engine().double(&mut step);
                step
            });
            self.mul(&mut sum, step);
            self.add(&mut sum, &piece);
        }
        sum
    }

    /// The element for `x`, which has as many limbs as the modulus, and no more bytes.
    #[inline]
    pub fn enter_limbs(&self, x: &[Limb]) -> Wiped {
        let mut element = Wiped::zeroed(self.one.len());
        self.engine().load(&mut element, x);
        self.mul(&mut element, &self.radix);
        element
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
        with_engine!(&self.engine.0, Word | Double | Limbs or secret, engine => with_scratch(engine, |scratch| engine.mul(a, b, scratch)));
    }

    /// Replaces `a` with `a + b`.
    #[inline]
    pub fn add(&self, a: &mut [Limb], b: &[Limb]) {
        with_engine!(&self.engine.0, Limbs or secret, engine => engine.add(a, b));
    }

    /// Raises `a` to the power `exponent`, which has room for so many `bits` and for one, and has no more.
    #[inline]
    pub fn pow(&self, a: &mut [Limb], exponent: &[Limb], bits: u64) {
        with_engine!(&self.engine.0, Word | Double | Limbs or secret, engine => fixed::pow(engine, a, exponent, bits.max(1), &self.one));
    }

    fn engine(&self) -> &dyn Montgomery {
        self.engine.0.secret()
    }

    fn len(&self) -> usize {
        self.bytes.div_ceil(size_of::<Limb>())
    }
}

#[cfg(feature = "secret")]
impl SecretRing {
    pub fn modulus(&self) -> &[Limb] {
        self.engine().modulus()
    }

    /// Replaces `a` with `a * a`.
    pub fn square(&self, a: &mut [Limb]) {
        with_engine!(&self.engine.0, Word | Double | Limbs or secret, engine => with_scratch(engine, |scratch| engine.square(a, scratch)));
    }

    /// Replaces `a` with `a - b`.
    pub fn sub(&self, a: &mut [Limb], b: &[Limb]) {
        with_engine!(&self.engine.0, Limbs or secret, engine => engine.sub(a, b));
    }

    /// 1 if `element` stands for zero, and else 0.
    pub fn is_zero(&self, element: &[Limb]) -> Limb {
        let any = secret::opaque(self.leave(element).iter().fold(0, |any, limb| any | limb));
        (!any & any.wrapping_sub(1)) >> 63
    }

    /// The inverse and 1, or zero and 0 if there is none.
    pub fn inverse(&self, element: &[Limb]) -> (Wiped, Limb) {
        let mut value = self.leave(element);
        let exists = crate::limbs::gcd::secret::invert(&mut value, self.modulus(), 8 * self.bytes as u64);
        (self.enter_limbs(&value), exists)
    }

    /// Raises `a` to a power that is not zero, and is no secret: the time depends on it.
    #[cfg(feature = "rsa")]
    pub fn pow_public(&self, a: &mut Wiped, exponent: &[Limb]) {
        let base = a.clone();
        for place in (0..crate::limbs::bit_len(exponent) - 1).rev() {
            self.square(a);
            if super::pow::bits_at(exponent, place, 1) == 1 {
                self.mul(a, &base);
            }
        }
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

/// 2^`exponent` in `len` limbs.
fn power_of_two(exponent: u64, len: usize) -> Wiped {
    debug_assert!(exponent < (len * LIMB_BITS) as u64);
    let (mut power, (index, offset)) = (Wiped::zeroed(len), split_shift(exponent));
    power[index] = 1 << offset;
    power
}

/// The elements for 1 and for R, given that 2^`known` is at most m.
///
/// Loading 2^known gives the element for 2^known / R, and doubling takes that to 1. R is then a power of 2 like any other.
#[inline]
fn constants(engine: &dyn Montgomery, known: u64) -> (Wiped, Wiped) {
    let (mut one, radix_bits) = (Wiped::zeroed(engine.width()), engine.radix_bits());
    engine.load(&mut one, &power_of_two(known, engine.modulus().len()));
    (known..radix_bits).for_each(|_| engine.double(&mut one));
    let mut radix = one.clone();
    with_scratch(engine, |scratch| {
        // The square also brings `one` below the modulus 1.
        engine.square(&mut one, scratch);
        for bit in (0..=radix_bits.ilog2()).rev() {
            engine.square_and_double(&mut radix, radix_bits >> bit & 1 == 1, scratch);
        }
    });
    (one, radix)
}
