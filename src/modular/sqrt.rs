//! Square roots modulo a prime, and modulo its powers.

use super::{Modulus, Residue};
use crate::BigUint;
use num_integer::Integer;
use num_traits::Pow;

impl Modulus {
    /// A square root of `a`, no greater than half the modulus.
    ///
    /// If the modulus is a prime or a power of one, 2^k included, it is the least root, and `None` means that `a` is not a
    /// square. For any other the call still ends and a root is still right, but one may be missed.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(17u32))?;
    /// assert_eq!(modulus.sqrt(&BigUint::from(2u32)), Some(BigUint::from(6u32)));
    /// assert_eq!(modulus.sqrt(&BigUint::from(3u32)), None);
    /// assert_eq!(Modulus::new(&BigUint::from(8u32))?.sqrt(&BigUint::from(4u32)), Some(BigUint::from(2u32)));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn sqrt(&self, a: &BigUint) -> Option<BigUint> {
        let a = self.reduce(a);
        if a <= BigUint::ONE {
            return Some(a);
        }
        let root = match self.0.power.get_or_init(|| self.value().perfect_power()) {
            Some((p, exponent)) => root_modulo_power(&a, p, *exponent)?,
            None => self.root_modulo_prime(&a)?,
        };
        (self.mul(&root, &root) == a).then_some(root)
    }

    /// The least root of `a`, which is below the modulus and is not zero, if the modulus is prime.
    #[inline]
    fn root_modulo_prime(&self, a: &BigUint) -> Option<BigUint> {
        let p = self.value();
        if p.is_even() || a.jacobi(p) != 1 {
            return None;
        }
        let root = if p.operand()[0] % 4 == 3 { self.pow(a, &((p >> 2) + 1u8)) } else { self.lucas_root(a)?.value() };
        Some((p - &root).min(root))
    }

    /// The root of a square `a`, if the modulus p is a prime that is 1 modulo 4 (Müller's form of Cipolla's method).
    ///
    /// Take t so that a·t² - 4 is not a square, and let β + 1/β = t·√a. Then β^(p+1) = 1, so the Lucas sequence
    /// V(k) = β^2k + β^-2k has V((p-1)/4) = ±t·√a. Unlike Tonelli's method, this costs the same for every prime.
    #[inline]
    fn lucas_root(&self, a: &BigUint) -> Option<Residue<'_>> {
        // The modulus is no perfect power, so it has a prime to an odd power. The symbols of a·t² - 4 modulo that prime
        // sum to ±1, so about half of all t end the search.
        let p = self.value();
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

/// The least root of `a` modulo p^`exponent`, which it is below, if `p` is prime and there is one. `a` is not zero.
///
/// With a = p^2v·u, it is p^v times a root of u modulo p^(`exponent` - 2v). Newton's step from x to (x² + u) / 2x doubles
/// the digits in base p that are right. For p = 2 it loses two of them, but 1 is right to three if u is a square.
#[inline]
fn root_modulo_power(a: &BigUint, p: &BigUint, exponent: u64) -> Option<BigUint> {
    let (unit, count) = a.remove_factor(p);
    let (digits, is_two) = (exponent - count, *p == 2u8.into());
    if count % 2 == 1 {
        return None;
    }
    let (mut root, mut right, lost) =
        if is_two { (BigUint::ONE, 3, 2) } else { (Modulus::new(p).ok()?.sqrt(&unit)?, 1, 0) };
    while right < digits {
        right = digits.min(2 * right - lost);
        let modulus = Pow::pow(p, right);
        let sum = root.square() + &unit % &modulus;
        let half = (if sum.is_odd() { sum + &modulus } else { sum }) >> 1u8;
        root = half * root.modinv(&modulus)? % modulus;
    }
    // The roots of u are ±x modulo this, which for p = 2 leaves the top bit free.
    let period = Pow::pow(p, (digits - u64::from(is_two)).max(1));
    root %= &period;
    Some((period - &root).min(root) * Pow::pow(p, count / 2))
}
