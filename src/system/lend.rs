//! Lending borrowed work to threads that may come to it late, or never.

use alloc::{boxed::Box, sync::Arc};
use core::any::Any;
use core::panic::AssertUnwindSafe;
use std::panic::{catch_unwind, resume_unwind};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// Work that any thread may join for as long as it is on offer.
#[derive(Clone)]
pub struct Offer(Arc<(Mutex<State>, Condvar)>);

struct State {
    /// Its true lifetime is that of the call to [`Offer::during`], which takes it back.
    work: Option<&'static (dyn Fn() + Sync)>,
    /// The threads that have joined and not yet left.
    helpers: usize,
    panic: Option<Box<dyn Any + Send>>,
}

impl Offer {
    /// Offers `work` while `own_part` runs, and then waits for those that have joined it. A panic of theirs is resumed.
    pub fn during(work: &(dyn Fn() + Sync), own_part: impl FnOnce(&Offer)) {
        // SAFETY: `help` uses the reference only while it counts as a helper, and becomes one only while the reference
        // is there. Below, that is taken away and the count runs out before this function returns or unwinds.
        let work = unsafe { core::mem::transmute::<&(dyn Fn() + Sync), &'static (dyn Fn() + Sync)>(work) };
        let offer = Offer(Arc::new((Mutex::new(State { work: Some(work), helpers: 0, panic: None }), Condvar::new())));
        let own_panic = catch_unwind(AssertUnwindSafe(|| own_part(&offer))).err();
        let mut state = offer.state();
        state.work = None;
        while state.helpers > 0 {
            state = offer.0.1.wait(state).unwrap_or_else(PoisonError::into_inner);
        }
        let panic = own_panic.or(state.panic.take());
        drop(state);
        if let Some(panic) = panic {
            resume_unwind(panic);
        }
    }

    /// Runs the work, unless the offer has ended.
    pub fn help(&self) {
        let mut state = self.state();
        let Some(work) = state.work else { return };
        state.helpers += 1;
        drop(state);
        let panic = catch_unwind(AssertUnwindSafe(work)).err();
        let mut state = self.state();
        state.helpers -= 1;
        self.0.1.notify_one();
        state.panic = state.panic.take().or(panic);
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use core::sync::atomic::{AtomicUsize, Ordering::SeqCst};
    use std::{sync::Barrier, thread};

    #[test]
    fn a_helper_that_has_begun_is_waited_for_and_a_late_one_does_nothing() {
        let (begun, finished, mut kept) = (Barrier::new(2), AtomicUsize::new(0), None);
        let work = || {
            begun.wait();
            (0..1000).for_each(|_| thread::yield_now());
            finished.fetch_add(1, SeqCst);
        };
        Offer::during(&work, |offer| {
            let (early, late) = (offer.clone(), offer.clone());
            thread::spawn(move || early.help());
            kept = Some(late);
            begun.wait();
        });
        assert_eq!(finished.load(SeqCst), 1);
        kept.unwrap().help();
        assert_eq!(finished.load(SeqCst), 1);
    }

    #[test]
    #[should_panic = "in a helper"]
    fn a_helpers_panic_reaches_the_caller() {
        Offer::during(&|| panic!("in a helper"), |offer| thread::scope(|scope| drop(scope.spawn(|| offer.help()))));
    }
}
