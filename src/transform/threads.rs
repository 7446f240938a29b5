//! Work for all cores, with feature `rayon`. Without it, the same calls run their parts in turn.
//!
//! The caller works through the parts itself, and idle threads of the current pool join in. It waits only for parts that
//! have begun, and runs no other job meanwhile. So it does not matter what the caller holds, what the pool is waiting
//! for, or whether the pool has any threads at all.

/// The limbs from which a piece of work repays handing it to another thread.
const SHARE_FROM: usize = 1 << 14;

/// How many threads should share a job on `limbs` limbs. A small job does not even start the pool.
#[inline]
pub fn workers_for(limbs: usize) -> usize {
    match limbs / SHARE_FROM {
        #[cfg(feature = "rayon")]
        pieces @ 2.. => pieces.min(pool::threads()),
        _ => 1,
    }
}

/// Calls `work` on each of `parts`, at the same time if there are several `workers`.
#[inline]
pub fn for_each<T: Send>(workers: usize, parts: impl IntoIterator<Item = T>, work: impl Fn(T) + Sync) {
    match workers {
        #[cfg(feature = "rayon")]
        2.. => {
            let parts = std::sync::Mutex::new(parts.into_iter().collect::<alloc::vec::Vec<_>>().into_iter());
            let next = || parts.lock().expect("taking a part does not panic").next();
            pool::share(workers, &|| core::iter::from_fn(next).for_each(&work));
        }
        _ => parts.into_iter().for_each(work),
    }
}

#[cfg(feature = "rayon")]
mod pool {
    use crate::kernel::{Offer, rounding, sync::Once};
    use core::error::Error;

    /// The threads of the current pool, or one if it cannot start or was left behind by a fork.
    pub fn threads() -> usize {
        /// The process in which the global pool has threads, if any.
        static OWNER: Once<Option<u32>> = Once::new();
        let process = if cfg!(unix) { std::process::id() } else { 0 };
        let start = || {
            // Only a failure to start threads has a source. WebAssembly's pool falls back on the caller by itself.
            let error = (!cfg!(target_family = "wasm")).then(|| rayon::ThreadPoolBuilder::new().build_global().err());
            error.flatten().is_none_or(|error| error.source().is_none()).then_some(process)
        };
        static STARTING: std::sync::Mutex<()> = std::sync::Mutex::new(());
        let owner = || {
            OWNER.get().copied().unwrap_or_else(|| {
                // A second attempt would take a failed start for a pool that exists.
                let _one_at_a_time = STARTING.lock();
                *OWNER.get_or_init(start)
            })
        };
        if rayon::current_thread_index().is_some() || owner() == Some(process) {
            rayon::current_num_threads()
        } else {
            1
        }
    }

    /// Runs `work` here, and on those of `workers - 1` other threads that come to it before it is done.
    pub fn share(workers: usize, work: &(dyn Fn() + Sync)) {
        let help = || {
            rounding::to_nearest(work);
            // Otherwise one calling thread would leave scratch behind on every thread of the pool.
            crate::transform::workspace::release();
        };
        Offer::during(&help, |offer| {
            for offer in core::iter::repeat_n(offer.clone(), workers - 1) {
                rayon::spawn(move || offer.help());
            }
            work();
        });
    }
}
