//! What `proofs/` takes from IFMA, and a run of its kernels on upper bounds, which shows that no column overflows.
//!
//! No branch or address in a kernel depends on a digit, so one run on bounds covers all operands of that length.

use super::lanes::{DIGIT_BITS, DIGIT_MAX, LANES, Lanes};
use super::model::methods;
use super::{batch, fold, montgomery, product, tiles};
use crate::kernel::MAX_LIMBS_IN_DIGITS;
use crate::kernel::simd::symbolic::{list, save};
use crate::system::{LIMB_BITS, Limb};
use alloc::{collections::BTreeMap, format, vec, vec::Vec};
use core::{array::from_fn, cell::Cell};

std::thread_local!(static OVERFLOWED: Cell<bool> = const { Cell::new(false) });

/// An upper bound on each lane. The count of a shift to the right is always a constant, and so is exact.
#[derive(Clone, Copy)]
#[repr(transparent)]
struct Most([u64; LANES]);

impl Most {
    fn with(self, other: Most, operation: impl Fn(u128, u128) -> u128) -> Most {
        Most(from_fn(|lane| {
            u64::try_from(operation(self.0[lane].into(), other.0[lane].into())).unwrap_or_else(|_| {
                OVERFLOWED.set(true);
                u64::MAX
            })
        }))
    }
}

impl Lanes for Most {
    fn as_words(vectors: &[Self]) -> &[u64] {
        // SAFETY: a vector is an array of words.
        unsafe { core::slice::from_raw_parts(vectors.as_ptr().cast(), LANES * vectors.len()) }
    }

    methods! {
        fn apart(work: impl FnOnce()) -> () = work();
        fn new(lanes: [u64; LANES]) -> Self = Most(lanes);
        fn splat(value: u64) -> Self = Most([value; LANES]);
        fn load_bytes(_: &[Limb], _: usize) -> Self = Most::splat(u64::MAX);
        fn store_bytes(self, _: &mut [Limb], _: usize) -> () = ();
        fn add(self, other: Self) -> Self = self.with(other, |a, b| a + b);
        fn and(self, other: Self) -> Self = self.with(other, u128::min);
        fn or(self, other: Self) -> Self = self.with(other, |a, b| (a.max(b) + 1).next_power_of_two() - 1);
        fn xor(self, other: Self) -> Self = self.or(other);
        fn shl(self, counts: Self) -> Self = self.with(counts, |a, count| a << count);
        fn shr(self, counts: Self) -> Self = self.with(counts, |a, count| a >> count);
        fn add_low_product(self, _: Self, _: Self) -> Self = self.add(Most::splat(DIGIT_MAX));
        fn add_high_product(self, _: Self, _: Self) -> Self = self.add(Most::splat(DIGIT_MAX));
        fn greater(self, _: Self) -> u8 = 0;
        fn equal(self, _: Self) -> u8 = 0;
        fn blend(self, _: u8, other: Self) -> Self = self.with(other, u128::max);
        fn slide_up(self, below: Self, count: usize) -> Self =
            Most(from_fn(|lane| [below.0, self.0].as_flattened()[LANES + lane - count]));
        fn permute_bytes(self, _: &[u8; 64]) -> Self = Most::splat(u64::MAX);
    }
}

/// Whether no sum in `kernel` can overflow, and it leaves digits. It gets `len` words to replace, and more of both
/// digits and scratch.
fn fits(len: usize, kernel: impl FnOnce(&mut [u64], &[u64], &mut [u64])) -> bool {
    let mut a = vec![DIGIT_MAX; len];
    kernel(&mut a, &vec![DIGIT_MAX; 4 * len], &mut vec![u64::MAX; 4 * len]);
    !OVERFLOWED.take() && a.iter().all(|&digit| digit <= DIGIT_MAX)
}

fn fold_fits(digits: usize) -> bool {
    let (len, rows) = (digits.next_multiple_of(LANES), vec![DIGIT_MAX; fold::rows_len(digits).1]);
    let product = |square: bool| {
        fits(len, |a, b, t| {
            tiles::multiply::<Most>(t, a, (!square).then_some(b), square.into(), digits);
            fold::reduce::<Most>(a, t, &rows, digits);
        })
    };
    product(false) && product(true) && fits(len, |a, m, _| fold::divide_by_base::<Most>(a, m, DIGIT_MAX))
}

fn three_steps_fit(len: usize) -> bool {
    fits(len, |a, b, scratch| montgomery::mul::<Most>(a, &b[..len], b, scratch))
        && fits(len, |a, constants, scratch| montgomery::square::<Most>(a, true, constants, scratch))
        && fits(len, |a, b, _| montgomery::add::<Most>(a, Some(&b[..len]), true, b))
        && fits(len, |a, b, _| montgomery::add::<Most>(a, Some(&b[..len]), false, b))
}

fn batch_fits(digits: usize) -> bool {
    let product = |square: bool| {
        fits(LANES * digits, |a, b, t| batch::multiply::<Most>(a, (!square).then_some(b), u8::MAX, b, t))
    };
    product(false) && product(true)
}

/// Each count of digits that some modulus gets, with the most bits in such a modulus.
fn sizes(digits: impl Fn(u64) -> Option<usize>) -> BTreeMap<usize, u64> {
    (1..).map_while(|bits| Some((digits(bits)?, bits))).collect()
}

#[test]
#[ignore = "for proofs/run"]
fn record_the_sizes_and_bound_every_column() {
    let (folds, batches) = (sizes(fold::digits), sizes(batch::digits));
    let steps = sizes(|bits| montgomery::width((bits as usize).div_ceil(LIMB_BITS)));
    assert!(folds.keys().copied().all(fold_fits));
    assert!(steps.keys().copied().all(three_steps_fit));
    // A batch takes long to run, so only its short sizes and its longest do.
    assert!(batches.keys().take(40).chain(batches.keys().rev().take(2)).copied().all(batch_fits));
    for len in 1..=MAX_LIMBS_IN_DIGITS {
        let (a, product) = (&vec![0; len], &mut vec![0; 2 * len]);
        product::square::<Most>(product, a);
        for short in [1, len.div_ceil(2), len] {
            product::mul::<Most>(&mut product[..len + short], a, &a[..short]);
        }
        assert!(!OVERFLOWED.take(), "{len} limbs");
    }
    // The false twins: one more vector of digits than is allowed.
    assert!(!three_steps_fit(steps.keys().last().unwrap() + LANES));
    assert!(!batch_fits(batches.keys().last().unwrap() + LANES));

    let define = |(name, sizes): (&str, BTreeMap<usize, u64>)| {
        format!("Definition {name} := {}%Z.\n", list(sizes.iter().map(|size| format!("{size:?}"))))
    };
    let tables: Vec<_> = [("folds", folds), ("three_steps", steps), ("batches", batches)].map(define).into();
    save("RecordedIfma", &format!("Definition bits_in_digit := {DIGIT_BITS}%Z.\n{}", tables.concat()));
}
