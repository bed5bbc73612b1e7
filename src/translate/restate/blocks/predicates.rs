//! Finds the inductive predicates by their definitions, and derives each definition from the target's rules and induction.
//!
//! HOL defines `c` as `λ parameters xs. ∀Ps. closed ⇒ P xs`. There `closed` has a conjunct `∀as. cases ⇒ P as` for each
//! predicate, and each case is `∃vs. a = t ∧ … ∧ premise`.

use super::{Attempt, Finder, Stop};
use crate::kernel::{Connective, Const, ConstOrigin, Substitution, Term, TermView, Thm, deep};
use crate::logic::symbol::Symbol;
use crate::logic::theory::Spelling;
use crate::translate::mapping::{Content, Introduction, Method, Predicates, Purpose};

pub(super) struct Definition {
    pub parameters: Vec<Term>,
    pub predicates: Vec<Term>,
    pub closed: Term,
    /// Which of the predicates it is about.
    member: usize,
}

impl Finder<'_> {
    /// Declares the predicates that start with this constant, if it is an inductive one.
    pub(super) fn inductive_predicates(&mut self, constant: Const) -> Attempt<bool> {
        let Some(definition) = self.least_predicate(constant)? else { return Ok(false) };
        let mut members = vec![None; definition.predicates.len()];
        for other in self.theory.kernel.constants().skip(constant.index()).take(members.len()) {
            if let Some(its) = self
                .least_predicate(other)?
                .filter(|it| it.closed == definition.closed && it.parameters == definition.parameters)
            {
                members[its.member] = Some(other);
            }
        }
        let Some(members) = members.into_iter().collect::<Option<Vec<_>>>() else { return Ok(false) };
        let symbols = Vec::from_iter(members.iter().copied().map(Symbol::Constant));
        self.attempt(&symbols, 3, |this| this.declare_predicates(&definition, members))
    }

    fn least_predicate(&mut self, constant: Const) -> Attempt<Option<Definition>> {
        let ConstOrigin::Defined(body) = self.kernel().constant(constant).origin else { return Ok(None) };
        let (mut body, mut variables, mut predicates) =
            (self.kernel().normalise(body), Vec::new(), Vec::new());
        while let TermView::Lam(..) = self.kernel().view(body) {
            let (variable, rest) = self.kernel().open_lambda(body, None)?;
            variables.push(variable);
            body = rest;
        }
        // The same variables serve for all the members, so that their definitions can be compared.
        while let Some(predicate) = self.kernel().operand(Connective::Forall, body) {
            let kernel = self.kernel();
            let (ty, _) = kernel.dest_fun_type(kernel.type_of(predicate)).expect("it is a predicate");
            predicates.push(kernel.variable(&format!("P%{}", predicates.len()), ty));
            body = kernel.apply(predicate, predicates[predicates.len() - 1])?;
        }
        let kernel = &self.theory.kernel;
        let Some((closed, claim)) = kernel.operands(Connective::Implies, body) else { return Ok(None) };
        let (head, indices) = kernel.spine(claim);
        let (Some(member), Some(parameters)) =
            (predicates.iter().position(|&it| it == head), variables.strip_suffix(&indices[..]))
        else {
            return Ok(None);
        };
        if indices.iter().any(|&it| kernel.is_free_in(it, closed))
            || kernel.free_variables(&variables) != variables
        {
            return Ok(None);
        }
        let definition = Definition { parameters: parameters.to_vec(), predicates, closed, member };
        Ok(self.is_closure(&definition)?.then_some(definition))
    }

    fn declare_predicates(&mut self, definition: &Definition, members: Vec<Const>) -> Attempt<()> {
        let Definition { parameters, predicates, closed, .. } = definition;
        let mut values = Vec::new();
        for (&member, &predicate) in members.iter().zip(predicates) {
            let head = self.generic(member)?;
            values.push((
                predicate,
                parameters.iter().try_fold(head, |function, &it| self.theory.kernel.app(function, it))?,
            ));
        }
        let as_declared = Substitution { types: &[], terms: &values };
        let as_clauses = self.as_clauses(definition, &values)?;
        let (restated, mut rules) = match self.introductions(as_clauses, predicates, Purpose::Idiom) {
            Err(Stop::Refused(_)) => self.introductions(as_clauses, predicates, Purpose::Reshape)?,
            outcome => outcome?,
        };

        let of_variables = rules.clone();
        rules.iter_mut().try_for_each(|it| {
            self.theory.kernel.substitute(as_declared, it.statement).map(|own| it.statement = own)
        })?;
        let terms = Vec::from_iter(rules.iter().map(|it| it.statement).chain(values.iter().map(|it| it.1)));
        let symbols = Vec::from_iter(members.iter().copied().map(Symbol::Constant));
        let indices = predicates
            .iter()
            .map(|&it| super::patterns::fields(&self.theory.kernel, self.theory.kernel.type_of(it)).0.len())
            .collect();
        let content = Predicates { parameters: parameters.clone(), members, indices, rules: rules.clone() };
        let block = self.add_block(symbols, terms, Content::Predicates(content))?;

        let mut introduced = Vec::new();
        for (position, rule) in rules.iter().enumerate() {
            introduced.push(self.fact(
                parameters,
                (rule.statement, rule.spelling),
                Method::Introduction(block, position),
            )?);
        }
        let back = self.rules().sym(restated)?;
        let back = self.rules().subst(as_declared, back)?;
        let (declared, _) =
            self.theory.kernel.dest_eq(self.theory.kernel.conclusion(back)).expect("it is an equation");
        let all = self.conjoined(declared, &introduced)?;
        let are_closed = self.rules().eq_mp(back, all)?;
        let assumed = self.rules().assume(*closed)?;
        let assumed = self.rules().eq_mp(restated, assumed)?;
        let given = self.conjuncts(assumed)?;

        let mut definitions = Vec::new();
        for (member, &(predicate, value)) in values.iter().enumerate() {
            let indices = Vec::from_iter(
                super::patterns::fields(&self.theory.kernel, self.theory.kernel.type_of(predicate))
                    .0
                    .into_iter()
                    .map(|ty| self.theory.kernel.fresh_variable(ty)),
            );
            let [holds, claim] = [value, predicate].map(|head| {
                indices.iter().try_fold(head, |function, &it| self.theory.kernel.app(function, it))
            });
            let (holds, claim) = (holds?, claim?);
            let mut statement = self.kernel().formula(Connective::Implies, &[holds, claim])?;
            statement = self.quantified(&indices, (statement, Spelling::NONE))?.0;
            for rule in of_variables.iter().rev() {
                statement = self.kernel().formula(Connective::Implies, &[rule.statement, statement])?;
            }
            let variables = [&parameters[..], predicates].concat();
            let mut least =
                self.fact(&variables, (statement, Spelling::NONE), Method::RuleInduction(block, member))?;
            for rule in &of_variables {
                let premise = self.conjoined(rule.statement, &given)?;
                least = self.rules().mp(least, premise)?;
            }
            let mut kernel = self.rules();
            least = indices.iter().try_fold(least, |it, &index| kernel.spec(index, it))?;
            let assumed = kernel.assume(holds)?;
            let forward = kernel.mp(least, assumed)?;
            let forward = kernel.disch(*closed, forward)?;
            let forward = predicates
                .iter()
                .rev()
                .try_fold(forward, |it, &predicate| kernel.generalise(predicate, it))?;
            let body = kernel.conclusion(forward);
            let backward =
                values.iter().try_fold(kernel.assume(body)?, |it, pair| kernel.spec(pair.1, it))?;
            let backward = kernel.mp(backward, are_closed)?;
            definitions.push(kernel.deduct_antisym(backward, forward)?);
        }
        self.stand_in(block, &definitions);
        Ok(())
    }

    /// `⊢ closed ⇔ rules` in the target's words, and those rules, which speak of the `predicates`.
    fn introductions(
        &mut self,
        as_clauses: Thm,
        predicates: &[Term],
        last: Purpose,
    ) -> Attempt<(Thm, Vec<Introduction>)> {
        let clauses = self.kernel().right_side(as_clauses);
        let again = &[Purpose::Restate, Purpose::Reshape][..if last == Purpose::Reshape { 2 } else { 0 }];
        let (step, spelt) =
            self.rewritten(clauses, &[&[Purpose::Restate, Purpose::Carry, last], again, again].concat())?;
        let (mut rules, mut pending) = (Vec::new(), vec![spelt]);
        while let Some((statement, spelling)) = pending.pop() {
            if let Some((p, q)) = self.kernel().operands(Connective::And, statement) {
                let (start, right) = self.theory.spellings.dest_app(spelling);
                pending.extend([(q, right), (p, self.theory.spellings.dest_app(start).1)]);
                continue;
            }
            let (member, steps) = self.positive(statement, predicates)?;
            let mut fields = Vec::new();
            for step in steps {
                let is_plain = !self.mentions_any(step, predicates);
                let inner = (!is_plain).then(|| self.positive(step, predicates)).transpose()?;
                if inner.iter().flat_map(|it| &it.1).any(|&it| self.mentions_any(it, predicates)) {
                    return Err(NOT_POSITIVE.into());
                }
                fields.push(inner.map(|(member, steps)| (member, steps.len())));
            }
            rules.push(Introduction { member, statement, spelling, fields });
        }
        rules.sort_by_key(|it| it.member);
        Ok((self.rules().trans(as_clauses, step)?, rules))
    }

    fn mentions_any(&self, term: Term, predicates: &[Term]) -> bool {
        predicates.iter().any(|&it| self.theory.kernel.is_free_in(it, term))
    }

    /// The predicate that the formula ends in, and its variables and premises.
    fn positive(&mut self, mut formula: Term, predicates: &[Term]) -> Attempt<(usize, Vec<Term>)> {
        let mut steps = Vec::new();
        while let Some((step, rest)) = self
            .kernel()
            .open_forall(formula)?
            .or_else(|| self.theory.kernel.operands(Connective::Implies, formula))
        {
            steps.push(step);
            formula = rest;
        }
        let (head, arguments) = self.kernel().spine(formula);
        let member = predicates
            .iter()
            .position(|&it| it == head)
            .filter(|_| !arguments.iter().any(|&it| self.mentions_any(it, predicates)));
        Ok((member.ok_or(NOT_POSITIVE)?, steps))
    }

    pub(super) fn conjuncts(&mut self, theorem: Thm) -> Attempt<Vec<Thm>> {
        let (mut found, mut pending, mut kernel) = (Vec::new(), vec![theorem], self.rules());
        while let Some(part) = pending.pop() {
            match kernel.operands(Connective::And, kernel.conclusion(part)) {
                Some(_) => pending.extend([kernel.conjunct2(part)?, kernel.conjunct1(part)?]),
                None => found.push(part),
            }
        }
        Ok(found)
    }

    /// Proves a conjunction of the theorems' conclusions.
    pub(super) fn conjoined(&mut self, goal: Term, theorems: &[Thm]) -> Attempt<Thm> {
        let goal = self.kernel().normalise(goal);
        let kernel = &mut self.theory.kernel;
        if let Some(&known) = theorems.iter().find(|&&it| kernel.normalise(kernel.conclusion(it)) == goal) {
            return Ok(known);
        }
        let (p, q) = kernel.operands(Connective::And, goal).ok_or("its rules have an unusual shape")?;
        let (left, right) = (self.conjoined(p, theorems)?, deep(|| self.conjoined(q, theorems))?);
        Ok(self.rules().conj(left, right)?)
    }
}

const NOT_POSITIVE: &str = "a premise has it inside a construction that the target's rules cannot have";
