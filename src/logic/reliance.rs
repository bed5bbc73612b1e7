//! What theorems rest on.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::kernel::{Kernel, Step, Thm};

/// What theorems rest on beyond their premises. An axiom among them stands for a theorem that another kernel checked.
pub(crate) type Vouched = FxHashMap<Thm, Vec<Thm>>;

/// The proofs of some theorems, as far back as a given point in the life of a kernel that keeps proofs.
pub(crate) struct Reliance<'a> {
    kernel: &'a Kernel,
    vouched: &'a Vouched,
    start: usize,
    /// The axioms, and the theorems from before the start, in the order of their creation.
    pub leaves: Vec<Thm>,
    /// Everything else that is reached, conclusions before their premises.
    inner: Vec<Thm>,
    /// Both theorems of a type definition count as resting on its witness, as they do in an article.
    witnesses: FxHashMap<Thm, Thm>,
}

impl<'a> Reliance<'a> {
    pub fn new(kernel: &'a Kernel, vouched: &'a Vouched, roots: &[Thm], start: usize) -> Self {
        let (leaves, inner, witnesses) = Default::default();
        let mut reliance = Reliance { kernel, vouched, start, leaves, inner, witnesses };
        let (mut is_reached, mut leaves) = (vec![false; kernel.theorem_count() - start], BTreeSet::new());
        let mut inhabited = FxHashMap::default();
        let reach = |theorem: Thm, is_reached: &mut [bool], leaves: &mut BTreeSet<Thm>| match theorem
            .index()
            .checked_sub(start)
        {
            Some(place) => is_reached[place] = true,
            None => _ = leaves.insert(theorem),
        };
        roots.iter().for_each(|&root| reach(root, &mut is_reached, &mut leaves));
        for theorem in kernel.theorems().rev().take(is_reached.len()) {
            match kernel.step(theorem) {
                Step::RepAbs(op, _, witness) => _ = inhabited.insert(op, witness),
                Step::AbsRep(op) => reliance
                    .witnesses
                    .extend(inhabited.get(&op).filter(|&&w| w < theorem).map(|&w| (theorem, w))),
                _ => {}
            }
            if !is_reached[theorem.index() - start] {
                continue;
            }
            match reliance.premises(theorem) {
                Some(premises) => {
                    // The sweep has passed an axiom that was made after the theorem.
                    leaves.extend(premises.iter().filter(|&&premise| premise > theorem));
                    premises.into_iter().for_each(|premise| reach(premise, &mut is_reached, &mut leaves));
                    reliance.inner.push(theorem);
                }
                None => _ = leaves.insert(theorem),
            }
        }
        reliance.leaves = leaves.into_iter().collect();
        reliance
    }

    /// None for an axiom.
    fn premises(&self, theorem: Thm) -> Option<SmallVec<[Thm; 3]>> {
        match self.kernel.step(theorem) {
            Step::Axiom => self.vouched.get(&theorem).map(|premises| premises[..].into()),
            Step::AbsRep(_) => Some(self.witnesses.get(&theorem).copied().into_iter().collect()),
            step => {
                let more = self.vouched.get(&theorem).into_iter().flatten().copied();
                Some(step.premises().into_iter().chain(more).collect())
            }
        }
    }

    /// For each root, the places in `leaves` of those that it rests on. One sweep serves 64 leaves.
    pub fn rests_on(&self, roots: &[Thm], leaves: &[Thm]) -> Vec<Vec<usize>> {
        let mut found = vec![Vec::new(); roots.len()];
        for (batch, leaves) in leaves.chunks(64).enumerate() {
            let bits: FxHashMap<Thm, u64> =
                leaves.iter().enumerate().map(|(bit, &leaf)| (leaf, 1 << bit)).collect();
            let mut masks = vec![0_u64; self.kernel.theorem_count() - self.start];
            for (leaf, &bit) in bits.iter().filter(|(leaf, _)| leaf.index() >= self.start) {
                masks[leaf.index() - self.start] = bit;
            }
            let mask = |masks: &[u64], theorem: Thm| match theorem.index().checked_sub(self.start) {
                Some(place) => masks[place],
                None => bits.get(&theorem).copied().unwrap_or(0),
            };
            for &theorem in self.inner.iter().rev() {
                let premises = self.premises(theorem).unwrap_or_default();
                masks[theorem.index() - self.start] =
                    premises.iter().fold(0, |all, &premise| all | mask(&masks, premise));
            }
            for (places, &root) in found.iter_mut().zip(roots) {
                let mask = mask(&masks, root);
                places
                    .extend((0..leaves.len()).filter(|bit| mask >> bit & 1 == 1).map(|bit| batch * 64 + bit));
            }
        }
        found
    }
}
