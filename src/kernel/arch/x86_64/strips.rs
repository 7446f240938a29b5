//! Strips of a schoolbook product: up to eight limbs of one operand times all of the other, summed in registers.
//!
//! A strip keeps a window of `WIDTH` limbs of the sum in registers. Each row adds `a * b[i]` to the window, stores its
//! lowest limb and slides it up by one. The slide is free: `mulx` puts each high half in the register that has just
//! been added to its lower neighbour. A product thus costs one `mulx`, one `adcx` and one `adox`, and no store.
//!
//! With B = 2^64, a row cannot overflow: (B^w - 1) + (B^w - 1)(B - 1) + (B - 1) < B^(w + 1).

use crate::system::Limb;

/// The widest window that the registers hold.
pub const MAX_WIDTH: usize = 8;

/// The width of the next strip when `left` limbs remain. Narrow strips are bound by latency, so the last two share
/// their limbs evenly.
#[inline(always)]
pub fn next_width(left: usize) -> usize {
    if left <= MAX_WIDTH { left } else { left.div_ceil(2).min(MAX_WIDTH) }
}

/// Writes `a[..WIDTH] * b[..rows]`, plus `out[..rows]` if `ADD`, to `out[..rows + WIDTH]`.
///
/// If `TRIANGLE`, `b[i]` is multiplied by no more than `a[..=i]`.
///
/// # Safety
/// The CPU has BMI2 and ADX. The pointers are valid for those lengths, and `out` overlaps neither operand. `rows` is
/// at least one, and at least `WIDTH` if `TRIANGLE`.
#[unsafe(naked)]
#[rustfmt::skip]
pub unsafe extern "sysv64" fn strip<const WIDTH: usize, const ADD: bool, const TRIANGLE: bool>(
    out: *mut Limb,
    a: *const Limb,
    b: *const Limb,
    rows: usize,
) {
    routine!(strip::<WIDTH, ADD, TRIANGLE>, width = WIDTH, add = ADD, frame = 0, [
        // 1. The first row. After it, `b` and `out` point past the last one.
        r"lea \b, [\third + 8*\fourth]",
        r"first_row {first}",
        r"lea \out, [\out + 8*\fourth]",
        r"neg \row",
        r"inc \row",
        // 2. In a triangle, the rows that grow to the full width.
        r".irp grown, 2, 3, 4, 5, 6, 7, 8",
        r"  .if ({first} < \grown) && (\grown <= {width})",
        r"    later_row \row, \grown, (\grown-1)",
        r"    inc \row",
        r"  .endif",
        r".endr",
        // 3. The other rows, and what is left in the window.
        r"jz 3f",
        r".p2align 4",
        r"2:",
        r"later_row \row, {width}, {width}",
        r"inc \row",
        r"jnz 2b",
        r"3:",
        r"each_window_limb window_store",
    ] first = const if TRIANGLE { 1 } else { WIDTH })
}

/// Writes `a[..WIDTH] * b[..WIDTH]` to `out[..2 * WIDTH]`, as a strip whose rows are unrolled.
///
/// # Safety
/// The CPU has BMI2 and ADX, and `WIDTH` is from one to [`MAX_WIDTH`]. The pointers are valid for those lengths, and
/// `out` overlaps neither operand.
#[unsafe(naked)]
#[rustfmt::skip]
pub unsafe extern "sysv64" fn unrolled<const WIDTH: usize>(out: *mut Limb, a: *const Limb, b: *const Limb) {
    routine!(unrolled::<WIDTH>, width = WIDTH, add = false, frame = 0, [r"mov \b, \third", "all_rows",])
}

/// Writes the square of `a[..LEN]` to `out[..2 * LEN]`, as an unrolled triangle that is then doubled.
///
/// # Safety
/// The CPU has BMI2 and ADX, and `LEN` is from 2 to [`MAX_WIDTH`] + 1. The pointers are valid for those lengths, and
/// do not overlap.
#[unsafe(naked)]
#[rustfmt::skip]
pub unsafe extern "sysv64" fn unrolled_square<const LEN: usize>(out: *mut Limb, a: *const Limb) {
    routine!(unrolled_square::<LEN>, width = LEN - 1, add = false, frame = 0, [r"add \out, 8", "square_rows {width}",])
}
