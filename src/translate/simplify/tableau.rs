//! A small classical tableau, for the lemmas of logic that HOL4's articles assume by the dozen.
//!
//! It instantiates quantifiers with the terms at hand, and rewrites literals with the branch's equations and
//! with the facts of the mapping. It gives up early: what it does not prove stays a hypothesis.

use super::known::Goal;
use super::{Proved, Simplifier};
use crate::kernel::Connective::{And, Exists, False, Forall, Implies, Not, Or, True};
use crate::kernel::{Term, TermView, Thm, Type, deep};
use crate::logic::derived::Derived;

/// The most inferences that one search may make.
const MOST_STEPS: usize = 10_000;
const MOST_ROUNDS: u32 = 2;
const MOST_INSTANCES: usize = 6;
const LONGEST_BRANCH: usize = 200;
const LARGEST_FORMULA: usize = 400;

/// `None` where the search gives up.
type Found = Proved<Option<Thm>>;

/// Goes on with what was found, or gives up too.
macro_rules! found {
    ($search:expr) => {
        match $search? {
            Some(theorem) => theorem,
            None => return Ok(None),
        }
    };
}

/// Theorems under the assumptions made on the way here.
#[derive(Clone, Default)]
struct Branch {
    pending: Vec<Thm>,
    seen: Vec<Thm>,
    literals: Vec<Thm>,
    /// Those that split the branch.
    cases: Vec<Thm>,
    universals: Vec<Thm>,
    rounds: u32,
}

impl Branch {
    fn with(&self, theorem: Thm) -> Branch {
        let mut branch = self.clone();
        branch.pending.push(theorem);
        branch
    }
}

struct Tableau<'s, 'a> {
    base: &'s mut Simplifier<'a>,
    /// The search ends when the kernel has this many theorems.
    limit: usize,
}

impl Simplifier<'_> {
    pub(super) fn by_tableau(&mut self, goal: &Goal) -> Found {
        let pending = goal.hypotheses.iter().map(|&it| self.kernel.assume(it)).collect::<Proved<_>>()?;
        Tableau { limit: self.kernel.theorem_count() + MOST_STEPS, base: self }
            .prove(goal.conclusion, &Branch { pending, ..Branch::default() })
    }
}

impl Tableau<'_, '_> {
    fn uses(&self, theorem: Thm, hypothesis: Term) -> bool {
        self.base.kernel.hypotheses(theorem).contains(&hypothesis)
    }

    fn negated(&mut self, claim: Term) -> Proved<Term> {
        self.base.kernel.formula(Not, &[claim])
    }

    /// `⊢ p ∨ ¬p`, if the mapping has that fact.
    fn excluded_middle(&mut self, claim: Term) -> Found {
        let negation = self.negated(claim)?;
        let either = self.base.kernel.formula(Or, &[claim, negation])?;
        self.base.derive_from_facts(either, false)
    }

    fn prove(&mut self, goal: Term, branch: &Branch) -> Found {
        let negation = self.negated(goal)?;
        let falsity = found!(self.refute_under(negation, branch));
        let absurdly = self.base.kernel.contr(goal, falsity)?;
        if !self.uses(absurdly, negation) {
            return Ok(Some(absurdly));
        }
        let (either, directly) = (found!(self.excluded_middle(goal)), self.base.kernel.assume(goal)?);
        self.base.kernel.disj_cases(either, directly, absurdly).map(Some)
    }

    fn prove_implication(&mut self, premise: Term, goal: Term, branch: &Branch) -> Found {
        let assumed = self.base.kernel.assume(premise)?;
        let proof = found!(self.prove(goal, &branch.with(assumed)));
        self.base.kernel.disch(premise, proof).map(Some)
    }

    fn refute_under(&mut self, assumption: Term, branch: &Branch) -> Found {
        let assumed = self.base.kernel.assume(assumption)?;
        deep(|| self.refute(branch.with(assumed)))
    }

