//! What `limbwise crossover` needs to measure the thresholds. **Not part of the API**: any release may change it.

#![allow(missing_docs, reason = "the thresholds are described where they are defined")]

pub use crate::profile::{Abilities, NEVER, Profile, current as profile};

use crate::BigUint;
use crate::limbs::modular::{AnyEngine, Ring, Uses};
use crate::limbs::{div::Divisor, mul};
use crate::system::{LimbVec, sync::Shared};
use crate::transform::fft::{self, Load, Plan};

/// The longest operands that one FFT takes. A forced FFT splits longer ones with Toom-3 first.
pub const FFT_MAX_LIMBS: usize = fft::MAX_LIMBS;

pub fn abilities() -> Abilities {
    profile().can
}

/// The engines that thresholds choose among. Where two apply, the later wins.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Engine {
    Limbs,
    Float,
    Ifma,
    Barrett,
}

impl Engine {
    pub const ALL: [Engine; 4] = [Engine::Limbs, Engine::Float, Engine::Ifma, Engine::Barrett];

    /// The engine that the current profile picks for an odd modulus of `len` limbs, at least three.
    pub fn of(len: usize) -> Engine {
        let modulus = alloc::vec![u64::MAX; len];
        match Ring::new(&modulus, Uses::Many, &|| Shared::new(Divisor::for_products(&modulus))).montgomery() {
            Some(AnyEngine::Float(_)) => Engine::Float,
            Some(AnyEngine::Ifma(_)) => Engine::Ifma,
            Some(_) => Engine::Limbs,
            None => Engine::Barrett,
        }
    }
}

/// The product of two 2 × 2 matrices, given by rows and by columns.
pub fn matrices(rows: &[[BigUint; 2]; 2], columns: &[[BigUint; 2]; 2]) -> [[BigUint; 2]; 2] {
    let [rows, columns] = [rows, columns].map(|it| it.each_ref().map(|pair| pair.each_ref().map(BigUint::operand)));
    mul::dot_products(rows, columns, [false; 2]).map(|row| row.map(|entry| BigUint::from_limbs(entry.magnitude)))
}

/// The limbs of the longest product that fits the transform for one of `len` limbs.
pub fn transform_len(len: usize) -> usize {
    Plan::at_least(len, Load::Single).next().map_or(len, |plan| plan.limbs())
}

/// What multiplies by `b`, made ready for operands of `len` limbs.
pub fn multiplier(b: &BigUint, len: usize) -> impl Fn(&BigUint) -> BigUint + use<> {
    let b = mul::Transformed::new(LimbVec::from_slice(b.operand()), len);
    move |a| {
        let mut product = LimbVec::for_overwrite(a.operand().len() + b.limbs().len());
        b.mul(&mut product, a.operand());
        BigUint::from_limbs(product)
    }
}

/// What gives `c - a * b`, if that is from zero to `b`. `a` is no longer than `b`, and `c` is longer.
pub fn subtracter(b: &BigUint) -> impl Fn(&BigUint, &BigUint) -> BigUint + use<> {
    let len = b.operand().len();
    let b = mul::Transformed::wrapping(LimbVec::from_slice(b.operand()), len, len + 1);
    move |c, a| {
        let mut c = LimbVec::from_slice(c.operand());
        b.sub_product(&mut c, a.operand(), len + 1);
        c.truncate(len + 1);
        BigUint::from_limbs(c)
    }
}
