//! Turns a pattern that the next byte always steers into the instructions of a parser.
//!
//! At each choice the parser takes the first way that the pattern prefers and that can go on with
//! the next byte, so it can only succeed with the right match. Patterns in which two ways can start
//! alike are refused, since the parser would often fail on them and only waste its time.

use crate::{
    analysis::ByteSet,
    expr::{Expr, Look, SetId, Sets, Units},
    intern,
};
use rexa_contract::captures::MOST_EXITS;

/// Instructions become code, so they are few.
const MOST_INSTRUCTIONS: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parser {
    pub instructions: Vec<Instruction>,
    /// The bytes that end each kind of run.
    pub exits: Vec<ByteSet>,
    /// The sets leave out characters beyond ASCII that the pattern allows.
    pub ascii_only: bool,
}

/// Most are a method of the runtime's `Cursor`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// Unsets every group.
    Clear,
    Classify,
    Save(usize),
    Text(Vec<u8>),
    OneOf(ByteSet),
    Run {
        exit: usize,
        min: usize,
        max: Option<usize>,
        tail: usize,
    },
    End,
    If {
        sees: ByteSet,
        then: Vec<Instruction>,
        otherwise: Vec<Instruction>,
    },
    While {
        sees: ByteSet,
        body: Vec<Instruction>,
    },
}

/// What may come from some point of the pattern on.
#[derive(Clone, Copy)]
struct Ahead {
    first: ByteSet,
    /// The match may end here, whatever follows.
    may_stop: bool,
    /// How many units are left of the haystack, if that is fixed.
    remaining: Option<usize>,
}

impl Ahead {
    const NOTHING: Self = Self { first: ByteSet::EMPTY, may_stop: false, remaining: None };

    fn or(self, other: Self) -> Self {
        let remaining = self.remaining.filter(|_| self.remaining == other.remaining);
        Self {
            first: self.first.union(other.first),
            may_stop: self.may_stop || other.may_stop,
            remaining,
        }
    }
}

/// `expr` has been factored. `clears` says that a group may take no part.
pub(crate) fn parser(expr: &Expr, sets: &Sets, clears: bool) -> Option<Parser> {
    let items = expr.items().strip_prefix(&[Expr::Look(Look::Start)])?;
    let mut builder = Builder { sets, exits: Vec::new(), room: MOST_INSTRUCTIONS };
    let mut instructions = Vec::new();
    builder.sequence(items, Ahead { may_stop: true, ..Ahead::NOTHING }, &mut instructions)?;
    // Most haystacks that do not match fail at the leading text, and need no more.
    let leading = instructions
        .iter()
        .take_while(|instruction| matches!(instruction, Instruction::Text(_)))
        .count();
    let setup = [(clears, Instruction::Clear), (!builder.exits.is_empty(), Instruction::Classify)];
    instructions.splice(
        leading..leading,
        setup.into_iter().filter_map(|(wanted, instruction)| wanted.then_some(instruction)),
    );
    Some(Parser { instructions, exits: builder.exits, ascii_only: sets.units == Units::Chars })
}

struct Builder<'a> {
    sets: &'a Sets,
    exits: Vec<ByteSet>,
    room: usize,
}

