//! What a profile holds. A threshold is a length in limbs from which a method is used, unless it says otherwise.

use crate::kernel::host;
use core::ops::Range;

/// A threshold that no length reaches, and that can still be doubled.
pub const NEVER: usize = usize::MAX / 4;

/// The shortest operands that the FFT does not take.
pub const PAST_THE_FFT: usize = 133_121;

/// The abilities and the thresholds of one kind of CPU or of build.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "each group is described at its type")]
pub struct Profile {
    pub(crate) can: Abilities,
    pub linear: Linear,
    pub mul: Rungs,
    pub square: Rungs,
    pub products: Products,
    pub div: Division,
    pub radix: Radix,
    pub gcd: Gcd,
    pub modular: Modular,
    pub root: Root,
    pub sequence: Sequence,
    pub threads: Threads,
}

/// The instructions that may be used. The kernels' `unsafe` code relies on these.
#[derive(Clone, Copy, Debug)]
pub struct Abilities {
    /// Limb loops that run two chains of carries at once, beside products that leave the flags alone.
    pub carry_chains: bool,
    /// The lanes in a vector that multiplies and adds with one rounding: 4, 8, or 0 if there is none.
    pub fused_lanes: usize,
    /// Vectors that multiply digits of 52 bits.
    pub ifma: bool,
    /// Floats of 64 bits in hardware, which round as IEEE 754 says.
    pub doubles: bool,
    /// Whether secrets may be in floats, for which no maker of CPUs promises a constant time.
    pub secret_floats: bool,
}

impl Abilities {
    /// What plain Rust can count on.
    pub const PLAIN: Abilities = Abilities {
        carry_chains: false,
        fused_lanes: 0,
        ifma: false,
        doubles: host::HAS_DOUBLES,
        secret_floats: !cfg!(any(feature = "secret-integer-only", target_arch = "aarch64")),
    };
}

#[derive(Clone, Debug)]
pub struct Linear {
    /// Sums and differences in vectors of eight lanes.
    pub vector_sums: usize,
    /// Shifts in vectors. At least 4.
    pub vector_shifts: usize,
}

/// For two operands of one length. The highest rung that applies wins.
#[derive(Clone, Debug)]
pub struct Rungs {
    /// The schoolbook in vectors of digits: those of IFMA, or else floats. At least 9.
    pub digits: usize,
    pub karatsuba: usize,
    /// At least 33.
    pub toom3: usize,
    pub fft: usize,
    pub ntt: usize,
}

/// For products of other shapes. A length is that of the shorter operand.
#[derive(Clone, Debug)]
pub struct Products {
    /// The equal lengths at which Karatsuba's step is taken if it is unrolled, as it is for 10 to 16, 24 and 32.
    pub early_karatsuba: Range<usize>,
    /// Below this, no other rung above the schoolbook is considered.
    pub schoolbook_below: usize,
    /// Karatsuba for operands of different lengths. At least 7.
    pub uneven_karatsuba: usize,
    /// The Karatsuba step that has no branches. For a square it is twice this. At least 2.
    pub secret_karatsuba: usize,
    /// What the threshold of the digits falls to as the longer operand grows.
    pub lopsided_digits: usize,
    /// The same for the FFT, where the chunks of the longer operand share one transform of the shorter.
    pub lopsided_fft: usize,
    /// A schoolbook product that takes a very long operand in chunks, which stay in the cache.
    pub chunks: usize,
    /// The FFT when one operand is transformed already, which leaves two transforms of three.
    pub factor_fft: usize,
    /// The FFT when the product also wraps around, which halves those two transforms.
    pub wrapped_fft: usize,
    /// The NTT for a product that wraps around.
    pub wrapped_ntt: usize,
    /// The FFT for a product of matrices, whose entries share their transforms.
    pub matrix_fft: usize,
    /// The ratio of lengths past which the entries of two matrices are multiplied one by one, in chunks.
    pub matrix_max_ratio: usize,
    /// The ratio of the result's length to the operand's from which a full product beats one that wraps around.
    pub wrapped_max_ratio: usize,
    /// The percent of a ready transform that a product must fill. A shorter one takes a transform of its own size.
    pub fills_transform: usize,
}

