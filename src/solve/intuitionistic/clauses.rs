//! Formulas as flat clauses `a₁ ∧ … ∧ aₘ ⇒ b₁ ∨ … ∨ bₙ`, in which each subformula is its own atom.

use rustc_hash::FxHashSet;

use crate::kernel::{Term, Thm};
use crate::logic::derivation::Literal;
use crate::logic::derived::Derived;
use crate::solve::boolean::{ClauseId, Form, Reason, Skeleton};
use crate::solve::builder::{Outcome, ProofBuilder};

/// The atoms of an implication that may have to be proved.
#[derive(Clone, Copy)]
pub(super) struct Implication {
    pub whole: Literal,
    pub premise: Literal,
    pub conclusion: Literal,
}

/// Why a clause holds.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// The theorem has the negative atoms as hypotheses, and concludes the positive one, the two in a disjunction, or `F`.
    Flat(Thm),
    /// The goal follows from itself.
    Goal(Thm),
    /// The premise holds or the implication does, which may be used on the way to `F` (Glivenko).
    Excluded(Implication),
    /// By this query to the solver.
    Learned(usize, Implication),
}

/// Whether a formula is to be used or to be proved.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Used,
    Proved,
}

#[derive(Default)]
pub(super) struct Clauses {
    pub skeleton: Skeleton,
    /// What `Reason::Lemma` counts.
    pub origins: Vec<Origin>,
    pub implications: Vec<Implication>,
    pub met: FxHashSet<(Term, Side)>,
    pending: Vec<(Term, Side)>,
    is_refutation: bool,
}

/// The premise and the conclusion, also of a negation.
pub(super) fn implication(builder: &ProofBuilder, formula: Term) -> Option<(Term, Term)> {
    match builder.form(formula) {
        Form::Implies(p, q) => Some((p, q)),
        Form::Not(p) => Some((p, builder.falsity)),
        _ => None,
    }
}

/// From a proof of an implication or a negation, its conclusion under the hypothesis of its premise.
fn applied(builder: &mut ProofBuilder, function: Thm, premise: Term) -> Outcome<Thm> {
    let (assumed, is_negation) =
        (builder.assume(premise)?, matches!(builder.form(builder.conclusion(function)), Form::Not(_)));
    Ok(if is_negation { builder.contradiction(function, assumed)? } else { builder.mp(function, assumed)? })
}

impl Clauses {
    pub fn new(builder: &mut ProofBuilder, facts: &[Thm], goal: Term) -> Outcome<Clauses> {
        let mut clauses = Clauses { is_refutation: goal == builder.falsity, ..Clauses::default() };
        let (mut facts, mut seen) = (facts.to_vec(), FxHashSet::default());
        while let Some(fact) = facts.pop() {
            match builder.form(builder.conclusion(fact)) {
                _ if !seen.insert(builder.conclusion(fact)) => {}
                Form::And(..) => facts.extend([builder.conjunct2(fact)?, builder.conjunct1(fact)?]),
                _ => clauses.flat(&[], &[builder.conclusion(fact)], fact, Side::Used),
            }
        }
        clauses.pending.extend([(goal, Side::Proved), (builder.falsity, Side::Used)]);
        while let Some((formula, side)) = clauses.pending.pop() {
            if clauses.met.insert((formula, side)) {
                clauses.skeleton.opaque(formula);
                let assumed = builder.assume(formula)?;
                if side == Side::Used {
                    clauses.eliminations(builder, assumed)?
                } else {
                    clauses.introductions(builder, formula)?
                }
            }
        }
        Ok(clauses)
    }

    pub fn add(&mut self, literals: &[Literal], origin: Origin) -> ClauseId {
        self.origins.push(origin);
        self.skeleton.proof.premise(literals, Reason::Lemma(self.origins.len() - 1))
    }

    /// Adds the clause of a rule for the connective of its first premise if that is `Used`, and else of its conclusion.
    /// The rule's other formulas are then to be looked into.
    fn flat(&mut self, premises: &[Term], conclusions: &[Term], theorem: Thm, side: Side) {
        let (to_prove, to_use) = if side == Side::Used {
            (premises.get(1..).unwrap_or_default(), conclusions)
        } else {
            (premises, &[][..])
        };
        self.pending.extend(
            to_prove.iter().map(|&it| (it, Side::Proved)).chain(to_use.iter().map(|&it| (it, Side::Used))),
        );
        let signed = premises.iter().map(|&it| (it, -1)).chain(conclusions.iter().map(|&it| (it, 1)));
        let literals = Vec::from_iter(signed.map(|(formula, sign)| sign * self.skeleton.opaque(formula)));
        self.add(&literals, Origin::Flat(theorem));
    }

