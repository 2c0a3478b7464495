//! The distinct sets of units that a pattern names.

use super::{Length, Units};
use crate::sorted::SortedMap;
use regex_syntax::hir::ClassUnicode;

/// Inclusive ranges of bytes or code points, in order and apart.
pub type UnitSet = Vec<(u32, u32)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SetId(pub u32);

#[derive(Debug)]
pub struct Sets {
    pub units: Units,
    sets: Vec<UnitSet>,
    widths: Vec<Length>,
    ids: SortedMap<UnitSet, SetId>,
    /// Most of a long pattern is literal, and skips the map.
    single_bytes: [Option<SetId>; 256],
}

impl Sets {
    pub(crate) fn new(units: Units) -> Self {
        let (sets, widths, ids) = Default::default();
        Self { units, sets, widths, ids, single_bytes: [None; 256] }
    }

    pub(crate) fn intern(&mut self, set: UnitSet) -> SetId {
        if let Some(&id) = self.ids.get(&set) {
            return id;
        }
        let width = |unit: u32| match (self.units, unit) {
            (Units::Bytes | Units::BytesInContext, _) | (_, ..0x80) => 1,
            (_, ..0x800) => 2,
            (_, ..0x1_0000) => 3,
            _ => 4,
        };
        let min = set.first().map_or(1, |range| width(range.0));
        self.widths.push(Length { min, max: Some(set.last().map_or(1, |range| width(range.1))) });
        let id = SetId(self.sets.len() as u32);
        self.ids.insert(set.clone(), id);
        self.sets.push(set);
        id
    }

    pub(crate) fn intern_single(&mut self, unit: u32) -> SetId {
        if unit < 256
            && let Some(id) = self.single_bytes[unit as usize]
        {
            return id;
        }
        let id = self.intern(vec![(unit, unit)]);
        if unit < 256 {
            self.single_bytes[unit as usize] = Some(id);
        }
        id
    }

    pub fn all(&self) -> &[UnitSet] {
        &self.sets
    }

    pub fn get(&self, id: SetId) -> &[(u32, u32)] {
        &self.sets[id.0 as usize]
    }

    pub(crate) fn overlap(&self, a: SetId, b: SetId) -> bool {
        let (mut a, mut b) = (self.get(a), self.get(b));
        while let ([(a_first, a_last), a_rest @ ..], [(b_first, b_last), b_rest @ ..]) = (a, b) {
            match (*a_last < *b_first, *b_last < *a_first) {
                (true, _) => a = a_rest,
                (_, true) => b = b_rest,
                _ => return true,
            }
        }
        false
    }

    /// How many bytes a unit of the set takes.
    pub fn width(&self, id: SetId) -> Length {
        self.widths[id.0 as usize]
    }
}

/// Surrogates never occur. They go with the code point before them, so as to make no class of their own.
pub(crate) fn code_points(class: &ClassUnicode) -> UnitSet {
    let mut set: UnitSet = Vec::with_capacity(class.ranges().len());
    for range in class.ranges() {
        let (start, end) = (range.start() as u32, range.end() as u32);
        let end = if end == 0xD7FF { 0xDFFF } else { end };
        match set.last_mut() {
            Some(last) if last.1 + 1 == start => last.1 = end,
            _ => set.push((start, end)),
        }
    }
    set
}
