//! `limbwise explain`: Karatsuba's recursion as a textbook has it, with bits for digits and sums of the halves.

use crate::reader::{Operand, Reader};
use crate::{failure::Failure, output::Output};
use limbwise::BigUint;
use std::collections::HashMap;
use std::io::{self, Write};

/// Show Karatsuba's recursion on A × B as a tree
#[derive(clap::Args)]
pub struct Explain {
    /// The first factor
    a: Operand,
    /// The second factor
    b: Operand,
    /// How many levels of splitting to show
    #[arg(long, value_name = "D", default_value_t = 2)]
    depth: u32,
}

impl Explain {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        let (a, b) = (reader.operand("A", &self.a)?, reader.operand("B", &self.b)?);
        let widths = [a.bits().max(1), b.bits().max(1)];
        if widths[0] + widths[1] > BigUint::MAX_BITS {
            return Err(Failure::BadInput(format!("the product would pass the limit of {} bits", BigUint::MAX_BITS)));
        }
        output.write_with(|out| {
            Tree { out, output, indent: String::new() }.product("", [&a, &b], widths, self.depth)?;
            let (karatsuba, schoolbook) = (karatsuba_count(widths, &mut HashMap::new()), schoolbook_count(widths));
            writeln!(out, "\nSingle-digit products, in base 2: Karatsuba {karatsuba}, schoolbook {schoolbook}")
        })
    }
}

/// The places in each of two factors, leading zeros included. A sum of halves may carry one place further.
type Widths = [u64; 2];

/// Where factors are split, unless one of them is a single digit.
fn split_point([a, b]: Widths) -> Option<u64> {
    (a.min(b) > 1).then_some(a.max(b).div_ceil(2))
}

/// The widths of the high and of the low halves. A factor that ends below `point` goes whole with both.
fn half_widths(widths: Widths, point: u64) -> (Widths, Widths) {
    (widths.map(|width| if width > point { width - point } else { width }), widths.map(|width| width.min(point)))
}

fn both_split(widths: Widths, point: u64) -> bool {
    widths.iter().all(|&width| width > point)
}

fn schoolbook_count([a, b]: Widths) -> u128 {
    u128::from(a) * u128::from(b)
}

/// The single-digit products at the leaves of the whole tree. Each level has only a few distinct widths.
fn karatsuba_count(widths: Widths, known: &mut HashMap<Widths, u128>) -> u128 {
    let Some(point) = split_point(widths) else { return schoolbook_count(widths) };
    if let Some(&count) = known.get(&widths) {
        return count;
    }
    let (high, low) = half_widths(widths, point);
    let low_products = if both_split(widths, point) { 2 } else { 1 };
    let count = karatsuba_count(high, known) + low_products * karatsuba_count(low, known);
    known.insert(widths, count);
    count
}

/// The high and the low part of a number.
type Halves = (BigUint, BigUint);

fn halves(number: &BigUint, point: u64) -> Halves {
    let high = number >> point;
    let low = number - (&high << point);
    (high, low)
}

/// Writes the tree from the top down. Each step returns the product that it joined from its parts.
struct Tree<'a> {
    out: &'a mut dyn Write,
    output: &'a Output,
    indent: String,
}

