//! Proves each step of a proof again by the primitive rules alone.
//!
//! The new theorem has the conclusion of the old one, and some or all of its hypotheses.

use super::{Half, Primitive};
use crate::kernel::Connective::{And, Exists, Implies, Not, Or};
use crate::kernel::{Conversion, Kernel, RuleError, Step, Term, Thm, TypeOp};
use crate::logic::derived::{Derived, Lemma, Proved, Prover};
use crate::logic::theory::Theorem;
use crate::system::progress::Progress;

pub(super) fn lower(kernel: &mut Kernel, theorems: &[Theorem]) -> Result<Primitive, RuleError> {
    let needed = needed(kernel, theorems);
    let progress = Progress::start("reducing the proofs to primitive inferences");
    progress.set_length(needed.len() as u64);
    let lowered = vec![None; kernel.theorem_count()];
    let mut lowerer = Lowerer { prover: Prover::new(kernel), lowered, primitive: Primitive::default() };
    for batch in needed.chunks(4096) {
        for &theorem in batch {
            lowerer.lowered[theorem.index()] = Some(lowerer.theorem(theorem)?);
        }
        progress.advance(batch.len() as u64);
    }
    for theorem in theorems {
        let (hypotheses, lowered) =
            (lowerer.prover.kernel.hypotheses(theorem.thm).to_vec(), lowerer.of(theorem.thm));
        let thm = hypotheses.into_iter().try_fold(lowered, |thm, hyp| lowerer.prover.weaken(hyp, thm))?;
        assert_eq!(lowerer.prover.kernel.conversion(thm).proof, Conversion::Alpha, "an article has no βη");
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
    prover: Prover<'a>,
    lowered: Vec<Option<Thm>>,
    primitive: Primitive,
}

impl Lowerer<'_> {
    fn of(&self, theorem: Thm) -> Thm {
        self.lowered[theorem.index()].expect("premises are lowered first")
    }

    fn theorem(&mut self, theorem: Thm) -> Proved {
        let kernel = &self.prover.kernel;
        let (step, conversion, goal) =
            (kernel.step(theorem), kernel.conversion(theorem).last_step, kernel.conclusion(theorem));
        if let Step::RepAbs(op, witness, inhabited) = step
            && !self.primitive.witnesses.contains_key(&op)
        {
            let predicate = self.prover.kernel.bijection(op)?.predicate;
            let holds = self.application(predicate, witness, self.of(inhabited))?;
            self.primitive.witnesses.insert(op, holds);
        }
        let axioms = self.prover.axioms_of(step.premises().into_iter().map(|premise| self.of(premise)));
        if step != Step::Axiom {
            if let Some(known) = self.prover.known(theorem, axioms) {
                return Ok(known);
            }
            if let Some((left, _)) = self.prover.kernel.dest_eq(goal).filter(|(left, right)| left == right) {
                return self.prover.refl(left);
            }
        }
        let mut lowered = self.step(theorem, step, conversion)?;
        if self.prover.conclusion(lowered) != goal {
            lowered = self.prover.with_normal_conclusion(lowered)?;
        }
        if conversion == Conversion::BetaEta && matches!(step, Step::Subst(..)) {
            lowered = self.prover.with_normal_hypotheses(lowered)?;
        }
        Ok(lowered)
    }

    /// `⊢ P t = what a rule under this conversion means by it`
    fn instantiation(&mut self, predicate: Term, argument: Term, conversion: Conversion) -> Proved {
        let contracted = self.prover.instantiation(predicate, argument)?;
        if conversion == Conversion::Alpha {
            return Ok(contracted);
        }
        let rest = self.prover.normalisation(self.prover.kernel.right_side(contracted))?;
        self.prover.chain(contracted, rest)
    }

    /// `⊢ P t` as that very application, from a theorem that states it or a reduct of it.
    fn application(&mut self, predicate: Term, argument: Term, theorem: Thm) -> Proved {
        let stated = self.prover.conclusion(theorem);
        if self.prover.kernel.app(predicate, argument)? == stated {
            return Ok(theorem);
        }
        let is_near = self.prover.kernel.apply(predicate, argument)? == stated;
        let conversion = if is_near { Conversion::Alpha } else { Conversion::BetaEta };
        let equation = self.instantiation(predicate, argument, conversion)?;
        self.prover.transport_back(equation, theorem)
    }

    /// Version 6 has a λ around each side of a type's two theorems, and turns the second one round.
    fn bijection(&mut self, theorem: Thm, op: TypeOp, half: Half) -> Proved {
        let prover = &mut self.prover;
        let parts = prover.kernel.bijection(op)?;
        let (variable, plain) = match (half, prover.kernel.step(theorem)) {
            (Half::RepAbs, Step::RepAbs(..)) => {
                let holds = self.primitive.witnesses[&op];
                let (_, arguments) = prover.kernel.spine(prover.conclusion(holds));
                let rep_abs = prover.kernel.rep_abs(op, arguments[arguments.len() - 1], holds)?;
                (prover.kernel.variable("r", parts.carrier), prover.kernel.sym(rep_abs)?)
            }
            _ => (prover.kernel.variable("a", parts.defined), prover.kernel.abs_rep(op)?),
        };
        let given = prover.kernel.abs_thm(variable, plain)?;
        self.primitive.bijections.insert(given, (op, half));
        let given = prover.keep_with(given, self.primitive.witnesses.get(&op).copied());
        let plain = prover.applied(given, variable)?;
        if half == Half::RepAbs { prover.reverse(plain) } else { Ok(plain) }
    }

    fn step(&mut self, theorem: Thm, step: Step, conversion: Conversion) -> Proved {
        let premises: smallvec::SmallVec<[Thm; 3]> =
            step.premises().into_iter().map(|premise| self.of(premise)).collect();
        let [a, b, c] = [0, 1, 2].map(|index| premises.get(index).copied().unwrap_or(theorem));
        let prover = &mut self.prover;
        let (first, second) = (prover.conclusion(a), prover.conclusion(b));
        match step {
            Step::Axiom => prover.assumption(theorem),
            Step::Definition(constant) => {
                prover.kernel.definition(constant).map(|definition| prover.keep(definition))
            }
            Step::AbsRep(op) => self.bijection(theorem, op, Half::AbsRep),
            Step::RepAbs(op, ..) => self.bijection(theorem, op, Half::RepAbs),
            Step::Refl(term) => prover.refl(term),
            Step::Assume(term) => prover.assume(term),
            Step::Beta(term) => prover.beta(term),
            Step::Sym(_) => prover.reverse(a),
            Step::Trans(..) => prover.chain(a, b),
            Step::AppThm(..) => prover.app_thm(a, b),
            Step::AbsThm(variable, _) => prover.abs_thm(variable, a),
            Step::EqMp(..) => prover.transport(a, b),
            Step::DeductAntisym(..) => prover.deduct_antisym(a, b),
            Step::ProveHyp(..) => prover.cut(a, b),
            Step::Subst(id, _) => {
                let substitution = prover.kernel.substitution(id);
                let (types, terms) = (substitution.types.to_vec(), substitution.terms.to_vec());
                prover.subst(&types, &terms, a)
            }
            Step::Truth => prover.lemma(Lemma::Truth),
            Step::Disch(antecedent, _) => prover.disch(antecedent, a),
            Step::Mp(..) => prover.mp(a, b),
            Step::ImpAntisym(..) => prover.rule(Lemma::ImpAntisym, &prover.operands(Implies, a)?, &[a, b]),
            Step::Gen(variable, _) => prover.generalise(variable, a),
            Step::Spec(term, _) => prover.spec(term, a),
            Step::Exists(existential, witness, _) => {
                let predicate = prover.operand(Exists, existential)?;
                let holds = self.application(predicate, witness, a)?;
                self.prover.exists(predicate, witness, holds)
            }
            Step::Choose(variable, ..) => {
                let predicate = prover.operand(Exists, first)?;
                let case = prover.kernel.app(predicate, variable)?;
                let (case, meaning) =
                    (prover.assume(case)?, self.instantiation(predicate, variable, conversion)?);
                let assumption = self.prover.transport(meaning, case)?;
                let goal = self.prover.cut(assumption, b)?;
                self.prover.choose(predicate, variable, a, goal)
            }
            Step::Conj(..) => prover.rule(Lemma::Conj, &[first, second], &[a, b]),
            Step::Conjunct1(_) => prover.rule(Lemma::Conjunct1, &prover.operands(And, a)?, &[a]),
            Step::Conjunct2(_) => prover.rule(Lemma::Conjunct2, &prover.operands(And, a)?, &[a]),
            Step::Disj1(_, right) => prover.rule(Lemma::Disj1, &[first, right], &[a]),
            Step::Disj2(left, _) => prover.rule(Lemma::Disj2, &[left, first], &[a]),
            Step::DisjCases(..) => {
                let [p, q] = prover.operands(Or, a)?;
                let (left, right) = (prover.disch(p, b)?, prover.disch(q, c)?);
                prover.rule(Lemma::DisjCases, &[p, q, second], &[a, left, right])
            }
            Step::NotIntro(_) => {
                let definition = prover.rule(Lemma::NotIntro, &prover.operands(Implies, a)?[..1], &[])?;
                prover.transport(definition, a)
            }
            Step::NotElim(_) => {
                let definition = prover.rule(Lemma::NotElim, &[prover.operand(Not, first)?], &[])?;
                prover.transport(definition, a)
            }
            Step::Contr(proposition, _) => prover.rule(Lemma::Contr, &[proposition], &[a]),
        }
    }
}
