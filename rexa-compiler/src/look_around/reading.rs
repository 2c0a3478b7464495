//! What becomes of an obligation and of a history when one more unit is read: their derivatives.

use super::formula::{FALSE, Formula, Formulas, TRUE};
use crate::{
    alphabet::{Alphabet, Context},
    sorted::{SortedMap, SortedSet},
    thompson::graph::{Enclosure, Graph, Point, PointId},
};

/// The look-behinds that are under way. History 0 has none.
pub(super) type History = u32;

/// Bounds the recursion over points that consume nothing.
const MOST_DEPTH: usize = 600;

/// What a variable of a formula says of the input from a position on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    /// From this point, the end of this enclosure can be reached. `fresh` counts the innermost loops whose
    /// pass has been empty so far.
    Reaches { point: PointId, fresh: u8, enclosure: Enclosure },
    /// This look-behind's body has a match that ends here.
    Behind(usize),
}

/// A look-behind's index, a point of its body, and what the rest of the input must meet for it to count.
type Thread = (usize, PointId, Formula);

/// All that is known at a position.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub(super) history: History,
    pub(super) behind: Context,
    /// Of the unit ahead, unless that is the edge.
    pub(super) class: Option<u16>,
}

/// The derivatives at one place.
#[derive(Default)]
struct Known {
    formulas: SortedMap<Formula, Formula>,
    claims: SortedMap<Claim, Formula>,
    /// By look-behind: its threads after the unit.
    threads: SortedMap<usize, Vec<Thread>>,
    history: Option<History>,
}

pub(super) struct Reading<'a> {
    pub(super) graph: &'a Graph,
    pub(super) alphabet: &'a Alphabet,
    pub(super) formulas: Formulas,
    /// By class: the first that no enclosure tells from it.
    pub(super) alike: Vec<u16>,
    /// The contexts behind a position that some enclosure may tell apart.
    pub(super) behinds: Vec<Context>,
    claims: Vec<Claim>,
    claim_formulas: SortedMap<Claim, Formula>,
    /// By formula: whether a claim in it needs history.
    formula_needs: Vec<bool>,
    histories: Vec<Vec<Thread>>,
    history_numbers: SortedMap<Vec<Thread>, History>,
    known: SortedMap<Place, Known>,
    depth: usize,
}

impl<'a> Reading<'a> {
    pub(super) fn new(graph: &'a Graph, alphabet: &'a Alphabet) -> Self {
        let (count, mut firsts) = (alphabet.class_count(), SortedMap::new());
        let first_alike = |class: usize| {
            let sets = graph
                .enclosed_sets
                .iter()
                .map(|set| alphabet.membership[set.0 as usize * count + class]);
            let ahead = graph.has_enclosed_look.then_some(alphabet.sides[class].after);
            *firsts.entry((Vec::from_iter(sets), ahead)).or_insert(class as u16)
        };
        let occurs = |context: &Context| {
            *context == Context::Edge
                || graph.has_enclosed_look
                    && alphabet.sides.iter().any(|sides| sides.before == *context)
        };
        Self {
            graph,
            alphabet,
            formulas: Formulas::new(),
            alike: (0..count).map(first_alike).collect(),
            behinds: Context::ALL.into_iter().filter(occurs).collect(),
            claims: Vec::new(),
            claim_formulas: SortedMap::new(),
            formula_needs: vec![false; 2],
            histories: vec![Vec::new()],
            history_numbers: SortedMap::from([(Vec::new(), 0)]),
            known: SortedMap::new(),
            depth: 0,
        }
    }

    pub(super) fn claim(&mut self, claim: Claim) -> Formula {
        if let Some(&known) = self.claim_formulas.get(&claim) {
            return known;
        }
        let formula = match claim {
            Claim::Reaches { point, enclosure, .. } if self.surely_reaches(point, enclosure) => {
                TRUE
            }
            _ => {
                self.claims.push(claim);
                self.formulas.variable(self.claims.len() as u32 - 1)
            }
        };
        self.claim_formulas.insert(claim, formula);
        formula
    }

