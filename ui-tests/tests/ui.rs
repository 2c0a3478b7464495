//! Each `cases/FOLDER/NAME.rs` must fail to compile with the messages in `NAME.stderr`.
//!
//! A new folder is picked up as it is. To write the messages, run
//! `TRYBUILD=overwrite cargo test -p rexa-ui-tests`, and read the difference.

#[test]
fn compile_errors() {
    trybuild::TestCases::new().compile_fail("cases/*/*.rs");
}
