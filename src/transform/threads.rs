//! Work for all cores, with feature `rayon`. Without it, the same calls run their parts in turn.
//!
//! The caller works through the parts itself, and idle threads of the current pool join in. It waits only for parts that
//! have begun, and runs no other job meanwhile. So it does not matter what the caller holds, what the pool is waiting
//! for, or whether the pool has any threads at all.

/// How many threads should share a job on `limbs` limbs. A small job does not even start the pool.
#[inline]
pub fn workers_for(limbs: usize) -> usize {
    match if cfg!(feature = "rayon") { limbs / crate::profile::current().threads.share_from } else { 1 } {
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
    use crate::system::{Offer, rounding, sync::Once};
    use core::error::Error;
    use std::sync::OnceLock;

    /// The threads of the current pool, or one if it cannot start or was left behind by a fork.
    pub fn threads() -> usize {
        /// The process that first wanted the global pool. No other waits for the start, which a fork may have cut off.
        static OWNER: Once<u32> = Once::new();
        static HAS_THREADS: OnceLock<bool> = OnceLock::new();
        let process = if cfg!(unix) { std::process::id() } else { 0 };
        if rayon::current_thread_index().is_some()
            || *OWNER.get_or_init(|| process) == process && *HAS_THREADS.get_or_init(start)
        {
            rayon::current_num_threads()
        } else {
            1
        }
    }

    /// Starts the global pool unless the program has, and tells whether it is there.
    fn start() -> bool {
        // WebAssembly's pool falls back on the caller by itself.
        cfg!(target_family = "wasm")
            || has_room()
                && match rayon::ThreadPoolBuilder::new().build_global() {
                    Ok(()) => true,
                    // Only a failure to start threads has a source.
                    Err(error) if error.source().is_some() => false,
                    // The program has tried. If that failed, rayon tells only by a panic.
                    Err(_) => std::panic::catch_unwind(rayon::current_num_threads).is_ok(),
                }
    }

    /// Whether the pool would take at most a quarter of any cap that `ulimit -v` or `-d` has put on memory.
    ///
    /// Even a start that fails keeps what its first threads took, and the work would then abort for the lack of it.
    fn has_room() -> bool {
        /// A stack, and the addresses that glibc reserves for a thread's heap.
        const THREAD_BYTES: u64 = (2 + 64) << 20;
        let limits = cfg!(target_os = "linux").then(|| std::fs::read_to_string("/proc/self/limits").ok()).flatten();
        let cap = |name| limits.as_ref()?.split_once(name)?.1.split_whitespace().next()?.parse::<u64>().ok();
        ["Max address space", "Max data size"].into_iter().filter_map(cap).all(|cap| {
            let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
            let threads = asked.or_else(|| std::thread::available_parallelism().ok());
            threads.map_or(1, |count| count.get() as u64) <= cap / 4 / THREAD_BYTES
        })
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
