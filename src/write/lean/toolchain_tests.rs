//! What we take from Lean's core library and grammar, against the Lean that is on the path.

use std::path::Path;
use std::process::Output;

use super::tests::project_files;
use super::{library, ndjson};
use crate::needs::installed;
use crate::translate::language::Language;
use crate::translate::language::is_legal;
use crate::write::backend::Wording;

/// Runs a program of `tests/lean`.
fn lean(program: &str, arguments: &[&Path]) -> Option<Output> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/lean");
    Some(installed("lean")?.arg("--run").arg(program).args(arguments).current_dir(folder).output().unwrap())
}

/// Has Lean compare all of our core library with its own, after `addition` is declared in ours.
fn compare_core(addition: &str) -> Option<(bool, String)> {
    let mut reader = library::core().unwrap();
    reader.read_file("Addition.lean", addition).unwrap();
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut writer = ndjson::Writer::new(file.as_file()).unwrap();
    for name in Vec::from_iter(reader.environment.constants.keys().copied()) {
        writer.constant(&mut reader.environment, name).unwrap();
    }
    let Output { status, stdout, stderr } = lean("CheckExport.lean", &[file.path()])?;
    Some((status.success(), String::from_utf8([stdout, stderr].concat()).unwrap()))
}

#[test]
fn every_core_declaration_is_stated_as_lean_states_it() {
    let Some((agrees, report)) = compare_core("") else { return };
    assert!(agrees, "{report}");
}

#[test]
fn a_declaration_that_differs_from_leans_is_noticed() {
    let addition = "theorem Nat.le_refl {n : Nat} : n ≤ n := Nat.le.refl\ndef Nat.ours : Nat := 0";
    let Some((agrees, report)) = compare_core(addition) else { return };
    assert!(!agrees && report.contains("`Nat.le_refl` has the type"), "{report}");
    assert!(report.contains("Lean has no `Nat.ours`"), "{report}");
}

#[test]
fn no_token_of_lean_is_a_legal_name() {
    let Some(output) = lean("Keywords.lean", &[]) else { return };
    let tokens = String::from_utf8(output.stdout).unwrap();
    assert!(tokens.lines().any(|token| token == "theorem"), "{tokens}");
    assert_eq!(Vec::from_iter(tokens.lines().filter(|token| is_legal(token, Language::Lean))), [""; 0]);
}

/// Only huge statements are written so, which leaves this wording little used otherwise.
#[test]
fn lake_builds_statements_without_notation() {
    let arith: &[&str] = &["PAIR_EQ", "o_ASSOC", "COND_RAND", "GABS_DEF"];
    for (input, only) in [("examples/arith.holp", arith), ("tests/fixtures/lean/externals.art", &[])] {
        let (Some(mut lake), folder) = (installed("lake"), tempfile::tempdir().unwrap()) else { return };
        for (path, text) in project_files(input, only, Wording::Explicit) {
            let path = folder.path().join(path);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        let output = lake.arg("build").current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{input}: {}", String::from_utf8_lossy(&output.stdout));
    }
}
