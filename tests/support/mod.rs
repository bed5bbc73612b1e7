//! What the command-line tests and the benchmarks share.

#[allow(dead_code, reason = "some are for the benchmarks alone")]
pub mod problems;
pub mod tactics;

mod needs;

#[allow(unused_imports, reason = "no benchmark needs them all")]
pub use needs::{has_mathlib, installed, shared, skip};

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub fn holport() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_holport"));
    command.env("NO_COLOR", "1").env("XDG_CACHE_HOME", Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache"));
    command
}

/// A file of this repository.
pub fn repo(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn run(command: &mut Command) -> Run {
    let Output { status, stdout, stderr } = command.output().unwrap_or_else(|e| panic!("{command:?}: {e}"));
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    Run { status: status.code(), stdout: text(&stdout), stderr: text(&stderr) }
}

/// Runs the command and asserts its exit status.
pub fn exits(status: i32, command: &mut Command) -> Run {
    let run = run(command);
    assert_eq!(run.status, Some(status), "{command:?}\n{}\n{}", run.stdout, run.stderr);
    run
}

/// Builds a generated Coq project.
pub fn make(project: &Path) -> Run {
    exits(0, Command::new("make").arg("-j2").arg("-C").arg(project))
}

/// Has Coq read `source` as a user's file, against a built project whose root is `HOL`.
pub fn coq(project: &Path, source: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("User.v");
    std::fs::write(&file, source).unwrap();
    run(Command::new("coqc").arg("-Q").arg(project).arg("HOL").arg(file))
}

/// Imports `input` into the Coq project `project`, with further `options`.
pub fn import_coq(input: &Path, options: &[&str], project: &Path) -> Run {
    exits(0, holport().arg("import").arg(input).args(["--to", "coq", "-o"]).arg(project).args(options))
}

/// The generated `.v` files at the top of a project, as one text.
pub fn public_text(project: &Path) -> String {
    let files = std::fs::read_dir(project).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = files.filter(|path| path.extension().is_some_and(|it| it == "v")).collect();
    files.sort();
    let texts = files.iter().map(|path| std::fs::read_to_string(path).unwrap());
    texts.filter(|text| text.contains("Written by holport")).collect()
}

pub const LEAN_AXIOMS: [&str; 3] = ["Classical.choice", "Quot.sound", "propext"];

/// The command by which the independent kernel that `NANODA` names checks an export. `None`, loudly, if
/// there is none.
pub fn nanoda_on(export: &Path) -> Option<Command> {
    let Some(program) = std::env::var_os("NANODA") else {
        skip("nanoda", "NANODA does not name nanoda_bin, an independent kernel for the Lean export");
        return None;
    };
    let settings = serde_json::json!({
        "export_file_path": export.join("HOL.ndjson"), "permitted_axioms": LEAN_AXIOMS, "nat_extension": true,
        "num_threads": 2, "print_success_message": true, "print_axioms": false,
    });
    let path = export.join("nanoda.json");
    std::fs::write(&path, settings.to_string()).unwrap();
    let mut command = Command::new(program);
    command.arg(path);
    Some(command)
}

/// A new folder that holds these files.
pub fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}
