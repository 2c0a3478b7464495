//! Look-ahead past the end of a match, in lexers and streams, against a plain backtracker.

use crate::{
    iteration::{assert_linear, impatient},
    random::seeds,
};
use fastrand::Rng;
use rexa::Status;
use rexa_compiler::{
    Fault, Options,
    lexer::{self, Dialect, LexerPlan, Role, Rule},
    stream,
    syntax::{self, Mode, Pattern},
};
use rexa_runtime::parts;
use rexa_test_loader::{load, oracle::CONFIGURATIONS, units_read, verify::parse_tree};
use rexa_test_support::look_around::{self, Greed, Tree};

fn haystacks(rng: &mut Rng) -> Vec<String> {
    (0..12).map(|_| look_around::haystack(rng)).collect()
}

fn is_unbounded(tree: &Tree) -> bool {
    tree.any(&|part| matches!(part, Tree::Repeat { max: None, .. }))
}

#[test]
fn streams_give_the_first_end_and_never_change_their_answer() {
    let mut built = 0;
    for seed in seeds(2000) {
        let rng = &mut Rng::with_seed(seed / 2);
        let tree = match seed % 2 {
            0 => look_around::random(rng),
            _ => look_around::with_trailing_context(rng, true),
        };
        if tree.is_nullable() {
            continue;
        }
        let options = CONFIGURATIONS[seed as usize / 2 % 2 * 2];
        let mut stream = match stream::compile_parsed(&parse_tree(&tree, Mode::Bytes), options) {
            Ok(feed) => parts::new_stream(load(&feed)),
            Err(error) => {
                assert!(is_unbounded(&tree) && error.to_string().contains("look"), "{error}");
                continue;
            }
        };
        built += 1;
        for text in haystacks(rng) {
            let starts = (0..text.len()).filter(|&start| text.is_char_boundary(start));
            let end = starts.flat_map(|start| tree.ends(&text, start)).min();
            let expected = end.map_or(Status::Failed, |end| Status::Matched { end: end as u64 });
            stream.reset();
            for byte in text.bytes() {
                let status = stream.feed(&[byte]);
                assert!(
                    status == Status::Pending || status == expected,
                    "{tree} on {text:?}: {status:?}, not {expected:?}"
                );
            }
            assert_eq!(stream.finish(), expected, "{tree} on {text:?}");
        }
    }
    assert!(built > seeds(2000).count() / 2, "only {built} streams were built");
}

#[test]
fn streams_answer_with_the_byte_that_settles_them() {
    let far = |gap: usize| format!("é{};", "😀".repeat(gap));
    for (pattern, input, end) in [
        (r"\w+(?=\s{0,8}\()", "f жж\u{2003} (", 6),
        (r"OK(?=.{0,4}\n)", "OK 12345 OK中é\n", 11),
        (r"\w(?=.{0,8};)", "a-é中😀-ж--😀;", 4),
        (r"\d+(?!\s{0,4}px)", "1 px ٣\u{2003}pt", 7),
        (r"\w(?!.{0,3};)", "a;é中😀--", 4),
        ("a(?=bc)|a(?!bc)", "a", 1),
        // No state is spent on what follows the first match.
        ("(?-u)a.{0,30}(?!xy)", "axy", 2),
        // The stream keeps the widths of 16 characters, and counts bytes for a longer look-ahead.
        (r"^\w(?=.{15};)", &far(15), 2),
        (r"^\w(?=.{16};)", &far(16), 2),
    ] {
        let mut stream = rexa_test_loader::stream(pattern, Options::default()).unwrap();
        let (before, last) = input.as_bytes().split_at(input.len() - 1);
        assert_eq!(stream.feed(before), Status::Pending, "{pattern}");
        assert_eq!(stream.feed(last), Status::Matched { end }, "{pattern}");
    }
}

fn compile(patterns: Vec<Pattern>, options: Options) -> Result<LexerPlan, Vec<Fault>> {
    let rule = |(label, pattern)| Rule {
        name: "a rule".into(),
        pattern,
        role: Role::Regex,
        priority: 0,
        label,
    };
    lexer::compile(&Vec::from_iter((0..).zip(patterns).map(rule)), Dialect::Lex, options)
}

