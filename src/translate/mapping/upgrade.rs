//! Before version 3 a mapping file could not declare the traits of a notation, and they followed from its text. Such a
//! file gets the same traits here, so that its statements stay as they were.

use super::document::Target;
use super::resolved::{Pairs, Rendering, Traits};

/// The template without its holes and blanks.
fn symbols(template: &str) -> String {
    let mut parts = template.split('$');
    let first = parts.next().unwrap_or_default();
    let after_hole = parts.map(|part| {
        let mut rest = part.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
        while let Some(suffix) =
            rest.strip_prefix('.').filter(|it| it.starts_with(|c: char| c == '[' || c.is_ascii_lowercase()))
        {
            let end = match suffix {
                _ if suffix.starts_with('[') => suffix.find(']').map(|at| at + 1),
                _ if suffix.starts_with("as(") => suffix.find(')').map(|at| at + 1),
                _ => suffix.find(|c: char| !c.is_ascii_lowercase()),
            };
            rest = &suffix[end.unwrap_or(suffix.len())..];
        }
        rest
    });
    [first].into_iter().chain(after_hole).map(str::trim).collect()
}

pub(super) fn implied_traits(rendering: &Rendering, target: Target) -> Traits {
    let template = rendering.notation.as_ref().map_or("", |notation| &notation.template);
    let (symbols, is_overloading) = (symbols(template), !target.language().profile().elaboration.has_scopes);
    let set = template
        .split('$')
        .find_map(|hole| hole.split_once(".[set]")?.0.parse::<usize>().ok()?.checked_sub(1));
    Traits {
        decides: false,
        is_boolean: false,
        exponent: (symbols == "^" && is_overloading).then_some(1),
        collections: [
            match set {
                Some(set) => (target == Target::Mathlib && symbols.ends_with("∈,")).then_some(set),
                None => (symbols == "∈" && is_overloading).then_some(1),
            },
            None,
        ],
        cannot_nest: symbols == "||",
        pairs: match &*rendering.term {
            "pair" | "Prod.mk" => Some(Pairs::Builds),
            "uncurry" | "Function.uncurry" => Some(Pairs::Splits),
            _ => None,
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::translate::mapping::Notation;

    fn traits(template: &str, target: Target) -> Traits {
        let notation =
            Notation { template: template.to_owned(), level: None, associativity: Default::default() };
        implied_traits(&Rendering { notation: Some(notation), ..Rendering::default() }, target)
    }

    #[test]
    fn older_files_keep_the_traits_that_their_text_implied() {
        assert_eq!(traits("$1 ^ $2.[typed]", Target::Lean).exponent, Some(1));
        assert_eq!(traits("$1 ^ $2.as(N.to_nat)", Target::Coq).exponent, None);
        assert!(traits("|$1.[enclosed]|", Target::Lean).cannot_nest);
        let sum = "∑ᶠ $2.name ∈ $1.[set].[enclosed], $2.body";
        assert_eq!(
            [Target::Mathlib, Target::LeanNative].map(|it| traits(sum, it).collections[0]),
            [Some(0), None]
        );
        assert_eq!(
            ["$1 ∈ $2", "$1 ∈ $2.[set]"].map(|it| traits(it, Target::Lean).collections[0]),
            [Some(1), None]
        );
    }
}
