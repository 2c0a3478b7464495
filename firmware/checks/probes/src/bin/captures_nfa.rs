//! `captures_iter` on a `str` by simulation, the path with the most code.
#![no_std]
#![no_main]

static REGEX: rexa::Regex = rexa::regex_dfa!(r"(\d+)\.(\d+)", engine = nfa);

probes::probe!(|input| {
    REGEX
        .captures_iter(input)
        .filter_map(|groups| groups.get(2))
        .map(|found| found.as_str().len())
        .sum::<usize>()
});