impl Builder<'_> {
    fn bytes(&self, set: SetId) -> ByteSet {
        ByteSet::narrow_units(self.sets, set)
    }

    /// What lies ahead before `expr`, given what does after it.
    fn before(&self, expr: &Expr, after: Ahead) -> Ahead {
        match expr {
            Expr::Set(set) => Ahead {
                first: self.bytes(*set),
                may_stop: false,
                remaining: after.remaining.map(|len| len + 1),
            },
            Expr::Look(_) => Ahead { remaining: Some(0), ..Ahead::NOTHING },
            Expr::Concat(items) => {
                items.iter().rfold(after, |after, item| self.before(item, after))
            }
            Expr::Alt(branches) => branches
                .iter()
                .map(|branch| self.before(branch, after))
                .reduce(Ahead::or)
                .unwrap_or(after),
            Expr::Repeat { sub, min, max, .. } => {
                let once = self.before(sub, after);
                let is_counted = *max == Some(*min) && matches!(**sub, Expr::Set(_));
                let remaining =
                    after.remaining.filter(|_| is_counted).map(|len| len + *min as usize);
                Ahead { remaining, ..if *min == 0 { once.or(after) } else { once } }
            }
            Expr::Group { sub, .. } => self.before(sub, after),
        }
    }

    fn push(
        &mut self,
        instruction: Instruction,
        instructions: &mut Vec<Instruction>,
    ) -> Option<()> {
        self.room = self.room.checked_sub(1)?;
        instructions.push(instruction);
        Some(())
    }

    fn sequence(
        &mut self,
        items: &[Expr],
        after: Ahead,
        instructions: &mut Vec<Instruction>,
    ) -> Option<()> {
        let mut aheads = vec![after; items.len()];
        for index in (1..items.len()).rev() {
            aheads[index - 1] = self.before(&items[index], aheads[index]);
        }
        items.iter().zip(aheads).try_for_each(|(item, after)| self.item(item, after, instructions))
    }

    fn item(
        &mut self,
        expr: &Expr,
        after: Ahead,
        instructions: &mut Vec<Instruction>,
    ) -> Option<()> {
        match *expr {
            Expr::Set(set) => match (self.sets.get(set), instructions.last_mut()) {
                _ if self.bytes(set).is_empty() => None,
                (&[(first, last)], Some(Instruction::Text(text))) if first == last => {
                    text.push(first as u8);
                    Some(())
                }
                (&[(first, last)], _) if first == last => {
                    self.push(Instruction::Text(vec![first as u8]), instructions)
                }
                _ => self.push(Instruction::OneOf(self.bytes(set)), instructions),
            },
            Expr::Look(Look::End) => self.push(Instruction::End, instructions),
            Expr::Look(_) => None,
            Expr::Concat(ref items) => self.sequence(items, after, instructions),
            Expr::Alt(ref branches) => self.choice(branches, after, instructions),
            Expr::Repeat { ref sub, min, max, greedy } => match **sub {
                Expr::Set(set) => self.run(self.bytes(set), min, max, greedy, after, instructions),
                _ if greedy || max == Some(min) => self.repeat(sub, min, max, after, instructions),
                _ => None,
            },
            Expr::Group { index, ref sub } => {
                self.push(Instruction::Save(2 * index as usize), instructions)?;
                self.item(sub, after, instructions)?;
                self.push(Instruction::Save(2 * index as usize + 1), instructions)
            }
        }
    }

    fn run(
        &mut self,
        set: ByteSet,
        min: u32,
        max: Option<u32>,
        greedy: bool,
        after: Ahead,
        instructions: &mut Vec<Instruction>,
    ) -> Option<()> {
        let (set, tail) = match after.remaining {
            _ if max == Some(min) || greedy && set.is_apart_from(after.first) => (set, 0),
            Some(tail) => (set, tail),
            None if !greedy && !after.may_stop => (set.without(after.first), 0),
            None => return None,
        };
        let exit = intern(&mut self.exits, set.complement());
        let run =
            Instruction::Run { exit, min: min as usize, max: max.map(|max| max as usize), tail };
        if exit < MOST_EXITS { self.push(run, instructions) } else { None }
    }

    /// The bytes that lead into `expr` and not into `other`, if every way through it starts with one.
    fn gate(&self, expr: &Expr, other: Ahead) -> Option<ByteSet> {
        let first = self.before(expr, Ahead::NOTHING).first;
        (!expr.is_nullable() && first.is_apart_from(other.first)).then_some(first)
    }

    fn choice(
        &mut self,
        branches: &[Expr],
        after: Ahead,
        instructions: &mut Vec<Instruction>,
    ) -> Option<()> {
        let (first, rest) = branches.split_first().filter(|_| branches.len() <= self.room)?;
        let Some(others) = rest.iter().map(|branch| self.before(branch, after)).reduce(Ahead::or)
        else {
            return self.item(first, after, instructions);
        };
        let (sees, mut then, mut otherwise) = (self.gate(first, others)?, Vec::new(), Vec::new());
        self.item(first, after, &mut then)?;
        self.choice(rest, after, &mut otherwise)?;
        self.push(Instruction::If { sees, then, otherwise }, instructions)
    }

    fn repeat(
        &mut self,
        sub: &Expr,
        min: u32,
        max: Option<u32>,
        after: Ahead,
        instructions: &mut Vec<Instruction>,
    ) -> Option<()> {
        if max == Some(0) {
            return Some(());
        }
        let sees = self.gate(sub, if max == Some(min) { Ahead::NOTHING } else { after })?;
        let (rest_min, rest_max) = (min.saturating_sub(1), max.map(|max| max - 1));
        let again = Ahead { first: sees, ..Ahead::NOTHING };
        let after_one = match (rest_min, rest_max) {
            (0, Some(0)) => after,
            (0, _) => again.or(after),
            _ => again,
        };
        let mut body = Vec::new();
        self.item(sub, after_one, &mut body)?;
        if (min, max) == (0, None) {
            return self.push(Instruction::While { sees, body }, instructions);
        }
        self.repeat(sub, rest_min, rest_max, after, &mut body)?;
        if min == 0 {
            return self
                .push(Instruction::If { sees, then: body, otherwise: Vec::new() }, instructions);
        }
        instructions.append(&mut body);
        Some(())
    }
}
