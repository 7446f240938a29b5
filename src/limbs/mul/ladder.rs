//! The route of every product, at the top and in the recursion.

use super::{Algorithm, is_square, karatsuba, longer_first, lopsided, toom3};
use crate::kernel::{self, Ifma, MAX_LIMBS_IN_DIGITS, MAX_LIMBS_IN_FLOATS, UNROLLED_LIMBS};
use crate::profile::{self, NEVER, Profile, reaches};
use crate::system::{self, Limb};
use crate::transform::{fft, ntt};

/// The rungs that one product may use.
#[derive(Clone, Copy)]
pub struct Ladder {
    top: Algorithm,
    /// Whether the top rung is taken at this level wherever it can be.
    forced: bool,
}

/// A way to multiply. The first six are the schoolbook's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    /// Straight code for one short length.
    Unrolled,
    /// Loops on limbs.
    Rows,
    /// Loops on limbs that take each pair of a square once.
    Triangle,
    /// Vectors of 48-bit digits in floats.
    Floats,
    /// Vectors of 52-bit digits.
    Ifma,
    /// One of those for each chunk of operands that are too long for it.
    Chunks,
    UnrolledKaratsuba,
    Karatsuba,
    Toom3,
    /// That rung for each chunk of the longer operand, which is too long for it as a whole.
    Lopsided(Algorithm),
    Fft,
    Ntt,
}

impl Ladder {
    pub const WHOLE: Ladder = Ladder { top: Algorithm::Ntt, forced: false };
    const SCHOOLBOOK: Ladder = Ladder { top: Algorithm::Schoolbook, forced: false };

    pub fn forcing(top: Algorithm) -> Ladder {
        Ladder { top, forced: true }
    }

    /// The method for operands of these lengths, in the profile that is in use.
    #[cfg_attr(not(compact), inline(always))]
    pub fn route(self, long: usize, short: usize, square: bool) -> Method {
        self.route_in(profile::current, long, short, square)
    }

