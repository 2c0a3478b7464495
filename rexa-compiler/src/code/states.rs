//! What each state of a DFA does on each byte. Only a byte beyond ASCII may need its class.

use crate::{
    alphabet::{Alphabet, Context},
    byte_set::ByteSet,
    dfa::{DEAD, Dfa, StateId},
    expr::Units,
    part::{Label, NextByte},
    sorted::Sort,
    subset::Start,
    tables::bytes_by_class,
};

/// A state as code: it passes over a run, then takes the arm of the next byte.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct State {
    pub run: ByteSet,
    /// If there is one, the first of two arms is taken just where this text lies ahead, and moves past it.
    pub text: Vec<u8>,
    /// The last also takes what no other does.
    pub arms: Vec<(NextByte, Action)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Action {
    /// The match ends here.
    Yield(Label),
    /// The match is the last one noted, if there is one.
    Retreat,
    Go {
        note: Option<Label>,
        advance: Advance,
        to: usize,
    },
    /// By the class of the unit ahead. The last arm takes the rest.
    ByClass(Vec<(Vec<usize>, Action)>),
    /// By the context of the unit behind. The last arm takes the rest.
    ByContextBehind(Vec<(Vec<usize>, Action)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Advance {
    /// The next state reads the same byte again.
    Nothing,
    Byte,
    /// The unit that [`Action::ByClass`] read.
    Unit,
}

impl Action {
    /// Calls `visit` with the state that each of its ways leads to.
    pub(super) fn each_target(&self, visit: &mut impl FnMut(usize)) {
        match self {
            Self::Yield(_) | Self::Retreat => {}
            Self::Go { to, .. } => visit(*to),
            Self::ByClass(arms) | Self::ByContextBehind(arms) => {
                arms.iter().for_each(|(_, action)| action.each_target(visit));
            }
        }
    }
}

/// Each live state by its number, and in the dead state's place one that starts a match. Without
/// `with_runs`, a state loops by an arm like any other.
pub(super) fn states(dfa: &Dfa, start: Start, alphabet: &Alphabet, with_runs: bool) -> Vec<State> {
    let builder = Builder::new(dfa, alphabet);
    let mut rows = vec![builder.start_row(start)];
    rows.extend((1..dfa.state_count() as StateId).map(|state| builder.row(state)));
    let runs = Vec::from_iter(
        rows.iter()
            .enumerate()
            .map(|(id, row)| if with_runs { builder.run(id, row) } else { ByteSet::EMPTY }),
    );
    let state = |(id, &run): (usize, &ByteSet)| {
        let shared = if run.is_empty() && id > 0 { share(&rows[id], &rows, &runs) } else { None };
        State {
            run,
            text: Vec::new(),
            arms: builder.arms(id, !run.is_empty(), shared.as_ref().unwrap_or(&rows[id])),
        }
    };
    runs.iter().enumerate().map(state).collect()
}

/// An action for each of the builder's columns, then one for the end of the input.
type Row = Vec<Action>;

struct Builder<'a> {
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    retreats: Vec<bool>,
    /// Bytes that tell their class, or `None` for the others.
    columns: Vec<(ByteSet, Option<usize>)>,
    /// The classes that those others may start.
    wide_classes: Vec<usize>,
}

impl<'a> Builder<'a> {
    fn new(dfa: &'a Dfa, alphabet: &'a Alphabet) -> Self {
        let (mut columns, mut wide_classes) = (Vec::new(), Vec::new());
        for (class, mut bytes) in bytes_by_class(alphabet).into_iter().enumerate() {
            if alphabet.units != Units::Bytes && bytes.union(ByteSet::HIGH) == bytes {
                wide_classes.push(class);
                bytes = bytes.without(ByteSet::HIGH);
            }
            columns.extend((!bytes.is_empty()).then_some((bytes, Some(class))));
        }
        columns.extend((!wide_classes.is_empty()).then_some((ByteSet::HIGH, None)));
        Self { dfa, alphabet, retreats: dfa.may_retreat(alphabet), columns, wide_classes }
    }

    fn row(&self, state: StateId) -> Row {
        let action = |&(_, class): &(_, Option<usize>)| match class {
            Some(class) => self.action(state, class, Advance::Byte),
            None => self.wide_action(state),
        };
        let mut row = Vec::from_iter(self.columns.iter().map(action));
        row.push(self.accepted(state, Context::Edge).map_or(Action::Retreat, Action::Yield));
        row
    }

    fn accepted(&self, state: StateId, ahead: Context) -> Option<Label> {
        self.dfa.verdict(state).0[ahead as usize].first().map(|&label| label as Label)
    }

    fn action(&self, state: StateId, class: usize, advance: Advance) -> Action {
        let accepted = self.accepted(state, self.alphabet.sides[class].after);
        match self.dfa.row(state)[class] {
            DEAD => accepted.map_or(Action::Retreat, Action::Yield),
            to => {
                let to = to as usize;
                Action::Go { note: accepted.filter(|_| self.retreats[to]), advance, to }
            }
        }
    }

    fn wide_action(&self, state: StateId) -> Action {
        let actions = self.wide_classes.iter().map(|&c| (c, self.action(state, c, Advance::Unit)));
        match &grouped(actions)[..] {
            // A loop over every character beyond ASCII need not know where one ends.
            [(_, action)] if *action == go(Advance::Unit, state as usize) => {
                go(Advance::Byte, state as usize)
            }
            [(_, action @ (Action::Yield(_) | Action::Retreat))] => action.clone(),
            arms => Action::ByClass(arms.to_vec()),
        }
    }

    /// Looks behind only on those bytes where it matters.
    fn start_row(&self, start: Start) -> Row {
        let sides = &self.alphabet.sides;
        let occurs = |&context: &Context| {
            context == Context::Edge
                || start != Start::Edge && sides.iter().any(|s| s.before == context)
        };
        let by_context = Vec::from_iter(
            Context::ALL
                .into_iter()
                .filter(occurs)
                .map(|context| (context as usize, self.row(self.dfa.starts[context as usize]))),
        );
        let action = |column: usize| match &grouped(
            by_context.iter().map(|(context, row)| (*context, row[column].clone())),
        )[..]
        {
            [(_, action)] => action.clone(),
            arms => Action::ByContextBehind(arms.to_vec()),
        };
        (0..=self.columns.len()).map(action).collect()
    }

    /// The bytes on which a state does nothing but move on.
    fn run(&self, id: usize, row: &Row) -> ByteSet {
        let stay = go(Advance::Byte, id);
        let staying = self.columns.iter().zip(row).filter(|(_, action)| **action == stay);
        staying.fold(ByteSet::EMPTY, |run, ((bytes, _), _)| run.union(*bytes))
    }

    fn arms(&self, id: usize, has_run: bool, row: &Row) -> Vec<(NextByte, Action)> {
        let arm = |(columns, action): (Vec<usize>, Action)| {
            let bytes = columns.iter().filter_map(|&column| self.columns.get(column));
            let bytes = bytes.fold(ByteSet::EMPTY, |all, (bytes, _)| all.union(*bytes));
            (NextByte { bytes, or_end: columns.contains(&self.columns.len()) }, action)
        };
        let stay = go(Advance::Byte, id);
        let leaving =
            row.iter().cloned().enumerate().filter(|(_, action)| !has_run || *action != stay);
        let mut arms = Vec::from_iter(grouped(leaving).into_iter().map(arm));
        arms.order_by_key(|(ahead, _)| ahead.bytes.len());
        arms
    }
}

fn go(advance: Advance, to: usize) -> Action {
    Action::Go { note: None, advance, to }
}

/// `row`, handing all that it has in common with a loop that it leads to over to that loop. Inside
/// a keyword, every byte but one is then left to the state for names.
fn share(row: &Row, rows: &[Row], runs: &[ByteSet]) -> Option<Row> {
    let loops = row.iter().filter_map(|action| match *action {
        Action::Go { note: None, to, .. } if !runs[to].is_empty() => Some(to),
        _ => None,
    });
    let to = loops.max_by_key(|&to| runs[to].len())?;
    let pairs = || row.iter().zip(&rows[to]);
    let mut common = pairs().filter(|(own, other)| own == other).map(|(own, _)| own);
    let first = common.next()?;
    let handed = |(own, other): (&Action, &Action)| {
        if own == other { go(Advance::Nothing, to) } else { own.clone() }
    };
    // Reading a byte twice pays only if it saves an arm.
    common.any(|action| action != first).then(|| pairs().map(handed).collect())
}

/// The keys of each distinct action, with the action that has most keys last.
fn grouped(actions: impl Iterator<Item = (usize, Action)>) -> Vec<(Vec<usize>, Action)> {
    let mut groups: Vec<(Vec<usize>, Action)> = Vec::new();
    for (key, action) in actions {
        match groups.iter_mut().find(|(_, known)| *known == action) {
            Some((keys, _)) => keys.push(key),
            None => groups.push((vec![key], action)),
        }
    }
    groups.order_by_key(|(keys, _)| keys.len());
    groups
}
