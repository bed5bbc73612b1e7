//! The maps `native` and `mathlib`: imported theorems close goals that are written with the target's library alone.

use std::path::Path;
use std::process::Command;

use crate::lake::{as_user, build};
use crate::standard_mapping::{goals, is_fully_proved, proves_goals};
use crate::support::{exits, has_mathlib, holport, repo, shared};
use crate::user_mapping::{folder_with, has_in_order, on_trees};

const CORE: &str = "proofrecording/core-extended.tar.xz";

fn proves_lean_goals(input: &Path, map: &str, fixture: &str) -> Option<tempfile::TempDir> {
    let (goals, only) = goals(fixture);
    let project = build(input, &["--map", map, "--only", &only], &[])?;
    as_user(
        &project,
        &String::from_iter(
            goals.iter().map(|(name, goal)| format!("example : {goal} := by exact HOL.{name}\n")),
        ),
    );
    Some(project)
}

#[test]
fn theorems_close_goals_in_coq() {
    let Some(core) = shared(CORE) else { return };
    proves_goals(&core, "native@1", "goals-native.txt");
}

#[test]
fn theorems_close_goals_in_lean() {
    let Some(core) = shared(CORE) else { return };
    proves_lean_goals(&core, "native", "goals-native-lean.txt");
}

#[test]
fn every_entry_for_opentheory_is_proved() {
    let Some(base) = shared("opentheory/base-1.221.art.xz") else { return };
    is_fully_proved(&base, "native", 98);
}

#[test]
fn every_entry_of_the_second_edition_is_proved_for_todays_hol_light() {
    let Some(hundred) = shared("recordings/hundred.holp") else { return };
    is_fully_proved(&hundred, "native@2", 130);
}

#[test]
fn coq_accepts_the_lemmas_behind_the_analysis_entries() {
    let folder = tempfile::tempdir().unwrap();
    let sources = ["theories/coq", "theories/coq/native"]
        .into_iter()
        .flat_map(|it| std::fs::read_dir(repo(it)).unwrap());
    for path in sources.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()) {
        std::fs::copy(&path, folder.path().join(path.file_name().unwrap())).unwrap();
    }
    for module in ["Logic", "Basics", "Sets", "SetOperations", "SetNotations", "Sums", "Limits", "Functions"]
    {
        exits(0, Command::new("coqc").args(["-Q", ".", "", &format!("Hol{module}.v")]).current_dir(&folder));
    }
}

#[test]
fn statements_are_curried_and_have_plain_comprehensions_and_patterns() {
    let Some(core) = shared(CORE) else { return };
    let only = "LE_TRANS,IN_ELIM_PAIR_THM,FORALL_IN_GSPEC,IMAGE_SUBSET,FINITE_NUMSEG_LT,SUM_CONST,INT_CONG_DIV2,NOT_IN_EMPTY";
    let listing = |target: &str, map: &str| {
        exits(0, holport().arg("list").arg(&core).args(["--to", target, "--map", map, "--only", only])).stdout
    };
    insta::assert_snapshot!(
        [listing("coq", "native"), listing("lean", "native"), listing("lean", "mathlib")].join("\n")
    );
}

#[test]
fn the_second_edition_speaks_of_the_spaces_of_mathlib() {
    let Some(topology) = shared("recordings/topology.holp") else { return };
    let only = "BANACH_FIX,COMPACT_EQ_BOUNDED_CLOSED,CONTINUOUS_ATTAINS_SUP,DET_MUL,DOT_LADD,VECTOR_ADD_COMPONENT,\
                DIM_SUBSET,LIM_ADD,CLOSURE_OF_UNION,MBALL_SUBSET_MCBALL,SUM_SWAP,IMAGE_UNION,CARD_LE_TRANS,CAUCHY_IN_CONST";
    let options = ["--to", "lean", "--map", "mathlib@2", "--only", only];
    insta::assert_snapshot!(exits(0, holport().arg("list").arg(&topology).args(options)).stdout);
}

