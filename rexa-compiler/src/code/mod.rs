//! Turns a DFA into code in which the program counter is the state, for lexers and `engine = direct`.
//!
//! `states` says what each state does on each byte, `chains` joins some, `flow` finds how states can
//! nest, and `nest` writes them as blocks and loops. The macro prints the result and tests interpret it,
//! statement for statement. It makes no calls that nest, so its stack is the same for any input.

mod chains;
mod flow;
mod nest;
mod states;

use crate::{
    Optimize,
    alphabet::Alphabet,
    dfa::Dfa,
    part::{Classifier, Code, Statement},
    subset::Start,
};

/// rustc takes longer over the code of more states than they are worth.
const MOST_STATES: usize = 2000;
/// With more states than this, code is seldom as small as a table.
pub(crate) const MOST_STATES_UNASKED: usize = 64;
/// Its time grows with the square of the jumps to one state, as from each letter of a keyword to names.
const MOST_ARRIVALS: usize = 700;

impl Code {
    /// `None` if the code would be too long, or nest too deeply, for rustc.
    pub(crate) fn new(
        dfa: &Dfa,
        start: Start,
        alphabet: &Alphabet,
        classifier: &Classifier,
        optimize: Optimize,
    ) -> Option<Self> {
        if dfa.state_count() > MOST_STATES {
            return None;
        }
        let is_compact = optimize == Optimize::Size;
        let mut states = states::states(dfa, start, alphabet, !is_compact);
        chains::join(&mut states);
        let flow = flow::Flow::new(&states).filter(|flow| flow.most_arrivals() <= MOST_ARRIVALS)?;
        let body = nest::nest(&states, &flow);
        Some(Self { body, classifier: classifier.clone(), is_compact })
    }

    /// About how large it is on a Cortex-M, if it is compact.
    pub(crate) fn flash(&self) -> usize {
        16 + flash(&self.body)
    }
}

fn flash(statements: &[Statement]) -> usize {
    fn of_arms<K>(arms: &[(K, Vec<Statement>)], tests: impl Fn(&K) -> usize) -> usize {
        let tested = arms.iter().take(arms.len() - 1).map(|(key, _)| 6 * tests(key));
        tested.chain(arms.iter().map(|(_, body)| flash(body))).sum()
    }
    let of_statement = |statement: &Statement| match statement {
        Statement::Block(_, body) | Statement::Loop(_, body) => flash(body),
        Statement::OnText(text, arms) => {
            8 + 6 * text.len() + arms.iter().map(|arm| flash(arm)).sum::<usize>()
        }
        Statement::OnByte(arms) => 8 + of_arms(arms, |ahead| ahead.bytes.range_count()),
        Statement::OnClass { arms, .. } | Statement::OnContextBehind(arms) => {
            24 + of_arms(arms, Vec::len)
        }
        Statement::OnEntry(arms) => of_arms(arms, |_| 1),
        Statement::Note(_) | Statement::Yield(_) => 4,
        _ => 2,
    };
    statements.iter().map(of_statement).sum()
}
