//! Derives the rules of natural deduction from the definitions of the connectives.
//!
//! Each rule is proved once, as a lemma about variables. A use of the rule instantiates the lemma and
//! proves its hypotheses.

use super::Expander;
use crate::kernel::Connective::{self, And, Exists, False, Forall, Implies, Not, Or, True};
use crate::kernel::{Reason, RuleError, Term, TermView, Thm, Type};
use crate::logic::derived::{Derived, Proved};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Lemma {
    /// `⊢ (λx. t x) = t`
    Eta,
    /// `⊢ T`
    Truth,
    /// `p, q ⊢ p ∧ q`
    Conj,
    /// `p ∧ q ⊢ p`
    Conjunct1,
    /// `p ∧ q ⊢ q`
    Conjunct2,
    /// `⊢ (p ∧ q ⇔ p) ⇔ p ⇒ q`
    Disch,
    /// `p ⇒ q, p ⊢ q`
    Mp,
    /// `p ⇒ q, q ⇒ p ⊢ p ⇔ q`
    ImpAntisym,
    /// `⊢ P = (λx. T) ⇔ ∀P`
    Gen,
    /// `∀P ⊢ P x`
    Spec,
    /// `P x ⊢ ∃P`
    Exists,
    /// `∃P, ∀x. P x ⇒ q ⊢ q`
    Choose,
    /// `p ⊢ p ∨ q`
    Disj1,
    /// `q ⊢ p ∨ q`
    Disj2,
    /// `p ∨ q, p ⇒ r, q ⇒ r ⊢ r`
    DisjCases,
    /// `⊢ p ⇒ F ⇔ ¬p`
    NotIntro,
    /// `⊢ ¬p ⇔ p ⇒ F`
    NotElim,
    /// `F ⊢ p`
    Contr,
}

fn misshapen(term: Term) -> RuleError {
    Reason::WrongShape("as the rule requires").at("convert").with("found", term)
}

