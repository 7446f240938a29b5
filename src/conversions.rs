//! Conversion plumbing: macros for the traits that both types implement in the same way.

/// `TryFrom` to each primitive integer, from `ToPrimitive`, and `$To` for each primitive, from `FromPrimitive`.
macro_rules! primitive_conversions {
    ($T:ty, $To:ident::$to:ident) => {
        for_integers!(primitive_conversions!(@try_into $T,));
        for_unsigned!(primitive_conversions!(@from $T, $To::$to, from_u128,));
        for_signed!(primitive_conversions!(@from $T, $To::$to, from_i128,));
        primitive_conversions!(@from $T, $To::$to, from_f64, f32);
        primitive_conversions!(@from $T, $To::$to, from_f64, f64);
    };
    (@from $T:ty, $To:ident::$to:ident, $from:ident, $P:ty) => {
        impl $To for $P {
            #[inline]
            fn $to(&self) -> Option<$T> {
                num_traits::FromPrimitive::$from(*self as _)
            }
        }
    };
    (@try_into $T:ty, $P:ty) => {
        impl TryFrom<&$T> for $P {
            type Error = $crate::TryFromBigIntError<()>;

            #[inline]
            fn try_from(value: &$T) -> Result<$P, Self::Error> {
                let converted = if <$P>::MIN == 0 {
                    num_traits::ToPrimitive::to_u128(value).and_then(num_traits::cast)
                } else {
                    num_traits::ToPrimitive::to_i128(value).and_then(num_traits::cast)
                };
                converted.ok_or($crate::TryFromBigIntError::new(()))
            }
        }

        impl TryFrom<$T> for $P {
            type Error = $crate::TryFromBigIntError<$T>;

            #[inline]
            fn try_from(value: $T) -> Result<$P, Self::Error> {
                <$P>::try_from(&value).map_err(|_| $crate::TryFromBigIntError::new(value))
            }
        }
    };
}

/// `FromBytes` and `ToBytes`, from the inherent methods for big-endian and little-endian bytes.
macro_rules! byte_conversions {
    ($T:ty, from: $from_be:ident, $from_le:ident, to: $to_be:ident, $to_le:ident) => {
        impl num_traits::FromBytes for $T {
            type Bytes = [u8];

            fn from_be_bytes(bytes: &[u8]) -> $T {
                <$T>::$from_be(bytes)
            }

            fn from_le_bytes(bytes: &[u8]) -> $T {
                <$T>::$from_le(bytes)
            }
        }

        impl num_traits::ToBytes for $T {
            type Bytes = alloc::vec::Vec<u8>;

            fn to_be_bytes(&self) -> Self::Bytes {
                self.$to_be()
            }

            fn to_le_bytes(&self) -> Self::Bytes {
                self.$to_le()
            }
        }
    };
}

/// The formatting traits, from whether a value is at least zero, and its magnitude.
macro_rules! formats {
    ($T:ty, |$value:ident| $parts:expr) => {
        impl core::fmt::Display for $T {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                let $value = self;
                let (is_nonnegative, magnitude) = $parts;
                // The primitives obey the same flags, and print a single limb sooner.
                match (is_nonnegative, magnitude.operand()) {
                    (true, [limb]) => core::fmt::Display::fmt(limb, f),
                    (false, &[limb]) if limb >> 63 == 0 => core::fmt::Display::fmt(&-(limb as i64), f),
                    _ => magnitude.format(f, is_nonnegative, "", 10, b'a'),
                }
            }
        }

        impl core::fmt::Debug for $T {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::Display::fmt(self, f)
            }
        }

        formats!(@one $T, Binary, "0b", 2, b'a', |$value| $parts);
        formats!(@one $T, Octal, "0o", 8, b'a', |$value| $parts);
        formats!(@one $T, LowerHex, "0x", 16, b'a', |$value| $parts);
        formats!(@one $T, UpperHex, "0x", 16, b'A', |$value| $parts);
    };
    (@one $T:ty, $Trait:ident, $prefix:literal, $radix:literal, $ten:literal, |$value:ident| $parts:expr) => {
        impl core::fmt::$Trait for $T {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                let $value = self;
                let (is_nonnegative, magnitude) = $parts;
                magnitude.format(f, is_nonnegative, $prefix, $radix, $ten)
            }
        }
    };
}
