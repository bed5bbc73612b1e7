//! Proof-recording XML leaves out its η-steps, each of which rests on the axiom of extensionality.

use crate::Result;
use crate::kernel::{Conversion, Thm};
use crate::logic::axioms::{StandardAxiom, standard_axiom};
use crate::logic::reliance::{Reliance, Vouched};
use crate::logic::theory::Theorem;
use crate::read::survey::Survey;
use crate::write::article::Primitive;

/// Notes the axiom under each theorem that has it once those steps are proved, as `convert` proves them.
pub(crate) fn reveal_extensionality(survey: &mut Survey) -> Result<()> {
    let kernel = &survey.theory.kernel;
    let is_modulo = |theorem: &&Theorem| kernel.conversion(theorem.thm).proof == Conversion::BetaEta;
    let theorems = Vec::from_iter(survey.theory.theorems().filter(is_modulo).cloned());
    if theorems.is_empty() {
        return Ok(());
    }
    let lowered = Primitive::proofs(&mut survey.theory, &theorems, survey.most_nodes)?.theorems();
    let (kernel, nothing) = (&survey.theory.kernel, Vouched::default());
    let reliance = Reliance::new(kernel, &nothing, &lowered, 0);
    let is_it = |&leaf: &Thm| standard_axiom(kernel, leaf) == Some(StandardAxiom::Extensionality);
    let axioms = Vec::from_iter(reliance.leaves.iter().copied().filter(is_it));
    for (theorem, places) in theorems.iter().zip(reliance.rests_on(&lowered, &axioms)) {
        survey.vouched.extend(places.first().map(|&place| (theorem.thm, vec![axioms[place]])));
    }
    Ok(())
}

/// As [`reveal_extensionality`], unless the inputs assume the axiom anyway.
pub(crate) fn reveal_new_extensionality(survey: &mut Survey) -> Result<()> {
    let mut assumptions = survey.theory.modules.iter().flat_map(|module| &module.assumptions);
    match assumptions
        .any(|&it| standard_axiom(&survey.theory.kernel, it) == Some(StandardAxiom::Extensionality))
    {
        true => Ok(()),
        false => reveal_extensionality(survey),
    }
}
