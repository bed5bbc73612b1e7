//! Makes a proof by natural deduction, by refuting the negated goal. A case or a witness that is not used leaves no step.

mod closing;

use rustc_hash::FxHashMap;

use super::GIVEN_UP;
use super::connections::Clues;
use super::guide::Guide;
use super::linear::Arithmetic;
use super::matrix::Matrix;
use super::shapes::{Shape, Shapes, Signed, Variables, instance, signed, unfolded};
use super::skeletons;
use crate::kernel::Connective::{And, Implies, Not, Or};
use crate::kernel::{Conversion, Step, Term, Thm, deep};
use crate::logic::derived::Derived;
use crate::solve::builder::{Failure, Outcome, ProofBuilder};
use crate::solve::lemmas::Section;

/// What closes a branch when logic alone does not.
pub(super) enum Method<'a> {
    Connections { steps: usize, clues: Clues },
    Arithmetic(&'a mut Arithmetic),
}

#[derive(Clone, Copy)]
struct Fact {
    formula: Signed,
    /// Of the formula or its negation.
    proof: Thm,
    /// Whether it is part of the negated goal, so that its cases are sure to matter.
    is_goal: bool,
}

/// How an attempt to prove a formula ends.
enum Reached {
    Goal(Thm),
    /// The branch is absurd anyway.
    Falsity(Thm),
}

/// Takes the proof of the goal, or else ends the caller with that of falsity.
macro_rules! goal {
    ($attempt:expr) => {
        match $attempt? {
            Reached::Goal(proof) => proof,
            Reached::Falsity(falsity) => return Ok(falsity),
        }
    };
}

/// The truth value of a formula that any one of its parts settles by having the `decisive` value.
fn joint_value(
    parts: &[Signed],
    decisive: bool,
    mut value_of: impl FnMut(Signed) -> Outcome<Option<bool>>,
) -> Outcome<Option<bool>> {
    let mut all = Some(!decisive);
    for &part in parts {
        match deep(|| value_of(part))? {
            Some(value) if value == decisive => return Ok(Some(decisive)),
            value => all = all.and(value),
        }
    }
    Ok(all)
}

pub(super) struct Tableau<'a, 'k> {
    builder: &'a mut ProofBuilder<'k>,
    method: Method<'a>,
    rules: &'a [Thm],
    shapes: Shapes,
    variables: Variables,
    matrix: Matrix,
    skeletons: skeletons::Skeletons,
    /// What the search has found for the branch, once it has.
    guide: Option<Guide>,
    /// The branch, of which the first `taken` have been taken apart.
    facts: Vec<Fact>,
    taken: usize,
    known: FxHashMap<Signed, Thm>,
    /// The guide's witnesses that the branch has named.
    witnesses: Vec<Term>,
}

impl<'a, 'k> Tableau<'a, 'k> {
    /// It gives up after work in proportion to `worth`.
    pub fn new(
        builder: &'a mut ProofBuilder<'k>,
        method: Method<'a>,
        rules: &'a [Thm],
        worth: usize,
    ) -> Self {
        let shapes = Shapes::new(builder, &[], false, 2_000 + 20 * worth);
        let (variables, matrix, skeletons, guide, facts, taken, known, witnesses) = Default::default();
        Tableau {
            builder,
            method,
            rules,
            shapes,
            variables,
            matrix,
            skeletons,
            guide,
            facts,
            taken,
            known,
            witnesses,
        }
    }

