use rexa::{Stream, regex_stream};

const NO_DFA_FITS: Stream = regex_stream!("a[ab]{20}c", max_states = 100);
const SIMULATED: Stream = regex_stream!("OK", engine = nfa);
const UNCLOSED: Stream = regex_stream!(br"\r\n(OK");

fn main() {}
