//! Look-around and atomic groups on every engine against a plain backtracker, and that against fancy-regex.

use crate::random::seeds;
use rexa_compiler::plan::{Facts, Plan};
use rexa_compiler::{
    Options,
    compare::{Comparison, Region},
    set,
    syntax::Mode,
};
use rexa_runtime::parts;
use rexa_test_loader::starved;
use rexa_test_loader::{
    load,
    oracle::CONFIGURATIONS,
    verify::{self, parse_tree},
};
use rexa_test_support::{
    look_around::{self, A, B, Greed, Tree},
    sample,
};

fn case(seed: u64) -> (Tree, Vec<String>) {
    let rng = &mut fastrand::Rng::with_seed(seed);
    (look_around::random(rng), (0..12).map(|_| look_around::haystack(rng)).collect())
}

#[test]
fn the_backtracker_agrees_with_fancy_regex() {
    // fancy-regex leaves some of these to the regex crate, which prefers otherwise than PCRE2.
    let has_empty_loop =
        |tree: &Tree| matches!(tree, Tree::Repeat { sub, .. } if sub.is_nullable());
    // And it takes `(a+?)*` for `(a+?)?`.
    let is_lazy = |tree: &Tree| matches!(tree, Tree::Repeat { greed: Greed::Lazy, .. });
    let repeats_lazy = |tree: &Tree| matches!(tree, Tree::Repeat { sub, .. } if sub.any(&is_lazy));
    // Its groups in a look-behind are not always those of the longest match.
    let is_group = |tree: &Tree| matches!(tree, Tree::Group(_));
    let varies = |tree: &Tree| matches!(tree, Tree::Repeat { .. } | Tree::Choice(_));
    let captures_behind = |tree: &Tree| matches!(tree, Tree::Around { behind: true, sub, .. } if sub.any(&is_group) && sub.any(&varies));
    let mut compared = 0;
    for (tree, haystacks) in seeds(2000).map(case).filter(|(tree, _)| {
        !tree.any(&has_empty_loop) && !tree.any(&repeats_lazy) && !tree.any(&captures_behind)
    }) {
        // It refuses some look-behinds that vary in length.
        let Ok(peer) = fancy_regex::Regex::new(&tree.to_string()) else { continue };
        compared += 1;
        for text in haystacks {
            let found = peer.captures(&text).unwrap();
            let found = found.map(|groups| {
                Vec::from_iter(groups.iter().map(|group| group.map(|it| it.range())))
            });
            assert_eq!(tree.find_at(&text, 0), found, "{tree} on {text:?}");
        }
    }
    assert!(compared > seeds(2000).count() / 3, "only {compared} patterns were compared");
}

#[test]
fn every_engine_agrees_with_the_backtracker() {
    let mut ran = Vec::new();
    for (seed, (tree, haystacks)) in seeds(1000).map(|seed| (seed, case(seed))) {
        let mode = if seed % 4 == 0 && !tree.is_nullable() { Mode::Bytes } else { Mode::Str };
        ran.extend(verify::look_around(&tree, mode, &haystacks, &CONFIGURATIONS));
    }
    for engine in [
        "Backtrack",
        "Starved",
        "LookAroundGroups",
        "OnePass",
        "TaggedDfa",
        "BoundedBacktracker",
        "PikeGroups",
    ] {
        assert!(ran.contains(&engine), "{engine} never ran");
    }
}

/// Every tree with so many nodes, on two letters.
fn trees(size: usize) -> Vec<Tree> {
    if size == 1 {
        return vec![A, B];
    }
    let mut all = Vec::new();
    for sub in trees(size - 1).into_iter().map(Box::new) {
        let repeats = [
            (0, None, Greed::Greedy),
            (1, None, Greed::Lazy),
            (0, Some(1), Greed::Greedy),
            (1, None, Greed::Possessive),
        ];
        all.extend(repeats.map(|(min, max, greed)| Tree::Repeat {
            sub: sub.clone(),
            min,
            max,
            greed,
        }));
        let arounds = [(false, false), (false, true), (true, false), (true, true)];
        all.extend(arounds.map(|(behind, negated)| Tree::Around {
            behind,
            negated,
            sub: sub.clone(),
        }));
        all.push(Tree::Atomic(sub));
    }
    for (left, right) in (1..size - 1).map(|left| (trees(left), trees(size - 1 - left))) {
        for pair in left.iter().flat_map(|a| right.iter().map(|b| vec![a.clone(), b.clone()])) {
            all.extend([Tree::Sequence(pair.clone()), Tree::Choice(pair)]);
        }
    }
    all
}