impl Expander<'_> {
    pub fn operands(&self, connective: Connective, theorem: Thm) -> Result<[Term; 2], RuleError> {
        let term = self.conclusion(theorem);
        self.kernel.operands(connective, term).map(Into::into).ok_or_else(|| misshapen(term))
    }

    pub fn operand(&self, connective: Connective, term: Term) -> Result<Term, RuleError> {
        self.kernel.operand(connective, term).ok_or_else(|| misshapen(term))
    }

    pub fn lemma(&mut self, lemma: Lemma) -> Proved {
        if let Some(&known) = self.lemmas.get(&lemma) {
            return Ok(known);
        }
        let theorem = self.prove(lemma)?;
        self.lemmas.insert(lemma, theorem);
        Ok(theorem)
    }

    /// The lemma with `values` for `p`, `q` and `r`, and with `premises` for its hypotheses.
    pub fn rule(&mut self, lemma: Lemma, values: &[Term], premises: &[Thm]) -> Proved {
        let variables = ["p", "q", "r"].map(|name| self.kernel.variable(name, Type::BOOL));
        let pairs: Vec<(Term, Term)> = variables.into_iter().zip(values.iter().copied()).collect();
        let lemma = self.lemma(lemma)?;
        let instance = self.subst(&[], &pairs, lemma)?;
        premises.iter().try_fold(instance, |theorem, &premise| self.cut(premise, theorem))
    }

    /// As [`Expander::rule`], for a lemma about the predicate `P` and one more variable.
    fn quantifier_rule(
        &mut self,
        lemma: Lemma,
        predicate: Term,
        other: Option<(&str, Term)>,
        premises: &[Thm],
    ) -> Proved {
        let (element, _) =
            self.kernel.dest_fun_type(self.kernel.type_of(predicate)).ok_or_else(|| misshapen(predicate))?;
        let pair = |(name, value): (&str, Term)| (self.kernel.variable_for(name, value), value);
        let pairs: Vec<(Term, Term)> = [("P", predicate)].into_iter().chain(other).map(pair).collect();
        let (lemma, parameter) = (self.lemma(lemma)?, self.kernel.name("A"));
        let instance = self.subst(&[(parameter, element)], &pairs, lemma)?;
        premises.iter().try_fold(instance, |theorem, &premise| self.cut(premise, theorem))
    }

    /// From `⊢ p`, `⊢ p ⇔ T`.
    fn equal_to_truth(&mut self, theorem: Thm) -> Proved {
        let truth = self.lemma(Lemma::Truth)?;
        self.deduct_antisym(theorem, truth)
    }

    fn holding(&mut self, equal_to_truth: Thm) -> Proved {
        let truth = self.lemma(Lemma::Truth)?;
        self.transport_back(equal_to_truth, truth)
    }

    pub fn mp(&mut self, implication: Thm, premise: Thm) -> Proved {
        self.rule(Lemma::Mp, &self.operands(Implies, implication)?, &[implication, premise])
    }

    pub fn disch(&mut self, antecedent: Term, theorem: Thm) -> Proved {
        let values = [antecedent, self.conclusion(theorem)];
        let both = self.rule(Lemma::Conj, &values, &[theorem])?;
        let first = self.rule(Lemma::Conjunct1, &values, &[])?;
        let (equivalence, definition) =
            (self.deduct_antisym(both, first)?, self.rule(Lemma::Disch, &values, &[])?);
        self.transport(definition, equivalence)
    }

    pub fn generalise(&mut self, variable: Term, theorem: Thm) -> Proved {
        let body = self.conclusion(theorem);
        let predicate = self.kernel.lambda(variable, body)?;
        let pointwise = self.equal_to_truth(theorem)?;
        let everywhere = self.abs_thm(variable, pointwise)?;
        let definition = self.quantifier_rule(Lemma::Gen, predicate, None, &[])?;
        self.transport(definition, everywhere)
    }

    /// `⊢ P t = what the kernel's rules mean by it`
    pub fn instantiation(&mut self, predicate: Term, argument: Term) -> Proved {
        let application = self.kernel.app(predicate, argument)?;
        match self.kernel.view(predicate) {
            TermView::Lam(..) => self.beta(application),
            _ => self.refl(application),
        }
    }

    pub fn spec(&mut self, term: Term, universal: Thm) -> Proved {
        let predicate = self.operand(Forall, self.conclusion(universal))?;
        let holds = self.quantifier_rule(Lemma::Spec, predicate, Some(("x", term)), &[universal])?;
        let instantiation = self.instantiation(predicate, term)?;
        self.transport(instantiation, holds)
    }

    /// From `⊢ P w`, as that very application, `⊢ ∃P`.
    pub fn exists(&mut self, predicate: Term, witness: Term, holds: Thm) -> Proved {
        self.quantifier_rule(Lemma::Exists, predicate, Some(("x", witness)), &[holds])
    }

    /// From `⊢ ∃P` and `P x ⊢ q`, with that very application as the hypothesis, `⊢ q`.
    pub fn choose(&mut self, predicate: Term, variable: Term, existential: Thm, theorem: Thm) -> Proved {
        let case = self.kernel.app(predicate, variable)?;
        let case = self.disch(case, theorem)?;
        let (cases, goal) = (self.generalise(variable, case)?, self.conclusion(theorem));
        self.quantifier_rule(Lemma::Choose, predicate, Some(("q", goal)), &[cases, existential])
    }

    /// `⊢ the formula = its definition`
    fn defined(&mut self, connective: Connective, arguments: &[Term]) -> Proved {
        let formula = self.kernel.formula(connective, arguments)?;
        self.expansion(formula)
    }

    fn assumed(&mut self, connective: Connective, arguments: &[Term]) -> Proved {
        let formula = self.kernel.formula(connective, arguments)?;
        self.assume(formula)
    }

    /// `the formula ⊢ its definition`
    fn opened(&mut self, connective: Connective, arguments: &[Term]) -> Proved {
        let (definition, assumed) =
            (self.defined(connective, arguments)?, self.assumed(connective, arguments)?);
        self.transport(definition, assumed)
    }

    /// From the definition of a formula, the formula.
    fn closed(&mut self, connective: Connective, arguments: &[Term], theorem: Thm) -> Proved {
        let definition = self.defined(connective, arguments)?;
        self.transport_back(definition, theorem)
    }

    fn reversed(&mut self, connective: Connective, arguments: &[Term]) -> Proved {
        let definition = self.defined(connective, arguments)?;
        self.reverse(definition)
    }

    fn prove(&mut self, lemma: Lemma) -> Proved {
        let [p, q, r] = ["p", "q", "r"].map(|name| self.kernel.variable(name, Type::BOOL));
        let element = self.kernel.any_type();
        let set = self.kernel.fun_type(element, Type::BOOL);
        let (x, predicate) = (self.kernel.variable("x", element), self.kernel.variable("P", set));
        match lemma {
            Lemma::Eta => self.extensionality(),
            Lemma::Truth => {
                let identity = self.kernel.lambda(p, p)?;
                let reflexivity = self.refl(identity)?;
                self.closed(True, &[], reflexivity)
            }
            Lemma::Conj => self.prove_conj(p, q),
            Lemma::Conjunct1 => self.prove_conjunct(p, q, p),
            Lemma::Conjunct2 => self.prove_conjunct(p, q, q),
            Lemma::Disch => self.reversed(Implies, &[p, q]),
            Lemma::Mp => {
                let (equivalence, premise) = (self.opened(Implies, &[p, q])?, self.assume(p)?);
                let both = self.transport_back(equivalence, premise)?;
                self.rule(Lemma::Conjunct2, &[], &[both])
            }
            Lemma::ImpAntisym => {
                let (backward, forward) = (self.rule(Lemma::Mp, &[q, p], &[])?, self.lemma(Lemma::Mp)?);
                self.deduct_antisym(backward, forward)
            }
            Lemma::Gen => self.reversed(Forall, &[predicate]),
            Lemma::Spec => {
                let everywhere = self.opened(Forall, &[predicate])?;
                let here = self.applied_right(everywhere, x)?;
                self.holding(here)
            }
            Lemma::Exists => {
                let holds = self.kernel.app(predicate, x)?;
                let case = self.kernel.formula(Implies, &[holds, q])?;
                let cases = self.kernel.quantify(Forall, x, case)?;
                let (all, holds) = (self.assume(cases)?, self.assume(holds)?);
                let case = self.spec(x, all)?;
                let goal = self.mp(case, holds)?;
                let body = self.disch(cases, goal)?;
                let definition = self.generalise(q, body)?;
                self.closed(Exists, &[predicate], definition)
            }
            Lemma::Choose => self.eliminate(Exists, &[predicate], q, 1),
            Lemma::Disj1 => self.prove_disjunct([p, q, r], 0),
            Lemma::Disj2 => self.prove_disjunct([p, q, r], 1),
            Lemma::DisjCases => self.eliminate(Or, &[p, q], r, 2),
            Lemma::NotIntro => self.reversed(Not, &[p]),
            Lemma::NotElim => self.defined(Not, &[p]),
            Lemma::Contr => self.eliminate(False, &[], p, 0),
        }
    }

    /// From a formula that is defined as `∀goal. case ⇒ … ⇒ goal`, the goal, assuming each case.
    fn eliminate(&mut self, connective: Connective, arguments: &[Term], goal: Term, cases: usize) -> Proved {
        let definition = self.opened(connective, arguments)?;
        (0..cases).try_fold(self.spec(goal, definition)?, |implication, _| {
            let case = self.assume(self.operands(Implies, implication)?[0])?;
            self.mp(implication, case)
        })
    }

    fn prove_conj(&mut self, p: Term, q: Term) -> Proved {
        let unary = self.kernel.fun_type(Type::BOOL, Type::BOOL);
        let binary = self.kernel.fun_type(Type::BOOL, unary);
        let f = self.kernel.variable("f", binary);
        let mut equation = self.refl(f)?;
        for conjunct in [p, q] {
            let assumed = self.assume(conjunct)?;
            let is_true = self.equal_to_truth(assumed)?;
            equation = self.app_thm(equation, is_true)?;
        }
        let definition = self.abs_thm(f, equation)?;
        self.closed(And, &[p, q], definition)
    }

    /// Applies both sides of the definition to the function that picks `chosen`.
    fn prove_conjunct(&mut self, p: Term, q: Term, chosen: Term) -> Proved {
        let picker =
            [q, p].into_iter().try_fold(chosen, |body, variable| self.kernel.lambda(variable, body))?;
        let definition = self.opened(And, &[p, q])?;
        let picked = self.applied(definition, picker)?;
        let is_true = self.with_normal_conclusion(picked)?;
        self.holding(is_true)
    }

    fn prove_disjunct(&mut self, [p, q, r]: [Term; 3], which: usize) -> Proved {
        let cases = [self.kernel.formula(Implies, &[p, r])?, self.kernel.formula(Implies, &[q, r])?];
        let goal = self.rule(Lemma::Mp, &[[p, q][which], r], &[])?;
        let body = cases.into_iter().rev().try_fold(goal, |theorem, case| self.disch(case, theorem))?;
        let definition = self.generalise(r, body)?;
        self.closed(Or, &[p, q], definition)
    }
}