    /// The first line that applies wins. The shortest products do not wait for the `profile`.
    #[cfg_attr(not(compact), inline(always))]
    pub fn route_in<'a>(self, profile: impl Fn() -> &'a Profile, long: usize, short: usize, square: bool) -> Method {
        use Algorithm::{Fft, Karatsuba, Ntt, Schoolbook, Toom3};
        // 1. Short operands of one length, in straight code.
        if long == short && short <= UNROLLED_LIMBS && !(self.forced && self.top > Schoolbook) {
            return Method::Unrolled;
        }
        let profile = profile();
        let (from, products) = (if square { &profile.square } else { &profile.mul }, &profile.products);
        let may_split = self.top == Karatsuba || self.top > Karatsuba && !self.forced;
        if long == short
            && !square
            && products.early_karatsuba.contains(&short)
            && may_split
            && karatsuba::is_unrolled(short)
        {
            return Method::UnrolledKaratsuba;
        }

        // 2. The rungs above the schoolbook, from the top.
        if self.top > Schoolbook && (self.forced || short >= products.schoolbook_below) {
            // The FFT's range is bounded by the hyperbola through its threshold, with `lopsided_fft` as the asymptote.
            let area = |a: usize, b: usize| {
                a.saturating_sub(products.lopsided_fft).saturating_mul(b.saturating_sub(products.lopsided_fft))
            };
            let suits_fft =
                reaches!(short, profile.products.lopsided_fft) && area(long, short) >= area(from.fft, from.fft);
            let has_fft = profile.can.doubles && short <= fft::MAX_LIMBS;
            let rung = match self.top {
                Fft if self.forced && !profile.can.doubles => Ntt,
                Fft if self.forced && !has_fft => Toom3,
                top if self.forced => top,
                Ntt if profile::any!(|it| it.mul.ntt != NEVER) && short >= from.ntt => Ntt,
                Ntt | Fft if has_fft && suits_fft => Fft,
                Ntt | Fft | Toom3 if short >= from.toom3 => Toom3,
                _ if short >= if long == short { from.karatsuba } else { products.uneven_karatsuba } => Karatsuba,
                _ => Schoolbook,
            };
            match rung {
                Ntt => return Method::Ntt,
                Fft => return Method::Fft,
                Toom3 if toom3::splits(long, short) => return Method::Toom3,
                Karatsuba if karatsuba::splits(long, short) => return Method::Karatsuba,
                Toom3 | Karatsuba if long > short && short > 1 => return Method::Lopsided(rung),
                _ => {}
            }
        }

        // 3. The schoolbook. The range of the digits has a hyperbola too, whose asymptote is just below its least length.
        let has_digits = || profile.can.ifma || profile.can.fused_lanes > 0 && MAX_LIMBS_IN_FLOATS != 0;
        if reaches!(short, profile.products.lopsided_digits) && has_digits() {
            let floor = products.lopsided_digits * 3 / 4;
            if long.saturating_mul(short - floor) > (from.digits - 1).saturating_mul(from.digits.saturating_sub(floor))
            {
                if short > longest_short_in_digits(profile) {
                    return Method::Chunks;
                } else if long <= MAX_LIMBS_IN_DIGITS {
                    return if profile.can.ifma { Method::Ifma } else { Method::Floats };
                }
            }
        }
        match square {
            true => Method::Triangle,
            false if long > MAX_LIMBS_IN_DIGITS && reaches!(short, profile.products.chunks) => Method::Chunks,
            _ => Method::Rows,
        }
    }

    /// Writes `a * b`, neither of them empty, to `product`.
    pub fn mul(self, product: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
        let (long, short) = longer_first(a, b);
        self.run(self.route(long.len(), short.len(), is_square(a, b)), product, long, short, scratch);
    }

    /// As [`mul`](Self::mul) by a `method` from [`route`](Self::route), in scratch that is sized here for all levels.
    #[cfg_attr(not(compact), inline(always))]
    pub fn start(self, method: Method, product: &mut [Limb], long: &[Limb], short: &[Limb]) {
        #[inline(never)]
        fn in_scratch(ladder: Ladder, method: Method, product: &mut [Limb], long: &[Limb], short: &[Limb]) {
            let len = method.scratch_len(long.len(), short.len());
            system::with_scratch(len, |scratch| ladder.run(method, product, long, short, scratch));
        }
        match method {
            Method::Unrolled | Method::Rows | Method::Triangle | Method::Floats | Method::Ifma => {
                method.in_one_pass(product, long, short)
            }
            Method::UnrolledKaratsuba => karatsuba::unrolled(product, long, short),
            _ => in_scratch(self, method, product, long, short),
        }
    }

    fn run(self, method: Method, product: &mut [Limb], long: &[Limb], short: &[Limb], scratch: &mut [Limb]) {
        let below = Ladder { forced: false, ..self };
        match method {
            Method::Fft | Method::Ntt if profile::any!(|it| it.mul.ntt != NEVER) => {
                method.transform(product, long, short)
            }
            Method::Toom3 => toom3::mul(product, long, short, scratch, below),
            Method::Karatsuba => karatsuba::mul(product, long, short, scratch, below),
            Method::UnrolledKaratsuba => karatsuba::unrolled(product, long, short),
            Method::Lopsided(_) => {
                lopsided::mul(product, long, short, short.len(), scratch, &|product, chunk, scratch| {
                    if chunk.len() == short.len() { self } else { below }.mul(product, chunk, short, scratch)
                })
            }
            Method::Chunks => in_chunks(product, long, short),
            _ => method.in_one_pass(product, long, short),
        }
    }
}

/// The most limbs in the shorter operand of a product in digits.
#[inline]
fn longest_short_in_digits(profile: &Profile) -> usize {
    if profile.can.ifma { MAX_LIMBS_IN_DIGITS } else { MAX_LIMBS_IN_FLOATS }
}

