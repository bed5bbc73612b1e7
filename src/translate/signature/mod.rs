//! What HOL's symbols are in the target, and what a declaration is generalised over.

mod closure;
mod externals;
mod roles;

pub(crate) use closure::{Binding, Closure};
pub(crate) use externals::Externals;
pub(crate) use roles::{Parameter, Parameters, Role, Signature};
