//! Rewrites one statement until no rule applies, from the outside in.

use rustc_hash::FxHashMap;

use super::rules::{Rule, RuleSet};
use crate::Error;
use crate::kernel::{
    Connective, Conversion, Name, RuleError, Rules, Term, TermView, Thm, Type, TypeView, deep,
};
use crate::logic::derived::{OwnedSubstitution, Proved};
use crate::logic::numerals::numeral;
use crate::logic::symbol::Symbol;
use crate::logic::theory::{Spellings, Theory};
use crate::translate::mapping::{Mapping, Purpose};

/// Rules that undo one another, or that grow a term, never end.
const MOST_REWRITES: usize = 5_000;
const LARGEST_RESULT: usize = 10 * super::LARGEST_STATEMENT;

pub(super) enum Failure {
    Rule(RuleError),
    Mapping(Error),
}

impl From<RuleError> for Failure {
    fn from(error: RuleError) -> Self {
        Failure::Rule(error)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure::Mapping(error)
    }
}

/// `⊢ term = result`, or `None` where the term stays.
type Rewritten = Result<Option<Thm>, Failure>;

pub(super) struct Rewriter<'a> {
    pub kernel: Rules<'a>,
    pub spellings: &'a mut Spellings,
    pub mapping: &'a Mapping,
    pub rules: &'a RuleSet,
    /// Only rules that hold in this module apply.
    pub module: usize,
    /// The latest module of a rule that was applied.
    pub last_module: usize,
    /// What may be assumed where the rewriter stands.
    pub context: Vec<Term>,
    /// The input's name for the variable of each function, in normal form.
    pub binders: FxHashMap<Term, Name>,
    rewrites: usize,
}

impl<'a> Rewriter<'a> {
    pub fn new(theory: &'a mut Theory, mapping: &'a Mapping, rules: &'a RuleSet, module: usize) -> Self {
        Rewriter {
            kernel: theory.kernel.rules(Conversion::BetaEta),
            spellings: &mut theory.spellings,
            mapping,
            rules,
            module,
            last_module: 0,
            context: Vec::new(),
            binders: FxHashMap::default(),
            rewrites: 0,
        }
    }

    pub fn join(&mut self, first: Option<Thm>, second: Option<Thm>) -> Proved<Option<Thm>> {
        match first.zip(second) {
            Some((first, second)) => self.kernel.trans(first, second).map(Some),
            None => Ok(first.or(second)),
        }
    }

    pub fn mentions_type(&self, term: Term, wanted: Type) -> bool {
        let mut pending =
            Vec::from_iter(self.kernel.subterms(&[term], |_| true).map(|it| self.kernel.type_of(it)));
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some(ty) = pending.pop() {
            if let (true, TypeView::App(_, arguments)) = (seen.insert(ty), self.kernel.type_view(ty)) {
                pending.extend(arguments);
            }
        }
        seen.contains(&wanted)
    }

    /// The term is closed and in normal form.
    pub fn equation(&mut self, term: Term, purpose: Purpose) -> Rewritten {
        if self.is_literal(term) {
            return Ok(None);
        }
        let equation = deep(|| -> Rewritten {
            let (mut done, mut current, mut has_new_parts) = (None, term, true);
            loop {
                let step = match self.at_top(current, purpose)? {
                    Some(step) => {
                        has_new_parts = true;
                        Some(step)
                    }
                    None if std::mem::take(&mut has_new_parts) => self.in_parts(current, purpose)?,
                    None => None,
                };
                let Some(step) = step else { return Ok(done) };
                (done, current) = (self.join(done, Some(step))?, self.kernel.right_side(step));
                if self.is_literal(current) {
                    return Ok(done);
                }
            }
        })?;
        if let Some((equation, &name)) = equation.zip(self.binders.get(&term)) {
            self.binders.insert(self.kernel.right_side(equation), name);
        }
        Ok(equation)
    }

    /// A numeral under an injection is the target's literal already.
    fn is_literal(&self, term: Term) -> bool {
        let TermView::App(function, argument) = self.kernel.view(term) else { return false };
        let TermView::Const(constant, _) = self.kernel.view(function) else { return false };
        self.mapping.wording(Symbol::Constant(constant)).is_some_and(|it| it.literals)
            && numeral(&self.kernel, argument).is_some()
    }

    fn at_top(&mut self, term: Term, purpose: Purpose) -> Rewritten {
        for rule in self.rules.candidates(purpose, self.kernel.head_constant(term), self.module) {
            let mut found = OwnedSubstitution::default();
            if self.matches(rule.pattern, term, &mut found)?
                && let Some(equation) = self.discharged(rule, found, 0)?
                && self
                    .kernel
                    .dest_eq(self.kernel.conclusion(equation))
                    .is_some_and(|it| it.0 == term && it.1 != term)
            {
                self.count(rule, self.kernel.right_side(equation))?;
                if purpose == Purpose::Transfer {
                    self.carry_binders(term, self.kernel.right_side(equation))?;
                }
                return Ok(Some(equation));
            }
        }
        Ok(None)
    }

