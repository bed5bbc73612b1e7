//! Sequents that need no proof of their own: the trivial ones, and those proved before.

use smallvec::SmallVec;

use super::{Proved, Simplifier};
use crate::kernel::{Connective, Kernel, Step, Term, Thm};

/// A sequent in βη-normal form.
pub(super) struct Goal {
    /// Sorted.
    pub hypotheses: SmallVec<[Term; 8]>,
    pub conclusion: Term,
}

impl Goal {
    pub fn of(kernel: &mut Kernel, theorem: Thm) -> Goal {
        let mut hypotheses = SmallVec::from_slice(kernel.hypotheses(theorem));
        for hypothesis in &mut hypotheses {
            *hypothesis = kernel.normalise(*hypothesis);
        }
        hypotheses.sort_unstable();
        Goal { hypotheses, conclusion: kernel.normalise(kernel.conclusion(theorem)) }
    }

    pub fn of_statement(conclusion: Term) -> Goal {
        Goal { hypotheses: SmallVec::new(), conclusion }
    }

    fn allows(&self, hypothesis: Term) -> bool {
        self.hypotheses.binary_search(&hypothesis).is_ok()
    }
}

/// `F` is proved under thousands of different hypotheses, so only the latest proofs are tried.
const MOST_CANDIDATES: usize = 12;

/// The unconditional theorems so far, by conclusion.
#[derive(Default)]
pub(super) struct Known {
    /// For each term, one more than the index of its latest entry.
    latest: Vec<u32>,
    /// A theorem, and the entry before it for the same conclusion.
    entries: Vec<(Thm, u32)>,
}

impl Known {
    fn candidates(&self, conclusion: Term) -> impl Iterator<Item = Thm> {
        let entry = |link: u32| self.entries.get((link as usize).checked_sub(1)?);
        let first = self.latest.get(conclusion.index()).and_then(|&link| entry(link));
        std::iter::successors(first, move |current| entry(current.1))
            .map(|entry| entry.0)
            .take(MOST_CANDIDATES)
    }

    fn add(&mut self, conclusion: Term, theorem: Thm) {
        if self.latest.len() <= conclusion.index() {
            self.latest.resize(conclusion.index() + 1, 0);
        }
        self.entries.push((theorem, self.latest[conclusion.index()]));
        self.latest[conclusion.index()] = self.entries.len() as u32;
    }
}

impl Simplifier<'_> {
    /// Makes an unconditional theorem available to later steps, and returns the one to use for it.
    pub(super) fn remember(&mut self, theorem: Thm) -> Proved {
        if !self.shorten {
            return Ok(theorem);
        }
        let theorem = self.merge_with_variant(theorem)?;
        self.known.add(self.kernel.conclusion(theorem), theorem);
        Ok(theorem)
    }

    /// An earlier theorem with this conclusion, all of whose hypotheses are `allowed`.
    fn find(&self, conclusion: Term, allowed: impl Fn(Term) -> bool) -> Option<Thm> {
        let mut candidates = self.known.candidates(conclusion);
        candidates
            .find(|&theorem| self.kernel.hypotheses(theorem).iter().all(|&hypothesis| allowed(hypothesis)))
    }

    pub(super) fn without_premises(&mut self, goal: &Goal) -> Proved<Option<Thm>> {
        let conclusion = goal.conclusion;
        let known = self.find(conclusion, |hypothesis| goal.allows(hypothesis));
        let is_assumed = goal.allows(conclusion);
        if known.is_some_and(|theorem| !is_assumed || self.kernel.step(theorem) == Step::Assume(conclusion)) {
            return Ok(known);
        }
        let theorem = match self.kernel.dest_eq(conclusion) {
            _ if is_assumed => self.kernel.assume(conclusion)?,
            Some((left, right)) if left == right => self.kernel.refl(left)?,
            _ if self.kernel.is_connective(Connective::True, conclusion) => self.kernel.truth()?,
            _ => return Ok(None),
        };
        self.known.add(conclusion, theorem);
        Ok(Some(theorem))
    }

    /// The goal by one elimination rule from `major`. For `∀`, `terms` are the ones to try.
    pub(super) fn by_elimination(&mut self, goal: &Goal, major: Thm, terms: &[Term]) -> Proved<Option<Thm>> {
        let (formula, conclusion) = (self.kernel.conclusion(major), goal.conclusion);
        if !self.kernel.hypotheses(major).iter().all(|&hypothesis| goal.allows(hypothesis)) {
            return Ok(None);
        }
        let refuted = |kernel: &Kernel, term: Term| {
            kernel
                .operands(Connective::Implies, term)
                .filter(|&(_, q)| kernel.is_connective(Connective::False, q))
        };
        if let Some((p, q)) = self.kernel.operands(Connective::Implies, formula) {
            if q == conclusion {
                let minor = match self.find(p, |hypothesis| goal.allows(hypothesis)) {
                    None if goal.allows(p) => Some(self.kernel.assume(p)?),
                    known => known,
                };
                return minor.map(|minor| self.modus_ponens(major, minor)).transpose();
            }
            if refuted(&self.kernel, formula).is_some()
                && self.kernel.operand(Connective::Not, conclusion) == Some(p)
            {
                return self.kernel.not_intro(major).map(Some);
            }
        }
        if let Some(p) = self.kernel.operand(Connective::Not, formula)
            && refuted(&self.kernel, conclusion).is_some_and(|(refuted, _)| refuted == p)
        {
            return self.kernel.not_elim(major).map(Some);
        }
        if let Some(predicate) = self.kernel.operand(Connective::Forall, formula) {
            for &term in terms {
                if self
                    .kernel
                    .apply(predicate, term)
                    .is_ok_and(|instance| self.kernel.normalise(instance) == conclusion)
                {
                    return self.kernel.spec(term, major).map(Some);
                }
            }
        }
        Ok(None)
    }

    /// The goal by one introduction rule from known theorems. An input with only primitive steps
    /// spends a dozen of them on each such rule. `variable` is the one that it may have generalised.
    pub(super) fn by_introduction(&mut self, goal: &Goal, variable: Option<Term>) -> Proved<Option<Thm>> {
        let find =
            |this: &Self, conclusion: Term| this.find(conclusion, |hypothesis| goal.allows(hypothesis));
        let conclusion = goal.conclusion;
        if let Some((p, q)) = self.kernel.operands(Connective::And, conclusion) {
            return find(self, p).zip(find(self, q)).map(|(p, q)| self.kernel.conj(p, q)).transpose();
        }
        if let Some((p, q)) = self.kernel.operands(Connective::Implies, conclusion) {
            let premise = self.find(q, |hypothesis| hypothesis == p || goal.allows(hypothesis));
            return premise.map(|premise| self.kernel.disch(p, premise)).transpose();
        }
        if let Some((p, q)) = self.kernel.operands(Connective::Or, conclusion) {
            return match (find(self, p), find(self, q)) {
                (Some(left), _) => self.kernel.disj1(left, q).map(Some),
                (_, right) => right.map(|right| self.kernel.disj2(p, right)).transpose(),
            };
        }
        if let Some((predicate, variable)) = self.kernel.operand(Connective::Forall, conclusion).zip(variable)
            && let Ok(body) = self.kernel.apply(predicate, variable)
            && let body = self.kernel.normalise(body)
            && let Some(premise) = find(self, body)
        {
            let general = self.kernel.generalise(variable, premise).ok();
            return Ok(general.filter(|&theorem| self.kernel.conclusion(theorem) == conclusion));
        }
        Ok(None)
    }
}
