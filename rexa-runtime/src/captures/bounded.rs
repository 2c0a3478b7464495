//! Finds the groups of a known match by a depth-first search of the NFA with a visited set, like RE2's `BitState`.
//! Following one path at a time is quicker than Pike's VM, which carries every path along at once.
//!
//! Paths are tried in order of preference, so the first to reach `Match` has the groups that the VM would report.
//! Paths take no input past the match's end, though assertions see the whole haystack. The known match is the preferred
//! one from its start, so that first path ends where the match does, and nothing has to check that.
//!
//! The visited set has a bit only for each position and each *join*: a node that more than one edge leads to. A path
//! that comes to a join again at the same position can find nothing that the earlier, preferred visit does not, and
//! is dropped. Any other node is reached only through its one predecessor. So no node is visited twice at a position,
//! and the time is at most proportional to the nodes times the match's length. `.{1,200}?` has about 400 nodes but
//! one join, so a match of 100 bytes needs 101 bits.

use super::PikeGroups;
use crate::{
    engine::{Extract, Slots, Span},
    reader::Unit,
};
use rexa_contract::{
    captures::{BACKTRACKER_BYTES, guard},
    program::Node,
};

/// An extractor that needs the match's end, and works in scratch space of a fixed size on the call stack.
pub struct BoundedBacktracker {
    /// The number of joins. The VM's program numbers them first, so node `n` is a join if `n < joins`.
    pub joins: usize,
    /// Rules out branches by the next unit.
    pub guards: Guards,
    /// Holds the NFA, and takes a match whose visited set or choices overflow the scratch space.
    pub vm: PikeGroups,
}

/// Each node's *guard*: a 64-bit mask of the classes of unit that a path from the node can take first (its FIRST set).
/// Classes may share a bit, so a guard may pass too many units, but never too few.
pub struct Guards {
    /// For each node, one more than its guard's index in `distinct`. With zero, or no entry, any unit may come next.
    pub by_node: &'static [u8],
    /// The distinct guards, eight little-endian bytes each.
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

/// An entry of the stack: either open choices (branches still to try), or the record that undoes a save.
///
/// Choices at one node and at evenly spaced positions share a frame, so a loop over characters of one width leaves
/// only one: `last: 6, step: 2, count: 3` stands for the offsets 6, 4 and 2. Offsets count from the match's start.
#[derive(Clone, Copy)]
struct Frame {
    /// The node to resume at. In an undo record, the index of the slot.
    target: u32,
    /// The offset of the newest choice. In an undo record, the slot's former offset plus one, or 0 if it was unset.
    last: u32,
    /// The bytes between one choice and the next. Unused while `count` is below 2.
    step: u32,
    /// The number of choices. 0 marks an undo record.
    count: u32,
}

const FRAME_WORDS: usize = 4;
type Stack = [[u32; FRAME_WORDS]];

/// Stands for the unit ahead at the match's end. Its width of 0 keeps any node from taking it.
const END: Unit = Unit { class: guard::END_CLASS, width: 0 };

/// A scratch space is tried only if the visited set leaves room for this many frames.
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
        // Each size has a function of its own, so that a short match neither reserves nor zeroes a large array.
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
        // Counting at least one join bounds the length of a span that fits, so its offsets fit the 32 bits of a frame.
        let table_words = self.joins.max(1).saturating_mul(span.end - start + 1).div_ceil(32);
        let mut sizes =
            SIZES.iter().filter(|(words, _)| table_words <= words - FEWEST_FRAMES * FRAME_WORDS);
        // Smallest first: if the stack overflows, the search starts again in the next size, and at last in the VM.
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
    /// Fills `groups` and returns the match's end. `None` leaves the match to a larger stack or the VM: `choices`
    /// overflowed, or the search backtracked to frames that `may_forget` had dropped, or it met a `Dispatch` or a `Call`.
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
        // Invariant: `slots` holds the saves on the path to node `id` at `offset`. The stack holds that path's untried
        // branches, the most preferred on top, and between them the records that undo its saves.
        loop {
            let mut ahead = unit_at(offset);
            // Follows one path until it fails. `ahead` is always the unit at `offset`.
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
                            // A greedy loop on one set, such as `[a-z]*`, runs here without decoding its two nodes again.
                            // Each pass leaves the loop's exit open, unless the exit is sure to fail.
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
            // Undoes the saves made since the newest open choice.
            while choices.top.count == 0 {
                let Frame { target, last, .. } = choices.pop()?;
                *slots.get_mut(target as usize)? =
                    if last == 0 { 0 } else { span.start + last as usize };
            }
            (id, offset) = choices.take()?;
        }
    }
}

/// The visited set.
struct Visits<'s> {
    /// Bit `offset * joins + node` is set once a path has come to the join `node` at `offset`.
    bits: &'s mut [u32],
    /// The number of joins.
    joins: usize,
}

impl Visits<'_> {
    /// The word's index and the bit's mask, if `node` is a join.
    #[inline(always)]
    fn place(&self, node: usize, offset: usize) -> Option<(usize, u32)> {
        let index = (node < self.joins).then(|| offset * self.joins + node)?;
        Some((index / 32, 1 << (index % 32)))
    }

    /// Whether `node` is a join that has been visited at `offset`.
    #[inline(always)]
    fn has(&self, node: usize, offset: usize) -> bool {
        self.place(node, offset)
            .is_some_and(|(word, bit)| self.bits.get(word).is_some_and(|word| word & bit != 0))
    }

    /// Records a visit, and returns whether it is the first. Always true for a node that is no join.
    #[inline(always)]
    fn is_first(&mut self, node: usize, offset: usize) -> bool {
        let Some((word, bit)) = self.place(node, offset) else { return true };
        self.bits.get_mut(word).is_some_and(|word| core::mem::replace(word, *word | bit) & bit == 0)
    }
}

/// Moves the newer half of a full stack to the bottom, over the older half. Returns the number of frames kept.
#[cold]
fn keep_newer_half(stack: &mut Stack) -> usize {
    let (older, newer) = stack.split_at_mut(stack.len().div_ceil(2));
    older.iter_mut().zip(&*newer).for_each(|(place, frame)| *place = *frame);
    newer.len()
}

/// A stack of frames, whose top is kept apart so that it can stay in registers.
struct Choices<'s> {
    /// The frames below `top`, oldest first.
    stack: &'s mut Stack,
    /// The number of frames in `stack`.
    depth: usize,
    /// The newest frame. At first it is a placeholder with a `count` of 0, which cannot be popped.
    top: Frame,
    /// A full stack drops its older half, and the search fails only if it backtracks that far. A greedy loop over a long
    /// match leaves many choices open, and mostly needs only the last few. Set only for the largest scratch space.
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

    /// Adds the choice to resume at `node` and `offset`, within the top frame if the node and the spacing agree.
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

    /// Removes the newest open choice, and returns its node and offset. The top frame must not be an undo record.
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

    /// Removes and returns the top frame. `None` if no frame lies below to take its place.
    #[inline(always)]
    fn pop(&mut self) -> Option<Frame> {
        self.depth = self.depth.checked_sub(1)?;
        let [target, last, step, count] = *self.stack.get(self.depth)?;
        Some(core::mem::replace(&mut self.top, Frame { target, last, step, count }))
    }
}
