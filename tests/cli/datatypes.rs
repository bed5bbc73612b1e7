//! Under the second editions, HOL's datatypes, recursive functions and inductive predicates are the target's own.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use tempfile::TempDir;

use crate::lake::{as_user, build};
use crate::support::{coq, exits, holport, import_coq, make, repo, shared};
use crate::user_mapping::has_in_order;

/// The fixture with a case of every kind, recorded once.
static RECORDED: LazyLock<TempDir> = LazyLock::new(|| {
    let (folder, script) = (tempfile::tempdir().unwrap(), repo("tests/fixtures/recording/datatypes.ml"));
    exits(0, holport().arg("record").arg(script).arg("-o").arg(folder.path().join("all.holp")));
    folder
});

/// The recording, and the names of the fixture's own theorems.
fn every_kind() -> Option<(PathBuf, String)> {
    crate::record::hol_light()?;
    let script = std::fs::read_to_string(repo("tests/fixtures/recording/datatypes.ml")).unwrap();
    let names = script.lines().filter_map(|line| line.strip_prefix("let ")?.split(' ').next());
    Some((RECORDED.path().join("all.holp"), Vec::from_iter(names).join(",")))
}

fn coq_accepts(input: &Path, options: &[&str], uses: &str) {
    let project = tempfile::tempdir().unwrap();
    import_coq(input, &[&["--map", "native@2"], options].concat(), project.path());
    make(project.path());
    let run =
        coq(project.path(), &format!("From HOL Require Import All.\nImport List.ListNotations.\n{uses}"));
    assert_eq!(run.status, Some(0), "{}", run.stderr);
}

fn lean_accepts(input: &Path, options: &[&str], uses: &str) {
    if let Some(project) = build(input, &[&["--map", "native@2"], options].concat(), &[]) {
        as_user(&project, &format!("open HOL\n{uses}"));
    }
}

#[test]
fn every_kind_is_coqs_own() {
    let Some((input, only)) = every_kind() else { return };
    let uses = "Goal area (Box 2 3) = 6 /\\ lucas 7 = 29 /\\ put 2 [1; 3] = [1; 2; 3]. Proof. now cbn. Qed.
        Goal leaves (Bush 0 [Bush 1 []; Bush 2 []]) = 3. Proof. reflexivity. Qed.
        Goal variables (Call 0 (More (Var true) Stop)) = [true]. Proof. reflexivity. Qed.
        Goal classify (2, Some Dot) = 1 /\\ swap 1 10 = 13 /\\ length motto = 9. Proof. now cbn. Qed.
        Goal forall n, Line n <> Dot. Proof. discriminate. Qed.
        Goal forall h, match h with Hidden n => depth h = n | Veiled _ => True end. Proof. now destruct h. Qed.
        Goal ~ unpaired 0. Proof. inversion 1. Qed.
        Goal forall R (x y : Empty_set), steps R x y -> x = y. Proof. now induction 1. Qed.
        Goal forall n, ackermann 0 n = n + 1. Proof. intro n; apply (ACKERMANN n 0). Qed.
        Goal forall a b c d, a * b * c + a + b + d = d + b + a + c * b * a. Proof. exact SUM_OF_FOUR. Qed.";
    coq_accepts(&input, &["--only", &only, "--proofs", "direct"], uses);
}

#[test]
fn every_kind_is_leans_own() {
    let Some((input, only)) = every_kind() else { return };
    let uses = "example : area (Box 2 3) = 6 ∧ lucas 7 = 29 ∧ put 2 [1, 3] = [1, 2, 3] := by decide
example : leaves (Bush 0 [Bush 1 [], Bush 2 []]) = 3 := rfl
example : variables (Call 0 (More (Var true) Stop)) = [true] := rfl
#guard classify (2, some Dot) = 1 && swap 1 10 = 13 && motto.length = 9
example (n : Nat) : Line n ≠ Dot := nofun
example (h : hidden) : match h with | .Hidden n => depth h = n | .Veiled _ => True := by cases h <;> trivial
example : ¬unpaired 0 := by intro h; cases h
example : ∀ a b c d : Nat, a * b * c + a + b + d = d + b + a + c * b * a := SUM_OF_FOUR";
    lean_accepts(&input, &["--only", &only], uses);
}

#[test]
fn what_keeps_its_definition_has_a_reason_and_brings_its_equations() {
    let Some((input, _)) = every_kind() else { return };
    let run = |command: &[&str], options: &[&str]| {
        exits(0, holport().args(command).arg(&input).args(["--to", "coq", "--map", "native@2"]).args(options))
            .stdout
    };
    let todo = run(&["map", "todo"], &[]);
    has_in_order(
        todo.split_once("ackermann").unwrap().1.lines().take(2).collect::<String>().as_str(),
        &["does not recurse on the parts of one argument"],
    );
    has_in_order(&run(&["list"], &["--only", "ACKERMANN_SMALL"]), &["ACKERMANN : ", "ACKERMANN_SMALL : "]);
}

#[test]
fn a_development_of_todays_hol_light_computes_in_coq() {
    let Some(hundred) = shared("recordings/hundred.holp") else { return };
    let uses = "Goal fib 10 = 55 /\\ next Blue = Red /\\ compile (Plus (Lit 1) (Ref 0)) = [Push 1; Fetch 0; hol_Add].
        Proof. now cbn. Qed.
        Goal forall env s t, runs env [] s t -> s = t. Proof. now inversion 1. Qed.";
    coq_accepts(&hundred, &["--only", "COMPILE_CORRECT,FIB_MONO,NEXT_CYCLE"], uses);
}

#[test]
fn sums_nest_to_the_left_and_a_theorem_that_holds_of_an_empty_type_says_so() {
    let Some(hundred) = shared("recordings/hundred.holp") else { return };
    let only = ["--to", "coq", "--map", "native@2", "--only", "PAIR,IMAGE_o,SKOLEM_THM,LAGRANGE_NUM"];
    let listed = exits(0, holport().arg("list").arg(hundred).args(only)).stdout;
    has_in_order(
        &listed,
        &[
            "SKOLEM_THM : ",
            "Inhabited B",
            "PAIR : forall {A B : Type} (",
            "IMAGE_o : forall {A B C : Type} (",
            "w ^ 2 + x ^ 2 + y ^ 2 + z ^ 2",
        ],
    );
}

#[test]
fn a_later_file_that_proves_a_theorem_again_changes_no_earlier_statement() {
    let Some(input) = shared("recordings/hundred.holp") else { return };
    let options = ["--to", "coq", "--map", "native@2", "--only", "SUM_POS_LE,ALL_IMP,FORALL_OPTION_THM"];
    let listed = exits(0, holport().arg("list").arg(input).args(options)).stdout;
    assert!(listed.contains("SUM_POS_LE : ") && !listed.contains("Inhabited"), "{listed}");
}

#[test]
fn the_functions_of_a_package_compute() {
    let Some(base) = shared("opentheory/base-1.221.art.xz") else { return };
    coq_accepts(&base, &["--statements"], "Goal interval 3 2 = [3; 4]. Proof. reflexivity. Qed.");
}