    fn count(&mut self, rule: &Rule, result: Term) -> Result<(), Failure> {
        (self.rewrites, self.last_module) = (self.rewrites + 1, self.last_module.max(rule.module));
        if self.rewrites <= MOST_REWRITES && self.kernel.tree_size(result) <= LARGEST_RESULT {
            return Ok(());
        }
        let error = Error::invalid("the restatements never end").at(&rule.origin);
        Err(error
            .with("help", "this one applies again and again; its right side must be simpler than its left")
            .into())
    }

    fn in_parts(&mut self, term: Term, purpose: Purpose) -> Rewritten {
        for connective in [Connective::Implies, Connective::And] {
            if let Some(operands) = self.kernel.operands(connective, term) {
                return self.in_operands(connective, operands, purpose);
            }
        }
        match self.kernel.view(term) {
            TermView::App(function, argument) => {
                let parts = [
                    (function, self.equation(function, purpose)?),
                    (argument, self.argument(argument, purpose)?),
                ];
                Ok(self.congruence(parts)?)
            }
            TermView::Lam(..) => self.in_body(term, purpose),
            _ => Ok(None),
        }
    }

    /// As [`Self::equation`], where η may have taken the last arguments from what a rule matches.
    fn argument(&mut self, term: Term, purpose: Purpose) -> Rewritten {
        let count = |term: Term| self.kernel.spine(term).1.len();
        let mut rules = self.rules.candidates(purpose, self.kernel.head_constant(term), self.module);
        match rules.any(|rule| count(rule.pattern) > count(term)) && self.is_function(term) {
            true => self.in_body(term, purpose),
            false => self.equation(term, purpose),
        }
    }

    fn is_function(&self, term: Term) -> bool {
        self.kernel.dest_fun_type(self.kernel.type_of(term)).is_some()
    }

    fn in_body(&mut self, function: Term, purpose: Purpose) -> Rewritten {
        let (variable, body) = self.open(function)?;
        let visible = self.context.iter().copied().filter(|&it| !self.kernel.is_free_in(variable, it));
        let visible = Vec::from_iter(visible);
        let outer = std::mem::replace(&mut self.context, visible);
        let equation = self.argument(body, purpose)?;
        self.context = outer;
        let Some(equation) = equation else { return Ok(None) };
        let equation = self.kernel.abs_thm(variable, equation)?;
        if let Some(&name) = self.binders.get(&function) {
            self.binders.insert(self.kernel.right_side(equation), name);
        }
        Ok(Some(equation))
    }

    /// `f x = g y`, from a function and an argument with what became of each.
    fn congruence(&mut self, parts: [(Term, Option<Thm>); 2]) -> Proved<Option<Thm>> {
        if parts.iter().all(|part| part.1.is_none()) {
            return Ok(None);
        }
        let [functions, arguments] =
            parts.map(|(term, equation)| equation.map_or_else(|| self.kernel.refl(term), Ok));
        self.kernel.app_thm(functions?, arguments?).map(Some)
    }

    /// The right operand is rewritten under the assumption of the left.
    fn in_operands(&mut self, connective: Connective, (p, q): (Term, Term), purpose: Purpose) -> Rewritten {
        self.context.push(p);
        let mut right = self.equation(q, purpose)?;
        self.context.pop();
        let (mut first, mut q) = (None, q);
        if let Some(equation) = right.take_if(|&mut it| self.kernel.hypotheses(it).contains(&p)) {
            (first, q) =
                (Some(self.under_assumption(connective, p, equation)?), self.kernel.right_side(equation));
        }
        let whole = self.kernel.formula(connective, &[p, q])?;
        let TermView::App(start, _) = self.kernel.view(whole) else { unreachable!("it has two operands") };
        let (operator, left) = (self.kernel.spine(start).0, self.equation(p, purpose)?);
        let left = self.congruence([(operator, None), (p, left)])?;
        let second = self.congruence([(start, left), (q, right)])?;
        Ok(self.join(first, second)?)
    }

    /// From `p ⊢ q ⇔ r`, `⊢ p ⇒ q ⇔ p ⇒ r`, or the same for `∧`.
    fn under_assumption(&mut self, connective: Connective, p: Term, equation: Thm) -> Proved {
        let kernel = &mut self.kernel;
        let [backward, forward] = [kernel.sym(equation)?, equation].map(|equation| -> Proved {
            let (from, _) = kernel.dest_eq(kernel.conclusion(equation)).expect("it is an equation");
            let (whole, left) = (kernel.formula(connective, &[p, from])?, kernel.assume(p)?);
            let whole = kernel.assume(whole)?;
            let from = if connective == Connective::And {
                kernel.conjunct2(whole)?
            } else {
                kernel.mp(whole, left)?
            };
            let to = kernel.eq_mp(equation, from)?;
            if connective == Connective::Implies {
                return kernel.disch(p, to);
            }
            let (both, left) = (kernel.conj(left, to)?, kernel.conjunct1(whole)?);
            kernel.prove_hyp(left, both)
        });
        kernel.deduct_antisym(backward?, forward?)
    }
}
