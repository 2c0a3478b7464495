//! Writes states as statements. Each is a choice on the next byte, whose arms hold the next state's
//! code or jump to it.
//!
//! No statement follows one that cannot end, since rustc would warn of it in the user's crate.

use super::{
    Scope, Statement,
    flow::{Flow, Jump},
    states::{Action, Advance, State},
};
use rexa_contract::labels::SKIP;

pub(super) fn nest(states: &[State], flow: &Flow) -> Vec<Statement> {
    let mut writer = Writer { states, flow, retreats: false };
    let entries = Vec::from_iter(flow.entries[1..].iter().map(|&id| (id, writer.state(id))));
    let mut code = Vec::from_iter((!entries.is_empty()).then_some(Statement::OnEntry(entries)));
    code.append(&mut writer.state(0));
    let mut body = vec![Statement::Loop(Scope::States, writer.followed(code, states.len()))];
    body.extend(writer.retreats.then_some(Statement::YieldNoted));
    body
}

struct Writer<'a> {
    states: &'a [State],
    flow: &'a Flow,
    /// Some code so far leaves the loop of the states.
    retreats: bool,
}

impl Writer<'_> {
    /// `code`, then the states that it may break out to.
    fn followed(&mut self, mut code: Vec<Statement>, id: usize) -> Vec<Statement> {
        for &follower in &self.flow.followers[id] {
            code = vec![Statement::Block(Scope::Before(follower), code)];
            code.append(&mut self.state(follower));
        }
        code
    }

    fn state(&mut self, id: usize) -> Vec<Statement> {
        let State { run, arms } = &self.states[id];
        let mut code = Vec::from_iter((!run.is_empty()).then_some(Statement::SkipRun(*run)));
        match &arms[..] {
            [(_, only)] => code.append(&mut self.action(id, only)),
            _ => code.push(Statement::OnByte(self.arms(id, arms))),
        }
        let code = self.followed(code, id);
        if self.flow.is_loop[id] { vec![Statement::Loop(Scope::Within(id), code)] } else { code }
    }

    fn arms<K: Clone>(&mut self, from: usize, arms: &[(K, Action)]) -> Vec<(K, Vec<Statement>)> {
        arms.iter().map(|(key, action)| (key.clone(), self.action(from, action))).collect()
    }

    fn action(&mut self, from: usize, action: &Action) -> Vec<Statement> {
        match *action {
            Action::Yield(SKIP) => vec![Statement::Continue(Scope::Match)],
            Action::Yield(label) => vec![Statement::Yield(label)],
            Action::Retreat => {
                self.retreats = true;
                vec![Statement::Break(Scope::States)]
            }
            Action::Go { note, advance, to } => {
                let mut code = Vec::from_iter(note.map(Statement::Note));
                code.extend(match advance {
                    Advance::Nothing => None,
                    Advance::Byte => Some(Statement::AdvanceByte),
                    Advance::Unit => Some(Statement::AdvanceUnit),
                });
                code.append(&mut self.jump(from, to));
                code
            }
            Action::ByClass(ref arms) => {
                let loops =
                    |(_, action): &(_, _)| matches!(*action, Action::Go { to, .. } if to == from);
                vec![Statement::OnClass {
                    is_hot: arms.iter().any(loops),
                    arms: self.arms(from, arms),
                }]
            }
            Action::ByContextBehind(ref arms) => {
                vec![Statement::OnContextBehind(self.arms(from, arms))]
            }
        }
    }

    fn jump(&mut self, from: usize, to: usize) -> Vec<Statement> {
        match self.flow.jump(from, to) {
            Jump::Inline => self.state(to),
            Jump::Break => vec![Statement::Break(Scope::Before(to))],
            Jump::Continue => vec![Statement::Continue(Scope::Within(to))],
            Jump::Enter => vec![Statement::SetEntry(to), Statement::Continue(Scope::States)],
        }
    }
}
