//! Straight code for a modulus of up to eight limbs. It is constant-time.
//!
//! A sum of four limbs takes less time than choosing an engine does, or than moving its result. So the engine is chosen
//! once, and results are moved a word at a time.

use super::engine::AnyEngine;
use crate::kernel::registers::{self, Registers, array};
use crate::kernel::{UNROLLED_LIMBS, montgomery};
use crate::limbs::hensel;
use crate::system::{Limb, secret::opaque};
use core::array::from_fn;

/// What to compute, as a constant that each function is compiled for. A square is that of the first operand.
pub type Operation = u8;
pub const SUM: Operation = 0;
pub const DIFFERENCE: Operation = 1;
pub const PRODUCT: Operation = 2;
pub const SQUARE: Operation = 3;

/// The result modulo `LEN` words, one or two. Beside one, the second word is modulo a power of two.
#[inline(always)]
pub fn in_registers<const OP: Operation, const LEN: usize>(
    odd: &Registers<LEN>,
    a: [Limb; 2],
    b: [Limb; 2],
) -> [Limb; 2] {
    let (odd, even) = match OP {
        SUM => (odd.sum(array(&a), array(&b)), a[1].wrapping_add(b[1])),
        DIFFERENCE => (odd.difference(array(&a), array(&b)), a[1].wrapping_sub(b[1])),
        _ => (odd.product(array(&a), array(&b)), a[1].wrapping_mul(b[1])),
    };
    [odd[0], if LEN == 2 { odd[LEN - 1] } else { even }]
}

/// Room for an element of up to 512 bits. The two parts of an even modulus may take a limb more than it has.
pub type Inline = [Limb; UNROLLED_LIMBS + 1];

/// `limbs` and then zeros. They are read one at a time, since a wide load stalls on limbs that were just written so.
#[inline(always)]
pub fn padded(limbs: &[Limb]) -> Inline {
    from_fn(|i| limbs.get(i).map_or(0, |&limb| opaque(limb)))
}

/// An odd modulus of up to eight limbs.
#[derive(Clone)]
pub struct Unrolled {
    modulus: Inline,
    len: usize,
    /// -1/m mod 2^64.
    inverse: Limb,
}

impl Unrolled {
    /// The same arithmetic as that of `engine`, if its elements are so few limbs.
    #[inline]
    pub fn new(engine: &AnyEngine) -> Option<Unrolled> {
        let is_in_limbs = matches!(engine, AnyEngine::Word(_) | AnyEngine::Double(_) | AnyEngine::Limbs(_));
        let modulus = engine.secret().modulus();
        let (len, inverse) = (modulus.len(), hensel::limb_inverse(modulus[0]).wrapping_neg());
        (is_in_limbs && len <= UNROLLED_LIMBS).then(|| Unrolled { modulus: padded(modulus), len, inverse })
    }

    /// The result for the elements `a` and `b`.
    #[cfg_attr(not(compact), inline(always))]
    pub fn call<const OP: Operation>(&self, a: &Inline, b: &Inline) -> Inline {
        macro_rules! table {
            ($($len:literal)*) => { &[$(Unrolled::apply_in::<OP, $len>),*] };
        }
        let table: &[fn(&Self, &Inline, &Inline) -> Inline; UNROLLED_LIMBS] = table!(1 2 3 4 5 6 7 8);
        table[(self.len - 1) % UNROLLED_LIMBS](self, a, b)
    }

    fn apply_in<const OP: Operation, const LEN: usize>(&self, a: &Inline, b: &Inline) -> Inline {
        padded(&match OP {
            SUM => registers::sum::<LEN>(array(a), array(b), array(&self.modulus)),
            DIFFERENCE => registers::difference::<LEN>(array(a), array(b), array(&self.modulus)),
            PRODUCT => montgomery::product::<LEN, false>(a, b, &self.modulus, self.inverse),
            _ => montgomery::product::<LEN, true>(a, a, &self.modulus, self.inverse),
        })
    }
}

/// The fastest way to one operation of a [`Ring`](super::Ring).
#[derive(Clone)]
#[repr(usize)]
pub enum Short {
    /// An odd word, which a power of two of up to a word may go with.
    Word(Registers<1>),
    /// An odd modulus of two words.
    Double(Registers<2>),
    Unrolled(Unrolled),
    None,
}
