//! Runs a test alone, in a process of its own.

#[path = "tiers.rs"]
#[allow(dead_code, reason = "it has its own way to start children")]
mod tiers;

use limbwise::Tier;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

const IN_CHILD: &str = "LIMBWISE_TEST_CHILD";

/// Runs the calling test in a child process on each of `tiers`, with these `variables`. One that hangs is killed.
pub fn in_children(tiers: &[&str], variables: &[(&str, &str)], test: impl FnOnce()) {
    if env::var_os(IN_CHILD).is_some() {
        return test();
    }
    for tier in tiers {
        let mut child = Command::new(env::current_exe().unwrap());
        child.args([thread::current().name().unwrap(), "--exact", "--test-threads=1"]).stdout(Stdio::piped());
        child.env(IN_CHILD, "").env("LIMBWISE_KERNELS", tier).envs(variables.iter().copied());
        let (mut child, start) = (child.spawn().unwrap(), Instant::now());
        while child.try_wait().unwrap().is_none() {
            if start.elapsed() > Duration::from_secs(600) {
                child.kill().unwrap();
            }
            thread::sleep(Duration::from_millis(10));
        }
        let output = child.wait_with_output().unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success() && report.contains(" 1 passed"), "{tier}, {}:\n{report}", output.status);
    }
}

/// Only x86-64 has several tiers. Elsewhere the test runs in place, since under an emulator it cannot start itself.
pub fn on_each_tier(variables: &[(&str, &str)], test: impl FnOnce()) {
    if !cfg!(target_arch = "x86_64") || env::var_os(IN_CHILD).is_some() {
        return test();
    }
    tiers::say_which_are_skipped();
    let offered = tiers::ALL.into_iter().filter(|&tier| tier <= Tier::current()).map(Tier::name);
    in_children(&offered.collect::<Vec<_>>(), variables, test);
}
