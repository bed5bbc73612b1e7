//! Intuitionistic propositional logic over an incremental SAT solver (Claessen and Rosén, 2015; Fiorentini, 2021).
//!
//! A formula comes down to flat clauses, on which classical and intuitionistic logic agree, and to implications that
//! are still to be proved. The solver's models are the worlds of a Kripke model. If a world has no successor in which
//! such an implication fails, the implication follows there, and that is a new flat clause.

mod clauses;
mod kripke;

use rustc_hash::FxHashMap;

pub(crate) use kripke::{Kripke, Set};

use super::answers::Answers;
use super::boolean::{ClauseId, Engine, Finding, Form};
use super::builder::{Failure, Outcome, ProofBuilder};
use super::problem::tptp::Sequent;
use super::sat::discharge;
use super::verdict::Answer;
use crate::kernel::{Connective, Term, Thm, deep};
use crate::logic::derivation::{Literal, atom_index};
use clauses::{Clauses, Implication, Origin};

/// `⊢ goal` from the facts, with no classical step. Or else a model, checked, whose root has the facts and not the goal.
pub(crate) fn decide(builder: &mut ProofBuilder, facts: &[Thm], goal: Term) -> Outcome<Result<Thm, Kripke>> {
    let (mut given, mut rest, mut premises) = (facts.to_vec(), goal, Vec::new());
    // A few premises become hypotheses, so that a goal that ends in `F` is seen to.
    while premises.len() < 8
        && let Some((premise, conclusion)) = clauses::implication(builder, rest)
    {
        premises.push((premise, matches!(builder.form(rest), Form::Not(_))));
        given.push(builder.assume(premise)?);
        rest = conclusion;
    }
    let mut clauses = Clauses::new(builder, &given, rest)?;
    match search(builder, &mut clauses, rest)? {
        Ok(mut theorem) => {
            for (premise, is_negation) in premises.into_iter().rev() {
                theorem = if is_negation {
                    builder.refutation(premise, theorem)?
                } else {
                    builder.disch(premise, theorem)?
                };
            }
            Ok(Ok(theorem))
        }
        Err(worlds) => {
            let mut model = Kripke::new(builder, &clauses, &worlds);
            let holds = |model: &mut Kripke, formula: Term| model.forcing(builder, formula).has(0);
            let refutes = facts.iter().all(|&fact| holds(&mut model, builder.conclusion(fact)))
                && !holds(&mut model, goal);
            if refutes {
                Ok(Err(model))
            } else {
                Err(Failure::Undecided("the countermodel that was found does not check"))
            }
        }
    }
}

/// An implication that a world lacks though no world above it has a counterexample. `cursors` has, for each world, how
/// many are known to have one.
fn unexplained(
    implications: &[Implication],
    worlds: &[Set],
    cursors: &mut [usize],
) -> Option<(usize, Implication)> {
    for (index, world) in worlds.iter().enumerate().rev() {
        while let Some(&implication) = implications.get(cursors[index]) {
            let Implication { whole, premise, conclusion } = implication;
            let is_counter = |other: &Set| {
                other.has(atom_index(premise)) && !other.has(atom_index(conclusion)) && world.is_within(other)
            };
            if !world.has(atom_index(whole)) && !worlds.iter().rev().any(is_counter) {
                return Some((index, implication));
            }
            cursors[index] += 1;
        }
    }
    None
}

