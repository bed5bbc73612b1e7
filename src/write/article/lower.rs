//! Proves each step of a proof again by the primitive rules alone.
//!
//! The new theorem has the conclusion of the old one, and some or all of its hypotheses.

use super::{Half, Primitive};
use crate::kernel::Connective::{And, Exists, Implies, Not, Or};
use crate::kernel::{Conversion, Kernel, RuleError, Step, Term, Thm, TypeOp};
use crate::logic::derived::{Derived, Expander, Lemma, Proved};
use crate::logic::theory::Theorem;
use crate::system::progress::Progress;

pub(super) fn lower(kernel: &mut Kernel, theorems: &[Theorem]) -> Result<Primitive, RuleError> {
    let needed = needed(kernel, theorems);
    let progress = Progress::start("reducing the proofs to primitive inferences");
    progress.set_length(needed.len() as u64);
    let lowered = vec![None; kernel.theorem_count()];
    let mut lowerer = Lowerer { expander: Expander::new(kernel), lowered, primitive: Primitive::default() };
    for batch in needed.chunks(4096) {
        for &theorem in batch {
            lowerer.lowered[theorem.index()] = Some(lowerer.theorem(theorem)?);
        }
        progress.advance(batch.len() as u64);
    }
    for theorem in theorems {
        let (hypotheses, lowered) =
            (lowerer.expander.kernel.hypotheses(theorem.thm).to_vec(), lowerer.of(theorem.thm));
        let thm = hypotheses.into_iter().try_fold(lowered, |thm, hyp| lowerer.expander.weaken(hyp, thm))?;
        assert_eq!(lowerer.expander.kernel.conversion(thm).proof, Conversion::Alpha, "an article has no βη");
        lowerer.primitive.exports.push(Theorem { thm, ..theorem.clone() });
    }
    Ok(lowerer.primitive)
}

/// What the theorems reach, premises first. Any term may mention a defined type, so the proofs that
/// those are inhabited count too.
fn needed(kernel: &Kernel, theorems: &[Theorem]) -> Vec<Thm> {
    let mut is_needed = vec![false; kernel.theorem_count()];
    theorems.iter().for_each(|theorem| is_needed[theorem.thm.index()] = true);
    let mut needed = Vec::new();
    for theorem in kernel.theorems().rev() {
        let step = kernel.step(theorem);
        if is_needed[theorem.index()] || matches!(step, Step::RepAbs(..)) {
            step.premises().into_iter().for_each(|premise| is_needed[premise.index()] = true);
            needed.push(theorem);
        }
    }
    needed.reverse();
    needed
}

struct Lowerer<'a> {
    expander: Expander<'a>,
    lowered: Vec<Option<Thm>>,
    primitive: Primitive,
}

