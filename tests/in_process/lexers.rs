//! Seeded random lexers, as code and as tables, against longest match by brute force.

use rexa_compiler::{
    Options,
    lexer::{self, Dialect, Role, Rule, Scanner},
    part::Label,
    syntax::{self, Mode},
};
use rexa_test_loader::verify;
use rexa_test_support::grammars::{self, Grammar};

fn agree_with_brute_force(bytes: bool) {
    let (mut hidden, mut coded) = (0, 0);
    for seed in crate::random::seeds(400) {
        let grammar = Grammar::random(&mut fastrand::Rng::with_seed(seed), bytes);
        let (plan, never_winning) = verify::lexer(grammar);
        hidden += never_winning;
        coded += usize::from(matches!(plan, Scanner::Code(_)));
    }
    assert!(hidden > 0 && coded > 0);
}

#[test]
fn str_lexers_agree_with_brute_force() {
    agree_with_brute_force(false);
}

#[test]
fn byte_lexers_agree_with_brute_force() {
    agree_with_brute_force(true);
}

/// Hosts for keywords, and rules that get in their way.
const BESIDE_KEYWORDS: &[&str] = &[
    r"\w+",
    "[a-zA-Z_]+",
    "[a-z]+",
    r"\b[a-zA-Z]+",
    "[aAkK][a-zA-Z_]*",
    "[sS]+",
    ".",
    "[a-z]+é",
    "a.*?k",
    r"\s+",
];

/// From 10 to 130 keywords, which overlap and hide one another, and a few other rules.
fn keyword_grammar(rng: &mut fastrand::Rng, bytes: bool) -> Grammar {
    let forms =
        ["@", "@", "(?i)@", "(?i-u)@", r"\b@\b", r"(?i)@(?-u:\b)", "@(?:a|ks)", "_@", "(?i)@s?"];
    let forms = [(); 3].map(|()| rng.choice(forms).unwrap());
    let mut texts = Vec::from_iter((0..rng.usize(10..130)).map(|_| {
        let length = if rng.u8(..20) == 0 { rng.usize(15..19) } else { rng.usize(2..7) };
        let word = String::from_iter(
            (0..length)
                .map(|_| rng.choice("aabkssK".as_bytes()).map(|&byte| byte as char).unwrap()),
        );
        rng.choice(forms).unwrap().replace('@', &word)
    }));
    texts.extend(
        [r"[a-zA-Z_][a-zA-Z0-9_]*", r"[\pL_]+"].get(rng.usize(..3)).map(|&host| host.into()),
    );
    for _ in 0..rng.usize(..3) {
        let place = if rng.u8(..4) == 0 { rng.usize(..texts.len()) } else { texts.len() };
        texts.insert(place, (*rng.choice(BESIDE_KEYWORDS).unwrap()).into());
    }
    let role =
        |text: &str| if text == r"\s+" { grammars::Role::Skip } else { grammars::Role::Regex };
    let rules = texts.into_iter().map(|text| grammars::Rule { role: role(&text), text }).collect();
    let mut grammar = Grammar::with_random_sources(rng, rules, bytes);
    let words = Vec::from_iter(
        grammar
            .rules
            .iter()
            .map(|rule| rule.text.replace(r"\b", "").replace("(?i)", "").replace("(?i-u)", "")),
    );
    grammar.sources.extend((0..4).map(|_| {
        let word = rng.choice(&words).unwrap();
        let near = [
            word.clone(),
            word.to_uppercase(),
            word.replace('s', "ſ"),
            word.replacen('k', "\u{212A}", 1),
            format!("é{word}"),
            format!("{word}é"),
            format!("1{word}"),
            word.clone(),
        ];
        near.join(" ").into_bytes()
    }));
    grammar
}

#[test]
fn keywords_agree_with_brute_force_in_the_dfa_and_in_a_table_of_their_own() {
    let (mut in_dfa, mut in_table) = (0, 0);
    for seed in crate::random::seeds(40) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        match verify::lexer(keyword_grammar(rng, seed % 2 == 1)).0 {
            Scanner::WithKeywords(..) => in_table += 1,
            _ => in_dfa += 1,
        }
    }
    assert!(in_dfa > 0 && in_table > 0);
}

/// The index of the rule at fault, and the first line of the error.
fn refusal(patterns: &[&str]) -> Option<(usize, String)> {
    let rule = |(index, &pattern): (usize, &&str)| Rule {
        name: format!("rule {index}"),
        pattern: syntax::parse(pattern, Mode::Str).unwrap(),
        priority: 0,
        label: index as Label,
        role: Role::Regex,
    };
    let rules = Vec::from_iter(patterns.iter().enumerate().map(rule));
    let fault = lexer::compile(&rules, Dialect::Lex, Options::default()).err()?.remove(0);
    Some((fault.index, fault.error.to_string().lines().next()?.into()))
}

#[test]
fn a_rule_that_can_never_win_is_shown_what_hides_it() {
    for (patterns, index, why) in [
        (&["[a-z]+", "if"][..], 1, r#": rule 0 (`[a-z]+`) hides it, as on "if""#),
        (&["a", "b", "[ab]"], 2, r#": rule 0 (`a`) hides it, as on "a""#),
        (&["a", r"\Ba"], 1, r#": rule 0 (`a`) hides it, as on "a""#),
        (&[r"a\B", r"a\w"], 0, r#": where it matches "a", rule 1 (`a\w`) matches more"#),
        (&["a", "a+?"], 1, r#": rule 0 (`a`) hides it, as on "a""#),
        (&["a", "b^c"], 1, ", because it matches nothing"),
    ] {
        assert_eq!(refusal(patterns), Some((index, format!("this rule can never win{why}"))));
    }
}

#[test]
fn a_rule_that_wins_only_sometimes_is_accepted() {
    for patterns in [["if", "[a-z]+"], [r"a\b", "a"], ["^a", "a"], [r"a\B", "ab"], ["a", "a+"]] {
        assert_eq!(refusal(&patterns), None, "{patterns:?}");
    }
}

#[test]
fn a_dfa_that_does_not_fit_is_blamed_on_one_rule() {
    let (index, message) = refusal(&["x", "y", "[ab]*a[ab]{20}", "z", "[0-9]+"]).unwrap();
    assert_eq!(index, 2);
    assert!(message.contains("does not fit"), "{message}");
}
