//! The [`Loops`] of the float digits in AVX2 assembly.
//!
//! They fill all sixteen registers, and each sum must stay in its own. The compiler moves and spills them, which costs
//! a third of the speed. No branch or address depends on a digit.

use super::avx2::{Avx2, Ymm};
use crate::kernel::float::{Diagonals, Digits, Groups, LANES, Loops, Quad, ROUNDER};
use crate::kernel::simd::Simd;
use core::arch::asm;
use core::arch::x86_64::__m256d;
use core::mem::transmute;

/// Expands `$line!(index, high, low, ..)` for each of the first `$count` sums, whose parts are in `ymm0` to `ymm9`.
#[rustfmt::skip]
macro_rules! each_sum {
    ($count:literal, $line:ident $(, $argument:literal)*) => { concat!(
        $line!("0", "ymm0", "ymm1" $(, $argument)*),
        $line!("1", "ymm2", "ymm3" $(, $argument)*),
        $line!("2", "ymm4", "ymm5" $(, $argument)*),
        ".if ", $count, " > 3\n", $line!("3", "ymm6", "ymm7" $(, $argument)*), ".endif\n",
        ".if ", $count, " > 4\n", $line!("4", "ymm8", "ymm9" $(, $argument)*), ".endif\n",
    ) };
}

/// Starts a sum of a diagonal with its first product.
#[rustfmt::skip]
macro_rules! first_product {
    ($index:literal, $high:literal, $low:literal) => { concat!(
        "vbroadcastsd ymm9, [{j} + 8*", $index, "]\n",
        "vmovapd ", $high, ", ymm13\n",
        "vfmadd231pd ", $high, ", ymm8, ymm9\n",
        "vsubpd ", $low, ", ymm14, ", $high, "\n",
        "vfmadd231pd ", $low, ", ymm8, ymm9\n",
    ) };
}

#[rustfmt::skip]
macro_rules! later_product {
    ($index:literal, $high:literal, $low:literal) => { concat!(
        "vbroadcastsd ymm9, [{j} + 8*", $index, "]\n",
        exact_product!($high, $low, "ymm10", "ymm8", "ymm9"),
    ) };
}

/// Adds the products of the blocks at `i` and `j` that fall in their first four columns, or in the `$upper` three. For
/// a `$square`, the first block is twice the second, and the products are those of the second with itself.
#[rustfmt::skip]
macro_rules! triangle {
    ($upper:literal, $square:literal) => { concat!(
        ".irp r, 0, 1, 2, 3\n",
        ".if \\r >= ", $upper, "\n vmovupd ymm8, [{i} + 32*\\r]\n .endif\n",
        each_sum!("4", column_product, $upper, $square),
        ".endr\n",
    ) };
}

/// Adds to a column the product of digit `r` with the digit s that belongs there, if the triangle has that.
#[rustfmt::skip]
macro_rules! column_product {
    ($index:literal, $high:literal, $low:literal, $upper:literal, $square:literal) => { concat!(
        ".set .Ldigit, ", $index, " + 4*", $upper, " - \\r\n",
        ".if (.Ldigit >= ", $square, "*\\r) && (.Ldigit <= 3)\n",
        ".if ", $square, " && (.Ldigit == \\r)\n",
        "vmovupd ymm9, [{j} + 32*\\r]\n",
        exact_product!($high, $low, "ymm10", "ymm9", "ymm9"),
        ".else\n",
        exact_product!($high, $low, "ymm10", "ymm8", concat!("[{j} + 32*(", $index, " + 4*", $upper, " - \\r)]")),
        ".endif\n",
        ".endif\n",
    ) };
}

#[rustfmt::skip]
macro_rules! empty_column {
    ($index:literal, $high:literal, $low:literal) => { concat!(
        "vmovapd ", $high, ", ymm15\n",
        "vxorpd ", $low, ", ", $low, ", ", $low, "\n",
    ) };
}

