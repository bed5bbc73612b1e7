//! `import --to lean` and `--to lean-export`. `NANODA` names an independent kernel's binary.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use tempfile::{TempDir, tempdir};

use crate::support::{LEAN_AXIOMS, Run, exits, holport, installed, nanoda_on, repo, run, shared};

pub const FIXTURES: [&str; 3] = ["odd-names.art", "externals.art", "doubling.art"];

pub fn arith() -> PathBuf {
    repo("examples/arith.holp")
}

pub fn fixture(name: &str) -> PathBuf {
    repo("tests/fixtures/lean").join(name)
}

/// The folder that was written to, and the messages.
pub fn import(status: i32, input: &Path, target: &str, options: &[&str]) -> (TempDir, String) {
    let folder = tempdir().unwrap();
    let mut command = holport();
    command.arg("import").arg(input).args(["--to", target, "-o"]).arg(folder.path()).args(options);
    let messages = exits(status, &mut command).stderr;
    (folder, messages)
}

pub fn read(folder: &TempDir, path: &str) -> String {
    fs::read_to_string(folder.path().join(path)).unwrap()
}

fn sources(folder: &TempDir) -> Vec<PathBuf> {
    let paths = walkdir::WalkDir::new(folder.path())
        .sort_by_file_name()
        .into_iter()
        .map(|it| it.unwrap().into_path());
    paths.filter(|path| path.extension().is_some_and(|it| it == "lean")).collect()
}

/// The declarations of the modules that users read.
fn public_declarations(folder: &TempDir) -> String {
    let texts = sources(folder).into_iter().map(|path| fs::read_to_string(path).unwrap());
    let body = |text: String| Some(text.split_once("namespace HOL\n")?.1.replace("\nend HOL\n", ""));
    let text: String = texts.filter_map(body).collect();
    text.lines().filter(|line| !line.starts_with("  @_internal.l'")).flat_map(|line| [line, "\n"]).collect()
}

fn nanoda(folder: &TempDir) -> Option<Run> {
    nanoda_on(folder.path()).map(|mut command| run(&mut command))
}

fn leans_kernel(folder: &TempDir) -> Option<Run> {
    let mut lean = installed("lean")?;
    lean.current_dir(repo("tests/lean")).args(["--run", "CheckExport.lean"]);
    Some(run(lean.arg(folder.path().join("HOL.ndjson")).args(["HOL", "Hol"])))
}

/// Exports with all notation read, and has the kernel check it if there is one.
fn export(input: &Path, options: &[&str]) -> (TempDir, String) {
    let (folder, messages) = import(0, input, "lean-export", options);
    assert!(!messages.contains("without notation"), "{messages}");
    if let Some(run) = nanoda(&folder) {
        assert!(run.status == Some(0) && run.stdout.contains("with no errors"), "{input:?}: {}", run.stderr);
    }
    (folder, messages)
}

/// The lines of an export, and its names by their numbers.
fn parse(folder: &TempDir) -> (Vec<Value>, Vec<String>) {
    let lines: Vec<Value> =
        read(folder, "HOL.ndjson").lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let mut names = vec![String::new()];
    for line in lines.iter().filter(|line| line.get("in").is_some()) {
        assert_eq!(line["in"], names.len());
        let parent = &names[line["str"]["pre"].as_u64().unwrap() as usize];
        names.push(
            format!("{parent}.{}", line["str"]["str"].as_str().unwrap()).trim_start_matches('.').to_owned(),
        );
    }
    (lines, names)
}

fn declared(folder: &TempDir, kind: &str) -> Vec<String> {
    let (lines, names) = parse(folder);
    let mut found: Vec<String> =
        lines.iter().filter_map(|line| Some(names[line[kind]["name"].as_u64()? as usize].clone())).collect();
    found.sort();
    found
}

#[test]
fn statements_read_as_lean_users_write_them() {
    let only =
        "MOD_EQ_0,DIVISION,ADD_CLAUSES,EXP_MONO_LE,MAX,PAIR_EQ,o_ASSOC,SELECT_AX,EXISTS_UNIQUE,MINIMAL";
    let (folder, _) = import(0, &arith(), "lean", &["--only", only]);
    let text = public_declarations(&folder);
    assert!(text.contains("theorem MOD_EQ_0 : ∀ m n : Nat, m % n = 0 ↔ ∃ q, m = q * n :="), "{text}");
    insta::assert_snapshot!(text);
    assert_eq!(
        read(&folder, "lean-toolchain"),
        fs::read_to_string(repo("tests/lean/lean-toolchain")).unwrap()
    );
    let lakefile: toml::Table = read(&folder, "lakefile.toml").parse().unwrap();
    assert_eq!(lakefile["lean_lib"][0]["name"].as_str(), Some("HOL"));
}

