//! A user's mapping files, `map check`, `map todo` and the tutorial.

use std::path::Path;
use std::process::Command;

use crate::support::{Run, coq, exits, holport, make, repo};

/// Runs holport in `folder`, on the tutorial's development.
pub fn on_trees(status: i32, folder: &Path, command: &str, options: &[&str]) -> Run {
    let mut holport = holport();
    holport.current_dir(folder).args(command.split(' ')).arg(repo("examples/trees.holp")).args(options);
    exits(status, &mut holport)
}

pub fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    folder
}

#[track_caller]
pub fn has_in_order(text: &str, parts: &[&str]) {
    parts
        .iter()
        .fold(text, |rest, part| rest.split_once(part).unwrap_or_else(|| panic!("no {part:?} in\n{text}")).1);
}

/// Writes each block that names a file, and runs each command. A command's output has the lines under it.
#[test]
fn the_tutorial_works_as_it_is_written() {
    let folder = folder_with(&[]);
    std::fs::copy(repo("examples/trees.holp"), folder.path().join("trees.holp")).unwrap();
    let tutorial = std::fs::read_to_string(repo("docs/tutorial.md")).unwrap();
    let mut commands = 0;
    for (kind, body) in tutorial.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
    {
        if let Some((_, name)) = kind.split_once(' ') {
            std::fs::write(folder.path().join(name), body).unwrap();
            continue;
        }
        for step in format!("\n{body}").split("\n$ ").skip(1) {
            let lines: Vec<&str> = step.lines().collect();
            let parts = lines[0].split('\'').enumerate();
            let words = Vec::from_iter(parts.flat_map(|(at, part)| {
                if at % 2 == 1 { vec![part] } else { part.split_whitespace().collect() }
            }));
            let mut command = if words[0] == "holport" { holport() } else { Command::new(words[0]) };
            let run = exits(0, command.args(&words[1..]).current_dir(folder.path()));
            has_in_order(&(run.stderr + &run.stdout), &lines[1..]);
            commands += 1;
        }
    }
    assert_eq!(commands, 19);
}

#[test]
fn version_1_of_the_format_builds() {
    let folder = folder_with(&[]);
    let map = repo("tests/fixtures/mapping/version-1.toml");
    let options =
        ["--to", "coq", "--map", map.to_str().unwrap(), "--only", "TRIPLE_ADD,reflected_twice", "-o", "out"];
    assert_eq!(on_trees(0, folder.path(), "import", &options).stderr, "");
    make(&folder.path().join("out"));
    let uses = "From Coq Require Import NArith.\nFrom HOL Require Import All.
        Check thrice_add : forall m n : N, (3 * (m + n) = 3 * m + 3 * n)%N.
        Check reflected_twice : forall t : shape, reflected (reflected t) = t.";
    let run = coq(&folder.path().join("out"), uses);
    assert_eq!(run.status, Some(0), "{}", run.stderr);
}

#[test]
fn a_false_mapping_gives_no_unconditional_theorem() {
    let claimed = "[constants.'+']\ncoq = 'N.mul'\nfacts = [{ theorem = 'ADD', coq = 'by intuition' }]";
    let folder = folder_with(&[("plain.txt", "+\nN.mul\n"), ("claimed.toml", claimed)]);
    let import = |map: &str, out: &str| {
        on_trees(0, folder.path(), "import", &["--to", "coq", "--map", map, "--only", "ADD_0", "-o", out])
            .stderr
    };
    has_in_order(&import("plain.txt", "owed"), &["1 open obligation", "N.mul 0 n = n"]);
    make(&folder.path().join("owed"));
    let goal =
        "From Coq Require Import NArith.\nFrom HOL Require Import All.\nGoal forall m : N, (m * 0 = m)%N.";
    let run = coq(
        &folder.path().join("owed"),
        &format!("{goal}\nFail exact ADD_0.\napply ADD_0.\nFail Qed.\nAbort."),
    );
    assert_eq!(run.status, Some(0), "{}", run.stderr);

    assert_eq!(import("claimed.toml", "claimed"), "");
    let build = exits(2, Command::new("make").arg("-C").arg(folder.path().join("claimed")));
    assert!(build.stderr.contains("_facts.v"), "{}", build.stderr);
}