#[test]
fn a_mathlib_project_requires_mathlib_and_imports_what_it_uses() {
    let folder = folder_with(&[]);
    let import = |mathlib: &Path| {
        let mut command = holport();
        command
            .arg("import")
            .arg(repo("examples/arith.holp"))
            .current_dir(&folder)
            .env("HOLPORT_MATHLIB", mathlib);
        command.args(["--to", "lean", "--map", "mathlib", "--only", "LE_TRANS", "-o", "out"]);
        command
    };
    let read = |path: &str| std::fs::read_to_string(folder.path().join("out").join(path)).unwrap();
    exits(0, &mut import(Path::new("")));
    has_in_order(&read("lakefile.toml"), &["[[require]]", "mathlib4", "rev = "]);
    assert!(!folder.path().join("out/HOL/HolReal.lean").exists());
    assert!(exits(2, &mut import(folder.path())).stderr.contains("no checkout of Mathlib"));
    std::fs::create_dir(folder.path().join("Mathlib")).unwrap();
    std::fs::write(folder.path().join("lean-toolchain"), "leanprover/lean4:v4.34.0\n").unwrap();
    exits(0, &mut import(folder.path()));
    assert_eq!(read("lean-toolchain"), "leanprover/lean4:v4.34.0\n");
    has_in_order(&read("lakefile.toml"), &["[[require]]", "path = "]);
}

#[test]
fn theorems_close_goals_in_mathlib_and_take_none_of_its_names() {
    let (true, Some(analysis)) = (has_mathlib(), shared("recordings/multivariate.holp")) else { return };
    let Some(project) = proves_lean_goals(&analysis, "mathlib", "goals-mathlib.txt") else { return };
    let clashes = std::fs::read_to_string(repo("tests/lean/Clashes.lean")).unwrap();
    assert_eq!(as_user(&project, &clashes), "");
}

#[test]
fn the_famous_theorems_close_goals_on_the_types_of_mathlib() {
    let (true, Some(analysis)) = (has_mathlib(), shared("recordings/multivariate.holp")) else { return };
    let (goals, only) = goals("goals-mathlib-2.txt");
    let Some(project) = build(&analysis, &["--map", "mathlib@2", "--only", &only], &[]) else { return };
    let uses = goals.iter().map(|(name, goal)| format!("example : {goal} := by exact {name}\n"));
    let header = "open HOL Set Metric Filter Topology MeasureTheory
abbrev V := EuclideanSpace ℝ (Fin 3)
example (x : V) : ball x 1 = {y | dist y x < 1} := by rw [ball]\n";
    as_user(&project, &String::from_iter([header.to_owned()].into_iter().chain(uses)));
}

#[test]
fn targets_refuse_the_maps_that_they_cannot_read() {
    let folder = folder_with(&[]);
    for map in ["native", "mathlib"] {
        let refusal =
            on_trees(2, folder.path(), "import", &["--to", "lean-export", "--map", map, "-o", "out"]).stderr;
        has_in_order(&refusal, &["cannot read this map", "--to lean"]);
    }
    has_in_order(
        &on_trees(2, folder.path(), "list", &["--to", "coq", "--map", "mathlib"]).stderr,
        &["is for Lean", "native"],
    );
    assert!(!folder.path().join("out").exists());
}

#[test]
fn the_site_shows_both_targets_under_either_map() {
    for map in ["native", "mathlib"] {
        let folder = folder_with(&[]);
        on_trees(0, folder.path(), "doc", &["--map", map, "-o", "."]);
        let files = walkdir::WalkDir::new(&folder).into_iter().map(|entry| entry.unwrap().into_path());
        let text = String::from_iter(files.filter_map(|path| std::fs::read_to_string(path).ok()));
        assert!(text.contains("forall m n p : nat") && text.contains("m ≤ n → n ≤ p → m ≤ p"), "{map}");
    }
}
