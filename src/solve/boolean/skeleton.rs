//! The Boolean skeleton of formulas, in clauses.
//!
//! An atom is any HOL formula but a negation, so a compound one needs no new variable: the clauses that define it are
//! tautologies, and are proved as such.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::evaluate::{Evaluator, Form};
use super::proof::{ClauseId, Proof, Reason, Trimmed};
use super::replay::replay;
use super::wide;
use crate::kernel::{Term, Thm};
use crate::logic::derivation::{Literal, atom_index};
use crate::solve::builder::{Outcome, ProofBuilder, Supposed};

/// The proof of one clause of a gate is as long as the gate is wide.
const WIDEST_GATE: usize = 12;

/// The clauses that define an atom, and the subformulas whose connectives they cover.
struct Gate {
    clauses: Range<ClauseId>,
    inner: Vec<Term>,
}

#[derive(Default)]
pub(crate) struct Skeleton {
    pub proof: Proof,
    /// What stands for `F` in the definitions of a solver's own variables, if anything does.
    pub goal: Option<Term>,
    /// Whether every connective has a gate of its own.
    is_binary: bool,
    atoms: Vec<Term>,
    numbers: FxHashMap<Term, Literal>,
    gates: FxHashMap<Literal, Gate>,
}

impl Skeleton {
    /// One in which any subformula can be looked into or left alone, whatever is done with those around it.
    pub fn binary() -> Self {
        Skeleton { is_binary: true, ..Skeleton::default() }
    }

    pub fn atom(&self, literal: Literal) -> Term {
        self.atoms[atom_index(literal)]
    }

    pub fn atom_count(&self) -> usize {
        self.atoms.len()
    }

    /// A literal for the formula as it stands.
    pub fn opaque(&mut self, atom: Term) -> Literal {
        *self.numbers.entry(atom).or_insert_with(|| {
            self.atoms.push(atom);
            self.atoms.len() as Literal
        })
    }

    pub fn literal(&mut self, builder: &ProofBuilder, mut formula: Term) -> Literal {
        let mut sign = 1;
        while let Form::Not(operand) = builder.form(formula) {
            (formula, sign) = (operand, -sign);
        }
        sign * self.opaque(formula)
    }

    /// What holds if the literal does.
    pub fn formula(&self, builder: &mut ProofBuilder, literal: Literal) -> Outcome<Term> {
        let goal = self.goal.unwrap_or(builder.falsity);
        Ok(if literal > 0 { self.atom(literal) } else { builder.negation(self.atom(literal), goal)? })
    }

    /// Literals that all hold just if the formula has the value, and the subformulas that were taken apart for them.
    fn flatten(
        &mut self,
        builder: &ProofBuilder,
        formula: Term,
        value: bool,
        most: usize,
    ) -> (Vec<Literal>, Vec<Term>) {
        let (mut literals, mut inner) = (Vec::new(), Vec::new());
        let (mut pending, mut seen) = (vec![(formula, value)], FxHashSet::default());
        while let Some((part, value)) = pending.pop() {
            let may_open = part == formula || inner.len() + 1 < most && !self.numbers.contains_key(&part);
            let parts = match builder.form(part) {
                _ if !seen.insert((part, value)) => continue,
                Form::Not(p) => {
                    pending.push((p, !value));
                    continue;
                }
                Form::And(p, q) if value && may_open => [(q, true), (p, true)],
                Form::Or(p, q) if !value && may_open => [(q, false), (p, false)],
                Form::Implies(p, q) if !value && may_open => [(q, false), (p, true)],
                _ => {
                    literals.push(if value { 1 } else { -1 } * self.opaque(part));
                    continue;
                }
            };
            pending.extend(parts);
            inner.push(part);
        }
        (literals, inner)
    }

    /// The clauses that say what the theorem does, if their atoms are defined.
    pub fn assert(&mut self, builder: &mut ProofBuilder, theorem: Thm) -> Outcome<Vec<ClauseId>> {
        let (mut pending, mut seen, mut clauses) = (vec![theorem], FxHashSet::default(), Vec::new());
        while let Some(theorem) = pending.pop() {
            let formula = builder.conclusion(theorem);
            match builder.form(formula) {
                _ if !seen.insert(formula) => {}
                Form::And(..) => pending.extend([builder.conjunct2(theorem)?, builder.conjunct1(theorem)?]),
                Form::Constant(true) => {}
                _ => clauses.push(self.assert_clause(builder, theorem)),
            }
        }
        Ok(clauses)
    }

