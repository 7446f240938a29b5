//! Runs an integration test on every tier. A process chooses its tier once, so each lower one needs a child.

use limbwise::Tier;
use std::{env, process::Command, thread};

/// Set in a child, to the name of the tier that it must be on.
const EXPECTED: &str = "LIMBWISE_TEST_TIER";

/// Runs `test` here, and the calling test again in a child process for each tier below the current one.
pub fn on_every_tier(test: impl FnOnce()) {
    test();
    if let Ok(expected) = env::var(EXPECTED) {
        assert_eq!(Tier::current().name(), expected);
        return;
    }
    let thread = thread::current();
    let name = thread.name().expect("the harness names a thread after its test");
    for tier in [Tier::Portable, Tier::Avx2].into_iter().filter(|&tier| tier < Tier::current()) {
        let mut child = Command::new(env::current_exe().unwrap());
        child
            .args([name, "--exact", "--include-ignored"])
            .env("LIMBWISE_KERNELS", tier.name())
            .env(EXPECTED, tier.name());
        let output = child.output().unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success() && report.contains(" 1 passed"), "on {tier}, {}:\n{report}", output.status);
    }
}
