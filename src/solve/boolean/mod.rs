//! Propositional reasoning, on which every prover rests: clauses over HOL terms, the search for a refutation, and its
//! replay on the kernel.

mod engine;
mod evaluate;
mod proof;
mod replay;
mod skeleton;
mod trace;
mod wide;

pub(crate) use engine::{Engine, Finding, Tracer};
pub(crate) use evaluate::{Evaluator, Form};
pub(crate) use proof::{ClauseId, Proof, Reason};
pub(crate) use replay::replay;
pub(crate) use skeleton::Skeleton;
pub(crate) use trace::{Premise, Trace, Unjustified};
