//! Proofs as data: they build, they need no plugin afterwards, and no change to them goes unnoticed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::{coq, exits, holport, import_coq, installed, make, public_text, repo};

const OPTIONS: [&str; 4] = ["--proofs", "direct", "--only", "ADD_SYM,PAIR_EQ"];
const MAGIC: usize = "holport lemmas 1\n".len();

fn data_file(folder: &Path) -> PathBuf {
    let files =
        walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().map(|entry| entry.unwrap().into_path());
    files.into_iter().find(|path| path.extension().is_some_and(|it| it == "lemmas")).unwrap()
}

/// The header and then each lemma, with the length and the checksum that stand before it.
fn sections(bytes: &[u8]) -> Vec<&[u8]> {
    let (mut rest, mut sections) = (&bytes[MAGIC..], Vec::new());
    while !rest.is_empty() {
        let number = |from: usize| from + rest[from..].iter().position(|&byte| byte < 128).unwrap() + 1;
        let length = rest[..number(0)].iter().rev().fold(0, |sum, &byte| sum << 7 | usize::from(byte & 127));
        let (section, later) = rest.split_at(number(number(0)) + length);
        sections.push(section);
        rest = later;
    }
    sections
}

/// Changed data, each with what the build must say.
fn corruptions(bytes: &[u8], refusal: &'static str) -> Vec<(Vec<u8>, [&'static str; 2])> {
    let mut flipped = bytes.to_vec();
    *flipped.last_mut().unwrap() ^= 0x80;
    // Every checksum stays right, but the last proof no longer follows from the lemmas that it cites.
    let mut parts = sections(bytes);
    let (last, first) = (parts.len() - 1, parts[1]);
    parts[1..last].fill(first);
    vec![
        (flipped, ["lemma l'", "its checksum is wrong"]),
        (bytes[..bytes.len() - 1].to_vec(), ["lemma l'", "it ends too early"]),
        (bytes[..MAGIC + 9].to_vec(), ["lemmas l'", "damaged"]),
        ([&bytes[..MAGIC], &parts.concat()].concat(), ["lemma l'", refusal]),
    ]
}

#[test]
fn coq_builds_the_same_statements_and_then_needs_no_plugin() {
    let (direct, text) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    import_coq(&repo("examples/arith.holp"), &OPTIONS, direct.path());
    import_coq(&repo("examples/arith.holp"), &OPTIONS[2..], text.path());
    let statements = |project: &Path| {
        let text = public_text(project);
        let theorems =
            text.split("\nTheorem ").skip(1).map(|it| it.split("\nProof.").next().unwrap().to_owned());
        Vec::from_iter(theorems)
    };
    assert_eq!((statements(direct.path()).len(), statements(direct.path())), (2, statements(text.path())));
    let steps = make(direct.path()).stdout;
    let total = steps.matches("] COQC").count();
    assert!(
        steps.contains(&format!("[1/{total}] COQC"))
            && steps.contains(&format!("[{total}/{total}] COQC All.v")),
        "{steps}"
    );
    fs::remove_dir_all(direct.path().join("plugin")).unwrap();
    let run = coq(direct.path(), "From HOL Require Import All.\nPrint Assumptions ADD_SYM.");
    assert!(run.status == Some(0) && !run.stdout.contains("l'"), "{}{}", run.stdout, run.stderr);
    let module = data_file(direct.path()).file_stem().unwrap().to_string_lossy().into_owned();
    exits(
        0,
        Command::new("coqchk")
            .args(["-silent", "-R", ".", "HOL", "-norec", &format!("HOL.proofs.{module}")])
            .current_dir(&direct),
    );
}

#[test]
fn coq_refuses_changed_data_and_resumes_after_a_kill() {
    let project = tempfile::tempdir().unwrap();
    import_coq(&repo("examples/arith.holp"), &OPTIONS, project.path());
    let path = data_file(project.path());
    let bytes = fs::read(&path).unwrap();
    for (changed, expected) in corruptions(&bytes, "Coq refuses it") {
        fs::write(&path, changed).unwrap();
        let log = exits(2, Command::new("make").arg("-j2").current_dir(&project)).stderr.replace('\n', " ");
        assert!(expected.iter().all(|text| log.contains(text)), "{expected:?}: {log}");
    }
    fs::write(&path, bytes).unwrap();
    fs::write(path.with_extension("vo"), "half of a file").unwrap();
    fs::write(path.with_extension("vo.busy"), "").unwrap();
    assert!(!make(project.path()).stdout.contains("HolLogic.v"));
}

#[test]
fn make_says_what_to_install_for_the_plugin() {
    let (project, nothing) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    import_coq(&repo("examples/arith.holp"), &OPTIONS, project.path());
    let settings = nothing.path().join("findlib.conf");
    fs::write(&settings, format!("path={:?}\n", nothing.path())).unwrap();
    let mut command = Command::new("make");
    let run = exits(
        2,
        command.arg("plugin/holport_plugin.cmxs").env("OCAMLFIND_CONF", settings).current_dir(&project),
    );
    assert!(run.stderr.contains("libcoq-core-ocaml-dev"), "{}", run.stderr);
}

#[test]
fn lean_refuses_changed_data_and_its_checker_accepts_the_rest() {
    let (Some(_), project) = (installed("lake"), tempfile::tempdir().unwrap()) else { return };
    let lake = |arguments: &[&str]| {
        let mut lake = Command::new("lake");
        lake.args(arguments).current_dir(&project);
        lake
    };
    let mut import = holport();
    exits(
        0,
        import
            .arg("import")
            .arg(repo("examples/arith.holp"))
            .args(&OPTIONS[2..])
            .args(["--to", "lean", "-o"])
            .arg(project.path()),
    );
    let path = data_file(project.path());
    let bytes = fs::read(&path).unwrap();
    for (changed, expected) in corruptions(&bytes, "Lean refuses it") {
        fs::write(&path, changed).unwrap();
        let log = exits(1, &mut lake(&["build"])).stdout;
        assert!(expected.iter().all(|text| log.contains(text)), "{expected:?}: {log}");
    }
    fs::write(&path, bytes).unwrap();
    exits(0, &mut lake(&["build", "--wfail"]));
    exits(
        0,
        &mut lake(&["env", "leanchecker", &format!("HOL.Proofs.{}", path.file_stem().unwrap().display())]),
    );
}
