//! What `proofs/` takes from the float engine: its steps, and how many terms its loops put in a sum in each format.

use super::format::Format;
use super::*;
use crate::kernel::simd::symbolic::{self, Symbolic, Symbols, list, place, record, term};
use alloc::{collections::BTreeMap, format, string::String, vec, vec::Vec};

type Batch = Digits<Symbolic<true>, LANES>;

/// The Coq function `name` of the `parameters`. It takes β before them.
fn step<const N: usize>(
    name: &str,
    parameters: [&str; N],
    body: impl FnOnce(Batch, [Symbols<true>; N]) -> Vec<Symbols<true>>,
) -> String {
    let digits = Digits { simd: Symbolic, base: Symbols::input("base"), per_base: Symbols::input("(/ base)") };
    let results: Vec<_> = body(digits, parameters.map(Symbols::input)).iter().map(|vector| vector.0[0]).collect();
    let body = term(if results.len() == 1 { "_" } else { "(_, _)" }, &results, &[]);
    format!("Definition {name} (base {} : R) := {body}.\n", parameters.join(" "))
}

fn steps() -> String {
    let mut text = step("add_product", ["high", "low", "x", "y"], |_, [high, low, x, y]| {
        let mut sum = Sum { high, low };
        sum.add_product(x, y);
        vec![sum.high, sum.low]
    });
    text += &step("settle", ["high", "low"], |_, [high, low]| {
        let mut sum = Sum { high, low };
        sum.settle();
        vec![sum.high, sum.low]
    });
    for (prefix, unit) in [("", 1.0), ("fold_", FOLD_UNIT)] {
        text += &step(&format!("{prefix}start"), [], |digits, []| vec![digits.sum(unit).high]);
        text += &step(&format!("{prefix}carried"), ["high"], |digits, [high]| vec![digits.carried(high, unit)]);
    }
    text += &step("carry", ["column", "below"], |digits, [column, mut below]| {
        vec![digits.carry(column, &mut below), below]
    });
    text += &step("carry_parts", ["first", "second", "below"], |digits, [first, second, mut below]| {
        vec![digits.carry_parts(first, second, &mut below), below]
    });
    let parameters = ["low", "high", "own_high", "own_low", "raised", "below"];
    text += &step("fold_digit", parameters, |digits, [low, high, own_high, own_low, raised, below]| {
        let own = Sum { high: own_high, low: own_low };
        let mut below = [raised, below];
        vec![digits.digits(&low.0, &high.0, own, &mut below), below[1]]
    });
    text + &step("fold_raised", ["high", "own_high"], |digits, [high, own_high]| {
        let mut below = [digits.zero(); 2];
        digits.digits(&digits.zero().0, &high.0, Sum { high: own_high, low: digits.zero() }, &mut below);
        vec![below[0]]
    })
}

/// The terms of a sum.
#[derive(Clone, Copy, Default)]
struct Terms {
    /// Their count, in which a factor that is the sum of two digits counts twice.
    weight: u32,
    count: u32,
    since_settling: u32,
}

/// What a symbol stands for.
#[derive(Clone, Copy)]
enum Role {
    /// A sum of so many digits.
    Digits(u32),
    /// The high part of a sum that started from these bits.
    High(u64, Terms),
    Carry,
    Other,
}

/// Takes the tape, and finds the most terms in any sum on it, for each start that the high parts have.
fn count_terms() -> BTreeMap<u64, Terms> {
    symbolic::take_tape(|tape| {
        let (mut roles, mut most) = (Vec::with_capacity(tape.len()), BTreeMap::<u64, Terms>::new());
        for step in tape {
            let role = |index: usize| match step.operands().get(index).map(|&lane| (lane, place(lane))) {
                Some((_, Some(place))) => roles[place],
                Some((0, None)) => Role::Carry,
                Some((number, None)) if f64::from_bits(number) > ROUNDER => Role::High(number, Terms::default()),
                _ => Role::Other,
            };
            let role = match (step.name, role(0), role(1), role(2)) {
                ("digit", ..) | ("add", Role::Other, Role::Carry, _) => Role::Digits(1),
                ("add", Role::Digits(a), Role::Digits(b), _) => Role::Digits(a + b),
                ("sub", ..) if step.operands()[1] == ROUNDER.to_bits() => Role::Carry,
                ("add", Role::High(start, terms), ..) => Role::High(start, Terms { since_settling: 0, ..terms }),
                ("fma", Role::Digits(a), Role::Digits(b), Role::High(start, mut terms)) => {
                    terms.weight += a * b;
                    terms.count += 1;
                    terms.since_settling += 1;
                    let most = most.entry(start).or_default();
                    most.weight = most.weight.max(terms.weight);
                    most.count = most.count.max(terms.count);
                    most.since_settling = most.since_settling.max(terms.since_settling);
                    Role::High(start, terms)
                }
                ("fma", .., Role::High(..)) => panic!("a factor is not made of digits"),
                _ => Role::Other,
            };
            roles.push(role);
        }
        most
    })
}

