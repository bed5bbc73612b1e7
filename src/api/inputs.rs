//! What is to be read, and the article that it makes.

use std::path::{Path, PathBuf};

use crate::Result;
use crate::commands::{InputOptions, convert, pack};
use crate::system::limits::Limits;

/// Proofs to read: articles, packages, Proof-recording XML or recordings, each told by its content.
///
/// Nothing is read until a method such as [`check`](Self::check) or [`import`](Self::import) is
/// called, and each of those checks every inference. Warnings, and progress on a terminal, go to
/// standard error.
///
/// ```
/// use holport::{ErrorKind, Inputs};
///
/// let error = Inputs::new("word10").lib("no/such/folder").check().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Environment);
/// ```
#[derive(Clone, Debug)]
pub struct Inputs(pub(super) InputOptions);

impl Inputs {
    /// A file, a folder, or the name of a package that a [`lib`](Self::lib) holds.
    pub fn new(input: impl Into<PathBuf>) -> Self {
        let (libs, settings, limits) = Default::default();
        Inputs(InputOptions { inputs: vec![input.into()], libs, settings, limits })
    }

    /// One more input, whose assumptions the theorems of the earlier ones satisfy.
    #[must_use]
    pub fn then(mut self, input: impl Into<PathBuf>) -> Self {
        self.0.inputs.push(input.into());
        self
    }

    /// A folder in which to look for OpenTheory packages.
    #[must_use]
    pub fn lib(mut self, folder: impl Into<PathBuf>) -> Self {
        self.0.libs.push(folder.into());
        self
    }

    /// Multiplies each of the default limits on the size of an input.
    #[must_use]
    pub fn scale_limits(mut self, factor: u64) -> Self {
        let Limits { max_unpacked, max_file, earned_nodes, max_depth, .. } = &mut self.0.limits;
        for limit in [max_unpacked, max_file, earned_nodes, max_depth] {
            *limit = limit.saturating_mul(factor);
        }
        self
    }

    /// Writes the theorems named in `only`, or all if it is empty, as one OpenTheory article.
    ///
    /// ```
    /// use holport::Inputs;
    ///
    /// # let folder = tempfile::tempdir().unwrap();
    /// let article = folder.path().join("add.art");
    /// Inputs::new("examples/arith.holp").convert(&["ADD_SYM"], &article)?;
    /// assert_eq!(Inputs::new(article).check()?.theorems()[0].name(), "ADD_SYM");
    /// # Ok::<(), holport::Error>(())
    /// ```
    pub fn convert(&self, only: &[&str], article: impl AsRef<Path>) -> Result<()> {
        self.write_article(only, article.as_ref(), false)
    }

    /// As [`convert`](Self::convert), with only the commands that the readers of HOL4, Isabelle and ProofPower
    /// all know. The names of theorems become comments.
    pub fn convert_portable(&self, only: &[&str], article: impl AsRef<Path>) -> Result<()> {
        self.write_article(only, article.as_ref(), true)
    }

    /// Writes the theorems named in `only`, or all if it is empty, as an indexed recording.
    ///
    /// ```
    /// use holport::Inputs;
    ///
    /// # let folder = tempfile::tempdir().unwrap();
    /// let recording = folder.path().join("add.holp");
    /// Inputs::new("examples/arith.holp").pack(&["ADD_SYM"], &recording)?;
    /// assert_eq!(Inputs::new(recording).check()?.theorems()[0].name(), "ADD_SYM");
    /// # Ok::<(), holport::Error>(())
    /// ```
    pub fn pack(&self, only: &[&str], recording: impl AsRef<Path>) -> Result<()> {
        pack::run(&self.0, &owned(only), recording.as_ref()).map(drop)
    }

    fn write_article(&self, only: &[&str], path: &Path, is_portable: bool) -> Result<()> {
        convert::run(&self.0, &owned(only), is_portable, path).map(drop)
    }
}

fn owned(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.to_owned()).collect()
}
