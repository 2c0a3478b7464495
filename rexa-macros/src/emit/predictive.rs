//! Prints a predictive matcher as a function. `rest` is what is left of the haystack.

use super::{bit_tables::BitTables, value::Printer};
use rexa_compiler::{
    byte_set::ByteSet,
    part::{Item, Predictive},
};
use std::fmt::Write;

impl Printer {
    /// The name of a function that runs `code`.
    pub(super) fn predictive(&mut self, code: &Predictive) -> String {
        let name = self.new_name("predict");
        let mut writer =
            Writer { tables: BitTables::new(&name), printer: self, is_compact: code.is_compact };
        let body = writer.items(&code.items);
        let tables = writer.tables.items(writer.printer);
        let unset = code
            .optional_groups
            .iter()
            .map(|group| format!("groups.save({}, rt::None);", 2 * group));
        let _ = writeln!(
            self.items,
            "{tables}
            #[inline]
            fn {name}(haystack: &[rt::u8], at: rt::usize, groups: &mut rt::Slots<'_>) -> rt::Option<rt::usize> {{
                let mut rest = haystack.get(at..)?;
                {} {body}
                rt::Some(haystack.len() - rest.len())
            }}",
            String::from_iter(unset)
        );
        name
    }
}

struct Writer<'a> {
    printer: &'a Printer,
    tables: BitTables,
    is_compact: bool,
}

impl Writer<'_> {
    fn items(&mut self, items: &[Item]) -> String {
        items.iter().map(|item| self.item(item)).collect()
    }

    fn item(&mut self, item: &Item) -> String {
        match item {
            Item::Bytes(sets) => {
                // Rustc takes time for each combination of a slice pattern's alternatives, so those go in a guard.
                let (mut patterns, mut tests) = (String::new(), Vec::new());
                for (index, &set) in sets.iter().enumerate() {
                    if set.ranges().len() == 1 {
                        patterns += &(pattern(set) + ",");
                    } else {
                        patterns += &format!("byte{index},");
                        tests.push(format!(
                            "(match *byte{index} {{ {} => true, _ => false }})",
                            pattern(set)
                        ));
                    }
                }
                let guard = if tests.is_empty() {
                    String::new()
                } else {
                    format!("if {}", tests.join(" && "))
                };
                format!(
                    "rest = match rest {{ [{patterns} more @ ..] {guard} => more, _ => return rt::None }};"
                )
            }
            Item::Text(text) => {
                format!("rest = rt::past_text(rest, {})?;", self.printer.bytes(text))
            }
            &Item::Run { set, min, max: None } if !self.is_compact && set.ranges().len() > 1 => {
                format!("rest = rt::past_long_run(rest, {min}, {})?;", self.tables.arguments(set))
            }
            &Item::Run { set, min, max } => {
                let max = max.map_or("rt::None".into(), |max| format!("rt::Some({max})"));
                let test = format!("|byte| match byte {{ {} => true, _ => false }}", pattern(set));
                format!("rest = rt::past_run(rest, {min}, {max}, {test})?;")
            }
            &Item::Repeat { ref body, first, min, max } => {
                let (body, sees) = (self.items(body), sees(first));
                let (goes_on, count) = match (min, max) {
                    (0, Some(1)) => return format!("if {sees} {{ {body} }}"),
                    (0, None) => return format!("while {sees} {{ {body} }}"),
                    (_, None) => (
                        format!("count < {min} || {sees}"),
                        format!("(count < {min}) as rt::usize"),
                    ),
                    (_, Some(max)) if max == min => (format!("count < {min}"), "1".into()),
                    (0, Some(max)) => (format!("count < {max} && {sees}"), "1".into()),
                    (_, Some(max)) => {
                        (format!("count < {max} && (count < {min} || {sees})"), "1".into())
                    }
                };
                format!(
                    "let mut count: rt::usize = 0; while {goes_on} {{ count += {count}; {{ {body} }} }}"
                )
            }
            Item::Choice(arms, last) => {
                let arm = |(first, body): &(_, Vec<_>)| {
                    format!("[{}, ..] => {{ {} }}", pattern(*first), self.items(body))
                };
                let arms: String = arms.iter().map(arm).collect();
                format!("match rest {{ {arms} _ => {{ {} }} }}", self.items(last))
            }
            Item::Save(slot) => {
                format!("groups.save({slot}, rt::Some(haystack.len() - rest.len()));")
            }
            Item::End => "if !rest.is_empty() { return rt::None; }".into(),
        }
    }
}

fn sees(set: ByteSet) -> String {
    format!("(match rest {{ [{}, ..] => true, _ => false }})", pattern(set))
}

/// A pattern that matches the bytes of `set`, which is not empty.
pub(super) fn pattern(set: ByteSet) -> String {
    let range = |(first, last)| {
        if first == last { format!("|{first}") } else { format!("|{first}..={last}") }
    };
    set.ranges().into_iter().map(range).collect()
}
