//! Finds the groups of a known match by trying the NFA's paths one at a time, in order of preference.
//!
//! A table has a bit for each position and each *join*: a node that more than one edge leads to. A path that comes
//! to a join again at the same position has failed there before, and is dropped. Any other node is reached only
//! through its one predecessor, so no node is visited twice at a position, and the time is linear. `.{1,200}?` has
//! 400 nodes and one join. This is quicker than Pike's VM, which carries every path along at once.

use super::{Extract, PikeGroups, Slots};
use crate::{
    engine::Span,
    nfa::Program,
    reader::{AnyReader, Unit},
};
use rexa_contract::{captures::BACKTRACKER_BYTES, program::Node};

/// Leaves a match to the VM if it is too long for the scratch space.
pub struct BoundedBacktracker {
    /// The joins are the first so many nodes of the VM's program.
    pub joins: usize,
    pub vm: PikeGroups,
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
                let (visited, stack) = scratch.split_at_mut_checked(table_words)?;
                self.search(
                    haystack,
                    span,
                    visited,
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
        visited: &mut [u32],
        mut choices: Choices,
        groups: &mut Slots,
    ) -> Option<usize> {
        groups.clear();
        let (program, text) = (self.vm.program, haystack.get(span.start..span.end)?);
        let (first_slot, slots) = (2 * groups.first, groups.marks.as_flattened_mut());
        let narrow_classes = narrow_classes(program);
        let unit_at = |offset: usize| match narrow_classes.get(usize::from(*text.get(offset)?)) {
            Some(&class) => Some(Unit { class: class.into(), width: 1 }),
            None => program.own_reader.after(haystack, span.start + offset),
        };
        let (mut id, mut offset) = (program.start, 0);
        loop {
            let mut ahead = unit_at(offset);
            let takes = |bitmap, ahead: Option<Unit>| {
                ahead.filter(|unit| program.holds(bitmap, unit.class))
            };
            let fails_at_once = |id, ahead| match program.node(id) {
                Node::Consume { bitmap, .. } => takes(bitmap, ahead).is_none(),
                _ => false,
            };
            // Follows one path until it fails.
            while id >= self.joins || is_first_visit(visited, offset * self.joins + id) {
                id = match program.node(id) {
                    Node::Match => return Some(span.start + offset),
                    Node::Consume { bitmap, next } => {
                        let Some(unit) = takes(bitmap, ahead) else { break };
                        offset += unit.width;
                        ahead = unit_at(offset);
                        next
                    }
                    // A choice that would fail at once takes no room on the stack.
                    Node::Split { first, second } if fails_at_once(first, ahead) => second,
                    Node::Split { first, second } => {
                        let is_open = match program.node(second) {
                            Node::Consume { bitmap, .. } => takes(bitmap, ahead).is_some(),
                            _ => {
                                second >= self.joins
                                    || !is_visited(visited, offset * self.joins + second)
                            }
                        };
                        if is_open {
                            choices.leave_open(second as u32, offset as u32)?;
                        }
                        first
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
                    Node::Dispatch { .. } => return None,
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

/// The classes of the bytes that are a unit on their own, as far as one table has them.
fn narrow_classes(program: &Program) -> &'static [u8] {
    match program.reader {
        AnyReader::Bytes(reader) => reader.classes,
        AnyReader::Chars(reader) => reader.ascii,
        _ => &[],
    }
}

#[inline(always)]
fn is_visited(visited: &[u32], index: usize) -> bool {
    visited.get(index / 32).is_some_and(|word| word >> (index % 32) & 1 != 0)
}

#[inline(always)]
fn is_first_visit(visited: &mut [u32], index: usize) -> bool {
    let bit = 1 << (index % 32);
    visited.get_mut(index / 32).is_some_and(|word| core::mem::replace(word, *word | bit) & bit == 0)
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
