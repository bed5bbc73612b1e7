//! An equation between an `if` and a constant, as the same equation about each branch.
//!
//! Programs give deep nests of `if` with constants for leaves. Taken this way they never reach the arithmetic.

use super::Solver;
use super::congruence::equation;
use crate::kernel::Term;
use crate::logic::derivation::Literal;
use crate::solve::boolean::ClauseId;
use crate::solve::builder::{Outcome, ProofBuilder};

pub(super) struct Liftable {
    atom: Term,
    conditional: Term,
    constant: Term,
}

impl Solver {
    pub(super) fn liftable(&mut self, builder: &ProofBuilder, atom: Term) -> Option<Liftable> {
        let (left, right) = equation(builder, atom).filter(|sides| builder.ring(sides.0).is_some())?;
        let (conditional, constant) =
            if builder.conditional(left).is_some() { (left, right) } else { (right, left) };
        builder.conditional(conditional)?;
        self.numbers.constant(builder, constant).map(|_| Liftable { atom, conditional, constant })
    }

    /// The clauses that follow from the literal, which is about that atom.
    pub(super) fn lift(
        &mut self,
        builder: &mut ProofBuilder,
        liftable: &Liftable,
        literal: Literal,
    ) -> Outcome<Vec<ClauseId>> {
        debug_assert!(self.skeleton.atom(literal) == liftable.atom);
        let [_, yes, no] = builder.conditional(liftable.conditional).expect("it is liftable");
        let (mut clauses, mut either) = (Vec::new(), vec![-literal]);
        for (case, branch) in self.definition(builder, liftable.conditional)?.into_iter().zip([yes, no]) {
            let &[condition, is_branch] = self.skeleton.proof.clause(case) else {
                unreachable!("an `if` is not in its own condition")
            };
            let lifted = builder.equation(branch, liftable.constant)?;
            let lifted = literal.signum() * self.skeleton.opaque(lifted);
            let lemma = self.by_congruence(&[-is_branch, -literal, lifted]);
            clauses.extend(self.skeleton.proof.derive(&[-literal, condition, lifted], &[case, lemma]));
            either.push(lifted);
        }
        // Where the branches agree, unit propagation must not wait for the condition.
        let either = self.skeleton.proof.derive(&either, &clauses);
        clauses.extend(either);
        Ok(clauses)
    }
}