/// A length is that of the divisor or the quotient, whichever is shorter.
#[derive(Clone, Debug)]
pub struct Division {
    /// Divide and conquer. At least 4.
    pub recursive: usize,
    /// Multiplying by a reciprocal that serves many divisions, and finding one by Newton's step. At least 3.
    pub barrett: usize,
    /// Multiplying by a reciprocal that serves one division.
    pub newton: usize,
    /// The limbs of a number from which its remainder by one limb is found by folding.
    pub folding_from: usize,
    /// Those from which its quotient by one limb is found in two halves at once. At least 2.
    pub halves_from: usize,
    /// The limbs by which a divisor must be longer than a short quotient for that to come from the top limbs alone.
    /// At least 2.
    pub short_quotient_margin: usize,
    /// Below this, an exact quotient is Hensel's.
    pub hensel_below: usize,
    /// An exact quotient from both ends. At least 3.
    pub both_ends_from: usize,
    /// Halving the last block of a quotient with no remainder, to leave out more of the divisor. At least 2.
    pub halving_from: usize,
}

/// Divide and conquer. Lengths are in groups of digits, each at least 6.
#[derive(Clone, Debug)]
pub struct Radix {
    pub print: usize,
    /// The least part that is split once the table of powers is there.
    pub print_part: usize,
    pub parse: usize,
    pub parse_part: usize,
}

#[derive(Clone, Debug)]
pub struct Gcd {
    /// The half-gcd calls itself.
    pub half: usize,
    /// The gcd and the Jacobi symbol call the half-gcd.
    pub gcd: usize,
    /// The extended gcd calls the half-gcd.
    pub extended: usize,
    /// The bits of a first quotient from which the binary algorithm starts with a division. Below 128.
    pub divide_bits: usize,
}

/// A length is that of the modulus. An engine that needs an ability which the profile lacks is passed over.
#[derive(Clone, Debug)]
pub struct Modular {
    /// The engine on limbs takes its products from the whole ladder.
    pub ladder: usize,
    /// Digits in floats.
    pub float: usize,
    /// The fewest products that repay the table of the float engine.
    pub float_products: usize,
    /// Digits of 52 bits in IFMA.
    pub ifma: usize,
    /// Barrett's division by transforms. At least 3.
    pub barrett: usize,
    /// Where a power in each lane beats one after another.
    pub batch: [Range<usize>; 2],
    /// Two powers in IFMA that take their steps in turn.
    pub pair: usize,
    /// The fewest bits of an exponent that repay the set-up of a batch. At least 1.
    pub batch_bits: usize,
    /// The percent of a batch's work that must be wanted, where its powers differ in size or leave lanes empty.
    pub batch_fill: usize,
    /// The fewest bits of an exponent that is taken from the bottom up, for a word or two. At least 4.
    pub rising_bits: usize,
    /// The fewest products that repay an engine. Fewer are reduced by division. At most 64.
    pub engine_products: usize,
    /// A power of a small base starts with the squares that need no reduction.
    pub head_start: usize,
    /// The ratio of all its squares to those, past which that saves too little.
    pub head_start_ratio: usize,
}

#[derive(Clone, Debug)]
pub struct Root {
    /// The limbs of a square root's high half from which its low half comes with no remainder. At least 2.
    pub quotient_only: usize,
    /// The bits past the point to which other roots are found, so that few need a power to be rounded. From 2 to 63.
    pub guard_bits: usize,
}

#[derive(Clone, Debug)]
pub struct Sequence {
    /// Up to this many limbs are multiplied one after another, and more as a tree.
    pub run_limbs: usize,
    /// The n from which n! is made from its prime factors.
    pub swing_from: usize,
    /// C(n, k) is made from its prime factors if n / k is less than this, so that the sieve up to n is repaid.
    pub sieve_below_ratio: usize,
}

#[derive(Clone, Debug)]
pub struct Threads {
    /// A piece of work that repays handing it to another thread.
    pub share_from: usize,
}