fn lexer(patterns: &[&str]) -> Result<LexerPlan, Vec<Fault>> {
    let parse = |pattern: &&str| syntax::parse(pattern, Mode::Str).unwrap();
    compile(patterns.iter().map(parse).collect(), Options::default())
}

/// The rule that wins at `start`, and its end. A lazy rule has only its preferred match.
fn token(trees: &[Tree], text: &str, start: usize) -> Option<(usize, usize)> {
    let ends = trees.iter().enumerate().rev().filter_map(|(index, tree)| {
        let ends = tree.ends(text, start);
        Some((index, *if is_lazy(tree) { ends.first() } else { ends.iter().max() }?))
    });
    ends.max_by_key(|&(_, end)| end)
}

fn is_lazy(tree: &Tree) -> bool {
    tree.any(&|part| matches!(part, Tree::Repeat { greed: Greed::Lazy, .. }))
}

/// A rule of any shape with no lazy repetition, or one with trailing context that may start with one.
fn random_rule(rng: &mut Rng, has_trailing_context: bool) -> Tree {
    let tree = loop {
        let tree = match has_trailing_context {
            true => look_around::with_trailing_context(rng, false),
            false => look_around::random(rng),
        };
        if !tree.is_nullable() && !is_lazy(&tree) {
            break tree;
        }
    };
    if !has_trailing_context || rng.u8(..5) > 0 {
        return tree;
    }
    let sub = Box::new(look_around::LEAVES[rng.usize(..16)].clone());
    Tree::Sequence(vec![Tree::Repeat { sub, min: 0, max: None, greed: Greed::Lazy }, tree])
}

/// The lexer of those of `trees` that can win. No other refusal is excused.
fn lexer_of_winners(trees: &mut Vec<Tree>, haystacks: &[String], options: Options) -> LexerPlan {
    loop {
        let patterns = trees.iter().map(|tree| parse_tree(tree, Mode::Str));
        let faults = match compile(patterns.collect(), options) {
            Ok(plan) => return plan,
            Err(faults) => faults,
        };
        let (index, message) = (faults[0].index, faults[0].error.to_string());
        assert!(message.contains("can never win"), "{message}");
        for (text, start) in places(haystacks) {
            let (winner, tree) = (token(trees, text, start), &trees[index]);
            assert!(winner.is_none_or(|it| it.0 != index), "{tree}: {message}");
            let is_true = !message.contains("matches nothing") || tree.ends(text, start).is_empty();
            assert!(is_true, "{tree}: {message}");
        }
        trees.remove(index);
    }
}

fn places(haystacks: &[String]) -> impl Iterator<Item = (&String, usize)> {
    haystacks.iter().flat_map(|text| text.char_indices().map(move |(start, _)| (text, start)))
}

#[test]
fn lexers_take_the_longest_token_without_its_look_around() {
    let (mut built, mut far) = (0, 0);
    for seed in seeds(2000) {
        let rng = &mut Rng::with_seed(seed);
        let mut trees = Vec::from_iter((0..3).map(|_| random_rule(rng, seed % 4 >= 2)));
        let haystacks = haystacks(rng);
        let plan = lexer_of_winners(&mut trees, &haystacks, CONFIGURATIONS[seed as usize % 2 * 2]);
        built += trees.len();
        far += usize::from(
            matches!(&plan.scanner, lexer::Scanner::Table(part) if part.name == "LookAroundLexer"),
        );
        let rules = Vec::from_iter(trees.iter().map(Tree::to_string));
        let scan = rexa_test_loader::scanner(&plan.scanner);
        for (text, start) in places(&haystacks) {
            let found =
                Some(scan(text.as_bytes(), start)).filter(|found| found.label != parts::NO_TOKEN);
            assert_eq!(
                found.map(|found| (found.label, found.end)),
                token(&trees, text, start),
                "{rules:?} on {text:?} at {start}"
            );
        }
        let [quick, remembering] =
            [false, true].map(|is_starved| rexa_test_loader::tokens(&plan, is_starved));
        for text in haystacks.iter().map(|text| text.repeat(3)) {
            assert_eq!(
                remembering(text.as_bytes(), false),
                quick(text.as_bytes(), false),
                "{rules:?} on {text:?}"
            );
        }
    }
    let count = seeds(2000).count();
    assert!(
        built > count && far > count / 2,
        "{built} rules were built, and {far} lexers look far"
    );
}

