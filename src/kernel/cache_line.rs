//! Memory that starts on a cache line, so that no vector in it straddles two.

use alloc::{boxed::Box, vec};
use core::ops::{Deref, DerefMut};

/// Words of 64 bits in a cache line.
pub const WORDS: usize = 8;

/// A value that starts on a cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Aligned<T>(pub T);

const _: () = assert!(align_of::<Aligned<u8>>() == WORDS * size_of::<u64>());

/// The words of `buffer` before its first cache line: fewer than [`WORDS`].
#[inline]
pub fn offset(buffer: &[u64]) -> usize {
    (buffer.as_ptr().addr() / size_of::<u64>()).wrapping_neg() % WORDS
}

/// The first `len` words of `buffer` that start on a cache line. `len + WORDS - 1` words always have them.
#[inline]
pub fn aligned(buffer: &mut [u64], len: usize) -> &mut [u64] {
    let skip = offset(buffer);
    &mut buffer[skip..skip + len]
}

/// Words on the heap that start on a cache line.
#[derive(Default)]
pub struct AlignedWords {
    buffer: Box<[u64]>,
    len: usize,
}

impl AlignedWords {
    pub fn zeroed(len: usize) -> AlignedWords {
        AlignedWords { buffer: vec![0; len + WORDS - 1].into(), len }
    }
}

impl Clone for AlignedWords {
    fn clone(&self) -> AlignedWords {
        let mut copy = AlignedWords::zeroed(self.len);
        copy.copy_from_slice(self);
        copy
    }
}

impl Deref for AlignedWords {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.buffer[offset(&self.buffer)..][..self.len]
    }
}

impl DerefMut for AlignedWords {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        aligned(&mut self.buffer, self.len)
    }
}