#[test]
fn every_small_pattern_on_every_short_haystack() {
    let of_length = |len: u32| {
        (0..1 << len)
            .map(move |bits| String::from_iter((0..len).map(|at| ['a', 'b'][bits >> at & 1])))
    };
    let haystacks = Vec::from_iter((0..=4).flat_map(of_length));
    let small = (1..=3).flat_map(trees).chain(sample(trees(4), 10));
    for tree in small.filter(|tree| tree.any(&Tree::is_special)) {
        verify::look_around(&tree, Mode::Str, &haystacks, &CONFIGURATIONS[..3]);
    }
}

#[test]
fn more_single_characters_than_there_are_contexts() {
    let letters: [Tree; 8] = [
        A,
        B,
        Tree::One("c", |c| c == 'c'),
        Tree::One("1", |c| c == '1'),
        Tree::One(" ", |c| c == ' '),
        Tree::One(r"\n", |c| c == '\n'),
        Tree::One("é", |c| c == 'é'),
        Tree::One("中", |c| c == '中'),
    ];
    for seed in 0..10 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let branch = |letter: &Tree| {
            let around = |behind| Tree::Around {
                behind,
                negated: seed % 2 == 0,
                sub: Box::new(letter.clone()),
            };
            Tree::Sequence(vec![around(true), letters[rng.usize(..8)].clone(), around(false)])
        };
        verify::look_around(
            &Tree::Choice(letters.iter().map(branch).collect()),
            Mode::Str,
            &case(seed).1,
            &CONFIGURATIONS,
        );
    }
}

#[test]
fn bounded_look_around_with_too_many_combinations() {
    let gap = || Tree::Repeat {
        sub: Box::new(Tree::One("[^c]", |c| c != 'c')),
        min: 20,
        max: Some(20),
        greed: Greed::Greedy,
    };
    for seed in seeds(20) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let around = |behind, negated, items: [Tree; 2]| Tree::Around {
            behind,
            negated,
            sub: Box::new(Tree::Sequence(items.into())),
        };
        let pass = vec![
            around(true, rng.bool(), [A, gap()]),
            around(false, rng.bool(), [gap(), B]),
            Tree::One(".", |c| c != '\n'),
        ];
        let passes = Tree::Repeat {
            sub: Box::new(Tree::Sequence(pass)),
            min: 1,
            max: None,
            greed: Greed::Greedy,
        };
        let tail = Tree::Around {
            behind: false,
            negated: true,
            sub: Box::new(Tree::Sequence(vec![B, B])),
        };
        let tree =
            Tree::Sequence([Tree::Group(Box::new(passes)), tail][..1 + seed as usize % 2].into());
        let haystack = |_| {
            String::from_iter(
                (0..rng.usize(18..70)).map(|_| ['a', 'b', 'a', 'b', 'é'][rng.usize(..5)]),
            )
        };
        let plan = rexa_compiler::compile_parsed(&parse_tree(&tree, Mode::Str), Options::default())
            .unwrap();
        assert_eq!(rexa_test_loader::type_at(&plan.program, "calls.all"), Some("Call"));
        verify::look_around(
            &tree,
            Mode::Str,
            &Vec::from_iter((0..20).map(haystack)),
            &CONFIGURATIONS[2 * (seed as usize % 2)..][..1],
        );
    }
}