    fn refute(&mut self, mut branch: Branch) -> Found {
        while self.base.kernel.theorem_count() < self.limit {
            if branch.seen.len() > LONGEST_BRANCH {
                break;
            } else if let Some(theorem) = branch.pending.pop() {
                if let Some(outcome) = self.take(theorem, &mut branch)? {
                    return Ok(outcome);
                }
            } else if let Some(rewritten) = self.rewrite_literal(&mut branch)? {
                branch.pending.push(rewritten);
            } else if let Some(theorem) = branch.cases.pop() {
                return self.split(theorem, &branch);
            } else if let Some((place, condition)) = self.find_condition(&branch) {
                return self.split_condition(branch.literals.remove(place), condition, &branch);
            } else if branch.rounds < MOST_ROUNDS && !branch.universals.is_empty() {
                self.instantiate(&mut branch)?;
            } else {
                break;
            }
        }
        Ok(None)
    }

    /// Files a new theorem, or settles the branch with it.
    fn take(&mut self, theorem: Thm, branch: &mut Branch) -> Proved<Option<Option<Thm>>> {
        let (formula, kernel) = (self.base.kernel.conclusion(theorem), &mut self.base.kernel);
        let denied = kernel.operand(Not, formula);
        let opposite = denied.map_or_else(|| kernel.formula(Not, &[formula]), Ok)?;
        let stating = |term: Term| branch.seen.iter().copied().find(|&it| kernel.conclusion(it) == term);
        if kernel.is_connective(False, formula) {
            return Ok(Some(Some(theorem)));
        }
        if stating(formula).is_some() || kernel.tree_size(formula) > LARGEST_FORMULA {
            return Ok(None);
        }
        let clash = match stating(opposite) {
            None => self.base.derive_from_facts(opposite, false)?,
            known => known,
        };
        branch.seen.push(theorem);
        let proof = match (clash, denied) {
            (Some(negation), None) => {
                return Ok(Some(Some(self.base.kernel.contradiction(negation, theorem)?)));
            }
            (None, None) => return self.take_claim(theorem, branch),
            (Some(_), Some(_)) => clash,
            (None, Some(claim)) if self.take_denial(theorem, claim, branch)? => return Ok(None),
            (None, Some(claim)) => self.introduce(claim, branch)?,
        };
        Ok(Some(proof.map(|proof| self.base.kernel.contradiction(theorem, proof)).transpose()?))
    }

    fn equivalence(&self, formula: Term) -> Option<(Term, Term)> {
        self.base.kernel.dest_eq(formula).filter(|sides| self.base.kernel.type_of(sides.0) == Type::BOOL)
    }

    fn take_claim(&mut self, theorem: Thm, branch: &mut Branch) -> Proved<Option<Option<Thm>>> {
        let formula = self.base.kernel.conclusion(theorem);
        let (equivalence, kernel) = (self.equivalence(formula), &mut self.base.kernel);
        if kernel.operands(And, formula).is_some() {
            branch.pending.extend([kernel.conjunct1(theorem)?, kernel.conjunct2(theorem)?]);
        } else if let Some((left, right)) = equivalence {
            for (premise, equation) in [(left, theorem), (right, kernel.sym(theorem)?)] {
                let assumed = kernel.assume(premise)?;
                let other = kernel.eq_mp(equation, assumed)?;
                branch.pending.push(kernel.disch(premise, other)?);
            }
        } else if let Some((variable, case)) = kernel.open_quantifier(Exists, formula)? {
            let falsity = self.refute_under(case, branch)?;
            return Ok(Some(falsity.map(|it| self.base.kernel.choose(variable, theorem, it)).transpose()?));
        } else if kernel.operand(Forall, formula).is_some() {
            branch.universals.push(theorem);
        } else if kernel.operands(Or, formula).or(kernel.operands(Implies, formula)).is_some() {
            branch.cases.push(theorem);
        } else if !kernel.is_connective(True, formula) {
            branch.literals.push(theorem);
        }
        Ok(None)
    }

