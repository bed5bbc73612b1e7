//! Lean as the prover of a mapping's trial. The terms and proofs stand in one file.

use std::path::Path;
use std::process::Command;

use serde::Deserialize;

use super::commands::{CLASSICAL, LIMITS};
use crate::translate::language::Language;
use crate::translate::mapping::{Fact, Library, Rendering};
use crate::translate::project::Project;
use crate::write::backend::Tree;
use crate::write::backend::trial::{BuildFailure, Item, Objection, Prover, ROOT, loading, run_in, shortened};
use crate::{Error, Result};

const AXIOMS: [&str; 3] = ["propext", "Classical.choice", "Quot.sound"];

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

impl Prover for LeanPrograms {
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
        with_axioms(name, &format!("theorem {name}{binders} : Nonempty {ty} := {value}"))
    }

    fn definition(&self, name: &str, term: &str) -> String {
        with_axioms(name, &format!("noncomputable def {name} := {term}"))
    }

    fn theorem(&self, name: &str, statement: &str, fact: &Fact) -> String {
        with_axioms(name, &format!("theorem {name} : {statement} :=\n  {}", fact.proof.replace('\n', "\n  ")))
    }

    fn run(&self, folder: &Path, items: &[&Item]) -> Result<Vec<Option<Objection>>> {
        let (mut text, mut first_lines, mut line) = (String::new(), Vec::new(), 1);
        for item in items {
            first_lines.push(line);
            line += item.commands.matches('\n').count() + 1;
            text.extend([&item.commands, "\n"]);
        }
        let path = folder.join("Trial.lean");
        std::fs::write(&path, text).map_err(|cause| Error::io("write", &path, cause))?;
        let (succeeded, log) =
            run_in(folder, Command::new("lake").args(["env", "lean", "--json", "Trial.lean"]))?;
        let mut objections: Vec<Option<Objection>> = items.iter().map(|_| None).collect();
        for message in log.lines().flat_map(serde_json::from_str::<Message>) {
            let own =
                &mut objections[first_lines.partition_point(|&first| first <= message.pos.line).max(1) - 1];
            match own {
                Some(Objection::Message(_)) => {}
                _ if message.severity == "error" => {
                    *own = Some(Objection::Message(shortened(message.data.lines())))
                }
                None => *own = foreign_axiom(&message.data).map(|axiom| Objection::Axiom(axiom.to_owned())),
                Some(Objection::Axiom(_)) => {}
            }
        }
        if !succeeded && objections.iter().all(Option::is_none) {
            return Err(Error::environment("Lean stopped early").with("Lean", shortened(log.lines())));
        }
        Ok(objections)
    }
}

/// The second command also keeps the error for an unclosed bracket within the item.
fn with_axioms(name: &str, declaration: &str) -> String {
    format!("{declaration}\n#print axioms {name}")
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

/// The first name in the answer to `#print axioms` that is none of Lean's three.
fn foreign_axiom(answer: &str) -> Option<&str> {
    let list = answer.split_once("depends on axioms: [")?.1.trim_end().strip_suffix(']')?;
    list.split(',').map(str::trim).find(|name| !AXIOMS.contains(name))
}
