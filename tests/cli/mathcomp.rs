//! `--map mathcomp`. The tests that build need a Rocq that has MathComp-Analysis.

use std::path::Path;

use crate::standard_mapping::goals;
use crate::support::{coq, exits, folder_with, holport, import_coq, make, repo, shared, skip};
use crate::user_mapping::has_in_order;

const LIBRARIES: &str =
    "From mathcomp Require Import all_boot all_order all_algebra all_classical all_reals all_analysis.
    Import numFieldNormedType.Exports.
    Local Open Scope classical_set_scope.
    Local Open Scope ring_scope.";

fn has_analysis() -> bool {
    let folder = folder_with(&[]);
    let is_there =
        coq(folder.path(), "From mathcomp Require arithmetic_tactic all_analysis.").status == Some(0);
    if !is_there {
        skip("mathcomp-analysis", "Coq finds no MathComp 2.6 with MathComp-Analysis");
    }
    is_there
}

/// The user's file loads MathComp-Analysis first, and then the project.
fn accepts(input: &Path, only: &str, before: &str, after: &str) {
    let project = tempfile::tempdir().unwrap();
    import_coq(input, &["--map", "mathcomp", "--proofs", "direct", "--only", only], project.path());
    make(project.path());
    let run = coq(project.path(), &format!("{LIBRARIES}\n{before}\nFrom HOL Require Import All.\n{after}"));
    assert_eq!(run.status, Some(0), "{}", run.stderr);
}

#[test]
fn statements_speak_of_its_sets_spaces_and_sums() {
    let Some(topology) = shared("recordings/topology.holp") else { return };
    let only = "BANACH_FIX,COMPACT_EQ_BOUNDED_CLOSED,CONTINUOUS_ATTAINS_SUP,DET_MUL,DOT_LADD,VECTOR_ADD_COMPONENT,LIM_ADD,\
                CLOSURE_OF_UNION,SUM_SWAP,IMAGE_UNION,CARD_LE_TRANS,REAL_OF_NUM_LE,EVEN_EXP,DISJOINT_DELETE_SYM,SUM_0,\
                OPEN_IN_OPEN_INTER,MATRIX_MUL_ASSOC,INT_ABS_MUL";
    let options = ["--to", "coq", "--map", "mathcomp", "--only", only];
    insta::assert_snapshot!(exits(0, holport().arg("list").arg(&topology).args(options)).stdout);
}

#[test]
fn a_sum_over_a_type_without_a_known_structure_stays_hols() {
    let Some(topology) = shared("recordings/topology.holp") else { return };
    let options = ["--to", "coq", "--map", "mathcomp", "--only", "SUM_OVER_PERMUTATIONS_INSERT"];
    let statement = exits(0, holport().arg("list").arg(&topology).args(options)).stdout;
    assert!(statement.contains("hol_sum") && !statement.contains("axioms_"), "{statement}");
}

#[test]
fn the_famous_theorems_close_goals_on_its_types() {
    let (true, Some(analysis)) = (has_analysis(), shared("recordings/multivariate.holp")) else { return };
    let (goals, only) = goals("goals-mathcomp.txt");
    let stated = goals.iter().map(|(name, goal)| format!("Definition goal_{name} : Prop := {goal}.\n"));
    let proved =
        goals.iter().map(|(name, _)| format!("Goal goal_{name}. Proof. by move=> ?; apply: @{name}. Qed.\n"));
    accepts(&analysis, &only, &String::from_iter(stated), &String::from_iter(proved));
}

#[test]
fn a_large_numeral_is_not_computed() {
    let (true, Some(analysis)) = (has_analysis(), shared("recordings/multivariate.holp")) else { return };
    accepts(&analysis, "E_APPROX_32", "", "Check @E_APPROX_32.");
}

#[test]
fn a_datatype_computes_with_its_naturals() {
    let (true, Some(hundred)) = (has_analysis(), shared("recordings/hundred.holp")) else { return };
    accepts(&hundred, "COMPILE_CORRECT,FIB_MONO", "", "Goal fib 10 = 55%N. Proof. by []. Qed.");
}

#[test]
fn it_is_for_coq_and_its_projects_name_their_package() {
    let folder = folder_with(&[]);
    let import = |status: i32, target: &str| {
        let options = ["--to", target, "--map", "mathcomp", "--only", "ADD_ASSOC", "-o", "out"];
        exits(
            status,
            holport().arg("import").arg(repo("examples/arith.holp")).args(options).current_dir(&folder),
        )
    };
    has_in_order(&import(2, "lean").stderr, &["is for Coq", "mathlib@2"]);
    import(0, "coq");
    let description = std::fs::read_to_string(folder.path().join("out/coq-hol.opam")).unwrap();
    has_in_order(&description, &["depends", "coq-mathcomp-analysis"]);
}
