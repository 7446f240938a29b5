//! One power by sliding windows: a square for each bit, and a product for each window, which starts and ends with a one.

use super::{bits_at, entry};
use crate::limbs::bit_len;
use crate::limbs::modular::engine::{Engine, Products, with_elements};
use crate::system::{LIMB_BITS, Limb};

/// The start of a power: the base to the exponent without its low `rest` bits.
#[derive(Clone, Copy)]
pub struct Head<'a> {
    pub power: &'a [Limb],
    pub rest: u64,
}

/// Writes the remainder of `base` to the power `exponent`, where 0^0 is 1. It goes on from the `head`, if there is one.
pub fn pow<E: Engine + ?Sized>(
    engine: &E,
    remainder: &mut [Limb],
    base: &[Limb],
    exponent: &[Limb],
    head: Option<Head<'_>>,
) {
    let window = if base == [2] { Window(1) } else { Window::best(exponent).0 };
    with_elements(engine, 1 + window.entries(), |elements, scratch| {
        let (width, mut windows) = (engine.width(), window.over(exponent));
        let (power, table) = elements.split_at_mut(width);
        engine.enter(power, if exponent.is_empty() { &[1] } else { base });
        fill_table(engine, table, power, scratch);
        if let Some(head) = head {
            engine.enter(power, head.power);
            windows.end = head.rest;
        } else if let Some((_, index)) = windows.next() {
            power.copy_from_slice(entry(table, index, width));
        }
        if base == [2] {
            for bit in (0..windows.end).rev() {
                engine.square_and_double(power, bits_at(exponent, bit, 1) == 1, scratch);
            }
        } else {
            slide(engine, power, table, windows, scratch);
        }
        engine.leave(remainder, power, scratch);
    });
}

/// Takes `power` through the `windows` that are left, with the odd powers in `table`.
#[inline]
pub fn slide<P: Products + ?Sized>(
    ring: &P,
    power: &mut [Limb],
    table: &[Limb],
    mut windows: Windows<'_>,
    scratch: &mut [Limb],
) {
    while let done @ 1.. = windows.end {
        let window = windows.next();
        for _ in windows.end..done {
            ring.square(power, scratch);
        }
        let Some((_, index)) = window else { break };
        ring.mul(power, entry(table, index, ring.width()), scratch);
    }
}

/// Writes the odd powers of `base` to `table`. `base` is left squared, unless there is only one.
pub fn fill_table<P: Products + ?Sized>(ring: &P, table: &mut [Limb], base: &mut [Limb], scratch: &mut [Limb]) {
    let width = ring.width();
    table[..width].copy_from_slice(base);
    if table.len() > width {
        ring.square(base, scratch);
    }
    for start in (width..table.len()).step_by(width) {
        table.copy_within(start - width..start, start);
        ring.mul(&mut table[start..start + width], base, scratch);
    }
}

/// The most bits in a window.
#[derive(Clone, Copy)]
pub struct Window(u32);

impl Window {
    /// The size that takes the fewest products, and their count: those of the table, and one for each window.
    pub fn best(exponent: &[Limb]) -> (Window, u64) {
        /// A wider table saves under 1%, and takes twice the memory.
        const WIDEST: u32 = 8;
        let (bits, ones) = (bit_len(exponent), exponent.iter().map(|limb| u64::from(limb.count_ones())).sum::<u64>());
        let products = |size: u32| Window(size).entries() as u64 + ones.min(bits.div_ceil(u64::from(size) + 1));
        let wider = (2..=WIDEST).map(|size| (Window(size), products(size)));
        wider.fold((Window(1), ones), |best, other| if other.1 < best.1 { other } else { best })
    }

    /// The odd powers that its table holds.
    pub fn entries(self) -> usize {
        1 << (self.0 - 1)
    }

    /// The windows of `exponent`.
    pub fn over(self, exponent: &[Limb]) -> Windows<'_> {
        Windows { exponent, size: self.0, end: bit_len(exponent) }
    }
}

/// Yields, from the top down, the place of each window's lowest bit and its index in the table.
pub struct Windows<'a> {
    exponent: &'a [Limb],
    size: u32,
    /// The bits that are left.
    end: u64,
}

impl Iterator for Windows<'_> {
    type Item = (u64, usize);

    #[inline]
    fn next(&mut self) -> Option<(u64, usize)> {
        // Zeros are skipped by counting them, so that a window mispredicts one branch at most.
        while self.end > 0 {
            let start = self.end.saturating_sub(LIMB_BITS as u64 - 1);
            let Some(top) = bits_at(self.exponent, start, (self.end - start) as u32).checked_ilog2() else {
                self.end = start;
                continue;
            };
            let end = start + u64::from(top) + 1;
            let start = end.saturating_sub(self.size.into());
            let bits = bits_at(self.exponent, start, (end - start) as u32);
            self.end = start + u64::from(bits.trailing_zeros());
            return Some((self.end, (bits >> bits.trailing_zeros() >> 1) as usize));
        }
        None
    }
}
