//! What `proofs/` takes from the FFT, and the checks that its tables and its walk are those that the proof is about.

use super::butterfly::{self, turns_exactly};
use super::complex::{Complex, Points};
use super::leaves::Job;
use super::roots::{self, Fixed, Root};
use super::shape::{Load, Shape};
use super::{passes, twiddles::Twiddles};
use crate::kernel::Plain;
use crate::kernel::simd::symbolic::{Symbolic, Symbols, fraction, list, place, save, take_tape, term};
use crate::kernel::simd::{Simd, Vector};
use crate::testing::Operands;
use alloc::{collections::BTreeMap, format, string::String, vec, vec::Vec};

/// The lanes of each list of shapes, and whether its products are fused.
const VECTORS: [(usize, bool); 3] = [(4, false), (4, true), (8, true)];

/// The butterflies, under their names in Coq.
#[derive(Clone, Copy, Debug)]
enum Kind {
    Dft,
    Forward,
    Inverse,
    ForwardExact,
    InverseExact,
}

/// A butterfly on the points `z`, with the twiddles `w`.
fn apply<S: Simd>(simd: S, kind: Kind, z: &[Complex<S, 4>], w: &[Complex<S, 4>]) -> Vec<Complex<S, 4>> {
    macro_rules! by_radix {
        ($($radix:literal)*) => { match z.len() {
            $($radix => {
                let (z, w): ([_; $radix], &[_; $radix]) = (*z.first_chunk().unwrap(), w.first_chunk().unwrap());
                Vec::from(match kind {
                    Kind::Dft => butterfly::dft(simd, z),
                    Kind::Forward => butterfly::forward(simd, z, w),
                    Kind::Inverse => butterfly::inverse(simd, z, w),
                    Kind::ForwardExact => butterfly::forward_exact(simd, z),
                    Kind::InverseExact => butterfly::inverse_exact(simd, z),
                })
            })*
            radix => panic!("the proofs have no radix {radix}"),
        } };
    }
    by_radix!(2 3 4 5 7 8)
}

/// The radices of a shape's passes, with the two of its leaves.
fn radices(shape: &Shape) -> Vec<usize> {
    shape.radices().iter().map(|&radix| radix.into()).chain([shape.lanes; 2]).collect()
}

fn shapes() -> impl Iterator<Item = &'static Shape> {
    VECTORS.into_iter().flat_map(|(lanes, fused)| Shape::for_vectors(lanes, fused))
}

type Point<const FUSED: bool> = Complex<Symbolic<FUSED>, 4>;

fn unknown<const FUSED: bool>(name: &str) -> Point<FUSED> {
    Complex { re: Symbols::input(format!("(fst {name})")), im: Symbols::input(format!("(snd {name})")) }
}

fn parts<const FUSED: bool>(points: &[Point<FUSED>]) -> Vec<u64> {
    points.iter().flat_map(|point| [point.re.0[0], point.im.0[0]]).collect()
}

/// Takes the tape of a DFT with these `results`, as a program whose values are numbered from its inputs on.
fn program(results: &[u64]) -> String {
    take_tape(|tape| {
        // Each lane has put the same step on the tape, and the first is kept.
        let inputs = tape.iter().take_while(|step| step.operands().is_empty()).count();
        let show = |&lane: &u64| match place(lane) {
            Some(place) if place < inputs => format!("{place}"),
            Some(place) => format!("{}", results.len() + (place - inputs) / 4),
            None => {
                let (numerator, denominator) = fraction(f64::from_bits(lane));
                format!("({numerator} # {denominator})")
            }
        };
        let steps = tape[inputs..].iter().step_by(4).map(|step| {
            let operands: Vec<_> = step.operands().iter().map(show).collect();
            format!("\n  {} {}", step.name.to_uppercase(), operands.join(" "))
        });
        format!("({}, {}%nat)", list(steps), list(results.iter().map(show)))
    })
}

/// The case of a Coq `match` for one butterfly.
fn case<const FUSED: bool>(kind: Kind, radix: usize) -> String {
    let [z, w] = ["z", "w"].map(|name| (0..radix).map(|k| unknown(&format!("({name} {k}%nat)"))).collect::<Vec<_>>());
    let results = parts(&apply(Symbolic::<FUSED>, kind, &z, &w));
    let body = if let Kind::Dft = kind { program(&results) } else { term(&list(vec!["(_, _)"; radix]), &results, &[]) };
    format!("| {FUSED}, {radix}%nat => {body}\n")
}

