//! Has the kernel check a refutation, one cut for each step of propagation.

use crate::kernel::{Term, Thm};
use crate::logic::derivation::{Refutation, Shape, atom_index};
use crate::logic::derived::{Derived, Proved};
use crate::solve::builder::{Outcome, ProofBuilder};

/// The theorem of the last clause. Its hypotheses are the denials of that clause, and the premises' own.
pub(crate) fn replay(builder: &mut ProofBuilder, refutation: Refutation) -> Outcome<Thm> {
    let mut theorems = refutation.premises.clone();
    if theorems.len() == refutation.clauses.len() {
        return Ok(theorems[theorems.len() - 1]);
    }
    for id in theorems.len()..refutation.clauses.len() {
        if id % 64 == 0 {
            builder.check_limits()?;
        }
        let mut hints = refutation.hints[id].iter().rev();
        let conflict =
            hints.next().ok_or_else(|| crate::Error::invalid("a step of the refutation has no hints"))?;
        let mut theorem = theorems[conflict.clause as usize];
        for hint in hints {
            let (clause, [atom, negation]) =
                (theorems[hint.clause as usize], refutation.atoms[atom_index(hint.pivot)]);
            let (with_atom, with_negation) =
                if hint.pivot > 0 { (theorem, clause) } else { (clause, theorem) };
            let mut lemma = builder.disch(atom, with_atom)?;
            if builder.conclusion(lemma) != negation {
                lemma = builder.not_intro(lemma)?;
            }
            theorem = builder.prove_hyp(lemma, with_negation)?;
        }
        theorems.push(theorem);
    }
    let theorem = with_all_hypotheses(builder, &refutation, theorems[theorems.len() - 1])?;
    builder.derivations.shapes.insert(theorem, Shape::Refutation(refutation));
    Ok(theorem)
}

/// A cut can remove more than it was meant to, and a writer looks for every hypothesis where the result is used.
fn with_all_hypotheses(builder: &mut ProofBuilder, refutation: &Refutation, theorem: Thm) -> Proved {
    let mut wanted: Vec<Term> =
        refutation.result().iter().map(|&literal| refutation.denial(literal)).collect();
    for (&premise, clause) in refutation.premises.iter().zip(refutation.clauses.iter()) {
        let is_own =
            |hypothesis: &&Term| !clause.iter().any(|&literal| refutation.denial(literal) == **hypothesis);
        wanted.extend(builder.hypotheses(premise).iter().filter(is_own));
    }
    wanted.sort_unstable();
    wanted.dedup();
    // The shape needs a theorem of its own, even if the last step merely repeats a premise.
    let truth = builder.truth()?;
    let theorem = builder.prove_hyp(truth, theorem)?;
    wanted.into_iter().try_fold(theorem, |theorem, hypothesis| builder.weaken(hypothesis, theorem))
}
