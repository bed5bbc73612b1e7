//! Clauses for what no theory knows: `if` on terms, `abs`, `div` and `mod`, and equations between numbers.

use super::Solver;
use super::congruence::equation;
use crate::kernel::{Connective, Term};
use crate::solve::boolean::{ClauseId, Reason};
use crate::solve::builder::{Outcome, ProofBuilder};
use crate::solve::lemmas::Section;
use crate::solve::numbers::Operation;

impl Solver {
    /// The clauses that define a term, or an atom without a connective.
    pub(super) fn definition(&mut self, builder: &mut ProofBuilder, term: Term) -> Outcome<Vec<ClauseId>> {
        if let Some(known) = self.definitions.get(&term) {
            return Ok(known.clone());
        }
        let (section, lemmas, values): (Section, &[(&'static str, usize)], Vec<Term>) =
            match builder.operation(term) {
                _ if let Some(parts) = builder.conditional(term) => {
                    (Section::Logic, &[("if_true", 1), ("if_false", 1)], parts.into())
                }
                _ if let Some((s, t)) = equation(builder, term)
                    && let Some(ring) = builder.ring(s) =>
                {
                    (ring, &[("eq_le", 1), ("eq_ge", 1), ("le_ge_eq", 2)], vec![s, t])
                }
                Operation::Absolute(x) if let Some(ring) = builder.ring(x) => {
                    (ring, &[("abs_nonnegative", 1), ("abs_negative", 1)], vec![x])
                }
                Operation::Division(x, k) | Operation::Remainder(x, k) => (
                    Section::Int,
                    &[("division", 1), ("remainder_nonnegative", 1), ("remainder_small", 1)],
                    vec![x, k],
                ),
                _ => return Ok(Vec::new()),
            };
        let mut clauses = Vec::new();
        for &(name, premises) in lemmas {
            let (theorem, mut literals) = (builder.by(section, name, &values, &[])?, Vec::new());
            let mut rest = builder.conclusion(theorem);
            for _ in 0..premises {
                let (premise, conclusion) =
                    builder.operands(Connective::Implies, rest).expect("the lemma has so many premises");
                literals.push(-self.skeleton.literal(builder, premise));
                rest = conclusion;
            }
            literals.push(self.skeleton.literal(builder, rest));
            clauses.push(self.skeleton.proof.premise(&literals, Reason::Asserted(theorem)));
        }
        self.definitions.insert(term, clauses.clone());
        Ok(clauses)
    }
}
