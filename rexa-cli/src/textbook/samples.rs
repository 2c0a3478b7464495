//! Strings that a pattern matches: a shortest one, then some from seeded walks through the NFA.

use super::{Textbook, labels::is_visible};
use fastrand::Rng;
use rexa_compiler::{
    expr::{SetId, Units},
    nfa::Node,
    witness,
};

const MOST_SAMPLES: usize = 4;
/// A walk is wasted if it fails an assertion, repeats a sample or runs long.
const WALKS: usize = 40;
const MOST_MOVES: usize = 2000;
const LONGEST_SAMPLE: usize = 100;
/// How many members of a set beyond ASCII are candidates.
const FOREIGN_CHOICES: usize = 24;

impl Textbook {
    pub fn samples(&self) -> Vec<Vec<u8>> {
        let shortest = self.dfas.as_ref().ok().and_then(|dfas| {
            witness::shortest(&dfas.minimal, &self.alphabet, |verdict| verdict.contexts() != 0)
        });
        let mut samples = Vec::from_iter(shortest);
        let mut rng = Rng::with_seed(1);
        for _ in 0..WALKS {
            if samples.len() < MOST_SAMPLES
                && let Some(sample) = self.walk(&mut rng)
                && !samples.contains(&sample)
                && self.accepts(&sample)
            {
                samples.push(sample);
            }
        }
        samples.sort_by_key(|sample| self.units(sample).len());
        samples
    }

    fn walk(&self, rng: &mut Rng) -> Option<Vec<u8>> {
        let (mut at, mut sample) = (self.thompson.nfa.start, Vec::new());
        for _ in 0..MOST_MOVES {
            at = match self.thompson.nfa.nodes[at as usize] {
                Node::Match(_) => return Some(sample),
                _ if sample.len() > LONGEST_SAMPLE => return None,
                Node::Split { first, second } => {
                    if rng.u8(..5) < 3 {
                        first
                    } else {
                        second
                    }
                }
                Node::Look { next, .. } | Node::Save { next, .. } => next,
                Node::Consume { set, next } => {
                    let unit = rng.choice(self.plainest_members(set))?;
                    match self.alphabet.units {
                        Units::Chars => sample.extend(unit.encode_utf8(&mut [0; 4]).as_bytes()),
                        Units::Bytes | Units::BytesInContext => sample.push(unit as u8),
                    }
                    next
                }
            };
        }
        None
    }

    fn plainest_members(&self, set: SetId) -> Vec<char> {
        let ranges = self.labels.ranges_of(self.alphabet.classes(set));
        let members =
            || ranges.iter().flat_map(|&(first, last)| first..=last).filter_map(char::from_u32);
        let ascii = || members().take_while(char::is_ascii);
        let tiers: [&dyn Fn() -> Vec<char>; 4] = [
            &|| ascii().filter(char::is_ascii_alphanumeric).collect(),
            &|| ascii().filter(|c| !c.is_control()).collect(),
            &|| members().take(1000).filter(|&c| is_visible(c)).take(FOREIGN_CHOICES).collect(),
            &|| members().take(FOREIGN_CHOICES).collect(),
        ];
        tiers.iter().map(|tier| tier()).find(|choices| !choices.is_empty()).unwrap_or_default()
    }
}
