//! Strips of a schoolbook product: up to eight limbs of one operand times all of the other, summed in registers.
//!
//! A strip keeps a window of `WIDTH` limbs of the sum in registers. Each row adds `a * b[i]` to the window, stores its
//! lowest limb and slides it up by one. The slide is free: `mulx` puts each high half in the register that has just
//! been added to its lower neighbour. A product thus costs one `mulx`, one `adcx` and one `adox`, and no store.
//!
//! With B = 2^64, a row cannot overflow: (B^w - 1) + (B^w - 1)(B - 1) + (B - 1) < B^(w + 1).
//!
//! | Register | Holds |
//! |---|---|
//! | `rsi` | `a` |
//! | `rdi`, `r8` | `out + rows` and `b + rows` |
//! | `rcx` | the row, from `-rows` up to zero |
//! | `rdx` | the row's limb of `b` |
//! | `rax`, `r9` | a low half, and the limb that leaves the window |
//! | `r10`, `r11`, `rbx`, `rbp`, `r12` to `r15` | the window |

use crate::kernel::Limb;
use core::arch::naked_asm;

/// The widest window that the registers hold.
pub const MAX_WIDTH: usize = 8;

/// The width of the next strip when `left` limbs remain. Narrow strips are bound by latency, so the last two share
/// their limbs evenly.
#[inline(always)]
pub fn next_width(left: usize) -> usize {
    if left <= MAX_WIDTH { left } else { left.div_ceil(2).min(MAX_WIDTH) }
}

/// The array of `$function` with each of the widths as the constant `$name`.
macro_rules! widths {
    (|$name:ident| $function:expr; $($width:literal)*) => {
        [$({
            const $name: usize = $width;
            $function
        }),*]
    };
}

/// A [`strip`] of some width.
pub type Strip = unsafe extern "sysv64" fn(out: *mut Limb, a: *const Limb, b: *const Limb, rows: usize);

/// The strips of each width from one to [`MAX_WIDTH`].
pub const fn strips<const ADD: bool, const TRIANGLE: bool>() -> [Strip; MAX_WIDTH] {
    widths!(|WIDTH| strip::<WIDTH, ADD, TRIANGLE>; 1 2 3 4 5 6 7 8)
}

/// Expands `$line!(index, register below, register, ..)` for each limb of the window above the lowest, `r10`.
#[rustfmt::skip]
macro_rules! upper_window {
    ($line:ident $(, $argument:expr)*) => { concat!(
        $line!(1, "r10", "r11" $(, $argument)*), $line!(2, "r11", "rbx" $(, $argument)*),
        $line!(3, "rbx", "rbp" $(, $argument)*), $line!(4, "rbp", "r12" $(, $argument)*),
        $line!(5, "r12", "r13" $(, $argument)*), $line!(6, "r13", "r14" $(, $argument)*),
        $line!(7, "r14", "r15" $(, $argument)*), $line!(8, "r15", "none" $(, $argument)*),
    ) };
}

/// One product of the first row, which fills the window, or the carry into its top.
#[rustfmt::skip]
macro_rules! fill {
    ($index:literal, $below:literal, $limb:literal, $width:expr) => { concat!(
        ".if ", $index, " < ", $width, "\n",
        "mulx ", $limb, ", rax, [rsi + 8*", $index, "]\n",
        "adcx ", $below, ", rax\n",
        ".elseif ", $index, " == ", $width, "\n",
        "adc ", $below, ", 0\n",
        ".endif\n",
    ) };
}

/// One product of a later row, or both carries into the top. Only `$filled` limbs of the window hold a value so far.
#[rustfmt::skip]
macro_rules! slide {
    ($index:literal, $below:literal, $limb:literal, $width:expr, $filled:expr) => { concat!(
        ".if ", $index, " == ", $filled, "\n",
        "mov r9d, 0\n",
        "adox ", $below, ", r9\n",
        ".elseif ", $index, " < ", $filled, "\n",
        "adox ", $below, ", ", $limb, "\n",
        ".endif\n",
        ".if ", $index, " < ", $width, "\n",
        "mulx ", $limb, ", rax, [rsi + 8*", $index, "]\n",
        "adcx ", $below, ", rax\n",
        ".elseif ", $index, " == ", $width, "\n",
        "adcx ", $below, ", r9\n",
        ".endif\n",
    ) };
}

