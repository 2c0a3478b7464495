//! Gives each kernel a state, and bounds how many states one list of nodes may have.
//!
//! Kernels with the same nodes may remember their slots in different registers. The first few such get
//! states of their own, which keeps the common edges free of copies. A later one is copied into the
//! registers of a state that can hold it. If none can, a state is added that tells apart all that it and
//! the last one do, so each is more general than the last, and few are needed.

use super::registers::{END, NEVER, Registers};
use crate::{alphabet::Context, dfa::StateId, subset::Kernels};

const STATES_WITHOUT_COPIES: usize = 2;

/// To a register, from a register.
pub type Transfer = (u8, u8);

pub(super) struct States {
    /// By state: a node and a memory for each thread, and the context behind.
    pub(super) kernels: Vec<(Vec<u32>, Context)>,
    /// Every kernel so far, and the state and the copies that it comes to.
    seen: Kernels,
    outcomes: Vec<(StateId, Vec<Transfer>)>,
    /// Every list of nodes so far, and its states.
    cores: Kernels,
    variants: Vec<Vec<StateId>>,
}

impl States {
    pub(super) fn new() -> Self {
        Self {
            kernels: vec![(Vec::new(), Context::Other)],
            seen: Kernels::new(0, true),
            outcomes: vec![Default::default()],
            cores: Kernels::new(0, true),
            variants: vec![Vec::new()],
        }
    }

    /// `None` if the registers run out.
    pub(super) fn resolve(
        &mut self,
        kernel: &[u32],
        behind: Context,
        registers: &mut Registers,
    ) -> Option<&(StateId, Vec<Transfer>)> {
        let id = self.seen.intern(kernel, behind) as usize;
        if id == self.outcomes.len() {
            self.outcomes.push(Default::default());
            self.outcomes[id] = self.place(kernel, behind, registers)?;
        }
        Some(&self.outcomes[id])
    }

    fn place(
        &mut self,
        kernel: &[u32],
        behind: Context,
        registers: &mut Registers,
    ) -> Option<(StateId, Vec<Transfer>)> {
        let (mut nodes, mut thread) = (vec![0; kernel.len() / 2], 0);
        while thread < nodes.len() {
            nodes[thread] = kernel[2 * thread];
            thread += 1;
        }
        let core = self.cores.intern(&nodes, behind) as usize;
        if core == self.variants.len() {
            self.variants.push(Vec::new());
        }
        let (new_state, variants) = (self.kernels.len() as StateId, &mut self.variants[core]);
        if variants.len() < STATES_WITHOUT_COPIES {
            variants.push(new_state);
            self.kernels.push((kernel.to_vec(), behind));
            return Some((new_state, Vec::new()));
        }
        for &state in variants.iter() {
            if let Some(moves) = registers.copies(kernel, &self.kernels[state as usize].0) {
                return Some((state, in_order(moves)));
            }
        }
        let general = registers.generalize(kernel, &self.kernels[*variants.last()? as usize].0)?;
        let moves = in_order(registers.copies(kernel, &general)?);
        variants.push(new_state);
        // Its own self-loops must come back to it with no copy.
        let id = self.seen.intern(&general, behind) as usize;
        self.outcomes.resize(self.outcomes.len().max(id + 1), Default::default());
        self.outcomes[id] = (new_state, Vec::new());
        self.kernels.push((general, behind));
        Some((new_state, moves))
    }
}

/// Copies that, made one after another, do what `moves` would if made all at once.
fn in_order(mut moves: Vec<Transfer>) -> Vec<Transfer> {
    debug_assert!(moves.iter().all(|&(to, _)| u32::from(to) > NEVER));
    let mut ordered = Vec::new();
    while let Some(&(in_cycle, _)) = moves.first() {
        match moves.iter().position(|&(to, _)| moves.iter().all(|&(_, from)| from != to)) {
            Some(unread) => ordered.push(moves.remove(unread)),
            None => {
                ordered.push((END as u8, in_cycle));
                moves
                    .iter_mut()
                    .filter(|(_, from)| *from == in_cycle)
                    .for_each(|(_, from)| *from = END as u8);
            }
        }
    }
    ordered
}
