//! Tells the crate how it is optimised: `unoptimized` at level 0, `small` at levels s and z, and `compact` for either.
//!
//! A compact build takes a profile without vector code, and forces no long function inline. There both would only cost
//! build time, size and stack.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let flags = std::env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let of_cargo = std::env::var("OPT_LEVEL").unwrap_or_default();
    // The last level that the compiler is given counts.
    let mut flags = flags.rsplit('\x1f').map(|flag| if flag == "-O" { "opt-level=3" } else { flag });
    let kind = match flags.find_map(|flag| Some(flag.split_once("opt-level=")?.1)).unwrap_or(&of_cargo) {
        "0" => "unoptimized",
        "s" | "z" => "small",
        _ => return,
    };
    println!("cargo::rustc-cfg={kind}\ncargo::rustc-cfg=compact");
}
