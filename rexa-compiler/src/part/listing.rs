//! The backtracker's instructions, with what it takes to print them as code.

use super::Part;
use crate::{byte_set::ByteSet, sorted::SortedMap};
use rexa_contract::backtrack::{AT_END, FIXED_LANES, Instruction, NONE, TABLE_UNIT};

/// With more ranges than these, a set is looked up: one whose runs are likely to be long, or any other.
const MOST_BROAD_RANGES: usize = 4;
const MOST_RANGES: usize = 1;
/// A set with more members of ASCII than this is broad.
const MANY_MEMBERS: usize = 80;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listing {
    /// Up to `Match`. Code leaves the slow paths after that to the interpreter.
    pub code: Vec<Instruction>,
    pub sets: Vec<ByteSet>,
    pub(crate) tables: Vec<u8>,
    /// Those that `Ask` names.
    pub dfas: Vec<Part>,
    pub never_first: u16,
    pub clears: bool,
    /// It is only ever tried at offset 0.
    pub is_anchored: bool,
    /// How many open choices it has room for.
    pub frames: usize,
    /// The last group that it saves.
    pub groups: usize,
    /// The classes beyond ASCII that any `Fixed` leaves to its slow path.
    pub fused_classes: ByteSet,
    /// A run of a set with characters beyond ASCII is a call, and not a loop in place.
    pub calls_runs: bool,
    /// The runtime's `Interpreter` of the same instructions.
    pub interpreter: Part,
}

/// How code tests for the members of a set.
pub enum Membership {
    /// Each range is its lowest byte and its width less one.
    Ranges {
        negated: bool,
        is_broad: bool,
        ranges: Vec<u8>,
    },
    Table,
}

impl Listing {
    /// The instructions that are reached otherwise than from the one before, each with whether that
    /// may be from a later one or from the stack.
    pub fn targets(&self) -> SortedMap<usize, bool> {
        let mut targets = SortedMap::new();
        let mut add = |target: u16, is_reentered: bool| {
            *targets.entry(usize::from(target)).or_default() |= is_reentered
        };
        for (pc, instruction) in (0..).zip(&self.code) {
            match *instruction {
                Instruction::GiveBack { .. }
                | Instruction::Extend { .. }
                | Instruction::ExtendBack { .. } => add(pc, true),
                Instruction::Split { first, second, target } => {
                    add(target, self.overlap(first, second))
                }
                Instruction::Mark { target } if target != NONE => add(target, true),
                Instruction::Jump { target } => add(target, target <= pc),
                Instruction::Dispatch { table, count, otherwise, .. } => {
                    let all = self.dispatch(table, count).chain([otherwise]);
                    all.filter(|&target| target != NONE).for_each(|target| add(target, false));
                }
                _ => {}
            }
        }
        targets
    }

    /// How many of the first instructions run just once, before any jump or choice.
    pub fn prologue(&self) -> usize {
        let branches = |instruction: &Instruction| {
            matches!(
                instruction,
                Instruction::Split { .. }
                    | Instruction::Dispatch { .. }
                    | Instruction::Mark { .. }
                    | Instruction::Match {}
            )
        };
        let first_branch = self.code.iter().position(branches).unwrap_or(0);
        if self.is_anchored {
            self.targets().keys().copied().chain([first_branch]).min().unwrap_or(0)
        } else {
            0
        }
    }

    /// Whether something passes both guards.
    pub fn overlap(&self, first: u16, second: u16) -> bool {
        let set = |guard: u16| self.sets[usize::from(guard & !AT_END)];
        first & second & AT_END != 0 || !set(first).is_apart_from(set(second))
    }

    pub fn members(&self, number: u16) -> Membership {
        let set = self.sets[usize::from(number)];
        let negated = set.complement().range_count() < set.range_count();
        let listed = if negated { set.complement() } else { set };
        let is_broad = set.without(ByteSet::HIGH).len() > MANY_MEMBERS;
        if listed.range_count() > if is_broad { MOST_BROAD_RANGES } else { MOST_RANGES } {
            return Membership::Table;
        }
        let ranges = listed.ranges().into_iter().flat_map(|(first, last)| [first, last - first]);
        Membership::Ranges { negated, is_broad, ranges: ranges.collect() }
    }

    /// A `Fixed`'s table, with only its own lanes.
    pub fn planes(&self, table: u16, ranges: u16, len: u16) -> Vec<u8> {
        let rows = self.table(table).chunks(FIXED_LANES).take(2 * usize::from(ranges));
        rows.flat_map(|row| &row[..len.into()]).copied().collect()
    }

    pub fn dispatch(&self, table: u16, count: u16) -> impl Iterator<Item = u16> {
        self.table(table).as_chunks().0[..count.into()]
            .iter()
            .map(|&bytes| u16::from_le_bytes(bytes))
    }

    pub fn condition(&self, table: u16) -> u64 {
        u64::from_le_bytes(self.table(table).as_chunks().0[0])
    }

    fn table(&self, number: u16) -> &[u8] {
        &self.tables[TABLE_UNIT * usize::from(number)..]
    }
}
