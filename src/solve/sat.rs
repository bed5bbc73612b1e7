//! Decides classical propositional problems.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::answers::Answers;
use super::boolean::{ClauseId, Engine, Evaluator, Finding, Reason, Skeleton};
use super::builder::{Failure, Outcome, ProofBuilder};
use super::certificate::{self, Given};
use super::lemmas::Section;
use super::problem::dimacs::Cnf;
use super::problem::tptp::Sequent;
use super::verdict::{Answer, FAULTY_PROOF, Model};
use crate::kernel::{Connective, Substitution, Term, Thm, Type};
use crate::logic::derivation::{Existence, atom_index};
use crate::read::input::Stream;

/// A model names the variables that only the header knows, unless that promises absurdly many.
const MOST_IDLE_VARIABLES: u64 = 1 << 24;

/// So many axioms are premises one by one, and more are one conjunction.
const MOST_CURRIED: usize = 64;

/// The empty clause, or else the values of the variables in a model.
fn search(
    builder: &mut ProofBuilder,
    skeleton: &mut Skeleton,
    clauses: &[ClauseId],
    variables: &[Term],
) -> Outcome<Result<ClauseId, Vec<(Term, bool)>>> {
    let mut engine = Engine::for_one_search(builder.deadline);
    clauses.iter().for_each(|&id| engine.add(skeleton, id));
    Ok(match engine.solve(&[])? {
        Finding::Refuted(step) => Ok(engine.transfer(builder, skeleton, &[step])?[0]),
        Finding::Model => Err(variables
            .iter()
            .map(|&variable| (variable, engine.holds(skeleton.opaque(variable))))
            .collect()),
    })
}

/// Checks that the values satisfy the formula, gives the answer, and on request proves that some values do.
fn confirm(
    builder: &mut ProofBuilder,
    answers: &Answers,
    (answer, model): (Answer, Model),
    formula: Term,
    values: &[(Term, bool)],
) -> Outcome<()> {
    if !Evaluator::new(values.iter().copied(), None).has_value(builder, formula, true) {
        return Err(Failure::Undecided("the SAT solver's model does not check"));
    }
    answers.settle_and_prove(builder, (0, answer, Some(model)), |builder| {
        let witness = |&(variable, value): &(Term, bool)| {
            (variable, if value { builder.truth } else { builder.falsity })
        };
        let terms = Vec::from_iter(values.iter().map(witness));
        let instance = builder.substitute(Substitution { types: &[], terms: &terms }, formula)?;
        let instance = Evaluator::default().prove(builder, instance)?;
        let (variables, witnesses) = terms.into_iter().unzip();
        builder.existence(Existence { variables, witnesses, body: formula, instance })
    })
}

pub(super) fn dimacs(
    builder: &mut ProofBuilder,
    cnf: &Cnf,
    certificate: Option<Stream>,
    answers: &Answers,
) -> Outcome<()> {
    let (mut skeleton, numbers) = (Skeleton::default(), &cnf.numbering.written);
    let variables =
        Vec::from_iter(numbers.iter().map(|number| builder.variable(&format!("x{number}"), Type::BOOL)));
    let meanings = Vec::from_iter(variables.iter().map(|&variable| skeleton.opaque(variable)));
    let mut clauses = Vec::new();
    for clause in cnf.clauses.iter() {
        let formulas = clause
            .iter()
            .map(|&literal| skeleton.formula(builder, literal))
            .collect::<Outcome<Vec<Term>>>()?;
        clauses.push(builder.junction(Connective::Or, &formulas)?);
    }
    let problem = builder.junction(Connective::And, &clauses)?;
    let assumed = builder.assume(problem)?;
    let parts = builder.split(assumed, clauses.len())?.into_iter().zip(cnf.clauses.iter());
    let ids =
        Vec::from_iter(parts.map(|(part, clause)| skeleton.proof.premise(clause, Reason::Asserted(part))));
    let found = match certificate {
        Some(stream) => {
            let given =
                Given { clauses: &cnf.clauses, ids: &ids, numbering: &cnf.numbering, meanings: &meanings };
            Ok(certificate::read(builder, &mut skeleton, &given, stream)?)
        }
        None => search(builder, &mut skeleton, &ids, &variables)?,
    };
    match found {
        Ok(empty) => {
            let falsity = skeleton.contradiction(builder, empty)?;
            let theorem = builder.refutation(problem, falsity)?;
            answers.prove(builder, 0, Answer::Unsat, theorem);
            Ok(())
        }
        Err(mut values) => {
            let model = dimacs_model(cnf, &values);
            values.sort_by_key(|&(variable, _)| numbers[atom_index(skeleton.opaque(variable))]);
            confirm(builder, answers, (Answer::Sat, model), problem, &values)
        }
    }
}

