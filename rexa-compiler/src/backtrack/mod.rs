//! Compiles an expression to the backtracker's instructions, which `rexa_contract::backtrack` defines.
//!
//! The scheme is the textbook one of splits and jumps, with the preferred branch first, and three refinements:
//!
//! - Each choice has a *guard* for either side: the bytes that the rest of the pattern can start with there (a FIRST
//!   set). The choice is left *open*, as a choice point on the stack, only if the next byte passes both guards.
//! - A *run*, which is a repetition of one set, is one scan whatever its count. It *gives back* (is backtracked into)
//!   only if what follows can start with one of its members. This is PCRE2's auto-possessification.
//! - Consecutive units with no choice between them are *fused* into one vector check, and their saves come after it.
//!
//! ```text
//! ([a-z]+)=.*;    Save      slot 2
//!                 Run       [a-z], at least 1     `=` is no member, so the run gives nothing back
//!                 Byte      =
//!                 Save      slot 3, 1 byte back
//!                 Run       .
//!                 GiveBack  to each `;`, the last first
//!                 Byte      ;
//!                 Match
//! ```
//!
//! A guard may pass too much but never too little, so only paths that must fail are skipped, and the rest keep their
//! order. The instructions alone may take exponential time: the runtime's budget, *fuel*, keeps a search linear. This
//! module refuses the repetitions that fuel would not bound, and estimates how much the pattern backtracks.

mod assembler;
mod backwards;
mod body_dfas;
mod guard;
mod look_around;
mod straight;

use crate::{
    Target,
    alphabet::Alphabet,
    byte_set::ByteSet,
    expr::{Expr, Look, SetId, Sets, Units},
    part::{Classifier, Listing, Part, Value},
    sorted::SortedSet,
    tables,
    thompson::factor,
};
use assembler::Assembler;
use body_dfas::{BodyDfas, BuildDfa};
use guard::{Firsts, Guard};
use rexa_contract::{
    backtrack::{
        FEW_FRAMES, FIRST_FRAMES, FIXED_LANES, FRAME_WORDS, Instruction, MOST_GROUPS, NONE,
    },
    thresholds::{MOST_EMPTY_PASSES, MOST_LITERAL_STARTS, STRIDE},
};
use straight::{Save, Straight};

/// From this many branches on, an alternation has a jump table to the first branch that can start with the next byte.
const MANY_BRANCHES: usize = 5;
/// The frames in the interpreter's deep stack.
const MOST_FRAMES: usize = 1024;
/// If a pattern loops, the stack of generated code has room for this many passes, up to `FIRST_FRAMES` in all.
const PASSES: usize = 4;
/// A set larger than about this is taken to hold letters beyond ASCII. `\d` and `\s` are smaller, and their members
/// beyond ASCII are rare in any text.
const MANY_CHARACTERS: u32 = 1000;

/// An estimate of how much an attempt backtracks, by its *long* runs that give back: those that may take more than
/// `STRIDE` units, and after which the match can still fail. It ignores other choices, so `(a|aa)+b` is `Bounded`, and
/// shows only in `Backtracker::repeats_choice`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ambiguity {
    /// There is no such run.
    Bounded,
    /// There is one, as in `.*,\d+`, so what follows the run may be tried at each position.
    Linear,
    /// There are several, as in `.*,.*,`.
    Polynomial,
    /// One stands in a repetition, as in `(\w+\s?)+,`.
    Exponential,
}

/// A compiled pattern, and the facts by which the planner decides where to use it.
#[derive(Clone, Debug)]
pub struct Backtracker {
    /// The instructions and their tables, for generated code and for the interpreter.
    pub listing: Listing,
    pub ambiguity: Ambiguity,
    /// The number of instructions that may leave a choice open, or mark the start of a look-around or an atomic group.
    pub choices: usize,
    /// A split inside a repetition may be left open, and both its sides may fail.
    pub repeats_choice: bool,
    /// A long run gives back to a literal that starts with a letter or a digit, as in `.*end`. Ordinary text has such
    /// bytes everywhere, so the run stops, and fails, often.
    pub stops_often: bool,
    /// Generated code handles ordinary text in any script, within its own stack, so the interpreter can be left out.
    pub is_whole_in_code: bool,
}

