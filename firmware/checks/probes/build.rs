//! Lets the linker find `memory.x`, for this package and those that depend on it.

fn main() {
    println!("cargo::rustc-link-search={}/../..", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rerun-if-changed=../../memory.x");
}
