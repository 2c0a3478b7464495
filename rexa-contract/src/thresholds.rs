//! The numbers that decide which engine runs, and when one hands over to the next. Each affects speed or size,
//! and never an answer. Bounds on the compiler's own work, and the shapes of single loops, stand beside their code.
//!
//! A *step* is the time that a DFA takes for one byte: about five cycles, since each load waits for the last.

// Tables or a lazy DFA

/// A larger table is left to a lazy DFA, where there can be one. That is as fast once it is warm, but has no
/// vector scans for its loops.
pub const MOST_TABLE_BYTES: usize = 4 << 10;
/// A table that fits is kept however large, if a lazy DFA would need more words of stack than this.
pub const MOST_LAZY_SCRATCH_WORDS: usize = 4096;
/// A lazy DFA drops subsumed threads in so many counted repetitions. Each takes a pass over the threads of a new state.
pub const MOST_SUBSUMING_COUNTS: usize = 8;

/// Look-around is multiplied in only while the NFA has at most so many nodes, and so many more for each of the
/// pattern's own. The states of a larger product's lazy DFA hold thousands of threads each, and are seldom met again.
pub const PRODUCT_NODES: usize = 2000;
pub const PRODUCT_NODES_PER_NODE: usize = 4;

// A DFA's walk

/// How many bytes a walk covers before it looks for a way to skip ahead. A self-loop that has held this long is
/// likely to repay a scan, whatever the text.
pub const STRIDE: usize = 16;
/// Around a prefilter's hit it looks sooner, since it is likely to be idle again soon.
pub const SHORT_STRIDE: usize = 4;
/// After each skip that gains little the stride doubles, up to this. Such skips then take a few percent of the time.
pub const LONGEST_STRIDE: usize = 256;
/// How many bytes a walk reads as characters of any width, once it has met one beyond ASCII.
pub const WIDE_STRIDE: usize = 64;
/// A walk that starts with such a character takes so many before it sets up for the rest.
pub const FIRST_WIDE_UNITS: usize = 3;
/// A lazy DFA copies its state out of the cache after so many bytes, which bounds what it loses if that is emptied.
pub const CHECKPOINT_BYTES: usize = 32 << 10;

// The screen

/// Each required literal is one more scan for a haystack that matches.
pub const MOST_REQUIRED_LITERALS: usize = 3;
/// An anchored search often fails at its first bytes anyway.
pub const MOST_LITERALS_IF_ANCHORED: usize = 2;
/// A scan of a line costs about eight steps, so there is one, and one more for each so many bytes.
pub const BYTES_PER_SCREENING_SCAN: usize = 64;
/// A literal that starts at more than this share of the positions is in nearly every line.
pub const COMMONEST_REQUIRED_LITERAL: f32 = 0.03;
/// A set that holds more of a text than this rules too little out to be tested at a match's edge.
pub const COMMONEST_EDGE_PROBE: f32 = 0.8;
/// The cycles of a search that a false hit of the screen's lets through.
pub const WASTED_SEARCH_COST: f32 = 200.0;
/// Up to this length a scan costs little more than its call, so the screen makes its own. In a longer haystack an
/// anchored search may fail far sooner than they would, and any other has its prefilter leap.
pub const LONG_HAYSTACK: usize = 512;
/// A repetition whose bytes make up this share of a text is a *gap*: it is likely to take many of them.
pub const GAP_FREQUENCY: f32 = 0.6;

// Scanners. A cost is in cycles a byte.

