//! What a project must know about the proof of a problem, which is neither simplified nor cut into lemmas.

use super::plan::Plan;
use super::solved::is_for_checker;
use super::{LemmaKind, Options};
use crate::kernel::{Kernel, Step, Term, Thm};
use crate::logic::derivation::{Derivations, Shape};
use crate::logic::theory::Theory;
use crate::translate::language::Language;

#[derive(Default)]
pub(super) struct Problem {
    /// Each lemma of the library that the proof uses, with its simplified proof once there is one.
    pub lemmas: Vec<(Thm, Option<Thm>)>,
    /// All that the proof mentions is in these terms and those lemmas.
    pub terms: Vec<Term>,
}

impl Problem {
    pub fn of(kernel: &Kernel, derivations: &Derivations, theorem: Thm) -> Problem {
        let mut problem = Problem::default();
        for step in derivations.steps(kernel, theorem) {
            match (derivations.shapes.get(&step), kernel.step(step)) {
                (Some(Shape::Lemma(lemma)), _) => problem.lemmas.push((lemma.closed, None)),
                (Some(Shape::Refutation(refutation)), _) => problem.terms.extend(refutation.atoms.as_flattened()),
                (Some(Shape::Existence(existence)), _) => problem.terms.extend(&existence.witnesses),
                (None, Step::Subst(id, _)) => problem.terms.extend(kernel.substitution(id).terms.iter().map(|pair| pair.1)),
                (None, Step::Assume(term) | Step::Refl(term) | Step::Disch(term, _) | Step::Contr(term, _))
                | (None, Step::Disj1(_, term) | Step::Disj2(term, _)) => problem.terms.push(term),
                (None, _) => {}
            }
        }
        problem.terms.sort_unstable();
        problem.terms.dedup();
        problem
    }
}

/// The refutations that go to Coq's checker, each with its module.
pub(super) fn certificates(Theory { kernel, derivations, .. }: &Theory, plan: &Plan, options: Options) -> Vec<(usize, Thm)> {
    let is_checked = |step: &Thm| match derivations.shapes.get(step) {
        Some(Shape::Refutation(refutation)) => is_for_checker(kernel, refutation, derivations.route, options.proofs),
        _ => false,
    };
    let mut found = Vec::new();
    for lemma in plan.lemmas.iter().filter(|_| options.language == Language::Coq) {
        if let LemmaKind::Solved(_, theorem) = lemma.kind {
            found.extend(derivations.steps(kernel, theorem).into_iter().filter(is_checked).map(|step| (lemma.module, step)));
        }
    }
    found
}
