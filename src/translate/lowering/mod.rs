//! Turns HOL's types, terms and proofs into typed terms, one declaration at a time.

mod declarations;
mod existence;
mod in_project;
mod lemmas;
mod problem;
mod refutation;
mod rewriting;
mod rules;
mod scope;
mod terms;

pub(crate) use problem::{Vocabulary, lower};
