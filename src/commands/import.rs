//! Takes inputs to a target, as a project on disk.

use std::path::{Path, PathBuf};

use crate::translate::base;

use super::loading::InputOptions;
use crate::kernel::retire;
use crate::system::output;
use crate::translate::language::{is_legal, is_refused_device};
use crate::translate::mapping::newer_edition;
use crate::translate::planning::{Extent, Options, ProofStyle, Route};
use crate::write::targets::Target;
use crate::{Error, Result};

/// Coq takes about a minute for this many bytes of text.
const LARGE_PROJECT: usize = 10_000_000;
/// The same for a problem, whose proof is one term.
const LARGE_PROBLEM: usize = 1_000_000;

#[derive(clap::Args, Clone, Debug)]
#[command(about = None, long_about = None)]
pub(crate) struct Request {
    /// What to write
    #[arg(long, value_name = "TARGET")]
    pub to: Target,

    /// A mapping file, or `native`, `mathlib`, `mathcomp`, `std` (the default), `std-nat` or `none`. `native@2` and `mathlib@2` are later editions. Later maps override earlier ones
    #[arg(long = "map", value_name = "MAP")]
    pub maps: Vec<String>,

    /// Import only these theorems, and just what they need
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    pub only: Vec<String>,

    /// Write only the statements, as definitions of type Prop
    #[arg(long, conflicts_with = "proofs")]
    pub statements: bool,

    /// How to write the proofs [default: direct for Lean, and else compact]
    #[arg(long, value_name = "STYLE")]
    pub proofs: Option<ProofStyle>,

    /// How Coq checks the refutation of a problem
    #[arg(long, value_name = "ROUTE", default_value = "auto", help_heading = "Problems")]
    pub refutations: Route,

    /// The name of the library that is written
    #[arg(long, value_name = "ROOT", default_value = "HOL")]
    pub name: String,

    /// Build on the project in this folder, which has another name and the same maps. What it has is used from there
    #[arg(long, value_name = "DIR")]
    pub on: Option<PathBuf>,
}

/// The root names a module of the target and appears in build files, so it is a plain identifier.
fn check_root(root: &str, target: Target) -> Result<()> {
    let is_plain = root.starts_with(|c: char| c.is_ascii_alphabetic())
        && root.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_plain
        && is_legal(root, target.language())
        && !is_refused_device(root, target.language())
        && !["Coq", "Stdlib", "Corelib", "Init", "Std", "Lean", "Lake"].contains(&root)
    {
        return Ok(());
    }
    Err(Error::environment(format!("{root:?} cannot name a library"))
        .with("help", "--name takes ASCII letters, digits and `_`, and no name that the target uses itself"))
}

/// Brings `folder` up to date, and tells how many theorems it has.
pub(crate) fn run(input: &InputOptions, request: &Request, folder: &Path) -> Result<usize> {
    let &Request { to: target, ref maps, ref only, statements, proofs, refutations, name: ref root, ref on } =
        request;
    let language = target.language();
    if refutations == Route::Checker && !language.profile().checking.has_refutation_checker {
        return Err(Error::environment(
            "only Coq has a checker for refutations; Lean's kernel checks them as terms",
        ));
    }
    check_root(root, target)?;
    if on.is_some() && target == Target::LeanExport {
        return Err(Error::environment("an export stands alone, so it cannot be built `--on` a project"));
    }
    let open_bases = || on.as_ref().map_or(Ok(Vec::new()), |base| base::open(base, (folder, root), language));
    let bases = open_bases()?;
    let (extent, style) = match statements {
        true => (Extent::Statements, ProofStyle::Compact),
        false => (Extent::Proofs, proofs.unwrap_or(target.default_style())),
    };
    let (options, mut bases) =
        (Options { language, maps, only, extent, style, refutations, root }, Some(bases));
    let (survey, prepared) = input.translate(options, false, |survey| {
        target.prepare(survey.translated(), options, bases.take().map_or_else(open_bases, Ok)?)
    })?;
    let theory = retire(survey.into_translated());
    let has_problem = !theory.derivations.theorems.is_empty();
    let project = prepared.finish(&theory);
    let files = target.files(&project, root)?;
    let bytes: usize = files.iter().map(|(_, content)| content.len()).sum();
    output::write_tree(folder, files)?;
    if target == Target::Coq
        && proofs.is_none()
        && !statements
        && bytes > if has_problem { LARGE_PROBLEM } else { LARGE_PROJECT }
    {
        output::note("this project is large; with `--proofs direct`, Coq builds it several times as fast");
    }
    if let Some(latest) = newer_edition(maps) {
        output::note(format!(
            "this map has a newer edition, `--map {latest}`; a bare name always means the first"
        ));
    }
    crate::write::report::warn_of_open_ends(&project);
    Ok(project.positions().count())
}
