//! Shows the conditions of a rule from the premises around the term, with the mapping's side conditions.

use super::rewrite::Rewriter;
use super::rules::Rule;
use crate::kernel::{Connective, Term, Thm};
use crate::logic::derived::{OwnedSubstitution, Proved};
use crate::translate::mapping::Purpose;

/// How many side conditions may be chained.
const DEEPEST: usize = 4;

impl Rewriter<'_> {
    /// The instance of the rule without its conditions, if they hold here. The first condition may have variables
    /// of its own, and must then be one of the assumptions.
    pub fn discharged(&mut self, rule: &Rule, found: OwnedSubstitution, depth: usize) -> Proved<Option<Thm>> {
        let is_bound = |variable: &Term| found.terms.iter().any(|pair| pair.0 == *variable);
        let open =
            rule.conditions.first().filter(|&&it| !self.kernel.free_variables(&[it]).iter().all(is_bound));
        let Some(&condition) = open else { return self.instance_here(rule, found, depth) };
        let first = self.conjuncts(condition)[0];
        for assumption in self.assumptions() {
            let mut found = OwnedSubstitution::of(found.borrow());
            if self.matches(first, assumption, &mut found)?
                && let Some(theorem) = self.instance_here(rule, found, depth)?
            {
                return Ok(Some(theorem));
            }
        }
        Ok(None)
    }

    fn instance_here(&mut self, rule: &Rule, found: OwnedSubstitution, depth: usize) -> Proved<Option<Thm>> {
        let needed =
            self.constraints.substituted(&mut self.kernel, self.mapping, rule.constraints, &found.types);
        if !self.constraints.allows(&self.kernel, self.given, needed) {
            return Ok(None);
        }
        let mut theorem = self.instance(rule.theorem, found)?;
        for _ in &rule.conditions {
            let Some((condition, _)) =
                self.kernel.operands(Connective::Implies, self.kernel.conclusion(theorem))
            else {
                return Ok(None);
            };
            let Some(proof) = self.show(condition, depth)? else { return Ok(None) };
            theorem = self.kernel.mp(theorem, proof)?;
        }
        self.given = self.constraints.union(self.given, needed);
        Ok(Some(theorem))
    }

    fn assumptions(&self) -> Vec<Term> {
        self.context.iter().flat_map(|&it| self.conjuncts(it)).collect()
    }

    /// The goal from an assumption such as `∀x. p x ⇒ q x ∧ r x`, if its premises can be shown.
    fn instance_of_assumption(&mut self, assumption: Term, goal: Term, depth: usize) -> Proved<Option<Thm>> {
        let (mut claim, mut variables) = (assumption, Vec::new());
        loop {
            claim = match self.kernel.operands(Connective::Implies, claim) {
                Some((_, rest)) => rest,
                None if let Some((variable, body)) = self.kernel.open_forall(claim)? => {
                    variables.push(variable);
                    self.kernel.normalise(body)
                }
                None => break,
            };
        }
        for part in self.conjuncts(claim).into_iter().filter(|_| !variables.is_empty()) {
            let fixed = self.kernel.free_variables(&[assumption]).into_iter().map(|it| (it, it));
            let mut found = OwnedSubstitution { terms: fixed.collect(), types: Vec::new() };
            if !self.matches(part, goal, &mut found)? {
                continue;
            }
            let value = |variable: &Term| found.terms.iter().find(|it| it.0 == *variable).map(|it| it.1);
            let values = variables
                .iter()
                .map(|it| value(it).filter(|&value| self.kernel.type_of(value) == self.kernel.type_of(*it)));
            let (Some(mut values), Some(mut theorem)) =
                (values.rev().collect::<Option<Vec<_>>>(), self.assumed(assumption)?)
            else {
                continue;
            };
            loop {
                theorem = match self.kernel.operands(Connective::Implies, self.kernel.conclusion(theorem)) {
                    Some((premise, _)) => match self.show(premise, depth + 1)? {
                        Some(proof) => self.kernel.mp(theorem, proof)?,
                        None => return Ok(None),
                    },
                    None if let Some(value) = values.pop() => self.kernel.spec(value, theorem)?,
                    None => return self.conjunct(theorem, goal),
                };
            }
        }
        Ok(None)
    }

    fn conjuncts(&self, formula: Term) -> Vec<Term> {
        let (mut found, mut pending) = (Vec::new(), vec![formula]);
        while let Some(part) = pending.pop() {
            match self.kernel.operands(Connective::And, part) {
                Some((p, q)) => pending.extend([q, p]),
                None => found.push(part),
            }
        }
        found
    }

    pub fn assumed(&mut self, goal: Term) -> Proved<Option<Thm>> {
        let Some(&whole) = self.context.iter().find(|&&it| self.conjuncts(it).contains(&goal)) else {
            return Ok(None);
        };
        let theorem = self.kernel.assume(whole)?;
        self.conjunct(theorem, goal)
    }

    fn conjunct(&mut self, mut theorem: Thm, goal: Term) -> Proved<Option<Thm>> {
        while let Some((p, _)) = self.kernel.operands(Connective::And, self.kernel.conclusion(theorem)) {
            theorem = match self.conjuncts(p).contains(&goal) {
                true => self.kernel.conjunct1(theorem)?,
                false => self.kernel.conjunct2(theorem)?,
            };
        }
        Ok(Some(theorem).filter(|&it| self.kernel.conclusion(it) == goal))
    }

    pub fn show(&mut self, goal: Term, depth: usize) -> Proved<Option<Thm>> {
        if let Some((p, q)) = self.kernel.operands(Connective::And, goal) {
            let Some(left) = self.show(p, depth)? else { return Ok(None) };
            return self.show(q, depth)?.map(|right| self.kernel.conj(left, right)).transpose();
        }
        let assumed = self.assumed(goal)?;
        if assumed.is_some() || depth == DEEPEST {
            return Ok(assumed);
        }
        for assumption in self.assumptions().into_iter().filter(|_| self.rules.reaches_back) {
            if let Some(theorem) = self.instance_of_assumption(assumption, goal, depth)? {
                return Ok(Some(theorem));
            }
        }
        for rule in self.candidates(Purpose::SideCondition, goal) {
            let mut found = OwnedSubstitution::default();
            if rule.module != super::rules::NEVER
                && self.matches(rule.pattern, goal, &mut found)?
                && let Some(theorem) = self.discharged(rule, found, depth + 1)?
                && self.kernel.conclusion(theorem) == goal
            {
                self.last_module = self.last_module.max(rule.module);
                return Ok(Some(theorem));
            }
        }
        Ok(None)
    }
}
