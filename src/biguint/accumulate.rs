//! Products that go into an existing value. They keep its buffer however small the result, so a loop allocates nothing.

use super::BigUint;
use super::arithmetic::{NEGATIVE, assign_product, check_product, small_product};
use crate::kernel::{self, Sums};
use crate::limbs::{self, bitwise, mul};
use crate::system::{self, LIMB_BITS, Limb, LimbVec};

impl BigUint {
    /// Sets `self` to `a * b`, in the buffer that it has if that is large enough.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// let (a, mut product) = (BigUint::factorial(50), BigUint::ZERO);
    /// for n in 51..100 {
    ///     product.assign_product(&a, &BigUint::factorial(n));
    ///     assert_eq!(&product / &a, BigUint::factorial(n));
    /// }
    /// ```
    ///
    /// # Panics
    /// If the result would be longer than [`BigUint::MAX_BITS`].
    #[inline]
    pub fn assign_product(&mut self, a: &BigUint, b: &BigUint) {
        assign_product(&mut self.limbs, &a.limbs, &b.limbs);
    }

    /// Adds `a * b` to `self`, which keeps its buffer.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// let mut sum = BigUint::ZERO;
    /// for k in 0..=100 {
    ///     sum.add_product(&BigUint::binomial(100, k), &BigUint::binomial(100, 100 - k));
    /// }
    /// assert_eq!(sum, BigUint::binomial(200, 100));
    /// ```
    ///
    /// # Panics
    /// If the product would be longer than [`BigUint::MAX_BITS`].
    #[inline]
    pub fn add_product(&mut self, a: &BigUint, b: &BigUint) {
        let (a, b) = (a.operand(), b.operand());
        match (small_product(a, b), &mut *self.limbs) {
            (Some(product), [low, high, rest @ ..]) => {
                let (sum, carry) = limbs::div::join(*high, *low).overflowing_add(product);
                (*low, *high) = (sum as Limb, (sum >> LIMB_BITS) as Limb);
                if limbs::add_limb(rest, carry.into()) {
                    self.limbs.push(1);
                }
            }
            (Some(product), _) => *self += product,
            (None, _) => add_long_product(&mut self.limbs, a, b),
        }
    }

    /// Subtracts `a * b` from `self`, which keeps its buffer.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// let mut rest = BigUint::from(100u32);
    /// rest.sub_product(&BigUint::from(7u32), &BigUint::from(14u32));
    /// assert_eq!(rest, BigUint::from(2u32));
    /// ```
    ///
    /// # Panics
    /// If the result would be negative, in which case `self` is left as it was, or if the product would be longer than
    /// [`BigUint::MAX_BITS`].
    #[inline]
    pub fn sub_product(&mut self, a: &BigUint, b: &BigUint) {
        if self.abs_diff_product(a, b) {
            // The product less its excess over the old value is the old value.
            self.abs_diff_product(a, b);
            panic!("{NEGATIVE}");
        }
    }

    /// Replaces `self` with `|self - a * b|`, and returns whether the product was the greater.
    #[inline]
    pub(crate) fn abs_diff_product(&mut self, a: &BigUint, b: &BigUint) -> bool {
        let (a, b) = (a.operand(), b.operand());
        if let (Some(value), Some(product)) = (self.small(), small_product(a, b)) {
            self.limbs.assign_u128(value.abs_diff(product));
            return product > value;
        }
        let negative = accumulate::<true>(&mut self.limbs, a, b);
        if negative {
            bitwise::negate(&mut self.limbs);
        }
        self.limbs.trim();
        negative
    }
}

#[inline]
fn add_long_product(sum: &mut LimbVec, a: &[Limb], b: &[Limb]) {
    if accumulate::<false>(sum, a, b) {
        sum.push(1);
    }
    sum.trim();
}

/// Adds or subtracts `a * b`, and returns the carry or borrow. `total` may gain zeros at its top.
#[inline(never)]
fn accumulate<const SUBTRACTS: bool>(total: &mut LimbVec, a: &[Limb], b: &[Limb]) -> bool {
    if a.is_empty() || b.is_empty() {
        return false;
    }
    check_product(a, b);
    let len = a.len() + b.len();
    if total.len() < len {
        total.resize(len);
    }
    if let (long, &[factor]) | (&[factor], long) = (a, b) {
        let (low, high) = total.split_at_mut(long.len());
        return match SUBTRACTS {
            true => limbs::sub_limb(high, kernel::sub_mul_limb(low, long, factor)),
            false => limbs::add_limb(high, kernel::add_mul_limb(low, long, factor)),
        };
    }
    mul::short_or(Total::<SUBTRACTS>(total), a, b, |Total(total)| {
        system::with_scratch(len, |product| {
            mul::mul(product, a, b);
            if SUBTRACTS { limbs::sub_assign(total, product) } else { limbs::add_assign(total, product) }
        })
    })
}

/// A sum that takes a short product in straight code.
struct Total<'a, const SUBTRACTS: bool>(&'a mut [Limb]);

impl<const SUBTRACTS: bool> mul::Destination for Total<'_, SUBTRACTS> {
    type Result = bool;

    #[inline(always)]
    fn fill(self, len: usize, write: impl FnOnce(&mut [Limb])) -> bool {
        let (product, (low, high)) = (&mut [0; 2 * kernel::UNROLLED_LIMBS][..len], self.0.split_at_mut(len));
        write(product);
        match SUBTRACTS {
            true => limbs::sub_limb(high, Sums::<true>::sub_assign(low, product).into()),
            false => limbs::add_limb(high, Sums::<true>::add_assign(low, product).into()),
        }
    }
}
