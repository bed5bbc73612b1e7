//! Takes a checked theory to a target, as a project on disk.

use std::path::Path;

use crate::logic::theory::Theory;
use crate::system::output;
use crate::translate::language::is_legal;
use crate::translate::project::{Options, Project, Proofs};
use crate::write::targets::Target;
use crate::{Error, Result};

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
    let files = target.files(&project, root)?;
    output::write_tree(folder, files)?;
    crate::write::report::warn_of_open_ends(&project);
    Ok(project.positions().count())
}
