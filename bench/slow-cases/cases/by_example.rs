//! Makes a pattern as a person does: from a line that it is to match, a token at a time.

use super::{GAPS, pick};
use fastrand::Rng;
use regex::escape;

const MOST_PIECES: usize = 14;
/// A longer word, such as a line of DNA, is cut into tokens of up to so many characters.
const LONGEST_TOKEN: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Blank,
    Mark,
}

pub(super) type Token = (Kind, String);

fn kind(character: char) -> Kind {
    match character {
        _ if character.is_alphanumeric() || character == '_' => Kind::Word,
        _ if character.is_whitespace() => Kind::Blank,
        _ => Kind::Mark,
    }
}

pub(super) fn tokens(rng: &mut Rng, line: &str) -> Vec<Token> {
    let (characters, mut tokens) = (Vec::from_iter(line.chars()), Vec::new());
    for run in characters.chunk_by(|&a, &b| kind(a) == kind(b) && kind(a) != Kind::Mark) {
        let size = if run.len() > LONGEST_TOKEN { rng.usize(3..=LONGEST_TOKEN) } else { run.len() };
        tokens.extend(run.chunks(size).map(|token| (kind(token[0]), String::from_iter(token))));
    }
    tokens
}

/// A pattern for some of `example`. Its choices of words come from `neighbours`. `None` for an empty line.
pub fn pattern(rng: &mut Rng, example: &str, neighbours: &[String]) -> Option<String> {
    let tokens = tokens(rng, example);
    tokens.first()?;
    let (from_start, to_end) = (rng.u8(..5) < 2, rng.u8(..10) < 3);
    let mut next = if from_start { 0 } else { rng.usize(..tokens.len()) };
    let (mut pieces, count) = (Vec::new(), rng.usize(2..=MOST_PIECES));
    while next < tokens.len() && pieces.len() < count {
        let left = tokens.len() - next;
        // To reach the line's end, the last gap leaves only as many tokens as there are pieces to come.
        let must_leap = to_end && pieces.len() + 3 >= count && left > count - pieces.len();
        let piece = if must_leap || rng.u8(..5) == 0 {
            next += if must_leap {
                left + 1 + pieces.len() - count
            } else {
                rng.usize(1..=left.min(8))
            };
            pick(rng, &GAPS).to_string()
        } else {
            next += 1;
            generalised(rng, &tokens[next - 1], neighbours)
        };
        pieces.push(if rng.u8(..3) == 0 { format!("({piece})") } else { piece });
    }
    let (start, end) = (if from_start { "^" } else { "" }, if to_end { "$" } else { "" });
    Some(format!("{start}{}{end}", pieces.concat()))
}

pub(super) fn generalised(rng: &mut Rng, (kind, token): &Token, neighbours: &[String]) -> String {
    let (literal, count) = (escape(token), token.chars().count());
    let is_number = token.bytes().all(|byte| byte.is_ascii_digit());
    match (kind, rng.u8(..16)) {
        (Kind::Blank, 0..6) | (Kind::Mark, 0..11) | (Kind::Word, 0..4) => literal,
        (Kind::Blank, _) => {
            pick(rng, &[r"\s+", r"\s+", r"\s*", r"\s", " +", r"[ \t]+"]).to_string()
        }
        (Kind::Mark, 11..13) => literal + "?",
        (Kind::Mark, _) => pick(rng, &[r"\W", ".", r"[[:punct:]]", r"\W+"]).to_string(),
        (Kind::Word, 4..12) if is_number => {
            let digit = pick(rng, &[r"\d", "[0-9]"]);
            format!("{digit}{}", quantifier(rng, count))
        }
        (Kind::Word, 4..7) => r"\w+".into(),
        (Kind::Word, 7..9) => r"\S+".into(),
        (Kind::Word, 9..12) => class_of(rng, token) + &quantifier(rng, count),
        (Kind::Word, 12) => format!("(?i:{literal})"),
        (Kind::Word, 13) => format!(r"\b{literal}\b"),
        (Kind::Word, _) => choice(rng, literal, neighbours),
    }
}

/// One that allows `count` repetitions.
fn quantifier(rng: &mut Rng, count: usize) -> String {
    match rng.u8(..8) {
        0..4 => "+".into(),
        4 => format!("{{{count}}}"),
        5 => format!("{{{},}}", rng.usize(1..=count)),
        _ => format!("{{{},{}}}", rng.usize(1..=count), count + rng.usize(..30)),
    }
}

/// A class that holds all the characters of `word`.
fn class_of(rng: &mut Rng, word: &str) -> String {
    let ranges =
        [('a', 'z'), ('A', 'Z'), ('0', '9'), ('а', 'я'), ('А', 'Я'), ('\u{4E00}', '\u{9FFF}')];
    let range_of = |character: char| {
        let range = ranges.iter().find(|(first, last)| (first..=last).contains(&&character));
        range.map_or(character.to_string(), |(first, last)| format!("{first}-{last}"))
    };
    let members: std::collections::BTreeSet<String> = word.chars().map(range_of).collect();
    match rng.u8(..6) {
        0 => r"\w".into(),
        1 => r"[^\s,;]".into(),
        2 if word.chars().all(char::is_alphabetic) => r"\p{L}".into(),
        _ => format!("[{}]", String::from_iter(members)),
    }
}

pub(super) fn choice(rng: &mut Rng, own: String, neighbours: &[String]) -> String {
    let mut words = vec![own];
    for _ in 0..*pick(rng, &[1, 2, 2, 3, 5, 12, 40]) {
        let line = pick(rng, neighbours);
        let mut others = tokens(rng, line);
        others.retain(|(kind, word)| *kind == Kind::Word && !words.contains(word));
        words.extend(rng.choice(others).map(|(_, word)| word));
    }
    rng.shuffle(&mut words);
    format!("(?:{})", words.join("|"))
}
