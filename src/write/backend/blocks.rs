//! What the targets share in writing the proofs about inductive types and predicates.

use crate::translate::mapping::{Argument, Introduction};

/// `stem0 stem1 …`
pub(crate) fn numbered(stem: &str, count: usize) -> String {
    Vec::from_iter((0..count).map(|number| format!("{stem}{number}"))).join(" ")
}

/// The words that are not empty, with spaces between them.
pub(crate) fn joined<const N: usize>(words: [&str; N]) -> String {
    Vec::from_iter(words.into_iter().filter(|it| !it.is_empty())).join(" ")
}

/// The fields are `a'0`, `a'1`, …
pub(crate) fn case_proof(
    argument: &Argument,
    holds: &dyn Fn(usize, Option<usize>) -> String,
    both: &dyn Fn(String, String) -> String,
) -> String {
    match *argument {
        Argument::Field(field) => format!("a'{field}"),
        Argument::Holds(predicate, field) => holds(predicate, field),
        Argument::Both(ref parts) => {
            both(case_proof(&parts[0], holds, both), case_proof(&parts[1], holds, both))
        }
    }
}

/// Likewise. `recursive` gives what a field becomes that ends in a member, after so many binders.
pub(crate) fn rule_arguments(
    rule: &Introduction,
    recursive: impl Fn(usize, &str, usize) -> String,
) -> String {
    let argument = |(position, field): (usize, &Option<(usize, usize)>)| {
        let name = format!("a'{position}");
        field.map_or_else(|| name.clone(), |(member, depth)| recursive(member, &name, depth))
    };
    Vec::from_iter(rule.fields.iter().enumerate().map(argument)).join(" ")
}
