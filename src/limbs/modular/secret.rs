//! The integers modulo a secret odd number. No branch or address depends on it or on a value, only on their lengths.
//!
//! There is no division here, so a number enters by a product with R² mod m, and that comes from doubling.

use super::engine::{Branchless, ConstantTime, Engine, Float, Ifma, Limbs, Montgomery, Products, Word};
use super::pow::fixed;
use super::{Thresholds, Wiped};
use crate::kernel::secret::{self, Scrubbed};
use crate::kernel::{LIMB_BITS, Limb};
use crate::limbs::owned::split_shift;

#[derive(Clone)]
enum AnyEngine {
    Word(Word<1>),
    Pair(Word<2>),
    Limbs(Limbs<Branchless>),
    Float(Float),
    Ifma(Ifma),
}

/// Evaluates `$body` with `$engine` bound to the engine in `$any`.
macro_rules! with_engine {
    ($any:expr, $engine:ident => $body:expr) => {
        match $any {
            AnyEngine::Word($engine) => $body,
            AnyEngine::Pair($engine) => $body,
            AnyEngine::Limbs($engine) => $body,
            AnyEngine::Float($engine) => $body,
            AnyEngine::Ifma($engine) => $body,
        }
    };
}

impl AnyEngine {
    fn new(modulus: &[Limb], bits: u64) -> AnyEngine {
        let (len, thresholds) = (modulus.len(), Thresholds::current());
        if len == 1 {
            AnyEngine::Word(Word::new(modulus))
        } else if len == 2 {
            AnyEngine::Pair(Word::new(modulus))
        } else if len >= thresholds.ifma
            && let Some(ifma) = Ifma::new(modulus)
        {
            AnyEngine::Ifma(ifma)
        } else if len >= thresholds.float
            && let Some(float) = Float::new(modulus, bits)
        {
            AnyEngine::Float(float)
        } else {
            AnyEngine::Limbs(Limbs::new(modulus, Branchless))
        }
    }
}

impl Drop for AnyEngine {
    fn drop(&mut self) {
        with_engine!(self, engine => engine.wipe());
    }
}

#[derive(Clone)]
pub struct SecretRing {
    engine: Scrubbed<AnyEngine>,
    /// The length of the modulus, whose top byte is not zero.
    bytes: usize,
    /// The elements for 1 and for R.
    one: Wiped,
    radix: Wiped,
}

impl SecretRing {
    /// The ring for an odd `modulus` of exactly so many `bytes`, in no more limbs than they need.
    pub fn new(modulus: &[Limb], bytes: usize) -> SecretRing {
        let engine = Scrubbed::new(AnyEngine::new(modulus, 8 * bytes as u64));
        let (one, radix) = with_engine!(&*engine, engine => constants(engine, 8 * (bytes as u64 - 1)));
        SecretRing { engine, bytes, one, radix }
    }

    /// The length of the modulus in bytes.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// The element for big-endian `bytes` of any length, by Horner's rule on pieces as long as the modulus.
    pub fn enter(&self, bytes: &[u8]) -> Wiped {
        let mut pieces =
            bytes.rchunks(self.bytes).rev().map(|piece| self.enter_limbs(&Wiped::from_bytes(piece, self.len())));
        let mut sum = pieces.next().unwrap_or_else(|| Wiped::zeroed(self.one.len()));
        let mut step = None;
        for piece in pieces {
            let step = step.get_or_insert_with(|| {
                let mut step = self.enter_limbs(&power_of_two(8 * self.bytes as u64 - 1, self.len()));
                self.add(&mut step, None);
                step
            });
            self.mul(&mut sum, Some(step));
            self.add(&mut sum, Some(&piece));
        }
        sum
    }

    /// The element for `x`, which has as many limbs as the modulus, and no more bytes.
    pub fn enter_limbs(&self, x: &[Limb]) -> Wiped {
        let mut element = Wiped::zeroed(self.one.len());
        with_engine!(&*self.engine, engine => engine.load(&mut element, x));
        self.mul(&mut element, Some(&self.radix));
        element
    }

    /// The remainder that `element` stands for.
    pub fn leave(&self, element: &[Limb]) -> Wiped {
        let mut remainder = Wiped::zeroed(self.len());
        with_engine!(&*self.engine, engine => with_scratch(engine, |scratch| engine.leave(&mut remainder, element, scratch)));
        remainder
    }

    /// Replaces `a` with `a * b`, or `a * a` if there is no `b`.
    pub fn mul(&self, a: &mut [Limb], b: Option<&[Limb]>) {
        with_engine!(&*self.engine, engine => with_scratch(engine, |scratch| match b {
            Some(b) => engine.mul(a, b, scratch),
            None => engine.square(a, scratch),
        }));
    }

    /// Replaces `a` with `a + b`, or `a + a` if there is no `b`.
    pub fn add(&self, a: &mut [Limb], b: Option<&[Limb]>) {
        with_engine!(&*self.engine, engine => engine.add(a, b));
    }

    /// Raises `a` to the power `exponent`, which has room for so many `bits` and for one, and has no more.
    pub fn pow(&self, a: &mut [Limb], exponent: &[Limb], bits: u64) {
        with_engine!(&*self.engine, engine => fixed::pow(engine, a, exponent, bits.max(1), &self.one));
    }

    fn len(&self) -> usize {
        self.bytes.div_ceil(size_of::<Limb>())
    }
}

#[cfg(feature = "secret")]
impl SecretRing {
    pub fn modulus(&self) -> &[Limb] {
        with_engine!(&*self.engine, engine => engine.modulus())
    }

    /// Replaces `a` with `a - b`.
    pub fn sub(&self, a: &mut [Limb], b: &[Limb]) {
        with_engine!(&*self.engine, engine => engine.sub(a, b));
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
            self.mul(a, None);
            if super::pow::bits_at(exponent, place, 1) == 1 {
                self.mul(a, Some(&base));
            }
        }
    }
}

/// Calls `work` with scratch for `engine`, and wipes that afterwards.
#[inline]
fn with_scratch<E: ConstantTime>(engine: &E, work: impl FnOnce(&mut [Limb])) {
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
fn constants<E: ConstantTime>(engine: &E, known: u64) -> (Wiped, Wiped) {
    let (mut one, radix_bits) = (Wiped::zeroed(engine.width()), engine.radix_bits());
    engine.load(&mut one, &power_of_two(known, engine.len()));
    (known..radix_bits).for_each(|_| engine.add(&mut one, None));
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
