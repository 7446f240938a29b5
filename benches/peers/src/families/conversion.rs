//! Conversion to and from decimal.

use super::{Family, Operation};
use crate::libraries::{Digits, Load, Number};
use crate::operands::Random;
use crate::race::Entry;

pub const FAMILY: Family = Family {
    name: "conversion",
    title: "Conversion to and from decimal",
    operations: &[
        Operation::new("print", "n bits to decimal", print)
            .curve(6, 22, 1)
            .slow_limits(1 << 19, 1 << 19)
            .rows(&[4096, 1 << 20]),
        Operation::new("parse", "n bits from decimal", parse)
            .curve(6, 22, 1)
            .slow_limits(1 << 19, 1 << 19)
            .rows(&[4096]),
    ],
};

fn print(bits: u32, random: &mut Random) -> Vec<Entry> {
    let sets = random.sets(bits, &[1]);
    everyone!(Entry::on(&sets, |x| N::print(&x[0])))
}

fn parse(bits: u32, random: &mut Random) -> Vec<Entry> {
    let sets = random.sets(bits, &[1]);
    everyone!(Entry::new(N::LIBRARY, sets.iter().map(|x| Digits::of(&x[0])).collect(), N::parse))
}
