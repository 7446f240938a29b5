//! Every operation against the reference, on every engine.

mod integers;
mod residues;

use super::*;
use crate::profile::{self, for_each_engine_tier};
use crate::testing::Operands;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::Signed;
use subtle::ConstantTimeEq;
use zeroize::Zeroize;

/// Runs `test` on every engine, with secrets in floats and without, whatever the features.
fn for_each_secret_tier(mut test: impl FnMut()) {
    for_each_engine_tier(|_| {
        let can = profile::current().can;
        for floats in [false, true].into_iter().filter(|&floats| !floats || can.fused_lanes > 0 && !can.ifma) {
            profile::current().with(|it| it.can.secret_floats = floats).run(&mut test);
        }
    });
}

fn secret(n: &BigInt, width: u64, signed: bool) -> SecretInt {
    let magnitude = SecretInt::from_limbs(&n.to_u64_digits().1, width);
    if signed { SecretInt::select(&magnitude, &-&magnitude, u8::from(n.is_negative()).into()) } else { magnitude }
}

/// A number of this `width` in both forms. It may fill that, be far shorter, or be zero, and have any sign.
fn hard(operands: &mut Operands, width: u64) -> (SecretInt, BigInt) {
    let bits = [width, width, operands.below(width as usize + 1) as u64, width.min(operands.below(3) as u64)]
        [operands.below(4)];
    let limbs = crate::testing::reference(&operands.hard(bits as usize / 64 + 1));
    let magnitude =
        if operands.below(2) == 0 { limbs >> (64 - bits % 64) } else { limbs % (BigInt::from(1) << bits).magnitude() };
    let signed = operands.below(2) == 0;
    let n = BigInt::from_biguint(if signed && operands.below(3) > 0 { Sign::Minus } else { Sign::Plus }, magnitude);
    (secret(&n, width, signed), n)
}

/// Checks the value, the width, and that the form holds.
#[track_caller]
fn assert_is(found: &SecretInt, expected: &BigInt, width: u64) {
    let bytes: Vec<u8> = found.limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
    assert_eq!((&BigInt::from_signed_bytes_le(&bytes), found.width()), (expected, width));
    assert!(
        expected.bits() <= width
            && found.limbs.len() == SecretInt::len_for(width)
            && (found.signed || !expected.is_negative())
    );
}
