//! What `check` and `list` say about a theory.

mod axioms;

pub(crate) use axioms::{StandardAxiom, standard_axiom, standard_axiom_with_types};