fn complex_operations<const FUSED: bool>() -> [String; 5] {
    let operations: [fn(Point<FUSED>, Point<FUSED>) -> Point<FUSED>; 5] = [
        |z, w| z + w,
        |z, w| z * w,
        |z, w| z.mul_conjugate(w),
        |z, _| z.square(),
        |z, w| z.scale_add(Symbols::input("factor"), w),
    ];
    operations.map(|operation| term("(_, _)", &parts(&[operation(unknown("z"), unknown("w"))]), &[]))
}

fn operations() -> String {
    let mut text = String::new();
    let heads = ["sum (z w : R * R)", "product (z w : R * R)", "conjugate_product (z w : R * R)", "square (z : R * R)"];
    let heads = heads.into_iter().chain(["scale_add (z : R * R) (factor : R) (w : R * R)"]);
    for ((head, fused), unfused) in heads.zip(complex_operations::<true>()).zip(complex_operations::<false>()) {
        let (name, parameters) = head.split_once(' ').unwrap();
        text += &format!(
            "Definition complex_{name} (fused : bool) {parameters} := if fused then {fused} else {unfused}.\n"
        );
    }
    for kind in [Kind::Dft, Kind::Forward, Kind::Inverse, Kind::ForwardExact, Kind::InverseExact] {
        let (points, otherwise) =
            if let Kind::Dft = kind { ("", "([], [])") } else { ("(z w : nat -> R * R) : list (R * R)", "[]") };
        text += &format!("Definition {kind:?} (fused : bool) (radix : nat) {points} := match fused, radix with\n");
        for radix in [2, 3, 4, 5, 7, 8] {
            text += &(case::<true>(kind, radix) + &case::<false>(kind, radix));
        }
        text += &format!("| _, _ => {otherwise}\nend.\n");
    }
    text
}

fn describe(shape: &Shape) -> String {
    let (numerator, denominator) = fraction(shape.norm_limit);
    format!(
        "\n  {{| is_fused := {}; points := {}; radices := {}%nat; norm_limit := {numerator} # {denominator}; \
         safe_digit_bits := {} |}}",
        shape.fused,
        shape.len,
        list(radices(shape)),
        shape.digit_bits[Load::Quadruple as usize]
    )
}

/// The powers of the first root of an order, each from the one before. `proofs/FftRoots.v` bounds their drift.
fn powers(order: usize) -> Vec<[Fixed; 2]> {
    let [c, d] = roots::exact(1, order);
    let next = |&[a, b]: &[Fixed; 2]| Some([roots::mul(a, c) - roots::mul(b, d), roots::mul(a, d) + roots::mul(b, c)]);
    core::iter::successors(Some([roots::ONE, 0]), next).take(order).collect()
}

/// The recursion of `proofs/FftProduct.v`, one point at a time, which checks each root that it takes from the tables.
struct Model<'a, S> {
    simd: S,
    shape: &'a Shape,
    radices: Vec<usize>,
    /// The reference for every root. An angle is a place in it.
    circle: &'a [[Fixed; 2]],
}

impl<S: Simd> Model<'_, S> {
    /// `root`, which must have each part within 2^-54 + 2^-80 of the reference for `angle` / `divisor`.
    fn checked(&self, root: Root, angle: usize, divisor: usize) -> Complex<S, 4> {
        assert!(angle.is_multiple_of(divisor));
        for (part, reference) in root.into_iter().zip(self.circle[angle / divisor % self.circle.len()]) {
            let error = (part * roots::ONE as f64) as Fixed - reference;
            assert!(error.abs() < (1 << 72) + (1 << 46), "{root:?} in {:?}", self.shape);
        }
        Complex::splat(self.simd, root)
    }

    /// The twiddles of the `index`-th block of a level, which has this `angle`.
    fn twiddles(&self, level: usize, index: usize, angle: usize) -> Vec<Complex<S, 4>> {
        const SIXTY_FOURTHS: [Root; 64] = roots::all();
        let (radix, tables, turn) = (self.radices[level], Twiddles::of(self.shape), self.circle.len());
        let twiddle = |k: usize| match self.radices.len() - level {
            _ if k == 0 => Complex::splat(self.simd, [1.0, 0.0]),
            1 => {
                let (leaf, j) = (index / radix, index % radix);
                let first_child = tables.leaves[(2 * leaf + 1) * (radix - 1) + k - 1];
                self.checked(first_child, k * (angle - j * turn / radix), radix)
                    * self.checked(SIXTY_FOURTHS[j * k * 64 / (radix * radix)], j * k * turn, radix * radix)
            }
            2 => self.checked(tables.leaves[2 * index * (radix - 1) + k - 1], k * angle, radix),
            _ => self.checked(tables.passes[level][index * (radix - 1) + k - 1], k * angle, radix),
        };
        (0..radix).map(twiddle).collect()
    }

    /// Replaces the first of the `blocks` with its convolution with the second. Empty ones only have the roots checked.
    fn convolve(&self, level: usize, index: usize, angle: usize, [x, y]: [&mut [Complex<S, 4>]; 2]) {
        let Some(&radix) = self.radices.get(level) else {
            return x.iter_mut().zip(y).for_each(|(x, y)| *x = *x * *y);
        };
        let (twiddles, len) = (self.twiddles(level, index, angle), x.len() / radix);
        let pass = |kinds: [Kind; 2], block: &mut [Complex<S, 4>]| {
            for i in 0..len {
                let points: Vec<_> = block[i..].iter().step_by(len).copied().collect();
                let results = apply(self.simd, kinds[usize::from(turns_exactly(level, radix))], &points, &twiddles);
                block[i..].iter_mut().step_by(len).zip(results).for_each(|(point, result)| *point = result);
            }
        };
        pass([Kind::Forward, Kind::ForwardExact], x);
        pass([Kind::Forward, Kind::ForwardExact], y);
        for j in 0..radix {
            let children = [&mut x[j * len..][..len], &mut y[j * len..][..len]];
            self.convolve(level + 1, index * radix + j, (angle + j * self.circle.len()) / radix, children);
        }
        pass([Kind::Inverse, Kind::InverseExact], x);
    }
}

