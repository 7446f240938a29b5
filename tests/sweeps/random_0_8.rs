//! Random values from rand 0.8: those of num-bigint 0.4 from the same seed.

use crate::agreement::{Input, Show, SignedNumber, assert_agree, boundaries};
use crate::support::check;
use num_bigint_0_4 as num_bigint;
use rand_0_8::distributions::{Uniform, uniform::UniformSampler};
use rand_0_8::{Rng, RngCore, SeedableRng, rngs::SmallRng};

/// An input whose reference is num-bigint 0.4.
struct Operand(SignedNumber);

impl Input for Operand {
    type Ours = limbwise::BigInt;
    type Theirs = num_bigint::BigInt;

    fn values(&self) -> (Self::Ours, Self::Theirs) {
        let (ours, theirs) = self.0.values();
        (ours, Self::Theirs::from_signed_bytes_le(&theirs.to_signed_bytes_le()))
    }
}

impl Show for num_bigint::BigUint {
    fn show(&self) -> String {
        format!("{:x?}", self.to_u64_digits())
    }
}

impl Show for num_bigint::BigInt {
    fn show(&self) -> String {
        format!("{:x?}", self.to_u64_digits())
    }
}

/// What `draw` gives three times in a row, and the word that the generator gives after that.
fn drawn<T>(seed: u64, draw: impl Fn(&mut SmallRng) -> T) -> (Vec<T>, u64) {
    let mut rng = SmallRng::seed_from_u64(seed);
    ((0..3).map(|_| draw(&mut rng)).collect(), rng.next_u64())
}

#[test]
fn seeded_bits_agree() {
    for bits in 0..300 {
        assert_agree!([]
            drawn(bits, |rng| (rng.gen_biguint(bits), rng.gen_bigint(bits))),
            drawn(bits, |rng| rng.sample::<BigUint, _>(RandomBits::new(bits))),
            drawn(bits, |rng| rng.sample::<BigInt, _>(RandomBits::new(bits))),
        );
    }
}

#[test]
fn seeded_ranges_agree() {
    fn property(a: SignedNumber, b: SignedNumber, seed: u64) {
        let (a, b) = (Operand(a), Operand(b));
        assert_agree!([a, b]
            drawn(seed, |rng| rng.gen_biguint_below(b.magnitude())),
            drawn(seed, |rng| rng.gen_biguint_range(a.magnitude(), b.magnitude())),
            drawn(seed, |rng| rng.gen_bigint_range(a, b)),
            drawn(seed, |rng| rng.gen_range(a.clone()..b.clone())),
            drawn(seed, |rng| rng.gen_range(a.magnitude().clone()..=b.magnitude().clone())),
            drawn(seed, |rng| rng.sample(Uniform::<BigUint>::new(a.magnitude(), b.magnitude()))),
            drawn(seed, |rng| rng.sample(Uniform::<BigInt>::new_inclusive(a, b))),
            drawn(seed, |rng| UniformBigInt::sample_single(a, b, rng)),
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
