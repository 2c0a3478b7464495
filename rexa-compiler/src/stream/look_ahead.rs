//! A stream whose look-ahead reads past a match's end.
//!
//! A state holds the matches that have ended and wait for their look-ahead, the oldest first, each with its distance
//! from the current position. The first to end wins, so once one is met, the later ones and all threads are dropped.
//! A state that accepts is labelled with the winner's distance. For `OK(?=.{0,4}\n)` on `OK 1\n`, that is 3.
//!
//! Distances count characters where the runtime keeps the widths of that many. Otherwise they count bytes, and each
//! mix of widths takes states of its own.

use super::{Refusal, feed, named};
use crate::{
    Error, Options,
    alphabet::{Alphabet, Context},
    dfa::{DEAD, Dfa, StateId, Verdict},
    expr::{Expr, Units},
    intern::Numbering,
    look_around::{self, Ending, Heads},
    lower::{self, Lowered},
    part::{Classifier, Part, Storage},
    sorted::Sort,
    subset::{self, Budget, Candidate, Candidates, Goal, Start, Tracker},
    syntax::Pattern,
    tables::{LabelledTable, Layout},
};
use rexa_contract::trailing::MOST_WIDTHS;
use std::cmp::Reverse;

pub(super) fn describe(
    patterns: &[&Pattern],
    lowered: &Lowered,
    options: Options,
) -> Result<Part, Refusal> {
    let (heads, alphabet) = (split(lowered)?, &lowered.alphabet);
    let reach = heads
        .reaches()
        .into_iter()
        .try_fold(0, |most, reach| Some(reach?.max(most)))
        .ok_or(Refusal::Unbounded)?;
    let count = patterns.len() as u32;
    let in_bytes = |heads: &Heads, alphabet: &Alphabet| {
        let widths = (0..alphabet.class_count()).map(|class| alphabet.width(class) as u32);
        let (table, names) = table(heads, alphabet, widths.collect(), count, options)?;
        let part = Part::new("LateFeed").with("labels", table.labels());
        Ok::<_, Refusal>((part.with("feed", feed(table.dfa, alphabet, options)), names))
    };
    let (part, names) = if alphabet.units != Units::Chars {
        in_bytes(&heads, alphabet)?
    } else if reach <= MOST_WIDTHS {
        let (table, names) =
            table(&heads, alphabet, vec![1; alphabet.class_count()], count, options)?;
        (table.fill(Part::new("LateCharFeed"), &Classifier::new(alphabet, options.optimize)), names)
    } else {
        let by_width = lower::lower_by_width(patterns)?;
        in_bytes(&split(&by_width)?, &by_width.alphabet)?
    };
    Ok(named(part.stored(Storage::Dyn("Feed")), names, patterns.len()))
}

pub(super) fn is_unbounded(pattern: &Pattern) -> bool {
    let heads = lower::lower(&[pattern]).and_then(|lowered| split(&lowered));
    heads.is_ok_and(|heads| heads.reaches()[0].is_none())
}

fn split(Lowered { exprs, alphabet, .. }: &Lowered) -> Result<Heads, Error> {
    let anywhere =
        |expr: &Expr| look_around::anywhere_from_the_edge(&expr.without_groups(), alphabet);
    look_around::split(&Vec::from_iter(exprs.iter().map(anywhere)), alphabet)
}

/// `widths` is what a unit of each class adds to a distance. Its labels are distances, and the runtime's `Labels` that
/// come with it say which of `count` patterns has matched.
fn table(
    heads: &Heads,
    alphabet: &Alphabet,
    widths: Vec<u32>,
    count: u32,
    options: Options,
) -> Result<(LabelledTable, Part), Refusal> {
    // A verdict is one number: the distance times `count`, and the pattern.
    let scaled = Vec::from_iter(widths.iter().map(|width| width * count));
    let budget = Budget::for_trailing_context(heads, options.max_states);
    let mut distances =
        Distances { candidates: Candidates::new(&heads.obligations), widths, count };
    let start = (heads.entries[0], Start::Edge);
    let dfa =
        subset::with_trailing_context(heads, alphabet, start, Goal::Every, budget, &mut distances)?;
    let dfa = subset::minimized(&settled_early(dfa, &scaled), budget)?;
    let table = |label: &dyn Fn(u32) -> u32| {
        LabelledTable::new(&dfa, alphabet, Layout::for_stream(options), |it| label(it[0]) as usize)
            .ok_or_else(look_around::too_large)
    };
    Ok((table(&|it| it / count)?, table(&|it| it % count)?.labels()))
}

