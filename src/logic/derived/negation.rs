//! Negation, falsity and truth values.

use super::Proved;
use crate::kernel::{Connective, Rules, Term, Thm};

impl Rules<'_> {
    /// From `⊢ ¬p` and `⊢ p`, `⊢ F`.
    pub fn contradiction(&mut self, negation: Thm, claim: Thm) -> Proved {
        let implication = self.not_elim(negation)?;
        self.mp(implication, claim)
    }

    /// From `p ⊢ F`, `⊢ ¬p`.
    pub fn refutation(&mut self, claim: Term, falsity: Thm) -> Proved {
        let implication = self.disch(claim, falsity)?;
        self.not_intro(implication)
    }

    /// `⊢ p ⇔ T` from `⊢ p`, and `⊢ p ⇔ F` from `⊢ ¬p`.
    pub fn truth_value(&mut self, claim: Term, literal: Thm) -> Proved {
        if self.conclusion(literal) == claim {
            let truth = self.truth()?;
            let (forward, backward) =
                (self.disch(claim, truth)?, self.disch(self.conclusion(truth), literal)?);
            return self.imp_antisym(forward, backward);
        }
        let falsity = self.formula(Connective::False, &[])?;
        let assumed = self.assume(falsity)?;
        let anything = self.contr(claim, assumed)?;
        let (forward, backward) = (self.not_elim(literal)?, self.disch(falsity, anything)?);
        self.imp_antisym(forward, backward)
    }
}
