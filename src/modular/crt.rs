//! [`Crt`]: the Chinese remainder theorem, on a tree of products.
//!
//! With M the product of the moduli m(i) and c(i) = M / m(i), the number with the residues r(i) is the sum of
//! c(i)·(r(i) / c(i) mod m(i)), modulo M. Each level of the tree takes that sum, or a remainder, one step further.

use super::tree::Tree;
use crate::{BigInt, BigUint, Error};
use alloc::vec::Vec;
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
    tree: Tree,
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
        let tree = Tree::new(moduli);
        let cofactors = tree.cofactors();
        let inverses = cofactors.iter().zip(moduli).enumerate().map(|(first, (cofactor, modulus))| {
            cofactor.modinv(modulus).ok_or_else(|| {
                // No earlier modulus shares the factor, or it would have failed first.
                let second = (first + 1..moduli.len()).find(|&other| !moduli[other].gcd(modulus).is_one());
                Error::SharedFactor { first, second: second.expect("the factor of a product is in one of its terms") }
            })
        });
        Ok(Crt { inverses: inverses.collect::<Result<_, _>>()?, tree })
    }

    /// The least number that leaves each remainder by its modulus, and the lcm of the moduli, in quasi-linear time.
    ///
    /// The moduli may share factors, and it is `None` if the remainders then disagree. A remainder may be of any size.
    ///
    /// ```
    /// use limbwise::{BigUint, Crt};
    ///
    /// let pair = |a: u32, b: u32| (BigUint::from(a), BigUint::from(b));
    /// assert_eq!(Crt::solve(&[pair(3, 4), pair(5, 6)]), Some(pair(11, 12)));
    /// assert_eq!(Crt::solve(&[pair(3, 4), pair(2, 6)]), None);
    /// ```
    ///
    /// # Panics
    /// If a modulus is zero, or their product would be longer than [`BigUint::MAX_BITS`].
    #[track_caller]
    #[inline]
    pub fn solve(congruences: &[(BigUint, BigUint)]) -> Option<(BigUint, BigUint)> {
        let (mut remainders, mut moduli): (Vec<_>, Vec<_>) = congruences.iter().cloned().unzip();
        assert!(!moduli.iter().any(BigUint::is_zero), "attempt to calculate with zero modulus!");
        // A long gcd costs many products. So each modulus gives up the primes that it shares, and only those parts are merged.
        let mut shared = Vec::new();
        for ((mut common, own), (remainder, whole)) in
            BigUint::batch_gcd(&moduli).into_iter().zip(&mut moduli).zip(congruences)
        {
            while !common.is_one() {
                *own /= &common;
                common = own.gcd(&common.square());
            }
            let part = whole / &*own;
            shared.push((remainder % &part, part));
        }
        let (remainder, modulus) = merge(&shared)?;
        remainders.push(remainder);
        moduli.push(modulus);
        let mut crt = Crt::new(&moduli).expect("no prime is left in two moduli");
        Some((crt.join(&remainders), crt.tree.levels.pop()?.pop()?))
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
        self.tree.remainders(x)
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
        let terms = residues.iter().zip(&self.inverses).zip(&self.tree.levels[0]);
        let mut sums: Vec<_> = terms.map(|((residue, inverse), modulus)| residue * inverse % modulus).collect();
        for level in &self.tree.levels {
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

/// [`Crt::solve`] by halves, for remainders that are below their moduli.
#[inline]
fn merge(congruences: &[(BigUint, BigUint)]) -> Option<(BigUint, BigUint)> {
    if congruences.len() < 2 {
        return Some(congruences.first().cloned().unwrap_or((BigUint::ZERO, BigUint::ONE)));
    }
    let (left, right) = congruences.split_at(congruences.len() / 2);
    let ((a, m), (b, n)) = (merge(left)?, merge(right)?);
    let [a, m, b, n] = [a, m, b, n].map(BigInt::from);
    // The solution is a + m·k, where m·k ≡ b - a modulo n. With m·x ≡ g, that is x·(b - a)/g modulo n/g.
    let found = m.extended_gcd(&n);
    let ((steps, rest), period) = ((b - &a).div_rem(&found.gcd), n / &found.gcd);
    rest.is_zero().then(|| [(steps * found.x).mod_floor(&period) * &m + a, m * period].map(|x| x.into_parts().1).into())
}

impl fmt::Debug for Crt {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Crt").field(&self.tree.levels[0]).finish()
    }
}
