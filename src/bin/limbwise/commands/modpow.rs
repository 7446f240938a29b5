//! `limbwise modpow`.

use crate::reader::{Operand, Reader};
use crate::{failure::Failure, number::modular_power, output::Output};

/// Raise BASE to the power EXPONENT, modulo MODULUS
#[derive(clap::Args)]
pub struct Modpow {
    /// The number to raise
    base: Operand,
    /// The power to raise it to; a negative one takes the inverse
    exponent: Operand,
    /// Any number but zero
    modulus: Operand,
}

impl Modpow {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        let modulus = reader.modulus(&self.modulus)?.into();
        let (base, exponent) = (reader.signed("BASE", &self.base)?, reader.signed("EXPONENT", &self.exponent)?);
        let power = output.timed("modpow", || modular_power(&base, &exponent, &modulus));
        output.print(&power.map_err(|fault| Failure::NoResult(fault.to_string()))?)
    }
}
