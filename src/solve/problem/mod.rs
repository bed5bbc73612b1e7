//! The languages in which problems come.

pub(crate) mod dimacs;
pub(crate) mod smtlib;
pub(crate) mod tptp;
