//! The choice of a rung for each product, at the top and in the recursion.

use super::thresholds::Thresholds;
use super::{Algorithm, is_square, karatsuba, longer_first, lopsided, schoolbook, toom3};
use crate::kernel::{Limb, Tier, has_doubles};
use crate::transform::{fft, ntt};

/// The rungs that one multiplication may use, and where each takes over.
#[derive(Clone, Copy)]
pub struct Ladder {
    thresholds: &'static Thresholds,
    top: Algorithm,
}

impl Ladder {
    /// The current tier's ladder, without the rungs above `top`.
    #[inline]
    pub fn up_to(top: Algorithm) -> Ladder {
        Ladder { thresholds: Thresholds::of(Tier::current()), top }
    }

    /// The fastest rung for operands of these lengths.
    #[inline]
    pub fn choose(self, long: usize, short: usize, square: bool) -> Algorithm {
        let from = if square { &self.thresholds.square } else { &self.thresholds.mul };
        // The FFT's range is bounded by the hyperbola through `from.fft` that has `lopsided_fft` as its asymptote.
        let above = |len: usize| len.saturating_sub(self.thresholds.lopsided_fft);
        let fft_wins = above(long).saturating_mul(above(short)) >= above(from.fft).pow(2);
        let karatsuba_wins = match (long == short, square) {
            (true, true) => short >= from.karatsuba,
            (true, false) => self.thresholds.karatsuba_wins(short),
            (false, _) => short >= self.thresholds.uneven_karatsuba,
        };
        if short >= from.ntt && self.top >= Algorithm::Ntt {
            Algorithm::Ntt
        } else if fft_wins && fft::takes(short) && self.top >= Algorithm::Fft {
            Algorithm::Fft
        } else if short >= from.toom3 && self.top >= Algorithm::Toom3 {
            Algorithm::Toom3
        } else if karatsuba_wins && self.top >= Algorithm::Karatsuba {
            Algorithm::Karatsuba
        } else {
            Algorithm::Schoolbook
        }
    }

    /// Limbs of scratch for [`run`](Self::run), at all levels together.
    ///
    /// With n = min(long, 2 short), a rung that was chosen needs at most 5n limbs, by induction:
    /// - Karatsuba takes 2h for itself and 5h below, with h = ⌈n/2⌉, and 7h ≤ 5n from n = 3.
    /// - Toom-3 takes 8(k + 1) and 5(k + 1), with k = ⌈n/3⌉, and 13(k + 1) ≤ 5n from n = 33.
    /// - Chunks take `short` and 5 `short`, with n ≥ 3 `short` / 2 - 2, and 6 `short` ≤ 5n from `short` = 7.
    ///
    /// The thresholds are above those lengths. A rung that is forced below them needs at most 32 limbs more.
    #[inline]
    pub fn scratch_len(self, rung: Algorithm, long: usize, short: usize) -> usize {
        match rung {
            Algorithm::Schoolbook | Algorithm::Ntt => 0,
            Algorithm::Fft if fft::takes(short) => 0,
            _ => 5 * long.min(2 * short) + 32,
        }
    }

    /// Writes `a * b`, neither of them empty, to `product` with the fastest rung.
    pub fn mul(self, product: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
        let (long, short) = longer_first(a, b);
        self.run(self.choose(long.len(), short.len(), is_square(a, b)), product, long, short, scratch);
    }

    /// Writes `long * short`, neither of them empty, to `product` with `rung`.
    #[inline]
    pub fn run(self, rung: Algorithm, product: &mut [Limb], long: &[Limb], short: &[Limb], scratch: &mut [Limb]) {
        match rung {
            Algorithm::Schoolbook => schoolbook::mul(product, long, short),
            _ => self.split(rung, product, long, short, scratch),
        }
    }

    fn split(self, rung: Algorithm, product: &mut [Limb], long: &[Limb], short: &[Limb], scratch: &mut [Limb]) {
        let square = is_square(long, short);
        match rung {
            Algorithm::Ntt if square => ntt::square(product, long),
            Algorithm::Ntt => ntt::mul(product, long, short),
            Algorithm::Fft if !has_doubles() => self.split(Algorithm::Ntt, product, long, short, scratch),
            Algorithm::Fft if short.len() > fft::MAX_LIMBS => {
                self.split(Algorithm::Toom3, product, long, short, scratch)
            }
            Algorithm::Fft if square => fft::square(product, long),
            Algorithm::Fft => fft::mul(product, long, short),
            Algorithm::Toom3 if toom3::splits(long.len(), short.len()) => {
                toom3::mul(product, long, short, scratch, self)
            }
            Algorithm::Karatsuba if karatsuba::splits(long.len(), short.len()) => {
                karatsuba::mul(product, long, short, scratch, self)
            }
            _ if long.len() > short.len() && short.len() > 1 => {
                lopsided::mul(product, long, short, short.len(), scratch, |product, chunk, scratch| {
                    if chunk.len() == short.len() {
                        self.split(rung, product, chunk, short, scratch);
                    } else {
                        self.mul(product, short, chunk, scratch);
                    }
                })
            }
            _ => schoolbook::mul(product, long, short),
        }
    }
}