fn unknown_digits(vectors: usize) -> Vec<Quad> {
    vec![[record("digit", &[]); LANES]; vectors]
}

/// Runs a product, a square and a fold in each format that some modulus picks.
fn formats<const WAYS: usize>() -> Vec<String> {
    let picked = (1..).map_while(Format::for_bits::<WAYS>).chain((WAYS > 1).then_some(SHORT));
    let picked: BTreeMap<_, _> = picked.map(|format| ((format.blocks, format.spare), format)).collect();
    let mut product_weights = BTreeMap::new();
    let describe = |format: Format| {
        let (digits, len) = (Digits::<_, WAYS>::new(Symbolic::<true>, format.digit_bits), WAYS * format.blocks);
        let mut scratch = vec![[0; LANES]; product::scratch_len::<WAYS>(len).max(fold::scratch_len(len))];
        let [start, fold_start] = [1.0, FOLD_UNIT].map(|unit| digits.sum(unit).high.0[0]);
        let weight = *product_weights.entry(format.blocks).or_insert_with(|| {
            let (a, mut twice, mut t) = (&unknown_digits(len), unknown_digits(len), unknown_digits(2 * len));
            for (x, square) in [(&a[..], false), (digits.double(&mut twice, a), true)] {
                digits.product(&mut t, Diagonals { middle: a, x, y: a, square }, &mut scratch);
            }
            count_terms()[&start].weight
        });
        let (mut out, mut t, table) = (unknown_digits(len), unknown_digits(2 * len), unknown_digits(format.rows * len));
        digits.fold(format, &mut out, &mut t, [&table, &unknown_digits(len)], &mut scratch);
        let terms = count_terms();
        let (Terms { count, since_settling, .. }, own) = (terms[&fold_start], terms[&start]);
        assert!(terms.len() == 2 && terms[&fold_start].weight == 4 * count && own.weight == own.count);
        // For one modulus, two lanes share the x·x'.
        let count = count.max(own.count * if WAYS == 1 { 2 } else { 1 });
        format!(
            "\n  {{| in_batch := {}; digit_bits := {}; digit_bound := {}; product_terms := {weight}; \
             fold_terms := {count}; unsettled_terms := {since_settling} |}}",
            WAYS > 1,
            format.digit_bits,
            format.digit_bound()
        )
    };
    picked.into_values().map(describe).collect()
}

#[test]
#[ignore = "for proofs/run"]
fn record_the_steps_and_formats() {
    let formats = list([formats::<1>(), formats::<LANES>()].concat());
    symbolic::save("RecordedFloat", &format!("{}Definition formats := {formats}.\n", steps()));
}

/// The whole product and square modulo `N` digits, each as a claim about its result, and the bits in such a modulus.
#[cfg(feature = "factor")]
fn shared_products<const N: usize>() -> String {
    let ways = SharedModulus::<N, Symbolic<true>>::WAYS;
    let named =
        |name: &str| -> [u64; N] { core::array::from_fn(|index| symbolic::input(format!("({name} {index}%nat)"))) };
    let element = |name: &str| -> Vec<_> { named(name).iter().flat_map(|&digit| vec![digit; ways]).collect() };
    let [product, square] = [false, true].map(|square| {
        let inverse = f64::from_bits(symbolic::input("inverse"));
        let (modulus, mut a) = (SharedModulus { simd: Symbolic::<true>, digits: named("m"), inverse }, element("a"));
        if square {
            modulus.square(&mut a)
        } else {
            modulus.mul(&mut a, &element("b"))
        }
        term(&format!("claim {}", list(["_"; N])), &a.into_iter().step_by(ways).collect::<Vec<_>>(), &[])
            .replace("let ", "given ")
    });
    format!(
        "Definition product_{N} (inverse : R) (m a b : nat -> R) (claim : list R -> Prop) : Prop := {product}.\n\
         Definition square_{N} (inverse : R) (m a : nat -> R) (claim : list R -> Prop) : Prop := {square}.\n\
         Definition modulus_bits_{N} := {}%nat.\n",
        SharedModulus::<N, Symbolic<true>>::BITS
    )
}

#[cfg(feature = "factor")]
#[test]
#[ignore = "for proofs/run"]
fn record_the_shared_modulus() {
    symbolic::save("RecordedShared", &(shared_products::<3>() + &shared_products::<4>()));
}
