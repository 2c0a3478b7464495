//! Decides which register each edge sets, and which registers a match's groups are read from.
//!
//! All that an edge saves is one position, so one register is enough for it.
//!
//! - In a **one-pass** DFA every edge taken lies on the match's own path. Each set of slots gets a
//!   register of its own, and a slot's value is the latest of the registers whose sets hold it.
//! - In a **tagged** DFA (Laurikari, 2000) threads may die. Each has a *memory* of the register that holds
//!   each of its slots, and an edge takes a register that no survivor remembers. Memories are part of the
//!   state, so most edges copy nothing.

use super::{
    closure::{Closure, Consumer, Path},
    states::Transfer,
};
use crate::{
    alphabet::Context,
    sorted::{Sort, SortedMap},
    subset::Kernels,
};
use rexa_contract::captures::{FinalRead, POSITION};

/// The runtime sets this register to the match's end, and edges that save nothing write to it.
pub(super) const END: u32 = POSITION as u32;
/// No edge sets this one.
pub(super) const NEVER: u32 = 1;
/// The number that the empty list is given.
pub(super) const NOTHING: u32 = 1;

/// A slot, above a byte for the register that holds it.
type Binding = u32;

pub(super) struct Registers {
    one_pass: bool,
    /// Lists in order of slot. One-pass: the slots of each register. Tagged: the bindings of each memory.
    lists: Kernels,
    /// By memory: a bit for each register that it holds.
    held: Vec<u128>,
    pub(super) count: usize,
    pub(super) work: usize,
}

impl Registers {
    pub(super) fn new(one_pass: bool) -> Self {
        let mut lists = Kernels::new(0, true);
        lists.intern(&[], Context::Other);
        Self { one_pass, lists, held: vec![0; 2], count: 2, work: 0 }
    }

    /// The register of the edge that `survivors` take, whose nodes and memories it adds to `kernel`.
    /// `None` if this kind of DFA cannot have the edge.
    pub(super) fn edge(
        &mut self,
        closure: &Closure,
        survivors: &[Consumer],
        kernel: &mut Vec<u32>,
    ) -> Option<u8> {
        let register = match survivors {
            [only] if self.one_pass => {
                kernel.extend_from_slice(&[only.next, NOTHING]);
                match only.path.saves_any() {
                    true => self.lists.intern(&closure.saved_on(only.path), Context::Other),
                    false => END,
                }
            }
            _ if self.one_pass => return None,
            _ => self.tagged_edge(closure, survivors, kernel)?,
        };
        self.count = self.count.max(register as usize + 1);
        register.try_into().ok()
    }

    fn tagged_edge(
        &mut self,
        closure: &Closure,
        survivors: &[Consumer],
        kernel: &mut Vec<u32>,
    ) -> Option<u32> {
        let (mut taken, mut changed, mut index) = (1 << END | 1 << NEVER, Vec::new(), 0);
        while index < survivors.len() {
            let Consumer { next, path, .. } = survivors[index];
            kernel.extend_from_slice(&[next, path.memory]);
            if path.saves_any() {
                let bindings = self.bindings_after(closure, path);
                taken |= registers_of(&bindings);
                changed.push((index, bindings));
            } else {
                taken |= self.held[path.memory as usize];
            }
            index += 1;
        }
        if changed.is_empty() {
            return Some(END);
        }
        let fresh = Some(taken.trailing_ones()).filter(|&register| register < u128::BITS)?;
        for (index, mut bindings) in changed {
            bindings
                .iter_mut()
                .filter(|binding| **binding & 0xFF == END)
                .for_each(|binding| *binding |= fresh);
            kernel[2 * index + 1] = self.memory(&bindings);
        }
        Some(fresh)
    }

    fn memory(&mut self, bindings: &[Binding]) -> u32 {
        let memory = self.lists.intern(bindings, Context::Other);
        if memory as usize == self.held.len() {
            self.held.push(registers_of(bindings));
        }
        memory
    }

    /// Each slot that either memory holds, with its register in each.
    fn side_by_side(&mut self, a: u32, b: u32) -> Vec<(u32, u8, u8)> {
        let (a, b) = (self.lists.get(a).0, self.lists.get(b).0);
        self.work += 40 + 8 * (a.len() + b.len());
        let (mut slots, mut i, mut j) = (Vec::with_capacity(a.len() + b.len()), 0, 0);
        while i < a.len() || j < b.len() {
            let in_a = j == b.len() || i < a.len() && a[i] >> 8 <= b[j] >> 8;
            let in_b = i == a.len() || j < b.len() && b[j] >> 8 <= a[i] >> 8;
            let (first, second) =
                (if in_a { a[i] } else { NEVER }, if in_b { b[j] } else { NEVER });
            slots.push(((first | second) >> 8, first as u8, second as u8));
            (i, j) = (i + in_a as usize, j + in_b as usize);
        }
        slots
    }

