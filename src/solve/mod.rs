//! Problems, and the provers that make theorems of them. No solver is trusted: its answer is advice, from which the
//! kernel makes the theorem.

mod alethe;
mod answers;
mod boolean;
mod certificate;
mod existence;
pub(crate) mod goal;
mod input;
mod intuitionistic;
mod library;
mod model_text;
mod numbers;
mod parts;
mod problem;
mod sat;
pub(crate) mod saved;
mod scripts;
mod smt;
mod verdict;
mod workshop;

pub(crate) use input::{Settings, Solved, seconds};
pub(crate) use library::{Entry, Section};
pub(crate) use verdict::Verdict;