/// The planner multiplies small look-around in where it can, so these are given their calls.
#[test]
fn calls_agree_with_the_backtracker() {
    let mut called = 0;
    for (seed, (tree, haystacks)) in seeds(3000).map(|seed| (seed, case(seed))) {
        let pattern = parse_tree(&tree, Mode::Str);
        let lowered = rexa_compiler::lower::lower(&[&pattern]).unwrap();
        let facts = Facts::with_calls(lowered, CONFIGURATIONS[2 * (seed as usize % 2)]).unwrap();
        let plan = Plan::new(&pattern, &facts).unwrap().describe();
        called += usize::from(rexa_test_loader::type_at(&plan, "rare.program.calls.all").is_some());
        for plan in starved(&plan).into_iter().chain([plan]) {
            let regex = parts::str_regex(load(&plan));
            for text in &haystacks {
                let found = regex.captures_iter(text).map(|groups| {
                    Vec::from_iter(groups.iter().map(|group| group.map(|it| it.range())))
                });
                assert_eq!(Vec::from_iter(found), tree.find_all(text), "{tree} on {text:?}");
                assert_eq!(
                    regex.const_is_match(text),
                    tree.find_at(text, 0).is_some(),
                    "{tree} on {text:?}"
                );
            }
        }
    }
    assert!(called > seeds(3000).count() / 2, "only {called} patterns had a call");
}

/// Such a look-around is a DFA's, and the backtracker only asks it.
#[test]
fn lists_of_words_around_agree_with_fancy_regex() {
    let mut asked = 0;
    for seed in seeds(300) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut pick = |items: &[&str]| items[rng.usize(..items.len())].to_owned();
        let mut word = || String::from_iter((0..3).map(|_| pick(&["a", "b", "é", "я", "ab", ""])));
        let words = Vec::from_iter("cdefg".chars().map(|last| format!("{}{last}", word())));
        let (list, edge) = (words.join("|"), pick(&["", r"\b", "$", "(?!a)"]));
        let gap = pick(&["", ".*", ".*?", r"\w*", ".{0,3}", "(.*)"]);
        let (sign, group) = (pick(&["=", "!"]), pick(&["", "?:"]));
        // The two differ on groups in a look-behind.
        let around = match seed % 2 {
            0 => format!("(?{sign}{gap}({group}{list}){edge})"),
            _ => format!("(?<{sign}(?:{list}){})", gap.replace('(', "(?:")),
        };
        let shape = pick(&["(@.)", "^@@(.*)", r"(\w+)@", "(?:@(.))+", "b|@a(.)", "(?<=a@)(.)"]);
        let pattern = format!("(?<!;;){}", shape.replace('@', &around));
        let pieces = Vec::from_iter(words.iter().map(|it| &it[..]).chain(["a", "я", " ", "\n"]));
        let texts =
            Vec::from_iter((0..8).map(|_| String::from_iter((0..9).map(|_| pick(&pieces)))));

        let plan = rexa_compiler::compile(&pattern, Mode::Str, Options::default()).unwrap();
        let plan = plan.describe();
        let dfa = rexa_test_loader::type_at(&plan, "find.backtracker.interpreter.dfas");
        asked += usize::from(dfa.is_some());
        let theirs = fancy_regex::Regex::new(&pattern).unwrap();
        for plan in starved(&plan).into_iter().chain([plan]) {
            let ours = parts::str_regex(load(&plan));
            for text in &texts {
                let found = ours.captures_iter(text).map(|groups| {
                    Vec::from_iter(groups.iter().map(|group| group.map(|it| it.range())))
                });
                let expected = theirs.captures_iter(text).map(|groups| {
                    Vec::from_iter(groups.unwrap().iter().map(|group| group.map(|it| it.range())))
                });
                assert_eq!(
                    Vec::from_iter(found),
                    Vec::from_iter(expected),
                    "{pattern} on {text:?}"
                );
            }
        }
    }
    assert!(asked > seeds(300).count() / 4, "only {asked} interpreters had a DFA");
}

#[test]
fn a_bloated_product_gives_way_to_calls_and_keeps_its_first_end() {
    let words = "north|south|east|west|up|down|left|right|over|under";
    let pattern = format!("<(?:(?!{words}).){{0,60}}(?:{words})x*");
    let plan = rexa_compiler::compile(&pattern, Mode::Str, Options::default()).unwrap();
    assert!(plan.looks_far);
    let regex = parts::str_regex(load(&plan.describe()));
    let text = "up <a b> overxx down";
    assert_eq!(regex.find(text).unwrap().as_str(), "<a b> overxx");
    assert_eq!(regex.shortest_match(text), Some(13));
    assert_eq!(regex.shortest_match_at(text, 4), None);
}

