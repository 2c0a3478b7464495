//! Each `cases/FOLDER/NAME.rs` must fail to compile with the messages in `NAME.stderr`.
//!
//! A new folder is picked up as it is. To write the messages, run
//! `TRYBUILD=overwrite cargo test -p rexa-ui-tests`, and read the difference.

#[test]
fn compile_errors() {
    trybuild::TestCases::new().compile_fail("cases/*/*.rs");
}

/// A `compile_fail` doctest would pass on any error, so the API docs show their errors as text.
#[test]
fn the_errors_in_the_api_docs_are_the_real_ones() {
    let docs = concat!(include_str!("../../src/macros.rs"), include_str!("../../src/checks.rs"));
    let lines = Vec::from_iter(docs.lines().map(|line| line.trim_start_matches("/// ")));
    let examples = Vec::from_iter(lines.windows(2).filter(|pair| pair[1].starts_with("error: ")));
    assert_eq!(examples.len(), 4);
    for example in examples {
        assert!(include_str!("../cases/checks/api_docs.rs").contains(example[0]), "{example:?}");
        assert!(
            include_str!("../cases/checks/api_docs.stderr").contains(example[1]),
            "{example:?}"
        );
    }
}
