//! Textbook RSA, for learning and testing. **It has no padding, and is not for protecting real data.**
//!
//! ```
//! use limbwise::{BigUint, rsa::{Key, PrivateKey}};
//! use rand::{SeedableRng, rngs::ChaCha20Rng};
//!
//! // A fixed seed gives a key that anyone can make again.
//! let mut rng = ChaCha20Rng::from_seed([7; 32]);
//! let key = PrivateKey::generate(1024, &mut rng)?;
//!
//! let published = Key::from_bytes(key.public_key().to_pem().as_bytes())?;
//! let ciphertext = published.public_key().encrypt(&BigUint::from(42u32))?;
//! assert_eq!(key.decrypt(&ciphertext, &mut rng)?, BigUint::from(42u32));
//! # Ok::<(), limbwise::rsa::Error>(())
//! ```
//!
//! [`PrivateKey::decrypt`] is constant-time. It wipes what it has used, and so does loading a key. Generating one is
//! variable-time, and leaves copies of the primes in memory. Nothing has been audited.

mod error;
mod file;
mod generate;
mod half;
mod numbers;
mod private;
mod public;
mod stored;

pub use error::Error;
pub use file::Key;
pub use generate::KeyGenerator;
pub use private::PrivateKey;
pub use public::PublicKey;

/// The fewest bits in the modulus of a generated key. A smaller key can still be loaded, or made from its primes.
pub const MIN_BITS: u64 = 32;

/// The most bits in the modulus of any key.
pub const MAX_BITS: u64 = 16_384;

/// The usual public exponent.
pub const DEFAULT_EXPONENT: u32 = 65_537;

/// A number that is wiped when it is dropped.
type Secret = zeroize::Zeroizing<crate::BigUint>;
