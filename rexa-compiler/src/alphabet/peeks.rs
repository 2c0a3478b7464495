//! Gives the contexts that no assertion uses to look-around at one unit, such as `(?![0-9])`.
//!
//! Every engine then takes it as it takes `\b`. A context's name is only a number from here on, and
//! [`Alphabet::named_sides`] keeps what it meant.

use super::{Alphabet, Condition, Context, Sides};
use crate::expr::{Expr, SetId};

fn side(sides: &Sides, behind: bool) -> Context {
    if behind { sides.before } else { sides.after }
}

impl Alphabet {
    /// Makes the contexts on one side of a position tell `set` apart, if enough of them are spare.
    pub(crate) fn try_to_tell(&mut self, set: SetId, behind: bool) {
        let seen = self.membership_by_context(set, behind);
        let mut spare =
            Context::ALL.into_iter().filter(|&context| seen[context as usize] == [false; 2]);
        let moved: Option<Vec<Context>> = (Context::ALL.into_iter())
            .map(
                |context| {
                    if seen[context as usize] == [true; 2] { spare.next() } else { Some(context) }
                },
            )
            .collect();
        let Some(moved) = moved else { return };
        for &class in &self.members[set.0 as usize] {
            let sides = &mut self.sides[usize::from(class)];
            let context = if behind { &mut sides.before } else { &mut sides.after };
            *context = moved[*context as usize];
        }
    }

    /// By context: whether some class of it lies outside `set`, and whether some lies inside.
    fn membership_by_context(&self, set: SetId, behind: bool) -> [[bool; 2]; Context::COUNT] {
        let mut seen = [[false; 2]; Context::COUNT];
        seen[Context::Edge as usize][0] = true;
        for (sides, &is_member) in
            self.sides.iter().zip(&self.membership[set.0 as usize * self.class_count()..])
        {
            seen[side(sides, behind) as usize][usize::from(is_member)] = true;
        }
        seen
    }

    /// The condition that `expr` is, if it is look-around at one unit that contexts can tell.
    pub(crate) fn peek(&self, expr: &Expr) -> Option<Condition> {
        let (set, behind, negated) = expr.as_peek()?;
        let seen = self.membership_by_context(set, behind);
        let holds = Condition::from_fn(|before, after| {
            seen[if behind { before } else { after } as usize][1] != negated
        });
        let allowed = self.between_characters().unwrap_or(Condition::ALWAYS);
        (!seen.contains(&[true; 2])).then_some(Condition(holds.0 & allowed.0))
    }

    /// `named`, which speaks of the contexts by their names, for those of `sides`.
    pub(super) fn renamed(&self, named: Condition) -> Condition {
        if self.sides == self.named_sides {
            return named;
        }
        let [after, before] = [false, true].map(|behind| {
            let mut names = Context::ALL;
            for (sides, named) in self.sides.iter().zip(&self.named_sides) {
                names[side(sides, behind) as usize] = side(named, behind);
            }
            names
        });
        Condition::from_fn(|behind, ahead| {
            named.holds(before[behind as usize], after[ahead as usize])
        })
    }
}
