//! Montgomery's form on 52-bit digits, for AVX-512 IFMA. A product is reduced by a fold, or by three steps if the fold's
//! rows would not fit in the first cache.

use super::batch::negated_inverse;
use super::{Arithmetic, Batch, MAX_ENTRIES, Montgomery, Products, in_lane};
use crate::kernel::ifma::lanes::{DIGIT_BITS, LANES};
use crate::kernel::{self, ifma, ifma::fold, montgomery};
use crate::limbs::hensel;
use crate::limbs::secret::{Bit, Wiped, raised};
use crate::system::{LIMB_BITS, Limb, LimbVec, cache_line::AlignedWords, secret};

#[derive(Clone)]
pub struct Ifma {
    lanes: kernel::Ifma,
    modulus: LimbVec,
    /// Those of R. An element has them in whole vectors.
    digits: usize,
    folds: bool,
    /// The digits of a multiple of m that every element is below, and of m. Then the fold's rows, or else -1/m mod R.
    constants: AlignedWords,
}

impl Ifma {
    /// The engine for a modulus of up to `bits` bits, if the tier has it and that is not too many.
    pub fn new(modulus: &[Limb], bits: u64) -> Option<Ifma> {
        let (lanes, folds) = (kernel::Ifma::current()?, fold::digits(bits));
        let (digits, folds) = (folds.or(ifma::montgomery::width(modulus.len()))?, folds.is_some());
        let (width, (row_len, rows_len)) = (digits.next_multiple_of(LANES), fold::rows_len(digits));
        let mut constants = AlignedWords::zeroed(2 * width + if folds { rows_len } else { width });
        let (bound, rest) = constants.split_at_mut(width);
        let (m, table) = rest.split_at_mut(width);
        lanes.unpack(m, modulus);
        if folds {
            // Each row is the next one over the base, from 1.
            let (row, inverse) = (&mut *bound, negated_inverse(modulus));
            row[0] = 1;
            for index in (0..digits).rev() {
                lanes.divide_by_base(row, m, inverse);
                table[index * row_len..][..row_len].copy_from_slice(&row[..row_len]);
            }
            // The bound is m times the power of two that puts it from R/8 to R/4.
            let bound_bits = digits * DIGIT_BITS - 2;
            let mut multiple = raised(&Wiped::from_limbs(modulus, bound_bits.div_ceil(LIMB_BITS))).0;
            kernel::shr_assign(&mut multiple, (bound_bits.wrapping_neg() % LIMB_BITS) as u32);
            lanes.unpack(bound, &multiple);
        } else {
            // A digit is shorter than a limb, so there is room for this work.
            let len = (width * DIGIT_BITS).div_ceil(LIMB_BITS);
            hensel::negated_inverse_secret(&mut bound[..len], modulus, &mut table[..len]);
            lanes.unpack(table, &bound[..len]);
            // The bound is 2m.
            let mut twice = Wiped::from_limbs(modulus, modulus.len() + 1);
            kernel::shl_assign(&mut twice, 1);
            lanes.unpack(bound, &twice);
        }
        Some(Ifma { lanes, modulus: LimbVec::from_slice(modulus), digits, folds, constants })
    }

    /// The two steps of a product that folds. The first is for a square if there is no `b`.
    #[inline]
    fn product(&self, t: &mut [Limb], a: &[Limb], b: Option<&[Limb]>, doubled: u8) {
        self.lanes.mul_tiles(t, a, b, doubled, self.digits);
    }

    #[inline]
    fn fold(&self, a: &mut [Limb], t: &[Limb]) {
        self.lanes.fold(a, t, &self.constants[2 * self.width()..], self.digits);
    }

    #[inline]
    fn multiply(&self, a: &mut [Limb], b: Option<&[Limb]>, doubled: bool, scratch: &mut [Limb]) {
        match b {
            _ if self.folds => {
                self.product(scratch, a, b, doubled.into());
                self.fold(a, scratch);
            }
            Some(b) => self.lanes.mul(a, b, &self.constants[self.width()..], scratch),
            None => self.lanes.square(a, doubled, &self.constants[self.width()..], scratch),
        }
    }
}

