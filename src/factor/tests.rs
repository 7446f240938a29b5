//! The curves and their sums, in every engine.

use super::lanes::{Lanes, Single};
use super::{Search, ecm, plan::Level};
use crate::kernel::{Fused, float::SharedModulus};
use crate::limbs::hensel::limb_inverse;
use crate::limbs::modular::engine::{AnyEngine, Batch, FloatBatch, IfmaBatch, Uses, with_elements};
use crate::testing::Operands;
use crate::{BigUint, profile};
use alloc::{vec, vec::Vec};

/// Repeats a, b ← (a + b)·(a − b), (a + b)², whose factors are as large as the curves make them.
fn check_sums<L: Lanes>(lanes: &L, n: &BigUint) {
    let mut operands = Operands(n.bits());
    let mut numbers = || -> Vec<_> {
        (0..L::WAYS).map(|_| n - 1u8 - BigUint::from_u64_digits(&operands.hard(n.operand().len())) % n).collect()
    };
    let (mut xs, mut ys) = (numbers(), numbers());
    with_elements(lanes, 5, |elements, scratch| {
        let [a, b, sum, difference, one] =
            elements.chunks_exact_mut(lanes.width()).collect::<Vec<_>>().try_into().unwrap();
        lanes.enter(a, &xs, n);
        lanes.enter(b, &ys, n);
        lanes.enter(one, &vec![BigUint::ONE; L::WAYS], n);
        for _ in 0..20 {
            lanes.sum(sum, a, b);
            lanes.difference(difference, a, b);
            a.copy_from_slice(difference);
            lanes.mul(a, sum, scratch);
            b.copy_from_slice(sum);
            lanes.square(b, scratch);
            for (x, y) in xs.iter_mut().zip(&mut ys) {
                (*x, *y) = ((&*x + &*y) * (&*x + n - &*y) % n, (&*x + &*y).pow(2) % n);
            }
        }
        let unit = lanes.leave(one, n, scratch).remove(0);
        assert_eq!(lanes.leave(a, n, scratch), xs.iter().map(|x| x * &unit % n).collect::<Vec<_>>(), "modulo {n}");
    });
}

#[test]
fn every_engine_has_room_for_sums_of_products() {
    profile::for_each_engine_tier(|_| {
        // The largest moduli of each engine's lengths are among these.
        for bits in (65..320u64).chain([512, 531, 532, 1024]) {
            let n = (BigUint::ONE << bits) - 1u8;
            let (limbs, inverse) = (n.operand(), limb_inverse(n.operand()[0]).wrapping_neg());
            check_sums(&Single(AnyEngine::new(limbs, bits, Uses::Many).plain()), &n);
            FloatBatch::new(&[limbs], bits).inspect(|lanes| check_sums(lanes, &n));
            IfmaBatch::new(&[limbs], bits + 1).inspect(|lanes| check_sums(lanes, &n));
            match (Fused::current().map(Fused::narrow), bits) {
                (Some(simd), ..=140) => check_sums(&SharedModulus::<3, _>::new(simd, limbs, inverse), &n),
                (Some(simd), ..=188) => check_sums(&SharedModulus::<4, _>::new(simd, limbs, inverse), &n),
                _ => {}
            }
        }
    });
}

/// By counting points: modulo 2^32 − 5, the first stage leaves curve 45 with a point of order 3,851.
#[test]
fn every_engine_finds_the_prime_that_a_second_stage_must() {
    let p = BigUint::from(u32::MAX - 4);
    profile::for_each_engine_tier(|_| {
        for bits in [31u32, 90, 150, 158, 220, 340, 500] {
            let n = &p * (BigUint::ONE << bits).next_prime();
            let mut search = Search { report: None, is_stopped: false.into(), curves: 45 };
            assert_eq!(ecm::find(&n, Level::FIRST, &mut search).as_ref(), Some(&p), "beside {bits} bits");
        }
    });
}
