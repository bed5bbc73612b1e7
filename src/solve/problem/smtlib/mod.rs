//! SMT-LIB 2 without quantifiers, for uninterpreted functions and linear arithmetic.

mod operators;
mod script;
mod sexp;
mod terms;

pub(crate) use script::{Query, read_script};
pub(crate) use sexp::{Sexp, Sexps, View, quoted};
pub(crate) use terms::Context;