/// Lexes `unit` many times over and then `end`, which must take linear time and give what it does with no memo.
fn assert_lexes_in_linear_time(rules: &str, plan: &LexerPlan, unit: &str, end: &str) {
    let quick = rexa_test_loader::tokens(&LexerPlan { linear: None, ..plan.clone() }, false);
    let plan = LexerPlan { linear: plan.linear.as_ref().map(impatient), ..plan.clone() };
    let tokens = rexa_test_loader::tokens(&plan, false);
    let context = format!("{rules} on {unit:?} and {end:?}");
    let source = |count: usize| (unit.repeat(count) + end).into_bytes();
    assert_eq!(tokens(&source(60), false), quick(&source(60), false), "{context}");
    assert_linear(&context, |count| {
        let before = units_read();
        tokens(&source(count), false);
        units_read() - before
    });
}

#[test]
fn lexers_are_linear_whether_the_look_ahead_holds_or_fails() {
    for (rules, unit) in [
        (&[r"\w(?=.*;)"][..], "ж"),
        (&[r"\w(?!.*;)", r"\w"], "a"),
        (&[r"\w+(?=.*;)", r"\w+", " "], "ab "),
        (&[r"\w(?=.*;)", r"\w(?=.*,)", r"\w\w(?=.*!)", r"\w"], "a"),
        (&[r"a(?=(?:...)*;)", r"\w(?=\w\w)", "."], "ab"),
        (&[r"(?<=a)b(?=.*;)", r"\w(?!.*,)", "."], "ab"),
    ] {
        let plan = lexer(rules).unwrap();
        for end in ["", ";", ",", ",;", "\n;"] {
            assert_lexes_in_linear_time(&format!("{rules:?}"), &plan, unit, end);
        }
    }
}

/// This checks the proofs too: a lexer that is wrongly proven has nothing to fall back on.
#[test]
fn random_lexers_read_in_proportion_to_the_source() {
    for seed in seeds(500) {
        let rng = &mut Rng::with_seed(seed);
        let mut trees = Vec::from_iter((0..3).map(|_| random_rule(rng, true)));
        let plan = lexer_of_winners(&mut trees, &[], CONFIGURATIONS[2]);
        let rules = format!("{:?}", Vec::from_iter(trees.iter().map(Tree::to_string)));
        for _ in 0..3 {
            let letter = |_| rng.choice(look_around::LETTERS).unwrap();
            let unit = String::from_iter((0..1 + seed % 3).map(letter));
            assert_lexes_in_linear_time(&rules, &plan, &unit, &look_around::haystack(rng));
        }
    }
}

#[test]
fn a_look_ahead_that_no_later_token_repeats_needs_no_memo() {
    assert_eq!(lexer(&[r"\w+(?=\s*\()", r"\w+", r"\s+", r"\("]).unwrap().linear, None);
    assert_eq!(lexer(&[r"\w+(?=\w\w)"]).unwrap().linear, None);
}

#[test]
fn many_tokens_may_wait_at_once() {
    let (run, gap) = ("a".repeat(700), "é".repeat(30));
    for (rule, source, end) in [
        ("a+(?=a{500}b)", format!("{run}b"), 200),
        (r"\w+(?=.{40};)", format!("{run}{gap};"), 690),
        (r"\w+(?!.{0,40};)", format!("{run}-;"), 660),
        (r"\w+(?=.{0,500};)", format!("{run}-{gap};"), 700),
        (r"a(?=.*;)|a+(?=(?:aaa)*b)", format!("{run}-;"), 1),
    ] {
        let scan = rexa_test_loader::scanner(&lexer(&[rule]).unwrap().scanner);
        assert_eq!(scan(source.as_bytes(), 0).end, end, "{rule}");
    }
}

