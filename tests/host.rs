//! Results do not depend on what the program around them does. Whatever could hang or abort runs in a child process.

#[path = "common/children.rs"]
mod children;
#[path = "common/operands.rs"]
mod operands;
#[path = "common/stack.rs"]
mod stack;

use children::on_each_tier;
use limbwise::{Algorithm, BigUint, Modulus};
use operands::{Operands, Pattern, assert_product, reference};
use std::thread;

fn big(limbs: &[u64]) -> BigUint {
    BigUint::from_bytes_le(&limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<u8>>())
}

/// Checks a product that threads would share.
fn check_huge_product() {
    let [a, b] = [1, 2].map(|seed| Operands(seed).limbs(Pattern::Random, 40_000));
    assert_product(&big(&a).mul_with(&big(&b), Algorithm::Ntt).to_u64_digits(), &a, &b);
}

/// Checks each kind of operation on operands of `len` limbs.
fn check_operations(len: usize) {
    let [a, b] = [3, 4].map(|seed| Operands(seed).limbs(Pattern::Random, len));
    let (x, y) = (big(&a), big(&b) | BigUint::ONE);
    let (product, square) = (&x * &y, x.square());
    assert_product(&square.to_u64_digits(), &a, &a);
    assert_eq!((&product / &x, square.sqrt(), (&square * &x).cbrt()), (y.clone(), x.clone(), x.clone()));
    assert_eq!(x.mul_with(&y, Algorithm::Fft), product);
    assert_eq!((x.mul_with(&y, Algorithm::Ntt), product.to_string().parse()), (product.clone(), Ok(product)));
    assert_eq!((&x * &y + 1u8).modinv(&y), Some(BigUint::ONE));
    assert!(x.modinv(&y).is_none_or(|inverse| inverse * &x % &y == BigUint::ONE));

    let (modulus, exponent) = (Modulus::new(&y).unwrap(), BigUint::from(u128::MAX / 7) >> (len / 2).min(116));
    let expected = reference(&a).modpow(&reference(&exponent.to_u64_digits()), &reference(&y.to_u64_digits()));
    let secret = BigUint::from_bytes_be(&modulus.pow_secret(&x.to_bytes_be(), &exponent.to_bytes_be()).unwrap());
    let mut powers = Modulus::pow_batch(&[(&modulus, &x, &exponent); 8][..if len < 40 { 8 } else { 1 }]);
    powers.extend([secret, modulus.pow(&x, &exponent)]);
    assert!(powers.iter().all(|power| power.to_u64_digits() == expected.to_u64_digits()), "{len} limbs");
    let residue = modulus.residue(&x);
    assert_eq!((residue.square() + &residue).value(), (square + x) % y);
}

#[test]
fn operations_fit_a_stack_of_128_kibibytes() {
    on_each_tier(&[], || {
        let check = || [1, 2, 4, 9, 16, 32, 64, 150, 940].into_iter().for_each(check_operations);
        thread::Builder::new().stack_size(128 << 10).spawn(check).unwrap().join().unwrap();
        let kibibytes = size_of_val(&stack::left_by(check)[..]).div_ceil(1024);
        println!("{kibibytes} KiB of stack on {}", limbwise::Tier::current());
        assert!((1..128).contains(&kibibytes));
    });
}

#[cfg(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64")))]
mod rounding {
    use super::*;
    use std::ffi::c_int;

    #[link(name = "m")]
    unsafe extern "C" {
        safe fn fesetround(mode: c_int) -> c_int;
        safe fn fegetround() -> c_int;
    }

    /// Whether this thread's own sums round to nearest. The C library may ask another unit than the one that makes them.
    fn rounds_to_nearest() -> bool {
        let [one, tiny] = std::hint::black_box([1.0, 1e-30f64]);
        std::hint::black_box([one + tiny, one - tiny]) == [1.0; 2]
    }

