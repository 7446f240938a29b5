//! Single operations on operands of odd shapes, each compiled against both libraries.

use std::hint::black_box;

/// Runs an operation on operands that were made beforehand, and returns the bits of its result.
pub type Case = Box<dyn FnMut() -> u64>;

fn case<T: 'static>(mut operands: T, operation: fn(&mut T) -> u64) -> Case {
    Box::new(move || operation(black_box(&mut operands)))
}

macro_rules! shapes {
    ($name:ident, $library:ident) => {
        pub fn $name() -> Vec<(&'static str, Case)> {
            use num_integer::Integer;
            use $library::{BigInt, BigUint};
            let power = |bits: u32| BigUint::ONE << bits;
            let dense = |bits: u32| power(bits) / 1_000_003u32 + power(bits - 1);
            vec![
                ("square of 2^100000", case(power(100_000), |a| black_box(&*a * &*a).bits())),
                ("4096 bits by 2^4096", case((dense(4096), power(4096)), |(a, b)| black_box(&*a * &*b).bits())),
                ("10^6 bits by 2^10^6", case((dense(1_000_000), power(1_000_000)), |(a, b)| (&*a * &*b).bits())),
                ("2^8192 over 2^4096", case((power(8192), power(4096)), |(a, b)| black_box(&*a / &*b).bits())),
                ("gcd of 2^32768 and 10", case((power(32_768), BigUint::from(10u8)), |(a, b)| a.gcd(b).bits())),
                ("cube root of 20 bits", case(dense(20), |a| a.cbrt().bits())),
                ("cube root of 128 bits", case(dense(128), |a| a.cbrt().bits())),
                ("root of degree 2^32 - 1", case(dense(4096), |a| a.nth_root(u32::MAX).bits())),
                ("24th root", case(BigUint::from(2_147_483_645u32).pow(24) - 1u8, |a| a.nth_root(24).bits())),
                (
                    "shifts by 0",
                    case((dense(1 << 20), 0u32), |(a, bits)| {
                        *a <<= *bits;
                        *a >>= *bits;
                        a.bits()
                    }),
                ),
                (
                    "shifts by 1",
                    case((dense(1 << 20), 1u32), |(a, bits)| {
                        *a <<= *bits;
                        *a >>= *bits;
                        a.bits()
                    }),
                ),
                (
                    "set_bit above -2^4096",
                    case(-BigInt::from(power(4096)), |a| {
                        a.set_bit(5000, true);
                        a.bits()
                    }),
                ),
            ]
        }
    };
}

shapes!(ours, limbwise);
shapes!(theirs, num_bigint);
