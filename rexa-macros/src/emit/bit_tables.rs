//! Sets of bytes that code looks up, eight to a table.

use super::value::Printer;
use rexa_compiler::{byte_set::ByteSet, intern};

pub(super) struct BitTables {
    /// What the tables' names start with.
    name: String,
    sets: Vec<ByteSet>,
}

impl BitTables {
    pub(super) fn new(function: &str) -> Self {
        Self { name: function.to_ascii_uppercase(), sets: Vec::new() }
    }

    /// The name of the table that holds `set`, a comma, and the set's bit.
    pub(super) fn arguments(&mut self, set: ByteSet) -> String {
        let index = intern(&mut self.sets, set);
        format!("{}_{}, {}", self.name, index / 8, 1 << (index % 8))
    }

    pub(super) fn items(&self, printer: &Printer) -> String {
        let table = |(index, sets): (usize, &[ByteSet])| {
            let mut table = [0; 256];
            for (bit, set) in sets.iter().enumerate() {
                set.iter().for_each(|byte| table[usize::from(byte)] |= 1 << bit);
            }
            format!("const {}_{index}: &[rt::u8; 256] = {};", self.name, printer.bytes(&table))
        };
        self.sets.chunks(8).enumerate().map(table).collect()
    }
}
