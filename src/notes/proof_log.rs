//! The graph of the steps that proved the theorems.

use smallvec::{SmallVec, smallvec};

use crate::kernel::{Const, Name, Substitution, Term, Thm, Type, TypeOp};

/// The rule that made a theorem, with its arguments in the order of the rule's parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    /// An assumption of the input.
    Axiom,
    Definition(Const),
    AbsRep(TypeOp),
    RepAbs(TypeOp, Term, Thm),
    Refl(Term),
    Assume(Term),
    Beta(Term),
    Sym(Thm),
    Trans(Thm, Thm),
    AppThm(Thm, Thm),
    AbsThm(Term, Thm),
    EqMp(Thm, Thm),
    DeductAntisym(Thm, Thm),
    ProveHyp(Thm, Thm),
    Subst(SubstitutionId, Thm),
    Truth,
    Disch(Term, Thm),
    Mp(Thm, Thm),
    ImpAntisym(Thm, Thm),
    Gen(Term, Thm),
    Spec(Term, Thm),
    Exists(Term, Term, Thm),
    Choose(Term, Thm, Thm),
    Conj(Thm, Thm),
    Conjunct1(Thm),
    Conjunct2(Thm),
    Disj1(Thm, Term),
    Disj2(Term, Thm),
    DisjCases(Thm, Thm, Thm),
    NotIntro(Thm),
    NotElim(Thm),
    Contr(Term, Thm),
}

impl Step {
    /// The same step with other terms, which are asked for in their order. A substitution stays as it is.
    pub fn with_terms<E>(self, mut change: impl FnMut(Term) -> Result<Term, E>) -> Result<Step, E> {
        use Step::*;
        Ok(match self {
            RepAbs(op, t, a) => RepAbs(op, change(t)?, a),
            Refl(t) => Refl(change(t)?),
            Assume(t) => Assume(change(t)?),
            Beta(t) => Beta(change(t)?),
            AbsThm(t, a) => AbsThm(change(t)?, a),
            Disch(t, a) => Disch(change(t)?, a),
            Gen(t, a) => Gen(change(t)?, a),
            Spec(t, a) => Spec(change(t)?, a),
            Exists(t, u, a) => Exists(change(t)?, change(u)?, a),
            Choose(t, a, b) => Choose(change(t)?, a, b),
            Disj1(a, t) => Disj1(a, change(t)?),
            Disj2(t, a) => Disj2(change(t)?, a),
            Contr(t, a) => Contr(change(t)?, a),
            other => other,
        })
    }
    pub fn premises(self) -> SmallVec<[Thm; 3]> {
        use Step::*;
        match self {
            Axiom | Definition(_) | AbsRep(_) | Refl(_) | Assume(_) | Beta(_) | Truth => smallvec![],
            RepAbs(_, _, a)
            | Sym(a)
            | AbsThm(_, a)
            | Subst(_, a)
            | Disch(_, a)
            | Gen(_, a)
            | Spec(_, a)
            | Exists(_, _, a)
            | Conjunct1(a)
            | Conjunct2(a)
            | Disj1(a, _)
            | Disj2(_, a)
            | NotIntro(a)
            | NotElim(a)
            | Contr(_, a) => smallvec![a],
            Trans(a, b)
            | AppThm(a, b)
            | EqMp(a, b)
            | DeductAntisym(a, b)
            | ProveHyp(a, b)
            | Mp(a, b)
            | ImpAntisym(a, b)
            | Choose(_, a, b)
            | Conj(a, b) => smallvec![a, b],
            DisjCases(a, b, c) => smallvec![a, b, c],
        }
    }
}

/// Read with [`ProofLog::substitution`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct SubstitutionId(u32);

#[derive(Default)]
pub(crate) struct ProofLog {
    steps: Vec<Step>,
    /// Where each substitution starts in the two pools below; it ends where the next one starts.
    substitutions: Vec<(usize, usize)>,
    type_pairs: Vec<(Name, Type)>,
    term_pairs: Vec<(Term, Term)>,
}

impl ProofLog {
    /// The step of the newest theorem.
    #[inline]
    pub fn add_step(&mut self, step: Step) {
        self.steps.push(step);
    }

    pub fn step(&self, theorem: Thm) -> Step {
        self.steps[theorem.index()]
    }

    pub fn add_substitution(&mut self, substitution: Substitution) -> SubstitutionId {
        self.substitutions.push((self.type_pairs.len(), self.term_pairs.len()));
        self.type_pairs.extend_from_slice(substitution.types);
        self.term_pairs.extend_from_slice(substitution.terms);
        SubstitutionId(self.substitutions.len() as u32 - 1)
    }

    pub fn substitution(&self, id: SubstitutionId) -> Substitution<'_> {
        let ProofLog { substitutions, type_pairs, term_pairs, .. } = self;
        let start = substitutions[id.0 as usize];
        let end = substitutions.get(id.0 as usize + 1).copied();
        let end = end.unwrap_or((type_pairs.len(), term_pairs.len()));
        Substitution { types: &type_pairs[start.0..end.0], terms: &term_pairs[start.1..end.1] }
    }
}
