//! FLINT's integers, products of limbs, and polynomials.

use super::{Digits, Library, Load, Number, Sequences, functions};
use crate::answer::Answer;
use limbwise::BigUint;
use std::ffi::{CStr, c_char, c_int};

/// An `fmpz`: a value of up to 62 bits, or else a pointer whose top two bits are 01.
#[derive(Default)]
#[repr(C)]
pub struct Fmpz(i64);

/// Room for an `fmpz_mod_ctx_t`, which has 14 words.
#[repr(C)]
pub struct Ring([u64; 32]);

/// An `nmod_t`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct WordRing([u64; 3]);

// Those that are safe take any integers. On a zero divisor they abort.
unsafe extern "C" {
    static flint_version: c_char;
    fn _fmpz_clear_mpz(n: i64);
    fn fmpz_set_ui_array(n: &mut Fmpz, limbs: *const u64, len: i64);
    fn fmpz_get_str(text: *mut u8, radix: c_int, n: &Fmpz) -> *mut c_char;
    fn fmpz_set_str(n: &mut Fmpz, text: *const c_char, radix: c_int) -> c_int;
    pub safe fn fmpz_set_si(n: &mut Fmpz, value: i64);
    pub safe fn fmpz_is_probabprime(n: &Fmpz) -> c_int;
    safe fn fmpz_sizeinbase(n: &Fmpz, radix: c_int) -> usize;
    safe fn fmpz_add(sum: &mut Fmpz, a: &Fmpz, b: &Fmpz);
    safe fn fmpz_mul(product: &mut Fmpz, a: &Fmpz, b: &Fmpz);
    safe fn fmpz_addmul(sum: &mut Fmpz, a: &Fmpz, b: &Fmpz);
    safe fn fmpz_tdiv_qr(quotient: &mut Fmpz, remainder: &mut Fmpz, a: &Fmpz, b: &Fmpz);
    safe fn fmpz_divexact(quotient: &mut Fmpz, a: &Fmpz, b: &Fmpz);
    safe fn fmpz_sqrt(root: &mut Fmpz, a: &Fmpz);
    safe fn fmpz_root(root: &mut Fmpz, a: &Fmpz, degree: i64) -> c_int;
    safe fn fmpz_gcd(gcd: &mut Fmpz, a: &Fmpz, b: &Fmpz);
    safe fn fmpz_invmod(inverse: &mut Fmpz, a: &Fmpz, modulus: &Fmpz) -> c_int;
    safe fn fmpz_powm(power: &mut Fmpz, base: &Fmpz, exponent: &Fmpz, modulus: &Fmpz);
    safe fn fmpz_fac_ui(factorial: &mut Fmpz, n: u64);
    safe fn fmpz_bin_uiui(binomial: &mut Fmpz, n: u64, k: u64);
    safe fn fmpz_fib_ui(fibonacci: &mut Fmpz, n: u64);

    fn fmpz_mod_ctx_init(ring: &mut Ring, modulus: &Fmpz);
    fn fmpz_mod_ctx_clear(ring: &mut Ring);
    fn fmpz_mod_mul(product: &mut Fmpz, a: &Fmpz, b: &Fmpz, ring: &Ring);
    fn fmpz_mod_add(sum: &mut Fmpz, a: &Fmpz, b: &Fmpz, ring: &Ring);

    fn flint_mpn_mul(product: *mut u64, long: *const u64, long_len: i64, short: *const u64, short_len: i64) -> u64;
    fn flint_mpn_sqr(square: *mut u64, a: *const u64, len: i64);

    safe fn nmod_init(ring: &mut WordRing, modulus: u64);
    fn _nmod_poly_mul(product: *mut u64, a: *const u64, a_len: i64, b: *const u64, b_len: i64, ring: WordRing);
    fn _fmpz_poly_mul(product: *mut Fmpz, a: *const Fmpz, a_len: i64, b: *const Fmpz, b_len: i64);
    fn _fmpz_poly_product_roots_fmpz_vec(product: *mut Fmpz, roots: *const Fmpz, count: i64);
}

pub fn version() -> String {
    // SAFETY: the symbol is the start of a C string that never changes.
    unsafe { CStr::from_ptr(&raw const flint_version) }.to_string_lossy().into()
}

