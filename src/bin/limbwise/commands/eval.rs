//! `limbwise eval`.

use crate::reader::{Operand, Reader};
use crate::{failure::Failure, output::Output};

/// Print the value of an expression, which may be negative
#[derive(clap::Args)]
pub struct Eval {
    /// Such as '7^(10^30) % 1000003'
    expr: Operand,
}

impl Eval {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        output.print(&output.timed("eval", || reader.signed("EXPR", &self.expr))?)
    }
}
