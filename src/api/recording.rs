//! Recording HOL Light.

use std::path::{Path, PathBuf};

use crate::Result;
use crate::commands::record;

/// A run of HOL Light, whose proofs are to be recorded.
///
/// ```
/// use holport::{Inputs, Recording};
///
/// # if std::env::var_os("HOLLIGHT_DIR").is_none() && !std::path::Path::new("/usr/share/hol-light").is_dir() {
/// #     return Ok(());
/// # }
/// # let folder = tempfile::tempdir().unwrap();
/// let (script, recording) = (folder.path().join("mine.ml"), folder.path().join("mine.holp"));
/// std::fs::write(&script, "let BOTH = CONJ TRUTH TRUTH;;").unwrap();
/// Recording::new().until("bool.ml").file(script).record(&recording)?;
/// assert_eq!(Inputs::new(recording).check()?.theorem("BOTH").unwrap().statement(), "T /\\ T");
/// # Ok::<(), holport::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Recording(record::Request);

impl Recording {
    /// The core of the HOL Light that is installed.
    pub fn new() -> Self {
        Recording::default()
    }

    /// Adds a script to load after the core. It is an OCaml program, and runs with your rights.
    #[must_use]
    pub fn file(mut self, script: impl Into<PathBuf>) -> Self {
        self.0.files.push(script.into());
        self
    }

    /// Uses the HOL Light in this folder.
    #[must_use]
    pub fn hol_light(self, folder: impl Into<PathBuf>) -> Self {
        Recording(record::Request { hol_light: Some(folder.into()), ..self.0 })
    }

    /// Loads the core only as far as this file, such as `arith.ml`.
    #[must_use]
    pub fn until(self, core_file: impl Into<String>) -> Self {
        Recording(record::Request { until: Some(core_file.into()), ..self.0 })
    }

    /// Runs HOL Light in OCaml's toplevel, and compiles nothing.
    #[must_use]
    pub fn in_toplevel(self) -> Self {
        Recording(record::Request { toplevel: true, ..self.0 })
    }

    /// Writes the recording, and tells how many theorems it has. If a script fails, the error says where the part
    /// before the failure was kept.
    pub fn record(&self, path: impl AsRef<Path>) -> Result<usize> {
        record::run(&self.0, path.as_ref())
    }
}
