//! OpenSSL's numbers, with the functions on a prepared modulus that its crate leaves out.
//!
//! Every answer is checked, so the status of each call is not.

use super::{Library, Load};
use crate::answer::Answer;
use foreign_types::ForeignType;
use limbwise::BigUint;
use openssl::bn::{BigNum, BigNumContext};
use std::ffi::{c_int, c_void};

type Raw = *mut c_void;

unsafe extern "C" {
    fn BN_MONT_CTX_new() -> Raw;
    fn BN_MONT_CTX_free(form: Raw);
    fn BN_MONT_CTX_set(form: Raw, modulus: Raw, scratch: Raw) -> c_int;
    fn BN_to_montgomery(result: Raw, a: Raw, form: Raw, scratch: Raw) -> c_int;
    fn BN_from_montgomery(result: Raw, a: Raw, form: Raw, scratch: Raw) -> c_int;
    fn BN_mod_mul_montgomery(result: Raw, a: Raw, b: Raw, form: Raw, scratch: Raw) -> c_int;
    fn BN_mod_add_quick(result: Raw, a: Raw, b: Raw, modulus: Raw) -> c_int;
    fn BN_mod_exp_mont(result: Raw, a: Raw, e: Raw, modulus: Raw, scratch: Raw, form: Raw) -> c_int;
    fn BN_mod_exp_mont_consttime(result: Raw, a: Raw, e: Raw, modulus: Raw, scratch: Raw, form: Raw) -> c_int;
    fn BN_mod_exp2_mont(result: Raw, a: Raw, e: Raw, b: Raw, f: Raw, modulus: Raw, scratch: Raw, form: Raw) -> c_int;
}

pub const ALLOCATES: &str = "OpenSSL has the memory";

impl Answer for BigNum {
    fn text(&self) -> String {
        self.to_vec().text()
    }
}

impl Load for BigNum {
    const LIBRARY: Library = Library::OpenSsl;

    fn load(value: &BigUint) -> BigNum {
        BigNum::from_slice(&value.to_bytes_be()).expect(ALLOCATES)
    }
}

fn raw(owner: &impl ForeignType) -> Raw {
    owner.as_ptr().cast()
}

/// What `write` leaves in a new number.
fn written<R>(write: impl FnOnce(Raw) -> R) -> BigNum {
    let result = BigNum::new().expect(ALLOCATES);
    write(raw(&result));
    result
}

/// An odd modulus, prepared once. Bases and factors are below it.
pub struct Ring {
    modulus: BigNum,
    scratch: BigNumContext,
    form: Raw,
}

impl Ring {
    pub fn new(modulus: &BigUint) -> Ring {
        let (modulus, scratch) = (BigNum::load(modulus), BigNumContext::new().expect(ALLOCATES));
        // SAFETY: the form is checked before its use, and the others have live owners.
        unsafe {
            let form = BN_MONT_CTX_new();
            assert!(!form.is_null() && BN_MONT_CTX_set(form, raw(&modulus), raw(&scratch)) == 1, "{ALLOCATES}");
            Ring { modulus, scratch, form }
        }
    }

    fn parts(&self) -> [Raw; 3] {
        [raw(&self.modulus), raw(&self.scratch), self.form]
    }

    pub fn pow(&self, base: &BigNum, exponent: &BigNum) -> BigNum {
        let [modulus, scratch, form] = self.parts();
        // SAFETY: every pointer has a live owner.
        written(|power| unsafe { BN_mod_exp_mont(power, raw(base), raw(exponent), modulus, scratch, form) })
    }

    /// In constant time. At some sizes it has vector code that [`pow`](Self::pow) lacks.
    pub fn pow_secret(&self, base: &BigNum, exponent: &BigNum) -> BigNum {
        let [modulus, scratch, form] = self.parts();
        // SAFETY: every pointer has a live owner.
        written(|power| unsafe { BN_mod_exp_mont_consttime(power, raw(base), raw(exponent), modulus, scratch, form) })
    }

    /// a^e · b^f.
    pub fn pow_product(&self, operands: [&BigNum; 4]) -> BigNum {
        let ([a, e, b, f], [modulus, scratch, form]) = (operands.map(raw), self.parts());
        // SAFETY: every pointer has a live owner.
        written(|product| unsafe { BN_mod_exp2_mont(product, a, e, b, f, modulus, scratch, form) })
    }

    /// So many steps x = x·y + y from x = 0.
    pub fn chain(&self, y: &BigNum, steps: usize) -> BigNum {
        let [modulus, scratch, form] = self.parts();
        // SAFETY: every pointer has a live owner.
        let y = written(|entered| unsafe { BN_to_montgomery(entered, raw(y), form, scratch) });
        // SAFETY: the same, and a result may be an operand too.
        written(|x| unsafe {
            for _ in 0..steps {
                BN_mod_mul_montgomery(x, x, raw(&y), form, scratch);
                BN_mod_add_quick(x, x, raw(&y), modulus);
            }
            BN_from_montgomery(x, x, form, scratch)
        })
    }
}

impl Drop for Ring {
    fn drop(&mut self) {
        // SAFETY: it is not used again.
        unsafe { BN_MONT_CTX_free(self.form) }
    }
}
