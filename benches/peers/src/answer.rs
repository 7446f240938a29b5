//! Results as text that is the same for every library, so that they can be compared.

use limbwise::{BigInt, BigUint, Poly};
use malachite_nz::{integer::Integer, integer_polynomial::IntegerPolynomial, natural::Natural};

pub trait Answer {
    fn text(&self) -> String;
}

macro_rules! answers {
    ($($($type:ty),+ => |$value:ident| $text:expr;)*) => {$($(
        impl Answer for $type {
            fn text(&self) -> String {
                let $value = self;
                $text
            }
        }
    )+)*};
}

answers! {
    u64, BigUint, BigInt, Natural, Integer, dashu_int::UBig, num_bigint::BigUint => |number| format!("{number:x}");
    bool, String => |value| value.to_string();
    Vec<u8> => |big_endian| BigUint::from_bytes_be(big_endian).text();
    Poly => |polynomial| list(polynomial.coefficients());
    IntegerPolynomial => |polynomial| list(polynomial.coefficients_asc());
}

impl<T: Answer> Answer for Vec<T> {
    fn text(&self) -> String {
        list(self)
    }
}

impl<T: Answer> Answer for (T, T) {
    fn text(&self) -> String {
        format!("{} {}", self.0.text(), self.1.text())
    }
}

fn list(items: &[impl Answer]) -> String {
    items.iter().map(|item| item.text() + " ").collect()
}
