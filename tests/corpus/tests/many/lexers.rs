//! Each lexer's tokens, as code and as a table.

use crate::{PITFALLS, RANDOM};
use rexa_corpus_tests::{Tally, data_or_skip, same};
use rexa_test_support::{data::pitfalls::Check, grammars::Grammar};

/// A frame for each byte of the longest token would overflow it many times over.
const STACK: usize = 64 << 10;

#[test]
fn lexers_avoid_the_pitfalls() {
    let Some(data) = data_or_skip("pitfalls of lexers") else { return };
    let (pitfalls, mut tally) = (data.pitfalls(), Tally::default());
    for &(index, lexers) in PITFALLS {
        let (input, expected) = match &pitfalls[index].check {
            Check::Tokens { input, tokens, .. } => {
                (input, Vec::from_iter(tokens.iter().map(|(rule, text)| (*rule, text.len()))))
            }
            Check::TokenLengths { input, token_lengths, .. } => {
                (input, Vec::from_iter(token_lengths.iter().map(|&length| (Some(0), length))))
            }
            _ => unreachable!("the build script takes only a lexer's rows"),
        };
        tally.check(&pitfalls[index].kind, || {
            lexers.into_iter().try_for_each(|lexer| {
                let (text, thread) = (input.text(), std::thread::Builder::new().stack_size(STACK));
                let tokens = thread.spawn(move || lexer(text.as_bytes())).unwrap().join().unwrap();
                let found =
                    Vec::from_iter(tokens.into_iter().map(|(rule, span)| (rule, span.len())));
                same("the lexer", &found, &expected)
            })
        });
    }
    tally.finish("pitfalls of lexers");
}

#[test]
fn random_lexers_agree_with_brute_force() {
    let mut tally = Tally::default();
    for (seed, lexers) in RANDOM {
        let grammar = Grammar::of_winners(*seed);
        for (source, expected) in grammar.sources.iter().zip(grammar.tokens()) {
            let name = format!("{:?} on \"{}\"", grammar.rules, source.escape_ascii());
            tally.check(name, || {
                lexers.iter().try_for_each(|lex| same("the lexer", &lex(source), &expected))
            });
        }
    }
    tally.finish("random lexers");
}
