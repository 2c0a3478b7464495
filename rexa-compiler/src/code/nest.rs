//! Writes states as statements. Each is a choice on the next byte, whose arms hold the next state's
//! code or jump to it.
//!
//! No statement follows one that cannot end, since rustc would warn of it in the user's crate.

use super::{
    flow::{Flow, Jump},
    states::{Action, Advance, State},
};
use crate::part::{Nesting, Statement};
use rexa_contract::labels::SKIP;

pub(super) fn nest(states: &[State], flow: &Flow) -> Vec<Statement> {
    let mut writer = Writer { states, flow, retreats: false };
    let mut body = vec![Statement::Block(Nesting::States, writer.state(0))];
    body.extend(writer.retreats.then_some(Statement::YieldNoted));
    body
}

struct Writer<'a> {
    states: &'a [State],
    flow: &'a Flow,
    /// Some code so far leaves the block of the states.
    retreats: bool,
}

impl Writer<'_> {
    /// `code`, then the states that it may break out to.
    fn followed(&mut self, mut code: Vec<Statement>, id: usize) -> Vec<Statement> {
        for &follower in &self.flow.followers[id] {
            code = vec![Statement::Block(Nesting::Before(follower), code)];
            code.append(&mut self.state(follower));
        }
        code
    }

    fn state(&mut self, id: usize) -> Vec<Statement> {
        let code = match self.states.get(id) {
            Some(state) => self.choice(id, state),
            None => {
                let entries = self.flow.entries.iter().map(|&entry| (entry, self.jump(id, entry)));
                vec![Statement::OnEntry(entries.collect())]
            }
        };
        let code = self.followed(code, id);
        if self.flow.is_loop[id] { vec![Statement::Loop(Nesting::Within(id), code)] } else { code }
    }

    fn choice(&mut self, id: usize, State { run, text, arms }: &State) -> Vec<Statement> {
        let mut code = Vec::from_iter(
            (!run.is_empty())
                .then(|| Statement::SkipRun { bytes: *run, is_hot: self.is_near_start(id) }),
        );
        match &arms[..] {
            [(_, only)] => code.append(&mut self.action(id, only)),
            [(_, then), (_, otherwise)] if !text.is_empty() => {
                code.push(Statement::OnText(
                    text.clone(),
                    [then, otherwise].map(|action| self.action(id, action)),
                ));
            }
            _ => code.push(Statement::OnByte(self.arms(id, arms))),
        }
        code
    }

    fn is_near_start(&self, id: usize) -> bool {
        let mut is_near = id == 0;
        self.states[0]
            .arms
            .iter()
            .for_each(|(_, action)| action.each_target(&mut |to| is_near |= to == id));
        is_near
    }

    fn arms<K: Clone>(&mut self, from: usize, arms: &[(K, Action)]) -> Vec<(K, Vec<Statement>)> {
        arms.iter().map(|(key, action)| (key.clone(), self.action(from, action))).collect()
    }

    fn action(&mut self, from: usize, action: &Action) -> Vec<Statement> {
        match *action {
            Action::Yield(SKIP) => vec![Statement::Continue(Nesting::Match)],
            Action::Yield(label) => vec![Statement::Yield(label)],
            Action::Retreat => {
                self.retreats = true;
                vec![Statement::Break(Nesting::States)]
            }
            Action::Go { note, advance, to } => {
                let mut code = Vec::from_iter(note.map(Statement::Note));
                code.extend(match advance {
                    Advance::Nothing => None,
                    Advance::Byte => Some(Statement::AdvanceByte),
                    Advance::Unit => Some(Statement::AdvanceUnit),
                });
                let is_entry = self.flow.entries.contains(&to);
                code.extend(is_entry.then_some(Statement::SetEntry(to)));
                code.append(&mut self.jump(from, if is_entry { self.states.len() } else { to }));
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
            Jump::Break => vec![Statement::Break(Nesting::Before(to))],
            Jump::Continue => vec![Statement::Continue(Nesting::Within(to))],
        }
    }
}
