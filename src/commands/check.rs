//! Checks inputs, for a report on them.

use super::loading::{InputOptions, Purpose};
use crate::Result;
use crate::logic::axioms::standard_axiom;
use crate::read::survey::Survey;
use crate::write::report;

/// Without `names_all`, theorems are named only if some may rest on more than HOL's axioms.
pub(crate) fn run(input: &InputOptions, names_all: bool) -> Result<Survey> {
    let mut survey = input.load(Purpose::Report)?;
    report::reveal_new_extensionality(&mut survey)?;
    let mut assumed = survey.theory.modules.iter().flat_map(|module| &module.assumptions);
    let assumes_more = assumed.any(|&axiom| standard_axiom(&survey.theory.kernel, axiom).is_none());
    Ok(if names_all || assumes_more { survey.named() } else { survey })
}
