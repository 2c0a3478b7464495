//! Look-around and atomic groups in each place that takes a pattern.

mod common;

use common::on_every_engine;
use rexa::{FromRegex, Lex, Regex, Status, regex_dfa, regex_match, regex_set, regex_stream};

fn all<'h>(regex: &Regex, haystack: &'h str) -> Vec<&'h str> {
    regex.find_iter(haystack).map(|found| found.as_str()).collect()
}

#[test]
fn every_engine_finds_the_same() {
    for (engine, regex) in on_every_engine!(regex_dfa, r"\s+(?!\S)|\s+|\S+") {
        assert_eq!(all(&regex, "a   é  "), ["a", "  ", " ", "é", "  "], "{engine}");
    }
    for (engine, regex) in on_every_engine!(regex_dfa, r"(?<=US\$|€)[0-9]+(?! ?cents)\b") {
        assert_eq!(all(&regex, "$1 US$22 €3 €45 cents"), ["22", "3"], "{engine}");
        assert!(regex.is_match_at("US$22", 3) && !regex.is_match_at("US$22", 4), "{engine}");
        assert_eq!(regex.shortest_match("US$22 or"), Some(5), "{engine}");
    }
    for (engine, regex) in on_every_engine!(regex_dfa, r"(?<=\d)(?=(?:\d{3})+$)") {
        assert_eq!(regex.replace_all("1234567", ","), "1,234,567", "{engine}");
    }
}

#[test]
fn possessive_repetitions_need_their_option() {
    assert!(regex_dfa!("a++a").is_match("aa"));
    assert!(regex_dfa!("a++a", possessive = false).is_match("aa"));
    assert!(!regex_dfa!("a++a", possessive = true).is_match("aa"));
    assert!(!regex_dfa!("(?U)a{1,2}+a", possessive = true).is_match("aa"));
    let field = regex_dfa!(r"(?<user>[^ ]++) (?>a|ab)c", possessive = true);
    assert_eq!(&field.captures("zoë ac").unwrap()["user"], "zoë");
    assert!(!field.is_match("zoë abc"));
}

#[test]
fn what_only_looks_like_an_opening_is_text() {
    assert_eq!(all(&regex_dfa!(r"[(?=]+(?!a)"), ":(?=a"), ["(?"]);
    assert_eq!(all(&regex_dfa!(r"[(?!-/]+(?<=/)"), ":%/%"), ["%/"]);
    assert_eq!(all(&regex_dfa!(r"\(?<=(?<!a)b"), "(<=b <=b"), ["(<=b", "<=b"]);
    assert_eq!(all(&regex_dfa!("(?x) a # (?= [\n (?= b )"), "ac ab"), ["a"]);
    assert_eq!(all(&regex_dfa!("(?<=a+?b)c+"), "abcc"), ["cc"]);
}

#[test]
fn groups_keep_their_numbers() {
    let regex = regex_dfa!(r"(?=\w\w)(?>(a)|(b))(?<!^.)(?<rest>\w)|(c)");
    assert_eq!((regex.captures_len(), regex.static_captures_len()), (5, None));
    assert_eq!(regex.captures("ab bc").unwrap().name("rest").unwrap().as_str(), "c");
    assert_eq!(regex_dfa!("(?=ab)(a)(?!c)").static_captures_len(), Some(2));
}

fn groups<'h>(regex: &Regex, haystack: &'h str) -> Vec<Option<&'h str>> {
    let found = regex.captures(haystack).unwrap();
    found.iter().skip(1).map(|group| group.map(|it| it.as_str())).collect()
}

#[test]
fn a_group_in_a_positive_look_around_may_lie_outside_the_match() {
    for (engine, regex) in on_every_engine!(regex_dfa, r"(?=(A[A-F]{2}))") {
        let found = regex.captures_iter("AABC").map(|it| it.get(1).unwrap().range());
        assert_eq!(Vec::from_iter(found), [0..3, 1..4], "{engine}");
    }
    for (engine, regex) in on_every_engine!(regex_dfa, r"(?<=(\w+)=)(\d)(?=(?!(0))(\d+))") {
        let expected = [Some("größe"), Some("1"), None, Some("23")];
        assert_eq!(groups(&regex, "a=10 größe=123"), expected, "{engine}");
        assert_eq!(regex.replace("n=12", "[$1$4]"), "n=[n2]2", "{engine}");
    }
    assert_eq!(regex_dfa!(r"\B(?=(\d{3})+(?!\d))").replace_all("1234567", ","), "1,234,567");
}

