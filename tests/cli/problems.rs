//! The theorems of problems, in Coq and in Lean.

use std::path::Path;
use std::process::Command;

use crate::lake::{as_user, build};
use crate::support::problems::dimacs;
use crate::support::{coq, exits, folder_with, holport, import_coq, make, repo};

fn fixture(name: &str) -> std::path::PathBuf {
    repo("tests/fixtures/problem").join(name)
}

/// What Coq prints for a user's file over the built project.
fn in_coq(problem: &Path, options: &[&str], source: &str) -> (String, String) {
    let project = tempfile::tempdir().unwrap();
    let notes = import_coq(problem, options, project.path()).stderr;
    make(project.path());
    let user = coq(project.path(), &format!("From HOL Require Import All.\n{source}\n"));
    assert_eq!(user.status, Some(0), "{}", user.stderr);
    (user.stdout, notes)
}

#[test]
fn statements_are_in_the_users_own_symbols() {
    let listing = |name: &str, options: &str| {
        exits(0, holport().arg("list").arg(fixture(name)).args(options.split(' '))).stdout
    };
    let targets = ["--to coq", "--to lean --map native"];
    insta::assert_snapshot!(String::from_iter(
        ["mixed.smt2", "square.cnf"].iter().flat_map(|name| targets.map(|it| listing(name, it)))
    ));
}

#[test]
fn coq_checks_a_refutation_by_either_route_with_no_axiom() {
    for route in ["terms", "checker"] {
        let (printed, notes) =
            in_coq(&repo("examples/pigeons.cnf"), &["--refutations", route], "Print Assumptions pigeons.");
        assert_eq!(
            (&*printed, notes.contains("virtual machine")),
            ("Closed under the global context\n", route == "checker")
        );
    }
}

#[test]
fn coq_checks_a_problem_of_many_variables() {
    let chain =
        Vec::from_iter((1..300).map(|variable| vec![-variable, variable + 1]).chain([vec![1], vec![-300]]));
    let folder = folder_with(&[("chain.cnf", &dimacs(&chain))]);
    assert_eq!(
        in_coq(&folder.path().join("chain.cnf"), &[], "Print Assumptions chain.").0,
        "Closed under the global context\n"
    );
}

#[test]
fn coq_checks_arithmetic_equality_and_a_model() {
    let user = "From Coq Require Import ZArith.\nCheck mixed_1. Check mixed_2. Check mixed_3. Check mixed_4.";
    assert!(in_coq(&fixture("mixed.smt2"), &["--proofs", "direct"], user).0.contains("exists"));
}

#[test]
fn an_intuitionistic_theorem_needs_no_axiom() {
    let problem = fixture("constructive.p");
    assert_eq!(
        in_coq(&problem, &["--intuitionistic"], "Print Assumptions constructive.").0,
        "Closed under the global context\n"
    );
    let Some(project) = build(&problem, &["--intuitionistic"], &[]) else { return };
    assert!(as_user(&project, "#print axioms HOL.constructive").contains("does not depend on any axioms"));
}

#[test]
fn lean_checks_arithmetic_on_its_own_integers() {
    let Some(project) = build(&fixture("integers.smt2"), &["--proofs", "direct"], &[]) else { return };
    as_user(&project, "example (f : Int → Int) (x y : Int) := HOL.integers f x y");
}

#[test]
fn the_verified_solver_computes_and_rests_on_no_axiom() {
    let user = r#"Require Import HolSolver. Local Open Scope formula_scope.
        Definition puzzle : formula := ("p" \/ "q") /\ ("p" --> "r") /\ ~ "r".
        Goal option_map (fun m => valuation_of m "q") (solve puzzle) = Some true. reflexivity. Qed.
        Goal ~ satisfiable (puzzle /\ ~ "q"). apply solve_none. reflexivity. Qed.
        Goal simplify ("p" /\ (true \/ "q")) = "p". reflexivity. Qed.
        Definition all := (solve_sound, solve_complete, simplify_keeps_meaning, simplify_is_minimal).
        Print Assumptions all."#;
    let folder = folder_with(&[
        ("HolSolver.v", include_str!("../../theories/coq/solver/HolSolver.v")),
        ("User.v", user),
    ]);
    let [_, printed] = ["HolSolver.v", "User.v"]
        .map(|file| exits(0, Command::new("coqc").arg(file).current_dir(&folder)).stdout);
    assert_eq!(printed, "Closed under the global context\n");
}

#[test]
fn a_literal_too_large_for_nat_is_still_a_literal_under_native() {
    let user = "Check (integers : forall (f : Z -> Z) (x y : Z), ~ (_ /\\ (x < 10000000000)%Z /\\ _)).";
    in_coq(
        &fixture("integers.smt2"),
        &["--map", "native", "--proofs", "direct"],
        &format!("From Coq Require Import ZArith.\n{user}"),
    );
}

#[test]
fn coq_checks_a_statement_that_is_small_only_as_a_graph() {
    let nest = |step: &str, last: &str| {
        (0..24).fold(last.to_owned(), |body, _| format!("(let ((t {step})) {body})"))
    };
    let script = format!(
        "(declare-const t Int) (declare-fun g (Int Int) Int) (declare-const q Bool)
         (push 1) (assert {}) (check-sat) (pop 1) (push 1) (assert {}) (check-sat) (pop 1)
         (assert (let ((t q)) {})) (assert (not q)) (check-sat)",
        nest("(+ t 2 t)", "(= (* 2 t) 7)"),
        nest("(g t t)", "(< t 5)"),
        nest("(and t (= t q))", "t"),
    );
    let folder = folder_with(&[("nests.smt2", &script)]);
    for proofs in ["compact", "direct"] {
        let user = "Check nests_1. Check nests_2. Check nests_3. Print nests_1_part_1.";
        let (printed, _) = in_coq(&folder.path().join("nests.smt2"), &["--proofs", proofs], user);
        assert!(printed.len() < 3_000 && printed.contains("exists"), "{printed}");
    }
}
