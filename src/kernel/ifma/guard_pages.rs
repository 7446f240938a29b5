//! The modular kernels on operands that touch an unmapped page. The instructions must leave what the model does.

use super::lanes::LANES;
use super::model::Model;
use super::tiles::{MAX_DIGITS, MIN_DIGITS};
use super::{batch, fold, montgomery, tiles};
use crate::kernel::{Ifma, guard_pages::check};

/// Calls the token's `$method`, or on a tier that has no token its `$function` on the model.
macro_rules! call {
    ($method:ident or $($function:ident)::+, $($argument:expr),*) => {
        match Ifma::current() {
            Some(ifma) => ifma.$method($($argument),*),
            None => $($function)::+::<Model>($($argument),*),
        }
    };
}

#[test]
fn products_that_fold_stay_within_their_operands() {
    for digits in MIN_DIGITS..=MAX_DIGITS {
        let width = digits.next_multiple_of(LANES);
        check([[width, width, 2 * width, fold::rows_len(digits).1]].into_iter(), |[a, b, t, rows]| {
            for (b, doubled) in [(Some(&*b), 0), (None, digits as u8)] {
                call!(mul_tiles or tiles::multiply, t, a, b, doubled, digits);
                call!(fold or fold::reduce, a, t, rows, digits);
            }
            call!(divide_by_base or fold::divide_by_base, a, b, !6);
        });
    }
}

#[test]
fn products_in_three_steps_and_sums_stay_within_their_operands() {
    check((1..=12).map(|len| [1, 1, 2, 3].map(|operands| operands * len * LANES)), |[a, b, constants, scratch]| {
        call!(mul or montgomery::mul, a, b, constants, scratch);
        call!(square or montgomery::square, b, true, constants, scratch);
        let bound = &constants[a.len()..];
        call!(add or montgomery::add, a, Some(b), false, bound);
        call!(add or montgomery::add, b, Some(a), true, bound);
        call!(add or montgomery::add, a, None, false, bound);
    });
}

#[test]
fn batches_stay_within_their_operands() {
    let lengths = [4, 5, 8, 10, 12, 15, 20].map(|len| [len, len, len + 1, 2 * len].map(|vectors| vectors * LANES));
    check(lengths.into_iter(), |[a, b, constants, scratch]| {
        call!(mul_batch or batch::multiply, a, Some(b), 0, constants, scratch);
        call!(mul_batch or batch::multiply, b, None, 0b1001_0110, constants, scratch);
    });
}