    /// The goal as it stands, from the facts.
    pub fn establish(mut self, facts: &[Thm], goal: Term) -> Outcome<Thm> {
        let rules = self.rules.iter().map(|&rule| self.normal(rule)).collect::<Outcome<Vec<Thm>>>()?;
        self.shapes = Shapes::new(
            self.builder,
            &rules,
            matches!(self.method, Method::Arithmetic(_)),
            self.shapes.patience,
        );
        for &fact in facts {
            let fact = self.normal(fact)?;
            self.add(fact, false);
        }
        if self.builder.is_normal(goal) {
            return match self.prove(goal, true)? {
                Reached::Goal(proof) => Ok(proof),
                Reached::Falsity(falsity) => Ok(self.builder.contr(goal, falsity)?),
            };
        }
        // Only a rule that compares terms exactly can conclude what is not in normal form.
        let denial = self.builder.not(goal)?;
        let assumed = self.builder.rules(Conversion::Alpha).assume(denial)?;
        let assumed = self.normal(assumed)?;
        let falsity = self.refute_with(assumed, true)?;
        let lemma = self.builder.open_lemma(Section::Logic, "by_contradiction")?;
        let terms = &[(self.builder.free_variables(&[self.builder.conclusion(lemma)])[0], goal)];
        let mut exact = self.builder.rules(Conversion::Alpha);
        let (lemma, absurd) = (
            exact.subst(crate::kernel::Substitution { types: &[], terms }, lemma)?,
            exact.disch(denial, falsity)?,
        );
        Ok(exact.mp(lemma, absurd)?)
    }

    fn normal(&mut self, theorem: Thm) -> Outcome<Thm> {
        if self.builder.is_normal(self.builder.conclusion(theorem)) {
            return Ok(theorem);
        }
        let truth = self.builder.truth()?;
        Ok(self.builder.prove_hyp(truth, theorem)?)
    }

    fn add(&mut self, proof: Thm, is_goal: bool) {
        let formula = signed(self.builder, self.builder.conclusion(proof), true);
        if let std::collections::hash_map::Entry::Vacant(place) = self.known.entry(formula) {
            place.insert(proof);
            self.facts.push(Fact { formula, proof, is_goal });
        }
    }

    fn uses(&self, proof: Thm, hypothesis: Term) -> bool {
        self.builder.hypotheses(proof).binary_search(&hypothesis).is_ok()
    }

    /// Does the work on the branch, and then leaves that as it was.
    fn nested(&mut self, work: impl FnOnce(&mut Self) -> Outcome<Thm>) -> Outcome<Thm> {
        let (length, taken, witnesses) = (self.facts.len(), self.taken, self.witnesses.len());
        let falsity = deep(|| work(self));
        for fact in self.facts.drain(length..) {
            self.known.remove(&fact.formula);
        }
        self.taken = taken;
        self.witnesses.truncate(witnesses);
        falsity
    }

    fn refute_with(&mut self, fact: Thm, is_goal: bool) -> Outcome<Thm> {
        self.nested(|this| {
            this.add(fact, is_goal);
            this.refute()
        })
    }

    fn refute_under(&mut self, assumption: Term) -> Outcome<Thm> {
        let assumed = self.builder.assume(assumption)?;
        self.refute_with(assumed, false)
    }

    /// `⊢ F`, without the detour through a negation that was just introduced.
    fn clash(&mut self, negation: Thm, claim: Thm) -> Outcome<Thm> {
        if let Step::NotIntro(implication) = self.builder.step(negation)
            && let Step::Disch(denied, falsity) = self.builder.step(implication)
            && denied == self.builder.conclusion(claim)
        {
            return Ok(self.builder.cut(claim, falsity)?);
        }
        Ok(self.builder.contradiction(negation, claim)?)
    }

    /// The proof that a refutation ends by handing to the `denial`.
    fn directly(&mut self, denial: Term, falsity: Thm) -> Outcome<Option<Thm>> {
        Ok(match self.builder.step(falsity) {
            Step::Mp(function, proof)
                if let Step::NotElim(negation) = self.builder.step(function)
                    && self.builder.conclusion(negation) == denial =>
            {
                Some(proof)
            }
            Step::ProveHyp(lemma, rest) => {
                deep(|| self.directly(denial, rest))?.map(|it| self.builder.cut(lemma, it)).transpose()?
            }
            Step::Choose(variable, some, rest) => deep(|| self.directly(denial, rest))?
                .and_then(|it| self.builder.choose(variable, some, it).ok()),
            _ => None,
        })
    }

