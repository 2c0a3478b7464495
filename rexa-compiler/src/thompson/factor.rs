//! Turns alternations into tries: `ab|cd|ae` becomes `a(?:b|e)|cd`.
//!
//! A list of words then has a thread for each first letter rather than for each word. A branch
//! moves up only past branches that cannot start with the same unit, so preferences are kept.

use crate::{
    alphabet::Alphabet,
    expr::{Expr, SetId},
};

/// Bounds the nesting that factoring adds, since passes over expressions recurse.
const MOST_LEVELS: usize = 48;

pub fn factor(expr: &Expr, alphabet: &Alphabet) -> Expr {
    factor_within(expr, alphabet, MOST_LEVELS)
}

fn factor_within(expr: &Expr, alphabet: &Alphabet, levels: usize) -> Expr {
    match expr {
        Expr::Alt(branches) => trie(branches.iter().map(Expr::items).collect(), alphabet, levels),
        _ => expr.map(|part| factor_within(part, alphabet, levels)),
    }
}

fn first_set(branch: &[Expr]) -> Option<SetId> {
    match branch {
        [Expr::Set(id), ..] => Some(*id),
        _ => None,
    }
}

fn trie(branches: Vec<&[Expr]>, alphabet: &Alphabet, levels: usize) -> Expr {
    let mut groups: Vec<(Option<SetId>, Vec<&[Expr]>)> = Vec::new();
    for branch in branches {
        let first = first_set(branch).filter(|_| levels > 0);
        match first.and_then(|first| group_to_join(&groups, first, alphabet)) {
            Some(index) => groups[index].1.push(branch),
            None => groups.push((first, vec![branch])),
        }
    }
    let join = |(_, members): (_, Vec<&[Expr]>)| {
        let leader = members[0];
        if members.len() == 1 {
            return Expr::concat(leader.iter().map(|item| factor_within(item, alphabet, levels)));
        }
        let is_shared = |&index: &usize| {
            let set = first_set(&leader[index..]);
            set.is_some() && members.iter().all(|member| first_set(&member[index..]) == set)
        };
        let shared = (0..leader.len()).take_while(is_shared).count();
        let rests = members.iter().map(|member| &member[shared..]).collect();
        Expr::concat(leader[..shared].iter().cloned().chain([trie(rests, alphabet, levels - 1)]))
    };
    let mut branches: Vec<Expr> = groups.into_iter().map(join).collect();
    if branches.len() == 1 { branches.remove(0) } else { Expr::Alt(branches) }
}

fn group_to_join(
    groups: &[(Option<SetId>, Vec<&[Expr]>)],
    first: SetId,
    alphabet: &Alphabet,
) -> Option<usize> {
    let mut index = groups.len();
    while index > 0 {
        index -= 1;
        let other = groups[index].0?;
        if other.0 == first.0 {
            return Some(index);
        }
        if alphabet.overlap(first, other) {
            return None;
        }
    }
    None
}
