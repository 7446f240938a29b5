//! Common divisors and inverses.

use super::{Family, Operation};
use crate::libraries::Number;
use crate::operands::Random;
use crate::race::Entry;

pub const FAMILY: Family = Family {
    name: "euclid",
    title: "Common divisors and inverses",
    operations: &[
        Operation::new("gcd", "Of two numbers of n bits", gcd)
            .curve(6, 20, 1)
            .slow_limits(1 << 18, 1 << 16)
            .rows(&[2048, 1 << 20]),
        Operation::new("modinv", "An inverse modulo n bits", modinv)
            .curve(6, 20, 3)
            .slow_limits(1 << 18, 1 << 12)
            .rows(&[256]),
    ],
};

/// The numbers share a factor, since a wrong answer might well be 1.
fn gcd(bits: u32, random: &mut Random) -> Vec<Entry> {
    let sets = random.many(bits, |random| {
        let factor = random.odd(8);
        [random.number(bits), random.number(bits)].map(|a| &a - &a % &factor).into()
    });
    everyone!(Entry::on(&sets, |x| <N as Number>::gcd(&x[0], &x[1])))
}

fn modinv(bits: u32, random: &mut Random) -> Vec<Entry> {
    let sets = random.many(bits, |random| {
        let mut pairs = std::iter::repeat_with(|| vec![random.number(bits - 1), random.odd(bits)]);
        pairs.find(|x| x[0].modinv(&x[1]).is_some()).expect("the pairs never end")
    });
    everyone!(Entry::on(&sets, |x| <N as Number>::modinv(&x[0], &x[1])))
}
