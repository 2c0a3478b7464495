//! What a rule adds to a stripped release binary, and to its build.

use crate::lists::List;
use anyhow::Result;
use rexa_bench::{
    program::{Program, kilobytes},
    table::{Table, time},
};

pub fn of<'l>(lists: impl Iterator<Item = &'l List>) -> Result<Table> {
    let program = Program::new()?;
    let mut table = Table::new(["List", "Rules", "Bytes", "For each", "Build time", "For each"]);
    for List { name, patterns, .. } in lists {
        let call = format!("black_box(&rexa::regex_list!({patterns:?}).first_captures(line));");
        let ((bytes, build), count) = (program.added(&call)?, patterns.len());
        let [all, each] = [1, count].map(|count| time(build.as_secs_f64() / count as f64));
        table.row([
            name.clone(),
            count.to_string(),
            kilobytes(bytes, 1),
            kilobytes(bytes, count),
            all,
            each,
        ]);
    }
    Ok(table)
}