    /// Files `⊢ ¬claim`, unless it is better to prove the claim at once. Tells whether it did.
    fn take_denial(&mut self, theorem: Thm, claim: Term, branch: &mut Branch) -> Proved<bool> {
        let (equivalence, kernel) = (self.equivalence(claim), &mut self.base.kernel);
        let is_functional = |(left, _): (Term, Term)| kernel.dest_fun_type(kernel.type_of(left)).is_some();
        if kernel.operand(Not, claim).or(kernel.operand(Forall, claim)).is_some()
            || kernel.operands(Implies, claim).is_some()
            || kernel.is_connective(True, claim)
            || kernel.dest_eq(claim).is_some_and(is_functional)
        {
            return Ok(false);
        }
        if let Some((p, q)) = kernel.operands(Or, claim) {
            let (left, right) = (kernel.assume(p)?, kernel.assume(q)?);
            for (case, either) in [(p, kernel.disj1(left, q)?), (q, kernel.disj2(p, right)?)] {
                let falsity = kernel.contradiction(theorem, either)?;
                branch.pending.push(kernel.refutation(case, falsity)?);
            }
        } else if let Some((variable, case)) = kernel.open_quantifier(Exists, claim)? {
            let assumed = kernel.assume(case)?;
            let some = kernel.exists(claim, variable, assumed)?;
            let falsity = kernel.contradiction(theorem, some)?;
            let none = kernel.refutation(case, falsity)?;
            branch.pending.push(kernel.generalise(variable, none)?);
        } else if kernel.operands(And, claim).or(equivalence).is_some() {
            branch.cases.push(theorem);
        } else {
            branch.literals.push(theorem);
        }
        Ok(true)
    }

    /// The claim, by the rule that introduces its connective.
    fn introduce(&mut self, claim: Term, branch: &Branch) -> Found {
        if let Some(denied) = self.base.kernel.operand(Not, claim) {
            let falsity = found!(self.refute_under(denied, branch));
            self.base.kernel.refutation(denied, falsity).map(Some)
        } else if let Some((p, q)) = self.base.kernel.operands(Implies, claim) {
            self.prove_implication(p, q, branch)
        } else if let Some((p, q)) = self.base.kernel.operands(And, claim) {
            let (left, right) = (found!(self.prove(p, branch)), found!(self.prove(q, branch)));
            self.base.kernel.conj(left, right).map(Some)
        } else if let Some((p, q)) = self.equivalence(claim) {
            let forward = found!(self.prove_implication(p, q, branch));
            let backward = found!(self.prove_implication(q, p, branch));
            self.base.kernel.imp_antisym(forward, backward).map(Some)
        } else if let Some((variable, body)) = self.base.kernel.open_forall(claim)? {
            let proof = found!(self.prove(body, branch));
            self.base.kernel.generalise(variable, proof).map(Some)
        } else if let Some((variable, pointwise)) = self.base.pointwise(claim)? {
            let proof = found!(self.prove(pointwise, branch));
            self.base.kernel.abs_thm(variable, proof).map(Some)
        } else {
            self.base.kernel.truth().map(Some)
        }
    }

    /// A case that closes without its assumption closes the others too.
    fn split(&mut self, theorem: Thm, branch: &Branch) -> Found {
        let formula = self.base.kernel.conclusion(theorem);
        if let Some(claim) = self.base.kernel.operand(Not, formula) {
            let proof = found!(self.introduce(claim, branch));
            return self.base.kernel.contradiction(theorem, proof).map(Some);
        }
        let disjuncts = self.base.kernel.operands(Or, formula);
        let (p, q) =
            disjuncts.or(self.base.kernel.operands(Implies, formula)).expect("nothing else is a case");
        let right = found!(self.refute_under(q, branch));
        if !self.uses(right, q) {
            return Ok(Some(right));
        }
        if disjuncts.is_some() {
            let left = found!(self.refute_under(p, branch));
            return self.base.kernel.disj_cases(theorem, left, right).map(Some);
        }
        let premise = found!(self.prove(p, branch));
        let consequence = self.base.kernel.mp(theorem, premise)?;
        self.base.kernel.cut(consequence, right).map(Some)
    }

    fn closed_parts(&self, theorem: Thm) -> Vec<Term> {
        let kernel = &self.base.kernel;
        kernel
            .subterms(&[kernel.conclusion(theorem)], |_| true)
            .filter(|&it| kernel.loose_bound(it) == 0)
            .collect()
    }

    /// The theorem with the equation's right side wherever it has the left.
    fn rewritten(&mut self, theorem: Thm, equation: Thm) -> Proved {
        let kernel = &mut self.base.kernel;
        let (left, _) = kernel.dest_eq(kernel.conclusion(equation)).expect("it is an equation");
        let (ty, formula) = (kernel.type_of(left), kernel.conclusion(theorem));
        let hole = kernel.fresh_variable(ty);
        let context = self.base.replace(formula, left, hole)?;
        let kernel = &mut self.base.kernel;
        let context = kernel.lambda(hole, context)?;
        let context = kernel.refl(context)?;
        let equivalence = kernel.app_thm(context, equation)?;
        kernel.eq_mp(equivalence, theorem)
    }

