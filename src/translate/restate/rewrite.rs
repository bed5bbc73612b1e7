//! Rewrites one statement until no rule applies, from the outside in.

use rustc_hash::FxHashMap;

use super::rules::{NEVER, Rule, RuleSet};
use crate::Error;
use crate::kernel::{Connective, Conversion, Name, RuleError, Rules, Term, TermView, Thm, Type, deep};
use crate::logic::derived::{OwnedSubstitution, Proved};
use crate::logic::numerals::numeral;
use crate::logic::symbol::Symbol;
use crate::logic::theory::{Spellings, Theory};
use crate::translate::constraints::{Constraints, Open};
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
pub(super) type Rewritten = Result<Option<Thm>, Failure>;

pub(super) struct Rewriter<'a> {
    pub kernel: Rules<'a>,
    pub spellings: &'a mut Spellings,
    pub mapping: &'a Mapping,
    pub rules: &'a RuleSet,
    pub constraints: &'a mut Constraints,
    /// What the statement may count on.
    pub given: Open,
    /// Only rules that hold in this module apply.
    pub module: usize,
    /// And those that reach back from no later module than this.
    pub horizon: usize,
    /// The latest module of a rule that was applied.
    pub last_module: usize,
    /// What may be assumed where the rewriter stands.
    pub context: Vec<Term>,
    /// The input's name for the variable of each function, in normal form.
    pub binders: FxHashMap<Term, Name>,
    pub rewrites: usize,
    /// How many terms the present attempt at an empty case has looked at.
    pub visits: usize,
    /// The types whose transfers are not being made.
    pub staying: Vec<Type>,
    /// Whether it words a declaration of its module, which the theorems there may rest on.
    pub declares: bool,
}

impl<'a> Rewriter<'a> {
    pub fn new(
        theory: &'a mut Theory,
        mapping: &'a Mapping,
        (rules, constraints): (&'a RuleSet, &'a mut Constraints),
        module: usize,
    ) -> Self {
        Rewriter {
            kernel: theory.kernel.rules(Conversion::BetaEta),
            spellings: &mut theory.spellings,
            mapping,
            rules,
            module,
            horizon: NEVER - 1,
            last_module: 0,
            constraints,
            given: Open::NONE,
            context: Vec::new(),
            binders: FxHashMap::default(),
            rewrites: 0,
            visits: 0,
            staying: Vec::new(),
            declares: false,
        }
    }

    pub fn join(&mut self, first: Option<Thm>, second: Option<Thm>) -> Proved<Option<Thm>> {
        match first.zip(second) {
            Some((first, second)) => self.kernel.trans(first, second).map(Some),
            None => Ok(first.or(second)),
        }
    }

    /// Lets the statement count on what the term needs.
    pub fn admit(&mut self, term: Term) {
        let open = self.constraints.of_terms(&mut self.kernel, self.mapping, &[term]);
        self.given = self.constraints.union(self.given, open);
    }

    /// The theorem, whose conclusion is in normal form, after one more round of rewriting.
    pub fn rewritten(&mut self, theorem: Thm, purpose: Purpose) -> Result<Thm, Failure> {
        self.rewrites = 0;
        let equation = match purpose {
            _ if !self.rules.has(purpose) => None,
            Purpose::Idiom => self.past_variables(self.kernel.conclusion(theorem), purpose)?,
            _ => self.settled(self.kernel.conclusion(theorem), purpose)?,
        };
        Ok(equation.map_or(Ok(theorem), |equation| self.kernel.eq_mp(equation, theorem))?)
    }

    /// As [`Self::equation`], and again for as long as the restated premises show the condition of another rule.
    pub fn settled(&mut self, term: Term, purpose: Purpose) -> Rewritten {
        let mut done = self.equation(term, purpose)?;
        while let Some(so_far) = done.filter(|_| self.rules.reaches_back)
            && let Some(step) = self.equation(self.kernel.right_side(so_far), purpose)?
        {
            done = self.join(done, Some(step))?;
        }
        Ok(done)
    }

