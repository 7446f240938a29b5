//! Cuts bytes into balanced digits, in steps that a byte shuffle and 32-bit lanes can take.

/// Where the digits of one size lie in a group of them.
///
/// A digit is its b bits read as a signed number, plus the bit below them. Those b + 1 bits lie within a *window* of
/// four bytes. Shifting it left and then right leaves them alone, with their sign, and halving upwards adds the last.
pub struct DigitCutter {
    /// The first of the 16 bytes that hold the windows of the upper four digits. The lower four's start at zero.
    pub(in crate::kernel) upper: usize,
    /// For each digit, the places of its window's bytes among its 16.
    pub(in crate::kernel) windows: [[u8; 4]; Self::GROUP],
    /// For each digit, the bits of its window above it.
    pub(in crate::kernel) bits_above: [u32; Self::GROUP],
    /// The bits of a window that are not among the b + 1.
    pub(in crate::kernel) spare_bits: u32,
}

impl DigitCutter {
    /// Digits cut at once. They take up b whole bytes.
    pub const GROUP: usize = 8;

    /// The widest digit that fits in a window wherever it starts in a byte, with the bit below it.
    pub const MAX_BITS: u32 = 24;

    /// For digits of `bits` bits, from 2 to [`Self::MAX_BITS`].
    #[inline]
    pub fn new(bits: u32) -> DigitCutter {
        let (upper, spare_bits) = (bits.div_ceil(2), 31 - bits);
        let mut cutter = DigitCutter { upper: upper as usize, windows: [[0; 4]; _], bits_above: [0; _], spare_bits };
        for digit in 0..Self::GROUP {
            let bit_below = digit as u32 * bits + 7;
            let first = bit_below / 8 - digit as u32 / 4 * upper;
            cutter.windows[digit] = (first * 0x0101_0101 + 0x0302_0100).to_le_bytes();
            cutter.bits_above[digit] = spare_bits - bit_below % 8;
        }
        cutter
    }

    /// The bytes that hold the windows of the lower and of the upper four digits.
    #[allow(dead_code, reason = "only a CPU with a byte shuffle asks")]
    #[inline(always)]
    pub(in crate::kernel) fn halves<'a>(&self, bytes: &'a [u8; 32]) -> [&'a [u8; 16]; 2] {
        let half = |start: usize| bytes[start..].first_chunk().expect("a half starts within the first 16 bytes");
        [half(0), half(self.upper % 16)]
    }

    /// The digits of the group that starts in the second of `bytes`.
    #[cfg_attr(not(compact), inline(always))]
    pub fn cut(&self, bytes: &[u8; 32]) -> [f64; Self::GROUP] {
        let mut digits = [0.0; Self::GROUP];
        for (i, digit) in digits.iter_mut().enumerate() {
            let first = i / 4 * self.upper + usize::from(self.windows[i][0]);
            let window = i32::from_le_bytes(*bytes[first.min(28)..].first_chunk().expect("four bytes are left"));
            *digit = f64::from(((window << self.bits_above[i] >> self.spare_bits) + 1) >> 1);
        }
        digits
    }
}
