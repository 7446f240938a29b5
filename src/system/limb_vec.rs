//! A vector of limbs that keeps up to two of them inline.

use super::spares::{self, Buffer};
use super::{LIMB_BITS, Limb};
use Storage::{Empty, Heap, One, Two};
use alloc::{borrow::ToOwned, boxed::Box, vec::Vec};
use core::ops::{Deref, DerefMut};

/// A growable vector of limbs that allocates only above [`LimbVec::INLINE`] limbs.
///
/// It has no `Drop` of its own, so a reference to an inline constant lives for `'static`.
pub struct LimbVec(Storage);

/// The variant is kept among the values that a `Vec`'s capacity cannot have, and so is that of an `Option` around it.
///
/// The inline variants differ only in their length, so the compiler needs no branch between them. Their unused limbs
/// are zero.
enum Storage {
    Empty([Limb; LimbVec::INLINE]),
    One([Limb; LimbVec::INLINE]),
    Two([Limb; LimbVec::INLINE]),
    Heap(Buffer),
}

impl LimbVec {
    /// The most limbs that are held without allocating.
    pub const INLINE: usize = 2;

    /// No limbs. Like [`ONE`](Self::ONE) it is a literal: what a `const fn` returns might need dropping.
    pub const ZERO: LimbVec = LimbVec(Empty([0, 0]));

    /// The one limb 1.
    pub const ONE: LimbVec = LimbVec(One([1, 0]));

    /// The limbs of `value`, with no zero at the top.
    #[inline]
    pub const fn from_u128(value: u128) -> LimbVec {
        LimbVec::trimmed([value as Limb, (value >> LIMB_BITS) as Limb])
    }

    /// `limbs`, without the zeros at their top.
    #[inline]
    const fn trimmed(limbs: [Limb; Self::INLINE]) -> LimbVec {
        LimbVec(match limbs {
            [0, 0] => Empty(limbs),
            [_, 0] => One(limbs),
            _ => Two(limbs),
        })
    }

    /// The lowest `len` of two limbs.
    #[inline]
    fn inline([low, high]: [Limb; Self::INLINE], len: usize) -> LimbVec {
        LimbVec(match len {
            0 => Empty([0, 0]),
            1 => One([low, 0]),
            _ => Two([low, high]),
        })
    }

    /// The value of `limbs`, if there are at most two. It does not branch between one and two.
    #[cfg_attr(not(compact), inline(always))]
    pub fn small_value(limbs: &[Limb]) -> Option<u128> {
        match limbs.len() {
            len @ 1..=2 => Some(u128::from(limbs[len - 1] & (1 - len as i64) as Limb) << 64 | u128::from(limbs[0])),
            0 => Some(0),
            _ => None,
        }
    }

    /// The value of the limbs, if there are at most two.
    #[cfg_attr(not(compact), inline(always))]
    pub fn value(&self) -> Option<u128> {
        if let Heap(Buffer(vec)) = &self.0 { LimbVec::small_value(vec) } else { self.inline_value() }
    }

    /// The limb, if there is just one and it is inline.
    #[inline(always)]
    pub fn inline_limb(&self) -> Option<Limb> {
        if let One([limb, _]) = self.0 { Some(limb) } else { None }
    }

    /// The value of the limbs, if they are inline.
    #[inline(always)]
    pub fn inline_value(&self) -> Option<u128> {
        match self.0 {
            Heap(_) => None,
            Empty([low, high]) | One([low, high]) | Two([low, high]) => Some(u128::from(high) << 64 | u128::from(low)),
        }
    }

    /// `self`, moved a word at a time.
    ///
    /// A plain move copies with wide loads, which stall if the words were just written one by one. That would cost an
    /// operator on an owned value several times its arithmetic.
    #[inline(always)]
    pub fn moved(self) -> LimbVec {
        #[cfg(target_pointer_width = "64")]
        // SAFETY: these words may hold any bytes, pointers included, and they are put back as they were.
        unsafe {
            use core::mem::{MaybeUninit, transmute};
            let [first, second, third] = transmute::<LimbVec, [MaybeUninit<u64>; 3]>(self);
            transmute::<[MaybeUninit<u64>; 3], LimbVec>([first, second, third])
        }
        #[cfg(not(target_pointer_width = "64"))]
        self
    }

