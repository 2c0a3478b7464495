//! Production patterns, on near misses of the text that they were written for and of their own samples.

use crate::regexes;
use fastrand::Rng;
use rexa_test_support::{
    data::Data,
    haystacks::{Sampler, near_misses},
};

const HAYSTACKS: usize = 400;
const LONGEST_LINE: usize = 1000;

pub fn data() -> Data {
    Data::from_env().expect("the worker has checked for it")
}

pub fn workload(rng: &mut Rng) -> usize {
    let workload = rng.choice(data().production()).expect("there are workloads");
    compare(rng, &workload.pattern, workload.haystack(&data()).lines().collect())
}

pub fn user_agent(rng: &mut Rng) -> usize {
    let agents = data().user_agents();
    let pattern = rng.choice(&agents.patterns).expect("there are patterns");
    compare(rng, pattern, agents.haystacks.iter().map(String::as_str).collect())
}

fn compare(rng: &mut Rng, pattern: &str, mut lines: Vec<&str>) -> usize {
    let regex = regex::Regex::new(pattern).expect("a valid pattern");
    lines.retain(|line| line.len() <= LONGEST_LINE);
    rng.shuffle(&mut lines);
    // Most lines are far from a match, and so would their damaged copies be.
    let matching = lines.iter().filter(|line| regex.is_match(line)).take(20);
    let examples = matching.chain(lines.iter().take(3)).map(|&line| line.into()).collect();
    let samplers = [Sampler::of_examples(examples), Sampler::new(pattern, false)];
    let haystacks = near_misses(rng, &samplers, HAYSTACKS);
    regexes::compare(rng, pattern, false, haystacks)
}