#[rustfmt::skip]
macro_rules! start_column {
    ($index:literal, $high:literal, $low:literal) => { concat!(
        "vmovupd ", $high, ", [{highs} + 32*", $index, "]\n",
        "vmovupd ", $low, ", [{lows} + 32*", $index, "]\n",
    ) };
}

/// Loads digits `$first` and `$first + 2` of a block, and adds their paired products to each column.
#[rustfmt::skip]
macro_rules! two_rows {
    ($first:literal) => { concat!(
        ".if {ways} == 1\n",
        "vbroadcastsd ymm10, [{block} + 8*", $first, "]\n",
        "vbroadcastsd ymm11, [{block} + 8*(", $first, " + 2)]\n",
        ".else\n",
        "vmovupd ymm10, [{block} + 32*", $first, "]\n",
        "vmovupd ymm11, [{block} + 32*(", $first, " + 2)]\n",
        ".endif\n",
        each_sum!("{width}", paired_product, $first),
    ) };
}

/// The subtraction is a product by one, which leaves the multipliers and the adders three operations each.
#[rustfmt::skip]
macro_rules! paired_product {
    ($index:literal, $high:literal, $low:literal, $first:literal) => { concat!(
        "vaddpd ymm12, ymm10, [{rows} + 32*({width}*(", $first, " + 2) + ", $index, ")]\n",
        "vaddpd ymm13, ymm11, [{rows} + 32*({width}*", $first, " + ", $index, ")]\n",
        exact_product!($high, $low, "ymm14", "ymm12", "ymm13", "ymm15"),
    ) };
}

#[rustfmt::skip]
macro_rules! settle {
    ($index:literal, $high:literal, $low:literal) => { concat!(
        "vmovapd ymm14, ", $high, "\n",
        "vaddpd ", $high, ", ", $high, ", ", $low, "\n",
        "vsubpd ymm14, ymm14, ", $high, "\n",
        "vaddpd ", $low, ", ", $low, ", ymm14\n",
    ) };
}

#[rustfmt::skip]
macro_rules! store_column {
    ($index:literal, $high:literal, $low:literal) => { concat!(
        "vmovupd [{lows} + 32*", $index, "], ", $low, "\n",
        "vmovupd [{highs} + 32*", $index, "], ", $high, "\n",
    ) };
}

