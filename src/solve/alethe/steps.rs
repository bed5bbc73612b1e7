//! Derives the clause of a step, with as little work as will do.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::kernel::{Term, Type, deep};
use crate::logic::derivation::Literal;
use crate::solve::boolean::{ClauseId, Form};
use crate::solve::builder::{Outcome, ProofBuilder};
use crate::solve::smt::{Solver, equation};

/// How many changes of connective deep a first attempt looks.
const DEPTH: usize = 2;

pub(super) struct Checker {
    pub solver: Solver,
    /// Solvers repeat steps in each subproof.
    known: FxHashMap<(Vec<Literal>, Vec<ClauseId>), ClauseId>,
    fingerprints: FxHashMap<Term, u64>,
}

impl Checker {
    pub fn new(solver: Solver) -> Self {
        Checker { solver, known: FxHashMap::default(), fingerprints: FxHashMap::default() }
    }

    /// The same for terms that differ only in the sides of equations, and in how constants are written.
    pub fn fingerprint(&mut self, builder: &ProofBuilder, term: Term) -> u64 {
        if let Some(&known) = self.fingerprints.get(&term) {
            return known;
        }
        let constant = builder.ring(term).and_then(|_| self.solver.numbers.constant(builder, term));
        let (head, arguments) = builder.spine(term);
        let fingerprint = constant.map(|value| FxBuildHasher.hash_one(value)).unwrap_or_else(|| {
            let mut parts = Vec::from_iter(
                arguments.into_iter().map(|argument| deep(|| self.fingerprint(builder, argument))),
            );
            if builder.dest_eq(term).is_some() {
                parts.sort_unstable();
            }
            FxBuildHasher.hash_one((head, parts))
        });
        self.fingerprints.insert(term, fingerprint);
        fingerprint
    }

    fn atoms(&self, literals: &[Literal], premises: &[ClauseId]) -> Vec<Literal> {
        let premises = premises.iter().flat_map(|&id| self.solver.skeleton.proof.clause(id));
        literals.iter().chain(premises).map(|literal| literal.abs()).collect()
    }

    /// By unit propagation, up to constants and the sides of equations, which veriT swaps as it likes.
    pub fn resolve(
        &mut self,
        builder: &mut ProofBuilder,
        literals: &[Literal],
        premises: &[ClauseId],
    ) -> Outcome<Option<ClauseId>> {
        if let Some(id) = self.solver.skeleton.proof.derive(literals, premises) {
            return Ok(Some(id));
        }
        let (atoms, mut hints) = (FxHashSet::from_iter(self.atoms(literals, premises)), premises.to_vec());
        for &atom in &atoms {
            let formula = self.solver.skeleton.atom(atom);
            if let Form::Constant(_) = builder.form(formula) {
                hints.extend(self.solver.skeleton.define(builder, atom));
            } else if let Some((left, right)) = builder.dest_eq(formula) {
                let mirror = builder.equation(right, left)?;
                let mirror = self.solver.skeleton.opaque(mirror);
                if atoms.contains(&mirror) {
                    hints.extend(self.prove(builder, &[-atom, mirror], &[])?);
                }
            }
        }
        Ok(self.solver.skeleton.proof.derive(literals, &hints))
    }

    /// The parts of the formulas that the step is about. One that occurs twice is most likely only passed on.
    fn outline(&self, builder: &ProofBuilder, atoms: &[Literal]) -> Vec<Term> {
        // A term is younger than its parts, so each is met after all that hold it.
        let (mut pending, mut visible) = (BTreeMap::<Term, (usize, usize)>::new(), Vec::new());
        atoms.iter().for_each(|&atom| pending.entry(self.solver.skeleton.atom(atom)).or_default().0 += 1);
        while let Some((term, (count, depth))) = pending.pop_last() {
            let (head, parts) = builder.spine(term);
            let is_constant = matches!(builder.form(term), Form::Constant(_));
            let is_theory_atom = equation(builder, term).is_some() || builder.comparison(term).is_some();
            if count > 1 && !is_constant && (!is_theory_atom || depth > 0) || depth > DEPTH && !is_constant {
                continue;
            }
            visible.push(term);
            for mut part in parts {
                while let Form::Not(operand) = builder.form(part) {
                    part = operand;
                }
                let is_level = builder.spine(part).0 == head && builder.dest_eq(part).is_none()
                    || builder.type_of(part) != Type::BOOL && builder.conditional(part).is_none();
                let entry = pending.entry(part).or_insert((0, depth + usize::from(!is_level)));
                entry.0 += 1;
            }
        }
        visible
    }

    /// By unit propagation over the connectives, after a split on one atom if need be.
    fn by_connectives(
        &mut self,
        builder: &ProofBuilder,
        literals: &[Literal],
        premises: &[ClauseId],
        visible: &[Term],
    ) -> Option<ClauseId> {
        let (skeleton, mut hints) = (&mut self.solver.skeleton, premises.to_vec());
        for &formula in visible.iter().filter(|&&term| builder.type_of(term) == Type::BOOL) {
            let gate = skeleton.opaque(formula);
            hints.extend(skeleton.define(builder, gate));
        }
        skeleton.proof.derive(literals, &hints).or_else(|| {
            let Form::Iff(side, _) = builder.form(skeleton.atom(*literals.first()?)) else { return None };
            let case = [literals, &[skeleton.literal(builder, side)]].concat();
            hints.push(skeleton.proof.derive(&case, &hints)?);
            skeleton.proof.derive(literals, &hints)
        })
    }

    pub fn prove(
        &mut self,
        builder: &mut ProofBuilder,
        literals: &[Literal],
        premises: &[ClauseId],
    ) -> Outcome<Option<ClauseId>> {
        let key = (literals.to_vec(), premises.to_vec());
        if let Some(id) =
            self.known.get(&key).copied().or_else(|| self.solver.skeleton.proof.derive(literals, premises))
        {
            return Ok(Some(id));
        }
        let visible = self.outline(builder, &self.atoms(literals, premises));
        let mut found = self.by_connectives(builder, literals, premises, &visible);
        let (assumptions, visible) =
            (Vec::from_iter(literals.iter().map(|literal| -literal)), FxHashSet::from_iter(visible));
        for visible in [Some(&visible), None] {
            if found.is_none()
                && let Ok(part) = self.solver.search(builder, premises, &assumptions, visible)?
            {
                found = self.solver.skeleton.proof.derive(literals, &[part]);
            }
        }
        self.known.extend(found.map(|id| (key, id)));
        Ok(found)
    }
}
