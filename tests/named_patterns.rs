//! `patterns!`, `using` and `define`, in every macro. `.ci/steps/40-downstream` crosses crates.

use rexa::{Regex, Status, regex_dfa, regex_set, regex_stream};

mod grammar {
    rexa::patterns! {
        /// Addresses.
        pub net {
            ipv4 = r"(?&octet)(?:\.(?&octet)){3}",
            octet = r"25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]",
            digit = "[0-9]",
            port = "(?&digit){1,5}",
        }

        pub(crate) colour { digit = "[0-9a-f]", rgb = "#(?&digit){6}" }

        pub(super) socket { address = "(?<ip>(?&ipv4)):(?<port>(?&port))" }, using = net
    }
}

use grammar::net;

#[test]
fn a_name_stands_for_one_group() {
    static HOST: Regex = regex_dfa!(r"^(?<ip>(?&ipv4)):[0-9]+$", using = net);
    assert_eq!(&HOST.captures("10.0.0.255:80").unwrap()["ip"], "10.0.0.255");
    assert!(!HOST.is_match("10.0.0.256:80"));
    assert_eq!(HOST.as_str(), r"^(?<ip>(?&ipv4)):[0-9]+$");

    let pair = regex_dfa!("x(?&hex){2}", define(hex = "[0-9]|[a-f]"));
    assert!(pair.is_full_match("x0f") && !pair.is_full_match("x0") && !pair.is_full_match("ff"));
}

#[test]
fn flags_reach_into_a_definition_and_never_out_of_it() {
    assert!(regex_dfa!("(?i)(?&word)", define(word = "on")).is_full_match("ON"));
    let sets = regex_dfa!("(?&loud)b", define(loud = "(?i)a"));
    assert!(sets.is_full_match("Ab") && !sets.is_full_match("AB"));

    let spaced = regex_dfa!("(?x) (?&pair) c # (?&unknown)", define(pair = "a b # to the end"));
    assert!(spaced.is_full_match("abc"));
    assert!(regex_dfa!("(?&open) c", define(open = "(?x) a # b")).is_full_match("a c"));
    assert_eq!(regex_dfa!("(?U)(?&run)", define(run = "a+")).find("aaa").unwrap().end(), 1);
}

#[test]
fn unicode_is_as_at_the_use_unless_the_definition_is_a_byte_literal() {
    assert!(regex_dfa!(b"(?&any)", define(any = ".")).is_full_match(b"\xFF"));
    let mixed = rexa::bytes::regex_dfa!("(?&mark).", define(mark = b"\xFF"));
    assert!(mixed.is_full_match(b"\xFF\xC3\xA9") && !mixed.is_full_match("ÿé".as_bytes()));
}

#[test]
fn only_the_named_groups_of_a_definition_capture() {
    let range = regex_dfa!("(a)(?&inner)(d)", define(inner = "(b)(?<c>c)"));
    let groups = range.captures("abcd").unwrap();
    let texts = Vec::from_iter(groups.iter().map(|group| group.unwrap().as_str()));
    assert_eq!(texts, ["abcd", "a", "c", "d"]);
    assert!(range.capture_names().eq([None, None, Some("c"), None]));
}

#[test]
fn a_definition_sees_the_names_of_its_own_table() {
    let both = regex_dfa!("(?&rgb) (?&port)", using = net, using = crate::grammar::colour);
    assert!(both.is_full_match("#c0ffee 80") && !both.is_full_match("#c0ffee 8f"));

    let hiding = regex_dfa!("(?&digit)(?&port)", using = net, define(digit = "x"));
    assert!(hiding.is_full_match("x80") && !hiding.is_full_match("xx"));

    let twice = regex_dfa!("(?&address) (?&octet)", using = grammar::socket, using = net);
    assert_eq!(&twice.captures("1.2.3.4:5 6").unwrap()["port"], "5");
}

#[test]
fn what_the_regex_crate_accepts_is_no_reference() {
    assert!(regex_dfa!("[(?&a)]+").is_full_match("&a?"));
    assert!(regex_dfa!(r"(\(?&a)(?&a)", define(a = "b")).is_full_match("(&ab"));
}

macro_rules! table_in {
    ($module:ident) => {
        mod $module {
            rexa::patterns! { pub same { word = concat!("[a-z]", "+") } }
        }
    };
}
table_in!(first);
table_in!(second);

