//! The Jacobi symbol, from the quotients of Euclid's algorithm modulo four.
//!
//! The symbol is kept as ±(a / b) or ±(b / a), over an odd denominator. Subtracting the denominator from the numerator
//! changes nothing. Before the denominator itself is reduced, an odd numerator changes places with it by reciprocity.
//! An even numerator e stays, since (e / d) = (e / d - e) unless e ≡ 2 and d ≡ 3 (mod 4), when the sign changes.

use super::pair::Pair;
use super::{Observer, lehmer, shorten_by_halves, shorten_by_limbs};
use crate::limbs::{div::remainder, owned::shr};
use crate::profile;
use crate::system::{LIMB_BITS, Limb};

/// The Jacobi symbol (a / n) for an odd `n`: -1, 0 or 1.
#[inline]
pub fn jacobi(a: &[Limb], n: &[Limb]) -> i8 {
    let Some(zeros) = a.iter().position(|&limb| limb != 0) else { return (n == [1]).into() };
    if a.len() > n.len() {
        return jacobi(&remainder(a, n), n);
    }
    if a.len() < n.len() {
        let twos = zeros as u64 * LIMB_BITS as u64 + u64::from(a[zeros].trailing_zeros());
        let odd = shr(a, twos);
        let negative = (twos % 2 == 1 && matches!(n[0] % 8, 3 | 5)) != (odd[0] & n[0] & 2 != 0);
        return sign(negative) * jacobi(n, &odd);
    }
    let mut state = State::new([a[0] as u8, n[0] as u8], 1, false);
    let mut pair = Pair::from_slices(a, n);
    shorten_by_halves(&mut pair, profile::current().gcd.gcd, &mut state, &mut drop);
    shorten_by_limbs(&mut pair, 1, &mut [], &mut state);
    // With a one on either side, what is left of the symbol is its sign.
    let coprime = match pair.numbers() {
        [&[a], &[b]] => lehmer::euclid(a, b, 1, &mut state).smaller == 1,
        [[], gcd] | [gcd, _] => gcd == [1],
    };
    if coprime { sign(state.is_negative()) } else { 0 }
}

fn sign(negative: bool) -> i8 {
    if negative { -1 } else { 1 }
}

/// From the lowest bit: both numbers modulo four, the index of the denominator, and the sign.
#[derive(Clone, Copy)]
struct State(u8);

impl State {
    const COUNT: usize = 64;

    const fn new(residues: [u8; 2], denominator: usize, negative: bool) -> State {
        State((residues[0] % 4) | (residues[1] % 4) << 2 | (denominator as u8) << 4 | (negative as u8) << 5)
    }

    const fn is_negative(self) -> bool {
        self.0 >> 5 != 0
    }

    /// The state after one subtraction from the number at `index`.
    const fn after_subtraction(self, index: usize) -> State {
        let (mut residues, mut denominator) = ([self.0 % 4, (self.0 >> 2) % 4], (self.0 >> 4) as usize % 2);
        let (reduced, other) = (residues[index], residues[1 - index]);
        let flips = denominator == index && reduced == 3 && other >= 2;
        if other % 2 == 1 {
            denominator = 1 - index;
        }
        residues[index] = reduced.wrapping_sub(other);
        State::new(residues, denominator, self.is_negative() != flips)
    }
}

/// The next state, by the number that is reduced, the quotient modulo four, and the state.
///
/// Four more subtractions restore the residues and the sign. They may turn the symbol over, which keeps its value.
static TRANSITIONS: [[[State; State::COUNT]; 4]; 2] = {
    let mut table = [[[State(0); State::COUNT]; 4]; 2];
    let mut entry = 0;
    while entry < 2 * State::COUNT {
        let (index, start) = (entry / State::COUNT, entry % State::COUNT);
        let (mut state, mut quotient) = (State(start as u8), 0);
        while quotient < 4 {
            table[index][quotient][start] = state;
            state = state.after_subtraction(index);
            quotient += 1;
        }
        entry += 1;
    }
    table
};

impl Observer for State {
    #[inline(always)]
    fn subtracted(&mut self, from_second: bool, quotient: Limb) {
        *self = TRANSITIONS[usize::from(from_second)][(quotient % 4) as usize][usize::from(self.0)];
    }
}
