//! Hopcroft's algorithm against Moore's, and against the textbook's counts.

use rexa_compiler::{
    construct,
    dfa::{DEAD, Dfa, StateId},
    hopcroft, lower,
    nfa::Direction,
    sorted::SortedMap,
    subset::{self, Budget, Goal, Start},
    syntax::{self, Mode},
};

fn subset_dfa(pattern: &str, mode: Mode, start: Start, goal: Goal, states: usize) -> Option<Dfa> {
    let lowered = lower::lower(&[&syntax::parse(pattern, mode).unwrap()]).unwrap();
    let nfa = construct::nfa(&[&lowered.exprs[0]], &lowered.alphabet, Direction::Forward).unwrap();
    let budget = Budget { states, work: 4000 * states, forecast: false };
    subset::determinize(&nfa, &lowered.alphabet, start, goal, budget).ok().map(|(dfa, _)| dfa)
}

/// Moore's minimisation: split states by where their edges lead, until nothing changes.
fn minimize_naively(dfa: &Dfa) -> Dfa {
    let states = 0..dfa.state_count() as StateId;
    let mut block_of = dfa.verdict_of.clone();
    loop {
        let mut blocks = SortedMap::new();
        let refined = Vec::from_iter(states.clone().map(|state| {
            let targets =
                Vec::from_iter(dfa.row(state).iter().map(|&next| block_of[next as usize]));
            let new_block = blocks.len() as u32;
            *blocks.entry((block_of[state as usize], targets)).or_insert(new_block)
        }));
        if refined == block_of {
            break;
        }
        block_of = refined;
    }
    // Breadth first, as `minimize` promises, so that the two can be compared as they are.
    let (mut kept, mut waiting) = (vec![DEAD], std::collections::VecDeque::from(dfa.starts));
    let mut names = SortedMap::from([(block_of[DEAD as usize], DEAD)]);
    while let Some(state) = waiting.pop_front() {
        names.entry(block_of[state as usize]).or_insert_with(|| {
            kept.push(state);
            waiting.extend(dfa.row(state));
            kept.len() as StateId - 1
        });
    }
    let renamed =
        Vec::from_iter(block_of.iter().map(|block| names.get(block).copied().unwrap_or(DEAD)));
    dfa.renumbered(&kept, &renamed)
}

#[test]
fn hopcroft_equals_moore() {
    let (mut compared, mut shrunk) = (0, 0);
    for seed in 0..600 {
        let bytes = seed % 2 == 0;
        let pattern =
            rexa_test_support::patterns::random(&mut fastrand::Rng::with_seed(seed), bytes);
        let mode = if bytes { Mode::Bytes } else { Mode::Str };
        for (start, goal) in [
            (Start::Edge, Goal::Whole),
            (Start::Here, Goal::Every),
            (Start::Anywhere, Goal::Preferred),
        ] {
            let Some(dfa) =
                subset_dfa(&pattern, mode, start, goal, 20).filter(|dfa| dfa.state_count() < 200)
            else {
                continue;
            };
            let minimal = hopcroft::minimize(&dfa);
            assert_eq!(minimal, minimize_naively(&dfa), "{pattern:?}, {start:?}, {goal:?}");
            let live = minimal.state_count() - 1;
            assert!(!hopcroft::needs_more_than(&dfa, live), "{pattern:?}, {start:?}, {goal:?}");
            compared += 1;
            shrunk += usize::from(minimal.state_count() < dfa.state_count());
        }
    }
    assert!(compared > 1200 && shrunk > 300, "compared {compared}, of which {shrunk} shrank");
}

fn live_states(pattern: &str) -> usize {
    let dfa = subset_dfa(pattern, Mode::Str, Start::Edge, Goal::Whole, 10_000).unwrap();
    hopcroft::minimize(&dfa).state_count() - 1
}

#[test]
fn a_blow_up_shows_without_minimising() {
    let dfa = subset_dfa("[ab]*a[ab]{9}", Mode::Str, Start::Edge, Goal::Whole, 10_000).unwrap();
    assert!(hopcroft::needs_more_than(&dfa, 1023) && !hopcroft::needs_more_than(&dfa, 1024));
}

#[test]
fn the_textbook_example_has_four_states() {
    assert_eq!(live_states("(a|b)*abb"), 4);
}

#[test]
fn remembering_n_symbols_takes_two_to_the_n_states() {
    for n in 0..=11 {
        assert_eq!(live_states(&format!("(a|b)*a(a|b){{{n}}}")), 1 << (n + 1));
    }
}

#[test]
fn a_unicode_class_costs_no_more_states_than_an_ascii_one() {
    assert_eq!(live_states(r"^\w{3,16}$"), 17);
    assert_eq!(live_states(r"(?-u)^\w{3,16}$"), 17);
}

#[test]
fn the_empty_language_has_only_the_dead_state() {
    assert_eq!(live_states(r"a[^\s\S]|a^b"), 0);
}
