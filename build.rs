//! Tells the crate whether it is compiled without optimisation.
//!
//! Vector code has to be inlined whole into the function that enables its instructions. Without an optimiser that gains
//! nothing, and costs much build time and stack, so there the crate does not force it.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let flags = std::env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let overridden = flags.split('\x1f').any(|flag| flag == "-O" || flag.contains("opt-level"));
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level == "0") && !overridden {
        println!("cargo::rustc-cfg=unoptimized");
    }
}
