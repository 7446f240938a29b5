//! Powers by fixed windows, in constant time: every window, zero or not, takes a scan of the table and a product.

use super::{bits_at, entry};
use crate::kernel;
use crate::limbs::modular::engine::{Montgomery, Products, with_elements};
use crate::system::{Limb, secret};

/// The most bits in a window.
const WIDEST: u32 = 6;

/// The size of window that costs least: a product for each entry, and for each window a product and a scan.
pub fn window_size(exponent_bits: u64, entries_scanned_per_product: u64) -> u32 {
    let product = u128::from(entries_scanned_per_product);
    let cost = |&size: &u32| {
        let (entries, windows) = (1 << size, u128::from(exponent_bits.div_ceil(size.into())));
        entries * product + windows * (product + entries)
    };
    (1..=WIDEST).min_by_key(cost).unwrap_or(1)
}

/// Fills `table` with the powers of its second element, given the first two.
pub fn fill_table<P: Products + ?Sized>(ring: &P, table: &mut [Limb], scratch: &mut [Limb]) {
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

/// Raises `element` to the power `exponent`, of `bits` bits, at least one. `one` is the element for 1.
pub fn pow<E: Montgomery + ?Sized>(engine: &E, element: &mut [Limb], exponent: &[Limb], bits: u64, one: &[Limb]) {
    let (width, size) = (engine.width(), window_size(bits, 8 * engine.modulus().len() as u64 + 8));
    let masks = &mut [0; 1 << WIDEST][..1 << size];
    with_elements(engine, 2 + (1 << size), |elements, scratch| {
        let (pair, table) = elements.split_at_mut(2 * width);
        let (power, factor) = pair.split_at_mut(width);
        table[..width].copy_from_slice(one);
        table[width..2 * width].copy_from_slice(element);
        fill_table(engine, table, scratch);

        let mut select = |chosen: &mut [Limb], window: u64| {
            kernel::select(chosen, table, bits_at(exponent, window * u64::from(size), size), masks);
        };
        let top = (bits - 1) / u64::from(size);
        select(power, top);
        for window in (0..top).rev() {
            select(factor, window);
            (0..size).for_each(|_| engine.square(power, scratch));
            engine.mul(power, factor, scratch);
        }
        element.copy_from_slice(power);
        secret::wipe(elements);
        secret::wipe(scratch);
    });
    secret::wipe(masks);
}
