//! SMT-LIB 2 without quantifiers, for uninterpreted functions and linear arithmetic.
//!
//! A kernel cannot see that a problem was misread, so this folder is part of the trusted base. A declared sort is a type
//! variable and a declared symbol a variable, so that a theorem holds whatever they mean.

mod functions;
mod operators;
mod scope;
mod script;
mod sexp;
mod sorts;
mod terms;
mod tokens;

pub(crate) use script::Script;
pub(crate) use sexp::{Sexp, Sexps};
pub(crate) use terms::{Context, Reader};
pub(crate) use tokens::{Dialect, Reserved, Token, quoted};
