//! The time of crypto-bigint's boxed types and of crypto-primes over ours, on the same operands.

use crate::{Random, modulus};
use crypto_bigint::modular::{BoxedMontyForm, BoxedMontyParams};
use crypto_bigint::{BoxedUint, ConcatenatingMul, CtEq, CtLt, CtSelect, Gcd, NonZero, Odd, RandomBits, Resize};
use crypto_primes::Flavor;
use limbwise::secret::{SecretInt, SecretModulus, SecretResidue};
use limbwise::{BigUint, PrimeSearch};
use rand::SeedableRng;
use std::{cell::RefCell, collections::BTreeMap, hint::black_box, time::Instant};
use subtle::ConstantTimeEq;

/// A result of either library.
trait Value {
    fn value(&self) -> BigUint;
}

macro_rules! values {
    ($($Type:ty: $it:ident => $bytes:expr;)*) => {$(
        impl Value for $Type {
            fn value(&self) -> BigUint {
                let $it = self;
                BigUint::from_bytes_be(&$bytes[..])
            }
        }
    )*};
}

values! {
    SecretInt: it => it.to_bytes();
    SecretResidue: it => it.to_bytes();
    subtle::Choice: it => [it.unwrap_u8()];
    BoxedUint: it => it.to_be_bytes();
    BoxedMontyForm: it => it.retrieve().to_be_bytes();
    crypto_bigint::Choice: it => [it.to_u8()];
}

/// The best times of `first` and of `second`, in turns of a millisecond or more.
fn race<A, B>(first: impl Fn() -> A, second: impl Fn() -> B) -> [f64; 2] {
    fn turn<T>(work: &impl Fn() -> T) -> f64 {
        let (start, mut calls) = (Instant::now(), 0);
        while start.elapsed().as_micros() < 1000 {
            let burst = calls.max(1);
            (0..burst).for_each(|_| drop(black_box(black_box(work)())));
            calls += burst;
        }
        start.elapsed().as_secs_f64() / f64::from(calls)
    }
    let (mut best, start, mut turns) = ([f64::INFINITY; 2], Instant::now(), 0);
    while start.elapsed().as_millis() < 150 || turns < 5 {
        (best, turns) = ([best[0].min(turn(&first)), best[1].min(turn(&second))], turns + 1);
    }
    best
}