#[test]
fn a_bounded_construct_compiles_wherever_it_stands() {
    let many_characters = String::from_iter(('\u{4E00}'..).take(300));
    let text = format!("xa{}bab{}bc", "y".repeat(24), "z".repeat(24));
    for pattern in [
        r"(?=(?<=a.{24})b)\w",
        r"(?<=(?<!a.{24})[yz]{2})b",
        r"(?>(?<=a.{24})b|bc?)\w",
        r"(?:(?>.{24}b|.))+?c",
        r"(?<=.{24}a.{24})\w(?=.{0,24}a.{24}|c)",
        &format!(r"(?<=a.{{24}})\b|(?<=a.{{24}})b|{many_characters}"),
    ] {
        let (ours, theirs) = (
            rexa_test_loader::regex(pattern, Options::default()).unwrap(),
            fancy_regex::Regex::new(pattern).unwrap(),
        );
        let expected = Vec::from_iter(theirs.find_iter(&text).map(|found| found.unwrap().range()));
        assert_eq!(
            Vec::from_iter(ours.find_iter(&text).map(|found| found.range())),
            expected,
            "{pattern}"
        );
    }
}

#[test]
fn sets_agree_with_the_backtracker() {
    for seed in seeds(300) {
        let (trees, haystacks) = ([0, 1, 2].map(|index| case(3 * seed + index).0), case(seed).1);
        let patterns = trees.each_ref().map(|tree| parse_tree(tree, Mode::Str));
        let plan = set::compile_parsed(&patterns, CONFIGURATIONS[seed as usize % 3]).unwrap();
        let set = parts::str_set(&[""; 3], load(&plan.describe()));
        for text in haystacks {
            for start in
                [0, text.len() / 2].into_iter().filter(|&start| text.is_char_boundary(start))
            {
                let expected = Vec::from_iter(
                    (0..3).filter(|&index| trees[index].find_at(&text, start).is_some()),
                );
                assert_eq!(
                    Vec::from_iter(set.matches_at(&text, start)),
                    expected,
                    "seed {seed} on {text:?} from {start}"
                );
            }
        }
    }
}

#[test]
fn comparisons_of_languages_agree_with_the_backtracker() {
    for seed in seeds(300) {
        let (trees, haystacks) = ([case(2 * seed).0, case(2 * seed + 1).0], case(seed).1);
        let patterns = trees.each_ref().map(|tree| parse_tree(tree, Mode::Str));
        let product = Comparison::new(patterns.each_ref(), None).unwrap();
        let within =
            |text: &str| trees.each_ref().map(|tree| tree.ends(text, 0).contains(&text.len()));
        for (region, wanted) in [(Region::OnlyFirst, [true, false]), (Region::Both, [true, true])] {
            match product.witness(&[region]).map(|(witness, _)| String::from_utf8(witness).unwrap())
            {
                // The backtracker's `\w` is right only for the characters of its haystacks.
                Some(witness)
                    if witness
                        .contains(|c: char| c == '_' || !c.is_ascii() && !"é中".contains(c)) => {}
                Some(witness) => assert_eq!(
                    within(&witness),
                    wanted,
                    "{} and {} on {witness:?}",
                    trees[0],
                    trees[1]
                ),
                None => assert!(
                    haystacks.iter().all(|text| within(text) != wanted),
                    "{} and {}",
                    trees[0],
                    trees[1]
                ),
            }
        }
    }
}

#[test]
fn a_look_around_within_a_call_may_also_stand_elsewhere() {
    let others = String::from_iter(('A'..='Z').chain('0'..='4').map(|c| format!("(?=c{c})c|")));
    for elsewhere in [others + "(?=zz)z", "(?=.*(?=zz)z)z".into()] {
        let pattern = format!("(?<=a.{{20}}(?=zz))b|{elsewhere}");
        for options in [CONFIGURATIONS[0], CONFIGURATIONS[2]] {
            let regex = rexa_test_loader::regex(&pattern, options).unwrap();
            assert_eq!(regex.find("zz").map(|found| found.range()), Some(0..1), "{pattern}");
            assert!(regex.const_is_match("zz") && !regex.const_is_match("zy"), "{pattern}");
        }
    }
}
