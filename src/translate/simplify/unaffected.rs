//! Finds the proofs that cannot add a hypothesis to a statement, without simplifying them.

use super::{Outcome, Readability, Simplifier};
use crate::kernel::{ConstOrigin, Step, TermView, Thm};

#[derive(Default)]
pub(super) struct Unaffected {
    /// For each step of the input, whether it has been looked at.
    is_seen: Vec<bool>,
    /// For each term of the input, whether it comes down to an external or a hidden constant.
    is_parametric: Vec<bool>,
}

impl Simplifier<'_> {
    fn find_parametric_terms(&self) -> Vec<bool> {
        let mut found = Vec::with_capacity(self.kernel.term_count());
        for term in self.kernel.terms() {
            found.push(match self.kernel.view(term) {
                TermView::App(function, argument) => found[function.index()] || found[argument.index()],
                TermView::Lam(_, body) => found[body.index()],
                TermView::Const(constant, _) if !self.mapping.constants.contains_key(&constant) => {
                    match self.kernel.constant(constant).origin {
                        ConstOrigin::External => true,
                        ConstOrigin::Defined(body) => found.get(body.index()).is_none_or(|&it| it),
                        _ => Readability::is_hidden(&self.kernel, self.mapping, constant),
                    }
                }
                _ => false,
            });
        }
        found
    }

    /// Whether the proofs of `roots` reach no assumption and no mapped symbol's definition, except through
    /// theorems that were simplified and found free of them. Steps that an earlier call saw are passed over.
    pub fn is_unaffected(&mut self, roots: &[Thm]) -> bool {
        if self.unaffected.is_seen.is_empty() {
            let is_parametric = self.find_parametric_terms();
            self.unaffected = Unaffected { is_seen: vec![false; self.outcomes.len()], is_parametric };
        }
        let mut pending = roots.to_vec();
        while let Some(theorem) = pending.pop() {
            match self.outcomes[theorem.index()] {
                Outcome::Proved(proved) if !self.conditional.contains(&proved) => {}
                Outcome::Unseen if std::mem::replace(&mut self.unaffected.is_seen[theorem.index()], true) => {
                }
                Outcome::Unseen => {
                    let step = self.kernel.step(theorem);
                    if step == Step::Axiom
                        || self.raw_definition(step).is_some()
                        || self.unaffected.is_parametric[self.kernel.conclusion(theorem).index()]
                    {
                        return false;
                    }
                    pending.extend(step.premises());
                }
                _ => return false,
            }
        }
        true
    }
}