#[test]
fn check_reports_every_problem_at_its_line() {
    let map = "[constants]
tripel = 'f'
mirror = 'f $1 $2'
PRE = 'negb'
[constants.triple]
coq = 'N.double'
facts = [
  { statement = 'triple 0 = 0', coq = 'eq_refl' },
  { statement = 'triple 1 = 3', coq = 'eq_refl' },
]";
    let folder = folder_with(&[("m.toml", map)]);
    let report = on_trees(1, folder.path(), "map check", &["--to", "coq", "--map", "m.toml"]).stderr;
    let expected = [
        ["no constant `tripel`", "m.toml:2", "did you mean `triple`?"],
        ["wrong arity", "m.toml:3", "f $1 $2"],
        ["the term for `PRE` does not have its type", "m.toml:4", "bool"],
        ["open obligation of `triple`", "m.toml:6", "triple (SUC n) = triple n + 3"],
        ["the proof does not show `N.double 1 = 3`", "m.toml:9", "eq_refl"],
    ];
    has_in_order(&report, expected.as_flattened());
    assert!(!report.contains("m.toml:8"), "{report}");
}

#[test]
fn check_reports_an_error_in_a_coq_file_and_works_without_coq() {
    let map = "version = 1\n[coq]\nfiles = ['Mine.v']\n[constants.mirror]\ncoq = 'id'";
    let folder = folder_with(&[("m.toml", map), ("Mine.v", "\nDefinition d := missing.\n")]);
    let options = ["--to", "coq", "--map", "m.toml", "--no-coq"];
    let report = on_trees(1, folder.path(), "map check", &options[..4]).stderr;
    has_in_order(&report, &["Coq rejects Mine.v, at its line 2", "m.toml:3", "missing"]);
    let report = on_trees(1, folder.path(), "map check", &options).stderr;
    assert!(report.contains("open obligation of `mirror`") && !report.contains("Mine.v"), "{report}");
}

#[test]
fn todo_ranks_by_mentions_and_never_overwrites() {
    let folder = folder_with(&[("MyTriple.v", "mine")]);
    let ranking = on_trees(0, folder.path(), "map todo", &["--to", "coq", "--map", "none"]).stdout;
    let counts: Vec<usize> =
        ranking.lines().map(|line| line.split_whitespace().next().unwrap().parse().unwrap()).collect();
    assert!(
        counts.iter().rev().is_sorted() && ranking.lines().next().unwrap().contains(" num,"),
        "{ranking}"
    );
    let refusal =
        on_trees(2, folder.path(), "map todo", &["--to", "coq", "--symbol", "triple", "-o", "."]).stderr;
    assert!(refusal.contains("MyTriple.v") && !folder.path().join("MyTriple.toml").exists(), "{refusal}");
    has_in_order(
        &on_trees(2, folder.path(), "map todo", &["--to", "coq", "--symbol", "mirorr"]).stderr,
        &["`mirror`?"],
    );
}

#[test]
fn a_skeleton_states_all_that_is_owed() {
    for (target, symbol) in [("coq", "tree"), ("coq", "ASSOC"), ("lean", "triple")] {
        let folder = folder_with(&[]);
        let written =
            on_trees(0, folder.path(), "map todo", &["--to", target, "--symbol", symbol, "-o", "."]).stdout;
        let map = written.lines().next().unwrap().trim_start_matches("wrote ");
        let run = on_trees(0, folder.path(), "map check", &["--to", target, "--map", map, "--no-coq"]);
        assert!(run.stdout.contains("no open obligation"), "{}", run.stdout);
    }
}
