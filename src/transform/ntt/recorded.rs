//! What `proofs/` takes from the NTT: the arithmetic in floats, and each step of the transform over any field.

use super::butterflies::{Butterflies, Direction, FORWARD_BOUND, INVERSE_BOUND};
use super::field::{Field, FloatField, IntegerField};
use super::primes::{MODULI, PRIMES};
use super::rows::RowSteps;
use super::truncation::ColumnSteps;
use crate::kernel::simd::symbolic::{Symbolic, Symbols, input, list, record, save, term};
use crate::testing::Operands;
use alloc::{format, string::String, vec, vec::Vec};

/// A field whose vector is one symbol, which stands for each of its lanes. Coq calls the field `F`.
#[derive(Clone, Copy)]
struct AnyField<const WIDTH: usize>;

macro_rules! methods {
    ($(fn $name:ident($($parameters:tt)*) $(-> $result:ty)? = $body:expr;)*) => {$(
        fn $name($($parameters)*) $(-> $result)? {
            $body
        }
    )*};
}

impl<const WIDTH: usize> Field for AnyField<WIDTH> {
    type Vector = u64;
    type Sum = u64;
    const WIDTH: usize = WIDTH;
    const BATCH: usize = 1;

    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    methods! {
        fn load(self, words: &[u64]) -> u64 = words[0];
        fn store(self, a: u64, words: &mut [u64]) = words.fill(a);
        fn splat(self, constant: f64) -> u64 = constant.to_bits();
        fn load_constants(self, constants: &[f64]) -> u64 = constants[0].to_bits();
        fn store_constants(self, a: u64, constants: &mut [f64]) = constants.fill(f64::from_bits(a));
        fn load_digits(self, digits: &[u64]) -> u64 = record("load_digits F", &digits[..1]);
        fn store_digits(self, a: u64, digits: &mut [u64]) = digits.fill(a);
        fn add(self, a: u64, b: u64) -> u64 = record("plus F", &[a, b]);
        fn sub(self, a: u64, b: u64) -> u64 = record("minus F", &[a, b]);
        fn reduce(self, a: u64) -> u64 = record("reduce F", &[a]);
        fn non_negative(self, a: u64) -> u64 = record("non_negative F", &[a]);
        fn mul(self, a: u64, b: u64) -> u64 = record("times F", &[a, b]);
        fn empty_sum(self) -> u64 = input("[]");
        fn add_product(self, sum: u64, a: u64, b: u64) -> u64 = record("with_term", &[sum, a, b]);
        fn total(self, sum: u64) -> u64 = record("dot F", &[sum]);
        fn transpose(self, _: &mut [u64]) = ();
    }
}

/// The Coq function `name`, which is what `body` does to `N` rows `x` with the twiddles `w`.
fn step<const N: usize>(name: &str, body: impl FnOnce(AnyField<4>, [&mut [u64]; N], [f64; 3])) -> String {
    let mut rows: [_; N] = core::array::from_fn(|index| [input(format!("(x {index}%nat)")); 4]);
    let twiddles = [0, 1, 2].map(|index| f64::from_bits(input(format!("(w {index}%nat)"))));
    body(AnyField, rows.each_mut().map(|row| &mut row[..]), twiddles);
    let body = term(&list(["_"; N]), &rows.map(|row| row[0]), &[]);
    format!("Definition {name} (F : field) (x w : nat -> R) : list R := {body}.\n")
}

/// The product of the polynomials `a` and `b` modulo x^`WIDTH` - `w`, and then that modulo x^`WIDTH` + `w`.
fn polynomial_products<const WIDTH: usize>() -> String {
    let product = |parity: usize| {
        let group = |name: &str| -> Vec<_> {
            (0..WIDTH).flat_map(|index| vec![input(format!("({name} {index}%nat)")); 2 * WIDTH]).collect()
        };
        let mut row = group("a");
        AnyField::<WIDTH>.multiply_vectors(&mut row, Some(&group("b")), &[f64::from_bits(input("w")); WIDTH]);
        let results: Vec<_> = row.into_iter().skip(parity * WIDTH).step_by(2 * WIDTH).collect();
        let (name, body) = (["even", "odd"][parity], term(&list(["_"; WIDTH]), &results, &[]));
        format!("Definition {name}_product_{WIDTH} (F : field) (a b : nat -> R) (w : R) : list R := {body}.\n")
    };
    product(0) + &product(1)
}