#[test]
fn a_look_behinds_groups_are_those_of_its_first_branch_at_its_longest() {
    for (engine, regex) in on_every_engine!(regex_dfa, r"(?<=(b)|(ab)|(x{1,3}?))c") {
        assert_eq!(groups(&regex, "abc"), [Some("b"), None, None], "{engine}");
        assert_eq!(groups(&regex, "xxxxc"), [None, None, Some("xxx")], "{engine}");
    }
}

#[test]
fn a_group_keeps_its_place_from_the_last_pass_that_set_it() {
    for (engine, regex) in on_every_engine!(regex_dfa, r"(?:(?=(a.)|b).)+") {
        assert_eq!(groups(&regex, "aabb"), [Some("ab")], "{engine}");
    }
}

#[test]
fn the_costs_of_look_arounds_and_counts_add() {
    let words = regex_dfa!(
        r"^(?=.*\bone\b)(?=.*\btwo\b)(?=.*\bthree\b)(?=.*\bfour\b)(?=.*\bfive\b)(?=.*\bsix\b)(?=.*\bseven\b)"
    );
    assert!(words.is_match("seven six five four three two one"));
    assert!(!words.is_match("seven six five fours three two one"));
    let comment = regex_dfa!(r"^(?!\s*$)(?!.*<script).{1,2048}$");
    let texts = ["é".repeat(2048), "é".repeat(2049), "  ".into(), "a <script>".into()];
    assert_eq!(texts.map(|text| comment.is_match(&text)), [true, false, false, false]);
    let promise = regex_dfa!("(?<!never.{0,200})tomorrow");
    let after = |gap: usize| promise.is_match(&format!("never{:gap$}tomorrow", ""));
    assert_eq!([200, 201].map(after), [false, true]);
}

#[test]
fn constants_and_bytes() {
    const STRONG: Regex = regex_dfa!(r"^(?=.*[A-Z])(?=.*[0-9])(?!.*\s).{12,}$");
    const { assert!(STRONG.const_is_match("Tr0ubadorish") && !STRONG.const_is_match("Tr0ubador ish")) };
    const { assert!(!regex_dfa!("a(?=bc)").const_is_full_match("abc")) };
    const { assert!(regex_dfa!("(?<=a.{20})b").const_is_match("a....................b")) };
    let long =
        regex_dfa!(r"^(?=.*[A-Z])(?=.*[a-z])(?=.*\d)(?=.*[^\w\s])(?!.*password)(?!.*\s).{12,128}$");
    assert!(long.is_match("Tr0ubador-ish") && !long.const_is_match("Tr0ubador-password"));
    let regex = regex_dfa!(br"(?<=\xFF\x00).(?!\xFE\xFE)");
    assert_eq!(regex.find(b"\xFF\x00a\xFE\xFE\xFF\x00\x80\xFE").unwrap().range(), 7..8);
    // On bytes, an empty match may lie inside a character.
    assert_eq!(rexa::bytes::regex_dfa!("(?!é)").find_iter("é".as_bytes()).count(), 2);
    assert_eq!(regex_dfa!("(?!é)").find_iter("é").count(), 1);
}

#[test]
fn a_look_behind_sees_the_character_that_a_search_starts_in() {
    let text = "béa".as_bytes();
    let seeing = [
        on_every_engine!(rexa::bytes::regex_dfa, r"(?<=\w)(.)"),
        on_every_engine!(rexa::bytes::regex_dfa, r"(?<=bé)(\w)+"),
    ];
    for (engine, regex) in seeing.into_iter().flatten() {
        assert_eq!(
            regex.find_at(text, 2).map(|found| found.range()),
            Some(3..4),
            "{regex}, {engine}"
        );
        assert!(
            regex.is_match_at(text, 2) && regex.captures_at(text, 2).is_some(),
            "{regex}, {engine}"
        );
    }
    for (engine, regex) in on_every_engine!(rexa::bytes::regex_dfa, r"(?<!\w).") {
        assert!(!regex.is_match_at(text, 2) && regex.find_at(text, 2).is_none(), "{engine}");
    }
    let set = rexa::bytes::regex_set![r"(?<=\w).", r"(?<!\w)."];
    assert_eq!(Vec::from_iter(set.matches_at(text, 2)), [0]);
}

#[test]
fn a_long_look_behind_may_hold_a_choice() {
    let regex = regex_dfa!("(?<=(?:cat|cow).{20})x");
    assert_eq!(
        ["cow", "cut"].map(|word| regex.is_match(&format!("{word}{:20}x", ""))),
        [true, false]
    );
}

