//! Merges theorems that differ only in the names of their variables. HOL's procedures prove the same
//! lemmas over and over, each time with fresh variables.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Proved, Simplifier};
use crate::kernel::{Kernel, Step, Term, TermView, Thm, deep};
use crate::logic::derived::Matcher;

/// An instance of a lemma costs about as much as this many steps.
const WORTH_MERGING: u32 = 6;
const MOST_CANDIDATES: usize = 8;

#[derive(Default)]
pub(super) struct Variants {
    /// For each term, a hash that ignores the names of its variables; 0 if not computed yet.
    shapes: Vec<u32>,
    /// For each theorem, roughly how many steps it has taken since the last instance of a lemma.
    costs: FxHashMap<Thm, u32>,
    by_shape: FxHashMap<u32, Vec<Thm>>,
}

impl Variants {
    fn shape(&mut self, kernel: &Kernel, term: Term) -> u32 {
        if self.shapes.len() <= term.index() {
            self.shapes.resize(kernel.term_count(), 0);
        }
        if self.shapes[term.index()] == 0 {
            let hash = match kernel.view(term) {
                TermView::Var(..) => 1,
                TermView::Bound(index, _) => FxBuildHasher.hash_one((2, index)),
                TermView::Const(constant, _) => FxBuildHasher.hash_one((3, constant)),
                TermView::App(f, x) => {
                    FxBuildHasher.hash_one(deep(|| (self.shape(kernel, f), self.shape(kernel, x))))
                }
                TermView::Lam(_, body) => FxBuildHasher.hash_one((4, deep(|| self.shape(kernel, body)))),
            };
            self.shapes[term.index()] = (hash as u32).max(1);
        }
        self.shapes[term.index()]
    }
}

impl Simplifier<'_> {
    /// The theorem, or the same sequent as an instance of an earlier theorem.
    pub(super) fn merge_with_variant(&mut self, theorem: Thm) -> Proved {
        let step = self.kernel.step(theorem);
        if matches!(step, Step::Subst(..)) {
            return Ok(theorem);
        }
        let inherited = step.premises().into_iter().filter_map(|premise| self.variants.costs.get(&premise));
        let cost = inherited.fold(1, |sum: u32, &cost| sum.saturating_add(cost));
        self.variants.costs.insert(theorem, cost);
        let conclusion = self.kernel.conclusion(theorem);
        let is_general =
            self.kernel.free_filter(conclusion) != 0 || self.kernel.has_type_variables(conclusion);
        if cost < WORTH_MERGING || !is_general || !self.kernel.hypotheses(theorem).is_empty() {
            return Ok(theorem);
        }
        let shape = self.variants.shape(&self.kernel, conclusion);
        let candidates = self.variants.by_shape.entry(shape).or_default();
        let earlier = candidates.iter().rev().take(MOST_CANDIDATES).find_map(|&candidate| {
            let found = Matcher::run(&self.kernel, self.kernel.conclusion(candidate), conclusion)?;
            Some((candidate, found))
        });
        let Some((candidate, found)) = earlier else {
            candidates.push(theorem);
            return Ok(theorem);
        };
        Ok(self.kernel.instance(candidate, found, conclusion)?.unwrap_or(theorem))
    }
}
