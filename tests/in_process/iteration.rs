//! Iteration and lexing read no text again without bound. These count the bytes read, and take no time into account.

use crate::random::seeds;
use rexa_compiler::{
    Engine, Options, compile, compile_parsed,
    lexer::{self, Dialect, Role, Rule},
    part::{Part, Value},
    plan::{Iteration, Plan},
    syntax::{self, Mode},
};
use rexa_runtime::parts;
use rexa_test_loader::{load, oracle::CONFIGURATIONS, replaced, verify::parse_tree};
use rexa_test_support::{
    haystacks::Sampler,
    look_around::{self, Tree},
    patterns,
};

/// A pattern, and what is repeated to make each of its searches read to the end of the haystack, or back to its start.
const QUADRATIC: [(&str, &str, &str); 16] = [
    ("(?:ab)+c|a", "ab", ""),
    (".*[^A-Z]|[A-Z]", "A", ""),
    (r"\w+x|\w", "ж", ""),
    ("<!--.*?-->|<", "<!--", ""),
    ("(a)(?:(b*a)*c)?", "ab", ""),
    ("(?:a{7})+b|", "a", ""),
    ("x.{21}(?:xy)*z|x", "xy", ""),
    ("a(?=.*z)", "a", "z"),
    ("a(?!.*z)|(?>b.*z|b)", "ab", ""),
    ("(?<=#.*)a|b", "ab", ""),
    ("(?=.*a.{20};)a", "a", ";"),
    ("(?=(?:.{7})*;)a", "a", ";;;;;;;"),
    ("(?=.(?=.*;))a", "a", ";"),
    ("a(?:a(?=.*;)b)?", "a", ";"),
    ("(?=.*(?<!ab)c)a", "a", "c"),
    ("(?<=^(?:(?=.*;)a)*)a", "a", ";"),
];

fn iteration(pattern: &str, options: Options) -> Iteration {
    compile(pattern, Mode::Str, options).unwrap().iteration
}

#[test]
fn patterns_that_never_read_again_are_proven_and_carry_nothing() {
    for pattern in [
        r"\w+",
        "a{3,90}b",
        r"\w+@\w+\.com",
        r#""[^"]*""#,
        r"\w+(?:\s*=\s*\w+)?",
        "^a.*b|^a",
        r"(?<=\$)[0-9]+",
    ] {
        for options in [Options::default(), Options { engine: Engine::Nfa, ..Options::default() }] {
            assert_eq!(iteration(pattern, options), Iteration::Proven, "{pattern}");
        }
    }
    for (pattern, ..) in QUADRATIC {
        assert!(
            matches!(
                iteration(pattern, Options::default()),
                Iteration::Remembers { holds_all: true, .. }
            ),
            "{pattern}"
        );
    }
    assert!(matches!(
        iteration("(?:a{600})+b|a", Options::default()),
        Iteration::Remembers { holds_all: false, .. }
    ));
}

/// How many units `work` reads with `plan`.
fn units_read(plan: &Part, work: impl FnOnce(rexa::Regex)) -> usize {
    let regex = parts::str_regex(rexa_test_loader::metered(load(plan)));
    let before = rexa_test_loader::units_read();
    work(regex);
    rexa_test_loader::units_read() - before
}

/// With less patience, so that a short haystack outlasts it.
pub fn impatient(plan: &Part) -> Part {
    replaced(plan, &|part| {
        (part.name == "Patience").then(|| {
            Part::new("Patience").with("short", 16_usize).with("per_byte", Value::Number(2))
        })
    })
}

/// The cost may jump once, where an engine's stack runs out and it hands over. A quadratic one goes on jumping.
pub fn assert_linear(context: &str, cost: impl Fn(usize) -> usize) {
    let is_linear = |short, long| long <= 5 * short + 600;
    let (short, long) = (cost(150), cost(600));
    assert!(
        is_linear(short, long) || is_linear(long, cost(2400)),
        "{context}: {short} units, and {long} for four times the text"
    );
}

#[test]
fn iterators_read_in_proportion_to_the_haystack() {
    for (pattern, unit, end) in QUADRATIC {
        let plain = rexa_test_loader::regex(pattern, CONFIGURATIONS[6]).unwrap();
        let oracle = fancy_regex::Regex::new(pattern);
        let plan = compile(pattern, Mode::Str, CONFIGURATIONS[2]).unwrap();
        let forgetful = Plan { iteration: Iteration::Proven, ..plan }.describe();
        let cost = |count| {
            units_read(&forgetful, |regex| _ = regex.find_iter(&(unit.repeat(count) + end)).count())
        };
        assert!(cost(400) > 10 * cost(100), "{pattern} is linear with no memo");
        for options in CONFIGURATIONS {
            let Ok(plan) =
                compile(pattern, Mode::Str, options).map(|plan| impatient(&plan.describe()))
            else {
                continue;
            };
            assert_linear(&format!("{pattern}, {options:?}"), |count| {
                let text = unit.repeat(count) + end;
                let expected = match &oracle {
                    Ok(oracle) => {
                        Vec::from_iter(oracle.find_iter(&text).map(|found| found.unwrap().range()))
                    }
                    // It refuses look-around in a look-behind whose length varies.
                    Err(_) => Vec::from_iter(
                        (0..count).filter_map(|at| Some(plain.find_at(&text, at)?.range())),
                    ),
                };
                units_read(&plan, |regex| {
                    assert!(
                        regex.find_iter(&text).map(|found| found.range()).eq(expected.clone()),
                        "{pattern}"
                    );
                    assert!(
                        regex
                            .captures_iter(&text)
                            .map(|groups| groups.get_match().range())
                            .eq(expected),
                        "{pattern}"
                    );
                })
            });
        }
    }
}