fn dimacs_model(cnf: &Cnf, values: &[(Term, bool)]) -> Model {
    let known =
        FxHashMap::from_iter(cnf.numbering.written.iter().copied().zip(values.iter().map(|value| value.1)));
    let declared = if cnf.declared <= MOST_IDLE_VARIABLES { cnf.declared as i64 } else { 0 };
    let mut numbers =
        Vec::from_iter((1..=declared).chain(known.keys().copied().filter(|&number| number > declared)));
    numbers.sort_unstable();
    let literals = Vec::from_iter(
        numbers.into_iter().map(|number| if known.get(&number) == Some(&true) { number } else { -number }),
    );
    let mut text = String::new();
    for line in [&literals[..], &[0]].concat().chunks(12) {
        text.push('v');
        line.iter().for_each(|literal| _ = write!(text, " {literal}"));
        text.push('\n');
    }
    Model { text, json: literals.into() }
}

/// From `axioms ⊢ conjecture`, where the axioms are one conjunction, the theorem that users see.
pub(super) fn discharge(builder: &mut ProofBuilder, sequent: &Sequent, theorem: Thm) -> Outcome<Thm> {
    if sequent.conjecture(builder)? != builder.conclusion(theorem) {
        return Err(Failure::Undecided(FAULTY_PROOF));
    }
    let axioms = &sequent.axioms;
    if axioms.is_empty() {
        let truth = builder.truth()?;
        return Ok(builder.prove_hyp(truth, theorem)?);
    }
    let all = builder.junction(Connective::And, axioms)?;
    if axioms.len() == 1 || axioms.len() > MOST_CURRIED {
        return Ok(builder.disch(all, theorem)?);
    }
    let assumed = axioms.iter().map(|&axiom| builder.assume(axiom)).collect::<Result<Vec<Thm>, _>>()?;
    let (implication, all) = (builder.disch(all, theorem)?, builder.conjoin(&assumed)?);
    let theorem = builder.mp(implication, all)?;
    Ok(axioms.iter().rev().try_fold(theorem, |theorem, &axiom| builder.disch(axiom, theorem))?)
}

/// From `¬conjecture ⊢ F`, `⊢ conjecture`.
pub(super) fn by_contradiction(builder: &mut ProofBuilder, conjecture: Term, falsity: Thm) -> Outcome<Thm> {
    let negation = builder.not(conjecture)?;
    let absurd = builder.disch(negation, falsity)?;
    builder.by(Section::Logic, "by_contradiction", &[conjecture], &[absurd])
}

impl Sequent {
    /// Without a conjecture, the axioms are to be contradictory.
    pub(super) fn conjecture(&self, builder: &mut ProofBuilder) -> Outcome<Term> {
        Ok(if self.conjectures.is_empty() {
            builder.falsity
        } else {
            builder.junction(Connective::And, &self.conjectures)?
        })
    }
}

pub(super) fn tptp(builder: &mut ProofBuilder, sequent: &Sequent, answers: &Answers) -> Outcome<()> {
    let (mut skeleton, conjecture) = (Skeleton::default(), sequent.conjecture(builder)?);
    let (axioms, denial) = (builder.junction(Connective::And, &sequent.axioms)?, builder.not(conjecture)?);
    let is_refutation = conjecture == builder.falsity;
    let mut clauses: Vec<ClauseId> = Vec::new();
    for formula in [axioms].into_iter().chain((!is_refutation).then_some(denial)) {
        let assumed = builder.assume(formula)?;
        clauses.extend(skeleton.assert(builder, assumed)?);
    }
    skeleton.close(builder, &mut clauses);
    let variables = Vec::from_iter(sequent.variables.iter().map(|variable| variable.1));
    let values = match search(builder, &mut skeleton, &clauses, &variables)? {
        Ok(empty) => {
            let falsity = skeleton.contradiction(builder, empty)?;
            let theorem =
                if is_refutation { falsity } else { by_contradiction(builder, conjecture, falsity)? };
            let theorem = discharge(builder, sequent, theorem)?;
            answers.prove(builder, 0, Answer::Theorem, theorem);
            return Ok(());
        }
        Err(values) => values,
    };
    let parts = Vec::from_iter(sequent.axioms.iter().copied().chain((!is_refutation).then_some(denial)));
    let countermodel = builder.junction(Connective::And, &parts)?;
    let named = || sequent.variables.iter().zip(&values).map(|((name, _), &(_, value))| (name, value));
    let literals =
        Vec::from_iter(named().map(|(name, value)| format!("{}{name}", if value { "" } else { "~" })));
    let formula = if literals.is_empty() { "$true".to_owned() } else { literals.join(" & ") };
    let json = named().map(|(name, value)| (name.clone(), value)).collect();
    let model = Model { text: format!("fof(countermodel, fi_predicates, {formula}).\n"), json };
    confirm(builder, answers, (Answer::NonTheorem, model), countermodel, &values)
}
