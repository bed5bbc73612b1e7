//! Problems, and the provers that make theorems of them. No solver is trusted: its answer is advice, from which the
//! kernel makes the theorem.

mod boolean;
mod certificate;
mod input;
mod library;
mod problem;
mod sat;
pub(crate) mod saved;
mod verdict;
mod workshop;

pub(crate) use input::Settings;
pub(crate) use verdict::Verdict;
