//! A look-behind's body, from its last item to its first.
//!
//! Any match of it will do, so every repetition is lazy. A stretch of fixed length is matched forwards, between two
//! steps back. Here a guard is on the byte *behind*, and its `at_end` stands for the haystack's start.

use super::{Compiler, guard::Guard, small};
use crate::{byte_set::ByteSet, expr::Expr};
use rexa_contract::backtrack::{Instruction, NONE};

impl Compiler<'_> {
    /// `before` guards what must come before `items`.
    pub(super) fn backwards(&mut self, items: &[Expr], before: Guard) -> Option<()> {
        let mut guards = vec![before];
        for item in items {
            guards.push(self.firsts.after(item, guards[guards.len() - 1]));
        }
        let sets = self.sets;
        let is_fixed = |item: &&Expr| item.length(sets).fixed().is_some();
        let mut rest = items;
        while let Some(last) = rest.last() {
            let count = rest.iter().rev().take_while(is_fixed).count();
            let (front, stretch) = rest.split_at(rest.len() - count.max(1));
            match count {
                0 => self.item_backwards(last, guards[front.len()])?,
                _ => self.stretch_backwards(stretch)?,
            }
            rest = front;
        }
        Some(())
    }

    fn stretch_backwards(&mut self, items: &[Expr]) -> Option<()> {
        let count = small(Expr::total_length(items, self.sets).min.try_into().ok()?)?;
        self.push(Instruction::Back { count, chars: 0 })?;
        self.sequence(items, self.firsts.anything)?;
        self.push(Instruction::Back { count, chars: 0 }).map(drop)
    }

    /// For an item whose length varies. `None` for an atomic group, which has a direction.
    fn item_backwards(&mut self, item: &Expr, before: Guard) -> Option<()> {
        match *item {
            Expr::Set(set) => {
                self.peek(set, true, false)?;
                self.push(Instruction::Back { count: 1, chars: 1 }).map(drop)
            }
            Expr::Alt(ref branches) => {
                let (last, others) = branches.split_last()?;
                let mut exits = Vec::new();
                for branch in others {
                    let split = self.split(self.firsts.anything, self.firsts.anything)?;
                    self.backwards(branch.items(), before)?;
                    exits.push(self.push(Instruction::Jump { target: NONE })?);
                    self.land(split)?;
                }
                self.backwards(last.items(), before)?;
                exits.into_iter().try_for_each(|exit| self.land(exit))
            }
            Expr::Repeat { ref sub, min, max, .. } => self.repeat_backwards(sub, min, max, before),
            _ => None,
        }
    }

    fn repeat_backwards(
        &mut self,
        sub: &Expr,
        min: u32,
        max: Option<u32>,
        before: Guard,
    ) -> Option<()> {
        if !Self::is_fit_to_repeat(sub, max) {
            return None;
        }
        let either = self.firsts.after(sub, before).or(before);
        (0..min).try_for_each(|_| self.backwards(sub.items(), either))?;
        let optional = max.map(|max| max - min);
        if let (&Expr::Set(set), None | Some(1..)) = (sub, optional) {
            let members = self.firsts.members(set);
            self.push(Instruction::Limit { max: optional.map_or(Some(NONE), small)? })?;
            return self.extend_back(members.narrow, members.wide, before);
        }
        let (top, mut exits) = (self.here()?, Vec::new());
        for _ in 0..optional.unwrap_or(1) {
            exits.push(self.enter_or_leave(self.firsts.anything, self.firsts.anything, false)?);
            self.backwards(sub.items(), either)?;
        }
        if optional.is_none() {
            self.push(Instruction::Jump { target: top })?;
        }
        exits.into_iter().try_for_each(|exit| self.land(exit))
    }

    pub(super) fn extend_back(
        &mut self,
        bytes: ByteSet,
        wide: Option<ByteSet>,
        before: Guard,
    ) -> Option<()> {
        self.choices += 1;
        let (set, wide) = (self.out.set(bytes)?, self.out.set_or_none(wide)?);
        let (follow, stops) =
            (self.out.guard(before)?, self.out.set(bytes.complement().union(before.bytes))?);
        self.push(Instruction::ExtendBack { set, wide, follow, stops }).map(drop)
    }
}
