//! Seeded random grammars in logos's attributes, with sources that come near their rules.

use fastrand::Rng;

/// One-character patterns, each with some characters that it matches or only just misses.
const ATOMS: &[(&str, &str)] = &[
    ("a", "a"),
    ("a", "a"),
    ("b", "b"),
    ("c", "c"),
    ("k", "kK\u{212A}"),
    (" ", " "),
    (r"\n", "\n"),
    ("é", "éèÉ"),
    ("語", "語誰本"),
    ("[ab]", "ab"),
    ("[a-c]", "abc"),
    ("[0-9]", "01"),
    ("[a-zé]", "akéè"),
    ("[^a]", "b é😀"),
    (".", "ab語"),
    ("[α-ωа-я]", "αжЖ"),
    (r"\p{Hiragana}", "ぁア語"),
    (r"[\x{1F600}-\x{1F64F}]", "😀🚀𝔸"),
    (r"\s", " \n\u{2003}"),
    ("(?&part)", "ab1"),
];
const REPEATS: &[(&str, usize, usize)] = &[
    ("*", 0, 3),
    ("+", 1, 3),
    ("?", 0, 1),
    ("{2}", 2, 2),
    ("{1,3}", 1, 3),
    ("+?", 1, 3),
    ("*?", 0, 2),
];
/// logos takes none that looks behind a token's start, and no Unicode word boundary.
const ENDINGS: &[&str] = &["$", "(?m:$)", r"(?-u:\b)", r"(?-u:\B)"];
const WORDS: &[&str] =
    &["a", "b", "ab", "abc", "aab", "k", "=", "===", "é", "aé", "語a", "ab語", "."];
const CALLBACKS: &[&str] = &[
    "|lexer| if lexer.slice().len() % 2 == 0 { Ok(()) } else { Err(true) }",
    "|lexer| if lexer.span().start % 2 == 0 { Filter::Emit(()) } else { Filter::Skip }",
    "skip",
];

pub struct Grammar {
    /// An enum `Token` on one line, without its derive. Each variant's discriminant is its index.
    pub item: String,
    /// The same with `(?i)` for `ignore(case)`, if a skip rule has that. logos overlooks it there.
    pub restated: Option<String>,
    pub is_utf8: bool,
    pub sources: Vec<Vec<u8>>,
}

