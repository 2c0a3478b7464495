//! A run's results, and the tables that show them.

use crate::engines::{Engine, REGEX, REXA};
use rexa_bench::table::{Table, geometric_mean, ratio, time};
use rexa_test_support::data::workloads::{Group, Workload};

pub enum Outcome {
    Seconds(f64),
    /// An answer other than the expected one.
    Counted(usize),
    /// Why the engine did not run the workload.
    Absent(&'static str),
}

pub struct Row<'a> {
    pub workload: &'a Workload,
    /// One for each engine.
    pub outcomes: Vec<Outcome>,
}

pub struct Results<'a> {
    pub engines: &'a [Engine],
    /// Sorted by group.
    pub rows: Vec<Row<'a>>,
}

impl Row<'_> {
    /// How many times faster one engine is than another, if both gave the right answer.
    pub fn speed(&self, engine: usize, baseline: usize) -> Option<f64> {
        match (&self.outcomes[engine], &self.outcomes[baseline]) {
            (Outcome::Seconds(seconds), Outcome::Seconds(baseline)) => Some(baseline / seconds),
            _ => None,
        }
    }

    fn cell(&self, engine: usize) -> String {
        match (self.speed(engine, REGEX), &self.outcomes[engine]) {
            (Some(speed), _) => ratio(speed),
            _ => self.time(engine),
        }
    }

    fn time(&self, engine: usize) -> String {
        match self.outcomes[engine] {
            Outcome::Seconds(seconds) => time(seconds),
            Outcome::Counted(answer) => format!("counts {answer}"),
            Outcome::Absent(why) => why.into(),
        }
    }
}

impl<'a> Results<'a> {
    pub fn groups(&self) -> impl Iterator<Item = (Group, &[Row<'a>])> {
        self.rows
            .chunk_by(|a, b| a.workload.group == b.workload.group)
            .map(|rows| (rows[0].workload.group, rows))
    }

    /// The engines that have something to show for these rows, the regex crate aside.
    fn columns(&self, rows: &[Row]) -> Vec<usize> {
        let applies = |engine: usize| {
            rows.iter().any(|row| !matches!(row.outcomes[engine], Outcome::Absent("n/a")))
        };
        (0..self.engines.len()).filter(|&engine| engine != REGEX && applies(engine)).collect()
    }

    pub fn markdown(&self) -> String {
        let mut text = String::from("Ratios are multiples of the regex crate's speed.\n\n");
        for (group, rows) in self.groups() {
            text += &format!("{}\n", self.workloads(group, rows));
        }
        text + &self.summary().to_string()
    }

    fn workloads(&self, group: Group, rows: &[Row]) -> Table {
        let columns = self.columns(rows);
        let names = columns.iter().map(|&engine| self.engines[engine].name);
        let mut table =
            Table::new([group.name(), "regex's time", "rexa's time"].into_iter().chain(names));
        for row in rows {
            let cells = columns.iter().map(|&engine| row.cell(engine));
            table.row(
                [row.workload.name.clone(), row.time(REGEX), row.time(REXA)]
                    .into_iter()
                    .chain(cells),
            );
        }
        table
    }

    /// Each figure covers the workloads on which that engine gave the right answer.
    fn summary(&self) -> Table {
        let mut table = Table::new([
            "Group: engine",
            "Workloads",
            "Geometric mean",
            "Held out",
            "Median",
            "Lowest",
            "Below 0.9x",
            "rexa over it, on those",
        ]);
        for (group, rows) in self.groups() {
            for engine in self.columns(rows) {
                let mut speeds: Vec<_> =
                    rows.iter().filter_map(|row| Some((row.speed(engine, REGEX)?, row))).collect();
                speeds.sort_by(|a, b| a.0.total_cmp(&b.0));
                let held_out = speeds.iter().filter(|(_, row)| row.workload.is_held_out);
                let lead = geometric_mean(rows.iter().filter_map(|row| row.speed(REXA, engine)));
                table.row([
                    format!("{}: {}", group.name(), self.engines[engine].name),
                    format!("{} of {}", speeds.len(), rows.len()),
                    geometric_mean(speeds.iter().map(|&(speed, _)| speed))
                        .map(ratio)
                        .unwrap_or_default(),
                    geometric_mean(held_out.map(|&(speed, _)| speed))
                        .map(ratio)
                        .unwrap_or_default(),
                    speeds
                        .get(speeds.len().saturating_sub(1) / 2)
                        .map(|&(speed, _)| ratio(speed))
                        .unwrap_or_default(),
                    speeds
                        .first()
                        .map(|(speed, row)| format!("{} {}", row.workload.name, ratio(*speed)))
                        .unwrap_or_default(),
                    speeds.iter().filter(|&&(speed, _)| speed < 0.9).count().to_string(),
                    lead.filter(|_| engine != REXA).map(ratio).unwrap_or_default(),
                ]);
            }
        }
        table
    }
}
