//! Runs the backtracker's instructions from a table. Runs are scanned with vectors where the CPU allows.
//!
//! The interpreter serves patterns that are too long for generated code, and takes over a job when generated code
//! gives up. It decodes each instruction, looks up the operands, and calls the `Machine`. For example,
//! `Run { set: 3, min: 1, .. }` from `[a-z]+` becomes `Machine::run` with the fourth byte set in `sets`.
//!
//! The interpreter itself only chooses branches and tests fixed text and assertions. Every failure goes through
//! `Machine::resume` and every loop through a `Jump`, which costs fuel. So the arguments in `machine.rs` for the order
//! of matches and for linear time hold here. The instructions are defined in `rexa_contract::backtrack`.

use super::{
    machine::{Attempted, DONE, Frame, Job, Machine, Members, Wide},
    operands::{ascii_context, has_wide, skip_chars},
};
use crate::{
    dfa::Automaton,
    engine::Slots,
    nfa::Scratch,
    reader::{CharReader, Contexts, Reader},
    shared::Shared,
    simd::{Bytes, Kernel, Narrow, SetRef, Shuffle, Spans, Vectors, run_kernel},
    table::{cold_path, entry, u16_at},
};
use rexa_contract::{
    backtrack::{AT_END, FEW_FRAMES, FIRST_FRAMES, FRAME_WORDS, Instruction, NONE, TABLE_UNIT},
    context,
};

/// A compiled program, with everything that its operands refer to.
pub struct Interpreter {
    /// The encoded instructions, all of one size.
    pub code: &'static [u8],
    /// The byte sets, 32 bytes each, which instructions name by index.
    pub sets: &'static [u8],
    /// The data of `Fixed`, `Dispatch` and `Look`. A `table` operand is an offset into it, in units of `TABLE_UNIT` bytes.
    pub tables: &'static [u8],
    /// The look-around bodies that were compiled to DFAs, which `Ask` names by index.
    pub dfas: &'static [&'static dyn Automaton],
    /// The index of the set of bytes that no match starts with.
    pub never_first: u16,
    /// A match may skip some group, so the slots must be zeroed before an attempt.
    pub clears: bool,
    /// Gives the class of the unit on either side of a position, for assertions beside a byte beyond ASCII.
    pub reader: &'static dyn Reader,
    /// The same reader, if the pattern's units are characters.
    pub chars: Option<&'static CharReader>,
    /// Maps a unit to its *context*, which is all that an assertion knows of it: line feed, word character and so on.
    pub contexts: Contexts,
    /// No attempt needs more than `FEW_FRAMES` frames.
    pub is_shallow: bool,
    /// Lends a larger stack, for an attempt that overflows `FIRST_FRAMES`.
    pub deep_stack: Scratch,
}

/// A trait object, so that a program whose backtrackers are all code does not link the interpreter.
pub trait Interpret: Shared {
    /// Runs `job`. Returns `Attempted::Unfit` only if the deep stack overflows too.
    fn run(&self, haystack: &[u8], groups: &mut Slots, job: &mut Job) -> Attempted;
}

impl Interpret for Interpreter {
    // With `inline`, a debug build compiles the interpreter only for a program that uses it.
    #[cfg_attr(debug_assertions, inline)]
    fn run(&self, haystack: &[u8], groups: &mut Slots, job: &mut Job) -> Attempted {
        let mut run = |stack: &mut [Frame]| {
            run_kernel(&mut Interpretation { program: self, groups, job, stack }, haystack, ())
        };
        // A stack must be zeroed, so a small one comes first. After an overflow, the job repeats only its last attempt.
        if self.is_shallow {
            return run(&mut [[0; FRAME_WORDS]; FEW_FRAMES]);
        }
        let mut outcome = run(&mut [[0; FRAME_WORDS]; FIRST_FRAMES]);
        if outcome == Attempted::Unfit {
            (self.deep_stack)(&mut |words: &mut [usize]| outcome = run(words.as_chunks_mut().0));
        }
        outcome
    }
}

