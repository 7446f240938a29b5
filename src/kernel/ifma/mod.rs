//! Arithmetic in radix 2^52, for the 52-bit multiply-add instructions of AVX-512 IFMA.
//!
//! The algorithms are safe code over [`lanes::Lanes`], which `arch` implements with the instructions and `model` in
//! plain Rust. They are reached through [`Ifma`], which has no value where the CPU lacks the instructions.

pub mod batch;
pub mod lanes;
#[allow(dead_code, reason = "a target with the instructions needs it only for tests")]
pub mod model;
mod montgomery;
mod product;
mod radix;

use super::arch::{Ifma, ifma_method};
use super::{Limb, SCHOOLBOOK_MAX_LIMBS, scratch};
use core::mem::MaybeUninit;
use lanes::Lanes;
use product::Workspace;

/// Whether [`Ifma::mul_limbs`] takes operands of these lengths, and repays the conversions.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn wins_product(long: usize, short: usize) -> bool {
    short >= 5 && long.max(short) <= SCHOOLBOOK_MAX_LIMBS && long * (short - 3) >= 110
}

/// Whether [`Ifma::square_limbs`] takes an operand of this length, and repays the conversions.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn wins_square(len: usize) -> bool {
    (17..=SCHOOLBOOK_MAX_LIMBS).contains(&len)
}

impl Ifma {
    /// Bits in a digit.
    pub const DIGIT_BITS: usize = lanes::DIGIT_BITS;

    /// The proof, and the digits in an operand, if the current tier takes a modulus of `limbs` limbs.
    pub fn for_modulus(limbs: usize) -> Option<(Ifma, usize)> {
        Ifma::current().zip(montgomery::width(limbs))
    }

    ifma_method! {
        /// Writes `long * short` to `product`. Neither has more than [`SCHOOLBOOK_MAX_LIMBS`] limbs.
        fn mul_limbs(product: &mut [Limb], long: &[Limb], short: &[Limb]) = mul_limbs
    }
    ifma_method! {
        /// Writes `a * a` to `product`. `a` has no more than [`SCHOOLBOOK_MAX_LIMBS`] limbs.
        fn square_limbs(product: &mut [Limb], a: &[Limb]) = square_limbs
    }
    ifma_method! {
        fn mul_batch(a: &mut [u64], b: Option<&[u64]>, doubled: u8, constants: &[u64], scratch: &mut [u64]) = batch::mul
    }
    ifma_method!(fn unpack(digits: &mut [u64], limbs: &[Limb]) = montgomery::unpack);
    ifma_method!(fn pack(limbs: &mut [Limb], digits: &[u64]) = montgomery::pack);
    ifma_method!(fn mul(a: &mut [u64], b: &[u64], constants: &[u64], scratch: &mut [u64]) = montgomery::mul);
    ifma_method!(fn square(a: &mut [u64], double: bool, constants: &[u64], scratch: &mut [u64]) = montgomery::square);
}

#[cfg_attr(not(unoptimized), inline(always))]
fn mul_limbs<L: Lanes>(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    product::mul::<L>(product, long, short, workspace(&mut MaybeUninit::uninit()));
}

#[cfg_attr(not(unoptimized), inline(always))]
fn square_limbs<L: Lanes>(product: &mut [Limb], a: &[Limb]) {
    product::square::<L>(product, a, workspace(&mut MaybeUninit::uninit()));
}

#[cfg_attr(not(unoptimized), inline(always))]
fn workspace<L: Lanes>(memory: &mut MaybeUninit<Workspace<L>>) -> &mut Workspace<L> {
    // SAFETY: a workspace holds only vectors, and any bits are a vector.
    unsafe {
        scratch::initialise(memory.as_mut_ptr(), 1);
        memory.assume_init_mut()
    }
}
