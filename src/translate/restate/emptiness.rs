//! Proves a statement for the case that one of its types is empty, which HOL's own proof does not cover.
//!
//! In HOL that case is absurd. The proof here uses only the mapping's `empty-cases` and logic, so it holds in the target too.

use super::rewrite::{Failure, Rewriter};
use crate::kernel::{Connective, Name, Term, Thm, Type, TypeView, deep};
use crate::logic::derived::Proved;
use crate::translate::inhabitation::unwitnessed;
use crate::translate::mapping::Purpose;

type Attempted = Result<Option<Thm>, Failure>;

impl Rewriter<'_> {
    /// See [`Restated::empty_cases`](super::Restated::empty_cases).
    pub fn empty_cases(&mut self, statement: Term, exempt: &[Name]) -> Result<Vec<(Name, Thm)>, Failure> {
        let Some(excluded_middle) = self.mapping.restating.excluded_middle else { return Ok(Vec::new()) };
        let (names, given, mut cases) =
            (self.kernel.term_type_variables(&[statement]), self.given, Vec::new());
        for name in
            unwitnessed(&mut self.kernel, &names, statement)?.into_iter().filter(|it| !exempt.contains(it))
        {
            let ty = self.kernel.type_var(name);
            let (some, none) = self.values(ty)?;
            let last_module = self.last_module;
            (self.context, self.rewrites) = (vec![none], 0);
            let proof = match self.show(some, 0)? {
                Some(inhabited) => Some(self.absurd(statement, inhabited)?),
                None => self.in_empty_type(statement, &mut self.kernel.free_variables(&[statement]))?,
            };
            // The case must not change what the theorem needs, nor where it stands.
            let is_free = self.given == given
                && self.last_module.max(excluded_middle.module) <= self.module.max(last_module);
            (self.given, self.last_module) = (given, last_module);
            let Some(proof) = proof.filter(|_| is_free) else { continue };
            let witness = self.kernel.fresh_variable(ty);
            let always = self.kernel.quantify(Connective::Forall, witness, statement)?;
            let (assumed, exists) = (self.kernel.assume(always)?, self.kernel.assume(some)?);
            let there = self.kernel.spec(witness, assumed)?;
            let inhabited = self.kernel.choose(witness, exists, there)?;
            let either = self.kernel.as_stated(&excluded_middle)?;
            let either = self.kernel.spec(some, either)?;
            let both = self.kernel.disj_cases(either, inhabited, proof)?;
            cases.push((name, self.kernel.disch(always, both)?));
        }
        self.context.clear();
        Ok(cases)
    }

    /// `∃x : ty. T`, and its negation.
    fn values(&mut self, ty: Type) -> Proved<(Term, Term)> {
        let (variable, truth) = (self.kernel.fresh_variable(ty), self.kernel.formula(Connective::True, &[])?);
        let some = self.kernel.quantify(Connective::Exists, variable, truth)?;
        Ok((some, self.kernel.formula(Connective::Not, &[some])?))
    }

    fn is_empty(&mut self, ty: Type) -> Proved<bool> {
        let none = self.values(ty)?.1;
        Ok(self.context.contains(&none))
    }

    /// The goal, from a proof that an empty type has a value.
    fn absurd(&mut self, goal: Term, inhabited: Thm) -> Proved {
        let some = self.kernel.conclusion(inhabited);
        let none = self.kernel.formula(Connective::Not, &[some])?;
        let none = self.kernel.assume(none)?;
        let falsity = self.kernel.contradiction(none, inhabited)?;
        self.kernel.contr(goal, falsity)
    }

    fn inhabited_by(&mut self, value: Term) -> Proved {
        let (some, truth) = (self.values(self.kernel.type_of(value))?.0, self.kernel.truth()?);
        self.kernel.exists(some, value, truth)
    }

    /// That the domain of a function into an empty type is empty too.
    fn empty_domain(&mut self, function: Term) -> Proved<Option<Thm>> {
        let Some((from, to)) = self.kernel.dest_fun_type(self.kernel.type_of(function)) else {
            return Ok(None);
        };
        if !matches!(self.kernel.type_view(from), TypeView::Var(_))
            || !self.is_empty(to)?
            || self.is_empty(from)?
        {
            return Ok(None);
        }
        let (argument, some) = (self.kernel.fresh_variable(from), self.values(from)?.0);
        let (value, exists) = (self.kernel.app(function, argument)?, self.kernel.assume(some)?);
        let (inhabited, falsity) = (self.inhabited_by(value)?, self.kernel.formula(Connective::False, &[])?);
        let falsity = self.absurd(falsity, inhabited)?;
        let falsity = self.kernel.choose(argument, exists, falsity)?;
        self.kernel.refutation(some, falsity).map(Some)
    }

    /// `⊢ formula ⇔ value`, if the rules lead there.
    fn evaluated(&mut self, formula: Term, value: Connective) -> Attempted {
        let equation = self.equation(formula, Purpose::EmptyCase)?;
        Ok(equation.filter(|&it| self.kernel.is_connective(value, self.kernel.right_side(it))))
    }

    fn in_empty_type(&mut self, goal: Term, variables: &mut Vec<Term>) -> Attempted {
        if let Some(predicate) = self.kernel.operand(Connective::Forall, goal) {
            let (variable, body) = self.open_apart(predicate, variables)?;
            variables.push(variable);
            let proof = if self.is_empty(self.kernel.type_of(variable))? {
                let inhabited = self.inhabited_by(variable)?;
                Some(self.absurd(body, inhabited)?)
            } else if let Some(empty) = self.empty_domain(variable)? {
                self.context.push(self.kernel.conclusion(empty));
                let proof = deep(|| self.in_empty_type(body, variables))?;
                self.context.pop();
                proof.map(|proof| self.kernel.prove_hyp(empty, proof)).transpose()?
            } else {
                deep(|| self.in_empty_type(body, variables))?
            };
            variables.pop();
            return Ok(proof.map(|proof| self.kernel.generalise(variable, proof)).transpose()?);
        }
        if let Some((p, q)) = self.kernel.operands(Connective::And, goal) {
            let Some(left) = deep(|| self.in_empty_type(p, variables))? else { return Ok(None) };
            let right = deep(|| self.in_empty_type(q, variables))?;
            return Ok(right.map(|right| self.kernel.conj(left, right)).transpose()?);
        }
        if let Some((p, q)) = self.kernel.operands(Connective::Implies, goal) {
            let mut proof = deep(|| self.in_empty_type(q, variables))?;
            if proof.is_none()
                && let Some(refuted) = self.evaluated(p, Connective::False)?
            {
                let assumed = self.kernel.assume(p)?;
                let falsity = self.kernel.eq_mp(refuted, assumed)?;
                proof = Some(self.kernel.contr(q, falsity)?);
            }
            return Ok(proof.map(|proof| self.kernel.disch(p, proof)).transpose()?);
        }
        let Some(holds) = self.evaluated(goal, Connective::True)? else { return Ok(None) };
        let (back, truth) = (self.kernel.sym(holds)?, self.kernel.truth()?);
        Ok(Some(self.kernel.eq_mp(back, truth)?))
    }
}
