//! The product of a long operand and a short one, a chunk of the long one at a time, and a square in halves.

use crate::limbs::{add_assign, fits};
use crate::system::{self, Limb};

type MulChunk<'a> = dyn Fn(&mut [Limb], &[Limb], &mut [Limb]) + 'a;

/// Writes `long * short` to `product`, with `mul_chunk(product, chunk, scratch)` writing each `chunk * short`.
///
/// Each chunk's product is written in place. It covers the top `short.len()` limbs of the sum so far, which are kept
/// in that much scratch and added back.
pub fn mul(
    product: &mut [Limb],
    long: &[Limb],
    short: &[Limb],
    chunk_len: usize,
    scratch: &mut [Limb],
    mul_chunk: &MulChunk<'_>,
) {
    let (overlap, scratch) = scratch.split_at_mut(short.len());
    for (index, chunk) in long.chunks(chunk_len).enumerate() {
        let product = &mut product[index * chunk_len..][..chunk.len() + short.len()];
        if index > 0 {
            overlap.copy_from_slice(&product[..short.len()]);
        }
        mul_chunk(product, chunk, scratch);
        if index > 0 {
            fits(add_assign(product, overlap));
        }
    }
}

type Mul<'a> = dyn Fn(&mut [Limb], &[Limb], &[Limb]) + 'a;

/// Writes `a * a` to `product`, as the squares of its halves and twice their product, each of which `mul` writes.
pub fn square(product: &mut [Limb], a: &[Limb], mul: &Mul<'_>) {
    let (low, high) = a.split_at(a.len() / 2);
    mul(&mut product[..2 * low.len()], low, low);
    mul(&mut product[2 * low.len()..], high, high);
    system::with_scratch(a.len(), |cross| {
        mul(cross, low, high);
        (0..2).for_each(|_| fits(add_assign(&mut product[low.len()..], cross)));
    });
}
