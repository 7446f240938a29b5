//! The square root of a [`SecretInt`], by Newton's steps that each double its limbs. B is 2^64.

use super::SecretInt;
use crate::kernel;
use crate::limbs::secret::{self, Bit, Reach, Wiped, guarded};
use crate::limbs::{div::join, mul};
use crate::system::{Limb, secret::opaque};

impl SecretInt {
    /// The square root of the magnitude, rounded down. It is half as wide.
    ///
    /// ```
    /// assert_eq!(limbwise::secret::SecretInt::from(99).sqrt().reveal(), 9.into());
    /// ```
    pub fn sqrt(&self) -> SecretInt {
        let len = self.digits().len().div_ceil(2).max(1);
        guarded(
            mul::secret::reach(len).max(if len <= Reach::SHORT_LIMBS { Reach::Loops } else { Reach::Engine }),
            || {
                // An even shift brings one of the top two bits up, and the root then fills its limbs.
                let mut a = Wiped::from_limbs(self.magnitude().digits(), 2 * len);
                let (half_shift, is_zero) = (secret::leading_zeros(&a) >> 1, secret::is_zero(&a));
                secret::shl(&mut a, half_shift << 1, 2 * len);
                let (mut root, mut square) = (near_root(&a), Wiped::for_overwrite(2 * len));
                mul::secret::product(&mut square, &root, &root);
                let too_large = kernel::sub_assign(&mut a, &square);
                let _none = kernel::sub_assign(&mut root, &Wiped::from_limbs(&[too_large.into()], len));
                secret::shr(&mut root, half_shift);
                secret::clear_if(&mut root, is_zero);
                SecretInt::from_limbs(&root, self.width.div_ceil(2))
            },
        )
    }
}

/// The n limbs of a number that is less than 1 away from the root of `a`, which has 2n and is at least B^2n / 4.
///
/// From such an x for the top 2k limbs, with 2k ≥ n, Newton's step starts under B^(n-k) away from a root r ≥ B^n / 2. It
/// lands above r by under B^(2n-2k) / 2x·B^(n-k), which is at most 1, and is rounded down.
fn near_root(a: &[Limb]) -> Wiped {
    let (n, k) = (a.len() / 2, a.len().div_ceil(4));
    if n == 1 {
        return Wiped::from_limbs(&[limb_root(join(a[1], a[0]))], 1);
    }
    // Both get a limb below, since a divisor needs two.
    let (x, mut divisor) = (near_root(&a[2 * (n - k)..]), Wiped::zeroed(k + 1));
    divisor[1..].copy_from_slice(&x);
    let (mut rest, mut sum) = (Wiped::from_limbs(&a[n - k - 1..], n + k + 2), Wiped::for_overwrite(n + 1));
    secret::divide_raised(&mut sum, &mut rest, &divisor, k + 1);
    let carry = kernel::add_assign(&mut sum[n - k..n], &x);
    sum[n] = sum[n].wrapping_add(carry.into());
    kernel::shr_assign(&mut sum, 1);
    // If that is B^n, one less is as near.
    let (mut root, overflows) = (Wiped::from_limbs(&sum, n), Bit::lowest(sum[n]));
    root.iter_mut().for_each(|limb| *limb |= overflows.mask());
    root
}

/// The square root of two limbs, bit by bit.
fn limb_root(mut a: u128) -> Limb {
    let (mut root, mut rest): (Limb, i128) = (0, 0);
    for _ in 0..Limb::BITS {
        let trial = i128::from(root) << 2 | 1;
        let less = (rest << 2 | (a >> 126) as i128).wrapping_sub(trial);
        let too_large = opaque((less >> 127) as Limb) as i64;
        (rest, root, a) =
            (less.wrapping_add(trial & i128::from(too_large)), (root << 1 | 1).wrapping_add(too_large as Limb), a << 2);
    }
    root
}
