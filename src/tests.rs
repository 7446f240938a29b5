//! What spans the layers: every profile under the public types, and the manual's tables of routes.

use crate::kernel::UNROLLED_LIMBS;
use crate::limbs::mul::{Ladder, Method};
use crate::profile::{self, Profile, for_each_profile};
use crate::system::LimbVec;
use crate::testing::{Operands, assert_product};
use crate::transform::fft;
use crate::{Algorithm, BigUint};

#[test]
fn thresholds_meet_the_bounds_that_the_ladder_relies_on() {
    for Profile { mul, square, products, .. } in &profile::ALL {
        let mut least = products.uneven_karatsuba.min(products.lopsided_fft);
        for from in [mul, square] {
            assert!(from.toom3 >= 33 && from.digits > UNROLLED_LIMBS && products.lopsided_fft <= from.fft);
            least = least.min(from.karatsuba).min(from.toom3);
        }
        assert!(least >= products.schoolbook_below.max(7));
    }
}

#[test]
fn every_profile_multiplies_divides_and_converts() {
    let mut operands = Operands(6);
    for_each_profile(|profile| {
        assert_eq!(fft::Plan::at_least(1, fft::Load::Single).next().is_some(), profile.can.doubles);
        for len in [1, 5, 13, 30, 70, 200, 450].into_iter().chain(Some(profile.mul.ntt).filter(|&len| len < 10_000)) {
            let [a, b, c] =
                [(); 3].map(|()| BigUint::from_limbs(LimbVec::from_slice(&operands.hard(len))) | BigUint::ONE);
            assert_product((&a * &b).operand(), a.operand(), b.operand());
            assert!(a.square() == a.mul_with(&a.clone(), Algorithm::Fft));
            assert!((&a * &b * &c) / &a == &b * &c);
            assert!(num_integer::Integer::gcd(&(&a * &b), &(&a * (&b + 1_u8))) == a);
            assert!(BigUint::from_radix_be(&c.to_radix_be(10), 10).unwrap() == c);
            assert!(len > 450 || b.modpow(&37_u8.into(), &a) == b.pow(37) % &a);
        }
    });
}

#[test]
fn the_manual_says_which_method_runs_where() {
    use {Method::*, alloc::format, alloc::string::String, alloc::vec::Vec};
    let methods = [
        (Unrolled, "Straight code"),
        (Rows, "Schoolbook on limbs"),
        (Triangle, "Schoolbook on limbs, each pair once"),
        (UnrolledKaratsuba, "Karatsuba, unrolled"),
        (Floats, "Schoolbook in float digits"),
        (Ifma, "Schoolbook in IFMA digits"),
        (Karatsuba, "Karatsuba"),
        (Toom3, "Toom-3"),
        (Fft, "Complex FFT"),
        (Ntt, "NTT"),
    ];
    const END: usize = 1 << 20;
    for square in [false, true] {
        let routes = [0, 1, 2].map(|index| &profile::ALL[index]).map(|profile| {
            (1..=END).map(|len| (len, Ladder::WHOLE.route_in(|| profile, len, len, square))).collect::<Vec<_>>()
        });
        let mut table = String::from("| Method | `portable` | `avx2` | `avx512` |\n|---|---|---|---|\n");
        for (method, name) in methods {
            let cells = routes.each_ref().map(|route| {
                let runs = route.chunk_by(|a, b| a.1 == b.1).filter(|run| run[0].1 == method);
                let runs = runs.map(|run| match (run[0].0, run[run.len() - 1].0) {
                    (first, END) => format!("from {first}"),
                    (first, last) if first == last => format!("{first}"),
                    (first, last) => format!("{first} to {last}"),
                });
                runs.collect::<Vec<_>>().join(", ")
            });
            if !cells.concat().is_empty() {
                table += &format!("| {name} | {} |\n", cells.join(" | "));
            }
        }
        assert!(include_str!("../docs/architecture.md").contains(&table), "it should have:\n{table}");
    }
}
