//! Memory that starts on a cache line, so that no vector in it straddles two.

use alloc::{boxed::Box, vec};
use core::ops::{Deref, DerefMut};
use core::slice;

/// Words of 64 bits in a cache line.
pub const WORDS: usize = 8;

/// A value that starts on a cache line.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub struct Aligned<T>(pub T);

const _: () = assert!(align_of::<Aligned<u8>>() == WORDS * size_of::<u64>());

/// The first `len` words of `buffer` that start on a cache line. `len + WORDS - 1` words always have them.
#[inline]
pub fn aligned(buffer: &mut [u64], len: usize) -> &mut [u64] {
    let skip = (buffer.as_ptr().addr() / size_of::<u64>()).wrapping_neg() % WORDS;
    &mut buffer[skip..skip + len]
}

/// Whole cache lines of words on the heap.
#[derive(Clone, Default)]
pub struct AlignedWords(Box<[Aligned<[u64; WORDS]>]>);

impl AlignedWords {
    /// At least `len` zeros.
    pub fn zeroed(len: usize) -> AlignedWords {
        AlignedWords(vec![Aligned([0; WORDS]); len.div_ceil(WORDS)].into())
    }
}

impl Deref for AlignedWords {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        // SAFETY: a line is its words, with no padding.
        unsafe { slice::from_raw_parts(self.0.as_ptr().cast(), self.0.len() * WORDS) }
    }
}

impl DerefMut for AlignedWords {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        // SAFETY: a line is its words, with no padding.
        unsafe { slice::from_raw_parts_mut(self.0.as_mut_ptr().cast(), self.0.len() * WORDS) }
    }
}
