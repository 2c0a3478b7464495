//! Takes the fuel, the patience and the memory out of a plan, so that it hands over, and leaps, on the shortest haystacks.

use rexa_compiler::part::{Part, Value};
use std::collections::HashMap;

/// Enough for two failures, so that a hand-over may come in the middle of an attempt or after one.
const FUEL: usize = 9;

/// Room for two to five small states beside the cache's header, and for no large one.
const CACHE_WORDS: usize = 128;

/// A list's iterator then has many windows in a line.
const WINDOW: u64 = 2;

/// `None` if the plan has none of them.
pub fn starved(plan: &Part) -> Option<Part> {
    let starved = replaced(plan, &|part| match part.name {
        "Fuel" => Some(Part::new("Fuel").with("at_first", FUEL).with("per_four_bytes", 0_usize)),
        "SharedMemory" => Some(own_memory(CACHE_WORDS)),
        "Patience" => Some(Part::new("Patience").with("short", 0_usize).with("per_byte", 0_usize)),
        "Prefilter" if part.child("leapfrog").is_some() => {
            Some(with_number(part, "long_haystack", 0))
        }
        "CompiledList" if part.field("least_window") != Some(&Value::Number(WINDOW)) => {
            let narrow = with_number(part, "least_window", WINDOW);
            Some(starved(&narrow).unwrap_or(narrow))
        }
        _ => None,
    });
    Some(starved).filter(|starved| starved != plan)
}

fn with_number(part: &Part, field: &'static str, number: u64) -> Part {
    let others = part.fields.iter().filter(|(name, _)| *name != field);
    let copy =
        others.fold(Part::new(part.name), |copy, (name, value)| copy.with(name, value.clone()));
    copy.with(field, number)
}

/// What stands for `SharedMemory` to give a lazy DFA a cache of its own.
pub fn own_memory(words: usize) -> Part {
    Part::new("OwnMemory").with("words", words)
}

/// `part`, with what `replace` gives in place of each part that it gives something for.
pub fn replaced(part: &Part, replace: &dyn Fn(&Part) -> Option<Part>) -> Part {
    Replacer { replace, done: HashMap::new() }.part(part).unwrap_or_else(|| part.clone())
}

/// What is shared stays shared, and nothing is copied that does not change: a loaded plan is never freed.
struct Replacer<'a> {
    replace: &'a dyn Fn(&Part) -> Option<Part>,
    /// By a part's identity. `None`, here and from each method, means no change.
    done: HashMap<usize, Option<Part>>,
}

impl Replacer<'_> {
    fn part(&mut self, part: &Part) -> Option<Part> {
        if let Some(done) = self.done.get(&part.identity()) {
            return done.clone();
        }
        let changed = (self.replace)(part).or_else(|| self.fields(part));
        self.done.insert(part.identity(), changed.clone());
        changed
    }

    fn fields(&mut self, part: &Part) -> Option<Part> {
        let changes = Vec::from_iter(part.fields.iter().map(|(_, value)| self.value(value)));
        changes.iter().find(|change| change.is_some())?;
        let mut copy =
            Part::new(part.name).of(part.arguments.clone()).says(part.words).stored(part.storage);
        if let Some(table) = &part.table {
            copy = copy.counted_as(table);
        }
        Some(part.fields.iter().zip(changes).fold(copy, |copy, ((name, value), change)| {
            copy.with(name, change.unwrap_or_else(|| value.clone()))
        }))
    }

    fn value(&mut self, value: &Value) -> Option<Value> {
        Some(match value {
            Value::Part(part) => self.part(part)?.into(),
            Value::Ref(inner) => Value::Ref(Box::new(self.value(inner)?)),
            Value::Array(items) => {
                let changes = Vec::from_iter(items.iter().map(|item| self.value(item)));
                changes.iter().find(|change| change.is_some())?;
                Value::array(
                    items
                        .iter()
                        .zip(changes)
                        .map(|(item, change)| change.unwrap_or_else(|| item.clone())),
                )
            }
            Value::Optional(Some(inner)) => Some(self.value(inner)?).into(),
            _ => return None,
        })
    }
}
