//! Points a refusal at the rule, and at the part of it, that it is due to.

use super::{Automata, Rule, first_needing};
use crate::{
    Error, Fault, Options,
    alphabet::Alphabet,
    expr::Expr,
    lexer::automaton,
    lower,
    subset::Misfit,
    syntax::{Pattern, Suspects},
};
use rexa_contract::trailing::MOST_REGISTERS;

pub(super) enum Refusal {
    Misfit(Misfit),
    /// Too many candidates wait at once.
    Registers,
    Other(Error),
}

/// The fault is with the first rule that does not fit beside those before it.
pub(super) fn blame(
    rules: &[&Rule],
    (exprs, alphabet): (&[Expr], &Alphabet),
    refusal: Refusal,
    options: Options,
) -> Fault {
    let (index, refusal) = automaton::first_refused(rules.len(), refusal, |count| {
        Automata::new(&exprs[..count], alphabet, options).err()
    });
    let pattern = &rules[index].pattern;
    let culprit = pattern.culprit(Suspects::CountsAndLookArounds, |changed| {
        let patterns = rules[..index].iter().map(|rule| &rule.pattern).chain([changed]);
        is_refused(&Vec::from_iter(patterns), |exprs, alphabet| {
            Automata::new(exprs, alphabet, options).is_err()
        })
    });
    let advise = |error: Error| match &culprit {
        Some(culprit) if culprit.is_count => error
            .help("lower the count, or keep it from matching what comes before it")
            .help("or match more loosely, and check the token in a callback"),
        Some(_) => error.help("leave this out, and check the text around the token in a callback"),
        None => error.help("match more loosely, and check the token in a callback"),
    };
    let error = match refusal {
        Refusal::Misfit(misfit) => automaton::offer_more_states(advise(automaton::misfit(misfit))),
        Refusal::Registers => advise(Error::new(format!(
            "with this rule, over {MOST_REGISTERS} ends of tokens may wait for a look-ahead at once"
        ))),
        Refusal::Other(error) => error,
    };
    let error = match culprit {
        Some(culprit) => error.at(&pattern.text, culprit.span),
        None => pattern.blame_repetition(error),
    };
    Fault { index, error }
}

/// For the rule at `index`, which looks too far for the front end for logos's users.
pub(super) fn of_logos(rules: &[&Rule], index: usize) -> Fault {
    let error = Error::new("`Logos` takes look-around of at most one character outside the token")
        .help("derive `rexa::Lex`, which takes more, or look in a callback");
    let pattern = &rules[index].pattern;
    let culprit = pattern.culprit(Suspects::LookArounds, |changed| {
        is_refused(&[changed], |exprs, alphabet| first_needing(exprs, alphabet).is_some())
    });
    let error = match culprit {
        Some(culprit) => error.at(&pattern.text, culprit.span),
        None => pattern.blame_look_around(error),
    };
    Fault { index, error }
}

fn is_refused(patterns: &[&Pattern], test: impl FnOnce(&[Expr], &Alphabet) -> bool) -> bool {
    lower::lower(patterns).map_or(true, |lowered| {
        test(&Vec::from_iter(lowered.exprs.iter().map(Expr::without_groups)), &lowered.alphabet)
    })
}
