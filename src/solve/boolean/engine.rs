//! CaDiCaL, which searches for a model or a refutation. What it says is only advice.

use std::cell::RefCell;
use std::rc::Rc;

use cadical_sys::{CaDiCal, ExternalPropagator, ProofTracer, Status, Terminator};
use rustc_hash::FxHashMap;

use super::proof::ClauseId;
use super::skeleton::Skeleton;
use super::trace::{Premise, Trace};
use crate::logic::derivation::{Literal, atom_index};
use crate::solve::builder::{Deadline, Failure, OUT_OF_TIME, Outcome, ProofBuilder};

pub(crate) enum Finding {
    Model,
    /// The step whose clause denies some of the assumptions.
    Refuted(usize),
}

/// Writes down what the solver derives.
#[derive(Default)]
struct Recorder {
    trace: Trace,
    /// One more than the step of each of the solver's clauses, by its id.
    steps: Vec<i32>,
    /// What the clause is that the solver is being given.
    given: Option<Premise>,
    result: Option<usize>,
}

impl Recorder {
    fn note(&mut self, id: i64, step: usize) {
        self.steps.resize(self.steps.len().max(id as usize + 1), 0);
        self.steps[id as usize] = step as i32 + 1;
    }

    fn derive(&mut self, id: i64, clause: &[Literal], hints: &[i64]) {
        let step = |&id: &i64| {
            Some(id.signum() as i32 * self.steps.get(id.unsigned_abs() as usize)?).filter(|&it| it != 0)
        };
        let step = self.trace.step(clause, hints.iter().filter_map(step));
        self.note(id, step);
    }
}

/// Lets a propagator say which lemma it is handing to the solver.
#[derive(Clone, Default)]
pub(crate) struct Tracer(Rc<RefCell<Recorder>>);

impl Tracer {
    pub fn announce(&self, premise: Premise) {
        self.0.borrow_mut().given = Some(premise);
    }
}

impl ProofTracer for Tracer {
    fn add_original_clause(&mut self, id: i64, _: bool, clause: &[i32], is_restored: bool) {
        let mut recorder = self.0.borrow_mut();
        if !is_restored && let Some(premise) = recorder.given.take() {
            let step = recorder.trace.premise(clause, premise);
            recorder.note(id, step);
        }
    }

    fn add_derived_clause(&mut self, id: i64, _: bool, pivot: i32, clause: &[i32], hints: &[i64]) {
        match clause.iter().position(|&literal| literal == pivot) {
            None | Some(0) => self.0.borrow_mut().derive(id, clause, hints),
            Some(place) => {
                self.0.borrow_mut().derive(id, &[&clause[place..], &clause[..place]].concat(), hints)
            }
        }
    }

    fn add_assumption_clause(&mut self, id: i64, clause: &[i32], hints: &[i64]) {
        self.0.borrow_mut().derive(id, clause, hints);
    }

    fn conclude_unsat(&mut self, _: i32, ids: &[i64]) {
        let mut recorder = self.0.borrow_mut();
        let step = ids.first().and_then(|&id| recorder.steps.get(id as usize).copied());
        recorder.result = step.filter(|&step| step != 0).map(atom_index);
    }

    fn delete_clause(&mut self, _: i64, _: bool, _: &[i32]) {}
    fn weaken_minus(&mut self, _: i64, _: &[i32]) {}
    fn strengthen(&mut self, _: i64) {}
    fn finalize_clause(&mut self, _: i64, _: &[i32]) {}
    fn add_assumption(&mut self, _: i32) {}
    fn add_constraint(&mut self, _: &[i32]) {}
    fn reset_assumptions(&mut self) {}
    fn conclude_sat(&mut self, _: i32, _: &[i32]) {}
    fn conclude_unknown(&mut self, _: &[i32]) {}
}

impl Terminator for Deadline {
    fn terminated(&mut self) -> bool {
        self.has_passed()
    }
}

const CONFLICTS_PER_CLAUSE: usize = 4;
const MOST_PLAIN_CONFLICTS: usize = 200_000;

const BAD_ADVICE: Failure = Failure::Undecided("the SAT solver's proof does not check");

pub(crate) struct Engine {
    solver: CaDiCal,
    pub tracer: Tracer,
    /// The skeleton's atom for each of the solver's variables, and the other way round.
    meanings: Vec<Literal>,
    variables: FxHashMap<Literal, Literal>,
    deadline: Deadline,
    /// Whether a search that goes on for long starts again with variables of the solver's own.
    may_add_variables: bool,
}

impl Engine {
    fn new(deadline: Deadline) -> Self {
        let (mut solver, tracer) = (CaDiCal::new(), Tracer::default());
        solver.connect_proof_tracer1(tracer.clone(), true, false);
        solver.connect_terminator(deadline);
        Engine {
            solver,
            tracer,
            meanings: Vec::new(),
            variables: FxHashMap::default(),
            deadline,
            may_add_variables: false,
        }
    }

