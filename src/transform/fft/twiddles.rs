//! The roots that each transform length needs, computed on first use and shared by all threads.
//!
//! A block of the transform is a residue modulo x^m - e(α), where e(α) = exp(2πiα); at the top, α = 1/4. A pass of
//! radix R multiplies the block's k-th part by e(kα/R), and leaves R blocks, the j-th with the angle (α + j)/R.

use super::butterfly::turns_exactly;
use super::roots::{Circle, Root};
use super::shape::{self, Shape};
use crate::system::sync::Once;
use alloc::{vec, vec::Vec};

/// The roots of one shape, block after block.
pub struct Twiddles {
    /// For each pass, the R - 1 roots of each block.
    pub passes: Vec<Vec<Root>>,
    /// For each leaf of W vectors, the W - 1 roots of its first pass, and then those of its first child.
    pub leaves: Vec<Root>,
}

impl Twiddles {
    #[inline]
    pub fn of(shape: &Shape) -> &'static Twiddles {
        static TABLES: [[Once<Twiddles>; shape::COUNT]; 2] = [const { [const { Once::new() }; _] }; _];
        TABLES[usize::from(shape.lanes == 8)][shape.index].get_or_init(|| Twiddles::new(shape))
    }

    #[cold]
    fn new(shape: &Shape) -> Twiddles {
        // Angles are whole numbers of steps, with `turn` steps to the circle.
        let turn = 4 * shape.len;
        let circle = &Circle::new(turn);
        let powers = |angle: usize, radix: usize| (1..radix).map(move |k| circle.root(angle / radix * k % turn));
        // For odd R, R²/4 is the same angle as 1/4, and has quarter turns for twiddles.
        let top = shape.radices().first().map(|&radix| usize::from(radix)).filter(|&radix| turns_exactly(0, radix));
        let mut angles = vec![top.unwrap_or(1).pow(2) * (turn / 4)];
        let mut passes = Vec::with_capacity(shape.radices().len());
        for radix in shape.radices().iter().map(|&radix| usize::from(radix)) {
            let mut roots = Vec::with_capacity(angles.len() * (radix - 1));
            roots.extend(angles.iter().flat_map(|&angle| powers(angle, radix)));
            passes.push(roots);
            angles = angles.iter().flat_map(|angle| (0..radix).map(move |j| (angle + j * turn) / radix)).collect();
        }
        let lanes = shape.lanes;
        let mut leaves = Vec::with_capacity(angles.len() * 2 * (lanes - 1));
        leaves.extend(angles.iter().flat_map(|&angle| powers(angle, lanes).chain(powers(angle / lanes, lanes))));
        Twiddles { passes, leaves }
    }
}
