//! Importing into Coq or Lean.

use std::path::Path;

use super::inputs::Inputs;
use crate::Result;
use crate::commands::import;
use crate::translate::planning::ProofStyle;
use crate::write::targets;

impl Inputs {
    /// Writes a Coq or Lean project into `folder`, and tells how many theorems it has. If that fails,
    /// the folder stays as it was.
    ///
    /// ```
    /// use holport::{Import, Inputs, Target};
    ///
    /// # let folder = tempfile::tempdir().unwrap();
    /// let import = Import::new(Target::Coq).map("none").only("ADD_SYM").root("Arith");
    /// assert_eq!(Inputs::new("examples/arith.holp").import(&import, &folder)?, 1);
    /// assert!(folder.path().join("_CoqProject").is_file());
    /// # Ok::<(), holport::Error>(())
    /// ```
    pub fn import(&self, import: &Import, folder: impl AsRef<Path>) -> Result<usize> {
        import::run(&self.0, &import.0, folder.as_ref())
    }
}

/// What an [`Import`] writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// A Coq project with a Makefile.
    Coq,
    /// A Lake project.
    Lean,
    /// One file in Lean's export format.
    LeanExport,
}

impl From<Target> for targets::Target {
    fn from(target: Target) -> Self {
        match target {
            Target::Coq => targets::Target::Coq,
            Target::Lean => targets::Target::Lean,
            Target::LeanExport => targets::Target::LeanExport,
        }
    }
}

/// The settings of [`Inputs::import`].
#[derive(Clone, Debug)]
pub struct Import(import::Request);

impl Import {
    /// Every theorem with its proof, under the standard mapping, in a library called `HOL`.
    pub fn new(target: Target) -> Self {
        let (maps, only, statements, proofs, refutations) = Default::default();
        Import(import::Request {
            to: target.into(),
            maps,
            only,
            statements,
            proofs,
            refutations,
            name: "HOL".to_owned(),
            on: None,
        })
    }

    /// Adds a mapping, as `--map` does: a file, or `native`, `mathlib`, `mathcomp`, `std`, `std-nat` or `none`.
    /// A name may have an edition, as in `native@2`.
    #[must_use]
    pub fn map(mut self, map: impl Into<String>) -> Self {
        self.0.maps.push(map.into());
        self
    }

    /// Adds a theorem to those that are imported in place of all.
    #[must_use]
    pub fn only(mut self, name: impl Into<String>) -> Self {
        self.0.only.push(name.into());
        self
    }

    /// Writes the statements alone, as definitions of type `Prop`.
    #[must_use]
    pub fn statements(self) -> Self {
        Import(import::Request { statements: true, ..self.0 })
    }

    /// Writes the proofs as data that goes straight to the target's kernel, as `--proofs direct` does. That is the
    /// default for Lean.
    #[must_use]
    pub fn direct_proofs(self) -> Self {
        Import(import::Request { statements: false, proofs: Some(ProofStyle::Direct), ..self.0 })
    }

    /// Writes the proofs as text, as `--proofs compact` does. That is the default for Coq.
    #[must_use]
    pub fn compact_proofs(self) -> Self {
        Import(import::Request { statements: false, proofs: Some(ProofStyle::Compact), ..self.0 })
    }

    /// Builds on the project in `folder`, as `--on` does. That has another root and the same maps.
    #[must_use]
    pub fn on(self, folder: impl AsRef<Path>) -> Self {
        Import(import::Request { on: Some(folder.as_ref().to_owned()), ..self.0 })
    }

    /// Names the library that is written.
    #[must_use]
    pub fn root(self, root: impl Into<String>) -> Self {
        Import(import::Request { name: root.into(), ..self.0 })
    }
}
