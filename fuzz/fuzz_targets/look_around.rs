//! Look-around, atomic groups and possessive repetitions, against a plain backtracker.
//!
//! That runs on a tree, so an input is a list of choices that grow one, and then a haystack.
#![no_main]

use fastrand::Rng;
use libfuzzer_sys::Corpus;
use rexa_compiler::{compile_parsed, syntax::Mode};
use rexa_test_loader::{oracle::CONFIGURATIONS, verify};
use rexa_test_support::look_around::{self, Greed, LEAVES, LETTERS, Tree};

/// The backtracker's time grows steeply with all three.
const DEPTH: usize = 4;
const MOST_CHOICES: usize = 48;
const LONGEST: usize = 20;

/// Openings that open nothing, which the parser must leave as they are.
const DECOYS: [Tree; 7] = [
    Tree::One("[(?=]", |c| "(?=".contains(c)),
    Tree::One("[a(?<!]", |c| "a(?<!".contains(c)),
    Tree::One("[^(?>)]", |c| !"(?>)".contains(c)),
    Tree::One("[(?!-1]", |c| c == '?' || ('!'..='1').contains(&c)),
    Tree::One("[(?<=-a]", |c| "(?<".contains(c) || ('='..='a').contains(&c)),
    Tree::One("(?x: # (?<= \n a )", |c| c == 'a'),
    Tree::One(r"\(", |c| c == '('),
];
const DECOY_LETTERS: [char; 6] = ['(', '=', '!', '<', '>', ':'];

libfuzzer_sys::fuzz_target!(|input: &[u8]| -> Corpus {
    run(input).map_or(Corpus::Reject, |()| Corpus::Keep)
});

fn run(input: &[u8]) -> Option<()> {
    let (&[flags, configuration], rest) = input.split_first_chunk()?;
    let (choices, own) = rest.split_at(rest.len().min(MOST_CHOICES));
    let tree = Choices(choices.iter()).tree(DEPTH);
    tree.any(&Tree::is_special).then_some(())?;
    let mode = if flags & 1 == 1 && !tree.is_nullable() { Mode::Bytes } else { Mode::Str };
    let options = CONFIGURATIONS[usize::from(configuration) % CONFIGURATIONS.len()];
    // A documented limit, which trees of this size can reach.
    let refusal = compile_parsed(&verify::parse_tree(&tree, mode), options).err();
    refusal.is_none_or(|error| !error.to_string().contains("combinations")).then_some(())?;

    let letters = [&LETTERS[..], &DECOY_LETTERS].concat();
    let own = own.iter().take(LONGEST).map(|&byte| letters[usize::from(byte) % letters.len()]);
    let rng = &mut Rng::with_seed(flags.into());
    let haystacks = (0..12).map(|_| look_around::haystack(rng)).chain([own.collect()]);
    verify::look_around(&tree, mode, &Vec::from_iter(haystacks), &[options]);
    Some(())
}

struct Choices<'a>(std::slice::Iter<'a, u8>);

impl Choices<'_> {
    fn below(&mut self, count: usize) -> usize {
        self.0.next().map_or(0, |&byte| usize::from(byte) % count)
    }

    fn tree(&mut self, depth: usize) -> Tree {
        let sub = |this: &mut Self| Box::new(this.tree(depth - 1));
        let some = |this: &mut Self| (0..2 + this.below(2)).map(|_| *sub(this)).collect();
        match if depth == 0 { self.below(3) } else { self.below(13) } {
            0 | 1 => LEAVES[self.below(LEAVES.len())].clone(),
            2 => DECOYS[self.below(DECOYS.len())].clone(),
            3..=5 => Tree::Sequence(some(self)),
            6 => Tree::Choice(some(self)),
            7 | 8 => {
                let min = self.below(3);
                let max = self.below(4).checked_sub(1).map(|more| (min + more).max(1));
                let greed = [Greed::Greedy, Greed::Lazy, Greed::Possessive][self.below(3)];
                Tree::Repeat { sub: sub(self), min, max, greed }
            }
            9 => Tree::Group(sub(self)),
            10 => Tree::Atomic(sub(self)),
            _ => {
                let [behind, negated] = [(); 2].map(|()| self.below(2) == 1);
                Tree::Around { behind, negated, sub: sub(self) }
            }
        }
    }
}
