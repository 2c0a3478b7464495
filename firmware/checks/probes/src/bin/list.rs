//! The first of three rules that matches, where its last group ends, and how many matches they have.
#![no_std]
#![no_main]

static LIST: rexa::bytes::RegexList =
    rexa::regex_list![br"ERROR", br"\+CSQ: (\d+)", br"\r\nOK\r\n"];

probes::probe!(|input| {
    let first = LIST.first_captures(input.as_bytes());
    first.and_then(|(_, groups)| groups.get(groups.len() - 1)).map_or(0, |group| group.end())
        + LIST.find_iter(input.as_bytes()).count()
});
