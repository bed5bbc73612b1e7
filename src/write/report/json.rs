//! The report of `check`, for programs.

use serde_json::{Value, json};

use super::text::difference;
use super::{Standing, Summary};
use crate::kernel::Thm;
use crate::logic::mentions::Mentions;
use crate::logic::theory::Theorem;
use crate::read::survey::Survey;
use crate::read::unit::Unit;

/// The inputs taken together, and under `inputs` the counts for each.
pub(crate) fn json(survey: &Survey, summaries: &[Summary]) -> Value {
    let kernel = &survey.theory.kernel;
    let (assumptions, mut defined) = (survey.assumptions(summaries), Mentions::default());
    summaries.iter().for_each(|summary| defined.extend(&summary.defined));
    let describe = |&(unit, thm, standing): &(&Unit, Thm, &Standing)| assumption(survey, unit, thm, standing);
    let [types, constants] = defined.names(kernel);
    let failures = survey
        .failures
        .iter()
        .map(|(title, error)| json!({"name": title, "ok": false, "error": error.to_string()}));
    json!({
        "theorems": survey.theorems().into_iter().map(|(unit, found)| theorem(survey, unit, found)).collect::<Value>(),
        "assumptions": assumptions.iter().filter(|entry| !entry.2.is_inherited()).map(describe).collect::<Value>(),
        "unsatisfied": assumptions.iter().filter(|entry| entry.2.is_unsatisfied()).map(describe).collect::<Value>(),
        "types": types,
        "constants": constants,
        "inferences": survey.theory.inferences,
        "inputs": summaries.iter().map(|summary| counts(survey, summary)).chain(failures).collect::<Value>(),
    })
}

fn theorem(survey: &Survey, unit: &Unit, theorem: &Theorem) -> Value {
    json!({"name": survey.name(theorem), "statement": unit.printer(&survey.theory).theorem(theorem)})
}

fn assumption(survey: &Survey, unit: &Unit, thm: Thm, standing: &Standing) -> Value {
    let printer = unit.printer(&survey.theory);
    let mut object = json!({"statement": standing.print(printer, thm)});
    match standing {
        Standing::Axiom(axiom) => object["axiom"] = json!(axiom.name()),
        Standing::Required(prover, _) | Standing::Supplied(prover, _) => {
            object["proved_by"] = json!(prover.title)
        }
        Standing::Unsatisfied { dependents, nearest, is_inherited } => {
            object["inherited"] = json!(is_inherited);
            object["needed_by"] =
                dependents.iter().map(|&place| survey.name(&unit.theorems[place])).collect();
            object["nearest"] = json!(nearest.map(|(near, owner)| json!({
                "statement": printer.thm(near),
                "in": owner.title,
                "difference": difference(survey, unit, thm, (near, owner)),
            })));
        }
    }
    object
}

fn counts(survey: &Survey, summary: &Summary) -> Value {
    let Summary { unit, defined, external, .. } = summary;
    let [external_types, external_constants] = external.names(&survey.theory.kernel);
    json!({
        "name": unit.title,
        "ok": true,
        "information": unit.information,
        "theorems": unit.theorems.len(),
        "assumptions": summary.own_assumptions().count(),
        "unsatisfied": summary.unsatisfied(),
        "types": defined.types.len(),
        "constants": defined.constants.len(),
        "external_types": external_types,
        "external_constants": external_constants,
        "inferences": unit.inferences,
        "rules": unit.rules,
    })
}
