//! What a test needs beyond this repository. Without it the test is skipped, which `scripts/test` counts and, for
//! whatever it has installed or found, makes a failure.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Says that a test did not run, for lack of `need`. `HOLPORT_REQUIRED` lists the needs for which that is a failure.
#[allow(clippy::explicit_write, reason = "the harness would capture eprintln")]
pub fn skip(need: &str, reason: &str) {
    let required = std::env::var("HOLPORT_REQUIRED").unwrap_or_default();
    assert!(!required.split_whitespace().any(|it| it == need), "`{need}` is required, but {reason}");
    let test = std::thread::current().name().unwrap_or("a test").to_owned();
    writeln!(std::io::stderr(), "SKIPPED {test}: {reason}").unwrap();
    if let Some(path) = std::env::var_os("HOLPORT_SKIPPED") {
        let mut log = std::fs::File::options().append(true).create(true).open(path).unwrap();
        log.write_all(format!("{reason}\t{test}\n").as_bytes()).unwrap();
    }
}

/// A file of the public corpus, which `HOLPORT_SHARED` locates.
pub fn shared(path: &str) -> Option<PathBuf> {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared");
    let root = std::env::var_os("HOLPORT_SHARED").map_or_else(beside, PathBuf::from);
    if !root.is_dir() {
        skip("corpus", "there is no corpus; set HOLPORT_SHARED");
        return None;
    }
    Some(root.join(path))
}

/// A program on the path.
pub fn installed(program: &str) -> Option<Command> {
    let path = which::which(program).ok();
    if path.is_none() {
        skip(program, &format!("`{program}` is not on the path"));
    }
    path.map(Command::new)
}

pub fn has_mathlib() -> bool {
    let is_set = std::env::var_os("HOLPORT_MATHLIB").is_some();
    if !is_set {
        skip("mathlib", "HOLPORT_MATHLIB does not name a built checkout of Mathlib");
    }
    is_set
}
