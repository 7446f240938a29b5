//! Montgomery's reduction with `mulx`, `adcx` and `adox`, on the window and registers of [`super::strips`].
//!
//! `inverse` is -1/m modulo B = 2^64. No branch or address depends on a limb's value.

use super::chains;
use super::strips::MAX_WIDTH;
use crate::kernel::{Limb, Tier, portable};
use core::arch::{asm, naked_asm};

/// As [`portable::montgomery_mul_unrolled`].
#[cfg_attr(not(unoptimized), inline(always))]
#[must_use]
pub fn montgomery_mul_unrolled(a: &mut [Limb], b: Option<&[Limb]>, modulus: &[Limb], inverse: Limb) -> bool {
    assert!(a.len() == modulus.len() && b.is_none_or(|b| b.len() == a.len()));
    let products = if b.is_some() { &const { products::<false>() } } else { &const { products::<true>() } };
    let product = products.get(a.len().wrapping_sub(MIN_WIDTH)).filter(|_| Tier::current_has_carry_chains());
    let Some(product) = product else { return portable::montgomery_mul_unrolled(a, b, modulus, inverse) };
    // SAFETY: the tier is one that the CPU has, the lengths were checked, and a square does not use `b`.
    unsafe { product(a.as_mut_ptr(), b.unwrap_or_default().as_ptr(), modulus.as_ptr(), inverse) };
    true
}

/// As [`portable::montgomery_reduce`].
#[inline]
pub fn montgomery_reduce(out: &mut [Limb], t: &mut [Limb], modulus: &[Limb], inverse: Limb) {
    assert!(out.len() == modulus.len() && t.len() == 2 * modulus.len());
    if Tier::current_has_carry_chains() && modulus.len() > MAX_WIDTH {
        // SAFETY: the tier is one that the CPU has, and the lengths were checked.
        return unsafe { reduce(out, t, modulus, inverse) };
    }
    portable::montgomery_reduce(out, t, modulus, inverse);
}

/// Applies `$instruction` to one limb of the window and its limb of the memory at `$address`.
#[rustfmt::skip]
macro_rules! with_memory {
    ($index:literal, $below:literal, $limb:literal, $instruction:literal, $address:literal) => { concat!(
        ".if ", $index, " <= {width}\n",
        $instruction, " ", $below, ", [", $address, " + 8*(", $index, " - 1)]\n",
        ".endif\n",
    ) };
}

/// Loads the window from `rdi`, and clears as many limbs by adding multiples of the low limbs of m, at `rsi`.
///
/// A row takes the multiplier q = `r10` · inverse, so that adding q·m leaves a zero in the lowest limb, which slides
/// out. `r8` is the inverse. If `$keep`, each multiplier takes the place of the limb that it cleared.
#[rustfmt::skip]
macro_rules! clear_low_limbs {
    ($keep:literal) => { concat!(
        upper_window!(with_memory, "mov", "rdi"),
        ".irp row, 0, 1, 2, 3, 4, 5, 6, 7\n",
        ".if \\row < {width}\n",
        "mov rdx, r10\n",
        "imul rdx, r8\n",
        ".if ", $keep, "\n mov [rdi + 8*\\row], rdx\n .endif\n",
        "xor eax, eax\n",
        "mov r9, r10\n",
        "mulx r10, rax, [rsi]\n",
        "adcx r9, rax\n",
        upper_window!(slide, "{width}", "{width}"),
        ".endif\n",
        ".endr\n",
    ) };
}

/// A [`product`] of some width.
type Product = unsafe extern "sysv64" fn(a: *mut Limb, b: *const Limb, modulus: *const Limb, inverse: Limb);

/// The shortest modulus that [`products`] covers.
const MIN_WIDTH: usize = 3;

/// The products of each width from [`MIN_WIDTH`] to [`MAX_WIDTH`].
const fn products<const SQUARE: bool>() -> [Product; MAX_WIDTH - MIN_WIDTH + 1] {
    widths!(|WIDTH| product::<WIDTH, SQUARE>; 3 4 5 6 7 8)
}

