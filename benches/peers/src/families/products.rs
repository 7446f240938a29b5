//! Sums and products.

use super::{Family, Operation};
use crate::libraries::{Number, flint::Limbs};
use crate::operands::{Random, Set};
use crate::race::Entry;

pub const FAMILY: Family = Family {
    name: "products",
    title: "Sums and products",
    operations: &[
        Operation::new("mul", "n bits times n bits", |bits, random| mul(&random.sets(bits, &[1, 1])))
            .curve(6, 26, 1)
            .rows(&[256, 2048, 65_536, 1 << 24]),
        Operation::new("square", "The square of n bits", square).curve(6, 23, 2).rows(&[448]),
        Operation::new("mul8x1", "8n bits times n bits", |bits, random| mul(&random.sets(bits, &[8, 1])))
            .curve(7, 21, 3)
            .slow_limits(1 << 18, 1 << 18),
        Operation::new(
            "assign-product",
            "`mul` into a number whose buffer is kept, where the library can",
            assign_product,
        )
        .curve(6, 13, 1)
        .rows(&[512]),
        Operation::new("add-product", "Adding a product of n bits times n bits to a sum", add_product).curve(6, 13, 1),
        Operation::new("add", "n bits plus n bits", add).curve(6, 18, 2),
    ],
};

/// FLINT enters twice: with its integers, and with bare limbs.
fn mul(sets: &[Set]) -> Vec<Entry> {
    let mut entries = everyone!(Entry::on(sets, |x| N::mul(&x[0], &x[1])));
    entries.push(Entry::on(sets, |x| Limbs::mul(&x[0], &x[1])));
    entries
}

fn square(bits: u32, random: &mut Random) -> Vec<Entry> {
    let sets = random.sets(bits, &[1]);
    let mut entries = everyone!(Entry::on(&sets, |x| N::square(&x[0])));
    entries.push(Entry::on(&sets, |x| Limbs::mul(&x[0], &x[0])));
    entries
}

fn assign_product(bits: u32, random: &mut Random) -> Vec<Entry> {
    let sets = random.sets(bits, &[1, 1]);
    everyone!(Entry::in_place(&sets, |target, x| <N as Number>::assign_product(target, &x[0], &x[1])))
}

fn add_product(bits: u32, random: &mut Random) -> Vec<Entry> {
    let sets = random.sets(bits, &[1, 1]);
    everyone!(Entry::in_place(&sets, |target, x| <N as Number>::add_product(target, &x[0], &x[1])))
}

fn add(bits: u32, random: &mut Random) -> Vec<Entry> {
    let sets = random.sets(bits, &[1, 1]);
    everyone!(Entry::on(&sets, |x| N::add(&x[0], &x[1])))
}
