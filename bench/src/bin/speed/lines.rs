//! The text of an `everyday` workload: short lines, of which a quarter match.

use anyhow::{Result, ensure};

/// Too many for a branch predictor to learn.
const LINES: usize = 4000;
const WORDS: &str = "alpha buffer cache default entry field graph handler index job key limit \
                     message node owner path query record state table user value worker zone";

/// `forms` are those of the lines that match.
pub fn mixed(pattern: &str, forms: &str) -> Result<String> {
    let (regex, rng) = (regex::Regex::new(pattern)?, &mut fastrand::Rng::with_seed(1));
    let [matching, others] = [forms, include_str!("../../../suites/filler.txt")]
        .map(|forms| Vec::from_iter(forms.lines()));
    let mut lines = Vec::new();
    while lines.len() < LINES {
        let must_match = lines.len() < LINES / 4;
        let forms = if must_match { &matching } else { &others };
        let line = filled(forms[rng.usize(..forms.len())], rng);
        let matches = regex.is_match(&line);
        ensure!(matches || !must_match, "{pattern} does not match {line:?}");
        if matches == must_match {
            lines.push(line + "\n");
        }
    }
    rng.shuffle(&mut lines);
    Ok(lines.concat())
}

/// `¤` stands for a word, `§` for a number, `␠` for a space and `␛` for an escape.
fn filled(form: &str, rng: &mut fastrand::Rng) -> String {
    let words = Vec::from_iter(WORDS.split(' '));
    let fill = |c| match c {
        '¤' => words[rng.usize(..words.len())].to_owned(),
        '§' => rng.u8(1..).to_string(),
        '␠' => " ".into(),
        '␛' => "\x1B".into(),
        _ => c.into(),
    };
    form.chars().map(fill).collect()
}
