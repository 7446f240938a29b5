//! Divisibility of a secret number by small public ones, with no instruction that divides it. B is 2^64.

use crate::kernel::mul_wide;
use crate::limbs::{hensel::limb_inverse, primes::odd_primes_up_to, secret::Bit};
use crate::secret::SecretInt;
use crate::system::Limb;
use alloc::vec::Vec;

/// An odd number below 2^62.
#[derive(Clone, Copy)]
pub struct Divisor {
    value: Limb,
    inverse: Limb,
    /// The greatest quotient of a limb.
    most: Limb,
}

impl Divisor {
    pub fn new(value: Limb) -> Divisor {
        Divisor { value, inverse: limb_inverse(value), most: Limb::MAX / value }
    }

    /// A number of the class of `limbs` over B to their count, and at most 1 above the divisor: Montgomery's reduction.
    pub fn reduce(self, limbs: impl Iterator<Item = Limb>) -> Limb {
        let factor = self.inverse.wrapping_neg();
        limbs.fold(0, |rest, limb| {
            let sum = u128::from(rest).wrapping_add(limb.into());
            (sum.wrapping_add(mul_wide((sum as Limb).wrapping_mul(factor), self.value)) >> Limb::BITS) as Limb
        })
    }

    /// The inverse takes each multiple to its quotient, and so every other limb to something greater.
    pub fn divides(self, limb: Limb) -> Bit {
        !Bit::less(self.most, limb.wrapping_mul(self.inverse))
    }
}

/// The small odd primes in groups, so that one pass over a number serves all of a group.
pub struct TrialDivision {
    groups: Vec<Group>,
    safe: bool,
}

struct Group {
    product: Divisor,
    /// What the reduction makes of -1.
    minus_one: Limb,
    primes: Vec<Divisor>,
}

impl TrialDivision {
    /// For numbers of exactly so many `bits`, by primes up to about `bound`. If `safe`, their halves are tried too.
    pub fn new(bits: u64, bound: u64, safe: bool) -> TrialDivision {
        // No prime is so large that it could be the number or its half.
        let primes = odd_primes_up_to(bound.max(1 << 8).min(1 << bits.saturating_sub(2).min(20)) as u32);
        let (mut rest, mut groups) = (&*primes, Vec::new());
        while !rest.is_empty() {
            let (mut product, mut primes) = (1, Vec::new());
            while let Some(&prime) = rest.first()
                && product < (1 << 62) / Limb::from(prime)
            {
                (product, rest) = (product * Limb::from(prime), &rest[1..]);
                primes.push(Divisor::new(prime.into()));
            }
            let (product, one) = (Divisor::new(product), (0..bits.div_ceil(64)).map(|index| (index == 0).into()));
            groups.push(Group { product, minus_one: 2 * product.value - product.reduce(one), primes });
        }
        TrialDivision { groups, safe }
    }

    /// Whether no prime divides `n`, nor n - 1 if it must be safe. The time shows which group has one that does.
    pub fn passes(&self, n: &SecretInt) -> bool {
        self.groups.iter().all(|group| {
            let rest = group.product.reduce(n.digits().iter().copied());
            let has_factor = |rest: Limb| group.primes.iter().fold(Bit::FALSE, |any, prime| any | prime.divides(rest));
            let of_half = if self.safe { has_factor(rest.wrapping_add(group.minus_one)) } else { Bit::FALSE };
            !(has_factor(rest) | of_half).reveal()
        })
    }
}
