//! `try_mul`, `try_pow` and `try_shl`. Those that must run out of memory do so in a child process.

use limbwise::{BigUint, Error};
use num_traits::{CheckedMul, Pow};

fn all_ones(bits: u64) -> BigUint {
    (BigUint::ONE << bits) - 1u8
}

#[test]
fn results_within_the_limits_are_those_of_the_operators() {
    let values = [0, 1, 2, 63, 64, 65, 128, 129, 3000, 40_000].map(all_ones).map(|a| [&a << 70u8, a]);
    for a in values.as_flattened() {
        for b in values.as_flattened() {
            assert_eq!((a.try_mul(b), a.checked_mul(b)), (Ok(a * b), Some(a * b)));
        }
        for n in [0u64, 1, 2, 7] {
            assert_eq!((a.try_pow(n), a.try_shl(64 * n + n)), (Ok(Pow::pow(a, n)), Ok(a << (64 * n + n))));
        }
    }
}

#[test]
fn trivial_results_succeed_at_any_size() {
    assert_eq!(BigUint::ONE.try_pow(u64::MAX), Ok(BigUint::ONE));
    assert_eq!(BigUint::ZERO.try_pow(u64::MAX), Ok(BigUint::ZERO));
    assert_eq!(BigUint::ZERO.try_shl(1 << 60), Ok(BigUint::ZERO));
}

#[test]
fn results_past_the_limit_are_refused() {
    let [two, three] = [2u8, 3].map(BigUint::from);
    let results = [
        BigUint::ONE.try_shl(BigUint::MAX_BITS),
        three.try_shl(BigUint::MAX_BITS - 1),
        three.try_shl(u64::MAX),
        two.try_pow(BigUint::MAX_BITS),
        three.try_pow(BigUint::MAX_BITS / 100 * 64),
        all_ones(1000).try_pow(u64::MAX),
    ];
    assert_eq!(results, [const { Err(Error::TooLarge) }; 6]);
    assert!(Error::TooLarge.to_string().contains("MAX_BITS"));
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod in_one_gibibyte {
    use super::*;
    use std::{env, hint::black_box, process::Command, thread};

    const IN_CHILD: &str = "LIMBWISE_TEST_CAPPED";

    /// Runs the calling test in child processes whose address space is capped at 1 GiB, one for each tier.
    fn capped(test: impl FnOnce()) {
        // Each of glibc's arenas would take 64 MiB of addresses.
        capped_with(&[("MALLOC_ARENA_MAX", "1"), ("RAYON_NUM_THREADS", "2")], test);
    }

    fn capped_with(variables: &[(&str, &str)], test: impl FnOnce()) {
        if env::var_os(IN_CHILD).is_some() {
            return test();
        }
        for tier in ["portable", "avx512"] {
            let mut child = Command::new("sh");
            child.args(["-c", r#"ulimit -v 1048576 && exec "$@""#, "sh"]).arg(env::current_exe().unwrap());
            child.args([thread::current().name().unwrap(), "--exact"]).env(IN_CHILD, "").env("LIMBWISE_KERNELS", tier);
            let output = child.envs(variables.iter().copied()).output().unwrap();
            let report = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
            assert!(output.status.success() && report.contains(" 1 passed"), "{tier}, {}:\n{report}", output.status);
        }
    }

    /// Takes all memory, and gives it back bit by bit until `attempt` succeeds, which it must not do at first.
    fn with_least_memory(attempt: impl Fn() -> Result<BigUint, Error>) -> BigUint {
        let mut blocks = Vec::with_capacity(1 << 13);
        loop {
            let mut block = Vec::<u8>::new();
            if block.try_reserve_exact(1 << 18).is_err() {
                break;
            }
            blocks.push(black_box(block));
        }
        let first = attempt().map(drop);
        let result = loop {
            blocks.pop().expect("1 GiB is enough");
            if let Ok(result) = attempt() {
                break result;
            }
        };
        drop(blocks);
        assert_eq!(first, Err(Error::OutOfMemory));
        result
    }

    #[test]
    fn results_and_scratch_that_do_not_fit_are_refused() {
        capped(|| {
            // These operands and their product take 512 MiB, and the scratch takes more than the rest.
            let (a, b) = ((BigUint::ONE << (1u32 << 30)) + 1u8, (BigUint::from(3u8) << (1u32 << 30)) + 3u8);
            let results = [
                a.try_mul(&b),
                b.try_mul(&b),
                BigUint::ONE.try_shl(BigUint::MAX_BITS - 1),
                BigUint::from(2u8).try_pow(BigUint::MAX_BITS - 1),
                BigUint::from(3u8).try_pow(BigUint::MAX_BITS / 100 * 63),
                BigUint::from(3u8).try_pow(1 << 31),
            ];
            assert_eq!(results.map(|result| result.map(drop)), [const { Err(Error::OutOfMemory) }; 6]);
            assert_eq!(a.try_mul(&BigUint::ZERO), Ok(BigUint::ZERO));
            assert_eq!(a.try_mul(&BigUint::from(3u8)).map(|product| product == b), Ok(true));
            assert_eq!(BigUint::from(2u8).try_pow(1 << 30).map(|power| power + 1u8 == a), Ok(true));
        });
    }

    #[test]
    fn a_product_that_is_accepted_has_the_memory_to_finish() {
        capped(|| {
            for (m, n) in [(1 << 19, 1 << 19), (1 << 21, 1 << 21), (1 << 24, 1 << 16), (1 << 24, 1 << 24)] {
                let (a, b) = (all_ones(m), all_ones(n));
                assert!(with_least_memory(|| a.try_mul(&b)) == (&a << n) - &a);
            }
        });
    }

    #[test]
    fn a_pool_too_large_for_the_cap_takes_none_of_it() {
        capped_with(&[("RAYON_NUM_THREADS", "1000")], || {
            let a = all_ones(1 << 21);
            assert!(a.mul_with(&a, limbwise::Algorithm::Ntt) == (&a << (1 << 21)) - &a);
            assert_eq!(black_box(&mut Vec::<u8>::new()).try_reserve_exact(800 << 20), Ok(()));
        });
    }

    #[test]
    fn a_power_or_shift_that_is_accepted_has_the_memory_to_finish() {
        capped(|| {
            let (modulus, ones) = (BigUint::from(u64::MAX - 58), all_ones(1 << 22));
            for (base, exponent) in [(BigUint::from(3u8), 12_345_679), (all_ones(1 << 20) << 999_999, 7)] {
                let power = with_least_memory(|| base.try_pow(exponent));
                assert_eq!(power % &modulus, base.modpow(&exponent.into(), &modulus));
            }
            assert!(with_least_memory(|| ones.try_shl(1 << 26)) == &ones << (1 << 26));
        });
    }
}
