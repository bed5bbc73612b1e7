//! From a checked theory to what a target is told: [`mapping`] and [`naming`] choose the words, [`restate`]
//! reshapes the theorems, [`simplify`] shortens the proofs, [`project`] makes them typed terms, and [`readable`] prints the statements.

pub(crate) mod language;
pub(crate) mod mapping;
pub(crate) mod naming;
pub(crate) mod project;
pub(crate) mod readable;
pub(crate) mod restate;
pub(crate) mod simplify;
