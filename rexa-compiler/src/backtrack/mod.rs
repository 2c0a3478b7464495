//! Compiles an expression to the backtracker's instructions.
//!
//! Each choice is guarded by what may come next on either side, and is left open only where both
//! sides pass. A run of one class is one instruction, whatever its count. It gives nothing back if
//! what follows cannot start with one of its members (PCRE2's auto-possessification).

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

/// With this many branches, a table finds the first that can start with the next byte.
const MANY_BRANCHES: usize = 5;
/// How many choices an attempt may leave open on its deep stack.
const MOST_FRAMES: usize = 1024;
/// How many passes through a loop the stack of generated code has room for.
const PASSES: usize = 4;
/// `\d` and `\s` have fewer, and theirs beyond ASCII are rare in any text.
const MANY_CHARACTERS: u32 = 1000;

/// How often an attempt may come to one point of the pattern at one position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ambiguity {
    /// A number of times that the pattern alone bounds.
    Bounded,
    /// One long run gives back what it took, `.*,\d+`, so what follows it is tried at each position.
    Linear,
    /// Several do: `.*,.*,`.
    Polynomial,
    /// Such a run stands in a loop: `(\w+\s?)+`.
    Exponential,
}

#[derive(Clone, Debug)]
pub struct Backtracker {
    pub listing: Listing,
    pub ambiguity: Ambiguity,
    /// How many of its instructions may leave a choice open.
    pub choices: usize,
    /// One of those stands in a repetition, and what follows it may fail.
    pub repeats_choice: bool,
    /// A long run gives back to a literal that starts with a letter or a digit, which a text may have at every turn.
    pub stops_often: bool,
    /// Its code is fit for all ordinary text, in any script.
    pub is_whole_in_code: bool,
}

impl Backtracker {
    /// `None` for a pattern that is too large, or that loops on something that may be empty: what such
    /// a loop prefers depends on which states have been visited, and the backtracker does not know. Likewise for
    /// a high count of such a thing, and for an atomic group in a look-behind.
    ///
    /// `build_dfa` is for the bodies of look-arounds.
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
        // Such a pattern is only ever tried at offset 0.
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
        // A group that is repeated no times is never saved.
        let last_group = groups.iter().last().copied().unwrap_or(0);
        let clears = clears || groups.len() < last_group;
        let (fast_len, (frames, loops)) = (out.code.len(), frames(&out.code, choices));
        let is_deep = !target.is_microcontroller() && (loops || frames > FIRST_FRAMES);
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

/// The most frames that one pass through `code` can leave, and whether there may be more passes.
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

struct Compiler<'a> {
    sets: &'a Sets,
    alphabet: &'a Alphabet,
    firsts: &'a Firsts,
    dfas: BodyDfas<'a>,
    out: Assembler,
    straight: Straight,
    /// No unit and no choice comes before this point.
    at_front: bool,
    /// Every match comes by this point, and some may come by it again.
    is_certain: bool,
    repeats: bool,
    clears: bool,
    choices: usize,
    repeats_choice: bool,
    stops_often: bool,
    ambiguity: Ambiguity,
    /// This point lies in a repetition that may have more than one pass.
    is_in_loop: bool,
    /// Code would leave a letter beyond ASCII to the interpreter.
    meets_letters: bool,
    groups: SortedSet<usize>,
}

impl Compiler<'_> {
    fn push(&mut self, instruction: Instruction) -> Option<u16> {
        self.here()?;
        self.out.push(instruction)
    }

    fn here(&mut self) -> Option<u16> {
        self.straight.flush(&mut self.out)?;
        Some(self.out.here())
    }

    fn land(&mut self, from: u16) -> Option<()> {
        self.here()?;
        self.out.land(from);
        Some(())
    }

    fn sequence(&mut self, items: &[Expr], after: Guard) -> Option<()> {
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
                // Where every match sets a slot once, a failure's value is sure to be overwritten.
                self.groups.insert(index as usize);
                let undoes = self.repeats || !self.is_certain;
                self.clears |= !self.is_certain;
                self.straight.save(Save { slot, undoes });
                self.item(sub, after)?;
                self.straight.save(Save { slot: slot + 1, undoes });
                Some(())
            }
        }
    }

    fn uncertainly(&mut self, compile: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let was_certain = std::mem::replace(&mut self.is_certain, false);
        self.at_front = false;
        compile(self)?;
        self.is_certain = was_certain;
        Some(())
    }

    fn exactly(&mut self, set: SetId, count: u32) -> Option<()> {
        let members = self.firsts.members(set);
        self.at_front = false;
        let is_few = count as usize <= FIXED_LANES;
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

    /// A run at the front *leads*: if an attempt fails, so would one from anywhere within that run.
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
        let counts_bytes =
            members.wide.is_none() || members.takes_any_wide && max.is_none() && min <= 1;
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
        // A run that ends the match never has to give anything back.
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

    /// Its target is still to be landed.
    fn split(&mut self, first: Guard, second: Guard) -> Option<u16> {
        let is_open = !first.bytes.is_apart_from(second.bytes) || first.at_end && second.at_end;
        self.choices += usize::from(is_open);
        // Where the match may end, nothing can fail and make the search come back.
        let may_end = self.firsts.is_anything(first) || self.firsts.is_anything(second);
        self.repeats_choice |= is_open && self.is_in_loop && !may_end;
        let (first, second) = (self.out.guard(first)?, self.out.guard(second)?);
        self.push(Instruction::Split { first, second, target: NONE })
    }

    fn choice(&mut self, branches: &[Expr], after: Guard) -> Option<()> {
        let firsts =
            Vec::from_iter(branches.iter().map(|branch| self.firsts.before(branch, after)));
        let mut laters = vec![Guard::NOTHING; branches.len()];
        for index in (1..branches.len()).rev() {
            laters[index - 1] = laters[index].or(firsts[index]);
        }
        let dispatch = if branches.len() >= MANY_BRANCHES {
            Some(self.push(Instruction::Match {})?)
        } else {
            None
        };
        let (mut exits, mut targets) = (Vec::new(), [NONE; 128]);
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

    /// Fills in the instruction at `place`. `targets` are by byte of ASCII.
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
        let again = self.firsts.before(sub, after);
        let either = again.or(after);
        // An unbounded loop's first pass is the last of the copies that it must have.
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

    fn is_fit_to_repeat(sub: &Expr, max: Option<u32>) -> bool {
        max.is_some_and(|max| max <= MOST_EMPTY_PASSES) || !sub.is_nullable()
    }

    /// A choice between the code that comes next and an exit, which is still to be landed.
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

fn small(count: u32) -> Option<u16> {
    u16::try_from(count).ok().filter(|&count| count != NONE)
}
