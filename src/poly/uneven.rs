//! Products of polynomials whose coefficients differ too much in size to share one width of slot.
//!
//! Each factor is a sum of layers, whose terms are of about one size. A pair of layers is multiplied term by term, or
//! cut at its long gaps into runs that are packed, whichever is estimated to be faster. Layers with terms only at every
//! k-th degree are packed as polynomials in x^k.

use super::coefficient::{Sizes, to_big_int};
use super::schoolbook::{self, Term, pairs};
use super::{cost, kronecker};
use crate::BigInt;
use alloc::{vec, vec::Vec};
use num_integer::gcd;

/// Terms of about one size, lowest degree first. There is at least one.
pub struct Layer<'a> {
    terms: Vec<Term<'a>>,
    sizes: Sizes,
    /// The greatest common divisor of the gaps between degrees, or zero for one term.
    stride: usize,
}

impl<'a> Layer<'a> {
    /// The layers of a polynomial: terms of under 128 bits, and then up to four times as many in each.
    #[inline]
    pub fn split(coefficients: &'a [BigInt]) -> Vec<Layer<'a>> {
        let rank = |term: &Term| (term.coefficient.bits() / 32).max(1).ilog2() / 2;
        let mut ranks = [const { Vec::new() }; u64::BITS as usize / 2];
        for term in schoolbook::terms(coefficients) {
            ranks[rank(&term) as usize].push(term);
        }
        ranks.into_iter().filter(|terms| !terms.is_empty()).map(Layer::new).collect()
    }

    #[inline]
    fn new(terms: Vec<Term<'a>>) -> Layer<'a> {
        let sizes = Sizes::of(terms.iter().map(|term| term.coefficient));
        let stride = terms.windows(2).fold(0, |stride, pair| gcd(stride, pair[1].degree - pair[0].degree));
        Layer { terms, sizes, stride }
    }
}

/// A way to cut layers into runs and lay those out in slots.
#[derive(Clone, Copy)]
struct Cut {
    /// The degrees from one slot to the next.
    stride: usize,
    /// The most degrees from one term of a run to the next.
    max_gap: usize,
}

/// Neighbouring terms, with zeros between them.
struct Run<'a> {
    degree: usize,
    slots: Vec<&'a BigInt>,
}

impl Cut {
    /// The cuts to try: from runs that are all but dense, to whole layers.
    #[inline]
    fn candidates(a: &Layer, b: &Layer) -> impl Iterator<Item = Cut> {
        let stride = gcd(a.stride, b.stride).max(1);
        let span = span(&a.terms).max(span(&b.terms));
        core::iter::successors(Some(2 * stride), move |&gap| (gap < span).then(|| 4 * gap))
            .map(move |max_gap| Cut { stride, max_gap })
    }

    #[inline]
    fn groups<'a>(self, layer: &'a Layer) -> impl Iterator<Item = &'a [Term<'a>]> {
        layer.terms.chunk_by(move |low, high| high.degree - low.degree <= self.max_gap)
    }

    #[inline]
    fn slots(self, terms: &[Term]) -> usize {
        span(terms) / self.stride + 1
    }

    #[inline]
    fn runs<'a>(self, layer: &'a Layer) -> Vec<Run<'a>> {
        let lay_out = |terms: &[Term<'a>]| {
            let (degree, mut slots) = (terms[0].degree, vec![&BigInt::ZERO; self.slots(terms)]);
            terms.iter().for_each(|term| slots[(term.degree - degree) / self.stride] = term.coefficient);
            Run { degree, slots }
        };
        self.groups(layer).map(lay_out).collect()
    }

    /// The cost of [`add_product`](Self::add_product), as if each run were of its layer's mean length.
    #[inline]
    fn cost(self, a: &Layer, b: &Layer) -> u64 {
        let [(a_runs, a_slots), (b_runs, b_slots)] = [a, b]
            .map(|layer| self.groups(layer).fold((0, 0), |(runs, slots), terms| (runs + 1, slots + self.slots(terms))));
        let bits = kronecker::slot_bits(a.sizes, b.sizes);
        cost::kronecker(a_slots.div_ceil(a_runs), b_slots.div_ceil(b_runs), bits)
            .saturating_mul(a_runs as u64 * b_runs as u64)
    }

    /// Adds `a * b` to `sum`, or twice that.
    #[inline]
    fn add_product(self, sum: &mut [BigInt], a: &Layer, b: &Layer, twice: bool) {
        let bits = kronecker::slot_bits(a.sizes, b.sizes);
        let a_runs = self.runs(a);
        let b_runs = (!core::ptr::eq(a, b)).then(|| self.runs(b));
        for (a, b, mirrored) in pairs(&a_runs, b_runs.as_ref().unwrap_or(&a_runs)) {
            let places = sum[a.degree + b.degree..].iter_mut().step_by(self.stride);
            for (place, value) in places.zip(kronecker::mul(&a.slots, &b.slots, bits, to_big_int)) {
                schoolbook::add(place, value, twice || mirrored);
            }
        }
    }
}

/// The degrees from the first term to the last.
#[inline]
fn span(terms: &[Term]) -> usize {
    terms[terms.len() - 1].degree - terms[0].degree
}

/// The cost of the fastest product of two layers, and its cut unless it is the schoolbook.
#[inline]
fn choose(a: &Layer, b: &Layer) -> (u64, Option<Cut>) {
    let schoolbook = (cost::schoolbook(a.sizes, b.sizes), None);
    let cuts = Cut::candidates(a, b).map(|cut| (cut.cost(a, b), Some(cut)));
    cuts.fold(schoolbook, |best, other| if other.0 < best.0 { other } else { best })
}

/// The cost of [`add_product`], for a product that is not a square.
#[inline]
pub fn cost(a: &[Layer], b: &[Layer]) -> u64 {
    a.iter().flat_map(|a| b.iter().map(move |b| choose(a, b).0)).fold(0, u64::saturating_add)
}

/// Adds `a * b` to `sum`. One slice given twice is squared.
#[inline]
pub fn add_product(sum: &mut [BigInt], a: &[Layer], b: &[Layer]) {
    for (a, b, twice) in pairs(a, b) {
        match choose(a, b).1 {
            Some(cut) => cut.add_product(sum, a, b, twice),
            None => schoolbook::add_product(sum, &a.terms, &b.terms, twice),
        }
    }
}