#[test]
fn odd_names_and_external_symbols_are_stated() {
    let text = ["odd-names.art", "externals.art"]
        .map(|name| public_declarations(&import(0, &fixture(name), "lean", &[]).0));
    insta::assert_snapshot!(text.concat());
}

#[test]
fn a_project_imports_only_itself_and_has_no_tactic_or_axiom() {
    let (folder, _) = import(0, &arith(), "lean", &["--name", "Arith"]);
    // The loader and the audit are programs, which prove nothing.
    let is_program =
        |path: &std::path::Path| path.ends_with("HolLoad.lean") || path.ends_with("HolAudit.lean");
    for path in sources(&folder).into_iter().filter(|path| !is_program(path)) {
        let text = fs::read_to_string(&path).unwrap();
        let imports = text.lines().filter(|line| line.trim_start_matches("public ").starts_with("import "));
        for module in imports.filter_map(|line| line.rsplit(' ').next()) {
            assert!(folder.path().join(module.replace('.', "/") + ".lean").is_file(), "{path:?}: {module}");
        }
        let code = text.split("/-").map(|part| part.split_once("-/").map_or(part, |(_, code)| code));
        let mut words = code.flat_map(|code| code.split([' ', '\n', '(']));
        assert_eq!(words.find(|word| ["by", "sorry", "axiom"].contains(word)), None, "{path:?}");
    }
}

#[test]
fn the_export_of_a_recording_has_every_theorem_and_three_axioms() {
    let (folder, messages) = export(&arith(), &[]);
    assert!(!messages.contains("warning") && !messages.contains("stays unmapped"), "{messages}");
    assert_eq!(declared(&folder, "axiom"), LEAN_AXIOMS);
    let theorems = declared(&folder, "thm");
    let source = public_declarations(&import(0, &arith(), "lean", &[]).0);
    let stated: Vec<&str> =
        source.lines().filter_map(|line| line.strip_prefix("theorem ")?.split(' ').next()).collect();
    assert!(stated.len() > 400);
    assert!(stated.iter().all(|name| theorems.contains(&format!("HOL.{name}"))));
}

#[test]
fn leans_own_kernel_accepts_an_export() {
    let Some(run) = leans_kernel(&export(&arith(), &["--only", "DIVISION"]).0) else { return };
    assert!(
        run.status == Some(0) && run.stdout.contains("the kernel accepts"),
        "{}{}",
        run.stdout,
        run.stderr
    );
}

#[test]
fn every_style_and_unusual_input_exports() {
    export(&arith(), &["--only", "ADD_SYM", "--map", "none"]);
    export(&arith(), &["--only", "ADD_SYM", "--proofs", "plain"]);
    let (folder, _) = export(&arith(), &["--only", "ADD_SYM", "--statements"]);
    assert!(declared(&folder, "def").contains(&"HOL.ADD_SYM".to_owned()));
    for name in FIXTURES {
        export(&fixture(name), &[]);
        export(&fixture(name), &["--statements"]);
    }
}

#[test]
fn the_export_does_not_depend_on_the_number_of_threads() {
    let [one, three] = ["1", "3"].map(|threads| {
        let folder = tempdir().unwrap();
        let mut command = holport();
        command.env("RAYON_NUM_THREADS", threads).arg("import").arg(arith());
        exits(0, command.args(["--only", "MOD_EQ_0", "--to", "lean-export", "-o"]).arg(folder.path()));
        read(&folder, "HOL.ndjson")
    });
    assert!(one == three);
}

