//! What the commands do. `api.rs` and `cli` are two faces on these.

pub(crate) mod import;
pub(crate) mod map;