impl Backtracker {
    /// Compiles `expr`. `build_dfa` builds DFAs for the bodies of look-arounds. The result is `None` for:
    ///
    /// - a pattern whose counts, groups or tables overflow the 16-bit operands;
    /// - a repetition that `is_fit_to_repeat` refuses;
    /// - an atomic group of varying length in a look-behind that is matched backwards.
    pub(crate) fn new(
        expr: &Expr,
        sets: &Sets,
        alphabet: &Alphabet,
        classifier: &Classifier,
        target: Target,
        build_dfa: BuildDfa,
    ) -> Option<Self> {
        let expr = factor(expr, alphabet);
        let firsts = Firsts::new(sets, alphabet);
        let (out, straight) = Default::default();
        let mut compiler = Compiler {
            sets,
            alphabet,
            firsts: &firsts,
            dfas: BodyDfas::new(build_dfa, sets),
            out,
            straight,
            at_front: true,
            is_certain: true,
            repeats: false,
            clears: false,
            choices: 0,
            repeats_choice: false,
            stops_often: false,
            ambiguity: Ambiguity::Bounded,
            is_in_loop: false,
            meets_letters: false,
            groups: SortedSet::new(),
        };
        // A pattern that starts with `\A` is tried only at offset 0, so the assertion needs no instruction.
        let items = expr.items().strip_prefix(&[Expr::Look(Look::Start)]).unwrap_or(expr.items());
        compiler.sequence(items, firsts.anything)?;
        compiler.push(Instruction::Match {})?;

        let Compiler {
            dfas: BodyDfas { parts: dfas, .. },
            mut out,
            straight,
            clears,
            choices,
            repeats_choice,
            stops_often,
            ambiguity,
            meets_letters,
            groups,
            ..
        } = compiler;
        // A group under `{0}` is never saved, so its slots must be cleared too.
        let last_group = groups.iter().last().copied().unwrap_or(0);
        let clears = clears || groups.len() < last_group;
        let (fast_len, (frames, loops)) = (out.code.len(), frames(&out.code, choices));
        let is_deep = !target.is_microcontroller() && (loops || frames > FIRST_FRAMES);
        // Appends the *slow paths*, which redo a fused check unit by unit where the text has characters beyond ASCII.
        straight.finish(&mut out)?;
        let never_first = out.set(firsts.before(&expr, firsts.anything).bytes.complement())?;
        let code = Vec::from_iter(out.code.iter().map(|instruction| instruction.encode()));
        let interpreter = Part::new("Interpreter")
            .with("code", code.into_flattened())
            .with("sets", Vec::from_iter(out.sets.iter().map(|set| set.tables())).into_flattened())
            .with("tables", out.tables.clone())
            .with("dfas", Value::slice(dfas.iter().map(Part::by_ref)))
            .with("never_first", never_first)
            .with("clears", clears)
            .with("reader", classifier.reader.by_ref())
            .with("chars", (sets.units == Units::Chars).then(|| classifier.reader.by_ref()))
            .with("contexts", tables::contexts(&alphabet.named_sides))
            .with("is_shallow", !loops && frames <= FEW_FRAMES)
            .with(
                "deep_stack",
                Value::Scratch(if is_deep { MOST_FRAMES * FRAME_WORDS } else { 0 }),
            );
        // Only the interpreter has the slow paths. Generated code keeps just their classes, to know when to give up.
        let fused_classes =
            out.code.drain(fast_len..).fold(ByteSet::EMPTY, |all, instruction| match instruction {
                Instruction::One { wide, .. } | Instruction::Run { wide, .. } if wide != NONE => {
                    all.union(out.sets[usize::from(wide)])
                }
                _ => all,
            });
        let is_whole_in_code = !meets_letters && (choices == 0 || !loops && frames <= FIRST_FRAMES);
        let frames = FIRST_FRAMES.min(frames * if loops { PASSES } else { 1 });
        let Assembler { code, sets, tables, .. } = out;
        let listing = Listing {
            code,
            sets,
            tables,
            dfas,
            never_first,
            clears,
            is_anchored: expr.starts_at_edge(),
            frames,
            groups: last_group,
            calls_runs: false,
            fused_classes,
            interpreter,
        };
        Some(Self { listing, ambiguity, choices, repeats_choice, stops_often, is_whole_in_code })
    }
}