/// Our time and our lead in each row, at one size.
fn rows(bits: usize, random: &mut Random) -> Result<Vec<(&'static str, [f64; 2])>, String> {
    let mut rows = Vec::new();
    macro_rules! rows {
        ($($name:literal: $ours:expr, $theirs:expr;)*) => {$(
            if $ours.value() != $theirs.value() {
                return Err(format!("the answers differ for {}", $name));
            }
            rows.push(($name, race(|| $ours, || $theirs)));
        )*};
    }
    let both = |bytes: &[u8]| {
        (SecretInt::from_bytes(bytes), BoxedUint::from_be_slice(bytes, 8 * bytes.len() as u32).expect("the bytes fit"))
    };
    // Their sums wrap around, so there is a bit to spare: b < a < 2^(bits - 1) < m, and a has an inverse modulo m and m - 1.
    let (m, their_m) = both(&modulus(bits, random));
    let (even, their_even) = both(&(m.value() - 1u8).to_bytes_be());
    let mut units = std::iter::repeat_with(|| both(&modulus(bits - 1, random)));
    let (a, their_a) = units.find(|(a, _)| (a.inv_mod(&m).1 & a.inv_mod(&even).1).into()).expect("they never end");
    let [(b, their_b), (long, their_long), (half, their_half)] =
        [bits - 2, 2 * bits, bits / 2].map(|bits| both(&modulus(bits, random)));
    let [their_divisor, their_even, their_half] =
        [their_m.clone(), their_even, their_half].map(|n| NonZero::new(n).expect("it is not zero"));
    let (modulus, params) = (SecretModulus::from_int(&m).expect("it is odd"), Odd::new(their_m).expect("it is odd"));
    let prepared = BoxedMontyParams::new(params.clone());
    let [x, y] = [&a, &b].map(|n| modulus.residue_of(n));
    let [their_x, their_y] = [&their_a, &their_b].map(|n| BoxedMontyForm::new(n.clone(), &prepared));
    let (their_wide, (sum, their_sum)) =
        ((&their_a).resize(bits as u32 + 128), both(&(a.value() + b.value()).to_bytes_be()));
    rows! {
        "sum": &a + &b, their_a.wrapping_add(&their_b);
        "difference": &a - &b, their_a.wrapping_sub(&their_b);
        "product": &a * &b, their_a.concatenating_mul(&their_b);
        "left shift": &a << 77, their_wide.unbounded_shl_vartime(77);
        "right shift": &a >> 77, their_a.unbounded_shr_vartime(77);
        "less": a.ct_lt(&b), their_a.ct_lt(&their_b);
        "equal": a.ct_eq(&b), CtEq::ct_eq(&their_a, &their_b);
        "select": SecretInt::select(&a, &b, 1.into()), their_a.ct_select(&their_b, black_box(crypto_bigint::Choice::TRUE));
        "division, 2:1": long.div_rem_euclid(&m).1, their_long.div_rem(&their_divisor).1;
        "division, 1:1": sum.div_rem_euclid(&even).1, their_sum.div_rem(&their_even).1;
        "division by half": a.div_rem_euclid(&half).0, their_a.div_rem(&their_half).0;
        "gcd": a.gcd(&b), their_a.gcd(&their_b);
        "inverse, any modulus": a.inv_mod(&even).0, their_a.invert_mod(&their_even).expect("it is a unit");
        "square root": a.sqrt(), their_a.floor_sqrt();
        "modular product": &x * &y, &their_x * &their_y;
        "modular power": x.pow_int(&b), their_x.pow(&their_b);
        "modular inverse": x.inv().0, their_x.invert().expect("it is a unit");
    }
    rows.push(("new modulus", race(|| SecretModulus::from_int(&m), || BoxedMontyParams::new(params.clone()))));
    // Their `random_mod_vartime` is faster than either, and shows the bound.
    let random = RefCell::new(random);
    let theirs = || BoxedUint::random_bits(&mut *random.borrow_mut(), bits as u32 + 128).rem(&their_divisor);
    rows.push(("random below", race(|| SecretInt::random_below(&m, &mut *random.borrow_mut()), theirs)));

    // These are beside our own `pow`, or product.
    let fixed = x.fixed_base(bits as u64);
    rows.push(("fixed base / pow", race(|| fixed.pow(&b), || x.pow_int(&b))));
    rows.push(("two powers / pow", race(|| modulus.pow_product(&[(&x, &b), (&y, &a)]), || x.pow_int(&b))));
    rows.push((
        "batch of 8 / 8 pow",
        race(|| SecretResidue::pow_batch(&[(&x, &b); 8]), || [(); 8].map(|()| x.pow_int(&b))),
    ));
    rows.push(("new modulus / *", race(|| SecretModulus::from_int(&m), || &x * &y)));
    Ok(rows)
}

pub fn report(random: &mut Random) -> Result<(), String> {
    let mut table = BTreeMap::new();
    for bits in [256, 1024, 2048, 4096] {
        for (index, (name, [ours, theirs])) in rows(bits, random)?.into_iter().enumerate() {
            *table.entry((index, name)).or_insert_with(String::new) +=
                &format!("{:>11.3} us{:>7.2}", ours * 1e6, theirs / ours);
        }
    }
    println!("{:<20}{:>21}{:>21}{:>21}{:>21}", "bits", 256, 1024, 2048, 4096);
    table.iter().for_each(|((_, name), cells)| println!("{name:<20}{cells}"));
    Ok(())
}

/// The mean times of searches for 1,024-bit primes. They vary as widely as their mean, so it takes many.
pub fn primes(_: &mut Random) -> Result<(), String> {
    for (flavor, count) in [(Flavor::Any, 400), (Flavor::Safe, 60)] {
        let (search, mut totals) = (PrimeSearch::new().safe(flavor == Flavor::Safe), [0.0; 2]);
        for mut random in (0..count).map(Random::seed_from_u64) {
            let start = Instant::now();
            black_box(search.random_secret(1024, &mut random).map_err(|error| error.to_string())?);
            let middle = Instant::now();
            black_box(crypto_primes::random_prime::<BoxedUint, _>(&mut random, flavor, 1024));
            totals = [totals[0] + (middle - start).as_secs_f64(), totals[1] + middle.elapsed().as_secs_f64()];
        }
        println!(
            "{flavor:?}: {:.1} ms over {count}, a lead of {:.2}",
            totals[0] * 1e3 / count as f64,
            totals[1] / totals[0]
        );
    }
    Ok(())
}
