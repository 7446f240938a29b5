//! Loops that pass a carry from limb to limb in the flags.

use crate::system::Limb;
use core::arch::asm;

/// A loop over `$len` limbs of each `$pointer`: `$single` for each of `$len % 4`, and then `$pair` for each two of the
/// rest, in runs of four and eight. A pair finds its offset in `\at`, and each run ends with `$fold`.
///
/// The pointers themselves advance. On Zen 3, a row of products is slower with one index for all.
///
/// `$start` runs with both carry flags clear. Between the runs, CF is kept and OF is cleared.
macro_rules! chain {
    (
        $len:expr, [$($pointer:ident),*], $start:expr, [$($single:expr),*], [$($pair:expr),*], $fold:expr, $end:expr,
        $($operands:tt)*
    ) => {
        asm!(
            "test {singles:e}, {singles:e}",
            $start,
            "dec {singles:e}",
            "js 3f",
            "2:",
            $($single,)*
            $fold,
            $(concat!("lea {", stringify!($pointer), "}, [{", stringify!($pointer), "} + 8]"),)*
            "dec {singles:e}",
            "jns 2b",
            "3:",
            "dec {four:e}",
            "jnz 4f",
            ".irp at, 0, 2",
            $($pair,)*
            ".endr",
            $fold,
            $(concat!("lea {", stringify!($pointer), "}, [{", stringify!($pointer), "} + 32]"),)*
            "4:",
            "dec {eights}",
            "js 6f",
            "5:",
            ".irp at, 0, 2, 4, 6",
            $($pair,)*
            ".endr",
            $fold,
            $(concat!("lea {", stringify!($pointer), "}, [{", stringify!($pointer), "} + 64]"),)*
            "dec {eights}",
            "jns 5b",
            "6:",
            $end,
            $($pointer = inout(reg) $pointer => _,)*
            singles = inout(reg) $len % 4 => _,
            four = inout(reg) $len / 4 % 2 => _,
            eights = inout(reg) $len / 8 => _,
            limb = out(reg) _,
            $($operands)*
            options(nostack),
        )
    };
}

/// The memory operand for the limb that is `$offset` past the pointer named `$base`.
macro_rules! at {
    ($base:literal, $offset:literal) => {
        concat!("qword ptr [{", $base, "} + 8*(", $offset, ")]")
    };
}

/// Writes `a + b`, or `a - b` if `SUBTRACTS`, to `out` and returns the carry or borrow.
///
/// # Safety
/// All three point to `len` limbs. `out` is `a`, or `b`, or overlaps neither.
#[inline(always)]
pub unsafe fn add_or_sub<const SUBTRACTS: bool>(out: *mut Limb, a: *const Limb, b: *const Limb, len: usize) -> bool {
    #[rustfmt::skip]
    macro_rules! step {
        ($offset:literal) => { concat!(
            "mov {limb}, ", at!("a", $offset), "\n",
            ".if {subtract}\n",
            "sbb {limb}, ", at!("b", $offset), "\n",
            ".else\n",
            "adc {limb}, ", at!("b", $offset), "\n",
            ".endif\n",
            "mov ", at!("out", $offset), ", {limb}",
        ) };
    }
    let carry: u8;
    // SAFETY: the loop touches limbs below `len` only, and reads each before writing it.
    unsafe {
        chain!(
            len, [out, a, b], "", [step!(0)], [step!("\\at"), step!("\\at + 1")], "", "setc {carry}",
            carry = lateout(reg_byte) carry, subtract = const SUBTRACTS as u8,
        );
    }
    carry != 0
}

/// What [`row`] does with the limbs that `out` has.
pub const REPLACE: u8 = 0;
pub const ADD: u8 = 1;
pub const SUBTRACT: u8 = 2;

/// Writes `a * factor + carry` to `out`, or adds or subtracts it there, and returns the limb that is carried or borrowed.
///
/// OF joins the halves of the products, and is folded into the high half before the loop counter clears it. CF adds the
/// result to `out`; a subtraction adds its complement and one. Alone, the halves join in CF and need no fold. On Zen 3,
/// `adc` would take a sixth longer.
///
/// # Safety
/// The CPU has BMI2 and ADX. Both point to `len` limbs, and are equal or do not overlap.
#[inline(always)]
pub unsafe fn row<const MODE: u8>(out: *mut Limb, a: *const Limb, len: usize, factor: Limb, mut carry: Limb) -> Limb {
    #[rustfmt::skip]
    macro_rules! step {
        ($offset:literal, $below:literal, $above:literal) => { concat!(
            "mulx ", $above, ", {limb}, ", at!("a", $offset), "\n",
            ".if {replace}\n adcx {limb}, ", $below, "\n .else\n adox {limb}, ", $below, "\n",
            ".if {subtract}\n not {limb}\n .endif\n",
            "adcx {limb}, ", at!("out", $offset), "\n .endif\n",
            "mov ", at!("out", $offset), ", {limb}",
        ) };
    }
    // SAFETY: the loop touches limbs below `len` only, and reads each before writing it.
    unsafe {
        chain!(
            len,
            [out, a],
            ".if {subtract}\n stc\n .endif",
            [step!(0, "{carry}", "{high}"), "mov {carry}, {high}"],
            [step!("\\at", "{carry}", "{high}"), step!("\\at + 1", "{high}", "{carry}")],
            ".if {replace} == 0\n adox {carry}, {zero}\n .endif",
            ".if {subtract}\n sbb {carry}, -1\n .else\n adc {carry}, 0\n .endif",
            carry = inout(reg) carry, high = out(reg) _, zero = in(reg) 0u64,
            replace = const (MODE == REPLACE) as u8, subtract = const (MODE == SUBTRACT) as u8, in("rdx") factor,
        );
    }
    carry
}

/// Doubles the `2 * len` limbs of `out` and adds the square of each `a[i]` at limb `2 * i`. The sum must fit.
///
/// # Safety
/// The CPU has BMI2 and ADX. `out` points to `2 * len` limbs and `a` to `len` others. `len` is not zero.
#[inline(always)]
pub unsafe fn double_and_add_squares(out: *mut Limb, a: *const Limb, len: usize) {
    #[rustfmt::skip]
    macro_rules! step {
        ($offset:literal, $half:literal) => { concat!(
            "mov {limb}, [{out} + ", $offset, "]\n",
            "adcx {limb}, {limb}\n",
            "adox {limb}, ", $half, "\n",
            "mov [{out} + ", $offset, "], {limb}",
        ) };
    }
    // SAFETY: `rcx` counts from `-len` to zero, and `out` advances two limbs each time.
    unsafe {
        asm!(
            "xor edx, edx",
            "2:",
            "mov rdx, [{end} + 8*rcx]",
            "mulx rdx, {low}, rdx",
            step!(0, "{low}"),
            step!(8, "rdx"),
            "lea {out}, [{out} + 16]",
            "lea rcx, [rcx + 1]",
            "jrcxz 3f",
            "jmp 2b",
            "3:",
            out = inout(reg) out => _, end = in(reg) a.add(len), low = out(reg) _, limb = out(reg) _,
            inout("rcx") len.wrapping_neg() => _, out("rdx") _,
            options(nostack),
        );
    }
}