    /// The literal as a rule that removes a variable, or else shrinks a term.
    fn oriented(&mut self, literal: Thm) -> Found {
        let kernel = &self.base.kernel;
        let Some((left, right)) = kernel.dest_eq(kernel.conclusion(literal)).filter(|it| it.0 != it.1) else {
            return Ok(None);
        };
        let rank = |side: Term, other: Term| {
            let is_variable = matches!(kernel.view(side), TermView::Var(..));
            (is_variable && !kernel.is_free_in(side, other), kernel.tree_size(side), side)
        };
        if rank(left, right) > rank(right, left) {
            Ok(Some(literal))
        } else {
            self.base.kernel.sym(literal).map(Some)
        }
    }

    /// Takes a literal that can be rewritten off the branch, and gives what it becomes.
    fn rewrite_literal(&mut self, branch: &mut Branch) -> Found {
        let rules = branch.literals.iter().map(|&it| self.oriented(it)).collect::<Proved<Vec<_>>>()?;
        for place in 0..branch.literals.len() {
            for part in self.closed_parts(branch.literals[place]) {
                let kernel = &self.base.kernel;
                let mut others = rules.iter().enumerate().filter(|it| it.0 != place).filter_map(|it| *it.1);
                let rule = match others
                    .find(|&it| kernel.dest_eq(kernel.conclusion(it)).is_some_and(|it| it.0 == part))
                {
                    None => self.base.unfolding(part)?,
                    own => own,
                };
                if let Some(rule) = rule {
                    return self.rewritten(branch.literals.remove(place), rule).map(Some);
                }
            }
        }
        Ok(None)
    }

    /// A proposition that is an argument inside a literal, as the test of a conditional is.
    fn find_condition(&self, branch: &Branch) -> Option<(usize, Term)> {
        let kernel = &self.base.kernel;
        branch.literals.iter().enumerate().find_map(|(place, &literal)| {
            let formula = kernel.conclusion(literal);
            let is_condition = |&part: &Term| {
                kernel.type_of(part) == Type::BOOL
                    && ![Some(formula), kernel.operand(Not, formula)].contains(&Some(part))
                    && ![True, False].into_iter().any(|value| kernel.is_connective(value, part))
            };
            Some((place, self.closed_parts(literal).into_iter().find(is_condition)?))
        })
    }

    fn split_condition(&mut self, literal: Thm, condition: Term, branch: &Branch) -> Found {
        let (either, mut refutations) = (found!(self.excluded_middle(condition)), Vec::new());
        for case in [condition, self.negated(condition)?] {
            let assumed = self.base.kernel.assume(case)?;
            let value = self.base.kernel.truth_value(condition, assumed)?;
            let decided = branch.with(self.rewritten(literal, value)?);
            refutations.push(found!(self.refute_under(case, &decided)));
        }
        self.base.kernel.disj_cases(either, refutations[0], refutations[1]).map(Some)
    }

    /// Adds the instances of each universal at the smallest terms of the branch, through all its quantifiers.
    fn instantiate(&mut self, branch: &mut Branch) -> Proved<()> {
        let mut terms = Vec::from_iter(branch.seen.iter().flat_map(|&it| self.closed_parts(it)));
        let kernel = &mut self.base.kernel;
        terms.sort_by_key(|&term| (kernel.tree_size(term), term));
        terms.dedup();
        let mut universals = branch.universals.clone();
        while let Some(universal) = universals.pop().filter(|_| kernel.theorem_count() < self.limit) {
            let formula = kernel.conclusion(universal);
            let Some((variable, _)) = kernel.open_forall(formula)? else {
                branch.pending.push(universal);
                continue;
            };
            let ty = kernel.type_of(variable);
            if !terms.iter().any(|&term| kernel.type_of(term) == ty) {
                terms.push(variable);
            }
            let fitting = terms.iter().copied().filter(|&term| kernel.type_of(term) == ty);
            for term in Vec::from_iter(fitting.take(MOST_INSTANCES)) {
                universals.push(kernel.spec(term, universal)?);
            }
        }
        branch.rounds += 1;
        Ok(())
    }
}