impl Fmpz {
    /// What `write` leaves in a new integer.
    #[inline]
    pub fn from<R>(write: impl FnOnce(&mut Fmpz) -> R) -> Fmpz {
        let mut n = Fmpz::default();
        write(&mut n);
        n
    }

    fn digits(&self, radix: c_int) -> String {
        let mut text = Vec::with_capacity(fmpz_sizeinbase(self, radix) + 2);
        // SAFETY: there is room for a sign, the digits and a zero byte, and they are ASCII.
        unsafe {
            let len = CStr::from_ptr(fmpz_get_str(text.as_mut_ptr(), radix, self)).count_bytes();
            text.set_len(len);
            String::from_utf8_unchecked(text)
        }
    }
}

impl Drop for Fmpz {
    #[inline]
    fn drop(&mut self) {
        if self.0 >> 62 == 1 {
            // SAFETY: it is a pointer, which is not used again.
            unsafe { _fmpz_clear_mpz(self.0) }
        }
    }
}

impl Answer for Fmpz {
    fn text(&self) -> String {
        self.digits(16)
    }
}

impl Load for Fmpz {
    const LIBRARY: Library = Library::Flint;

    fn load(value: &BigUint) -> Fmpz {
        match value.as_u64_digits() {
            [] => Fmpz::default(),
            // SAFETY: there are that many limbs, and at least one.
            limbs => Fmpz::from(|n| unsafe { fmpz_set_ui_array(n, limbs.as_ptr(), limbs.len() as i64) }),
        }
    }
}

impl Number for Fmpz {
    functions! {
        add(a: &Fmpz, b: &Fmpz) -> Fmpz = Fmpz::from(|n| fmpz_add(n, a, b));
        mul(a: &Fmpz, b: &Fmpz) -> Fmpz = Fmpz::from(|n| fmpz_mul(n, a, b));
        square(a: &Fmpz) -> Fmpz = Fmpz::mul(a, a);
        div_exact(a: &Fmpz, b: &Fmpz) -> Fmpz = Fmpz::from(|n| fmpz_divexact(n, a, b));
        sqrt(a: &Fmpz) -> Fmpz = Fmpz::from(|n| fmpz_sqrt(n, a));
        cbrt(a: &Fmpz) -> Fmpz = Fmpz::from(|n| fmpz_root(n, a, 3));
        gcd(a: &Fmpz, b: &Fmpz) -> Fmpz = Fmpz::from(|n| fmpz_gcd(n, a, b));
        modinv(a: &Fmpz, modulus: &Fmpz) -> Fmpz = Fmpz::from(|n| fmpz_invmod(n, a, modulus));
        modpow(base: &Fmpz, exponent: &Fmpz, modulus: &Fmpz) -> Fmpz =
            Fmpz::from(|n| fmpz_powm(n, base, exponent, modulus));
        print(a: &Fmpz) -> String = a.digits(10);
        assign_product(target: &mut Fmpz, a: &Fmpz, b: &Fmpz) = fmpz_mul(target, a, b);
        add_product(target: &mut Fmpz, a: &Fmpz, b: &Fmpz) = fmpz_addmul(target, a, b);
    }

    #[inline]
    fn div_rem(a: &Fmpz, b: &Fmpz) -> (Fmpz, Fmpz) {
        let mut remainder = Fmpz::default();
        (Fmpz::from(|quotient| fmpz_tdiv_qr(quotient, &mut remainder, a, b)), remainder)
    }

    #[inline]
    fn parse(digits: &Digits) -> Fmpz {
        // SAFETY: the text is a C string.
        Fmpz::from(|n| unsafe { fmpz_set_str(n, digits.c.as_ptr(), 10) })
    }
}

impl Sequences for Fmpz {
    functions! {
        factorial(n: u64) -> Fmpz = Fmpz::from(|result| fmpz_fac_ui(result, n));
        binomial(n: u64, k: u64) -> Fmpz = Fmpz::from(|result| fmpz_bin_uiui(result, n, k));
        fibonacci(n: u64) -> Fmpz = Fmpz::from(|result| fmpz_fib_ui(result, n));
    }
}

