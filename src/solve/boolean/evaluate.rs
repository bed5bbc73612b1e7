//! Proves or refutes a formula from the truth values of its parts, with no classical step.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::kernel::{Connective, Term, Thm, Type, deep};
use crate::logic::derived::Derived;
use crate::solve::builder::{Outcome, ProofBuilder, Supposed};
use crate::solve::lemmas::Section;

/// A formula's outermost connective.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    Constant(bool),
    Not(Term),
    And(Term, Term),
    Or(Term, Term),
    Implies(Term, Term),
    Iff(Term, Term),
    If(Term, Term, Term),
    Atom,
}

impl ProofBuilder<'_> {
    pub fn form(&self, formula: Term) -> Form {
        if formula == self.truth || formula == self.falsity {
            Form::Constant(formula == self.truth)
        } else if let Some(operand) = self.operand(Connective::Not, formula) {
            Form::Not(operand)
        } else if let Some((p, q)) = self.operands(Connective::And, formula) {
            Form::And(p, q)
        } else if let Some((p, q)) = self.operands(Connective::Or, formula) {
            Form::Or(p, q)
        } else if let Some((p, q)) = self.operands(Connective::Implies, formula) {
            Form::Implies(p, q)
        } else if let Some((p, q)) = self.dest_eq(formula).filter(|sides| self.type_of(sides.0) == Type::BOOL)
        {
            Form::Iff(p, q)
        } else {
            self.conditional(formula).map_or(Form::Atom, |[condition, p, q]| Form::If(condition, p, q))
        }
    }
}

#[derive(Default)]
pub(crate) struct Evaluator<'a> {
    /// What may be assumed: the formula, or if the flag is off, its negation.
    assumed: FxHashSet<(Term, bool)>,
    /// The only formulas to look into, where there is such a limit.
    inner: Option<&'a [Term]>,
    supposed: Option<&'a Supposed>,
    values: FxHashMap<(Term, bool), bool>,
    proofs: FxHashMap<Term, Thm>,
    /// The formulas that have been refuted in place, with their negations once they are met again.
    refuted: FxHashMap<Term, Option<Thm>>,
}

impl<'a> Evaluator<'a> {
    pub fn new(assumed: impl IntoIterator<Item = (Term, bool)>, inner: Option<&'a [Term]>) -> Self {
        Evaluator { assumed: assumed.into_iter().collect(), inner, ..Evaluator::default() }
    }

    /// With proofs of what may be assumed.
    pub fn supposing(self, supposed: &'a Supposed) -> Self {
        Evaluator { supposed: Some(supposed), ..self }
    }

    fn assumption(&self, builder: &mut ProofBuilder, formula: Term) -> Outcome<Thm> {
        Ok(self.supposed.unwrap_or(&Supposed::default()).proof(builder, formula)?)
    }

    /// Whether the assumptions give the formula this value.
    pub fn has_value(&mut self, builder: &ProofBuilder, formula: Term, value: bool) -> bool {
        if self.assumed.contains(&(formula, value)) {
            return true;
        }
        if let Some(&known) = self.values.get(&(formula, value)) {
            return known;
        }
        let is_closed = self.inner.is_some_and(|inner| !inner.contains(&formula));
        let mut has = |part: Term, value: bool| deep(|| self.has_value(builder, part, value));
        let found = match builder.form(formula) {
            Form::Not(p) => has(p, !value),
            Form::Constant(constant) => constant == value,
            Form::Atom => false,
            _ if is_closed => false,
            Form::And(p, q) if value => has(p, true) && has(q, true),
            Form::And(p, q) => has(p, false) || has(q, false),
            Form::Or(p, q) if value => has(p, true) || has(q, true),
            Form::Or(p, q) => has(p, false) && has(q, false),
            Form::Implies(p, q) if value => has(q, true) || has(p, false),
            Form::Implies(p, q) => has(p, true) && has(q, false),
            Form::Iff(p, q) => has(p, true) && has(q, value) || has(p, false) && has(q, !value),
            Form::If(condition, p, q) => {
                has(condition, true) && has(p, value) || has(condition, false) && has(q, value)
            }
        };
        self.values.insert((formula, value), found);
        found
    }

    /// `⊢ formula`, which has the value `true`.
    pub fn prove(&mut self, builder: &mut ProofBuilder, formula: Term) -> Outcome<Thm> {
        if let Some(&known) = self.proofs.get(&formula) {
            return Ok(known);
        }
        let theorem = deep(|| self.introduce(builder, formula))?;
        self.proofs.insert(formula, theorem);
        Ok(theorem)
    }

