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
        for assumption in Vec::from_iter(self.context.iter().flat_map(|&it| self.conjuncts(it))) {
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

    fn assumed(&mut self, goal: Term) -> Proved<Option<Thm>> {
        let Some(&whole) = self.context.iter().find(|&&it| self.conjuncts(it).contains(&goal)) else {
            return Ok(None);
        };
        let mut theorem = self.kernel.assume(whole)?;
        while let Some((p, _)) = self.kernel.operands(Connective::And, self.kernel.conclusion(theorem)) {
            theorem = match self.conjuncts(p).contains(&goal) {
                true => self.kernel.conjunct1(theorem)?,
                false => self.kernel.conjunct2(theorem)?,
            };
        }
        Ok(Some(theorem))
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
