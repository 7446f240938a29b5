//! Each expression is compiled against the original and against this package, and must show the same.

#![allow(clippy::op_ref, reason = "each form of an operator is under test")]

use rand::{Rng, RngCore, SeedableRng, rngs::StdRng};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Compares the `Debug` forms of expressions in which `a`, `b` and `c` stand for signed `$operands`, `x`, `y` and `z` for
/// their magnitudes, and `rng` for a generator. An expression is passed over where the original panics.
macro_rules! same {
    ($operands:expr, |$a:ident, $b:ident, $c:ident, $x:ident, $y:ident, $z:ident, $rng:ident| $($expression:expr),+ $(,)?) => {
        let mut unanswered = vec![$(stringify!($expression)),+];
        for operands in $operands {
            let theirs = same!(@in original, operands, $a $b $c $x $y $z $rng, $($expression),+);
            let ours = same!(@in num_bigint_dig, operands, $a $b $c $x $y $z $rng, $($expression),+);
            for ((text, theirs), ours) in [$(stringify!($expression)),+].iter().zip(theirs).zip(ours) {
                assert!(theirs.is_none() || ours == theirs, "{text} for {operands:x?}: {ours:?}, not {theirs:?}");
                unanswered.retain(|other| other != text || theirs.is_none());
            }
        }
        assert!(unanswered.is_empty(), "the original always panics in {unanswered:?}");
    };
    (@in $package:ident, $operands:ident, $a:ident $b:ident $c:ident $x:ident $y:ident $z:ident $rng:ident, $($expression:expr),+) => {{
        #[allow(unused_imports)]
        use {num_integer::{Integer, Roots}, num_traits::*, std::borrow::Cow, $package::{algorithms, prime, *}};
        let numbers = $operands.each_ref().map(|(negative, digits)| (*negative, BigUint::from_slice(digits)));
        let signed = numbers.clone().map(|(negative, n)| if negative { -BigInt::from(n) } else { n.into() });
        #[allow(unused_variables)]
        let ([$a, $b, $c], [(_, $x), (_, $y), (_, $z)]) = (&signed, &numbers);
        [$(shown(|$rng| { let _ = &$rng; format!("{:?}", $expression) }, &$operands)),+]
    }};
}

type Operands = [(bool, Vec<u32>); 3];

/// The text, with the generator's next word to show how much was drawn.
fn shown(expression: impl FnOnce(&mut StdRng) -> String, operands: &Operands) -> Option<(String, u32)> {
    let mut rng = StdRng::seed_from_u64(hash(operands));
    Some((catch_unwind(AssertUnwindSafe(|| expression(&mut rng))).ok()?, rng.next_u32()))
}

fn hash(value: &impl std::hash::Hash) -> u64 {
    std::hash::BuildHasher::hash_one(&std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::default(), value)
}