    fn eliminations(&mut self, builder: &mut ProofBuilder, assumed: Thm) -> Outcome<()> {
        let formula = builder.conclusion(assumed);
        let mut add = |premises: &[Term], conclusions: &[Term], theorem| {
            self.flat(&[&[formula], premises].concat(), conclusions, theorem, Side::Used)
        };
        match builder.form(formula) {
            Form::Constant(false) => add(&[], &[], assumed),
            Form::Or(p, q) => add(&[], &[p, q], assumed),
            Form::And(p, q) => {
                add(&[], &[p], builder.conjunct1(assumed)?);
                add(&[], &[q], builder.conjunct2(assumed)?);
            }
            Form::Iff(p, q) => {
                let (left, right) = (builder.assume(p)?, builder.assume(q)?);
                add(&[p], &[q], builder.eq_mp(assumed, left)?);
                add(&[q], &[p], builder.transport_back(assumed, right)?);
            }
            _ if let Some((p, q)) = implication(builder, formula) => {
                add(&[p], &[q], applied(builder, assumed, p)?)
            }
            _ => {}
        }
        Ok(())
    }

    fn introductions(&mut self, builder: &mut ProofBuilder, formula: Term) -> Outcome<()> {
        let mut add = |premises: &[Term], theorem| self.flat(premises, &[formula], theorem, Side::Proved);
        match builder.form(formula) {
            Form::Constant(true) => add(&[], builder.truth()?),
            Form::And(p, q) => {
                let (left, right) = (builder.assume(p)?, builder.assume(q)?);
                add(&[p, q], builder.conj(left, right)?);
            }
            Form::Or(p, q) => {
                let (left, right) = (builder.assume(p)?, builder.assume(q)?);
                add(&[p], builder.disj1(left, q)?);
                add(&[q], builder.disj2(p, right)?);
            }
            Form::Iff(p, q) => {
                let ways = [builder.implies(p, q)?, builder.implies(q, p)?];
                let (forward, backward) = (builder.assume(ways[0])?, builder.assume(ways[1])?);
                add(&ways, builder.imp_antisym(forward, backward)?);
            }
            _ if let Some((p, q)) = implication(builder, formula) => {
                let [whole, premise, conclusion] = [formula, p, q].map(|part| self.skeleton.opaque(part));
                let (implication, assumed) = (Implication { whole, premise, conclusion }, builder.assume(q)?);
                self.flat(&[q], &[formula], self.introduce(builder, implication, assumed)?, Side::Proved);
                self.pending.push((p, Side::Used));
                match self.is_refutation {
                    true => _ = self.add(&[premise, whole], Origin::Excluded(implication)),
                    false => self.implications.push(implication),
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// The implication, from a proof of its conclusion.
    pub fn introduce(
        &self,
        builder: &mut ProofBuilder,
        implication: Implication,
        conclusion: Thm,
    ) -> Outcome<Thm> {
        let [whole, premise] =
            [implication.whole, implication.premise].map(|literal| self.skeleton.atom(literal));
        Ok(if let Form::Not(_) = builder.form(whole) {
            builder.refutation(premise, conclusion)?
        } else {
            builder.disch(premise, conclusion)?
        })
    }

    /// The goal, from an atom and its denial.
    fn reach(builder: &mut ProofBuilder, atom: Thm, goal: Term) -> Outcome<Thm> {
        let denial = builder.conclusion(atom);
        let denial = builder.negation(denial, goal)?;
        let denial = builder.assume(denial)?;
        Ok(if goal == builder.falsity {
            builder.contradiction(denial, atom)?
        } else {
            builder.mp(denial, atom)?
        })
    }

    /// The goal, from the denials of the clause, whose [`Origin::Flat`] has this theorem.
    pub fn conclude(
        &self,
        builder: &mut ProofBuilder,
        theorem: Thm,
        clause: &[Literal],
        goal: Term,
    ) -> Outcome<Thm> {
        let conclusion = builder.conclusion(theorem);
        match builder.form(conclusion) {
            _ if clause.iter().any(|&literal| literal > 0 && self.skeleton.atom(literal) == conclusion) => {
                Clauses::reach(builder, theorem, goal)
            }
            Form::Or(p, q) => {
                let (left, right) = (builder.assume(p)?, builder.assume(q)?);
                let (left, right) =
                    (Clauses::reach(builder, left, goal)?, Clauses::reach(builder, right, goal)?);
                Ok(builder.disj_cases(theorem, left, right)?)
            }
            _ => Ok(builder.contr(goal, theorem)?),
        }
    }

    /// `⊢ F`, from the negations of the implication and of its premise.
    pub fn excluded(&self, builder: &mut ProofBuilder, implication: Implication) -> Outcome<Thm> {
        let premise = builder.assume(self.skeleton.atom(implication.premise))?;
        let falsity = Clauses::reach(builder, premise, builder.falsity)?;
        let anything = builder.contr(self.skeleton.atom(implication.conclusion), falsity)?;
        let whole = self.introduce(builder, implication, anything)?;
        Clauses::reach(builder, whole, builder.falsity)
    }
}