/// Every method that iterates, on ever more of `unit`. A pattern that is wrongly proven has nothing to fall back on.
fn assert_iteration_is_linear(plan: &Plan, unit: &str, end: &str, with_groups: bool) {
    if matches!(plan.iteration, Iteration::Remembers { holds_all: false, .. }) {
        return;
    }
    let methods: [fn(rexa::Regex, &str); 4] = [
        |regex, text| _ = regex.find_iter(text).count(),
        |regex, text| _ = regex.split(text).count(),
        |regex, text| _ = regex.captures_iter(text).count(),
        |regex, text| _ = regex.replace_all(text, "$1"),
    ];
    let described = impatient(&plan.describe());
    for (index, method) in methods.into_iter().enumerate().take(if with_groups { 4 } else { 2 }) {
        assert_linear(
            &format!("method {index} of {:?} on {unit:?}, then {end:?}", plan.pattern),
            |count| units_read(&described, |regex| method(regex, &(unit.repeat(count) + end))),
        );
    }
}

#[test]
fn random_patterns_read_in_proportion_to_the_haystack() {
    for seed in seeds(1500) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let pattern = format!("(?:{}(?x)\n)|(?s:.)", patterns::random(rng, false));
        let sample = String::from_utf8(Sampler::new(&pattern, false).haystack(rng)).unwrap();
        let unit = String::from_iter(sample.chars().skip(rng.usize(..2)).take(rng.usize(1..4)));
        let plan =
            compile(&pattern, Mode::Str, CONFIGURATIONS[[0, 2, 6][seed as usize % 3]]).unwrap();
        assert_iteration_is_linear(&plan, &unit, "", true);
    }
}

#[test]
fn random_look_around_reads_in_proportion_to_the_haystack() {
    let has_loop = |tree: &Tree| tree.any(&|it| matches!(it, Tree::Repeat { max: None, .. }));
    let has_group = |tree: &Tree| tree.any(&|it| matches!(it, Tree::Group(_)));
    // Such a group is itself as long as the haystack, in each match.
    let captures_far =
        |tree: &Tree| matches!(tree, Tree::Around { sub, .. } if has_group(sub) && has_loop(sub));
    for seed in seeds(3000) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let tree = loop {
            let tree = look_around::random(rng);
            if tree.any(&|it| it.is_special() && has_loop(it)) {
                break Tree::Choice(vec![tree, Tree::Group(Box::new(look_around::A))]);
            }
        };
        let plan = compile_parsed(
            &parse_tree(&tree, Mode::Str),
            CONFIGURATIONS[[0, 2][seed as usize % 2]],
        )
        .unwrap();
        let unit =
            String::from_iter((0..rng.usize(1..4)).map(|_| look_around::LETTERS[rng.usize(..7)]));
        assert_iteration_is_linear(
            &plan,
            &unit,
            &look_around::haystack(rng),
            !tree.any(&captures_far),
        );
    }
}

#[test]
fn the_proof_covers_the_backtracker() {
    let plan = compile(r"(?=.*;)(\w+);|(\w+)", Mode::Str, Options::default()).unwrap();
    assert!(matches!(plan.iteration, Iteration::Remembers { holds_all: true, .. }));
    assert_iteration_is_linear(&plan, "ab ", "", true);
}

fn lexer(patterns: &[&str], skipped: usize) -> lexer::LexerPlan {
    let rule = |(index, pattern): (usize, &&str)| Rule {
        name: pattern.to_string(),
        pattern: syntax::parse(pattern, Mode::Str).unwrap(),
        role: if index < skipped { Role::Skip } else { Role::Regex },
        priority: 0,
        label: if index < skipped { lexer::SKIP } else { index as u16 },
    };
    let options = Options { optimize: rexa_compiler::Optimize::Size, ..Options::default() };
    lexer::compile(&Vec::from_iter(patterns.iter().enumerate().map(rule)), Dialect::Lex, options)
        .unwrap()
}

#[test]
fn lexers_read_in_proportion_to_the_source() {
    assert_eq!(lexer(&[" +", r"\w+", r#""[^"]*""#, "'[^']*'", "//.*", "/"], 1).linear, None);
    for (patterns, skipped, unit) in [
        (&[r"/\*(?s:.)*?\*/", "/", r"\*", " "][..], 0, "/* "),
        (&["(?:a{50})*b"], 0, "a"),
        (&[r"\w(?:\w*!)?"], 1, "ж"),
        (&[r#""(?:[^"\\]|\\.)*""#, r"\\"], 0, r#"\""#),
        (&["a+b(?!cd)", "a"], 0, "a"),
        (&["(?<=#.*)a", "a"], 0, "a"),
        // With so many states, the memo is a list.
        (&["a", "(?:a{7})+b", "x{500}"], 0, "a"),
    ] {
        let mut plan = lexer(patterns, skipped);
        let quick =
            rexa_test_loader::tokens(&lexer::LexerPlan { linear: None, ..plan.clone() }, false);
        plan.linear =
            Some(impatient(&plan.linear.unwrap_or_else(|| panic!("{patterns:?} is proven"))));
        let tokens = rexa_test_loader::tokens(&plan, false);
        // A state that is doomed for one start must stop no other, which does reach its end.
        for length in 200..208 {
            let source = unit.repeat(length) + "b!*/";
            assert_eq!(
                tokens(source.as_bytes(), false),
                quick(source.as_bytes(), false),
                "{patterns:?}"
            );
        }
        assert_linear(&format!("{patterns:?}"), |count| {
            let source = unit.repeat(2 * count).into_bytes();
            let (expected, before) = (quick(&source, false), rexa_test_loader::units_read());
            assert_eq!(tokens(&source, false), expected, "{patterns:?}");
            rexa_test_loader::units_read() - before
        });
    }
}
