//! Prints the backtracker's instructions as calls of the runtime's `Machine`.
//!
//! Each target of a jump follows the end of a block, so code falls through and jumps forward at no
//! cost. A jump back, and a choice that comes off the stack, go through a `match` inside all the blocks.

use super::{bit_tables::BitTables, value::Printer};
use rexa_compiler::{
    part::{Listing, Membership},
    sorted::SortedMap,
};
use rexa_contract::backtrack::{AT_END, Instruction, NONE};
use std::fmt::Write;

impl Printer {
    /// The name of a function that runs `listing`.
    pub(super) fn backtracker(&mut self, listing: &Listing) -> String {
        let name = self.new_name("attempts");
        let mut writer = Writer { printer: self, listing, tables: BitTables::new(&name) };
        let body = writer.body();
        let tables = writer.tables.items(writer.printer);
        let _ = writeln!(
            self.items,
            "{tables}
            fn {name}(haystack: &[rt::u8], groups: &mut rt::Slots<'_>, job: &mut rt::Job) -> rt::Attempted {{
                rt::with_marks::<{}>(groups, #[inline(always)] |marks, has_groups| {{
                    let mut machine = rt::Machine::for_code(haystack, marks, has_groups, job, {});
                    let m = &mut machine;
                    {body}
                }})
            }}",
            listing.groups, listing.clears );
        name
    }
}

struct Writer<'a> {
    printer: &'a mut Printer,
    listing: &'a Listing,
    tables: BitTables,
}

