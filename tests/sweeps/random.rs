//! Random values from rand 0.9 and 0.10: those of the reference from the same seed, and without bias.

/// The comparison with the reference, for the version of rand whose names are in scope.
macro_rules! seeded_tests {
    () => {
        use crate::agreement::{SignedNumber, assert_agree, boundaries};
        use crate::support::check;

        /// What `draw` gives three times in a row, and the word that the generator gives after that.
        fn drawn<T>(seed: u64, draw: impl Fn(&mut SmallRng) -> T) -> (Vec<T>, u64) {
            let mut rng = SmallRng::seed_from_u64(seed);
            ((0..3).map(|_| draw(&mut rng)).collect(), rng.next_u64())
        }

        #[test]
        #[allow(deprecated, reason = "the former names are under test")]
        fn seeded_values_agree() {
            for bits in 0..300 {
                assert_agree!([]
                    drawn(bits, |rng| (rng.random_biguint(bits), rng.random_bigint(bits))),
                    drawn(bits, |rng| (rng.gen_biguint(bits), rng.gen_bigint(bits))),
                    drawn(bits, |rng| -> (BigUint, BigInt) { (rng.sample(RandomBits::new(bits)), rng.sample(RandomBits::new(bits))) }),
                );
            }
            fn property(a: SignedNumber, b: SignedNumber, seed: u64) {
                let (m, n) = (a.1.clone(), b.1.clone());
                assert_agree!([a, b, m, n]
                    drawn(seed, |rng| (rng.random_biguint_below(n), rng.gen_biguint_below(n))),
                    drawn(seed, |rng| (rng.random_biguint_range(m, n), rng.gen_biguint_range(m, n))),
                    drawn(seed, |rng| (rng.random_bigint_range(a, b), rng.gen_bigint_range(a, b))),
                    drawn(seed, |rng| (rng.random_range(a.clone()..b.clone()), rng.random_range(a.clone()..=b.clone()))),
                    drawn(seed, |rng| (rng.random_range(m.clone()..n.clone()), rng.random_range(m.clone()..=n.clone()))),
                    drawn(seed, |rng| rng.sample(Uniform::<BigInt>::new(a, b).unwrap())),
                    drawn(seed, |rng| rng.sample(Uniform::<BigUint>::new_inclusive(m, n).unwrap())),
                );
            }
            let values = boundaries();
            for a in &values {
                property(values[0].clone(), a.clone(), 1);
                property(a.clone(), values[0].clone(), 2);
                property(a.clone(), a.clone(), 3);
            }
            check(300, 6, property as fn(_, _, _));
        }
    };
}

#[cfg(feature = "rand_0_9")]
mod version_0_9 {
    use rand_0_9::{Rng, RngCore, SeedableRng, distr::Uniform, rngs::SmallRng};

    seeded_tests!();
}

#[cfg(feature = "rand")]
mod version_0_10 {
    use rand::{Rng, RngExt, SeedableRng, distr::Uniform, rngs::SmallRng};

    seeded_tests!();
}

#[cfg(feature = "rand")]
#[test]
fn each_value_is_equally_likely() {
    use limbwise::{BigInt, BigRng010, BigUint};
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
    use std::collections::BTreeMap;

    /// Asserts that 7000 draws give each of -3..=3 about 1000 times. The standard deviation is 29.
    fn assert_even(draw: impl Fn(&mut Xoshiro256PlusPlus) -> BigInt) {
        let (mut rng, mut counts) = (Xoshiro256PlusPlus::seed_from_u64(7), BTreeMap::new());
        (0..7000).for_each(|_| *counts.entry(draw(&mut rng)).or_insert(0) += 1);
        assert!(counts.keys().cloned().eq((-3..=3).map(BigInt::from)));
        assert!(counts.values().all(|count| (880..1120).contains(count)), "{counts:?}");
    }
    assert_even(|rng| rng.random_bigint(2));
    assert_even(|rng| rng.random_range(BigInt::from(-3)..=BigInt::from(3)));
    assert_even(|rng| BigInt::from(rng.random_biguint_below(&(BigUint::from(7u8) << 127)) >> 127) - 3);
}