    /// The copies that turn one kernel's registers into those of another with the same nodes, if any do.
    pub(super) fn copies(&mut self, source: &[u32], target: &[u32]) -> Option<Vec<Transfer>> {
        let (mut sources, mut moves) = ([END as u8; 128], Vec::new());
        sources[NEVER as usize] = NEVER as u8;
        for memory in (1..source.len()).step_by(2) {
            for (_, from, to) in self.side_by_side(source[memory], target[memory]) {
                if sources[to as usize] == END as u8 {
                    sources[to as usize] = from;
                    moves.extend((from != to).then_some((to, from)));
                } else if sources[to as usize] != from {
                    return None;
                }
            }
        }
        self.work += 10 * moves.len() * moves.len();
        Some(moves)
    }

    /// A kernel that both can be copied into. Where it can, it keeps the registers of `kernel`.
    pub(super) fn generalize(&mut self, kernel: &[u32], other: &[u32]) -> Option<Vec<u32>> {
        let (mut general, mut names) = (kernel.to_vec(), SortedMap::new());
        let memories = (1..kernel.len()).step_by(2);
        let mut unnamed =
            memories.clone().fold(0, |held, memory| held | self.held[kernel[memory] as usize]);
        let mut taken = unnamed | 1 << END | 1 << NEVER;
        for memory in memories {
            let mut bindings = Vec::new();
            for (slot, own, others) in self.side_by_side(kernel[memory], other[memory]) {
                let name = *names.entry((own, others)).or_insert_with(|| {
                    if unnamed >> own & 1 != 0 { own.into() } else { taken.trailing_ones() }
                });
                let bit = 1_u128.checked_shl(name)?;
                (unnamed, taken) = (unnamed & !bit, taken | bit);
                self.count = self.count.max(name as usize + 1);
                bindings.push(slot << 8 | name);
            }
            self.work += 60 * bindings.len();
            general[memory] = self.memory(&bindings);
        }
        Some(general)
    }

    /// What a thread remembers after `path`, with `END` for the position that the path saves.
    fn bindings_after(&mut self, closure: &Closure, path: Path) -> Vec<Binding> {
        let (before, saved) = (self.lists.get(path.memory).0, &closure.saved_on(path)[..]);
        self.work += 100 + 20 * (before.len() + saved.len());
        let (mut after, mut old, mut new) = (Vec::with_capacity(before.len() + saved.len()), 0, 0);
        while old < before.len() || new < saved.len() {
            if new == saved.len() || old < before.len() && before[old] >> 8 < saved[new] {
                after.push(before[old]);
                old += 1;
            } else {
                old += (old < before.len() && before[old] >> 8 == saved[new]) as usize;
                after.push(saved[new] << 8 | END);
                new += 1;
            }
        }
        after
    }

    /// The reads of a match that ends by `path`, beyond the shared ones.
    pub(super) fn ending(&mut self, closure: &Closure, path: Path) -> Vec<FinalRead> {
        reads(&self.bindings_after(closure, path))
    }

    /// The reads that every match takes.
    pub(super) fn shared(&self) -> Vec<FinalRead> {
        let registers = NOTHING + 1..if self.one_pass { self.count as u32 } else { 0 };
        let bind =
            |register| self.lists.get(register).0.iter().map(move |slot| slot << 8 | register);
        let mut bindings: Vec<Binding> = registers.flat_map(bind).collect();
        bindings.order();
        reads(&bindings)
    }
}

fn registers_of(bindings: &[Binding]) -> u128 {
    let (mut registers, mut index) = (0, 0);
    while index < bindings.len() {
        registers |= 1 << (bindings[index] & 0xFF);
        index += 1;
    }
    registers
}

/// Pairs each group's registers for its start with those for its end. `bindings` are in order.
fn reads(bindings: &[Binding]) -> Vec<FinalRead> {
    let mut reads = Vec::new();
    for group in bindings.chunk_by(|a, b| a >> 9 == b >> 9) {
        let (starts, ends) = group.split_at(group.partition_point(|binding| binding >> 8 & 1 == 0));
        for index in 0..starts.len().max(ends.len()) {
            let register = |bindings: &[Binding]| *bindings.get(index).unwrap_or(&NEVER) as u8;
            let (start, end) = (register(starts), register(ends));
            reads.push(FinalRead { group: (group[0] >> 9) as u16, start, end });
        }
    }
    reads
}
