//! Finds the hints that DRAT leaves out. It propagates forwards to a conflict, and then goes backwards through just
//! the clauses that the conflict needs, preferring those that it needs already.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::{Given, Reading};
use crate::logic::derivation::{Literal, atom_index, literal_index};
use crate::solve::boolean::Premise;
use crate::solve::builder::{Deadline, Outcome};

const NO_REASON: u32 = u32::MAX;

struct Clause {
    /// The first two are watched.
    literals: Vec<Literal>,
    pivot: Literal,
    line: u64,
    is_active: bool,
    is_needed: bool,
    /// Whether propagation put it on the trail as a unit, so that its hints came with it.
    is_implied: bool,
    hints: Vec<i32>,
}

enum Event {
    /// With the length that the trail had before.
    Added(u32, usize),
    Deleted(u32),
}

#[derive(Clone, Copy)]
struct Watch {
    clause: u32,
    blocker: Literal,
}

#[derive(Default)]
pub(super) struct Checker {
    clauses: Vec<Clause>,
    events: Vec<Event>,
    by_content: FxHashMap<u64, SmallVec<[u32; 1]>>,
    /// By literal: the watches of needed clauses, and those of the others.
    watches: Vec<[Vec<Watch>; 2]>,
    /// By literal: the needed clauses that have it.
    occurrences: Vec<Vec<u32>>,
    is_true: Vec<bool>,
    /// By variable.
    reasons: Vec<u32>,
    positions: Vec<usize>,
    is_seen: Vec<bool>,
    trail: Vec<Literal>,
    conflict: Option<u32>,
    given: usize,
}

fn content(sorted: &[Literal]) -> u64 {
    FxBuildHasher.hash_one(sorted)
}

fn sorted(mut literals: Vec<Literal>) -> Vec<Literal> {
    literals.sort_unstable();
    literals.dedup();
    literals
}

impl Checker {
    pub fn new(given: &Given) -> Checker {
        let mut checker = Checker { given: given.ids.len(), ..Checker::default() };
        let ids = Vec::from_iter(given.clauses.iter().map(|clause| checker.store(clause.to_vec(), 0)));
        ids.into_iter().for_each(|id| checker.activate(id));
        checker
    }

    pub fn is_refuted(&self) -> bool {
        self.conflict.is_some()
    }

    fn holds(&self, literal: Literal) -> bool {
        self.is_true[literal_index(literal)]
    }

    fn store(&mut self, literals: Vec<Literal>, line: u64) -> u32 {
        let (pivot, literals) = (literals.first().copied().unwrap_or(0), sorted(literals));
        let variables = literals.iter().map(|&it| atom_index(it) + 1).fold(self.reasons.len(), usize::max);
        self.watches.resize_with(2 * variables, Default::default);
        self.occurrences.resize_with(2 * variables, Vec::new);
        self.is_true.resize(2 * variables, false);
        self.reasons.resize(variables, NO_REASON);
        self.positions.resize(variables, 0);
        self.is_seen.resize(variables, false);
        self.clauses.push(Clause {
            literals,
            pivot,
            line,
            is_active: false,
            is_needed: false,
            is_implied: false,
            hints: Vec::new(),
        });
        self.clauses.len() as u32 - 1
    }

    pub fn add(&mut self, literals: Vec<Literal>, line: u64) {
        let id = self.store(literals, line);
        self.events.push(Event::Added(id, self.trail.len()));
        self.activate(id);
    }

    /// Puts a new clause in force, and draws the consequences.
    fn activate(&mut self, id: u32) {
        self.by_content.entry(content(&self.clauses[id as usize].literals)).or_default().push(id);
        self.attach(id);
        let (start, literals) = (self.trail.len(), &self.clauses[id as usize].literals);
        let is_false = |place: usize| literals.get(place).is_none_or(|&literal| self.holds(-literal));
        if self.is_refuted() || !is_false(1) {
            return;
        }
        if is_false(0) {
            self.conflict = Some(id);
        } else if !self.holds(literals[0]) {
            self.assign(literals[0], id);
            self.conflict = self.propagate(start);
            (start..self.trail.len())
                .for_each(|place| self.make_unit(self.trail[place], self.clauses[id as usize].line));
        }
    }

    /// Gives a literal that holds for good a clause of its own, so that later hints need not derive it again.
    fn make_unit(&mut self, literal: Literal, line: u64) {
        let reason = self.reasons[atom_index(literal)];
        let others = self.clauses[reason as usize].literals.iter().filter(|&&other| other != literal);
        let hints = Vec::from_iter(
            others.map(|&other| self.reasons[atom_index(other)]).chain([reason]).map(|id| id as i32 + 1),
        );
        if hints.len() > 1 {
            let unit = self.store(vec![literal], line);
            (self.clauses[unit as usize].hints, self.clauses[unit as usize].is_implied) = (hints, true);
            self.reasons[atom_index(literal)] = unit;
        }
    }

