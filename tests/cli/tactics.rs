//! `hol_smt` and `hol_itauto`, as their users meet them.

use crate::support::problems::pigeonhole;
use crate::support::tactics::Tactics;
use crate::support::{exits, installed, repo, run};

fn fixture(name: &str) -> String {
    std::fs::read_to_string(repo("tests/fixtures/tactics").join(name)).unwrap()
}

/// All that the target prints for a file that it refuses.
fn refusal(command: &mut std::process::Command) -> String {
    let outcome = exits(1, command);
    outcome.stdout + &outcome.stderr
}

/// Binders and a statement, in Coq's spelling, that no prover decides in a moment.
fn hard_goal() -> String {
    let literal = |literal: &i32| format!("{}p {}", if *literal < 0 { "~ " } else { "" }, literal.abs());
    let clause =
        |clause: &Vec<i32>| format!("({}) -> ", Vec::from_iter(clause.iter().map(literal)).join(" \\/ "));
    format!("forall p : Z -> Prop, {}False", String::from_iter(pigeonhole(13).iter().map(clause)))
}

#[test]
fn goals_close_in_coq() {
    let tactics = Tactics::build("coq");
    assert_eq!(exits(0, &mut tactics.check(&fixture("Goals.v"))).stdout, "Closed under the global context\n");

    // Those who load the result need no holport.
    std::fs::write(
        tactics.folder.path().join("Later.v"),
        "From HolTactics Require User.\nCheck User.with_lia.\n",
    )
    .unwrap();
    let mut later = std::process::Command::new("coqc");
    exits(
        0,
        later
            .args(["-I", ".", "-Q", ".", "HolTactics", "Later.v"])
            .env("OCAMLPATH", ".")
            .current_dir(&tactics.folder),
    );

    let loaded = exits(0, &mut tactics.check(&fixture("Constructive.v"))).stdout;
    assert!(
        loaded.contains("HolTactics.Itauto") && !loaded.contains(".Classical") && !loaded.contains(".Reals."),
        "{loaded}"
    );

    let header = "From Coq Require Import ZArith.\nFrom HolTactics Require Import Tactics.\nLocal Open Scope Z_scope.\n";
    let false_goal = format!(
        "{header}Goal forall (size : nat) (x : Z), (size > 2)%nat -> (size < 4)%nat -> x <> 7. hol_smt."
    );
    let shown = refusal(&mut tactics.check(&false_goal));
    assert!(shown.contains("size := 3") && shown.contains("x := 7") && !shown.contains("Private"), "{shown}");
    assert!(
        refusal(&mut tactics.check_without_holport(&false_goal)).contains("`holport` is not on the path")
    );

    let many = String::from_iter((0..40).map(|number| format!("g {number} < g (x + {number}) -> ")));
    let shown = refusal(
        &mut tactics.check(&format!("{header}Goal forall (g : Z -> Z) x, {many}Z.sqrt x = 3. hol_smt.")),
    );
    assert!(
        shown.lines().count() < 30 && shown.contains("Left uninterpreted") && shown.contains("Z.sqrt"),
        "{shown}"
    );
    let endless = "Goal forall g : Z -> Z, (forall x, g x < g (g x + 1)) -> g 0 = 0. hol_smt.";
    assert!(refusal(&mut tactics.check(&format!("{header}{endless}"))).contains("gave up at a limit"));
    let cluttered = "Goal forall (g : Z -> Z) a b, (forall u v, u < v -> g v < g u) -> MANY g a = g b -> a <= b. hol_smt. Qed.";
    exits(
        0,
        &mut tactics.check(&format!(
            "{header}{}",
            cluttered.replace("MANY", &String::from_iter((0..40).map(|it| format!("g {it} < 0 -> "))))
        )),
    );

    let hard = format!("{header}Goal {}.\n", hard_goal());
    assert!(
        refusal(tactics.check(&format!("{hard}hol_itauto.")).env("HOLPORT_TIMEOUT", "0.2"))
            .contains("the time is up")
    );
    let interrupted = format!("{hard}intros. Fail Timeout 1 hol_itauto. Print Assumptions I. Abort.");
    exits(0, tactics.check(&interrupted).env("HOLPORT_TIMEOUT", "1234"));
    let is_left = |process: std::fs::DirEntry| {
        std::fs::read(process.path().join("environ"))
            .is_ok_and(|it| String::from_utf8_lossy(&it).contains("HOLPORT_TIMEOUT=1234"))
    };
    assert!(!std::fs::read_dir("/proc").into_iter().flatten().flatten().any(is_left));
}

#[test]
fn goals_close_in_lean() {
    let Some(_) = installed("lake") else { return };
    let tactics = Tactics::build("lean");
    let false_goal = "example (size : Nat) (x : Int) : size > 2 → size < 4 → x ≠ 7 := by hol_smt\n";
    let printed = run(&mut tactics.check(&(fixture("Goals.lean") + false_goal))).stdout;
    assert!(
        printed.contains("does not depend on any axioms") && printed.matches("error").count() == 1,
        "{printed}"
    );
    assert!(
        printed.contains("size := 3") && printed.contains("x := 7") && !printed.contains("Rules"),
        "{printed}"
    );
    let missing = refusal(&mut tactics.check_without_holport(&format!("import HolTactics\n{false_goal}")));
    assert!(missing.contains("`holport` is not on the path"), "{missing}");
}
