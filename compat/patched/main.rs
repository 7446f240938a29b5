//! A program that knows only num-bigint, and gets limbwise by a patch.

use num_bigint::*;
use num_rational::BigRational;
use rand::rngs::mock::StepRng;
// This `Error` would be ambiguous if the other glob brought in limbwise's.
use std::error::*;

#[allow(unused_imports, reason = "they only have to exist")]
mod exports {
    mod of_0_4 {
        use num_bigint::{BigInt, BigUint, ParseBigIntError, Sign, ToBigInt, ToBigUint, TryFromBigIntError};
        use num_bigint::{RandBigInt, RandomBits, U32Digits, U64Digits, UniformBigInt, UniformBigUint};
    }
    mod of_0_5 {
        use num_bigint_0_5::{BigInt, BigUint, ParseBigIntError, Sign, ToBigInt, ToBigUint, TryFromBigIntError};
        use num_bigint_0_5::{BigRng09, BigRng010, RandomBits, U32Digits, U64Digits, UniformBigInt, UniformBigUint};
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let harmonic: BigRational = (1..=100).map(|n| BigRational::new(1.into(), n.into())).sum();
    assert_eq!(harmonic, "14466636279520351160221518043104131447711/2788815009188499086581352357412492142272".parse()?);

    // Both versions name one type, and it is limbwise's.
    let numerator: &num_bigint_0_5::BigInt = harmonic.numer();
    assert!(std::any::type_name_of_val(numerator).starts_with("limbwise::"));

    assert_eq!(StepRng::new(0xabcd_ef01_2345_6789, 0).gen_biguint(40), BigUint::from(0xab_2345_6789u64));
    Ok(())
}
