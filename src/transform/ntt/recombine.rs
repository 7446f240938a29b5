//! From three residues of each coefficient to the limbs of the product: Garner's algorithm, then the carries.

use super::butterflies::INVERSE_BOUND;
use super::digits::MIN_DIGIT_BITS;
use super::field::{Field, product_bound, vectorized};
use super::primes::{MODULI, balanced, invert, mul, pow};
use super::rows::MIN_ROW_LEN;
use crate::kernel::mul_wide;
use crate::system::{LIMB_BITS, Limb, cache_line::Aligned, hints};
use crate::transform::threads;
use alloc::vec;

/// Coefficients that are converted together, before their carries are run.
const BATCH: usize = MIN_ROW_LEN;

const P0: u64 = MODULI[0];
const P1: u64 = MODULI[1];
const P2: u64 = MODULI[2];
const P0_P1: u128 = P0 as u128 * P1 as u128;

/// For each prime, the inverse of the product of those before it.
const INVERSES: [u64; 3] = [1, invert(P0, P1), invert(mul(P0, P1, P2), P2)];

// The longest sum has a residue and two digits, each times a reduced constant.
const _: () = assert!(product_bound((INVERSE_BOUND + 2.01) * 0.5) < 1.0);

/// Writes a coefficient c as d0 + d1·p0 + d2·p0·p1, with each digit below its prime.
#[derive(Clone, Copy)]
pub struct Garner<F> {
    fields: [F; 3],
    /// What each residue is multiplied by.
    scales: [f64; 3],
}

impl<F: Field> Garner<F> {
    /// For residues of c times the vectors in `len` words, which are a power of two. Part of a vector counts as one.
    pub fn new(fields: [F; 3], len: usize) -> Self {
        Garner { fields, scales: scales(len.div_ceil(F::WIDTH).ilog2()) }
    }

    /// Fills `product` with the sum of the coefficients, each `bits` bits above the last.
    ///
    /// Whole-limb coefficients may add up to more than fits; the excess is returned.
    pub fn recombine(self, product: &mut [Limb], residues: [&[u64]; 3], bits: u32, workers: usize) -> u128 {
        if workers == 1 {
            return self.recombine_part(product, residues, bits);
        }
        // A whole number of batches is a whole number of limbs.
        let batch_limbs = BATCH * bits as usize / LIMB_BITS;
        let batches = product.len().div_ceil(batch_limbs * workers);
        let (part_limbs, part_digits) = (batches * batch_limbs, batches * BATCH);
        let mut excesses = vec![0; product.len().div_ceil(part_limbs)];
        threads::for_each(
            workers,
            product.chunks_mut(part_limbs).zip(&mut excesses).enumerate(),
            |(i, (part, excess))| {
                let residues = residues.map(|all| &all[i * part_digits..all.len().min((i + 1) * part_digits)]);
                *excess = self.recombine_part(part, residues, bits);
            },
        );
        product.chunks_mut(part_limbs).zip(excesses).fold(0, |mut carry, (part, excess)| {
            for limb in part {
                carry += u128::from(*limb);
                (*limb, carry) = (carry as Limb, carry >> LIMB_BITS);
                if carry == 0 {
                    break;
                }
            }
            carry + excess
        })
    }

    /// Gives the first `len` coefficients themselves to `take`, some at a time.
    pub fn coefficients(self, residues: [&[u64]; 3], len: usize, take: Take<'_>) {
        let mut batch = Aligned([[0; BATCH]; 3]);
        for start in (0..len).step_by(BATCH) {
            self.convert(residues, start, &mut batch);
            take(&values(&batch)[..BATCH.min(len - start)]);
        }
    }

    /// [`recombine`](Self::recombine) on one thread.
    fn recombine_part(self, product: &mut [Limb], residues: [&[u64]; 3], bits: u32) -> u128 {
        let field = self.fields[0];
        vectorized!(field, {
            let (mut batch, mut carry) = (Aligned([[0; BATCH]; 3]), Carry::default());
            if bits == Limb::BITS {
                for (index, limbs) in product.chunks_mut(BATCH).enumerate() {
                    self.convert(residues, index * BATCH, &mut batch);
                    for (i, limb) in limbs.iter_mut().enumerate() {
                        *limb = carry.next_digit(&batch, i, Limb::BITS);
                    }
                }
                return carry.value(bits);
            }
            assert!((MIN_DIGIT_BITS..Limb::BITS).contains(&bits));
            let (mut limbs, mut pending, mut pending_bits) = (product.iter_mut(), 0, 0);
            for start in (0..residues[0].len()).step_by(BATCH) {
                self.convert(residues, start, &mut batch);
                for i in 0..BATCH {
                    let digit = carry.next_digit(&batch, i, bits);
                    pending |= digit << pending_bits;
                    if pending_bits + bits >= Limb::BITS {
                        let Some(limb) = limbs.next() else { return 0 };
                        (*limb, pending) = (pending, digit >> (Limb::BITS - pending_bits));
                    }
                    pending_bits = (pending_bits + bits) % Limb::BITS;
                }
            }
            carry.value(bits)
        })
    }

