//! The `search` and `validate` groups.

use crate::REGEXES;
use rexa_corpus_tests::{Tally, data_or_skip, same};
use rexa_test_support::data::workloads::Model;

#[test]
fn each_gives_its_answer() {
    let Some(data) = data_or_skip("workloads") else { return };
    let mut tally = Tally::default();
    for workload in data.workloads() {
        let regex = &REGEXES.get(&workload.pattern, workload.is_bytes())[0].regex;
        let text = workload.haystack(&data);
        let answer: &dyn Fn() -> usize = match workload.model {
            Model::Count => &|| regex.find_iter(text.as_bytes()).len(),
            Model::CountSpans => {
                &|| regex.find_iter(text.as_bytes()).iter().map(|(start, end)| end - start).sum()
            }
            Model::Grep => &|| text.lines().filter(|line| regex.is_match(line.as_bytes())).count(),
            _ => {
                tally.leave_out("counts capture groups");
                continue;
            }
        };
        tally.check(&workload.name, || same("counting", Some(answer()), workload.expect));
    }
    tally.finish("workloads");
}
