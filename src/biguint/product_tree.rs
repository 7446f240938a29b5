//! The product of a stream of factors, in an order that keeps the operands of each step about equally long.

use super::BigUint;
use crate::kernel::Limb;
use alloc::vec::Vec;
use core::mem::replace;
use num_traits::Zero;

/// Up to this many limbs, multiplying by one factor after another is as fast as a tree.
const RUN_LIMBS: usize = 32;

/// A product in three parts: the latest small factors, a run of factors, and those before.
pub struct ProductTree {
    word: Limb,
    run: BigUint,
    /// Each is more than 3/2 as long as the next.
    earlier: Vec<BigUint>,
}

impl ProductTree {
    pub const ONE: ProductTree = ProductTree { word: 1, run: BigUint::ONE, earlier: Vec::new() };

    /// Multiplies by `factor`.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn push(&mut self, factor: BigUint) {
        match *factor.limbs {
            [limb] => match self.word.checked_mul(limb) {
                Some(word) => return self.word = word,
                None => self.run *= replace(&mut self.word, limb),
            },
            _ => self.run *= factor,
        }
        if self.run.limbs.len() >= RUN_LIMBS {
            self.end_run();
        }
    }

    /// The product of all the factors.
    #[inline]
    pub fn finish(mut self) -> BigUint {
        self.run *= self.word;
        if self.run.is_zero() {
            self.run
        } else {
            self.earlier.into_iter().rfold(self.run, |product, next| product * next)
        }
    }

    fn end_run(&mut self) {
        let mut product = replace(&mut self.run, BigUint::ONE);
        while let Some(last) = self.earlier.pop_if(|last| 2 * last.limbs.len() <= 3 * product.limbs.len()) {
            product *= last;
        }
        self.earlier.push(product);
    }
}
