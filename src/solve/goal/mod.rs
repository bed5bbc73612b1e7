//! What the tactics ask of the provers.
//!
//! The facts of a goal enter this kernel unproved, since the target has their proofs and checks the whole term.

mod counterexample;
mod instances;
mod nodes;
mod terms;

use std::time::Duration;

use rustc_hash::FxHashMap;

pub(crate) use terms::number_of;

use super::builder::{Deadline, Outcome, ProofBuilder, with_sealed_kernel};
use super::intuitionistic::{self, Kripke};
use super::lemmas::{Entry, Section};
use super::numbers::Numbers;
use super::sat::by_contradiction;
use super::smt::{Model, Solver, Value};
use crate::Result;
use crate::kernel::{Seal, Term, Thm};
use crate::logic::derivation::{OpenLemma, Shape};
use crate::logic::theory::Theory;
use crate::system::limits::Limits;
use instances::Instances;
use nodes::Goal;
use terms::Translation;

/// How often the user's facts are instantiated at the terms that earlier instances have brought.
const MOST_ROUNDS: usize = 3;

/// So many instances are given to the solver before it is asked again.
const MOST_AT_ONCE: usize = 2_000;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Tactic {
    Smt,
    Itauto,
    /// With a tactic of the user's to ask
    ItautoModulo,
}

/// For each fact that the theorem may rest on: the tactic's number for its proof, and the values of its variables.
pub(crate) type Facts = FxHashMap<Thm, (usize, Vec<Term>)>;

pub(crate) enum Reply {
    Proof(Thm, Facts),
    /// The lines that say why there is none, or what the tactic might find out.
    Lines(Vec<String>),
}

/// Decides the goal that a tactic has sent.
pub(crate) fn reply(theory: &mut Theory, tactic: Tactic, request: &str, timeout: Duration) -> Result<Reply> {
    let mut goal = Goal::parse(request)?;
    // The tactic has a proof of each of its facts, which takes the axiom's place before the target sees it.
    let reply = with_sealed_kernel(theory, Deadline::after(Some(timeout)), |builder, seal| {
        builder.make_room(Limits::default());
        if tactic == Tactic::Smt {
            smt(builder, seal, &mut goal)
        } else {
            itauto(builder, seal, &goal, tactic)
        }
    });
    reply.map_err(|failure| failure.explained(&theory.kernel, Limits::default()))
}

/// The lemmas that a proof for a tactic may use. Its rules stand in for those about `if`, `abs` and division.
pub(crate) fn lemmas(theory: &mut Theory) -> Result<Vec<(Section, OpenLemma)>> {
    let is_used =
        |entry: &Entry| !["if ", "abs ", " rem "].iter().any(|word| entry.statement().contains(word));
    let all = |builder: &mut ProofBuilder, _: &Seal| {
        let mut lemmas = Vec::new();
        for entry in Entry::all().filter(is_used) {
            let lemma = builder.open_lemma(entry.section, entry.name)?;
            if let Some(Shape::Lemma(lemma)) = builder.derivations.shapes.get(&lemma) {
                lemmas.push((entry.section, lemma.clone()));
            }
        }
        Ok(lemmas)
    };
    let lemmas = with_sealed_kernel(theory, Deadline::default(), all);
    lemmas.map_err(|failure| failure.explained(&theory.kernel, Limits::default()))
}

fn smt(builder: &mut ProofBuilder, seal: &Seal, goal: &mut Goal) -> Outcome<Reply> {
    let (mut instances, mut solver) = (Instances::new(goal), Solver::default());
    let (mut translation, mut facts) =
        (Translation { has_theories: true, ..Translation::default() }, Facts::default());
    let conclusion = translation.term(builder, &mut solver.numbers, goal, goal.conclusion)?;
    let (denial, is_refutation) = (builder.not(conclusion)?, conclusion == builder.falsity);
    let mut given = Vec::from_iter((!is_refutation).then(|| builder.assume(denial)).transpose()?);
    // The instances that the solver has not been given, with their formulas.
    let (mut waiting, mut translated, mut rounds, mut model) = (Vec::new(), 0, 0, None::<Model>);
    loop {
        for instance in &instances.all[translated..] {
            builder.check_limits()?;
            waiting
                .push((translated, translation.term(builder, &mut solver.numbers, goal, instance.formula)?));
            translated += 1;
        }
        // Of many instances few matter, and those show by being false in the last model.
        let is_urgent = |&mut (_, formula): &mut (usize, Term)| {
            let model = model.as_mut().filter(|_| translated > MOST_AT_ONCE);
            model
                .is_none_or(|model| model.value(builder, &mut solver.numbers, formula) == Value::Truth(false))
        };
        let urgent = Vec::from_iter(waiting.extract_if(.., is_urgent).take(MOST_AT_ONCE));
        if let Some(model) = model.as_mut().filter(|_| urgent.is_empty()) {
            if rounds < MOST_ROUNDS && instances.deepen(goal) {
                rounds += 1;
                continue;
            }
            let limit = match instances.is_cut_short {
                true => Some("limit its facts have too many instances".to_owned()),
                false => (rounds == MOST_ROUNDS && instances.deepen(goal))
                    .then(|| format!("limit its facts have new instances after {MOST_ROUNDS} rounds")),
            };
            let goal = (&*goal, &instances.explained(goal));
            let lines = counterexample::lines(builder, &mut solver.numbers, goal, &translation, model);
            return Ok(Reply::Lines(limit.into_iter().chain(lines).collect()));
        }
        for (place, formula) in urgent {
            let (instance, fact) = (&instances.all[place], builder.axiom_under(seal, &[], formula)?);
            let values =
                instance.values.iter().map(|&id| translation.term(builder, &mut solver.numbers, goal, id));
            facts.insert(fact, (instance.proof, values.collect::<Outcome<_>>()?));
            given.push(fact);
        }
        match solver.decide(builder, &given)? {
            Ok(falsity) if is_refutation => return Ok(Reply::Proof(falsity, facts)),
            Ok(falsity) => return Ok(Reply::Proof(by_contradiction(builder, conclusion, falsity)?, facts)),
            Err(found) => model = Some(found),
        }
    }
}

