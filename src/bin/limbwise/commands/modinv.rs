//! `limbwise modinv`.

use crate::reader::{Operand, Reader};
use crate::{failure::Failure, output::Output};

/// Find the inverse of A modulo MODULUS
#[derive(clap::Args)]
pub struct Modinv {
    /// The number to invert, which may be negative
    a: Operand,
    /// Any number but zero
    modulus: Operand,
}

impl Modinv {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        let modulus = reader.modulus(&self.modulus)?.into();
        let a = reader.signed("A", &self.a)?;
        match output.timed("modinv", || a.modinv(&modulus)) {
            Some(inverse) => output.print(&inverse),
            None => Err(Failure::NoResult("A has no inverse, because it shares a factor with the modulus".into())),
        }
    }
}