    pub fn delete(&mut self, literals: Vec<Literal>) {
        let literals = sorted(literals);
        let Some(ids) = self.by_content.get_mut(&content(&literals)) else { return };
        let clauses = &self.clauses;
        let Some(place) =
            ids.iter().rposition(|&id| sorted(clauses[id as usize].literals.clone()) == literals)
        else {
            return;
        };
        let id = ids.remove(place);
        // Units stay, as in every DRAT checker: solvers delete the reasons of literals that they go on using.
        if literals.len() > 1 {
            self.detach(id);
            self.events.push(Event::Deleted(id));
        }
    }

    /// Watches the literals that are not false, or else were the last to become so.
    fn attach(&mut self, id: u32) {
        let Checker { clauses, is_true, positions, .. } = self;
        let clause = &mut clauses[id as usize];
        let rank = |&literal: &Literal| {
            if is_true[literal_index(-literal)] { positions[atom_index(literal)] } else { usize::MAX }
        };
        clause.is_active = true;
        for place in 0..clause.literals.len().min(2) {
            let best = (place..clause.literals.len()).max_by_key(|&other| rank(&clause.literals[other]));
            clause.literals.swap(place, best.unwrap_or(place));
        }
        self.watch(id);
    }

    fn watch(&mut self, id: u32) {
        let clause = &self.clauses[id as usize];
        if let [first, second, ..] = clause.literals[..] {
            for (literal, blocker) in [(first, second), (second, first)] {
                self.watches[literal_index(literal)][usize::from(!clause.is_needed)]
                    .push(Watch { clause: id, blocker });
            }
        }
    }

    fn detach(&mut self, id: u32) {
        let clause = &mut self.clauses[id as usize];
        clause.is_active = false;
        for &literal in clause.literals.iter().take(2) {
            let watches = &mut self.watches[literal_index(literal)][usize::from(!clause.is_needed)];
            if let Some(place) = watches.iter().rposition(|watch| watch.clause == id) {
                watches.swap_remove(place);
            }
        }
    }

    fn assign(&mut self, literal: Literal, reason: u32) {
        self.is_true[literal_index(literal)] = true;
        (self.reasons[atom_index(literal)], self.positions[atom_index(literal)]) = (reason, self.trail.len());
        self.trail.push(literal);
    }

    fn undo(&mut self, length: usize) {
        self.trail.drain(length..).for_each(|literal| self.is_true[literal_index(literal)] = false);
    }

