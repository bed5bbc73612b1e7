//! Lets the theories follow the SAT solver's assignment, and hands it their lemmas.

use std::cell::RefCell;
use std::rc::Rc;

use cadical_sys::ExternalPropagator;

use super::theory::{Lemma, Theory, Witness};
use crate::logic::derivation::{Literal, atom_index, literal_index};
use crate::solve::boolean::{Premise, Tracer};
use crate::solve::numbers::Rational;

/// What is known of one of the solver's variables.
#[derive(Clone, Copy, Default)]
struct Variable {
    /// The skeleton's literal.
    meaning: Literal,
    /// The literal that holds, or 0.
    assigned: Literal,
    /// The theory that implied it.
    implier: usize,
}

/// The Farkas coefficient of each of the skeleton's literals in a lemma.
pub(super) type Record = Vec<(Literal, Rational)>;

/// The number of every lemma that holds by congruence, which needs no record.
pub(super) const BY_CONGRUENCE: usize = usize::MAX;

#[derive(Default)]
pub(super) struct Theories {
    pub all: Vec<Box<dyn Theory>>,
    /// What `Premise::Lemma` counts.
    pub records: Vec<Record>,
    tracer: Tracer,
    variables: Vec<Variable>,
    /// By `literal_index`. A literal that no clause asks for can be left untrue in the model, so no theory hears of it.
    is_needed: Vec<bool>,
    trail: Vec<Literal>,
    levels: Vec<usize>,
    /// Those of the trail that the theories have not heard of.
    news: Vec<Literal>,
    conflict: Option<Lemma>,
    /// What is left of the clause that is being handed over, backwards.
    handing: Vec<Literal>,
}

impl Theories {
    pub fn new(all: Vec<Box<dyn Theory>>, records: Vec<Record>, tracer: Tracer) -> Self {
        Theories { all, records, tracer, ..Theories::default() }
    }

    /// From now on the theories hear of the literal.
    pub fn need(&mut self, own: Literal, meaning: Literal) {
        let count = self.variables.len().max(atom_index(own) + 1);
        self.variables.resize(count, Variable::default());
        self.is_needed.resize(2 * count, false);
        self.variables[atom_index(own)].meaning = meaning.abs();
        self.is_needed[literal_index(own)] = true;
        if self.variables[atom_index(own)].assigned == own {
            self.news.push(own);
        }
    }

    pub fn meanings(&self, literals: &[Literal]) -> Vec<Literal> {
        literals.iter().map(|&own| own.signum() * self.variables[atom_index(own)].meaning).collect()
    }

    /// Keeps the witness, and gives its number.
    pub fn record(&mut self, witness: Witness, literals: Vec<Literal>) -> usize {
        let Witness::Farkas(weights) = witness else { return BY_CONGRUENCE };
        self.records.push(literals.into_iter().zip(weights).collect());
        self.records.len() - 1
    }

    pub fn pop_to(&mut self, level: usize) {
        let Some(&length) = self.levels.get(level) else { return };
        self.levels.truncate(level);
        self.trail.drain(length..).for_each(|literal| self.variables[atom_index(literal)].assigned = 0);
        self.news.retain(|&literal| self.variables[atom_index(literal)].assigned == literal);
        self.all.iter_mut().for_each(|theory| theory.pop_to(level));
    }

    /// Tells whether the assignment so far has a model.
    fn catch_up(&mut self) -> bool {
        if self.conflict.is_none() {
            let all = &mut self.all;
            let heard = self
                .news
                .drain(..)
                .try_for_each(|literal| all.iter_mut().try_for_each(|theory| theory.assert(literal)));
            self.conflict = heard.and_then(|()| all.iter_mut().try_for_each(|theory| theory.check())).err();
        }
        self.conflict.is_none()
    }

    fn hand_over(&mut self, Lemma { literals, witness }: Lemma) {
        let number = self.record(witness, self.meanings(&literals));
        self.tracer.announce(Premise::Lemma(number));
        self.handing = [0].into_iter().chain(literals).collect();
    }
}

#[derive(Clone)]
pub(super) struct Propagator(pub Rc<RefCell<Theories>>);

impl ExternalPropagator for Propagator {
    fn are_reasons_forgettable(&mut self) -> bool {
        true
    }

    fn notify_assignment(&mut self, literals: &[i32]) {
        let this = &mut *self.0.borrow_mut();
        for &literal in literals {
            if std::mem::replace(&mut this.variables[atom_index(literal)].assigned, literal) == 0 {
                this.trail.push(literal);
                this.news.extend(this.is_needed[literal_index(literal)].then_some(literal));
            }
        }
    }

    fn notify_new_decision_level(&mut self) {
        let this = &mut *self.0.borrow_mut();
        if !this.news.is_empty() {
            this.catch_up();
        }
        this.levels.push(this.trail.len());
        this.all.iter_mut().for_each(|theory| theory.push());
    }

    fn notify_backtrack(&mut self, level: usize) {
        self.0.borrow_mut().pop_to(level);
    }

    fn cb_check_found_model(&mut self, _: &[i32]) -> bool {
        self.0.borrow_mut().catch_up()
    }

    fn cb_propagate(&mut self) -> i32 {
        let this = &mut *self.0.borrow_mut();
        if !this.catch_up() {
            return 0;
        }
        let is_open = |literal: Literal| this.variables[atom_index(literal)].assigned != literal;
        let found = this
            .all
            .iter_mut()
            .enumerate()
            .find_map(|(implier, theory)| Some((implier, theory.implied(&is_open)?)));
        let Some((implier, literal)) = found else { return 0 };
        this.variables[atom_index(literal)].implier = implier;
        literal
    }

    fn cb_add_reason_clause_lit(&mut self, implied: i32) -> i32 {
        let this = &mut *self.0.borrow_mut();
        if this.handing.is_empty() {
            let lemma = this.all[this.variables[atom_index(implied)].implier].explain(implied);
            this.hand_over(lemma);
        }
        this.handing.pop().unwrap_or(0)
    }

    fn cb_has_external_clause(&mut self, is_forgettable: &mut bool) -> bool {
        let this = &mut *self.0.borrow_mut();
        *is_forgettable = true;
        this.conflict.take().map(|lemma| this.hand_over(lemma)).is_some()
    }

    fn cb_add_external_clause_lit(&mut self) -> i32 {
        self.0.borrow_mut().handing.pop().unwrap_or(0)
    }
}
