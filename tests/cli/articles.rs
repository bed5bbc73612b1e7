//! OpenTheory articles.

use std::fs;

use serde_json::Value;

use crate::files::{ARTICLE, Desk, article};
use crate::support::{exits, holport, shared};

/// Stores `bool` at 0, the variables `p` and `q` at 1 and 2, and the identity at 3.
pub const START: &str = r#"6 version "bool" typeOp nil opType 0 def pop "p" 0 ref var 1 def pop
    "q" 0 ref var 2 def pop 1 ref 1 ref varTerm absTerm 3 def pop "#;

/// `=` on `bool`.
pub const IFF: &str = r#""=" const "->" typeOp 0 ref "->" typeOp 0 ref 0 ref nil cons cons opType nil cons cons opType constTerm"#;

fn desk(words: &str) -> Desk {
    let desk = Desk::new();
    desk.write("a", article(words));
    desk
}

pub fn report(desk: &Desk, inputs: &str) -> Value {
    serde_json::from_str(&desk.output(&format!("check --json {inputs}"))).unwrap()
}

pub fn counts(report: &Value) -> [usize; 3] {
    ["theorems", "assumptions", "unsatisfied"].map(|key| report[key].as_array().unwrap().len())
}

#[test]
fn every_command_runs() {
    let report = report(Desk::new().write("a", ARTICLE), "a");
    assert_eq!(counts(&report), [7, 1, 1]);
    assert_eq!((&report["theorems"][0]["name"], &report["inferences"]), (&"BETA".into(), &19.into()));
    assert_eq!(report["theorems"][2]["statement"], "p |- p");
    assert_eq!(report["theorems"][3]["statement"], "R p");
}

