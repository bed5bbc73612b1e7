//! Keeps the sequents of a refutation narrow.
//!
//! A clause is a sequent with a hypothesis for each literal, and each cut copies the others. So a wide one would take
//! quadratic time. It is replaced by a tree of conjunctions over its denials, and a clause that denies the root.

use rustc_hash::FxHashMap;

use super::proof::{ClauseId, Reason, WIDE};
use super::skeleton::Skeleton;
use crate::kernel::{Term, Thm};
use crate::logic::derivation::Literal;
use crate::solve::builder::{Failure, Outcome, ProofBuilder, Supposed};

impl Skeleton {
    /// The same clause, derived with no wide premise.
    pub fn narrowed(&mut self, builder: &mut ProofBuilder, result: ClauseId) -> Outcome<ClauseId> {
        if !self.proof.has_wide_premise {
            return Ok(result);
        }
        let mut replaced = FxHashMap::<ClauseId, Vec<ClauseId>>::default();
        for id in self.proof.cone(result) {
            let (literals, hints) = (self.proof.clause(id).to_vec(), self.proof.hints(id));
            if hints.is_empty() && literals.len() > WIDE && id != result {
                builder.check_limits()?;
                let mut tree = Vec::new();
                let root = self.conjoin_denials(builder, &literals, &mut tree)?;
                tree.push(self.proof.premise(&[-root], Reason::Wide(id)));
                replaced.insert(id, tree);
            } else if hints.iter().any(|hint| replaced.contains_key(hint)) {
                let new = |hint: &ClauseId| replaced.get(hint).cloned().unwrap_or_else(|| vec![*hint]);
                let derived = self.proof.derive(&literals, &Vec::from_iter(hints.iter().flat_map(new)));
                replaced.insert(id, vec![derived.ok_or(Failure::Undecided("a wide clause does not check"))?]);
            }
        }
        Ok(replaced.get(&result).map_or(result, |new| new[0]))
    }

    /// Adds the clause that gives each conjunction from its halves, those below first.
    fn conjoin_denials(
        &mut self,
        builder: &mut ProofBuilder,
        literals: &[Literal],
        tree: &mut Vec<ClauseId>,
    ) -> Outcome<Literal> {
        let (left @ [_, ..], right) = literals.split_at(literals.len() / 2) else { return Ok(-literals[0]) };
        let halves =
            [self.conjoin_denials(builder, left, tree)?, self.conjoin_denials(builder, right, tree)?];
        let (gate, [.., from_both]) = self.conjoin(builder, halves)?;
        tree.push(from_both);
        Ok(gate)
    }
}

/// The denials of a clause of `count` literals, each from the root of their tree.
pub(super) fn denials(builder: &mut ProofBuilder, root: Term, count: usize) -> Outcome<Supposed> {
    let (mut pending, mut supposed): (Vec<(Thm, usize)>, _) =
        (vec![(builder.assume(root)?, count)], Supposed::default());
    while let Some((theorem, count)) = pending.pop() {
        if count == 1 {
            supposed.0.insert(builder.conclusion(theorem), theorem);
        } else {
            pending.extend([
                (builder.conjunct1(theorem)?, count / 2),
                (builder.conjunct2(theorem)?, count - count / 2),
            ]);
        }
    }
    Ok(supposed)
}