    /// For one search over clauses that are all known.
    pub fn for_one_search(deadline: Deadline) -> Self {
        Engine { may_add_variables: true, ..Engine::new(deadline).with_options(&[("factor", 0)]) }
    }

    /// New variables can shorten a proof exponentially. But the target pays for the definition of each, so they are for
    /// searches that are long beside their problem.
    fn restart_with_new_variables(&mut self) {
        let fresh = Engine::new(self.deadline).with_options(&[
            ("factor", 1),
            ("factorcheck", 0),
            ("preprocesslight", 1),
        ]);
        let old = std::mem::replace(self, fresh);
        for (clause, premise) in old.tracer.0.borrow().trace.premises() {
            self.tracer.announce(premise);
            clause.iter().chain(&[0]).for_each(|&literal| self.solver.add(literal));
        }
        (self.meanings, self.variables) = (old.meanings, old.variables);
    }

    /// For many searches, or one that a theory takes part in.
    pub fn incremental(deadline: Deadline) -> Self {
        Engine::new(deadline).with_options(&[
            ("factor", 0),
            ("lucky", 0),
            ("walk", 0),
            ("ilb", 0),
            ("chrono", 0),
        ])
    }

    fn with_options(mut self, options: &[(&str, i32)]) -> Self {
        options.iter().for_each(|&(name, value)| _ = self.solver.set(name, value));
        self
    }

    /// The solver's own literal.
    pub fn own(&mut self, literal: Literal) -> Literal {
        let variable = self.variables.entry(literal.abs()).or_insert_with(|| {
            self.meanings.push(literal.abs());
            self.meanings.len() as Literal
        });
        literal.signum() * *variable
    }

    /// The skeleton's literal for one of the solver's.
    pub fn meaning(&self, own: Literal) -> Literal {
        own.signum() * self.meanings[atom_index(own)]
    }

    pub fn add(&mut self, skeleton: &Skeleton, id: ClauseId) {
        self.tracer.announce(Premise::Clause(id));
        for &literal in skeleton.proof.clause(id) {
            let literal = self.own(literal);
            self.solver.add(literal);
        }
        self.solver.add(0);
    }

    /// The propagator speaks in the solver's own literals.
    pub fn connect(&mut self, propagator: impl ExternalPropagator + 'static) {
        self.solver.connect_external_propagator(propagator);
    }

    pub fn observe(&mut self, own: Literal) {
        self.solver.add_observed_var(own.abs());
    }

    /// Has the solver try this literal first.
    pub fn prefer(&mut self, literal: Literal) {
        let own = self.own(literal);
        self.solver.resize(own.abs());
        self.solver.phase(own);
    }

    pub fn solve(&mut self, assumptions: &[Literal]) -> Outcome<Finding> {
        for &assumption in assumptions {
            let assumption = self.own(assumption);
            self.solver.assume(assumption);
        }
        if self.may_add_variables {
            let clauses = self.tracer.0.borrow().trace.len();
            self.solver.limit("conflicts", (CONFLICTS_PER_CLAUSE * clauses).min(MOST_PLAIN_CONFLICTS) as i32);
        }
        match self.solver.solve() {
            Status::UNKNOWN if self.may_add_variables && !self.deadline.has_passed() => {
                self.restart_with_new_variables();
                self.solve(assumptions)
            }
            Status::SATISFIABLE => Ok(Finding::Model),
            Status::UNKNOWN => Err(OUT_OF_TIME),
            Status::UNSATISFIABLE => {
                self.solver.conclude();
                self.tracer.0.borrow_mut().result.take().map(Finding::Refuted).ok_or(BAD_ADVICE)
            }
        }
    }

    /// Whether the literal holds in the model just found. An atom that the solver never saw is false.
    pub fn holds(&mut self, literal: Literal) -> bool {
        let is_true = self.variables.get(&literal.abs()).is_some_and(|&own| self.solver.val(own) > 0);
        is_true == (literal > 0)
    }

    /// The literals of a step that a [`Finding`] gave.
    pub fn clause(&self, step: usize) -> Vec<Literal> {
        self.tracer.0.borrow().trace.clause(step).iter().map(|&own| self.meaning(own)).collect()
    }

    /// Adds the steps to the skeleton's proof.
    pub fn transfer(
        &self,
        builder: &mut ProofBuilder,
        skeleton: &mut Skeleton,
        steps: &[usize],
    ) -> Outcome<Vec<ClauseId>> {
        self.tracer
            .0
            .borrow()
            .trace
            .transfer(builder, skeleton, &self.meanings, steps)?
            .map_err(|_| BAD_ADVICE)
    }
}
