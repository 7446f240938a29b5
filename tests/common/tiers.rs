//! Runs an integration test on every tier. A process chooses its tier once, so each lower one needs a child.

use limbwise::Tier;
use std::{env, io, io::Write, process::Command, thread};

/// Set in a child, to the name of the tier that it must be on.
const EXPECTED: &str = "LIMBWISE_TEST_TIER";

pub const ALL: [Tier; 3] = [Tier::Portable, Tier::Avx2, Tier::Avx512];

/// Names the target's tiers above the current one. The harness would hide what `eprintln!` prints.
pub fn say_which_are_skipped() {
    for tier in ALL.into_iter().filter(|&tier| cfg!(target_arch = "x86_64") && tier > Tier::current()) {
        let notice = format!("skipped on {tier}, which this process lacks: {}\n", thread::current().name().unwrap());
        io::stderr().write_all(notice.as_bytes()).unwrap();
    }
}

/// Runs `test` here, and the calling test again in a child process for each tier below the current one.
pub fn on_every_tier(test: impl FnOnce()) {
    test();
    if let Ok(expected) = env::var(EXPECTED) {
        assert_eq!(Tier::current().name(), expected);
        return;
    }
    say_which_are_skipped();
    let thread = thread::current();
    let name = thread.name().expect("the harness names a thread after its test");
    for tier in ALL.into_iter().filter(|&tier| tier < Tier::current()) {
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