impl Lowerer<'_> {
    fn of(&self, theorem: Thm) -> Thm {
        self.lowered[theorem.index()].expect("premises are lowered first")
    }

    fn theorem(&mut self, theorem: Thm) -> Proved {
        let kernel = &self.expander.kernel;
        let (step, conversion, goal) =
            (kernel.step(theorem), kernel.conversion(theorem).last_step, kernel.conclusion(theorem));
        if let Step::RepAbs(op, witness, inhabited) = step
            && !self.primitive.witnesses.contains_key(&op)
        {
            let predicate = self.expander.kernel.bijection(op)?.predicate;
            let holds = self.application(predicate, witness, self.of(inhabited))?;
            self.primitive.witnesses.insert(op, holds);
        }
        let axioms = self.expander.axioms_of(step.premises().into_iter().map(|premise| self.of(premise)));
        if step != Step::Axiom {
            if let Some(known) = self.expander.known(theorem, axioms) {
                return Ok(known);
            }
            if let Some((left, _)) = self.expander.kernel.dest_eq(goal).filter(|(left, right)| left == right)
            {
                return self.expander.refl(left);
            }
        }
        let mut lowered = self.step(theorem, step, conversion)?;
        if self.expander.conclusion(lowered) != goal {
            lowered = self.expander.with_normal_conclusion(lowered)?;
        }
        if conversion == Conversion::BetaEta && matches!(step, Step::Subst(..)) {
            lowered = self.expander.with_normal_hypotheses(lowered)?;
        }
        Ok(lowered)
    }

    /// `⊢ P t = what a rule under this conversion means by it`
    fn instantiation(&mut self, predicate: Term, argument: Term, conversion: Conversion) -> Proved {
        let contracted = self.expander.instantiation(predicate, argument)?;
        if conversion == Conversion::Alpha {
            return Ok(contracted);
        }
        let rest = self.expander.normalisation(self.expander.kernel.right_side(contracted))?;
        self.expander.chain(contracted, rest)
    }

    /// `⊢ P t` as that very application, from a theorem that states it or a reduct of it.
    fn application(&mut self, predicate: Term, argument: Term, theorem: Thm) -> Proved {
        let stated = self.expander.conclusion(theorem);
        if self.expander.kernel.app(predicate, argument)? == stated {
            return Ok(theorem);
        }
        let is_near = self.expander.kernel.apply(predicate, argument)? == stated;
        let conversion = if is_near { Conversion::Alpha } else { Conversion::BetaEta };
        let equation = self.instantiation(predicate, argument, conversion)?;
        self.expander.transport_back(equation, theorem)
    }

    /// Version 6 has a λ around each side of a type's two theorems, and turns the second one round.
    fn bijection(&mut self, theorem: Thm, op: TypeOp, half: Half) -> Proved {
        let expander = &mut self.expander;
        let parts = expander.kernel.bijection(op)?;
        let (variable, plain) = match (half, expander.kernel.step(theorem)) {
            (Half::RepAbs, Step::RepAbs(..)) => {
                let holds = self.primitive.witnesses[&op];
                let (_, arguments) = expander.kernel.spine(expander.conclusion(holds));
                let rep_abs = expander.kernel.rep_abs(op, arguments[arguments.len() - 1], holds)?;
                (expander.kernel.variable("r", parts.carrier), expander.kernel.sym(rep_abs)?)
            }
            _ => (expander.kernel.variable("a", parts.defined), expander.kernel.abs_rep(op)?),
        };
        let given = expander.kernel.abs_thm(variable, plain)?;
        self.primitive.bijections.insert(given, (op, half));
        let given = expander.keep_with(given, self.primitive.witnesses.get(&op).copied());
        let plain = expander.applied(given, variable)?;
        if half == Half::RepAbs { expander.reverse(plain) } else { Ok(plain) }
    }

    fn step(&mut self, theorem: Thm, step: Step, conversion: Conversion) -> Proved {
        let premises: smallvec::SmallVec<[Thm; 3]> =
            step.premises().into_iter().map(|premise| self.of(premise)).collect();
        let [a, b, c] = [0, 1, 2].map(|index| premises.get(index).copied().unwrap_or(theorem));
        let expander = &mut self.expander;
        let (first, second) = (expander.conclusion(a), expander.conclusion(b));
        match step {
            Step::Axiom => expander.assumption(theorem),
            Step::Definition(constant) => {
                expander.kernel.definition(constant).map(|definition| expander.keep(definition))
            }
            Step::AbsRep(op) => self.bijection(theorem, op, Half::AbsRep),
            Step::RepAbs(op, ..) => self.bijection(theorem, op, Half::RepAbs),
            Step::Refl(term) => expander.refl(term),
            Step::Assume(term) => expander.assume(term),
            Step::Beta(term) => expander.beta(term),
            Step::Sym(_) => expander.reverse(a),
            Step::Trans(..) => expander.chain(a, b),
            Step::AppThm(..) => expander.app_thm(a, b),
            Step::AbsThm(variable, _) => expander.abs_thm(variable, a),
            Step::EqMp(..) => expander.transport(a, b),
            Step::DeductAntisym(..) => expander.deduct_antisym(a, b),
            Step::ProveHyp(..) => expander.cut(a, b),
            Step::Subst(id, _) => {
                let substitution = expander.kernel.substitution(id);
                let (types, terms) = (substitution.types.to_vec(), substitution.terms.to_vec());
                expander.subst(&types, &terms, a)
            }
            Step::Truth => expander.lemma(Lemma::Truth),
            Step::Disch(antecedent, _) => expander.disch(antecedent, a),
            Step::Mp(..) => expander.mp(a, b),
            Step::ImpAntisym(..) => {
                expander.rule(Lemma::ImpAntisym, &expander.operands(Implies, a)?, &[a, b])
            }
            Step::Gen(variable, _) => expander.generalise(variable, a),
            Step::Spec(term, _) => expander.spec(term, a),
            Step::Exists(existential, witness, _) => {
                let predicate = expander.operand(Exists, existential)?;
                let holds = self.application(predicate, witness, a)?;
                self.expander.exists(predicate, witness, holds)
            }
            Step::Choose(variable, ..) => {
                let predicate = expander.operand(Exists, first)?;
                let case = expander.kernel.app(predicate, variable)?;
                let (case, meaning) =
                    (expander.assume(case)?, self.instantiation(predicate, variable, conversion)?);
                let assumption = self.expander.transport(meaning, case)?;
                let goal = self.expander.cut(assumption, b)?;
                self.expander.choose(predicate, variable, a, goal)
            }
            Step::Conj(..) => expander.rule(Lemma::Conj, &[first, second], &[a, b]),
            Step::Conjunct1(_) => expander.rule(Lemma::Conjunct1, &expander.operands(And, a)?, &[a]),
            Step::Conjunct2(_) => expander.rule(Lemma::Conjunct2, &expander.operands(And, a)?, &[a]),
            Step::Disj1(_, right) => expander.rule(Lemma::Disj1, &[first, right], &[a]),
            Step::Disj2(left, _) => expander.rule(Lemma::Disj2, &[left, first], &[a]),
            Step::DisjCases(..) => {
                let [p, q] = expander.operands(Or, a)?;
                let (left, right) = (expander.disch(p, b)?, expander.disch(q, c)?);
                expander.rule(Lemma::DisjCases, &[p, q, second], &[a, left, right])
            }
            Step::NotIntro(_) => {
                let definition = expander.rule(Lemma::NotIntro, &expander.operands(Implies, a)?[..1], &[])?;
                expander.transport(definition, a)
            }
            Step::NotElim(_) => {
                let definition = expander.rule(Lemma::NotElim, &[expander.operand(Not, first)?], &[])?;
                expander.transport(definition, a)
            }
            Step::Contr(proposition, _) => expander.rule(Lemma::Contr, &[proposition], &[a]),
        }
    }
}
