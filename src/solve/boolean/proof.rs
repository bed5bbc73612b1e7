//! A growing set of clauses, each given for a reason or derived by unit propagation.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::kernel::{Term, Thm};
use crate::logic::derivation::{Hint, Lists, Literal, Refutation, atom_index, literal_index};

pub(crate) type ClauseId = usize;

/// Why a clause holds that no others imply. Its theorem is made only if the refutation turns out to need it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reason {
    /// The theorem's conclusion is false if all the literals are.
    Asserted(Thm),
    /// The other literals settle the connective that the first is about.
    Gate,
    /// The gate is the conjunction of the literals, and so implies one of them, or else follows from both.
    Conjunction { gate: Literal, operands: [Literal; 2], operand: Option<usize> },
    /// The prover that added the clause knows, by this number.
    Lemma(usize),
    /// Its one literal denies the conjunction of this clause's denials.
    Wide(ClauseId),
}

/// From this many literals in a clause, or hints in a step, quadratic work on them would show.
pub(super) const WIDE: usize = 256;

#[derive(Default)]
pub(crate) struct Proof {
    clauses: Lists<Literal>,
    hints: Lists<Hint>,
    reasons: FxHashMap<ClauseId, Reason>,
    /// By `literal_index`: the literal is false if this holds the current round.
    denied: Vec<u64>,
    round: u64,
    chain: Vec<Hint>,
    pub(super) has_wide_premise: bool,
}

impl Proof {
    pub fn len(&self) -> usize {
        self.clauses.len()
    }

    pub fn clause(&self, id: ClauseId) -> &[Literal] {
        &self.clauses[id]
    }

    pub(super) fn hints(&self, id: ClauseId) -> Vec<ClauseId> {
        self.hints[id].iter().map(|hint| hint.clause as ClauseId).collect()
    }

    pub(super) fn reason(&self, id: ClauseId) -> Reason {
        self.reasons[&id]
    }

    /// Denies the literals and nothing else, and gives them without repeats.
    fn start(&mut self, literals: &[Literal]) -> Vec<Literal> {
        self.round += 1;
        let room = literals.iter().map(|&literal| 2 * atom_index(literal) + 2).max().unwrap_or(0);
        self.denied.resize(room.max(self.denied.len()), 0);
        literals.iter().copied().filter(|&literal| self.deny(literal)).collect()
    }

    /// Tells whether that is news.
    fn deny(&mut self, literal: Literal) -> bool {
        std::mem::replace(&mut self.denied[literal_index(literal)], self.round) != self.round
    }

    fn is_denied(&self, literal: Literal) -> bool {
        self.denied[literal_index(literal)] == self.round
    }

    pub fn premise(&mut self, literals: &[Literal], reason: Reason) -> ClauseId {
        let literals = self.start(literals);
        self.has_wide_premise |= literals.len() > WIDE;
        self.reasons.insert(self.len(), reason);
        self.hints.push([]);
        self.clauses.push(literals)
    }

    /// Adds the clause if unit propagation over the hints refutes its denial. They are best in that order, but any will
    /// do, and idle ones are dropped.
    pub fn derive(&mut self, literals: &[Literal], hints: &[ClauseId]) -> Option<ClauseId> {
        let literals = self.start(literals);
        self.chain.clear();
        // A tautology is never unit, so nothing will ask for its proof.
        if !literals.iter().any(|&literal| self.is_denied(-literal)) {
            self.propagate(hints)?;
            self.drop_idle_hints();
            if self.chain.len() > WIDE {
                self.order_by_use();
            }
        }
        self.hints.push(self.chain.iter().rev().copied());
        Some(self.clauses.push(literals))
    }

    fn propagate(&mut self, hints: &[ClauseId]) -> Option<()> {
        let mut hints = std::borrow::Cow::Borrowed(hints);
        loop {
            let mut waiting = Vec::new();
            for &id in hints.iter() {
                let mut open = self.clauses[id].iter().copied().filter(|&literal| !self.is_denied(literal));
                match (open.next(), open.next()) {
                    (None, _) => {
                        self.chain.push(Hint { clause: id as u32, pivot: 0 });
                        return Some(());
                    }
                    (Some(pivot), None) if self.deny(-pivot) => {
                        self.chain.push(Hint { clause: id as u32, pivot })
                    }
                    (Some(_), None) => {}
                    (Some(_), Some(_)) => waiting.push(id),
                }
            }
            if waiting.len() == hints.len() {
                return None;
            }
            // Chains that come the wrong way round then take two passes, not one for each link.
            waiting.reverse();
            hints = waiting.into();
        }
    }

