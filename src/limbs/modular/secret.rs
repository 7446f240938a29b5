//! The integers modulo a secret odd number. No branch or address depends on it or on a value, only on their lengths.
//!
//! There is no division here, so a number enters by a product with R² mod m, and that comes from doubling.

use super::Thresholds;
use super::engine::{ConstantTime, Engine, Float, Ifma, Limbs, Products, Schoolbook, Word, with_elements};
use super::pow::fixed;
use crate::kernel::{LIMB_BITS, Limb, LimbVec, secret};
use crate::limbs::owned::split_shift;
use core::ops::{Deref, DerefMut};

const LIMB_BYTES: usize = size_of::<Limb>();

/// Limbs that are cleared when they are dropped.
#[derive(Clone)]
pub struct Wiped(LimbVec);

impl Wiped {
    pub fn zeroed(len: usize) -> Wiped {
        Wiped(LimbVec::zeroed(len))
    }

    /// The value of big-endian `bytes`, in as many limbs as they fill, or `len` if that is more.
    pub fn from_bytes(bytes: &[u8], len: usize) -> Wiped {
        let mut limbs = Wiped::zeroed(bytes.len().div_ceil(LIMB_BYTES).max(len));
        for (limb, bytes) in limbs.iter_mut().zip(bytes.rchunks(LIMB_BYTES)) {
            *limb = bytes.iter().fold(0, |above, &byte| above << 8 | Limb::from(byte));
        }
        limbs
    }

    /// The low `len` bytes, the most significant first.
    pub fn bytes(&self, len: usize) -> impl Iterator<Item = u8> {
        (0..len).rev().map(|index| (self[index / LIMB_BYTES] >> (index % LIMB_BYTES * 8)) as u8)
    }
}

impl Deref for Wiped {
    type Target = [Limb];

    fn deref(&self) -> &[Limb] {
        &self.0
    }
}

impl DerefMut for Wiped {
    fn deref_mut(&mut self) -> &mut [Limb] {
        &mut self.0
    }
}

impl Drop for Wiped {
    fn drop(&mut self) {
        secret::wipe(self);
    }
}

#[derive(Clone)]
enum AnyEngine {
    Word(Word<1>),
    Pair(Word<2>),
    Limbs(Limbs<Schoolbook>),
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
            AnyEngine::Limbs(Limbs::new(modulus, Schoolbook))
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
    engine: AnyEngine,
    /// The length of the modulus, whose top byte is not zero.
    bytes: usize,
    /// The elements for 1 and for R.
    one: Wiped,
    radix: Wiped,
}

impl SecretRing {
    /// The ring for an odd `modulus` of exactly so many `bytes`, in no more limbs than they need.
    pub fn new(modulus: &[Limb], bytes: usize) -> SecretRing {
        let engine = AnyEngine::new(modulus, 8 * bytes as u64);
        let (one, radix) = with_engine!(&engine, engine => constants(engine, 8 * (bytes as u64 - 1)));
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
        use super::engine::Montgomery;
        let mut element = Wiped::zeroed(self.one.len());
        with_engine!(&self.engine, engine => engine.load(&mut element, x));
        self.mul(&mut element, Some(&self.radix));
        element
    }

    /// The remainder that `element` stands for.
    pub fn leave(&self, element: &[Limb]) -> Wiped {
        let mut remainder = Wiped::zeroed(self.len());
        with_engine!(&self.engine, engine => with_scratch(engine, |scratch| engine.leave(&mut remainder, element, scratch)));
        remainder
    }

    /// Replaces `a` with `a * b`, or `a * a` if there is no `b`.
    pub fn mul(&self, a: &mut [Limb], b: Option<&[Limb]>) {
        with_engine!(&self.engine, engine => with_scratch(engine, |scratch| match b {
            Some(b) => engine.mul(a, b, scratch),
            None => engine.square(a, scratch),
        }));
    }

    /// Replaces `a` with `a + b`, or `a + a` if there is no `b`.
    pub fn add(&self, a: &mut [Limb], b: Option<&[Limb]>) {
        with_engine!(&self.engine, engine => engine.add(a, b));
    }

    /// Raises `a` to the power `exponent`, which is big-endian and of any length.
    pub fn pow(&self, a: &mut [Limb], exponent: &[u8]) {
        let (bits, exponent) = (8 * exponent.len().max(1) as u64, Wiped::from_bytes(exponent, 1));
        with_engine!(&self.engine, engine => fixed::pow(engine, a, &exponent, bits, &self.one));
    }

    fn len(&self) -> usize {
        self.bytes.div_ceil(LIMB_BYTES)
    }
}

/// Calls `work` with scratch for `engine`, and wipes that afterwards.
#[inline]
fn with_scratch<E: ConstantTime>(engine: &E, work: impl FnOnce(&mut [Limb])) {
    with_elements(engine, 0, |_, scratch| {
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