    fn introduce(&mut self, builder: &mut ProofBuilder, formula: Term) -> Outcome<Thm> {
        Ok(match builder.form(formula) {
            _ if self.assumed.contains(&(formula, true)) => self.assumption(builder, formula)?,
            Form::Atom | Form::Constant(false) => builder.assume(formula)?,
            Form::Constant(true) => builder.truth()?,
            Form::Not(p) => self.deny(builder, p)?,
            Form::And(p, q) => {
                let (p, q) = (self.prove(builder, p)?, self.prove(builder, q)?);
                builder.conj(p, q)?
            }
            Form::Or(p, q) if self.has_value(builder, p, true) => {
                let p = self.prove(builder, p)?;
                builder.disj1(p, q)?
            }
            Form::Or(p, q) => {
                let q = self.prove(builder, q)?;
                builder.disj2(p, q)?
            }
            Form::Implies(p, q) => self.implication(builder, p, q)?,
            Form::Iff(p, q) => {
                let (forward, backward) =
                    (self.implication(builder, p, q)?, self.implication(builder, q, p)?);
                builder.imp_antisym(forward, backward)?
            }
            Form::If(condition, p, q) => {
                let (is_then, case) = self.case(builder, [condition, p], true)?;
                let branch = self.prove(builder, if is_then { p } else { q })?;
                let name = if is_then { "then_intro" } else { "else_intro" };
                builder.by(Section::Logic, name, &[condition, p, q], &[case, branch])?
            }
        })
    }

    /// Whether the first branch is the one that has the value, and the proof of the condition or of its negation.
    fn case(
        &mut self,
        builder: &mut ProofBuilder,
        [condition, then]: [Term; 2],
        value: bool,
    ) -> Outcome<(bool, Thm)> {
        let is_then = self.has_value(builder, condition, true) && self.has_value(builder, then, value);
        Ok((is_then, if is_then { self.prove(builder, condition)? } else { self.deny(builder, condition)? }))
    }

    fn implication(&mut self, builder: &mut ProofBuilder, premise: Term, conclusion: Term) -> Outcome<Thm> {
        let body = if self.has_value(builder, conclusion, true) {
            self.prove(builder, conclusion)?
        } else {
            let falsity = self.refute_assumed(builder, premise)?;
            builder.contr(conclusion, falsity)?
        };
        Ok(builder.disch(premise, body)?)
    }

    /// `⊢ ¬formula`, which has the value `false`.
    fn deny(&mut self, builder: &mut ProofBuilder, formula: Term) -> Outcome<Thm> {
        if self.assumed.contains(&(formula, false)) {
            let negation = builder.not(formula)?;
            return self.assumption(builder, negation);
        }
        if let Some(&Some(known)) = self.refuted.get(&formula) {
            return Ok(known);
        }
        let assumed = builder.assume(formula)?;
        let falsity = deep(|| self.eliminate(builder, assumed))?;
        let negation = builder.refutation(formula, falsity)?;
        self.refuted.insert(formula, Some(negation));
        Ok(negation)
    }

    fn refute_assumed(&mut self, builder: &mut ProofBuilder, formula: Term) -> Outcome<Thm> {
        let assumed = builder.assume(formula)?;
        self.refute(builder, assumed)
    }

    /// `⊢ F`, from a theorem whose conclusion has the value `false`.
    pub fn refute(&mut self, builder: &mut ProofBuilder, theorem: Thm) -> Outcome<Thm> {
        let formula = builder.conclusion(theorem);
        if self.assumed.contains(&(formula, false)) || self.refuted.contains_key(&formula) {
            let negation = self.deny(builder, formula)?;
            return Ok(builder.contradiction(negation, theorem)?);
        }
        self.refuted.insert(formula, None);
        deep(|| self.eliminate(builder, theorem))
    }

    fn eliminate(&mut self, builder: &mut ProofBuilder, theorem: Thm) -> Outcome<Thm> {
        let formula = builder.conclusion(theorem);
        let smaller = match builder.form(formula) {
            Form::Constant(false) => return Ok(theorem),
            Form::Atom | Form::Constant(true) => {
                let negation = builder.not(formula)?;
                let negation = builder.assume(negation)?;
                return Ok(builder.contradiction(negation, theorem)?);
            }
            Form::Not(p) => {
                let p = self.prove(builder, p)?;
                return Ok(builder.contradiction(theorem, p)?);
            }
            Form::Or(p, q) => {
                let (p, q) = (self.refute_assumed(builder, p)?, self.refute_assumed(builder, q)?);
                return Ok(builder.disj_cases(theorem, p, q)?);
            }
            Form::And(p, _) if self.has_value(builder, p, false) => builder.conjunct1(theorem)?,
            Form::And(..) => builder.conjunct2(theorem)?,
            Form::Implies(p, _) => {
                let p = self.prove(builder, p)?;
                builder.mp(theorem, p)?
            }
            Form::Iff(p, q) if self.has_value(builder, p, true) && self.has_value(builder, q, false) => {
                let p = self.prove(builder, p)?;
                builder.eq_mp(theorem, p)?
            }
            Form::Iff(_, q) => {
                let q = self.prove(builder, q)?;
                builder.transport_back(theorem, q)?
            }
            Form::If(condition, p, q) => {
                let (is_then, case) = self.case(builder, [condition, p], false)?;
                let name = if is_then { "then_elim" } else { "else_elim" };
                builder.by(Section::Logic, name, &[condition, p, q], &[case, theorem])?
            }
        };
        self.refute(builder, smaller)
    }
}
