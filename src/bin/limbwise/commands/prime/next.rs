//! `limbwise prime next`.

use super::kind::Kind;
use crate::reader::{Operand, Reader};
use crate::{failure::Failure, output::Output, progress};

/// Find the least prime above N
#[derive(clap::Args)]
pub struct Next {
    /// The number to search above
    n: Operand,
    #[command(flatten)]
    kind: Kind,
}

impl Next {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        let (n, (search, kind)) = (reader.candidate(&self.n)?, self.kind.search(reader)?);
        let prime = output.timed("prime next", || progress::show(|report| search.progress(report).try_above(&n)));
        output.print(&prime.map_err(|_| Failure::BadInput(format!("no {kind} is above N")))?)
    }
}
