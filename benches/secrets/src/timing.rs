//! Welch's t-test between the times for fixed and for random secrets, which are drawn in a random order.

use crate::cases::{CASES, Moduli, Secrets, number};
use crate::{Random, bytes, into_modulus, modulus, ordinary_decryption};
use limbwise::rsa::PrivateKey;
use rand::Rng;
use std::{hint::black_box, time::Instant};

const SAMPLES: usize = 20_000;

/// The t above which the two kinds of secret are told apart. Chance alone all but never reaches it.
const LEAK: f64 = 4.5;

fn mean_and_its_variance(times: &[f64]) -> (f64, f64) {
    let count = times.len() as f64;
    let mean = times.iter().sum::<f64>() / count;
    (mean, times.iter().map(|time| (time - mean).powi(2)).sum::<f64>() / (count - 1.0) / count)
}

/// The greatest |t| over the fastest half, nine tenths, and 99 hundredths of the times. The rest are interruptions.
fn statistic(mut samples: Vec<(bool, f64)>) -> f64 {
    samples.sort_by(|a, b| a.1.total_cmp(&b.1));
    let of_fastest = |percent: usize| {
        let kept = &samples[..samples.len() * percent / 100];
        let [(a, a_variance), (b, b_variance)] = [false, true].map(|class| {
            mean_and_its_variance(&kept.iter().filter(|it| it.0 == class).map(|it| it.1).collect::<Vec<_>>())
        });
        (a - b).abs() / (a_variance + b_variance).sqrt()
    };
    // A part that holds only one class gives no number, and `max` passes over it.
    [50, 90, 99].map(of_fastest).into_iter().fold(0.0, f64::max)
}

/// The statistic of `operation` on `inputs`, each with whether it is of the fixed kind.
///
/// All are made first, so that nothing but their values differs while they are timed.
fn measure<T>(inputs: &[(bool, T)], mut operation: impl FnMut(&T)) -> f64 {
    let time = |(is_fixed, input): &(bool, T)| {
        let start = Instant::now();
        operation(black_box(input));
        (*is_fixed, start.elapsed().as_secs_f64())
    };
    statistic(inputs.iter().map(time).collect())
}

/// `count` inputs from `make`, which is told whether to make one of the fixed kind.
fn draw<T>(count: usize, random: &mut Random, make: impl Fn(bool, &mut Random) -> T) -> Vec<(bool, T)> {
    let one = |_| {
        let is_fixed = random.next_u32().is_multiple_of(2);
        (is_fixed, make(is_fixed, random))
    };
    (0..count).map(one).collect()
}

pub fn check(random: &mut Random) -> Result<(), String> {
    println!("{:>5}  {:<18}{:>8}{:>8}{:>10}", "bits", "operation", "zeros", "ones", "twin");
    let mut verdict = Ok(());
    let mut judge = |bits: usize, name: &str, secret: [f64; 2], twin: f64| {
        println!("{bits:>5}  {name:<18}{:>8.1}{:>8.1}{twin:>10.1}", secret[0], secret[1]);
        if secret.iter().any(|&t| t > LEAK) {
            verdict = Err(format!("the time of `{name}` depends on its secrets: t is over {LEAK}"));
        } else if twin <= LEAK && verdict.is_ok() {
            verdict = Err(format!("the machine is too noisy even to flag the twin of `{name}`"));
        }
    };

    for bits in [256, 1024, 2048] {
        let m = modulus(bits, random);
        let moduli = Moduli::new(&m, &m);
        // The fixed secrets are all zeros or all ones, and so is the modulus that `new` takes, between its ends.
        let inputs = [0, 0xff].map(|byte| {
            draw(SAMPLES, random, |is_fixed, random| {
                let [mut m, mut a, mut b] = [bits, bits, 64].map(|bits| bytes(bits, random));
                [&mut m, &mut a, &mut b].into_iter().filter(|_| is_fixed).for_each(|secret| secret.fill(byte));
                Secrets::new(&moduli, [into_modulus(m, bits), a, b])
            })
        });
        for case in CASES {
            let secret = inputs.each_ref().map(|inputs| measure(inputs, |secrets| (case.secret)(&moduli, secrets)));
            judge(bits, case.name, secret, measure(&inputs[0], |secrets| (case.twin)(&moduli, &secrets.numbers())));
        }
    }

    for bits in [512, 2048] {
        // The fixed ciphertexts are 0 and -1 modulo p, and like their messages they are as long as any.
        let key = PrivateKey::generate(bits as u64, random).expect("the size is supported");
        let ([p, q], n) = (key.primes(), key.public_key().modulus());
        let inputs = [0u8, 1].map(|below| {
            draw(SAMPLES / 4, random, |is_fixed, random| {
                let [any, multiple] =
                    [n, q].map(|bound| number(&bytes(bits, random)) % (bound >> 1u8) + (bound >> 1u8));
                [any, p * multiple - below][usize::from(is_fixed)].clone()
            })
        });
        let secret = inputs.each_ref().map(|inputs| measure(inputs, |c| drop(black_box(key.decrypt(c, random)))));
        judge(bits, "decrypt", secret, measure(&inputs[0], |c| ordinary_decryption(&key, c)));
    }
    verdict
}
