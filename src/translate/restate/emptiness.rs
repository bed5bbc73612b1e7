//! Proves a statement for the case that one of its types is empty, which HOL's own proof does not cover.
//!
//! In HOL that case is absurd. The proof here uses only the mapping's `empty-cases` and logic, so it holds in the target too.

use super::rewrite::{Failure, Rewriter, Rewritten};
use crate::Error;
use crate::kernel::{Connective, ConstOrigin, Name, Substitution, Term, TermView, Thm, Type, deep};
use crate::logic::derived::{Derived, Proved};
use crate::logic::symbol::Symbol;
use crate::translate::inhabitation::unwitnessed;
use crate::translate::mapping::{Content, Purpose};
use crate::translate::simplify::Readability;

/// How often a goal may be split into the cases that a proposition holds and that it does not.
const MOST_SPLITS: usize = 5;

/// How many terms an attempt may look at. Definitions unfold to trees of exponential size.
const MOST_VISITS: usize = 30_000;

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
            (self.context, self.rewrites, self.visits) = (vec![none], 0, 0);
            let proof = match self.show(some, 0)? {
                Some(inhabited) => Some(self.absurd(statement, inhabited)?),
                // What the definitions unfold to may be more than the rules can get through.
                None => match self.in_empty_type(statement, &mut self.kernel.free_variables(&[statement])) {
                    Err(Failure::Mapping(_)) => None,
                    outcome => outcome?,
                },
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

    /// That the type has no value, if the side conditions show it.
    fn emptiness(&mut self, ty: Type) -> Proved<Option<Thm>> {
        let none = self.values(ty)?.1;
        self.show(none, 0)
    }

    /// The goal, from a proof that an empty type has a value.
    fn absurd(&mut self, goal: Term, inhabited: Thm) -> Proved {
        let some = self.kernel.conclusion(inhabited);
        let none = self.kernel.formula(Connective::Not, &[some])?;
        let none = self.kernel.assume(none)?;
        let falsity = self.kernel.contradiction(none, inhabited)?;
        self.kernel.contr(goal, falsity)
    }

    /// It assumes `variable = variable`. A step that named the variable without stating it would need some value for it.
    fn inhabited_by(&mut self, value: Term, variable: Term) -> Proved {
        let (some, truth) = (self.values(self.kernel.type_of(value))?.0, self.kernel.truth()?);
        let same = self.kernel.refl(variable)?;
        let same = self.kernel.conclusion(same);
        let (weaker, assumed) = (self.kernel.disch(same, truth)?, self.kernel.assume(same)?);
        let truth = self.kernel.mp(weaker, assumed)?;
        self.kernel.exists(some, value, truth)
    }

    /// That the domain of a function into an empty type is empty too.
    fn empty_domain(&mut self, function: Term) -> Proved<Option<Thm>> {
        let Some((from, to)) = self.kernel.dest_fun_type(self.kernel.type_of(function)) else {
            return Ok(None);
        };
        let (Some(none), None) = (self.emptiness(to)?, self.emptiness(from)?) else { return Ok(None) };
        let (argument, some) = (self.kernel.fresh_variable(from), self.values(from)?.0);
        let (value, exists) = (self.kernel.app(function, argument)?, self.kernel.assume(some)?);
        let (inhabited, falsity) =
            (self.inhabited_by(value, function)?, self.kernel.formula(Connective::False, &[])?);
        let falsity = self.absurd(falsity, inhabited)?;
        let falsity = self.kernel.prove_hyp(none, falsity)?;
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
            let proof = if let Some(none) = self.emptiness(self.kernel.type_of(variable))? {
                let inhabited = self.inhabited_by(variable, variable)?;
                let proof = self.absurd(body, inhabited)?;
                Some(self.kernel.prove_hyp(none, proof)?)
            } else if let Some(empty) = self.empty_domain(variable)? {
                self.context.push(self.kernel.conclusion(empty));
                // The domain may be a type with a value.
                let domain = self.kernel.operand(Connective::Not, self.kernel.conclusion(empty));
                let proof = match domain.map(|some| self.show(some, 0)).transpose()?.flatten() {
                    Some(inhabited) => Some(self.absurd(body, inhabited)?),
                    None => deep(|| self.in_empty_type(body, variables))?,
                };
                self.context.pop();
                proof.map(|proof| self.kernel.prove_hyp(empty, proof)).transpose()?
            } else {
                deep(|| self.in_empty_type(body, variables))?
            };
            variables.pop();
            let Some(mut proof) = proof else { return Ok(None) };
            let same = self.kernel.refl(variable)?;
            if self.kernel.hypotheses(proof).contains(&self.kernel.conclusion(same)) {
                proof = self.kernel.prove_hyp(same, proof)?;
            }
            return Ok(Some(self.kernel.generalise(variable, proof)?));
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
            if let Some(proof) = proof {
                return Ok(Some(self.kernel.disch(p, proof)?));
            }
        }
        self.by_cases(goal, MOST_SPLITS)
    }

    /// Evaluates the goal, and then splits on what is left of it.
    fn by_cases(&mut self, goal: Term, splits: usize) -> Attempted {
        let equation = self.equation(goal, Purpose::EmptyCase)?;
        let rest = equation.map_or(goal, |it| self.kernel.right_side(it));
        let mut proof = self.kernel.truth()?;
        if rest != self.kernel.conclusion(proof) {
            let (Some(atom), Some(excluded_middle), 1..) =
                (self.atom(rest), self.mapping.restating.excluded_middle, splits)
            else {
                return Ok(None);
            };
            let mut cases = Vec::new();
            for assumption in [atom, self.kernel.formula(Connective::Not, &[atom])?] {
                self.context.push(assumption);
                let case = self.by_cases(rest, splits - 1);
                self.context.pop();
                let Some(case) = case? else { return Ok(None) };
                cases.push(case);
            }
            let either = self.kernel.as_stated(&excluded_middle)?;
            let either = self.kernel.spec(atom, either)?;
            proof = self.kernel.disj_cases(either, cases[0], cases[1])?;
        }
        Ok(Some(equation.map_or(Ok(proof), |it| self.kernel.transport_back(it, proof))?))
    }

    /// A closed proposition inside the formula that has none inside itself.
    fn atom(&self, formula: Term) -> Option<Term> {
        let kernel = &self.kernel;
        let is_open = |&part: &Term| {
            kernel.type_of(part) == Type::BOOL
                && kernel.loose_bound(part) == 0
                && ![Connective::True, Connective::False].into_iter().any(|it| kernel.is_connective(it, part))
        };
        kernel.subterms(&[formula], |_| true).filter(is_open).min_by_key(|&part| kernel.tree_size(part))
    }

    /// The truth value of what is assumed here, or the definition of a constant that is used at an empty type.
    pub fn by_context_or_definition(&mut self, term: Term) -> Rewritten {
        self.visits += 1;
        if self.visits > MOST_VISITS {
            return Err(Error::invalid("the empty case is too large").into());
        }
        if self.kernel.type_of(term) == Type::BOOL
            && self.kernel.operand(Connective::Not, term).is_none()
            && self.atom(term).is_some()
        {
            for literal in [term, self.kernel.formula(Connective::Not, &[term])?] {
                if let Some(assumed) = self.assumed(literal)? {
                    return Ok(Some(self.kernel.truth_value(term, assumed)?));
                }
            }
        }
        let TermView::Const(constant, ty) = self.kernel.view(term) else { return Ok(None) };
        let (info, symbol) = (self.kernel.constant(constant), Symbol::Constant(constant));
        let ConstOrigin::Defined(body) = info.origin else { return Ok(None) };
        let is_recursive = self.mapping.blocks.refused.contains_key(&symbol)
            || self
                .mapping
                .blocks
                .of(symbol)
                .is_some_and(|it| !matches!(&it.content, Content::Functions(it) if !it.is_specified));
        if symbol.is_logical(&self.kernel)
            || self.mapping.rendering(symbol).is_some()
            || is_recursive
            || !self.rules.with_head(Purpose::EmptyCase, Some(constant)).is_empty()
            || Readability::default().rests_on_hidden(&self.kernel, self.mapping, body)
        {
            return Ok(None);
        }
        let mut types = Vec::new();
        self.kernel.match_type(info.ty, ty, &mut types);
        for name in self.kernel.type_variables([ty]) {
            let variable = self.kernel.type_var(name);
            if self.is_empty(variable)? {
                let definition = self.kernel.definition(constant)?;
                return Ok(Some(self.kernel.subst(Substitution { types: &types, terms: &[] }, definition)?));
            }
        }
        Ok(None)
    }
}
