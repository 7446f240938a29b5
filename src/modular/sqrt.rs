//! Square roots modulo a prime.

use super::{Modulus, Residue};
use crate::BigUint;
use num_integer::Integer;

impl Modulus {
    /// A square root of `a`, no greater than half the modulus.
    ///
    /// For a prime modulus, `None` means that `a` is not a square. For any other the call still ends and a root is
    /// still right, but one may be missed.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(17u32))?;
    /// assert_eq!(modulus.sqrt(&BigUint::from(2u32)), Some(BigUint::from(6u32)));
    /// assert_eq!(modulus.sqrt(&BigUint::from(3u32)), None);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn sqrt(&self, a: &BigUint) -> Option<BigUint> {
        let (p, a) = (self.value(), self.reduce(a));
        if a <= BigUint::ONE {
            return Some(a);
        }
        if p.is_even() || a.jacobi(p) != 1 {
            return None;
        }
        let root = if p.operand()[0] % 4 == 3 { self.pow(&a, &((p >> 2) + 1u8)) } else { self.lucas_root(&a)?.value() };
        (self.mul(&root, &root) == a).then(|| (p - &root).min(root))
    }

    /// The root of a square `a`, if the modulus p is a prime that is 1 modulo 4 (Müller's form of Cipolla's method).
    ///
    /// Take t so that a·t² - 4 is not a square, and let β + 1/β = t·√a. Then β^(p+1) = 1, so the Lucas sequence
    /// V(k) = β^2k + β^-2k has V((p-1)/4) = ±t·√a. Unlike Tonelli's method, this costs the same for every prime.
    #[inline]
    fn lucas_root(&self, a: &BigUint) -> Option<Residue<'_>> {
        // A modulus that is not a square has a prime to an odd power. The symbols of a·t² - 4 modulo that prime sum
        // to ±1, so about half of all t end the search.
        let p = self.value();
        if crate::limbs::root::is_square(p.operand()) {
            return None;
        }
        let (a, two) = (self.residue(a), self.residue(&BigUint::from(2u8)));
        let (t, first, symbol) = (1u64..).find_map(|t| {
            let t = self.residue(&t.into());
            let first = &a * t.square() - &two;
            let symbol = (&first - &two).value().jacobi(p);
            (symbol != 1).then_some((t, first, symbol))
        })?;
        if symbol == 0 {
            return Some(two * t.inv()?);
        }
        let [term, _] = first.lucas_terms(&(p >> 2));
        Some(term * t.inv()?)
    }
}
