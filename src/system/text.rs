//! Text that is valid by the way it is made, and so needs no second pass to check it.

/// Turns `digits` into their characters, where `ten` is the letter after 9.
#[inline]
pub fn digits_to_text(digits: &mut [u8], ten: u8) -> &str {
    for digit in &mut *digits {
        *digit = digit.wrapping_add(if *digit < 10 { b'0' } else { ten - 10 }) & 0x7f;
    }
    debug_assert!(str::from_utf8(digits).is_ok());
    // SAFETY: each byte is below 128, and so is a character by itself.
    unsafe { str::from_utf8_unchecked(digits) }
}
