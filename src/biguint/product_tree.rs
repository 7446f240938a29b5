//! The product of a stream of factors, in an order that keeps the operands of each step about equally long.

use super::BigUint;
use crate::system::Limb;
use alloc::vec::Vec;
use core::{mem::replace, ops::MulAssign};
use num_traits::Zero;

/// Up to this many limbs, multiplying by one factor after another is as fast as a tree.
const RUN_LIMBS: usize = 32;

/// The product of all `factors`. Small ones are first gathered in a limb.
#[inline]
pub fn product_of(factors: impl Iterator<Item = BigUint>) -> BigUint {
    let mut tree = Tree { run: BigUint::ONE, earlier: Vec::new() };
    let gathered = factors.fold(1, |gathered: Limb, factor| match factor.limbs.inline_limb() {
        Some(limb) => gathered.checked_mul(limb).unwrap_or_else(|| {
            tree.push(gathered);
            limb
        }),
        None => {
            tree.push(factor);
            gathered
        }
    });
    tree.run *= gathered;
    if tree.earlier.is_empty() { tree.run.moved() } else { tree.finish() }
}

/// A product in two parts: the latest run of factors, and the runs before.
struct Tree {
    run: BigUint,
    /// Each is more than 3/2 as long as the next.
    earlier: Vec<BigUint>,
}

impl Tree {
    #[inline(never)]
    fn push<T>(&mut self, factor: T)
    where
        BigUint: MulAssign<T>,
    {
        self.run *= factor;
        if self.run.limbs.len() >= RUN_LIMBS {
            self.end_run();
        }
    }

    #[inline(never)]
    fn end_run(&mut self) {
        let mut product = replace(&mut self.run, BigUint::ONE);
        while let Some(last) = self.earlier.pop_if(|last| 2 * last.limbs.len() <= 3 * product.limbs.len()) {
            product *= last;
        }
        self.earlier.push(product);
    }

    #[inline]
    fn finish(self) -> BigUint {
        if self.run.is_zero() {
            return self.run;
        }
        self.earlier.into_iter().rfold(self.run, |product, next| product * &next)
    }
}