#[test]
fn wrong_articles_are_refused_with_the_reason() {
    let equation = |left: &str, right: &str| format!("{IFF} {left} varTerm appTerm {right} appTerm");
    let (p_is_q, t) = (equation("1 ref", "2 ref varTerm"), r#""t" const 0 ref constTerm"#);
    let (p_is_t, list) = (equation("1 ref", t), r#""c" 1 ref nil cons cons nil cons"#);
    for (words, reason) in [
        ("refl".to_owned(), "refl: expected a term, but the stack is empty"),
        ("1 ref refl".to_owned(), "refl: expected a term, but found a variable"),
        ("0 remove pop 0 ref".to_owned(), "no key 0"),
        ("nil hdTl".to_owned(), "the list is empty"),
        ("frobnicate".to_owned(), "unknown command \"frobnicate\""),
        ("99999999999999999999".to_owned(), "does not fit"),
        ("\"open".to_owned(), "malformed name"),
        ("6 version".to_owned(), "must be the first"),
        ("nil nil cons 3 ref refl subst".to_owned(), "exactly two"),
        (r#""bool" typeOp 0 ref nil cons opType"#.to_owned(), "wrong number of arguments"),
        (r#""select" const 0 ref constTerm"#.to_owned(), "not an instance"),
        ("1 ref varTerm assume nil 1 ref varTerm thm".to_owned(), "leaves out a hypothesis"),
        (
            "1 ref varTerm assume 1 ref varTerm nil cons 2 ref varTerm thm".to_owned(),
            "not the one that was proved",
        ),
        ("3 ref refl nil 3 ref 1 ref varTerm appTerm betaConv eqMp".to_owned(), "but found a list"),
        (format!("{list} 1 ref varTerm assume defineConstList"), "does not equate"),
        (format!("{list} {p_is_q} assume defineConstList"), "no hypothesis defines"),
        (format!("{list} {p_is_q} assume {t} refl proveHyp defineConstList"), "has a free variable"),
        (format!("{list} {p_is_t} assume sym {p_is_q} assume trans defineConstList"), "the same variable"),
        (format!("nil {p_is_t} assume defineConstList"), "not listed"),
        (format!("{list} {t} refl defineConstList"), "listed twice, or no hypothesis"),
        (format!(r#""t" "a" "r" nil nil {t} axiom defineTypeOp"#), "does not apply a predicate"),
    ] {
        let words = format!("{START} {words}");
        let line = format!("a:{}\n", words.split_whitespace().count());
        desk(&words).refuses("check a", &[reason, &line]);
    }
}

#[test]
fn the_version_decides_the_commands() {
    let old = START.replace("6 version", "");
    desk(&format!("{old} 3 ref refl sym")).refuses("check a", &["version 5 has no such command"]);
    desk("4 version").refuses("check a", &["older than version 5"]);
    desk("nil \"f\" call").refuses("check a", &["older than version 5"]);
    desk("7 version").refuses("check a", &["newer than version 6"]);
    // The mismatch with `p` shows what the definition gave.
    let define = r#""t" "abs" "rep" nil nil 3 ref "w" const 0 ref constTerm appTerm axiom defineTypeOp
        pop nil 1 ref varTerm thm"#;
    desk(&format!("{old} {define}")).refuses("check a", &["proved  abs (rep a) = a"]);
    desk(&format!("{START} {define}")).refuses("check a", &["proved  (\\a. abs (rep a)) = "]);
}

#[test]
fn an_article_gets_no_leniency_for_beta_even_after_xml() {
    let words = format!("{START} 1 ref varTerm refl 3 ref 1 ref varTerm appTerm assume eqMp");
    let desk = Desk::with(&crate::files::sample());
    desk.write("a", article(&words)).refuses("check sample a", &["eqMp: the premise is not the left side"]);
}

#[test]
fn a_statement_may_add_hypotheses_and_counts_once() {
    let export = "1 ref varTerm assume 2 ref varTerm 1 ref varTerm nil cons cons 1 ref varTerm thm";
    let report = report(&desk(&format!("{START} {export} {export}")), "a");
    assert_eq!(counts(&report), [1, 0, 0]);
    assert_eq!(report["theorems"][0]["statement"], "p, q |- p");
}

#[test]
fn earlier_inputs_satisfy_later_ones() {
    let claim = format!(r#"{IFF} "c" const 0 ref constTerm appTerm "t" const 0 ref constTerm appTerm"#);
    let desk = desk(&format!("{START} nil {claim} axiom nil {claim} thm"));
    let definition = format!(
        r#"{START} "c" "t" const 0 ref constTerm defineConst nil {} thm pop"#,
        claim.replace(r#""c" const"#, "4 ref")
    );
    desk.write("b", article(&definition.replace("defineConst", "defineConst 5 def pop 4 def 5 ref")));
    assert_eq!(["a", "b a", "a b"].map(|inputs| counts(&report(&desk, inputs))[2]), [1, 0, 1]);
}

#[test]
fn the_edge_cases_get_the_verdicts_of_the_reference_tool() {
    let Some(folder) = shared("opentheory/edge-cases") else { return };
    let paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(paths.len() >= 22);
    for path in paths {
        let name = path.file_name().unwrap().to_str().unwrap();
        let is_bad = name.starts_with("bad-");
        let run = exits(is_bad.into(), holport().arg("check").arg(&path));
        assert_eq!(run.stderr.contains(&format!("{name}:")), is_bad, "{}", run.stderr);
    }
}

#[test]
fn base_checks_and_one_wrong_step_in_it_is_caught() {
    let Some(path) = shared("opentheory/base-1.221.art.xz") else { return };
    let text = String::from_utf8(liblzma::decode_all(fs::File::open(path).unwrap()).unwrap()).unwrap();
    let desk = Desk::new();
    let whole = report(desk.write("a", &text), "a");
    assert_eq!((counts(&whole), &whole["inferences"]), ([1340, 3, 0], &222_915.into()));
    for (rule, other) in [("eqMp", "trans"), ("trans", "appThm"), ("appThm", "eqMp"), ("betaConv", "refl")] {
        let rule = format!("\n{rule}\n");
        let (at, _) = text.match_indices(&rule).nth(1000).unwrap();
        let corrupted = format!("{}\n{other}\n{}", &text[..at], &text[at + rule.len()..]);
        desk.write("a", corrupted).refuses("check a", &["--> a:"]);
    }
}
