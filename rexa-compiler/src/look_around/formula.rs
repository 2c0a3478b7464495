//! Boolean formulas as reduced, ordered binary decision diagrams, so that equal ones have one number.

use crate::sorted::SortedMap;

pub(super) type Formula = u32;
pub(super) type Variable = u32;

pub(super) const FALSE: Formula = 0;
pub(super) const TRUE: Formula = 1;

/// Bounds the recursion over a formula.
const MOST_LEVELS: u32 = 512;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Decision {
    /// Those below it are lower.
    pub(super) variable: Variable,
    pub(super) then: Formula,
    pub(super) otherwise: Formula,
}

pub(super) struct Formulas {
    /// Each with how many levels it has.
    decisions: Vec<(Decision, u32)>,
    numbers: SortedMap<Decision, Formula>,
    choices: SortedMap<(u64, Formula), Formula>,
    /// Each operation that was not trivial. Once it has `overflowed`, results mean nothing.
    pub(super) work: usize,
    pub(super) overflowed: bool,
}

impl Formulas {
    pub(super) const MOST_WORK: usize = 250_000;

    pub(super) fn new() -> Self {
        let constant = |value| (Decision { variable: 0, then: value, otherwise: value }, 0);
        let (numbers, choices) = Default::default();
        Self {
            decisions: vec![constant(FALSE), constant(TRUE)],
            numbers,
            choices,
            work: 0,
            overflowed: false,
        }
    }

    /// Counts some work, and says whether to go on.
    pub(super) fn spend(&mut self) -> bool {
        self.work += 1;
        self.overflowed |= self.work > Self::MOST_WORK;
        !self.overflowed
    }

    pub(super) fn count(&self) -> usize {
        self.decisions.len()
    }

    /// `None` for a constant.
    pub(super) fn decision(&self, formula: Formula) -> Option<Decision> {
        (formula > TRUE).then(|| self.decisions[formula as usize].0)
    }

    pub(super) fn variable(&mut self, variable: Variable) -> Formula {
        self.decide(Decision { variable, then: TRUE, otherwise: FALSE })
    }

    pub(super) fn and(&mut self, a: Formula, b: Formula) -> Formula {
        self.choose(a, b, FALSE)
    }

    pub(super) fn or(&mut self, a: Formula, b: Formula) -> Formula {
        self.choose(a, TRUE, b)
    }

    /// `a`, and `b` or with `negated` its opposite.
    pub(super) fn and_maybe_not(&mut self, a: Formula, b: Formula, negated: bool) -> Formula {
        if negated { self.choose(b, FALSE, a) } else { self.and(b, a) }
    }

    /// `then` where `test` holds, and `otherwise` elsewhere.
    pub(super) fn choose(&mut self, test: Formula, then: Formula, otherwise: Formula) -> Formula {
        match (test, then, otherwise) {
            (TRUE, ..) => return then,
            (FALSE, ..) => return otherwise,
            (_, TRUE, FALSE) => return test,
            _ if then == otherwise => return then,
            _ => {}
        }
        let key = (u64::from(test) << 32 | u64::from(then), otherwise);
        if let Some(&known) = self.choices.get(&key) {
            return known;
        }
        if !self.spend() {
            return FALSE;
        }
        let all = [test, then, otherwise].map(|formula| (formula, self.decision(formula)));
        let variable =
            all.iter().filter_map(|(_, top)| Some(top.as_ref()?.variable)).max().unwrap_or(0);
        let mut given = |value: bool| {
            let [test, then, otherwise] = all.map(|(formula, top)| match top {
                Some(top) if top.variable == variable => {
                    if value {
                        top.then
                    } else {
                        top.otherwise
                    }
                }
                _ => formula,
            });
            self.choose(test, then, otherwise)
        };
        let decision = Decision { variable, then: given(true), otherwise: given(false) };
        let chosen = self.decide(decision);
        self.choices.insert(key, chosen);
        chosen
    }

    fn decide(&mut self, decision: Decision) -> Formula {
        if decision.then == decision.otherwise {
            return decision.then;
        }
        let levels = 1 + self.decisions[decision.then as usize]
            .1
            .max(self.decisions[decision.otherwise as usize].1);
        self.overflowed |= levels > MOST_LEVELS;
        *self.numbers.entry(decision).or_insert_with(|| {
            self.decisions.push((decision, levels));
            self.decisions.len() as Formula - 1
        })
    }
}
