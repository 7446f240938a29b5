//! The time of crypto-bigint's `BoxedMontyForm` over that of `SecretResidue`, on the same operands.

use crate::{Random, bytes, modulus};
use crypto_bigint::modular::{BoxedMontyForm, BoxedMontyParams};
use crypto_bigint::{BoxedUint, Odd};
use limbwise::secret::SecretModulus;
use std::{hint::black_box, time::Instant};

/// The best time of `theirs` over that of `ours`, in turns of a millisecond or more. Their answers must agree.
fn lead<A, B>(ours: impl Fn() -> A, theirs: impl Fn() -> B, agree: impl Fn(A, B) -> bool) -> Result<String, String> {
    if !agree(ours(), theirs()) {
        return Err("the answers differ".into());
    }
    let turn = |work: &dyn Fn()| {
        let (start, mut calls) = (Instant::now(), 0.0);
        while start.elapsed().as_micros() < 1000 {
            let burst = (calls as usize).max(1);
            (0..burst).for_each(|_| work());
            calls += burst as f64;
        }
        start.elapsed().as_secs_f64() / calls
    };
    let (mut best, start) = ([f64::INFINITY; 2], Instant::now());
    while start.elapsed().as_secs() < 1 {
        best[0] = best[0].min(turn(&|| drop(black_box(ours()))));
        best[1] = best[1].min(turn(&|| drop(black_box(theirs()))));
    }
    Ok(format!("{:>12.2} us {:>5.2}", best[0] * 1e6, best[1] / best[0]))
}

pub fn report(random: &mut Random) -> Result<(), String> {
    println!("{:>5}{:>21}{:>21}{:>21}", "bits", "product", "power", "inverse");
    for bits in [256, 1024, 2048, 4096] {
        let boxed = |bytes: &[u8]| BoxedUint::from_be_slice(bytes, bits as u32).expect("the bytes fit");
        let (m, exponent) = (modulus(bits, random), bytes(bits, random));
        let ours = SecretModulus::new(&m).expect("it is odd");
        let theirs = BoxedMontyParams::new(Odd::new(boxed(&m)).expect("it is odd"));
        let mut units = std::iter::repeat_with(|| ours.residue(&bytes(bits, random))).filter(|x| x.inv().1.into());
        let [x, y] = [(); 2].map(|()| units.next().expect("they never end"));
        let [a, b] = [&x, &y].map(|x| BoxedMontyForm::new(boxed(&x.to_bytes()), &theirs));
        let their_exponent = boxed(&exponent);

        let agree = |x: limbwise::secret::SecretResidue, a: BoxedMontyForm| boxed(&x.to_bytes()) == a.retrieve();
        let product = lead(|| black_box(&x) * &y, || black_box(&a) * &b, agree)?;
        let power = lead(|| x.pow(&exponent), || a.pow(&their_exponent), agree)?;
        let inverse = lead(|| black_box(&x).inv().0, || black_box(&a).invert().expect("it is a unit"), agree)?;
        println!("{bits:>5}{product}{power}{inverse}");
    }
    Ok(())
}
