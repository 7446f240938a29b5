//! The integers modulo any number, and the choice of engines for them.
//!
//! Montgomery's engines need an odd modulus, so m·2^k has two parts: one modulo m, and one modulo 2^k. An element of the
//! ring is an element of each part, one after the other.

use super::engine::{
    Barrett, Engine, Float, Ifma, Ladder, Limbs, Products, Word, Wrapping, with_elements, with_scratch,
};
use super::pow::comb::Comb;
use super::pow::product::{self, Term};
use super::pow::{lucas, rising, sliding};
use super::{Pair, Short, Thresholds};
use crate::kernel::{self, LIMB_BITS, Limb, LimbVec, sync::Shared};
use crate::limbs::div::Divisor;
use crate::limbs::{add_assign, bit_len, fits, hensel, mul, owned, sub_assign, trimmed};
use alloc::vec::Vec;

/// How many products a ring will serve, which decides what set-up they repay.
#[derive(Clone, Copy)]
pub enum Uses {
    About(u64),
    Many,
}

/// The engines that thresholds choose among. Where two apply, the later wins.
#[cfg(feature = "cli")]
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Choice {
    /// Montgomery's form on limbs.
    Limbs,
    /// The same on digits in floats.
    Float,
    /// The same on digits of 52 bits.
    Ifma,
    /// Plain remainders.
    Barrett,
}

#[derive(Clone)]
enum AnyEngine {
    Word(Word<1>),
    Pair(Word<2>),
    Limbs(Limbs<Ladder>),
    Float(Float),
    Ifma(Ifma),
    Barrett(Barrett),
    Wrapping(Wrapping),
}

/// Evaluates `$body` with `$engine` bound to the engine in `$any`, so that the choice is made once for all its products.
macro_rules! with_engine {
    ($any:expr, $engine:ident => $body:expr) => {
        match $any {
            AnyEngine::Word($engine) => $body,
            AnyEngine::Pair($engine) => $body,
            AnyEngine::Limbs($engine) => $body,
            AnyEngine::Float($engine) => $body,
            AnyEngine::Ifma($engine) => $body,
            AnyEngine::Barrett($engine) => $body,
            AnyEngine::Wrapping($engine) => $body,
        }
    };
}

impl AnyEngine {
    /// The fastest engine for a modulus that is odd, or else long enough for Barrett's.
    fn new(modulus: &[Limb], uses: Uses, thresholds: &Thresholds, divisor: impl FnOnce() -> Shared<Divisor>) -> Self {
        let (len, bits) = (modulus.len(), bit_len(modulus));
        let repays_table = !matches!(uses, Uses::About(products) if products < thresholds.float_products);
        if len == 1 {
            AnyEngine::Word(Word::new(modulus))
        } else if len == 2 {
            AnyEngine::Pair(Word::new(modulus))
        } else if len >= thresholds.barrett {
            AnyEngine::Barrett(Barrett::new(modulus, divisor()))
        } else if len >= thresholds.ifma
            && let Some(ifma) = Ifma::new(modulus)
        {
            AnyEngine::Ifma(ifma)
        } else if len >= thresholds.float
            && repays_table
            && let Some(float) = Float::new(modulus, bits)
        {
            AnyEngine::Float(float)
        } else {
            AnyEngine::Limbs(Limbs::new(modulus, Ladder(thresholds.ladder)))
        }
    }

    #[inline]
    fn width(&self) -> usize {
        with_engine!(self, engine => engine.width())
    }

    fn len(&self) -> usize {
        with_engine!(self, engine => engine.len())
    }
}

/// An operation of one engine on an element, and perhaps another.
type Step<'a> = dyn Fn(&AnyEngine, &mut [Limb], Option<&[Limb]>) + 'a;

/// The part modulo 2^k.
#[derive(Clone)]
struct Even {
    /// Always [`AnyEngine::Wrapping`].
    engine: AnyEngine,
    /// The odd factor m, and 1/m modulo 2^k.
    odd: LimbVec,
    inverse: LimbVec,
}

#[derive(Clone)]
pub struct Ring {
    first: AnyEngine,
    even: Option<Even>,
}

impl Ring {
    /// The ring for `modulus`, which is not zero. `divisor` prepares that, and is called only if it is needed.
    pub fn new(modulus: &[Limb], uses: Uses, divisor: impl FnOnce() -> Shared<Divisor>) -> Ring {
        Ring::by_thresholds(modulus, uses, Thresholds::current(), divisor)
    }

