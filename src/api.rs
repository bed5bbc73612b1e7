//! The library's public face. Its types are opaque, so that what is behind them can change.

use std::path::{Path, PathBuf};

use crate::commands::import;
use crate::read::loader::Loader;
use crate::read::package::Depth;
use crate::read::survey::Survey;
use crate::solve::Settings;
use crate::system::limits::Limits;
use crate::system::output::AtomicFile;
use crate::system::sources;
use crate::translate::project::Proofs;
use crate::write::article::Primitive;
use crate::write::report::Standing;
use crate::write::targets;
use crate::{Error, Result};

/// Proofs to read: articles, packages, Proof-recording XML or recordings, each told by its content.
///
/// Nothing is read until [`check`](Self::check), [`convert`](Self::convert) or [`import`](Self::import)
/// is called, and each of those checks every inference. Warnings, and progress on a terminal, go to
/// standard error.
///
/// ```
/// use holport::{ErrorKind, Inputs};
///
/// let error = Inputs::new("word10").lib("no/such/folder").check().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Environment);
/// ```
#[derive(Clone, Debug)]
pub struct Inputs {
    paths: Vec<PathBuf>,
    libs: Vec<PathBuf>,
    limits: Limits,
}

impl Inputs {
    /// A file, a folder, or the name of a package that a [`lib`](Self::lib) holds.
    pub fn new(input: impl Into<PathBuf>) -> Self {
        Inputs { paths: vec![input.into()], libs: Vec::new(), limits: Limits::default() }
    }

    /// One more input, whose assumptions the theorems of the earlier ones satisfy.
    #[must_use]
    pub fn then(mut self, input: impl Into<PathBuf>) -> Self {
        self.paths.push(input.into());
        self
    }

    /// A folder in which to look for OpenTheory packages.
    #[must_use]
    pub fn lib(mut self, folder: impl Into<PathBuf>) -> Self {
        self.libs.push(folder.into());
        self
    }

    /// Multiplies each of the default limits on the size of an input.
    #[must_use]
    pub fn scale_limits(mut self, factor: u64) -> Self {
        let Limits { max_unpacked, max_file, earned_nodes, max_depth, .. } = &mut self.limits;
        for limit in [max_unpacked, max_file, earned_nodes, max_depth] {
            *limit = limit.saturating_mul(factor);
        }
        self
    }

    fn survey(&self, keep_proofs: bool, depth: Depth, settings: Settings) -> Result<Survey> {
        let mut loader = Loader::new(keep_proofs, self.libs.clone(), self.limits).with_prover(settings);
        loader.packages.depth = depth;
        let survey = Survey::read(loader, &self.paths)?;
        survey.failures.first().map(|(_, error)| error.clone()).map_or(Ok(survey), Err)
    }

    /// Checks the proofs, and tells what they prove and what they assume.
    ///
    /// ```
    /// use holport::{AssumptionKind, Inputs};
    ///
    /// let report = Inputs::new("examples/arith.holp").check()?;
    /// assert!(report.theorems().len() > 400 && report.inferences() > 10_000);
    /// let kinds: Vec<_> = report.assumptions().iter().map(|assumption| assumption.kind()).collect();
    /// assert_eq!(kinds, [AssumptionKind::StandardAxiom; 3]);
    /// # Ok::<(), holport::Error>(())
    /// ```
    pub fn check(&self) -> Result<Report> {
        sources::start_command(&self.paths);
        let mut survey = self.survey(true, Depth::Statements, Settings::default())?.named();
        crate::write::report::reveal_new_extensionality(&mut survey)?;
        let theorems = survey.theorems().into_iter().map(|(unit, theorem)| Theorem {
            name: survey.name(theorem).to_owned(),
            statement: unit.printer(&survey.theory).theorem(theorem),
        });
        let summaries = survey.summaries();
        let assumptions =
            survey.assumptions(&summaries).into_iter().map(|(unit, thm, standing)| Assumption {
                statement: standing.print(unit.printer(&survey.theory), thm),
                kind: match standing {
                    Standing::Axiom(_) => AssumptionKind::StandardAxiom,
                    Standing::Required(..) | Standing::Supplied(..) => AssumptionKind::Required,
                    Standing::Unsatisfied { .. } => AssumptionKind::Unsatisfied,
                },
            });
        Ok(Report {
            theorems: theorems.collect(),
            assumptions: assumptions.collect(),
            inferences: survey.theory.inferences,
        })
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

    fn write_article(&self, only: &[&str], path: &Path, is_portable: bool) -> Result<()> {
        let only = Vec::from_iter(only.iter().map(|&name| name.to_owned()));
        sources::start_command(&self.paths);
        let (mut file, mut survey) =
            (AtomicFile::create(path)?, self.survey(true, Depth::Proofs, Settings::default())?.named());
        let mut primitive = Primitive::of(&mut survey, &only)?;
        if is_portable {
            primitive.make_portable(&mut survey.theory.kernel)?;
        }
        let cannot_write = |cause| Error::io("write", path, cause);
        primitive.write(&mut survey.theory.kernel, &survey.theory.spellings, &mut file, cannot_write)?;
        file.commit()
    }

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
        let Import { target, maps, only, proofs, root } = import;
        let target = match target {
            Target::Coq => targets::Target::Coq,
            Target::Lean => targets::Target::Lean,
            Target::LeanExport => targets::Target::LeanExport,
        };
        import::check_root(root, target)?;
        sources::start_command(&self.paths);
        let settings = Settings { names_parts: target.needs_named_parts(), ..Settings::default() };
        let mut theory = self.survey(*proofs != Some(Proofs::Omitted), Depth::Proofs, settings)?.theory;
        import::write(
            &mut theory,
            import::Request { target, maps, only, proofs: *proofs, root },
            folder.as_ref(),
        )
    }
}

