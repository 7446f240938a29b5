//! Memory that starts on a cache line, so that no vector in it straddles two.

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
