//! Decides what a project declares: its lemmas, its symbols and facts, and the module of each.

mod certificate;
mod draft;
mod needs;
mod options;
mod plan;
mod problems;
mod symbols;

pub(crate) use certificate::{Certificate, Claim};
pub(crate) use draft::{Draft, ProjectModule, PublicTheorem};
pub(crate) use options::{Extent, Options, ProofStyle, Route};
pub(crate) use plan::{Lemma, LemmaKind, Plan, Sharing, discharged};
pub(crate) use problems::certificates;