#[test]
fn a_corrupted_step_is_rejected() {
    let (folder, _) = export(&arith(), &["--only", "ADD_SYM"]);
    let (mut lines, names) = parse(&folder);
    // The last rewrite `rew A a b` becomes `rew A a a`. Some earlier ones hold by computation anyway.
    let name = names.iter().position(|name| name == "Hol.Rule.rew").unwrap();
    let rule = lines.iter().position(|line| line["const"]["name"] == name).unwrap();
    let applying = |function: usize| -> Vec<usize> {
        (function..lines.len()).filter(|&line| lines[line]["app"]["fn"] == lines[function]["ie"]).collect()
    };
    let left = applying(rule).into_iter().flat_map(applying).max().unwrap();
    let step = applying(left)[0];
    lines[step]["app"]["arg"] = lines[left]["app"]["arg"].clone();
    fs::write(
        folder.path().join("HOL.ndjson"),
        lines.iter().map(|line| format!("{line}\n")).collect::<String>(),
    )
    .unwrap();
    if let Some(run) = nanoda(&folder) {
        assert!(run.status != Some(0) && run.stderr.contains("def_eq"), "{}{}", run.stdout, run.stderr);
    }
    if let Some(run) = leans_kernel(&folder) {
        assert!(
            run.status != Some(0) && run.stderr.contains("type mismatch"),
            "{}{}",
            run.stdout,
            run.stderr
        );
    }
}

/// Imports with the fixture's mapping, after one replacement in its two files.
fn with_edited_mapping(status: i32, target: &str, (old, new): (&str, &str)) -> (TempDir, String) {
    let folder = tempdir().unwrap();
    for name in ["twice.toml", "Twice.lean"] {
        fs::write(folder.path().join(name), fs::read_to_string(fixture(name)).unwrap().replace(old, new))
            .unwrap();
    }
    let map = folder.path().join("twice.toml");
    import(status, &arith(), target, &["--only", "EVEN_ADD", "--map", map.to_str().unwrap()])
}

#[test]
fn a_users_mapping_serves_both_outputs() {
    let map = fixture("twice.toml");
    let options = ["--only", "EVEN_ADD", "--map", map.to_str().unwrap()];
    assert!(declared(&export(&arith(), &options).0, "thm").contains(&"Twice.succ".to_owned()));
    let (folder, _) = import(0, &arith(), "lean", &options);
    assert!(public_declarations(&folder).contains("Twice.IsTwice (m + n)"));
    assert_eq!(read(&folder, "HOL/Twice.lean"), fs::read_to_string(fixture("Twice.lean")).unwrap());
}

#[test]
fn what_an_export_cannot_hold_is_reported_at_its_line() {
    let tactic = ("Hol.Fact.even_succ n", "by omega");
    for (edit, expected) in [
        (tactic, ["tactic proofs are not read", "Twice.lean:7"]),
        (("Hol.Fact.even_succ n", "sorry"), ["never assumed", "line 7"]),
        (("end Twice", "axiom cheat : False"), ["never assumed", "line 9"]),
        (("\"Twice.succ\"", "\"Hol.Fact.odd_succ\""), ["the term has the wrong type", "twice.toml:12"]),
        (("\"Twice.IsTwice\"", "\"Twice.Missing\""), ["unknown name `Twice.Missing`", "twice.toml:9"]),
    ] {
        let (folder, messages) = with_edited_mapping(1, "lean-export", edit);
        assert!(expected.iter().all(|text| messages.contains(text)), "{messages}");
        assert!(!folder.path().join("HOL.ndjson").exists());
    }
    assert!(read(&with_edited_mapping(0, "lean", tactic).0, "HOL/Twice.lean").contains("by omega"));
}

#[test]
fn a_notation_outside_the_subset_gives_way_to_its_term() {
    let edit = ("\"Twice.IsTwice\"", "{ term = \"Twice.IsTwice\", notation = \"(⟪$1⟫)\" }");
    let (folder, messages) = with_edited_mapping(0, "lean-export", edit);
    assert!(messages.contains("without notation"), "{messages}");
    assert!(nanoda(&folder).is_none_or(|run| run.status == Some(0)));
}

#[test]
fn base_exports_with_nothing_left_open() {
    let Some(base) = shared("opentheory/base-1.221.art.xz") else { return };
    assert_eq!(export(&base, &[]).1, "");
}

#[test]
#[ignore = "takes minutes"]
fn the_core_library_exports_with_nothing_left_open() {
    let Some(core) = shared("proofrecording/core-extended.tar.xz") else { return };
    let (_, messages) = export(&core, &[]);
    assert!(!messages.contains("warning") && !messages.contains("stays unmapped"), "{messages}");
}