impl Writer<'_> {
    fn body(&mut self) -> String {
        let listing = self.listing;
        let (targets, prologue) = (listing.targets(), listing.prologue());
        let mut text = String::new();
        // Most haystacks fail before the first choice, and need no stack.
        let first_save = listing
            .code
            .iter()
            .position(|instruction| matches!(instruction, Instruction::Save { .. }));
        for pc in 0..prologue {
            if Some(pc) == first_save {
                text += "m.clear_once();";
            }
            text += &self.instruction(pc, "return m.outcome()");
        }
        let _ = write!(
            text,
            "let stack = &mut [[0; rt::FRAME_WORDS]; {}]; m.lend(stack);",
            listing.frames
        );
        let never_first = self.set(listing.never_first);
        let (first, next) = match listing.is_anchored {
            true => ("0".into(), "match m.pop() { 0 => rt::DONE, pc => pc }".into()),
            false => (format!("m.begin({never_first})"), format!("m.resume({never_first})")),
        };
        let _ = write!(text, "let mut pc = {first}; 'again: loop {{ 'fail: {{");
        Vec::from_iter(targets.keys())
            .into_iter()
            .rev()
            .for_each(|target| text += &format!("'at{target}: {{"));
        text += "match pc { 0 => m.clear_once(),";
        for (target, _) in targets.iter().filter(|&(_, &is_reentered)| is_reentered) {
            let _ = write!(text, "{} => break 'at{target},", Self::entry(*target));
        }
        text += "_ => return m.outcome() }";
        for pc in prologue..listing.code.len() {
            if targets.contains_key(&pc) {
                text.push('}');
            }
            text += &self.instruction(pc, "break 'fail");
        }
        text + &format!("}} pc = {next}; }}")
    }

    /// What `pc` holds to go on at `target`. Zero is for a new attempt.
    fn entry(target: usize) -> usize {
        target + 1
    }

    fn instruction(&mut self, pc: usize, fail: &str) -> String {
        let (listing, here) = (self.listing, Self::entry(pc));
        let check = |call: String| format!("if !m.{call} {{ {fail}; }}");
        let bound =
            |max: u16| if max == NONE { "rt::None".into() } else { format!("rt::Some({max})") };
        match listing.code[pc] {
            Instruction::Match {} => "if m.accept() { return m.outcome(); }".into(),
            Instruction::Byte { byte } => check(format!("byte({byte})")),
            Instruction::One { set, wide } => {
                check(format!("one({}, {})", self.set(set), self.wide(set, wide)))
            }
            Instruction::Fixed { len, table, ranges, slow } => {
                let planes = listing.planes(table, ranges, len);
                match planes.split_at(len.into()) {
                    (text, widths) if slow == NONE && widths == vec![0; text.len()] => {
                        check(format!("text({})", self.printer.bytes(text)))
                    }
                    _ if slow == NONE => {
                        check(format!("fixed({len}, {}, rt::None)", self.printer.bytes(&planes)))
                    }
                    _ => {
                        let [planes, classes] = [&planes[..], &listing.fused_classes.tables()]
                            .map(|table| self.printer.bytes(table));
                        check(format!(
                            "fixed({len}, {planes}, rt::Some((&{}, {classes})))",
                            self.reader()
                        ))
                    }
                }
            }
            Instruction::Run { set, wide, min, max, leads } => check(format!(
                "run({}, {}, {min}, {}, {})",
                self.set(set),
                self.wide(set, wide),
                bound(max),
                leads != 0
            )),
            Instruction::GiveBack { follow, back } => {
                check(format!("give_back({here}, {}, {})", self.guard(follow), self.set(back)))
            }
            Instruction::Limit { max } => format!("m.limit({});", bound(max)),
            Instruction::Extend { set, wide, leads, follow, plain } => {
                let wide = self.wide(set, wide);
                let (set, follow, plain) = (self.set(set), self.guard(follow), self.set(plain));
                check(format!("extend({here}, {set}, {wide}, {}, {follow}, {plain})", leads != 0))
            }
            Instruction::ExtendBack { set, wide, follow, stops } => {
                let wide = self.wide(set, wide);
                let (set, follow, stops) = (self.set(set), self.guard(follow), self.set(stops));
                check(format!("extend_back({here}, {set}, {wide}, {follow}, {stops})"))
            }
            Instruction::Split { first, second, target } => {
                let mut text =
                    format!("if !m.sees({}) {{ break 'at{target}; }}", self.guard(first));
                if listing.overlap(first, second) {
                    let entry = Self::entry(target.into());
                    let _ = write!(
                        text,
                        "if m.sees({}) && !m.push({entry}) {{ {fail}; }}",
                        self.guard(second)
                    );
                }
                text
            }
            Instruction::Dispatch { table, lowest, count, otherwise } => {
                let mut by_target = SortedMap::<u16, String>::new();
                for (byte, target) in (lowest..)
                    .zip(listing.dispatch(table, count))
                    .filter(|&(_, target)| target != otherwise)
                {
                    let _ = write!(by_target.entry(target).or_default(), "|{byte}");
                }
                let go = |target: u16| {
                    if target == NONE { fail.into() } else { format!("break 'at{target}") }
                };
                let arms: String = by_target
                    .iter()
                    .map(|(&target, bytes)| format!("{bytes} => {},", go(target)))
                    .collect();
                // Its last arm keeps rustc from taking what follows for unreachable.
                format!("match m.peek() {{ {arms} ..=256 => {}, _ => {{}} }}", go(otherwise))
            }
            Instruction::Jump { target } if usize::from(target) > pc => {
                format!("break 'at{target};")
            }
            Instruction::Jump { target } => {
                format!("m.tick(); pc = {}; continue 'again;", Self::entry(target.into()))
            }
            Instruction::Save { undoes, slot_0, back_0, slot_1, back_1, slot_2, back_2 } => {
                let mut text = String::new();
                for (bit, (slot, back)) in
                    [(slot_0, back_0), (slot_1, back_1), (slot_2, back_2)].into_iter().enumerate()
                {
                    if undoes >> bit & 1 != 0 {
                        text += &check(format!("remember({slot})"));
                    }
                    if slot != NONE {
                        let _ = write!(text, "m.save({slot}, {back});");
                    }
                }
                text
            }
            Instruction::Start {} => check("is_at_start()".into()),
            Instruction::End {} => check("is_at_end()".into()),
            Instruction::Look { table } => check(format!("look({})", listing.condition(table))),
            Instruction::Peek { set, wide, behind, negated } => check(format!(
                "peeks({}, {}, {}, {})",
                self.set(set),
                self.wide(set, wide),
                behind != 0,
                negated != 0
            )),
            Instruction::Ask { dfa, behind, negated } => {
                let dfa = self.printer.part(&listing.dfas[usize::from(dfa)]);
                check(format!("asks(&{dfa}, {}, {})", behind != 0, negated != 0))
            }
            Instruction::Mark { target } => check(format!(
                "mark({})",
                if target == NONE { 0 } else { Self::entry(target.into()) }
            )),
            Instruction::Cut { checks, rewinds, fails: 0 } => {
                check(format!("cut({}, {})", checks != 0, rewinds != 0))
            }
            Instruction::Cut { checks, .. } => format!("m.cut({}, false); {fail};", checks != 0),
            Instruction::Back { count, chars } => check(format!("back({count}, {})", chars != 0)),
        }
    }

    fn reader(&mut self) -> String {
        self.printer
            .part(self.listing.interpreter.child("reader").expect("an interpreter has a reader"))
    }

    fn wide(&mut self, set: u16, wide: u16) -> String {
        if wide == NONE {
            return "()".into();
        }
        let [ascii, classes] = [set, wide].map(|set| self.listing.sets[usize::from(set)]);
        let tables = Vec::from_iter(
            (0..128).map(|byte| u8::from(ascii.contains(byte))).chain(classes.tables()),
        );
        let reader = self.reader();
        format!(
            "rt::CharsIn::<{}>(&{}, {})",
            self.listing.calls_runs,
            reader,
            self.printer.bytes(&tables)
        )
    }

    fn guard(&mut self, guard: u16) -> String {
        format!("{}, {}", self.set(guard & !AT_END), guard & AT_END != 0)
    }

    fn set(&mut self, number: u16) -> String {
        match self.listing.members(number) {
            Membership::Ranges { negated, is_broad, ranges } => {
                format!("rt::InRanges::<{negated}, {is_broad}>({})", self.printer.bytes(&ranges))
            }
            Membership::Table => format!(
                "rt::InTable({})",
                self.tables.arguments(self.listing.sets[usize::from(number)])
            ),
        }
    }
}
