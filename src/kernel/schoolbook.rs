//! Schoolbook products and squares, each on the current tier.

use super::{Ifma, Limb, arch, ifma};

/// The longest operand that [`mul`] and [`square`] take at full speed on every tier.
pub const SCHOOLBOOK_MAX_LIMBS: usize = 256;

/// Writes `long * short` to `product`, which is as long as both together. Neither is empty.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn mul(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    if ifma::wins_product(long.len(), short.len())
        && let Some(ifma) = Ifma::current()
    {
        assert!(product.len() == long.len() + short.len());
        return ifma.mul_limbs(product, long, short);
    }
    arch::mul(product, long, short);
}

/// Writes `a * a` to `product`, which is twice as long. `a` is not empty.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn square(product: &mut [Limb], a: &[Limb]) {
    /// The length from which the products saved repay a second pass.
    const TRIANGLE_FROM: usize = 6;
    assert!(product.len() == 2 * a.len());
    if a.len() < TRIANGLE_FROM {
        return mul(product, a, a);
    }
    if ifma::wins_square(a.len())
        && let Some(ifma) = Ifma::current()
    {
        return ifma.square_limbs(product, a);
    }
    arch::square(product, a);
}

/// Whether a product by `short` limbs is faster with the other operand cut to [`SCHOOLBOOK_MAX_LIMBS`].
#[inline]
pub fn mul_prefers_chunks(short: usize) -> bool {
    if Ifma::current().is_some() {
        return ifma::wins_product(SCHOOLBOOK_MAX_LIMBS, short);
    }
    // Several strips pass over each chunk while it is in the cache.
    short > 16
}
