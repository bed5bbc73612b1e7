//! Makes a step again, from other proofs of its premises.

use super::{OwnedSubstitution, Proved};
use crate::kernel::{Rules, Step, Thm};

impl Rules<'_> {
    /// `step` is no axiom. A β step becomes reflexivity, which it is for rules that compare modulo βη.
    pub fn repeat(&mut self, step: Step, premises: &[Thm]) -> Proved {
        match step {
            Step::Axiom => unreachable!("an assumption has no rule"),
            Step::Definition(constant) => self.definition(constant),
            Step::AbsRep(op) => self.abs_rep(op),
            Step::RepAbs(op, witness, _) => self.rep_abs(op, witness, premises[0]),
            Step::Refl(term) | Step::Beta(term) => self.refl(term),
            Step::Assume(term) => self.assume(term),
            Step::Sym(_) => self.sym(premises[0]),
            Step::Trans(..) => self.trans(premises[0], premises[1]),
            Step::AppThm(..) => self.app_thm(premises[0], premises[1]),
            Step::AbsThm(variable, _) => self.abs_thm(variable, premises[0]),
            Step::EqMp(..) => self.eq_mp(premises[0], premises[1]),
            Step::DeductAntisym(..) => self.deduct_antisym(premises[0], premises[1]),
            Step::ProveHyp(..) => self.prove_hyp(premises[0], premises[1]),
            Step::Subst(id, _) => {
                let substitution = OwnedSubstitution::of(self.substitution(id));
                self.subst(substitution.borrow(), premises[0])
            }
            Step::Truth => self.truth(),
            Step::Disch(term, _) => self.disch(term, premises[0]),
            Step::Mp(..) => self.mp(premises[0], premises[1]),
            Step::ImpAntisym(..) => self.imp_antisym(premises[0], premises[1]),
            Step::Gen(variable, _) => self.generalise(variable, premises[0]),
            Step::Spec(term, _) => self.spec(term, premises[0]),
            Step::Exists(formula, witness, _) => self.exists(formula, witness, premises[0]),
            Step::Choose(variable, ..) => self.choose(variable, premises[0], premises[1]),
            Step::Conj(..) => self.conj(premises[0], premises[1]),
            Step::Conjunct1(_) => self.conjunct1(premises[0]),
            Step::Conjunct2(_) => self.conjunct2(premises[0]),
            Step::Disj1(_, right) => self.disj1(premises[0], right),
            Step::Disj2(left, _) => self.disj2(left, premises[0]),
            Step::DisjCases(..) => self.disj_cases(premises[0], premises[1], premises[2]),
            Step::NotIntro(_) => self.not_intro(premises[0]),
            Step::NotElim(_) => self.not_elim(premises[0]),
            Step::Contr(term, _) => self.contr(term, premises[0]),
        }
    }
}
