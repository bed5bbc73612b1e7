//! `import --to coq` on articles that no library would hold: open assumptions, odd names, huge terms.

use crate::commands::*;
use std::fs;
use std::path::PathBuf;

use tempfile::TempDir;

use crate::support::{coq, import_coq, make, public_text};

/// Imports the article: the folder that holds all, the project, and the warnings.
fn import(commands: &str) -> (TempDir, PathBuf, String) {
    let folder = tempfile::tempdir().unwrap();
    let (article, project) = (folder.path().join("sample.art"), folder.path().join("out"));
    fs::write(&article, format!("6\nversion\n{commands}")).unwrap();
    let warnings = import_coq(&article, &[], &project).stderr;
    (folder, project, warnings)
}

fn theorem_names(text: &str) -> Vec<&str> {
    text.lines().filter_map(|line| line.strip_prefix("Theorem ")?.split(' ').next()).collect()
}

#[test]
fn assumptions_and_external_symbols_are_explicit_and_only_where_used() {
    let (boolean, thing) = (op("bool", &[]), op("thing", &[]));
    let claim = app(&constant("good", &fun(&thing, &boolean)), &constant("it", &thing));
    let p = var_term("p", &boolean);
    let article =
        export(&format!("nil\n{claim}axiom\n"), &[], &claim) + &export(&format!("{p}assume\n"), &[&p], &p);
    let (_folder, project, warnings) = import(&article);
    assert!(
        warnings.contains("3 external symbols") && warnings.contains("1 unproved assumption"),
        "{warnings}"
    );
    make(&project);
    let text = public_text(&project);
    let [conditional, plain] = theorem_names(&text)[..] else { panic!("{text}") };
    let run = coq(
        &project,
        &format!(
            "From HOL Require Import All.
             Check (@{conditional} : forall (T : Type) (_ : Inhabited T) (good : T -> Prop) (it : T), good it -> good it).
             Check (@{plain} : forall p : Prop, p -> p).
             Print Assumptions {conditional}."
        ),
    );
    assert!(run.stdout.contains("Closed under the global context"), "{}{}", run.stdout, run.stderr);
}

#[test]
fn an_external_constant_may_be_used_at_several_types() {
    let boolean = op("bool", &[]);
    let uses = [boolean.clone(), fun(&boolean, &boolean)]
        .map(|ty| app(&constant("fine", &fun(&ty, &boolean)), &var_term("x", &ty)));
    let both = equation(&boolean, &uses[0], &uses[1]);
    let (_folder, project, _) = import(&export(&format!("{both}assume\n"), &[&both], &both));
    make(&project);
    assert!(
        public_text(&project).contains("(fine Prop _ x <-> fine (Prop -> Prop) _ x') ->"),
        "{}",
        public_text(&project)
    );
}

#[test]
fn hostile_names_stay_text_and_stay_apart() {
    let names = [
        "*) Axiom a : False. (*",
        "\"",
        "$(touch x)",
        "fun",
        "forall",
        "a b",
        "a_b",
        "a-b",
        "é",
        "select",
        "c'2",
        "_",
        "iff",
        "Type",
    ];
    let boolean = op("bool", &[]);
    let identity = format!("{}{}absTerm\n", var("x", &boolean), var_term("x", &boolean));
    let mut article = String::new();
    for name in names {
        // Defines the constant, and states its definition under a hypothesis on a variable of that name.
        let ty = fun(&boolean, &boolean);
        article += &format!("{name:?}\n{identity}defineConst\n1\ndef\npop\n2\ndef\npop\n");
        let defined = format!("2\nref\n{ty}constTerm\n");
        let hypothesis = app(
            &var_term(name, &fun(&format!("{name:?}\nvarType\n"), &boolean)),
            &var_term("y", &format!("{name:?}\nvarType\n")),
        );
        let conclusion = equation(&boolean, &equation(&ty, &defined, &identity), &hypothesis);
        article +=
            &export(&format!("1\nref\n{hypothesis}assume\ndeductAntisym\n"), &[&hypothesis], &conclusion);
    }
    let (_folder, project, _) = import(&article);
    make(&project);
    let text = public_text(&project);
    assert_eq!(theorem_names(&text).len(), names.len());
    assert!(!text.contains("Axiom a") && !text.contains("$("), "{text}");
    assert_eq!(text.matches("(x : Prop) : Prop := x.").count(), names.len(), "{text}");
}

/// `⊢ t = t`, where `t` is `λx. …` with `step` applied `count` times, reading the term so far from key 1.
fn tower(step: &str, count: usize) -> String {
    let boolean = op("bool", &[]);
    let binary = var_term("f", &fun(&boolean, &fun(&boolean, &boolean)));
    let start = format!("{binary}2\ndef\npop\n{}1\ndef\n3\ndef\npop\n", var_term("x", &boolean));
    let function = format!("{}1\nref\nabsTerm\n1\ndef\npop\n", var("x", &boolean));
    let conclusion = equation(&fun(&boolean, &boolean), "1\nref\n", "1\nref\n");
    start
        + &format!("{step}1\ndef\npop\n").repeat(count)
        + &function
        + &export("1\nref\nrefl\n", &[], &conclusion)
}

#[test]
fn a_term_that_doubles_is_written_with_its_sharing() {
    let double = app(&app("2\nref\n", "1\nref\n"), "1\nref\n");
    let (_folder, project, _) = import(&tower(&double, 200));
    assert!(public_text(&project).len() < 20_000);
    // Coq unfolds sharing while it checks, so it gets a smaller one, which is still too large to read.
    let (_folder, project, _) = import(&tower(&double, 14));
    assert!(public_text(&project).contains("let "));
    make(&project);
}

#[test]
fn a_very_deep_term_is_written() {
    let (_folder, project, _) = import(&tower(&app(&app("2\nref\n", "3\nref\n"), "1\nref\n"), 300_000));
    assert!(public_text(&project).matches('(').count() >= 299_999);
}
