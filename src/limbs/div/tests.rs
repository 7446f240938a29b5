use super::word::{PairDivisor, join};
use super::*;
use crate::limbs::{owned, sub_limb, trimmed};
use crate::profile::{Division, NEVER, Profile, for_each_tier};
use crate::testing::{Operands, reference};
use alloc::{vec, vec::Vec};

/// A profile with these thresholds of division.
fn dividing([recursive, barrett, newton]: [usize; 3]) -> &'static Profile {
    profile::current().with(|it| it.div = Division { recursive, barrett, newton, ..it.div })
}

fn less_one(a: &[Limb]) -> Vec<Limb> {
    let mut a = a.to_vec();
    assert!(!sub_limb(&mut a, 1));
    trimmed(&a).to_vec()
}

/// Hard divisors, among them a power of two and its neighbours.
fn divisors(operands: &mut Operands, len: usize) -> Vec<Vec<Limb>> {
    let mut divisors: Vec<_> = operands.patterns().map(|pattern| operands.limbs(pattern, len)).into();
    for bit in [1, 63] {
        let power = owned::shl(&[1], 64 * (len as u64 - 1) + bit);
        divisors.extend([less_one(&power), owned::sum(&power, &[1]).to_vec(), power.to_vec()]);
    }
    divisors
}

/// Builds dividends from a quotient and the extreme remainders, and expects `divide` to find both again.
fn assert_recovers(
    operands: &mut Operands,
    divisor: &[Limb],
    len: usize,
    divide: impl Fn(&[Limb]) -> (LimbVec, LimbVec),
) {
    for quotient in [operands.hard(len), vec![Limb::MAX; len]] {
        for remainder in [vec![], less_one(divisor), operands.hard(divisor.len() - 1)] {
            let (found, rest) = divide(&owned::sum(&owned::product(&quotient, divisor), &remainder));
            assert!(*found == *quotient && *rest == *remainder, "{len} limbs by {}", divisor.len());
        }
    }
}

#[test]
fn chosen_quotients_and_remainders_are_recovered() {
    for_each_tier(|_| {
        let (mut operands, &Division { recursive, newton, barrett, .. }) = (Operands(1), &profile::current().div);
        for len in (1..8).chain([recursive - 1, recursive, barrett, newton - 1, newton + 1]) {
            for divisor in divisors(&mut operands, len) {
                for quotient_len in [0, 1, 3, len / 4, len, 2 * len + 1] {
                    assert_recovers(&mut operands, &divisor, quotient_len, |a| div_rem(a, &divisor));
                }
                assert_recovers(&mut operands, &divisor, len / 3, |a| (quotient(a, &divisor), remainder(a, &divisor)));
            }
        }
    });
}

#[test]
fn every_depth_of_recursion_recovers_them() {
    let mut operands = Operands(2);
    for profile in [[4, NEVER, NEVER], [4, 3, 3], [6, 5, 12]].map(dividing) {
        for len in 2..34 {
            for divisor in divisors(&mut operands, len) {
                let prepared = profile.run(|| Divisor::new(&divisor, len + 1, 10));
                for quotient_len in [1, len / 2, len, 1 + operands.below(4 * len)] {
                    assert_recovers(&mut operands, &divisor, quotient_len, |a| profile.run(|| div_rem(a, &divisor)));
                    assert_recovers(&mut operands, &divisor, quotient_len, |a| profile.run(|| prepared.div_rem(a)));
                }
            }
        }
    }
}

/// The remainders are on both sides of those that let a division stop early.
#[test]
fn a_quotient_alone_is_right_however_small_its_fraction() {
    let mut operands = Operands(6);
    for (len, quotient_len) in
        (2..70).step_by(3).flat_map(|len| [1, len / 2, len, 2 * len + 1].map(|other| (len, other)))
    {
        for divisor in divisors(&mut operands, len) {
            let expected = operands.hard(quotient_len);
            let multiple = owned::product(&expected, &divisor);
            assert_eq!(*exact_quotient(&multiple, &divisor), *expected);
            for shift in [1, 55, 56, 57, 58, 64, 128] {
                let small = owned::shr(&divisor, shift);
                for remainder in [owned::difference(&less_one(&divisor), &small), small] {
                    assert_eq!(*quotient(&owned::sum(&multiple, &remainder), &divisor), *expected);
                }
            }
        }
    }
}

#[test]
fn reciprocals_are_within_two() {
    let mut operands = Operands(3);
    for len in (2..40).chain([700]) {
        for mut divisor in divisors(&mut operands, len) {
            divisor[len - 1] |= 1 << 63;
            let found = reference(&dividing([4, 3, 3]).run(|| newton::reciprocal(&divisor))) * reference(&divisor);
            let (exact, margin) = (num_bigint::BigUint::ONE << (128 * len), reference(&divisor) * 2_u8);
            assert!(&exact - &margin < found && found < exact + margin, "{len} limbs");
        }
    }
}

#[test]
fn limb_divisors_match_the_reference() {
    let mut operands = Operands(4);
    for _ in 0..20_000 {
        let divisor = (operands.hard(1)[0] >> operands.below(3).pow(5)).max(1);
        let (mut a, prepared) = (operands.hard(4), LimbDivisor::new(divisor));
        let whole = reference(&a);
        assert_eq!(reference(&[prepared.rem(&a)]), &whole % divisor);
        let [low, high] = prepared.div_assign_repeatedly(&mut a);
        assert!(low < divisor && high < divisor);
        assert_eq!((reference(&a) * divisor + high) * divisor + low, whole);
    }
}

#[test]
fn pair_divisors_match_the_reference() {
    let mut operands = Operands(5);
    for _ in 0..50_000 {
        let (divisor, a) = (operands.hard(2), operands.hard(3));
        let pair = PairDivisor::new(divisor[1] | 1 << 63, divisor[0]);
        let high = join(a[2], a[1]) % pair.value;
        let (quotient, remainder) = pair.step(high, a[0]);
        assert!(remainder < pair.value);
        assert_eq!(reference(&[quotient]) * pair.value + remainder, reference(&[0, 1]) * high + a[0]);
    }
}