/// The first row, which takes `b` from `rdx` and fills `$width` limbs of the window.
#[rustfmt::skip]
macro_rules! first_row {
    ($width:expr) => { concat!(
        "mov rdx, [rdx]\n",
        "mulx r10, r9, [rsi]\n",
        ".if {add}\n add [rdi], r9\n .else\n mov [rdi], r9\n xor eax, eax\n .endif\n",
        upper_window!(fill, $width),
    ) };
}

/// A later row, `$index` limbs from `r8` and `rdi`.
///
/// When the window grows (`$filled < $width`), OF ends in the high half of a product, which has room for it.
#[rustfmt::skip]
macro_rules! row {
    ($index:expr, $width:expr, $filled:expr) => { concat!(
        "mov rdx, [r8 + 8*", $index, "]\n",
        "xor eax, eax\n",
        "mov r9, r10\n",
        "mulx r10, rax, [rsi]\n",
        ".if {add}\n adox r9, [rdi + 8*", $index, "]\n .endif\n",
        "adcx r9, rax\n",
        "mov [rdi + 8*", $index, "], r9\n",
        upper_window!(slide, $width, $filled),
    ) };
}

/// Stores one limb of the final window, which starts `$start` limbs from `rdi`.
#[rustfmt::skip]
macro_rules! store {
    ($index:literal, $below:literal, $limb:literal, $start:expr) => { concat!(
        ".if ", $index, " <= {width}\n",
        "mov [rdi + 8*(", $start, " + ", $index, " - 1)], ", $below, "\n",
        ".endif\n",
    ) };
}

/// Writes `{width}` limbs at `rsi` times as many at `r8`, and at `rdx` too, to `rdi`, with the rows unrolled.
#[rustfmt::skip]
macro_rules! all_rows {
    () => { concat!(
        first_row!("{width}"),
        ".irp row, 1, 2, 3, 4, 5, 6, 7\n",
        ".if \\row < {width}\n",
        row!("\\row", "{width}", "{width}"),
        ".endif\n",
        ".endr\n",
        upper_window!(store, "{width}"),
    ) };
}

/// Saves or restores those registers of the window that belong to the caller, and that this width uses.
macro_rules! callers_registers {
    (save) => { callers_registers!("push", 2 "rbx", 3 "rbp", 4 "r12", 5 "r13", 6 "r14", 7 "r15") };
    (restore) => { callers_registers!("pop", 7 "r15", 6 "r14", 5 "r13", 4 "r12", 3 "rbp", 2 "rbx") };
    ($instruction:literal, $($index:literal $limb:literal),*) => {
        concat!($(".if ", $index, " < {width}\n", $instruction, " ", $limb, "\n .endif\n"),*)
    };
}

/// Writes `a[..WIDTH] * b[..rows]`, plus `out[..rows]` if `ADD`, to `out[..rows + WIDTH]`.
///
/// If `TRIANGLE`, `b[i]` is multiplied by no more than `a[..=i]`.
///
/// # Safety
/// The CPU has BMI2 and ADX. The pointers are valid for those lengths, and `out` overlaps neither operand. `rows` is
/// at least one, and at least `WIDTH` if `TRIANGLE`.
#[unsafe(naked)]
unsafe extern "sysv64" fn strip<const WIDTH: usize, const ADD: bool, const TRIANGLE: bool>(
    out: *mut Limb,
    a: *const Limb,
    b: *const Limb,
    rows: usize,
) {
    naked_asm!(
        callers_registers!(save),
        "lea r8, [rdx + 8*rcx]",
        first_row!("{first}"),
        "lea rdi, [rdi + 8*rcx]",
        "neg rcx",
        "inc rcx",
        ".irp grown, 2, 3, 4, 5, 6, 7, 8",
        ".if ({first} < \\grown) && (\\grown <= {width})",
        row!("rcx", "\\grown", "(\\grown - 1)"),
        "inc rcx",
        ".endif",
        ".endr",
        "jz 3f",
        ".p2align 4",
        "2:",
        row!("rcx", "{width}", "{width}"),
        "inc rcx",
        "jnz 2b",
        "3:",
        upper_window!(store, "0"),
        callers_registers!(restore),
        "ret",
        width = const WIDTH,
        first = const if TRIANGLE { 1 } else { WIDTH },
        add = const ADD as u8,
    )
}

