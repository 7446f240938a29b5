//! Roots of any operand, and of powers and their neighbours, between two powers that the reference computes.

#![no_main]

use limbwise::BigInt;
use limbwise_fuzz::{Input, Reference, RoundingMode, operands::reference};

fn check(input: &mut Input) {
    let _mode = RoundingMode::set(input);
    let degree = match input.below(4) {
        0 | 1 => 2,
        2 => 1 + input.below(8),
        _ => 3 + input.size(300, 20_000),
    };
    let a = if input.one_in(2) {
        input.natural(80, 4000)
    } else {
        let root_bits = input.size(80 * 64, 4000 * 64) / degree;
        let power = input.bits(root_bits).pow(degree as u32);
        input.near(power)
    };
    let (x, degree) = (a.ours(), degree as u32);
    let (root, remainder) = if degree == 2 { x.sqrt_rem() } else { x.nth_root_rem(degree) };
    let floor = reference(root.as_u64_digits());
    let power = floor.pow(degree);
    assert!(power <= a && a < (floor + 1_u8).pow(degree), "wrong root of degree {degree}");
    assert_eq!(remainder, (&a - &power).ours());
    assert_eq!(x.nth_root(degree), root);
    match x.perfect_power() {
        Some((base, exponent)) => {
            assert_eq!(reference(base.as_u64_digits()).pow(exponent as u32), a);
            assert!(exponent > 1 && (power != a || exponent % u64::from(degree) == 0), "the exponent is too low");
        }
        None => assert!(power != a || degree == 1 || a.bits() < 3, "a power is missed"),
    }
    match degree {
        2 => assert_eq!((x.sqrt(), x.is_square()), (root, power == a)),
        3 => assert_eq!((-BigInt::from(x)).cbrt(), -BigInt::from(root)),
        _ => {}
    }
}

limbwise_fuzz::target!(check);
