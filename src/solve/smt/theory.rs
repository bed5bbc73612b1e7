//! What a theory does for the search. To add one, implement [`Theory`], give its lemmas a [`Witness`], and list it in
//! `Search::new`.

use crate::kernel::Term;
use crate::logic::derivation::Literal;
use crate::solve::builder::{Outcome, ProofBuilder};
use crate::solve::numbers::{Numbers, Rational};

/// The small certificate from which a lemma is proved, if the refutation turns out to need it.
#[derive(Clone)]
pub(crate) enum Witness {
    /// None is kept: congruence closure on the lemma's few literals finds the proof forest again.
    Congruence,
    /// The coefficient of each literal.
    Farkas(Vec<Rational>),
}

/// A clause that holds in the theory.
pub(crate) struct Lemma {
    pub literals: Vec<Literal>,
    pub witness: Witness,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    Truth(bool),
    Number(Rational),
    /// Of an uninterpreted sort.
    Element(usize),
}

/// Literals are the SAT solver's own. Terms and atoms are added only where no decision has been made.
pub(super) trait Theory {
    /// Takes on a term whose value the model needs, if it is the theory's concern.
    fn add_term(&mut self, builder: &ProofBuilder, numbers: &mut Numbers, term: Term);

    /// Ties the formula to the literal, if it is the theory's concern. Gives lemmas that are worth having from the start.
    fn add_atom(
        &mut self,
        builder: &ProofBuilder,
        numbers: &mut Numbers,
        formula: Term,
        literal: Literal,
    ) -> Option<Vec<Lemma>>;

    fn push(&mut self);

    /// Goes back to where there were this many decisions.
    fn pop_to(&mut self, level: usize);

    fn assert(&mut self, literal: Literal) -> Result<(), Lemma>;

    /// Fails if what was asserted has no model, integrality aside.
    fn check(&mut self) -> Result<(), Lemma>;

    /// A literal that follows, and of which `is_open` holds.
    fn implied(&mut self, is_open: &dyn Fn(Literal) -> bool) -> Option<Literal>;

    /// Why a literal that is still in force was implied.
    fn explain(&mut self, literal: Literal) -> Lemma;

    /// Settles on a model. If it will not do, gives a formula to split on, whose truth is the more promising case.
    fn complete(&mut self, builder: &mut ProofBuilder, numbers: &mut Numbers) -> Outcome<Option<Term>>;

    /// In that model. Theories may disagree about a term that they share, until they have exchanged equalities.
    fn value(&self, builder: &ProofBuilder, numbers: &mut Numbers, term: Term) -> Option<Value>;
}
