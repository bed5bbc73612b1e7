//! Measures both routes to Lean: the export with the kernel that `NANODA` names, and the project with `lake`.
//!
//! `cargo bench --bench lean [-- INPUT...]`. By default it takes `base` and core-extended from the corpus,
//! which keeps `lake` busy for about two minutes. A route whose checker is missing is skipped.

#[allow(dead_code, reason = "shared with the tests")]
#[path = "../tests/support/mod.rs"]
mod project;
#[allow(dead_code, reason = "shared with the other benchmarks")]
mod support;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use project::{holport, installed, nanoda_on, shared};
use support::{Scorecard, Usage, arguments, measure, megabytes_in};

const MOST_EXPORT_SECONDS: f64 = 120.0;

/// Imports, has `checker` check the result, and gives what each of the two used.
fn route(
    card: &Scorecard,
    input: &Path,
    target: &str,
    checker: impl FnOnce(&Path) -> Option<Command>,
) -> Option<[Usage; 2]> {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let mut checker = checker(folder.path())?;
    println!("{} --to {target}", input.file_name().unwrap_or_default().display());
    let import = measure(
        holport()
            .arg("import")
            .arg(input)
            .args(["--proofs", "compact", "--to", target, "-o"])
            .arg(folder.path()),
    );
    card.show("megabytes written", megabytes_in(folder.path()));
    let check = measure(checker.current_dir(&folder));
    card.show("CPU seconds of import", import.cpu);
    card.show("CPU seconds of checking", check.cpu);
    card.show("megabytes of memory", import.memory.max(check.memory));
    Some([import, check])
}

fn lake_build(_: &Path) -> Option<Command> {
    let mut lake = installed("lake")?;
    lake.args(["build", "--wfail"]);
    Some(lake)
}

fn main() -> ExitCode {
    let mut inputs: Vec<PathBuf> = arguments().into_iter().map(PathBuf::from).collect();
    if inputs.is_empty() {
        inputs.extend(
            ["opentheory/base-1.221.art.xz", "proofrecording/core-extended.tar.xz"]
                .into_iter()
                .flat_map(shared),
        );
    }
    let mut card = Scorecard::default();
    for input in &inputs {
        if let Some([import, check]) = route(&card, input, "lean-export", nanoda_on) {
            card.at_most("seconds of both, by the clock", import.wall + check.wall, MOST_EXPORT_SECONDS);
        }
        route(&card, input, "lean", lake_build);
    }
    card.exit_code()
}
