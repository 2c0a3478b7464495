//! Look-around and atomic groups, as instructions between a `Mark` and a `Cut`.

use super::Compiler;
use crate::expr::{Expr, SetId, lazy};
use rexa_contract::backtrack::{Instruction, NONE};

impl Compiler<'_> {
    pub(super) fn atomic(&mut self, sub: &Expr) -> Option<()> {
        self.mark()?;
        // What follows has no say in the way through it.
        self.item(sub, self.firsts.anything)?;
        self.push(Instruction::Cut { checks: 0, rewinds: 0, fails: 0 }).map(drop)
    }

    pub(super) fn look_around(&mut self, behind: bool, negated: bool, sub: &Expr) -> Option<()> {
        if let Expr::Set(set) = *sub {
            return self.peek(set, behind, negated);
        }
        let dfa = self.dfas.number(sub, behind);
        if let Some(dfa) = dfa {
            self.push(Instruction::Ask { dfa, behind: behind.into(), negated: negated.into() })?;
            // Only where it holds are its groups still to be found.
            if negated || !sub.has_group() {
                return Some(());
            }
        }
        // It takes nothing, so a run after it may still lead.
        let at_front = self.at_front;
        let mark = self.mark()?;
        let must_search = behind && sub.has_group() && sub.length(self.sets).fixed().is_none();
        if must_search {
            if dfa.is_none() {
                self.look_around(true, false, &lazy(&sub.without_groups()))?;
            }
            self.each_start_behind(sub)?;
        }
        if behind && !must_search {
            self.backwards(sub.items(), self.firsts.anything_behind())?;
        } else {
            self.item(sub, self.firsts.anything)?;
        }
        self.push(Instruction::Cut {
            checks: must_search.into(),
            rewinds: 1,
            fails: negated.into(),
        })?;
        self.at_front = at_front;
        if negated { self.land(mark) } else { Some(()) }
    }

    pub(super) fn peek(&mut self, set: SetId, behind: bool, negated: bool) -> Option<()> {
        let members = self.firsts.members(set);
        let (set, wide) = (self.out.set(members.narrow)?, self.out.set_or_none(members.wide)?);
        self.push(Instruction::Peek { set, wide, behind: behind.into(), negated: negated.into() })
            .map(drop)
    }

    fn mark(&mut self) -> Option<u16> {
        (self.at_front, self.choices) = (false, self.choices + 1);
        self.push(Instruction::Mark { target: NONE })
    }

    /// A choice among the places where `body` could start, the earliest first. Its groups are those of its longest match.
    fn each_start_behind(&mut self, body: &Expr) -> Option<()> {
        let (taken, anything) = (self.firsts.bytes_in(body), self.firsts.anything_behind());
        let first = self.firsts.before(body, self.firsts.anything);
        // Back to where its bytes begin, which is the only stop.
        self.push(Instruction::Limit { max: NONE })?;
        self.extend_back(taken, None, anything.without(taken))?;
        let (set, follow) = (self.out.set(taken)?, self.out.guard(first)?);
        let plain = self.out.set(taken.without(first.bytes))?;
        self.choices += 1;
        self.push(Instruction::Limit { max: NONE })?;
        self.push(Instruction::Extend { set, wide: NONE, leads: 0, follow, plain }).map(drop)
    }
}
