//! Closes a branch that logic alone does not: by instances that a search finds, by congruence, or by arithmetic.

use rustc_hash::FxHashSet;

use super::{Fact, Method, Tableau};
use crate::kernel::{Thm, deep};
use crate::solve::builder::{Failure, Outcome, Supposed};
use crate::solve::shorten::guide::Guide;
use crate::solve::shorten::linear::{Model, Verdict};
use crate::solve::shorten::shapes::{Shape, Signed};
use crate::solve::shorten::{GIVEN_UP, connections};
use crate::solve::smt::{equation, refute_by_congruence};

impl Tableau<'_, '_> {
    /// Adds the guide's instances whose witnesses have been named. As a last resort, the first of the others, whose
    /// witnesses are then mere variables on this branch. Tells whether there were any.
    pub(super) fn instantiate(&mut self, is_last_resort: bool) -> Outcome<bool> {
        let Some(guide) = &self.guide else { return Ok(false) };
        let mut due = Vec::new();
        for fact in &self.facts {
            for it in guide
                .instances
                .get(&fact.formula)
                .into_iter()
                .flatten()
                .filter(|it| !self.known.contains_key(&it.body))
            {
                let is_ready = it.witnesses.iter().all(|witness| self.witnesses.contains(witness));
                due.extend((is_ready || is_last_resort).then_some((it.rank, *fact, it.term, it.body.0)));
            }
        }
        due.sort_by_key(|it| it.0);
        due.truncate(if is_last_resort { 1 } else { usize::MAX });
        let length = self.facts.len();
        for (_, Fact { formula: (formula, holds), proof, .. }, term, body) in due {
            if holds {
                let instance = self.builder.spec(term, proof)?;
                self.add(instance, false);
            } else {
                self.deny(body, proof, false, |builder, it| builder.exists(formula, term, it))?;
            }
        }
        Ok(self.facts.len() > length)
    }

    /// Takes the goal apart, and then has the search say which instances to use.
    pub(super) fn by_search(&mut self, first_case: Option<Fact>) -> Outcome<Thm> {
        if let Some(fact) = first_case.filter(|it| it.is_goal) {
            return self.split(fact, true);
        }
        let mut roots = Vec::new();
        for place in (0..self.facts.len()).rev() {
            let formula = self.facts[place].formula;
            let is_open = match self.shape(formula)? {
                Shape::Cases(cases) => {
                    self.value(cases[0])? != Some(true) && self.value(cases[1])? != Some(true)
                }
                shape => matches!(shape, Shape::Literal | Shape::Every(_)),
            };
            if is_open {
                roots.push(self.matrix.root(self.builder, &mut self.shapes, &mut self.variables, formula)?);
            }
        }
        let Method::Connections { steps, clues } = &mut self.method else { return Err(GIVEN_UP) };
        let solution = connections::search(&self.matrix, &roots, clues, steps).ok_or(GIVEN_UP)?;
        self.guide = Some(Guide::new(self.builder, &mut self.variables, &self.matrix, &solution)?);
        let falsity = self.nested(Self::refute);
        self.guide = None;
        falsity
    }

    pub(super) fn by_congruence(&mut self) -> Outcome<Option<Thm>> {
        let is_used =
            |fact: &&Fact| self.guide.as_ref().is_some_and(|guide| guide.literals.contains(&fact.formula));
        let facts = Vec::from_iter(self.facts.iter().filter(is_used).copied());
        if !facts.iter().any(|it| it.formula.1 && equation(self.builder, it.formula.0).is_some()) {
            return Ok(None);
        }
        let supposed =
            Supposed(facts.iter().map(|it| (self.builder.conclusion(it.proof), it.proof)).collect());
        match refute_by_congruence(
            self.builder,
            &Vec::from_iter(facts.iter().map(|it| it.formula)),
            &supposed,
        ) {
            Err(Failure::Undecided(_)) => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// Splits only on cases that a model of the branch's comparisons fails.
    pub(super) fn by_arithmetic(&mut self, open: &[(Fact, [Signed; 2])]) -> Outcome<Thm> {
        let mut literals = Vec::new();
        for place in 0..self.facts.len() {
            let Fact { formula, proof, .. } = self.facts[place];
            literals.extend(matches!(self.shape(formula)?, Shape::Literal).then_some((formula, proof)));
        }
        let Method::Arithmetic(arithmetic) = &mut self.method else { return Err(GIVEN_UP) };
        self.shapes.patience = self.shapes.patience.saturating_sub(4 * literals.len());
        let model = match arithmetic.decide(self.builder, &mut self.skeletons, &literals)? {
            Verdict::Refuted(falsity) => return Ok(falsity),
            Verdict::Model(model) => model,
        };
        let mut unknown = None;
        for &(fact, cases) in open {
            let mut seen = FxHashSet::default();
            match [self.value_in(&model, cases[0], &mut seen)?, self.value_in(&model, cases[1], &mut seen)?] {
                [Some(false), Some(false)] => return self.split(fact, true),
                _ if fact.is_goal => return self.split(fact, true),
                [Some(true), _] | [_, Some(true)] => {}
                _ => unknown = unknown.or(Some(fact)),
            }
        }
        self.split(unknown.ok_or(Failure::Undecided("the comparisons have a model"))?, true)
    }

    fn value_in(
        &mut self,
        model: &Model,
        formula: Signed,
        seen: &mut FxHashSet<Signed>,
    ) -> Outcome<Option<bool>> {
        if let Some(value) = self.value(formula)? {
            return Ok(Some(value));
        } else if !seen.insert(formula) {
            return Ok(None);
        }
        let (parts, decisive) = match (self.shape(formula)?, &mut self.method) {
            (Shape::Literal, Method::Arithmetic(arithmetic)) => {
                return arithmetic.value(self.builder, &mut self.skeletons, model, formula);
            }
            (Shape::Unfolded(_, other), _) => return deep(|| self.value_in(model, other, seen)),
            (Shape::Parts(parts), _) => (parts, false),
            (Shape::Cases(cases), _) => (cases.into(), true),
            _ => return Ok(None),
        };
        super::joint_value(&parts, decisive, |part| self.value_in(model, part, seen))
    }
}
