//! Look-around and atomic groups, as instructions between a `Mark` and a `Cut`.

use super::{Compiler, small};
use crate::expr::{Expr, Units};
use rexa_contract::backtrack::{Instruction, NONE};

/// A look-behind is tried from each start that it could have, up to so many.
const MOST_LENGTHS: usize = 16;

impl Compiler<'_> {
    pub(super) fn atomic(&mut self, sub: &Expr) -> Option<()> {
        self.mark()?;
        // What follows has no say in the way through it.
        self.item(sub, self.firsts.anything)?;
        self.push(Instruction::Cut { checks: 0, rewinds: 0, fails: 0 }).map(drop)
    }

    pub(super) fn look_around(&mut self, behind: bool, negated: bool, sub: &Expr) -> Option<()> {
        if let Expr::Set(set) = *sub {
            let members = self.firsts.members(set);
            let (set, wide) = (self.out.set(members.narrow)?, self.out.set_or_none(members.wide)?);
            return self
                .push(Instruction::Peek {
                    set,
                    wide,
                    behind: behind.into(),
                    negated: negated.into(),
                })
                .map(drop);
        }
        let mark = self.mark()?;
        if behind {
            self.go_back(sub)?;
        }
        self.item(sub, self.firsts.anything)?;
        self.push(Instruction::Cut { checks: behind.into(), rewinds: 1, fails: negated.into() })?;
        if negated { self.land(mark) } else { Some(()) }
    }

    fn mark(&mut self) -> Option<u16> {
        (self.at_front, self.choices) = (false, self.choices + 1);
        self.push(Instruction::Mark { target: NONE })
    }

    /// A choice among the places where `body` could start.
    fn go_back(&mut self, body: &Expr) -> Option<()> {
        let bytes = body.length(self.sets);
        let chars = self.sets.units == Units::Chars && bytes.fixed().is_none();
        let length = if chars { body.unit_count() } else { bytes };
        let longest = length.max.filter(|&max| max - length.min < MOST_LENGTHS)?;
        let mut exits = Vec::new();
        for count in length.min..=longest {
            let split = if count < longest {
                Some(self.split(self.firsts.anything, self.firsts.anything)?)
            } else {
                None
            };
            self.push(Instruction::Back {
                count: small(count.try_into().ok()?)?,
                chars: chars.into(),
            })?;
            if let Some(split) = split {
                exits.push(self.push(Instruction::Jump { target: NONE })?);
                self.land(split)?;
            }
        }
        exits.into_iter().try_for_each(|exit| self.land(exit))
    }
}
