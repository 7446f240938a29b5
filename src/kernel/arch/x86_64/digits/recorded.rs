//! What `proofs/` takes from the products in digits: their constants, and the assembly of one step.

use super::blocks::{BIAS, FIRST_CARRY};
use super::sums::{BASE, MAX_TERMS, Sums};
use crate::kernel::float::ROUNDER;
use crate::kernel::simd::Vector;
use crate::kernel::simd::symbolic::{Symbols, save, term};
use alloc::{collections::BTreeMap, format, string::String, vec::Vec};

/// What `assembly` leaves in the registers `high` and `low`.
fn run(assembly: &str) -> String {
    let mut registers = BTreeMap::from(["high", "low", "x", "y"].map(|name| (name, Symbols::<true>::input(name))));
    registers.insert("one", Symbols([1f64.to_bits(); 4]));
    for line in assembly.lines() {
        let (instruction, operands) = line.split_once(' ').unwrap();
        let operands: Vec<_> = operands.split(", ").collect();
        let operand = |index: usize| registers[operands[index]];
        let result = match instruction {
            "vmovapd" => operand(1),
            "vaddpd" => operand(1) + operand(2),
            "vsubpd" => operand(1) - operand(2),
            "vfmadd231pd" => operand(1).mul_add(operand(2), operand(0)),
            "vfnmadd231pd" => operand(1).neg_mul_add(operand(2), operand(0)),
            _ => panic!("the proofs have no model of {instruction}"),
        };
        registers.insert(operands[0], result);
    }
    term("(_, _)", &[registers["high"].0[0], registers["low"].0[0]], &[])
}

#[test]
#[ignore = "for proofs/run"]
fn record_the_constants_and_the_step() {
    let text = format!(
        "Definition exact_product (high low x y : R) := {}.\n\
         Definition exact_product_by_one (high low x y : R) := {}.\n\
         Definition base := {BASE}.\n\
         Definition max_terms := {MAX_TERMS}.\n\
         Definition unsigned_start := {}.\n\
         Definition signed_start := {}.\n\
         Definition low_start := {}.\n\
         Definition bias := {BIAS}.\n\
         Definition first_carry := {FIRST_CARRY}.\n",
        run(exact_product!("high", "low", "rest", "x", "y")),
        run(exact_product!("high", "low", "rest", "x", "y", "one")),
        Sums::<false>::START as u128,
        Sums::<true>::START as u128,
        ROUNDER as u128,
    );
    save("RecordedDigits", &text);
}
