//! The one place that knows every target.

use super::backend::trial::Toolchain;
use super::backend::{Spelling, Tree, Wording};
use super::{coq, lean};
use crate::logic::theory::Theory;
use crate::translate::base::{Base, Inheritance};
use crate::translate::language::Language;
use crate::translate::mapping;
use crate::translate::planning::{Options, ProofStyle};
use crate::translate::project::Project;
use crate::translate::project::build::{Prepared, define_connectives};
use crate::{Error, Result};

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

    /// Coq's default needs nothing but Coq.
    pub fn default_style(self) -> ProofStyle {
        if self == Target::Lean { ProofStyle::Direct } else { ProofStyle::Compact }
    }

    pub fn prepare<'o>(
        self,
        theory: &mut Theory,
        options: Options<'o>,
        bases: Vec<Base>,
    ) -> Result<Prepared<'o>> {
        define_connectives(theory)?;
        let load = if self == Target::LeanExport { mapping::load_without_tactics } else { mapping::load };
        let mut mapping = load(theory, options.maps, options.language)?;
        mapping.inherited = Inheritance::new(bases.into(), theory, &mapping)?;
        if self == Target::LeanExport && (mapping.is_native() || !mapping.restating.is_empty()) {
            let error = Error::environment(
                "`--to lean-export` cannot read this map, whose notations and proofs need Lean itself",
            );
            return Err(
                error.with("help", "use `--to lean`, or the map `std` or `none` with no restatements")
            );
        }
        Prepared::new(theory, mapping, options)
    }

    pub fn files(self, project: &Project, root: &str) -> Result<Tree> {
        match self {
            Target::Coq => coq::files(project, root),
            Target::Lean => lean::files(project, root),
            Target::LeanExport => lean::export(project, root),
        }
    }
}

pub(crate) fn programs(language: Language) -> &'static dyn Toolchain {
    match language {
        Language::Coq => &coq::CoqPrograms,
        Language::Lean => &lean::LeanPrograms,
    }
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
    let spelling: Box<dyn Spelling> = match project.language {
        Language::Coq => Box::new(coq::Coq::new(project, width)),
        Language::Lean => Box::new(lean::Lean::new(project, width)),
    };
    let statement = |position: usize| {
        let text = spelling.statement(position, Wording::Readable);
        let text = if width.is_some() { text } else { text.replace("\n ", " ") };
        Statement { position, name: project.names.theorem(position).to_owned(), text }
    };
    project.positions().map(statement).collect()
}
