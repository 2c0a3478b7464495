//! What each state of a lexer does on each byte. Only a byte beyond ASCII may need its class.

use super::{Label, automaton::may_retreat};
use crate::{
    alphabet::{Alphabet, Context},
    analysis::ByteSet,
    dfa::{DEAD, Dfa, StateId},
    expr::Units,
    tables::bytes_by_class,
};

/// A state as code: it passes over a run, then takes the arm of the next byte.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub run: ByteSet,
    /// The last also takes what no other does.
    pub arms: Vec<Arm>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arm {
    pub bytes: ByteSet,
    pub at_end: bool,
    pub step: Step,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// The token ends here.
    Yield(Label),
    /// The token is the last one noted, if there is one.
    Retreat,
    Go {
        note: Option<Label>,
        advance: Advance,
        to: usize,
    },
    /// By the class of the unit ahead. The last arm takes the rest.
    ByClass(Vec<(Vec<usize>, Step)>),
    /// By the context of the unit behind. The last arm takes the rest.
    ByContextBehind(Vec<(Vec<usize>, Step)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Advance {
    /// The next node reads the same byte again.
    Nothing,
    Byte,
    /// The unit that [`Step::ByClass`] read.
    Unit,
}

impl Step {
    /// Calls `visit` with the node that each of its ways leads to.
    pub(super) fn each_target(&self, visit: &mut impl FnMut(usize)) {
        match self {
            Self::Yield(_) | Self::Retreat => {}
            Self::Go { to, .. } => visit(*to),
            Self::ByClass(arms) | Self::ByContextBehind(arms) => {
                arms.iter().for_each(|(_, step)| step.each_target(visit));
            }
        }
    }
}

/// A node for each live state, by its number. The node that starts a token takes the dead state's.
pub(super) fn nodes(dfa: &Dfa, alphabet: &Alphabet) -> Vec<Node> {
    let builder = Builder::new(dfa, alphabet);
    let mut rows = vec![builder.start_row()];
    rows.extend((1..dfa.state_count() as StateId).map(|state| builder.row(state)));
    let runs = Vec::from_iter(rows.iter().enumerate().map(|(id, row)| builder.run(id, row)));
    let node = |(id, &run): (usize, &ByteSet)| {
        let shared = if run.is_empty() && id > 0 { share(&rows[id], &rows, &runs) } else { None };
        Node { run, arms: builder.arms(id, shared.as_ref().unwrap_or(&rows[id])) }
    };
    runs.iter().enumerate().map(node).collect()
}

/// A step for each of the builder's columns, then one for the end of the input.
type Row = Vec<Step>;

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
        Self { dfa, alphabet, retreats: may_retreat(dfa, alphabet), columns, wide_classes }
    }

    fn row(&self, state: StateId) -> Row {
        let step = |&(_, class): &(_, Option<usize>)| match class {
            Some(class) => self.step(state, class, Advance::Byte),
            None => self.wide_step(state),
        };
        let mut row = Vec::from_iter(self.columns.iter().map(step));
        row.push(self.accepted(state, Context::Edge).map_or(Step::Retreat, Step::Yield));
        row
    }

    fn accepted(&self, state: StateId, ahead: Context) -> Option<Label> {
        self.dfa.verdict(state).0[ahead as usize].first().map(|&label| label as Label)
    }

    fn step(&self, state: StateId, class: usize, advance: Advance) -> Step {
        let accepted = self.accepted(state, self.alphabet.sides[class].after);
        match self.dfa.row(state)[class] {
            DEAD => accepted.map_or(Step::Retreat, Step::Yield),
            to => {
                let to = to as usize;
                Step::Go { note: accepted.filter(|_| self.retreats[to]), advance, to }
            }
        }
    }

    fn wide_step(&self, state: StateId) -> Step {
        let steps = self.wide_classes.iter().map(|&c| (c, self.step(state, c, Advance::Unit)));
        match &grouped(steps)[..] {
            // A loop over every character beyond ASCII need not know where one ends.
            [(_, step)] if *step == go(Advance::Unit, state as usize) => {
                go(Advance::Byte, state as usize)
            }
            [(_, step @ (Step::Yield(_) | Step::Retreat))] => step.clone(),
            arms => Step::ByClass(arms.to_vec()),
        }
    }

    /// Looks behind only on those bytes where it matters.
    fn start_row(&self) -> Row {
        let sides = &self.alphabet.sides;
        let occurs = |&context: &Context| {
            context == Context::Edge || sides.iter().any(|s| s.before == context)
        };
        let by_context = Vec::from_iter(
            Context::ALL
                .into_iter()
                .filter(occurs)
                .map(|context| (context as usize, self.row(self.dfa.starts[context as usize]))),
        );
        let step = |column: usize| match &grouped(
            by_context.iter().map(|(context, row)| (*context, row[column].clone())),
        )[..]
        {
            [(_, step)] => step.clone(),
            arms => Step::ByContextBehind(arms.to_vec()),
        };
        (0..self.columns.len()).map(step).chain([Step::Retreat]).collect()
    }

    /// The bytes on which a node does nothing but move on.
    fn run(&self, id: usize, row: &Row) -> ByteSet {
        let stay = go(Advance::Byte, id);
        let staying = self.columns.iter().zip(row).filter(|(_, step)| **step == stay);
        staying.fold(ByteSet::EMPTY, |run, ((bytes, _), _)| run.union(*bytes))
    }

    fn arms(&self, id: usize, row: &Row) -> Vec<Arm> {
        let arm = |(columns, step): (Vec<usize>, Step)| {
            let bytes = columns.iter().filter_map(|&column| self.columns.get(column));
            let bytes = bytes.fold(ByteSet::EMPTY, |all, (bytes, _)| all.union(*bytes));
            Arm { bytes, at_end: columns.contains(&self.columns.len()), step }
        };
        let stay = go(Advance::Byte, id);
        let leaving = row.iter().cloned().enumerate().filter(|(_, step)| *step != stay);
        let mut arms = Vec::from_iter(grouped(leaving).into_iter().map(arm));
        arms.sort_by_key(|arm| arm.bytes.len());
        arms
    }
}