    #[test]
    fn every_mode_gives_exact_results_and_is_kept() {
        on_each_tier(&[("RAYON_NUM_THREADS", "3")], || {
            // The three directed modes. The pool's threads start with the first, and the tables are made in it.
            for mode in [1, 2, 3].map(|mode| mode << if cfg!(target_arch = "x86_64") { 10 } else { 22 }) {
                assert_eq!(fesetround(mode), 0);
                check_huge_product();
                [1, 4, 16, 32, 64, 300].into_iter().for_each(check_operations);
                for root in (u64::from(u32::MAX) - 999..=u32::MAX.into()).map(BigUint::from) {
                    assert_eq!(
                        [root.square().sqrt(), (root.square() - 1u8).sqrt() + 1u8],
                        [root.clone(), root.clone()]
                    );
                    let cube = root.pow(3);
                    assert_eq!([cube.cbrt(), (cube - 1u8).cbrt() + 1u8], [root.clone(), root]);
                }
                assert!(fegetround() == mode && !rounds_to_nearest());
            }
        });
    }

    /// A library that was built with `-ffast-math` does this to the whole program.
    #[cfg(target_arch = "x86_64")]
    #[test]
    fn subnormals_may_be_flushed_to_zero() {
        /// `MXCSR` as a program starts with it, and the bits that flush results and operands.
        const CONTROL: u32 = 0x1f80 | 1 << 15 | 1 << 6;
        on_each_tier(&[("RAYON_NUM_THREADS", "2")], || {
            // SAFETY: the instruction reads these four bytes, and sets no reserved bit.
            unsafe { std::arch::asm!("ldmxcsr [{}]", in(reg) &CONTROL) };
            assert_eq!((std::hint::black_box(f64::MIN_POSITIVE) / 2.0).to_bits(), 0);
            check_huge_product();
            [1, 4, 16, 32, 64, 300].into_iter().for_each(check_operations);
        });
    }
}

#[cfg(feature = "rayon")]
mod threads {
    use super::*;
    use rayon::prelude::*;
    use std::cell::RefCell;
    use std::sync::{Barrier, Mutex};

    #[test]
    fn a_task_may_hold_a_lock_or_a_borrow_around_arithmetic() {
        thread_local!(static BORROWED: RefCell<()> = const { RefCell::new(()) });
        children::in_children(&["avx512"], &[("RAYON_NUM_THREADS", "8")], || {
            (0..16).into_par_iter().for_each(|_| BORROWED.with_borrow_mut(|()| check_huge_product()));
            let lock = Mutex::new(());
            (0..16).into_par_iter().for_each(|_| drop(lock.lock().inspect(|_| check_huge_product())));
        });
    }

    #[test]
    fn a_caller_may_hold_a_lock_that_the_whole_pool_waits_for() {
        static LOCK: Mutex<()> = Mutex::new(());
        static ALL_THERE: Barrier = Barrier::new(3);
        children::in_children(&["avx512"], &[("RAYON_NUM_THREADS", "2")], || {
            let _held = LOCK.lock();
            rayon::spawn_broadcast(|_| drop((ALL_THERE.wait(), LOCK.lock())));
            ALL_THERE.wait();
            check_huge_product();
        });
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_forked_child_does_without_its_parents_pool() {
        children::in_children(&["avx512"], &[("RAYON_NUM_THREADS", "2")], || {
            check_huge_product();
            let mut status = -1;
            // SAFETY: the child only computes and allocates, which the C library allows after a fork, and then exits.
            unsafe {
                match libc::fork() {
                    0 => {
                        libc::alarm(500);
                        libc::_exit(std::panic::catch_unwind(check_huge_product).is_err().into())
                    }
                    child => assert_eq!(libc::waitpid(child, &raw mut status, 0), child),
                }
            }
            assert_eq!(status, 0);
        });
    }

    #[cfg(all(target_os = "linux", target_pointer_width = "64"))]
    #[test]
    fn one_thread_goes_on_if_no_other_can_start() {
        // No stack of a pebibyte can be mapped.
        children::in_children(
            &["avx512"],
            &[("RAYON_NUM_THREADS", "4"), ("RUST_MIN_STACK", "1125899906842624")],
            || {
                assert!(thread::Builder::new().spawn(|| ()).is_err());
                check_huge_product();
                check_huge_product();
            },
        );
    }

    #[test]
    fn one_thread_goes_on_if_the_program_has_failed_to_start_the_pool() {
        children::in_children(&["avx512"], &[], || {
            let builder = rayon::ThreadPoolBuilder::new().num_threads(2);
            assert!(builder.spawn_handler(|_| Err(std::io::Error::other("no threads"))).build_global().is_err());
            check_huge_product();
        });
    }
}