impl Tree<'_> {
    /// Writes a line for the product, and `depth` levels of its steps below.
    fn product(&mut self, name: &str, [a, b]: [&BigUint; 2], widths: Widths, depth: u32) -> io::Result<BigUint> {
        let product = a * b;
        writeln!(
            self.out,
            "{name}{} × {} = {}",
            self.output.short(a),
            self.output.short(b),
            self.output.short(&product)
        )?;
        let carries = a.bits() > widths[0] || b.bits() > widths[1];
        match split_point(widths) {
            _ if depth == 0 => Ok(product),
            _ if carries => self.without_carries([a, b], widths[0], depth),
            Some(point) if both_split(widths, point) => self.split_both([a, b], widths, point, depth),
            Some(point) if widths[0] > point => self.split_longer([a, b], widths, point, depth),
            Some(point) => self.split_longer([b, a], [widths[1], widths[0]], point, depth),
            None => Ok(product),
        }
    }

    /// Three products, since the middle term is (a1 + a0)(b1 + b0) - a1·b1 - a0·b0.
    fn split_both(&mut self, [a, b]: [&BigUint; 2], widths: Widths, point: u64, depth: u32) -> io::Result<BigUint> {
        let ((a1, a0), (b1, b0)) = self.split_each("halves", [a, b], point)?;
        let (high_widths, low_widths) = half_widths(widths, point);
        let high = self.branch("high", [&a1, &b1], high_widths, depth - 1)?;
        let low = self.branch("low", [&a0, &b0], low_widths, depth - 1)?;
        let sums = self.branch("sums", [&(a1 + a0), &(b1 + b0)], low_widths, depth - 1)?;
        let [h, l, s] = [&high, &low, &sums].map(|number| self.output.short(number));
        let formula = format!("({h} << {}) + (({s} - {h} - {l}) << {point}) + {l}", 2 * point);
        self.join(formula, (&high << (2 * point)) + ((sums - &high - &low) << point) + low)
    }

    /// Two products, since `short` has no high half.
    fn split_longer(
        &mut self,
        [long, short]: [&BigUint; 2],
        widths: Widths,
        point: u64,
        depth: u32,
    ) -> io::Result<BigUint> {
        writeln!(self.out, "{}├─ halves: {}", self.indent, self.show_halves(long, point))?;
        let ((high, low), (high_widths, low_widths)) = (halves(long, point), half_widths(widths, point));
        let high = self.branch("high", [&high, short], high_widths, depth - 1)?;
        let low = self.branch("low", [&low, short], low_widths, depth - 1)?;
        self.join(
            format!("({} << {point}) + {}", self.output.short(&high), self.output.short(&low)),
            (high << point) + low,
        )
    }

    /// One product, since a carry is 0 or 1 and so takes only shifts and additions.
    fn without_carries(&mut self, [a, b]: [&BigUint; 2], width: u64, depth: u32) -> io::Result<BigUint> {
        let ((a1, a0), (b1, b0)) = self.split_each("carries", [a, b], width)?;
        let mut sum = self.branch("rest", [&a0, &b0], [width; 2], depth)?;
        let mut formula = self.output.short(&sum);
        for (carry, other, shift) in [(&a1, &b0, width), (&b1, &a0, width), (&a1, &b1, 2 * width)] {
            if *carry == BigUint::ONE && *other != BigUint::ZERO {
                formula = format!("({} << {shift}) + {formula}", self.output.short(other));
                sum += other << shift;
            }
        }
        self.join(formula, sum)
    }

    fn split_each(&mut self, name: &str, [a, b]: [&BigUint; 2], point: u64) -> io::Result<(Halves, Halves)> {
        writeln!(self.out, "{}├─ {name}: {}, {}", self.indent, self.show_halves(a, point), self.show_halves(b, point))?;
        Ok((halves(a, point), halves(b, point)))
    }

    fn branch(&mut self, name: &str, factors: [&BigUint; 2], widths: Widths, depth: u32) -> io::Result<BigUint> {
        let (name, indent) = (format!("{}├─ {name}: ", self.indent), format!("{}│  ", self.indent));
        Tree { out: self.out, output: self.output, indent }.product(&name, factors, widths, depth)
    }

    fn join(&mut self, formula: String, value: BigUint) -> io::Result<BigUint> {
        writeln!(self.out, "{}└─ join: {formula} = {}", self.indent, self.output.short(&value))?;
        Ok(value)
    }

    fn show_halves(&self, number: &BigUint, point: u64) -> String {
        let (high, low) = halves(number, point);
        format!(
            "{} = ({} << {point}) + {}",
            self.output.short(number),
            self.output.short(&high),
            self.output.short(&low)
        )
    }
}
