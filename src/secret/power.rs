//! Powers with secret exponents: one, a product of them, a batch, and those of a fixed base.

use super::{SecretInt, SecretModulus, SecretResidue};
use crate::BigUint;
use crate::limbs::modular::pow::batch::{self, Job};
use crate::limbs::modular::pow::{comb::Comb, fixed::Term};
use crate::limbs::secret::{Reach, guarded};
use crate::system::Limb;
use alloc::{boxed::Box, vec, vec::Vec};
use core::fmt;
use zeroize::ZeroizeOnDrop;

impl SecretResidue {
    /// `self` to the power `exponent`, where 0^0 is 1. The time depends only on the widths.
    ///
    /// A negative exponent raises [`inv`](Self::inv), which may be zero. One that *may* be negative pays for that inverse.
    ///
    /// ```
    /// use limbwise::secret::{SecretInt, SecretModulus};
    ///
    /// let two = SecretModulus::new(&[101])?.residue(&[2]);
    /// assert_eq!(*two.pow_int(&-SecretInt::from(2)).to_bytes(), [76]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    pub fn pow_int(&self, exponent: &SecretInt) -> SecretResidue {
        self.modulus.made_by(|ring| {
            let (base, exponent) = self.with_natural_exponent(exponent);
            ring.pow(&[term(&base.element, &exponent)])
        })
    }

    /// `self` to a power that is no secret: the time depends on the `exponent`, and only the base is hidden.
    ///
    /// ```
    /// let two = limbwise::secret::SecretModulus::new(&[101])?.residue(&[2]);
    /// assert_eq!(*two.pow_public(&10u8.into()).to_bytes(), [14]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    pub fn pow_public(&self, exponent: &BigUint) -> SecretResidue {
        self.modulus.made_by(|ring| ring.pow_public(&self.element, exponent.operand()))
    }

    /// Tables that make powers of `self` several times as fast, for exponents up to this width. They take about as long
    /// to make as one power, and up to 1 MiB.
    ///
    /// ```
    /// let two = limbwise::secret::SecretModulus::new(&[101])?.residue(&[2]).fixed_base(64);
    /// assert_eq!(*two.pow(&10.into()).to_bytes(), [14]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    ///
    /// # Panics
    /// If the width is above [`BigUint::MAX_BITS`].
    #[track_caller]
    pub fn fixed_base(&self, exponent_width: u64) -> SecretFixedBase {
        crate::biguint::assert_fits(exponent_width);
        let ring = self.modulus.ring();
        guarded(ring.reach(), || SecretFixedBase {
            base: Box::new(self.clone()),
            comb: ring.comb(&self.element, exponent_width),
            exponent_width,
        })
    }

    /// The [`pow_int`](Self::pow_int) of each base and exponent, with any moduli.
    ///
    /// Where that is faster, powers of like widths run side by side in the lanes of a vector.
    ///
    /// ```
    /// use limbwise::secret::{SecretModulus, SecretResidue};
    ///
    /// let (x, y) = (SecretModulus::new(&[101])?.residue(&[2]), SecretModulus::new(&[15])?.residue(&[7]));
    /// let powers = SecretResidue::pow_batch(&[(&x, &10.into()), (&y, &2.into())]);
    /// assert_eq!((powers[0].to_bytes()[0], powers[1].to_bytes()[0]), (14, 4));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    pub fn pow_batch(jobs: &[(&SecretResidue, &SecretInt)]) -> Vec<SecretResidue> {
        guarded(Reach::Vectors, || {
            let (mut residues, exponents): (Vec<_>, Vec<_>) =
                jobs.iter().map(|(base, exponent)| base.with_natural_exponent(exponent)).unzip();
            let bases: Vec<_> = residues.iter().map(SecretResidue::to_int).collect();
            let job = |i: usize| Job {
                modulus: jobs[i].0.modulus.ring().modulus(),
                base: bases[i].digits(),
                exponent: exponents[i].digits(),
            };
            let mut is_done = vec![false; jobs.len()];
            batch::for_each_power::<true>(&(0..jobs.len()).map(job).collect::<Vec<_>>(), &mut |i, power| {
                (residues[i], is_done[i]) = (jobs[i].0.modulus.made_by(|ring| ring.enter(power, ring.bits())), true);
            });
            (0..jobs.len()).filter(|&i| !is_done[i]).for_each(|i| residues[i] = residues[i].pow_int(&exponents[i]));
            residues
        })
    }

    /// A base and an exponent that is not negative, with the same power.
    ///
    /// They are copies, since the unused bytes of a `Cow` would take what was on the stack into a vector.
    fn with_natural_exponent(&self, exponent: &SecretInt) -> (SecretResidue, SecretInt) {
        let base = if exponent.signed {
            SecretResidue::select(self, &self.inv().0, exponent.is_negative())
        } else {
            self.clone()
        };
        (base, exponent.abs())
    }
}

impl SecretModulus {
    /// The product of the [`pow_int`](SecretResidue::pow_int) of each base and exponent. They share one chain of squares.
    ///
    /// ```
    /// let modulus = limbwise::secret::SecretModulus::new(&[101])?;
    /// let [g, h] = [2, 3].map(|base| modulus.residue(&[base]));
    /// assert_eq!(*modulus.pow_product(&[(&g, &3.into()), (&h, &2.into())]).to_bytes(), [72]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    ///
    /// # Panics
    /// If a base has another modulus.
    pub fn pow_product(&self, terms: &[(&SecretResidue, &SecretInt)]) -> SecretResidue {
        self.made_by(|ring| {
            let terms: Vec<_> = terms.iter().map(|(base, exponent)| base.with_natural_exponent(exponent)).collect();
            let bases: Vec<_> = terms.iter().map(|(base, _)| self.element_of(base).into_owned()).collect();
            ring.pow(&bases.iter().zip(&terms).map(|(base, (_, exponent))| term(base, exponent)).collect::<Vec<_>>())
        })
    }
}

fn term<'a>(base: &'a [Limb], exponent: &'a SecretInt) -> Term<'a> {
    Term { base, exponent: exponent.digits(), bits: exponent.width }
}

/// The tables of one base's powers, made by [`SecretResidue::fixed_base`]. They are wiped when it is dropped.
pub struct SecretFixedBase {
    base: Box<SecretResidue>,
    comb: Comb,
    exponent_width: u64,
}

impl SecretFixedBase {
    /// As [`SecretResidue::pow_int`], which an exponent takes if it is too wide for the tables.
    ///
    /// ```
    /// let two = limbwise::secret::SecretModulus::new(&[101])?.residue(&[2]).fixed_base(8);
    /// assert_eq!(*two.pow(&limbwise::secret::SecretInt::from_bytes(&[10])).to_bytes(), [14]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    pub fn pow(&self, exponent: &SecretInt) -> SecretResidue {
        if exponent.width > self.exponent_width {
            return self.base.pow_int(exponent);
        }
        guarded(Reach::Loops, || {
            let power = self.base.modulus.made_by(|ring| ring.pow_by_comb(&self.comb, exponent.magnitude().digits()));
            power.with_natural_exponent(exponent).0
        })
    }
}

impl Clone for SecretFixedBase {
    fn clone(&self) -> SecretFixedBase {
        guarded(Reach::Loops, || SecretFixedBase { base: self.base.clone(), comb: self.comb.clone(), ..*self })
    }
}

impl ZeroizeOnDrop for SecretFixedBase {}

impl fmt::Debug for SecretFixedBase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SecretFixedBase").field("exponent_width", &self.exponent_width).finish_non_exhaustive()
    }
}
