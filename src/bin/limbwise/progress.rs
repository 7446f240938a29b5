//! The progress of a search for primes, on standard error if that is a terminal.

use indicatif::{ProgressBar, ProgressStyle};
use std::cell::Cell;
use std::time::Duration;

/// A search that ends sooner shows nothing.
pub const PATIENCE: Duration = Duration::from_millis(300);

/// Runs `search`, which calls its argument for each candidate that it tests.
pub fn show<T>(search: impl FnOnce(&dyn Fn()) -> T) -> T {
    let style = ProgressStyle::with_template("{spinner} searching: {human_pos} candidates in {elapsed}");
    let bar = ProgressBar::new_spinner().with_style(style.expect("the template is valid"));
    let candidates = Cell::new(0);
    let result = search(&|| {
        candidates.update(|count| count + 1);
        if bar.elapsed() > PATIENCE {
            bar.set_position(candidates.get());
        }
    });
    bar.finish_and_clear();
    result
}
