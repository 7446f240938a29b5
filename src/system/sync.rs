//! Values that threads share, on targets with compare-and-swap and on those without.

use alloc::boxed::Box;
use core::sync::atomic::{AtomicPtr, Ordering};

#[cfg(not(target_has_atomic = "ptr"))]
use {alloc::boxed::Box as Pointer, load_store::OnceBox};
#[cfg(target_has_atomic = "ptr")]
use {alloc::sync::Arc as Pointer, once_cell::race::OnceBox};

/// A value on the heap that its clones share. Without compare-and-swap there is no count to keep, so they copy it.
pub type Shared<T> = Pointer<T>;

/// A value that is computed on first use. No thread waits for another, so each thread in a race may compute it.
#[derive(Clone)]
pub struct Once<T>(OnceBox<T>);

impl<T> Once<T> {
    pub const fn new() -> Once<T> {
        Once(OnceBox::new())
    }

    /// The value, if it has been computed.
    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.0.get()
    }

    /// The value, from `compute` if there is none yet.
    #[inline]
    pub fn get_or_init(&self, compute: impl FnOnce() -> T) -> &T {
        self.get().unwrap_or_else(|| self.init(compute))
    }

    #[cold]
    fn init(&self, compute: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(|| Box::new(compute()))
    }
}

/// One of some constants, which is chosen on first use. Each thread in a race chooses, and all must choose the same.
pub struct Chosen<T>(AtomicPtr<T>);

impl<T: Sync> Chosen<T> {
    pub const fn new() -> Chosen<T> {
        Chosen(AtomicPtr::new(core::ptr::null_mut()))
    }

    #[inline(always)]
    pub fn get_or(&self, choose: fn() -> &'static T) -> &'static T {
        // SAFETY: the pointer is null or came from a shared reference that lives forever, and the load pairs with its store.
        unsafe { self.0.load(Ordering::Acquire).as_ref() }.unwrap_or_else(|| self.choose(choose))
    }

    /// A C function cannot unwind, so the many callers need no code for that.
    #[cold]
    #[inline(never)]
    #[allow(improper_ctypes_definitions, reason = "only Rust calls it")]
    extern "C" fn choose(&self, choose: fn() -> &'static T) -> &'static T {
        let chosen = choose();
        self.0.store(core::ptr::from_ref(chosen).cast_mut(), Ordering::Release);
        chosen
    }
}

#[cfg(any(not(target_has_atomic = "ptr"), test))]
mod load_store {
    use alloc::boxed::Box;
    use core::marker::PhantomData;
    use core::ptr;
    use core::sync::atomic::{AtomicPtr, Ordering};

    /// once_cell's `OnceBox` from loads and stores alone. In a race, a later value may replace an earlier one, which
    /// then leaks, so that references to it stay valid.
    pub struct OnceBox<T> {
        /// Null, or from `Box::into_raw`. Only `drop` frees it.
        value: AtomicPtr<T>,
        owns: PhantomData<Box<T>>,
    }

    // SAFETY: a shared cell lends its value to other threads, and may take one that another thread made.
    unsafe impl<T: Send + Sync> Sync for OnceBox<T> {}

    impl<T> OnceBox<T> {
        pub const fn new() -> OnceBox<T> {
            OnceBox { value: AtomicPtr::new(ptr::null_mut()), owns: PhantomData }
        }

        pub fn get(&self) -> Option<&T> {
            // SAFETY: the load pairs with the store that published the value, and the value outlives `&self`.
            unsafe { self.value.load(Ordering::Acquire).as_ref() }
        }

        pub fn get_or_init(&self, compute: impl FnOnce() -> Box<T>) -> &T {
            self.get().unwrap_or_else(|| {
                let value = compute();
                // A second look leaves a race only the few instructions before the store.
                self.get().unwrap_or_else(|| {
                    let value = Box::into_raw(value);
                    self.value.store(value, Ordering::Release);
                    // SAFETY: the value outlives `&self`, whether or not another replaces it.
                    unsafe { &*value }
                })
            })
        }
    }

    impl<T: Clone> Clone for OnceBox<T> {
        fn clone(&self) -> OnceBox<T> {
            let value = self.get().map_or(ptr::null_mut(), |value| Box::into_raw(Box::new(value.clone())));
            OnceBox { value: AtomicPtr::new(value), owns: PhantomData }
        }
    }

    impl<T> Drop for OnceBox<T> {
        fn drop(&mut self) {
            let value = *self.value.get_mut();
            if !value.is_null() {
                // SAFETY: it came from `Box::into_raw`, and `&mut self` shows that no reference to it is left.
                drop(unsafe { Box::from_raw(value) });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::{rc::Rc, vec, vec::Vec};
    use core::panic::{RefUnwindSafe, UnwindSafe};
    use std::{sync::Barrier, thread};

    #[test]
    fn shared_values_cross_threads_and_panics() {
        fn crosses<T: Clone + Send + Sync + UnwindSafe + RefUnwindSafe>(_: &T) {}
        let shared = Shared::new(Once::new());
        crosses(&shared);
        crosses(&load_store::OnceBox::<u8>::new());
        assert_eq!((shared.get(), shared.get_or_init(|| 1), shared.clone().get_or_init(|| 2)), (None, &1, &1));
    }

    /// The same tests for once_cell's cell and for ours.
    macro_rules! cell_tests {
        ($name:ident, $cell:ty) => {
            mod $name {
                use super::*;

                #[test]
                fn the_first_value_stays_and_each_is_dropped_once() {
                    let (cell, first, late) = (<$cell>::new(), Rc::new(1), Rc::new(2));
                    assert!(cell.clone().get().is_none());
                    let kept = cell.get_or_init(|| {
                        cell.get_or_init(|| Box::new(first.clone()));
                        Box::new(late.clone())
                    });
                    let copy = cell.clone();
                    assert_eq!((kept, copy.get_or_init(|| unreachable!())), (&first, &first));
                    assert_eq!([&first, &late].map(Rc::strong_count), [3, 1]);
                    drop((cell, copy));
                    assert_eq!(Rc::strong_count(&first), 1);
                }

                #[test]
                fn every_thread_in_a_race_gets_a_whole_value() {
                    let (cells, start) = ((0..1000).map(|_| <$cell>::new()).collect::<Vec<_>>(), Barrier::new(4));
                    let run = || {
                        start.wait();
                        let values: Vec<_> = cells.iter().map(|c| c.get_or_init(|| Box::new(vec![7; 9]))).collect();
                        assert!(values.iter().all(|value| **value == [7; 9]));
                    };
                    thread::scope(|scope| (0..4).for_each(|_| drop(scope.spawn(run))));
                }
            }
        };
    }

    cell_tests!(compare_and_swap, OnceBox<_>);
    cell_tests!(load_and_store, load_store::OnceBox<_>);
}
