//! A refutation as a term, or as a call of the target's checker. Neither takes a classical step.

use super::problem::Lowering;
use super::rules::Place;
use crate::kernel::{Term, Thm};
use crate::logic::derivation::{Literal, Refutation, literal_index};
use crate::translate::planning::Certificate;
use crate::translate::terms::{Expr, Local, Logic, Node};

/// Coq copies all of a `let`'s value whenever it looks inside, so the table of atoms has a name every so many levels.
const LEVELS_IN_NAME: u32 = 3;

/// What the terms of one refutation share.
struct Clauses<'r> {
    refutation: &'r Refutation,
    /// The binder under which the clauses are named.
    home: Option<Local>,
    proofs: Vec<Expr>,
    /// By `literal_index`: the proof of the literal's denial in the step at hand.
    denials: Vec<Option<Expr>>,
}

impl Clauses<'_> {
    fn denial_terms(&self, id: usize) -> Vec<Term> {
        self.refutation.clauses[id].iter().map(|&literal| self.refutation.denial(literal)).collect()
    }

    fn arguments(&self, id: u32, pivot: Option<(Literal, Expr)>) -> Vec<Expr> {
        let argument = |&literal: &Literal| match pivot {
            Some((pivot, proof)) if pivot == literal => proof,
            _ => self.denials[literal_index(literal)].expect("every other literal of a hint is denied"),
        };
        self.refutation.clauses[id as usize].iter().map(argument).collect()
    }
}

impl Lowering<'_, '_> {
    pub(super) fn refutation(&mut self, theorem: Thm, refutation: &Refutation) -> Expr {
        let denials = vec![None; 2 * refutation.atoms.len()];
        let mut clauses = Clauses { refutation, home: None, proofs: Vec::new(), denials };
        let homes = refutation
            .premises
            .iter()
            .enumerate()
            .map(|(id, &premise)| self.home(premise, &clauses.denial_terms(id)));
        clauses.home = homes.max().flatten();
        if let Some((checked, Certificate { atoms, claim, proved, .. })) = self.vocabulary.checked(theorem) {
            let claim = claim.as_ref().map(|claim| self.hypothesis(claim.0));
            let mut arguments =
                vec![self.table(atoms, 1, 0), claim.unwrap_or_else(|| self.exprs().logic(Logic::Truth, &[]))];
            arguments.extend(
                proved.iter().map(|&id| self.assuming(&clauses.denial_terms(id), refutation.premises[id])),
            );
            return self.exprs().apply(checked, &arguments);
        }
        for id in 0..refutation.clauses.len() {
            let (denials, goal) = (clauses.denial_terms(id), self.term(refutation.goal));
            let statement = denials.iter().rev().fold(goal, |rest, &denial| {
                let arrow = Node::Arrow(self.term(denial), rest);
                self.exprs().add(arrow)
            });
            let proof = match refutation.premises.get(id) {
                Some(&premise) => self.assuming(&denials, premise),
                None => self.propagation(&mut clauses, id),
            };
            self.exprs().set_statement(proof, statement);
            self.let_hints.named.insert(proof);
            clauses.proofs.push(proof);
        }
        let last = refutation.clauses.len() - 1;
        let denials =
            Vec::from_iter(clauses.denial_terms(last).into_iter().map(|denial| self.hypothesis(denial)));
        self.exprs().apply(clauses.proofs[last], &denials)
    }

    /// The atoms whose numbers are `offset` more than a multiple of `stride`, as the checker looks them up.
    fn table(&mut self, atoms: &[Term], stride: usize, offset: usize) -> Expr {
        let ty = self.exprs().logic(Logic::Atoms, &[]);
        let Some(&atom) = atoms.get(stride + offset - 1) else {
            return self.exprs().logic(Logic::NoAtoms, &[]);
        };
        let parts = [
            self.table(atoms, 2 * stride, offset),
            self.term(atom),
            self.table(atoms, 2 * stride, offset + stride),
        ];
        let table = self.exprs().logic(Logic::MoreAtoms, &parts);
        if stride == 1 || (atoms.len().ilog2() + 1 - stride.ilog2()).is_multiple_of(LEVELS_IN_NAME) {
            self.exprs().set_type(table, ty);
            self.let_hints.named.insert(table);
        }
        table
    }

    /// A false atom is refuted on the spot. A true one is only not false, so the rest of the proof becomes the
    /// argument that denies it.
    fn propagation(&mut self, clauses: &mut Clauses, id: usize) -> Expr {
        let (refutation, mut locals) = (clauses.refutation, Vec::new());
        for &literal in &refutation.clauses[id] {
            let (local, proof) = self.new_local(refutation.denial(literal));
            clauses.denials[literal_index(literal)] = Some(proof);
            locals.push(local);
        }
        let (mut home, mut pending) = (locals.last().copied().or(clauses.home), Vec::new());
        let (conflict, units) = refutation.hints[id].split_last().expect("a derived clause has hints");
        for hint in units {
            let (local, atom) = self.new_local(refutation.denial(-hint.pivot.abs()));
            let denial = if hint.pivot > 0 {
                pending.push((hint, local, home.replace(local)));
                atom
            } else {
                let statement = self.term(refutation.denial(-hint.pivot));
                let body = self.exprs().apply(
                    clauses.proofs[hint.clause as usize],
                    &clauses.arguments(hint.clause, Some((hint.pivot, atom))),
                );
                let negation = self.function(&[local], body, home);
                self.exprs().set_statement(negation, statement);
                negation
            };
            clauses.denials[literal_index(-hint.pivot)] = Some(denial);
        }
        let mut proof = self
            .exprs()
            .apply(clauses.proofs[conflict.clause as usize], &clauses.arguments(conflict.clause, None));
        for (hint, local, home) in pending.into_iter().rev() {
            let rest = self.function(&[local], proof, home);
            proof = self.exprs().apply(
                clauses.proofs[hint.clause as usize],
                &clauses.arguments(hint.clause, Some((hint.pivot, rest))),
            );
        }
        self.function(&locals, proof, clauses.home)
    }
}