/// The most stack frames that one pass through `code` can leave, and whether `code` loops and so may leave more.
/// A frame is an open choice or the record that undoes a save. With no choice there are no undo records either.
fn frames(code: &[Instruction], choices: usize) -> (usize, bool) {
    if choices == 0 {
        return (0, false);
    }
    let undoes = |instruction: &Instruction| match instruction {
        Instruction::Save { undoes, .. } => undoes.count_ones() as usize,
        _ => 0,
    };
    let loops =
        (0..).zip(code).any(|(pc, it)| matches!(*it, Instruction::Jump { target } if target <= pc));
    (choices + code.iter().map(undoes).sum::<usize>(), loops)
}

/// The state of one walk over the expression, in the order of its instructions. "This point" is the place in the pattern
/// that the walk has reached. A method's `after` is the guard of everything that follows the expression being compiled.
/// A method returns `None` if the pattern can have no backtracker.
struct Compiler<'a> {
    /// The sets of units that the expression names.
    sets: &'a Sets,
    alphabet: &'a Alphabet,
    /// Computes guards.
    firsts: &'a Firsts,
    /// The look-around bodies that have become DFAs.
    dfas: BodyDfas<'a>,
    /// The instructions so far.
    out: Assembler,
    /// The units and saves that wait to be fused. They come after everything in `out`.
    straight: Straight,
    /// Nothing before this point takes input or makes a choice, look-around aside.
    at_front: bool,
    /// Every match passes this point.
    is_certain: bool,
    /// This point lies in a repetition of any count, `?` included.
    repeats: bool,
    /// A match may skip some group, so the slots must be zeroed before an attempt.
    clears: bool,
    // This field and the next three become the fields of `Backtracker` with the same names.
    choices: usize,
    repeats_choice: bool,
    stops_often: bool,
    ambiguity: Ambiguity,
    /// This point lies in a repetition that may have more than one pass.
    is_in_loop: bool,
    /// Generated code would give up at a letter beyond ASCII: the pattern has an assertion such as `\b`, or a large set
    /// in a fused check.
    meets_letters: bool,
    /// The groups that have been compiled.
    groups: SortedSet<usize>,
}