impl Products for Ifma {
    fn width(&self) -> usize {
        self.digits.next_multiple_of(LANES)
    }

    /// Three elements for a product, and one more to leave.
    fn scratch_len(&self) -> usize {
        4 * self.width()
    }

    fn mul(&self, a: &mut [Limb], b: &[Limb], scratch: &mut [Limb]) {
        self.multiply(a, Some(b), false, scratch);
    }

    fn square(&self, a: &mut [Limb], scratch: &mut [Limb]) {
        self.square_and_double(a, false, scratch);
    }
}

impl Arithmetic for Ifma {
    fn leave(&self, remainder: &mut [Limb], element: &[Limb], scratch: &mut [Limb]) {
        // The fold leaves over a digit more than m. So it takes the element two digits up, and two divisions follow.
        let (steps, len) = (if self.folds { 2 } else { 0 }, self.modulus.len());
        let (product, scratch) = scratch.split_at_mut(self.width());
        product.fill(0);
        product[steps] = 1;
        self.mul(product, element, scratch);
        for _ in 0..steps {
            self.lanes.divide_by_base(product, &self.constants[self.width()..], negated_inverse(&self.modulus));
        }
        // That is below 2m.
        self.lanes.pack(&mut scratch[..=len], product);
        remainder.copy_from_slice(&scratch[..len]);
        montgomery::reduce_once(remainder, Bit::lowest(scratch[len]), &self.modulus);
    }

    fn add(&self, a: &mut [Limb], b: &[Limb]) {
        self.lanes.add(a, Some(b), false, &self.constants);
    }

    fn double(&self, a: &mut [Limb]) {
        self.lanes.add(a, None, false, &self.constants);
    }

    fn sub(&self, a: &mut [Limb], b: &[Limb]) {
        self.lanes.add(a, Some(b), true, &self.constants);
    }

    fn square_and_double(&self, a: &mut [Limb], doubled: bool, scratch: &mut [Limb]) {
        self.multiply(a, None, doubled, scratch);
    }
}

impl Montgomery for Ifma {
    fn modulus(&self) -> &[Limb] {
        &self.modulus
    }

    fn radix_bits(&self) -> u64 {
        (self.digits * DIGIT_BITS) as u64
    }

    fn load(&self, element: &mut [Limb], x: &[Limb]) {
        self.lanes.unpack(element, x);
    }

    fn wipe(&mut self) {
        secret::wipe(&mut self.modulus);
        secret::wipe(&mut self.constants);
    }
}

/// Two moduli whose folds take their steps in turn. An element is one of the first engine, and then one of the second.
pub struct IfmaPair([Ifma; 2]);

impl IfmaPair {
    /// With more digits, the two tables of rows would push each other out of the first cache.
    const MAX_DIGITS: usize = 6 * LANES;

    /// A short product waits on its own latency, so the two fill one another's gaps.
    #[inline]
    fn multiply(&self, a: &mut [Limb], b: Option<&[Limb]>, doubled: u8, scratch: &mut [Limb]) {
        let ([first, second], width) = (&self.0, self.0[0].width());
        let ((x, y), (s, t)) = (a.split_at_mut(width), scratch.split_at_mut(2 * width));
        first.product(s, x, b, doubled);
        second.product(t, y, b.map(|b| &b[width..]), doubled >> 1);
        first.fold(x, s);
        second.fold(y, t);
    }

    /// The part of `element` for each modulus.
    #[inline]
    fn halves<'a>(&self, element: &'a mut [Limb]) -> impl Iterator<Item = (usize, &'a mut [Limb])> {
        let (first, second) = element.split_at_mut(self.0[0].width());
        [(0, first), (1, second)].into_iter()
    }
}

impl Products for IfmaPair {
    #[inline]
    fn width(&self) -> usize {
        2 * self.0[0].width()
    }

    /// A copy of one half, and the scratch with which that leaves. Two products take less.
    #[inline]
    fn scratch_len(&self) -> usize {
        self.0[0].width() + self.0[0].scratch_len()
    }

    #[inline]
    fn mul(&self, a: &mut [Limb], b: &[Limb], scratch: &mut [Limb]) {
        self.multiply(a, Some(b), 0, scratch);
    }

