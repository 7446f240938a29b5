//! The operations of [`SecretInt`].

use super::*;
use num_traits::Zero;

fn check_pair((x, a): &(SecretInt, BigInt), (y, b): &(SecretInt, BigInt)) {
    let (v, w) = (x.width(), y.width());
    assert_is(&(x + y), &(a + b), v.max(w) + 1);
    assert_is(&(x.clone() - y), &(a - b), v.max(w) + 1);
    assert_is(&(x * y.clone()), &(a * b), v + w);
    assert_eq!([x.ct_lt(y), x.ct_eq(y)].map(bool::from), [a < b, a == b], "{a} and {b}");
    assert_is(&SecretInt::select(x, y, 0.into()), a, v.max(w));
    assert_is(&SecretInt::select(x, y, 1.into()), b, v.max(w));

    let (quotient, remainder) = x.div_rem_euclid(y);
    let (q, r) = if b.is_zero() { (BigInt::ZERO, a.clone()) } else { num_traits::Euclid::div_rem_euclid(a, b) };
    assert_is(&quotient, &q, v);
    assert_is(&remainder, &r, if x.signed { v.max(w) } else { v });
    assert_is(&x.gcd(y), &a.gcd(b), v.max(w));
    assert_is(&x.lcm(y), &a.lcm(b), v + w);
    let (inverse, exists) = x.inv_mod(y);
    let expected = b.is_positive().then(|| a.mod_floor(b).modinv(b)).flatten();
    assert_eq!(bool::from(exists), expected.is_some(), "{a} mod {b}");
    assert_is(&inverse, &expected.unwrap_or_default(), w);
}

fn check_one((x, a): &(SecretInt, BigInt), count: u64) {
    let width = x.width();
    assert_is(&-x, &-a, width);
    assert_is(&x.abs(), &a.abs(), width);
    assert_is(&x.sqrt(), &a.abs().sqrt(), width.div_ceil(2));
    assert_is(&(x * x).sqrt(), &a.abs(), width);
    assert_is(&(x * x - SecretInt::from(1)).sqrt(), &(a * a - 1_u8).abs().sqrt(), width.max(32) + 1);
    assert_is(&(x << count), &(a << count), width + count);
    assert_is(&(x >> count), &(a >> count), (width.saturating_sub(count) + u64::from(x.signed)).min(width));
    assert_eq!([x.is_negative(), x.is_zero(), x.is_odd()].map(bool::from), [a.is_negative(), a.is_zero(), a.is_odd()]);
    for width in [count, a.bits(), a.bits().saturating_sub(1)] {
        let (resized, fits) = x.resize(width);
        assert_eq!(bool::from(fits), a.bits() <= width);
        assert_is(&resized, if fits.into() { a } else { &BigInt::ZERO }, width);
    }
    assert_is(&SecretInt::from_bytes(&x.to_bytes()), &a.abs(), width.next_multiple_of(8));
    assert_is(&SecretInt::from_public(&x.reveal()), a, a.bits());
}

#[test]
fn every_small_pair_follows_the_integers() {
    let of_width =
        |width: u64| (1 - (1 << width)..1 << width).map(move |n: i32| (secret(&n.into(), width, n <= 0), n.into()));
    let numbers: Vec<_> = [0, 1, 2, 4].into_iter().flat_map(of_width).collect();
    for a in &numbers {
        (0..6).for_each(|count| check_one(a, count));
        numbers.iter().for_each(|b| check_pair(a, b));
    }
}

#[test]
fn hard_operands_follow_the_integers() {
    for_each_secret_tier(|| {
        let (mut operands, widths) = (Operands(18), [0, 1, 63, 64, 65, 127, 128, 129, 192, 256, 511, 577, 1024]);
        let pairs = widths.into_iter().flat_map(|v| widths.map(|w| (v, w))).cycle().take(4 * widths.len().pow(2));
        for (v, w) in pairs.chain([(2048, 2048), (4096, 2048), (3700, 4096), (7000, 7000)]) {
            let [a, b] = [v, w].map(|width| hard(&mut operands, width));
            check_one(&a, [0, 64, v, operands.below(v as usize + 70) as u64][operands.below(4)]);
            check_pair(&a, &b);
            // A multiple, and the number just below it, where an estimate is most often too large.
            let multiple = (&a.0 * &b.0, &a.1 * &b.1);
            check_pair(&(&multiple.0 - SecretInt::from(1), &multiple.1 - 1), &b);
            check_pair(&multiple, &b);
        }
    });
}

#[test]
fn a_width_past_the_limit_is_refused() {
    let (one, most) = (SecretInt::from(1), crate::BigUint::MAX_BITS);
    // Only the width is read before the refusal.
    let widest = SecretInt::new(one.limbs.clone(), most, false);
    let attempts: [&(dyn Fn() -> SecretInt + core::panic::RefUnwindSafe); 7] = [
        &|| &one << (most - 63),
        &|| &one << u64::MAX,
        &|| one.resize(most + 1).0,
        &|| &widest + &one,
        &|| &one - &widest,
        &|| &widest * &one,
        &|| widest.lcm(&one),
    ];
    for attempt in attempts {
        let panic = std::panic::catch_unwind(attempt).unwrap_err();
        assert_eq!(panic.downcast_ref(), Some(&"the result would be longer than BigUint::MAX_BITS"));
    }
}

#[test]
#[cfg(feature = "rand")]
fn random_numbers_cover_their_range_evenly() {
    use rand::{SeedableRng, rngs::ChaCha20Rng};
    let (mut rng, mut counts) = (ChaCha20Rng::from_seed([4; 32]), [0; 6]);
    for (width, shift) in [(3, 0), (64, 0), (203, 200), (900, 333)].repeat(300) {
        let number = SecretInt::random_below(&secret(&(BigInt::from(6) << shift), width, true), &mut rng);
        assert!(number.width() == width && !number.signed);
        counts[usize::try_from(number.reveal() >> shift).unwrap()] += 1;
    }
    assert!(counts.iter().all(|count| (150..250).contains(count)), "{counts:?}");
    for bound in [0, 1, -5] {
        assert_is(&SecretInt::random_below(&secret(&bound.into(), 70, true), &mut rng), &BigInt::ZERO, 70);
    }
}
