//! Links the GMP and the FLINT that `build-c-peers` has left under `PEERS_PREFIX`. A lint needs neither.

fn main() {
    println!("cargo::rerun-if-env-changed=PEERS_PREFIX");
    if let Ok(prefix) = std::env::var("PEERS_PREFIX") {
        println!("cargo::rustc-link-search=native={prefix}/lib");
        // Each needs only those after it. No timed call reaches MPFR.
        for library in ["static=flint", "mpfr", "static=gmp"] {
            println!("cargo::rustc-link-lib={library}");
        }
    }
}
