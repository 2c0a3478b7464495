//! A lexer whose look-around reaches more than a unit outside a token.
//!
//! Its DFA runs the rules, and beside them the look-aheads of the tokens that have ended. `registers` keeps the ends
//! of those tokens, and `wins` lists what the runtime remembers to stay linear. There is one DFA for each history
//! of the look-behinds that a token may start with. `losers` and `refusal` explain what is refused.

mod losers;
mod refusal;
mod registers;
mod wins;

use super::{Dialect, LexerPlan, Rule, Scanner};
use crate::{
    Error, Fault, Options,
    alphabet::Alphabet,
    analysis::overrun::OverrunGraph,
    construct,
    dfa::{Dfa, Verdict},
    expr::Expr,
    intern,
    look_around::{self, Heads},
    nfa::{Direction, Nfa, NodeId},
    part::{Argument, Classifier, Part, Storage, Value},
    subset::{self, Budget, Goal, Start},
    tables::{LabelledTable, Layout},
};
use refusal::Refusal;
use registers::{Accept, Action, Actions, Registers};
use rexa_contract::trailing::MOST_REGISTERS;

const MOST_DFAS: usize = 128;

/// The first of `exprs` that needs such a lexer, or whose look-around is too large to tell.
pub(super) fn first_needing(exprs: &[Expr], alphabet: &Alphabet) -> Option<usize> {
    let looks_far = |nfa: Nfa| nfa.overruns() || nfa.needs_history();
    exprs.iter().position(|expr| {
        look_around::needs_product(expr, alphabet)
            && construct::nfa(&[expr], alphabet, Direction::Forward)
                .map_or_else(|error| error.is_about_look_around, looks_far)
    })
}

/// `rules` and `exprs` are by rank, as are the faults. `first` is the first that needs such a lexer.
pub(super) fn compile(
    rules: &[&Rule],
    (exprs, alphabet): (&[Expr], &Alphabet),
    first: usize,
    dialect: Dialect,
    options: Options,
) -> Result<LexerPlan, Vec<Fault>> {
    if dialect == Dialect::Logos {
        return Err(vec![refusal::of_logos(rules, first)]);
    }
    let automata = Automata::new(exprs, alphabet, options)
        .map_err(|refusal| vec![refusal::blame(rules, (exprs, alphabet), refusal, options)])?;
    let faults = losers::find(&automata, rules);
    if !faults.is_empty() {
        return Err(faults);
    }
    automata.plan(rules, options).ok_or_else(|| {
        let error = rules[first].pattern.blame_look_around(look_around::too_large());
        vec![Fault { index: first, error }]
    })
}

struct Automata<'a> {
    alphabet: &'a Alphabet,
    heads: Heads,
    budget: Budget,
    /// Minimal. Their verdicts are numbers of `actions`.
    dfas: Vec<Dfa>,
    actions: Actions,
    /// By history: its index in `dfas`.
    by_history: Vec<u8>,
}

impl<'a> Automata<'a> {
    fn new(exprs: &[Expr], alphabet: &'a Alphabet, options: Options) -> Result<Self, Refusal> {
        let heads = split(exprs, alphabet).map_err(Refusal::Other)?;
        let mut starts = Vec::new();
        let by_history =
            Vec::from_iter(heads.entries.iter().map(|&entry| intern(&mut starts, entry) as u8));
        if starts.len() > MOST_DFAS {
            return Err(Refusal::Other(look_around::too_large()));
        }
        let budget = Budget::for_trailing_context(&heads, options.max_states);
        let mut registers = Registers::new(&heads.obligations);
        let minimal = |&first: &NodeId| {
            subset::minimized(
                &determinize(&heads, alphabet, first, budget, &mut registers)?,
                budget,
            )
        };
        let dfas = starts.iter().map(minimal).collect::<Result<_, _>>().map_err(Refusal::Misfit)?;
        let actions = registers.into_actions();
        if actions.register_count() > MOST_REGISTERS {
            return Err(Refusal::Registers);
        }
        Ok(Self { alphabet, heads, budget, dfas, actions, by_history })
    }

