//! Other SMT solvers' proofs: Alethe, and veriT's older format.
//!
//! A step is a clause that follows from its premises. Resolution must do so by unit propagation. Any other step, a hole
//! included, is a small problem for our own prover, so no rule has to be known by its name.

mod steps;
mod syntax;

use rustc_hash::FxHashMap;

use super::boolean::{ClauseId, Reason, Skeleton};
use super::builder::{Outcome, ProofBuilder};
use super::problem::smtlib::{Context, Reader, Sexps};
use super::smt::Solver;
use crate::Error;
use crate::kernel::{Connective, Term, Thm};
use crate::logic::derivation::Literal;
use crate::logic::syntax::Printer;
use crate::system::limits::Limits;
use steps::Checker;
use syntax::{Kind, Step};

/// A step's clause, weakened by the assumptions of subproofs that it rests on. Such an assumption has no clause.
#[derive(Clone, Default)]
struct Derived {
    clause: Option<ClauseId>,
    /// The steps that assume them.
    assumptions: Vec<usize>,
}

/// The steps that the last one needs.
fn needed(steps: &[Step]) -> Vec<bool> {
    let mut is_needed = vec![false; steps.len()];
    is_needed[steps.len() - 1] = true;
    for (index, step) in steps.iter().enumerate().rev() {
        if is_needed[index] {
            step.premises.iter().for_each(|&premise| is_needed[premise] = true);
        }
    }
    is_needed
}

/// `assertions ⊢ F`, where the assertions are one conjunction.
pub(super) fn check(
    builder: &mut ProofBuilder,
    mut context: Context,
    assertions: &[Term],
    text: &Sexps,
    limits: Limits,
) -> Outcome<Thm> {
    let steps = syntax::read(Reader { builder, text, context: &mut context })?;
    builder.make_room(limits);
    let mut checker = Checker::new(Solver::new(Skeleton::binary(), context.numbers));
    let problem = builder.junction(Connective::And, assertions)?;
    let assumed = builder.assume(problem)?;
    let mut given = FxHashMap::default();
    for (&assertion, theorem) in assertions.iter().zip(builder.split(assumed, assertions.len())?) {
        let literal = checker.solver.skeleton.literal(builder, assertion);
        given.insert(
            checker.fingerprint(builder, assertion),
            checker.solver.skeleton.proof.premise(&[literal], Reason::Asserted(theorem)),
        );
    }
    let mut derived: Vec<Derived> = Vec::new();
    for (index, (step, is_needed)) in steps.iter().zip(needed(&steps)).enumerate() {
        builder.check_limits()?;
        if !is_needed || step.kind == Kind::Assumption {
            derived.push(Derived { clause: None, assumptions: vec![index] });
            continue;
        }
        let mut assumptions =
            Vec::from_iter(step.premises.iter().flat_map(|&premise| derived[premise].assumptions.clone()));
        assumptions.sort_unstable();
        assumptions.dedup();
        assumptions.retain(|&assumption| !matches!(step.kind, Kind::Subproof(start) if assumption >= start));
        let mut literals = Vec::<Literal>::from_iter(
            step.clause.iter().map(|&it| checker.solver.skeleton.literal(builder, it)),
        );
        literals.extend(
            assumptions
                .iter()
                .map(|&assumption| -checker.solver.skeleton.literal(builder, steps[assumption].clause[0])),
        );
        let mut premises =
            Vec::from_iter(step.premises.iter().filter_map(|&premise| derived[premise].clause));
        if let (Kind::Input, &[formula]) = (step.kind, &step.clause[..]) {
            premises.extend(given.get(&checker.fingerprint(builder, formula)));
        }
        let clause = match step.kind {
            Kind::Resolution | Kind::Subproof(_) => checker.resolve(builder, &literals, &premises)?,
            _ => checker.prove(builder, &literals, &premises)?,
        };
        derived
            .push(Derived { clause: Some(clause.ok_or_else(|| refusal(builder, text, step))?), assumptions });
    }
    match &derived[derived.len() - 1] {
        Derived { clause: Some(empty), assumptions } if assumptions.is_empty() => checker.solver.contradiction(builder, *empty),
        _ => Err(text.error(steps[steps.len() - 1].source, "the certificate does not prove the problem: the empty clause rests on an assumption of a subproof").into()),
    }
}

fn refusal(builder: &ProofBuilder, text: &Sexps, step: &Step) -> Error {
    let fault = if step.kind == Kind::Input {
        "is no assertion of the problem"
    } else {
        "does not follow from its premises"
    };
    let literals =
        Vec::from_iter(step.clause.iter().map(|&literal| Printer::new(builder).brief().term(literal)));
    text.error(
        step.source,
        format!("the certificate does not prove the problem: the step `{}` {fault}", step.name),
    )
    .with("clause", if literals.is_empty() { "(cl)".to_owned() } else { literals.join("\n") })
}
