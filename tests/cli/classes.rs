//! Classes, instances and specialisations in a user's mapping file.

use crate::lake::{as_user, build};
use crate::support::{Run, coq, make, repo};
use crate::user_mapping::{folder_with, has_in_order, on_trees};

const ONLY: &str = "WF_ANTISYM,WF_FALSE,WF_MEASURE,MIRROR,MIRROR_MIRROR";

fn fixture() -> String {
    repo("tests/fixtures/mapping/version-4.toml").to_str().unwrap().to_owned()
}

/// Runs the command for Lean, with these files after the fixture.
fn after_fixture(status: i32, command: &str, map: &str, options: &[&str]) -> Run {
    let (folder, fixture) = (folder_with(&[("m.toml", &format!("version = 4\n{map}"))]), fixture());
    let maps = ["--to", "lean", "--map", "native", "--map", &fixture, "--map", "m.toml"];
    on_trees(status, folder.path(), command, &[&maps, options].concat())
}

#[test]
fn version_4_of_the_format_builds_in_coq() {
    let folder = folder_with(&[]);
    for proofs in ["compact", "direct"] {
        let options = [
            "--to",
            "coq",
            "--map",
            "native@1",
            "--map",
            &fixture(),
            "--only",
            ONLY,
            "--proofs",
            proofs,
            "-o",
            proofs,
        ];
        assert_eq!(on_trees(0, folder.path(), "import", &options).stderr, "");
        make(&folder.path().join(proofs));
        let uses = "From HOL Require Import All Orders.
            Check WF_ANTISYM : forall x y : nat * Empty_set, below x y -> ~ below y x.
            Check WF_FALSE : well_founded (fun _ _ : Empty_set => False).
            Check WF_MEASURE : forall m : nat -> nat, well_founded (byMeasure m).
            Check proj1 MIRROR : reflect Leaf = Leaf.";
        let run = coq(&folder.path().join(proofs), uses);
        assert_eq!(run.status, Some(0), "{}", run.stderr);
    }
}

#[test]
fn version_4_of_the_format_builds_in_lean_in_every_universe() {
    for proofs in ["compact", "direct"] {
        let options = ["--map", "native@1", "--map", &fixture(), "--only", ONLY, "--proofs", proofs];
        let Some(project) = build(&repo("examples/trees.holp"), &options, &[]) else { return };
        let uses = "open HOL
example (x y : Nat × Type 3) : Ordered.below x y → ¬Ordered.below y x := WF_ANTISYM x y
example : WellFounded fun _ _ : PEmpty.{5} => False := WF_FALSE
example : Reflection.reflect HOL.Leaf = HOL.Leaf := MIRROR.1
def byMeasure := 0
example : byMeasure = 0 := by rw [byMeasure]
run_meta IO.println (← Lean.findDocString? (← Lean.getEnv) ``HOL.byMeasure).get!";
        has_in_order(&as_user(&project, uses), &["The order in which `m` grows.", "`MEASURE`"]);
    }
}

#[test]
fn a_theorem_that_is_held_back_stays_whole_and_is_reported() {
    let held = after_fixture(0, "map todo", "", &["--unmoved"]);
    has_in_order(&held.stdout, &["WF_RESTRICT : "]);
    assert!(!held.stdout.contains("WF_ANTISYM"), "{}", held.stdout);
    has_in_order(&held.stderr, &["not moved", "--pattern"]);
    let stated = after_fixture(0, "list", "", &["--only", "WF_RESTRICT"]).stdout;
    assert!(stated.contains("WellFounded") && !stated.contains("Ordered"), "{stated}");
}

#[test]
fn a_rule_asks_no_class_of_a_variable_that_lacks_it() {
    let map = "restatements = [{ statement = '!x:A. I x = Reflect (Reflect x)', lean = 'unused' }]";
    let stated = after_fixture(0, "list", map, &["--only", "I_THM"]).stdout;
    assert!(stated.contains("id x = x"), "{stated}");
}

#[test]
fn each_of_several_transfers_is_made_wholly_or_not_at_all() {
    let map = "transfers = [
          { statement = '!P. (!t:tree. P t) <=> !s. P (OfShape s)', lean = 'unused' },
          { statement = '!s. mirror (OfShape s) = OfShape (Flipped s)', lean = 'unused' },
          { statement = '!s t. OfShape s = OfShape t <=> s = t', lean = 'unused' },
          { statement = '!P. (!l:A list. P l) <=> !a. P (OfArray a)', lean = 'unused' },
          { statement = '!a:A array. REVERSE (OfArray a) = OfArray (Reversed a)', lean = 'unused' },
          { statement = '!(a:A array) b. OfArray a = OfArray b <=> a = b', lean = 'unused' },
        ]
        [types]
        shape = { new = true, lean = 'Shape' }
        array = { new = true, arity = 1, lean = 'Array' }
        [constants]
        OfShape = { new = true, type = 'shape -> tree', lean = 'ofShape' }
        Flipped = { new = true, type = 'shape -> shape', lean = 'Shape.flip' }
        OfArray = { new = true, type = 'A array -> A list', lean = 'Array.toList' }
        Reversed = { new = true, type = 'A array -> A array', lean = 'Array.reverse' }";
    let folder = folder_with(&[("m.toml", &format!("version = 4\n{map}"))]);
    let options = [
        "--to",
        "lean",
        "--map",
        "native",
        "--map",
        "m.toml",
        "--only",
        "REVERSE_REVERSE,MAP_REVERSE,MIRROR_MIRROR",
    ];
    let stated = on_trees(0, folder.path(), "list", &options).stdout;
    has_in_order(
        &stated,
        &["Array.reverse (Array.reverse l) = l", "(l : List B)", "Shape.flip (Shape.flip t) = t"],
    );
}

#[test]
fn faulty_classes_are_reported_at_their_lines() {
    for (map, message) in [
        ("instances = [{ gives = 'A Ordered', needs = '(A list) Ordered' }]", "might never end"),
        (
            "instances = [{ gives = 'num Ordered', needs = 'B Ordered' }]",
            "a type variable that the entry lacks",
        ),
        ("instances = [{ gives = 'num list' }]", "is not a class"),
        ("instances = [{ needs = 'A Ordered' }]", "what it `gives`"),
        ("instances = [{ gives = 'num Reflection', using = 'MIRROR' }]", "needs a term"),
        ("specialisations = [{ class = 'Ordered' }]", "either a `class`"),
        ("specialisations = [{ value = '\\x:num. x' }]", "is a constant"),
        ("classes.Empty = { arity = 0, lean = 'Empty' }", "at least one argument"),
        ("constants.Two = { define = '2' }", "`define` is for"),
    ] {
        has_in_order(&after_fixture(1, "list", map, &[]).stderr, &[message, "m.toml:2"]);
    }
}

#[test]
fn an_older_version_refuses_the_keys_of_version_4() {
    let folder = folder_with(&[("m.toml", "version = 3\ninstances = []")]);
    let refusal =
        on_trees(1, folder.path(), "list", &["--to", "lean", "--map", "native", "--map", "m.toml"]).stderr;
    has_in_order(&refusal, &["instances", "needs `version = 4`"]);
}
