//! Quotients and roots.

use super::{Family, Operation};
use crate::libraries::Number;
use crate::operands::Random;
use crate::race::Entry;

pub const FAMILY: Family = Family {
    name: "quotients",
    title: "Quotients and roots",
    operations: &[
        Operation::new("div", "2n bits by n bits, with the remainder", div).curve(6, 22, 1).rows(&[2048, 1 << 20]),
        Operation::new("div-exact", "`div` where there is known to be no remainder", div_exact)
            .curve(6, 21, 3)
            .rows(&[4096]),
        Operation::new("sqrt", "The square root of n bits", sqrt)
            .curve(7, 22, 3)
            .slow_limits(1 << 20, 1 << 18)
            .rows(&[8192]),
        Operation::new("cbrt", "The cube root of n bits", cbrt).curve(7, 22, 3).slow_limits(1 << 16, 1 << 18),
    ],
};

fn div(bits: u32, random: &mut Random) -> Vec<Entry> {
    let sets = random.sets(bits, &[2, 1]);
    everyone!(Entry::on(&sets, |x| <N as Number>::div_rem(&x[0], &x[1])))
}

fn div_exact(bits: u32, random: &mut Random) -> Vec<Entry> {
    let sets: Vec<_> = random.sets(bits, &[1, 1]).iter().map(|x| vec![&x[0] * &x[1], x[1].clone()]).collect();
    everyone!(Entry::on(&sets, |x| <N as Number>::div_exact(&x[0], &x[1])))
}

fn sqrt(bits: u32, random: &mut Random) -> Vec<Entry> {
    let sets = random.sets(bits, &[1]);
    everyone!(Entry::on(&sets, |x| <N as Number>::sqrt(&x[0])))
}

fn cbrt(bits: u32, random: &mut Random) -> Vec<Entry> {
    let sets = random.sets(bits, &[1]);
    everyone!(Entry::on(&sets, |x| <N as Number>::cbrt(&x[0])))
}
