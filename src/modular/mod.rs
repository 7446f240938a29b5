//! Arithmetic modulo a fixed number: the public types. The algorithms are in [`crate::limbs::modular`].

mod crt;
mod element;
mod fixed_base;
mod power;
mod residue;
mod scalar;
mod secret;
mod sqrt;
#[cfg(test)]
mod tests;
mod tree;

pub use crt::Crt;
pub use fixed_base::FixedBase;
pub use residue::Residue;

use crate::limbs::div::Divisor;
use crate::limbs::modular::pow::{batch, plain};
use crate::limbs::modular::{Ring, SecretRing, Uses, short::Short};
use crate::system::sync::{Once, Shared};
use crate::{BigInt, BigUint, Error};
use alloc::vec::Vec;
use core::fmt;
use num_traits::{Signed, Zero};

/// A modulus, prepared once for many operations.
///
/// Operands may have any size, and results are below the modulus. Only [`pow_secret`](Self::pow_secret) is
/// constant-time: the time of everything else depends on its operands.
///
/// ```
/// use limbwise::{BigUint, Modulus};
///
/// let modulus = Modulus::new(&((BigUint::ONE << 127) - 1u8))?;
/// let a = BigUint::from(3u8);
/// assert_eq!(modulus.inv(&a), Some(modulus.pow(&a, &(modulus.value() - 2u8))));
/// # Ok::<(), limbwise::Error>(())
/// ```
#[derive(Clone)]
pub struct Modulus(Shared<Prepared>);

/// What is computed from a modulus, each part when it is first needed.
#[derive(Clone)]
struct Prepared {
    value: BigUint,
    ring: Once<Ring>,
    short: Short,
    divisor: Once<Shared<Divisor>>,
    secret_ring: Once<SecretRing>,
    /// The base and the exponent, if the value is a perfect power.
    power: Once<Option<(BigUint, u64)>>,
}

impl Modulus {
    /// Takes `modulus`. The first operation of each kind prepares it, in the time of a few products, and clones share
    /// that work.
    ///
    /// ```
    /// use limbwise::{BigUint, Error, Modulus};
    ///
    /// assert!(Modulus::new(&BigUint::from(100u8)).is_ok());
    /// assert_eq!(Modulus::new(&BigUint::ZERO), Err(Error::ZeroModulus));
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroModulus`] if it is zero.
    #[inline]
    pub fn new(modulus: &BigUint) -> Result<Modulus, Error> {
        if modulus.is_zero() {
            return Err(Error::ZeroModulus);
        }
        let (value, ring, divisor, secret_ring) = (modulus.clone(), Once::new(), Once::new(), Once::new());
        let mut prepared = Prepared { value, ring, short: Short::None, divisor, secret_ring, power: Once::new() };
        // This is cheap for a short modulus, and then not even the first residue allocates.
        if modulus.bits() <= element::INLINE_BITS {
            prepared.short = prepared.ring().short();
        }
        Ok(Modulus(Shared::new(prepared)))
    }

    /// The modulus itself.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// assert_eq!(*Modulus::new(&BigUint::from(100u8))?.value(), BigUint::from(100u8));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn value(&self) -> &BigUint {
        &self.0.value
    }

    /// The remainder of `a`.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(100u8))?;
    /// assert_eq!(modulus.reduce(&BigUint::from(1234u32)), BigUint::from(34u8));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn reduce(&self, a: &BigUint) -> BigUint {
        if self.value().bits() <= 128 || a < self.value() {
            return a % self.value();
        }
        BigUint::from_limbs(self.0.divisor().div_rem(a.operand()).1)
    }

    /// The remainder of `a * b`. A chain of products is faster on [`Residue`]s.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(100u8))?;
    /// assert_eq!(modulus.mul(&BigUint::from(12u8), &BigUint::from(13u8)), BigUint::from(56u8));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    ///
    /// # Panics
    /// If `a * b` would be longer than [`BigUint::MAX_BITS`].
    #[inline]
    pub fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        self.reduce(&(a * b))
    }

    /// The remainder of `base` to the power `exponent`, where 0^0 is 1. A base of 2 is faster than others.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(100u8))?;
    /// assert_eq!(modulus.pow(&BigUint::from(2u8), &BigUint::from(10u8)), BigUint::from(24u8));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn pow(&self, base: &BigUint, exponent: &BigUint) -> BigUint {
        BigUint::from_limbs(plain::pow(base.operand(), exponent.operand(), self.value().operand(), |_| self.ring()))
    }

    /// The [`pow`](Self::pow) of each modulus, base and exponent, in order. They may have any lengths.
    ///
    /// Short powers of like size run side by side, one in each lane of a vector. It is not constant-time.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let [seven, ten] = [7u8, 10].map(|m| Modulus::new(&m.into()).unwrap());
    /// let [three, four] = [3u8, 4].map(BigUint::from);
    /// let powers = Modulus::pow_batch(&[(&seven, &three, &four), (&ten, &four, &three)]);
    /// assert_eq!(powers, [4u8, 4].map(BigUint::from));
    /// ```
    #[inline]
    pub fn pow_batch(jobs: &[(&Modulus, &BigUint, &BigUint)]) -> Vec<BigUint> {
        let on_limbs = jobs.iter().map(|(modulus, base, exponent)| batch::Job {
            modulus: modulus.value().operand(),
            base: base.operand(),
            exponent: exponent.operand(),
        });
        let powers = jobs.iter().zip(batch::pow(&on_limbs.collect::<Vec<_>>()));
        powers
            .map(|((modulus, base, exponent), power)| {
                power.map_or_else(|| modulus.pow(base, exponent), BigUint::from_limbs)
            })
            .collect()
    }