impl Loops for Avx2 {
    #[cfg_attr(not(compact), inline(always))]
    fn sum_diagonals(digits: Digits<Self, 1>, operands: Diagonals<'_>, parts: [&mut [Quad]; LANES]) {
        let len = operands.x.len();
        assert!(len > 0 && operands.y.len() == len && operands.middle.len() == len);
        let [a, b, c, d] = &parts;
        assert!(a.len() == 2 * len && b.len() == 2 * len && c.len() == 2 * len && d.len() == 2 * len);
        let start = digits.sum(1.0).high;
        let constants = [digits.per_base, start, start - digits.simd.splat(ROUNDER), digits.simd.splat(-ROUNDER)];
        // SAFETY: the token proves the instructions, and the lengths were checked.
        unsafe { sum_diagonals(operands, parts, transmute::<[Ymm; 4], [__m256d; 4]>(constants)) }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn sum_columns(digits: Digits<Self, LANES>, operands: Diagonals<'_>, lows: &mut [Quad], highs: &mut [Quad]) {
        let len = operands.x.len();
        assert!(len > 0 && len.is_multiple_of(LANES) && operands.y.len() == len);
        assert!(lows.len() == 2 * len && highs.len() >= 2 * len);
        // SAFETY: the token proves the instructions, and the lengths were checked.
        unsafe { sum_columns(operands, lows, highs, transmute::<Ymm, __m256d>(digits.sum(1.0).high)) }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn sum_groups<const WAYS: usize, const WIDTH: usize>(_: Digits<Self, WAYS>, groups: Groups<'_>) {
        const { assert!(3 <= WIDTH && WIDTH <= 5) };
        let (len, low) = (groups.highs.len(), groups.low.len());
        assert!(
            len.is_multiple_of(WIDTH) && low.is_multiple_of(WAYS) && 0 < low && low / WAYS * LANES <= groups.height
        );
        assert!(groups.period > 0 && groups.lows.len() == len);
        assert!(len.checked_mul(groups.height).is_some_and(|vectors| vectors <= groups.table.len()));
        if len > 0 {
            // SAFETY: the token proves the instructions, and the lengths were checked.
            unsafe { sum_groups::<WAYS, WIDTH>(groups) }
        }
    }
}

/// | Register | Holds |
/// |---|---|
/// | `ymm0` to `ymm7` | the high and low parts of four sums |
/// | `ymm8`, `ymm9`, `ymm10` | a vector of x, a digit of y, and what a high sum left out |
/// | `ymm11` | the last high sum of the diagonal before |
/// | `ymm12` to `ymm15` | 1/β, the start of a high sum, that plus the start of a low sum, and the latter |
/// | `k`, `last` | the diagonal and the last block, in bytes |
/// | `i`, `j`, `end` | the blocks of x and y, and the last one of y in this diagonal |
///
/// # Safety
/// The operands have n blocks each, at least one, and the parts 2n.
#[inline]
#[target_feature(enable = "avx2,fma,bmi2")]
unsafe fn sum_diagonals(operands: Diagonals<'_>, parts: [&mut [Quad]; LANES], constants: [__m256d; 4]) {
    let len = operands.x.len();
    let [part_0, part_1, part_2, part_3] = parts;
    (part_1[2 * len - 1], part_2[2 * len - 1], part_3[2 * len - 1]) = Default::default();
    // SAFETY: in diagonal k, i runs down from no more than min(k, n - 1) and j = k - i up to that, so both are blocks.
    // Each part gets vectors 0 to 2n - 2, and part 0 one more.
    unsafe {
        asm!(
            "vmovapd ymm11, ymm13",
            // The first block has i = min(k or k/2, n - 1), and takes its x from `middle` if i = j.
            "2:",
            "shrx {i}, {k}, {halve}",
            "and {i}, -32",
            "cmp {i}, {last}",
            "cmova {i}, {last}",
            "mov {j}, {k}",
            "sub {j}, {i}",
            "cmp {i}, {j}",
            "mov {end}, {x}",
            "cmove {end}, {middle}",
            "vmovupd ymm8, [{end} + {i}]",
            "add {j}, {y}",
            each_sum!("4", first_product),
            "mov {end}, {k}",
            "cmp {end}, {last}",
            "cmova {end}, {last}",
            "add {end}, {y}",
            "cmp {j}, {end}",
            "je 4f",
            // The other blocks.
            ".p2align 4",
            "3:",
            "sub {i}, 32",
            "add {j}, 32",
            "vmovupd ymm8, [{x} + {i}]",
            each_sum!("4", later_product),
            "cmp {j}, {end}",
            "jne 3b",
            // Each high sum joins the next low sum.
            "4:",
            "vfmadd231pd ymm1, ymm11, ymm12",
            "vfmadd231pd ymm3, ymm0, ymm12",
            "vfmadd231pd ymm5, ymm2, ymm12",
            "vfmadd231pd ymm7, ymm4, ymm12",
            "vmovapd ymm11, ymm6",
            "vmovupd [{part_0} + {k}], ymm1",
            "vmovupd [{part_1} + {k}], ymm3",
            "vmovupd [{part_2} + {k}], ymm5",
            "vmovupd [{part_3} + {k}], ymm7",
            "add {k}, 32",
            "lea {end}, [{last} + {last}]",
            "cmp {k}, {end}",
            "jbe 2b",
            // The last diagonal has no blocks.
            "vfmadd213pd ymm11, ymm12, ymm15",
            "vmovupd [{part_0} + {k}], ymm11",
            k = inout(reg) 0usize => _,
            i = out(reg) _,
            j = out(reg) _,
            end = out(reg) _,
            last = in(reg) (len - 1) * size_of::<Quad>(),
            halve = in(reg) usize::from(operands.square),
            middle = in(reg) operands.middle.as_ptr(),
            x = in(reg) operands.x.as_ptr(),
            y = in(reg) operands.y.as_ptr(),
            part_0 = in(reg) part_0.as_mut_ptr(),
            part_1 = in(reg) part_1.as_mut_ptr(),
            part_2 = in(reg) part_2.as_mut_ptr(),
            part_3 = in(reg) part_3.as_mut_ptr(),
            out("ymm0") _, out("ymm1") _, out("ymm2") _, out("ymm3") _, out("ymm4") _, out("ymm5") _,
            out("ymm6") _, out("ymm7") _, out("ymm8") _, out("ymm9") _, out("ymm10") _, out("ymm11") _,
            in("ymm12") constants[0], in("ymm13") constants[1], in("ymm14") constants[2], in("ymm15") constants[3],
            options(nostack),
        );
    }
}

/// | Register | Holds |
/// |---|---|
/// | `ymm0` to `ymm7` | the high and low parts of four columns |
/// | `ymm8` to `ymm10` | a digit of x, one of y, and what a high sum left out |
/// | `ymm15` | the start of a high sum |
/// | `k`, `len` | the diagonal and the length of an operand, in bytes |
/// | `i`, `j`, `end` | the blocks of x and y, and the end of those of x in this diagonal |
/// | `least` | the last block of y that has no upper triangle below it |
///
/// # Safety
/// The operands have n blocks of four vectors each, at least one, and `lows` and `highs` have 2n.
#[inline]
#[target_feature(enable = "avx2,fma")]
unsafe fn sum_columns(operands: Diagonals<'_>, lows: &mut [Quad], highs: &mut [Quad], start: __m256d) {
    // SAFETY: i is from max(0, k - n) to at most min(k, n - 1), so j = k - i is from 0 to n. Block j is read only if
    // j < n, block j - 1 only if j > 0, and block k/2 is below n. Each diagonal stores one block of each sum.
    unsafe {
        asm!(
            "2:",
            each_sum!("4", empty_column),
            // j starts at min(k, n).
            "mov {j}, {k}",
            "cmp {j}, {len}",
            "cmova {j}, {len}",
            "lea {i}, [{x} + {k}]",
            "sub {i}, {j}",
            "add {j}, {y}",
            "mov {least}, {y}",
            "lea {end}, [{k} + 128]",
            "test {square}, {square}",
            "jz 3f",
            // A square ends before block ⌈k/2⌉ of x, and its upper triangles need j > ⌈k/2⌉.
            "shr {end}, 1",
            "and {end}, -128",
            "add {least}, {end}",
            "3:",
            "cmp {end}, {len}",
            "cmova {end}, {len}",
            "add {end}, {x}",
            "cmp {i}, {end}",
            "jae 6f",
            "cmp {k}, {len}",
            "jae 5f",
            // The lower triangle of blocks i and j, and the upper one of i and j - 1.
            "4:",
            triangle!("0", "0"),
            "5:",
            "cmp {j}, {least}",
            "jbe 6f",
            "sub {j}, 128",
            triangle!("1", "0"),
            "add {i}, 128",
            "cmp {i}, {end}",
            "jb 4b",
            // A square has one triangle of block k/2 with itself.
            "6:",
            "test {square}, {square}",
            "jz 8f",
            "mov {i}, {k}",
            "shr {i}, 1",
            "and {i}, -128",
            "lea {j}, [{y} + {i}]",
            "add {i}, {x}",
            "test {k}, 128",
            "jnz 7f",
            triangle!("0", "1"),
            "jmp 8f",
            "7:",
            triangle!("1", "1"),
            "8:",
            each_sum!("4", store_column),
            "add {lows}, 128",
            "add {highs}, 128",
            "add {k}, 128",
            "lea {end}, [{len} + {len}]",
            "cmp {k}, {end}",
            "jb 2b",
            k = inout(reg) 0usize => _,
            i = out(reg) _,
            j = out(reg) _,
            end = out(reg) _,
            least = out(reg) _,
            len = in(reg) size_of_val(operands.x),
            square = in(reg) usize::from(operands.square),
            x = in(reg) operands.x.as_ptr(),
            y = in(reg) operands.y.as_ptr(),
            lows = inout(reg) lows.as_mut_ptr() => _,
            highs = inout(reg) highs.as_mut_ptr() => _,
            out("ymm0") _, out("ymm1") _, out("ymm2") _, out("ymm3") _, out("ymm4") _, out("ymm5") _,
            out("ymm6") _, out("ymm7") _, out("ymm8") _, out("ymm9") _, out("ymm10") _, in("ymm15") start,
            options(nostack),
        );
    }
}

/// | Register | Holds |
/// |---|---|
/// | `ymm0` to `ymm9` | the high and low parts of up to five sums |
/// | `ymm10`, `ymm11` | the digits x and x' |
/// | `ymm12`, `ymm13`, `ymm14` | x + y', x' + y, and what a high sum left out |
/// | `ymm15` | one |
/// | `block`, `stop` | the digits to remove, and where the sums are next settled |
/// | `rows` | the rows of this block, in this group |
///
/// # Safety
/// The slices have the lengths that [`Groups`] gives them, with at least one group and one block.
#[inline]
#[target_feature(enable = "avx2,fma")]
unsafe fn sum_groups<const WAYS: usize, const WIDTH: usize>(groups: Groups<'_>) {
    let (low, highs) = (groups.low.as_ptr_range(), groups.highs.as_mut_ptr_range());
    let skipped_rows = groups.height - groups.low.len() / WAYS * LANES;
    // SAFETY: each group skips and reads `height` rows of `WIDTH` vectors in all, and moves `WIDTH` vectors along the
    // other slices, until `highs` ends.
    unsafe {
        asm!(
            "2:",
            each_sum!("{width}", start_column),
            "add {rows}, {skip}",
            "mov {block}, {low}",
            "test {settled}, {settled}",
            "jnz 3f",
            "6:",
            each_sum!("{width}", settle),
            "3:",
            "lea {stop}, [{block} + {period}]",
            "cmp {stop}, {low_end}",
            "cmova {stop}, {low_end}",
            // A block of four rows.
            ".p2align 4",
            "4:",
            two_rows!("0"),
            two_rows!("1"),
            "add {rows}, 128*{width}",
            "add {block}, 32*{ways}",
            "cmp {block}, {stop}",
            "jne 4b",
            "cmp {block}, {low_end}",
            "jne 6b",
            // On to the next group.
            each_sum!("{width}", store_column),
            "add {lows}, 32*{width}",
            "add {highs}, 32*{width}",
            "cmp {highs}, {highs_end}",
            "jne 2b",
            block = out(reg) _,
            stop = out(reg) _,
            rows = inout(reg) groups.table.as_ptr() => _,
            lows = inout(reg) groups.lows.as_mut_ptr() => _,
            highs = inout(reg) highs.start => _,
            highs_end = in(reg) highs.end,
            low = in(reg) low.start,
            low_end = in(reg) low.end,
            skip = in(reg) skipped_rows * WIDTH * size_of::<Quad>(),
            settled = in(reg) usize::from(groups.settled),
            period = in(reg) groups.period.min(groups.low.len()) * WAYS * size_of::<Quad>(),
            ways = const WAYS,
            width = const WIDTH,
            out("ymm0") _, out("ymm1") _, out("ymm2") _, out("ymm3") _, out("ymm4") _, out("ymm5") _,
            out("ymm6") _, out("ymm7") _, out("ymm8") _, out("ymm9") _, out("ymm10") _, out("ymm11") _,
            out("ymm12") _, out("ymm13") _, out("ymm14") _, in("ymm15") core::arch::x86_64::_mm256_set1_pd(1.0),
            options(nostack),
        );
    }
}
