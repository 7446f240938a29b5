//! GMP's integers. The crates that wrap them would build a GMP of their own, or refuse a lint where there is none.

use super::{Digits, Library, Load, Number, Sequences, functions};
use crate::answer::Answer;
use limbwise::BigUint;
use std::ffi::{CStr, c_char, c_int};
use std::mem::MaybeUninit;

/// An `mpz_t`.
#[repr(C)]
pub struct Mpz {
    allocated: c_int,
    len: c_int,
    limbs: *mut u64,
}

// Those that are safe take any initialised integers. On a zero divisor they abort.
unsafe extern "C" {
    static __gmp_version: *const c_char;
    fn __gmpz_init(n: *mut Mpz);
    fn __gmpz_clear(n: *mut Mpz);
    fn __gmpz_import(
        n: &mut Mpz,
        count: usize,
        order: c_int,
        size: usize,
        endian: c_int,
        nails: usize,
        words: *const u64,
    );
    fn __gmpz_get_str(text: *mut u8, radix: c_int, n: &Mpz) -> *mut u8;
    fn __gmpz_set_str(n: &mut Mpz, text: *const c_char, radix: c_int) -> c_int;
    pub safe fn __gmpz_sizeinbase(n: &Mpz, radix: c_int) -> usize;
    pub safe fn __gmpz_sub(difference: &mut Mpz, a: &Mpz, b: &Mpz);
    pub safe fn __gmpz_mod(remainder: &mut Mpz, a: &Mpz, modulus: &Mpz);
    pub safe fn __gmpz_tdiv_q(quotient: &mut Mpz, a: &Mpz, b: &Mpz);
    pub safe fn __gmpz_tdiv_q_2exp(quotient: &mut Mpz, a: &Mpz, bits: u64);
    pub safe fn __gmpz_ui_pow_ui(power: &mut Mpz, base: u64, exponent: u64);
    pub safe fn __gmpz_powm_sec(power: &mut Mpz, base: &Mpz, exponent: &Mpz, modulus: &Mpz);
    pub safe fn __gmpz_probab_prime_p(n: &Mpz, rounds: c_int) -> c_int;
    pub safe fn __gmpz_add(sum: &mut Mpz, a: &Mpz, b: &Mpz);
    safe fn __gmpz_mul(product: &mut Mpz, a: &Mpz, b: &Mpz);
    safe fn __gmpz_addmul(sum: &mut Mpz, a: &Mpz, b: &Mpz);
    safe fn __gmpz_tdiv_qr(quotient: &mut Mpz, remainder: &mut Mpz, a: &Mpz, b: &Mpz);
    safe fn __gmpz_divexact(quotient: &mut Mpz, a: &Mpz, b: &Mpz);
    safe fn __gmpz_sqrt(root: &mut Mpz, a: &Mpz);
    safe fn __gmpz_root(root: &mut Mpz, a: &Mpz, degree: u64) -> c_int;
    safe fn __gmpz_gcd(gcd: &mut Mpz, a: &Mpz, b: &Mpz);
    safe fn __gmpz_invert(inverse: &mut Mpz, a: &Mpz, modulus: &Mpz) -> c_int;
    safe fn __gmpz_powm(power: &mut Mpz, base: &Mpz, exponent: &Mpz, modulus: &Mpz);
    safe fn __gmpz_fac_ui(factorial: &mut Mpz, n: u64);
    safe fn __gmpz_bin_uiui(binomial: &mut Mpz, n: u64, k: u64);
    safe fn __gmpz_fib_ui(fibonacci: &mut Mpz, n: u64);
}

pub fn version() -> String {
    // SAFETY: it is a constant that points to a C string.
    unsafe { CStr::from_ptr(__gmp_version) }.to_string_lossy().into()
}

