//! Prints parts and the values of their fields.

use proc_macro::Literal;
use rexa_compiler::{
    Target,
    part::{Argument, Part, Storage, Value},
    sorted::SortedMap,
};
use std::fmt::Write;

/// rustc crashes on a literal that is too long for the target's `usize`.
const TOO_LARGE: &str = "a table of this pattern passes 32 KiB, the most that a 16-bit target can hold\n\
                         help: use `optimize = size`, lower `max_states`, or split the pattern";

pub(super) struct Printer {
    target: Target,
    /// The statics, constants and functions that the expressions so far have named.
    pub(super) items: String,
    item_count: usize,
    names: SortedMap<usize, String>,
    /// By a part's identity: how many fields hold it.
    uses: SortedMap<usize, usize>,
}

impl Printer {
    pub(super) fn new(target: Target) -> Self {
        Self {
            target,
            items: String::new(),
            item_count: 0,
            names: SortedMap::new(),
            uses: SortedMap::new(),
        }
    }

    /// Looks through `value` before it is printed, so that a part which only one field holds needs no name.
    pub(super) fn count_uses(&mut self, value: &Value) {
        match value {
            Value::Array(items) | Value::Tuple(items) => {
                items.iter().for_each(|it| self.count_uses(it))
            }
            Value::Optional(Some(inner)) | Value::Ref(inner) => self.count_uses(inner),
            Value::Part(part) => {
                let uses = self.uses.entry(part.identity()).or_default();
                *uses += 1;
                if *uses == 1 || part.storage == Storage::InPlace {
                    part.fields.iter().for_each(|(_, value)| self.count_uses(value));
                }
            }
            _ => {}
        }
    }

    pub(super) fn new_name(&mut self, stem: &str) -> String {
        self.item_count += 1;
        format!("{stem}{}", self.item_count)
    }

    pub(super) fn part(&mut self, part: &Part) -> String {
        let (keyword, borrow) = match part.storage {
            Storage::InPlace => return self.constructor(part),
            Storage::Static => ("static", ""),
            // Each item costs rustc a type check and an evaluation of its own.
            Storage::Dyn(_) if self.uses.get(&part.identity()) == Some(&1) => {
                return format!("(&{} as {})", self.constructor(part), type_of(part));
            }
            Storage::Dyn(_) => ("const", "&"),
        };
        if let Some(name) = self.names.get(&part.identity()) {
            return name.clone();
        }
        let (value, name) =
            (self.constructor(part), self.new_name(&part.name.to_ascii_uppercase()));
        let _ = writeln!(self.items, "{keyword} {name}: {} = {borrow}{value};", type_of(part));
        self.names.insert(part.identity(), name.clone());
        name
    }

    fn constructor(&mut self, part: &Part) -> String {
        let mut text = path(part);
        match &part.fields[..] {
            [] => {}
            [("0", value)] => text.extend(["(", &self.value(value), ")"]),
            fields => {
                text.push('{');
                for (name, value) in fields {
                    text.extend([name, ":", &*self.value(value), ","]);
                }
                text.push('}');
            }
        }
        text
    }

    fn value(&mut self, value: &Value) -> String {
        match value {
            Value::Number(number) => number.to_string(),
            Value::Flag(flag) => flag.to_string(),
            Value::Text(text) => Literal::string(text).to_string(),
            Value::Bytes(table) => self.bytes(table),
            Value::Unicode(name, _) => format!("&rt::unicode::{name}"),
            Value::ByteArray(table) => format!("*{}", self.bytes(table)),
            Value::Array(items) => format!("[{}]", self.list(items)),
            Value::Tuple(items) => format!("({})", self.list(items)),
            Value::Optional(None) => "rt::None".into(),
            Value::Optional(Some(value)) => format!("rt::Some({})", self.value(value)),
            Value::Ref(value) => format!("&{}", self.value(value)),
            Value::Part(part) => self.part(part),
            Value::Scratch(words) => format!("rt::on_stack::<{words}>"),
            Value::Folded(part) => {
                format!("|haystack: &[rt::u8]| ({}).decide(haystack)", self.part(part))
            }
            Value::Code(code) => self.code(code),
            Value::Predictive(code) => self.predictive(code),
            Value::Backtracker(listing) => self.backtracker(listing),
        }
    }

    fn list(&mut self, items: &[Value]) -> String {
        items.iter().map(|item| self.value(item) + ",").collect()
    }

    /// A byte string is one token, however long.
    pub(super) fn bytes(&self, table: &[u8]) -> String {
        if self.target.word_bits == 16 && i16::try_from(table.len()).is_err() {
            return format!(" ::core::compile_error!({TOO_LARGE:?})");
        }
        Literal::byte_string(table).to_string()
    }
}

/// The type of the expression that [`Printer::part`] gives.
pub(super) fn type_of(part: &Part) -> String {
    match part.storage {
        Storage::Dyn(name) => format!("&dyn rt::{name}"),
        Storage::InPlace | Storage::Static => path(part),
    }
}

fn path(part: &Part) -> String {
    let mut path = format!("rt::{}", part.name);
    for (index, argument) in part.arguments.iter().enumerate() {
        path += if index == 0 { "::<" } else { "," };
        let _ = match argument {
            Argument::Inferred => write!(path, "_"),
            Argument::Number(number) => write!(path, "{number}"),
            Argument::Flag(flag) => write!(path, "{flag}"),
            Argument::Type(name) => write!(path, "rt::{name}"),
            Argument::Dyn(name) => write!(path, "dyn rt::{name}"),
        };
    }
    if part.arguments.is_empty() { path } else { path + ">" }
}
