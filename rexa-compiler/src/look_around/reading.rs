//! What reading one unit does to a thread's look-around: the Brzozowski derivatives that `product.rs` is built from.
//!
//! An *obligation* is a Boolean formula over `Claim`s about the input from some position on. Its *derivative* by a unit is
//! the formula that the input after the unit must satisfy. For the look-ahead `(?=ab|c)`:
//!
//! ```text
//! "ab|c matches here"   by a -> "b matches here"
//!                       by c -> TRUE
//!                       by any other unit, or at the haystack's end -> FALSE
//! ```
//!
//! A derivative commutes with and, or and not, so a formula is derived by replacing each claim with the claim's derivative.
//! A claim is derived by following ε-edges through the graph to the points that consume the unit. At the haystack's end
//! nothing is consumed, so every derivative there is `TRUE` or `FALSE`.
//!
//! Look-behinds run forwards too. A *history* is the set of threads in their bodies, as in a subset construction that starts
//! a new thread at every position. A look-behind holds where one of its threads reaches the body's end.
//!
//! The graph has finitely many claims, and equal formulas share a number, so there are finitely many derivatives. Each is
//! cached by `Place`. Steps are charged to `Formulas::spend`, and recursion stops at `MOST_DEPTH`. Past either limit
//! `Formulas::overflowed` is set and results mean nothing, so callers must check that flag.

use super::formula::{FALSE, Formula, Formulas, TRUE};
use crate::{
    alphabet::{Alphabet, Context},
    sorted::{SortedMap, SortedSet},
    thompson::graph::{Enclosure, Graph, Point, PointId},
};

/// The number of a set of `Thread`s: the partial matches of look-behinds at a position. History 0 is the empty set.
pub(super) type History = u32;

/// Bounds the recursion through formulas and ε-edges, so that a long pattern cannot overflow the stack.
const MOST_DEPTH: usize = 600;

/// A variable of a formula: a statement about one position in the input.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    /// The input from here on leads from `point` to the end of `enclosure`, which is a look-ahead's body or an atomic
    /// group. `fresh` counts the enclosing loops, from the innermost outwards, whose current pass is empty so far.
    Reaches { point: PointId, fresh: u8, enclosure: Enclosure },
    /// The body of the look-behind with this index in `Graph::behinds` has a match that ends here.
    Behind(usize),
}

/// A partial match of a look-behind: the look-behind's index, the point reached in its body, and the obligation that
/// look-arounds and atomic groups within the body have left.
type Thread = (usize, PointId, Formula);

/// All that a derivative at a position depends on, apart from the formula.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub(super) history: History,
    /// The context of the unit before the position.
    pub(super) behind: Context,
    /// The class of the unit to be read, or `None` at the haystack's end.
    pub(super) class: Option<u16>,
}

/// The cache for one `Place`.
#[derive(Default)]
struct Known {
    /// The derivative of each formula derived so far.
    formulas: SortedMap<Formula, Formula>,
    /// The same for claims.
    claims: SortedMap<Claim, Formula>,
    /// By look-behind: its threads after the unit. An entry is made when that look-behind's claim is derived.
    threads: SortedMap<usize, Vec<Thread>>,
    /// The history after the unit.
    history: Option<History>,
}

/// Numbers the claims, formulas and histories of one graph, and caches their derivatives.
pub(super) struct Reading<'a> {
    pub(super) graph: &'a Graph,
    pub(super) alphabet: &'a Alphabet,
    pub(super) formulas: Formulas,
    /// By class: the first class that no set or assertion in an enclosure tells apart from this one. Such classes have
    /// the same derivatives, so only the first is derived.
    pub(super) alike: Vec<u16>,
    /// The contexts behind a position that a derivative may depend on. If no enclosure holds an assertion, `Edge` alone
    /// stands for all.
    pub(super) behinds: Vec<Context>,
    /// By variable: its claim.
    claims: Vec<Claim>,
    /// The formula of each claim: its variable, or `TRUE`.
    claim_formulas: SortedMap<Claim, Formula>,
    /// By formula: whether a claim in the formula depends on the history. Extended on demand.
    formula_needs: Vec<bool>,
    /// By history: its threads, ordered by look-behind and point.
    histories: Vec<Vec<Thread>>,
    /// The inverse of `histories`.
    history_numbers: SortedMap<Vec<Thread>, History>,
    known: SortedMap<Place, Known>,
    /// The current depth of `Derivation::deeper`.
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

    /// The formula that states `claim`. A claim that plainly holds on every input is `TRUE`, so that a thread does not
    /// read one more unit to find that out.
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

    /// Whether unconditional ε-edges lead from `from` to the end of `enclosure`. The choices of another atomic group
    /// count as conditional. `false` proves nothing.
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

    /// Whether `formula` may depend on text before the current position, through a look-behind.
    pub(super) fn needs_history(&mut self, formula: Formula) -> bool {
        // A decision's two branches have lower numbers than the decision, so their entries are already filled.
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

    /// Reads the unit at `place`. Returns the derivative of `obligation`, and the history after the unit.
    ///
    /// The history is 0 unless the derivative or the caller (`next_needs_history`) needs one, so that threads do not
    /// differ in a history that neither will consult.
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

/// Takes derivatives at one place. Formulas and claims passed in speak of the position before the unit, and formulas
/// returned speak of the position after the unit.
struct Derivation<'r, 'a> {
    reading: &'r mut Reading<'a>,
    place: Place,
    known: &'r mut Known,
}

impl Derivation<'_, '_> {
    /// The derivative of "if claim then A else B" is "if claim' then A' else B'". A branch that a constant claim' rules
    /// out is not derived.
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

    /// Runs `derive` one level deeper and charges a step, or returns a meaningless `FALSE` once a limit is passed.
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

    /// The derivative of `claim`.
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

    /// Whether there is a unit to read, and `set` holds that unit.
    fn takes(&self, set: crate::expr::SetId) -> bool {
        let alphabet = self.reading.alphabet;
        self.place.class.is_some_and(|class| {
            alphabet.membership[set.0 as usize * alphabet.class_count() + usize::from(class)]
        })
    }

    /// The ε-successors of the point `id`, each with its `fresh` and with the derivative of the condition for going
    /// there.
    ///
    /// In an atomic group, a second choice has the condition that the first cannot reach the group's end. That
    /// condition is left out for the group `unguarded`: whether its end can be reached does not depend on which way is
    /// preferred.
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

    /// The derivative of `Claim::Reaches`: the disjunction over all ways on from `id`. The recursion has no cycle,
    /// because a loop's pass that consumes nothing leaves the loop.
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

    /// The derivative of `Claim::Behind`: the condition under which a thread of this look-behind is at its body's end
    /// before the unit. Also moves the threads, and one that starts here, over the unit, and stores them in
    /// `known.threads`.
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
        // An ε-closure in which each path carries a condition. Invariant: `reached` holds for each point the
        // disjunction of the conditions of the paths followed to there, and `survivors` the same for points after the
        // unit. A path goes on only if it changes that disjunction, which can only grow, so the loop ends.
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

    /// The history after the unit.
    fn history(&mut self) -> History {
        if let Some(known) = self.known.history {
            return known;
        }
        // Deriving a look-behind's claim fills in its entry of `known.threads`.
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
