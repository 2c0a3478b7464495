//! One search on ten times the input. It costs about 10x if it is linear, and 100x if quadratic.

use rexa::{Regex, regex_dfa};
use rexa_bench::{
    table::{Table, ratio, time},
    timing::{Job, measure},
};
use std::time::Duration;

const LENGTHS: [usize; 2] = [10_000, 100_000];

/// Each input is its unit over and over, then its end, which holds a match.
macro_rules! cases {
    ($($pattern:literal, $unit:literal, $end:literal;)*) => {
        &[$(([regex_dfa!($pattern), regex_dfa!($pattern, max_states = 1), regex_dfa!($pattern, engine = nfa)], $unit, $end)),*]
    };
}

static CASES: &[([Regex; 3], &str, &str)] = cases! {
    r"(\w)(?=\w*!)", "a", " a!";
    r"((?:(?=.*x).)+)y", "a", "x\nyxy";
    r"(?=.*[A-Z])(?=.*[0-9])(.{8,})", "aA", "\naA345678";
    r"((?:(?!b)a|aa)+)c", "a", " ac";
    r"(?=(?:a|aa)+b)(a)", "a", " ab";
    r"((?>a+)|a)+b", "a", " ab";
    r"(?>(\w+)\s?)+;", "ab ", "\n\na;";
    r"(a(?=[^X]*X)|b\w)@@(?=[0-9]x)", "abé@@ ", "bé@@1x";
    r"(?<=x\w*)(\d)", "1", " x1";
    r"(?<!\w\w)(\w+)(?<=ab)!", "a", " ab!";
    r#"("(?>\\.|[^"\\]+)+")(?!,)"#, r#"\"a"#, "\"\n";
};

pub fn table(budget: Duration) -> Table {
    let input = |unit: &str, end: &str, length: usize| unit.repeat(length / unit.len()) + end;
    let inputs = Vec::from_iter(
        CASES.iter().map(|(_, unit, end)| LENGTHS.map(|length| input(unit, end, length))),
    );
    let mut rows = Vec::from_iter(CASES.iter().zip(&inputs).map(|((regexes, ..), inputs)| {
        regexes.each_ref().map(|regex| {
            inputs.each_ref().map(|input| {
                Job::new(|| {
                    regex.captures(input).expect("the end matches").len()
                        + usize::from(regex.is_match(input))
                })
            })
        })
    }));
    measure(rows.iter_mut().flatten().flatten(), budget);
    let mut table = Table::new([
        "`captures` and `is_match` on 100,000 bytes, and over 10,000",
        "auto",
        "no DFA",
        "nfa",
    ]);
    for ((regexes, ..), row) in CASES.iter().zip(&rows) {
        let cells = row.iter().map(|[short, long]| {
            format!("{}, {}", time(long.seconds), ratio(long.seconds / short.seconds))
        });
        table.row(
            [format!("`{}`", regexes[0].as_str().replace('|', r"\|"))].into_iter().chain(cells),
        );
    }
    table
}
