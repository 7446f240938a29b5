//! Arithmetic in radix 2^52, for the 52-bit multiply-add instructions of AVX-512 IFMA.
//!
//! The algorithms are safe code over [`lanes::Lanes`], which `arch` implements with the instructions and `model` in
//! plain Rust. They are reached through [`Ifma`](super::Ifma), which has no value where the CPU lacks the instructions.

pub mod batch;
pub mod fold;
#[cfg(all(test, unix))]
mod guard_pages;
pub mod lanes;
#[cfg(test)]
pub mod model;
pub mod montgomery;
pub mod product;
mod radix;
#[cfg(all(test, feature = "cli"))]
mod recorded;
pub mod tiles;

/// Gives `$define` each method of [`Ifma`](super::Ifma), with the function that it runs on the CPU's lanes.
///
/// One that runs `in steps` enables the instructions for each of those itself.
macro_rules! entry_points {
    ($define:ident) => {
        $define! {
            fn mul_limbs(product: &mut [Limb], long: &[Limb], short: &[Limb]) = product::mul in steps;
            fn square_limbs(product: &mut [Limb], a: &[Limb]) = product::square in steps;
            // Only a program that has batches compiles this.
            #[inline]
            fn mul_batch(a: &mut [u64], b: Option<&[u64]>, doubled: u8, constants: &[u64], scratch: &mut [u64])
                = batch::multiply;
            fn unpack(digits: &mut [u64], limbs: &[Limb]) = montgomery::unpack;
            fn pack(limbs: &mut [Limb], digits: &[u64]) = montgomery::pack;
            fn add(a: &mut [u64], b: Option<&[u64]>, subtract: bool, bound: &[u64]) = montgomery::add;
            fn divide_by_base(a: &mut [u64], modulus: &[u64], inverse: u64) = fold::divide_by_base;
            fn mul_tiles(product: &mut [u64], a: &[u64], b: Option<&[u64]>, doubled: u8, digits: usize)
                = tiles::multiply in steps;
            fn fold(result: &mut [u64], t: &[u64], rows: &[u64], digits: usize) = fold::reduce in steps;
            fn mul(a: &mut [u64], b: &[u64], constants: &[u64], scratch: &mut [u64]) = montgomery::mul;
            fn square(a: &mut [u64], double: bool, constants: &[u64], scratch: &mut [u64]) = montgomery::square;
        }
    };
}
pub(super) use entry_points;
