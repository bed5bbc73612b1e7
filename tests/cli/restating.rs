//! Patterns and restatements in a user's mapping file.

use crate::support::{coq, make, repo};
use crate::user_mapping::{folder_with, has_in_order, on_trees};

/// What `list` makes of the tutorial's development under this file.
fn listed(status: i32, map: &str, only: &str) -> crate::support::Run {
    let folder = folder_with(&[("m.toml", map)]);
    on_trees(
        status,
        folder.path(),
        "list",
        &["--to", "coq", "--map", "native", "--map", "m.toml", "--only", only],
    )
}

#[test]
fn version_2_of_the_format_builds() {
    let (folder, map) = (folder_with(&[]), repo("tests/fixtures/mapping/version-2.toml"));
    let only = "TRIPLE_ADD,MIRROR_MIRROR,MULT_2";
    let options =
        ["--to", "coq", "--map", "native@1", "--map", map.to_str().unwrap(), "--only", only, "-o", "out"];
    assert_eq!(on_trees(0, folder.path(), "import", &options).stderr, "");
    make(&folder.path().join("out"));
    let uses = "From HOL Require Import All.
        Check TRIPLE_ADD : forall m n : nat, 3 * (m + n) = 3 * m + 3 * n.
        Check MULT_2 : forall n : nat, Nat.double n = n + n.
        Check MIRROR_MIRROR : forall t : tree, ⇋ ⇋ t = t.";
    let run = coq(&folder.path().join("out"), uses);
    assert_eq!(run.status, Some(0), "{}", run.stderr);
}

#[test]
fn version_3_declares_the_traits_that_older_versions_took_from_the_text() {
    let declared = std::fs::read_to_string(repo("tests/fixtures/mapping/version-3.toml")).unwrap();
    let listed = |status: i32, map: &str| {
        let options = ["--to", "lean", "--map", "native", "--map", "m.toml", "--only", "MIRROR_MIRROR"];
        on_trees(status, folder_with(&[("m.toml", map)]).path(), "list", &options)
    };
    let (undeclared, older) =
        (declared.replace("cannot-nest = true", ""), |map: &str| map.replace("= 3", "= 2"));
    for (map, expected) in [
        (declared.clone(), "‖(‖t‖)‖ = t"),
        (undeclared.replace('‖', "|"), "||t|| = t"),
        (older(&undeclared.replace('‖', "|")), "|(|t|)| = t"),
    ] {
        has_in_order(&listed(0, &map).stdout, &[expected]);
    }
    has_in_order(&listed(1, &older(&declared)).stderr, &["cannot-nest", "needs `version = 3`"]);
    has_in_order(
        &listed(1, &declared.replace("cannot-nest = true", "exponent = 2")).stderr,
        &["name a hole"],
    );
}

#[test]
fn a_condition_is_shown_from_the_premises_or_the_pattern_stays() {
    let map = "version = 2\n[patterns.'m - n']\nwhen = 'n <= m'\ncoq = { term = 'exact_sub', proof = 'exact_sub_eq' }";
    let statements = listed(0, map, "SUB_ADD,SUB_REFL").stdout;
    has_in_order(&statements, &["SUB_REFL : forall n : nat, n - n = 0", "n <= m -> exact_sub m n + n = m"]);
}

#[test]
fn a_pattern_matches_where_eta_hides_its_last_argument() {
    let map = "version = 2\n[patterns.'0 <= n']\ncoq = { term = 'natural', proof = 'natural_eq' }";
    assert_eq!(listed(0, map, "LE_0").stdout, "LE_0 : forall n : nat, natural n\n");
}

#[test]
fn an_operand_at_the_end_of_a_notation_binds_to_the_nearest_operator() {
    let map = "version = 2\n[patterns.'m <= n']\ncoq = { notation = '$m - $n = 0 * $n', level = 70, proof = 'unused' }";
    assert_eq!(listed(0, map, "LE_ADD").stdout, "LE_ADD : forall m n : nat, m - (m + n) = 0 * (m + n)\n");
}

#[test]
fn a_false_equality_does_not_build() {
    let map = "version = 2\n[patterns.'triple n']\nusing = ['TRIPLE']\ncoq = { notation = '2 * $n', proof = 'by auto' }";
    let folder = folder_with(&[("m.toml", map)]);
    let report =
        on_trees(1, folder.path(), "map check", &["--to", "coq", "--map", "native", "--map", "m.toml"])
            .stderr;
    has_in_order(&report, &["the proof does not show", "triple n = 2 * n", "m.toml:2"]);
}

#[test]
fn faulty_rules_are_reported_at_their_lines() {
    for (rule, message) in [
        ("restatements = ['!m n. m + n = n + m']", "the restatements never end"),
        ("restatements = ['!n. 0 <= n']", "a restatement is an equation"),
        (
            "restatements = [{ statement = '!m n. triple m = n', coq = 'p' }]",
            "a variable that the left side lacks",
        ),
        ("patterns.'f x' = { coq = { term = 't', proof = 'p' } }", "a pattern is a constant with arguments"),
        ("patterns.'triple n' = { coq = 't' }", "needs a `proof`"),
    ] {
        has_in_order(
            &listed(1, &format!("version = 2\n{rule}"), "TRIPLE_ADD").stderr,
            &[message, "m.toml:2"],
        );
    }
    has_in_order(&listed(1, "restatements = []", "TRIPLE_ADD").stderr, &["unknown key", "version = 2"]);
}

#[test]
fn todo_refuses_a_pattern_or_a_theorem_that_the_input_lacks() {
    let folder = folder_with(&[]);
    let todo = |options: &[&str]| {
        on_trees(1, folder.path(), "map todo", &[&["--to", "lean"], options].concat()).stderr
    };
    assert!(todo(&["--pattern", "tripel n"]).contains("triple"));
    assert!(todo(&["--pattern", "triple n", "--using", "TRIPEL"]).contains("no theorem `TRIPEL`"));
}
