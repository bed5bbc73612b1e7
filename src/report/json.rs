//! The report of `check`, for programs.

use indexmap::IndexMap;
use serde_json::{Value, json};

use super::text::difference;
use super::{Mentions, Standing, Summary, Survey, Unit};
use crate::kernel::Thm;
use crate::theory::Theorem;

/// The inputs taken together, and under `inputs` the counts for each.
pub(crate) fn json(survey: &Survey, summaries: &[Summary]) -> Value {
    let kernel = &survey.theory.kernel;
    let (mut assumptions, mut unsatisfied, mut defined) =
        (IndexMap::new(), IndexMap::new(), Mentions::default());
    for summary in summaries {
        defined.extend(&summary.defined);
        for (thm, standing) in
            summary.assumptions.iter().filter(|(_, standing)| !matches!(standing, Standing::Supplied(_)))
        {
            let describe = || assumption(survey, summary.unit, *thm, standing);
            assumptions.entry(kernel.sequent_terms(*thm)).or_insert_with(describe);
            if let Standing::Unsatisfied { .. } = standing {
                unsatisfied.entry(kernel.sequent_terms(*thm)).or_insert_with(describe);
            }
        }
    }
    let [types, constants] = defined.names(kernel);
    let failures = survey
        .failures
        .iter()
        .map(|(title, error)| json!({"name": title, "ok": false, "error": error.to_string()}));
    json!({
        "theorems": survey.theorems().into_iter().map(|(unit, found)| theorem(survey, unit, found)).collect::<Value>(),
        "assumptions": assumptions.into_values().collect::<Value>(),
        "unsatisfied": unsatisfied.into_values().collect::<Value>(),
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
    let mut object = json!({"statement": printer.thm(thm)});
    match standing {
        Standing::Axiom(axiom) => object["axiom"] = json!(axiom.name()),
        Standing::Required(prover) | Standing::Supplied(prover) => object["proved_by"] = json!(prover.title),
        Standing::Unsatisfied { dependents, nearest } => {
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

fn counts(survey: &Survey, Summary { unit, assumptions, defined, external }: &Summary) -> Value {
    let unsatisfied =
        assumptions.iter().filter(|(_, standing)| matches!(standing, Standing::Unsatisfied { .. }));
    let [external_types, external_constants] = external.names(&survey.theory.kernel);
    json!({
        "name": unit.title,
        "ok": true,
        "information": unit.information,
        "theorems": unit.theorems.len(),
        "assumptions": assumptions.len(),
        "unsatisfied": unsatisfied.count(),
        "types": defined.types.len(),
        "constants": defined.constants.len(),
        "external_types": external_types,
        "external_constants": external_constants,
        "inferences": unit.inferences,
        "rules": unit.rules,
    })
}