    /// The theorem as one clause.
    pub fn assert_clause(&mut self, builder: &ProofBuilder, theorem: Thm) -> ClauseId {
        let (denials, _) = self.flatten(builder, builder.conclusion(theorem), false, usize::MAX);
        let literals = denials.into_iter().map(|denial| -denial);
        let literals = literals.filter(|&literal| literal < 0 || self.atom(literal) != builder.falsity);
        let literals = Vec::from_iter(literals);
        self.proof.premise(&literals, Reason::Asserted(theorem))
    }

    /// The clauses that define the literal's atom by its operands. There are none unless it has a connective.
    pub fn define(&mut self, builder: &ProofBuilder, literal: Literal) -> Range<ClauseId> {
        let (gate, width) = (literal.abs(), if self.is_binary { 2 } else { WIDEST_GATE });
        if let Some(known) = self.gates.get(&gate) {
            return known.clauses.clone();
        }
        let (formula, first) = (self.atom(gate), self.proof.len());
        let (mut inner, mut clauses) = (vec![formula], Vec::new());
        match builder.form(formula) {
            Form::Atom | Form::Not(_) => return first..first,
            Form::Constant(value) => clauses.push(vec![if value { gate } else { -gate }]),
            Form::Iff(p, q) => {
                let [p, q] = [p, q].map(|side| self.literal(builder, side));
                clauses.extend([[-gate, -p, q], [-gate, p, -q], [gate, p, q], [gate, -p, -q]].map(Vec::from));
            }
            Form::If(condition, p, q) => {
                let [c, p, q] = [condition, p, q].map(|part| self.literal(builder, part));
                clauses.extend([[-gate, -c, p], [-gate, c, q], [gate, -c, -p], [gate, c, -q]].map(Vec::from));
            }
            form => {
                let is_conjunction = matches!(form, Form::And(..));
                let (all, operands) = (
                    if is_conjunction { gate } else { -gate },
                    self.flatten(builder, formula, is_conjunction, width),
                );
                clauses.extend(operands.0.iter().map(|&operand| vec![-all, operand]));
                clauses.push([all].into_iter().chain(operands.0.iter().map(|operand| -operand)).collect());
                inner = operands.1;
            }
        }
        for clause in clauses {
            self.proof.premise(&clause, Reason::Gate);
        }
        self.gates.insert(gate, Gate { clauses: first..self.proof.len(), inner });
        first..self.proof.len()
    }

    /// Adds the definitions of all atoms in the clauses, and of those in the definitions.
    pub fn close(&mut self, builder: &ProofBuilder, clauses: &mut Vec<ClauseId>) {
        let (mut next, mut seen) = (0, FxHashSet::default());
        while let Some(&id) = clauses.get(next) {
            for literal in self.proof.clause(id).to_vec() {
                if seen.insert(literal.abs()) {
                    clauses.extend(self.define(builder, literal));
                }
            }
            next += 1;
        }
    }

    /// A literal for `first ∧ second`, and its three clauses: the one for each operand, and the one for both.
    pub fn conjoin(
        &mut self,
        builder: &mut ProofBuilder,
        operands: [Literal; 2],
    ) -> Outcome<(Literal, [ClauseId; 3])> {
        let parts = [self.formula(builder, operands[0])?, self.formula(builder, operands[1])?];
        let formula = builder.junction(crate::kernel::Connective::And, &parts)?;
        let ([p, q], gate) = (operands, self.opaque(formula));
        let clauses = [(&[-gate, p][..], Some(0)), (&[-gate, q], Some(1)), (&[gate, -p, -q], None)];
        Ok((
            gate,
            clauses.map(|(clause, operand)| {
                self.proof.premise(clause, Reason::Conjunction { gate, operands, operand })
            }),
        ))
    }

    /// The goal, from a proof of what holds if the literal does, and the literal's denial.
    fn clash(&self, builder: &mut ProofBuilder, literal: Literal, proof: Thm) -> Outcome<Thm> {
        let denial = self.formula(builder, -literal)?;
        let denial = builder.assume(denial)?;
        let (negation, atom) = if literal > 0 { (denial, proof) } else { (proof, denial) };
        Ok(if let Form::Not(_) = builder.form(builder.conclusion(negation)) {
            builder.contradiction(negation, atom)?
        } else {
            builder.mp(negation, atom)?
        })
    }

