//! [`Crt`]: the Chinese remainder theorem, on a tree of products.
//!
//! With M the product of the moduli m(i) and c(i) = M / m(i), the number with the residues r(i) is the sum of
//! c(i)·(r(i) / c(i) mod m(i)), modulo M. Each level of the tree takes that sum, or a remainder, one step further.

use crate::{BigUint, Error};
use alloc::{vec, vec::Vec};
use core::fmt;
use num_integer::Integer;
use num_traits::{One, Zero};

/// Moduli with no common factors, prepared to turn numbers into their residues and back.
///
/// ```
/// use limbwise::{BigUint, Crt};
///
/// let crt = Crt::new(&[3u8, 5, 7].map(BigUint::from))?;
/// let residues = crt.split(&BigUint::from(23u8));
/// assert_eq!(residues, [2u8, 3, 2].map(BigUint::from));
/// assert_eq!(crt.join(&residues), BigUint::from(23u8));
/// # Ok::<(), limbwise::Error>(())
/// ```
#[derive(Clone)]
pub struct Crt {
    /// The moduli, then the products of each two of those, and so on up to M. An odd one out moves up as it is.
    levels: Vec<Vec<BigUint>>,
    /// Each 1/c(i) mod m(i).
    inverses: Vec<BigUint>,
}

impl Crt {
    /// Prepares `moduli`, of which there may be any number.
    ///
    /// ```
    /// use limbwise::{BigUint, Crt, Error};
    ///
    /// assert!(Crt::new(&[4u8, 7, 9].map(BigUint::from)).is_ok());
    /// let refused = Crt::new(&[4u8, 7, 6].map(BigUint::from));
    /// assert!(matches!(refused, Err(Error::SharedFactor { first: 0, second: 2 })));
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroModulus`] if one is zero, and [`Error::SharedFactor`] if two are not coprime.
    ///
    /// # Panics
    /// If their product would be longer than [`BigUint::MAX_BITS`].
    #[inline]
    pub fn new(moduli: &[BigUint]) -> Result<Crt, Error> {
        if moduli.iter().any(BigUint::is_zero) {
            return Err(Error::ZeroModulus);
        }
        let mut levels = vec![moduli.to_vec()];
        while let Some(top) = levels.last().filter(|top| top.len() > 1) {
            levels.push(top.chunks(2).map(|pair| pair.iter().product()).collect());
        }
        // What a node lacks of M is what its parent lacks, times its sibling.
        let cofactors = descend(&levels, &BigUint::ONE, |above, node, sibling| match sibling {
            Some(sibling) => above % node * sibling % node,
            None => above % node,
        });
        let inverses = cofactors.iter().zip(moduli).enumerate().map(|(first, (cofactor, modulus))| {
            cofactor.modinv(modulus).ok_or_else(|| {
                // No earlier modulus shares the factor, or it would have failed first.
                let second = (first + 1..moduli.len()).find(|&other| !moduli[other].gcd(modulus).is_one());
                Error::SharedFactor { first, second: second.expect("the factor of a product is in one of its terms") }
            })
        });
        Ok(Crt { inverses: inverses.collect::<Result<_, _>>()?, levels })
    }

    /// The remainder of `x` by each modulus, in order.
    ///
    /// ```
    /// use limbwise::{BigUint, Crt};
    ///
    /// let crt = Crt::new(&[9u8, 10].map(BigUint::from))?;
    /// assert_eq!(crt.split(&BigUint::from(47u8)), [2u8, 7].map(BigUint::from));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn split(&self, x: &BigUint) -> Vec<BigUint> {
        descend(&self.levels, x, |above, node, _| above % node)
    }

    /// The number below the product of the moduli that has these `residues`. They may be of any size.
    ///
    /// ```
    /// use limbwise::{BigUint, Crt};
    ///
    /// let crt = Crt::new(&[9u8, 10].map(BigUint::from))?;
    /// assert_eq!(crt.join(&[2u8, 7].map(BigUint::from)), BigUint::from(47u8));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    ///
    /// # Panics
    /// Unless there is one residue for each modulus.
    #[track_caller]
    #[inline]
    pub fn join(&self, residues: &[BigUint]) -> BigUint {
        let (given, wanted) = (residues.len(), self.inverses.len());
        assert!(given == wanted, "the count of residues is {given}, but that of the moduli is {wanted}");
        let terms = residues.iter().zip(&self.inverses).zip(&self.levels[0]);
        let mut sums: Vec<_> = terms.map(|((residue, inverse), modulus)| residue * inverse % modulus).collect();
        for level in &self.levels {
            let parents = sums.chunks(2).zip(level.chunks(2)).map(|pair| match pair {
                ([left_sum, right_sum], [left, right]) => left_sum * right + right_sum * left,
                (sums, nodes) if level.len() == 1 => &sums[0] % &nodes[0],
                (sums, _) => sums[0].clone(),
            });
            sums = parents.collect();
        }
        sums.pop().unwrap_or_default()
    }
}

/// The value at each leaf, where `step` makes a node's from its parent's, the node, and its sibling.
#[inline]
fn descend(
    levels: &[Vec<BigUint>],
    above_root: &BigUint,
    step: fn(&BigUint, &BigUint, Option<&BigUint>) -> BigUint,
) -> Vec<BigUint> {
    let (root, below) = levels.split_last().expect("the moduli are a level");
    let root = root.iter().map(|node| step(above_root, node, None)).collect();
    below.iter().rfold(root, |above: Vec<BigUint>, level| {
        level.iter().enumerate().map(|(index, node)| step(&above[index / 2], node, level.get(index ^ 1))).collect()
    })
}

impl fmt::Debug for Crt {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Crt").field(&self.levels[0]).finish()
    }
}
