//! The tables: a row for each workload, and one for each group and engine.

use crate::{engines, workloads::Workload};
use rexa_bench::table::{Table, geometric_mean, ratio, time};

pub struct Row<'w> {
    pub workload: &'w Workload,
    pub fancy_seconds: f64,
    /// For each engine after fancy-regex.
    pub outcomes: [Outcome; 2],
}

pub enum Outcome {
    /// As a multiple of fancy-regex's.
    Speed(f64),
    Differs,
    Absent,
}

fn others() -> impl Iterator<Item = &'static str> {
    engines::ALL[1..].iter().map(|engine| engine.name)
}

pub fn workloads(rows: &[Row]) -> Table {
    let mut table =
        Table::new(["Workload", "Method", "fancy-regex's time"].into_iter().chain(others()));
    for Row { workload, fancy_seconds, outcomes } in rows {
        let cells = outcomes.iter().map(|outcome| match outcome {
            Outcome::Speed(speed) => ratio(*speed),
            Outcome::Differs => "differs".into(),
            Outcome::Absent => "n/a".into(),
        });
        let front = [workload.name.clone(), format!("{:?}", workload.model), time(*fancy_seconds)];
        table.row(front.into_iter().chain(cells));
    }
    table
}

pub fn groups(rows: &[Row]) -> Table {
    let mut table =
        Table::new(["Group", "Engine", "Measured", "Geometric mean", "Lowest", "Below 0.9x"]);
    for rows in rows.chunk_by(|a, b| a.workload.group() == b.workload.group()) {
        for (index, engine) in others().enumerate() {
            let speeds = Vec::from_iter(rows.iter().filter_map(|row| match row.outcomes[index] {
                Outcome::Speed(speed) => Some(speed),
                _ => None,
            }));
            let Some(mean) = geometric_mean(speeds.iter().copied()) else { continue };
            table.row([
                rows[0].workload.group().into(),
                engine.into(),
                format!("{} of {}", speeds.len(), rows.len()),
                ratio(mean),
                ratio(speeds.iter().copied().fold(f64::INFINITY, f64::min)),
                speeds.iter().filter(|&&speed| speed < 0.9).count().to_string(),
            ]);
        }
    }
    table
}
