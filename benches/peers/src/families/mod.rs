//! What is timed: the operations, with their sizes and operands, in families that each get a plot.

/// An entry for each general library, with `N` as its type of number.
macro_rules! everyone {
    ($entry:expr) => {
        for_types!($entry; limbwise::BigUint, crate::libraries::gmp::Mpz, crate::libraries::flint::Fmpz,
            malachite_nz::natural::Natural, dashu_int::UBig, num_bigint::BigUint)
    };
}

/// An entry for each of the types, with `N` as that type.
macro_rules! for_types {
    ($entry:expr; $($type:ty),*) => {
        vec![$({
            type N = $type;
            $entry
        }),*]
    };
}

mod conversion;
mod functions;
mod gcd;
mod modular;
mod pi;
mod polynomials;
mod products;
mod quotients;
mod rsa;

use crate::libraries::Library;
use crate::operands::Random;
use crate::race::Entry;

pub const FAMILIES: [Family; 7] = [
    modular::FAMILY,
    products::FAMILY,
    quotients::FAMILY,
    gcd::FAMILY,
    conversion::FAMILY,
    functions::FAMILY,
    polynomials::FAMILY,
];

pub struct Family {
    pub name: &'static str,
    pub title: &'static str,
    pub operations: &'static [Operation],
}

/// The entries at one size, limbwise's first. A library with several is judged by its fastest.
type Entries = fn(u32, &mut Random) -> Vec<Entry>;

pub struct Operation {
    pub name: &'static str,
    /// What one call does, in terms of the size n.
    pub about: &'static str,
    pub entries: Entries,
    /// What a size counts.
    pub unit: &'static str,
    /// The least and the greatest size that its libraries take.
    pub bounds: (u32, u32),
    /// The sizes that the table always has.
    pub rows: &'static [u32],
    /// The logarithms of the first and the last size of the curve, and the half octaves in a step.
    curve: Option<(u32, u32, usize)>,
    /// The largest sizes for dashu and for num-bigint, past which a call takes them too long.
    slow_limits: [u32; 2],
    /// Whether the time of a call is itself random, so that the mean counts and not the best.
    pub is_random: bool,
}

impl Operation {
    const fn new(name: &'static str, about: &'static str, entries: Entries) -> Operation {
        Operation {
            name,
            about,
            entries,
            unit: "bits",
            bounds: (32, u32::MAX / 8),
            rows: &[],
            curve: None,
            slow_limits: [1 << 20; 2],
            is_random: false,
        }
    }

    const fn unit(self, unit: &'static str) -> Operation {
        Operation { unit, ..self }
    }

    const fn bounds(self, bounds: (u32, u32)) -> Operation {
        Operation { bounds, ..self }
    }

    const fn rows(self, rows: &'static [u32]) -> Operation {
        Operation { rows, ..self }
    }

    const fn curve(self, from: u32, to: u32, half_octaves: usize) -> Operation {
        Operation { curve: Some((from, to, half_octaves)), ..self }
    }

    const fn slow_limits(self, dashu: u32, num_bigint: u32) -> Operation {
        Operation { slow_limits: [dashu, num_bigint], ..self }
    }

    /// Those of the curve and of the rows, in no order. An odd step mixes powers of two with the sizes between.
    pub fn sizes(&self) -> Vec<u32> {
        let steps = self.curve.into_iter().flat_map(|(from, to, step)| (2 * from..=2 * to).step_by(step));
        steps.map(|step| (2 + step % 2) << (step / 2 - 1)).chain(self.rows.iter().copied()).collect()
    }

    pub fn admits(&self, library: Library, size: u32) -> bool {
        match library {
            Library::Dashu => size <= self.slow_limits[0],
            Library::NumBigint => size <= self.slow_limits[1],
            _ => true,
        }
    }
}