    /// As [`pow`](Self::pow), where a negative exponent takes powers of the inverse.
    ///
    /// It is `None` if the exponent is negative and the base shares a factor with the modulus.
    ///
    /// ```
    /// use limbwise::{BigInt, BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(10u8))?;
    /// assert_eq!(modulus.pow_signed(&BigUint::from(3u8), &BigInt::from(-2)), Some(BigUint::from(9u8)));
    /// assert_eq!(modulus.pow_signed(&BigUint::from(4u8), &BigInt::from(-2)), None);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn pow_signed(&self, base: &BigUint, exponent: &BigInt) -> Option<BigUint> {
        let inverse = if exponent.is_negative() { Some(self.inv(base)?) } else { None };
        Some(self.pow(inverse.as_ref().unwrap_or(base), exponent.magnitude()))
    }

    /// The remainder of the product of each base to the power of its exponent. An empty product is 1.
    ///
    /// The terms share their squares, so two cost little more than one, and each of many costs about a fifth as much.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(1000u32))?;
    /// let [two, three, five] = [2u8, 3, 5].map(BigUint::from);
    /// assert_eq!(modulus.pow_product(&[(&two, &five), (&three, &five)]), BigUint::from(776u32));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn pow_product(&self, terms: &[(&BigUint, &BigUint)]) -> BigUint {
        // Only two powers that need reducing have squares to share.
        let is_trivial = |(base, exponent): &&(&BigUint, &BigUint)| {
            plain::is_trivial(base.operand(), exponent.operand(), self.value().operand())
        };
        let long = terms.iter().filter(|term| !is_trivial(term));
        let shared = long.clone().nth(1).map(|_| {
            let long: Vec<_> = long.map(|(base, exponent)| (base.operand(), exponent.operand())).collect();
            BigUint::from_limbs(self.ring().pow_product(&long))
        });
        let shares = shared.is_some();
        let others = terms.iter().filter(|term| !shares || is_trivial(term));
        let powers = shared.into_iter().chain(others.map(|(base, exponent)| self.pow(base, exponent)));
        powers.reduce(|product, power| self.mul(&product, &power)).unwrap_or_else(|| self.reduce(&BigUint::ONE))
    }

    /// The x below the modulus for which `a * x ≡ 1`, or `None` if `a` and the modulus share a factor.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(100u8))?;
    /// assert_eq!(modulus.inv(&BigUint::from(3u8)), Some(BigUint::from(67u8)));
    /// assert_eq!(modulus.inv(&BigUint::from(15u8)), None);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn inv(&self, a: &BigUint) -> Option<BigUint> {
        a.modinv(self.value())
    }

    /// The class of `a`, for a chain of operations.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(100u8))?;
    /// let x = modulus.residue(&BigUint::from(12u8));
    /// assert_eq!((&x * &x + &x).value(), BigUint::from(56u8));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn residue(&self, a: &BigUint) -> Residue<'_> {
        Residue::new(self, a)
    }

    #[inline]
    fn ring(&self) -> &Ring {
        self.0.ring()
    }
}

impl Prepared {
    #[inline]
    fn ring(&self) -> &Ring {
        self.ring.get_or_init(|| Ring::new(self.value.operand(), Uses::Many, &|| self.divisor().clone()))
    }

    /// The value has at least two limbs.
    #[inline]
    fn divisor(&self) -> &Shared<Divisor> {
        self.divisor.get_or_init(|| Shared::new(Divisor::for_products(self.value.operand())))
    }
}

impl PartialEq for Modulus {
    #[inline]
    fn eq(&self, other: &Modulus) -> bool {
        core::ptr::eq(self.value(), other.value()) || self.value() == other.value()
    }
}

impl Eq for Modulus {}

impl fmt::Debug for Modulus {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Modulus").field(self.value()).finish()
    }
}
