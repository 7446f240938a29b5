//! The libraries in Rust.

use super::{Digits, Library, Load, Number, Sequences, functions};
use dashu_int::{UBig, fast_div::ConstDivisor, monty::MontgomeryRepr};
use limbwise::BigUint;
use malachite_base::num::arithmetic::traits as malachite;
use malachite_nz::natural::Natural;

const COPRIME: &str = "the operands are coprime";

/// What the standard traits give.
macro_rules! by_traits {
    () => {
        functions! {
            add(a: &Self, b: &Self) -> Self = a + b;
            mul(a: &Self, b: &Self) -> Self = a * b;
            print(a: &Self) -> String = a.to_string();
            parse(digits: &Digits) -> Self = digits.rust.parse().expect("the digits are decimal");
        }
    };
}

/// What limbwise and num-bigint spell alike.
macro_rules! like_num_bigint {
    () => {
        by_traits!();
        functions! {
            square(a: &Self) -> Self = a * a;
            div_rem(a: &Self, b: &Self) -> (Self, Self) = num_integer::Integer::div_rem(a, b);
            sqrt(a: &Self) -> Self = a.sqrt();
            cbrt(a: &Self) -> Self = a.cbrt();
            gcd(a: &Self, b: &Self) -> Self = num_integer::Integer::gcd(a, b);
            modinv(a: &Self, modulus: &Self) -> Self = a.modinv(modulus).expect(COPRIME);
            modpow(base: &Self, exponent: &Self, modulus: &Self) -> Self = base.modpow(exponent, modulus);
        }
    };
}

impl Load for BigUint {
    const LIBRARY: Library = Library::Limbwise;
    functions!(load(value: &BigUint) -> Self = value.clone(););
}

impl Number for BigUint {
    like_num_bigint!();
    functions! {
        div_exact(a: &Self, b: &Self) -> Self = a.div_exact(b);
        assign_product(target: &mut Self, a: &Self, b: &Self) = target.assign_product(a, b);
        add_product(target: &mut Self, a: &Self, b: &Self) = target.add_product(a, b);
    }
}

impl Sequences for BigUint {
    functions! {
        factorial(n: u64) -> Self = BigUint::factorial(n);
        binomial(n: u64, k: u64) -> Self = BigUint::binomial(n, k);
        fibonacci(n: u64) -> Self = BigUint::fibonacci(n);
    }
}

impl Load for num_bigint::BigUint {
    const LIBRARY: Library = Library::NumBigint;
    functions!(load(value: &BigUint) -> Self = Self::from_bytes_le(&value.to_bytes_le()););
}

impl Number for num_bigint::BigUint {
    like_num_bigint!();
    functions! {
        div_exact(a: &Self, b: &Self) -> Self = a / b;
        add_product(target: &mut Self, a: &Self, b: &Self) = *target += a * b;
    }
}

impl Load for Natural {
    const LIBRARY: Library = Library::Malachite;
    functions!(load(value: &BigUint) -> Self = Natural::from_limbs_asc(value.as_u64_digits()););
}

impl Number for Natural {
    by_traits!();
    functions! {
        square(a: &Self) -> Self = malachite::Square::square(a);
        div_rem(a: &Self, b: &Self) -> (Self, Self) = malachite::DivMod::div_mod(a, b);
        div_exact(a: &Self, b: &Self) -> Self = malachite::DivExact::div_exact(a, b);
        sqrt(a: &Self) -> Self = malachite::FloorSqrt::floor_sqrt(a);
        cbrt(a: &Self) -> Self = malachite::FloorRoot::floor_root(a, 3);
        gcd(a: &Self, b: &Self) -> Self = malachite::Gcd::gcd(a, b);
        modinv(a: &Self, modulus: &Self) -> Self = malachite::ModInverse::mod_inverse(a, modulus).expect(COPRIME);
        modpow(base: &Self, exponent: &Self, modulus: &Self) -> Self =
            malachite::ModPow::mod_pow(base, exponent, modulus);
        add_product(target: &mut Self, a: &Self, b: &Self) = malachite::AddMulAssign::add_mul_assign(target, a, b);
    }
}

impl Sequences for Natural {
    functions! {
        factorial(n: u64) -> Self = malachite::Factorial::factorial(n);
        binomial(n: u64, k: u64) -> Self =
            malachite::BinomialCoefficient::binomial_coefficient(Self::from(n), k.into());
        fibonacci(n: u64) -> Self = malachite::Fibonacci::fibonacci(n);
    }
}

impl Load for UBig {
    const LIBRARY: Library = Library::Dashu;
    functions!(load(value: &BigUint) -> Self = UBig::from_le_bytes(&value.to_bytes_le()););
}

impl Number for UBig {
    by_traits!();
    functions! {
        square(a: &Self) -> Self = a.sqr();
        div_rem(a: &Self, b: &Self) -> (Self, Self) = dashu_base::DivRem::div_rem(a, b);
        div_exact(a: &Self, b: &Self) -> Self = dashu_base::DivExact::div_exact(a, b.clone(), &()).expect("it divides");
        sqrt(a: &Self) -> Self = dashu_base::SquareRoot::sqrt(a);
        cbrt(a: &Self) -> Self = dashu_base::CubicRoot::cbrt(a);
        gcd(a: &Self, b: &Self) -> Self = dashu_base::Gcd::gcd(a, b);
        modinv(a: &Self, modulus: &Self) -> Self =
            ConstDivisor::new(modulus.clone()).reduce(a.clone()).inv().expect(COPRIME).residue();
        modpow(base: &Self, exponent: &Self, modulus: &Self) -> Self =
            MontgomeryRepr::new(modulus.clone()).reduce(base.clone()).pow(exponent).residue();
        add_product(target: &mut Self, a: &Self, b: &Self) = *target += a * b;
    }
}
