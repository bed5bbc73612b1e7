//! `map check` and `map todo` with Lean itself.

use std::fs;

use crate::support::installed;
use crate::user_mapping::{folder_with, has_in_order, on_trees};

#[test]
fn check_reports_every_problem_at_its_line() {
    let Some(_) = installed("lake") else { return };
    let map = "version = 1
[constants.PRE]
lean = 'Bool.not'
[constants.triple]
lean = 'Nat.mul 2'
facts = [
  { statement = 'triple 0 = 0', lean = 'rfl' },
  { statement = 'triple 1 = 3', lean = 'rfl' },
  { statement = 'triple 2 = 4', lean = '(rfl' },
  { statement = 'triple 3 = 6', lean = 'six' },
  { statement = 'triple 4 = 8', lean = 'by simp' },
]
[lean]
files = ['Mine.lean']";
    let folder =
        folder_with(&[("m.toml", map), ("Mine.lean", "theorem six : Nat.mul 2 3 = 6 := by native_decide")]);
    let report = on_trees(1, folder.path(), "map check", &["--to", "lean", "--map", "m.toml"]).stderr;
    let expected = [
        ["the term for `PRE` does not have its type", "m.toml:3", "Bool"],
        ["the proof does not show `(Nat.mul 2) 1 = 3`", "m.toml:8", "not definitionally equal"],
        ["the proof does not show", "m.toml:9", "expected ')'"],
        ["the proof rests on", "which nothing proves", "m.toml:10"],
    ];
    has_in_order(&report, expected.as_flattened());
    assert!(!report.contains("m.toml:7") && !report.contains("m.toml:11"), "{report}");
}

#[test]
fn a_skeleton_is_rejected_until_its_holes_are_filled() {
    let Some(_) = installed("lake") else { return };
    let folder = folder_with(&[]);
    on_trees(0, folder.path(), "map todo", &["--to", "lean", "--symbol", "triple", "-o", "."]);
    let options = ["--to", "lean", "--map", "MyTriple.toml"];
    let report = on_trees(1, folder.path(), "map check", &options).stderr;
    has_in_order(&report, &["Lean rejects MyTriple.lean, at its line 10", "MyTriple.toml:4", "placeholder"]);

    let path = folder.path().join("MyTriple.lean");
    let skeleton = fs::read_to_string(&path).unwrap();
    let filled = skeleton.replace(":= _", ":= fun n => 3 * n").replace("  _\n", "  ⟨rfl, fun _ => rfl⟩\n");
    fs::write(&path, filled).unwrap();
    assert!(on_trees(0, folder.path(), "map check", &options).stdout.contains("Lean accepts"));
}

#[test]
fn lean_accepts_the_standard_mapping() {
    let Some(_) = installed("lake") else { return };
    let verdict = on_trees(0, folder_with(&[]).path(), "map check", &["--to", "lean"]).stdout;
    assert!(verdict.contains("Lean accepts its terms and proofs"), "{verdict}");
}