/// Checks every root of a shape. Unless that is long, its walk must also give the very bits of the model.
fn check<S: Simd, const W: usize>(simd: S, model: impl Simd, shape: &Shape, circle: &[[Fixed; 2]]) {
    let (mut operands, len) = (Operands(25), if shape.len <= 1 << 14 { shape.len } else { 0 });
    let mut digits = || [(); W].map(|()| f64::from(operands.word() as i16).to_bits());
    let [mut x, mut y] = [(); 2].map(|()| (0..len / W).map(|_| [digits(), digits()]).collect::<Vec<_>>());
    let points = |data: &[Points<W>]| -> Vec<Root> {
        (0..len).map(|t| data[t / W].map(|part| f64::from_bits(part[t % W]))).collect()
    };
    let [mut a, mut b] =
        [&x, &y].map(|data| points(data).iter().map(|&z| Complex::splat(model, z)).collect::<Vec<_>>());
    let radices = radices(shape);
    let angle = if turns_exactly(0, radices[0]) { radices[0].pow(2) } else { 1 } * circle.len() / 4;
    Model { simd: model, shape, radices, circle }.convolve(0, 0, angle, [&mut a, &mut b]);
    if len > 0 {
        passes::run::<S, W>(simd, shape, Job::Transform, &mut y);
        passes::run::<S, W>(simd, shape, Job::Multiply(y.as_flattened().as_flattened()), &mut x);
    }
    let first_lane = |vector| {
        let mut lanes = [0.0; 4];
        Vector::store(vector, &mut lanes);
        lanes[0]
    };
    assert!(a.iter().map(|z| [z.re, z.im].map(first_lane)).eq(points(&x)), "{shape:?}");
}

#[test]
#[ignore = "for proofs/run"]
fn record_the_butterflies_and_check_every_root() {
    let odd_part = |shape: &Shape| shape.len >> shape.len.trailing_zeros();
    // The longest shape with each odd factor has the roots of all the shorter ones.
    let orders: BTreeMap<_, _> = shapes().map(|shape| (odd_part(shape), 4 * shape.len)).collect();
    for (&odd, &order) in &orders {
        let circle = &powers(order);
        for shape in shapes().filter(|shape| odd_part(shape) == odd) {
            match (shape.lanes, shape.fused) {
                (8, _) => check::<_, 8>(Plain::<8, true>, Plain::<4, true>, shape, circle),
                (_, true) => check::<_, 4>(Plain::<4, true>, Plain::<4, true>, shape, circle),
                (_, false) => check::<_, 4>(Plain::<4, false>, Plain::<4, false>, shape, circle),
            }
        }
    }
    let seeds = [2, 3, 4, 5, 7, 8].into_iter().chain(orders.into_values()).map(|order| {
        let [re, im] = roots::exact(1, order);
        format!("\n  ({order}, ({re}, {im}))")
    });
    save("RecordedRoots", &format!("Definition first_roots := {}%Z.\n", list(seeds)));
    save("RecordedButterflies", &operations());
    let (shapes, planes) = (list(shapes().map(describe)), super::planes::MAX_PLANES);
    save("RecordedShapes", &format!("Definition shapes := {shapes}.\nDefinition max_planes := {planes}%nat.\n"));
}
