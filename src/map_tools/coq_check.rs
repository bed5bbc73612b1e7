//! Coq as the prover of a mapping's trial.
//!
//! The terms and proofs go through one `coqtop` session, which unlike `coqc` goes on after an error.

use std::fs::File;
use std::path::Path;
use std::process::Command;

use super::trial::{BuildFailure, Item, Objection, Prover, ROOT};
use crate::mapping::{Fact, Language, Library, Rendering};
use crate::target::{Project, Readable};
use crate::{Error, Result, coq};

/// The axioms of Coq's standard library that classical logic and the reals rest on.
const STANDARD_AXIOMS: [&str; 8] = [
    "classic",
    "constructive_indefinite_description",
    "constructive_definite_description",
    "functional_extensionality_dep",
    "propositional_extensionality",
    "proof_irrelevance",
    "sig_forall_dec",
    "sig_not_dec",
];

/// Asking for this name makes Coq print it, which parts the answers.
const MARK: &str = "holport_next_item";

pub(super) struct Coq;

impl Prover for Coq {
    fn language(&self) -> Language {
        Language::Coq
    }

    fn is_installed(&self) -> bool {
        ["coqtop", "coqc", "make"].iter().all(|program| which::which(program).is_ok())
    }

    fn files(&self, project: &Project) -> Result<Vec<(String, Vec<u8>)>> {
        coq::files(project, ROOT)
    }

    fn build(&self, folder: &Path, modules: &[&str]) -> Result<Option<BuildFailure>> {
        let targets = ["HolLogic"].iter().chain(modules).map(|module| format!("{module}.vo"));
        let mut command = Command::new("make");
        command.args(["-s", "-j2"]).args(targets).current_dir(folder).env_remove("MAKEFLAGS");
        let result = command.output().map_err(|cause| Error::io("run", Path::new("make"), cause))?;
        Ok((!result.status.success()).then(|| build_failure(&String::from_utf8_lossy(&result.stderr))))
    }

    fn header(&self, project: &Project, libraries: &[&Library], modules: &[&str]) -> Vec<Item> {
        let import = |module: &str, origin: &str| {
            Item::loading(format!("From {ROOT} Require Import {module}."), origin)
        };
        let mut items = vec![import("HolLogic", "")];
        for library in libraries {
            items.extend(
                library.prelude.iter().map(|command| Item::loading(command.clone(), &library.origin)),
            );
            items.extend(library.files.iter().map(|file| import(&file.module, &file.origin)));
        }
        items.extend(modules.iter().map(|module| import(module, "")));
        let readable = Readable::new(project, None);
        match readable.default_scope(usize::MAX) {
            Some(key) if Some(key) != readable.own_scope(usize::MAX) => {
                items.push(Item::loading(format!("Open Scope {key}_scope."), ""))
            }
            Some(key) if modules.contains(&"Definitions") => {
                items.push(Item::loading(format!("Open Scope hol_{key}_scope."), ""))
            }
            _ => {}
        }
        items
    }

    fn inhabited(&self, name: &str, rendering: &Rendering, arguments: &[String]) -> String {
        let binders: String =
            arguments.iter().map(|ty| format!(" ({ty} : Type) (_ : Inhabited {ty})")).collect();
        let value = match &rendering.inhabitant {
            Some(value) => format!("inhabit ({})", value.replace('$', "")),
            None => "ltac:(typeclasses eauto || fail \"the entry needs an inhabitant\")".to_owned(),
        };
        format!(
            "Definition {name}{binders} : Inhabited (({}) {}) := {value}.",
            rendering.term,
            arguments.join(" ")
        )
    }

    fn definition(&self, name: &str, term: &str) -> String {
        format!("Definition {name} := {term}.")
    }

    /// Finding the axioms takes Coq long, so it is spared that for the built-in facts.
    fn theorem(&self, name: &str, statement: &str, fact: &Fact) -> String {
        let axioms = if fact.is_built_in { String::new() } else { format!("\nPrint Assumptions {name}.") };
        format!("Lemma {name} : {statement}.\n{}{axioms}", coq::fact_proof(&fact.proof))
    }

