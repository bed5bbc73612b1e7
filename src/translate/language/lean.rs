//! Lean, as the translation sees it.

use super::profile::*;
use crate::logic::syntax::Associativity::{Left, Neither, Right};

static KEYWORDS: Words = Words::new(|| words(include_str!("lean_keywords.txt")));
static COMMON: Words = Words::new(|| words(include_str!("lean_common.txt")));
static MATHLIB_KEYWORDS: Words = Words::new(|| words(include_str!("mathlib_keywords.txt")));
static MATHLIB_COMMON: Words = Words::new(|| words(include_str!("mathlib_common.txt")));

pub(super) static LEAN: Profile = Profile {
    key: "lean",
    extension: "lean",
    naming: Naming {
        keywords: &KEYWORDS,
        common: &COMMON,
        former_names: &[
            "register_builtin_option",
            "register_option",
            "register_parser_alias",
            "throwError",
            "throwErrorAt",
        ],
        allows_shadowing: false,
        refuses_devices: true,
        problem_modules: &[],
        members_of_types: Some(&[
            "rec",
            "recOn",
            "casesOn",
            "below",
            "brecOn",
            "noConfusion",
            "noConfusionType",
            "ctorIdx",
            "toCtorIdx",
            "ctorElim",
            "ctorElimType",
            "ofNat",
        ]),
    },
    source: Source {
        block_comment: ("/-", "-/"),
        line_comment: Some("--"),
        has_strings_in_comments: false,
        assuming: &["sorry", "sorryAx", "admit", "axiom"],
        assuming_outside_sections: &[],
        by_tactics: |script| format!("by {script}"),
    },
    precedence: Precedence {
        infixes: &[
            level(&["<->", "↔"], 20, Neither),
            level(&["->", "→"], 25, Right),
            level(&["\\/", "∨"], 30, Right),
            level(&["/\\", "∧"], 35, Right),
            level(RELATIONS, 50, Neither),
            level(&["+", "-", "∪", "++"], 65, Left),
            level(&["::"], 67, Right),
            level(&["*", "/", "mod", "%", "∩", "∖"], 70, Left),
            level(&["^"], 75, Right),
        ],
        negation: level(&["¬"], 40, Right),
        binder_level: 0,
        looseness: |level| match level {
            0 => BINDER,
            1025.. => ATOM,
            _ => APPLICATION + 1024 - level,
        },
    },
    wording: Wording {
        forall: "∀",
        exists: "∃",
        not: "¬$1",
        and: "∧",
        or: "∨",
        implies: "→",
        iff: "↔",
        iff_binds_as: "↔",
        unequal: "≠",
        select: "Classical.epsilon",
        individuals: "Hol.Ind",
        inhabited: "Nonempty",
        subtype: ["Hol.Subset", "Hol.Subset.abs", "Hol.Subset.rep"],
        dimension: ["Dim", "Dim.mk"],
        dimension_parts: ["Dim.index", "Dim.nonempty"],
        projections: ["Prod.fst", "Prod.snd"],
        tuples_nest_to_the_right: true,
        pattern_mark: "",
        explicit_fun: "@fun",
        found_instance: "inferInstance",
        protected: Some("protected "),
        match_end: None,
        character: |code| format!("'{}'", [code].escape_ascii()),
        string: |codes| Some(format!("\"{}\"", codes.escape_ascii().to_string().replace("\\'", "'"))),
        doc_comment: ["/--", "-/"],
        instance_binder: |_, class, _| format!("[{class}]"),
    },
    elaboration: Elaboration {
        has_scopes: false,
        infers_functions_last: false,
        has_set_type: true,
        has_universe_parameters: true,
        takes_instances_of_parameters: false,
        delays_implicit_arguments: false,
        finds_conditional_instances: false,
        needs_named_parts: false,
        has_canonical_structures: false,
    },
    checking: Checking {
        has_refutation_checker: false,
        copies_types_under_lets: false,
        compares_as_trees: false,
    },
};

pub(crate) fn is_mathlib_keyword(name: &str) -> bool {
    MATHLIB_KEYWORDS.contains(name)
}

/// Whether Mathlib has a keyword or a definition of this name, outside all namespaces.
pub(crate) fn is_mathlib_name(name: &str) -> bool {
    is_mathlib_keyword(name) || MATHLIB_COMMON.contains(name)
}
