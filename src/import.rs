//! Takes a checked theory to a target: as a project on disk, or as a list of statements.

use std::path::Path;

use crate::mapping::Language;
use crate::naming::is_legal;
use crate::target::{Options, Project, Proofs, Readable};
use crate::theory::Theory;
use crate::{Error, Result, coq, lean, output};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Target {
    /// A Coq project with a Makefile
    Coq,
    /// A Lake project
    Lean,
    /// One file in Lean's export format, for external kernels
    LeanExport,
}

impl Target {
    pub fn language(self) -> Language {
        if self == Target::Coq { Language::Coq } else { Language::Lean }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub target: Target,
    pub maps: &'a [String],
    pub only: &'a [String],
    pub proofs: Proofs,
    pub root: &'a str,
}

/// The root names a module of the target and appears in build files, so it is a plain identifier.
pub(crate) fn check_root(root: &str, target: Target) -> Result<()> {
    let is_plain = root.starts_with(|c: char| c.is_ascii_alphabetic())
        && root.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_plain
        && is_legal(root, target.language())
        && !["Coq", "Stdlib", "Corelib", "Init", "Std", "Lean", "Lake"].contains(&root)
    {
        return Ok(());
    }
    Err(Error::environment(format!("{root:?} cannot name a library"))
        .with("help", "--name takes ASCII letters, digits and `_`, and no name that the target uses itself"))
}

/// Brings `folder` up to date, and tells how many theorems it has.
pub(crate) fn write(theory: &mut Theory, request: Request, folder: &Path) -> Result<usize> {
    let Request { target, maps, only, proofs, root } = request;
    check_root(root, target)?;
    let project = Project::build(theory, Options { language: target.language(), maps, only, proofs })?;
    let files = match target {
        Target::Coq => coq::files(&project, root)?,
        Target::Lean => lean::source_files(&project, root)?,
        Target::LeanExport => lean::export(&project, root)?,
    };
    output::write_tree(folder, files)?;
    project.report();
    Ok(project.positions().count())
}

/// A theorem as `import` states it.
pub(crate) struct Statement {
    /// Its position in `Theory::theorems`.
    pub position: usize,
    pub name: String,
    pub text: String,
}

/// The statements of the project, with lines broken to fit `width` if there is one.
pub(crate) fn statements(project: &Project, width: Option<usize>) -> Vec<Statement> {
    let readable = Readable::new(project, width);
    let statement = |position: usize| {
        let text = match project.language {
            Language::Coq => coq::statement(project, &readable, position),
            Language::Lean => lean::statement(project, &readable, position),
        };
        let text = if width.is_some() { text } else { text.replace("\n ", " ") };
        Statement { position, name: project.names.theorem(position).to_owned(), text }
    };
    project.positions().map(statement).collect()
}
