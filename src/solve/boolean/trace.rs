//! What a SAT solver says that it did, and how that becomes a [`Proof`](super::Proof).
//!
//! A RAT step on `p ∨ D` changes the meaning of `p` to `p ∨ ¬D`. So the variable gets that formula as its atom from
//! there on, and each clause about it that is still needed is derived again.

use rustc_hash::FxHashMap;

use super::proof::{ClauseId, Reason};
use super::skeleton::Skeleton;
use crate::logic::derivation::{Lists, Literal, atom_index};
use crate::solve::builder::{Outcome, ProofBuilder};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Premise {
    Clause(ClauseId),
    /// One that joins the proof only if it is needed, with this [`Reason::Lemma`].
    Lemma(usize),
}

/// Its variables are the solver's own, and count from 1 without large gaps.
#[derive(Default)]
pub(crate) struct Trace {
    clauses: Lists<Literal>,
    /// One more than the index of a step. As in LRAT, a negative number starts the case of that clause in a RAT step,
    /// whose pivot is the first literal.
    hints: Lists<i32>,
    premises: FxHashMap<usize, Premise>,
}

/// The index of a step that does not follow.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Unjustified(pub usize);

impl Trace {
    pub fn len(&self) -> usize {
        self.clauses.len()
    }

    pub fn clause(&self, step: usize) -> &[Literal] {
        &self.clauses[step]
    }

    pub fn premise(&mut self, literals: &[Literal], premise: Premise) -> usize {
        self.premises.insert(self.len(), premise);
        self.step(literals, [])
    }

    pub fn premises(&self) -> impl Iterator<Item = (&[Literal], Premise)> {
        (0..self.len()).filter_map(|step| Some((self.clause(step), *self.premises.get(&step)?)))
    }

    pub fn step(&mut self, literals: &[Literal], hints: impl IntoIterator<Item = i32>) -> usize {
        self.hints.push(hints);
        self.clauses.push(literals.iter().copied())
    }

    /// The hints that all cases of the step share, and each case with its own.
    fn cases(&self, step: usize) -> (&[i32], impl Iterator<Item = (usize, &[i32])>) {
        let hints = &self.hints[step];
        let (shared, cases) = hints.split_at(hints.iter().position(|&hint| hint < 0).unwrap_or(hints.len()));
        (shared, cases.chunk_by(|_, &next| next > 0).map(|case| (atom_index(case[0]), &case[1..])))
    }

    /// For each step that the results need, the last step that uses it.
    fn last_uses(&self, results: &[usize]) -> Vec<Option<usize>> {
        let mut uses = vec![None; results.iter().max().map_or(0, |last| last + 1)];
        results.iter().for_each(|&result| uses[result] = Some(usize::MAX));
        for step in (0..uses.len()).rev() {
            if uses[step].is_some() {
                let (shared, cases) = self.cases(step);
                let cases = Vec::from_iter(cases.filter(|case| uses[case.0].is_some()).map(|case| case.1));
                for &hint in shared.iter().chain(cases.into_iter().flatten()) {
                    uses[atom_index(hint)].get_or_insert(step);
                }
            }
        }
        uses
    }

    /// Adds what the steps `results` need to the skeleton's proof, and gives their clauses. `meanings` has the literal
    /// that each variable stands for at first, or 0 for one that the solver made up.
    pub fn transfer(
        &self,
        builder: &mut ProofBuilder,
        skeleton: &mut Skeleton,
        meanings: &[Literal],
        results: &[usize],
    ) -> Outcome<Result<Vec<ClauseId>, Unjustified>> {
        let uses = self.last_uses(results);
        let (versions, unused) = (vec![0; uses.len()], skeleton.opaque(builder.falsity));
        let mut transfer = Transfer {
            trace: self,
            skeleton,
            meanings: meanings.to_vec(),
            unused,
            uses,
            versions,
            occurrences: Vec::new(),
            indexed: 0,
            definitions: FxHashMap::default(),
        };
        for step in 0..transfer.uses.len() {
            if transfer.uses[step].is_some() {
                if step % 64 == 0 {
                    builder.check_limits()?;
                }
                match transfer.add(builder, step)? {
                    Some(id) => transfer.versions[step] = id,
                    None => return Ok(Err(Unjustified(step))),
                }
            }
        }
        Ok(Ok(results.iter().map(|&result| transfer.versions[result]).collect()))
    }
}

struct Transfer<'a> {
    trace: &'a Trace,
    skeleton: &'a mut Skeleton,
    meanings: Vec<Literal>,
    /// The meaning of a variable that has none yet.
    unused: Literal,
    uses: Vec<Option<usize>>,
    /// Each step's clause under the present meanings.
    versions: Vec<ClauseId>,
    /// The needed steps before `indexed` that mention each variable. Only a RAT step brings this up to date.
    occurrences: Vec<Vec<usize>>,
    indexed: usize,
    /// For each variable that the solver made up, the clauses that lead from its first meaning to its present one.
    definitions: FxHashMap<usize, Vec<ClauseId>>,
}

