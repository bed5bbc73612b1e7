//! Inputs as other provers and the usual tools really write them.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

use crate::commands::*;
use crate::support::{Run, exits, folder_with, holport, repo};

fn check(folder: &TempDir, status: i32, input: &str) -> Run {
    exits(status, holport().args(["check", input]).current_dir(folder))
}

fn shell(folder: &TempDir, script: &str) {
    exits(0, Command::new("sh").args(["-ec", script]).current_dir(folder));
}

fn theorems(count: usize) -> String {
    article(
        &(0..count)
            .map(|it| reflexive(&boolean(), &var_term(&format!("p{it}"), &boolean())))
            .collect::<String>(),
    )
}

#[test]
fn a_theory_file_reaches_up_but_a_tarball_not_out_of_itself() {
    let folder = folder_with(&[
        ("all/p/p.thy", "main { article: \"../shared/a.art\" }"),
        ("all/shared/a.art", &theorems(2)),
    ]);
    shell(&folder, "tar cf whole.tar all; cd all; tar cf part.tar -C p p.thy");
    for input in ["all/p/p.thy", "whole.tar"] {
        assert!(check(&folder, 0, input).stdout.contains("ok, 2 theorems"));
    }
    assert!(check(&folder, 1, "all/part.tar").stderr.contains("the tarball has no file"));
}

#[test]
fn an_archive_has_its_links_and_its_latest_entries() {
    let theory = "a { article: \"hard.art\" }\nb { article: \"soft.art\" }\nmain { import: a import: b }";
    let folder = folder_with(&[
        ("p/p.thy", theory),
        ("p/a.art", &theorems(1)),
        ("p/b.art", "broken"),
        ("new", &theorems(3)),
    ]);
    shell(
        &folder,
        "ln p/a.art p/hard.art; ln -s b.art p/soft.art; tar cf p.tar --sort=name p; mv new p/b.art; tar rf p.tar p/b.art",
    );
    assert!(check(&folder, 0, "p.tar").stdout.contains("ok, 3 theorems"));

    let proof = r#"<proof><tylist i="1"><tyc n="bool"/></tylist><tmlist i="1"><tmv n="p" t="0"/></tmlist><prefl i="0"/></proof>"#;
    let folder = folder_with(&[("t/facts.lst", "A\n0\n"), ("t/A.prf", proof), ("t/C.prf", "<proof>")]);
    let script =
        "ln t/A.prf t/B.prf; tar cf t.tar --sort=name t; cp t.tar old.tar; rm t/C.prf; ln -s A.prf t/C.prf
                  printf 'A\\nB\\nC\\n0\\n' >t/facts.lst; tar rf t.tar t/facts.lst t/C.prf";
    shell(&folder, script);
    assert!(check(&folder, 0, "t.tar").stdout.contains("ok, 3 theorems"));
    assert!(check(&folder, 1, "old.tar").stderr.contains("C.prf"));
}

#[test]
fn zeros_may_follow_gzip_data_and_nothing_else_may() {
    let folder = folder_with(&[("a.art", &theorems(2))]);
    shell(
        &folder,
        "gzip a.art; head -c 70000 /dev/zero >>a.art.gz; cp a.art.gz b.art.gz; echo more >>b.art.gz",
    );
    assert!(check(&folder, 0, "a.art.gz").stdout.contains("ok, 2 theorems"));
    assert!(check(&folder, 1, "b.art.gz").stderr.contains("after the padding"));
}

#[test]
fn an_empty_article_has_no_theorems() {
    for text in ["", "# nothing\n", "6\nversion\n"] {
        let folder =
            folder_with(&[("a.art", text), ("p.thy", "main { article: \"a.art\" }"), ("cut.holp", "")]);
        for run in ["a.art", "p.thy"].map(|input| check(&folder, 0, input)) {
            assert!(
                run.stdout.contains("ok, 0 theorems") && run.stderr.contains("is empty"),
                "{}",
                run.stderr
            );
        }
        exits(0, holport().args(["import", "a.art", "--to", "coq", "-o", "out"]).current_dir(&folder));
        check(&folder, 1, "cut.holp");
    }
}

#[test]
fn a_definition_may_stay_on_the_stack() {
    let (definition, theorem) = (format!("\"k\"\n{}defineConst\n", truth()), reflexive(&boolean(), &truth()));
    let folder = folder_with(&[
        ("before.art", &article(&(definition.clone() + &theorem))),
        ("after.art", &article(&(theorem + &definition))),
    ]);
    assert_eq!(check(&folder, 0, "before.art").stderr, "");
    assert!(check(&folder, 0, "after.art").stderr.contains("does not end with a theorem"));
}

#[test]
fn a_portable_article_has_the_same_theorems_and_only_the_old_commands() {
    let folder = tempfile::tempdir().unwrap();
    let [usual, portable] = [&[][..], &["--portable"]].map(|options| {
        let mut convert = holport();
        convert.arg("convert").arg(repo("examples/arith.holp")).args([
            "--only",
            "ADD_SYM,PAIR_EQ",
            "-o",
            "a.art",
        ]);
        exits(0, convert.args(options).current_dir(&folder));
        let listing = exits(0, holport().args(["list", "a.art", "--axioms"]).current_dir(&folder)).stdout;
        let text = fs::read_to_string(folder.path().join("a.art")).unwrap();
        let is_new =
            |line: &&str| ["pragma", "sym", "trans", "proveHyp", "hdTl", "defineConstList"].contains(line);
        let statements = listing.lines().map(|line| line.split_once(" : ").unwrap().1.to_owned());
        (Vec::from_iter(statements), text.lines().filter(is_new).count(), text.contains("\n# ADD_SYM\nthm\n"))
    });
    assert!(usual.1 > 0);
    assert_eq!(portable, (usual.0, 0, true));
}
