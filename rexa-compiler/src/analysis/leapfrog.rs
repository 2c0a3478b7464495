//! Picks the other literals that a prefilter leaps by, in case the text holds one of them less often than its own.

use super::{
    Literal, Scan,
    pivot::Pivot,
    required::{has_byte, required_bytes},
    scanner::Scanner,
};
use crate::{
    Target,
    byte_set::ByteSet,
    expr::{Expr, Sets},
    part::{Part, Value},
    sorted::Sort,
};
use rexa_contract::thresholds::{LEAP_CYCLES, MOST_REQUIRED_LITERALS};

impl Scan {
    /// The runtime's `Factor` for its factors' first bytes, with what its scan costs, if that is much less. It passes
    /// over text in another script, or of another kind. A scan for one of the bytes in `known` would be nothing new.
    fn coarser(&self, known: &[Literal], target: Target) -> Option<(f32, Part)> {
        let Pivot { factors, prefix, .. } = &self.pivot;
        let first = factors.iter().fold(ByteSet::EMPTY, |all, factor| all.union(factor[0]));
        let scanner =
            Scanner::for_class(Some(first).filter(|first| !first.is_empty() && !first.is_broad())?);
        let is_new = !matches!(scanner, Scanner::Byte(byte) if has_byte(known, byte));
        let cost = scanner.cost_without_hits(target);
        let is_quicker = 2.0 * cost <= self.scanner.cost_without_hits(target);
        (is_new && is_quicker).then(|| (cost, prefix.before(scanner.describe(), 1)))
    }

    /// Whether it looks for just that single byte, so that a leap by it would only repeat this scan.
    fn is_only_for(&self, literal: &Literal) -> bool {
        let [factor] = &self.pivot.factors[..] else { return false };
        let is_byte = |byte: u8| factor[..] == [ByteSet::only(byte)];
        self.place() == Some(literal.place) && literal.byte.is_some_and(is_byte)
    }

    /// The runtime's `Leapfrog`, if the text may hold something else less often than this scan's factors.
    pub(crate) fn leapfrog(
        &self,
        expr: &Expr,
        sets: &Sets,
        required: &[Literal],
        target: Target,
    ) -> Option<Part> {
        let bytes = required_bytes(expr, sets);
        // A lone literal's scan may be quicker than this one, which takes in more of the pattern.
        let is_covered = |literal: &Literal| {
            literal.goes_with(self.place(), expr, sets)
                && (self.scanner.is_masked() || !literal.scanner.is_masked())
        };
        let is_known = |literal: &Literal| literal.byte.is_some_and(|byte| has_byte(&bytes, byte));
        let mut literals =
            Vec::from_iter(required.iter().filter(|it| !is_covered(it) && !is_known(it)));
        // The first leaves the least doubt about a match's start, however common it is.
        let first = literals.iter().map(|it| it.place).min();
        literals.order_by_key(|it| Some(it.place) != first);
        literals.truncate(MOST_REQUIRED_LITERALS);
        let priced =
            |literal: &Literal| (literal.scanner.cost_without_hits(target), literal.for_leaps());
        let other_bytes = bytes.iter().filter(|byte| !self.is_only_for(byte));
        let mut factors = Vec::from_iter(other_bytes.chain(literals).map(priced));
        factors.extend(self.coarser(&bytes, target));
        factors.order_by(|a, b| a.0.total_cmp(&b.0));
        let own_cost = self.scanner.cost_without_hits(target);
        let part = Part::new("Leapfrog")
            .with("factors", Value::slice(factors.iter().map(|(_, factor)| factor)))
            .with("quick", factors.partition_point(|&(cost, _)| cost < own_cost))
            .with("price", (LEAP_CYCLES / own_cost) as usize);
        (!factors.is_empty()).then_some(part)
    }
}