#[test]
fn sets_matches_and_checks() {
    let set = regex_set![r"a(?=bc)", r"(?<=ab)c", r"\d++1", possessive = true];
    assert_eq!(Vec::from_iter(set.matches("abc 11")), [0, 1]);
    let kind = |word: &str| regex_match!(word, { r"(?!if$)\w+" => "name", "if" => "keyword", _ => "other" });
    assert_eq!(["iffy", "if", "?"].map(kind), ["name", "keyword", "other"]);
    rexa::assert_equivalent!("(?>a|ab)c", "ac");
    rexa::assert_equivalent!("a*+a|(?=.b)[ab]+", "[ab]b[ab]*", possessive = true);
    rexa::assert_disjoint!(r"(?!.*\d)\w+", r".*\d.*");
}

#[test]
fn a_stream_answers_with_the_byte_that_settles_it() {
    let mut stream = regex_stream!(r"(?<=\r\n)OK(?!AY)");
    assert_eq!(stream.feed(b"OK\r\nOKAY\r\nOKA"), Status::Pending);
    assert_eq!(stream.feed(b"!"), Status::Matched { end: 12 });
    assert_eq!(stream.finish(), Status::Matched { end: 12 });
    assert_eq!(regex_stream!("a(?!bcd)").feed(b"ax"), Status::Matched { end: 1 });
    assert_eq!(regex_stream!(r"a(?=\w\w)").feed("aж中".as_bytes()), Status::Matched { end: 1 });
    assert_eq!(regex_stream!("^a(?=bc)").feed(b"abx"), Status::Failed);
    // The match that ends first is still open.
    let mut stream = regex_stream!("a(?=bcd)|ab");
    assert_eq!(
        [b"abc", b"xxx"].map(|piece| stream.feed(piece)),
        [Status::Pending, Status::Matched { end: 2 }]
    );
}

#[derive(FromRegex, Debug, PartialEq)]
#[rexa(possessive = true)]
#[regex(r"(?!0)(\d++)(.*)")]
struct Quantity(u32, String);

#[test]
fn typed_parsing() {
    assert_eq!(Quantity::from_regex("12kg").unwrap(), Quantity(12, "kg".into()));
    assert!(Quantity::from_regex("012kg").is_err());
}

macro_rules! lexer_tests {
    ($($module:ident: $optimize:ident),*) => {$(
        mod $module {
            use super::*;

            #[derive(Lex, Debug, PartialEq, Clone, Copy)]
            #[rexa(skip = " +", optimize = $optimize, possessive = true)]
            enum Number {
                #[regex(r"[0-9]++\.(?!\.)[0-9]*")]
                Float,
                #[regex("[0-9]+")]
                Integer,
                #[token("..")]
                Range,
            }

            #[derive(Lex, Debug, PartialEq, Clone, Copy)]
            #[rexa(skip = r"\s+", skip = r"#.*?(?=\r\n)", optimize = $optimize)]
            enum Code {
                #[regex(r"\w+(?= {0,3}\()")]
                Call,
                #[regex(r"(?<=fn )\w+", priority = 1)]
                Definition,
                #[regex(r"\w+")]
                Name,
                #[regex("[()]")]
                Bracket,
            }

            #[test]
            fn trailing_context_of_one_character() {
                let tokens = Vec::from_iter(Number::lexer("1. 1..2 1.5").flatten());
                assert_eq!(tokens, [Number::Float, Number::Integer, Number::Range, Number::Integer, Number::Float]);
            }

            #[test]
            fn longer_context_on_both_sides() {
                let source = "fn é(x) # a (\r\nжж  (y) z";
                let tokens = Vec::from_iter(Code::lexer(source).spanned().map(|(token, span)| (token.unwrap(), &source[span])));
                let (open, close) = ((Code::Bracket, "("), (Code::Bracket, ")"));
                let name = |text| (Code::Name, text);
                assert_eq!(tokens, [name("fn"), (Code::Definition, "é"), open, name("x"), close, (Code::Call, "жж"), open, name("y"), close, name("z")]);
            }
        }
    )*};
}

lexer_tests!(for_speed: speed, for_size: size);

#[test]
fn a_list_of_words_ahead_holds_with_and_without_groups() {
    let tagged = regex_dfa!(r"(?<!#.)(?!.*(?:spam|eggs|ветчина))(?=.*?(red|green|blue))\w+");
    let found = tagged.captures("eggs, a green one").unwrap();
    assert_eq!((&found[0], &found[1]), ("ggs", "green"));
    assert_eq!(tagged.find("red ветчина"), None);
}
