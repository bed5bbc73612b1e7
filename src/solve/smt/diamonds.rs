//! Equations that hold in every case of a disjunction.
//!
//! Lemmas speak only of the problem's own atoms. So without these, a chain of `n` such disjunctions takes `2ⁿ` of them.

use rustc_hash::FxHashMap;

use super::Solver;
use super::congruence::equation;
use crate::kernel::Term;
use crate::logic::derivation::Literal;
use crate::solve::boolean::{ClauseId, Form};
use crate::solve::builder::{Outcome, ProofBuilder};

/// In subformulas. A larger case is not looked through.
const LARGEST_CASE: usize = 64;

/// The equations among the conjuncts of a formula.
fn equations(builder: &ProofBuilder, formula: Term) -> Vec<(Term, Term, Term)> {
    let (mut pending, mut found) = (vec![formula], Vec::new());
    for _ in 0..LARGEST_CASE {
        let Some(part) = pending.pop() else { break };
        match builder.form(part) {
            Form::And(p, q) => pending.extend([q, p]),
            _ => found.extend(equation(builder, part).map(|(left, right)| (part, left, right))),
        }
    }
    found
}

/// For each side of the equations, a term of its class.
fn classes(equations: &[(Term, Term, Term)]) -> FxHashMap<Term, Term> {
    let mut classes = FxHashMap::default();
    for &(_, left, right) in equations {
        let [gone, kept] = [left, right].map(|side| *classes.entry(side).or_insert(side));
        classes.values_mut().filter(|class| **class == gone).for_each(|class| *class = kept);
    }
    classes
}

impl Solver {
    /// Unit clauses for the equations that all cases of one of these clauses imply.
    pub(super) fn common_equations(
        &mut self,
        builder: &mut ProofBuilder,
        clauses: &[ClauseId],
    ) -> Outcome<Vec<ClauseId>> {
        let mut units = Vec::new();
        for &id in clauses {
            let cases = self.skeleton.proof.clause(id).to_vec();
            if cases.len() < 2 || cases.iter().any(|&case| case < 0) {
                continue;
            }
            let each = Vec::from_iter(cases.iter().map(|&case| equations(builder, self.skeleton.atom(case))));
            let partitions = Vec::from_iter(each.iter().map(|equations| classes(equations)));
            let mut firsts = FxHashMap::<Vec<Term>, Term>::default();
            for term in each[0].iter().flat_map(|&(_, left, right)| [left, right]) {
                let Some(key) = partitions.iter().map(|classes| classes.get(&term).copied()).collect() else {
                    continue;
                };
                let first = *firsts.entry(key).or_insert(term);
                if first != term {
                    let common = builder.equation(first, term)?;
                    let common = self.skeleton.opaque(common);
                    units.extend(self.by_cases(builder, id, &each, common));
                }
            }
        }
        Ok(units)
    }

    fn by_cases(
        &mut self,
        builder: &ProofBuilder,
        id: ClauseId,
        each: &[Vec<(Term, Term, Term)>],
        common: Literal,
    ) -> Option<ClauseId> {
        let (mut gates, mut cases) = (vec![id], Vec::new());
        self.skeleton.close(builder, &mut gates);
        for (case, equations) in self.skeleton.proof.clause(id).to_vec().into_iter().zip(each) {
            let literals =
                Vec::from_iter(equations.iter().map(|it| -self.skeleton.opaque(it.0)).chain([common]));
            let lemma = self.by_congruence(&literals);
            cases.push(self.skeleton.proof.derive(&[-case, common], &[&gates[..], &[lemma]].concat())?);
        }
        self.skeleton.proof.derive(&[common], &[&cases[..], &[id]].concat())
    }
}
