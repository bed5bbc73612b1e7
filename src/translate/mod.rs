//! From a checked theory to what a target is told.
//!
//! [`mapping`] and [`naming`] choose the words, [`restate`] reshapes the theorems and [`simplify`] shortens the proofs.
//! [`planning`] cuts those into lemmas, with [`signature`], [`inhabitation`] and [`constraints`], and the result is a
//! [`project`]. From that, [`lowering`] makes the typed [`terms`] of proofs, and [`readable`] prints the statements. A project may
//! take part of all this from a [`base`].

pub(crate) mod base;
pub(crate) mod constraints;
pub(crate) mod inhabitation;
pub(crate) mod language;
pub(crate) mod lowering;
pub(crate) mod mapping;
pub(crate) mod naming;
pub(crate) mod planning;
pub(crate) mod project;
pub(crate) mod readable;
pub(crate) mod restate;
pub(crate) mod signature;
pub(crate) mod simplify;
pub(crate) mod terms;
