//! What goes to the heap, and what is left there. Each thread has its own watch, so the tests do not disturb each other.

use limbwise::{BigUint, Modulus};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The words to look for in freed blocks, and the count of blocks that held one.
type Search = (&'static [[u8; 8]], &'static AtomicUsize);

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    static WANTED: Cell<Option<Search>> = const { Cell::new(None) };
}

/// Runs `work` on a thread that starts with no spare buffers, and frees those that it has kept when it ends.
fn on_a_new_thread<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    std::thread::scope(|scope| scope.spawn(work).join().unwrap())
}

struct Watcher;

#[global_allocator]
static WATCHER: Watcher = Watcher;

// SAFETY: every request goes to the system's allocator. A block that moves is freed by `dealloc`, so it is seen too.
unsafe impl GlobalAlloc for Watcher {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the conditions are the caller's. Zeros keep a block from showing what an earlier one held.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, start: *mut u8, layout: Layout) {
        if let Some((wanted, found)) = WANTED.get() {
            // SAFETY: the block is still allocated, and was zeroed.
            let block = unsafe { std::slice::from_raw_parts(start, layout.size()) };
            let holds_one = block.windows(8).any(|word| wanted.iter().any(|wanted| wanted == word));
            found.fetch_add(holds_one.into(), Relaxed);
        }
        // SAFETY: the conditions are the caller's.
        unsafe { System.dealloc(start, layout) }
    }
}

#[test]
fn residues_of_up_to_512_bits_allocate_nothing() {
    for (bits, twos) in
        [7, 64, 65, 128, 200, 256, 449, 512].into_iter().flat_map(|bits| [0, 1, 6, bits / 2].map(|twos| (bits, twos)))
    {
        let value = ((BigUint::ONE << (bits - twos)) - 1u8) << twos;
        let (modulus, a) = (Modulus::new(&value).unwrap(), &value * &value / 7u8);
        let (is_zero, is_x, y) = on_a_new_thread(|| {
            let before = ALLOCATIONS.get();
            let x = modulus.residue(&a);
            let mut y = (&x * &x + &x).square() - x.clone();
            y *= -&x;
            let results = (y.is_zero(), y == x, y.into_owned());
            assert_eq!(ALLOCATIONS.get(), before, "modulo {value}");
            results
        });
        let expected = (((&a * &a + &a).pow(2) - &a) * (&value - &a % &value)) % &value;
        assert_eq!((is_zero, is_x, y.value()), (expected == BigUint::ZERO, expected == a % value, expected));
    }
}

#[test]
#[cfg(all(feature = "std", not(compact)))]
fn a_loop_of_short_temporaries_stops_allocating() {
    let [a, b] = [3u32, 5].map(|base| BigUint::from(base).pow(200));
    let step = || assert_eq!((&a * &b + &a) / &a - 1u8, b);
    step();
    let before = ALLOCATIONS.get();
    step();
    assert_eq!(ALLOCATIONS.get(), before);
}

#[cfg(feature = "rsa")]
mod secrets {
    use super::*;
    use limbwise::rsa::PrivateKey;
    use limbwise::secret::{SecretModulus, mul_secret};
    use rand::{SeedableRng, rngs::ChaCha20Rng};

    /// The blocks that `work` frees with a piece of one of `secrets` in them: as limbs, as big-endian bytes, or as the
    /// digits of an engine.
    fn leaks(secrets: &[&BigUint], work: impl FnOnce() + Send) -> usize {
        let mut wanted = vec![];
        for secret in secrets {
            let bits = |start: u64, count: u64| u64::try_from((*secret >> start) % (BigUint::ONE << count)).unwrap();
            wanted.extend([bits(64, 64).to_ne_bytes(), bits(64, 64).to_be_bytes(), bits(52, 52).to_ne_bytes()]);
            for size in 45..=50 {
                let digit = bits(0, size) as i64;
                wanted.push((((digit << (64 - size)) >> (64 - size)) as f64).to_ne_bytes());
            }
        }
        let (wanted, found) = (&*wanted.leak(), &*Box::leak(Box::default()));
        on_a_new_thread(|| {
            WANTED.set(Some((wanted, found)));
            work();
        });
        found.load(Relaxed)
    }

    #[test]
    fn decrypting_and_dropping_a_key_free_no_secret() {
        let mut rng = ChaCha20Rng::from_seed([3; 32]);
        for bits in [256, 512, 1024, 2048] {
            let key = PrivateKey::generate(bits, &mut rng).unwrap();
            let ([p, q], d) = (key.primes().map(BigUint::clone), key.private_exponent().clone());
            let message = key.public_key().modulus() / 7u8;
            let (ciphertext, mut decrypted) = (key.public_key().encrypt(&message).unwrap(), None);
            let secrets =
                [&p, &q, &d, &(&d % (&p - 1u8)), &(&d % (&q - 1u8)), &(&message % &p), &(&message % &q), &message];
            assert_eq!(leaks(&secrets, || decrypted = key.decrypt(&ciphertext, &mut rng).ok()), 0);
            assert_eq!(decrypted.as_ref(), Some(&message));
            // Moved into the work, the key would leave a copy in the box that starts the thread.
            let mut key = Some(key);
            assert_eq!(leaks(&secrets, || drop(Box::new(key.take()))), 0);
            // The watch does see an ordinary power.
            assert_ne!(leaks(&secrets, || drop(Modulus::new(&p).unwrap().pow(&message, &q))), 0);
        }
    }

    #[test]
    fn secret_arithmetic_frees_no_secret() {
        for bits in [128, 256, 576, 2048, 4096, 14_000] {
            let [m, a, exponent] =
                [3u32, 7, 11].map(|divisor| ((BigUint::ONE << bits) / (divisor * 23) * 13u8) | BigUint::ONE);
            let [m_bytes, a_bytes, exponent_bytes] = [&m, &a, &exponent].map(BigUint::to_bytes_be);
            let secrets = [&m, &a, &exponent, &(&a * &a % &m), &(&a * &m)];
            let work = || {
                let x = SecretModulus::new(&m_bytes).unwrap().residue(&a_bytes);
                let y = x.pow(&exponent_bytes[exponent_bytes.len() - 15..]) + x.inv().0 * -&x;
                drop((x.square().to_bytes(), y.to_bytes(), mul_secret(&a_bytes, &m_bytes), Box::new(x)));
            };
            assert_eq!(leaks(&secrets, work), 0, "{bits} bits");
        }
    }
}
