//! A one-pass or tagged DFA in the order and the layout that the runtime walks.

use super::{
    accelerator::accelerator,
    dfa::{ranks_by_contexts, starts},
};
use crate::{
    alphabet::{Alphabet, Context},
    captures::{FIRST_COPY_LIST, TaggedDfa},
    dfa::{DEAD, Dfa, StateId, Verdict},
    intern,
    nfa::Direction,
    part::{Argument, Classifier, Part},
    sorted::SortedMap,
};
use rexa_contract::{
    captures::{REGISTER_FILES, encode_range},
    context::SLOTS,
};

/// The runtime's `TaggedDfa`, and the bytes of its tables. `None` if its final reads or its copies are
/// too many to number.
pub(crate) fn tagged_dfa(
    dfa: &TaggedDfa,
    alphabet: &Alphabet,
    classifier: &Classifier,
    accelerates: bool,
) -> Option<(Part, usize)> {
    let accepting: Vec<u8> = dfa.accepts.iter().map(contexts).collect();
    let ranks = ranks_by_contexts(&accepting, alphabet.contexts_ahead());
    let order = Vec::from_iter(ranks.iter().flatten().map(|&state| state as usize));
    let first_plain = ranks[0].len() + ranks[1].len();
    let accepting_states = &order[..first_plain + ranks[2].len()];
    let mut renamed = vec![0; order.len()];
    order.iter().enumerate().for_each(|(new, &old)| renamed[old] = new as u16);

    let registers = REGISTER_FILES.into_iter().find(|&room| room >= dfa.register_count)?;
    let (mut copy_lists, mut copies) = (Vec::new(), Vec::new());
    for list in &dfa.copy_lists {
        let first = copies.len() / 2;
        copies.extend(list.iter().flat_map(|&(to, from)| [to, from]));
        copy_lists.extend(encode_range(first..copies.len() / 2)?);
    }
    let cell_width = if order.len().max(registers + dfa.copy_lists.len()) <= 256 { 2 } else { 4 };
    let (reads, endings, ends_by_context) = endings(dfa, accepting_states)?;
    let tables = [
        ("cells", columns(dfa, &renamed, cell_width, registers)),
        ("copy_lists", copy_lists),
        ("copies", copies),
        ("accepts", accepting_states.iter().map(|&state| accepting[state]).collect()),
        ("reads", reads),
        ("endings", endings),
    ];
    let loops = accelerates.then(|| untagged_loops(dfa, &order, &accepting, alphabet));
    let accelerator = loops.and_then(|loops| accelerator(&loops, alphabet, Direction::Forward));
    let part = Part::new("TaggedDfa")
        .of([
            Argument::Inferred,
            Argument::Number(cell_width),
            Argument::Number(registers),
            Argument::Flag(accelerator.is_some()),
        ])
        .with("reader", &classifier.reader)
        .with("contexts", &classifier.contexts)
        .with("states", order.len())
        .with("starts", starts(dfa.starts.map(|start| renamed[start as usize].into())))
        .with("first_conditional", ranks[0].len())
        .with("first_plain", first_plain)
        .with("shared_reads", dfa.shared.len())
        .with("ends_by_context", ends_by_context)
        .with("accelerator", accelerator);
    let bytes = tables.iter().map(|(_, table)| table.len()).sum();
    Some((tables.into_iter().fold(part, |part, (field, table)| part.with(field, table)), bytes))
}

/// The final reads, each state's range of them, and whether that differs by the context ahead.
fn endings(dfa: &TaggedDfa, accepting_states: &[usize]) -> Option<(Vec<u8>, Vec<u8>, bool)> {
    let (mut reads, mut known) = (dfa.shared.clone(), SortedMap::new());
    let mut range_of = |ending: usize| {
        *known.entry(&dfa.endings[ending]).or_insert_with_key(|own| {
            reads.extend_from_slice(own);
            (reads.len() - own.len(), reads.len())
        })
    };
    let ranges = Vec::from_iter(
        accepting_states
            .iter()
            .map(|&state| dfa.accepts[state].map(|ending| ending.map(&mut range_of))),
    );
    let first = |by_context: &[Option<(usize, usize)>]| by_context.iter().find_map(|range| *range);
    let varies = |all: &[_; Context::COUNT]| {
        all.iter().any(|one: &Option<_>| one.is_some() && *one != first(all))
    };
    let by_context = ranges.iter().any(varies);
    let ranges: Vec<_> = match by_context {
        true => ranges
            .iter()
            .flat_map(|all| all.iter().copied().chain([None; SLOTS - Context::COUNT]))
            .collect(),
        false => ranges.iter().map(|all| first(all)).collect(),
    };
    let ranges = ranges.into_iter().map(Option::unwrap_or_default);
    let endings: Vec<_> =
        ranges.map(|(start, end)| encode_range(start..end)).collect::<Option<_>>()?;
    let reads = Vec::from_iter(reads.into_iter().map(|read| read.encode()));
    Some((reads.into_flattened(), endings.into_flattened(), by_context))
}

/// A bit for each context that a state accepts before.
fn contexts(accepts: &[Option<usize>; Context::COUNT]) -> u8 {
    let (mut bits, mut context) = (0, 0);
    while context < Context::COUNT {
        bits |= (accepts[context].is_some() as u8) << context;
        context += 1;
    }
    bits
}

fn columns(dfa: &TaggedDfa, renamed: &[u16], width: usize, registers: usize) -> Vec<u8> {
    let mut cells = vec![0; dfa.edges.len() * width];
    let (bytes, edges, mut cell) = (&mut cells[..], &dfa.edges[..], 0);
    while cell < edges.len() {
        let (next, action) = edges[cell];
        if next != DEAD {
            let (state, next) = (renamed[cell / dfa.class_count] as usize, renamed[next as usize]);
            let at = rexa_contract::dfa::cell(renamed.len(), state, cell % dfa.class_count) * width;
            (bytes[at], bytes[at + 1]) = (next as u8, (next >> 8) as u8);
            let action = if action < FIRST_COPY_LIST {
                action
            } else {
                action - FIRST_COPY_LIST + registers as u32
            };
            bytes[at + width - 1] = (action >> 8) as u8;
            bytes[at + width / 2] = action as u8;
        }
        cell += 1;
    }
    cells
}

/// A plain DFA of the states in `order`, with only the self-loops that set no register: those may be skipped.
fn untagged_loops(dfa: &TaggedDfa, order: &[usize], accepting: &[u8], alphabet: &Alphabet) -> Dfa {
    let class_count = dfa.class_count;
    let mut next = vec![DEAD; dfa.edges.len()];
    for (new, (row, &old)) in next.chunks_exact_mut(class_count).zip(order).enumerate() {
        let (edges, mut class) = (&dfa.edges[old * class_count..], 0);
        while class < class_count {
            if edges[class].0 as usize == old && edges[class].1 == 0 {
                row[class] = new as StateId;
            }
            class += 1;
        }
    }
    let mut distinct = vec![0];
    let verdict_of =
        order.iter().map(|&old| intern(&mut distinct, accepting[old]) as u32).collect();
    let verdict = |contexts: u8| {
        Verdict(std::array::from_fn(|context| vec![0; usize::from(contexts >> context & 1)]))
    };
    Dfa {
        class_count,
        next,
        starts: [DEAD; Context::COUNT],
        verdict_of,
        verdicts: distinct.into_iter().map(verdict).collect(),
        contexts_ahead: alphabet.contexts_ahead(),
    }
}
