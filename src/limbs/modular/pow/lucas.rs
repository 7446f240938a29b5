//! The Lucas sequence V(k) = x^k + x^-k, which needs only V(1), by one product and one square a bit:
//!
//! ```text
//! V(2k) = V(k)² - 2        V(2k + 1) = V(k)·V(k + 1) - V(1)        V(2k + 2) = V(k + 1)² - 2
//! ```

use super::bits_at;
use crate::limbs::bit_len;
use crate::limbs::modular::engine::{Engine, with_elements};
use crate::system::Limb;
use core::hint::select_unpredictable;

/// V(k) and V(k + 1), kept by the parity of their indices so that no step branches on its bit.
pub struct Neighbours<T> {
    odd: T,
    even: T,
    /// Whether k is odd.
    last_bit: bool,
    spare: T,
}

impl<T: AsMut<[Limb]>> Neighbours<T> {
    /// The terms at k = 0, from the elements for V(1) and 2, and one to spare.
    #[inline]
    pub fn new(first: T, two: T, spare: T) -> Self {
        Neighbours { odd: first, even: two, last_bit: false, spare }
    }

    /// Takes k to 2k + `bit`.
    #[inline(always)]
    pub fn step<E: Engine + ?Sized>(
        &mut self,
        engine: &E,
        bit: bool,
        [first, two]: [&[Limb]; 2],
        scratch: &mut [Limb],
    ) {
        let (odd, even, square) = (self.odd.as_mut(), self.even.as_mut(), self.spare.as_mut());
        // The term to square has the index k + bit.
        for ((square, &odd), &even) in square.iter_mut().zip(&*odd).zip(&*even) {
            *square = select_unpredictable(bit != self.last_bit, odd, even);
        }
        engine.mul_sub(odd, even, first, scratch);
        engine.square_sub(square, two, scratch);
        core::mem::swap(&mut self.even, &mut self.spare);
        self.last_bit = bit;
    }

    /// V(k) and V(k + 1).
    #[inline]
    pub fn terms(self) -> [T; 2] {
        if self.last_bit { [self.odd, self.even] } else { [self.even, self.odd] }
    }
}

/// Replaces `low`, which is V(1), with V(`k`), and writes V(`k` + 1) to `high`.
pub fn terms<E: Engine + ?Sized>(engine: &E, low: &mut [Limb], high: &mut [Limb], k: &[Limb]) {
    with_elements(engine, 5, |elements, scratch| {
        let mut elements = elements.chunks_exact_mut(engine.width());
        let [first, two, odd, even, spare] = [(); 5].map(|()| elements.next().expect("there are five"));
        first.copy_from_slice(low);
        odd.copy_from_slice(low);
        engine.enter(two, &[2]);
        even.copy_from_slice(two);
        let mut neighbours = Neighbours::new(odd, even, spare);
        for place in (0..bit_len(k)).rev() {
            neighbours.step(engine, bits_at(k, place, 1) == 1, [first, two], scratch);
        }
        let terms = neighbours.terms();
        low.copy_from_slice(terms[0]);
        high.copy_from_slice(terms[1]);
    });
}