    /// Whether it gets there by no unit and no condition. Then no unit need be read to know.
    fn surely_reaches(&mut self, from: PointId, enclosure: Enclosure) -> bool {
        let (mut pending, mut seen) = (vec![from], SortedSet::new());
        while let Some(id) = pending.pop() {
            match self.graph.point(id) {
                _ if id == enclosure => return true,
                _ if !seen.insert(id) || !self.formulas.spend() => {}
                Point::Split { first, second, atomic }
                    if atomic.is_none_or(|own| own == enclosure) =>
                {
                    pending.extend([first, second])
                }
                Point::Save { next, .. }
                | Point::Enter { next }
                | Point::Leave { exit: next, .. }
                | Point::End { next: Some(next) } => pending.push(next),
                _ => {}
            }
        }
        false
    }

    pub(super) fn needs_history(&mut self, formula: Formula) -> bool {
        // A decision's parts have lower numbers.
        while self.formula_needs.len() < self.formulas.count() {
            let decision = self.formulas.decision(self.formula_needs.len() as Formula);
            let needs = decision.is_some_and(|decision| {
                let own = match self.claims[decision.variable as usize] {
                    Claim::Reaches { point, .. } => self.graph.needs_history(point),
                    Claim::Behind(_) => true,
                };
                own || self.formula_needs[decision.then as usize]
                    || self.formula_needs[decision.otherwise as usize]
            });
            self.formula_needs.push(needs);
        }
        self.formula_needs[formula as usize]
    }

    /// What is left of `obligation` after the unit at `place`, and the history there if that or `next` needs one.
    pub(super) fn advance(
        &mut self,
        place: Place,
        obligation: Formula,
        next_needs_history: bool,
    ) -> (Formula, History) {
        let place =
            Place { class: place.class.map(|class| self.alike[usize::from(class)]), ..place };
        let mut known = std::mem::take(self.known.entry(place).or_default());
        let mut derivation = Derivation { reading: self, place, known: &mut known };
        let left = derivation.formula(obligation);
        let is_needed =
            left != FALSE && (next_needs_history || derivation.reading.needs_history(left));
        let history = if is_needed && place.class.is_some() { derivation.history() } else { 0 };
        self.known.insert(place, known);
        (left, history)
    }
}

/// Each formula that it gives speaks of the next position.
struct Derivation<'r, 'a> {
    reading: &'r mut Reading<'a>,
    place: Place,
    known: &'r mut Known,
}

impl Derivation<'_, '_> {
    fn formula(&mut self, formula: Formula) -> Formula {
        let Some(decision) = self.reading.formulas.decision(formula) else { return formula };
        if let Some(&known) = self.known.formulas.get(&formula) {
            return known;
        }
        let derived = self.deeper(|this| {
            let test = this.claim(this.reading.claims[decision.variable as usize]);
            let then = if test == FALSE { FALSE } else { this.formula(decision.then) };
            let otherwise = if test == TRUE { FALSE } else { this.formula(decision.otherwise) };
            this.reading.formulas.choose(test, then, otherwise)
        });
        self.known.formulas.insert(formula, derived);
        derived
    }

    fn deeper(&mut self, derive: impl FnOnce(&mut Self) -> Formula) -> Formula {
        self.reading.formulas.overflowed |= self.reading.depth > MOST_DEPTH;
        if !self.reading.formulas.spend() {
            return FALSE;
        }
        self.reading.depth += 1;
        let derived = derive(self);
        self.reading.depth -= 1;
        derived
    }

    fn claim(&mut self, claim: Claim) -> Formula {
        if let Some(&known) = self.known.claims.get(&claim) {
            return known;
        }
        let derived = self.deeper(|this| match claim {
            Claim::Reaches { point, fresh, enclosure } => this.reaches(point, fresh, enclosure),
            Claim::Behind(index) => this.look_behind(index),
        });
        self.known.claims.insert(claim, derived);
        derived
    }

    fn takes(&self, set: crate::expr::SetId) -> bool {
        let alphabet = self.reading.alphabet;
        self.place.class.is_some_and(|class| {
            alphabet.membership[set.0 as usize * alphabet.class_count() + usize::from(class)]
        })
    }

