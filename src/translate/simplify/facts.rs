//! Derives theorems from the facts of the mapping, whatever their quantifiers and conjunctions.

use rustc_hash::FxHashMap;

use super::known::Goal;
use super::{Proved, Simplifier};
use crate::kernel::{Connective, Const, Kernel, Term, TermView, Thm, deep};
use crate::logic::derived::{Derived, Matcher, OwnedSubstitution};

/// Bounds the search, which a conjunction that doubles through sharing would make endless.
const MOST_PIECES: usize = 2_000;

/// The facts, stripped of `∀` and split at `∧`, by the heads of their conclusions.
#[derive(Default)]
pub(super) struct Facts(FxHashMap<Key, Vec<Thm>>);

/// The head constant, and for an equation that of its left side.
type Key = [Option<Const>; 2];

fn key(kernel: &Kernel, term: Term) -> Key {
    [kernel.head_constant(term), kernel.dest_eq(term).and_then(|(left, _)| kernel.head_constant(left))]
}

/// One attempt to derive a goal from the facts.
struct Search {
    pieces_left: usize,
    may_use_hypotheses: bool,
    used_hypothesis: bool,
}

impl Simplifier<'_> {
    pub(super) fn add_fact(&mut self, fact: Thm) -> Proved<()> {
        let conditional = self.conditional.contains(&fact);
        let mut pending = vec![fact];
        for _ in 0..MOST_PIECES {
            let Some(piece) = pending.pop() else { break };
            let conclusion = self.kernel.conclusion(piece);
            if let Some((variable, _)) = self.kernel.open_forall(conclusion)? {
                pending.push(self.kernel.spec(variable, piece)?);
            } else if self.kernel.operands(Connective::And, conclusion).is_some() {
                pending.extend([self.kernel.conjunct2(piece)?, self.kernel.conjunct1(piece)?]);
            } else {
                pending.extend(self.without_truth_value(piece)?);
                self.facts.0.entry(key(&self.kernel, conclusion)).or_default().push(piece);
                if conditional {
                    self.conditional.insert(piece);
                }
            }
        }
        Ok(())
    }

    /// `⊢ p` from `⊢ p ⇔ T`, and `⊢ ¬p` from `⊢ p ⇔ F`.
    fn without_truth_value(&mut self, theorem: Thm) -> Proved<Option<Thm>> {
        let Some((claim, value)) = self.kernel.dest_eq(self.kernel.conclusion(theorem)) else {
            return Ok(None);
        };
        if self.kernel.is_connective(Connective::True, value) {
            let truth = self.kernel.truth()?;
            return self.kernel.transport_back(theorem, truth).map(Some);
        }
        if !self.kernel.is_connective(Connective::False, value) {
            return Ok(None);
        }
        let assumed = self.kernel.assume(claim)?;
        let falsity = self.kernel.eq_mp(theorem, assumed)?;
        self.kernel.refutation(claim, falsity).map(Some)
    }

    /// `⊢ claim ⇔ value` for the value `T` or `F`, from the claim or its negation.
    fn with_truth_value(&mut self, claim: Term, value: Term, search: &mut Search) -> Proved<Option<Thm>> {
        let literal = match value {
            _ if self.kernel.is_connective(Connective::True, value) => claim,
            _ if self.kernel.is_connective(Connective::False, value) => {
                self.kernel.formula(Connective::Not, &[claim])?
            }
            _ => return Ok(None),
        };
        let found = self.match_piece(literal, search)?;
        found.map(|theorem| self.kernel.truth_value(claim, theorem)).transpose()
    }

    /// The instance of the latest fact that has `term` on the left of an equation, and no choice on its right.
    pub(super) fn unfolding(&mut self, term: Term) -> Proved<Option<Thm>> {
        let [Some(head), _] = key(&self.kernel, term) else { return Ok(None) };
        for piece in
            self.facts.0.get(&[Some(Const::EQUAL), Some(head)]).cloned().unwrap_or_default().into_iter().rev()
        {
            let kernel = &self.kernel;
            let is_choice = |part: Term| matches!(kernel.view(part), TermView::Const(Const::SELECT, _));
            if let Some((left, right)) = kernel.dest_eq(kernel.conclusion(piece))
                && !self.conditional.contains(&piece)
                && let Some(found) = Matcher::run(kernel, left, term)
                && !kernel.subterms(&[right], |_| true).any(is_choice)
                && let instance = self.kernel.matched_instance(piece, found)?
                && self
                    .kernel
                    .dest_eq(self.kernel.conclusion(instance))
                    .is_some_and(|it| it.0 == term && it.1 != term)
            {
                return Ok(Some(instance));
            }
        }
        Ok(None)
    }

    /// The goal from the facts, and from the obligations so far if `may_use_hypotheses`.
    pub(super) fn by_facts(&mut self, goal: &Goal, may_use_hypotheses: bool) -> Proved<Option<Thm>> {
        if !goal.hypotheses.is_empty() {
            return Ok(None);
        }
        self.derive_from_facts(goal.conclusion, may_use_hypotheses)
    }

    pub(super) fn derive_from_facts(&mut self, goal: Term, may_use_hypotheses: bool) -> Proved<Option<Thm>> {
        if self.facts.0.is_empty() {
            return Ok(None);
        }
        let mut search = Search { pieces_left: MOST_PIECES, may_use_hypotheses, used_hypothesis: false };
        Ok(match self.derive(goal, &mut search)? {
            Some(theorem) if search.used_hypothesis => Some(self.mark_conditional(theorem)),
            Some(theorem) => Some(self.remember(theorem)?),
            None => None,
        })
    }

    fn derive(&mut self, goal: Term, search: &mut Search) -> Proved<Option<Thm>> {
        if search.pieces_left == 0 {
            return Ok(None);
        }
        search.pieces_left -= 1;
        if let Some(theorem) = self.match_piece(goal, search)? {
            return Ok(Some(theorem));
        }
        if let Some((variable, body)) = self.kernel.open_forall(goal)? {
            let body = deep(|| self.derive(body, search))?;
            return body.map(|body| self.kernel.generalise(variable, body)).transpose();
        }
        if let Some((p, q)) = self.kernel.operands(Connective::And, goal) {
            let Some(left) = deep(|| self.derive(p, search))? else { return Ok(None) };
            return deep(|| self.derive(q, search))?.map(|right| self.kernel.conj(left, right)).transpose();
        }
        let Some((left, right)) = self.kernel.dest_eq(goal) else { return Ok(None) };
        if left == right {
            return self.kernel.refl(left).map(Some);
        }
        let reversed = self.kernel.equation(right, left)?;
        if let Some(theorem) = self.match_piece(reversed, search)? {
            return self.kernel.sym(theorem).map(Some);
        }
        if let Some(theorem) = self.with_truth_value(left, right, search)? {
            return Ok(Some(theorem));
        }
        if let Some(theorem) = self.with_truth_value(right, left, search)? {
            return self.kernel.sym(theorem).map(Some);
        }
        let Some((variable, pointwise)) = self.pointwise(goal)? else { return Ok(None) };
        let pointwise = deep(|| self.derive(pointwise, search))?;
        pointwise.map(|theorem| self.kernel.abs_thm(variable, theorem)).transpose()
    }

    /// For an equation `f = g` between functions, a fresh variable `x` and `f x = g x`.
    pub(super) fn pointwise(&mut self, equation: Term) -> Proved<Option<(Term, Term)>> {
        let Some((left, right)) = self.kernel.dest_eq(equation) else { return Ok(None) };
        let Some((ty, _)) = self.kernel.dest_fun_type(self.kernel.type_of(left)) else { return Ok(None) };
        let variable = self.kernel.fresh_variable(ty);
        let (left, right) = (self.kernel.apply(left, variable)?, self.kernel.apply(right, variable)?);
        let equation = self.kernel.equation(left, right)?;
        Ok(Some((variable, self.kernel.normalise(equation))))
    }

    fn match_piece(&mut self, goal: Term, search: &mut Search) -> Proved<Option<Thm>> {
        let [head, left] = key(&self.kernel, goal);
        let mut keys = vec![[head, left], [head, None], [None, None]];
        keys.dedup();
        let pieces = keys.iter().filter_map(|key| self.facts.0.get(key)).flatten();
        let mut matches: Vec<(bool, Thm, OwnedSubstitution)> = pieces
            .map(|&piece| (self.conditional.contains(&piece), piece))
            .filter(|&(conditional, _)| search.may_use_hypotheses || !conditional)
            .filter_map(|(conditional, piece)| {
                Some((conditional, piece, Matcher::run(&self.kernel, self.kernel.conclusion(piece), goal)?))
            })
            .collect();
        matches.sort_by_key(|found| found.0);
        for (conditional, piece, found) in matches {
            if let Some(theorem) = self.kernel.instance(piece, found, goal)? {
                search.used_hypothesis |= conditional;
                return Ok(Some(theorem));
            }
        }
        Ok(None)
    }
}
