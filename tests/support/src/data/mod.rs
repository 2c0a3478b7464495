//! The outside test data, in the folder that `REXA_DATA` names. Build scripts read it to write macro
//! invocations, and tests and benchmarks read it again for the inputs and the answers.
//!
//! A reader panics, naming the file, if that is missing or malformed.

#[cfg(feature = "conformance")]
pub mod conformance;
pub mod look_around;
mod look_around_uses;
pub mod pitfalls;
pub mod workloads;

use serde::{Deserialize, de::DeserializeOwned};
use std::{env, fs, path::PathBuf};

pub struct Data {
    folder: PathBuf,
}

/// Production patterns, and real strings to run each on.
#[derive(Deserialize)]
pub struct UserAgents {
    pub patterns: Vec<String>,
    pub haystacks: Vec<String>,
}

impl Data {
    /// `None` if `REXA_DATA` is not set.
    pub fn from_env() -> Option<Self> {
        let folder = PathBuf::from(env::var_os("REXA_DATA").filter(|value| !value.is_empty())?);
        // Cargo runs each build script and test in its own package's folder.
        assert!(
            folder.is_absolute() && folder.is_dir(),
            "REXA_DATA must be a folder's absolute path, not {folder:?}"
        );
        Some(Self { folder })
    }

    /// As [`Data::from_env`], and has Cargo run the script again when the data changes.
    pub fn for_build_script() -> Option<Self> {
        println!("cargo::rerun-if-env-changed=REXA_DATA");
        Self::from_env()
            .inspect(|data| println!("cargo::rerun-if-changed={}", data.folder.display()))
    }

    pub fn text(&self, file: &str) -> String {
        let path = self.folder.join(file);
        fs::read_to_string(&path)
            .unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()))
    }

    pub fn json<T: DeserializeOwned>(&self, file: &str) -> T {
        serde_json::from_str(&self.text(file))
            .unwrap_or_else(|error| panic!("{file} in REXA_DATA: {error}"))
    }

    pub fn user_agents(&self) -> UserAgents {
        self.json("wild/user-agents.json")
    }
}
