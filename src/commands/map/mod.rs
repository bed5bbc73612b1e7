//! `map check` and `map todo`.

mod check;
mod equality;
mod ranking;
mod skeleton;
mod skeleton_files;
mod trial;

pub(crate) use check::check;
pub(crate) use equality::{Wish, equality};
pub(crate) use ranking::rank;
pub(crate) use skeleton::skeleton;

use crate::Result;
use crate::kernel::ConstOrigin;
use crate::logic::symbol::Symbol;
use crate::logic::theory::Theory;
use crate::translate::language::Language;
use crate::translate::mapping::Mapping;
use crate::translate::project::{Options, Parameter, Project, Proofs};
use crate::translate::simplify::Readability;

/// The whole theory under the mapping.
fn project(theory: &mut Theory, mapping: Mapping, language: Language, proofs: Proofs) -> Result<Project<'_>> {
    Project::with_mapping(theory, mapping, Options { language, maps: &[], only: &[], proofs })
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
