//! Makes each page the documentation of a module, so that a new page is tested without being listed.

use std::{env, fs, io, path::PathBuf};

fn main() -> io::Result<()> {
    // A folder that is named here is watched for new files.
    println!("cargo::rerun-if-changed=../../docs");
    println!("cargo::rerun-if-changed=../../README.md");
    let mut pages = Vec::new();
    for folder in ["", "docs/"] {
        for entry in fs::read_dir(format!("../../{folder}"))? {
            pages.push(format!("{folder}{}", entry?.file_name().display()));
        }
    }
    // `tests/recipes` runs this one, since it needs other crates.
    pages.retain(|page| page != "docs/recipes.md");
    let modules = pages.iter().filter_map(|page| {
        let name = page.strip_suffix(".md")?.to_lowercase().replace(['/', '-', '.'], "_");
        let path = format!(r#"concat!(env!("CARGO_MANIFEST_DIR"), "/../../{page}")"#);
        Some(format!("#[doc = include_str!({path})]\nmod {name} {{}}\n"))
    });
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    fs::write(out.join("pages.rs"), String::from_iter(modules))
}