/// Writes `long * short` to `product` by the schoolbook, on parts of an operand that is too long for the best kernel.
fn in_chunks(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    if is_square(long, short) {
        return lopsided::square(product, long, &|product, a, b| Ladder::SCHOOLBOOK.mul(product, a, b, &mut []));
    }
    let (cut, other, most) = match long.len() > MAX_LIMBS_IN_DIGITS {
        true => (long, short, MAX_LIMBS_IN_DIGITS),
        false => (short, long, longest_short_in_digits(profile::current())),
    };
    system::with_scratch(other.len(), |scratch| {
        lopsided::mul(product, cut, other, cut.len().div_ceil(cut.len().div_ceil(most)), scratch, &|out, chunk, _| {
            Ladder::SCHOOLBOOK.mul(out, chunk, other, &mut [])
        })
    });
}

/// The kernel for the whole of two operands, neither of them empty. No branch or address in it depends on a limb's value.
#[inline]
pub fn schoolbook_method(long: &[Limb], short: &[Limb]) -> Method {
    match Ladder::SCHOOLBOOK.route(long.len(), short.len(), is_square(long, short)) {
        Method::Chunks if is_square(long, short) => Method::Triangle,
        Method::Chunks => Method::Rows,
        method => method,
    }
}

/// Writes `a * b` to `product` by that kernel.
pub fn schoolbook(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (long, short) = longer_first(a, b);
    schoolbook_method(long, short).in_one_pass(product, long, short);
}

impl Method {
    pub fn rung(self) -> Algorithm {
        match self {
            Method::UnrolledKaratsuba | Method::Karatsuba => Algorithm::Karatsuba,
            Method::Toom3 => Algorithm::Toom3,
            Method::Lopsided(rung) => rung,
            Method::Fft => Algorithm::Fft,
            Method::Ntt => Algorithm::Ntt,
            _ => Algorithm::Schoolbook,
        }
    }

    /// Limbs of scratch at all levels together.
    ///
    /// With n = min(long, 2 short), a rung that was chosen needs at most 5n limbs, by induction:
    /// - Karatsuba takes 2h for itself and 5h below, with h = ⌈n/2⌉, and 7h ≤ 5n from n = 3.
    /// - Toom-3 takes 8(k + 1) and 5(k + 1), with k = ⌈n/3⌉, and 13(k + 1) ≤ 5n from n = 33.
    /// - Chunks take `short` and 5 `short`, with n ≥ 3 `short` / 2 - 2, and 6 `short` ≤ 5n from `short` = 7.
    ///
    /// The thresholds are above those lengths. A rung that is forced below them needs at most 32 limbs more.
    #[inline]
    pub fn scratch_len(self, long: usize, short: usize) -> usize {
        let splits = matches!(self, Method::Karatsuba | Method::Toom3 | Method::Lopsided(_));
        if splits { 5 * long.min(2 * short) + 32 } else { 0 }
    }

    /// Runs the FFT, or else the NTT.
    pub fn transform(self, product: &mut [Limb], long: &[Limb], short: &[Limb]) {
        match (self, is_square(long, short)) {
            (Method::Fft, true) => fft::square(product, long),
            (Method::Fft, false) => fft::mul(product, long, short),
            (_, true) => ntt::square(product, long),
            (_, false) => ntt::mul(product, long, short),
        }
    }

    /// Runs a kernel on the whole operands.
    #[cfg_attr(not(compact), inline(always))]
    pub fn in_one_pass(self, product: &mut [Limb], long: &[Limb], short: &[Limb]) {
        match self {
            Method::Unrolled => kernel::mul_unrolled(product, long, short),
            Method::Triangle => kernel::square(product, long),
            Method::Floats if profile::any!(|it| it.mul.digits != NEVER) => match is_square(long, short) {
                true => kernel::square_in_floats(product, long),
                false => kernel::mul_in_floats(product, long, short),
            },
            Method::Ifma if profile::any!(|it| it.can.ifma) => match Ifma::current() {
                Some(ifma) if is_square(long, short) => ifma.square_limbs(product, long),
                Some(ifma) => ifma.mul_limbs(product, long, short),
                None => unreachable!("the route has found the ability"),
            },
            _ => kernel::mul(product, long, short),
        }
    }
}
