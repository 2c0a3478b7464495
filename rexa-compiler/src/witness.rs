//! Finds a shortest real input that leads a DFA to a verdict.
//!
//! Not every sequence of classes spells an input, so this is Dijkstra's algorithm on the product of
//! the DFA and the automaton of those that do (`spelling`).

mod spelling;

use crate::{
    alphabet::{Alphabet, Context},
    dfa::{DEAD, Dfa, StateId, Verdict},
    sorted::SortedMap,
};
use spelling::{Cost, Spelling, Spelt, Text};
use std::{cmp::Reverse, collections::BinaryHeap, fmt::Write};

/// A shortest input that leads `dfa` from the haystack's edge to a live state whose verdict is
/// `wanted`. Length is in characters for a `str`, else in bytes. Of equally short inputs, it is one
/// with the fewest unprintable characters.
pub fn shortest(
    dfa: &Dfa,
    alphabet: &Alphabet,
    wanted: impl FnMut(&Verdict) -> bool,
) -> Option<Vec<u8>> {
    Witnesses::new(dfa, alphabet).shortest(wanted).map(|(input, _)| input)
}

/// `input` as a Rust literal: a byte string unless `is_str`.
pub fn literal(input: &[u8], is_str: bool) -> String {
    if is_str {
        return format!("{:?}", String::from_utf8_lossy(input));
    }
    let mut text = String::from("b\"");
    for &byte in input {
        let _ = match byte {
            b'\'' => write!(text, "'"),
            b'\t' | b'\n' | b'\r' | b' '..=b'~' => write!(text, "{}", byte.escape_ascii()),
            _ => write!(text, "\\x{byte:02X}"),
        };
    }
    text + "\""
}

/// Answers several questions about one DFA with one search, which goes only as far as they need.
pub struct Witnesses<'a> {
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    spelling: Option<Spelling>,
    paths: Vec<Path>,
    /// The cheapest path so far to each pair.
    cheapest: SortedMap<(StateId, Spelt), Cost>,
    frontier: BinaryHeap<Reverse<(Cost, usize)>>,
    /// The paths that spell a whole input and cannot be bettered, cheapest first.
    settled: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Path {
    state: StateId,
    place: Spelt,
    /// The path that this one extends, and by what text of what class.
    last_edge: Option<(usize, Text, usize)>,
}

impl<'a> Witnesses<'a> {
    pub fn new(dfa: &'a Dfa, alphabet: &'a Alphabet) -> Self {
        let (state, place) = (dfa.starts[Context::Edge as usize], Spelt::START);
        Self {
            dfa,
            alphabet,
            spelling: None,
            paths: vec![Path { state, place, last_edge: None }],
            cheapest: SortedMap::from([((state, place), Cost::ZERO)]),
            frontier: (state != DEAD).then_some(Reverse((Cost::ZERO, 0))).into_iter().collect(),
            settled: Vec::new(),
        }
    }

    /// As [`shortest`], with the verdict that it leads to.
    pub fn shortest(
        &mut self,
        wanted: impl FnMut(&Verdict) -> bool,
    ) -> Option<(Vec<u8>, &'a Verdict)> {
        self.shortest_with_classes(wanted).map(|(input, _, verdict)| (input, verdict))
    }

    /// The same, with the classes of the input's units.
    pub(crate) fn shortest_with_classes(
        &mut self,
        wanted: impl FnMut(&Verdict) -> bool,
    ) -> Option<(Vec<u8>, Vec<usize>, &'a Verdict)> {
        let dfa = self.dfa;
        let is_wanted: Vec<bool> = dfa.verdicts.iter().map(wanted).collect();
        if !dfa.verdict_of[1..].iter().any(|&verdict| is_wanted[verdict as usize]) {
            return None;
        }
        let mut index = 0;
        loop {
            while index == self.settled.len() {
                self.settle_next()?;
            }
            let path = self.settled[index];
            let state = self.paths[path].state;
            if is_wanted[dfa.verdict_of[state as usize] as usize] {
                return Some((self.input(path), self.classes(path), dfa.verdict(state)));
            }
            index += 1;
        }
    }

    /// `None` once every real input has been tried.
    fn settle_next(&mut self) -> Option<()> {
        let Reverse((cost, path)) = self.frontier.pop()?;
        let Path { state, place, .. } = self.paths[path];
        if self.cheapest[&(state, place)] < cost {
            return Some(());
        }
        let spelling = self.spelling.get_or_insert_with(|| Spelling::new(self.alphabet, self.dfa));
        if spelling.may_end(place) {
            self.settled.push(path);
        }
        let row = self.dfa.row(state);
        for edges in spelling.edges(place) {
            let mut index = 0;
            while index < edges.len() {
                let edge = &edges[index];
                index += 1;
                if row[edge.class] == DEAD {
                    continue;
                }
                let (state, place, cost) = (row[edge.class], edge.to, cost.plus(edge.cost));
                let known = self.cheapest.entry((state, place)).or_insert(Cost::MAX);
                if cost < *known {
                    *known = cost;
                    self.frontier.push(Reverse((cost, self.paths.len())));
                    self.paths.push(Path {
                        state,
                        place,
                        last_edge: Some((path, edge.text, edge.class)),
                    });
                }
            }
        }
        Some(())
    }

    fn classes(&self, path: usize) -> Vec<usize> {
        let edge = |path: usize| self.paths[path].last_edge;
        let backwards = std::iter::successors(edge(path), |&(earlier, ..)| edge(earlier));
        Vec::from_iter(backwards).into_iter().rev().map(|(.., class)| class).collect()
    }

    fn input(&self, mut path: usize) -> Vec<u8> {
        let mut texts = Vec::new();
        while let Some((earlier, text, _)) = self.paths[path].last_edge {
            texts.push(text);
            path = earlier;
        }
        let mut input = Vec::new();
        for text in texts.into_iter().rev() {
            match text {
                Text::Byte(byte) => input.push(byte),
                Text::Char(c) => input.extend(c.encode_utf8(&mut [0; 4]).as_bytes()),
            }
        }
        input
    }
}