fn steps() -> String {
    let mut text = String::new();
    for (name, way) in [("forward", Direction::Forward), ("inverse", Direction::Inverse)] {
        text += &step(&format!("{name}_2"), |field, [low, high], w| field.radix2(way, low, high, w[0]));
        text += &step(&format!("{name}_4"), |field, quarters, w| field.radix4(way, quarters, w));
    }
    text += &step("split_left_alone", |field, [low, high], _| field.split_left_alone(low, high));
    text += &step("split_left", |field, [low, high], w| field.split_left(low, high, w[0]));
    text += &step("descend", |field, [low, high], w| field.descend(low, high, w[0], w[1]));
    text += &step("ascend", |field, [low, high], w| field.ascend(low, high, w[0]));
    text + &polynomial_products::<4>() + &polynomial_products::<8>()
}

/// The arithmetic in floats, in terms of the prime and of its rounded reciprocal.
fn float_field(prime: u64) -> String {
    let (field, p) = (FloatField::new(Symbolic::<true>, prime), prime as f64);
    let function = |name: &str, body: &dyn Fn([Symbols<true>; 4]) -> Vec<Symbols<true>>, parameters: &str| {
        let results: Vec<_> = body(["a", "b", "high", "low"].map(Symbols::input)).iter().map(|x| x.0[0]).collect();
        let shape = if results.len() == 1 { "_" } else { "(_, _)" };
        let body = term(shape, &results, &[(-p, "(- p)"), (1.0 / p, "(round (/ p))")]);
        format!("Definition float_{name} (p {parameters} : R) := {body}.\n")
    };
    let parts = |sum: (_, _)| vec![sum.0, sum.1];
    [
        function("plus", &|[a, b, ..]| vec![field.add(a, b)], "a b"),
        function("minus", &|[a, b, ..]| vec![field.sub(a, b)], "a b"),
        function("reduce", &|[a, ..]| vec![field.reduce(a)], "a"),
        function("times", &|[a, b, ..]| vec![field.mul(a, b)], "a b"),
        function("empty_sum", &|_| parts(field.empty_sum()), ""),
        function("add_product", &|[a, b, high, low]| parts(field.add_product((high, low), a, b)), "high low a b"),
        function("total", &|[.., high, low]| vec![field.total((high, low))], "high low"),
    ]
    .concat()
}

/// Results of the arithmetic in integers, which is not generic, to hold its copy in Coq against.
fn integer_samples() -> String {
    let mut operands = Operands(24);
    list(MODULI.repeat(30).into_iter().map(|p| {
        let (field, word) = (IntegerField::new(p), operands.word());
        let [a, b] = [4 * p, p / 2].map(|most| (operands.word() % (2 * most)) as i64 - most as i64);
        let (reduced, product) = (field.reduce([a; 4])[0], field.mul([a; 4], [b; 4])[0]);
        format!("\n  ({p}, {a}, {b}, {word}, ({reduced}, {product}, {}))", field.load_digits(&[word; 4])[0])
    }))
}

#[test]
#[ignore = "for proofs/run"]
fn record_the_fields_and_steps() {
    for prime in &PRIMES {
        assert_eq!(float_field(prime.modulus), float_field(MODULI[0]));
        let mut twiddles = [prime.roots.0, prime.inverse_roots.0].into_iter().flatten().flatten();
        assert!(twiddles.all(|twiddle| twiddle.fract() == 0.0 && twiddle.abs() <= prime.modulus as f64 / 2.0));
    }
    let (primes, samples) = (list(MODULI), integer_samples());
    let tables = format!("Definition primes := {primes}%Z.\nDefinition integer_samples := {samples}%Z.\n");
    save("RecordedFields", &(float_field(MODULI[0]) + &tables));
    let bounds =
        format!("Definition forward_bound := {FORWARD_BOUND}.\nDefinition inverse_bound := {INVERSE_BOUND}.\n");
    save("RecordedNtt", &(bounds + &steps()));
}
