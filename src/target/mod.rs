//! The representation that all targets print.

mod expr;
mod logic;

pub(crate) use expr::*;
pub(crate) use logic::Logic;
