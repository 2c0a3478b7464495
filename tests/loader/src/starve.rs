//! Takes the fuel and the patience out of a plan, so that it hands over on the shortest haystacks.

use rexa_compiler::part::{Part, Value};

/// Enough for two failures, so that a hand-over may come in the middle of an attempt or after one.
const FUEL: usize = 9;

/// `None` if the plan has neither.
pub fn starved(plan: &Part) -> Option<Part> {
    Some(starve_part(plan)).filter(|starved| starved != plan)
}

fn starve_part(part: &Part) -> Part {
    if part.name == "Fuel" {
        return Part::new("Fuel").with("at_first", FUEL).with("per_byte", 0_usize);
    }
    if part.name == "Patience" {
        return Part::new("Patience").with("short", 0_usize).with("per_byte", 0_usize);
    }
    let mut copy =
        Part::new(part.name).of(part.arguments.clone()).says(part.words).stored(part.storage);
    if let Some(table) = &part.table {
        copy = copy.counted_as(table);
    }
    part.fields.iter().fold(copy, |copy, (name, value)| copy.with(name, starve(value)))
}

fn starve(value: &Value) -> Value {
    match value {
        Value::Part(part) => starve_part(part).into(),
        Value::Ref(inner) => Value::Ref(Box::new(starve(inner))),
        Value::Optional(inner) => inner.as_deref().map(starve).into(),
        other => other.clone(),
    }
}
