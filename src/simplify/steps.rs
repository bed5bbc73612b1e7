//! Makes a step again from simplified premises, without the detours that HOL's derived rules take.

use super::known::Goal;
use super::{Proved, Simplifier};
use crate::kernel::{Connective, Conversion, Name, Step, Substitution, Term, Thm, Type};

/// A substitution that does not borrow the kernel.
#[derive(Default)]
pub(super) struct OwnedSubstitution {
    pub types: Vec<(Name, Type)>,
    pub terms: Vec<(Term, Term)>,
}

impl OwnedSubstitution {
    fn of(substitution: Substitution) -> Self {
        OwnedSubstitution { types: substitution.types.to_vec(), terms: substitution.terms.to_vec() }
    }

    pub fn borrow(&self) -> Substitution<'_> {
        Substitution { types: &self.types, terms: &self.terms }
    }
}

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
        let kernel = &mut *self.kernel;
        match step {
            Step::Axiom => unreachable!("assumptions are not rebuilt"),
            Step::Definition(constant) => kernel.definition(constant),
            Step::AbsRep(op) => kernel.abs_rep(op),
            Step::RepAbs(op, witness, _) => kernel.rep_abs(op, witness, premises[0]),
            Step::Refl(term) | Step::Beta(term) => kernel.refl(term),
            Step::Assume(term) => kernel.assume(term),
            Step::Sym(_) => kernel.sym(premises[0]),
            Step::Trans(..) => kernel.trans(premises[0], premises[1]),
            Step::AppThm(..) => kernel.app_thm(premises[0], premises[1]),
            Step::AbsThm(variable, _) => kernel.abs_thm(variable, premises[0]),
            Step::EqMp(..) => kernel.eq_mp(premises[0], premises[1]),
            Step::DeductAntisym(..) => kernel.deduct_antisym(premises[0], premises[1]),
            Step::ProveHyp(..) => kernel.prove_hyp(premises[0], premises[1]),
            Step::Subst(id, _) => {
                let substitution = OwnedSubstitution::of(kernel.substitution(id));
                kernel.subst(substitution.borrow(), premises[0])
            }
            Step::Truth => kernel.truth(),
            Step::Disch(term, _) => kernel.disch(term, premises[0]),
            Step::Mp(..) => kernel.mp(premises[0], premises[1]),
            Step::ImpAntisym(..) => kernel.imp_antisym(premises[0], premises[1]),
            Step::Gen(variable, _) => kernel.generalise(variable, premises[0]),
            Step::Spec(term, _) => kernel.spec(term, premises[0]),
            Step::Exists(formula, witness, _) => kernel.exists(formula, witness, premises[0]),
            Step::Choose(variable, ..) => kernel.choose(variable, premises[0], premises[1]),
            Step::Conj(..) => kernel.conj(premises[0], premises[1]),
            Step::Conjunct1(_) => kernel.conjunct1(premises[0]),
            Step::Conjunct2(_) => kernel.conjunct2(premises[0]),
            Step::Disj1(_, right) => kernel.disj1(premises[0], right),
            Step::Disj2(left, _) => kernel.disj2(left, premises[0]),
            Step::DisjCases(..) => kernel.disj_cases(premises[0], premises[1], premises[2]),
            Step::NotIntro(_) => kernel.not_intro(premises[0]),
            Step::NotElim(_) => kernel.not_elim(premises[0]),
            Step::Contr(term, _) => kernel.contr(term, premises[0]),
        }
    }

    fn shortcut(&mut self, source: Thm, step: Step, premises: &[Thm], goal: &Goal) -> Proved<Option<Thm>> {
        let Some(&first) = premises.first() else { return Ok(None) };
        if let Step::EqMp(..) = step
            && let Some(theorem) = self.by_elimination(goal, premises[1], &[])?
        {
            return Ok(Some(theorem));
        }
        if matches!(step, Step::EqMp(..) | Step::ProveHyp(..))
            && self.kernel.conversion_of(source) == Conversion::Alpha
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
                self.cut_hypothesis(premises[1], forward).map(Some)
            }
            (Step::EqMp(..), Step::ImpAntisym(forward, _)) => {
                self.modus_ponens(forward, premises[1]).map(Some)
            }
            (Step::Mp(..), _) => self.modus_ponens(first, premises[1]).map(Some),
            (Step::ProveHyp(..), _) => self.cut_hypothesis(first, premises[1]).map(Some),
            (Step::Sym(_), Step::DeductAntisym(p, q)) => self.kernel.deduct_antisym(q, p).map(Some),
            (Step::Sym(_), Step::ImpAntisym(forward, back)) => {
                self.kernel.imp_antisym(back, forward).map(Some)
            }
            (Step::Subst(id, _), Step::Subst(..)) => {
                let outer = OwnedSubstitution::of(self.kernel.substitution(id));
                self.instantiate(&outer, first).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn cut_hypothesis(&mut self, lemma: Thm, theorem: Thm) -> Proved {
        if self.kernel.hypotheses(theorem).contains(&self.kernel.conclusion(lemma)) {
            return self.kernel.prove_hyp(lemma, theorem);
        }
        Ok(theorem)
    }

    pub(super) fn modus_ponens(&mut self, implication: Thm, premise: Thm) -> Proved {
        match self.kernel.step(implication) {
            Step::Disch(_, body) => self.cut_hypothesis(premise, body),
            // HOL specialises by instantiating `∀P ⇒ P x`.
            Step::Subst(id, _) => {
                let theorem = self.kernel.mp(implication, premise)?;
                let terms: Vec<Term> = self.kernel.substitution(id).terms.iter().map(|pair| pair.1).collect();
                let goal = Goal::of(self.kernel, theorem);
                let is_universal =
                    self.kernel.operand(Connective::Forall, self.kernel.conclusion(premise)).is_some();
                Ok(if is_universal { self.by_elimination(&goal, premise, &terms)? } else { None }
                    .unwrap_or(theorem))
            }
            _ => self.kernel.mp(implication, premise),
        }
    }

    /// An instance of the theorem, as one substitution even if the theorem is itself an instance.
    pub(super) fn instantiate(&mut self, outer: &OwnedSubstitution, theorem: Thm) -> Proved {
        let Step::Subst(inner, general) = self.kernel.step(theorem) else {
            return self.kernel.subst(outer.borrow(), theorem);
        };
        let inner = OwnedSubstitution::of(self.kernel.substitution(inner));
        let kernel = &mut *self.kernel;
        let sequent = kernel.sequent_terms(general);
        let mut both = OwnedSubstitution::default();
        for name in kernel.term_type_variables(&sequent) {
            let variable = kernel.type_var(name);
            let image = kernel.instantiate_type(variable, &inner.types);
            both.types.push((name, kernel.instantiate_type(image, &outer.types)));
        }
        let mut variables = kernel.free_variables(&sequent);
        let mut images = variables.clone();
        kernel.substitute_all(inner.borrow(), &mut images)?;
        kernel.substitute_all(outer.borrow(), &mut images)?;
        kernel.substitute_all(Substitution { types: &both.types, terms: &[] }, &mut variables)?;
        for (variable, image) in variables.into_iter().zip(images) {
            // The two type substitutions together can make one variable of two that had other fates.
            if both.terms.iter().any(|pair| pair.0 == variable) {
                return kernel.subst(outer.borrow(), theorem);
            }
            both.terms.push((variable, kernel.normalise(image)));
        }
        kernel.subst(both.borrow(), general)
    }
}