    /// An empty vector with room for `capacity` limbs.
    #[inline]
    pub fn with_capacity(capacity: usize) -> LimbVec {
        if capacity <= Self::INLINE { LimbVec::ZERO } else { spares::with_capacity(capacity).into() }
    }

    /// A vector of `len` zeros.
    pub fn zeroed(len: usize) -> LimbVec {
        let mut limbs = LimbVec::with_capacity(len);
        limbs.resize(len);
        limbs
    }

    /// A vector of `len` limbs, which may hold any old values, for a result that writes them all.
    #[cfg_attr(not(compact), inline(always))]
    pub fn for_overwrite(len: usize) -> LimbVec {
        if len <= Self::INLINE {
            LimbVec::inline([0, 0], len)
        } else {
            spares::boxed_for_overwrite(len).into_vec().into()
        }
    }

    /// A copy of `limbs`.
    #[cfg_attr(not(compact), inline(always))]
    pub fn from_slice(limbs: &[Limb]) -> LimbVec {
        match LimbVec::small_value(limbs) {
            Some(value) => LimbVec::inline([value as Limb, (value >> LIMB_BITS) as Limb], limbs.len()),
            None => copy(limbs).into_vec().into(),
        }
    }

    /// The limbs that fit without allocating again.
    #[inline]
    pub fn capacity(&self) -> usize {
        if let Heap(Buffer(vec)) = &self.0 { vec.capacity() } else { Self::INLINE }
    }

    /// Makes room for `additional` more limbs.
    #[inline]
    pub fn reserve(&mut self, additional: usize) {
        if additional > self.capacity() - self.len() {
            self.grow(additional);
        }
    }

    #[cold]
    fn grow(&mut self, additional: usize) {
        if let Heap(Buffer(vec)) = &mut self.0 {
            return vec.reserve(additional);
        }
        let mut vec = Vec::with_capacity(self.len().saturating_add(additional).max(2 * Self::INLINE));
        vec.extend_from_slice(self);
        self.0 = Heap(Buffer(vec));
    }

    /// Cuts the vector to `len` limbs, or pads it with zeros.
    pub fn resize(&mut self, len: usize) {
        self.reserve(len.saturating_sub(self.len()));
        match self.0 {
            Heap(Buffer(ref mut vec)) => vec.resize(len, 0),
            Empty(limbs) | One(limbs) | Two(limbs) => *self = LimbVec::inline(limbs, len),
        }
    }

    /// Gives the vector `len` limbs, which may hold any old values, in the buffer that it has if that is large enough.
    #[inline]
    pub fn overwrite(&mut self, len: usize) -> &mut [Limb] {
        match &mut self.0 {
            // SAFETY: the buffer has room for `len` limbs, and those that it did not have are written here.
            Heap(Buffer(vec)) if (1..=vec.capacity()).contains(&len) => unsafe {
                spares::clear_tail(vec.as_mut_ptr(), vec.len(), len);
                vec.set_len(len);
            },
            _ => self.resize(len),
        }
        self
    }

    /// Replaces the limbs with those of `value`, with no zero at the top, and keeps the buffer.
    #[inline]
    pub fn assign_u128(&mut self, value: u128) {
        match &mut self.0 {
            Heap(Buffer(vec)) if vec.capacity() >= Self::INLINE => {
                vec.clear();
                vec.extend_from_slice(&[value as Limb, (value >> LIMB_BITS) as Limb]);
                vec.truncate(LimbVec::from_u128(value).len());
            }
            _ => *self = LimbVec::from_u128(value),
        }
    }

    /// The limbs, if they are on the heap.
    #[inline]
    pub fn heap_mut(&mut self) -> Option<&mut Vec<Limb>> {
        if let Heap(Buffer(vec)) = &mut self.0 { Some(vec) } else { None }
    }

    /// Appends `limbs`.
    pub fn extend_from_slice(&mut self, limbs: &[Limb]) {
        self.reserve(limbs.len());
        match &mut self.0 {
            Heap(Buffer(vec)) => vec.extend_from_slice(limbs),
            _ => limbs.iter().for_each(|&limb| self.push(limb)),
        }
    }

