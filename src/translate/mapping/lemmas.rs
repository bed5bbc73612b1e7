//! The provers' lemmas as facts of the built-in maps.
//!
//! HOL Light builds the integers from the reals, and those from the naturals. A problem needs only a few laws of the
//! result, which the targets' own tactics prove at once.

use super::builtin::read_built_in;
use super::document::{Claim, Document, Subject, Target};
use crate::Result;
use crate::logic::derivation::Shape;
use crate::logic::symbol::Symbol;
use crate::logic::theory::Theory;
use crate::solve::{Entry, Section};

/// Each has what its section's lemmas need, and one fact that says how they are proved.
const MAPS: [(Section, &str); 4] = [
    (Section::Num, include_str!("../../../theories/maps/solver/naturals.toml")),
    (Section::Int, include_str!("../../../theories/maps/solver/integers.toml")),
    (Section::Real, include_str!("../../../theories/maps/solver/reals.toml")),
    (Section::Mixed, include_str!("../../../theories/maps/solver/mixed.toml")),
];

fn mixes_integers_and_reals(theory: &Theory) -> bool {
    let lemmas = theory
        .derivations
        .shapes
        .values()
        .filter_map(|shape| if let Shape::Lemma(lemma) = shape { Some(lemma.closed) } else { None });
    let statements = Vec::from_iter(
        theory.theorems().map(|it| it.thm).chain(lemmas).map(|it| theory.kernel.conclusion(it)),
    );
    Symbol::all_in(&theory.kernel, &statements)
        .iter()
        .any(|symbol| symbol.name(&theory.kernel) == "real_of_int")
}

/// Adds the lemmas to the built-in `documents`. If they are all that is asked of the numbers, no fact about HOL's
/// construction is needed, and so Lean can have `Int` without having reals.
pub(super) fn add(
    theory: &Theory,
    documents: &mut Vec<Document>,
    target: Target,
    has_other_maps: bool,
) -> Result<()> {
    let derivations = &theory.derivations;
    // Mathlib and MathComp take HOL's proofs, which their own facts carry.
    if derivations.library_constants.is_empty()
        || matches!(target, Target::Mathlib | Target::MathComp)
        || documents.iter().all(|it| it.entries.is_empty())
    {
        return Ok(());
    }
    let lacks_reals = target.lacks_reals();
    let are_enough = !has_other_maps
        && theory.theorems().all(|theorem| derivations.theorems.contains(&theorem.thm))
        && !(lacks_reals && mixes_integers_and_reals(theory));
    for document in documents.iter_mut().filter(|_| are_enough) {
        let maps = |name: &str| document.library.origin.starts_with(&format!("<std>/{name}:"));
        if lacks_reals && document.entries.iter().any(|entry| entry.name == "int_add") {
            *document = read_built_in(
                "integers.toml",
                include_str!("../../../theories/maps/integers.toml"),
                Target::LeanNative,
            )?;
        } else if lacks_reals || !["integers.toml", "reals.toml", "analysis.toml"].into_iter().any(maps) {
            continue;
        }
        document.entries.iter_mut().for_each(|entry| entry.facts.clear());
    }
    for (section, text) in MAPS {
        let mut document = read_built_in(&format!("solver/{}", section.name()), text, target)?;
        let Some(Claim { proof: proof @ Some(_), origin, .. }) = document.facts.pop() else { continue };
        let claim = |entry: Entry| Claim {
            subject: Subject::Statement(entry.statement()),
            proof: proof.clone(),
            using: Vec::new(),
            origin: origin.clone(),
        };
        document.facts.extend(Entry::all().filter(|entry| entry.section == section).map(claim));
        documents.push(document);
    }
    Ok(())
}
