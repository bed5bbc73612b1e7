//! Explains why HOL Light did not reach the end of its files.

use std::path::{Path, PathBuf};
use std::process::ExitStatus;

use super::Installation;
use crate::Error;

const MOST_LINES: usize = 30;

/// How a run ended that did not finish.
pub(super) enum Failure {
    /// A phrase was refused or raised an exception. The line is 0 if it is not known.
    Phrase { file: PathBuf, line: usize },
    /// OCaml ended without a word, while it was loading this file, if any.
    Stopped { file: Option<PathBuf> },
}

/// The last lines of the log, without HOL Light's remarks about the files that led there.
fn excerpt(log: &str) -> String {
    let is_news = |line: &&str| !line.trim().is_empty() && !line.starts_with("Error in included file");
    let lines: Vec<&str> = log.lines().filter(is_news).collect();
    lines[lines.len().saturating_sub(MOST_LINES)..].join("\n")
}

fn source_line(file: &Path, line: usize) -> Option<String> {
    let source = std::fs::read(file).ok()?;
    Some(String::from_utf8_lossy(&source).lines().nth(line.checked_sub(1)?)?.trim().to_owned())
}

impl Failure {
    /// Until `in_development`, the fault is with the installation and not with the user's files.
    pub fn explain(self, status: Option<ExitStatus>, log: &str, in_development: bool) -> Error {
        let start = |what: String| match in_development {
            true => Error::invalid(what),
            false => Error::environment(format!("HOL Light's core does not load: {what}")),
        };
        let mut error = match self {
            Failure::Phrase { file, line } => {
                let error = start(format!("OCaml failed in {}", file.display()));
                match source_line(&file, line) {
                    Some(text) => error.at(format!("{}:{line}", file.display())).with("phrase", text),
                    None => error.at(file.display().to_string()),
                }
            }
            Failure::Stopped { file } => {
                let place = file.map_or("at its start".to_owned(), |file| format!("in {}", file.display()));
                let status = status.map_or(String::new(), |status| format!(" ({status})"));
                start(format!("OCaml stopped {place}{status}"))
            }
        };
        let excerpt = excerpt(log);
        if !excerpt.is_empty() {
            error = error.with("OCaml", excerpt);
        }
        if in_development && log.contains("Exception: Not_found") {
            error =
                error.with("help", "`needs` and `loadt` raise Not_found when they cannot find their file");
        }
        error
    }
}

/// Says whose fault it is that the core did not load under the recorder.
pub(super) fn with_advice(error: Error, log: &str, installation: &Installation) -> Error {
    let folder = installation.folder.display();
    let error = error.with(
        "help",
        match installation.starts_by_itself() {
            true => format!(
                "HOL Light in {folder} starts without holport, so the recorder may not know this version"
            ),
            false => format!(
                "HOL Light in {folder} does not start by itself either; it has to be repaired or built again"
            ),
        },
    );
    match log.contains("Unbound module Num") {
        true => error.with("help", "OCaml's num library is missing; on Debian it is `libnum-ocaml-dev`"),
        false => error,
    }
}
