//! An error points at the pattern that a stream of several cannot take.

use rexa::{Stream, regex_stream};

const NONE: Stream = regex_stream!([]);
const UNBOUNDED: Stream = regex_stream!(["OK", r"\w+(?=\s*\()", "ERROR"]);
const TOGETHER: Stream = regex_stream!(["a[ab]{4}c", "OK", "b[a-c]{5}d"], max_states = 70);

fn main() {}
