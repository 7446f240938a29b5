//! Scratch memory for the transforms, aligned to a cache line and kept between calls.

use crate::system::cache_line::{self, aligned};
use crate::system::{LimbVec, hints};

/// The most that one thread keeps between calls. The FFT's shared tables of roots take at most 36 MiB.
const KEPT_BYTES: usize = 34 << 20;

#[cfg(feature = "std")]
std::thread_local!(static KEPT: core::cell::Cell<LimbVec> = const { core::cell::Cell::new(LimbVec::from_u128(0)) });

/// Calls `work` with `len` aligned words, which may hold any old values. A nested call gets memory of its own.
#[inline]
pub fn with_words<R>(len: usize, work: impl FnOnce(&mut [u64]) -> R) -> R {
    let mut buffer = take();
    if buffer.len() < len + cache_line::WORDS {
        drop(buffer);
        buffer = LimbVec::for_overwrite(len + cache_line::WORDS);
        hints::prefer_huge_pages(&mut buffer);
    }
    let result = work(aligned(&mut buffer, len));
    if size_of_val(&buffer[..]) <= KEPT_BYTES {
        keep(buffer);
    }
    result
}

/// Frees what this thread has kept.
#[cfg(feature = "rayon")]
pub fn release() {
    drop(take());
}

#[inline]
fn take() -> LimbVec {
    #[cfg(feature = "std")]
    return KEPT.try_with(|kept| kept.take()).unwrap_or_default();
    #[cfg(not(feature = "std"))]
    LimbVec::default()
}

#[inline]
fn keep(_buffer: LimbVec) {
    // A thread that is shutting down has nowhere to keep it.
    #[cfg(feature = "std")]
    let _ = KEPT.try_with(|kept| kept.set(_buffer));
}