impl Transfer<'_> {
    fn meaning(&self, literal: Literal) -> Literal {
        let meaning = self.meanings.get(atom_index(literal)).copied().filter(|&meaning| meaning != 0);
        literal.signum() * meaning.unwrap_or(self.unused)
    }

    fn clause(&self, step: usize) -> Vec<Literal> {
        self.trace.clause(step).iter().map(|&literal| self.meaning(literal)).collect()
    }

    fn versions_of(&self, hints: &[i32]) -> Vec<ClauseId> {
        hints.iter().map(|&hint| self.versions[atom_index(hint)]).collect()
    }

    fn add(&mut self, builder: &mut ProofBuilder, step: usize) -> Outcome<Option<ClauseId>> {
        let clause = self.clause(step);
        match self.trace.premises.get(&step) {
            Some(&Premise::Clause(id)) => return Ok(Some(id)),
            Some(&Premise::Lemma(number)) => {
                return Ok(Some(self.skeleton.proof.premise(&clause, Reason::Lemma(number))));
            }
            None => {}
        }
        let shared = self.versions_of(self.trace.cases(step).0);
        match self.skeleton.proof.derive(&clause, &shared) {
            None if !clause.is_empty() => self
                .by_definition(step, &shared)
                .map_or_else(|| self.redefine(builder, step, &shared), |id| Ok(Some(id))),
            implied => Ok(implied),
        }
    }

    /// The steps before `step` that mention the variable, and are used after it.
    fn affected(&mut self, variable: usize, step: usize) -> Vec<usize> {
        for earlier in (self.indexed..step).filter(|&earlier| self.uses[earlier] > Some(step)) {
            for variable in self.trace.clause(earlier).iter().map(|&literal| atom_index(literal)) {
                self.occurrences.resize_with(self.occurrences.len().max(variable + 1), Vec::new);
                if self.occurrences[variable].last() != Some(&earlier) {
                    self.occurrences[variable].push(earlier);
                }
            }
        }
        self.indexed = step;
        let Some(steps) = self.occurrences.get_mut(variable) else { return Vec::new() };
        steps.retain(|&earlier| self.uses[earlier] > Some(step));
        steps.clone()
    }

    /// As [`Skeleton::conjoin`], with no new atom where an operand is plainly true. Adds the clauses that lead from the
    /// conjunction to its operands to the first list, and the converse to the second.
    fn conjoin(
        &mut self,
        builder: &mut ProofBuilder,
        operands: [Literal; 2],
        clauses: [&mut Vec<ClauseId>; 2],
    ) -> Outcome<Literal> {
        if let Some(truth) = operands.iter().position(|&operand| operand == -self.unused) {
            return Ok(operands[1 - truth]);
        }
        let (both, [first, second, all]) = self.skeleton.conjoin(builder, operands)?;
        clauses[0].extend([first, second]);
        clauses[1].push(all);
        Ok(both)
    }

    /// Once a new variable has its definition, the other clauses about it follow from that, and change nothing.
    fn by_definition(&mut self, step: usize, shared: &[ClauseId]) -> Option<ClauseId> {
        let (trace, clause) = (self.trace, self.clause(step));
        let definition = self.definitions.get(&atom_index(trace.clause(step)[0]))?;
        let cases = trace
            .cases(step)
            .1
            .filter(|case| self.uses[case.0] > Some(step))
            .flat_map(|case| self.versions_of(case.1));
        let hints = Vec::from_iter(shared.iter().copied().chain(cases).chain(definition.iter().copied()));
        self.skeleton.proof.derive(&clause, &hints)
    }

    fn redefine(
        &mut self,
        builder: &mut ProofBuilder,
        step: usize,
        shared: &[ClauseId],
    ) -> Outcome<Option<ClauseId>> {
        let (trace, constant) = (self.trace, self.skeleton.define(builder, self.unused).start);
        let (pivot, variable) = (trace.clause(step)[0], atom_index(trace.clause(step)[0]));
        // `none` says that all other literals are false. `apart` gets from that to each, and `together` back.
        let (mut none, mut apart, mut together) = (-self.unused, vec![constant], vec![constant]);
        for &other in trace.clause(step).iter().filter(|&&other| other != pivot) {
            none = self.conjoin(builder, [-self.meaning(other), none], [&mut apart, &mut together])?;
        }
        let affected = self.affected(variable, step);
        self.meanings.resize(self.meanings.len().max(variable + 1), 0);
        let is_new = self.meanings[variable] == 0 && affected.is_empty();
        let (was_false, mut weakening) =
            (if is_new { -self.unused } else { -self.meaning(pivot) }, vec![constant]);
        self.meanings[variable] =
            -pivot.signum() * self.conjoin(builder, [was_false, -none], [&mut weakening, &mut apart])?;
        if let Some(definition) = if is_new {
            Some(self.definitions.entry(variable).or_default())
        } else {
            self.definitions.get_mut(&variable)
        } {
            definition.extend(&apart);
        }
        apart.reverse();
        let (cases, mut renewed) = (FxHashMap::from_iter(trace.cases(step).1), Vec::new());
        for earlier in affected {
            let mut hints = [&weakening[..], &[self.versions[earlier]]].concat();
            if trace.clause(earlier).contains(&-pivot) {
                hints.extend(apart.iter().chain(shared));
                hints.extend(self.versions_of(cases.get(&earlier).copied().unwrap_or_default()));
            }
            let clause = self.clause(earlier);
            let Some(id) = self.skeleton.proof.derive(&clause, &hints) else { return Ok(None) };
            renewed.push((earlier, id));
        }
        renewed.into_iter().for_each(|(earlier, id)| self.versions[earlier] = id);
        let clause = self.clause(step);
        Ok(self.skeleton.proof.derive(&clause, &[together, weakening].concat()))
    }
}
