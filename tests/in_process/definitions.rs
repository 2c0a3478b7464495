//! Named patterns on seeded random patterns, against pasting their text; and their limits.

use rexa_compiler::{
    captures::Groups,
    syntax::{self, Definition, Definitions, Mode, Style},
};
use rexa_test_support::patterns;

fn definitions(named: impl IntoIterator<Item = (String, String)>) -> Definitions {
    let own = named.into_iter().map(|(name, text)| (name, Definition { text, unicode: None }));
    Definitions { own: own.collect(), imported: Vec::new() }
}

#[test]
fn a_name_means_what_its_text_would_in_a_group() {
    let mut compared = 0;
    for seed in crate::random::seeds(1000) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let [inner, before, after] = [(); 3].map(|()| patterns::random(rng, true));
        let flags = rng.choice(["", "(?i)", "(?s)", "(?m)", "(?U)", "(?x)"]).unwrap();
        // The line break ends a comment that `(?x)` may have left open.
        let around = |middle: &str| format!("(?:{before}(?x)\n){flags}{middle}+|(?:{after}(?x)\n)");
        let Ok(pasted) = syntax::parse(&around(&format!("(?:{inner}(?x)\n)")), Mode::Bytes) else {
            continue;
        };
        // Its own groups would capture only when pasted.
        let probe = syntax::parse(&format!("(?:{inner}(?x)\n)()"), Mode::Bytes).unwrap();
        if Groups::new(&probe.hir).explicit.len() > 1 {
            continue;
        }
        let named = definitions([("inner".into(), inner.clone())]);
        let spliced =
            syntax::parse_with(&around("(?&inner)"), Mode::Bytes, Style::default(), &named);
        assert_eq!(spliced.map(|it| it.hir), Ok(pasted.hir), "{inner:?} in {:?}", pasted.text);
        compared += 1;
    }
    assert!(compared > 0);
}

/// The errors of a chain of `length` definitions, each `step` with `@` for the one before.
fn faults_of_chain(length: usize, first: &str, step: &str) -> Vec<String> {
    let link = |n: usize| (format!("n{n}"), step.replace('@', &format!("(?&n{})", n - 1)));
    let mut chain = definitions((1..length).map(link).chain([("n0".into(), first.into())]));
    chain.replace_faulty().into_iter().map(|(_, error)| error.to_string()).collect()
}

#[test]
fn definitions_that_double_or_nest_without_end_meet_a_limit() {
    let doubling = faults_of_chain(12, &"a".repeat(1000), "@@");
    assert!(matches!(&doubling[..], [only] if only.contains("length limit")), "{doubling:?}");
    let nesting = faults_of_chain(70, "a", "(((@)))");
    assert!(matches!(&nesting[..], [only] if only.contains("nesting limit")), "{nesting:?}");
}
