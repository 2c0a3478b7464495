//! Splits the units into the coarsest classes that some sets respect.

use crate::sorted::Sort;

/// Consecutive units of one class, up to the next run's start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    pub start: u32,
    pub class: u32,
}

/// Classes are numbered in the order of their first units.
#[derive(Clone, Debug)]
pub struct Partition {
    pub runs: Vec<Run>,
    /// One past the last unit.
    pub end: u32,
    pub class_count: usize,
}

impl Partition {
    /// Stops refining once there are more than `most_classes`.
    pub fn new(end: u32, mut sets: Vec<&[(u32, u32)]>, most_classes: usize) -> Self {
        let mut partition = Self { runs: vec![Run { start: 0, class: 0 }], end, class_count: 1 };
        // Each pass reads every run, so the sets that add the most runs go last.
        sets.order_by_key(|set| set.len());
        for set in sets {
            if partition.class_count <= most_classes {
                partition.refine(set);
            }
        }
        partition
    }

    fn refine(&mut self, set: &[(u32, u32)]) {
        const UNNAMED: u32 = u32::MAX;
        let old = &self.runs[..];
        let mut runs = vec![Run { start: 0, class: 0 }; old.len() + 2 * set.len()];
        let mut names = vec![UNNAMED; 2 * self.class_count];
        let (new, names) = (&mut runs[..], &mut names[..]);
        let (mut unit, mut run, mut range, mut len, mut class_count) = (0, 0, 0, 0, 0);
        while unit < self.end {
            let inside = range < set.len() && set[range].0 <= unit;
            let key = 2 * old[run].class as usize + inside as usize;
            if names[key] == UNNAMED {
                names[key] = class_count;
                class_count += 1;
            }
            new[len] = Run { start: unit, class: names[key] };
            len += 1;
            let run_end = if run + 1 < old.len() { old[run + 1].start } else { self.end };
            let range_end = match range < set.len() {
                true if inside => set[range].1 + 1,
                true => set[range].0,
                false => self.end,
            };
            unit = if run_end < range_end { run_end } else { range_end };
            run += (unit == run_end) as usize;
            range += (inside && unit == range_end) as usize;
        }
        runs.truncate(len);
        (self.runs, self.class_count) = (runs, class_count as usize);
    }

    pub fn class_of(&self, unit: u32) -> usize {
        self.runs[self.runs.partition_point(|run| run.start <= unit) - 1].class as usize
    }

    /// Each class's first unit.
    pub fn representatives(&self) -> Vec<u32> {
        let mut firsts = Vec::with_capacity(self.class_count);
        for run in &self.runs {
            if run.class as usize == firsts.len() {
                firsts.push(run.start);
            }
        }
        firsts
    }

    /// Each run as its first unit, its last, and its class.
    pub fn ranges(&self) -> impl Iterator<Item = (u32, u32, usize)> {
        let ends = self.runs.iter().skip(1).map(|run| run.start).chain([self.end]);
        self.runs.iter().zip(ends).map(|(run, end)| (run.start, end - 1, run.class as usize))
    }

    /// The classes of the first `N` units, which must each fit a byte.
    pub fn first_classes<const N: usize>(&self) -> [u8; N] {
        let (mut classes, runs) = ([0; N], &self.runs[..]);
        let (mut unit, mut run) = (0, 0);
        while unit < N {
            run += (run + 1 < runs.len() && runs[run + 1].start as usize == unit) as usize;
            classes[unit] = runs[run].class as u8;
            unit += 1;
        }
        classes
    }
}

pub fn contains(set: &[(u32, u32)], unit: u32) -> bool {
    let (mut low, mut high) = (0, set.len());
    while low < high {
        let middle = (low + high) / 2;
        if unit < set[middle].0 {
            high = middle;
        } else if unit > set[middle].1 {
            low = middle + 1;
        } else {
            return true;
        }
    }
    false
}
