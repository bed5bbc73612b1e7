//! What a project must know about the proof of a problem, which is neither simplified nor cut into lemmas.

use super::certificate::{Certificate, is_for_checker};
use super::options::Options;
use super::plan::{LemmaKind, Plan};
use crate::kernel::{Kernel, Step, Term, TermView, Thm};
use crate::logic::derivation::{Derivations, Shape};
use crate::logic::theory::Theory;

#[derive(Default)]
pub(crate) struct Problem {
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
                (Some(Shape::Refutation(refutation)), _) => {
                    problem.terms.extend(refutation.atoms.as_flattened())
                }
                (Some(Shape::Existence(existence)), _) => problem.terms.extend(&existence.witnesses),
                (None, Step::Subst(id, _)) => {
                    problem.terms.extend(kernel.substitution(id).terms.iter().map(|pair| pair.1))
                }
                (None, Step::Exists(claim, witness, _)) => problem.terms.extend([claim, witness]),
                (None, Step::Assume(term) | Step::Refl(term) | Step::Beta(term) | Step::Disch(term, _))
                | (
                    None,
                    Step::Contr(term, _) | Step::Disj1(_, term) | Step::Disj2(term, _) | Step::Spec(term, _),
                )
                | (None, Step::Gen(term, _) | Step::AbsThm(term, _) | Step::Choose(term, ..)) => {
                    problem.terms.push(term)
                }
                (None, _) => {}
            }
        }
        problem.terms.sort_unstable();
        problem.terms.dedup();
        problem
    }
}

/// The refutations that go to Coq's checker.
pub(crate) fn certificates(
    Theory { kernel, derivations, .. }: &Theory,
    plan: &Plan,
    options: Options,
) -> Vec<Certificate> {
    let mut found = Vec::new();
    for lemma in plan.lemmas.iter().filter(|_| options.language.profile().checking.has_refutation_checker) {
        let LemmaKind::Solved(_, theorem) = lemma.kind else { continue };
        for step in derivations.steps(kernel, theorem) {
            if let Some(Shape::Refutation(refutation)) = derivations.shapes.get(&step)
                && is_for_checker(kernel, refutation, options.refutations, options.style)
            {
                found.push(Certificate::new(kernel, lemma.module, step, refutation));
            }
        }
    }
    found
}

/// Orders names as people do, with `x9` before `x10`.
pub(crate) fn natural_order(kernel: &Kernel, variable: Term) -> Vec<(usize, String)> {
    let TermView::Var(name, _) = kernel.view(variable) else { return Vec::new() };
    let runs = kernel.text(name).as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| {
        (if run[0].is_ascii_digit() { run.len() } else { 0 }, String::from_utf8_lossy(run).into_owned())
    })
    .collect()
}