/// What a masked probe, a Truffle and a Teddy cost, and a scan for a run: with AVX2, with other shuffles, and with SSE2.
/// Without shuffles, a set is looked up a byte at a time, which is no faster than a DFA.
pub const SCAN_COSTS_IF_WIDE: [f32; 4] = [0.012, 0.05, 0.045, 0.15];
pub const SCAN_COSTS_WITH_SHUFFLES: [f32; 4] = [0.024, 0.1, 0.09, 0.25];
pub const SCAN_COSTS_WITHOUT_SHUFFLES: [f32; 4] = [0.024, 6.0, 4.0, 6.0];
/// With no vectors, a masked probe costs this divided by the bits of a word.
pub const WORD_PROBE_COST_IN_BITS: f32 = 12.0;
pub const FDR_COST: f32 = 1.9;
/// Its vectors load the whole table for each block, so up to this many positions are quicker a word at a time.
pub const FEW_FOR_FDR_VECTORS: usize = 48;
/// After so many bytes with no hit, a quicker scan tries to skip ahead. Where it cannot, that costs a few percent.
pub const PAIRS_BETWEEN_GATES: usize = 16 * crate::scan::fdr::SETTLED;
/// A scan for line starts, with an attempt on each line.
pub const LINES_COST: f32 = 2.0;
/// The cycles of a mispredicted branch, when a block passes the lead probes.
pub const SURPRISE_COST: f32 = 30.0;
/// More probes tell next to nothing. A scan with fewer than `FEW_PROBES` also gets some that the estimates do not trust.
pub const MOST_PROBES: usize = 7;
pub const FEW_PROBES: usize = 4;
/// Bytes so near each other are likely to lie in one word, so a probe for the second must look so many times as rare.
pub const WORD_REACH: usize = 2;
pub const NEAR_PENALTY: f32 = 2.0;
/// Past these counts of factors, the buckets of either kind let nearly everything through.
pub const MOST_FOR_TEDDY: usize = 96;
pub const MOST_FOR_FDR: usize = 1024;
/// So many of a verifier's comparisons take about as long as a DFA does to start and fail.
pub const MOST_COMPARISONS_BEFORE_DFA: usize = 12;

// Prefilters

/// The cycles a byte of the engines that a prefilter stands before. It must cost less, or with vectors less than
/// twice a DFA: the estimates lean to the worst text, and a scan is dropped where it does not pay.
pub const BYTE_DFA_COST: f32 = 2.0;
pub const DFA_COST: f32 = 6.0;
pub const NFA_COST: f32 = 40.0;
/// A scan that costs less than this has no hit in most short lines, so what follows it seldom runs.
pub const RARE_COST: f32 = 0.3;
/// Factors at a match's start that have this share of the positions are not worth bettering, since such a hit is the
/// cheapest to follow up.
pub const RARE_ENOUGH: f32 = 0.0005;
/// How far past each hit it pays to look for factors that have a prefix.
pub const LONGEST_LOOKOUT: usize = 256;
/// A hit so near the search's start is not worth that.
pub const NEAR_FLOOR: usize = 32;
/// After a hit that follows a gap, the DFA reads no more than the whole text again, and seldom that.
pub const MOST_GAP_COST: f32 = DFA_COST / 2.0;
/// The cycles that it takes to follow up a hit, by what may come before it in a match. It gives the start; or it
/// bounds the start to about a word; or to a line, which the DFA then reads; or not at all.
pub const FIXED_HIT_CYCLES: f32 = 50.0;
pub const LOOSE_HIT_CYCLES: f32 = 120.0;
pub const GAP_HIT_CYCLES: f32 = 600.0;
pub const UNBOUNDED_HIT_CYCLES: f32 = 20_000.0;
/// However rare a literal looks, the text that it is searched for in may hold it at this share of the positions.
pub const LEAST_HIT_RATE: f32 = 1e-4;
/// The steps that a hit costs beyond the bytes that are then read: a restarted scan and a mispredicted branch.
pub const HIT_STEPS: usize = 16;
/// The same for a hit that the verifier rejects.
pub const REJECTED_HIT_STEPS: usize = 8;
/// An attempt that reads no more bytes than this leaves nothing for the next to read again.
pub const FAILED_AT_ONCE: usize = 2;
/// The steps that a scan may lose before it must have skipped as many bytes.
pub const SCAN_ALLOWANCE: usize = 32;
/// The most steps that it can save up, so that it is soon dropped if the text changes.
pub const MOST_SCAN_CREDIT: usize = 1024;
/// A scan that has not paid rests for so many bytes. That doubles each time, until its next allowance is a small share
/// of the time.
pub const SHORTEST_SCAN_PAUSE: usize = 128;
pub const LONGEST_SCAN_PAUSE: usize = 2048;
/// Beside its literals, a leap looks for so many single bytes. A scan for one is the quickest there is.
pub const MOST_REQUIRED_BYTES: usize = 3;
/// About what each scan of a leap costs, beside the bytes that it covers.
pub const LEAP_CYCLES: f32 = 40.0;
pub const LEAP_STEPS: usize = 16;
/// A stop of the prefilter's, with its hit followed up, costs as much as so many of those.
pub const SCANS_PER_STOP: usize = 2;
/// A leap goes past so many occurrences that the bytes before them rule out, before it must have gained by that.
pub const FREE_MISFITS: usize = 1;
/// After a leap that did not pay, the prefilter scans for at least so many times as long before the next.
pub const SCANNING_PER_WASTED_LEAP: usize = 8;
/// A scan back over a prefix takes so many bytes one at a time, and the rest by vectors.
pub const SHORT_RUN: usize = 6;
/// About how many steps NFA simulation takes for a byte.
pub const SIMULATION_STEPS: usize = 16;