fn itauto(builder: &mut ProofBuilder, seal: &Seal, goal: &Goal, tactic: Tactic) -> Outcome<Reply> {
    let (mut translation, mut numbers, mut facts, mut given) =
        (Translation::default(), Numbers::default(), Facts::default(), Vec::new());
    for fact in &goal.facts {
        let formula = translation.term(builder, &mut numbers, goal, fact.body)?;
        given.push(builder.axiom_under(seal, &[], formula)?);
        facts.insert(given[given.len() - 1], (fact.proof, Vec::new()));
    }
    let conclusion = translation.term(builder, &mut numbers, goal, goal.conclusion)?;
    Ok(match intuitionistic::decide(builder, &given, conclusion)? {
        Ok(theorem) => Reply::Proof(theorem, facts),
        Err(mut model) => Reply::Lines(questions(builder, goal, &translation, &mut model, tactic)),
    })
}

/// What would rule out the model, the cheapest first: `decide ATOM`, and `ask CONCLUSION HYPOTHESES`, where `~` negates.
/// Then its root, as `value` lines.
fn questions(
    builder: &ProofBuilder,
    goal: &Goal,
    translation: &Translation,
    model: &mut Kripke,
    tactic: Tactic,
) -> Vec<String> {
    let nodes = FxHashMap::from_iter(translation.terms.iter().map(|(&id, &term)| (term, id)));
    let split = model.atoms.clone();
    let atom = |(term, sides): (Term, [bool; 2])| {
        (nodes[&term], goal.numbers[&nodes[&term]], sides, model.forcing(builder, term))
    };
    let atoms = Vec::from_iter(split.into_iter().map(atom));
    let (mut lines, mut values) = (Vec::new(), Vec::new());
    for (id, number, _, worlds) in &atoms {
        let is_open = !worlds.has(0) && worlds.members().next().is_some();
        lines.extend(is_open.then(|| format!("decide {number}")));
        lines.extend(
            matches!(goal.call(*id), ("equal", [a, b]) if a == b && !worlds.has(0))
                .then(|| format!("ask {number}")),
        );
        values.push(format!(
            "value {number} {}",
            if is_open {
                "undecided"
            } else if worlds.has(0) {
                "True"
            } else {
                "False"
            }
        ));
    }
    let theirs = Vec::from_iter(
        atoms.iter().filter(|atom| tactic == Tactic::ItautoModulo && !goal.parts(atom.0).is_empty()),
    );
    for (world, above) in model.above.iter().enumerate().filter(|_| !theirs.is_empty()) {
        let hypothesis =
            |(_, number, [is_used, is_proved], worlds): &&(_, usize, [bool; 2], intuitionistic::Set)| {
                match worlds.has(world) {
                    true => is_used.then(|| format!(" {number}")),
                    false => (*is_proved && !above.members().any(|other| worlds.has(other)))
                        .then(|| format!(" ~{number}")),
                }
            };
        let hypotheses = String::from_iter(theirs.iter().filter_map(hypothesis));
        lines.push(format!("ask False{hypotheses}"));
        for (_, number, ..) in theirs.iter().filter(|(_, _, sides, worlds)| sides[1] && !worlds.has(world)) {
            let others = hypotheses
                .split(' ')
                .filter(|word| !word.is_empty() && word.trim_start_matches('~') != number.to_string());
            lines.push(format!("ask {number}{}", String::from_iter(others.map(|word| format!(" {word}")))));
        }
    }
    [lines, values].concat()
}
