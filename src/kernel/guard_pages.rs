//! The kernels on operands that touch an unmapped page, where a stray read or write ends the process.
//!
//! AddressSanitizer cannot see inside assembly or masked vector loads. Each result is also compared with that of the
//! portable tier, so the kernels are seen to have run.

use super::float::{Diagonals, Digits, Groups, Loops};
use super::simd::{DigitCutter, Simd, with_simd};
use super::*;
use crate::profile::{OF_TIERS, Tier, for_each_tier};
use crate::system::{Limb, bytes_of};
use crate::testing::Operands;
use alloc::vec::Vec;
use core::ptr;

/// Which end of a slice touches the guard.
#[derive(Clone, Copy)]
enum End {
    Low,
    High,
}

/// Usable memory between two stretches that allow no access.
struct Fenced(*mut u8);

impl Fenced {
    /// Bytes in each of the three parts: a multiple of every page size.
    const PART: usize = 1 << 16;

    fn new() -> Fenced {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
        // SAFETY: the mapping is new, and the part that is opened lies within it.
        unsafe {
            let start = libc::mmap(ptr::null_mut(), 3 * Fenced::PART, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(start, libc::MAP_FAILED);
            assert_eq!(libc::mprotect(start.add(Fenced::PART), Fenced::PART, libc::PROT_READ | libc::PROT_WRITE), 0);
            Fenced(start.cast())
        }
    }

    /// A copy of `limbs` at the given end.
    fn place(&mut self, limbs: &[Limb], end: End) -> &mut [Limb] {
        let len = Fenced::PART / size_of::<Limb>();
        // SAFETY: the middle part is aligned, initialised, and lent out only through `self`.
        let usable = unsafe { core::slice::from_raw_parts_mut(self.0.add(Fenced::PART).cast(), len) };
        let placed = match end {
            End::Low => &mut usable[..limbs.len()],
            End::High => &mut usable[len - limbs.len()..],
        };
        placed.copy_from_slice(limbs);
        placed
    }
}

impl Drop for Fenced {
    fn drop(&mut self) {
        // SAFETY: this is the whole mapping, and nothing borrows it.
        unsafe { libc::munmap(self.0.cast(), 3 * Fenced::PART) };
    }
}

/// Runs `kernel` on hard operands of each set of lengths, at both ends and on each tier. All must leave the same limbs.
pub(super) fn check<const N: usize>(lengths: impl Iterator<Item = [usize; N]>, kernel: impl Fn([&mut [Limb]; N])) {
    let (mut operands, mut fences) = (Operands(11), [(); N].map(|()| Fenced::new()));
    for lengths in lengths {
        let inputs = lengths.map(|len| operands.hard(len));
        let mut run = |end: End| {
            let mut inputs = inputs.iter();
            let mut placed = fences.each_mut().map(|fence| fence.place(inputs.next().unwrap(), end));
            kernel(placed.each_mut().map(|limbs| &mut **limbs));
            placed.map(|limbs| limbs.to_vec())
        };
        let expected = OF_TIERS[0].run(|| run(End::Low));
        for_each_tier(|tier| {
            assert!(tier == Tier::Portable || run(End::Low) == expected, "{tier}, {lengths:?}, at the low end");
            assert!(run(End::High) == expected, "{tier}, {lengths:?}, at the high end");
        });
    }
}

#[test]
fn the_bytes_on_both_sides_are_out_of_reach() {
    let (mut fence, mut pipe) = (Fenced::new(), [0; 2]);
    let low = fence.place(&[1], End::Low).as_ptr().cast::<u8>();
    let high = fence.place(&[1], End::High).as_ptr_range().end.cast::<u8>();
    // SAFETY: the system checks each address that it is given, and refuses a bad one.
    unsafe {
        assert_eq!(libc::pipe(pipe.as_mut_ptr()), 0);
        let bytes = [low.sub(1), low, high.sub(1), high];
        assert_eq!(bytes.map(|byte| libc::write(pipe[1], byte.cast(), 1)), [-1, 1, 1, -1]);
        assert_eq!(pipe.map(|end| libc::close(end)), [0; 2]);
    }
}

#[test]
fn linear_loops_stay_within_their_operands() {
    check((0..100).map(|len| [len; 3]), |[out, a, b]| {
        let _ = (add(out, a, b), sub_assign(a, out), sub(out, a, b), add_assign(b, out), sub_from(a, b));
        let _ = (mul_limb_assign(a, !2, 5), add_mul_limb(b, a, !4), sub_mul_limb(out, b, !6));
        let _ = (shl_assign(a, 13), shr_assign(b, 27), mix_sums(a, b, [[3, 5], [7, 11]]));
        mix_differences(out, a, [[3, 5], [7, 11]]);
        let mut appended = Vec::with_capacity(2 * a.len());
        let _ = (append_sum::<false>(&mut appended, a, b), append_product(&mut appended, out, !8));
        a.copy_from_slice(&appended[..b.len()]);
        b.copy_from_slice(&appended[a.len()..]);
    });
}

#[test]
fn a_selection_stays_within_its_table() {
    check((1..=40).map(|len| [4 * len, 12 * len]), |[entry, table]| {
        let len = entry.len() / 4;
        select(entry, table, [2, 0, 1, 2], &mut [[0; 4]; 3]);
        select(&mut entry[3 * len..], table, [11], &mut [[0]; 12]);
    });
}

#[test]
fn the_cutting_of_digits_stays_within_its_bytes() {
    check([[4, DigitCutter::GROUP]].into_iter(), |[limbs, sums]| {
        let bytes = bytes_of(limbs).first_chunk().unwrap();
        for cutter in (2..=DigitCutter::MAX_BITS).map(DigitCutter::new) {
            let digits = with_simd!(Fused::current(), simd => simd.cut_digits(&cutter, bytes));
            sums.iter_mut().zip(digits).for_each(|(sum, digit)| *sum = sum.wrapping_add(digit.to_bits()));
        }
    });
}

/// As [`check`], for a call on one of the float engine's [`Loops`]. Lengths count vectors.
///
/// A tier that has no such loops takes their twins. The digits are so small that no sum rounds, in whatever order.
macro_rules! check_floats {
    ($lengths:expr, |$digits:ident, [$($operand:ident),*]| $call:expr) => {
        check($lengths.map(|lengths| lengths.map(|len| len * float::LANES)), |operands| {
            let [$($operand),*] = operands.map(|words| {
                words.iter_mut().for_each(|word| *word = f64::from(*word as i16 | 1).to_bits());
                words.as_chunks_mut::<{ float::LANES }>().0
            });
            match Fused::current() {
                Some(fused) => { let $digits = Digits::new(fused.narrow(), 48); $call }
                None => { let $digits = Digits::new(Plain::<{ float::LANES }, true>, 48); $call }
            }
        })
    };
}

#[test]
fn products_of_float_digits_stay_within_their_operands() {
    for square in [false, true] {
        check_floats!((1..=12).map(|n| [n, n, n, 2 * n, 2 * n, 2 * n, 2 * n]), |digits, [middle, x, y, a, b, c, d]| {
            middle.copy_from_slice(if square { y } else { x });
            Loops::sum_diagonals(digits, Diagonals { middle, x, y, square }, [a, b, c, d])
        });
        check_floats!((1..=12).map(|n| [4 * n, 4 * n, 8 * n, 8 * n]), |digits, [x, y, lows, highs]| {
            Loops::sum_columns(digits, Diagonals { middle: y, x, y, square }, lows, highs)
        });
    }
}

#[test]
fn the_fold_stays_within_its_operands() {
    fn check_groups<const WAYS: usize, const WIDTH: usize>() {
        for (height, settled, period) in [(4, true, 1), (12, false, 2), (20, true, 3), (20, false, 9)] {
            let shapes = (1..=height / 4).flat_map(|blocks| [1, 2, 3].map(|groups| (WAYS * blocks, WIDTH * groups)));
            check_floats!(
                shapes.map(|(low, len)| [low, len * height, len, len]),
                |digits, [low, table, lows, highs]| {
                    Loops::sum_groups::<WAYS, WIDTH>(
                        digits,
                        Groups { low, table, height, lows, highs, settled, period },
                    )
                }
            );
        }
    }
    let alone = [check_groups::<1, 3>, check_groups::<1, 4>, check_groups::<1, 5>];
    let in_batches = [check_groups::<4, 3>, check_groups::<4, 4>, check_groups::<4, 5>];
    alone.into_iter().chain(in_batches).for_each(|check| check());
}

#[test]
fn products_and_squares_stay_within_their_operands() {
    let pairs = (1..=MAX_LIMBS_IN_DIGITS).flat_map(|long| (1..=long).map(move |short| (long, short)));
    let pairs = pairs.filter(|&(long, short)| long <= 34 || (long - short) % 61 == 0);
    let lengths = pairs.map(|(long, short)| [long + short, 2 * short, long, short]);
    check(lengths, |[product, squared, long, short]| {
        tests::for_each_schoolbook(long.len(), short.len(), |mul, square| {
            mul(product, long, short);
            square(squared, short);
        });
    });
}

#[test]
fn montgomery_blocks_and_short_products_stay_within_their_operands() {
    fn check_product<const LEN: usize>() {
        check([[LEN; 3]].into_iter(), |[a, b, modulus]| {
            modulus[0] = Limb::MAX;
            let product = montgomery::product::<LEN, false>(a, b, modulus, 1);
            let square = montgomery::product::<LEN, true>(b, b, modulus, 1);
            a.copy_from_slice(&product);
            b.copy_from_slice(&square);
        });
    }
    let products = [check_product::<3>, check_product::<4>, check_product::<5>, check_product::<6>];
    products.into_iter().chain([check_product::<7>, check_product::<8>]).for_each(|check| check());
    check((9..=40).map(|len| [len + 8, len]), |[t, modulus]| {
        modulus[0] = Limb::MAX;
        modulus[1] = montgomery::clear_block(t, modulus, 1, 0);
    });
}

#[test]
fn montgomery_steps_stay_within_their_operands() {
    check((1..=70).map(|len| [len, len, len, 2 * len]), |[a, b, modulus, t]| {
        modulus[0] = Limb::MAX;
        if (3..=montgomery::unrolled_limbs()).contains(&a.len()) {
            montgomery::mul_unrolled(a, b, modulus, 1);
            montgomery::square_unrolled(a, modulus, 1);
        } else {
            portable::mul(t, a, b);
            montgomery::reduce(a, t, modulus, 1);
            portable::square(t, a);
            montgomery::reduce(a, t, modulus, 1);
        }
        // What a reduction leaves here differs between the tiers.
        t.fill(0);
    });
}

#[test]
fn conversions_to_digits_and_back_stay_within_their_operands() {
    check((1..=70).map(|len| [len, ifma::montgomery::width(len).unwrap()]), |[limbs, digits]| {
        if let Some(ifma) = Ifma::current() {
            ifma.unpack(digits, limbs);
            limbs.fill(0);
            ifma.pack(limbs, digits);
        }
        digits.fill(0);
    });
}
