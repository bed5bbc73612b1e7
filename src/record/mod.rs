//! Recordings of HOL Light: making them, and replaying them on the kernel.
//!
//! ```text
//! HOL Light + hol/ ─► marshal ─► events ─► writer ─► FILE.holp ─► decoder ─► reader ─► kernel
//! ```
//!
//! Nothing before the kernel is trusted.

mod binders;
mod decoder;
mod events;
mod failure;
mod format;
mod inference;
mod installation;
mod marshal;
mod process;
mod reader;
mod session;
mod source_file;
mod writer;

#[cfg(test)]
mod tests;

use std::path::PathBuf;

pub(crate) use format::MAGIC;
pub(crate) use installation::Installation;
pub(crate) use reader::read;
pub(crate) use session::record;

/// What to record.
pub(crate) struct Request {
    pub installation: Installation,
    /// The last file of the core to load, if not all of it is wanted.
    pub until: Option<PathBuf>,
    /// Absolute paths, loaded after the core.
    pub files: Vec<PathBuf>,
    /// Whether to pass on all that HOL Light prints.
    pub verbose: bool,
}
