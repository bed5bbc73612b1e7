//! The SMT prover, after Besson, Cornilleau and Pichardie (CPP 2011): a SAT search over the Boolean skeleton, and
//! theory lemmas with small certificates. Only the lemmas that the refutation needs are ever proved.

mod arithmetic;
mod congruence;
mod definitions;
mod diamonds;
mod differences;
mod flatness;
mod forest;
mod ground;
mod lattice;
mod lifting;
mod model;
mod propagator;
mod search;
pub(crate) mod simplex;
mod theory;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use congruence::equation;
pub(crate) use forest::refute_by_congruence;
pub(crate) use model::Model;
pub(crate) use theory::Value;

use super::boolean::{ClauseId, Reason, Skeleton};
use super::builder::{Failure, Outcome, ProofBuilder};
use super::numbers::Numbers;
use crate::kernel::{Term, Thm};
use crate::logic::derivation::Literal;
use propagator::{BY_CONGRUENCE, Record};
use search::Search;

/// All that the searches about one problem share.
#[derive(Default)]
pub(crate) struct Solver {
    pub skeleton: Skeleton,
    pub numbers: Numbers,
    /// What `Reason::Lemma` counts.
    records: Vec<Record>,
    /// The clauses that say what a term or an atom is, beyond what the theories know.
    definitions: FxHashMap<Term, Vec<ClauseId>>,
}

impl Solver {
    pub fn new(skeleton: Skeleton, numbers: Numbers) -> Self {
        Solver { skeleton, numbers, ..Solver::default() }
    }

    /// Derives `F` from the facts, or finds a model in which they have been evaluated.
    pub fn decide(&mut self, builder: &mut ProofBuilder, facts: &[Thm]) -> Outcome<Result<Thm, Model>> {
        let mut clauses = Vec::new();
        for &fact in facts {
            clauses.extend(self.skeleton.assert(builder, fact)?);
        }
        let shortcuts = self.common_equations(builder, &clauses)?;
        match self.search(builder, &[clauses, shortcuts].concat(), &[], None)? {
            Ok(empty) => self.contradiction(builder, empty).map(Ok),
            Err(mut model) => match facts.iter().all(|&fact| {
                model.value(builder, &mut self.numbers, builder.conclusion(fact)) == Value::Truth(true)
            }) {
                true => Ok(Err(model)),
                false => Err(Failure::Undecided("the model that was found does not check")),
            },
        }
    }

    /// A clause that denies some of the assumptions, or else a model. It looks only into what is `visible`, if that is
    /// given, and the model may then be spurious.
    pub fn search(
        &mut self,
        builder: &mut ProofBuilder,
        clauses: &[ClauseId],
        assumptions: &[Literal],
        visible: Option<&FxHashSet<Term>>,
    ) -> Outcome<Result<ClauseId, Model>> {
        let mut search = Search::new(builder, self, visible);
        let found = search.run(builder, clauses, assumptions);
        search.finish();
        found
    }

    /// Adds a clause that holds by congruence.
    pub fn by_congruence(&mut self, literals: &[Literal]) -> ClauseId {
        self.skeleton.proof.premise(literals, Reason::Lemma(BY_CONGRUENCE))
    }

    /// `⊢ F`
    pub fn contradiction(&mut self, builder: &mut ProofBuilder, empty: ClauseId) -> Outcome<Thm> {
        let Solver { skeleton, numbers, records, .. } = self;
        let empty = skeleton.narrowed(builder, empty)?;
        let denial = |&literal: &Literal| (skeleton.atom(literal), literal < 0);
        skeleton.theorem(builder, (empty, builder.falsity), |builder, number, clause, supposed| {
            if number == BY_CONGRUENCE {
                return forest::refute(builder, &Vec::from_iter(clause.iter().map(denial)), supposed);
            }
            let weighted = records[number].iter().map(|(literal, weight)| {
                let (atom, holds) = denial(literal);
                (atom, holds, weight.clone())
            });
            numbers.refute(builder, &Vec::from_iter(weighted), supposed)
        })
    }
}
