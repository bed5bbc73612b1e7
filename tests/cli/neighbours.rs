//! A generated library among the user's other tools and libraries.

use std::process::Command;

use crate::lake::{as_file, as_user, build};
use crate::support::{coq, exits, folder_with, holport, import_coq, installed, make, repo, shared, skip};

#[test]
fn coq_makefile_builds_a_project_and_its_audit() {
    for proofs in ["compact", "direct"] {
        let project = tempfile::tempdir().unwrap();
        import_coq(&repo("examples/trees.holp"), &["--only", "CONJ_SYM", "--proofs", proofs], project.path());
        let Some(mut generator) = installed("coq_makefile") else { return };
        exits(0, generator.args(["-f", "_CoqProject", "-o", "Makefile.coq"]).current_dir(&project));
        exits(0, Command::new("make").args(["-j2", "-f", "Makefile.coq"]).current_dir(&project));
        assert!(project.path().join("audit/passed").is_file());
    }
}

#[test]
fn a_library_loads_beside_mathcomp_and_stdpp() {
    let Some(hundred) = shared("recordings/hundred.holp") else { return };
    for map in ["none", "std", "std-nat", "native", "native@2"] {
        let project = tempfile::tempdir().unwrap();
        let only =
            ["IN_INSERT", "UNIONS_UNIV", "INTERS_0", "SUM_CLAUSES_NUMSEG", "DIMINDEX_GE_1", "LAMBDA_BETA"];
        import_coq(&hundred, &["--map", map, "--statements", "--only", &only.join(",")], project.path());
        make(project.path());
        for other in ["From mathcomp Require Import all_ssreflect.", "From stdpp Require Import sets list."] {
            if coq(project.path(), other).status != Some(0) {
                return skip("coq-libraries", &format!("Coq refuses `{other}`"));
            }
            for imports in [[other, "From HOL Require Import All."], ["From HOL Require Import All.", other]]
            {
                let user = coq(project.path(), &imports.join("\n"));
                assert_eq!(user.status, Some(0), "{map}, {imports:?}: {}", user.stderr);
            }
        }
    }
}

#[test]
fn the_second_editions_sets_leave_ordinary_syntax_alone() {
    let Some(hundred) = shared("recordings/hundred.holp") else { return };
    let project = tempfile::tempdir().unwrap();
    import_coq(
        &hundred,
        &["--map", "native@2", "--statements", "--only", "IN_INSERT,UNIONS_2"],
        project.path(),
    );
    make(project.path());
    let user = coq(
        project.path(),
        "From HOL Require Import All. Import List List.ListNotations.
        Check fun l : list nat => {l = []} + {l <> []}.
        Check {l : list nat | l = [1]}.
        Check [set 1; 2] : nat -> Prop.",
    );
    assert_eq!(user.status, Some(0), "{}", user.stderr);
}

#[test]
fn a_lean_module_imports_a_library() {
    for proofs in ["compact", "direct"] {
        let Some(project) = build(&repo("examples/pigeons.cnf"), &["--proofs", proofs], &[]) else { return };
        as_file(
            &project,
            "module\npublic import HOL\npublic theorem again : type_of% @HOL.pigeons := @HOL.pigeons",
        );
    }
}

#[test]
fn a_problem_named_as_something_reserved_gets_another_module() {
    for (name, target, reserved) in [("HolSolver", "coq", "HolSolver.v"), ("nul", "lean", "HOL/Nul.lean")] {
        let file = format!("{name}.cnf");
        let folder = folder_with(&[(&file, "p cnf 1 2\n1 0\n-1 0\n")]);
        exits(0, holport().args(["import", &file, "--to", target, "-o", "out"]).current_dir(&folder));
        let text = std::fs::read_to_string(folder.path().join("out").join(reserved)).unwrap_or_default();
        assert!(!text.contains(&format!(" {name} ")), "{text}");
        if target == "coq" {
            make(&folder.path().join("out"));
        }
    }
}

#[test]
fn a_name_that_lean_has_made_a_keyword_has_both_spellings() {
    let folder = folder_with(&[("throwErrorAt.cnf", "p cnf 1 2\n1 0\n-1 0\n")]);
    let Some(project) = build(&folder.path().join("throwErrorAt.cnf"), &[], &[]) else { return };
    as_user(&project, "example : @HOL.«throwErrorAt» = @HOL.throwErrorAt_thm := rfl");
}
