//! `holport pack`, and recordings of format 2.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use tempfile::{TempDir, tempdir};

use crate::support::{Run, coq, exits, holport, import_coq, make, repo, shared};

fn pack(input: &Path, options: &[&str]) -> (TempDir, PathBuf) {
    let folder = tempdir().unwrap();
    let path = folder.path().join("packed.holp");
    exits(0, holport().arg("pack").arg(input).args(options).arg("-o").arg(&path));
    (folder, path)
}

fn list(status: i32, input: &Path, options: &[&str]) -> Run {
    exits(status, holport().arg("list").arg(input).args(options))
}

fn report(input: &Path) -> Value {
    serde_json::from_str(&exits(0, holport().args(["check", "--json"]).arg(input)).stdout).unwrap()
}

#[test]
fn an_upgraded_recording_says_what_it_said_before() {
    for old in ["examples/trees.holp", "tests/fixtures/recording/version-1.holp"].map(repo) {
        let (_folder, new) = pack(&old, &[]);
        let (before, after) = (report(&old), report(&new));
        for key in ["theorems", "assumptions", "unsatisfied", "types", "constants", "inferences"] {
            let moved = before[key].to_string().replace(old.to_str().unwrap(), new.to_str().unwrap());
            assert_eq!(moved, after[key].to_string(), "{key}");
        }
        for options in [&["--axioms"][..], &["--to", "coq"], &["--to", "lean", "--map", "native"]] {
            assert_eq!(list(0, &old, options).stdout, list(0, &new, options).stdout, "{options:?}");
        }
        let (_other, again) = pack(&old, &[]);
        assert!(fs::read(new).unwrap() == fs::read(again).unwrap());
    }
}

#[test]
fn version_2_is_still_read() {
    let [first, second] =
        [1, 2].map(|version| repo(&format!("tests/fixtures/recording/version-{version}.holp")));
    assert!(fs::read(&second).unwrap().starts_with(b"HOLPORT-RECORDING\n\x02"));
    assert_eq!(list(0, &second, &["--axioms"]).stdout, list(0, &first, &["--axioms"]).stdout);
}

#[test]
fn any_input_can_be_packed() {
    let mut inputs = Vec::from(
        ["tests/fixtures/article/every-command.art", "tests/fixtures/xml/sample", "examples/pigeons.cnf"]
            .map(repo),
    );
    inputs.extend(
        ["opentheory/base-1.221.art.xz", "proofrecording/arith-extended.tar.xz"]
            .into_iter()
            .filter_map(shared),
    );
    for input in inputs {
        let (_folder, packed) = pack(&input, &[]);
        assert_eq!(list(0, &packed, &["--types"]).stdout, list(0, &input, &["--types"]).stdout, "{input:?}");
        assert_eq!(
            report(&packed)["unsatisfied"].as_array().map(Vec::len),
            report(&input)["unsatisfied"].as_array().map(Vec::len)
        );
    }
}

#[test]
fn a_part_of_a_library_can_be_packed() {
    let (whole, only) = (repo("examples/trees.holp"), ["--only", "ADD_SYM,LE_TRANS"]);
    let (_folder, part) = pack(&whole, &only);
    assert_eq!(list(0, &part, &[]).stdout, list(0, &whole, &only).stdout);
    assert!(
        report(&part)["inferences"].as_u64().unwrap() * 5 < report(&whole)["inferences"].as_u64().unwrap()
    );
}

#[test]
fn only_reads_what_the_theorems_rest_on_and_says_so() {
    let (_folder, path) = pack(&repo("examples/trees.holp"), &[]);
    let (mut bytes, expected) =
        (fs::read(&path).unwrap(), list(0, &repo("examples/trees.holp"), &["--only", "ADD_SYM"]).stdout);
    // The file ends with the last module's body.
    *bytes.iter_mut().nth_back(9).unwrap() ^= 1;
    fs::write(&path, bytes).unwrap();
    let run = list(0, &path, &["--only", "ADD_SYM"]);
    assert_eq!(run.stdout, expected);
    assert!(run.stderr.contains("checked only what these theorems rest on"), "{}", run.stderr);
    for command in ["check", "list"] {
        let refusal = exits(1, holport().arg(command).arg(&path)).stderr;
        assert!(refusal.contains("is damaged") && refusal.contains("trees.ml"), "{refusal}");
    }
}

#[test]
fn every_change_to_the_file_is_refused() {
    let (bytes, folder) =
        (fs::read(repo("tests/fixtures/recording/version-2.holp")).unwrap(), tempdir().unwrap());
    let flipped = (18..600).step_by(23).chain((600..bytes.len()).step_by(bytes.len() / 25)).map(|place| {
        let mut changed = bytes.clone();
        changed[place] ^= 4;
        changed
    });
    for damaged in
        flipped
            .chain([19, 30, bytes.len() - 1].map(|end| bytes[..end].to_vec()))
            .chain([[&bytes[..], b"\0"].concat()])
    {
        fs::write(folder.path().join("bad.holp"), damaged).unwrap();
        let run = exits(1, holport().current_dir(&folder).args(["check", "bad.holp"]));
        assert!(run.stderr.contains("bad.holp"), "{}", run.stderr);
    }
}

#[test]
fn a_map_gets_the_further_theorems_that_it_needs_even_from_a_pipe() {
    let (whole, only) = (repo("examples/trees.holp"), "LENGTH_APPEND,MULT_SYM");
    let (_folder, path) = pack(&whole, &[]);
    for map in ["std", "native", "native@2"] {
        let options = ["--to", "coq", "--map", map, "--only", only];
        let piped =
            exits(0, holport().args(["list", "-"]).args(options).stdin(fs::File::open(&path).unwrap()));
        assert_eq!(piped.stdout, list(0, &whole, &options).stdout, "{map}");
    }
    let project = tempdir().unwrap();
    import_coq(&path, &["--map", "native@2", "--only", only], project.path());
    make(project.path());
    let user = coq(
        project.path(),
        "From HOL Require Import All. Goal forall m n, m * n = n * m. exact MULT_SYM. Qed.",
    );
    assert_eq!(user.status, Some(0), "{}", user.stderr);
}

#[test]
fn the_project_does_not_depend_on_the_format_or_the_cores() {
    let (old, projects) = (repo("examples/trees.holp"), [tempdir().unwrap(), tempdir().unwrap()]);
    let (_folder, new) = pack(&old, &[]);
    for ((input, cores), project) in [(&old, "1"), (&new, "3")].into_iter().zip(&projects) {
        exits(
            0,
            holport()
                .arg("import")
                .arg(input)
                .args(["--to", "lean", "-o"])
                .arg(project.path())
                .env("RAYON_NUM_THREADS", cores),
        );
    }
    exits(0, std::process::Command::new("diff").arg("-r").args(projects.iter().map(TempDir::path)));
}
