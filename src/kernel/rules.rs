//! The primitive inference rules: those of the OpenTheory article format.

use smallvec::smallvec;

use super::same;
use super::theorems::Hyps;
use super::{Reason, RuleError, Rules, Step, Substitution, Term, TermView, Thm, Type};

impl Rules<'_> {
    /// A term as a rule takes it in: closed, and in canonical form.
    pub(super) fn admit(&mut self, rule: &'static str, term: Term) -> Result<Term, RuleError> {
        self.expect_closed(rule, term)?;
        Ok(self.canonical(term))
    }

    pub(super) fn admit_proposition(&mut self, rule: &'static str, term: Term) -> Result<Term, RuleError> {
        let ty = self.type_of(term);
        if ty != Type::BOOL {
            return Err(Reason::NotAProposition.at(rule).with("term", term).with("its type", ty));
        }
        self.admit(rule, term)
    }

    /// The two sides of the equation that the theorem concludes.
    #[inline(always)]
    fn sides(&self, rule: &'static str, theorem: Thm) -> Result<(Term, Term), RuleError> {
        let conclusion = self.conclusion(theorem);
        self.dest_eq(conclusion)
            .ok_or_else(|| Reason::WrongShape("an equation").at(rule).with("found", conclusion))
    }

    pub(super) fn conclude_equal(
        &mut self,
        hyps: Hyps,
        left: Term,
        right: Term,
        step: Step,
    ) -> Result<Thm, RuleError> {
        let (left, right) = (self.canonical(left), self.canonical(right));
        if self.is_exhausted() {
            return Err(Reason::Exhausted.at("limit"));
        }
        let equation = self.equation(left, right)?;
        self.conclude(hyps, equation, step)
    }

    /// The eigenvariable condition: `variable` is a variable, and free in none of `hyps`.
    pub(super) fn expect_fresh(
        &self,
        rule: &'static str,
        variable: Term,
        hyps: Hyps,
    ) -> Result<(), RuleError> {
        self.expect_variable(rule, variable)?;
        match self.members(hyps).iter().find(|&&hyp| self.is_free_in(variable, hyp)) {
            None => Ok(()),
            Some(&hyp) => {
                Err(Reason::FreeInHypothesis.at(rule).with("variable", variable).with("hypothesis", hyp))
            }
        }
    }

    /// `⊢ t = t`
    pub fn refl(&mut self, term: Term) -> Result<Thm, RuleError> {
        let term = self.admit("refl", term)?;
        self.conclude_equal(Hyps::default(), term, term, Step::Refl(term))
    }

    /// `p ⊢ p`
    pub fn assume(&mut self, proposition: Term) -> Result<Thm, RuleError> {
        let proposition = self.admit_proposition("assume", proposition)?;
        let hyps = self.hyp_set(smallvec![proposition], &[]);
        self.conclude(hyps, proposition, Step::Assume(proposition))
    }

    /// `⊢ (λx. t) u = t[u/x]`
    pub fn beta(&mut self, redex: Term) -> Result<Thm, RuleError> {
        self.expect_closed("betaConv", redex)?;
        if let TermView::App(function, argument) = self.view(redex)
            && let TermView::Lam(_, body) = self.view(function)
        {
            let reduct = self.open(body, &[argument]);
            return self.conclude_equal(Hyps::default(), redex, reduct, Step::Beta(redex));
        }
        Err(Reason::NotARedex.at("betaConv").with("found", redex))
    }

    /// ```text
    /// Γ ⊢ s = t
    /// ─────────
    /// Γ ⊢ t = s
    /// ```
    pub fn sym(&mut self, equation: Thm) -> Result<Thm, RuleError> {
        let (left, right) = self.sides("sym", equation)?;
        self.conclude_equal(self.hyps(equation), right, left, Step::Sym(equation))
    }

    /// ```text
    /// Γ ⊢ s = t    Δ ⊢ t = u
    /// ──────────────────────
    ///     Γ ∪ Δ ⊢ s = u
    /// ```
    pub fn trans(&mut self, first: Thm, second: Thm) -> Result<Thm, RuleError> {
        let (left, middle) = self.sides("trans", first)?;
        let (found, right) = self.sides("trans", second)?;
        same("trans", Reason::MiddleMismatch, middle, found)?;
        let hyps = self.joint_hyps(first, second);
        self.conclude_equal(hyps, left, right, Step::Trans(first, second))
    }

    /// ```text
    /// Γ ⊢ f = g    Δ ⊢ x = y
    /// ──────────────────────
    ///   Γ ∪ Δ ⊢ f x = g y
    /// ```
    pub fn app_thm(&mut self, functions: Thm, arguments: Thm) -> Result<Thm, RuleError> {
        let (f, g) = self.sides("appThm", functions)?;
        let (x, y) = self.sides("appThm", arguments)?;
        self.check_application("appThm", f, x)?;
        let (left, right) = (self.intern(TermView::App(f, x)), self.intern(TermView::App(g, y)));
        let hyps = self.joint_hyps(functions, arguments);
        self.conclude_equal(hyps, left, right, Step::AppThm(functions, arguments))
    }

    /// ```text
    ///       Γ ⊢ s = t
    /// ─────────────────────  x not free in Γ
    /// Γ ⊢ (λx. s) = (λx. t)
    /// ```
    pub fn abs_thm(&mut self, variable: Term, equation: Thm) -> Result<Thm, RuleError> {
        let (left, right) = self.sides("absThm", equation)?;
        let hyps = self.hyps(equation);
        self.expect_fresh("absThm", variable, hyps)?;
        let (left, right) = (self.lambda(variable, left)?, self.lambda(variable, right)?);
        self.conclude_equal(hyps, left, right, Step::AbsThm(variable, equation))
    }

    /// ```text
    /// Γ ⊢ p ⇔ q    Δ ⊢ p
    /// ──────────────────
    ///     Γ ∪ Δ ⊢ q
    /// ```
    pub fn eq_mp(&mut self, equivalence: Thm, premise: Thm) -> Result<Thm, RuleError> {
        let (left, right) = self.sides("eqMp", equivalence)?;
        same("eqMp", Reason::LeftSideMismatch, left, self.conclusion(premise))?;
        let hyps = self.joint_hyps(equivalence, premise);
        self.conclude(hyps, right, Step::EqMp(equivalence, premise))
    }

    /// ```text
    ///       Γ ⊢ p    Δ ⊢ q
    /// ─────────────────────────────
    /// (Γ − {q}) ∪ (Δ − {p}) ⊢ p ⇔ q
    /// ```
    pub fn deduct_antisym(&mut self, left: Thm, right: Thm) -> Result<Thm, RuleError> {
        let (p, q) = (self.conclusion(left), self.conclusion(right));
        let (gamma, delta) = (self.hyps_without(left, q), self.hyps_without(right, p));
        let hyps = self.union(gamma, delta);
        self.conclude_equal(hyps, p, q, Step::DeductAntisym(left, right))
    }

    /// ```text
    ///  Γ ⊢ p    Δ ⊢ q
    /// ─────────────────
    /// Γ ∪ (Δ − {p}) ⊢ q
    /// ```
    pub fn prove_hyp(&mut self, lemma: Thm, theorem: Thm) -> Result<Thm, RuleError> {
        let rest = self.kernel.hyps_without(theorem, self.kernel.conclusion(lemma));
        let hyps = self.kernel.union(self.kernel.hyps(lemma), rest);
        self.conclude(hyps, self.conclusion(theorem), Step::ProveHyp(lemma, theorem))
    }

    /// ```text
    ///    Γ ⊢ p
    /// ───────────
    /// Γ[σ] ⊢ p[σ]
    /// ```
    pub fn subst(&mut self, substitution: Substitution, theorem: Thm) -> Result<Thm, RuleError> {
        let mut terms = self.sequent_terms(theorem);
        self.substitute_all(substitution, &mut terms)?;
        let conclusion = terms.remove(terms.len() - 1);
        for hyp in &mut terms {
            *hyp = self.canonical(*hyp);
        }
        let hyps = self.kernel.hyp_set(terms, &[self.kernel.hyps(theorem)]);
        let id = self.remember_substitution(substitution);
        self.conclude(hyps, conclusion, Step::Subst(id, theorem))
    }
}