    /// [`Ring::new`] with other thresholds than the tier's.
    pub fn by_thresholds(
        modulus: &[Limb],
        uses: Uses,
        thresholds: &Thresholds,
        divisor: impl FnOnce() -> Shared<Divisor>,
    ) -> Ring {
        let zeros = modulus.iter().position(|&limb| limb != 0).expect("the modulus is not zero");
        let bits = (zeros * LIMB_BITS) as u64 + u64::from(modulus[zeros].trailing_zeros());
        if bits == 0 || zeros == 0 && modulus.len() >= thresholds.barrett.max(3) {
            return Ring { first: AnyEngine::new(modulus, uses, thresholds, divisor), even: None };
        }
        let (odd, wrapping) = (owned::shr(modulus, bits), Wrapping { bits });
        let first = AnyEngine::new(&odd, uses, thresholds, || Shared::new(Divisor::for_products(&odd)));
        let inverse = hensel::inverse(&odd, wrapping.len());
        Ring { first, even: Some(Even { engine: AnyEngine::Wrapping(wrapping), odd, inverse }) }
    }

    /// The engine for the odd part, if thresholds chose it.
    #[cfg(feature = "cli")]
    pub fn choice(&self) -> Option<Choice> {
        match self.first {
            AnyEngine::Limbs(_) => Some(Choice::Limbs),
            AnyEngine::Float(_) => Some(Choice::Float),
            AnyEngine::Ifma(_) => Some(Choice::Ifma),
            AnyEngine::Barrett(_) => Some(Choice::Barrett),
            AnyEngine::Word(_) | AnyEngine::Pair(_) | AnyEngine::Wrapping(_) => None,
        }
    }

    /// The element for zero, if the ring is short enough.
    pub fn short_zero(&self) -> Option<Short> {
        let twos = match &self.even {
            Some(Even { engine: AnyEngine::Wrapping(Wrapping { bits }), .. }) => *bits,
            _ => 0,
        };
        match self.first {
            AnyEngine::Word(Word(odd)) if twos <= LIMB_BITS as u64 => Some(Short { parts: [0; 2], odd, twos }),
            _ => None,
        }
    }

    /// The element for zero, if the modulus is odd and has two words.
    pub fn pair_zero(&self) -> Option<Pair> {
        match (&self.first, &self.even) {
            (&AnyEngine::Pair(Word(ring)), None) => Some(Pair { element: [0; 2], ring }),
            _ => None,
        }
    }

    fn engines(&self) -> impl Iterator<Item = &AnyEngine> {
        [Some(&self.first), self.even.as_ref().map(|even| &even.engine)].into_iter().flatten()
    }

    /// Words in an element.
    pub fn width(&self) -> usize {
        self.engines().map(AnyEngine::width).sum()
    }

    /// Writes the least number that has the remainder which `part` writes for each engine.
    ///
    /// That is x + m·((y - x) / m mod 2^k), for x modulo m and y modulo 2^k.
    fn join(&self, part: &mut dyn FnMut(&AnyEngine, &mut [Limb])) -> LimbVec {
        let len = self.first.len();
        let mut x = LimbVec::for_overwrite(len);
        part(&self.first, &mut x);
        if let Some(Even { engine: even @ AnyEngine::Wrapping(wrapping), odd, inverse }) = &self.even {
            let mut joined = LimbVec::for_overwrite(len + wrapping.len());
            with_elements(wrapping, 2, |elements, scratch| {
                let (difference, steps) = elements.split_at_mut(wrapping.len());
                part(even, difference);
                let _wrapped = sub_assign(difference, &x[..len.min(wrapping.len())]);
                wrapping.mul(difference, inverse, scratch);
                wrapping.leave(steps, difference, scratch);
                mul::mul(&mut joined, odd, steps);
            });
            fits(add_assign(&mut joined, &x));
            x = joined;
        }
        x.trim();
        x
    }

    /// Calls `step` with each engine and its parts of `a` and `b`.
    #[inline]
    fn in_parts(&self, a: &mut [Limb], b: Option<&[Limb]>, step: impl Fn(&AnyEngine, &mut [Limb], Option<&[Limb]>)) {
        match &self.even {
            None => step(&self.first, a, b),
            Some(even) => self.in_two_parts(even, a, b, &step),
        }
    }

    fn in_two_parts(&self, even: &Even, a: &mut [Limb], b: Option<&[Limb]>, step: &Step<'_>) {
        let (a, a_even) = a.split_at_mut(self.first.width());
        let (b, b_even) = b.map(|b| b.split_at(a.len())).unzip();
        step(&self.first, a, b);
        step(&even.engine, a_even, b_even);
    }

    /// Writes the element for `x`.
    pub fn enter(&self, element: &mut [Limb], x: &[Limb]) {
        self.in_parts(element, None, |any, element, _| with_engine!(any, engine => engine.enter(element, x)));
    }

    /// The least number that `element` stands for.
    pub fn leave(&self, mut element: &[Limb]) -> LimbVec {
        self.join(&mut |any, remainder| leave(any, remainder, split_part(&mut element, any)))
    }

