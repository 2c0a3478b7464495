//! Folds the copies that a count makes of some nodes, so that `x{1,512}` takes no more space than `x{1,3}`.

use rexa_contract::program::Stretch;

/// The most nodes of a repeated part that is looked for.
const LONGEST_PERIOD: usize = 32;
/// A stretch must save so many nodes to be worth a step of each lookup.
const LEAST_SAVED: usize = 32;

/// The table of `NodeLayout::Folded`, from the bits of each wide node. `None` if nothing repeats.
pub(super) fn folded(nodes: &[u64]) -> Option<Vec<u8>> {
    let (mut stretches, mut kept) = (Vec::<Stretch>::new(), Vec::new());
    let mut at = 0;
    while at < nodes.len() {
        let (period, len) = repetition(&nodes[at..]).unwrap_or((0, 1));
        if period > 0 || stretches.last().is_none_or(|last| last.period > 0) {
            stretches.push(Stretch {
                first_node: at as u32,
                word: kept.len() as u32,
                period: period as u8,
            });
        }
        kept.extend(&nodes[at..at + (2 * period).max(1)]);
        at += len;
    }
    let count = stretches.len() as u32;
    let placed = stretches.iter().map(|it| Stretch { word: 1 + count + it.word, ..*it }.encode());
    let words = [count.into()].into_iter().chain(placed).chain(kept.iter().copied());
    (kept.len() < nodes.len()).then(|| words.flat_map(u64::to_le_bytes).collect())
}

/// The shortest period with which enough of the first `nodes` repeat, and how many do.
fn repetition(nodes: &[u64]) -> Option<(usize, usize)> {
    let mut period = 1;
    while period <= LONGEST_PERIOD && 2 * period + LEAST_SAVED <= nodes.len() {
        let mut len = 2 * period;
        while len < nodes.len()
            && nodes[len].wrapping_sub(nodes[len - period])
                == nodes[len - period].wrapping_sub(nodes[len - 2 * period])
        {
            len += 1;
        }
        if len - 2 * period >= LEAST_SAVED {
            return Some((period, len));
        }
        period += 1;
    }
    None
}
