//! A product of powers, whose terms share one chain of squares.
//!
//! Straus's method gives each term its own sliding windows and table. Pippenger's has no tables: for each window of
//! bits it sorts the bases into buckets by their digit, which wins once there are more terms than a table repays.

use super::sliding::{Window, fill_table};
use super::{bits_at, entry};
use crate::limbs::bit_len;
use crate::limbs::modular::engine::{Engine, with_elements};
use crate::system::Limb;
use alloc::{collections::BinaryHeap, vec::Vec};

/// A base and its exponent.
pub type Term<'a> = (&'a [Limb], &'a [Limb]);

/// The count of the sorted `terms` that have a bit at `place` or above, given that of a higher place.
fn reaching(terms: &[Term<'_>], place: u64, known: usize) -> usize {
    known + terms[known..].iter().take_while(|(_, exponent)| bit_len(exponent) > place).count()
}

/// Writes the remainder of the product of the powers.
#[inline]
pub fn pow(engine: &dyn Engine, remainder: &mut [Limb], terms: &[Term<'_>]) {
    // With the longest exponent first, each place concerns only a prefix. A heap sorts in a tenth of the usual code.
    let order =
        BinaryHeap::from_iter(terms.iter().enumerate().map(|(index, (_, exponent))| (bit_len(exponent), index)));
    let terms: &[_] = &order.into_sorted_vec().iter().rev().map(|&(_, index)| terms[index]).collect::<Vec<_>>();
    let windows: Vec<_> = terms.iter().map(|(_, exponent)| Window::best(exponent)).collect();
    let straus_cost: u64 = windows.iter().map(|(_, products)| products).sum();
    let bits = terms.iter().map(|(_, exponent)| bit_len(exponent)).max().unwrap_or(0);
    // A digit takes a product for each term. Filling a bucket saves one, and summing it takes two.
    let cost = |size: u32| {
        let digits = |bits: u64| bits.div_ceil(size.into());
        terms.iter().map(|(_, exponent)| digits(bit_len(exponent))).sum::<u64>() + (digits(bits) << size)
    };
    let sizes = 1..=terms.len().max(1).ilog2().min(16);
    match sizes.map(|size| (cost(size), size)).min().filter(|&(cost, _)| cost < straus_cost) {
        Some((_, size)) => pippenger(engine, remainder, terms, bits, size),
        None => straus(engine, remainder, terms, &windows),
    }
}

#[inline]
fn straus(engine: &dyn Engine, remainder: &mut [Limb], terms: &[Term<'_>], windows: &[(Window, u64)]) {
    let width = engine.width();
    let entries: usize = windows.iter().map(|(window, _)| window.entries()).sum();
    with_elements(engine, 1 + entries, |elements, scratch| {
        let (element, mut tables) = elements.split_at_mut(width);
        let mut pending = Vec::with_capacity(terms.len());
        for (&(base, exponent), (window, _)) in terms.iter().zip(windows) {
            let table;
            (table, tables) = tables.split_at_mut(window.entries() * width);
            engine.enter(element, base);
            fill_table(engine, table, element, scratch);
            let mut windows = window.over(exponent);
            pending.push((windows.next(), windows, &*table));
        }
        let (mut product, mut begun) = (Running::new(element), 0);
        let top = pending.iter().filter_map(|(next, ..)| next.map(|(place, _)| place)).max().unwrap_or(0);
        for place in (0..=top).rev() {
            product.square(engine, scratch);
            begun = reaching(terms, place, begun);
            for (next, windows, table) in &mut pending[..begun] {
                if let Some((_, index)) = next.filter(|&(at, _)| at == place) {
                    product.mul(engine, entry(table, index, width), scratch);
                    *next = windows.next();
                }
            }
        }
        product.leave(engine, remainder, scratch);
    });
}

/// The exponents have up to `bits` bits, which are taken `size` at a time.
#[inline]
fn pippenger(engine: &dyn Engine, remainder: &mut [Limb], terms: &[Term<'_>], bits: u64, size: u32) {
    let width = engine.width();
    with_elements(engine, terms.len() + 1 + (1 << size), |elements, scratch| {
        let (bases, rest) = elements.split_at_mut(terms.len() * width);
        bases.chunks_exact_mut(width).zip(terms).for_each(|(element, (base, _))| engine.enter(element, base));
        let mut running: Vec<_> = rest.chunks_exact_mut(width).map(Running::new).collect();
        let [product, upper, buckets @ ..] = &mut running[..] else { unreachable!("there are three or more") };
        let mut begun = 0;
        for start in (0..bits.div_ceil(size.into())).rev().map(|window| window * u64::from(size)) {
            (0..size).for_each(|_| product.square(engine, scratch));
            begun = reaching(terms, start, begun);
            for (base, (_, exponent)) in bases.chunks_exact(width).zip(&terms[..begun]) {
                if let Some(bucket) = (bits_at(exponent, start, size) as usize).checked_sub(1) {
                    buckets[bucket].mul(engine, base, scratch);
                }
            }
            // `upper` is the product of the buckets from digit d up, so each bucket is counted once for each d.
            for bucket in buckets.iter_mut().rev() {
                bucket.take().into_iter().for_each(|bucket| upper.mul(engine, bucket, scratch));
                upper.get().into_iter().for_each(|upper| product.mul(engine, upper, scratch));
            }
            upper.take();
        }
        product.leave(engine, remainder, scratch);
    });
}

/// A product so far. While it is empty it stands for one, and costs nothing to square or to multiply.
pub struct Running<'a> {
    element: &'a mut [Limb],
    is_empty: bool,
}

impl<'a> Running<'a> {
    pub fn new(element: &'a mut [Limb]) -> Self {
        Running { element, is_empty: true }
    }

    fn get(&self) -> Option<&[Limb]> {
        (!self.is_empty).then_some(self.element)
    }

    fn take(&mut self) -> Option<&[Limb]> {
        (!core::mem::replace(&mut self.is_empty, true)).then_some(self.element)
    }

    #[inline]
    pub fn square(&mut self, ring: &dyn Engine, scratch: &mut [Limb]) {
        if !self.is_empty {
            ring.square(self.element, scratch);
        }
    }

    #[inline]
    pub fn mul(&mut self, ring: &dyn Engine, factor: &[Limb], scratch: &mut [Limb]) {
        match core::mem::replace(&mut self.is_empty, false) {
            true => self.element.copy_from_slice(factor),
            false => ring.mul(self.element, factor, scratch),
        }
    }

    pub fn leave(&mut self, engine: &dyn Engine, remainder: &mut [Limb], scratch: &mut [Limb]) {
        if self.is_empty {
            engine.enter(self.element, &[1]);
        }
        engine.leave(remainder, self.element, scratch);
    }
}