/// Replaces `a` with (a·b + q·m) / B^WIDTH, less m unless it is below m. If `SQUARE`, `b` is `a` and is ignored.
///
/// With t = a·b = t1·B^WIDTH + t0, the result is t1 + (t0 + q·m) / B^WIDTH. The second term is at most m, so it fits
/// the window, and the sum carries out at most one bit.
///
/// | Register | On entry | For t | For the reduction |
/// |---|---|---|---|
/// | `rdi` | `a` | t, or t + 1 limb for a square | t, and at last `a` |
/// | `rsi` | `b` | `b`, or `a` for a square | m |
/// | `rdx` | m | the row's limb of `a` | the row's limb of q, and at last the carry |
/// | `r8` | | `a`, or `a` + 1 limb for a square | the inverse |
/// | `rcx` | the inverse | the inverse | |
///
/// From `rsp` up, the stack holds the `2 * WIDTH` limbs of t, the address of m, and that of `a`.
///
/// # Safety
/// The CPU has BMI2 and ADX. Each pointer that is used points to `WIDTH` limbs.
#[unsafe(naked)]
unsafe extern "sysv64" fn product<const WIDTH: usize, const SQUARE: bool>(
    a: *mut Limb,
    b: *const Limb,
    modulus: *const Limb,
    inverse: Limb,
) {
    naked_asm!(
        callers_registers!(save),
        "push rdi",
        "push rdx",
        "sub rsp, 16*{width}",
        ".if {square}",
        // 1. The products a[i]·a[j] with i < j, in rows that grow by a limb each.
        "mov rsi, rdi",
        "lea r8, [rdi + 8]",
        "mov rdx, r8",
        "lea rdi, [rsp + 8]",
        first_row!("1"),
        ".irp row, 1, 2, 3, 4, 5, 6",
        ".if \\row < {width} - 1",
        row!("\\row", "(\\row + 1)", "\\row"),
        ".endif",
        ".endr",
        upper_window!(store, "{width} - 1"),
        // 2. t is twice their sum, carried in CF, plus the squares of the limbs, carried in OF.
        "xor eax, eax",
        "mov [rsp], rax",
        "mov [rsp + 16*{width} - 8], rax",
        ".irp limb, 0, 1, 2, 3, 4, 5, 6, 7",
        ".if \\limb < {width}",
        "mov rdx, [rsi + 8*\\limb]",
        "mulx rdx, rax, rdx",
        "mov r9, [rsp + 16*\\limb]",
        "mov r8, [rsp + 16*\\limb + 8]",
        "adcx r9, r9",
        "adox r9, rax",
        "adcx r8, r8",
        "adox r8, rdx",
        "mov [rsp + 16*\\limb], r9",
        "mov [rsp + 16*\\limb + 8], r8",
        ".endif",
        ".endr",
        ".else",
        // 1 and 2. t = a·b.
        "mov r8, rdi",
        "mov rdx, rdi",
        "mov rdi, rsp",
        all_rows!(),
        ".endif",
        // 3. The window becomes (t0 + q·m) / B^WIDTH.
        "mov rdi, rsp",
        "mov rsi, [rsp + 16*{width}]",
        "mov r8, rcx",
        clear_low_limbs!(0),
        // 4. Add t1, and subtract m if that carries.
        "xor edx, edx",
        upper_window!(with_memory, "adc", "rsp + 8*{width}"),
        "adc edx, edx",
        // 5. Store the window over `a`.
        "add rsp, 16*{width} + 8",
        "pop rdi",
        // `a` keeps the sum while m is subtracted, and the sum comes back if the borrow exceeds its carry in `edx`.
        upper_window!(store, "0"),
        upper_window!(with_memory, "sbb", "rsi"),
        "sbb edx, 0",
        upper_window!(with_memory, "cmovc", "rdi"),
        upper_window!(store, "0"),
        callers_registers!(restore),
        "ret",
        width = const WIDTH,
        square = const SQUARE as u8,
        add = const 0,
    )
}

/// Adds to `t[..2 * WIDTH + rows]` the multiple of m that clears `WIDTH` limbs, and `carry` at limb `WIDTH + rows`.
/// Returns the carry out, and leaves the multiplier in the cleared limbs.
///
/// | Register | On entry | While clearing | For the rows |
/// |---|---|---|---|
/// | `rdi` | `t` | `t` | `t + WIDTH + rows` |
/// | `rsi` | m | m | the multiplier, at `t` |
/// | `rdx` | the inverse | the row's limb of the multiplier | the row's limb of m |
/// | `r8` | `carry`, which waits on the stack | the inverse | the end of m |
/// | `rcx` | `rows` | `rows` | the row, from `-rows` up to zero |
///
/// # Safety
/// The CPU has BMI2 and ADX. `modulus` has `WIDTH + rows` limbs apart from those of `t`, and `rows` is not zero.
#[unsafe(naked)]
unsafe extern "sysv64" fn strip<const WIDTH: usize>(
    t: *mut Limb,
    modulus: *const Limb,
    inverse: Limb,
    rows: usize,
    carry: Limb,
) -> Limb {
    naked_asm!(
        callers_registers!(save),
        "push r8",
        // 1. Find the multiplier, and add its product with the low `WIDTH` limbs of m.
        "mov r8, rdx",
        clear_low_limbs!(1),
        // 2. Add its product with the high limbs of m, a row for each.
        "lea r8, [rsi + 8*rcx + 8*{width}]",
        "mov rsi, rdi",
        "lea rdi, [rdi + 8*rcx + 8*{width}]",
        "neg rcx",
        ".p2align 4",
        "2:",
        row!("rcx", "{width}", "{width}"),
        "inc rcx",
        "jnz 2b",
        // 3. Add the window and `carry`, which `neg` moves to CF, to the top limbs, and return the carry out.
        "pop rax",
        "neg rax",
        upper_window!(with_memory, "adc", "rdi"),
        upper_window!(store, "0"),
        "mov eax, 0",
        "adc eax, eax",
        callers_registers!(restore),
        "ret",
        width = const WIDTH,
        add = const 1,
    )
}

/// Writes (t + q·m) / B^len to `out`, less m unless it is below m. `t` is overwritten.
///
/// # Safety
/// The CPU has BMI2 and ADX. `out` and `modulus` have one length, above [`MAX_WIDTH`], and `t` has twice that.
#[inline]
unsafe fn reduce(out: &mut [Limb], t: &mut [Limb], modulus: &[Limb], inverse: Limb) {
    /// The width of the narrower half of nine limbs.
    const NARROWEST: usize = 4;
    let strips = widths!(|WIDTH| strip::<WIDTH> as unsafe extern "sysv64" fn(_, _, _, _, _) -> _; 4 5 6 7 8);
    let (len, t, modulus) = (modulus.len(), t.as_mut_ptr(), modulus.as_ptr());
    let (mut done, mut carry) = (0, 0);
    while done < len {
        let width = super::strips::next_width(len - done);
        // SAFETY: `width < len`, and the strip ends at limb `done + width + len <= 2 * len`.
        carry = unsafe { strips[width - NARROWEST](t.add(done), modulus, inverse, len - width, carry) };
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
