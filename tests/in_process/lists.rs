//! Seeded random lists against a loop over the regex crate, and what their iterators read.

use crate::{
    iteration::{assert_linear, impatient},
    random::seeds,
};
use fastrand::Rng;
use rexa::RegexList;
use rexa_compiler::{
    Options, list,
    part::{Part, Value},
    syntax::{self, Mode},
};
use rexa_runtime::parts::{
    Compact, CompiledList, ListRef, NodeLayout, Rule, Sifted, StrRegex, str_list,
};
use rexa_test_loader::{load, metered, oracle::CONFIGURATIONS, starved, units_read, verify};
use rexa_test_support::{haystacks::Sampler, lists::rule, look_around};

fn plan(patterns: &[impl AsRef<str>], options: Options) -> Part {
    let parse = |pattern: &str| syntax::parse(pattern, Mode::Str).unwrap();
    let parsed = Vec::from_iter(patterns.iter().map(|it| parse(it.as_ref())));
    list::compile(&Vec::from_iter(&parsed), false, options).unwrap()
}

fn agree_with_a_loop(bytes: bool) {
    for seed in seeds(150) {
        let rng = &mut Rng::with_seed(seed);
        let patterns = Vec::from_iter((0..[2, 5, 34][seed as usize % 3]).map(|_| rule(rng, bytes)));
        let mut haystacks =
            Vec::from_iter(patterns.iter().map(|it| Sampler::new(it, bytes).haystack(rng)));
        haystacks.extend([&b"\n"[..], b" ~ "].map(|joint| haystacks.join(joint)));
        let other = CONFIGURATIONS[[2, 6, 5, 7, 1][seed as usize % 5]];
        verify::list(
            &Vec::from_iter(patterns.iter().map(String::as_str)),
            bytes,
            &haystacks,
            &[CONFIGURATIONS[0], other],
        );
    }
}

#[test]
fn str_lists_agree_with_a_loop() {
    agree_with_a_loop(false);
}

#[test]
fn byte_lists_agree_with_a_loop() {
    agree_with_a_loop(true);
}

#[test]
fn lists_with_look_around_agree_with_the_backtracker() {
    for seed in seeds(200) {
        let rng = &mut Rng::with_seed(seed);
        let trees = [(); 3].map(|()| look_around::random(rng));
        let parsed = trees.each_ref().map(|tree| verify::parse_tree(tree, Mode::Str));
        let plan =
            list::compile(&parsed.each_ref(), false, CONFIGURATIONS[2 * (seed as usize % 2)])
                .unwrap();
        let alternation = look_around::Tree::Choice(trees.to_vec());
        for plan in starved(&plan).into_iter().chain([plan]) {
            let list = str_list(load(&plan));
            for text in (0..6).map(|_| look_around::haystack(rng)) {
                let matching = (0..3).filter(|&rule| trees[rule].find_at(&text, 0).is_some());
                assert!(list.matching(&text).eq(matching), "{alternation} on {text:?}");
                let found = Vec::from_iter(list.captures_iter(&text));
                let spans = found.iter().map(|(_, groups)| Some(groups.get_match().range()));
                assert!(
                    spans.eq(alternation.find_all(&text).iter().map(|it| it[0].clone())),
                    "{alternation} on {text:?}"
                );
                for (rule, groups) in found {
                    let start = groups.get_match().start();
                    let at_start = |tree: &look_around::Tree| {
                        tree.find_at(&text, start)
                            .filter(|it| it[0].as_ref().unwrap().start == start)
                    };
                    let first = (0..3).find_map(|rule| Some((rule, at_start(&trees[rule])?)));
                    let groups = groups.iter().map(|group| group.map(|it| it.range())).collect();
                    assert_eq!(Some((rule, groups)), first, "{alternation} on {text:?}");
                }
            }
        }
    }
}

/// How many rules the sieves name.
fn named(plan: &Part, haystack: &str) -> usize {
    let CompiledList { sieves, .. } = load::<ListRef<StrRegex>>(plan).compiled;
    Sifted::new(sieves, haystack.as_bytes(), 0).count()
}

#[test]
fn a_sieve_names_few_of_many_rules() {
    for (form, haystack) in [
        (r"(?i)\bkey{}[=:]([a-z0-9]{32})", "a KEY1234=0123456789abcdef0123456789abcdef"),
        (r"^\s+(\d+) item{}$", "  12 item1234"),
        (r"(?m)^\w+/{}\b", "a\nb/1234\n"),
    ] {
        let patterns =
            Vec::from_iter((1000..2100).map(|index| form.replacen("{}", &index.to_string(), 1)));
        let plan = plan(&patterns, Options::default());
        assert!((1..=3).contains(&named(&plan, haystack)), "{form}: {}", named(&plan, haystack));
        assert_eq!(named(&plan, "nothing of the kind"), 0, "{form}");
    }
}