// The backtracker

/// How much work a search of the backtracker's may do. A unit is a pass through a loop, or reading some bytes again:
/// about four steps, where branches are hard to predict.
#[derive(Clone, Copy)]
pub struct Fuel {
    pub at_first: usize,
    /// For each four bytes up to the furthest that it has read. A linear engine would read as far.
    pub per_four_bytes: usize,
}

/// Going back to an open choice, or on to the next start.
pub const FUEL_PER_FAILURE: usize = 4;
/// How many bytes a scan reads again for one unit.
pub const BYTES_PER_FUEL: usize = 8;
/// About one pass of the DFA, and four failures.
pub const FUEL_BEFORE_DFA: Fuel = Fuel { at_first: 16, per_four_bytes: 1 };
/// For code that makes one attempt and is at worst linear. Its failures are short and cheap, and with this much it
/// seldom needs the DFA as well.
pub const FUEL_FOR_ONE_ATTEMPT: Fuel = Fuel { at_first: 32, per_four_bytes: 4 };
/// About half a pass of the bounded backtracker. The way to a match may be wrong once at each choice, so each adds a
/// failure's worth at first.
pub const FUEL_IN_MATCH: Fuel = Fuel { at_first: 16, per_four_bytes: 2 };
pub const MOST_FUEL_PER_MATCHED_BYTE: usize = 16;
/// The bounded backtracker can try so many branches at each position, and keep up with the regex crate's.
pub const MOST_UNGUARDED_BRANCHES: usize = 3;
/// About one pass of Pike's VM. That is slower for a larger pattern, which gets one more a byte for so many instructions.
pub const FUEL_BEFORE_SIMULATION: Fuel = Fuel { at_first: 512, per_four_bytes: 192 };
pub const INSTRUCTIONS_PER_FUEL: usize = 8;
/// And so many more a byte for each unit of its longest bounded look-ahead, up to so many units.
pub const FUEL_PER_UNIT_AHEAD: usize = 4;
pub const MOST_UNITS_AHEAD_FOR_FUEL: usize = 64;
/// With more choices or instructions than these, an attempt that fails costs far more than a DFA's.
pub const MOST_CHOICES_AT_EACH_HIT: usize = 8;
pub const MOST_CHOICES_IN_ONE_ATTEMPT: usize = 24;
pub const MOST_INSTRUCTIONS_AT_EACH_HIT: usize = 80;
/// What can start with more bytes than this is a class, which takes the first stop that a run offers it. A literal
/// turns most of them down.
pub const MOST_LITERAL_STARTS: usize = 9;
/// A pass that takes nothing spends no fuel, so a count may have only so many.
pub const MOST_EMPTY_PASSES: u32 = 4;
/// With more choices than this for each byte of the shortest match, a tagged DFA is worth its table however large.
pub const MOST_CHOICES_PER_BYTE: usize = 64;

/// A look-around with more branches than this to choose among is quicker as a DFA.
pub const MOST_BRANCHES_AROUND: usize = 4;
/// How many bytes such a DFA reads for one unit of fuel.
pub const STEPS_PER_FUEL: usize = 4;

/// Code takes two to three times the bytes of the interpreter's tables, and runs about three times as fast. So more
/// instructions than this are only interpreted.
pub const MOST_IN_CODE: usize = 40;
/// Code that needs the interpreter too saves none of its tables.
pub const MOST_IN_CODE_BESIDE_TABLES: usize = 28;
/// Behind a scan that seldom stops, code gains less.
pub const MOST_IN_CODE_BEHIND_SCAN: usize = 20;
/// With no choice, the interpreter is no faster than a one-pass DFA. Longer code would take rustc too long.
pub const MOST_IN_CODE_WITH_NO_CHOICE: usize = 250;
/// In longer code, a call for each run of characters costs little beside the rest.
pub const MOST_WITH_OWN_LOOPS: usize = 20;