    #[inline]
    fn square(&self, a: &mut [Limb], scratch: &mut [Limb]) {
        self.multiply(a, None, 0, scratch);
    }
}

impl Batch for IfmaPair {
    const WAYS: usize = 2;

    #[inline]
    fn new(moduli: &[&[Limb]], bits: u64) -> Option<Self> {
        fold::digits(bits).filter(|&digits| digits <= Self::MAX_DIGITS)?;
        Some(IfmaPair([Ifma::new(moduli[0], bits)?, Ifma::new(in_lane(moduli, 1), bits)?]))
    }

    #[inline]
    fn wipe(&mut self) {
        self.0.iter_mut().for_each(Ifma::wipe);
    }

    #[inline]
    fn radix_bits(&self) -> u64 {
        self.0[0].radix_bits()
    }

    #[inline]
    fn load(&self, element: &mut [Limb], numbers: &[&[Limb]]) {
        self.halves(element).for_each(|(way, half)| self.0[way].load(half, in_lane(numbers, way)));
    }

    fn gather<'a>(&self, chosen: &mut [Limb], source: impl Fn(usize) -> &'a [Limb]) {
        self.halves(chosen)
            .for_each(|(way, half)| half.copy_from_slice(&source(way)[way * half.len()..][..half.len()]));
    }

    fn select(&self, chosen: &mut [Limb], table: &[Limb], index: impl Fn(usize) -> Limb) {
        let masks = &mut [[0]; MAX_ENTRIES][..table.len() / self.width()];
        for (way, half) in self.halves(chosen) {
            kernel::select_part(half, table, self.width(), way * half.len(), [index(way)], masks);
        }
    }

    /// As for one engine.
    #[inline]
    fn scanned_per_product(&self) -> u64 {
        8 * self.0[0].modulus.len() as u64 + 8
    }

    #[inline]
    fn square_and_double(&self, a: &mut [Limb], doubled: u8, scratch: &mut [Limb]) {
        self.multiply(a, None, doubled, scratch);
    }

    /// Each half then starts with the limbs of its remainder.
    #[inline]
    fn leave(&self, a: &mut [Limb], scratch: &mut [Limb]) {
        let (element, scratch) = scratch.split_at_mut(self.0[0].width());
        for (way, half) in self.halves(a) {
            element.copy_from_slice(half);
            self.0[way].leave(&mut half[..self.0[way].modulus.len()], element, scratch);
        }
    }

    #[inline]
    fn store(&self, remainder: &mut [Limb], a: &[Limb], way: usize, modulus: &[Limb]) {
        remainder.copy_from_slice(&a[way * self.0[0].width()..][..modulus.len()]);
    }
}

#[cfg(test)]
mod tests {
    use super::super::IfmaBatch;
    use super::*;
    use crate::kernel::ifma::tiles::{MAX_DIGITS, MIN_DIGITS};
    use crate::profile::for_each_engine_tier;
    use crate::testing::{Operands, reference};
    use alloc::{vec, vec::Vec};
    use num_bigint::BigUint;

    /// The number whose digits are every `step` words, each of which must be a digit.
    fn value(words: &[Limb], step: usize) -> BigUint {
        assert!(words.iter().all(|word| word >> DIGIT_BITS == 0));
        words.iter().step_by(step).rfold(BigUint::ZERO, |value, &digit| (value << DIGIT_BITS) + digit)
    }

    /// The largest odd number of up to so many `bits`, a hard one, and the two least.
    fn moduli(operands: &mut Operands, bits: u64) -> [BigUint; 4] {
        let all_ones = (BigUint::from(1u8) << bits) - 1u8;
        let hard = reference(&operands.hard(bits as usize / LIMB_BITS + 1)) & &all_ones | BigUint::from(1u8);
        [all_ones, hard, 1u8.into(), 3u8.into()]
    }

    fn limbs(number: &BigUint, bits: u64) -> Wiped {
        Wiped::from_limbs(&number.to_u64_digits(), bits.div_ceil(64) as usize)
    }