fn go(advance: Advance, to: usize) -> Step {
    Step::Go { note: None, advance, to }
}

/// `row`, handing all that it has in common with a loop that it leads to over to that loop. Inside
/// a keyword, every byte but one is then left to the node for names.
fn share(row: &Row, rows: &[Row], runs: &[ByteSet]) -> Option<Row> {
    let loops = row.iter().filter_map(|step| match *step {
        Step::Go { note: None, to, .. } if !runs[to].is_empty() => Some(to),
        _ => None,
    });
    let to = loops.max_by_key(|&to| runs[to].len())?;
    let pairs = || row.iter().zip(&rows[to]);
    let mut common = pairs().filter(|(own, other)| own == other).map(|(own, _)| own);
    let first = common.next()?;
    let handed = |(own, other): (&Step, &Step)| {
        if own == other { go(Advance::Nothing, to) } else { own.clone() }
    };
    // Reading a byte twice pays only if it saves an arm.
    common.any(|step| step != first).then(|| pairs().map(handed).collect())
}

/// The keys of each distinct step, with the step that has most keys last.
fn grouped(steps: impl Iterator<Item = (usize, Step)>) -> Vec<(Vec<usize>, Step)> {
    let mut groups: Vec<(Vec<usize>, Step)> = Vec::new();
    for (key, step) in steps {
        match groups.iter_mut().find(|(_, known)| *known == step) {
            Some((keys, _)) => keys.push(key),
            None => groups.push((vec![key], step)),
        }
    }
    groups.sort_by_key(|(keys, _)| keys.len());
    groups
}
