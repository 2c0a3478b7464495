//! Comparisons of languages and their witnesses, against the regex crate and brute force.

use fastrand::Rng;
use rexa_compiler::{
    compare::{Comparison, Region},
    syntax::{self, Mode},
};
use rexa_test_support::{haystacks, patterns};

const REGIONS: [Region; 3] = [Region::OnlyFirst, Region::OnlySecond, Region::Both];

fn product(texts: [&str; 2], modes: [Mode; 2]) -> Option<Comparison> {
    let [first, second] = [0, 1].map(|i| syntax::parse(texts[i], modes[i]).unwrap());
    Comparison::new([&first, &second], Some(300)).ok()
}

/// Every string of up to `most` of `pieces`.
fn strings(pieces: &[&[u8]], most: usize) -> Vec<Vec<u8>> {
    let (mut all, mut longest) = (vec![Vec::new()], 0..1);
    for _ in 0..most {
        for index in longest.clone() {
            for piece in pieces {
                all.push([&all[index][..], piece].concat());
            }
        }
        longest = longest.end..all.len();
    }
    all
}

/// Each witness lies in its region, and none of `inputs` there is shorter or more printable.
/// Gives whether the product fit.
fn check(texts: [&str; 2], modes: [Mode; 2], inputs: &[Vec<u8>]) -> bool {
    let Some(product) = product(texts, modes) else { return false };
    let oracles = texts.map(|text| regex::bytes::Regex::new(&format!("\\A(?:{text}(?x)\n)\\z")));
    let [Ok(first), Ok(second)] = oracles else { return false };
    let region_of = |input: &[u8]| match (first.is_match(input), second.is_match(input)) {
        (true, true) => Some(Region::Both),
        (true, false) => Some(Region::OnlyFirst),
        (false, true) => Some(Region::OnlySecond),
        (false, false) => None,
    };
    let length = |input: &[u8]| match modes {
        [Mode::Str, Mode::Str] => str::from_utf8(input).unwrap().chars().count(),
        _ => input.len(),
    };
    let witnesses = REGIONS.map(|region| product.witness(&[region]));
    for (witness, region) in witnesses.iter().flatten() {
        assert_eq!(region_of(witness), Some(*region), "{texts:?} on {witness:x?}");
    }
    for input in inputs {
        let Some(region) = region_of(input) else { continue };
        let Some((witness, _)) = &witnesses[region as usize] else {
            panic!("{texts:?} have no witness for {region:?}, but {input:x?} is one");
        };
        assert!(length(witness) <= length(input), "{texts:?}: {input:x?} beats {witness:x?}");
        if length(witness) == length(input) && input.iter().all(u8::is_ascii_graphic) {
            let is_printable = str::from_utf8(witness).is_ok_and(|w| !w.contains(char::is_control));
            assert!(is_printable, "{texts:?}: {input:x?} is printable, and {witness:x?} is not");
        }
    }
    true
}

#[test]
fn every_pair_of_small_patterns() {
    let atoms = ["", "a", "b", "[ab]", "ab", "a|b?", r"a\b-?"];
    let forms = ["(?:_)", "(?:_)*", "(?:_)+b", "a(?:_){2}"];
    let small: Vec<String> =
        forms.iter().flat_map(|form| atoms.map(|atom| form.replace('_', atom))).collect();
    let inputs = strings(&[b"a", b"b", b"-"], 5);
    for (index, first) in small.iter().enumerate() {
        for second in &small[index..] {
            assert!(check([first, second], [Mode::Str; 2], &inputs));
        }
    }
}

#[test]
fn random_pairs() {
    let valid = ["a", "b", "k", "0", " ", "\n", "\r", "é", "☃", "𝛃"].map(str::as_bytes);
    let raw: [&[u8]; 4] = [b"\xFF", b"\x80", b"\xD0", b"\xB6"];
    let short = [strings(&valid, 2), strings(&[&valid[..], &raw].concat(), 2)];
    let (mut rng, mut fitted) = (Rng::with_seed(8), 0);
    for round in 0..300 {
        let bytes = [round % 3 == 2, round % 3 != 0];
        let first = patterns::random(&mut rng, bytes[0]);
        let mut second = patterns::random(&mut rng, bytes[1]);
        if rng.bool() {
            second = format!("(?:{first}(?x)\n)(?:{second}(?x)\n)?");
        }
        let modes = bytes.map(|bytes| if bytes { Mode::Bytes } else { Mode::Str });
        if syntax::parse(&second, modes[1]).is_err() {
            continue;
        }
        let mut inputs = short[usize::from(bytes[1])].clone();
        for _ in 0..20 {
            inputs.push(haystacks::random(&mut rng, &first, bytes[0]));
            inputs.push(haystacks::random(&mut rng, &second, bytes[1]));
        }
        fitted += usize::from(check([&first, &second], modes, &inputs));
    }
    assert!(fitted > 200, "only {fitted} pairs were compared");
}

#[test]
fn word_boundaries_among_broken_characters() {
    let pieces: [&[u8]; 8] = [b"a", b"-", b"\xD0", b"\xB6", b"\xE2", b"\x98", b"\xF0", b"\x9D"];
    let inputs = strings(&pieces, 4);
    let high = r"(?-u:[\x80-\xFF])";
    for boundary in [r"\b", r"\B", r"\<", r"\b{end-half}"] {
        for before in 1..=3 {
            let first = format!(r"(?s-u:.){{{before}}}{high}{boundary}");
            let second = format!(r"(?s-u:.)*{high}{boundary}{high}+");
            assert!(check([&first, &second], [Mode::Bytes; 2], &inputs));
        }
    }
}

#[test]
fn no_verdict_rests_on_an_input_that_cannot_be() {
    let differences = [Region::OnlyFirst, Region::OnlySecond];
    for (texts, mode) in [
        // As bytes in context, `ж` could be marked as no word character.
        ([r"\bж\b|(?-u:\xFF)", r"ж|(?-u:\xFF)"], Mode::Bytes),
        // These bytes cannot both be invalid.
        ([r"(?-u:\xD0\xB6)\b", "ж"], Mode::Bytes),
        // No character is a surrogate.
        ([r"[\u{D7FF}-\u{E000}]", r"\u{D7FF}|\u{E000}"], Mode::Str),
        ([r"(?s).", r"\w|\W"], Mode::Str),
    ] {
        assert_eq!(product(texts, [mode; 2]).unwrap().witness(&differences), None, "{texts:?}");
    }
}

#[test]
fn witnesses_are_plain_to_read() {
    for (texts, mode, expected) in [
        ([".+", "x"], Mode::Str, r#""a""#),
        ([r"\w", "[[:word:]]"], Mode::Str, r#""ª""#),
        ([r"\d", "[0-9]"], Mode::Str, r#""٠""#),
        ([r"[\x00é]", "x"], Mode::Str, r#""é""#),
        (["ab|中", "x"], Mode::Str, r#""中""#),
        (["(?s).", "."], Mode::Str, r#""\n""#),
        ([r"'[\xFE\xFF]", r"'\xFE"], Mode::ByteLiteral, r#"b"'\xFF""#),
    ] {
        let product = product(texts, [mode; 2]).unwrap();
        let (witness, _) = product.witness(&[Region::OnlyFirst]).unwrap();
        assert_eq!(product.literal(&witness), expected, "{texts:?}");
    }
}
