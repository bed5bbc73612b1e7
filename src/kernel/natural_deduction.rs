//! The rules for the connectives. Each is derivable from the primitives and the standard definitions
//! (`convert` writes out those derivations), and is checked here as one step because proofs are made
//! mostly of them. `P t` stands for `Kernel::apply`: the instantiated body when `P` is a λ.

use super::Connective::{self, And, Exists, False, Forall, Implies, Not, Or, True};
use super::same;
use super::theorems::Hyps;
use super::{Reason, RuleError, Rules, Step, Term, Thm};

fn wrong_shape(rule: &'static str, connective: Connective, found: Term) -> RuleError {
    let shape = match connective {
        True => "truth",
        And => "a conjunction",
        Implies => "an implication",
        Forall => "a universal statement",
        Exists => "an existential statement",
        Or => "a disjunction",
        False => "falsity",
        Not => "a negation",
    };
    Reason::WrongShape(shape).at(rule).with("found", found)
}

impl Rules<'_> {
    fn expect_operand(
        &self,
        rule: &'static str,
        connective: Connective,
        term: Term,
    ) -> Result<Term, RuleError> {
        self.operand(connective, term).ok_or_else(|| wrong_shape(rule, connective, term))
    }

    fn expect_operands(
        &self,
        rule: &'static str,
        connective: Connective,
        theorem: Thm,
    ) -> Result<(Term, Term), RuleError> {
        let term = self.conclusion(theorem);
        self.operands(connective, term).ok_or_else(|| wrong_shape(rule, connective, term))
    }

    fn expect_falsity(&self, rule: &'static str, term: Term) -> Result<(), RuleError> {
        if self.is_connective(False, term) { Ok(()) } else { Err(wrong_shape(rule, False, term)) }
    }

    fn canonical_instance(
        &mut self,
        rule: &'static str,
        predicate: Term,
        argument: Term,
    ) -> Result<Term, RuleError> {
        let instance = self.apply_in(rule, predicate, argument)?;
        Ok(self.canonical(instance))
    }

    /// `⊢ T`
    pub fn truth(&mut self) -> Result<Thm, RuleError> {
        let truth = self.formula(True, &[])?;
        self.conclude(Hyps::default(), truth, Step::Truth)
    }

    /// From `Γ ⊢ q`, `Γ − {p} ⊢ p ⇒ q`.
    pub fn disch(&mut self, antecedent: Term, theorem: Thm) -> Result<Thm, RuleError> {
        let antecedent = self.admit_proposition("disch", antecedent)?;
        let conclusion = self.kernel.formula(Implies, &[antecedent, self.kernel.conclusion(theorem)])?;
        let hyps = self.hyps_without(theorem, antecedent);
        self.conclude(hyps, conclusion, Step::Disch(antecedent, theorem))
    }

    /// From `Γ ⊢ p ⇒ q` and `Δ ⊢ p`, `Γ ∪ Δ ⊢ q`.
    pub fn mp(&mut self, implication: Thm, premise: Thm) -> Result<Thm, RuleError> {
        let (p, q) = self.expect_operands("mp", Implies, implication)?;
        same("mp", Reason::AntecedentMismatch, p, self.conclusion(premise))?;
        let hyps = self.joint_hyps(implication, premise);
        self.conclude(hyps, q, Step::Mp(implication, premise))
    }

    /// From `Γ ⊢ p ⇒ q` and `Δ ⊢ q ⇒ p`, `Γ ∪ Δ ⊢ p ⇔ q`.
    pub fn imp_antisym(&mut self, forward: Thm, backward: Thm) -> Result<Thm, RuleError> {
        let (p, q) = self.expect_operands("impAntisym", Implies, forward)?;
        let converse = self.formula(Implies, &[q, p])?;
        same("impAntisym", Reason::NotConverses, converse, self.conclusion(backward))?;
        let hyps = self.joint_hyps(forward, backward);
        self.conclude_equal(hyps, p, q, Step::ImpAntisym(forward, backward))
    }

    /// From `Γ ⊢ p`, `Γ ⊢ ∀x. p`, where `x` is not free in `Γ`.
    pub fn generalise(&mut self, variable: Term, theorem: Thm) -> Result<Thm, RuleError> {
        let hyps = self.hyps(theorem);
        self.expect_fresh("gen", variable, hyps)?;
        let conclusion = self.kernel.quantify(Forall, variable, self.kernel.conclusion(theorem))?;
        self.conclude(hyps, conclusion, Step::Gen(variable, theorem))
    }

    /// From `Γ ⊢ ∀P`, `Γ ⊢ P t`.
    pub fn spec(&mut self, term: Term, universal: Thm) -> Result<Thm, RuleError> {
        let term = self.admit("spec", term)?;
        let predicate = self.expect_operand("spec", Forall, self.conclusion(universal))?;
        let conclusion = self.canonical_instance("spec", predicate, term)?;
        self.conclude(self.hyps(universal), conclusion, Step::Spec(term, universal))
    }

    /// From `Γ ⊢ P w`, `Γ ⊢ ∃P`.
    pub fn exists(&mut self, existential: Term, witness: Term, theorem: Thm) -> Result<Thm, RuleError> {
        let (existential, witness) = (self.admit("exists", existential)?, self.admit("exists", witness)?);
        let predicate = self.expect_operand("exists", Exists, existential)?;
        let expected = self.canonical_instance("exists", predicate, witness)?;
        same("exists", Reason::WitnessMismatch, expected, self.conclusion(theorem))?;
        self.conclude(self.hyps(theorem), existential, Step::Exists(existential, witness, theorem))
    }

    /// From `Γ ⊢ ∃P` and `Δ ⊢ q`, `Γ ∪ (Δ − {P x}) ⊢ q`, where `x` is not free in `∃P`, `q` or
    /// `Δ − {P x}`.
    pub fn choose(&mut self, variable: Term, existential: Thm, theorem: Thm) -> Result<Thm, RuleError> {
        let (formula, q) = (self.conclusion(existential), self.conclusion(theorem));
        let predicate = self.expect_operand("choose", Exists, formula)?;
        let assumption = self.canonical_instance("choose", predicate, variable)?;
        let rest = self.hyps_without(theorem, assumption);
        self.expect_fresh("choose", variable, rest)?;
        if let Some(term) = [formula, q].into_iter().find(|&term| self.is_free_in(variable, term)) {
            return Err(Reason::FreeInConclusion
                .at("choose")
                .with("variable", variable)
                .with("conclusion", term));
        }
        let hyps = self.kernel.union(self.kernel.hyps(existential), rest);
        self.conclude(hyps, q, Step::Choose(variable, existential, theorem))
    }

    /// From `Γ ⊢ p` and `Δ ⊢ q`, `Γ ∪ Δ ⊢ p ∧ q`.
    pub fn conj(&mut self, left: Thm, right: Thm) -> Result<Thm, RuleError> {
        let conclusion =
            self.kernel.formula(And, &[self.kernel.conclusion(left), self.kernel.conclusion(right)])?;
        let hyps = self.joint_hyps(left, right);
        self.conclude(hyps, conclusion, Step::Conj(left, right))
    }

    /// From `Γ ⊢ p ∧ q`, `Γ ⊢ p`.
    pub fn conjunct1(&mut self, conjunction: Thm) -> Result<Thm, RuleError> {
        let (p, _) = self.expect_operands("conjunct1", And, conjunction)?;
        self.conclude(self.hyps(conjunction), p, Step::Conjunct1(conjunction))
    }

    /// From `Γ ⊢ p ∧ q`, `Γ ⊢ q`.
    pub fn conjunct2(&mut self, conjunction: Thm) -> Result<Thm, RuleError> {
        let (_, q) = self.expect_operands("conjunct2", And, conjunction)?;
        self.conclude(self.hyps(conjunction), q, Step::Conjunct2(conjunction))
    }

    /// From `Γ ⊢ p`, `Γ ⊢ p ∨ q`.
    pub fn disj1(&mut self, theorem: Thm, right: Term) -> Result<Thm, RuleError> {
        let right = self.admit_proposition("disj1", right)?;
        let conclusion = self.kernel.formula(Or, &[self.kernel.conclusion(theorem), right])?;
        self.conclude(self.hyps(theorem), conclusion, Step::Disj1(theorem, right))
    }

    /// From `Γ ⊢ q`, `Γ ⊢ p ∨ q`.
    pub fn disj2(&mut self, left: Term, theorem: Thm) -> Result<Thm, RuleError> {
        let left = self.admit_proposition("disj2", left)?;
        let conclusion = self.kernel.formula(Or, &[left, self.kernel.conclusion(theorem)])?;
        self.conclude(self.hyps(theorem), conclusion, Step::Disj2(left, theorem))
    }

    /// From `Γ ⊢ p ∨ q`, `Δ ⊢ r` and `Θ ⊢ r`, `Γ ∪ (Δ − {p}) ∪ (Θ − {q}) ⊢ r`.
    pub fn disj_cases(&mut self, disjunction: Thm, left: Thm, right: Thm) -> Result<Thm, RuleError> {
        let (p, q) = self.expect_operands("disjCases", Or, disjunction)?;
        let r = self.conclusion(left);
        same("disjCases", Reason::CasesMismatch, r, self.conclusion(right))?;
        let (delta, theta) = (self.hyps_without(left, p), self.hyps_without(right, q));
        let cases = self.union(delta, theta);
        let hyps = self.kernel.union(self.kernel.hyps(disjunction), cases);
        self.conclude(hyps, r, Step::DisjCases(disjunction, left, right))
    }

    /// From `Γ ⊢ p ⇒ F`, `Γ ⊢ ¬p`.
    pub fn not_intro(&mut self, implication: Thm) -> Result<Thm, RuleError> {
        let (p, falsity) = self.expect_operands("notIntro", Implies, implication)?;
        self.expect_falsity("notIntro", falsity)?;
        let conclusion = self.formula(Not, &[p])?;
        self.conclude(self.hyps(implication), conclusion, Step::NotIntro(implication))
    }

    /// From `Γ ⊢ ¬p`, `Γ ⊢ p ⇒ F`.
    pub fn not_elim(&mut self, negation: Thm) -> Result<Thm, RuleError> {
        let p = self.expect_operand("notElim", Not, self.conclusion(negation))?;
        let falsity = self.formula(False, &[])?;
        let conclusion = self.formula(Implies, &[p, falsity])?;
        self.conclude(self.hyps(negation), conclusion, Step::NotElim(negation))
    }

    /// From `Γ ⊢ F`, `Γ ⊢ p`.
    pub fn contr(&mut self, proposition: Term, falsity: Thm) -> Result<Thm, RuleError> {
        let proposition = self.admit_proposition("contr", proposition)?;
        self.expect_falsity("contr", self.conclusion(falsity))?;
        self.conclude(self.hyps(falsity), proposition, Step::Contr(proposition, falsity))
    }
}