    /// Each result must be congruent to the right one, and below the bound again.
    fn check(engine: &Ifma, m: &BigUint, operands: &mut Operands) {
        let (width, radix) = (engine.width(), BigUint::from(1u8) << engine.radix_bits());
        let bound = value(&engine.constants[..width], 1);
        assert!(&bound % m == BigUint::ZERO && &bound * 4u8 < radix && (!engine.folds || &bound * 8u8 >= radix));
        let element = |number: &BigUint| {
            let mut element = vec![1; width];
            engine.load(&mut element, &number.to_u64_digits());
            element
        };
        let (largest, hard, mut scratch) =
            (&bound - 1u8, reference(&operands.hard(width)) % &bound, operands.hard(4 * width));
        for (a, b) in [(&largest, &largest), (&hard, &largest), (&BigUint::ZERO, &hard), (&(&largest - &hard), &hard)] {
            let mut results = [a; 6].map(element);
            engine.mul(&mut results[0], &element(b), &mut scratch);
            engine.square(&mut results[1], &mut scratch);
            engine.square_and_double(&mut results[2], true, &mut scratch);
            engine.add(&mut results[3], &element(b));
            engine.sub(&mut results[4], &element(b));
            engine.double(&mut results[5]);
            let [product, square, doubled, sum, difference, twice] = results.map(|result| value(&result, 1));
            assert!([&product, &square, &doubled].iter().all(|&result| *result < bound), "modulo {m:x}");
            assert_eq!(
                [product, square, doubled].map(|it| it * &radix % m),
                [a * b, a * a, a * a * 2u8].map(|it| it % m)
            );
            assert_eq!([sum, difference, twice], [a + b, a + &bound - b, a + a].map(|it| it % &bound));
            let mut remainder = vec![1; engine.modulus.len()];
            engine.leave(&mut remainder, &element(a), &mut scratch);
            assert!(reference(&remainder) < *m && reference(&remainder) * &radix % m == a % m, "modulo {m:x}");
        }
    }

    #[test]
    fn elements_stay_below_their_bound_with_every_count_of_digits() {
        assert_eq!([512, 1024, 2048, 3072, 4096].map(fold::digits), [Some(11), Some(21), Some(41), Some(61), None]);
        let mut operands = Operands(23);
        for_each_engine_tier(|_| {
            let longest = (MIN_DIGITS..=MAX_DIGITS).map(fold::modulus_bits);
            for bits in longest.chain([1024, fold::modulus_bits(MAX_DIGITS) + 1, 3328, 4096]) {
                for m in moduli(&mut operands, bits) {
                    Ifma::new(&limbs(&m, bits), bits).inspect(|engine| check(engine, &m, &mut operands));
                }
            }
        });
    }

    #[test]
    fn a_batch_keeps_its_largest_elements_below_twice_the_modulus() {
        let mut operands = Operands(24);
        for_each_engine_tier(|_| {
            for bits in [4, 5, 8, 10, 12, 15, 16, 20, 40].map(|digits| digits * DIGIT_BITS as u64 - 3) {
                let moduli = [(); 2].map(|()| moduli(&mut operands, bits)).concat();
                let moduli_limbs: Vec<_> = moduli.iter().map(|m| limbs(m, bits)).collect();
                let Some(batch) = IfmaBatch::new(&moduli_limbs.iter().map(|m| &**m).collect::<Vec<_>>(), bits) else {
                    return;
                };
                let largest: Vec<_> = moduli.iter().map(|m| (m * 2u8 - 1u8).to_u64_digits()).collect();
                let (mut a, mut scratch) = (vec![1; batch.width()], operands.hard(batch.scratch_len()));
                batch.load(&mut a, &largest.iter().map(Vec::as_slice).collect::<Vec<_>>());
                let [mut product, mut square] = [a.clone(), a.clone()];
                batch.mul(&mut product, &a, &mut scratch);
                batch.square_and_double(&mut square, 0b0110_1001, &mut scratch);
                for (way, m) in moduli.iter().enumerate() {
                    for (result, expected) in [(&product, 1), (&square, 1 + (0b0110_1001_u8 >> way & 1))] {
                        let result = value(&result[way..], LANES);
                        assert!(result < m * 2u8 && (result << batch.radix_bits()) % m == expected % m, "modulo {m:x}");
                    }
                }
            }
        });
    }
}