    fn prove(&mut self, goal: Term, is_goal: bool) -> Outcome<Reached> {
        if let Some(&known) = self.known.get(&signed(self.builder, goal, true)) {
            return Ok(Reached::Goal(known));
        }
        let denial = self.builder.not(goal)?;
        let assumed = self.builder.assume(denial)?;
        let falsity = self.refute_with(assumed, is_goal)?;
        if !self.uses(falsity, denial) {
            return Ok(Reached::Falsity(falsity));
        }
        if let Some(proof) = self.directly(denial, falsity)?.filter(|&proof| !self.uses(proof, denial)) {
            return Ok(Reached::Goal(proof));
        }
        let absurd = self.builder.disch(denial, falsity)?;
        Ok(Reached::Goal(self.builder.by(Section::Logic, "by_contradiction", &[goal], &[absurd])?))
    }

    fn shape(&mut self, formula: Signed) -> Outcome<Shape> {
        match &self.guide {
            Some(guide) if let Some(&equivalence) = guide.unfoldings.get(&formula) => {
                Ok(unfolded(self.builder, equivalence, formula.1))
            }
            Some(guide) if !guide.compounds.contains(&formula) => {
                self.shapes.of_literal(self.builder, formula)
            }
            Some(_) => self.shapes.without_rules(self.builder, formula),
            None => self.shapes.of(self.builder, formula),
        }
    }

    fn refute(&mut self) -> Outcome<Thm> {
        loop {
            while let Some(&fact) = self.facts.get(self.taken) {
                self.taken += 1;
                if let Some(falsity) = self.take(fact)? {
                    return Ok(falsity);
                }
            }
            if self.instantiate(false)? {
                continue;
            }
            let mut open = Vec::new();
            for place in (0..self.facts.len()).rev() {
                let fact = self.facts[place];
                let Shape::Cases(cases) = self.shape(fact.formula)? else { continue };
                match [self.value(cases[0])?, self.value(cases[1])?] {
                    [Some(true), _] | [_, Some(true)] => {}
                    [None, None] => open.push((fact, cases)),
                    [left, _] => return self.split(fact, left.is_none()),
                }
            }
            open.sort_by_key(|it| !it.0.is_goal);
            match self.method {
                Method::Arithmetic(_) => return self.by_arithmetic(&open),
                Method::Connections { .. } if self.guide.is_none() => {
                    return self.by_search(open.first().map(|it| it.0));
                }
                Method::Connections { .. } => {}
            }
            if let Some(falsity) = self.by_congruence()? {
                return Ok(falsity);
            } else if let Some(&(fact, _)) = open.first() {
                return self.split(fact, true);
            } else if !self.instantiate(true)? {
                return Err(Failure::Undecided("the instances do not suffice"));
            }
        }
    }

    /// The truth value that the branch gives the formula at sight.
    fn value(&mut self, formula: Signed) -> Outcome<Option<bool>> {
        if self.known.contains_key(&(formula.0, !formula.1)) {
            return Ok(Some(false));
        } else if self.known.contains_key(&formula) {
            return Ok(Some(true));
        }
        let (parts, decisive) = match self.shape(formula)? {
            Shape::Absurd => return Ok(Some(false)),
            Shape::Unfolded(_, other) => return deep(|| self.value(other)),
            Shape::Parts(parts) => (parts, false),
            Shape::Cases(cases) => (cases.into(), true),
            _ => return Ok(None),
        };
        joint_value(&parts, decisive, |part| self.value(part))
    }

