//! The time of `pow_secret` over that of `pow`, with an exponent as long as the modulus.

use crate::cases::number;
use crate::{Random, bytes, modulus};
use limbwise::Modulus;
use std::{hint::black_box, time::Instant};

/// A power of big-endian bytes.
type Power = fn(&Modulus, &[u8], &[u8]) -> Vec<u8>;

const SECRET: Power = |modulus, base, exponent| modulus.pow_secret(base, exponent).expect("the modulus is odd");

const ORDINARY: Power = |modulus, base, exponent| modulus.pow(&number(base), &number(exponent)).to_bytes_be();

pub fn report(random: &mut Random) -> Result<(), String> {
    for bits in [128, 256, 512, 1024, 2048, 3072, 4096, 6144, 8192, 16_384] {
        let modulus = Modulus::new(&number(&modulus(bits, random))).expect("it is not zero");
        let (mut best, start) = ([f64::INFINITY; 2], Instant::now());
        while start.elapsed().as_secs() < 2 {
            // Fresh secrets, so that the branch predictor cannot learn the windows of `pow`.
            let secrets: Vec<_> = (0..(8192 / bits).max(1)).map(|_| [(); 2].map(|()| bytes(bits, random))).collect();
            for (best, power) in best.iter_mut().zip([SECRET, ORDINARY]) {
                let turn = Instant::now();
                secrets.iter().for_each(|[base, exponent]| drop(black_box(power(&modulus, base, exponent))));
                *best = best.min(turn.elapsed().as_secs_f64());
            }
        }
        println!("{bits:>6} bits  {:.2}", best[0] / best[1]);
    }
    Ok(())
}
