//! Coq and Rocq, as the translation sees them.

use super::profile::*;
use crate::logic::syntax::Associativity::{Left, Neither, Right};

static KEYWORDS: Words = Words::new(|| words(include_str!("coq_keywords.txt")));
static COMMON: Words = Words::new(|| words(include_str!("coq_common.txt")));

fn quoted(codes: &[u8]) -> Option<String> {
    let text =
        str::from_utf8(codes).ok().filter(|it| it.chars().all(|c| c == ' ' || c.is_ascii_graphic()))?;
    Some(format!("\"{}\"", text.replace('"', "\"\"")))
}

pub(super) static COQ: Profile = Profile {
    key: "coq",
    extension: "v",
    naming: Naming {
        keywords: &KEYWORDS,
        common: &COMMON,
        former_names: &[],
        allows_shadowing: true,
        refuses_devices: false,
        problem_modules: &["holsolver", "holrefutation"],
        members_of_types: None,
    },
    source: Source {
        block_comment: ("(*", "*)"),
        line_comment: None,
        has_strings_in_comments: true,
        assuming: &[
            "Admitted",
            "Admit",
            "admit",
            "Axiom",
            "Axioms",
            "Parameter",
            "Parameters",
            "Conjecture",
            "Conjectures",
            "bypass_check",
            "Declare Instance",
            "Declare Module",
        ],
        assuming_outside_sections: &["Variable", "Variables", "Hypothesis", "Hypotheses", "Context"],
        by_tactics: |script| format!("ltac:(solve [{}])", script.trim_end_matches('.')),
    },
    precedence: Precedence {
        infixes: &[
            level(&["->", "→"], 99, Right),
            level(&["<->", "↔"], 95, Neither),
            level(&["\\/", "∨"], 85, Right),
            level(&["/\\", "∧"], 80, Right),
            level(RELATIONS, 70, Neither),
            level(&["::", "++"], 60, Right),
            level(&["+", "-", "∪"], 50, Left),
            level(&["*", "/", "%", "∩", "∖"], 40, Left),
            level(&["mod"], 40, Neither),
            level(&["^"], 30, Right),
        ],
        negation: level(&["~"], 75, Right),
        binder_level: 200,
        looseness: |level| if level >= 200 { BINDER } else { level },
    },
    wording: Wording {
        forall: "forall",
        exists: "exists",
        not: "~ $1",
        and: "/\\",
        or: "\\/",
        implies: "->",
        iff: "<->",
        // At its own level, `(p <-> q) -> r` would go without its brackets.
        iff_binds_as: "->",
        unequal: "<>",
        select: "select",
        individuals: "ind",
        inhabited: "Inhabited",
        subtype: ["subtype", "subtype_abs", "subtype_rep"],
        dimension: ["dimension", "Dimension"],
        dimension_parts: ["dimension_index", "dimension_inhabited"],
        projections: ["fst", "snd"],
        tuples_nest_to_the_right: false,
        pattern_mark: "'",
        explicit_fun: "fun",
        found_instance: "_",
        protected: None,
        doc_comment: ["(**", "*)"],
        match_end: Some("end"),
        character: |code| quoted(&[code]).unwrap_or_else(|| format!("\"{code:03}\"")),
        string: quoted,
        // Coq finds an instance only if it has a name.
        instance_binder: |name, class, is_outermost| match is_outermost {
            true => format!("{{{name} : {class}}}"),
            false => format!("({name} : {class})"),
        },
    },
    elaboration: Elaboration {
        has_scopes: true,
        infers_functions_last: true,
        has_set_type: false,
        has_universe_parameters: false,
        takes_instances_of_parameters: true,
        delays_implicit_arguments: true,
        finds_conditional_instances: true,
        needs_named_parts: true,
        has_canonical_structures: true,
    },
    checking: Checking {
        has_refutation_checker: true,
        copies_types_under_lets: true,
        compares_as_trees: true,
    },
};
