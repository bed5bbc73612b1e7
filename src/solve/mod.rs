//! Problems, and the provers that make theorems of them. No solver is trusted: its answer is advice, from which the
//! kernel makes the theorem.

mod alethe;
mod answers;
mod boolean;
mod builder;
mod certificate;
mod existence;
pub(crate) mod goal;
mod input;
mod intuitionistic;
mod lemmas;
mod model_text;
mod numbers;
mod parts;
mod problem;
mod sat;
pub(crate) mod saved;
mod scripts;
pub(crate) mod shorten;
mod smt;
mod verdict;

pub(crate) use input::{Settings, Solved, seconds};
pub(crate) use lemmas::{Entry, Section};
pub(crate) use verdict::{Answer, Model, Verdict};
