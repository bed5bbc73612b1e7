//! Lean as the prover of a mapping's trial. The terms and proofs stand in one file.

use std::path::Path;
use std::process::Command;

use serde::Deserialize;

use super::audit::{self, AUDITOR};
use super::commands::{CLASSICAL, LIMITS};

use super::modules::{as_module_in_place, is_module};
use crate::translate::language::Language;
use crate::translate::mapping::{Fact, Library, Rendering};
use crate::translate::project::Project;
use crate::write::backend::Tree;
use crate::write::backend::audit::Entry;
use crate::write::backend::trial::{BuildFailure, Item, ROOT, Toolchain, loading, run_in, shortened};
use crate::{Error, Result};

/// A line of `lean --json`.
#[derive(Deserialize)]
struct Message {
    severity: String,
    pos: Position,
    data: String,
}

#[derive(Deserialize)]
struct Position {
    line: usize,
}

pub(crate) struct LeanPrograms;

impl Toolchain for LeanPrograms {
    fn language(&self) -> Language {
        Language::Lean
    }

    fn is_installed(&self) -> bool {
        which::which("lake").is_ok()
    }

    fn files(&self, project: &Project) -> Result<Tree> {
        super::files(project, ROOT)
    }

    fn build(&self, folder: &Path, modules: &[&str]) -> Result<Option<BuildFailure>> {
        let targets = ["HolLogic"].iter().chain(modules).map(|module| format!("{ROOT}.{module}"));
        let (succeeded, log) =
            run_in(folder, Command::new("lake").args(["build", "--log-level=error"]).args(targets))?;
        Ok((!succeeded).then(|| build_failure(&log)))
    }

    fn header(&self, _: &Project, libraries: &[&Library], modules: &[&str]) -> Vec<Item> {
        let mut items = loading(libraries, modules, |module| format!("import {ROOT}.{module}"));
        items.extend([LIMITS, CLASSICAL].map(|command| Item::loading(command.to_owned(), "")));
        items.push(Item::loading(format!("namespace {ROOT}"), ""));
        items.sort_by_key(|item| !item.commands.starts_with("import "));
        items
    }

    fn inhabited(&self, name: &str, rendering: &Rendering, arguments: &[String]) -> String {
        let binders: String = arguments.iter().map(|ty| format!(" ({ty} : Type) [Nonempty {ty}]")).collect();
        let value = match &rendering.inhabitant {
            Some(value) => format!("Nonempty.intro ({})", value.replace('$', "")),
            None => "inferInstance".to_owned(),
        };
        let ty = format!("(({}) {} : Type)", rendering.term, arguments.join(" "));
        closed(&format!("theorem {name}{binders} : Nonempty {ty} := {value}"))
    }

    fn definition(&self, name: &str, term: &str) -> String {
        closed(&format!("noncomputable def {name} := {term}"))
    }

    fn theorem(&self, name: &str, statement: &str, fact: &Fact) -> String {
        closed(&format!("theorem {name} : {statement} :=\n  {}", fact.proof.replace('\n', "\n  ")))
    }

    fn run(&self, folder: &Path, items: &[&Item]) -> Result<Vec<Option<String>>> {
        let (mut text, mut first_lines, mut line) = (String::new(), Vec::new(), 1);
        for item in items {
            first_lines.push(line);
            line += item.commands.matches('\n').count() + 1;
            text.extend([&item.commands, "\n"]);
        }
        // A module cannot unfold what its imports hide, so a proof must be tried in one if the project's files are such.
        if std::fs::read_to_string(folder.join(format!("{ROOT}.lean"))).is_ok_and(|it| is_module(&it)) {
            text = as_module_in_place(&text);
        }
        let mut objections = vec![None; items.len()];
        for (line, message) in errors(folder, text)? {
            let item = first_lines.partition_point(|&first| first <= line).max(1) - 1;
            objections[item].get_or_insert_with(|| shortened(message.lines()));
        }
        Ok(objections)
    }

    fn audit(
        &self,
        folder: &Path,
        project: &Project,
        source: &str,
        mut entries: Vec<Entry>,
    ) -> Result<String> {
        if let Some(failure) = self.build(folder, &[AUDITOR.0])? {
            return Err(Error::environment("Lean cannot build the audit").with("Lean", failure.message));
        }
        entries.iter_mut().for_each(|entry| entry.name.insert_str(0, &format!("{ROOT}.")));
        let text = format!(
            "import {ROOT}.{}\n{source}{}",
            AUDITOR.0,
            audit::command(project, ROOT, &entries, false)
        );
        Ok(errors(folder, text)?.into_iter().map(|(_, message)| format!("error: {message}\n")).collect())
    }
}

/// The second command keeps the error for an unclosed bracket within the item.
fn closed(declaration: &str) -> String {
    format!("{declaration}\n#check Prop")
}

/// From the first `error: ROOT/Module.lean:LINE:COLUMN: message`.
fn build_failure(log: &str) -> BuildFailure {
    let located = || {
        let (module, rest) = log.split_once(&format!("error: {ROOT}/"))?.1.split_once(".lean:")?;
        let (place, message) = rest.split_once(' ')?;
        let is_part =
            |line: &&str| !["error: ", "warning: ", "info: "].iter().any(|start| line.starts_with(start));
        let line = place.split(':').next().filter(|line| !line.is_empty()).map(str::to_owned);
        Some(BuildFailure {
            module: Some(module.to_owned()),
            line,
            message: shortened(message.lines().take_while(is_part)),
        })
    };
    located().unwrap_or_else(|| BuildFailure { module: None, line: None, message: shortened(log.lines()) })
}

/// Has Lean read the text, and gives its errors, each with its line.
fn errors(folder: &Path, text: String) -> Result<Vec<(usize, String)>> {
    let path = folder.join("Trial.lean");
    std::fs::write(&path, text).map_err(|cause| Error::io("write", &path, cause))?;
    let (succeeded, log) =
        run_in(folder, Command::new("lake").args(["env", "lean", "--json", "Trial.lean"]))?;
    let messages = log.lines().flat_map(serde_json::from_str::<Message>).filter(|it| it.severity == "error");
    let errors = Vec::from_iter(messages.map(|message| (message.pos.line, message.data)));
    if !succeeded && errors.is_empty() {
        return Err(Error::environment("Lean stopped early").with("Lean", shortened(log.lines())));
    }
    Ok(errors)
}
