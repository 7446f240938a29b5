//! Montgomery's reduction with `mulx`, `adcx` and `adox`, on the window and registers of [`super::strips`].
//!
//! `inverse` is -1/m modulo B = 2^64. No branch or address depends on a limb's value.

use super::strips::MAX_WIDTH;
use super::{chains, has_carry_chains, opaque};
use crate::kernel::portable;
use crate::system::Limb;
use core::arch::asm;

/// As [`portable::montgomery_unrolled_limbs`].
#[inline]
pub fn montgomery_unrolled_limbs() -> usize {
    if has_carry_chains() { MAX_WIDTH } else { portable::montgomery_unrolled_limbs() }
}

/// As [`portable::montgomery_mul_unrolled`].
#[cfg_attr(not(compact), inline(always))]
pub fn montgomery_mul_unrolled(a: &mut [Limb], b: &[Limb], modulus: &[Limb], inverse: Limb) {
    assert!(a.len() == modulus.len() && b.len() == a.len());
    if !has_carry_chains() {
        return portable::montgomery_mul_unrolled(a, b, modulus, inverse);
    }
    let (len, a, b, modulus) = (a.len(), a.as_mut_ptr(), b.as_ptr(), modulus.as_ptr());
    // SAFETY: the CPU has the instructions, and the lengths were checked.
    unsafe { by_width!(len, LEN in 3 4 5 6 7 8 => product::<LEN, false>(a, a, modulus, inverse, b)) }
}

/// As [`portable::montgomery_square_unrolled`].
#[cfg_attr(not(compact), inline(always))]
pub fn montgomery_square_unrolled(a: &mut [Limb], modulus: &[Limb], inverse: Limb) {
    assert!(a.len() == modulus.len());
    if !has_carry_chains() {
        return portable::montgomery_square_unrolled(a, modulus, inverse);
    }
    let (len, a, modulus) = (a.len(), a.as_mut_ptr(), modulus.as_ptr());
    // SAFETY: the CPU has the instructions, and the lengths were checked.
    unsafe { by_width!(len, LEN in 3 4 5 6 7 8 => product::<LEN, true>(a, a, modulus, inverse, a)) }
}

/// As [`portable::montgomery_product`].
#[inline(always)]
pub fn montgomery_product<const LEN: usize, const SQUARE: bool>(
    a: &[Limb],
    b: &[Limb],
    modulus: &[Limb],
    inverse: Limb,
) -> [Limb; LEN] {
    if const { LEN < 3 || LEN > MAX_WIDTH } || !has_carry_chains() {
        return portable::montgomery_product::<LEN, false>(a, b, modulus, inverse).map(opaque);
    }
    let ([a, b, modulus], mut out) = ([a, b, modulus].map(|limbs| limbs[..LEN].as_ptr()), [0; LEN]);
    // SAFETY: the CPU has the instructions, and the lengths were checked.
    unsafe { product::<LEN, SQUARE>(out.as_mut_ptr(), a, modulus, inverse, b) };
    // Limbs that were written one at a time must be read so, or the loads stall.
    out.map(opaque)
}

/// As [`portable::montgomery_reduce`].
#[inline]
pub fn montgomery_reduce(out: &mut [Limb], t: &mut [Limb], modulus: &[Limb], inverse: Limb) {
    assert!(out.len() == modulus.len() && t.len() == 2 * modulus.len());
    if has_carry_chains() && modulus.len() > MAX_WIDTH {
        // SAFETY: the tier is one that the CPU has, and the lengths were checked.
        return unsafe { reduce(out, t, modulus, inverse) };
    }
    portable::montgomery_reduce(out, t, modulus, inverse);
}

/// As [`portable::montgomery_clear_block`].
#[inline]
pub fn montgomery_clear_block(t: &mut [Limb], modulus: &[Limb], inverse: Limb, carry: Limb) -> Limb {
    assert!(modulus.len() > MAX_WIDTH && t.len() == MAX_WIDTH + modulus.len());
    if !has_carry_chains() {
        return portable::montgomery_clear_block(t, modulus, inverse, carry);
    }
    // SAFETY: the CPU has the instructions, and the lengths were checked.
    unsafe { strip::<MAX_WIDTH>(t.as_mut_ptr(), modulus.as_ptr(), inverse, modulus.len() - MAX_WIDTH, carry) }
}

