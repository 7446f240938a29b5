//! Each kernel on each tier against its portable twin, and the twins against the reference.

use super::*;
use crate::profile::{self, for_each_tier};
use crate::system::Limb;
use crate::testing::{Operands, Pattern, assert_product, reference};
use alloc::vec::Vec;
use num_bigint::BigUint;

/// Calls `test` on each tier with three hard operands of each length, and a limb.
fn for_each_case(test: impl Fn([Vec<Limb>; 3], Limb)) {
    let mut operands = Operands(7);
    for_each_tier(|_| {
        for len in (0..=80).flat_map(|len| [len; 24]) {
            let limb = operands.hard(2)[0];
            test([(); 3].map(|()| operands.hard(len)), limb);
        }
    });
}

/// The value of `limbs` with `top` above them.
fn with_top(limbs: &[Limb], top: impl Into<Limb>) -> BigUint {
    reference(&[limbs, &[top.into()]].concat())
}

/// Runs a kernel and its twin on copies of `$out`, asserts that they agree, and gives the limbs and the return value.
macro_rules! twins {
    ($kernel:ident($out:expr $(, $argument:expr)*)) => {{
        let (mut tuned, mut plain) = ($out.clone(), $out.clone());
        let returned = $kernel(&mut tuned $(, $argument)*);
        assert_eq!(returned, portable::$kernel(&mut plain $(, $argument)*));
        assert_eq!(tuned, plain);
        (tuned, returned)
    }};
}

#[test]
fn sums_and_differences_are_exact_at_every_length() {
    for_each_case(|[a, b, junk], _| {
        let (sum, carry) = twins!(add(junk, &a, &b));
        assert_eq!(with_top(&sum, carry), reference(&a) + reference(&b));
        assert_eq!(twins!(sub_assign(sum, &b)), (a.clone(), carry));
        let (mut appended, mut twin) = (Vec::with_capacity(2 * a.len()), Vec::new());
        let overflows = (append_sum::<false>(&mut appended, &a, &b), append_sum::<true>(&mut appended, &a, &b));
        assert_eq!(
            overflows,
            (portable::append_sum::<false>(&mut twin, &a, &b), portable::append_sum::<true>(&mut twin, &a, &b))
        );
        let (difference, borrow) = twins!(sub(junk, &a, &b));
        assert_eq!(reference(&difference) + reference(&b), with_top(&a, borrow));
        assert_eq!((&appended, &twin, overflows), (&[&sum[..], &difference].concat(), &appended, (carry, borrow)));
        assert_eq!(twins!(sub_from(b, &a)), (difference.clone(), borrow));
        assert_eq!(twins!(add_assign(difference, &b)), (a, borrow));
    });
}

#[test]
fn products_by_a_limb_are_exact_at_every_length() {
    for_each_case(|[a, b, _], factor| {
        let (product, top) = twins!(mul_limb_assign(a, factor, !factor));
        assert_eq!(with_top(&product, top), reference(&a) * factor + !factor);
        let mut appended = Vec::with_capacity(a.len());
        let top = append_product(&mut appended, &a, factor);
        assert_eq!(with_top(&appended, top), reference(&a) * factor);
        let (sum, carry) = twins!(add_mul_limb(a, &b, factor));
        assert_eq!(with_top(&sum, carry), reference(&a) + reference(&b) * factor);
        let (difference, borrow) = twins!(sub_mul_limb(a, &b, factor));
        assert_eq!(reference(&difference) + reference(&b) * factor, with_top(&a, borrow));
    });
}

#[test]
fn shifts_are_exact_at_every_length() {
    for_each_case(|[a, ..], limb| {
        let bits = (limb % 64) as u32;
        let (left, out) = twins!(shl_assign(a, bits));
        assert_eq!(with_top(&left, out), reference(&a) << bits);
        let (right, out) = twins!(shr_assign(a, bits));
        assert_eq!(reference(&[&[out], &right[..]].concat()), reference(&a) << (64 - bits));
    });
}

