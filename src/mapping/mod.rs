//! Mapping files.

mod resolved;

pub(crate) use resolved::*;
