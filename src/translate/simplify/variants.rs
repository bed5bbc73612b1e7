//! Merges theorems that differ only in the names of their variables. HOL's procedures prove the same
//! lemmas over and over, each time with fresh variables.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Proved, Simplifier};
use crate::kernel::{Kernel, Step, Term, TermView, Thm, deep};
use crate::logic::derived::Matcher;

/// An instance of a lemma costs about as much as this many steps.
const WORTH_MERGING: u8 = 6;
/// A place for every term would take as much memory as a tenth of the kernel.
const MOST_SHAPES: usize = 1 << 22;
const MOST_CANDIDATES: usize = 8;

#[derive(Default)]
pub(super) struct Variants {
    /// For recent terms, a hash that ignores the names of their variables.
    shapes: Vec<Option<(Term, u32)>>,
    /// For each theorem, roughly how many steps it has taken since the last instance of a lemma.
    costs: Vec<u8>,
    by_shape: FxHashMap<u32, Vec<Thm>>,
}

impl Variants {
    fn shape(&mut self, kernel: &Kernel, term: Term) -> u32 {
        let place = term.index() % MOST_SHAPES;
        if self.shapes.len() <= place {
            self.shapes.resize(place + 1, None);
        }
        if let Some((_, known)) = self.shapes[place].filter(|entry| entry.0 == term) {
            return known;
        }
        let hash = match kernel.view(term) {
            TermView::Var(..) => 1,
            TermView::Bound(index, _) => FxBuildHasher.hash_one((2, index)),
            TermView::Const(constant, _) => FxBuildHasher.hash_one((3, constant)),
            TermView::App(f, x) => {
                FxBuildHasher.hash_one(deep(|| (self.shape(kernel, f), self.shape(kernel, x))))
            }
            TermView::Lam(_, body) => FxBuildHasher.hash_one((4, deep(|| self.shape(kernel, body)))),
        };
        let shape = (hash as u32).max(1);
        self.shapes[place] = Some((term, shape));
        shape
    }
}

impl Simplifier<'_> {
    /// The theorem, or the same sequent as an instance of an earlier theorem.
    pub(super) fn merge_with_variant(&mut self, theorem: Thm) -> Proved {
        let step = self.kernel.step(theorem);
        if matches!(step, Step::Subst(..)) {
            return Ok(theorem);
        }
        let costs = &mut self.variants.costs;
        costs.resize(self.kernel.theorem_count(), 0);
        let cost =
            step.premises().iter().fold(1, |sum: u8, premise| sum.saturating_add(costs[premise.index()]));
        costs[theorem.index()] = cost;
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
