//! HOL4's articles, which leave the logic and the data types external.

use std::process::Command;

use crate::commands::*;
use crate::support::{exits, folder_with, holport, import_coq, installed, make, public_text, shared};

fn listed(commands: &str, target: &str) -> Vec<String> {
    let folder = folder_with(&[("a.art", &article(commands))]);
    let listing = exits(0, holport().args(["list", "a.art", "--to", target]).current_dir(&folder)).stdout;
    assert!(!listing.contains("hol4") && !listing.contains("unwanted"), "{listing}");
    listing.lines().map(|line| line.split_once(" : ").unwrap().1.to_owned()).collect()
}

fn infix(name: &str, [from, to]: [&str; 2], left: &str, right: &str) -> String {
    app(&app(&constant(name, &fun(from, &fun(from, to))), left), right)
}

fn all(name: &str, ty: &str, body: &str) -> String {
    app(&constant("HOL4.bool.!", &fun(&fun(ty, &boolean()), &boolean())), &lambda(name, ty, body))
}

/// Assumptions of logic, a false one, and statements about naturals and lists.
fn sample() -> String {
    let (b, num) = (boolean(), op("HOL4.num.num", &[]));
    let (p, q, list) = (var_term("p", &b), var_term("q", &b), op("HOL4.list.list", &[&num]));
    let implies = |left: &str, right: &str| infix("HOL4.min.==>", [&b, &b], left, right);
    let digit = |name: &str, rest: &str| app(&constant(name, &fun(&num, &num)), rest);
    let five = digit(
        "HOL4.arithmetic.BIT1",
        &digit("HOL4.arithmetic.BIT2", &constant("HOL4.arithmetic.ZERO", &num)),
    );
    let length = app(&constant("HOL4.list.LENGTH", &fun(&list, &num)), &var_term("l", &list));
    let even = app(&constant("HOL4.arithmetic.EVEN", &fun(&num, &b)), &constant("HOL4.num.0", &num));
    [
        assumed(&all("p", &b, &all("q", &b, &implies(&implies(&implies(&p, &q), &p), &p)))),
        assumed(&equation(&b, &even, &constant("HOL4.bool.T", &b))),
        reflexive(&num, &infix("HOL4.arithmetic.-", [&num, &num], &length, &digit("Unwanted.id", &five))),
        assumed(&all("p", &b, &p)),
    ]
    .concat()
}

#[test]
fn its_symbols_are_the_targets_own_and_only_true_assumptions_are_proved() {
    let expected = [
        "forall p q : Prop, ((p -> q) -> p) -> p",
        "N.Even 0 <-> True",
        "forall l : list N, N.of_nat (length l) - 5 = N.of_nat (length l) - 5",
        "forall (H'1 : forall p : Prop, p) (p : Prop), p",
    ];
    assert_eq!(listed(&sample(), "coq"), expected);
    assert_eq!(listed(&sample(), "lean")[2], "∀ l : List Nat, List.length l - 5 = List.length l - 5");
}

#[test]
fn a_symbol_at_a_type_that_is_not_its_own_stays_external() {
    let statement = reflexive(&op("ind", &[]), &constant("HOL4.bool.T", &op("ind", &[])));
    assert!(listed(&statement, "coq")[0].starts_with("forall (T : ind)"), "{:?}", listed(&statement, "coq"));
}

#[test]
fn an_assumed_truth_is_no_hypothesis() {
    assert_eq!(listed(&assumed(&constant("Data.Bool.T", &boolean())), "coq"), ["True"]);
}

#[test]
fn each_target_accepts_every_entry_and_fact() {
    let folder = folder_with(&[("a.art", &article(&sample()))]);
    let lean = installed("lake").map(|_| ["lean", "std"]);
    for [target, map] in [["coq", "std"], ["coq", "std-nat"]].into_iter().chain(lean) {
        let run = exits(
            0,
            holport().args(["map", "check", "a.art", "--to", target, "--map", map]).current_dir(&folder),
        );
        assert!(run.stdout.contains("accepts its terms and proofs"), "{}", run.stdout);
    }
    import_coq(&folder.path().join("a.art"), &[], &folder.path().join("out"));
    make(&folder.path().join("out"));
}

#[test]
fn a_real_article_builds_alike_with_and_without_its_interpretation() {
    let Some(corpus) = shared("opentheory/hol4") else { return };
    let folder =
        folder_with(&[("p/sum.thy", "main { article: \"../sum.art.xz\" interpretation: \"../hol4.int\" }")]);
    for name in ["sum.art.xz", "hol4.int"] {
        std::fs::copy(corpus.join(name), folder.path().join(name)).unwrap();
    }
    let [raw, interpreted] = ["sum.art.xz", "p/sum.thy"].map(|input| {
        let project = folder.path().join(if input.ends_with("thy") { "interpreted" } else { "raw" });
        assert_eq!(import_coq(&folder.path().join(input), &[], &project).stderr, "");
        public_text(&project)
    });
    assert!(raw == interpreted && raw.contains("inl"), "{raw}");
    make(&folder.path().join("raw"));
    exits(
        0,
        holport().args(["import", "sum.art.xz", "--to", "lean-export", "-o", "export"]).current_dir(&folder),
    );
    if installed("lake").is_some() {
        exits(0, holport().args(["import", "sum.art.xz", "--to", "lean", "-o", "lean"]).current_dir(&folder));
        exits(0, Command::new("lake").args(["build", "--wfail"]).current_dir(folder.path().join("lean")));
    }
}