    /// Whether `element` stands for zero.
    pub fn is_zero(&self, mut element: &[Limb]) -> bool {
        self.engines().all(|any| {
            kernel::with_scratch(any.len(), |remainder| {
                leave(any, remainder, split_part(&mut element, any));
                trimmed(remainder).is_empty()
            })
        })
    }

    /// Replaces `a` with `a * b`, or `a * a` if there is no `b`.
    #[inline]
    pub fn mul(&self, a: &mut [Limb], b: Option<&[Limb]>) {
        self.in_parts(a, b, mul);
    }

    /// Replaces `a` with `a + b`.
    #[inline]
    pub fn add(&self, a: &mut [Limb], b: &[Limb]) {
        self.in_parts(a, Some(b), add);
    }

    /// Replaces `a` with `a - b`.
    #[inline]
    pub fn sub(&self, a: &mut [Limb], b: &[Limb]) {
        self.in_parts(a, Some(b), sub);
    }

    /// The remainder of `base` to the power `exponent`.
    pub fn pow(&self, base: &[Limb], exponent: &[Limb]) -> LimbVec {
        let is_long = bit_len(exponent) >= rising::FEWEST_BITS;
        self.join(&mut |any, remainder| match any {
            AnyEngine::Word(engine) if is_long => rising::pow(engine, remainder, base, exponent),
            AnyEngine::Pair(engine) if is_long => rising::pow(engine, remainder, base, exponent),
            AnyEngine::Wrapping(engine) => sliding::pow(engine, remainder, base, &engine.shorten(base, exponent)),
            _ => with_engine!(any, engine => sliding::pow(engine, remainder, base, exponent)),
        })
    }

    /// The remainder of the product of the powers.
    pub fn pow_product(&self, terms: &mut [Term<'_>]) -> LimbVec {
        product::sort(terms);
        self.join(&mut |any, remainder| {
            let (exponents, mut shortened): (Vec<_>, Vec<_>);
            let mut terms = &*terms;
            if let AnyEngine::Wrapping(engine) = any {
                exponents = terms.iter().map(|(base, exponent)| engine.shorten(base, exponent)).collect();
                shortened = terms.iter().zip(&exponents).map(|(&(base, _), exponent)| (base, &exponent[..])).collect();
                product::sort(&mut shortened);
                terms = &shortened;
            }
            with_engine!(any, engine => product::pow(engine, remainder, terms));
        })
    }

    /// As [`lucas::terms`], on elements.
    pub fn lucas_terms(&self, mut low: &mut [Limb], mut high: &mut [Limb], k: &[Limb]) {
        for any in self.engines() {
            let parts = low.split_off_mut(..any.width()).zip(high.split_off_mut(..any.width()));
            let (low, high) = parts.expect("an element has a part for each engine");
            with_engine!(any, engine => lucas::terms(engine, low, high, k));
        }
    }

    /// The tables of `base` for exponents of up to `bits` bits, one for each part.
    pub fn combs(&self, base: &[Limb], bits: u64) -> Vec<Comb> {
        self.engines().map(|any| with_engine!(any, engine => Comb::new(engine, base, bits))).collect()
    }

    /// The remainder of the power, from [`Ring::combs`] that cover `exponent`.
    pub fn pow_by_combs(&self, combs: &[Comb], exponent: &[Limb]) -> LimbVec {
        let mut combs = combs.iter();
        self.join(&mut |any, remainder| {
            let comb = combs.next().expect("each part has a comb");
            with_engine!(any, engine => comb.pow(engine, remainder, exponent));
        })
    }
}

/// Takes the part for `engine` off the start of `element`.
fn split_part<'a>(element: &mut &'a [Limb], engine: &AnyEngine) -> &'a [Limb] {
    element.split_off(..engine.width()).expect("an element has a part for each engine")
}

fn leave(any: &AnyEngine, remainder: &mut [Limb], element: &[Limb]) {
    with_engine!(any, engine => with_scratch(engine, |scratch| engine.leave(remainder, element, scratch)));
}

fn mul(any: &AnyEngine, a: &mut [Limb], b: Option<&[Limb]>) {
    with_engine!(any, engine => with_scratch(engine, |scratch| match b {
        Some(b) => engine.mul(a, b, scratch),
        None => engine.square(a, scratch),
    }));
}

fn add(any: &AnyEngine, a: &mut [Limb], b: Option<&[Limb]>) {
    with_engine!(any, engine => engine.add(a, b));
}

fn sub(any: &AnyEngine, a: &mut [Limb], b: Option<&[Limb]>) {
    with_engine!(any, engine => engine.sub(a, b.expect("a difference has two operands")));
}