    /// Finds the digits of the coefficients from `start` on. One short loop a digit keeps more vectors in flight.
    #[inline(never)]
    fn convert(&self, residues: [&[u64]; 3], start: usize, batch: &mut Batch) {
        vectorized!(self.fields[0], self.convert_in_line(residues, start, batch));
    }

    #[cfg_attr(not(compact), inline(always))]
    fn convert_in_line(self, residues: [&[u64]; 3], start: usize, batch: &mut Batch) {
        let ([f0, f1, f2], [digits0, digits1, digits2]) = (self.fields, &mut batch.0);
        let (r0, r1, r2) =
            (&residues[0][start..][..BATCH], &residues[1][start..][..BATCH], &residues[2][start..][..BATCH]);
        for residues in [r0, r1, r2] {
            hints::prefetch_ahead(residues, 4 * BATCH);
        }
        let vectors = || (0..BATCH / F::WIDTH).map(|i| i * F::WIDTH..(i + 1) * F::WIDTH);

        let scale = f0.splat(self.scales[0]);
        for at in vectors() {
            f0.store(f0.non_negative(f0.mul(f0.load(&r0[at.clone()]), scale)), &mut digits0[at]);
        }
        let factors = [f1.splat(self.scales[1]), f1.splat(const { -balanced(INVERSES[1], P1) })];
        for at in vectors() {
            let terms = [f1.load(&r1[at.clone()]), f0.load(&digits0[at.clone()])];
            f1.store(f1.non_negative(f1.dot(terms, factors)), &mut digits1[at]);
        }
        let factors = [
            f2.splat(self.scales[2]),
            f2.splat(const { -balanced(INVERSES[2], P2) }),
            f2.splat(const { -balanced(invert(P1, P2), P2) }),
        ];
        for at in vectors() {
            let (d0, d1) = (f0.load(&digits0[at.clone()]), f1.load(&digits1[at.clone()]));
            let d2 = f2.non_negative(f2.dot([f2.load(&r2[at.clone()]), d0, d1], factors));
            f0.store_digits(d0, &mut digits0[at.clone()]);
            f1.store_digits(d1, &mut digits1[at.clone()]);
            f2.store_digits(d2, &mut digits2[at]);
        }
    }
}

/// For each prime, its entry of [`INVERSES`] over 2^`levels`.
fn scales(levels: u32) -> [f64; 3] {
    core::array::from_fn(|i| {
        let prime = MODULI[i];
        balanced(mul(pow(prime.div_ceil(2), levels.into(), prime), INVERSES[i], prime), prime)
    })
}

/// The three digits of each of some coefficients.
type Batch = Aligned<[[u64; BATCH]; 3]>;

/// Takes the next few coefficients, each in three limbs.
pub type Take<'a> = &'a mut dyn FnMut(&[[Limb; 3]]);

/// The coefficients that have these digits, as d0 + p0·(d1 + p1·d2).
fn values(Aligned([d0, d1, d2]): &Batch) -> [[Limb; 3]; BATCH] {
    core::array::from_fn(|i| {
        let upper = mul_wide(P1, d2[i]) + u128::from(d1[i]);
        let low = mul_wide(P0, upper as Limb) + u128::from(d0[i]);
        let high = mul_wide(P0, (upper >> LIMB_BITS) as Limb) + (low >> LIMB_BITS);
        [low as Limb, high as Limb, (high >> LIMB_BITS) as Limb]
    })
}

/// What the coefficients so far add to the next one: `low` + `top_digit` · (p0·p1 >> bits).
#[derive(Default)]
struct Carry {
    low: u64,
    top_digit: u64,
}

impl Carry {
    fn value(&self, bits: u32) -> u128 {
        u128::from(self.low) + u128::from(self.top_digit) * (P0_P1 >> bits)
    }

    /// Adds the `i`th coefficient of `batch` and takes `bits` bits off the bottom.
    ///
    /// The sum is below 2^(bits + 50) + 2^101, so `low` stays below 2^51. It is scaled to split between two words.
    #[cfg_attr(not(compact), inline(always))]
    fn next_digit(&mut self, batch: &Batch, i: usize, bits: u32) -> u64 {
        let wide = |a: u64, b: u64| u128::from(a) * u128::from(b);
        let (scale, top_digit) = (Limb::BITS - bits, batch.0[2][i]);
        let sum = u128::from(batch.0[0][i] << scale)
            + wide(batch.0[1][i], P0 << scale)
            + wide(top_digit, (P0_P1 as u64) << scale)
            + wide(self.top_digit, ((P0_P1 >> bits) as u64) << scale);
        // Adding `low` last keeps the chain from one digit to the next short.
        let (digit, overflow) = (sum as u64).overflowing_add(self.low << scale);
        *self = Carry { low: (sum >> 64) as u64 + u64::from(overflow), top_digit };
        digit >> scale
    }
}
