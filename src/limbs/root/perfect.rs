//! Telling squares from other numbers. Residues rule out 99 in 100 of the others, before any root is taken.

use super::sqrt_rem;
use crate::system::Limb;

/// Whether `a` is a perfect square.
#[inline]
pub fn is_square(a: &[Limb]) -> bool {
    let Some(&low) = a.iter().find(|&&limb| limb != 0) else { return true };
    // A square is a power of 4 times a number that is 1 modulo 8.
    let twos = low.trailing_zeros();
    if twos % 2 == 1 || low >> twos & 7 != 1 {
        return false;
    }
    // These moduli divide 2^64 - 1, so the sum of the limbs has the residues of `a`.
    let sum: u128 = a.iter().map(|&limb| u128::from(limb)).sum();
    let (folded, carry) = (sum as Limb).overflowing_add((sum >> 64) as Limb);
    let residue = folded + Limb::from(carry);
    is_square_modulo::<255>(residue)
        && is_square_modulo::<257>(residue)
        && is_square_modulo::<641>(residue)
        && sqrt_rem(a).1.is_empty()
}

fn is_square_modulo<const MODULUS: usize>(a: Limb) -> bool {
    let is_square = &const {
        let (mut table, mut root) = ([false; MODULUS], 0);
        while root < MODULUS {
            table[root * root % MODULUS] = true;
            root += 1;
        }
        table
    };
    is_square[(a % MODULUS as Limb) as usize]
}