/// Writes `a[..WIDTH] * b[..WIDTH]` to `out[..2 * WIDTH]`, as a strip whose rows are unrolled.
///
/// # Safety
/// The CPU has BMI2 and ADX, and `WIDTH` is from one to [`MAX_WIDTH`]. The pointers are valid for those lengths, and
/// `out` overlaps neither operand.
#[unsafe(naked)]
pub unsafe extern "sysv64" fn unrolled<const WIDTH: usize>(out: *mut Limb, a: *const Limb, b: *const Limb) {
    naked_asm!(
        callers_registers!(save),
        "mov r8, rdx",
        all_rows!(),
        callers_registers!(restore),
        "ret",
        width = const WIDTH,
        add = const 0,
    )
}

/// Doubles limb `$place` of a square, which is in `$limb`, adds its half of a limb's square, and stores it.
#[rustfmt::skip]
macro_rules! finish_square {
    ($place:expr, $limb:literal) => { concat!(
        "adcx ", $limb, ", ", $limb, "\n",
        ".if ", $place, " % 2 == 0\n",
        "mov rdx, [rsi + 4*", $place, "]\n",
        "mulx rdx, rax, rdx\n",
        "adox ", $limb, ", rax\n",
        ".else\n",
        "adox ", $limb, ", rdx\n",
        ".endif\n",
        "mov [rdi + 8*", $place, " - 8], ", $limb, "\n",
    ) };
    ($index:literal, $below:literal, $limb:literal) => { concat!(
        ".if ", $index, " <= {width}\n",
        finish_square!(concat!("({width} + ", $index, ")"), $below),
        ".endif\n",
    ) };
}

/// Writes the square of `a[..LEN]` to `out[..2 * LEN]`, as an unrolled triangle that is then doubled.
///
/// # Safety
/// The CPU has BMI2 and ADX, and `LEN` is from 2 to [`MAX_WIDTH`] + 1. The pointers are valid for those lengths, and
/// do not overlap.
#[unsafe(naked)]
pub unsafe extern "sysv64" fn unrolled_square<const LEN: usize>(out: *mut Limb, a: *const Limb) {
    naked_asm!(
        callers_registers!(save),
        // The products of different limbs, from limb 1 of the square. Their upper half stays in the window.
        "lea rdx, [rsi + 8]",
        "mov r8, rdx",
        "add rdi, 8",
        first_row!("1"),
        ".irp grown, 2, 3, 4, 5, 6, 7, 8",
        ".if \\grown <= {width}",
        row!("(\\grown - 1)", "\\grown", "(\\grown - 1)"),
        ".endif",
        ".endr",
        // CF doubles them, and OF adds the squares of the limbs.
        "mov rdx, [rsi]",
        "xor ecx, ecx",
        "mulx rdx, rax, rdx",
        "mov [rdi - 8], rax",
        ".irp place, 1, 2, 3, 4, 5, 6, 7, 8",
        ".if \\place <= {width}",
        "mov r9, [rdi + 8*\\place - 8]",
        finish_square!("\\place", "r9"),
        ".endif",
        ".endr",
        upper_window!(finish_square),
        finish_square!("(2*{width} + 1)", "rcx"),
        callers_registers!(restore),
        "ret",
        width = const LEN - 1,
        add = const 0,
    )
}
