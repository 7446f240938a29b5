//! Factorials, binomials, Fibonacci numbers, powers, logarithms and factors, against their definitions.

#![no_main]

use limbwise::BigUint;
use limbwise_fuzz::{Input, Natural, Reference, RoundingMode};
use num_integer::Integer;
use num_traits::Zero;

/// F(n) and F(n + 1), by other identities than the library's.
fn fibonacci(n: u64) -> (Natural, Natural) {
    if n == 0 {
        return (0_u8.into(), 1_u8.into());
    }
    let (a, b) = fibonacci(n / 2);
    let (even, odd) = (&a * (&b + &b - &a), &a * &a + &b * &b);
    if n.is_even() { (even, odd) } else { (odd.clone(), even + odd) }
}

fn binomial(n: u64, k: u64) -> Natural {
    let Some(rest) = n.checked_sub(k) else { return Natural::ZERO };
    (0..k.min(rest)).fold(1_u8.into(), |value: Natural, i| value * (n - i) / (i + 1))
}

fn check_binomial(input: &mut Input) {
    let (n, k) = if input.one_in(2) {
        let n = input.size(400, 20_000);
        (n as u64, input.below(n + 2) as u64)
    } else {
        let (n, k) = (input.limb(), input.size(60, 2000) as u64);
        (n, if input.one_in(2) { n.saturating_sub(k) } else { k })
    };
    assert_eq!(BigUint::binomial(n, k), binomial(n, k).ours(), "C({n}, {k})");
}

/// Checks a power, and the logarithm and the factors of a number that is made from it.
fn check_power(input: &mut Input) {
    let base = match input.below(4) {
        0 => 10_u8.into(),
        1 => input.below(256).into(),
        _ => input.positive(4, 60),
    };
    let exponent = (input.size(4000, 200_000) as u64 / base.bits().max(1)) as u32;
    let (power, ours) = (base.pow(exponent), base.ours());
    assert_eq!((ours.pow(exponent), ours.try_pow(exponent.into())), (power.ours(), Ok(power.ours())));

    let a = if input.one_in(2) { input.near(power) } else { power * input.natural(8, 300) };
    if base.bits() < 2 {
        return;
    }
    let (rest, count) = a.ours().remove_factor(&ours);
    if a.is_zero() {
        return assert_eq!((rest, count), (BigUint::ZERO, 0));
    }
    let (quotient, remainder) = a.div_rem(&base.pow(count as u32));
    assert!(remainder.is_zero() && !quotient.is_multiple_of(&base) && rest == quotient.ours(), "wrong factors");
    let log = if base == 10_u8.into() { a.ours().ilog10() } else { a.ours().ilog(&ours) };
    let floor = base.pow(log as u32);
    assert!(floor <= a && a < floor * base, "wrong logarithm");
}

fn check(input: &mut Input) {
    let _mode = RoundingMode::set(input);
    match input.below(8) {
        0 => {
            let n = input.size(400, 20_000) as u64;
            assert_eq!(BigUint::factorial(n), (1..=n).product::<Natural>().ours(), "{n}!");
        }
        1 => {
            let n = input.size(8000, 500_000) as u64;
            assert_eq!(BigUint::fibonacci(n), fibonacci(n).0.ours(), "F({n})");
        }
        2 => {
            let factors: Vec<_> = (0..input.size(24, 200)).map(|_| input.natural(8, 40) + 1_u8).collect();
            assert_eq!(factors.ours().into_iter().product::<BigUint>(), factors.iter().product::<Natural>().ours());
        }
        3 | 4 => check_binomial(input),
        _ => check_power(input),
    }
}

limbwise_fuzz::target!(check);