    /// Adds what follows from the fact at once. If that takes an assumption, it refutes the rest of the branch under it.
    fn take(
        &mut self,
        Fact { formula: whole @ (formula, holds), proof, is_goal }: Fact,
    ) -> Outcome<Option<Thm>> {
        if let Some(&other) = self.known.get(&(formula, !holds)) {
            return if holds { self.clash(other, proof) } else { self.clash(proof, other) }.map(Some);
        }
        match self.shape(whole)? {
            Shape::Absurd if holds => return Ok(Some(proof)),
            Shape::Absurd => {
                let trivial = match self.builder.dest_eq(formula) {
                    Some((side, _)) => self.builder.refl(side)?,
                    None => self.builder.truth()?,
                };
                return self.clash(proof, trivial).map(Some);
            }
            Shape::Unfolded(equivalence, _) if holds => {
                let other = self.builder.eq_mp(equivalence, proof)?;
                self.add(other, is_goal);
            }
            Shape::Unfolded(equivalence, _) => {
                let other = self.builder.right_side(equivalence);
                self.deny(other, proof, is_goal, |builder, it| builder.transport_back(equivalence, it))?;
            }
            Shape::Parts(parts) if !parts.is_empty() => return self.take_parts(formula, proof, is_goal),
            Shape::Some(predicate) => {
                let witnesses = match &self.guide {
                    Some(guide) => guide.witnesses.get(&whole).cloned().unwrap_or_default(),
                    None => vec![self.variables.open(self.builder, predicate)?.0],
                };
                return self
                    .name_witnesses(Fact { formula: whole, proof, is_goal }, predicate, &witnesses)
                    .map(Some);
            }
            Shape::Literal if let Method::Arithmetic(arithmetic) = &mut self.method => {
                for fact in arithmetic.facts_about(self.builder, &mut self.skeletons, formula)? {
                    self.add(fact, false);
                }
            }
            _ => {}
        }
        Ok(None)
    }

    /// Adds `¬claim`, where the claim `implies` what the `negation` denies.
    fn deny(
        &mut self,
        claim: Term,
        negation: Thm,
        is_goal: bool,
        implies: impl FnOnce(&mut ProofBuilder, Thm) -> Result<Thm, crate::kernel::RuleError>,
    ) -> Outcome<()> {
        let assumed = self.builder.assume(claim)?;
        let denied = implies(self.builder, assumed)?;
        let falsity = self.clash(negation, denied)?;
        let denial = self.builder.refutation(claim, falsity)?;
        self.add(denial, is_goal);
        Ok(())
    }

    fn take_parts(&mut self, formula: Term, proof: Thm, is_goal: bool) -> Outcome<Option<Thm>> {
        if self.builder.operands(And, formula).is_some() {
            for part in [self.builder.conjunct1(proof)?, self.builder.conjunct2(proof)?] {
                self.add(part, false);
            }
        } else if let Some((p, q)) = self.builder.operands(Or, formula) {
            self.deny(p, proof, is_goal, |builder, it| builder.disj1(it, q))?;
            self.deny(q, proof, is_goal, |builder, it| builder.disj2(p, it))?;
        } else if let Some((p, q)) = self.builder.dest_eq(formula) {
            for (side, equivalence) in [(p, proof), (q, self.builder.sym(proof)?)] {
                let assumed = self.builder.assume(side)?;
                let other = self.builder.eq_mp(equivalence, assumed)?;
                let implication = self.builder.disch(side, other)?;
                self.add(implication, false);
            }
        } else if let Some(p) = self.builder.operand(Not, formula) {
            let falsity = self.refute_under(p)?;
            if !self.uses(falsity, p) {
                return Ok(Some(falsity));
            }
            let negation = self.builder.refutation(p, falsity)?;
            return self.clash(proof, negation).map(Some);
        } else if let Some((p, q)) = self.builder.operands(Implies, formula) {
            let introduce = |this: &mut Self| {
                let assumed = this.builder.assume(p)?;
                this.add(assumed, false);
                let consequent = match this.prove(q, is_goal)? {
                    Reached::Goal(consequent) => consequent,
                    Reached::Falsity(falsity) if !this.uses(falsity, p) => return Ok(falsity),
                    Reached::Falsity(falsity) => this.builder.contr(q, falsity)?,
                };
                let implication = this.builder.disch(p, consequent)?;
                this.clash(proof, implication)
            };
            return self.nested(introduce).map(Some);
        }
        Ok(None)
    }