    /// Gives the clause in conflict, if there is one.
    fn propagate(&mut self, start: usize) -> Option<u32> {
        let mut heads = [start; 2];
        while let Some(kind) = heads.iter().position(|&head| head < self.trail.len()) {
            let falsified = -self.trail[heads[kind]];
            heads[kind] += 1;
            let mut watches = std::mem::take(&mut self.watches[literal_index(falsified)][kind]);
            let mut conflict = None;
            watches.retain_mut(|watch| {
                conflict.is_some()
                    || self.holds(watch.blocker)
                    || self.visit(watch, falsified, kind, &mut conflict)
            });
            self.watches[literal_index(falsified)][kind] = watches;
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }

    /// Tells whether the clause goes on watching the literal.
    fn visit(
        &mut self,
        watch: &mut Watch,
        falsified: Literal,
        kind: usize,
        conflict: &mut Option<u32>,
    ) -> bool {
        let (literals, is_true) = (&mut self.clauses[watch.clause as usize].literals, &self.is_true);
        if literals[0] == falsified {
            literals.swap(0, 1);
        }
        watch.blocker = literals[0];
        if is_true[literal_index(literals[0])] {
            return true;
        }
        if let Some(place) = (2..literals.len()).find(|&place| !is_true[literal_index(-literals[place])]) {
            literals.swap(1, place);
            self.watches[literal_index(literals[1])][kind].push(*watch);
            return false;
        }
        match self.holds(-watch.blocker) {
            true => *conflict = Some(watch.clause),
            false => self.assign(watch.blocker, watch.clause),
        }
        true
    }

    /// The reasons that make the literals false, in the order of the trail, and then the clause in conflict.
    fn analyse(&mut self, literals: Vec<Literal>, conflict: Option<u32>) -> Vec<i32> {
        let (mut variables, mut pending) = (Vec::new(), literals);
        while let Some(variable) = pending.pop().map(atom_index) {
            if !std::mem::replace(&mut self.is_seen[variable], true) {
                variables.push(variable);
                pending.extend(
                    self.clauses.get(self.reasons[variable] as usize).into_iter().flat_map(|it| &it.literals),
                );
            }
        }
        variables.iter().for_each(|&variable| self.is_seen[variable] = false);
        variables.sort_unstable_by_key(|&variable| self.positions[variable]);
        let reasons =
            variables.into_iter().map(|variable| self.reasons[variable]).filter(|&id| id != NO_REASON);
        reasons.chain(conflict).map(|id| id as i32 + 1).collect()
    }

    /// Denies the literals and propagates. Gives the hints if that ends in a conflict, and leaves the trail as it is then.
    fn deny(&mut self, literals: impl IntoIterator<Item = Literal>) -> Option<Vec<i32>> {
        let start = self.trail.len();
        for literal in literals {
            if self.holds(literal) {
                return Some(self.analyse(vec![literal], None));
            } else if !self.holds(-literal) {
                self.assign(-literal, NO_REASON);
            }
        }
        let conflict = self.propagate(start)?;
        Some(self.analyse(self.clauses[conflict as usize].literals.clone(), Some(conflict)))
    }

    /// With the clause denied, the hints for each needed clause that has the pivot's negation.
    fn cases(&mut self, pivot: Literal) -> Option<Vec<i32>> {
        let (mut hints, length, clauses) = (Vec::new(), self.trail.len(), &self.clauses);
        self.occurrences[literal_index(-pivot)].retain(|&id| clauses[id as usize].is_active);
        for id in self.occurrences[literal_index(-pivot)].clone() {
            let others =
                self.clauses[id as usize].literals.clone().into_iter().filter(|&other| other != -pivot);
            let case = self.deny(others);
            self.undo(length);
            hints.push(-(id as i32 + 1));
            hints.extend(case?);
        }
        Some(hints)
    }

    /// Tells whether the clause follows from those in force.
    fn justify(&mut self, id: u32) -> bool {
        let (length, clause) = (self.trail.len(), &self.clauses[id as usize]);
        let (first, literals) = (clause.pivot, clause.literals.clone());
        let found = self.deny(literals.iter().copied()).map(|hints| (first, hints)).or_else(|| {
            let mut pivots = [first].into_iter().chain(literals.into_iter().filter(|&other| other != first));
            pivots.find_map(|pivot| Some((pivot, self.cases(pivot)?)))
        });
        self.undo(length);
        let Some((pivot, hints)) = found else { return false };
        self.need(&hints);
        (self.clauses[id as usize].pivot, self.clauses[id as usize].hints) = (pivot, hints);
        true
    }

    fn need(&mut self, hints: &[i32]) {
        let mut pending = hints.to_vec();
        while let Some(id) = pending.pop().map(atom_index) {
            let Clause { is_needed, is_active, .. } = self.clauses[id];
            if is_needed {
                continue;
            }
            self.detach(id as u32);
            (self.clauses[id].is_needed, self.clauses[id].is_active) = (true, is_active);
            if self.clauses[id].is_implied {
                pending.extend(&self.clauses[id].hints);
            } else if is_active {
                self.index(id as u32);
                self.watch(id as u32);
            }
        }
    }

    fn index(&mut self, id: u32) {
        self.clauses[id as usize]
            .literals
            .iter()
            .for_each(|&literal| self.occurrences[literal_index(literal)].push(id));
    }

    /// Adds the needed clauses to the reading, and gives the step of the empty one.
    pub fn check_backwards(
        mut self,
        reading: &mut Reading,
        given: &Given,
        deadline: Deadline,
    ) -> Outcome<usize> {
        let conflict = self.conflict.expect("the forward pass ends in a conflict");
        let last = self.analyse(self.clauses[conflict as usize].literals.clone(), Some(conflict));
        self.need(&last);
        while let Some(event) = self.events.pop() {
            match event {
                Event::Deleted(id) => {
                    self.attach(id);
                    if self.clauses[id as usize].is_needed {
                        self.index(id);
                    }
                }
                Event::Added(id, length) => {
                    self.detach(id);
                    self.undo(length);
                    if self.clauses[id as usize].is_needed {
                        deadline.check()?;
                        if !self.justify(id) {
                            let clause = &self.clauses[id as usize];
                            return Err(reading.refusal(clause.line, &clause.with_pivot_first()).into());
                        }
                    }
                }
            }
        }
        for (id, clause) in self.clauses.iter().enumerate() {
            if id < self.given {
                reading.trace.premise(&clause.literals, Premise::Clause(given.ids[id]));
                reading.lines.push(0);
            } else {
                reading.add(clause.line, &clause.with_pivot_first(), clause.hints.iter().copied());
            }
        }
        Ok(reading.add(self.clauses.last().map_or(0, |clause| clause.line), &[], last))
    }
}

impl Clause {
    fn with_pivot_first(&self) -> Vec<Literal> {
        let mut literals = self.literals.clone();
        literals.sort_by_key(|&literal| (literal != self.pivot, literal.abs()));
        literals
    }
}
