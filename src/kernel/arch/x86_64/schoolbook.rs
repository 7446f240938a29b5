//! Schoolbook products and squares with `mulx`, `adcx` and `adox`, put together from strips.

use super::chains::{self, ADD, REPLACE, row};
use super::has_carry_chains;
use super::strips::{MAX_WIDTH, next_width, strip, unrolled, unrolled_square};
use crate::kernel::portable;
use crate::system::Limb;

/// As [`portable::mul`]. Neither operand is empty.
pub fn mul(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    assert!(!long.is_empty() && !short.is_empty() && product.len() == long.len() + short.len());
    if !has_carry_chains() {
        return portable::mul(product, long, short);
    }
    let (product, len, long) = (product.as_mut_ptr(), long.len(), long.as_ptr());
    // SAFETY: the CPU has the instructions. Each row or strip ends `len` limbs above its own limbs of `short`.
    unsafe {
        // A strip of two limbs would spend most of its time on its edges, unless there is little else.
        if short.len() == 1 || short.len() == 2 && len > 4 {
            *product.add(len) = row::<REPLACE>(product, long, len, short[0], 0);
            if let &[_, high] = short {
                *product.add(len + 1) = row::<ADD>(product.add(1), long, len, high, 0);
            }
            return;
        }
        let mut done = next_width(short.len());
        by_width!(done, WIDTH in 2 3 4 5 6 7 8 => strip::<WIDTH, false, false>(product, short.as_ptr(), long, len));
        while done < short.len() {
            let (width, out, a) = (next_width(short.len() - done), product.add(done), short.as_ptr().add(done));
            by_width!(width, WIDTH in 4 5 6 7 8 => strip::<WIDTH, true, false>(out, a, long, len));
            done += width;
        }
    }
}

/// As [`portable::mul_unrolled`].
#[cfg_attr(not(compact), inline(always))]
pub fn mul_unrolled(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    assert!(a.len() == b.len() && product.len() == 2 * a.len());
    if a.len() <= 2 || !has_carry_chains() {
        return portable::mul_unrolled(product, a, b);
    }
    // SAFETY: the CPU has the instructions, and the lengths were checked.
    unsafe {
        match (product.as_mut_ptr(), a.as_ptr(), b.as_ptr(), a.len()) {
            (out, a, b, len @ 4..) if a == b => by_width!(len, LEN in 4 5 6 7 8 => unrolled_square::<LEN>(out, a)),
            (out, a, b, len) => by_width!(len, LEN in 3 4 5 6 7 8 => unrolled::<LEN>(out, a, b)),
        }
    }
}

/// As [`portable::square`]: twice the products `a[i] * a[j]` with `i < j`, plus the squares of the limbs.
pub fn square(product: &mut [Limb], a: &[Limb]) {
    assert!(product.len() == 2 * a.len());
    if a.len() <= MAX_WIDTH || !has_carry_chains() {
        return portable::square(product, a);
    } else if a.len() == MAX_WIDTH + 1 {
        // SAFETY: the CPU has the instructions, and the lengths were checked.
        return unsafe { unrolled_square::<{ MAX_WIDTH + 1 }>(product.as_mut_ptr(), a.as_ptr()) };
    }
    let len = a.len();
    (product[0], product[2 * len - 1]) = (0, 0);
    let (product, a) = (product.as_mut_ptr(), a.as_ptr());
    // SAFETY: the CPU has the instructions. No strip is wider than it has rows, so each ends by limb `2 * len - 1`.
    unsafe {
        strip::<MAX_WIDTH, false, true>(product.add(1), a, a.add(1), len - 1);
        for done in (MAX_WIDTH..len - 1).step_by(MAX_WIDTH) {
            let (out, a, rows) = (product.add(2 * done + 1), a.add(done), len - done - 1);
            by_width!(rows.min(MAX_WIDTH), WIDTH in 1 2 3 4 5 6 7 8 => strip::<WIDTH, true, true>(out, a, a.add(1), rows));
        }
        chains::double_and_add_squares(product, a, len);
    }
}
