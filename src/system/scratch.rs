//! Working space for the length of one call.

use super::{Limb, spares};
use alloc::boxed::Box;
use near::Near;

/// Calls `work` with `len` limbs that hold zeros, or what an earlier call left there.
///
/// With debug assertions they hold a pattern, so that a test catches a result that depends on them.
#[cfg_attr(not(compact), inline(always))]
pub fn with_scratch<R>(len: usize, work: impl FnOnce(&mut [Limb]) -> R) -> R {
    let (mut near, mut heap) = (Near::NEW, None);
    let limbs = near.take(len).unwrap_or_else(|| heap.insert(on_the_heap(len)));
    spares::spoil(limbs);
    work(limbs)
}

#[inline(never)]
fn on_the_heap(len: usize) -> Box<[Limb]> {
    spares::boxed_for_overwrite(len)
}

/// Each thread has 8 KiB that start as zeros, and that nested calls share like a stack.
#[cfg(all(feature = "std", not(compact)))]
mod near {
    use super::Limb;
    use core::cell::{Cell, UnsafeCell};

    /// The count of limbs that are lent out from the start, and all the limbs.
    type Limbs = (Cell<usize>, UnsafeCell<[Limb; LEN]>);
    const LEN: usize = 1024;
    std::thread_local!(static LIMBS: Limbs = const { (Cell::new(0), UnsafeCell::new([0; LEN])) });

    /// Where a loan starts and ends. Only the topmost is given back: coroutines may end theirs out of order.
    pub(super) struct Near(usize, usize);

    impl Near {
        pub(super) const NEW: Near = Near(0, 0);

        #[inline(always)]
        pub(super) fn take(&mut self, len: usize) -> Option<&mut [Limb]> {
            let lend = |(lent, limbs): &Limbs| {
                let start = Some(lent.get()).filter(|start| len <= LEN - start)?;
                (self.0, self.1) = (lent.replace(start + len), start + len);
                // SAFETY: these limbs are within the array, which has been written and outlives this thread's calls.
                // They count as lent until `self` is dropped.
                Some(unsafe { core::slice::from_raw_parts_mut(limbs.get().cast::<Limb>().add(start), len) })
            };
            LIMBS.try_with(lend).ok()?
        }
    }

    impl Drop for Near {
        #[inline(always)]
        fn drop(&mut self) {
            let _ended = LIMBS.try_with(|(lent, _)| (lent.get() == self.1).then(|| lent.set(self.0)));
        }
    }
}

/// The limbs are on the stack, and are cleared. A frame of less than a page needs no probe.
#[cfg(any(not(feature = "std"), compact))]
mod near {
    use crate::system::Limb;
    use core::mem::MaybeUninit;

    pub(super) struct Near([MaybeUninit<Limb>; 448]);

    impl Near {
        pub(super) const NEW: Near = Near([MaybeUninit::uninit(); _]);

        #[inline]
        pub(super) fn take(&mut self, len: usize) -> Option<&mut [Limb]> {
            let start = self.0.get_mut(..len)?.as_mut_ptr();
            // SAFETY: there is room for `len` limbs, and they are cleared before they are lent.
            unsafe {
                start.write_bytes(0, len);
                Some(core::slice::from_raw_parts_mut(start.cast(), len))
            }
        }
    }
}

/// The bytes of `words`, as they lie in memory.
#[inline(always)]
pub fn bytes_of(words: &mut [u64]) -> &mut [u8] {
    // SAFETY: the slice covers the same memory, and any bytes are valid both as `u8` and as words.
    unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), size_of_val(words)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_nests(lens: &[usize]) {
        let [len, inner @ ..] = lens else { return };
        with_scratch(*len, |scratch| {
            scratch.fill(inner.len() as Limb);
            assert_nests(inner);
            assert!(scratch.len() == *len && scratch.iter().all(|&limb| limb == inner.len() as Limb));
        });
    }

    #[test]
    fn nested_calls_have_limbs_of_their_own_and_a_panic_gives_them_back() {
        let place = || with_scratch(1, |scratch| scratch.as_ptr().addr());
        let before = place();
        (0..1100).for_each(|len| assert_nests(&[len, 1, 1024_usize.saturating_sub(len), 0, 500]));
        assert!(std::panic::catch_unwind(|| with_scratch(9, |_| panic!("in the work"))).is_err());
        assert_eq!(place(), before);
        let (mut early, mut late) = (Box::new(Near::NEW), Near::NEW);
        let live = early.take(4).and(late.take(4)).unwrap().as_ptr_range();
        drop(early);
        with_scratch(8, |scratch| assert!(!scratch.as_ptr_range().contains(&live.start)));
    }
}