impl Mpz {
    /// What `write` leaves in a new integer.
    #[inline]
    pub fn from<R>(write: impl FnOnce(&mut Mpz) -> R) -> Mpz {
        let mut n = MaybeUninit::uninit();
        // SAFETY: the call initialises it, with no pointer to itself.
        let mut n = unsafe {
            __gmpz_init(n.as_mut_ptr());
            n.assume_init()
        };
        write(&mut n);
        n
    }

    fn digits(&self, radix: c_int) -> String {
        let most = __gmpz_sizeinbase(self, radix);
        let mut text = Vec::with_capacity(most + 2);
        // SAFETY: there is room for a sign and a zero byte. The digits are ASCII, and `most` is at worst one too many.
        unsafe {
            let last = *__gmpz_get_str(text.as_mut_ptr(), radix, self).add(most - 1);
            text.set_len(most - usize::from(last == 0));
            String::from_utf8_unchecked(text)
        }
    }
}

impl Drop for Mpz {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: it is initialised, and not used again.
        unsafe { __gmpz_clear(self) }
    }
}

impl Answer for Mpz {
    fn text(&self) -> String {
        assert!(self.len >= 0, "no answer is negative");
        self.digits(16)
    }
}

impl Load for Mpz {
    const LIBRARY: Library = Library::Gmp;

    fn load(value: &BigUint) -> Mpz {
        let limbs = value.as_u64_digits();
        // SAFETY: there are that many native words, the lowest first.
        Mpz::from(|n| unsafe { __gmpz_import(n, limbs.len(), -1, size_of::<u64>(), 0, 0, limbs.as_ptr()) })
    }
}

impl Number for Mpz {
    functions! {
        add(a: &Mpz, b: &Mpz) -> Mpz = Mpz::from(|n| __gmpz_add(n, a, b));
        mul(a: &Mpz, b: &Mpz) -> Mpz = Mpz::from(|n| __gmpz_mul(n, a, b));
        square(a: &Mpz) -> Mpz = Mpz::mul(a, a);
        div_exact(a: &Mpz, b: &Mpz) -> Mpz = Mpz::from(|n| __gmpz_divexact(n, a, b));
        sqrt(a: &Mpz) -> Mpz = Mpz::from(|n| __gmpz_sqrt(n, a));
        cbrt(a: &Mpz) -> Mpz = Mpz::from(|n| __gmpz_root(n, a, 3));
        gcd(a: &Mpz, b: &Mpz) -> Mpz = Mpz::from(|n| __gmpz_gcd(n, a, b));
        modinv(a: &Mpz, modulus: &Mpz) -> Mpz = Mpz::from(|n| __gmpz_invert(n, a, modulus));
        modpow(base: &Mpz, exponent: &Mpz, modulus: &Mpz) -> Mpz =
            Mpz::from(|n| __gmpz_powm(n, base, exponent, modulus));
        print(a: &Mpz) -> String = a.digits(10);
        assign_product(target: &mut Mpz, a: &Mpz, b: &Mpz) = __gmpz_mul(target, a, b);
        add_product(target: &mut Mpz, a: &Mpz, b: &Mpz) = __gmpz_addmul(target, a, b);
    }

    #[inline]
    fn div_rem(a: &Mpz, b: &Mpz) -> (Mpz, Mpz) {
        let mut remainder = Mpz::from(|_| ());
        (Mpz::from(|quotient| __gmpz_tdiv_qr(quotient, &mut remainder, a, b)), remainder)
    }

    #[inline]
    fn parse(digits: &Digits) -> Mpz {
        // SAFETY: the text is a C string.
        Mpz::from(|n| unsafe { __gmpz_set_str(n, digits.c.as_ptr(), 10) })
    }
}

impl Sequences for Mpz {
    functions! {
        factorial(n: u64) -> Mpz = Mpz::from(|result| __gmpz_fac_ui(result, n));
        binomial(n: u64, k: u64) -> Mpz = Mpz::from(|result| __gmpz_bin_uiui(result, n, k));
        fibonacci(n: u64) -> Mpz = Mpz::from(|result| __gmpz_fib_ui(result, n));
    }
}
