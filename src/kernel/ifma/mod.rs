//! Arithmetic in radix 2^52, for the 52-bit multiply-add instructions of AVX-512 IFMA.
//!
//! The algorithms are safe code over [`lanes::Lanes`], which `arch` implements with the instructions and `model` in
//! plain Rust. They are reached through [`Ifma`](super::Ifma), which has no value where the CPU lacks the instructions.

pub mod batch;
pub mod lanes;
#[cfg(test)]
pub mod model;
pub mod montgomery;
pub mod product;
mod radix;

/// Gives `$define` each method of [`Ifma`](super::Ifma), with the function that it runs on the CPU's lanes.
macro_rules! entry_points {
    ($define:ident) => {
        $define! {
            fn mul_limbs(product: &mut [Limb], long: &[Limb], short: &[Limb]) = product::mul;
            fn square_limbs(product: &mut [Limb], a: &[Limb]) = product::square;
            fn mul_batch(a: &mut [u64], b: &[u64], constants: &[u64], scratch: &mut [u64]) = batch::mul;
            fn square_batch(a: &mut [u64], doubled: u8, constants: &[u64], scratch: &mut [u64]) = batch::square;
            fn unpack(digits: &mut [u64], limbs: &[Limb]) = montgomery::unpack;
            fn pack(limbs: &mut [Limb], digits: &[u64]) = montgomery::pack;
            fn mul(a: &mut [u64], b: &[u64], constants: &[u64], scratch: &mut [u64]) = montgomery::mul;
            fn square(a: &mut [u64], double: bool, constants: &[u64], scratch: &mut [u64]) = montgomery::square;
        }
    };
}
pub(super) use entry_points;
