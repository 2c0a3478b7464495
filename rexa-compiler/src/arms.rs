//! Finds the arms of a `regex_match!` that earlier ones hide, on the product of their DFAs.

use crate::{
    Error, Fault, Options,
    alphabet::{Alphabet, Context},
    construct,
    dfa::{Dfa, Verdict},
    error::quote,
    expr::Expr,
    lower,
    subset::{self, Budget, Goal, Start},
    syntax::Pattern,
    witness::{self, Witnesses},
};

pub struct Arm<'p> {
    pub pattern: &'p Pattern,
    /// An input that it matches may still go on to a later arm.
    pub has_guard: bool,
}

/// The arms that no input reaches. Where a DFA does not fit its budget, some may go unnoticed.
pub fn unreachable(arms: &[Arm], options: Options) -> Vec<Fault> {
    let all = Vec::from_iter(0..arms.len());
    let check = |chosen: &[usize]| ArmsDfa::new(arms, chosen, options).map(|it| it.unreachable());
    check(&all).unwrap_or_else(|| {
        // One arm that blows up must not keep the others from being checked.
        let fitting = Vec::from_iter(all.into_iter().filter(|&index| check(&[index]).is_some()));
        let (mut faults, mut parts) = (Vec::new(), vec![&fitting[..]]);
        while let Some(part) = parts.pop() {
            match check(part) {
                Some(found) => faults.extend(found),
                None if part.len() > 1 => parts.extend(part.chunks(part.len().div_ceil(2)).rev()),
                None => {}
            }
        }
        faults
    })
}

/// The DFA of the `chosen` arms, whose verdicts number them by their place among those.
struct ArmsDfa<'a> {
    arms: &'a [Arm<'a>],
    chosen: Vec<usize>,
    dfa: Dfa,
    alphabet: Alphabet,
}

impl<'a> ArmsDfa<'a> {
    fn new(arms: &'a [Arm], chosen: &[usize], options: Options) -> Option<Self> {
        let patterns = Vec::from_iter(chosen.iter().map(|&index| arms[index].pattern));
        patterns.first()?;
        let lower::Lowered { exprs, alphabet, .. } = lower::lower(&patterns).ok()?;
        let exprs = Vec::from_iter(exprs.iter().map(Expr::without_groups));
        let nfa = construct::whole_nfa(&Vec::from_iter(&exprs), &alphabet).ok()?;
        let budget =
            Budget::new(&nfa, Options { max_states: options.max_states, ..Options::default() });
        let (dfa, _) =
            subset::minimal_dfa(&nfa, &alphabet, Start::Edge, Goal::Whole, budget).ok()?;
        Some(Self { arms, chosen: chosen.to_vec(), dfa, alphabet })
    }

    fn arm(&self, place: u32) -> &Arm<'a> {
        &self.arms[self.chosen[place as usize]]
    }

    /// The arms that an input with this verdict may reach: up to the first that has no guard.
    fn reached<'v>(&self, verdict: &'v Verdict) -> &'v [u32] {
        let matching = &verdict.0[Context::Edge as usize];
        let last = matching.iter().position(|&place| !self.arm(place).has_guard);
        last.map_or(matching, |last| &matching[..=last])
    }

    fn unreachable(&self) -> Vec<Fault> {
        let mut is_reached = vec![false; self.chosen.len()];
        for &verdict in &self.dfa.verdict_of {
            for &place in self.reached(&self.dfa.verdicts[verdict as usize]) {
                is_reached[place as usize] = true;
            }
        }
        let mut witnesses = None;
        let hidden = (0..self.chosen.len()).filter(|&place| !is_reached[place]);
        let fault = |place: usize| {
            let witnesses =
                witnesses.get_or_insert_with(|| Witnesses::new(&self.dfa, &self.alphabet));
            Fault { index: self.chosen[place], error: self.explain(witnesses, place as u32) }
        };
        hidden.map(fault).collect()
    }

    fn explain(&self, witnesses: &mut Witnesses, hidden: u32) -> Error {
        let shown =
            witnesses.shortest(|verdict| verdict.0[Context::Edge as usize].contains(&hidden));
        let Some((input, &[.., taker])) =
            shown.map(|(input, verdict)| (input, self.reached(verdict)))
        else {
            return Error::new("this arm is never taken, because it matches nothing");
        };
        let (taker, input) =
            (quote(&self.arm(taker).pattern.text), witness::literal(&input, self.alphabet.is_str));
        Error::new(format!("this arm is never taken: earlier ones match all that it does, as {taker} matches {input}"))
            .help("the first arm that matches is taken: move this one up, or remove it")
    }
}