// Many patterns

/// Up to so many patterns of a set, or arms of a match, have a full plan each. An arm then fails in a few cycles, and
/// matches in a third of a compact plan's time.
pub const FEW_PATTERNS: usize = 32;
/// With more patterns, a set's one DFA may have so many states for each. Past that, compact plans are smaller.
pub const UNION_STATES_PER_PATTERN: usize = 48;
/// A sieve is not worth its code for fewer.
pub const FEWEST_SIEVED: usize = 4;
/// So many rules that the DFA of anchored ones leaves are likely to hold the match, and are tried with no pass for their atoms.
pub const FEW_NAMED_RULES: u32 = 3;
/// So many rules of a list share their classes. With more, each would have more sets to carry along while it is built.
pub const RULES_PER_ALPHABET: usize = 16;
/// The lead probes of every scan in a compact plan.
pub const SHARED_LEAD_PROBES: usize = 2;
/// The rows of the DFA of anchored rules: so many, and so many more for each rule. That tells most lists apart, and
/// takes a few milliseconds a rule.
pub const PREFIX_ROWS: usize = 256;
pub const PREFIX_ROWS_PER_RULE: usize = 12;
/// A line's length, times how much more often real words occur than their letters would by chance.
pub const POSITIONS_PER_LINE: f32 = 300.0;
/// A rule's second clause costs a hit in this share of the lines at most, to spare a search in the others.
pub const COMMONEST_FURTHER_CLAUSE: f32 = 0.3;
/// A window's pass reads up to so far beyond it, for the atoms of matches that start within it.
pub const FURTHEST_NEAR_CLAUSE: usize = 256;
/// The bits of the filter for each atom, for speed and for size. One in so many positions is a false hit.
pub const FILTER_BITS_PER_ATOM: [usize; 2] = [128, 8];
/// The cycles that it takes to look one position up in the filter of atoms, on its own and as a scan's hit.
pub const KEY_LOOKUP_COST: f32 = 6.0;
pub const KEY_HIT_CYCLES: f32 = 12.0;
/// A rule's search costs as much as a pass for atoms does on so many bytes, and then scans so many times as fast.
pub const SEARCH_IN_SIEVED_BYTES: usize = 32;
pub const SCANS_PER_SIEVE_PASS: usize = 16;
/// A smaller window would cost each rule more in its call than in its search.
pub const LEAST_WINDOW: usize = 256;
/// A rule may read so far past a window and not have it counted: a window's own size, and its atoms' reach.
pub const SHORT_OVERRUN_IN_LIST: usize = LEAST_WINDOW + FURTHEST_NEAR_CLAUSE;

// Other strategies

/// Attempts that read no more than this keep a search linear with no fallback.
pub const SHORT_MATCH: usize = 64;
/// For an NFA larger than this, a fallback that is not needed is not worth its build time.
pub const LARGE_NFA: usize = 1000;
/// Without shuffles, a bitmap pays only for runs that may be so short, and are thus many.
pub const FEW_MEMBERS: u32 = 3;
/// A pattern is tried where its search starts if fewer than this many printable characters of ASCII are no match.
pub const FEW_FAILURES: usize = 10;

// Flash and stack

/// What a stream's dense table may take beyond packed rows. That covers a few replies of a modem.
pub const SPARE_FLASH_FOR_STREAM: usize = 256;
/// About what the walk of a tagged DFA and its tables take.
pub const GROUPS_FLASH: usize = 1536;
/// About what Pike's VM and its program take on a microcontroller: so much, and so much more for each node.
pub const SIMULATOR_BYTES: usize = 2048;
pub const BYTES_PER_NODE: usize = 3;
/// About how much more flash the code of Pike's VM takes than a DFA's walk.
pub const PIKE_CODE_BYTES: usize = 1024;
/// The scratch space that Pike's VM keeps within where it can, by carrying fewer slots in more passes.
pub const SCRATCH_WORDS_FOR_SPEED: usize = 8192;
pub const SCRATCH_WORDS_FOR_SIZE: usize = 256;
