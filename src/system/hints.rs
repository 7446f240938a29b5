//! Hints about memory that is about to be used. They change no value, so their twin is to do nothing.

use super::{cache_line, host};

/// Aligns the frame of the function that this is inlined into to a cache line.
///
/// The compiler otherwise spills vectors to slots that straddle lines, and for some callers' depths a page, which makes
/// a whole transform a fifth slower.
#[inline(always)]
pub fn align_stack() {
    core::hint::black_box(&mut core::mem::MaybeUninit::<cache_line::Aligned<u8>>::uninit());
}

/// Starts loading as many words as `words` has, but `distance` words further on, whether or not they exist.
#[inline(always)]
pub fn prefetch_ahead(words: &[u64], distance: usize) {
    for line in words.chunks_exact(cache_line::WORDS) {
        host::prefetch(line.as_ptr().wrapping_add(distance));
    }
}

/// Asks for huge pages behind `_values`, all of which will be written: one fault then maps 2 MiB in place of 4 KiB.
#[inline]
pub fn prefer_huge_pages<T>(_values: &mut [T]) {
    if host::HAS_HUGE_PAGES {
        #[cfg(all(feature = "std", target_os = "linux", not(miri)))]
        {
            use core::ffi::{c_int, c_void};
            unsafe extern "C" {
                fn madvise(address: *mut c_void, len: usize, advice: c_int) -> c_int;
            }
            const MADV_HUGEPAGE: c_int = 14;
            const PAGE: usize = 2 << 20;

            let skip = _values.as_ptr().addr().wrapping_neg() % PAGE;
            let len = size_of_val(_values).saturating_sub(skip) / PAGE * PAGE;
            if len != 0 {
                // SAFETY: the range is within the slice, which is borrowed exclusively, and this advice alters neither
                // its content nor its protection. A refusal leaves ordinary pages, so the result does not matter.
                unsafe { madvise(_values.as_mut_ptr().byte_add(skip).cast(), len, MADV_HUGEPAGE) };
            }
        }
    }
}
