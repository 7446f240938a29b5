//! Times the crate `rsa` at 2,048 bits. Each line has an operation, its seconds, and a hash of its results.

use rand::{SeedableRng, rngs::StdRng};
use rsa::traits::PublicKeyParts;
use rsa::{Pkcs1v15Sign, RsaPrivateKey};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::time::Instant;

/// Reports the mean time of `operation` on 0..`count`, in the best of `rounds` rounds.
fn time<T: Hash>(name: &str, rounds: u32, count: u64, operation: impl Fn(u64) -> T) {
    let mut hasher = DefaultHasher::new();
    let round = |_| {
        let start = Instant::now();
        (0..count).for_each(|index| operation(index).hash(&mut hasher));
        start.elapsed()
    };
    let best = (0..rounds).map(round).min().expect("there is a round");
    println!("{name} {} {:x}", best.as_secs_f64() / count as f64, hasher.finish());
}

fn main() {
    // A seed gives both builds the same candidates for primes, and so the same work.
    let key = |seed| RsaPrivateKey::new(&mut StdRng::seed_from_u64(seed), 2048).expect("the size is valid");
    let (private, scheme, digest) = (key(0), Pkcs1v15Sign::new_unprefixed, [7; 32]);
    let (public, signature) = (private.to_public_key(), private.sign(scheme(), &digest).expect("the digest fits"));

    time("sign", 20, 30, |_| private.sign(scheme(), &digest).ok());
    time("sign-blinded", 20, 30, |seed| {
        private.sign_with_rng(&mut StdRng::seed_from_u64(seed), scheme(), &digest).ok()
    });
    time("verify", 20, 200, |_| public.verify(scheme(), &digest, &signature).is_ok());
    time("make-key", 2, 16, |seed| key(seed).n().to_bytes_be());
}
