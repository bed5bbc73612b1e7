//! HOL above the kernel: theories, their notation and names, and derived rules. Nothing here is trusted to
//! make a theorem.

pub(crate) mod axioms;
pub(crate) mod basis;
pub(crate) mod derivation;
pub(crate) mod derived;
pub(crate) mod hol4;
pub(crate) mod mentions;
pub(crate) mod naming;
pub(crate) mod numerals;
pub(crate) mod reliance;
pub(crate) mod symbol;
pub(crate) mod syntax;
pub(crate) mod terms;
pub(crate) mod theory;