#[test]
fn mixes_are_exact_at_every_length() {
    for_each_case(|[x, y, _], limb| {
        let weights @ [[p, q], [r, s]] = [[limb | 1, !(limb | 1)], [limb / 2, !limb / 2]];
        let (old_x, old_y, wrap) = (reference(&x), reference(&y), BigUint::from(1_u8) << (64 * x.len()));
        let [(mut first, mut second), (mut x, mut y)] = [(x.clone(), y.clone()), (x, y)];
        let tops = mix_sums(&mut first, &mut second, weights);
        assert_eq!(with_top(&first, tops[0]), &old_x * p + &old_y * q);
        assert_eq!(with_top(&second, tops[1]), &old_x * r + &old_y * s);
        // A difference that does not fit wraps around.
        mix_differences(&mut x, &mut y, weights);
        assert_eq!((reference(&x) + &old_y * q) % &wrap, &old_x * p % &wrap);
        assert_eq!((reference(&y) + &old_x * r) % &wrap, &old_y * s % &wrap);
    });
}

/// Calls `test` with each schoolbook product that takes these lengths on this tier, and its square for the shorter.
pub fn for_each_schoolbook(long: usize, short: usize, mut test: impl FnMut(&Product, &Square)) {
    test(&mul, &square);
    if long == short && short <= UNROLLED_LIMBS {
        test(&mul_unrolled, &|product, a| mul_unrolled(product, a, a));
    }
    if (4..=MAX_LIMBS_IN_DIGITS).contains(&long) {
        if profile::current().can.fused_lanes > 0 && short <= MAX_LIMBS_IN_FLOATS {
            test(&mul_in_floats, &square_in_floats);
        }
        if let Some(ifma) = Ifma::current() {
            test(&move |out, a, b| ifma.mul_limbs(out, a, b), &move |out, a| ifma.square_limbs(out, a));
        }
    }
}

type Product = dyn Fn(&mut [Limb], &[Limb], &[Limb]);
type Square = dyn Fn(&mut [Limb], &[Limb]);

fn assert_multiplies(long: &[Limb], short: &[Limb]) {
    for_each_schoolbook(long.len(), short.len(), |mul, square| {
        let [mut product, mut squared] = [long, short].map(|a| alloc::vec![Limb::MAX / 5; a.len() + short.len()]);
        mul(&mut product, long, short);
        square(&mut squared, short);
        assert_product(&product, long, short);
        assert_product(&squared, short, short);
    });
}

#[test]
fn schoolbook_products_and_squares_are_exact_at_every_length() {
    let mut operands = Operands(8);
    for_each_tier(|_| {
        for long in 1..=MAX_LIMBS_IN_DIGITS + 2 {
            for short in (1..=long).filter(|short| long <= 50 || (long - short) % 37 == 0) {
                for pattern in [Pattern::AllOnes, Pattern::Random, Pattern::EdgeLimbs] {
                    let (a, b) = (operands.limbs(pattern, long), operands.limbs(pattern, short));
                    assert_multiplies(&a, &b);
                }
            }
        }
    });
}

/// Blocks of all ones and of zeros make every difference as large as it can be. Mirrored, they give each sum one sign.
#[test]
fn products_in_digits_are_exact_with_every_difference_at_its_extreme() {
    for_each_tier(|_| {
        for (len, split) in (13..=48).flat_map(|len| (0..=len).step_by(3).map(move |split| (len, split))) {
            let falling: Vec<Limb> = (0..len).map(|i| if i < split { Limb::MAX } else { 0 }).collect();
            let rising: Vec<Limb> = falling.iter().map(|limb| !limb).collect();
            for b in [falling.clone(), rising] {
                assert_multiplies(&falling, &b);
            }
        }
    });
}

/// Half the base times an odd digit is a tie. For 1 and 3, the roundings of a sum all go one way.
#[test]
fn products_in_digits_are_exact_with_every_low_part_at_its_extreme() {
    let repeated = |digit: Limb, len| -> Vec<Limb> {
        [digit | digit << 48, digit >> 16 | digit << 32, digit >> 32 | digit << 16]
            .into_iter()
            .cycle()
            .take(len)
            .collect()
    };
    for_each_tier(|_| {
        for (long, short) in [48, 49, MAX_LIMBS_IN_DIGITS].into_iter().flat_map(|long| [(long, 45), (long, 48)]) {
            for (x, y) in [(1 << 47, 1), (1 << 47, 3), (1, 1 << 47), (3, 1 << 47)] {
                let (a, b) = (repeated(x, long), repeated(y, short));
                assert_multiplies(&a, &b);
            }
        }
    });
}

#[test]
fn unrolled_products_are_exact() {
    let mut operands = Operands(9);
    for_each_tier(|_| {
        for len in (1..=UNROLLED_LIMBS + 1).flat_map(|len| [len; 200]) {
            assert_multiplies(&operands.hard(len), &operands.hard(len));
        }
    });
}
