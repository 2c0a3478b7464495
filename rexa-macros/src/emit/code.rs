//! Prints a DFA's statements as a function.

use super::value::Printer;
use rexa_compiler::{
    byte_set::ByteSet,
    intern,
    part::{Code, Nesting, NextByte, Statement},
};
use std::fmt::Write;

/// A `match` with at least this many arms is best left to a jump table.
const MANY_ARMS: usize = 6;
/// More bytes than this are tested as a range or looked up, rather than listed.
const FEW_BYTES: usize = 4;
/// Vectors test a run against at most this many ranges.
const MOST_RANGES: usize = 4;

/// A run of no more bytes than these is one of blanks, whose length a CPU guesses sooner than a vector finds it.
const FEW_MEMBERS: usize = 8;

impl Printer {
    /// The name of a function that runs `code`.
    pub(super) fn code(&mut self, code: &Code) -> String {
        let name = self.new_name("scan");
        let (text, sets, runs) = Default::default();
        let mut writer = Writer { printer: self, code, name: &name, text, sets, runs };
        writer.statements(&code.body);
        let body = writer.finish();
        let _ = writeln!(
            self.items,
            "#[inline(always)]
            pub(super) fn {name}(source: &[rt::u8], mut at: rt::usize) -> rt::Scanned {{
                {}: loop {{
                    let (start, mut entry) = (at, 0);
                    let mut noted = rt::Scanned {{ label: rt::NO_TOKEN, start, end: start, reach: 0 }};
                    {body}
                }}
            }}",
            label(Nesting::Match)
        );
        name
    }
}

struct Writer<'a> {
    printer: &'a mut Printer,
    code: &'a Code,
    /// The function's, which those of its tables and runs start with.
    name: &'a str,
    text: String,
    sets: Vec<ByteSet>,
    /// Each with whether it is hot.
    runs: Vec<(ByteSet, bool)>,
}

macro_rules! put {
    ($writer:ident, $($text:tt)*) => {{ let _ = write!($writer.text, $($text)*); }};
}

