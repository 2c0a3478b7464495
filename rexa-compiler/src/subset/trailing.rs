//! The subset construction for patterns with trailing context.
//!
//! A state is a pair: a subset of the heads' NFA, and what a [`Tracker`] keeps of the matches that have ended and
//! wait for their look-ahead. Subsets are expanded only as pairs come to need them, since a stream drops its threads
//! once a match is certain.

use super::{Budget, Builder, Goal, Misfit, Start};
use crate::{
    alphabet::{Alphabet, Context},
    dfa::{DEAD, Dfa, StateId, Verdict},
    intern::Numbering,
    look_around::{Ending, Heads},
    nfa::NodeId,
    sorted::{Sort, SortedMap},
};

/// About what one of a tracker's steps costs, and each candidate in it, in the units of [`Budget::work`].
const WORK_PER_STEP: usize = 50;
const WORK_PER_CANDIDATE: usize = 4;

/// What a lexer or a stream does with the matches that end. `ended` holds those that end at this position, by pattern.
pub(crate) trait Tracker {
    /// The default has no candidate, and accepts nothing.
    type Pending: Clone + Default + Ord;

    fn step(&mut self, pending: &Self::Pending, ended: &[Ending], class: usize) -> Self::Pending;

    /// The number that a state accepts before a unit of the context `ahead`.
    fn accepted(
        &mut self,
        pending: &Self::Pending,
        ended: &[Ending],
        ahead: Context,
    ) -> Option<u32>;

    fn candidate_count(pending: &Self::Pending) -> usize;

    /// Whether a match that ends later could still win.
    fn wants_more(&self, _: &Self::Pending) -> bool {
        true
    }

    /// What a unit of this class adds to a distance. Beside its context and its column among the obligations, that is
    /// all that `step` may depend on.
    fn width(&self, _class: usize) -> u32 {
        1
    }
}

/// The DFA that starts at the node `first` of `heads`. It is not minimal.
pub(crate) fn with_trailing_context<T: Tracker>(
    heads: &Heads,
    alphabet: &Alphabet,
    (first, start): (NodeId, Start),
    goal: Goal,
    budget: Budget,
    tracker: &mut T,
) -> Result<Dfa, Misfit> {
    let alphabet = heads.nfa.alphabet(alphabet);
    let (behind, ahead): (Vec<_>, Vec<_>) =
        alphabet.sides.iter().map(|sides| (sides.before, sides.after)).unzip();
    let mut subsets = Builder::new(&heads.nfa.nodes, alphabet, &behind, &ahead, goal, budget);
    if goal == Goal::Token {
        subsets.closure.lazy_ends.clone_from(&heads.nfa.lazy_ends);
    }
    let mut rows = Rows::new(heads, alphabet, tracker);
    // The pair that is number 0 is the dead state.
    let mut pairs = Numbering::<(StateId, u32)>::default();
    let starts = subsets.starts(first, start).map(|subset| pairs.number((subset, 0)));

    let (class_count, mut is_expanded) = (ahead.len(), vec![true]);
    let (mut next, mut verdict_of) = (vec![DEAD; class_count], vec![0]);
    while verdict_of.len() < pairs.count() {
        let (subset, pending) = pairs[verdict_of.len() as u32];
        is_expanded.resize(subsets.kernels.count(), false);
        if !std::mem::replace(&mut is_expanded[subset as usize], true) {
            subsets.expand(subset);
        }
        let row = rows.get(pending, subsets.verdict_of[subset as usize], &mut subsets);
        let targets = &subsets.next[subset as usize * class_count..][..class_count];
        let (mut class, mut last, mut state) = (0, (DEAD, 0), DEAD);
        while class < class_count {
            let (pending, wants_more) = row.next[class];
            let pair = (if wants_more { targets[class] } else { DEAD }, pending);
            if pair.0 != last.0 || pair.1 != last.1 {
                (last, state) = (pair, pairs.number(pair));
            }
            next.push(state);
            class += 1;
        }
        verdict_of.push(row.verdict);
        subsets.meter.work += class_count;
        subsets.meter.check(verdict_of.len() - 1, pairs.count() - 1)?;
    }
    let (verdicts, contexts_ahead) = (rows.verdicts.into_values(), alphabet.contexts_ahead());
    Ok(Dfa { class_count, next, starts, verdict_of, verdicts, contexts_ahead })
}

/// The tracker's half of a state's row.
struct Row {
    /// By class: the number of what is pending after it, and whether the heads go on.
    next: Vec<(u32, bool)>,
    verdict: u32,
}

/// Asks the tracker once for all the states that have the same candidates, as those within keywords do.
struct Rows<'a, T: Tracker> {
    heads: &'a Heads,
    tracker: &'a mut T,
    /// By class: the first that a tracker cannot tell from it.
    alike: Vec<usize>,
    pendings: Numbering<T::Pending>,
    verdicts: Numbering<Verdict>,
    /// By what is pending and by the verdict of the subset.
    known: SortedMap<(u32, u32), Row>,
}

impl<'a, T: Tracker> Rows<'a, T> {
    fn new(heads: &'a Heads, alphabet: &Alphabet, tracker: &'a mut T) -> Self {
        let mut firsts = SortedMap::new();
        let first_alike = |class: usize| {
            let (column, ahead) = (heads.obligations.column(class), alphabet.sides[class].after);
            *firsts.entry((column, ahead, tracker.width(class))).or_insert(class)
        };
        let alike = (0..alphabet.class_count()).map(first_alike).collect();
        let (pendings, verdicts, known) = Default::default();
        Self { heads, tracker, alike, pendings, verdicts, known }
    }

    fn get(&mut self, pending: u32, subset_verdict: u32, subsets: &mut Builder) -> &Row {
        let Self { heads, tracker, alike, pendings, verdicts, known } = self;
        known.entry((pending, subset_verdict)).or_insert_with(|| {
            let pending = pendings[pending].clone();
            let ended = subsets.verdicts[subset_verdict].0.each_ref().map(|it| endings(heads, it));
            let mut verdict = Verdict::default();
            for &ahead in &subsets.contexts_ahead {
                let index = ahead as usize;
                verdict.0[index].extend(tracker.accepted(&pending, &ended[index], ahead));
            }
            let mut next = Vec::with_capacity(alike.len());
            for (class, &first) in alike.iter().enumerate() {
                next.push(if first < class {
                    next[first]
                } else {
                    let after =
                        tracker.step(&pending, &ended[subsets.ahead[class] as usize], class);
                    subsets.meter.work +=
                        WORK_PER_STEP + WORK_PER_CANDIDATE * T::candidate_count(&pending);
                    let wants_more = tracker.wants_more(&after);
                    (pendings.number(after), wants_more)
                });
            }
            Row { next, verdict: verdicts.number(verdict) }
        })
    }
}

/// The endings with these `numbers` that some input meets, by pattern. None follows one that is met already.
fn endings(heads: &Heads, numbers: &[u32]) -> Vec<Ending> {
    let mut all = Vec::from_iter(numbers.iter().map(|&number| heads.endings[number as usize]));
    all.retain(|ending| ending.obligation != DEAD);
    let is_met = |ending: &Ending| ending.obligation == heads.obligations.met;
    all.order_by_key(|ending| (ending.pattern, !is_met(ending), ending.obligation));
    all.truncate(all.iter().position(is_met).map_or(all.len(), |first| first + 1));
    all
}
