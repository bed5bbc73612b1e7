//! What `check` and `list` say about their inputs.

mod axioms;
mod json;
mod mentions;
mod nearest;
mod reliance;
mod summary;
mod survey;
mod text;

pub(crate) use axioms::{StandardAxiom, standard_axiom, standard_axiom_with_types};
pub(crate) use json::json;
pub(crate) use mentions::Mentions;
pub(crate) use reliance::{Reliance, Vouched};
pub(crate) use summary::{Standing, Summary};
pub(crate) use survey::{Survey, Unit};
pub(crate) use text::{counted, text};
