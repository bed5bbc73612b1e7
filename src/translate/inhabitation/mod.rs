//! HOL's types are never empty, and a target's may be. This folder finds which must be shown inhabited, and how.

mod types;
mod witnesses;

pub(crate) use types::{Inhabitation, Need, Needs, World};
pub(crate) use witnesses::{unwitnessed, witnessed_by};
