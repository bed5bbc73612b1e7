//! `map check` and `map todo`.

mod check;
mod equality;
mod ranking;
mod skeleton;
mod skeleton_files;
mod trial;

pub(crate) use equality::Wish;

use std::path::Path;

use super::loading::{InputOptions, Purpose};
use crate::Result;
use crate::kernel::ConstOrigin;
use crate::logic::symbol::Symbol;
use crate::logic::theory::Theory;
use crate::translate::language::Language;
use crate::translate::mapping::Mapping;
use crate::translate::planning::{Extent, Options};
use crate::translate::project::Project;
use crate::translate::project::build::Prepared;
use crate::translate::signature::Parameter;
use crate::translate::simplify::Readability;

#[derive(clap::Args)]
pub(crate) struct Subject {
    #[command(flatten)]
    input: InputOptions,

    /// The target that the mapping is for
    #[arg(long, value_name = "TARGET")]
    to: Language,

    /// A mapping file, or `native`, `mathlib`, `mathcomp`, `std` (the default), `std-nat` or `none`. Later maps override earlier ones
    #[arg(long = "map", value_name = "MAP")]
    maps: Vec<String>,
}

impl Subject {
    fn load(&self, proofs: bool) -> Result<Theory> {
        Ok(self.input.load(Purpose::Translate { proofs, language: Some(self.to) })?.into_translated())
    }

    pub fn check(&self, may_run_target: bool) -> Result<()> {
        check::check(&mut self.load(true)?, &self.maps, self.to, may_run_target)
    }

    pub fn rank(&self) -> Result<()> {
        ranking::rank(&mut self.load(false)?, &self.maps, self.to)
    }

    pub fn unmoved(&self) -> Result<()> {
        ranking::unmoved(&mut self.load(false)?, &self.maps, self.to)
    }

    pub fn skeleton(&self, symbols: &[String], folder: Option<&Path>) -> Result<()> {
        skeleton::skeleton(&mut self.load(true)?, &self.maps, self.to, symbols, folder)
    }

    pub fn equality(&self, wish: &Wish, using: Vec<String>, folder: Option<&Path>) -> Result<()> {
        equality::equality(&mut self.load(false)?, &self.maps, self.to, (wish, using), folder)
    }
}

/// The whole theory under the mapping.
fn project(theory: &mut Theory, mapping: Mapping, language: Language, extent: Extent) -> Result<Project<'_>> {
    Ok(Prepared::new(theory, mapping, Options::new(language, &[], extent))?.finish(theory))
}

/// Something that the mapping has yet to prove.
struct Obligation {
    /// Into `Project::hypotheses`.
    index: u32,
    /// The symbol whose entry leaves it open.
    owner: Symbol,
    /// How many theorems have it as a hypothesis.
    uses: usize,
}

/// A built-in entry is in debt only because a user's entry overrides a symbol that its facts mention.
fn obligations(project: &Project) -> Vec<Obligation> {
    let kernel = &project.theory.kernel;
    let is_users = |symbol: &Symbol| project.mapping.rendering(*symbol).is_some_and(|it| !it.is_built_in);
    let obligation = |(parameter, uses): (Parameter, usize)| {
        let Parameter::Hypothesis(index) = parameter else { return None };
        let hypothesis = &project.hypotheses()[index as usize];
        let (defined, mentioned) = (hypothesis.owed_by?, Symbol::all_in(kernel, &[hypothesis.statement]));
        // What a constructor owes is the characterisation of its type.
        let is_constructor = is_built_on_hidden(project, defined);
        let types = defined.types_in_type(kernel).into_iter().filter(|_| is_constructor);
        let owner =
            types.chain([defined]).chain(mentioned.into_iter().rev()).find(is_users).unwrap_or(defined);
        Some(Obligation { index, owner, uses })
    };
    project.parameter_uses().into_iter().filter_map(obligation).collect()
}

/// Whether the target gets the symbol from the project's own definitions.
fn is_unmapped(project: &Project, symbol: Symbol) -> bool {
    !symbol.is_logical(&project.theory.kernel) && project.mapping.rendering(symbol).is_none()
}

/// Whether the symbol is defined through the hidden side of a mapped type.
fn is_built_on_hidden(project: &Project, symbol: Symbol) -> bool {
    let (Symbol::Constant(constant), kernel) = (symbol, &project.theory.kernel) else { return false };
    let ConstOrigin::Defined(body) = kernel.constant(constant).origin else { return false };
    Readability::default().rests_on_hidden(kernel, &project.mapping, body)
}
