//! The tables of look-around: the bodies that Pike's VM calls, and a lexer's DFA of look-behinds.

use super::program::nodes_and_bitmaps;
use crate::{
    alphabet::Alphabet,
    look_around::HistoryDfa,
    nfa::{Body, Call, Calls},
    part::{Classifier, Part, Storage, Value},
};

/// The runtime's `Calls`.
pub(super) fn calls(calls: &Calls, alphabet: &Alphabet) -> Part {
    let call = |&Call { body, start, negated }: &Call| {
        Part::new("Call").with("body", body).with("start", start).with("negated", negated)
    };
    Part::new("Calls")
        .with("all", Value::slice(calls.all.iter().map(call)))
        .with("bodies", Value::slice(calls.bodies.iter().map(|it| body(it, alphabet))))
        .with("record_words", calls.record_words)
        .with("spare_words", calls.spare_words)
        .stored(Storage::Static)
}

fn body(body: &Body, alphabet: &Alphabet) -> Part {
    let nfa = &body.nfa;
    let (nodes, bitmaps) = nodes_and_bitmaps(nfa, nfa.alphabet(alphabet));
    let inner = nfa.calls.as_ref().expect("a body has a list of calls");
    let pack = |eight: &[bool]| eight.iter().rfold(0, |bits, &bit| bits << 1 | u8::from(bit));
    Part::new("Body")
        .with("kind", Part::new(body.kind.name()))
        .with("nodes", Vec::from_iter(nodes.iter().flat_map(|node| node.wide())))
        .with("bitmaps", bitmaps)
        .with("start", nfa.start)
        .with("calls", calls(inner, alphabet).by_ref())
        .with("offset", body.offset)
        .with("set_words", body.set_words)
        .with("has_fates", body.has_fates)
        .with("taken_behind", Vec::from_iter(body.taken_behind.chunks(8).map(pack)))
        // A 16-bit target must be able to name it.
        .with("longest_behind", Some(body.longest_behind).filter(|&it| it <= u16::MAX.into()))
}

impl HistoryDfa {
    /// The runtime's `History`, if there is more than one to tell apart.
    pub(crate) fn describe(&self, classifier: &Classifier) -> Option<Part> {
        if self.needed == 0 {
            return None;
        }
        let classes = self.next.len() / self.histories.len();
        let resets = |class: usize| {
            u8::from(self.next.chunks(classes).all(|row| row[class] == self.next[class]))
        };
        // One unit more, which the walk may take for the haystack's first. A 16-bit target must be able to name it.
        let reach = (!self.is_unbounded()).then(|| self.needed + 1);
        let part = Part::new("History")
            .with("reader", classifier.reader.by_ref())
            .with("next", Vec::from_iter(self.next.iter().flat_map(|state| state.to_le_bytes())))
            .with("resets", Vec::from_iter((0..classes).map(resets)))
            .with("reach", reach);
        Some(part.counted_as("look-behind"))
    }
}
