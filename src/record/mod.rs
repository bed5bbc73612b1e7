//! Runs HOL Light and writes a recording, which `read::recording` replays.
//!
//! ```text
//! HOL Light + hol/ ─► marshal ─► events ─► writer ─► FILE.holp
//! ```
//!
//! Nothing here is trusted.

mod events;
mod failure;
mod installation;
mod marshal;
mod native;
mod process;
mod session;
mod sources;

#[cfg(test)]
mod tests;

use std::path::PathBuf;

pub(crate) use installation::Installation;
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
    /// Whether the user gets a prompt after the files.
    pub interactive: bool,
    /// Whether to use OCaml's toplevel even where there is a compiler.
    pub toplevel: bool,
}
