//! Fuses a stretch of the pattern that has no choice in it: its units become one vector check, and
//! its saves come after that check, so that a failure pays for none of them.

use super::{assembler::Assembler, guard::Members};
use crate::byte_set::ByteSet;
use rexa_contract::backtrack::{FIXED_LANES, Instruction, NONE, SAVES};

/// A position with more ranges than this is tested on its own.
const MOST_RANGES: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Save {
    pub(super) slot: u16,
    /// A failure after it must reset the slot.
    pub(super) undoes: bool,
}

/// A set of bytes, and the classes of the wider characters that may stand in its place.
type Position = (ByteSet, Option<ByteSet>);

#[derive(Clone, Default)]
struct Stretch {
    positions: Vec<Position>,
    /// Each with the number of positions before it.
    saves: Vec<(usize, Save)>,
}

#[derive(Default)]
pub(super) struct Straight {
    pending: Stretch,
    /// Each check that may meet wider characters, and where the code goes on after it.
    slow_paths: Vec<(u16, Stretch, u16)>,
}

impl Straight {
    pub(super) fn save(&mut self, save: Save) {
        self.pending.saves.push((self.pending.positions.len(), save));
    }

    pub(super) fn can_fuse(members: Members) -> bool {
        (1..=MOST_RANGES).contains(&members.narrow.range_count())
    }

    pub(super) fn position(&mut self, position: Position, out: &mut Assembler) -> Option<()> {
        if self.pending.positions.len() == FIXED_LANES {
            self.flush(out)?;
        }
        self.pending.positions.push(position);
        Some(())
    }

    /// Writes out what is pending. Any other instruction, and any target, must wait for this.
    pub(super) fn flush(&mut self, out: &mut Assembler) -> Option<()> {
        let stretch = std::mem::take(&mut self.pending);
        let (len, may_be_wide) =
            (stretch.positions.len(), stretch.positions.iter().any(|(_, wide)| wide.is_some()));
        let check = match stretch.positions[..] {
            [] | [(_, Some(_))] => return one_by_one(&stretch, out),
            [only] => one(only, out)?,
            _ => fixed(&stretch.positions, out)?,
        };
        saves(stretch.saves.iter().map(|&(place, save)| (len - place, save)), out)?;
        if may_be_wide {
            self.slow_paths.push((check, stretch, out.here()));
        }
        Some(())
    }

    /// Writes the slow paths, after all the rest.
    pub(super) fn finish(self, out: &mut Assembler) -> Option<()> {
        for (check, stretch, target) in self.slow_paths {
            out.land(check);
            one_by_one(&stretch, out)?;
            out.push(Instruction::Jump { target })?;
        }
        Some(())
    }
}

pub(super) fn one((bytes, wide): Position, out: &mut Assembler) -> Option<u16> {
    let instruction = match bytes.iter().next() {
        Some(byte) if bytes.len() == 1 && wide.is_none() => Instruction::Byte { byte: byte.into() },
        _ => Instruction::One { set: out.set(bytes)?, wide: out.set_or_none(wide)? },
    };
    out.push(instruction)
}

fn one_by_one(Stretch { positions, saves: all }: &Stretch, out: &mut Assembler) -> Option<()> {
    let mut place = 0;
    loop {
        saves(all.iter().filter(|(before, _)| *before == place).map(|&(_, save)| (0, save)), out)?;
        let Some(&position) = positions.get(place) else { return Some(()) };
        let next_save = all.iter().map(|&(before, _)| before).find(|&before| before > place);
        let alike = positions[place..next_save.unwrap_or(positions.len())]
            .iter()
            .take_while(|&&it| it == position);
        match alike.count() as u16 {
            1 => one(position, out)?,
            count => {
                place += usize::from(count) - 1;
                let (set, wide) = (out.set(position.0)?, out.set_or_none(position.1)?);
                out.push(Instruction::Run { set, wide, min: count, max: count, leads: 0 })?
            }
        };
        place += 1;
    }
}

fn fixed(positions: &[Position], out: &mut Assembler) -> Option<u16> {
    let ranges = Vec::from_iter(positions.iter().map(|(bytes, _)| bytes.ranges()));
    let count = ranges.iter().map(Vec::len).max()?;
    // The lanes past the positions take any byte.
    let mut table = [[0; FIXED_LANES], [u8::MAX; FIXED_LANES]].as_flattened().repeat(count);
    for (lane, ranges) in ranges.iter().enumerate() {
        for index in 0..count {
            let (first, last) = ranges[index.min(ranges.len() - 1)];
            table[2 * index * FIXED_LANES + lane] = first;
            table[(2 * index + 1) * FIXED_LANES + lane] = last - first;
        }
    }
    let (len, table) = (positions.len() as u16, out.table(table)?);
    out.push(Instruction::Fixed { len, table, ranges: count as u16, slow: NONE })
}

/// Each comes with how many bytes back it lies.
fn saves(saves: impl Iterator<Item = (usize, Save)>, out: &mut Assembler) -> Option<()> {
    for chunk in Vec::from_iter(saves).chunks(SAVES) {
        let fields = |index: usize| {
            chunk.get(index).map_or((NONE, 0), |&(back, save)| (save.slot, back as u16))
        };
        let undoes =
            chunk.iter().rev().fold(0, |bits, (_, save)| bits << 1 | u16::from(save.undoes));
        let [(slot_0, back_0), (slot_1, back_1), (slot_2, back_2)]: [_; SAVES] =
            std::array::from_fn(fields);
        out.push(Instruction::Save { undoes, slot_0, back_0, slot_1, back_1, slot_2, back_2 })?;
    }
    Some(())
}
