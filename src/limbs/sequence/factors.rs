//! Products of many factors that each fit a limb.

use crate::kernel;
use crate::limbs::owned;
use crate::profile;
use crate::system::{Limb, LimbVec};
use alloc::vec::Vec;

/// Factors, gathered into limbs.
pub struct Factors {
    full: Vec<Limb>,
    last: Limb,
}

impl Factors {
    /// The empty product, with room for `len` limbs.
    pub fn with_capacity(len: usize) -> Factors {
        Factors { full: Vec::with_capacity(len), last: 1 }
    }

    /// Multiplies by `factor`, which is not zero.
    #[inline]
    pub fn push(&mut self, factor: Limb) {
        self.last = self.last.checked_mul(factor).unwrap_or_else(|| {
            self.full.push(self.last);
            factor
        });
    }

    #[inline]
    pub fn product(mut self) -> LimbVec {
        self.full.push(self.last);
        product(self.full.len(), 0, &|index| self.full[index])
    }
}

/// n·(n - 1)···(n - k + 1), for 0 < k ≤ n.
#[inline]
pub fn falling_product(n: Limb, k: Limb) -> LimbVec {
    let per_limb = Limb::from(Limb::BITS / (n.ilog2() + 1));
    product(k.div_ceil(per_limb) as usize, 0, &|index| {
        let start = index as Limb * per_limb;
        (start..k.min(start + per_limb)).map(|i| n - i).product()
    })
}

/// The product of `count` limbs, from index `first` on, as a balanced tree. None is zero, and there is at least one.
#[inline]
fn product(count: usize, first: usize, limb: &dyn Fn(usize) -> Limb) -> LimbVec {
    if count > profile::current().sequence.run_limbs {
        let half = count / 2;
        return owned::product(&product(half, first, limb), &product(count - half, first + half, limb));
    }
    run_product((first + 1..first + count).map(limb), limb(first))
}

/// The product of `first` and `others`, none of them zero, by one limb after another.
pub fn run_product(others: impl ExactSizeIterator<Item = Limb>, first: Limb) -> LimbVec {
    let mut run = LimbVec::for_overwrite(others.len() + 1);
    let (limbs, mut len) = (&mut *run, 1);
    limbs[0] = first;
    for factor in others {
        limbs[len] = kernel::mul_limb_assign(&mut limbs[..len], factor, 0);
        len += usize::from(limbs[len] != 0);
    }
    run.truncate(len);
    run
}