#[test]
fn rules_past_the_first_sieve_keep_their_index() {
    let list = str_list(load(&plan(
        &Vec::from_iter((0..1100).map(|it| format!("<{it}>"))),
        Options::default(),
    )));
    assert!(list.matching("<1099><3><1024>").eq([3, 1024, 1099]));
    assert!(list.find_iter("<1099><3><1024>").map(|(rule, _)| rule).eq([1099, 3, 1024]));
}

#[test]
fn iterators_read_in_proportion_to_the_haystack() {
    let crowd = Vec::from_iter(('b'..='z').map(String::from));
    let letters = crowd.concat();
    let crowded =
        |rule| Vec::from_iter([rule, "bc"].into_iter().chain(crowd.iter().map(String::as_str)));
    for (patterns, unit, end) in [
        (vec!["a.*z", "a"], "a", ""),
        (vec!["a(?:.*z)?"], "a", ""),
        (vec!["b.*z", "ab"], "ab", "z"),
        (vec!["c.*y|(b).*z", "ab"], "c ab", "z"),
        (vec![r"(\w+)$", "a", "b.*c"], "ab", "!"),
        (vec![r"a(?=.*z)", "a"], "a", ""),
        (crowded("b.*!"), &letters, ""),
        (crowded("c.*!"), &letters, "!"),
    ] {
        // With no backtracker, every unit that is read is counted.
        for options in [CONFIGURATIONS[2], CONFIGURATIONS[5]] {
            let list: RegexList = str_list(load(&impatient(&plan(&patterns, options))));
            assert_linear(&format!("{patterns:?}, {options:?}"), |count| {
                let (text, before) = (unit.repeat(count) + end, units_read());
                assert_eq!(list.find_iter(&text).count(), list.captures_iter(&text).count());
                units_read() - before
            });
        }
    }
}

#[test]
fn crowds_of_matches_after_a_long_quiet_stretch_stay_linear() {
    // The first rule fails everywhere, so it reads all of each window before a crowd cuts that short.
    let crowd = Vec::from_iter(('b'..='z').map(String::from));
    let patterns = Vec::from_iter([r"-\b-"].into_iter().chain(crowd.iter().map(String::as_str)));
    let list: RegexList = str_list(load(&impatient(&plan(&patterns, CONFIGURATIONS[5]))));
    let unit = crowd.concat() + &"-".repeat(1000);
    assert_linear("crowds", |size| {
        let count = size / 10;
        let (text, before) = ("-".repeat(unit.len() * count) + &unit.repeat(count), units_read());
        assert_eq!(list.find_iter(&text).count(), crowd.len() * count);
        units_read() - before
    });
}

#[test]
fn a_rule_keeps_its_look_around_across_the_matches_of_others() {
    for rule in [r"a(?:(?:(?<!q.*).)*z)?", r"a(?:(?:(?!.*q.{20}).)*z)?"] {
        let mut list: ListRef<StrRegex> =
            load(&impatient(&plan(&[rule, "bcd"], Options::default())));
        let Rule::Full(full) = list.compiled.rules[0] else { panic!("{rule} is compact") };
        let rules = [Rule::Full(Box::leak(Box::new(metered(*full)))), list.compiled.rules[1]];
        list.compiled = Box::leak(Box::new(CompiledList {
            rules: Box::leak(Box::new(rules)),
            ..*list.compiled
        }));
        let list = str_list(list);
        assert_linear(rule, |count| {
            let before = units_read();
            assert_eq!(list.find_iter(&"abcd".repeat(count)).count(), 2 * count);
            units_read() - before
        });
    }
}

#[test]
fn long_counts_are_folded_and_keep_their_answers() {
    let patterns = [
        r"^([^ ]{1,512}) (x{300})y",
        r"((?:ab|c){2,90}?)(a[ab]{100,})d",
        r"(?:(a)|b){70}(.{0,200})$",
    ];
    let plan = plan(&patterns, Options::default());
    let Some(Value::Ref(rules)) = plan.child("compiled").unwrap().field("rules") else { panic!() };
    let Value::Array(rules) = &**rules else { panic!() };
    assert_eq!(rules.len(), patterns.len());
    for (rule, pattern) in rules.iter().zip(patterns) {
        let Compact { vm, .. } = load(rule.part().unwrap().child("0").unwrap());
        assert!(
            vm.program.layout == NodeLayout::Folded && vm.program.nodes.len() < 700,
            "{pattern}"
        );
    }
    let haystacks = [
        format!("{} {}y", "é".repeat(512), "x".repeat(300)),
        format!("{} {}y", "é".repeat(513), "x".repeat(300)),
        format!("{}{}d", "abc".repeat(46), "ab".repeat(51)),
        format!("{}{}", "ab".repeat(35), "-".repeat(200)),
        format!("{}{}", "ab".repeat(35), "-".repeat(201)),
    ];
    verify::list(&patterns, false, &haystacks.map(String::into_bytes), &[Options::default()]);
}