/// The text that an error's carets point at.
fn blamed(message: &str) -> String {
    let lines = Vec::from_iter(message.lines());
    let pairs = lines[1].chars().zip(lines[2].chars());
    pairs.filter(|&(_, mark)| mark == '^').map(|(c, _)| c).collect()
}

/// Each row ends with what its help advises.
#[test]
fn a_refused_stream_points_at_the_cause() {
    let options = Options { max_states: Some(300), ..Options::default() };
    for (pattern, culprit, rewrites) in [
        (r"\w+(?=\s*\()", r"(?=\s*\()", &[r"\w+(?=\s{0,8}\()", r"\w+\s*\("][..]),
        (r"(?<=#.*)a(?=\s*b)", r"(?=\s*b)", &[r"(?<=#.*)a(?=\s{0,8}b)"]),
        (r"(?=\w*1)\w+;(?!.*z)", r"(?!.*z)", &[r"(?=\w*1)\w+;(?!.{0,8}z)"]),
        (r"(?>a.*b|a)", r"(?>a.*b|a)", &["(?>a.{0,4}b|a)"]),
        (r"x{90}|a(?=.{0,14}b)", ".{0,14}", &["x{90}|a(?=.{0,4}b)", "x{90}|a(?=[^a]{0,14}b)"]),
        (r"a[ab]{12}c(?=x{20})", "[ab]{12}", &["a[ab]{3}c(?=x{20})", "a[bc]{12}c(?=x{20})"]),
    ] {
        let message = stream::compile(pattern, Mode::Bytes, options).unwrap_err().to_string();
        assert_eq!(blamed(&message), culprit, "{message}");
        for rewrite in rewrites {
            stream::compile(rewrite, Mode::Bytes, options).unwrap_or_else(|it| panic!("{it}"));
        }
        rexa_test_loader::bytes_regex(pattern, Options::default()).unwrap();
    }
    let refused = |max_states| {
        let options = Options { max_states, ..Options::default() };
        stream::compile("a(?=.{0,9}b)", Mode::Bytes, options).is_err()
    };
    assert!(refused(Some(300)) && !refused(Some(3000)));
}

#[test]
fn a_refused_lexer_points_at_the_cause() {
    let compile = |rule: &str, max_states| {
        let rules =
            [r"\d+(?=\s*px)", rule, r"[A-Z]\w*"].map(|it| syntax::parse(it, Mode::Str).unwrap());
        compile(rules.into(), Options { max_states: Some(max_states), ..Options::default() })
    };
    for (rule, culprit, rewrites) in [
        (r"x{90}|[a-z]+(?=.{40};)", ".{40}", [r"[a-z]+(?=.{8};)", r"[a-z]+(?=\s{40};)"]),
        (r"[ab]*a[ab]{9}(?=x{20})", "[ab]{9}", ["[ab]*a[ab]{3}(?=x{20})", "[ab]+(?=x{20})"]),
    ] {
        let [Fault { index, error }] = &compile(rule, 300).expect_err(rule)[..] else { panic!() };
        assert_eq!((*index, &*blamed(&error.to_string())), (1, culprit), "{error}");
        assert!(rewrites.iter().all(|rewrite| compile(rewrite, 300).is_ok()), "{rule}");
        assert!(compile(rule, 20_000).is_ok(), "{rule}");
    }
    let message = lexer(&["a+(?=a{1100}b)"]).unwrap_err()[0].error.to_string();
    assert!(message.contains("over 1024") && blamed(&message) == "a{1100}", "{message}");
}

#[test]
fn a_hidden_rule_is_shown_with_an_input_that_meets_its_look_ahead() {
    for (rules, expected) in [
        (&["[a-z]+", r"f(?=\s*\()"][..], r#"(`[a-z]+`) hides it, as on "f(""#),
        (&["a(?=bc)", "a(?!bc)", "a"], r#"(`a(?!bc)`) hides it, as on "a""#),
        (&["ab", "a(?=bc)"], r#"where it matches "abc", a rule (`ab`) matches more"#),
        (&["a(?=bc)(?!b)"], "it matches nothing"),
    ] {
        let message = lexer(rules).unwrap_err()[0].error.to_string();
        assert!(message.contains(expected), "{message}");
    }
}