impl Writer<'_> {
    fn statements(&mut self, statements: &[Statement]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn braced(&mut self, statements: &[Statement]) {
        self.text.push('{');
        self.statements(statements);
        self.text.push('}');
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Block(scope, body) => {
                put!(self, "{}:", label(*scope));
                self.braced(body);
            }
            Statement::Loop(scope, body) => {
                put!(self, "{}: loop", label(*scope));
                self.braced(body);
            }
            Statement::Break(scope) => put!(self, "break {};", label(*scope)),
            Statement::Continue(scope) => put!(self, "continue {};", label(*scope)),
            Statement::SkipRun { bytes, is_hot } => {
                let run = intern(&mut self.runs, (*bytes, *is_hot));
                put!(self, "at = {}_run{run}(source, at);", self.name);
            }
            Statement::OnText(text, [then, otherwise]) => {
                let (literal, length) = (self.printer.bytes(text), text.len());
                put!(self, "if rt::sees(source, at, {literal}) {{ at += {length};");
                self.statements(then);
                self.text += "} else";
                self.braced(otherwise);
            }
            Statement::OnByte(arms) => {
                put!(self, "match rt::peek(source, at)");
                self.arms(arms, |writer, ahead| writer.pattern(ahead, arms.len()));
            }
            Statement::OnClass { is_hot, arms } => {
                let reader = self.printer.part(&self.code.classifier.reader);
                let read = if *is_hot { "unit_at" } else { "rare_unit_at" };
                put!(self, "let unit = rt::{read}(&{reader}, source, at); match unit.class");
                self.arms(arms, |writer, classes| writer.alternatives(classes));
            }
            Statement::OnContextBehind(arms) => {
                let classifier = &self.code.classifier;
                let [reader, contexts] =
                    [&classifier.reader, &classifier.contexts].map(|part| self.printer.part(part));
                put!(self, "match rt::context_behind(&{reader}, {contexts}, source, at)");
                self.arms(arms, |writer, contexts| writer.alternatives(contexts));
            }
            Statement::OnEntry(entries) => {
                put!(self, "match entry");
                self.arms(entries, |writer, entry| put!(writer, "{entry}"));
            }
            Statement::SetEntry(entry) => put!(self, "entry = {entry};"),
            Statement::AdvanceByte => put!(self, "at += 1;"),
            Statement::AdvanceUnit => put!(self, "at += unit.width;"),
            Statement::Note(label) => put!(self, "noted.label = {label}; noted.end = at;"),
            Statement::Yield(label) => {
                put!(self, "return rt::Scanned {{ label: {label}, start, end: at, reach: 0 }};")
            }
            Statement::YieldNoted => put!(self, "noted.reach = at; return noted;"),
        }
    }

    fn arms<K>(&mut self, arms: &[(K, Vec<Statement>)], pattern: impl Fn(&mut Self, &K)) {
        self.text.push('{');
        for (index, (key, body)) in arms.iter().enumerate() {
            if index + 1 < arms.len() {
                pattern(self, key)
            } else {
                self.text.push('_')
            }
            self.text += "=>";
            self.braced(body);
        }
        self.text.push('}');
    }

    fn alternatives(&mut self, numbers: &[usize]) {
        numbers.iter().for_each(|number| put!(self, "|{number}"));
    }

    fn pattern(&mut self, &NextByte { bytes, or_end }: &NextByte, arm_count: usize) {
        let (ranges, is_compact) = (bytes.ranges(), self.code.is_compact);
        if !is_compact && (arm_count >= MANY_ARMS || bytes.len() <= FEW_BYTES) {
            bytes.iter().for_each(|byte| put!(self, "|{byte}"));
        } else if is_compact || ranges.len() == 1 {
            self.text += &super::predictive::pattern(bytes);
        } else {
            let (set, end) =
                (self.set(bytes), if or_end { "|| byte == rt::END_OF_INPUT" } else { "" });
            return put!(self, "byte if rt::holds({set}, byte) {end}");
        }
        if or_end {
            put!(self, "|rt::END_OF_INPUT");
        }
    }

    fn set(&mut self, set: ByteSet) -> String {
        let index = intern(&mut self.sets, set);
        self.set_name(index)
    }

    fn set_name(&self, index: usize) -> String {
        format!("{}_SET{index}", self.name.to_ascii_uppercase())
    }

    /// Adds the functions and tables that the text has named to the items, and gives the text.
    fn finish(mut self) -> String {
        for (index, (run, is_hot)) in std::mem::take(&mut self.runs).into_iter().enumerate() {
            let (inside, outside) = (run.ranges(), run.complement().ranges());
            let negated = outside.len() < inside.len();
            let ranges = Some(if negated { outside } else { inside })
                .filter(|ranges| ranges.len() <= MOST_RANGES && run.len() > FEW_MEMBERS);
            let ranges = ranges.into_iter().flatten().flat_map(|(low, high)| [low, high - low]);
            let (name, set, ranges) =
                (self.name, self.set(run), self.printer.bytes(&Vec::from_iter(ranges)));
            // Only the test of a run's first byte is copied to each state that seldom has one.
            let (signature, inlining) = (
                "(source: &[rt::u8], at: rt::usize) -> rt::usize",
                if is_hot { "" } else { "(never)" },
            );
            let _ = writeln!(
                self.printer.items,
                "#[inline] fn {name}_run{index}{signature} {{
                    #[inline{inlining}] fn rest{signature} {{
                        rt::Run {{ set: {set}, ranges: rt::Ranges({ranges}), negated: {negated} }}.end(source, at)
                    }}
                    if rt::holds({set}, rt::peek(source, at)) {{ rest(source, at + 1) }} else {{ at }}
                }}"
            );
        }
        for (index, set) in self.sets.iter().enumerate() {
            let mut table = [0; 256];
            set.iter().for_each(|byte| table[usize::from(byte)] = 1);
            let (name, table) = (self.set_name(index), self.printer.bytes(&table));
            let _ = writeln!(self.printer.items, "const {name}: &[rt::u8; 256] = {table};");
        }
        self.text
    }
}

fn label(scope: Nesting) -> String {
    match scope {
        Nesting::Match => "'matches".into(),
        Nesting::States => "'states".into(),
        Nesting::Before(state) => format!("'before{state}"),
        Nesting::Within(state) => format!("'within{state}"),
    }
}