fn search(builder: &mut ProofBuilder, clauses: &mut Clauses, goal: Term) -> Outcome<Result<Thm, Vec<Set>>> {
    let (target, atoms) = (clauses.skeleton.opaque(goal), 1..=clauses.skeleton.atom_count() as Literal);
    let is_flat = clauses.implications.is_empty();
    let mut engine = if is_flat {
        Engine::for_one_search(builder.deadline)
    } else {
        Engine::incremental(builder.deadline)
    };
    if is_flat {
        let reached = builder.assume(goal)?;
        clauses.add(&[-target], Origin::Goal(reached));
    }
    (0..clauses.skeleton.proof.len()).for_each(|id| engine.add(&clauses.skeleton, id));
    // The step that settled each learned clause, and last that of the goal.
    let (mut steps, mut worlds, mut cursors) = (Vec::new(), Vec::<Set>::new(), Vec::new());
    loop {
        builder.check_limits()?;
        let next = unexplained(&clauses.implications, &worlds, &mut cursors);
        let assumptions = match next {
            None if !worlds.is_empty() => return Ok(Err(worlds)),
            None => Vec::from_iter((!is_flat).then_some(-target)),
            Some((world, it)) => [-it.conclusion, it.premise]
                .into_iter()
                .chain(worlds[world].members().map(|atom| atom as Literal + 1))
                .collect(),
        };
        let Finding::Refuted(step) = engine.solve(&assumptions)? else {
            worlds.push(atoms.clone().map(|atom| engine.holds(atom)).collect());
            cursors.push(0);
            continue;
        };
        steps.push(step);
        let Some((_, implication)) = next else { break };
        let needed =
            engine.clause(step).into_iter().filter(|&literal| literal < 0 && literal != -implication.premise);
        let learned = clauses.add(
            &Vec::from_iter(needed.chain([implication.whole])),
            Origin::Learned(steps.len() - 1, implication),
        );
        engine.add(&clauses.skeleton, learned);
        (worlds, cursors) = Default::default();
    }
    clauses.skeleton.goal = Some(goal);
    let queries = engine.transfer(builder, &mut clauses.skeleton, &steps)?;
    Search { clauses, queries: &queries, learned: FxHashMap::default() }
        .query(builder, queries.len() - 1, goal)
        .map(Ok)
}

struct Search<'a> {
    clauses: &'a Clauses,
    queries: &'a [ClauseId],
    learned: FxHashMap<usize, Thm>,
}

impl Search<'_> {
    /// The goal, from the atoms that the query's clause denies. Its resolutions have the goal in place of `F`.
    fn query(&mut self, builder: &mut ProofBuilder, query: usize, goal: Term) -> Outcome<Thm> {
        let clauses = self.clauses;
        let theorem = clauses.skeleton.theorem(
            builder,
            (self.queries[query], goal),
            |builder, origin, clause, _| match clauses.origins[origin] {
                Origin::Goal(theorem) => Ok(theorem),
                Origin::Flat(theorem) => clauses.conclude(builder, theorem, clause, goal),
                Origin::Excluded(implication) => clauses.excluded(builder, implication),
                Origin::Learned(query, implication) => {
                    let mut theorem = deep(|| self.learned(builder, query, implication, clause))?;
                    for &literal in clause.iter().filter(|&&literal| literal < 0) {
                        let assumed = builder.assume(clauses.skeleton.atom(literal))?;
                        theorem = builder.mp(theorem, assumed)?;
                    }
                    clauses.conclude(builder, theorem, clause, goal)
                }
            },
        )?;
        let assumed = builder.assume(goal)?;
        let trivial = if goal == builder.falsity {
            builder.refutation(goal, assumed)?
        } else {
            builder.disch(goal, assumed)?
        };
        Ok(builder.prove_hyp(trivial, theorem)?)
    }

    /// The learned clause as a chain of implications.
    fn learned(
        &mut self,
        builder: &mut ProofBuilder,
        query: usize,
        implication: Implication,
        clause: &[Literal],
    ) -> Outcome<Thm> {
        if let Some(&known) = self.learned.get(&query) {
            return Ok(known);
        }
        let (skeleton, conclusion) =
            (&self.clauses.skeleton, self.clauses.skeleton.atom(implication.conclusion));
        let reached = self.query(builder, query, conclusion)?;
        let mut theorem = self.clauses.introduce(builder, implication, reached)?;
        for &literal in clause.iter().rev().filter(|&&literal| literal < 0) {
            theorem = builder.disch(skeleton.atom(literal), theorem)?;
        }
        self.learned.insert(query, theorem);
        Ok(theorem)
    }
}

pub(super) fn tptp(builder: &mut ProofBuilder, sequent: &Sequent, answers: &Answers) -> Outcome<()> {
    let (axioms, conjecture) =
        (builder.junction(Connective::And, &sequent.axioms)?, sequent.conjecture(builder)?);
    let assumed = builder.assume(axioms)?;
    match decide(builder, &[assumed], conjecture)? {
        Ok(theorem) => {
            let theorem = discharge(builder, sequent, theorem)?;
            answers.prove(builder, 0, Answer::Theorem, theorem);
        }
        Err(mut model) => {
            answers.settle(0, Answer::NonTheorem, Some(model.show(builder, &sequent.variables)))
        }
    }
    Ok(())
}