    /// Appends one limb.
    #[inline]
    pub fn push(&mut self, limb: Limb) {
        match &mut self.0 {
            Heap(Buffer(vec)) if vec.len() < vec.capacity() => vec.push(limb),
            _ => self.push_anywhere(limb),
        }
    }

    /// As [`push`](Self::push), also for limbs that are inline or have no room left.
    #[inline(never)]
    fn push_anywhere(&mut self, limb: Limb) {
        self.reserve(1);
        match self.0 {
            Heap(Buffer(ref mut vec)) => vec.push(limb),
            Empty(_) => self.0 = One([limb, 0]),
            One([low, _]) | Two([low, _]) => self.0 = Two([low, limb]),
        }
    }

    /// Keeps the lowest `len` limbs, or all if there are fewer.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        match self.0 {
            Heap(Buffer(ref mut vec)) => vec.truncate(len),
            Empty(limbs) | One(limbs) | Two(limbs) => *self = LimbVec::inline(limbs, len.min(self.len())),
        }
    }

    /// Drops the zeros at the top.
    #[inline]
    pub fn trim(&mut self) {
        match self.0 {
            Heap(Buffer(ref mut vec)) => vec.truncate(vec.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)),
            Empty(limbs) | One(limbs) | Two(limbs) => *self = LimbVec::trimmed(limbs),
        }
    }

    /// Drops the zeros at the top, and gives back a large buffer of which less than a quarter is then in use.
    #[inline]
    pub fn shrink(&mut self) {
        /// Spare limbs that are not worth a call to the allocator.
        const SLACK: usize = 64;
        self.trim();
        if let Heap(Buffer(vec)) = &self.0
            && vec.capacity() > 4 * vec.len() + SLACK
        {
            self.reallocate();
        }
    }

    #[cold]
    fn reallocate(&mut self) {
        *self = LimbVec::from_slice(self);
    }

    /// The limbs.
    #[inline]
    pub const fn as_slice(&self) -> &[Limb] {
        match &self.0 {
            Heap(Buffer(vec)) => vec.as_slice(),
            Empty(limbs) | One(limbs) | Two(limbs) => limbs.split_at(self.inline_len()).0,
        }
    }

    /// The length, if the limbs are inline.
    #[inline(always)]
    const fn inline_len(&self) -> usize {
        match self.0 {
            Empty(_) => 0,
            One(_) => 1,
            Two(_) | Heap(_) => 2,
        }
    }
}

#[inline(never)]
fn copy(limbs: &[Limb]) -> Box<[Limb]> {
    let mut copy = spares::with_capacity(limbs.len());
    copy.extend_from_slice(limbs);
    copy.into()
}

impl From<Vec<Limb>> for LimbVec {
    #[inline]
    fn from(vec: Vec<Limb>) -> LimbVec {
        LimbVec(Heap(Buffer(vec)))
    }
}

impl Default for LimbVec {
    #[inline]
    fn default() -> LimbVec {
        LimbVec::ZERO
    }
}

impl Clone for LimbVec {
    #[inline]
    fn clone(&self) -> LimbVec {
        match &self.0 {
            Heap(Buffer(vec)) => LimbVec::from_slice(vec),
            // SAFETY: an inline variant owns nothing. An arm for each would compile to a jump through a table.
            _ => unsafe { core::ptr::read(self) }.moved(),
        }
    }

    #[inline]
    fn clone_from(&mut self, source: &LimbVec) {
        match &mut self.0 {
            Heap(Buffer(vec)) => source.as_slice().clone_into(vec),
            _ => *self = source.clone(),
        }
    }
}

impl Deref for LimbVec {
    type Target = [Limb];

    #[inline]
    fn deref(&self) -> &[Limb] {
        self.as_slice()
    }
}