/// What checked inputs prove and assume.
#[derive(Clone, Debug)]
pub struct Report {
    theorems: Vec<Theorem>,
    assumptions: Vec<Assumption>,
    inferences: u64,
}

impl Report {
    /// What the inputs export, in their order. The packages that they require are left out.
    pub fn theorems(&self) -> &[Theorem] {
        &self.theorems
    }

    /// The last theorem that has this name.
    pub fn theorem(&self, name: &str) -> Option<&Theorem> {
        self.theorems.iter().rfind(|theorem| theorem.name == name)
    }

    /// What the inputs assume and none of them proves.
    pub fn assumptions(&self) -> &[Assumption] {
        &self.assumptions
    }

    /// How many inferences were checked.
    pub fn inferences(&self) -> u64 {
        self.inferences
    }
}

/// A theorem that an input exports.
#[derive(Clone, Debug)]
pub struct Theorem {
    name: String,
    statement: String,
}

impl Theorem {
    /// Its name in the input, or one made from its statement if it has none there.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// In HOL's notation, on one line.
    pub fn statement(&self) -> &str {
        &self.statement
    }
}

/// A statement that an input takes without proof.
#[derive(Clone, Debug)]
pub struct Assumption {
    statement: String,
    kind: AssumptionKind,
}

impl Assumption {
    /// In HOL's notation, on one line.
    pub fn statement(&self) -> &str {
        &self.statement
    }

    /// What supplies it, if anything does.
    pub fn kind(&self) -> AssumptionKind {
        self.kind
    }
}

/// What supplies an [`Assumption`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AssumptionKind {
    /// It is one of HOL's three axioms: extensionality, choice or infinity.
    StandardAxiom,
    /// A required package proves it.
    Required,
    /// Nothing does.
    Unsatisfied,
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

/// The settings of [`Inputs::import`].
#[derive(Clone, Debug)]
pub struct Import {
    target: Target,
    maps: Vec<String>,
    only: Vec<String>,
    proofs: Option<Proofs>,
    root: String,
}

impl Import {
    /// Every theorem with its proof, under the standard mapping, in a library called `HOL`.
    pub fn new(target: Target) -> Self {
        Import { target, maps: Vec::new(), only: Vec::new(), proofs: None, root: "HOL".to_owned() }
    }

    /// Adds a mapping, as `--map` does: a file, or `native`, `mathlib`, `std`, `std-nat` or `none`.
    #[must_use]
    pub fn map(mut self, map: impl Into<String>) -> Self {
        self.maps.push(map.into());
        self
    }

    /// Adds a theorem to those that are imported in place of all.
    #[must_use]
    pub fn only(mut self, name: impl Into<String>) -> Self {
        self.only.push(name.into());
        self
    }

    /// Writes the statements alone, as definitions of type `Prop`.
    #[must_use]
    pub fn statements(self) -> Self {
        Import { proofs: Some(Proofs::Omitted), ..self }
    }

    /// Writes the proofs as data that goes straight to the target's kernel, as `--proofs direct` does. That is the
    /// default for Lean.
    #[must_use]
    pub fn direct_proofs(self) -> Self {
        Import { proofs: Some(Proofs::Direct), ..self }
    }

    /// Writes the proofs as text, as `--proofs compact` does. That is the default for Coq.
    #[must_use]
    pub fn compact_proofs(self) -> Self {
        Import { proofs: Some(Proofs::Compact), ..self }
    }

    /// Names the library that is written.
    #[must_use]
    pub fn root(self, root: impl Into<String>) -> Self {
        Import { root: root.into(), ..self }
    }
}
