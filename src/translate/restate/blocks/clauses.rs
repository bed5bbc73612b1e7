//! Turns the cases in the definition of an inductive predicate into rules, as its author wrote them.

use super::predicates::Definition;
use super::{Attempt, Finder};
use crate::kernel::{Connective, Substitution, Term, TermView, Thm, deep};
use crate::logic::derived::Matcher;
use crate::logic::symbol::Symbol;
use crate::logic::theory::Spelling;

/// `∃ witnesses. argument = value ∧ … ∧ premise`
struct Case {
    witnesses: Vec<Term>,
    body: Term,
    values: Vec<(Term, Term)>,
    premise: Option<Term>,
    /// The variables of its rule, in their order.
    variables: Vec<Term>,
}

/// `∀ arguments. cases ⇒ predicate arguments`
struct Closure {
    arguments: Vec<Term>,
    cases: Term,
    claim: Term,
}

/// The rules as written, each with its variables, and the constant that each predicate's variable stands for.
type Written<'a> = (&'a [(Vec<Term>, Term)], &'a [(Term, Term)]);

impl Finder<'_> {
    fn closure(&mut self, mut formula: Term, predicates: &[Term]) -> Attempt<Option<Closure>> {
        let mut arguments = Vec::new();
        while let Some((variable, body)) = self.opened(Connective::Forall, formula)? {
            arguments.push(variable);
            formula = body;
        }
        let kernel = &self.theory.kernel;
        let is_claim = |&(_, claim): &(Term, Term)| {
            predicates.contains(&kernel.spine(claim).0) && kernel.spine(claim).1 == arguments
        };
        let parts = kernel
            .operands(Connective::Implies, formula)
            .filter(is_claim)
            .filter(|_| kernel.free_variables(&arguments) == arguments);
        Ok(parts.map(|(cases, claim)| Closure { arguments, cases, claim }))
    }

    /// Whether its `closed` has just one conjunct for each predicate, of the right shape.
    pub(super) fn is_closure(&mut self, definition: &Definition) -> Attempt<bool> {
        let assumed = self.rules().assume(definition.closed)?;
        let parts = self.conjuncts(assumed)?;
        for &part in &parts {
            if self.closure(self.theory.kernel.conclusion(part), &definition.predicates)?.is_none() {
                return Ok(false);
            }
        }
        Ok(parts.len() == definition.predicates.len())
    }

    /// `⊢ closed ⇔ rule ∧ … ∧ rule`. `values` has each predicate with the constant that it stands for.
    pub(super) fn as_clauses(&mut self, definition: &Definition, values: &[(Term, Term)]) -> Attempt<Thm> {
        let (assumed, written) = (self.rules().assume(definition.closed)?, self.written_rules(values)?);
        let (mut rules, mut closures) = (Vec::new(), Vec::new());
        for part in self.conjuncts(assumed)? {
            let closure = self
                .closure(self.theory.kernel.conclusion(part), &definition.predicates)?
                .expect("its shape was checked");
            let step =
                closure.arguments.iter().try_fold(part, |it, &argument| self.rules().spec(argument, it))?;
            let claim = self.by_rules(closure.cases, &closure, step, (&written, values), &mut rules)?;
            let mut kernel = self.rules();
            let claim = kernel.disch(closure.cases, claim)?;
            closures.push(
                closure
                    .arguments
                    .iter()
                    .rev()
                    .try_fold(claim, |it, &argument| kernel.generalise(argument, it))?,
            );
        }
        let mut kernel = self.rules();
        let last = rules.pop().expect("there is a case");
        let forward = rules.into_iter().rev().try_fold(last, |rest, rule| kernel.conj(rule, rest))?;
        let clauses = kernel.conclusion(forward);
        let (assumed, mut backward) =
            (kernel.assume(clauses)?, self.conjoined(definition.closed, &closures)?);
        for rule in self.conjuncts(assumed)? {
            backward = self.rules().prove_hyp(rule, backward)?;
        }
        Ok(self.rules().deduct_antisym(backward, forward)?)
    }

    /// The parts of the first theorem about the predicates, each with its variables. It is that of their rules.
    fn written_rules(&mut self, values: &[(Term, Term)]) -> Attempt<Vec<(Vec<Term>, Term)>> {
        let first = self.theory.kernel.head_constant(values[0].1).map(Symbol::Constant);
        let (mut found, mut pending) = (Vec::new(), Vec::new());
        for (position, _) in first.map(|it| self.theorems_about(it)).unwrap_or_default().into_iter().take(2) {
            pending.extend(
                self.theory
                    .theorems()
                    .nth(position)
                    .map(|it| (self.theory.kernel.conclusion(it.thm), it.spelling, Vec::new())),
            );
        }
        while let Some((part, spelling, mut variables)) = pending.pop() {
            let (start, last) = self.theory.spellings.dest_app(spelling);
            if let Some((p, q)) = self.kernel().operands(Connective::And, part) {
                pending.extend([
                    (q, last, variables.clone()),
                    (p, self.theory.spellings.dest_app(start).1, variables),
                ]);
            } else if let Some(predicate) = self
                .kernel()
                .operand(Connective::Forall, part)
                .filter(|&it| matches!(self.theory.kernel.view(it), TermView::Lam(..)))
            {
                let (name, inner) = self.theory.spellings.dest_lambda(last);
                let (variable, body) = self.kernel().open_lambda(predicate, name)?;
                variables.push(variable);
                pending.push((body, inner, variables));
            } else {
                found.push((variables, self.kernel().normalise(part)));
            }
        }
        Ok(found)
    }

    /// Proves the claim from the `cases` and their rules. Adds each rule as proved from `step`, which is `cases ⇒ claim`.
    fn by_rules(
        &mut self,
        cases: Term,
        closure: &Closure,
        step: Thm,
        context: Written,
        rules: &mut Vec<Thm>,
    ) -> Attempt<Thm> {
        if let Some((p, q)) = self.kernel().operands(Connective::Or, cases) {
            let mut kernel = self.rules();
            let (left, right) = (kernel.assume(p)?, kernel.assume(q)?);
            let (left, right) = (kernel.disj1(left, q)?, kernel.disj2(p, right)?);
            let (left, right) = (kernel.mp(step, left)?, kernel.mp(step, right)?);
            let (left, right) = (kernel.disch(p, left)?, kernel.disch(q, right)?);
            let left = self.by_rules(p, closure, left, context, rules)?;
            let right = deep(|| self.by_rules(q, closure, right, context, rules))?;
            let either = self.rules().assume(cases)?;
            return Ok(self.rules().disj_cases(either, left, right)?);
        }
        let mut case = self.case(cases, closure)?;
        let rule = self.rule(&mut case, cases, step, context)?;
        rules.push(rule);
        let mut kernel = self.rules();
        let statement = kernel.conclusion(rule);
        let mut proof = case
            .variables
            .iter()
            .try_fold(kernel.assume(statement)?, |it, &variable| kernel.spec(variable, it))?;
        let (mut rest, mut equations) = (kernel.assume(case.body)?, Vec::new());
        for position in 0..case.values.len() {
            let is_last = position + 1 == case.values.len() && case.premise.is_none();
            equations.push(if is_last { rest } else { kernel.conjunct1(rest)? });
            rest = if is_last { rest } else { kernel.conjunct2(rest)? };
        }
        if case.premise.is_some() {
            proof = kernel.mp(proof, rest)?;
        }
        let predicate = kernel.spine(closure.claim).0;
        let mut same = kernel.refl(predicate)?;
        for &argument in &closure.arguments {
            let known = case.values.iter().position(|it| it.0 == argument);
            let equation = known.map_or_else(|| kernel.refl(argument), |at| Ok(equations[at]))?;
            same = kernel.app_thm(same, equation)?;
        }
        let back = kernel.sym(same)?;
        let (mut proof, mut body) = (kernel.eq_mp(back, proof)?, case.body);
        for &witness in case.witnesses.iter().rev() {
            body = kernel.quantify(Connective::Exists, witness, body)?;
            let exists = kernel.assume(body)?;
            proof = kernel.choose(witness, exists, proof)?;
        }
        Ok(proof)
    }

    fn case(&mut self, mut body: Term, closure: &Closure) -> Attempt<Case> {
        let mut witnesses = Vec::new();
        while let Some((variable, rest)) =
            self.opened_apart(Connective::Exists, body, &[&closure.arguments[..], &witnesses].concat())?
        {
            witnesses.push(variable);
            body = rest;
        }
        let (kernel, mut values) = (&self.theory.kernel, Vec::<(Term, Term)>::new());
        let mut premise = Some(body).filter(|&it| !kernel.is_connective(Connective::True, it));
        while let Some(whole) = premise {
            let (first, rest) =
                kernel.operands(Connective::And, whole).map_or((whole, None), |(p, q)| (p, Some(q)));
            let is_value = |&(argument, value): &(Term, Term)| {
                let mut others = rest.into_iter().chain([value]).chain(values.iter().map(|it| it.1));
                closure.arguments.contains(&argument) && others.all(|it| !kernel.is_free_in(argument, it))
            };
            let Some(value) = kernel.dest_eq(first).filter(is_value) else { break };
            values.push(value);
            premise = rest;
        }
        let kept = closure.arguments.iter().filter(|&&it| values.iter().all(|pair| pair.0 != it));
        let variables = kept.chain(&witnesses).copied().collect();
        Ok(Case { witnesses, body, values, premise, variables })
    }

    /// The case's rule, with the names and the order of variables that a written one has, if there is such.
    fn rule(
        &mut self,
        case: &mut Case,
        whole: Term,
        step: Thm,
        (written, constants): Written,
    ) -> Attempt<Thm> {
        let mut kernel = self.rules();
        let mut proof = case.premise.map(|it| kernel.assume(it)).transpose()?;
        for &(_, value) in case.values.iter().rev() {
            let same = kernel.refl(value)?;
            proof = Some(proof.map_or(Ok(same), |rest| kernel.conj(same, rest))?);
        }
        let (mut proof, mut existentials) = (proof.map_or_else(|| kernel.truth(), Ok)?, Vec::new());
        let at_values = Substitution { types: &[], terms: &case.values };
        let mut existential = kernel.substitute(at_values, whole)?;
        for &witness in &case.witnesses {
            existentials.push((existential, witness));
            let predicate =
                kernel.operand(Connective::Exists, existential).expect("the witness came from there");
            existential = kernel.apply(predicate, witness)?;
        }
        proof = existentials
            .into_iter()
            .rev()
            .try_fold(proof, |it, (existential, witness)| kernel.exists(existential, witness, it))?;
        let step = kernel.subst(at_values, step)?;
        proof = kernel.mp(step, proof)?;
        proof = case.premise.map_or(Ok(proof), |premise| kernel.disch(premise, proof))?;
        let conclusion = kernel.conclusion(proof);
        let declared = kernel.substitute(Substitution { types: &[], terms: constants }, conclusion)?;
        let renaming = written.iter().find_map(|(variables, rule)| {
            let found = Matcher::run(&kernel, *rule, declared)?.terms;
            let image = |variable: &Term| Some((found.iter().find(|it| it.0 == *variable)?.1, *variable));
            let pairs =
                Vec::from_iter(variables.iter().filter_map(image).filter(|it| {
                    case.variables.contains(&it.0) && kernel.type_of(it.0) == kernel.type_of(it.1)
                }));
            let (own, named): (Vec<_>, Vec<_>) = pairs.iter().copied().unzip();
            let is_apart = |it: &Term| own.contains(it) || !kernel.is_free_in(*it, declared);
            (kernel.free_variables(&own).len() == case.variables.len()
                && own.len() == case.variables.len()
                && named.iter().all(is_apart))
            .then_some(pairs)
        });
        let pairs = renaming.unwrap_or_else(|| case.variables.iter().map(|&it| (it, it)).collect());
        proof = kernel.subst(Substitution { types: &[], terms: &pairs }, proof)?;
        case.variables = pairs.iter().map(|it| it.0).collect();
        let named = Vec::from_iter(pairs.into_iter().map(|it| it.1));
        let conclusion = kernel.conclusion(proof);
        proof = named.iter().rev().try_fold(proof, |it, &variable| kernel.generalise(variable, it))?;
        let spelt = self.quantified(&named, (conclusion, Spelling::NONE))?;
        self.spelt.push(spelt);
        Ok(proof)
    }
}
