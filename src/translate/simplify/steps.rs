//! Makes a step again from simplified premises, without the detours that HOL's derived rules take.

use super::known::Goal;
use super::{Proved, Simplifier};
use crate::kernel::{Connective, Conversion, Step, Term, Thm};
use crate::logic::derived::{Derived, OwnedSubstitution};

impl Simplifier<'_> {
    pub(super) fn rebuild(&mut self, source: Thm, step: Step, premises: &[Thm], goal: &Goal) -> Proved {
        if self.shorten
            && let Some(shorter) = self.shortcut(source, step, premises, goal)?
        {
            return Ok(shorter);
        }
        let is_normal = self.kernel.sequent_terms(source).iter().all(|&term| self.kernel.is_normal(term));
        if is_normal && premises == &step.premises()[..] {
            return Ok(source);
        }
        self.kernel.repeat(step, premises)
    }

    fn shortcut(&mut self, source: Thm, step: Step, premises: &[Thm], goal: &Goal) -> Proved<Option<Thm>> {
        let Some(&first) = premises.first() else { return Ok(None) };
        if let Step::EqMp(..) = step
            && let Some(theorem) = self.by_elimination(goal, premises[1], &[])?
        {
            return Ok(Some(theorem));
        }
        if matches!(step, Step::EqMp(..) | Step::ProveHyp(..))
            && self.kernel.conversion(source).last_step == Conversion::Alpha
        {
            let variable = premises.iter().find_map(|&premise| match self.kernel.step(premise) {
                Step::AbsThm(variable, _) => Some(variable),
                _ => None,
            });
            if let Some(theorem) = self.by_introduction(goal, variable)? {
                return Ok(Some(theorem));
            }
        }
        match (step, self.kernel.step(first)) {
            (Step::EqMp(..), Step::DeductAntisym(_, forward)) => {
                self.kernel.cut(premises[1], forward).map(Some)
            }
            (Step::EqMp(..), Step::ImpAntisym(forward, _)) => {
                self.modus_ponens(forward, premises[1]).map(Some)
            }
            (Step::Mp(..), _) => self.modus_ponens(first, premises[1]).map(Some),
            (Step::ProveHyp(..), _) => self.kernel.cut(first, premises[1]).map(Some),
            (Step::Sym(_), Step::DeductAntisym(p, q)) => self.kernel.deduct_antisym(q, p).map(Some),
            (Step::Sym(_), Step::ImpAntisym(forward, back)) => {
                self.kernel.imp_antisym(back, forward).map(Some)
            }
            (Step::Subst(id, _), Step::Subst(..)) => {
                let outer = OwnedSubstitution::of(self.kernel.substitution(id));
                self.kernel.instantiate(&outer, first).map(Some)
            }
            _ => Ok(None),
        }
    }

    pub(super) fn modus_ponens(&mut self, implication: Thm, premise: Thm) -> Proved {
        match self.kernel.step(implication) {
            Step::Disch(_, body) => self.kernel.cut(premise, body),
            // HOL specialises by instantiating `∀P ⇒ P x`.
            Step::Subst(id, _) => {
                let theorem = self.kernel.mp(implication, premise)?;
                let terms: Vec<Term> = self.kernel.substitution(id).terms.iter().map(|pair| pair.1).collect();
                let goal = Goal::of(&mut self.kernel, theorem);
                let is_universal =
                    self.kernel.operand(Connective::Forall, self.kernel.conclusion(premise)).is_some();
                Ok(if is_universal { self.by_elimination(&goal, premise, &terms)? } else { None }
                    .unwrap_or(theorem))
            }
            _ => self.kernel.mp(implication, premise),
        }
    }
}
