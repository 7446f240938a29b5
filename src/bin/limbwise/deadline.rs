//! Factoring for a limited time, with its progress on standard error if that is a terminal.

use crate::progress::PATIENCE;
use indicatif::ProgressBar;
use limbwise::factor::{Factors, Method, Progress};
use limbwise::{BigUint, Factoring};
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// Reads the value of `--seconds`.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("it must be a number of seconds, such as 10 or 0.5")
}

/// The factors of `n` that are found within the `limit`, and the last method at work.
pub fn factor(n: &BigUint, limit: Option<Duration>) -> (Factors, Method) {
    // Most numbers need only trial division, and would notice a look at the clock.
    let state = Mutex::new((Method::TrialDivision, limit.map(|_| Instant::now()), None));
    let report = |Progress { method, bits, bound, .. }| {
        if method == Method::TrialDivision {
            return ControlFlow::Continue(());
        }
        let (last, start, bar) = &mut *state.lock().expect("no report panics");
        let elapsed = start.get_or_insert_with(Instant::now).elapsed();
        *last = method;
        if elapsed > PATIENCE {
            let bar = bar.get_or_insert_with(ProgressBar::new_spinner);
            bar.set_message(format!("splitting {bits} bits: {method} up to {bound}, {}s", elapsed.as_secs()));
        }
        if limit.is_some_and(|limit| elapsed >= limit) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let factors = Factoring::new().progress(&report).run(n);
    let (last, _, bar) = state.into_inner().expect("no report panics");
    bar.inspect(ProgressBar::finish_and_clear);
    (factors, last)
}
