//! Finds the groups of a short match by trying the NFA's paths one at a time, in order of preference.
//!
//! No choice is tried twice at one position, so the time is bounded by the size of the table that
//! says which have been. That is quicker than Pike's VM, which carries every path along at once.

use super::{Extract, PikeGroups, Slots};
use crate::{
    engine::Span,
    nfa::{
        Program, on_stack,
        pike::{RESTORE, WORD_BITS},
    },
};

use rexa_contract::{captures::BACKTRACKER_WORDS, program::Node};

const FEW_WORDS: usize = BACKTRACKER_WORDS[0];
const MOST_WORDS: usize = BACKTRACKER_WORDS[1];

/// Leaves a match to the VM if it is too long for the scratch space.
pub struct BoundedBacktracker(pub PikeGroups);

impl Extract for BoundedBacktracker {
    fn extract(
        &self,
        haystack: &[u8],
        start: usize,
        end: Option<usize>,
        groups: &mut Slots,
    ) -> Option<usize> {
        let (program, span) = (self.0.program, Span { start, end: end? });
        let positions = span.end - start + 1;
        let table_words = program.bounds.nodes.saturating_mul(positions).div_ceil(WORD_BITS);
        // Most paths leave about one choice behind at each position.
        let words = table_words.saturating_add(positions.saturating_mul(4));
        let mut found = None;
        if words <= MOST_WORDS {
            let scratch = if words + 64 <= FEW_WORDS {
                on_stack::<FEW_WORDS>
            } else {
                on_stack::<MOST_WORDS>
            };
            scratch(&mut |scratch| {
                let (tried, jobs) = scratch.split_at_mut_checked(table_words).unwrap_or_default();
                found = search(program, haystack, span, tried, jobs.as_chunks_mut().0, groups);
            });
        }
        found.or_else(|| self.0.extract(haystack, start, end, groups))
    }
}

/// `None` if `jobs` overflows. A job is a node and a position, or a slot and its former value.
#[inline(always)]
fn search(
    program: &Program,
    haystack: &[u8],
    span: Span,
    tried: &mut [usize],
    jobs: &mut [[usize; 2]],
    groups: &mut Slots,
) -> Option<usize> {
    groups.clear();
    let (first_slot, slots) = (2 * groups.first, groups.marks.as_flattened_mut());
    let (mut id, mut at, mut depth) = (program.start, span.start, 0);
    loop {
        let onward = match program.node(id) {
            Node::Match => return Some(at),
            Node::Consume { bitmap, next } => match program.reader.after(haystack, at) {
                Some(unit) if at < span.end && program.holds(bitmap, unit.class) => {
                    at += unit.width;
                    Some(next)
                }
                _ => None,
            },
            Node::Split { first, second } => {
                let index = (at - span.start) * program.bounds.nodes + id;
                let (word, bit) = (tried.get_mut(index / WORD_BITS)?, 1 << (index % WORD_BITS));
                let is_new = *word & bit == 0;
                if is_new {
                    *word |= bit;
                    *jobs.get_mut(depth)? = [second, at];
                    depth += 1;
                }
                is_new.then_some(first)
            }
            Node::Look { bitmap, next } => {
                let (behind, ahead) =
                    (program.reader.before(haystack, at), program.reader.after(haystack, at));
                program.holds(bitmap, program.contexts.pair(behind, ahead).into()).then_some(next)
            }
            Node::Dispatch { first, at_edge } => {
                Some(program.reader.after(haystack, at).map_or(at_edge, |unit| first + unit.class))
            }
            Node::Save { slot, next } => {
                let slot = slot.wrapping_sub(first_slot);
                if let Some(mark) = slots.get_mut(slot) {
                    *jobs.get_mut(depth)? = [slot | RESTORE, core::mem::replace(mark, at + 1)];
                    depth += 1;
                }
                Some(next)
            }
        };
        id = match onward {
            Some(next) => next,
            None => loop {
                depth = depth.checked_sub(1)?;
                let [job, value] = *jobs.get(depth)?;
                if job & RESTORE == 0 {
                    at = value;
                    break job;
                }
                *slots.get_mut(job & !RESTORE)? = value;
            },
        };
    }
}