    fn run(&self, folder: &Path, items: &[&Item]) -> Result<Vec<Option<Objection>>> {
        let (script, log) = (folder.join("script"), folder.join("log"));
        let text: String = items
            .iter()
            .map(|item| format!("{}\nLocate {MARK}.\nAbort All.\nLocate {MARK}.\n", item.commands))
            .collect();
        let run = || {
            std::fs::write(&script, text)?;
            let output = File::create(&log)?;
            let mut command = Command::new("coqtop");
            command.args(["-q", "-quiet", "-color", "no", "-w", "-all", "-R", ".", ROOT]).current_dir(folder);
            command.stdin(File::open(&script)?).stderr(output.try_clone()?).stdout(output).status()?;
            std::fs::read(&log)
        };
        let output = run().map_err(|cause| Error::io("run", Path::new("coqtop"), cause))?;
        let output = without_prompts(&String::from_utf8_lossy(&output));
        let separator = format!("No object of basename {MARK}");
        let answers: Vec<&str> = output.split(&separator).collect();
        let answered = items.len().min((answers.len() - 1) / 2);
        let objection = |answer: &str| match first_error(answer) {
            Some(message) => Some(Objection::Message(message)),
            None => foreign_axiom(answer).map(|axiom| Objection::Axiom(axiom.to_owned())),
        };
        let mut objections = Vec::from_iter((0..answered).map(|position| objection(answers[2 * position])));
        if answered < items.len() {
            let message = first_error(answers[2 * answered]);
            objections.push(Some(Objection::Message(
                message.unwrap_or("stopped before the end of the command".into()),
            )));
        }
        Ok(objections)
    }
}

/// The first error in the output, without the echo of the command before it.
fn first_error(output: &str) -> Option<String> {
    let lines = output.split_once("Error:")?.1.trim().lines();
    let is_part = |line: &&str| {
        !["Toplevel input", "make:", "make[", "File \""].iter().any(|start| line.starts_with(start))
    };
    let lines: Vec<&str> = lines.take_while(is_part).take(30).collect();
    Some(lines.join("\n").split("\n\n").next().unwrap_or_default().trim().to_owned())
}

fn build_failure(log: &str) -> BuildFailure {
    let before = log.split("Error:").next().unwrap_or(log);
    let place = before.lines().rev().find_map(|line| {
        let (module, rest) =
            line.strip_prefix("File \"")?.trim_start_matches("./").split_once(".v\", line ")?;
        Some((module, rest.split(',').next()?))
    });
    let unmade = log.split_once(".vo] Error").and_then(|(before, _)| before.rsplit([' ', '[']).next());
    BuildFailure {
        module: place.map(|(module, _)| module).or(unmade).map(str::to_owned),
        line: place.map(|(_, line)| line.to_owned()),
        message: first_error(log).unwrap_or_else(|| log.trim().to_owned()),
    }
}

fn without_prompts(output: &str) -> String {
    let is_prompt = |word: &str| ["Coq", "Rocq"].contains(&word) || word.starts_with("fact'");
    let strip = |mut line: &str| {
        while let Some((_, rest)) =
            line.split_once(" < ").filter(|(word, _)| is_prompt(word) && !word.contains(' '))
        {
            line = rest;
        }
        format!("{line}\n")
    };
    output.lines().map(strip).collect()
}

/// The first name in the answer to `Print Assumptions` that is no standard axiom.
fn foreign_axiom(answer: &str) -> Option<&str> {
    let lines = answer.split_once("Axioms:")?.1.lines().filter(|line| !line.starts_with(char::is_whitespace));
    let mut names = lines.filter_map(|line| line.split_whitespace().next());
    names.find(|name| !STANDARD_AXIOMS.contains(&name.rsplit('.').next().unwrap_or(name)))
}
