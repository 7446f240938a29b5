//! A tree of products, down which a remainder is passed to each of many numbers in quasi-linear time.

use crate::BigUint;
use alloc::{vec, vec::Vec};
use num_integer::Integer;
use num_traits::Zero;

#[derive(Clone)]
pub struct Tree {
    /// The leaves, then the products of each two of those, and so on up to the root. An odd one out moves up as it is.
    pub levels: Vec<Vec<BigUint>>,
}

impl Tree {
    /// The tree over `leaves`, none of which is zero.
    #[inline]
    pub fn new(leaves: &[BigUint]) -> Tree {
        let mut levels = vec![leaves.to_vec()];
        while let Some(top) = levels.last().filter(|top| top.len() > 1) {
            levels.push(top.chunks(2).map(|pair| pair.iter().product()).collect());
        }
        Tree { levels }
    }

    /// The remainder of `x` by each leaf.
    #[inline]
    pub fn remainders(&self, x: &BigUint) -> Vec<BigUint> {
        self.descend(x, |above, node, _| above % node)
    }

    /// The remainder by each leaf of the product of the others.
    #[inline]
    pub fn cofactors(&self) -> Vec<BigUint> {
        // What a node lacks of the root is what its parent lacks, times its sibling.
        self.descend(&BigUint::ONE, |above, node, sibling| match sibling {
            Some(sibling) => above % node * sibling % node,
            None => above % node,
        })
    }

    /// The value at each leaf, where `step` makes a node's from its parent's, the node, and its sibling.
    #[inline]
    fn descend(&self, above_root: &BigUint, step: fn(&BigUint, &BigUint, Option<&BigUint>) -> BigUint) -> Vec<BigUint> {
        let (root, below) = self.levels.split_last().expect("the leaves are a level");
        let root = root.iter().map(|node| step(above_root, node, None)).collect();
        below.iter().rfold(root, |above: Vec<BigUint>, level| {
            level.iter().enumerate().map(|(index, node)| step(&above[index / 2], node, level.get(index ^ 1))).collect()
        })
    }
}

impl BigUint {
    /// The gcd of each of `numbers` with the product of all the others, in quasi-linear time.
    ///
    /// Among RSA moduli, that finds those which share a prime.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// let moduli = [3u32 * 5, 7 * 11, 5 * 13].map(BigUint::from);
    /// assert_eq!(BigUint::batch_gcd(&moduli), [5u32, 1, 5].map(BigUint::from));
    /// ```
    ///
    /// # Panics
    /// If their product would be longer than [`BigUint::MAX_BITS`].
    #[inline]
    pub fn batch_gcd(numbers: &[BigUint]) -> Vec<BigUint> {
        if let Some(zero) = numbers.iter().position(BigUint::is_zero) {
            // A gcd with zero is the other operand.
            let mut gcds = numbers.to_vec();
            gcds[zero] = numbers[..zero].iter().chain(&numbers[zero + 1..]).product();
            return gcds;
        }
        Tree::new(numbers).cofactors().iter().zip(numbers).map(|(others, number)| number.gcd(others)).collect()
    }
}
