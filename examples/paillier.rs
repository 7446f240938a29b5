//! Paillier's scheme in constant time: multiplying two ciphertexts adds their messages.
//!
//! With n = p·q, a message m becomes c = (1 + m·n)·r^n modulo n², for a random r. The group has the order n·φ, so c^φ is
//! 1 + m·φ·n, and m is (c^φ - 1) / n over φ, modulo n. `benches/secrets` runs this file under its taint check.

use limbwise::secret::{SecretInt, SecretModulus, SecretResidue};
use limbwise::{Error, PrimeSearch};
use rand::{CryptoRng, SeedableRng, rngs::ChaCha20Rng};

pub struct PublicKey {
    n: SecretInt,
    n_squared: SecretModulus,
}

pub struct PrivateKey {
    pub public: PublicKey,
    phi: SecretInt,
    /// 1/φ modulo n.
    inverse: SecretResidue,
}

impl PublicKey {
    pub fn encrypt(&self, message: &SecretInt, rng: &mut impl CryptoRng) -> SecretResidue {
        let r = self.n_squared.residue_of(&SecretInt::random_below(&self.n, rng));
        self.n_squared.residue_of(&(message * &self.n + SecretInt::from(1))) * r.pow_int(&self.n)
    }
}

impl PrivateKey {
    /// Primes of one length make φ coprime to n.
    pub fn generate(bits: u64, rng: &mut impl CryptoRng) -> Result<PrivateKey, Error> {
        let (search, one) = (PrimeSearch::new().top_bits(2), SecretInt::from(1));
        let (p, q) = (search.random_secret(bits / 2, rng)?, search.random_secret(bits / 2, rng)?);
        let (n, phi) = (&p * &q, ((p - &one) * (q - &one)).abs());
        let (inverse, _exists) = SecretModulus::from_int(&n)?.residue_of(&phi).inv();
        Ok(PrivateKey { public: PublicKey { n_squared: SecretModulus::from_int(&(&n * &n))?, n }, phi, inverse })
    }

    pub fn decrypt(&self, ciphertext: &SecretResidue) -> SecretInt {
        let (m_phi, _one) = ciphertext.pow_int(&self.phi).to_int().div_rem_euclid(&self.public.n);
        (self.inverse.modulus().residue_of(&m_phi) * &self.inverse).to_int()
    }
}

/// Makes a key, encrypts `terms`, adds them, and decrypts the sum.
pub fn add_unseen(bits: u64, terms: &[SecretInt; 2], rng: &mut impl CryptoRng) -> Result<SecretInt, Error> {
    let key = PrivateKey::generate(bits, rng)?;
    let [a, b] = terms.each_ref().map(|term| key.public.encrypt(term, rng));
    Ok(key.decrypt(&(a * b)))
}

fn main() -> Result<(), Error> {
    // A real program takes its seed from the operating system.
    let sum = add_unseen(2048, &[20.into(), 22.into()], &mut ChaCha20Rng::from_seed([7; 32]))?;
    println!("20 + 22 = {}", sum.reveal());
    Ok(())
}

#[test]
fn the_product_of_ciphertexts_is_the_sum_of_their_messages() {
    let mut rng = ChaCha20Rng::from_seed([8; 32]);
    for (bits, a, b) in [(160, 0, 0), (512, u64::MAX, u64::MAX), (1026, 20, 22)] {
        assert_eq!(
            add_unseen(bits, &[a.into(), b.into()], &mut rng).unwrap().reveal(),
            (u128::from(a) + u128::from(b)).into()
        );
    }
}