/// Writes (a·b + q·m) / B^WIDTH, less m unless it is below m, to `out`, which may be `a`. If `SQUARE`, `b` is `a`.
///
/// With t = a·b = t1·B^WIDTH + t0, the result is t1 + (t0 + q·m) / B^WIDTH. The second term is at most m, so it fits
/// the window, and the sum carries out at most one bit.
///
/// From `rsp` up, the stack holds the `2 * WIDTH` limbs of t, the address of m, and `out`.
///
/// # Safety
/// The CPU has BMI2 and ADX. Each pointer points to `WIDTH` limbs.
#[unsafe(naked)]
#[rustfmt::skip]
unsafe extern "sysv64" fn product<const WIDTH: usize, const SQUARE: bool>(
    out: *mut Limb,
    a: *const Limb,
    modulus: *const Limb,
    inverse: Limb,
    b: *const Limb,
) {
    routine!(product::<WIDTH, SQUARE>, width = WIDTH, add = false, frame = 16 * WIDTH + 16, [
        r"mov [rsp + 16*{width}], \third",
        r"mov [rsp + 16*{width} + 8], \out",
        // 1. t is the square or the product.
        r".if {square}",
        r"  lea \out, [rsp + 8]",
        r"  square_rows ({width}-1)",
        r".else",
        r"  mov \third, \b",
        r"  mov \out, rsp",
        r"  all_rows",
        r".endif",
        // 2. The window becomes (t0 + q·m) / B^WIDTH.
        r"mov \out, rsp",
        r"mov \a, [rsp + 16*{width}]",
        r"clear_low_limbs \fourth, 0",
        // 3. Add t1, and keep the carry in `factor`.
        r"xor \factor32, \factor32",
        r"each_window_limb window_apply, adc, rsp+8*{width}",
        r"adc \factor32, \factor32",
        // 4. The result's place keeps the sum while m is subtracted. The sum comes back if the borrow exceeds its carry.
        r"mov \out, [rsp + 16*{width} + 8]",
        r"each_window_limb window_store",
        r"each_window_limb window_apply, sbb, \a",
        r"sbb \factor32, 0",
        r"each_window_limb window_apply, cmovc, \out",
        r"each_window_limb window_store",
    ] square = const SQUARE as u8)
}

/// Adds to `t[..2 * WIDTH + rows]` the multiple of m that clears `WIDTH` limbs, and `carry` at limb `WIDTH + rows`.
/// Returns the carry out, and leaves the multiplier in the cleared limbs.
///
/// # Safety
/// The CPU has BMI2 and ADX. `modulus` has `WIDTH + rows` limbs apart from those of `t`, and `rows` is not zero.
#[unsafe(naked)]
#[rustfmt::skip]
unsafe extern "sysv64" fn strip<const WIDTH: usize>(
    t: *mut Limb,
    modulus: *const Limb,
    inverse: Limb,
    rows: usize,
    carry: Limb,
) -> Limb {
    routine!(strip::<WIDTH>, width = WIDTH, add = true, frame = 8, [
        r"mov [rsp], \fifth",
        // 1. Find the multiplier, and add its product with the low `WIDTH` limbs of m.
        r"mov \b, \third",
        r"clear_low_limbs \b, 1",
        // 2. The multiplier becomes `a`, and each high limb of m makes a row.
        r"lea \b, [\a + 8*\fourth + 8*{width}]",
        r"mov \a, \out",
        r"lea \out, [\out + 8*\fourth + 8*{width}]",
        r"neg \row",
        r".p2align 4",
        r"2:",
        r"later_row \row, {width}, {width}",
        r"inc \row",
        r"jnz 2b",
        // 3. Add the window and `carry`, which `neg` moves to CF, to the top limbs, and return the carry out.
        r"mov \low, [rsp]",
        r"neg \low",
        r"each_window_limb window_apply, adc, \out",
        r"each_window_limb window_store",
        r"mov \low32, 0",
        r"adc \low32, \low32",
    ])
}

/// Writes (t + q·m) / B^len to `out`, less m unless it is below m. `t` is overwritten.
///
/// # Safety
/// The CPU has BMI2 and ADX. `out` and `modulus` have one length, above [`MAX_WIDTH`], and `t` has twice that.
#[inline]
unsafe fn reduce(out: &mut [Limb], t: &mut [Limb], modulus: &[Limb], inverse: Limb) {
    let (len, t, modulus) = (modulus.len(), t.as_mut_ptr(), modulus.as_ptr());
    let (mut done, mut carry) = (0, 0);
    while done < len {
        let width = super::strips::next_width(len - done);
        // SAFETY: `width < len`, and the strip ends at limb `done + width + len <= 2 * len`.
        carry = unsafe {
            by_width!(width, WIDTH in 4 5 6 7 8 => strip::<WIDTH>(t.add(done), modulus, inverse, len - width, carry))
        };
        done += width;
    }
    // SAFETY: both loops touch limbs below `len` of `out`, of the modulus and of the high half of `t`.
    unsafe {
        let (out, high) = (out.as_mut_ptr(), t.add(len));
        let borrow = chains::add_or_sub::<true>(out, high, modulus, len);
        #[rustfmt::skip]
        macro_rules! step {
            ($offset:literal) => { concat!(
                "mov {limb}, ", at!("out", $offset), "\n",
                "cmovc {limb}, ", at!("high", $offset), "\n",
                "mov ", at!("out", $offset), ", {limb}",
            ) };
        }
        // The sum comes back if the borrow exceeds its carry. `bt` leaves ZF alone.
        chain!(
            len, [out, high], "bt {restore:e}, 0", [step!(0)], [step!("\\at"), step!("\\at + 1")], "", "",
            restore = in(reg) Limb::from(borrow) & !carry,
        );
    }
}