impl Ring {
    pub fn new(modulus: &BigUint) -> Box<Ring> {
        let mut ring = Box::new(Ring([0; 32]));
        // SAFETY: there is room, and FLINT copies the modulus.
        unsafe { fmpz_mod_ctx_init(&mut ring, &Fmpz::load(modulus)) };
        ring
    }

    /// So many steps x = x·y + y from x = 0, for a `y` below the modulus.
    pub fn chain(&self, y: &Fmpz, steps: usize) -> Fmpz {
        let (mut x, mut product) = Default::default();
        for _ in 0..steps {
            // SAFETY: the ring is initialised, and all operands are reduced.
            unsafe {
                fmpz_mod_mul(&mut product, &x, y, self);
                fmpz_mod_add(&mut x, &product, y, self);
            }
        }
        x
    }
}

impl Drop for Ring {
    fn drop(&mut self) {
        // SAFETY: it is initialised, and not used again.
        unsafe { fmpz_mod_ctx_clear(self) }
    }
}

impl WordRing {
    pub fn new(modulus: u64) -> WordRing {
        let mut ring = WordRing([0; 3]);
        nmod_init(&mut ring, modulus);
        ring
    }

    /// The product of two polynomials of one length, whose coefficients are below the modulus.
    pub fn mul_polynomials(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        assert!(a.len() == b.len() && !a.is_empty());
        let (mut product, len) = (Vec::with_capacity(2 * a.len() - 1), a.len() as i64);
        // SAFETY: FLINT writes exactly that many coefficients.
        unsafe {
            _nmod_poly_mul(product.as_mut_ptr(), a.as_ptr(), len, b.as_ptr(), len, self);
            product.set_len(2 * a.len() - 1);
        }
        product
    }
}

/// The limbs of a number, the lowest first.
pub struct Limbs(Vec<u64>);

impl Limbs {
    /// The product with a number that is no longer, and not zero. A number given twice is squared.
    #[inline]
    pub fn mul(&self, short: &Limbs) -> Limbs {
        let (long, short) = (&self.0, &short.0);
        assert!(long.len() >= short.len() && !short.is_empty());
        let mut product = Vec::with_capacity(long.len() + short.len());
        // SAFETY: FLINT writes exactly as many limbs as both operands have.
        unsafe {
            if std::ptr::eq(long, short) {
                flint_mpn_sqr(product.as_mut_ptr(), long.as_ptr(), long.len() as i64);
            } else {
                flint_mpn_mul(
                    product.as_mut_ptr(),
                    long.as_ptr(),
                    long.len() as i64,
                    short.as_ptr(),
                    short.len() as i64,
                );
            }
            product.set_len(long.len() + short.len());
        }
        Limbs(product)
    }
}

impl Answer for Limbs {
    fn text(&self) -> String {
        BigUint::from_u64_digits(&self.0).text()
    }
}

impl Load for Limbs {
    const LIBRARY: Library = Library::Flint;
    functions!(load(value: &BigUint) -> Limbs = Limbs(value.as_u64_digits().into()););
}

/// The product of two polynomials of one length. One that is given twice is squared.
pub fn mul_polynomials(a: &[Fmpz], b: &[Fmpz]) -> Vec<Fmpz> {
    assert!(a.len() == b.len() && !a.is_empty());
    let (mut product, len) = (zeros(2 * a.len() - 1), a.len() as i64);
    // SAFETY: the product has room for exactly its coefficients.
    unsafe { _fmpz_poly_mul(product.as_mut_ptr(), a.as_ptr(), len, b.as_ptr(), len) };
    product
}

/// The product of x - r over all `roots`.
pub fn polynomial_from_roots(roots: &[Fmpz]) -> Vec<Fmpz> {
    let mut product = zeros(roots.len() + 1);
    // SAFETY: the product has room for exactly its coefficients.
    unsafe { _fmpz_poly_product_roots_fmpz_vec(product.as_mut_ptr(), roots.as_ptr(), roots.len() as i64) };
    product
}

fn zeros(len: usize) -> Vec<Fmpz> {
    (0..len).map(|_| Fmpz::default()).collect()
}
