//! Contests of the same work under several profiles.

use super::operands::{self, limbs, odd};
use super::race::Contest;
use crate::failure::Failure;
use limbwise::tuning::{self, Profile};
use limbwise::{BigUint, Modulus};
use num_integer::Integer;
use std::rc::Rc;

/// The profiles that compete, and what to call their work if they disagree.
#[derive(Clone, Copy)]
pub struct Ways<'a> {
    pub task: &'a str,
    pub profiles: &'a [&'static Profile],
}

impl Ways<'_> {
    /// The contest of the work that `prepare` makes. That runs under each profile too, and is not timed.
    pub fn prepared<W: Fn() -> T + 'static, T: PartialEq>(self, prepare: impl Fn() -> W) -> Result<Contest, Failure> {
        let ways = self.profiles.iter().map(|&profile| (profile, profile.run(&prepare))).collect();
        Contest::new(self.task, ways, |(profile, work)| profile.run(work))
    }

    pub fn on<O: 'static, T: PartialEq>(
        self,
        operands: O,
        work: impl Fn(&O) -> T + 'static,
    ) -> Result<Contest, Failure> {
        Contest::new(self.task, self.profiles.to_vec(), move |profile| profile.run(|| work(&operands)))
    }

    pub fn product(self, long: usize, short: usize) -> Result<Contest, Failure> {
        self.on([limbs(3, long), limbs(7, short)], |[a, b]| a * b)
    }

    /// A product of `a_len` by `b_len` limbs, where b is ready for one of `room` limbs.
    pub fn ready_product(self, a_len: usize, b_len: usize, room: usize) -> Result<Contest, Failure> {
        self.prepared(|| {
            let (a, times_b) = (limbs(3, a_len), tuning::multiplier(&limbs(7, b_len), room - b_len));
            move || times_b(&a)
        })
    }

    /// The remainder of a division by b whose quotient a is known.
    pub fn difference(self, a_len: usize, b_len: usize) -> Result<Contest, Failure> {
        let (a, b) = (limbs(3, a_len), limbs(7, b_len));
        let operands = Rc::new([&a * &b + limbs(5, b_len - 1), a]);
        self.prepared(|| {
            let (operands, less_b_times) = (operands.clone(), tuning::subtracter(&b));
            move || less_b_times(&operands[0], &operands[1])
        })
    }

    pub fn matrices(self, short: usize, long: usize) -> Result<Contest, Failure> {
        let matrices = [(short, [[3, 5], [7, 11]]), (long, [[13, 17], [19, 23]])]
            .map(|(len, bases)| bases.map(|pair| pair.map(|base| limbs(base, len))));
        self.on(matrices, |[rows, columns]| tuning::matrices(rows, columns))
    }

    pub fn division(self, len: usize, divisor_len: usize) -> Result<Contest, Failure> {
        self.on([limbs(3, len), limbs(7, divisor_len)], |[a, divisor]| a.div_rem(divisor))
    }

    pub fn exact_division(self, len: usize) -> Result<Contest, Failure> {
        let divisor = limbs(7, len) >> 30_u8;
        self.on([limbs(3, len) * &divisor, divisor], |[a, divisor]| a.div_exact(divisor))
    }

    pub fn gcd(self, len: usize) -> Result<Contest, Failure> {
        self.on(operands::with_common_factor(len), |[a, b]| a.gcd(b))
    }

    /// A power with a prepared modulus.
    pub fn power(self, operands: [BigUint; 3]) -> Result<Contest, Failure> {
        self.prepared(|| {
            let [base, exponent, modulus] = operands.clone();
            let modulus = Modulus::new(&modulus).expect("the modulus is odd");
            move || modulus.pow(&base, &exponent)
        })
    }

    /// So many squares of `base`, with the making of their engine.
    pub fn squares(self, base: BigUint, count: usize, len: usize) -> Result<Contest, Failure> {
        self.on([base, BigUint::ONE << count, odd(7, len)], |[base, exponent, modulus]| base.modpow(exponent, modulus))
    }

    /// A power in each lane, modulo `len` limbs. The first exponent has `first_bits`, and the others `bits`.
    pub fn batch(self, len: usize, first_bits: usize, bits: usize) -> Result<Contest, Failure> {
        self.powers(lanes(), len, first_bits, bits)
    }

    /// As [`Self::batch`], for any `count` of powers.
    pub fn powers(self, count: usize, len: usize, first_bits: usize, bits: usize) -> Result<Contest, Failure> {
        self.prepared(|| {
            let job = |lane: u32| {
                let exponent = operands::leading_bits(6 * lane + 5, if lane == 0 { first_bits } else { bits } as u64);
                (Modulus::new(&odd(6 * lane + 7, len)).expect("it is odd"), limbs(6 * lane + 3, len) >> 1, exponent)
            };
            let jobs: Vec<(Modulus, BigUint, BigUint)> = (0..count as u32).map(job).collect();
            move || {
                Modulus::pow_batch(
                    &jobs.iter().map(|(modulus, base, exponent)| (modulus, base, exponent)).collect::<Vec<_>>(),
                )
            }
        })
    }
}

/// The powers in a full batch, or zero if the tier has none.
pub fn lanes() -> usize {
    tuning::abilities().fused_lanes
}
