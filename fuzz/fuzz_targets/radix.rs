//! Conversion to and from every radix, formatting, and the parsing of any text.

#![no_main]

use limbwise::{BigInt, BigUint};
use limbwise_fuzz::{Input, Integer, Natural, Reference};
use num_traits::Num;

const WORDS: &[&str] = &["0", "1", "7", "9", "a", "Z", "_", "+", "-", " ", "é", "00000000", "10101010101010101010101"];

fn check(input: &mut Input) {
    let radix = if input.one_in(3) { 10 } else { 2 + input.below(255) as u32 };
    match input.below(4) {
        0 | 1 => {
            let (a, digits) = if input.one_in(2) {
                let a = input.natural(48, 2000);
                (a.clone(), a.to_radix_be(radix))
            } else {
                // As digits, the hard shapes are long runs of zeros and of the highest digit.
                let len = input.size(600, 30_000) + 1;
                let limbs = input.generator().hard(len).into_iter().rev();
                let digits: Vec<_> = limbs.map(|limb| limb.min(u64::from(radix) - 1) as u8).collect();
                (Natural::from_radix_be(&digits, radix).unwrap(), digits)
            };
            assert_eq!(a.ours().to_radix_be(radix), digits);
            assert_eq!(BigUint::from_radix_be(&[vec![0; input.below(20)], digits].concat(), radix), Some(a.ours()));
        }
        2 => {
            let (a, width) = (input.integer(12, 500), input.below(200));
            let x = a.ours();
            assert_eq!(format!("{x:+0width$} {x:#X} {x:^width$o}"), format!("{a:+0width$} {a:#X} {a:^width$o}"));
            assert_eq!(a.to_string().parse(), Ok(x));
        }
        _ => {
            let (text, radix) = (input.text(WORDS), 2 + (radix - 2) % 35);
            let text = String::from_utf8_lossy(&text);
            let ours = BigInt::from_str_radix(&text, radix).map(|a| a.to_str_radix(radix));
            let theirs = Integer::from_str_radix(&text, radix).map(|a| a.to_str_radix(radix));
            assert_eq!(ours.map_err(|error| error.to_string()), theirs.map_err(|error| error.to_string()));
            let unsigned = Natural::from_str_radix(&text, radix).map(|a| a.ours());
            assert_eq!(BigUint::from_str_radix(&text, radix).ok(), unsigned.ok());
        }
    }
}

limbwise_fuzz::target!(check);
