//! What a [`SecretInt`] needs division for: quotients, gcds and inverses.

use super::{SecretInt, choice};
use crate::limbs::gcd;
use crate::limbs::secret::{self, Bit, Reach, Wiped, guarded};
use subtle::Choice;

impl SecretInt {
    /// The quotient, and the remainder from zero to below the divisor's magnitude. By zero, they are 0 and `self`.
    ///
    /// So both are as wide as `self`, and if that may be negative, the remainder is no narrower than the divisor.
    ///
    /// ```
    /// use limbwise::secret::SecretInt;
    ///
    /// let (quotient, remainder) = (-SecretInt::from(7)).div_rem_euclid(&2.into());
    /// assert_eq!((quotient.reveal(), remainder.reveal()), ((-4).into(), 1.into()));
    /// ```
    pub fn div_rem_euclid(&self, divisor: &SecretInt) -> (SecretInt, SecretInt) {
        guarded(Reach::Loops, || {
            let (a, d) = (self.magnitude(), divisor.magnitude());
            let (q, r) = secret::div_rem(a.digits(), d.digits());
            let mut quotient = SecretInt::from_limbs(&q, self.width);
            let mut remainder = SecretInt::from_limbs(&r, self.width.max(if self.signed { d.width } else { 0 }));
            if self.signed {
                let rounds_away = self.sign() & !secret::is_zero(&r);
                secret::add_limb(&mut quotient.limbs, rounds_away.limb());
                remainder.assign_if(&(&*d - &remainder), rounds_away);
                remainder.signed = true;
            }
            if self.signed || divisor.signed {
                quotient.negate_if(self.sign() ^ divisor.sign());
            }
            let by_zero = secret::is_zero(d.digits());
            secret::clear_if(&mut quotient.limbs, by_zero);
            remainder.assign_if(self, by_zero);
            (quotient, remainder)
        })
    }

    /// The greatest common divisor, which is not negative, and as wide as the wider number.
    ///
    /// ```
    /// assert_eq!(limbwise::secret::SecretInt::from(12).gcd(&18.into()).reveal(), 6.into());
    /// ```
    pub fn gcd(&self, other: &SecretInt) -> SecretInt {
        guarded(Reach::Engine, || {
            let width = self.width.max(other.width);
            let [a, b] = [self, other].map(|n| n.magnitude().at_width(width, false));
            let [(mut f, f_twos), (mut g, g_twos)] = [a, b].map(SecretInt::split_twos);
            let is_less = super::bit(f.ct_lt(&g));
            secret::swap_if(&mut f.limbs, &mut g.limbs, is_less);
            gcd::secret::gcd(&mut f.limbs, &g.limbs, width);
            let len = f.limbs.len();
            secret::shl(&mut f.limbs, Bit::less(g_twos, f_twos).select(f_twos, g_twos), len);
            f
        })
    }

    /// The least common multiple, which is not negative, and as wide as both numbers together.
    ///
    /// ```
    /// assert_eq!(limbwise::secret::SecretInt::from(12).lcm(&18.into()).reveal(), 36.into());
    /// ```
    #[track_caller]
    pub fn lcm(&self, other: &SecretInt) -> SecretInt {
        crate::biguint::assert_fits(self.width + other.width);
        guarded(Reach::Loops, || self.abs().div_rem_euclid(&self.gcd(other)).0 * other.abs())
    }

    /// The inverse from zero to below the `modulus`, and true. If they share a factor, or the modulus is not positive,
    /// zero and false. It is as wide as the modulus, and whether that is even stays hidden.
    ///
    /// ```
    /// let (inverse, exists) = limbwise::secret::SecretInt::from(7).inv_mod(&40.into());
    /// assert_eq!((inverse.reveal(), exists.into()), (23.into(), true));
    /// ```
    pub fn inv_mod(&self, modulus: &SecretInt) -> (SecretInt, Choice) {
        guarded(Reach::Engine, || {
            let m = modulus.magnitude();
            let (a, is_even) = (self.reduced(&m), !Bit::lowest(m.limbs[0]));
            // The steps need an odd modulus. If that is a, and y is 1/m modulo it, then 1/a is m - (m·y - 1) / a.
            let (mut odd, mut y) = (m.at_width(m.width, false), a.clone());
            odd.assign_if(&a, is_even);
            y.assign_if(&m.reduced(&a), is_even);
            let exists = gcd::secret::invert(&mut y.limbs, &odd.limbs, m.width) & Bit::lowest(odd.limbs[0]);
            let other_way = &*m - (&*m * &y).div_rem_euclid(&a).0;
            // That rounding takes off the 1, unless a is 1 itself, and then y is zero.
            let is_one = secret::is_zero(&y.limbs);
            y.assign_if(&other_way, is_even);
            y.assign_if(&a, is_even & is_one);
            let exists = exists & !modulus.sign() & !secret::is_zero(&m.limbs);
            secret::clear_if(&mut y.limbs, !exists);
            (y, choice(exists))
        })
    }

    /// The remainder by a `modulus` that is not negative, as wide as that. By zero it is arbitrary.
    pub(crate) fn reduced(&self, modulus: &SecretInt) -> SecretInt {
        SecretInt::from_limbs(self.div_rem_euclid(modulus).1.digits(), modulus.width)
    }

    /// The odd part of a number that is not negative, and its count of twos. That of zero is above its width.
    pub(crate) fn split_twos(mut self) -> (SecretInt, u64) {
        let mut reversed = Wiped::for_overwrite(self.limbs.len());
        reversed.iter_mut().zip(self.limbs.iter().rev()).for_each(|(to, limb)| *to = limb.reverse_bits());
        // The sign's limb becomes the lowest, and a one there stops the count.
        reversed[0] = 1;
        let twos = secret::leading_zeros(&reversed);
        secret::shr(&mut self.limbs, twos);
        (self, twos)
    }
}
