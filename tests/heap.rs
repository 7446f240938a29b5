//! What goes to the heap, and what secrets leave there and elsewhere. Each thread has its own watch.

#[cfg(all(feature = "rsa", target_os = "linux"))]
#[path = "heap/traces.rs"]
mod traces;

use limbwise::{BigUint, Modulus};
use std::alloc::{GlobalAlloc, Layout, System};
use std::{cell::Cell, sync::Mutex};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    static IS_WATCHED: Cell<bool> = const { Cell::new(false) };
}

/// The blocks that watched threads have freed, one after another.
static FREED: Mutex<Vec<u8>> = Mutex::new(Vec::new());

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
        if IS_WATCHED.take() {
            // SAFETY: the block is still allocated, and was zeroed.
            FREED.lock().unwrap().extend_from_slice(unsafe { std::slice::from_raw_parts(start, layout.size()) });
            IS_WATCHED.set(true);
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
#[cfg(feature = "secret")]
fn secret_residues_of_up_to_512_bits_allocate_nothing() {
    use limbwise::secret::{SecretModulus, SecretResidue};
    use subtle::ConstantTimeEq;
    for len in 1..=64 {
        let (value, a) = (vec![0xcd; len], vec![0xfe; len]);
        let modulus = SecretModulus::new(&value).unwrap();
        let (is_x, y) = on_a_new_thread(|| {
            let before = ALLOCATIONS.get();
            let x = modulus.residue(&a);
            let mut y = (&x * &x + &x).square() - x.clone();
            y *= -&x;
            let results = (y.ct_eq(&x), SecretResidue::select(&x, &y, 1.into()));
            assert_eq!(ALLOCATIONS.get(), before, "{len} bytes");
            results
        });
        let [value, a, y] = [&value, &a, &y.to_bytes()].map(|bytes| BigUint::from_bytes_be(bytes));
        assert_eq!(y, (((&a * &a + &a).pow(2) - &a) * (&value - &a % &value)) % &value);
        assert_eq!(bool::from(is_x), y == a % value);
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
