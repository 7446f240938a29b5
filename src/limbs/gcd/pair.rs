//! Two numbers of one length: the remainders of Euclid's algorithm, or a row of its matrix.

use super::{Observer, lehmer};
use crate::kernel;
use crate::limbs::{add_assign, compare, div, fits, owned, sub_limb, trimmed};
use crate::system::{Limb, LimbVec};

/// Two numbers. The shorter is padded with zeros to the length of the longer, which has none at its top.
pub struct Pair([LimbVec; 2]);

impl Pair {
    /// Pads or trims `numbers`.
    pub fn new(numbers: [LimbVec; 2]) -> Pair {
        let mut pair = Pair(numbers);
        pair.align();
        pair
    }

    /// Copies of `a` and `b`.
    pub fn from_slices(a: &[Limb], b: &[Limb]) -> Pair {
        Pair::new([LimbVec::from_slice(a), LimbVec::from_slice(b)])
    }

    /// Row `index` of the identity matrix, with room to grow to `capacity` limbs.
    pub fn unit(index: usize, capacity: usize) -> Pair {
        let mut row = [LimbVec::with_capacity(capacity), LimbVec::with_capacity(capacity)];
        row[index].push(1);
        row[1 - index].push(0);
        Pair(row)
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.0[0].len()
    }

    /// Both numbers, with no zeros at their tops.
    #[inline]
    pub fn numbers(&self) -> [&[Limb]; 2] {
        [trimmed(&self.0[0]), trimmed(&self.0[1])]
    }

    /// The number at `index`, with no zeros at its top.
    pub fn into_number(self, index: usize) -> LimbVec {
        let [first, second] = self.0;
        let mut number = if index == 0 { first } else { second };
        number.trim();
        number
    }

    /// Both numbers, with no zeros at their tops.
    #[inline]
    pub fn into_numbers(mut self) -> [LimbVec; 2] {
        self.0.iter_mut().for_each(LimbVec::trim);
        self.0
    }

    /// The limbs from `place` up.
    pub fn above(&self, place: usize) -> Pair {
        Pair::from_slices(&self.0[0][place..], &self.0[1][place..])
    }

    /// The limbs below `place`, with no zeros at their tops.
    pub fn below(&self, place: usize) -> [&[Limb]; 2] {
        self.0.each_ref().map(|number| trimmed(&number[..place]))
    }

    /// Whether the gcd is in plain sight: one number is zero, or the two are equal.
    pub fn is_settled(&self) -> bool {
        let [a, b] = self.numbers();
        a.is_empty() || b.is_empty() || compare(a, b).is_eq()
    }

    /// Multiplies this row by a matrix on the right.
    #[inline]
    pub fn mul_columns(&mut self, columns: lehmer::Columns) {
        let [x, y] = &mut self.0;
        let above = kernel::mix_sums(x, y, columns);
        if above != [0, 0] {
            x.push(above[0]);
            y.push(above[1]);
        }
    }

    /// Takes Lehmer's step, on at least two limbs, and records it in `rows`. Returns false if there is none to take.
    ///
    /// A step leaves both numbers at most one limb shorter than the pair was.
    #[inline]
    pub fn lehmer_step(&mut self, rows: &mut [Pair], observer: &mut (impl Observer + ?Sized)) -> bool {
        let [a, b] = &self.0;
        let top = a.len() - 1;
        let shift = (a[top] | b[top]).leading_zeros() % Limb::BITS;
        let leading = |x: &[Limb]| {
            let third = if top > 1 { x[top - 2] } else { 0 };
            (u128::from(x[top]) << 64 | u128::from(x[top - 1])) << shift | u128::from(third >> 1 >> (63 - shift))
        };
        let Some(columns) = lehmer::steps(leading(a), leading(b), observer) else { return false };
        self.take_steps(columns, rows);
        true
    }

    /// Takes steps whose entries are below 2^63, and records them in `rows`.
    #[inline(always)]
    pub fn take_steps(&mut self, columns: lehmer::Columns, rows: &mut [Pair]) {
        let [a, b] = &mut self.0;
        let top = a.len() - 1;
        kernel::mix_differences(b, a, columns);
        let len = top + usize::from(a[top] | b[top] != 0);
        a.truncate(len);
        b.truncate(len);
        rows.iter_mut().for_each(|row| row.mul_columns(columns));
    }

    /// Subtracts the smaller number from the larger as often as leaves it `min_len` limbs, and records that in `rows`.
    /// Returns false if that is never, or if the smaller is zero or shorter than that itself.
    #[inline]
    pub fn division_step(&mut self, min_len: usize, rows: &mut [Pair], observer: &mut dyn Observer) -> bool {
        let numbers = self.numbers();
        let larger = usize::from(compare(numbers[0], numbers[1]).is_lt());
        let divisor = numbers[1 - larger];
        if divisor.len() < min_len.max(1) {
            return false;
        }
        let (mut quotient, mut remainder) = div::div_rem(numbers[larger], divisor);
        if remainder.len() < min_len {
            if *quotient == [1] {
                return false;
            }
            fits(sub_limb(&mut quotient, 1));
            quotient.trim();
            remainder = owned::sum(&remainder, divisor);
        }
        self.0[larger] = remainder;
        self.align();
        observer.subtracted(larger == 1, quotient[0]);
        for row in rows {
            let addend = owned::product(row.numbers()[larger], &quotient);
            let entry = &mut row.0[1 - larger];
            entry.resize(entry.len().max(addend.len()));
            if add_assign(entry, &addend) {
                entry.push(1);
            }
            row.align();
        }
        true
    }

    fn align(&mut self) {
        let [a, b] = self.numbers();
        let len = a.len().max(b.len());
        self.0.iter_mut().filter(|number| number.len() != len).for_each(|number| number.resize(len));
    }
}