impl Compiler<'_> {
    /// Appends `instruction` after whatever waits to be fused, and returns its number.
    fn push(&mut self, instruction: Instruction) -> Option<u16> {
        self.here()?;
        self.out.push(instruction)
    }

    /// Writes out whatever waits to be fused, and returns the number of the next instruction.
    fn here(&mut self) -> Option<u16> {
        self.straight.flush(&mut self.out)?;
        Some(self.out.here())
    }

    /// Backpatches the instruction `from`, so that its target is the next instruction.
    fn land(&mut self, from: u16) -> Option<()> {
        self.here()?;
        self.out.land(from);
        Some(())
    }

    fn sequence(&mut self, items: &[Expr], after: Guard) -> Option<()> {
        // `aheads[i]` is the guard of everything after `items[i]`, so the guards are filled in from the right.
        let mut aheads = vec![after; items.len()];
        for index in (1..items.len()).rev() {
            aheads[index - 1] = self.firsts.before(&items[index], aheads[index]);
        }
        items.iter().zip(aheads).try_for_each(|(item, after)| self.item(item, after))
    }

    fn item(&mut self, expr: &Expr, after: Guard) -> Option<()> {
        match *expr {
            Expr::Set(set) => self.exactly(set, 1),
            Expr::Look(Look::Start) => self.push(Instruction::Start {}).map(drop),
            Expr::Look(Look::End) => self.push(Instruction::End {}).map(drop),
            Expr::Look(look) => {
                self.meets_letters = true;
                let table =
                    self.out.table(self.alphabet.named_condition(look).0.to_le_bytes().into())?;
                self.push(Instruction::Look { table }).map(drop)
            }
            Expr::Around { behind, negated, ref sub } => self.look_around(behind, negated, sub),
            Expr::Atomic(ref sub) => self.atomic(sub),
            Expr::Concat(ref items) => self.sequence(items, after),
            Expr::Alt(ref branches) => {
                self.uncertainly(|compiler| compiler.choice(branches, after))
            }
            Expr::Repeat { ref sub, min, max, greedy } => match **sub {
                Expr::Set(set) => self.run(set, min, max, greedy, after),
                _ => {
                    let repeats = std::mem::replace(&mut self.repeats, true);
                    self.at_front = false;
                    let is_in_loop = self.is_in_loop;
                    self.is_in_loop |= max != Some(1);
                    self.repeat(sub, min, max, greedy, after)?;
                    self.is_in_loop = is_in_loop;
                    self.repeats = repeats;
                    Some(())
                }
            },
            Expr::Group { index, ref sub } => {
                let slot = 2 * u16::try_from(index).ok().filter(|&index| index <= MOST_GROUPS)?;
                self.groups.insert(index as usize);
                // A save needs no undoing if every match makes it exactly once: the match overwrites what a failure left.
                let undoes = self.repeats || !self.is_certain;
                self.clears |= !self.is_certain;
                self.straight.save(Save { slot, undoes });
                self.item(sub, after)?;
                self.straight.save(Save { slot: slot + 1, undoes });
                Some(())
            }
        }
    }

    /// Runs `compile` for a part of the pattern that a match may skip.
    fn uncertainly(&mut self, compile: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let was_certain = std::mem::replace(&mut self.is_certain, false);
        self.at_front = false;
        compile(self)?;
        self.is_certain = was_certain;
        Some(())
    }

    /// Compiles exactly `count` units of `set`, as part of a fused check where possible.
    fn exactly(&mut self, set: SetId, count: u32) -> Option<()> {
        let members = self.firsts.members(set);
        self.at_front = false;
        let is_few = count as usize <= FIXED_LANES;
        // A single character beyond ASCII is fused as its UTF-8 bytes.
        if let (&[(first, last)], Some(_)) = (self.sets.get(set), members.wide)
            && first == last
            && is_few
        {
            let bytes = char::from_u32(first)?.to_string().repeat(count as usize).into_bytes();
            let position = |byte: u8| (ByteSet::only(byte), None);
            return bytes
                .into_iter()
                .try_for_each(|byte| self.straight.position(position(byte), &mut self.out));
        }
        if is_few && Straight::can_fuse(members) {
            self.meets_letters |=
                self.sets.get(set).iter().map(|(first, last)| last - first).sum::<u32>()
                    > MANY_CHARACTERS;
            return (0..count).try_for_each(|_| {
                self.straight.position((members.narrow, members.wide), &mut self.out)
            });
        }
        self.here()?;
        if count == 1 {
            return straight::one((members.narrow, members.wide), &mut self.out).map(drop);
        }
        let (set, wide, count) =
            (self.out.set(members.narrow)?, self.out.set_or_none(members.wide)?, small(count)?);
        self.push(Instruction::Run { set, wide, min: count, max: count, leads: 0 }).map(drop)
    }

    /// Compiles a repetition of the set `id`. If what follows cannot start with a member, only the longest run can
    /// succeed, so even a lazy run is compiled as a greedy one that gives nothing back.
    ///
    /// A run at the pattern's front *leads*: if the run stops short of `max` and the attempt fails, so would an attempt
    /// from anywhere within the run, and the search skips those starts.
    fn run(
        &mut self,
        id: SetId,
        mut min: u32,
        mut max: Option<u32>,
        greedy: bool,
        after: Guard,
    ) -> Option<()> {
        if max == Some(min) {
            return self.exactly(id, min);
        }
        let (members, leads) =
            (self.firsts.members(id), u16::from(std::mem::take(&mut self.at_front)));
        let gives_back = !members.first.is_apart_from(after);
        // The run need not decode if its members are single bytes, or if it takes every character beyond ASCII and
        // no count depends on their widths, as in `.+`.
        let counts_bytes =
            members.wide.is_none() || members.takes_any_wide && max.is_none() && min <= 1;
        // `Extend` has no minimum, and `GiveBack` measures its minimum in bytes. Where either would be wrong, the
        // required units come first, on their own: `\w{3,}` becomes `\w{3}\w*`.
        if gives_back && min > 0 && (!greedy || !counts_bytes && min > 1) {
            self.exactly(id, min)?;
            (min, max) = (0, max.map(|max| max - min));
        }
        let (bytes, wide) = match members.wide {
            Some(_) if counts_bytes => (members.narrow.union(ByteSet::HIGH), None),
            wide => (members.narrow, wide),
        };
        let (set, wide) = (self.out.set(bytes)?, self.out.set_or_none(wide)?);
        let (min, max) = (small(min)?, max.map_or(Some(NONE), small)?);
        self.choices += usize::from(gives_back);
        // Only a long run adds to the ambiguity, and only if what follows can fail.
        if gives_back && usize::from(max) > STRIDE && !self.firsts.is_anything(after) {
            let stops = after.bytes.intersection(bytes);
            self.stops_often |= stops.len() <= MOST_LITERAL_STARTS
                && stops.iter().any(|byte| byte.is_ascii_alphanumeric());
            self.ambiguity = match self.ambiguity {
                _ if self.is_in_loop => Ambiguity::Exponential,
                Ambiguity::Bounded => Ambiguity::Linear,
                more => more.max(Ambiguity::Polynomial),
            };
        }
        if gives_back && !greedy {
            let (follow, plain) =
                (self.out.guard(after)?, self.out.set(bytes.without(after.bytes))?);
            self.push(Instruction::Limit { max })?;
            return self.push(Instruction::Extend { set, wide, leads, follow, plain }).map(drop);
        }
        self.push(Instruction::Run { set, wide, min, max, leads })?;
        if gives_back {
            let (follow, back) = (
                self.out.guard(after)?,
                self.out.set(after.bytes.intersection(members.first.bytes))?,
            );
            self.push(Instruction::GiveBack { follow, back })?;
        }
        Some(())
    }

    /// Appends a `Split` between the next instruction, guarded by `first`, and a target guarded by `second`. The caller
    /// must `land` the target.
    fn split(&mut self, first: Guard, second: Guard) -> Option<u16> {
        let is_open = !first.bytes.is_apart_from(second.bytes) || first.at_end && second.at_end;
        self.choices += usize::from(is_open);
        // A side at which the match may end cannot fail, so the search does not keep coming back to such a split.
        let may_end = self.firsts.is_anything(first) || self.firsts.is_anything(second);
        self.repeats_choice |= is_open && self.is_in_loop && !may_end;
        let (first, second) = (self.out.guard(first)?, self.out.guard(second)?);
        self.push(Instruction::Split { first, second, target: NONE })
    }

    /// Compiles an alternation as a chain of splits, behind a jump table if it has `MANY_BRANCHES`.
    fn choice(&mut self, branches: &[Expr], after: Guard) -> Option<()> {
        let firsts =
            Vec::from_iter(branches.iter().map(|branch| self.firsts.before(branch, after)));
        // `laters[i]` is the guard of all the branches after branch `i`.
        let mut laters = vec![Guard::NOTHING; branches.len()];
        for index in (1..branches.len()).rev() {
            laters[index - 1] = laters[index].or(firsts[index]);
        }
        // `Match` holds the place of the `Dispatch`, whose targets are not yet known.
        let dispatch = if branches.len() >= MANY_BRANCHES {
            Some(self.push(Instruction::Match {})?)
        } else {
            None
        };
        let (mut exits, mut targets) = (Vec::new(), [NONE; 128]);
        // Invariant: with a dispatch, `targets[byte]` leads to the first branch so far that can start with `byte`. The
        // target is the branch's split if a later branch can start with `byte` too, and otherwise the branch's body.
        for (index, branch) in branches.iter().enumerate() {
            let (top, is_last) = (self.here()?, index + 1 == branches.len());
            let split =
                if is_last { None } else { Some(self.split(firsts[index], laters[index])?) };
            if dispatch.is_some() {
                for byte in firsts[index].bytes.without(ByteSet::HIGH).iter() {
                    let target =
                        if laters[index].bytes.contains(byte) { top } else { self.out.here() };
                    targets[usize::from(byte)] = targets[usize::from(byte)].min(target);
                }
            }
            self.item(branch, after)?;
            if let Some(split) = split {
                exits.push(self.push(Instruction::Jump { target: NONE })?);
                self.land(split)?;
            }
        }
        exits.into_iter().try_for_each(|exit| self.land(exit))?;
        let all = firsts.first()?.or(laters[0]);
        dispatch.map_or(Some(()), |place| self.dispatch(place, &targets, all))
    }

    /// Writes a `Dispatch` at `place`. `targets` has an instruction, or `NONE`, for each ASCII byte, and `all` is the guard
    /// of the whole alternation. Other bytes and the haystack's end go through the chain of splits, if `all` may pass them.
    fn dispatch(&mut self, place: u16, targets: &[u16], all: Guard) -> Option<()> {
        let lowest = targets.iter().position(|&target| target != NONE).unwrap_or(0);
        let listed =
            &targets[lowest..=targets.iter().rposition(|&target| target != NONE).unwrap_or(0)];
        let table =
            self.out.table(listed.iter().flat_map(|target| target.to_le_bytes()).collect())?;
        let otherwise =
            if all.at_end || !all.bytes.is_apart_from(ByteSet::HIGH) { place + 1 } else { NONE };
        self.out.code[usize::from(place)] = Instruction::Dispatch {
            table,
            lowest: lowest as u16,
            count: listed.len() as u16,
            otherwise,
        };
        Some(())
    }

    /// Compiles a repetition of anything but a single set, by unrolling: `x{2,4}` as `xx(?:x(?:x)?)?`, and `x{2,}` as `xx+`.
    fn repeat(
        &mut self,
        sub: &Expr,
        min: u32,
        max: Option<u32>,
        greedy: bool,
        after: Guard,
    ) -> Option<()> {
        if !Self::is_fit_to_repeat(sub, max) {
            return None;
        }
        // The guards after a pass: `again` where another pass must follow, and `either` where one may.
        let again = self.firsts.before(sub, after);
        let either = again.or(after);
        // With no maximum, the loop's first pass serves as the last required copy.
        let copies = if max.is_none() { min.saturating_sub(1) } else { min };
        for copy in 1..=copies {
            self.item(
                sub,
                if copy < min {
                    again
                } else if max == Some(min) {
                    after
                } else {
                    either
                },
            )?;
        }
        match max {
            Some(max) => self.uncertainly(|compiler| {
                let mut exits = Vec::new();
                for copy in min + 1..=max {
                    exits.push(compiler.enter_or_leave(again, after, greedy)?);
                    compiler.item(sub, if copy < max { either } else { after })?;
                }
                exits.into_iter().try_for_each(|exit| compiler.land(exit))
            }),
            None => {
                let target = self.here()?;
                let exit = if min == 0 {
                    let exit = self.enter_or_leave(again, after, greedy)?;
                    self.uncertainly(|compiler| compiler.item(sub, either))?;
                    exit
                } else {
                    self.item(sub, either)?;
                    self.enter_or_leave(again, after, greedy)?
                };
                self.push(Instruction::Jump { target })?;
                self.land(exit)
            }
        }
    }

    /// A body that may be empty can have only a few passes, since empty passes spend no fuel. Nor can it loop: what the
    /// regex crate prefers in such a loop depends on the states visited, which the backtracker does not record.
    fn is_fit_to_repeat(sub: &Expr, max: Option<u32>) -> bool {
        max.is_some_and(|max| max <= MOST_EMPTY_PASSES) || !sub.is_nullable()
    }

    /// Appends the choice between another pass, whose code comes next, and the repetition's exit. Returns the instruction
    /// that the caller must `land` at the exit.
    fn enter_or_leave(&mut self, enter: Guard, leave: Guard, greedy: bool) -> Option<u16> {
        if greedy {
            return self.split(enter, leave);
        }
        let split = self.split(leave, enter)?;
        let exit = self.push(Instruction::Jump { target: NONE })?;
        self.land(split)?;
        Some(exit)
    }
}

/// `count` as an operand, if it fits 16 bits and is not `NONE`.
fn small(count: u32) -> Option<u16> {
    u16::try_from(count).ok().filter(|&count| count != NONE)
}
