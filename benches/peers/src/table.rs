//! The results, as Markdown.

use crate::libraries::{Library, PEERS, flint, gmp};
use crate::row::Row;
use crate::style;
use limbwise::Tier;
use std::fmt;

/// What was linked, and the head of the table.
pub fn header() -> String {
    let openssl = openssl::version::version().split(' ').take(2).collect::<Vec<_>>().join(" ");
    let versions = format!("GMP {}, FLINT {}, {openssl}", gmp::version(), flint::version());
    let (names, alignments) = (PEERS.map(Library::name).join(" | "), "--:|".repeat(3 + PEERS.len()));
    let tier = Tier::current();
    format!("Tier `{tier}`, {versions}.\n\n| Operation | n | limbwise | Lead | {names} |\n|---|{alignments}")
}

/// The lead is bold if limbwise loses.
impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (time, bold) = (style::duration(self.seconds, 1), if self.is_lost() { "**" } else { "" });
        write!(f, "| {} | {} | {time} | {bold}{:.2}{bold} |", self.operation.name, self.size, self.lead())?;
        self.ratios.iter().try_for_each(|ratio| match ratio {
            Some(ratio) => write!(f, " {ratio:.2} |"),
            None => f.write_str(" |"),
        })
    }
}

/// A page with the rows that are listed, every size that is lost, and what each operation is.
pub fn page(rows: &[Row]) -> String {
    let operations = || rows.chunk_by(|a, b| a.operation.name == b.operation.name);
    let listed: String = rows.iter().filter(|row| row.is_listed()).map(|row| format!("{row}\n")).collect();
    let losses: String = operations().filter_map(losses).collect();
    let lost = rows.iter().filter(|row| row.is_lost()).count();
    let meanings: String =
        operations().map(|rows| format!("| {} | {} |\n", rows[0].operation.name, rows[0].operation.about)).collect();
    format!(
        "# Beside the peers\n\n\
         Each figure is that library's time over limbwise's, and the lead is the least of them. {}\n{listed}\n\
         ## Losses\n\nlimbwise loses at {lost} of the {} sizes that were timed.\n\n\
         | Operation | n, with the lead there | To |\n|---|---|---|\n{losses}\n\
         ## Operations\n\n| Operation | One call |\n|---|---|\n{meanings}",
        header(),
        rows.len()
    )
}

/// One line for all the sizes at which an operation is lost, if there are any.
fn losses(rows: &[Row]) -> Option<String> {
    let lost: Vec<_> = rows.iter().filter(|row| row.is_lost()).collect();
    let sizes: Vec<_> = lost.iter().map(|row| format!("{} (**{:.2}**)", row.size, row.lead())).collect();
    let leads = |&peer: &usize| lost.iter().any(|row| row.ratios[peer] == Some(row.lead()));
    let winners: Vec<_> = (0..PEERS.len()).filter(leads).map(|peer| PEERS[peer].name()).collect();
    Some(format!("| {} | {} | {} |\n", lost.first()?.operation.name, sizes.join(", "), winners.join(", ")))
}