    /// As [`Self::equation`], but the outermost quantifiers stay, since a user gives their variables as arguments.
    fn past_variables(&mut self, term: Term, purpose: Purpose) -> Rewritten {
        let TermView::App(head, last) = self.kernel.view(term) else { return self.equation(term, purpose) };
        let (left, right) = if let Some((first, _)) = self.kernel.operands(Connective::And, term) {
            let parts =
                [(self.kernel.spine(head).0, None), (first, deep(|| self.past_variables(first, purpose))?)];
            (self.congruence(parts)?, deep(|| self.past_variables(last, purpose))?)
        } else if self.kernel.operand(Connective::Forall, term).is_some() {
            let (variable, body) = self.open(last)?;
            let equation = deep(|| self.past_variables(body, purpose))?;
            (None, equation.map(|it| self.under_binder(last, variable, it)).transpose()?)
        } else {
            return self.equation(term, purpose);
        };
        Ok(self.congruence([(head, left), (last, right)])?)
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
        // A law of associativity is still worth stating.
        let is_trivial = |term: Term| self.kernel.dest_eq(term).is_some_and(|(left, right)| left == right);
        let equation = equation.filter(|&it| {
            purpose != Purpose::Idiom
                || self.kernel.dest_eq(term).is_none()
                || !is_trivial(self.kernel.right_side(it))
        });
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

    /// The rules that may match the term here, the latest first.
    pub fn candidates(&self, purpose: Purpose, term: Term) -> impl Iterator<Item = &'a Rule> + use<'a> {
        let (module, horizon, declares) = (self.module, self.horizon, self.declares);
        let (head, for_any) = (self.kernel.head_constant(term), self.rules.with_head(purpose, None));
        let rules = if head.is_some() { self.rules.with_head(purpose, head) } else { &[] };
        rules.iter().chain(for_any).rev().filter(move |rule| match declares {
            true => rule.module < module + usize::from(rule.is_self_contained),
            false => rule.module <= module || rule.reaches_back && rule.module <= horizon,
        })
    }

    fn at_top(&mut self, term: Term, purpose: Purpose) -> Rewritten {
        for rule in self.candidates(purpose, term) {
            let mut found = OwnedSubstitution::default();
            if !self.staying.iter().any(|&ty| self.mentions_type(rule.pattern, ty))
                && self.matches(rule.pattern, term, &mut found)?
                && let Some(equation) = self.discharged(rule, found, 0)?
                && self
                    .kernel
                    .dest_eq(self.kernel.conclusion(equation))
                    .is_some_and(|it| it.0 == term && it.1 != term)
            {
                self.count(rule, self.kernel.right_side(equation))?;
                if purpose == Purpose::Transfer {
                    self.carry_binders(term, self.kernel.right_side(equation))?;
                } else if rule.reaches_back {
                    self.keep_binder(term, self.kernel.right_side(equation));
                    self.spread_binders(term, self.kernel.right_side(equation))?;
                }
                return Ok(Some(equation));
            }
        }
        if purpose == Purpose::EmptyCase { self.by_context_or_definition(term) } else { Ok(None) }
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
        let rules = || self.candidates(purpose, term);
        let is_whole = rules().any(|rule| rule.reaches_back && count(rule.pattern) == count(term));
        match !is_whole && rules().any(|rule| count(rule.pattern) > count(term)) && self.is_function(term) {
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
        Ok(equation.map(|it| self.under_binder(function, variable, it)).transpose()?)
    }

    /// `⊢ function = result`, from that equation at the variable.
    fn under_binder(&mut self, function: Term, variable: Term, equation: Thm) -> Proved {
        let equation = self.kernel.abs_thm(variable, equation)?;
        if let Some(&name) = self.binders.get(&function) {
            self.binders.insert(self.kernel.right_side(equation), name);
        }
        Ok(equation)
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