impl Interpreter {
    /// The byte set with this index. A guard's `AT_END` flag is ignored.
    #[inline(always)]
    fn set(&self, number: u16) -> SetRef<'_> {
        let tables = self.sets.as_chunks().0.get(usize::from(number & !AT_END));
        debug_assert!(tables.is_some());
        SetRef(tables.unwrap_or_else(|| {
            cold_path();
            &[0; 32]
        }))
    }

    /// The bytes from the start of a table on. The instruction knows the table's length.
    #[inline(always)]
    fn table(&self, number: u16) -> &[u8] {
        self.tables.get(TABLE_UNIT * usize::from(number)..).unwrap_or_default()
    }

    /// Whether an assertion holds at `at`. Its table has a bit for each pair of contexts, behind and ahead.
    #[inline(always)]
    fn holds(&self, table: u16, haystack: &[u8], at: usize) -> bool {
        let behind = ascii_context(haystack, at.wrapping_sub(1))
            .unwrap_or_else(|| self.contexts.before(self.reader.before(haystack, at)));
        let ahead = ascii_context(haystack, at)
            .unwrap_or_else(|| self.contexts.after(self.reader.after(haystack, at)));
        u64::from_le_bytes(entry(self.table(table), 0)) >> context::pair(behind, ahead) & 1 != 0
    }
}

/// A byte set, and the routines that scan for it: by vectors or byte by byte.
#[derive(Clone, Copy)]
struct Set<'p, S>(SetRef<'p>, S);

impl<S: Spans> Members for Set<'_, S> {
    #[inline(always)]
    fn contains(self, byte: u8) -> bool {
        self.0.contains(byte)
    }

    #[inline(always)]
    fn skip(self, haystack: &[u8], from: usize, to: usize) -> usize {
        self.1.skip(self.0, haystack, from, to)
    }

    #[inline(always)]
    fn last(self, haystack: &[u8], from: usize, to: usize) -> Option<usize> {
        self.1.last(self.0, haystack, from, to)
    }
}

/// A set of characters: the program, the index of the ASCII members (`set`), and the index of the classes of the other
/// members (`wide`), which is `NONE` if there are none.
#[derive(Clone, Copy)]
struct Chars<'p>(&'p Interpreter, u16, u16);

impl Wide for Chars<'_> {
    #[inline(always)]
    fn exists(self) -> bool {
        self.2 != NONE
    }

    #[inline(never)]
    fn skip(self, haystack: &[u8], at: usize, most: usize) -> (usize, usize) {
        let Self(program, set, wide) = self;
        let (ascii, classes) = (program.set(set), program.set(wide));
        let is_member = |byte: u8, class| {
            if byte.is_ascii() { ascii.contains(byte) } else { classes.contains(class as u8) }
        };
        program
            .chars
            .map_or((at, 0), |reader| skip_chars(reader, is_member, haystack, (at, 0), most))
    }

    #[inline(never)]
    fn ends_at(self, haystack: &[u8], at: usize) -> bool {
        let Self(program, _, wide) = self;
        let unit = program.chars.and_then(|reader| reader.before(haystack, at));
        unit.is_some_and(|unit| program.set(wide).contains(unit.class as u8))
    }
}

/// The arguments of one run, as a `Kernel`, which is compiled once for each kind of vector.
struct Interpretation<'a, 'm> {
    program: &'a Interpreter,
    groups: &'a mut Slots<'m>,
    job: &'a mut Job,
    stack: &'a mut [Frame],
}

impl Kernel for &mut Interpretation<'_, '_> {
    type Input = ();
    type Output = Attempted;

    #[inline(always)]
    fn with_shuffles<V: Shuffle, N: Shuffle + Narrow>(
        self,
        wide: V,
        narrow: N,
        haystack: &[u8],
        (): (),
    ) -> Attempted {
        // x86 CPUs with SSSE3 but no AVX2 are rare. They scan byte by byte, which saves a large copy of the interpreter.
        if V::LANES == 16
            && cfg!(any(target_arch = "x86", target_arch = "x86_64"))
            && cfg!(feature = "std")
        {
            return self.without_shuffles(narrow, haystack, ());
        }
        self.interpret(Vectors { wide, narrow }, haystack)
    }

    #[inline(always)]
    fn without_shuffles<V: Narrow>(self, _: V, haystack: &[u8], (): ()) -> Attempted {
        #[inline(never)]
        fn by_bytes(run: &mut Interpretation, haystack: &[u8]) -> Attempted {
            run.interpret(Bytes, haystack)
        }
        by_bytes(self, haystack)
    }
}