    /// Also reverses the chain.
    fn drop_idle_hints(&mut self) {
        self.round += 1;
        self.chain.reverse();
        let Proof { chain, clauses, denied, round, .. } = self;
        chain.retain(|hint| {
            let is_needed = hint.pivot == 0 || denied[literal_index(-hint.pivot)] == *round;
            if is_needed {
                clauses[hint.clause as usize]
                    .iter()
                    .for_each(|&literal| denied[literal_index(literal)] = *round);
            }
            is_needed
        });
    }

    /// Moves each hint of the reversed chain close to its use, so that few literals are waiting at any time. Each is a
    /// hypothesis of the sequents in between.
    fn order_by_use(&mut self) {
        let chain = std::mem::take(&mut self.chain);
        let places = FxHashMap::from_iter(chain.iter().map(|hint| -hint.pivot).zip(0_usize..));
        let needs = |place: usize| {
            self.clauses[chain[place].clause as usize].iter().filter_map(|it| places.get(it).copied())
        };
        let mut heights = vec![0; chain.len()];
        for place in (0..chain.len()).rev() {
            heights[place] = needs(place).map(|need| heights[need] + 1).max().unwrap_or(0);
        }
        let (mut pending, mut is_met, mut ordered) = (vec![(0, false)], vec![false; chain.len()], Vec::new());
        while let Some((place, is_ready)) = pending.pop() {
            if is_ready {
                ordered.push(chain[place]);
            } else if !std::mem::replace(&mut is_met[place], true) {
                pending.push((place, true));
                let start = pending.len();
                pending.extend(needs(place).map(|need| (need, false)));
                // The longest derivation comes first, while nothing else is waiting.
                pending[start..].sort_by_key(|&(need, _)| heights[need]);
            }
        }
        ordered.reverse();
        self.chain = ordered;
    }

    /// The clauses that `result` rests on: the premises, and then the others in order.
    pub(super) fn cone(&self, result: ClauseId) -> Vec<ClauseId> {
        let (mut cone, mut seen) = (vec![result], FxHashSet::from_iter([result]));
        let mut next = 0;
        while let Some(&id) = cone.get(next) {
            cone.extend(
                self.hints[id].iter().map(|hint| hint.clause as usize).filter(|&used| seen.insert(used)),
            );
            next += 1;
        }
        cone.sort_unstable_by_key(|&id| (!self.hints[id].is_empty(), id));
        cone
    }

    /// What `result` needs, numbered anew. The refutation still lacks the atoms and the theorems that come with it.
    pub fn trim(&self, result: ClauseId, goal: Term) -> Trimmed {
        let cone = self.cone(result);
        let places = FxHashMap::from_iter(cone.iter().copied().zip(0_u32..));
        let (mut atoms, mut numbers) = (Vec::new(), FxHashMap::<usize, Literal>::default());
        let mut renamed = |literal: Literal| {
            if literal == 0 {
                return 0;
            }
            let number = numbers.entry(atom_index(literal)).or_insert_with(|| {
                atoms.push(literal.abs());
                atoms.len() as Literal
            });
            literal.signum() * *number
        };
        let (mut clauses, mut hints) = (Lists::default(), Lists::default());
        for &id in &cone {
            clauses.push(self.clauses[id].iter().map(|&literal| renamed(literal)));
            let hint =
                |hint: &Hint| Hint { clause: places[&(hint.clause as usize)], pivot: renamed(hint.pivot) };
            hints.push(self.hints[id].iter().map(hint));
        }
        let premises = cone.iter().map_while(|id| Some((*id, *self.reasons.get(id)?))).collect();
        Trimmed {
            refutation: Refutation { goal, atoms: Vec::new(), premises: Vec::new(), clauses, hints },
            atoms,
            premises,
        }
    }
}

pub(crate) struct Trimmed {
    pub refutation: Refutation,
    pub atoms: Vec<Literal>,
    pub premises: Vec<(ClauseId, Reason)>,
}

#[cfg(test)]
mod tests {
    use super::*;

    fn given(clauses: &[&[Literal]]) -> Proof {
        let mut proof = Proof::default();
        for clause in clauses {
            proof.premise(clause, Reason::Gate);
        }
        proof
    }

    #[test]
    fn hints_are_put_in_order_and_idle_ones_dropped() {
        let mut proof = given(&[&[-3], &[-2, 3], &[1, 4], &[1, 2, 2]]);
        let id = proof.derive(&[1], &[1, 2, 3, 0]).unwrap();
        let chain = Vec::from_iter(proof.hints[id].iter().map(|hint| (hint.clause, hint.pivot)));
        assert_eq!(chain, [(3, 2), (0, -3), (1, 0)]);
    }

    #[test]
    fn a_clause_that_does_not_follow_is_refused() {
        let mut proof = given(&[&[1, 2], &[-2, 3], &[2, -2]]);
        assert_eq!(proof.derive(&[1], &[0, 1, 2]), None);
        assert_eq!(proof.derive(&[], &[]), None);
    }
}
