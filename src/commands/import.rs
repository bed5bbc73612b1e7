//! Takes a checked theory to a target, as a project on disk.

use std::path::Path;

use crate::logic::hol4;
use crate::logic::theory::Theory;
use crate::system::output;
use crate::translate::language::{Language, is_device, is_legal};
use crate::translate::project::{Options, Proofs};
use crate::write::targets::Target;
use crate::{Error, Result};

/// Coq takes about a minute for this many bytes of text.
const LARGE_PROJECT: usize = 10_000_000;
/// The same for a problem, whose proof is one term.
const LARGE_PROBLEM: usize = 1_000_000;

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub target: Target,
    pub maps: &'a [String],
    pub only: &'a [String],
    /// `None` for the target's default.
    pub proofs: Option<Proofs>,
    pub root: &'a str,
}

/// The root names a module of the target and appears in build files, so it is a plain identifier.
pub(crate) fn check_root(root: &str, target: Target) -> Result<()> {
    let is_plain = root.starts_with(|c: char| c.is_ascii_alphabetic())
        && root.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_plain
        && is_legal(root, target.language())
        && !(target.language() == Language::Lean && is_device(root))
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
    let options = Options {
        language: target.language(),
        maps,
        only,
        proofs: proofs.unwrap_or(target.default_proofs()),
    };
    let mut adopted = hol4::adopt(theory, true);
    let theory = adopted.as_mut().map_or(theory, |adopted| &mut adopted.theory);
    let has_problem = !theory.derivations.theorems.is_empty();
    let project = target.project(theory, options)?;
    let files = target.files(&project, root)?;
    let bytes: usize = files.iter().map(|(_, content)| content.len()).sum();
    output::write_tree(folder, files)?;
    if target == Target::Coq
        && proofs.is_none()
        && bytes > if has_problem { LARGE_PROBLEM } else { LARGE_PROJECT }
    {
        output::note("this project is large; with `--proofs direct`, Coq builds it several times as fast");
    }
    crate::write::report::warn_of_open_ends(&project);
    Ok(project.positions().count())
}
