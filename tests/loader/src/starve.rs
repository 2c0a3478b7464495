//! Takes the fuel, the patience and the memory out of a plan, so that it hands over, and leaps, on the shortest haystacks.

use rexa_compiler::part::{Part, Value};

/// Enough for two failures, so that a hand-over may come in the middle of an attempt or after one.
const FUEL: usize = 9;

/// Room for two to five small states beside the cache's header, and for no large one.
const CACHE_WORDS: usize = 128;

/// `None` if the plan has none of them.
pub fn starved(plan: &Part) -> Option<Part> {
    let starved = replaced(plan, &|part| match part.name {
        "Fuel" => Some(Part::new("Fuel").with("at_first", FUEL).with("per_four_bytes", 0_usize)),
        "SharedMemory" => Some(own_memory(CACHE_WORDS)),
        "Patience" => Some(Part::new("Patience").with("short", 0_usize).with("per_byte", 0_usize)),
        "Prefilter" if part.child("leapfrog").is_some() => Some(leaping_always(part)),
        _ => None,
    });
    Some(starved).filter(|starved| starved != plan)
}

fn leaping_always(prefilter: &Part) -> Part {
    let others = prefilter.fields.iter().filter(|(name, _)| *name != "long_haystack");
    let copy = others
        .fold(Part::new(prefilter.name), |copy, (name, value)| copy.with(name, value.clone()));
    copy.with("long_haystack", 0_usize)
}

/// What stands for `SharedMemory` to give a lazy DFA a cache of its own.
pub fn own_memory(words: usize) -> Part {
    Part::new("OwnMemory").with("words", words)
}

/// `part`, with what `replace` gives in place of each part that it gives something for.
pub fn replaced(part: &Part, replace: &dyn Fn(&Part) -> Option<Part>) -> Part {
    replace(part).unwrap_or_else(|| {
        let mut copy =
            Part::new(part.name).of(part.arguments.clone()).says(part.words).stored(part.storage);
        if let Some(table) = &part.table {
            copy = copy.counted_as(table);
        }
        part.fields.iter().fold(copy, |copy, (name, value)| copy.with(name, within(value, replace)))
    })
}

fn within(value: &Value, replace: &dyn Fn(&Part) -> Option<Part>) -> Value {
    match value {
        Value::Part(part) => replaced(part, replace).into(),
        Value::Ref(inner) => Value::Ref(Box::new(within(inner, replace))),
        Value::Optional(inner) => inner.as_deref().map(|inner| within(inner, replace)).into(),
        other => other.clone(),
    }
}
