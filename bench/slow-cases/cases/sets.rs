//! Draws sets of 5 to 300 patterns.

use super::{Case, Family, Method, Texts, by_example, mutation, pick, texts::Excerpt};
use fastrand::Rng;

const FEWEST: f64 = 5.0;
const MOST: f64 = 300.0;

const METHODS: [Method; 5] = [
    Method::SetIsMatch,
    Method::SetIsMatch,
    Method::SetMatches,
    Method::SetMatches,
    Method::SetMatchesWhole,
];

/// What a keyword may stand in.
const TEMPLATES: [&str; 7] =
    ["{}", "(?i){}", r"\b{}\b", "{}[=:][a-z0-9]{32}", r"(?i){}\s*[=:]\s*\S+", r"^{}\b", r"{}.*\d+"];

pub(super) fn case(rng: &mut Rng, texts: &Texts) -> Option<Case> {
    // As many have 5 to 10 patterns as have 150 to 300.
    let count = (FEWEST * (MOST / FEWEST).powf(rng.f64())).round() as usize;
    let (origin, members, own) = match rng.u8(..4) {
        0 => {
            let own = texts.excerpt(rng);
            ("by example", several(count, || by_example_of(rng, &own))?, own)
        }
        1 => {
            let (own, template) = (texts.excerpt(rng), *pick(rng, &TEMPLATES));
            let vocabulary = if rng.bool() { texts.excerpt(rng).lines } else { own.lines.clone() };
            (
                "keywords",
                several(count, || Some(template.replacen("{}", &word(rng, &vocabulary)?, 1)))?,
                own,
            )
        }
        kind => {
            let (rules, own) = texts.production_rules(rng, count);
            let changed = |rule: &str| {
                if kind == 2 { Some(rule.to_owned()) } else { mutation::mutated(rng, rule) }
            };
            let members = rules.into_iter().filter_map(changed).filter(|it| is_valid(it)).collect();
            (if kind == 2 { "production" } else { "mutated" }, members, own)
        }
    };
    let is_foreign = rng.u8(..4) == 0;
    let Excerpt { source, lines } = if is_foreign { texts.excerpt(rng) } else { own };
    let (pattern, method) =
        (format!("{} patterns like {}", members.len(), members.first()?), *pick(rng, &METHODS));
    (members.len() >= FEWEST as usize).then_some(Case {
        family: Family::Sets,
        pattern,
        members,
        groups: 1,
        method,
        origin,
        source,
        is_foreign,
        lines,
    })
}

fn by_example_of(rng: &mut Rng, text: &Excerpt) -> Option<String> {
    let example = pick(rng, &text.lines);
    by_example::pattern(rng, example, &text.lines)
}

fn word(rng: &mut Rng, lines: &[String]) -> Option<String> {
    let line = pick(rng, lines);
    let mut tokens = by_example::tokens(rng, line);
    tokens.retain(|(kind, word)| *kind == by_example::Kind::Word && word.len() >= 3);
    rng.choice(tokens).map(|(_, word)| word)
}

/// `count` different patterns. `None` if `draw` seldom gives a new one.
fn several(count: usize, mut draw: impl FnMut() -> Option<String>) -> Option<Vec<String>> {
    let mut all = Vec::new();
    for pattern in (0..10 * count).filter_map(|_| draw()) {
        if all.len() < count && !all.contains(&pattern) && is_valid(&pattern) {
            all.push(pattern);
        }
    }
    (all.len() == count).then_some(all)
}

fn is_valid(pattern: &str) -> bool {
    regex_syntax::parse(pattern).is_ok()
}
