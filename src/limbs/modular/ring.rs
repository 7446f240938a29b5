//! The integers modulo any number, and the choice of engines for them.
//!
//! Montgomery's engines need an odd modulus, so m·2^k has two parts: one modulo m, and one modulo 2^k. An element of the
//! ring is an element of each part, one after the other.

use super::engine::{self, AnyEngine, Arithmetic, Barrett, Engine, Products, Uses, Word, Wrapping, with_engine};
use super::pow::comb::Comb;
use super::pow::product::{self, Term};
use super::pow::sliding::{self, Head};
use super::pow::{lucas, rising};
use super::short::{Short, Unrolled};
use crate::limbs::div::Divisor;
use crate::limbs::{add_assign, bit_len, fits, hensel, mul, owned, sub_assign, trailing_zeros, trimmed};
use crate::profile::{self, NEVER, reaches};
use crate::system::{self, LIMB_BITS, Limb, LimbVec, sync::Shared};
use alloc::vec::Vec;

/// The part modulo m. For Barrett's engine that is the whole modulus, unless it ends in a whole limb of zeros.
#[derive(Clone)]
enum First {
    Montgomery(AnyEngine),
    Barrett(Barrett),
}

/// The part modulo 2^k.
#[derive(Clone)]
struct Even {
    engine: Wrapping,
    /// The odd factor m, and 1/m modulo 2^k.
    odd: LimbVec,
    inverse: LimbVec,
}

#[derive(Clone)]
pub struct Ring {
    first: First,
    even: Option<Even>,
}

/// An operation of one engine on its part of an element, and of another if there is one.
type Step<'a> = dyn Fn(&dyn Engine, &mut [Limb], &[Limb]) + 'a;

