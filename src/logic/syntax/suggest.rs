//! Guesses at what an unknown name was meant to be.

use super::split_name;
use crate::Error;

/// Adds to the error the known name that is most like the unknown one, if any is close.
pub(crate) fn suggest<'a>(error: Error, unknown: &str, known: impl IntoIterator<Item = &'a str>) -> Error {
    let wanted: String = unknown.to_lowercase().chars().take(200).collect();
    let distance = |name: &str| {
        let name: String = name.to_lowercase().chars().take(200).collect();
        let unqualified = strsim::osa_distance(split_name(&wanted).1, split_name(&name).1);
        let whole = strsim::osa_distance(&wanted, &name);
        (unqualified.min(whole), whole)
    };
    let tolerance = split_name(&wanted).1.chars().count().div_ceil(3).min(3);
    let nearest = known.into_iter().map(|name| (distance(name), name)).min();
    match nearest.filter(|((distance, _), _)| *distance <= tolerance) {
        Some((_, name)) => error.with("help", format!("did you mean `{name}`?")),
        None => error,
    }
}