#[test]
fn tables_come_from_functions_and_from_macros() {
    macro_rules! word_of {
        ($table:path) => {
            regex_dfa!("(?&word)", using = $table)
        };
    }
    rexa::patterns! { local { word = "[A-Z]+" } }
    assert!(word_of!(local).is_full_match("ABC"));
    assert!(
        word_of!(first::same).is_full_match("abc") && word_of!(second::same).is_full_match("abc")
    );
}

#[test]
fn sets_and_streams_take_names() {
    let set = regex_set!["^(?&ipv4)$", "(?&sign)", define(sign = "[+-]"), using = net];
    assert!(set.matches("1.1.1.1").iter().eq([0]) && set.matches("-1").iter().eq([1]));
    assert_eq!(set.patterns(), ["^(?&ipv4)$", "(?&sign)"]);

    let mut stream = regex_stream!(br"(?&port)(?&end)", using = net, define(end = r"\r\n"));
    assert_eq!(stream.feed(b"80\r\n"), Status::Matched { end: 4 });
}

rexa::assert_equivalent!("(?&port)", "(?&d){1,5}", using = net, define(d = "[0-9]"));
rexa::assert_subset!("(?&octet)", "(?&port)", using = net);
rexa::assert_disjoint!("(?&ipv4)", "(?&rgb)", using = net, using = grammar::colour);

#[test]
fn derives_take_names() {
    #[derive(rexa::FromRegex, Debug, PartialEq)]
    #[rexa(using = grammar::socket, define(gap = " +"))]
    enum Peer<'a> {
        #[regex("tcp(?&gap)(?&address)")]
        Tcp { ip: &'a str, port: u16 },
        #[regex("led(?&gap)((?&rgb))", using = grammar::colour)]
        Led(&'a str),
    }
    assert_eq!(Peer::from_regex("tcp  1.2.3.4:80"), Ok(Peer::Tcp { ip: "1.2.3.4", port: 80 }));
    assert_eq!(Peer::from_regex("led #00ff00"), Ok(Peer::Led("#00ff00")));

    #[derive(rexa::Lex, Debug, PartialEq)]
    #[rexa(skip = "(?&gap)", using = net, define(gap = " +"))]
    enum Token {
        #[token("(?&gap)")]
        Literal,
        #[regex("(?&ipv4)")]
        Address,
    }
    assert!(Token::lexer("1.2.3.4 (?&gap)").eq([Ok(Token::Address), Ok(Token::Literal)]));

    let port = rexa::regex_match!("1.2.3.4:80", { "(?&address)" => port, _ => "" }, using = grammar::socket);
    assert_eq!(port, "80");
}

#[test]
fn one_call_may_hold_many_tables_in_any_order() {
    macro_rules! tables {
        ($($name:ident)*) => {
            rexa::patterns! { first { a = "(?&b)" }, using = last, $($name { c = "c" })* last { b = "b" } }
        };
    }
    tables!(a b c d e f g h i j k l m n o p q r s t u v w x y z aa ab ac ad ae af ag ah ai aj ak);
    assert!(regex_dfa!("(?&a)(?&c)", using = first, using = ak).is_full_match("bc"));
}

/// Written out, the last of these would hold the first eight million times.
mod each_using_all_before {
    macro_rules! tables {
        ([$($earlier:ident)*]) => {};
        ([$($earlier:ident)*] $table:ident $($later:ident)*) => {
            rexa::patterns! { pub(super) $table { $table = concat!(stringify!($table), "(?&first)") }, using = base $(, using = $earlier)* }
            tables!([$($earlier)* $table] $($later)*);
        };
    }
    rexa::patterns! { base { first = "!" } }
    tables!([] t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 t10 t11 t12 t13 t14 t15 t16 t17 t18 t19 t20 t21 t22 t23);
}

#[test]
fn tables_share_what_they_build_on() {
    use each_using_all_before::{t22, t23};
    assert!(
        regex_dfa!("(?&t0)(?&t23)(?&first)", using = t23, using = t22).is_full_match("t0!t23!!")
    );
}

#[test]
#[forbid(non_local_definitions)]
fn a_public_table_may_stand_in_a_function() {
    rexa::patterns! { pub local { digit = "[0-9]" } }
    assert!(regex_dfa!("(?&digit)", using = local).is_match("7"));
}