    fn name_witnesses(&mut self, fact: Fact, predicate: Term, witnesses: &[Term]) -> Outcome<Thm> {
        let Some((&witness, others)) = witnesses.split_first() else { return self.nested(Self::refute) };
        let (body, holds) = (instance(self.builder, predicate, witness)?, fact.formula.1);
        let assumption = if holds { body } else { self.builder.not(body)? };
        let falsity = self.nested(|this| {
            this.witnesses.push(witness);
            let assumed = this.builder.assume(assumption)?;
            this.add(assumed, fact.is_goal && !holds);
            this.name_witnesses(fact, predicate, others)
        })?;
        if !self.uses(falsity, assumption) {
            return Ok(falsity);
        } else if holds {
            return Ok(self.builder.choose(witness, fact.proof, falsity)?);
        }
        let proof = match self.directly(assumption, falsity)?.filter(|&proof| !self.uses(proof, assumption)) {
            Some(proof) => proof,
            None => {
                let absurd = self.builder.disch(assumption, falsity)?;
                self.builder.by(Section::Logic, "by_contradiction", &[body], &[absurd])?
            }
        };
        let general = self.builder.generalise(witness, proof)?;
        self.clash(fact.proof, general)
    }

    /// Refutes both cases. The one that is taken first is the less likely to be needed.
    fn split(
        &mut self,
        Fact { formula: (formula, _), proof, is_goal }: Fact,
        is_left_first: bool,
    ) -> Outcome<Thm> {
        if let Some((p, q)) = self.builder.operands(Or, formula) {
            let (first, second) = if is_left_first { (p, q) } else { (q, p) };
            let mut refutations = Vec::new();
            for case in [first, second] {
                let falsity = self.refute_under(case)?;
                if !self.uses(falsity, case) {
                    return Ok(falsity);
                }
                refutations.insert(if is_left_first { refutations.len() } else { 0 }, falsity);
            }
            return Ok(self.builder.disj_cases(proof, refutations[0], refutations[1])?);
        }
        if let Some((p, q)) = self.builder.operands(Implies, formula) {
            let early = if is_left_first { Some(goal!(self.prove(p, false))) } else { None };
            let falsity = self.refute_under(q)?;
            if !self.uses(falsity, q) {
                return Ok(falsity);
            }
            let premise = match early {
                Some(premise) => premise,
                None => goal!(self.prove(p, false)),
            };
            let consequence = match self.builder.step(proof) {
                Step::Disch(assumed, body) if assumed == p && self.builder.conclusion(body) == q => {
                    self.builder.cut(premise, body)?
                }
                _ => self.builder.mp(proof, premise)?,
            };
            return Ok(self.builder.cut(consequence, falsity)?);
        }
        let conjuncts = self.builder.operands(And, formula);
        let (p, q) = match (conjuncts, self.builder.dest_eq(formula)) {
            (Some(parts), _) => parts,
            (_, Some((p, q))) => (self.builder.implies(p, q)?, self.builder.implies(q, p)?),
            _ => return Err(GIVEN_UP),
        };
        let first = goal!(self.prove(if is_left_first { p } else { q }, is_goal));
        let second = goal!(self.prove(if is_left_first { q } else { p }, is_goal));
        let (left, right) = if is_left_first { (first, second) } else { (second, first) };
        let whole = if conjuncts.is_some() {
            self.builder.conj(left, right)?
        } else {
            self.builder.imp_antisym(left, right)?
        };
        self.clash(proof, whole)
    }
}
