//! `look-around-uses.json`: look-around as people write it. fancy-regex gives the answers.

use super::{
    Data,
    workloads::{Model, RuleSet, Workload},
};
use serde::Deserialize;

#[derive(Deserialize)]
struct Uses {
    idioms: Vec<Workload>,
    numbers: Vec<RuleSet>,
}

impl Data {
    /// The idioms, and each pattern of each list of `numbers` on every line of its list.
    pub fn look_around_uses(&self) -> Vec<Workload> {
        let Uses { idioms: mut all, numbers } = self.json("look-around-uses.json");
        all.extend(numbers.into_iter().flat_map(RuleSet::single_rules));
        // In this file, `grep-captures` asks each line for its first match alone.
        for workload in all.iter_mut().filter(|workload| workload.model == Model::GrepCaptures) {
            workload.model = Model::FirstCaptures;
        }
        all
    }
}
