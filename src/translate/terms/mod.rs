//! The typed terms that every target is printed from.

mod expr;
mod logic;

pub(crate) use expr::*;
pub(crate) use logic::Logic;
