//! The tables of `optimize = size`, where random patterns do not reach: every code point, and DFAs
//! large enough for each layout.

use rexa_compiler::{
    Engine, Optimize, Options, Target,
    part::{Part, Value},
    plan::Plan,
    syntax::Mode,
};
use rexa_runtime::parts::{NodeLayout, Program, Reader};
use rexa_test_loader::{
    load,
    oracle::{Oracle, Subject},
    type_at,
};
use rexa_test_support::haystacks::Sampler;

const SIZE: Options = Options {
    engine: Engine::Auto,
    optimize: Optimize::Size,
    max_states: None,
    target: Target::HOST,
};

const TABLES: Options = Options { engine: Engine::Table, ..SIZE };

fn plan(pattern: &str, options: Options) -> Plan {
    rexa_compiler::compile(pattern, Mode::Bytes, options).unwrap()
}

fn assert_right_answers(pattern: &str) {
    let subjects = [SIZE, TABLES].map(|options| Subject::new(pattern, true, options).unwrap());
    let (oracle, sampler) =
        (Oracle::reference(pattern, true).unwrap(), Sampler::new(pattern, true));
    let rng = &mut fastrand::Rng::with_seed(1);
    for haystack in (0..200).map(|_| sampler.haystack(rng)) {
        let context = format!("{pattern} on {}", haystack.escape_ascii());
        for subject in &subjects {
            assert_eq!(subject.answers(&haystack, 0), oracle.answers(&haystack, 0), "{context}");
        }
    }
}

#[test]
fn runs_give_each_character_the_class_that_the_trie_gives() {
    let pattern = r"\p{Lu}\p{Greek}\d\b[\x{10FFFF}\x{D7FF}]";
    let [runs, trie] = [SIZE, Options::default()]
        .map(|options| load::<Program>(&plan(pattern, options).program).reader);
    for char in '\0'..=char::MAX {
        let buffer = &mut [0; 4];
        let bytes = char.encode_utf8(buffer).as_bytes();
        assert_eq!(runs.after(bytes, 0), trie.after(bytes, 0), "{char:?}");
    }
}

#[test]
fn each_layout_is_chosen_for_some_pattern_and_answers_rightly() {
    for (pattern, expected) in [
        ("^[0-9a-f]{200}$", ["RawBytes", "Packed8"]),
        ("^[0-9a-f]{300}$", ["RawBytes", "Packed16"]),
        (r"^\w{3,16}$", ["CharRuns", "Small8"]),
        (r"^\w{3,200}$", ["CharRuns", "Packed8"]),
        (r"^\d{3,300}$", ["CharRuns", "Packed16"]),
        ("^[ab]*a[ab]{6}$", ["ByteWindow", "Small8"]),
    ] {
        let test = plan(pattern, TABLES).is_full_match;
        let layout = ["dfa.reader", "dfa.transitions"].map(|path| type_at(&test, path).unwrap());
        assert_eq!(layout, expected, "{pattern}");
        assert_right_answers(pattern);
    }
}

#[test]
fn a_search_for_many_words_answers_rightly() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let word = |_| String::from_iter((0..rng.usize(3..9)).map(|_| rng.char('a'..='f')));
    assert_right_answers(&Vec::from_iter((0..80).map(word)).join("|"));
}

#[test]
fn states_that_count_share_one_row() {
    let bytes = |pattern| {
        let test = plan(pattern, TABLES).is_full_match;
        let packed: &Part = test.child("dfa").and_then(|dfa| dfa.child("transitions")).unwrap();
        let len =
            |(_, table): &(_, Value)| if let Value::Bytes(bytes) = table { bytes.len() } else { 0 };
        packed.fields.iter().map(len).sum::<usize>()
    };
    assert_eq!(bytes("^[0-9a-f]{232}$") - bytes("^[0-9a-f]{200}$"), 32);
}

#[test]
fn the_nfa_serves_where_the_dfa_is_far_larger_unless_a_dfa_is_asked_for() {
    let pattern = "^[ab]*a[ab]{10}$";
    let simulates = |options| plan(pattern, options).is_match.name == "Pike";
    assert!(simulates(SIZE));
    assert!(!simulates(Options { engine: Engine::Table, ..SIZE }));
    assert!(!simulates(Options { max_states: Some(5000), ..SIZE }));
    assert_right_answers(pattern);
}

#[test]
fn nodes_are_narrow_while_their_numbers_fit() {
    let options = Options { engine: Engine::Nfa, ..SIZE };
    for (count, layout) in [(1023, NodeLayout::Narrow), (1025, NodeLayout::Wide)] {
        let pattern = format!("a{{{count}}}");
        assert_eq!(load::<Program>(&plan(&pattern, options).program).layout, layout, "{pattern}");
        let regex = rexa_test_loader::regex(&pattern, options).unwrap();
        let answers =
            [count - 1, count, count + 1].map(|len| regex.is_full_match(&"a".repeat(len)));
        assert_eq!(answers, [false, true, false], "{pattern}");
    }
}
