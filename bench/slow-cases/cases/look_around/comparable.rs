//! Which patterns fancy-regex can be the peer for. None of this asks rexa, so a seed gives the same
//! cases whatever rexa takes.

use crate::cases::{Case, Method};
use fancy_regex::{Expr, LookAround, Regex};

/// The number of groups, group 0 included, and whether any has a name. `None` if the pattern has no
/// look-around or atomic group, or if engines differ on what it means.
pub(in crate::cases) fn groups(pattern: &str) -> Option<(usize, bool)> {
    let tree = Expr::parse_tree(pattern).ok()?;
    let is_fancy = |expr: &Expr| matches!(expr, Expr::LookAround(..) | Expr::AtomicGroup(_));
    let (expr, has_names) = (&tree.expr, !tree.named_groups.is_empty());
    (expr.has_descendant_or_self(is_fancy) && !expr.has_descendant_or_self(is_disputed))
        .then(|| (1 + group_count(expr), has_names))
}

/// Whether fancy-regex takes the pattern, and stays within its limits on the case's text.
#[allow(dead_code, reason = "only the build script asks")]
pub fn is_answered(case: &Case) -> bool {
    let Ok(regex) = Regex::new(&case.anchored_as_needed()) else { return false };
    let finds_all = |text: &str| regex.captures_iter(text).all(|found| found.is_ok());
    let text = case.lines.join("\n");
    match case.method {
        method if method.searches_whole_text() => finds_all(&text),
        Method::Split | Method::ReplaceAll => text.lines().all(finds_all),
        _ => text.lines().all(|line| regex.captures(line).is_ok()),
    }
}

/// A loop on what may be empty, or a group in a look-behind whose length varies.
fn is_disputed(expr: &Expr) -> bool {
    match expr {
        Expr::Repeat { child, hi: 2.., .. } => lengths(child).0 == 0,
        Expr::LookAround(sub, LookAround::LookBehind | LookAround::LookBehindNeg) => {
            let (shortest, longest) = lengths(sub);
            shortest != longest && group_count(sub) > 0
        }
        _ => false,
    }
}

fn group_count(expr: &Expr) -> usize {
    let inside: usize = expr.children_iter().map(group_count).sum();
    inside + usize::from(matches!(expr, Expr::Group(_)))
}

/// The least and the most characters that it matches. The largest number stands for no bound.
fn lengths(expr: &Expr) -> (usize, usize) {
    let parts = expr.children_iter().map(lengths);
    match expr {
        Expr::Any { .. } | Expr::Delegate { .. } => (1, 1),
        Expr::Literal { val, .. } => (val.chars().count(), val.chars().count()),
        Expr::LookAround(..) => (0, 0),
        Expr::Alt(_) => parts.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default(),
        Expr::Repeat { child, lo, hi, .. } => {
            let (shortest, longest) = lengths(child);
            (shortest.saturating_mul(*lo), longest.saturating_mul(*hi))
        }
        _ => parts.fold((0, 0), |a, b| (a.0.saturating_add(b.0), a.1.saturating_add(b.1))),
    }
}