/// Defines methods that run `$step` on each part. Short moduli notice every call, so theirs goes straight to the limbs.
macro_rules! in_parts {
    ($($(#[$doc:meta])* fn $name:ident($a:ident $(, $b:ident)?) = |$engine:ident| $step:expr;)*) => {$(
        $(#[$doc])*
        pub fn $name(&self, $a: &mut [Limb] $(, $b: &[Limb])?) {
            match self {
                Ring { first: First::Montgomery(AnyEngine::Limbs($engine)), even: None } => $step,
                _ => self.in_parts($a, in_parts!(@or_none $($b)?), &|$engine, $a, _b| { $(let $b = _b;)? $step }),
            }
        }
    )*};
    (@or_none) => { &[] };
    (@or_none $b:ident) => { $b };
}

impl Ring {
    /// The ring for `modulus`, which is not zero. `divisor` prepares that, and is called only if it is needed.
    pub fn new(modulus: &[Limb], uses: Uses, divisor: &dyn Fn() -> Shared<Divisor>) -> Ring {
        let (profile, bits) = (profile::current(), trailing_zeros(modulus).expect("the modulus is not zero"));
        if reaches!(modulus.len(), profile.modular.barrett) && modulus[0] != 0 {
            Ring { first: First::Barrett(Barrett::new(modulus, divisor())), even: None }
        } else if bits == 0 {
            Ring { first: First::Montgomery(AnyEngine::new(modulus, bit_len(modulus), uses)), even: None }
        } else {
            let (odd, engine) = (owned::shr(modulus, bits), Wrapping { bits });
            let first = Ring::new(&odd, uses, &|| Shared::new(Divisor::for_products(&odd))).first;
            Ring { first, even: Some(Even { engine, inverse: hensel::inverse(&odd, engine.len()), odd }) }
        }
    }

    /// The engine for the odd part, unless that is Barrett's.
    #[inline]
    pub fn montgomery(&self) -> Option<&AnyEngine> {
        if let First::Montgomery(any) = &self.first { Some(any) } else { None }
    }

    #[inline]
    pub fn short(&self) -> Short {
        match (self.montgomery(), self.even.as_ref().map_or(0, |even| even.engine.bits)) {
            (Some(&AnyEngine::Word(Word(odd))), twos) if twos <= LIMB_BITS as u64 => Short::Word(odd),
            (Some(&AnyEngine::Double(Word(odd))), 0) => Short::Double(odd),
            (Some(engine), 0) => Unrolled::new(engine).map_or(Short::None, Short::Unrolled),
            _ => Short::None,
        }
    }

    fn first(&self) -> &dyn Engine {
        match &self.first {
            First::Montgomery(any) => any.plain(),
            First::Barrett(barrett) if profile::any!(|it| it.modular.barrett != NEVER) => barrett,
            First::Barrett(_) => unreachable!("no profile picks this engine"),
        }
    }

    /// Words in an element.
    #[inline]
    pub fn width(&self) -> usize {
        self.first().width() + self.even.as_ref().map_or(0, |even| even.engine.width())
    }

    /// The least number whose remainders `first` and `even` write for the two parts.
    ///
    /// That is x + m·((y - x) / m mod 2^k), for x modulo m and y modulo 2^k.
    #[inline]
    fn join(&self, first: impl FnOnce(&mut [Limb]), even: &dyn Fn(&Wrapping, &mut [Limb])) -> LimbVec {
        let mut x = LimbVec::for_overwrite(self.first().len());
        first(&mut x);
        if let Some(part) = &self.even {
            x = part.join(&x, even);
        }
        x.trim();
        x
    }

    fn in_parts(&self, a: &mut [Limb], b: &[Limb], step: &Step<'_>) {
        let Some(even) = &self.even else { return step(self.first(), a, b) };
        let (a, a_even) = a.split_at_mut(self.first().width());
        let (b, b_even) = b.split_at(a.len().min(b.len()));
        step(self.first(), a, b);
        step(&even.engine, a_even, b_even);
    }

    in_parts! {
        /// Replaces `a` with `a * b`.
        fn mul(a, b) = |engine| engine::with_scratch(engine, |scratch| engine.mul(a, b, scratch));
        /// Replaces `a` with `a * a`.
        fn square(a) = |engine| engine::with_scratch(engine, |scratch| engine.square(a, scratch));
        /// Replaces `a` with `a + b`.
        fn add(a, b) = |engine| engine.add(a, b);
        /// Replaces `a` with `a - b`.
        fn sub(a, b) = |engine| engine.sub(a, b);
    }

    /// Writes the element for `x`.
    pub fn enter(&self, element: &mut [Limb], x: &[Limb]) {
        self.in_parts(element, &[], &|engine, element, _| engine.enter(element, x));
    }

    /// The least number that `element` stands for.
    pub fn leave(&self, element: &[Limb]) -> LimbVec {
        let (first, even) = element.split_at(self.first().width());
        self.join(|x| leave(self.first(), x, first), &|engine, y| leave(engine, y, even))
    }

    /// Whether `element` stands for zero.
    pub fn is_zero(&self, element: &[Limb]) -> bool {
        let is_zero = |engine: &dyn Engine, element: &[Limb]| {
            system::with_scratch(engine.len(), |remainder| {
                leave(engine, remainder, element);
                trimmed(remainder).is_empty()
            })
        };
        let (first, rest) = element.split_at(self.first().width());
        is_zero(self.first(), first) && self.even.as_ref().is_none_or(|even| is_zero(&even.engine, rest))
    }

    /// The remainder of `base` to the power `exponent`, from the `head` if that helps.
    #[inline]
    pub fn pow(&self, base: &[Limb], exponent: &[Limb], head: Option<Head<'_>>) -> LimbVec {
        let (profile, bits) = (profile::current(), usize::try_from(bit_len(exponent)).unwrap_or(NEVER - 1));
        let first = |x: &mut [Limb]| match self.montgomery() {
            Some(&AnyEngine::Word(engine)) if reaches!(bits, profile.modular.rising_bits) => {
                rising::pow::<1>(engine, x, base, exponent)
            }
            Some(&AnyEngine::Double(engine)) if reaches!(bits, profile.modular.rising_bits) => {
                rising::pow::<2>(engine, x, base, exponent)
            }
            Some(any) => {
                with_engine!(any, Word | Double | Limbs or plain, engine => sliding::pow(engine, x, base, exponent, head))
            }
            None => sliding::pow(self.first(), x, base, exponent, head),
        };
        self.join(first, &|engine, y| {
            sliding::pow::<dyn Engine>(engine, y, base, &engine.shorten(base, exponent), None)
        })
    }

    /// The remainder of the product of the powers.
    #[inline]
    pub fn pow_product(&self, terms: &[Term<'_>]) -> LimbVec {
        self.join(|x| product::pow(self.first(), x, terms), &|engine, y| {
            let exponents: Vec<_> = terms.iter().map(|(base, exponent)| engine.shorten(base, exponent)).collect();
            let terms: Vec<_> = terms.iter().zip(&exponents).map(|(&(base, _), short)| (base, &short[..])).collect();
            product::pow(engine, y, &terms);
        })
    }

    /// As [`lucas::terms`], on the elements of an odd modulus.
    #[inline]
    pub fn lucas_terms(&self, low: &mut [Limb], high: &mut [Limb], k: &[Limb]) {
        assert!(self.even.is_none());
        match self.montgomery() {
            Some(any) => with_engine!(any, Double | Limbs or plain, engine => lucas::terms(engine, low, high, k)),
            None => lucas::terms(self.first(), low, high, k),
        }
    }

    /// The tables of `base` for exponents of up to `bits` bits, one for each part.
    #[inline]
    pub fn combs(&self, base: &[Limb], bits: u64) -> Vec<Comb> {
        let even = self.even.as_ref().map(|even| Comb::new(&even.engine, base, bits));
        [Comb::new(self.first(), base, bits)].into_iter().chain(even).collect()
    }

    /// The remainder of the power, from [`Ring::combs`] that cover `exponent`.
    #[inline]
    pub fn pow_by_combs(&self, combs: &[Comb], exponent: &[Limb]) -> LimbVec {
        self.join(|x| combs[0].pow(self.first(), x, exponent), &|engine, y| combs[1].pow(engine, y, exponent))
    }
}

impl Even {
    #[inline]
    fn join(&self, x: &[Limb], part: &dyn Fn(&Wrapping, &mut [Limb])) -> LimbVec {
        let (engine, mut joined) = (&self.engine, LimbVec::for_overwrite(x.len() + self.engine.len()));
        engine::with_elements(engine, 2, |elements, scratch| {
            let (difference, steps) = elements.split_at_mut(engine.len());
            part(engine, difference);
            let _wrapped = sub_assign(difference, &x[..x.len().min(engine.len())]);
            engine.mul(difference, &self.inverse, scratch);
            engine.leave(steps, difference, scratch);
            mul::mul(&mut joined, &self.odd, steps);
        });
        fits(add_assign(&mut joined, x));
        joined
    }
}

fn leave(engine: &dyn Engine, remainder: &mut [Limb], element: &[Limb]) {
    engine::with_scratch(engine, |scratch| engine.leave(remainder, element, scratch));
}
