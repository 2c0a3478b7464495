//! Finds the groups of a known match by trying the NFA's paths one at a time, in order of preference.
//!
//! A table has a bit for each position and each *join*: a node that more than one edge leads to. A path that comes
//! to a join again at the same position has failed there before, and is dropped. Any other node is reached only
//! through its one predecessor, so no node is visited twice at a position, and the time is linear. `.{1,200}?` has
//! 400 nodes and one join. This is quicker than Pike's VM, which carries every path along at once.

use super::PikeGroups;
use crate::{
    engine::{Extract, Slots, Span},
    reader::Unit,
};
use rexa_contract::{
    captures::{BACKTRACKER_BYTES, guard},
    program::Node,
};

/// Leaves a match to the VM if it is too long for the scratch space.
pub struct BoundedBacktracker {
    /// The joins are the first so many nodes of the VM's program.
    pub joins: usize,
    pub guards: Guards,
    pub vm: PikeGroups,
}

/// For each node, the [`guard`] of the units that a path from it can take first.
pub struct Guards {
    /// One more than an index into `distinct`. With zero, or no entry, any unit may come next.
    pub by_node: &'static [u8],
    pub distinct: &'static [u8],
}

impl Guards {
    #[inline(always)]
    fn of(&self, node: usize) -> u64 {
        let number = self.by_node.get(node).map_or(0, |&number| usize::from(number));
        let bytes = self.distinct.as_chunks().0.get(number.wrapping_sub(1));
        bytes.map_or(guard::ANY, |&bytes| u64::from_le_bytes(bytes))
    }
}

/// An open choice: to go on at a node from any of `count` positions, which are `step` bytes apart. A loop thus leaves
/// one frame for a run of characters of one width. Positions count from the match's start.
///
/// With a `count` of 0 it undoes a save: `target` is a slot, and `last` its former mark.
#[derive(Clone, Copy)]
struct Frame {
    target: u32,
    last: u32,
    step: u32,
    count: u32,
}

const FRAME_WORDS: usize = 4;
type Stack = [[u32; FRAME_WORDS]];

/// What lies ahead at the match's end.
const END: Unit = Unit { class: guard::END_CLASS, width: 0 };

/// The least room for frames that is worth a try.
const FEWEST_FRAMES: usize = 32;

impl Extract for BoundedBacktracker {
    fn extract(
        &self,
        haystack: &[u8],
        start: usize,
        end: Option<usize>,
        groups: &mut Slots,
    ) -> Option<usize> {
        type Lend = fn(&mut dyn FnMut(&mut [u32]) -> Option<usize>) -> Option<usize>;
        #[inline(never)]
        fn lend<const WORDS: usize>(
            work: &mut dyn FnMut(&mut [u32]) -> Option<usize>,
        ) -> Option<usize> {
            work(&mut [0; WORDS])
        }
        const fn size<const WORDS: usize>() -> (usize, Lend) {
            (WORDS, lend::<WORDS>)
        }
        const SIZES: [(usize, Lend); BACKTRACKER_BYTES.len()] = [
            size::<{ BACKTRACKER_BYTES[0] / 4 }>(),
            size::<{ BACKTRACKER_BYTES[1] / 4 }>(),
            size::<{ BACKTRACKER_BYTES[2] / 4 }>(),
        ];
        let span = Span { start, end: end? };
        // A join at the least, so that a span that fits has positions of 32 bits.
        let table_words = self.joins.max(1).saturating_mul(span.end - start + 1).div_ceil(32);
        let mut sizes =
            SIZES.iter().filter(|(words, _)| table_words <= words - FEWEST_FRAMES * FRAME_WORDS);
        let found = sizes.find_map(|&(words, lend)| {
            let may_forget = words == SIZES[SIZES.len() - 1].0;
            lend(&mut |scratch| {
                let (bits, stack) = scratch.split_at_mut_checked(table_words)?;
                self.search(
                    haystack,
                    span,
                    Visits { bits, joins: self.joins },
                    Choices::new(stack.as_chunks_mut().0, may_forget),
                    groups,
                )
            })
        });
        found.or_else(|| self.vm.extract(haystack, start, end, groups))
    }
}