    /// The points that `id` leads to with no unit, each with its `fresh` and with what must hold to go there.
    /// Choices of the atomic group `unguarded` are all open.
    fn onward(
        &mut self,
        id: PointId,
        fresh: u8,
        unguarded: Option<Enclosure>,
    ) -> [Option<(PointId, u8, Formula)>; 2] {
        let signed = |this: &mut Self, claim, negated| {
            let holds = this.claim(claim);
            this.reading.formulas.and_maybe_not(TRUE, holds, negated)
        };
        let only = match self.reading.graph.point(id) {
            Point::Split { first, second, atomic } => {
                let guard = atomic.filter(|_| atomic != unguarded);
                let guard = guard.map_or(TRUE, |enclosure| {
                    signed(self, Claim::Reaches { point: first, fresh, enclosure }, true)
                });
                return [Some((first, fresh, TRUE)), Some((second, fresh, guard))];
            }
            Point::Look { condition, next } => {
                let sides = &self.reading.alphabet.sides;
                let ahead =
                    self.place.class.map_or(Context::Edge, |class| sides[usize::from(class)].after);
                condition.holds(self.place.behind, ahead).then_some((next, fresh, TRUE))
            }
            Point::Ahead { body, enclosure, negated, next } => Some((
                next,
                fresh,
                signed(self, Claim::Reaches { point: body, fresh: 0, enclosure }, negated),
            )),
            Point::Behind { index, negated, next } => {
                Some((next, fresh, signed(self, Claim::Behind(index), negated)))
            }
            Point::Save { next, .. } | Point::End { next: Some(next) } => Some((next, fresh, TRUE)),
            Point::Enter { next } => Some((next, fresh + 1, TRUE)),
            Point::Leave { again, .. } if fresh == 0 => Some((again, 0, TRUE)),
            Point::Leave { exit, .. } => Some((exit, fresh - 1, TRUE)),
            Point::Consume { .. } | Point::Match(_) | Point::End { next: None } => None,
        };
        [only, None]
    }

    fn reaches(&mut self, id: PointId, fresh: u8, enclosure: Enclosure) -> Formula {
        match self.reading.graph.point(id) {
            _ if id == enclosure => return TRUE,
            Point::Consume { set, next } if self.takes(set) => {
                return self.reading.claim(Claim::Reaches { point: next, fresh: 0, enclosure });
            }
            _ => {}
        }
        let mut any = FALSE;
        for (point, fresh, guard) in self.onward(id, fresh, Some(enclosure)).into_iter().flatten() {
            if guard != FALSE && any != TRUE {
                let rest = self.claim(Claim::Reaches { point, fresh, enclosure });
                let way = self.reading.formulas.and(guard, rest);
                any = self.reading.formulas.or(any, way);
            }
        }
        any
    }

    /// Moves a look-behind's threads, and a new one, over the unit. Gives what must hold for one to end here.
    fn look_behind(&mut self, index: usize) -> Formula {
        let behind = self.reading.graph.behinds[index];
        let mut pending = vec![(behind.body, 0, TRUE)];
        for (own, point, obligation) in self.reading.histories[self.place.history as usize].clone()
        {
            if own == index {
                pending.push((point, 0, self.formula(obligation)));
            }
        }
        let (mut reached, mut survivors) = (SortedMap::new(), SortedMap::new());
        while let Some((id, fresh, given)) = pending.pop() {
            let all = reached.entry((id, fresh)).or_insert(FALSE);
            let before = std::mem::replace(all, self.reading.formulas.or(*all, given));
            if before == *all || !self.reading.formulas.spend() {
                continue;
            }
            if let Point::Consume { set, next } = self.reading.graph.point(id)
                && self.takes(set)
            {
                let all = survivors.entry(next).or_insert(FALSE);
                *all = self.reading.formulas.or(*all, given);
            }
            for (point, fresh, guard) in self.onward(id, fresh, None).into_iter().flatten() {
                pending.push((point, fresh, self.reading.formulas.and(given, guard)));
            }
        }
        self.known.threads.insert(
            index,
            survivors.into_iter().map(|(point, given)| (index, point, given)).collect(),
        );
        reached.get(&(behind.enclosure, 0)).copied().unwrap_or(FALSE)
    }

    fn history(&mut self) -> History {
        if let Some(known) = self.known.history {
            return known;
        }
        for index in 0..self.reading.graph.behinds.len() {
            self.claim(Claim::Behind(index));
        }
        let threads = Vec::from_iter(self.known.threads.values().flatten().copied());
        let Reading { histories, history_numbers, .. } = &mut *self.reading;
        *self.known.history.insert(*history_numbers.entry(threads).or_insert_with_key(|threads| {
            histories.push(threads.clone());
            histories.len() as History - 1
        }))
    }
}
