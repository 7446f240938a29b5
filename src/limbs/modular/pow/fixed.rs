//! Products of powers by fixed windows: every window, zero or not, takes an entry of its base's table and a product.

use super::{bits_at, entry};
use crate::kernel;
use crate::limbs::modular::engine::{Montgomery, Products, with_elements};
use crate::system::{Limb, secret};

/// The most bits in a window.
pub const WIDEST: u32 = 6;

/// The size of window that costs least: a product for each entry, and for each window a product and a scan.
#[inline]
pub fn window_size(exponent_bits: u64, entries_scanned_per_product: u64) -> u32 {
    let product = u128::from(entries_scanned_per_product);
    let cost = |&size: &u32| {
        let (entries, windows) = (1 << size, u128::from(exponent_bits.div_ceil(size.into())));
        entries * product + windows * (product + entries)
    };
    (1..=WIDEST).min_by_key(cost).unwrap_or(1)
}

/// Fills `table` with the powers of its second element, given the first two.
fn fill_table<P: Products + ?Sized>(ring: &P, table: &mut [Limb], scratch: &mut [Limb]) {
    let width = ring.width();
    for index in 2..table.len() / width {
        let (known, next) = table[..(index + 1) * width].split_at_mut(index * width);
        if index % 2 == 0 {
            next.copy_from_slice(entry(known, index / 2, width));
            ring.square(next, scratch);
        } else {
            next.copy_from_slice(entry(known, index - 1, width));
            ring.mul(next, entry(known, 1, width), scratch);
        }
    }
}

/// A base, and an exponent that has no more than so many bits.
#[derive(Clone, Copy)]
pub struct Term<'a> {
    pub base: &'a [Limb],
    pub exponent: &'a [Limb],
    pub bits: u64,
}

/// The entries of a table that are scanned in the time of one product.
pub fn scanned_per_product<E: Montgomery + ?Sized>(engine: &E) -> u64 {
    8 * engine.modulus().len() as u64 + 8
}

/// Replaces `power`, which is 1, with the product of the powers in `terms`, in constant time.
pub fn pow<E: Montgomery + ?Sized>(engine: &E, power: &mut [Limb], terms: &[Term<'_>]) {
    let bits = terms.iter().map(|term| term.bits).sum::<u64>() / terms.len().max(1) as u64;
    let size = window_size(bits, scanned_per_product(engine));
    let masks = &mut [[0]; 1 << WIDEST][..1 << size];
    by_windows(engine, power, terms, size, |chosen, table, term, place| {
        kernel::select(chosen, table, [bits_at(term.exponent, place, size)], masks);
    });
}

/// As [`pow`], with windows of this `size`. `choose` copies from a term's table the entry for its window at a place.
pub fn by_windows<P: Products + ?Sized>(
    engine: &P,
    power: &mut [Limb],
    terms: &[Term<'_>],
    size: u32,
    mut choose: impl FnMut(&mut [Limb], &[Limb], &Term<'_>, u64),
) {
    let (width, bits) = (engine.width(), terms.iter().map(|term| term.bits).max().unwrap_or(0));
    with_elements(engine, 2 + (terms.len() << size), |elements, scratch| {
        let (pair, tables) = elements.split_at_mut(2 * width);
        for (table, term) in tables.chunks_exact_mut(width << size).zip(terms) {
            table[..width].copy_from_slice(power);
            table[width..2 * width].copy_from_slice(term.base);
            fill_table(engine, table, scratch);
        }
        let ((product, factor), mut is_one) = (pair.split_at_mut(width), true);
        product.copy_from_slice(power);
        for place in (0..bits.div_ceil(size.into())).rev().map(|window| window * u64::from(size)) {
            (0..if is_one { 0 } else { size }).for_each(|_| engine.square(product, scratch));
            for (index, term) in terms.iter().enumerate().filter(|(_, term)| place < term.bits) {
                choose(if is_one { product } else { factor }, entry(tables, index, width << size), term, place);
                if !core::mem::take(&mut is_one) {
                    engine.mul(product, factor, scratch);
                }
            }
        }
        power.copy_from_slice(product);
        secret::wipe(elements);
        secret::wipe(scratch);
    });
}
