//! The built-in maps: imported theorems close goals that are written with Coq's library alone.

use std::path::Path;

use crate::support::{coq, exits, holport, make, repo, shared};

const LIBRARIES: &str = "From Coq Require Import Arith Ascii Basics ClassicalEpsilon Ensembles Finite_sets List NArith Rbase Rfunctions ZArith.";

/// The theorems that a fixture names, each with its goal, and their names for `--only`.
pub fn goals(fixture: &str) -> (Vec<(String, String)>, String) {
    let text = std::fs::read_to_string(repo(&format!("tests/fixtures/mapping/{fixture}"))).unwrap();
    let lines =
        text.lines().filter(|line| !line.starts_with('#')).map(|line| line.split_once(" : ").unwrap());
    let goals = Vec::from_iter(lines.map(|(name, goal)| (name.to_owned(), goal.to_owned())));
    let only = Vec::from_iter(goals.iter().map(|goal| &*goal.0)).join(",");
    (goals, only)
}

/// States every goal before the project is loaded, and proves each by one `exact`.
pub fn proves_goals(input: &Path, map: &str, fixture: &str) -> tempfile::TempDir {
    let (goals, only) = goals(fixture);
    let out = tempfile::tempdir().unwrap();
    let import = exits(
        0,
        holport()
            .arg("import")
            .arg(input)
            .args(["--to", "coq", "--map", map, "--only", &only, "-o"])
            .arg(out.path()),
    );
    assert_eq!(import.stderr, "");
    make(out.path());
    let stated: String =
        goals.iter().map(|(name, goal)| format!("Definition goal_{name} : Prop := {goal}.\n")).collect();
    let proved: String =
        goals.iter().map(|(name, _)| format!("Goal goal_{name}. Proof. exact {name}. Qed.\n")).collect();
    let run = coq(out.path(), &format!("{LIBRARIES}\n{stated}From HOL Require Import All.\n{proved}"));
    assert_eq!(run.status, Some(0), "{}", run.stderr);
    out
}

#[test]
fn hol_light_data_types_naturals_and_lists_close_goals_without_the_reals() {
    let out = proves_goals(&repo("examples/trees.holp"), "std", "goals-trees.txt");
    let loaded = coq(out.path(), "From HOL Require Import All.\nPrint Libraries.").stdout;
    assert!(loaded.contains("NArith") && !loaded.contains("Reals"), "{loaded}");
}

#[test]
fn std_nat_closes_goals_about_nat() {
    proves_goals(&repo("examples/trees.holp"), "std-nat", "goals-nat.txt");
}

#[test]
fn hol_light_integers_reals_and_sets_close_goals() {
    let Some(core) = shared("proofrecording/core-extended.tar.xz") else { return };
    proves_goals(&core, "std", "goals-core.txt");
}

#[test]
fn opentheory_closes_goals() {
    let Some(base) = shared("opentheory/base-1.221.art.xz") else { return };
    proves_goals(&base, "std", "goals-base.txt");
}

/// A built-in entry that does not cover its input is withdrawn with a note, so there must be none.
pub fn is_fully_proved(input: &Path, map: &str, least_constants: usize) {
    let mut command = holport();
    command.args(["map", "check"]).arg(input).args(["--to", "coq", "--map", map]);
    let run = exits(0, &mut command);
    assert_eq!(run.stderr, "");
    assert!(run.stdout.contains("no open obligation; Coq accepts"), "{}", run.stdout);
    let constants = run.stdout.split(" constants").next().unwrap().rsplit(' ').next().unwrap();
    assert!(constants.parse::<usize>().unwrap() >= least_constants, "{}", run.stdout);
}

#[test]
fn every_entry_for_hol_light_is_proved() {
    match shared("proofrecording/core-extended.tar.xz") {
        Some(core) => is_fully_proved(&core, "std", 130),
        None => is_fully_proved(&repo("examples/trees.holp"), "std", 60),
    }
}

#[test]
fn every_entry_for_opentheory_is_proved_for_both_kinds_of_naturals() {
    let Some(base) = shared("opentheory/base-1.221.art.xz") else { return };
    is_fully_proved(&base, "std", 92);
    is_fully_proved(&base, "std-nat", 92);
}

#[test]
fn a_theorem_has_the_same_name_in_its_package_and_in_the_whole_library() {
    let (Some(base), Some(lib)) = (shared("opentheory/base-1.221.art.xz"), shared("opentheory/theories"))
    else {
        return;
    };
    let whole = exits(0, holport().arg("list").arg(base)).stdout;
    let names: Vec<&str> = whole.lines().map(|line| line.split(" : ").next().unwrap()).collect();
    assert_eq!(names.iter().collect::<std::collections::HashSet<_>>().len(), 1340);
    let packaged = exits(0, holport().args(["list", "base", "--lib"]).arg(lib)).stdout;
    let renamed: Vec<&str> =
        packaged.lines().filter(|line| !names.contains(&line.split(" : ").next().unwrap())).collect();
    assert_eq!(renamed, [""; 0]);
}
