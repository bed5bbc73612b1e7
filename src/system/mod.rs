//! What every stage needs of the machine it runs on. `memory` is the binary's allocator, so `main.rs` declares it.

pub(crate) mod deadline;
pub(crate) mod error;
pub(crate) mod limits;
pub(crate) mod output;
pub(crate) mod progress;
pub(crate) mod sources;
