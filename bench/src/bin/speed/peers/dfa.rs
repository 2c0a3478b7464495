//! Loads the dense DFAs that the build script made with regex-automata.

use regex_automata::dfa::{dense::DFA, regex};

pub type Regex = regex::Regex<DFA<&'static [u32]>>;

/// From the files of the forward and the reverse DFA.
pub fn load(paths: [&str; 2]) -> Regex {
    let [forward, reverse] = paths.map(|path| {
        let bytes = std::fs::read(path).expect("a file that the build script wrote");
        let buffer = vec![0; bytes.len() + align_of::<u32>()].leak();
        let padding = buffer.as_ptr().align_offset(align_of::<u32>());
        buffer[padding..][..bytes.len()].copy_from_slice(&bytes);
        DFA::from_bytes(&buffer[padding..]).expect("a valid DFA").0
    });
    regex::Builder::new().build_from_dfas(forward, reverse)
}
