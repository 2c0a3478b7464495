//! A run of one class is read off a bitmap of its members, with no automaton.

use crate::{
    alphabet::Context,
    analysis::{self, ClassRun, Scan},
    byte_set::ByteSet,
    expr::Units,
    part::Part,
    plan::{Facts, Find, Search},
};
use rexa_contract::thresholds::FEW_MEMBERS;

pub(crate) fn search(facts: &Facts) -> Option<Search<Find>> {
    if !facts.options.allows_fast_paths() {
        return None;
    }
    let run = analysis::class_run(&facts.expr, facts.sets())?;
    if !facts.options.target.has_shuffles() && run.min > FEW_MEMBERS {
        return None;
    }
    let counts = Part::new("Counts")
        .with("min", run.min)
        .with("max", run.max)
        .with("whole_words", run.whole_words);
    let part =
        if facts.sets().units == Units::Chars { chars(facts, run)? } else { bytes(facts, run) };
    Some(Search::new(part.with("counts", counts)))
}

fn bytes(facts: &Facts, run: ClassRun) -> Part {
    let members = ByteSet::below(256, facts.sets().get(run.set));
    Part::new("ByteRun")
        .with("member", members.probe(0))
        .says("a vector scan for a run of one class")
}

fn chars(facts: &Facts, run: ClassRun) -> Option<Part> {
    // Where the class's first bytes are rare, a scan for them beats decoding every character.
    if facts.scan().is_some_and(Scan::beats_dfa) {
        return None;
    }
    let alphabet = facts.alphabet();
    // One set and one kind of boundary make only a few classes.
    let bits = |classes: &mut dyn Iterator<Item = usize>| {
        classes.fold(0_u64, |bits, class| bits | 1 << class)
    };
    let is_word =
        |&class: &usize| matches!(alphabet.sides[class].before, Context::Word | Context::AsciiWord);
    let bytes = ByteSet::below(128, facts.sets().get(run.set)).union(ByteSet::HIGH);
    let part = Part::new("CharRun")
        .with("reader", facts.classifier.reader.by_ref())
        .with("bytes", bytes.probe(0))
        .with("members", bits(&mut alphabet.classes(run.set).iter().map(|&class| class.into())))
        .with("words", bits(&mut (0..alphabet.class_count()).filter(is_word)));
    Some(part.says("a scan for a run of one class of characters"))
}
