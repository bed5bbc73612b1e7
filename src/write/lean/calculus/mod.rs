//! Lean's own terms and declarations, as its kernel and its export format know them.

mod environment;
mod levels;
mod names;
mod terms;

pub(super) use environment::{Constant, Environment, Hints, Inductive, Kind, Recursor};
pub(super) use levels::{Level, LevelNode, LevelTable, Levels};
pub(super) use names::{Name, Names};
pub(super) use terms::{Binder, Node, Style, Term, Terms};
