//! Each of the runtime's types that a plan may name: its fields, and the traits that it is called through.
//!
//! A type parameter takes a trait object here, where an expansion would name the type.

use crate::{
    counted::Counted,
    erased::{Any, Decide, Dfa, Memory, PredictFn, ScanFn},
    load::{Load, field, leak, mismatch, once, part_in},
};
use rexa_compiler::part::{Argument, Part, Value};
use rexa_contract::trailing::MOST_REGISTERS;
use rexa_runtime::parts::{self as rt, *};

/// An expansion leaves out the code for a prefilter, or for calls, that it does not have.
const SKIPS: bool = true;
const CALLS: bool = true;

macro_rules! parts {
    ($($name:ident $(<$($argument:ty),*>)? { $($field:tt),* } $(: $($trait:ident),*)?;)*) => {
        $(impl Load for rt::$name $(<$($argument),*>)? {
            fn load(value: &'static Value) -> Self {
                let part = part_in(value);
                assert_eq!(part.fields.len(), <[&str]>::len(&[$(stringify!($field)),*]), "{}", part.name);
                Self { $($field: field(part, stringify!($field))),* }
            }
        })*

        /// A `&'static dyn` of the trait that is named, if the table has it.
        fn object(value: &'static Value, wanted: &str) -> Option<Box<dyn std::any::Any>> {
            let name = part_in(value).name;
            $(if name == stringify!($name) {
                #[allow(dead_code, reason = "some types have no trait")]
                type Loaded = rt::$name $(<$($argument),*>)?;
                $($(if wanted == stringify!($trait) {
                    return Some(Box::new(leak(Loaded::load(value)) as &'static dyn $trait));
                })*)?
            })*
            None
        }
    };
}

parts! {
    Compiled { pattern, is_match, is_full_match, find, find_prefix, captures, groups, linear, rare };
    RareEngines { shortest_match, program };
    Groups { len, static_len, names, named };

    Contexts { 0 };
    Trie { top, middle, leaves, classes, own_blocks, own_leaves, own_mask, own_two_bytes };
    RawBytes {}: Reader;
    ByteReader { classes }: Reader;
    ByteRuns { 0 }: Reader;
    ByteWindow { first, classes }: Reader;
    CharSet { index, lengths };
    CharReader { ascii, map, invalid, strays }: Reader;
    CharRuns { ascii, own, sets, classes, invalid, strays }: Reader;
    ContextReader { bytes, first_high, chars }: Reader;
    ContextRuns { bytes, first_high, chars }: Reader;

    Dense8 { states, cells }: Transitions;
    Dense16 { states, cells }: Transitions;
    Small8 { states, cells }: Transitions;
    Small16 { states, cells }: Transitions;
    Packed8 { rows, edges }: Transitions;
    Packed16 { rows, edges }: Transitions;
    Accelerator { by_state, exits }: Accelerate;
    Dfa<Any<dyn Reader>, Any<dyn Transitions>> {
        reader, contexts, transitions, starts, accepts, first_conditional, first_plain, accelerator
    }: Automaton, Attempt, FindStart;
    Direct<ScanFn> { 0 }: FindEnd, Test;
    Predictive<PredictFn> { 0 }: FindEnd, Extract;
    FixedLength { 0 }: FindStart;
    Whole<Dfa> { dfa }: Test;
    Determinizer { program, anchor, counts, edge_column, scratch };
    LazyDfa<Any<dyn Reader>, Memory> { reader, memory, determinizer }: Automaton, Attempt, FindStart;
    Forward<Any<dyn Automaton>> { dfa, prefilter }: FindEnd, Test;
    Backward<Any<dyn Automaton>> { dfa }: Test, Find;
    TwoPass<Any<dyn FindEnd>, dyn FindStart> { forward, start }: Find;

    Bounds { nodes, threads, pending };
    Program { reader, own_reader, contexts, nodes, layout, start, bitmaps, calls, bounds };
    Calls { all, bodies, record_words, spare_words };
    Call { body, start, negated };
    Body { kind, nodes, bitmaps, start, calls, offset, set_words, has_fates, taken_behind, longest_behind };
    Pike<SKIPS, CALLS> { program, anchor, prefilter, scratch }: Test, FindEnd, Find;
    History { reader, next, resets, reach };
    FromCharStart<dyn Remember> { 0 }: Remember;
    Patience { short, per_byte };
    Linear { patience, search };
    LinearLexer { patience, walk };
    FromCharStart<dyn Test> { 0 }: Test;
    FromCharStart<dyn FindEnd> { 0 }: FindEnd;
    FromCharStart<dyn Find> { 0 }: Find;
    FromCharStart<dyn Capture> { 0 }: Capture;
    FromEdge { test, otherwise }: Test;
    Masks { reader, contexts, words, steps, jumps, conditions, consumers };
    BitParallel { masks, anchor, prefilter }: Test;

    Anchored<Any<dyn FindEnd>> { attempt }: Test, FindEnd, Find;
    EndOfHaystack { test }: FindEnd;
    EndOfMatch { find }: FindEnd;
    Entire { test }: Find;
    Gated<dyn Find> { gate, search }: Find;
    Gated<dyn FindEnd> { gate, search }: FindEnd;
    Shortcut<Decide> { decide, otherwise }: Test;

    ByteSet { 0 };
    Masked { offset, mask, value };
    Truffle { offset, set };
    Teddy { offset, low, high };
    ByteScan { 0 }: Scan;
    LineScan {}: Scan;
    RunScan { member, length }: Scan;
    Fdr { table, planes };
    PairScan { pairs, gate }: Scan;
    Verifier { index, entries };
    Segment { bytes, longest };
    Prefix { shortest, segments };
    Factor { scanner, prefix, behind, tail };
    Leapfrog { factors, quick, price }: Leap;
    Prefilter { factor, settled, starts_line, verifier, inner, leapfrog, long_haystack }: Propose;
    Candidates<dyn Attempt, dyn Test> { prefilter, attempt, fallback, fallback_is_dfa }: Test;
    Candidates<dyn Attempt, dyn Find> { prefilter, attempt, fallback, fallback_is_dfa }: Find;
    Outline { find, behind }: Propose;
    Tiles<Any<dyn Reader>> { reader, cells, start, otherwise }: Find;
    Nearby<dyn Attempt> { attempt, fallback }: Find;

    Screen<dyn Test> { shortest, longest, first_bytes, last_bytes, prefilter, factors, scans_long, search }: Test;
    Screen<dyn FindEnd> { shortest, longest, first_bytes, last_bytes, prefilter, factors, scans_long, search }: FindEnd;
    Screen<dyn Find> { shortest, longest, first_bytes, last_bytes, prefilter, factors, scans_long, search }: Find;
    Screen<dyn Capture> { shortest, longest, first_bytes, last_bytes, prefilter, factors, scans_long, search }: Capture;

    Counts { min, max, whole_words };
    ByteRun { member, counts }: Find;
    CharRun { reader, bytes, members, words, counts }: Find;
    Ranges { 0 };
    ShortLiteral { len, mask, value }: Attempt;
    LiteralSearch { prefilter, literal }: Test, Find;
    Positions { len, planes }: Attempt;
    Shape { head, run, shortest_run, longest_run, tail, ascii_only };
    ShiftRows { 0 };
    ByteRows { 0 };
    ByteDfa<ShiftRows> { rows, start, settled, accepting, ascii_only };
    ByteDfa<ByteRows> { rows, start, settled, accepting, ascii_only };

    AtStart<Any<dyn Extract>> { engine }: Capture;
    Located<Any<dyn Extract>> { find, engine }: Capture;
    Offsets { distances }: Extract;
    PikeGroups { program, slots_per_pass, scratch }: Extract, Remember;
    LookAroundGroups { vm, capturing }: Extract, Remember;
    Capturing { first_group, last_group, behind, repeats, body };
    Guards { by_node, distinct };
    BoundedBacktracker { joins, guards, vm }: Extract;

    Interpreter { code, sets, tables, dfas, never_first, clears, reader, chars, contexts, is_shallow, deep_stack };
    Fuel { at_first, per_four_bytes };
    Backtrack<dyn Test> { backtracker, fuel, prefilter, fallback }: Test;
    Backtrack<dyn Find> { backtracker, fuel, prefilter, fallback }: Find;
    Backtrack<dyn Capture> { backtracker, fuel, prefilter, fallback }: Capture;
    BacktrackAtStart<dyn Test> { backtracker, fuel, must_end, fallback }: Test;
    BacktrackAtStart<dyn Find> { backtracker, fuel, must_end, fallback }: Find;
    BacktrackAtStart<dyn Capture> { backtracker, fuel, must_end, fallback }: Capture;
    IfAscii<Any<dyn Extract>> { offsets, otherwise }: Extract;
    BacktrackGroups<Any<dyn Extract>> { backtracker, fuel, otherwise }: Extract;

    Labels { table, by_context };
    LexerTable<Dfa> { dfa, labels, states }: TokenDfa, ScanToken, Munch;
    Keywords { hosts, is_bounded, folds, seed, displacements, entries, whole };
    Actions { records, moves, labels };
    TrailingTable<Dfa, MOST_REGISTERS> { table, actions }: ScanToken;
    LookAroundLexer { history, by_history, tables };
    LookAroundMunch<MOST_REGISTERS> { lexer, actions, wins }: Munch;
    UnionDfa<Dfa> { dfa, labels, offsets, marks, mark_count, prefilter }: ScanSet;
    Standalone { index, test }: ScanSet;
    SievedSet { sieves, members }: ScanSet;
    CompiledSet { passes };
    BitSets { offsets, words };
    Atoms { filter, buckets, atoms, has_short_keys, keys, meets, absent, absent_or_far, reach };
    PrefixDfa { classes, cells, names, all, at_edge, at_line };
    KeyScan { scanner, tail, settled };
    Sieve { shortest, unanchored, prefixes, unanchored_atoms, all_atoms };
    Compact { is_anchored, required, prefilter, backtracker, fuel, dfa, vm, groups }: CompactRule, Test, Find, FindEnd, Capture, Remember;
    CompactAtStart { 0 }: Test, Find;
    CompiledList { rules, sieves, least_window, patience };
    Regexes<StrRegex> { 0 };
    Regexes<BytesRegex> { 0 };
    ListRef<StrRegex> { compiled, regexes };
    ListRef<BytesRegex> { compiled, regexes };
    ByteFeed<Dfa> { dfa }: Feed;
    CharFeed<Dfa> { dfa }: Feed;
    NamingFeed { feed, patterns }: Feed;
    LateFeed { feed, labels }: Feed;
    LateCharFeed<Dfa> { dfa, labels }: Feed;
}

/// `$other` loads the types whose constant arguments the table cannot name.
macro_rules! trait_objects {
    ($($trait:ident $(or $other:ident)?),*) => {$(
        impl Load for &'static dyn $trait {
            fn load(value: &'static Value) -> Self {
                once(value, || {
                    let listed = object(value, stringify!($trait)).map(|it| *it.downcast().expect("this trait"));
                    listed$(.or_else(|| $other(part_in(value))))?.unwrap_or_else(|| mismatch(value))
                })
            }
        }
    )*};
}

trait_objects! {
    Test, Find, Capture, FindEnd, FindStart, Attempt, Automaton, Transitions, Accelerate, Propose, Leap,
    ScanSet, Feed, TokenDfa, ScanToken, Munch, Remember, CompactRule, Scan or probes, Extract or tagged_dfa
}

impl Load for StrRegex {
    fn load(value: &'static Value) -> Self {
        str_regex(field(part_in(value), "0"))
    }
}

impl Load for BytesRegex {
    fn load(value: &'static Value) -> Self {
        bytes_regex(field(part_in(value), "0"))
    }
}

impl Load for &'static dyn Reader {
    fn load(value: &'static Value) -> Self {
        once::<dyn Reader>(value, || {
            let reader = object(value, "Reader").unwrap_or_else(|| mismatch(value));
            leak(Counted(*reader.downcast().expect("this trait")))
        })
    }
}