struct Distances<'a> {
    candidates: Candidates<'a>,
    widths: Vec<u32>,
    /// Of the patterns.
    count: u32,
}

impl Distances<'_> {
    fn is_met(&self, candidate: &Candidate) -> bool {
        candidate.obligation == self.candidates.obligations.met
    }
}

fn with_ended(pending: &[Candidate], ended: &[Ending]) -> Vec<Candidate> {
    pending.iter().copied().chain(Candidate::all(ended, 0)).collect()
}

impl Tracker for Distances<'_> {
    type Pending = Vec<Candidate>;

    fn step(&mut self, pending: &Self::Pending, ended: &[Ending], class: usize) -> Self::Pending {
        if pending.first().is_some_and(|oldest| self.is_met(oldest)) {
            return Vec::new();
        }
        let mut after = self.candidates.step(&with_ended(pending, ended), class);
        after.iter_mut().for_each(|candidate| candidate.end += self.widths[class]);
        after
    }

    fn accepted(
        &mut self,
        pending: &Self::Pending,
        ended: &[Ending],
        ahead: Context,
    ) -> Option<u32> {
        let winner = match ahead {
            Context::Edge => self.candidates.winner_at_edge(&with_ended(pending, ended)),
            _ => pending.first().copied().filter(|oldest| self.is_met(oldest)),
        };
        winner.map(|winner| winner.end * self.count + winner.pattern)
    }

    fn candidate_count(pending: &Self::Pending) -> usize {
        pending.len()
    }

    fn wants_more(&self, pending: &Self::Pending) -> bool {
        !pending.last().is_some_and(|newest| self.is_met(newest))
    }

    fn width(&self, class: usize) -> u32 {
        self.widths[class]
    }
}

/// `dfa` accepts before every unit once its oldest candidate is met. This does so as soon as every way on would give
/// the same end, as after the `a` of `a(?=bc)|a(?!bc)`.
fn settled_early(mut dfa: Dfa, widths: &[u32]) -> Dfa {
    let states = 0..dfa.state_count() as StateId;
    let at_edge = |state| dfa.verdict(state).0[Context::Edge as usize].first().copied();
    let at_edge = Vec::from_iter(states.clone().map(at_edge));
    let mut is_settled =
        Vec::from_iter(dfa.accepting_contexts().into_iter().map(|it| it == dfa.contexts_ahead));
    // A step makes the winner's distance longer, so the longest come first.
    let mut order = Vec::from_iter(states.filter_map(|it| Some((at_edge[it as usize]?, it))));
    order.order_by_key(|&(distance, _)| Reverse(distance));
    let mut verdicts = Numbering::default();
    for (distance, state) in order {
        let agrees = |(&next, width): (&StateId, &u32)| {
            is_settled[next as usize] && at_edge[next as usize] == Some(distance + width)
        };
        let settles = is_settled[state as usize] || dfa.row(state).iter().zip(widths).all(agrees);
        is_settled[state as usize] = settles;
        let contexts = if settles { dfa.contexts_ahead } else { 1 << Context::Edge as u8 };
        let accepted =
            |ahead| Vec::from_iter((contexts >> ahead as u8 & 1 != 0).then_some(distance));
        dfa.verdict_of[state as usize] = verdicts.number(Verdict(Context::ALL.map(accepted)));
        if settles {
            dfa.next[state as usize * dfa.class_count..][..dfa.class_count].fill(DEAD);
        }
    }
    Dfa { verdicts: verdicts.into_values(), ..dfa }
}
