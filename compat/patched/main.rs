//! A program that knows only num-bigint and the crate `rsa`, and gets limbwise by a patch.

use num_bigint::*;
use num_rational::BigRational;
use rand::SeedableRng;
use rand::rngs::{StdRng, mock::StepRng};
use rsa::{Pkcs1v15Sign, RsaPrivateKey, traits::PublicKeyParts};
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

    // Fermat's little theorem, by the constant-time power.
    let prime = (BigUint::from(1u8) << 127u8) - 1u8;
    assert_eq!(BigUint::from(3u8).modpow(&prime, &prime), BigUint::from(3u8));

    // The original num-bigint-dig makes the same key of this seed.
    let key = RsaPrivateKey::new(&mut StdRng::seed_from_u64(1), 512)?;
    assert_eq!(format!("{:x}", key.n() >> 384), "aee555e771b9f419d9cb6feb52d3ff1b");
    let signature = key.sign(Pkcs1v15Sign::new_unprefixed(), b"a digest")?;
    key.to_public_key().verify(Pkcs1v15Sign::new_unprefixed(), b"a digest", &signature)?;
    Ok(())
}