impl BoundedBacktracker {
    /// `None` if `choices` has too little room.
    fn search(
        &self,
        haystack: &[u8],
        span: Span,
        mut visits: Visits,
        mut choices: Choices,
        groups: &mut Slots,
    ) -> Option<usize> {
        groups.clear();
        let (program, text) = (self.vm.program, haystack.get(span.start..span.end)?);
        let (first_slot, slots) = (2 * groups.first, groups.marks.as_flattened_mut());
        let narrow_classes = program.reader.narrow_classes();
        let unit_at = |offset: usize| {
            let Some(&byte) = text.get(offset) else { return END };
            match narrow_classes.get(usize::from(byte)) {
                Some(&class) => Unit { class: class.into(), width: 1 },
                None => program.own_reader.after(haystack, span.start + offset).unwrap_or(END),
            }
        };
        let takes = |bitmap, unit: Unit| unit.width > 0 && program.holds(bitmap, unit.class);
        let (mut id, mut offset) = (program.start, 0);
        loop {
            let mut ahead = unit_at(offset);
            // Follows one path until it fails.
            'path: while visits.is_first(id, offset) {
                id = match program.node(id) {
                    Node::Match => return Some(span.start + offset),
                    Node::Consume { bitmap, .. } if !takes(bitmap, ahead) => break,
                    Node::Consume { next, .. } => {
                        offset += ahead.width;
                        ahead = unit_at(offset);
                        next
                    }
                    Node::Split { first, second } => {
                        let (first_guard, second_guard) =
                            (self.guards.of(first), self.guards.of(second));
                        let fits =
                            |guard: u64, unit: Unit| guard & guard::of_class(unit.class) != 0;
                        if let Node::Consume { bitmap, next } = program.node(first)
                            && next == id
                        {
                            // A greedy run stays in this loop, which decodes no node.
                            while takes(bitmap, ahead) && visits.is_first(first, offset) {
                                if fits(second_guard, ahead) && !visits.has(second, offset) {
                                    choices.leave_open(second as u32, offset as u32)?;
                                }
                                offset += ahead.width;
                                ahead = unit_at(offset);
                                if !visits.is_first(id, offset) {
                                    break 'path;
                                }
                            }
                            second
                        } else if fits(first_guard, ahead) && !visits.has(first, offset) {
                            if fits(second_guard, ahead) && !visits.has(second, offset) {
                                choices.leave_open(second as u32, offset as u32)?;
                            }
                            first
                        } else if fits(second_guard, ahead) {
                            second
                        } else {
                            break;
                        }
                    }
                    Node::Look { bitmap, next } => {
                        let (reader, at) = (program.own_reader, span.start + offset);
                        let pair = program
                            .contexts
                            .pair(reader.before(haystack, at), reader.after(haystack, at));
                        if program.holds(bitmap, pair.into()) { next } else { break }
                    }
                    Node::Save { slot, next } => {
                        let slot = slot.wrapping_sub(first_slot);
                        if let Some(mark) = slots.get_mut(slot) {
                            let last = mark.saturating_sub(span.start) as u32;
                            choices.push(Frame { target: slot as u32, last, step: 0, count: 0 })?;
                            *mark = span.start + offset + 1;
                        }
                        next
                    }
                    Node::Dispatch { .. } | Node::Call { .. } => return None,
                };
            }
            while choices.top.count == 0 {
                let Frame { target, last, .. } = choices.pop()?;
                *slots.get_mut(target as usize)? =
                    if last == 0 { 0 } else { span.start + last as usize };
            }
            (id, offset) = choices.take()?;
        }
    }
}

/// A bit for each position and each join.
struct Visits<'s> {
    bits: &'s mut [u32],
    joins: usize,
}

impl Visits<'_> {
    /// The word and the bit, if `node` is a join.
    #[inline(always)]
    fn place(&self, node: usize, offset: usize) -> Option<(usize, u32)> {
        let index = (node < self.joins).then(|| offset * self.joins + node)?;
        Some((index / 32, 1 << (index % 32)))
    }

    #[inline(always)]
    fn has(&self, node: usize, offset: usize) -> bool {
        self.place(node, offset)
            .is_some_and(|(word, bit)| self.bits.get(word).is_some_and(|word| word & bit != 0))
    }

    /// Notes a visit.
    #[inline(always)]
    fn is_first(&mut self, node: usize, offset: usize) -> bool {
        let Some((word, bit)) = self.place(node, offset) else { return true };
        self.bits.get_mut(word).is_some_and(|word| core::mem::replace(word, *word | bit) & bit == 0)
    }
}

/// Gives how many frames are left.
#[cold]
fn keep_newer_half(stack: &mut Stack) -> usize {
    let (older, newer) = stack.split_at_mut(stack.len().div_ceil(2));
    older.iter_mut().zip(&*newer).for_each(|(place, frame)| *place = *frame);
    newer.len()
}

/// A stack of frames, whose top is kept apart so that it can stay in registers.
struct Choices<'s> {
    stack: &'s mut Stack,
    depth: usize,
    top: Frame,
    /// When full it drops its older half, and fails only if the search goes back that far. A greedy loop over a
    /// long match leaves many choices open, and mostly needs only the last few.
    may_forget: bool,
}

impl<'s> Choices<'s> {
    #[inline(always)]
    fn new(stack: &'s mut Stack, may_forget: bool) -> Self {
        Self {
            stack,
            depth: 0,
            top: Frame { target: u32::MAX, last: 0, step: 0, count: 0 },
            may_forget,
        }
    }

    #[inline(always)]
    fn leave_open(&mut self, node: u32, offset: u32) -> Option<()> {
        let Frame { target, last, step, count } = self.top;
        let gap = offset.wrapping_sub(last);
        if target == node && (count == 1 || count > 1 && gap == step) {
            self.top = Frame { target, last: offset, step: gap, count: count + 1 };
            return Some(());
        }
        self.push(Frame { target: node, last: offset, step: 0, count: 1 })
    }

    /// The node and the position of the last open choice, which is on top.
    #[inline(always)]
    fn take(&mut self) -> Option<(usize, usize)> {
        let Frame { target, last, step, count } = self.top;
        if count == 1 {
            self.pop()?;
        } else {
            self.top = Frame { target, last: last.wrapping_sub(step), step, count: count - 1 };
        }
        Some((target as usize, last as usize))
    }

    #[inline(always)]
    fn push(&mut self, frame: Frame) -> Option<()> {
        let Frame { target, last, step, count } = core::mem::replace(&mut self.top, frame);
        if self.depth >= self.stack.len() && self.may_forget {
            self.depth = keep_newer_half(self.stack);
        }
        *self.stack.get_mut(self.depth)? = [target, last, step, count];
        self.depth += 1;
        Some(())
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<Frame> {
        self.depth = self.depth.checked_sub(1)?;
        let [target, last, step, count] = *self.stack.get(self.depth)?;
        Some(core::mem::replace(&mut self.top, Frame { target, last, step, count }))
    }
}