fn probes(part: &'static Part) -> Option<&'static dyn Scan> {
    let Value::Array(lead) = part.field("lead")? else { return None };
    macro_rules! by_kind_and_count {
        ($($probe:ident)*) => { $(by_kind_and_count!($probe: 1 2 3 4);)* };
        ($probe:ident: $($count:literal)*) => {$(
            if (part_in(lead.first()?).name, lead.len()) == (stringify!($probe), $count) {
                let (lead, rest) = (field(part, "lead"), field(part, "rest"));
                return Some(leak(Probes::<$probe, $count> { lead, rest }));
            }
        )*};
    }
    by_kind_and_count!(Masked Truffle Teddy);
    None
}

fn tagged_dfa(part: &'static Part) -> Option<&'static dyn Extract> {
    fn sized<const CELL: usize, const REGISTERS: usize>(
        part: &'static Part,
    ) -> &'static dyn Extract {
        macro_rules! with_fields {
            ($($field:ident)*) => {
                TaggedDfa::<Any<dyn Reader>, CELL, REGISTERS, true> { $($field: field(part, stringify!($field))),* }
            };
        }
        leak(with_fields!(
            reader contexts states cells copy_lists copies starts accepts first_conditional first_plain
            reads shared_reads endings ends_by_context accelerator
        ))
    }
    let [_, Argument::Number(cell), Argument::Number(registers), _] = part.arguments[..] else {
        return None;
    };
    Some(match (cell, registers) {
        (2, 16) => sized::<2, 16>(part),
        (2, 64) => sized::<2, 64>(part),
        (2, 256) => sized::<2, 256>(part),
        (4, 16) => sized::<4, 16>(part),
        (4, 64) => sized::<4, 64>(part),
        (4, 256) => sized::<4, 256>(part),
        _ => return None,
    })
}

/// Enums, each with the fields of its variants.
macro_rules! variants {
    ($($enum:ident { $($variant:ident { $($field:tt),* }),* })*) => {$(
        impl Load for $enum {
            fn load(value: &'static Value) -> Self {
                let part = part_in(value);
                match part.name.split_once("::") {
                    $(Some((stringify!($enum), stringify!($variant))) => {
                        Self::$variant { $($field: field(part, stringify!($field))),* }
                    })*
                    _ => mismatch(value),
                }
            }
        }
    )*};
}

variants! {
    BodyKind { Behind {}, Bounded {}, Deterministic {}, Unbounded {} }
    NodeLayout { Wide {}, Narrow {}, Folded {} }
    Rule { Compact { 0 }, Full { 0 } }
    Anchor { Nowhere {}, Start {}, Both {} }
    CharMap { Uniform { 0 }, Trie { 0 } }
    AnyReader { Bytes { 0 }, Chars { 0 }, Context { 0 }, ByteRuns { 0 }, CharRuns { 0 }, ContextRuns { 0 } }
}