impl DerefMut for LimbVec {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Limb] {
        let len = self.len();
        match &mut self.0 {
            Heap(Buffer(vec)) => vec,
            Empty(limbs) | One(limbs) | Two(limbs) => &mut limbs[..len],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Operands;

    /// Checks the limbs, and that an inline vector has zeros past them.
    fn assert_holds(limbs: &LimbVec, model: &[Limb]) {
        assert_eq!((&**limbs, limbs.capacity() >= model.len()), (model, true));
        assert_eq!(limbs.value(), LimbVec::small_value(model));
        assert!(limbs.inline_limb().is_none_or(|limb| model == [limb]));
    }

    #[test]
    fn every_sequence_of_three_changes_agrees_with_a_vec() {
        type Change = fn(&mut LimbVec, &mut Vec<Limb>, &[Limb]);
        let changes: [Change; 15] = [
            |limbs, model, new| (_, *model) = (limbs.overwrite(new.len()).copy_from_slice(new), new.to_vec()),
            |limbs, model, _| (_, *model) = (limbs.shrink(), crate::limbs::trimmed(model).to_vec()),
            |limbs, model, new| {
                *model = new[new.len().saturating_sub(2)..].to_vec();
                limbs.assign_u128(LimbVec::small_value(model).unwrap());
            },
            |limbs, model, new| (_, _) = (limbs.resize(new.len()), model.resize(new.len(), 0)),
            |limbs, model, new| (_, _) = (limbs.truncate(new.len()), model.truncate(new.len())),
            |limbs, model, new| (_, _) = (limbs.extend_from_slice(new), model.extend_from_slice(new)),
            |limbs, model, new| (_, _) = (limbs.push(new.len() as Limb), model.push(new.len() as Limb)),
            |limbs, model, new| (_, _) = (limbs.fill(new.len() as Limb), model.fill(new.len() as Limb)),
            |limbs, model, new| (_, *model) = (limbs.clone_from(&LimbVec::from_slice(new)), new.to_vec()),
            |limbs, model, new| (*limbs, *model) = (new.to_vec().into(), new.to_vec()),
            |limbs, model, new| (*limbs, *model) = (LimbVec::zeroed(new.len()), alloc::vec![0; new.len()]),
            |limbs, model, _| (_, *model) = (limbs.trim(), crate::limbs::trimmed(model).to_vec()),
            |limbs, _, _| *limbs = limbs.clone().moved(),
            |limbs, model, new| {
                (*limbs, *model) = (LimbVec::for_overwrite(new.len()), new.to_vec());
                limbs.copy_from_slice(new);
            },
            |limbs, _, new| {
                limbs.reserve(new.len());
                assert!(limbs.capacity() >= limbs.len() + new.len());
            },
        ];
        let mut operands = Operands(1);
        let steps: Vec<_> = changes.iter().flat_map(|change| (0..4).map(move |len| (change, len))).collect();
        for sequence in 0..steps.len().pow(3) {
            let (mut limbs, mut model) = (LimbVec::default(), Vec::new());
            for place in 0..3 {
                let (change, len) = steps[sequence / steps.len().pow(place) % steps.len()];
                change(&mut limbs, &mut model, &operands.hard(len));
                assert_holds(&limbs, &model);
            }
        }
    }

    #[test]
    fn small_values_have_no_zero_at_the_top() {
        assert_holds(&LimbVec::ONE, &[1]);
        for (value, model) in [(0, &[][..]), (7, &[7]), (1 << 64, &[0, 1]), (u128::MAX, &[Limb::MAX; 2])] {
            assert_holds(&LimbVec::from_u128(value), model);
        }
    }

    #[cfg(feature = "zeroize")]
    #[test]
    fn zeroize_wipes_the_spare_capacity() {
        for len in [LimbVec::INLINE, 100] {
            let mut limbs = LimbVec::from_slice(&alloc::vec![Limb::MAX; len]);
            let start = limbs.as_ptr();
            limbs.truncate(1);
            zeroize::Zeroize::zeroize(&mut limbs);
            assert!(limbs.is_empty() && limbs.as_ptr() == start && limbs.capacity() >= len);
            if let Heap(Buffer(vec)) = &mut limbs.0 {
                // SAFETY: the buffer is the same, and these limbs were written when it was made.
                unsafe { vec.set_len(len) };
            }
            assert!(limbs.iter().all(|&limb| limb == 0) && limbs.inline_value().unwrap_or(0) == 0);
        }
    }
}
