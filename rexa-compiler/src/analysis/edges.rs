//! Finds the bytes that can stand at each of the first, or the last, few offsets of a match.

use super::frequency;
use crate::{
    byte_set::ByteSet,
    expr::{Expr, SetId, Sets, Units},
};
use rexa_contract::thresholds::COMMONEST_EDGE_PROBE;

/// How many offsets from an end are worked out.
const OFFSETS: usize = 8;
/// Nested repetitions multiply the visits to their parts. After this many, the pattern gets no probes.
const MOST_VISITS: usize = 2000;

/// A bit for each offset at which a point of the pattern may lie.
type Offsets = u16;

/// Up to two offsets from a match's first byte, or back from its last, each with the bytes that can stand there:
/// the nearest that tells something, and the rarest after it. Of two as rare, the further depends less on the first.
pub(crate) fn edge_probes(items: &[Expr], sets: &Sets, backwards: bool) -> Vec<(usize, ByteSet)> {
    let mut edge = Edge { sets, backwards, bytes: [ByteSet::EMPTY; OFFSETS], visits: 0 };
    edge.sequence(items, 1);
    let known = if edge.visits > MOST_VISITS { 0 } else { Expr::total_length(items, sets).min };
    // Wide classes of any kind hold most bytes beyond ASCII, so only a narrow one is rated by those.
    let rate = |set: ByteSet| {
        frequency(if set.without(ByteSet::HIGH).is_empty() {
            set
        } else {
            set.without(ByteSet::HIGH)
        })
    };
    let rated = edge
        .bytes
        .into_iter()
        .take(known)
        .enumerate()
        .map(|(offset, set)| (offset, set, rate(set)));
    let mut telling = rated.filter(|&(_, _, rate)| rate <= COMMONEST_EDGE_PROBE);
    let nearest = telling.next();
    let rarest = telling
        .filter(|&(_, set, _)| nearest.is_some_and(|it| it.1 != set))
        .min_by(|a, b| a.2.total_cmp(&b.2).then(b.0.cmp(&a.0)));
    nearest.into_iter().chain(rarest).map(|(offset, set, _)| (offset, set)).collect()
}

struct Edge<'a> {
    sets: &'a Sets,
    backwards: bool,
    bytes: [ByteSet; OFFSETS],
    visits: usize,
}

impl Edge<'_> {
    /// Adds the bytes of `expr`, entered at each of `starts`, and gives the offsets at which it may end.
    fn visit(&mut self, expr: &Expr, starts: Offsets) -> Offsets {
        let starts = starts % (1 << OFFSETS);
        self.visits += 1;
        if starts == 0 || self.visits > MOST_VISITS {
            return 0;
        }
        match *expr {
            Expr::Set(set) => self.unit(set, starts),
            Expr::Look(_) | Expr::Around { .. } => starts,
            Expr::Group { ref sub, .. } | Expr::Atomic(ref sub) => self.visit(sub, starts),
            Expr::Alt(ref branches) => {
                branches.iter().fold(0, |ends, branch| ends | self.visit(branch, starts))
            }
            Expr::Concat(ref items) => self.sequence(items, starts),
            Expr::Repeat { ref sub, min, max, .. } => {
                // After more passes than there are offsets, another changes nothing.
                let passes = |count: u32| 0..count.min(OFFSETS as u32 + 1);
                let mut ends = passes(min).fold(starts, |offsets, _| self.visit(sub, offsets));
                let mut newest = ends;
                for _ in passes(max.map_or(u32::MAX, |max| max - min)) {
                    newest = self.visit(sub, newest) & !ends;
                    ends |= newest;
                }
                ends
            }
        }
    }

    fn sequence(&mut self, items: &[Expr], mut offsets: Offsets) -> Offsets {
        let mut items = items.iter();
        while offsets != 0
            && let Some(item) = if self.backwards { items.next_back() } else { items.next() }
        {
            offsets = self.visit(item, offsets);
        }
        offsets
    }

    fn unit(&mut self, set: SetId, starts: Offsets) -> Offsets {
        let narrow = ByteSet::narrow_units(self.sets, set);
        let mut ends = if narrow.is_empty() { 0 } else { self.add(&[narrow], starts) };
        match *self.sets.get(set) {
            [.., (_, last)] if self.sets.units != Units::Chars || last < 0x80 => {}
            [] => {}
            [(first, last)] if first == last => {
                let text = char::from_u32(first).map(String::from).unwrap_or_default();
                let bytes = text.bytes().map(ByteSet::only);
                ends |= self.add(&Vec::from_iter(bytes), starts);
            }
            ref ranges => {
                let spelling =
                    [ByteSet::leads(ranges), ByteSet::HIGH, ByteSet::HIGH, ByteSet::HIGH];
                (2..=4).for_each(|width| ends |= self.add(&spelling[..width], starts));
            }
        }
        ends
    }

    /// Adds one way to spell a unit.
    fn add(&mut self, spelling: &[ByteSet], starts: Offsets) -> Offsets {
        let mut left = starts;
        while left != 0 {
            let (start, mut index) = (left.trailing_zeros() as usize, 0);
            while index < spelling.len() && start + index < OFFSETS {
                let set = spelling[if self.backwards { spelling.len() - 1 - index } else { index }];
                self.bytes[start + index] = self.bytes[start + index].union(set);
                index += 1;
            }
            left &= left - 1;
        }
        starts << spelling.len()
    }
}