impl Interpretation<'_, '_> {
    #[inline(always)]
    fn interpret(&mut self, spans: impl Spans, haystack: &[u8]) -> Attempted {
        let program = self.program;
        let code = program.code.as_chunks().0;
        let set = |number| Set(program.set(number), spans);
        let bound = |max: u16| (max != NONE).then_some(usize::from(max));
        let mut machine = Machine::new(haystack, self.groups, self.job, program.clears);
        machine.lend(self.stack);
        let mut next = machine.begin(set(program.never_first));
        // Invariant: `next` is the instruction to run at the machine's position, or `DONE`, which lies past the code.
        // An arm that gives `false` may leave anything in `next`, since `resume` then sets it.
        while let Some(instruction) = code.get(next).and_then(Instruction::decode) {
            let pc = next;
            next += 1;
            let goes_on = match instruction {
                Instruction::Match {} => {
                    if machine.accept() {
                        machine.clear_once();
                        return machine.outcome();
                    }
                    false
                }
                Instruction::Byte { byte } => machine.byte(byte as u8),
                Instruction::One { set: own, wide } => {
                    machine.one(set(own), Chars(program, own, wide))
                }
                Instruction::Fixed { len, table, ranges, slow } => {
                    let ranges =
                        program.table(table).as_chunks().0.get(..ranges.into()).unwrap_or_default();
                    let fits = spans.fits(ranges, len.into(), machine.rest());
                    // The vector check knows only one-byte units. If it fails near a wider character, the instructions
                    // from `slow` on check the same positions a unit at a time.
                    machine.advance_if(fits, len.into()) || {
                        next = slow.into();
                        slow != NONE && has_wide(machine.rest(), len.into())
                    }
                }
                Instruction::Run { set: own, wide, min, max, leads } => machine.run(
                    set(own),
                    Chars(program, own, wide),
                    min.into(),
                    bound(max),
                    leads != 0,
                ),
                Instruction::GiveBack { follow, back } => {
                    machine.give_back(pc, set(follow), follow & AT_END != 0, set(back))
                }
                Instruction::Limit { max } => {
                    machine.limit(bound(max));
                    true
                }
                Instruction::Extend { set: own, wide, leads, follow, plain } => {
                    let wide = Chars(program, own, wide);
                    machine.extend(
                        pc,
                        set(own),
                        wide,
                        leads != 0,
                        set(follow),
                        follow & AT_END != 0,
                        set(plain),
                    )
                }
                Instruction::ExtendBack { set: own, wide, follow, stops } => {
                    let wide = Chars(program, own, wide);
                    machine.extend_back(
                        pc,
                        set(own),
                        wide,
                        set(follow),
                        follow & AT_END != 0,
                        set(stops),
                    )
                }
                Instruction::Split { first, second, target } => {
                    // A choice stays open only if the next byte passes the guards of both branches.
                    let other = machine.sees(set(second), second & AT_END != 0);
                    if machine.sees(set(first), first & AT_END != 0) {
                        !other || machine.push(target.into())
                    } else {
                        next = target.into();
                        other
                    }
                }
                Instruction::Dispatch { table, lowest, count, otherwise } => {
                    let index = machine.peek().wrapping_sub(lowest.into());
                    let target = if index < count.into() {
                        u16_at(program.table(table), index)
                    } else {
                        otherwise
                    };
                    next = target.into();
                    target != NONE
                }
                Instruction::Jump { target } => {
                    machine.tick();
                    next = target.into();
                    true
                }
                Instruction::Save { undoes, slot_0, back_0, slot_1, back_1, slot_2, back_2 } => {
                    machine.clear_once();
                    // An unused slot is `NONE`, which is out of range, so the machine ignores it.
                    let mut save = |bit: u16, slot: u16, back: u16| {
                        let has_room = undoes & bit == 0 || machine.remember(slot.into());
                        machine.save(slot.into(), back.into());
                        has_room
                    };
                    save(1, slot_0, back_0) && save(2, slot_1, back_1) && save(4, slot_2, back_2)
                }
                Instruction::Start {} => machine.is_at_start(),
                Instruction::End {} => machine.is_at_end(),
                Instruction::Look { table } => program.holds(table, haystack, machine.at),
                Instruction::Peek { set: own, wide, behind, negated } => {
                    machine.peeks(set(own), Chars(program, own, wide), behind != 0, negated != 0)
                }
                Instruction::Ask { dfa, behind, negated } => program
                    .dfas
                    .get(usize::from(dfa))
                    .is_some_and(|&dfa| machine.asks(dfa, behind != 0, negated != 0)),
                Instruction::Mark { target } => {
                    machine.mark(if target == NONE { 0 } else { target.into() })
                }
                Instruction::Cut { checks, rewinds, fails } => {
                    // `fails` ends a negative look-around: its body has matched, so the path fails once the mark is gone.
                    machine.cut(checks != 0, rewinds != 0) && fails == 0
                }
                Instruction::Back { count, chars } => machine.back(count.into(), chars != 0),
            };
            if !goes_on {
                next = machine.resume(set(program.never_first));
            }
        }
        debug_assert!(next == DONE, "there is no such instruction");
        machine.outcome()
    }
}
