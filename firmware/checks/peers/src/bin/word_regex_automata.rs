//! The pattern of `word` as regex-automata's sparse DFA.
#![no_std]
#![no_main]

static TABLE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/word.dfa"));

probes::probe!(|input| peers::sparse_is_match(TABLE, input), on_panic = probes::exit(101));
