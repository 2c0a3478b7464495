//! What the driver and the programs that it writes share. Each draws a case from the same seed and
//! number: the one to write its macro calls, the other to check what they expanded to.

pub mod case;
mod check;

use case::Case;
use rexa_corpus_tests::{Compiled, Tally};
use rexa_test_support::invocations::{Lexer, List, Set};

/// A case's macro calls, one for each set of options.
pub enum Built {
    Regexes(&'static [&'static Compiled]),
    Sets([Set; 2]),
    Streams([rexa::Stream; 2]),
    Lexers([Lexer; 2]),
    Lists([List; 2]),
}

/// A written program's `main`. For each case that passes, it prints the number, the macro calls and the
/// comparisons.
pub fn check_all(seed: u64, cases: &[(u64, Built)]) {
    let mut tally = Tally::default();
    for (number, built) in cases {
        let (case, mut rng) = Case::draw(seed, *number);
        tally.check(&case, || {
            let (calls, comparisons) = check::compare(&case, built, &mut rng)?;
            println!("{number} {calls} {comparisons}");
            Ok(())
        });
    }
    tally.finish("this batch");
}