    /// `dfa` with a rule for each verdict in place of an action, for those tokens that `counts`.
    fn accepting(&self, dfa: &Dfa, counts: impl Fn(Accept) -> bool) -> Dfa {
        let rules = |numbers: &Vec<u32>| {
            let accepted = numbers.iter().filter_map(|&number| self.actions[number].accept);
            accepted.filter(|&accept| counts(accept)).map(|accept| accept.rule.into()).collect()
        };
        let verdicts = dfa.verdicts.iter().map(|verdict| Verdict(verdict.0.each_ref().map(rules)));
        Dfa { verdicts: verdicts.collect(), ..dfa.clone() }
    }

    /// `None` if a table outgrows its 16-bit numbers.
    fn plan(&self, rules: &[&Rule], options: Options) -> Option<LexerPlan> {
        let classifier = Classifier::new(self.alphabet, options.optimize);
        let actions = self.actions.describe(rules)?;
        let registers = Argument::Number(self.actions.register_count().next_power_of_two());
        let (mut tables, mut orders) = (Vec::new(), Vec::new());
        for dfa in &self.dfas {
            let layout = Layout::plain(options);
            let table = LabelledTable::new(dfa, self.alphabet, layout, |it| it[0] as usize)?;
            let table = Part::new("TrailingTable")
                .of([Argument::Inferred, registers.clone()])
                .with("table", table.lexer(&classifier))
                .with("actions", actions.by_ref());
            tables.push(table.stored(Storage::Dyn("ScanToken")));
            orders.push(layout.in_order(dfa));
        }
        let lexer = Part::new("LookAroundLexer")
            .with("history", self.heads.history.describe(&classifier))
            .with("by_history", self.by_history.clone())
            .with("tables", Value::slice(tables));

        let is_unbounded = Vec::from_iter(self.heads.reaches().iter().map(Option::is_none));
        let mut linear = None;
        if self.may_pile_up(&is_unbounded) {
            let munch = Part::new("LookAroundMunch")
                .of([registers])
                .with("lexer", &lexer)
                .with("actions", actions.by_ref())
                .with("wins", wins::table(&orders, self.alphabet, &self.actions, &is_unbounded)?);
            linear = Some(super::linear(munch));
        }
        Some(LexerPlan { scanner: Scanner::Table(lexer), linear, prefixes: None })
    }

    /// Whether the lexer may read the same text again without bound. `is_unbounded` is by rule.
    fn may_pile_up(&self, is_unbounded: &[bool]) -> bool {
        // Only an accept within a bounded distance of its token's end shows that the text so far is no overrun.
        let is_near = |it: Accept| it.register.is_none() || !is_unbounded[usize::from(it.rule)];
        self.heads.history.is_unbounded()
            || self.dfas.iter().any(|dfa| {
                OverrunGraph::new(&self.accepting(dfa, is_near), self.alphabet).may_pile_up(true)
            })
    }
}

/// A lazy rule ends at its preferred match. The subset construction drops the rule's other threads at a match that is
/// certain. Where a match may still fail, the rule becomes an atomic group, which has only the preferred one.
fn split(exprs: &[Expr], alphabet: &Alphabet) -> Result<Heads, Error> {
    let heads = look_around::split(exprs, alphabet)?;
    let rules = heads.deferred().iter().map(|ending| ending.pattern as usize);
    let lazy = Vec::from_iter(rules.filter(|&rule| heads.nfa.lazy_ends[rule].is_some()));
    if lazy.is_empty() {
        return Ok(heads);
    }
    let mut changed = exprs.to_vec();
    lazy.into_iter().for_each(|rule| changed[rule] = Expr::Atomic(Box::new(exprs[rule].clone())));
    look_around::split(&changed, alphabet)
}

fn determinize(
    heads: &Heads,
    alphabet: &Alphabet,
    first: NodeId,
    budget: Budget,
    registers: &mut Registers,
) -> Result<Dfa, subset::Misfit> {
    let has_lazy_rule = heads.nfa.lazy_ends.iter().any(Option::is_some);
    let goal = if has_lazy_rule { Goal::Token } else { Goal::Every };
    subset::with_trailing_context(heads, alphabet, (first, Start::Here), goal, budget, registers)
}