enum Node {
    Atom(&'static str, &'static str),
    Concat(Vec<Node>),
    Either(Vec<Node>),
    Repeat(Box<Node>, (&'static str, usize, usize)),
}

impl Node {
    fn random(rng: &mut Rng, depth: usize) -> Self {
        let parts =
            |rng: &mut Rng| (0..rng.usize(2..4)).map(|_| Self::random(rng, depth - 1)).collect();
        match if depth == 0 { 0 } else { rng.u8(..6) } {
            0 => {
                let (pattern, samples) = pick(rng, ATOMS);
                Self::Atom(pattern, samples)
            }
            1 | 2 => Self::Concat(parts(rng)),
            3 => Self::Either(parts(rng)),
            _ => Self::Repeat(Box::new(Self::random(rng, depth - 1)), pick(rng, REPEATS)),
        }
    }

    fn pattern(&self) -> String {
        match self {
            Self::Atom(pattern, _) => (*pattern).into(),
            Self::Concat(parts) => parts.iter().map(Self::pattern).collect(),
            Self::Either(parts) => {
                format!("({})", Vec::from_iter(parts.iter().map(Self::pattern)).join("|"))
            }
            Self::Repeat(part, (operator, ..)) => format!("(?:{}){operator}", part.pattern()),
        }
    }

    fn may_be_empty(&self) -> bool {
        match self {
            Self::Atom(..) => false,
            Self::Concat(parts) => parts.iter().all(Self::may_be_empty),
            Self::Either(parts) => parts.iter().any(Self::may_be_empty),
            Self::Repeat(part, (_, least, _)) => *least == 0 || part.may_be_empty(),
        }
    }

    fn sample(&self, rng: &mut Rng) -> String {
        match self {
            Self::Atom(_, samples) => pick(rng, &Vec::from_iter(samples.chars())).into(),
            Self::Concat(parts) => parts.iter().map(|part| part.sample(rng)).collect(),
            Self::Either(parts) => parts[rng.usize(..parts.len())].sample(rng),
            Self::Repeat(part, (_, least, most)) => {
                (0..rng.usize(*least..=*most)).map(|_| part.sample(rng)).collect()
            }
        }
    }
}

impl Grammar {
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let is_utf8 = rng.u8(..4) > 0;
        let mut settings = format!(
            "#[logos(utf8 = {is_utf8}, error = bool)] #[logos(subpattern part = \"ab?|1\")]"
        );
        let (mut variants, mut samples, mut skip_spellings) = (String::new(), Vec::new(), None);
        for index in 0..rng.usize(2..7) {
            let (kind, mut rule) = random_rule(rng, is_utf8, &mut samples);
            // There is one at most: two may tie under rexa, where logos refuses them.
            let is_skip = index == 0 && kind == "regex" && rng.bool();
            if !is_skip && rng.u8(..6) == 0 {
                rule += &format!(", callback = {}", pick(rng, CALLBACKS));
            }
            if rng.u8(..6) == 0 {
                let flagged = rule.replacen('"', "\"(?i)", 1);
                rule += ", ignore(case)";
                skip_spellings = skip_spellings.or(is_skip.then(|| (rule.clone(), flagged)));
            }
            match is_skip {
                true => settings += &format!(" #[logos(skip({rule}))]"),
                false => variants += &format!("#[{kind}({rule})] Rule{index} = {index}, "),
            }
        }
        if seed.is_multiple_of(16) {
            variants += &keywords(rng, &mut samples);
        }
        let sources = (0..12).map(|_| random_source(rng, &samples, is_utf8)).collect();
        let item = format!("{settings} enum Token {{ {variants}}}");
        let restated =
            skip_spellings.map(|(written, flagged)| item.replacen(&written, &flagged, 1));
        Self { item, restated, is_utf8, sources }
    }
}

/// Enough keywords for rexa to keep them in a hash table, and a rule for names.
fn keywords(rng: &mut Rng, samples: &mut Vec<Vec<u8>>) -> String {
    let (mut variants, flags) = (String::new(), pick(rng, &["", ", ignore(case)"]));
    for index in 10..90 {
        let word =
            String::from_iter([1, 4, 16, 64].map(|place| ['s', 'k', 'x', 'y'][index / place % 4]));
        variants += &format!("#[token({word:?}, priority = 100{flags})] Rule{index} = {index}, ");
        if index % 16 == 0 {
            samples.extend(
                [word.to_uppercase(), word.replace('s', "ſ"), word + " "].map(String::into_bytes),
            );
        }
    }
    variants
        + &format!(
            "#[regex({:?}, priority = 50)] Name = 90, ",
            pick(rng, &["[s-zkKS-Z]+", "(?i)[s-zk]+"])
        )
}

/// An attribute's name and its arguments. It adds to `samples` some texts that the rule may match.
fn random_rule(rng: &mut Rng, is_utf8: bool, samples: &mut Vec<Vec<u8>>) -> (&'static str, String) {
    let (kind, mut rule) = if rng.u8(..3) == 0 {
        let word = pick(rng, WORDS);
        samples.extend([word.into(), word.to_uppercase().into()]);
        ("token", format!("{word:?}"))
    } else if !is_utf8 && rng.u8(..8) == 0 {
        samples.push(b"\xFF\xC3a".into());
        ("regex", r#"br"[\x80-\xFF]+a""#.into())
    } else {
        // Now and then a rule matches the empty string, which both must refuse.
        let is_wanted = |node: &Node, rng: &mut Rng| !node.may_be_empty() || rng.u8(..50) == 0;
        let node = loop {
            let node = Node::random(rng, 2);
            if is_wanted(&node, rng) {
                break node;
            }
        };
        samples.extend((0..4).map(|_| node.sample(rng).into_bytes()));
        let ending = if rng.u8(..8) == 0 { pick(rng, ENDINGS) } else { "" };
        ("regex", format!("{:?}, allow_greedy = true", node.pattern() + ending))
    };
    if rng.u8(..4) == 0 {
        rule += &format!(", priority = {}", rng.u8(..10));
    }
    (kind, rule)
}

/// Samples in a row, of which some are cut short.
fn random_source(rng: &mut Rng, samples: &[Vec<u8>], is_utf8: bool) -> Vec<u8> {
    let mut source = Vec::new();
    for _ in 0..rng.usize(1..7) {
        let sample = &samples[rng.usize(..samples.len())];
        let cut = &sample[..rng.usize(..=sample.len())];
        source.extend(if rng.u8(..3) == 0 && (!is_utf8 || str::from_utf8(cut).is_ok()) {
            cut
        } else {
            sample
        });
    }
    source
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}