    fn by_conjunction(
        &self,
        builder: &mut ProofBuilder,
        gate: Literal,
        operands: [Literal; 2],
        operand: Option<usize>,
    ) -> Outcome<Thm> {
        let mut assume = |literal: Literal| {
            self.formula(builder, literal).and_then(|formula| Ok(builder.assume(formula)?))
        };
        let [both, p, q] = [assume(gate)?, assume(operands[0])?, assume(operands[1])?];
        let (literal, proof) = match operand {
            Some(0) => (operands[0], builder.conjunct1(both)?),
            Some(_) => (operands[1], builder.conjunct2(both)?),
            None => (gate, builder.conj(p, q)?),
        };
        self.clash(builder, literal, proof)
    }

    /// `⊢ F`, from the denials of a clause that the skeleton itself has given.
    fn justify(&self, builder: &mut ProofBuilder, id: ClauseId, supposed: &Supposed) -> Outcome<Thm> {
        let clause = self.proof.clause(id);
        let denials = |literals: &[Literal]| {
            Vec::from_iter(literals.iter().map(|&literal| (self.atom(literal), literal < 0)))
        };
        if let Reason::Asserted(theorem) = self.proof.reason(id) {
            return Evaluator::new(denials(clause), None).supposing(supposed).refute(builder, theorem);
        }
        let (gate, formula) = (clause[0], self.atom(clause[0]));
        let mut evaluator = Evaluator::new(denials(&clause[1..]), Some(&self.gates[&gate.abs()].inner));
        let denial = self.formula(builder, -gate)?;
        let denial = builder.assume(denial)?;
        if gate < 0 {
            return evaluator.refute(builder, denial);
        }
        let proof = evaluator.prove(builder, formula)?;
        Ok(builder.contradiction(denial, proof)?)
    }

    /// The theorem of a clause: `goal`, from its denials. `lemma` proves those that have a [`Reason::Lemma`] likewise.
    pub fn theorem(
        &self,
        builder: &mut ProofBuilder,
        (clause, goal): (ClauseId, Term),
        mut lemma: impl FnMut(&mut ProofBuilder, usize, &[Literal], &Supposed) -> Outcome<Thm>,
    ) -> Outcome<Thm> {
        let literals = self.proof.clause(clause);
        if let Some(&both_ways) = literals.iter().find(|&&literal| literals.contains(&-literal)) {
            let (atom, negation) = (self.atom(both_ways), builder.negation(self.atom(both_ways), goal)?);
            let (atom, negation) = (builder.assume(atom)?, builder.assume(negation)?);
            return Ok(if goal == builder.falsity {
                builder.contradiction(negation, atom)?
            } else {
                builder.mp(negation, atom)?
            });
        }
        let Trimmed { mut refutation, atoms, premises } = self.proof.trim(clause, goal);
        for atom in atoms.into_iter().map(|literal| self.atom(literal)) {
            refutation.atoms.push([atom, builder.negation(atom, goal)?]);
        }
        for (id, reason) in premises {
            builder.check_limits()?;
            let (id, supposed) = match reason {
                Reason::Wide(wide) => (
                    wide,
                    wide::denials(
                        builder,
                        self.atom(self.proof.clause(id)[0]),
                        self.proof.clause(wide).len(),
                    )?,
                ),
                _ => (id, Supposed::default()),
            };
            refutation.premises.push(match self.proof.reason(id) {
                Reason::Lemma(number) => lemma(builder, number, self.proof.clause(id), &supposed)?,
                Reason::Conjunction { gate, operands, operand } => {
                    self.by_conjunction(builder, gate, operands, operand)?
                }
                _ if goal == builder.falsity => self.justify(builder, id, &supposed)?,
                _ => self
                    .justify(builder, id, &supposed)
                    .and_then(|falsity| Ok(builder.contr(goal, falsity)?))?,
            });
        }
        replay(builder, refutation)
    }

    /// `⊢ F`, from an empty clause that rests on no lemma.
    pub fn contradiction(&mut self, builder: &mut ProofBuilder, empty: ClauseId) -> Outcome<Thm> {
        let empty = self.narrowed(builder, empty)?;
        let no_lemma = |_: &mut ProofBuilder, _, _: &[Literal], _: &Supposed| {
            unreachable!("only a prover with lemmas adds them")
        };
        self.theorem(builder, (empty, builder.falsity), no_lemma)
    }
}
