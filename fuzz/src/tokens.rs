//! A mutator for the input of macros. It moves whole token trees, so that brackets stay in pairs.

use fastrand::Rng;
use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use rexa_test_support::patterns;

/// Each macro with each of its options, one call a line.
const SAMPLES: &str = include_str!("macro-inputs.txt");

pub fn mutate(input: &[u8], seed: u32) -> Vec<u8> {
    let rng = &mut Rng::with_seed(seed.into());
    let sample = rng.choice(Vec::from_iter(SAMPLES.lines())).expect("there are samples");
    let Some((worker, tokens)) = read(input).filter(|_| rng.u8(..20) > 0) else {
        return sample.into();
    };
    let donated = match rng.u8(..10) {
        0 | 1 => {
            let mut bytes = input.to_vec();
            crate::mutate_bytes(&mut bytes);
            return bytes;
        }
        2 => vec![Literal::string(&patterns::random(rng, false)).into()],
        3 => Vec::new(),
        _ => excerpt(rng, read(sample.as_bytes()).expect("a sample is whole tokens").1),
    };
    format!("{worker} {}", splice(rng, tokens, donated)).into()
}

fn read(input: &[u8]) -> Option<(&str, TokenStream)> {
    let (worker, text) = str::from_utf8(input).ok()?.split_once(' ')?;
    Some((worker, text.parse().ok()?))
}

/// Mostly one of the groups among `trees`, with its index.
fn inner(rng: &mut Rng, trees: &[TokenTree]) -> Option<(usize, Group)> {
    let groups = trees.iter().enumerate().filter_map(|(index, tree)| match tree {
        TokenTree::Group(group) => Some((index, group.clone())),
        _ => None,
    });
    rng.choice(Vec::from_iter(groups)).filter(|_| rng.u8(..4) > 0)
}

/// A few neighbouring trees, from any depth.
fn excerpt(rng: &mut Rng, tokens: TokenStream) -> Vec<TokenTree> {
    let trees = Vec::from_iter(tokens);
    if let Some((_, group)) = inner(rng, &trees) {
        return excerpt(rng, group.stream());
    }
    let start = rng.usize(..trees.len().max(1));
    trees.into_iter().skip(start).take(rng.usize(1..=4)).collect()
}

/// Puts `donated` in the place of up to three trees, at any depth.
fn splice(rng: &mut Rng, tokens: TokenStream, donated: Vec<TokenTree>) -> TokenStream {
    let mut trees = Vec::from_iter(tokens);
    if let Some((index, group)) = inner(rng, &trees) {
        trees[index] = Group::new(group.delimiter(), splice(rng, group.stream(), donated)).into();
    } else {
        let start = rng.usize(..=trees.len());
        trees.splice(start..trees.len().min(start + rng.usize(..4)), donated);
    }
    trees.into_iter().collect()
}
