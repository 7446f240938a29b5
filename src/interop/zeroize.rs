//! Wiping a value's whole buffer.

use crate::system::LimbVec;
use crate::{BigInt, BigUint};
use zeroize::Zeroize;

impl Zeroize for LimbVec {
    fn zeroize(&mut self) {
        self.resize(self.capacity());
        self[..].zeroize();
        self.truncate(0);
    }
}

/// Sets the value to zero and wipes its buffer, spare capacity included. Copies that earlier arithmetic left in freed
/// memory, or in the short buffers that a thread keeps for reuse, are out of its reach.
impl Zeroize for BigUint {
    fn zeroize(&mut self) {
        self.limbs_mut().zeroize();
    }
}

/// Sets the value to zero and wipes its buffer, as for [`BigUint`].
impl Zeroize for BigInt {
    fn zeroize(&mut self) {
        self.change_magnitude(Zeroize::zeroize);
    }
}
