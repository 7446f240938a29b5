//! Operands that are mostly zeros, and operations that change little or nothing.

use crate::support::{Number, Reference, assert_same, check};
use crate::tiers::on_every_tier;
use limbwise::{BigInt, BigUint};
use num_integer::Integer;

#[test]
fn zeros_at_the_low_end_change_no_result() {
    fn property(a: Number, b: Number, a_zeros: u16, b_zeros: u16, low: Number) {
        let shifted = |number: Number, zeros| (number.both().0 << (zeros % 3000), number.both().1 << (zeros % 3000));
        let ((a, x), (b, y)) = (shifted(a, a_zeros), shifted(b, b_zeros));
        let power = (BigUint::ONE << (b_zeros % 700), Reference::ONE << (b_zeros % 700));
        assert_same(&a.square(), &(&x * &x));
        for (a, x) in [(&a + low.both().0, &x + low.both().1), (a, x)] {
            for (b, y) in [(&b, &y), (&power.0, &power.1)] {
                assert_same(&(&a * b), &(&x * y));
                assert_same(&a.gcd(b), &x.gcd(y));
                if b.bits() > 0 {
                    assert_same(&(&a / b), &(&x / y));
                    assert_same(&(a.clone() / b), &(&x / y));
                    assert_same(&(&a % b), &(&x % y));
                    assert_eq!(a.div_rem(b), (&a / b, &a % b));
                }
            }
        }
    }
    on_every_tier(|| check(300, 40, property as fn(_, _, _, _, _)));
}

#[test]
fn long_powers_of_two_multiply_and_divide_as_shifts() {
    on_every_tier(|| {
        let (power, dense) = (|bits: u32| BigUint::ONE << bits, BigUint::from(3u8).pow(630_000));
        assert!(power(100_000).square() == power(200_000) && &dense * power(999_999) == &dense << 999_999);
        assert!(power(8192) / power(4096) == power(4096));
        assert_eq!(power(32_768).gcd(&10u8.into()), power(1));
    });
}

#[test]
fn shifts_by_little_or_nothing_match_the_reference() {
    fn property(a: Number) {
        let (a, x) = a.both();
        for bits in [0u32, 1, 63, 64, 128] {
            [&a << bits, a.clone() << bits].iter().for_each(|ours| assert_same(ours, &(&x << bits)));
            [&a >> bits, a.clone() >> bits].iter().for_each(|ours| assert_same(ours, &(&x >> bits)));
        }
    }
    on_every_tier(|| check(300, 70, property as fn(_)));
}

#[test]
fn bits_around_the_top_of_a_negative_power_match_the_reference() {
    for (bit, value) in [0, 4095, 4096, 4097, 4160, 9000].into_iter().flat_map(|bit| [(bit, false), (bit, true)]) {
        let (mut ours, mut theirs) = (BigInt::NEG_ONE << 4096u32, num_bigint::BigInt::from(-1) << 4096u32);
        assert_eq!(ours.bit(bit), theirs.bit(bit));
        ours.set_bit(bit, value);
        theirs.set_bit(bit, value);
        assert_eq!(ours.to_u64_digits().1, theirs.to_u64_digits().1);
    }
}
