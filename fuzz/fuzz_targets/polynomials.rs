//! Even, uneven and sparse polynomials, and convolutions, against the schoolbook and Horner's rule.

#![no_main]

use limbwise::{Poly, poly};
use limbwise_fuzz::{Input, Integer, Natural, Reference};
use num_traits::Zero;

/// A few stretches, each of some zeros and then evenly spaced coefficients of one size.
fn polynomial(input: &mut Input) -> Vec<Integer> {
    let mut coefficients = Vec::new();
    for _ in 0..input.pick(&[1, 1, 2, 3]) {
        let usual_bits = input.pick(&[20, 70, 200, 700]);
        let (bits, spacing) = (input.size(usual_bits, 8 * usual_bits), input.pick(&[0, 0, 0, 1, 7]));
        coefficients.resize(coefficients.len() + input.pick(&[0, 0, 1, 30]), Integer::ZERO);
        // Coefficients that are all at one end of their range fill the slots of a product.
        let extreme = input.one_in(4).then(|| input.signed((Natural::from(1_u8) << bits) - 1_u8));
        for _ in 0..input.size(10, 80) {
            coefficients.push(extreme.clone().unwrap_or_else(|| {
                let magnitude = input.bits(bits);
                input.signed(magnitude)
            }));
            coefficients.resize(coefficients.len() + spacing, Integer::ZERO);
        }
    }
    coefficients
}

fn ours(coefficients: &[Integer]) -> Poly {
    Poly::new(coefficients.ours())
}

fn schoolbook(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let mut product = vec![Integer::ZERO; if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }];
    let b_terms: Vec<_> = b.iter().enumerate().filter(|(_, b)| !b.is_zero()).collect();
    for (i, a) in a.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        b_terms.iter().for_each(|&(j, b)| product[i + j] += a * b);
    }
    product
}

fn horner(a: &[Integer], x: &Integer) -> Integer {
    a.iter().rfold(Integer::ZERO, |value, coefficient| value * x + coefficient)
}

fn check_convolutions(input: &mut Input) {
    let words = |input: &mut Input| {
        let (len, shift) = (input.size(24, 600), input.below(128).saturating_sub(64));
        input.generator().hard(len).into_iter().map(|word| word.cast_signed() >> shift).collect::<Vec<_>>()
    };
    let a = words(input);
    let b = if input.one_in(4) { a.clone() } else { words(input) };
    if input.one_in(2) {
        let [x, y] = [&a, &b].map(|words: &Vec<i64>| words.iter().map(|&word| Integer::from(word)).collect::<Vec<_>>());
        return assert_eq!(poly::convolve(&a, &b), schoolbook(&x, &y).ours());
    }
    let ([a, b], modulus) =
        ([a, b].map(|words| words.into_iter().map(i64::cast_unsigned).collect::<Vec<_>>()), input.limb());
    let Ok(found) = poly::convolve_mod(&a, &b, modulus) else { return assert_eq!(modulus, 0) };
    let mut expected = vec![0; if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }];
    for (i, &a) in a.iter().enumerate() {
        for (sum, &b) in expected.iter_mut().skip(i).zip(&b) {
            *sum = ((u128::from(a) * u128::from(b) + u128::from(*sum)) % u128::from(modulus)) as u64;
        }
    }
    assert_eq!(found, expected);
}

fn check_samples(input: &mut Input) {
    let mut xs: Vec<Integer> = (0..input.size(6, 32)).map(|_| input.integer(1, 2) >> input.pick(&[0, 56])).collect();
    xs.sort();
    xs.dedup();
    let product = xs.iter().fold(vec![1.into()], |product, x| schoolbook(&product, &[-x, 1.into()]));
    assert_eq!(Poly::from_roots(&xs.ours()), ours(&product));

    let a: Vec<_> = (0..input.below(xs.len() + 1)).map(|_| input.integer(3, 20)).collect();
    let points: Vec<_> = xs.iter().map(|x| (x.clone(), horner(&a, x))).collect();
    assert_eq!(Poly::interpolate(&points.ours()), Ok(ours(&a)));
}

fn check(input: &mut Input) {
    match input.below(10) {
        0..3 => check_convolutions(input),
        3 => check_samples(input),
        4 => {
            let (a, x) = (polynomial(input), input.integer(2, 4));
            assert_eq!(ours(&a).evaluate_many(&[x.ours()]), [horner(&a, &x).ours()]);
        }
        5 => {
            let (a, exponent) = (polynomial(input), input.below(3));
            let power = (0..exponent).fold(vec![1.into()], |power, _| schoolbook(&power, &a));
            assert_eq!(ours(&a).pow(exponent as u32), ours(&power));
        }
        6 => {
            let (a, b) = (polynomial(input), polynomial(input));
            let term = |terms: &[Integer], i| terms.get(i).cloned().unwrap_or_default();
            let sum: Vec<_> = (0..a.len().max(b.len())).map(|i| term(&a, i) + term(&b, i)).collect();
            assert_eq!((ours(&a) + ours(&b), &ours(&sum) - ours(&b)), (ours(&sum), ours(&a)));
        }
        _ => {
            let (a, b) = (polynomial(input), polynomial(input));
            assert_eq!(ours(&a) * ours(&b), ours(&schoolbook(&a, &b)));
        }
    }
}

limbwise_fuzz::target!(check);