/// Signs and digits: a few small ones, and then long runs of the digits that carry.
fn operands(count: usize, max_len: usize) -> impl Iterator<Item = Operands> {
    let mut rng = StdRng::seed_from_u64(25);
    (0..count).map(move |case| {
        [(); 3].map(|()| {
            let (is_small, is_hard, len) = (case % 4 == 0, rng.gen_bool(0.5), rng.gen_range(0..=max_len));
            let mut digit = |_| if is_hard { [0, 1, 1 << 31, u32::MAX][rng.gen_range(0..4)] } else { rng.r#gen() };
            let digits = if is_small { vec![digit(0) % 13] } else { (0..len).map(digit).collect() };
            (rng.r#gen(), digits)
        })
    })
}

/// Each number below `limit`, as all three operands.
fn counting(limit: u32) -> impl Iterator<Item = Operands> {
    (0..limit).map(|n| [(); 3].map(|()| (false, vec![n])))
}

#[test]
fn operators_agree() {
    same!(
        operands(2000, 9),
        |a, b, c, x, y, z, rng| (a + b, a.clone() - b, a * b.clone(), a & b, a | b, a ^ b, -a, !a, a.cmp(b), a == b),
        (x + y, x * y, x & y, x | y, x ^ y, x.cmp(y)),
        x - y,
        (x / y, x % y),
        (a / b, a % b),
        (a << y.bits(), a >> y.bits(), x << 65, x.clone() >> 33),
        (a + 7u8, -7i64 - a, a * u128::MAX, a / -3i8, a % 1000usize, x + &7u16, 3u64 * x, x % u128::MAX),
        (i128::MIN / a, 1000u32 % x),
        // The original gives that product a sign even if it is zero.
        (
            a.clone() + x,
            (x * b).to_bytes_le().1,
            &(x + 1u8) * b,
            a.clone() + &mut b.clone(),
            &mut a.clone() + &mut b.clone()
        ),
        {
            let mut n = a.clone();
            n += b;
            n *= -3;
            n -= c.clone();
            n <<= 5;
            n ^= b;
            n /= 7u8;
            n >>= 9;
            negate_sign(&mut n);
            n
        },
        {
            let mut n = -1_000_003i64;
            n %= x;
            n
        },
        (a.pow(3u8), x.pow(&4usize), [a, b, c].into_iter().sum::<BigInt>(), [x, y, z].into_iter().product::<BigUint>()),
        (a.checked_add(b), a.checked_sub(b), a.checked_mul(b), a.checked_div(b), x.checked_sub(y), x.checked_div(y)),
        (a.abs(), a.abs_sub(b), a.signum(), a.is_positive(), a.sign() * -b.sign(), Sign::default(), BigInt::default()),
    );
}

#[test]
fn number_theory_agrees() {
    same!(
        operands(2000, 12),
        |a, b, c, x, y, z, rng| x.modpow(y, z),
        a.modpow(b, c),
        x.modpow(y, &BigUint::one()),
        (a.div_rem(b), a.div_mod_floor(b), a.div_floor(b), a.mod_floor(b), x.div_mod_floor(y), a.div_ceil(b)),
        (a.gcd(b), x.gcd(y), a.is_even(), x.is_odd(), a.is_one()),
        (a.lcm(b), x.lcm(y)),
        a.is_multiple_of(b),
        (x.sqrt(), x.nth_root(5), a.cbrt(), Roots::sqrt(y), Roots::cbrt(b)),
        a.sqrt(),
        x.mod_inverse(y),
        x.clone().mod_inverse(b.clone()),
        a.mod_inverse(y),
        a.clone().mod_inverse(b),
        ExtendedGcd::extended_gcd(x, y),
        ExtendedGcd::extended_gcd(a, b),
        Integer::extended_gcd(a, b),
        [false, true].map(|extended| algorithms::xgcd(&(a * c), &(b * c), extended)),
        [false, true].map(|extended| algorithms::extended_gcd(Cow::Borrowed(x), Cow::Owned(x * y), extended)),
        algorithms::mod_inverse(Cow::Borrowed(x), Cow::Borrowed(y)),
        algorithms::jacobi(a, b),
        algorithms::div_rem(x, y),
        algorithms::div_rem_digit(x.clone(), y.get_limb(0).max(1)),
        (algorithms::biguint_shl(Cow::Borrowed(x), 70), algorithms::biguint_shr(Cow::Borrowed(x), 70)),
    );
}

#[test]
fn conversions_agree() {
    same!(
        operands(1000, 6).chain(operands(200, 36)),
        |a, b, c, x, y, z, rng| format!("{a} {x:>50} {a:+#x} {x:X} {a:#b} {x:o} {a:#?}"),
        (hash(a), hash(x), VEC_SIZE),
        (a.bits(), x.bits(), a.trailing_zeros(), x.trailing_zeros()),
        a.get_limb(1),
        x.get_limb(0),
        (a.to_i64(), a.to_u64(), a.to_i128(), x.to_u128(), x.to_i8(), a.to_f32(), a.to_f64(), x.to_f32(), x.to_f64()),
        a.to_f64().map(|f| f / 7.0).map(|f| (
            BigInt::from_f64(f),
            BigUint::from_f64(f),
            f.to_biguint(),
            (f as f32).into_bigint()
        )),
        a.to_i64().map(|n| (BigInt::from(n), BigUint::from_i64(n), n.to_biguint(), n.into_bigint())),
        (a.to_biguint(), a.clone().into_biguint(), x.to_bigint(), BigInt::from_biguint(b.sign(), x.clone())),
        (
            a.to_bytes_be(),
            a.to_bytes_le(),
            x.to_bytes_be(),
            x.to_bytes_le(),
            a.to_signed_bytes_be(),
            a.to_signed_bytes_le()
        ),
        (a.to_radix_be(200), a.to_radix_le(8), x.to_radix_be(3), x.to_radix_le(256), a.to_str_radix(36)),
        [x.to_bytes_le(), y.to_bytes_be()].map(|bytes| (
            (
                BigUint::from_bytes_be(&bytes),
                BigInt::from_bytes_be(b.sign(), &bytes),
                BigInt::from_bytes_le(b.sign(), &bytes)
            ),
            (BigInt::from_signed_bytes_be(&bytes), BigInt::from_signed_bytes_le(&bytes)),
            (BigInt::from_radix_be(b.sign(), &bytes, 250), BigInt::from_radix_le(b.sign(), &bytes, 256)),
        )),
        ["", "+", "-", "-+", "_", "0_", "x"].map(|start| format!("{start}{a}")).map(|text| (
            (text.parse::<BigInt>(), BigUint::from_str_radix(&text, 11), BigInt::parse_bytes(text.as_bytes(), 16)),
            text[..1].parse::<BigUint>().map_err(|error| error.to_string()),
        )),
        (BigUint::new_native([5, x.get_limb(0), 0][..].into()), BigInt::from_slice_native(b.sign(), &[1, 2])),
        {
            let mut n = (a.clone(), x.clone());
            n.0.assign_from_slice_native(b.sign(), &[3, 4]);
            n.1.set_digit(9);
            n
        },
        {
            let mut n = (a.clone(), x.clone());
            n.0.assign_from_slice(b.sign(), &[3, 4, 5]);
            n.1.assign_from_slice(&[6, 0]);
            n
        },
        <(BigInt, BigUint) as arbitrary::Arbitrary>::arbitrary(&mut arbitrary::Unstructured::new(&x.to_bytes_le()))
            .map(|(a, x)| (
                a.is_negative() && a.to_bytes_le().1.iter().any(|&byte| byte != 0),
                [a.to_bytes_le().1, x.to_bytes_le()].map(|n| BigUint::from_bytes_le(&n))
            )),
    );
}

#[test]
fn stored_forms_agree() {
    same!(
        operands(500, 5),
        |a, b, c, x, y, z, rng| serde_json::to_string(&(a, x, b.sign())),
        serde_json::from_value::<(BigInt, BigUint)>(serde_json::to_value((a, x)).unwrap()),
        ["[0,[5]]", "[1,[]]", "[-1,[0,1,0]]", "[2,[1]]", "[1,5]"].map(serde_json::from_str::<BigInt>),
    );
}

#[test]
fn a_seed_gives_the_same_numbers_and_primes() {
    same!(
        operands(500, 6),
        |a, b, c, x, y, z, rng| (rng.gen_biguint(x.bits()), rng.gen_bigint(y.bits())),
        rng.gen_biguint_below(x),
        rng.gen_biguint_range(x, y),
        rng.gen_bigint_range(a, b),
        rng.gen_range(a.clone()..b.clone()),
        rng.gen_range(x.clone()..=y.clone()),
        rng.sample::<BigInt, _>(RandomBits::new(x.bits())),
        rand::distributions::Uniform::new(a, b),
    );
    same!(counting(140).chain(counting(513).skip(511)), |a, b, c, x, y, z, rng| [(); 3]
        .map(|()| rng.gen_prime(x.to_usize().unwrap())),);
}

#[test]
fn tests_for_primes_agree_and_are_fooled_alike() {
    same!(
        counting(12_000).chain(operands(300, 5)),
        |a, b, c, x, y, z, rng| prime::probably_prime(x, 2),
        prime::probably_prime_lucas(x),
        [(0, true), (1, true), (1, false), (2, true)]
            .map(|(reps, two)| prime::probably_prime_miller_rabin(x, reps, two)),
    );
    same!(counting(200).chain(operands(60, 5)), |a, b, c, x, y, z, rng| Some(prime::next_prime(x)).map(|p| (
        prime::probably_prime(&p, 5),
        prime::probably_prime_lucas(&p),
        p
    )),);
}

#[test]
fn zeroize_leaves_zero() {
    use num_bigint_dig::{BigInt, BigUint, Sign};
    let mut values = (BigUint::new(vec![7; 40]), BigInt::new(Sign::Minus, vec![7; 40]), Sign::Plus);
    zeroize::Zeroize::zeroize(&mut values);
    assert_eq!(values, Default::default());
}
