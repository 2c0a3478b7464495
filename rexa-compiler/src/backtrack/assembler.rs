//! Collects the backtracker's instructions, and the sets and tables that they name.

use super::guard::Guard;
use crate::{byte_set::ByteSet, sorted::SortedMap};
use rexa_contract::backtrack::{
    AT_END, Instruction, MOST_INSTRUCTIONS, MOST_SETS, NONE, TABLE_UNIT,
};

/// Each method gives `None` once a number would not fit its field.
#[derive(Default)]
pub(super) struct Assembler {
    pub(super) code: Vec<Instruction>,
    pub(super) sets: Vec<ByteSet>,
    pub(super) tables: Vec<u8>,
    set_numbers: SortedMap<ByteSet, u16>,
    table_numbers: SortedMap<Vec<u8>, u16>,
}

impl Assembler {
    /// The number of the next instruction.
    pub(super) fn here(&self) -> u16 {
        self.code.len() as u16
    }

    pub(super) fn push(&mut self, instruction: Instruction) -> Option<u16> {
        self.code.push(instruction);
        (self.code.len() < MOST_INSTRUCTIONS).then(|| self.here() - 1)
    }

    /// Makes the instruction at `from` lead to the next one.
    pub(super) fn land(&mut self, from: u16) {
        let here = self.here();
        match &mut self.code[usize::from(from)] {
            Instruction::Split { target, .. }
            | Instruction::Jump { target }
            | Instruction::Mark { target }
            | Instruction::Fixed { slow: target, .. } => *target = here,
            other => unreachable!("{other:?} leads nowhere"),
        }
    }

    pub(super) fn set(&mut self, set: ByteSet) -> Option<u16> {
        let next = self.set_numbers.len() as u16;
        let number = *self.set_numbers.entry(set).or_insert_with(|| {
            self.sets.push(set);
            next
        });
        (usize::from(number) < MOST_SETS).then_some(number)
    }

    pub(super) fn set_or_none(&mut self, set: Option<ByteSet>) -> Option<u16> {
        set.map_or(Some(NONE), |set| self.set(set))
    }

    pub(super) fn guard(&mut self, ahead: Guard) -> Option<u16> {
        Some(self.set(ahead.bytes)? | if ahead.at_end { AT_END } else { 0 })
    }

    pub(super) fn table(&mut self, bytes: Vec<u8>) -> Option<u16> {
        let next = u16::try_from(self.tables.len() / TABLE_UNIT).ok()?;
        Some(*self.table_numbers.entry(bytes).or_insert_with_key(|bytes| {
            self.tables.extend_from_slice(bytes);
            self.tables.resize(self.tables.len().next_multiple_of(TABLE_UNIT), 0);
            next
        }))
    }
}
