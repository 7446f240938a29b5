//! Schoolbook multiplication: every limb times every limb, in the kernels.

use super::{is_square, longer_first, lopsided};
use crate::kernel::{self, Limb, SCHOOLBOOK_MAX_LIMBS};

/// Writes `long * short`, neither of them empty, to `product`.
pub fn mul(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    if is_square(long, short) {
        kernel::square(product, long);
    } else if long.len() <= SCHOOLBOOK_MAX_LIMBS || !kernel::mul_prefers_chunks(short.len()) {
        kernel::mul(product, long, short);
    } else {
        mul_in_chunks(product, long, short);
    }
}

#[inline(never)]
fn mul_in_chunks(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    let chunk_len = long.len().div_ceil(long.len().div_ceil(SCHOOLBOOK_MAX_LIMBS));
    kernel::with_scratch(short.len(), |scratch| {
        lopsided::mul(product, long, short, chunk_len, scratch, |product, chunk, _| {
            let (long, short) = longer_first(chunk, short);
            kernel::mul(product, long, short);
        });
    });
}
