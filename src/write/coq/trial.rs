//! Coq as the prover of a mapping's trial.
//!
//! The terms and proofs go through one `coqtop` session, which unlike `coqc` goes on after an error.

use std::fs::File;
use std::path::Path;
use std::process::Command;

use super::audit;
use crate::translate::language::Language;
use crate::translate::mapping::{Fact, Library, Rendering};
use crate::translate::project::Project;
use crate::write::backend::Tree;
use crate::write::backend::audit::Entry;
use crate::write::backend::trial::{BuildFailure, Item, ROOT, Toolchain, loading, run_in, shortened};
use crate::{Error, Result};

/// Asking for this name makes Coq print it, which parts the answers.
const MARK: &str = "holport_next_item";

pub(crate) struct CoqPrograms;

impl Toolchain for CoqPrograms {
    fn language(&self) -> Language {
        Language::Coq
    }

    fn is_installed(&self) -> bool {
        let is_there = |program: &str| which::which(program).is_ok();
        is_there("make") && (is_there("rocq") || (is_there("coqtop") && is_there("coqc")))
    }

    fn files(&self, project: &Project) -> Result<Tree> {
        super::files(project, ROOT)
    }

    fn build(&self, folder: &Path, modules: &[&str]) -> Result<Option<BuildFailure>> {
        let targets = ["HolLogic"].iter().chain(modules).map(|module| format!("{module}.vo"));
        let (is_built, log) =
            run_in(folder, Command::new("make").args(["-s", "-j2"]).args(targets).env_remove("MAKEFLAGS"))?;
        Ok((!is_built).then(|| build_failure(&log)))
    }

    fn header(&self, project: &Project, libraries: &[&Library], modules: &[&str]) -> Vec<Item> {
        let mut items = loading(libraries, modules, |module| format!("From {ROOT} Require Import {module}."));
        let scope = super::Coq::new(project, None).scope(usize::MAX, modules.contains(&"Definitions"));
        items.extend(scope.map(|scope| Item::loading(format!("Open Scope {scope}."), "")));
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

    fn theorem(&self, name: &str, statement: &str, fact: &Fact) -> String {
        format!("Lemma {name} : {statement}.\n{}", super::fact_proof(&fact.proof))
    }

    fn audit(
        &self,
        folder: &Path,
        project: &Project,
        source: &str,
        mut entries: Vec<Entry>,
    ) -> Result<String> {
        entries.iter_mut().for_each(|entry| entry.name.insert_str(0, &format!("{ROOT}.Private_trial ")));
        let source = ("Private_trial.v".to_owned(), source.as_bytes().to_vec());
        for (path, content) in audit::tree(project, [ROOT; 2], &entries).into_iter().chain([source]) {
            let path = folder.join(path);
            let written =
                std::fs::create_dir_all(folder.join("audit")).and_then(|()| std::fs::write(&path, content));
            written.map_err(|cause| Error::io("write", &path, cause))?;
        }
        let compiler = program("coqc", "compile").join(" ");
        let script = format!(
            "{compiler} -q -w -all -R . {ROOT} Private_trial.v && sh audit/audit.sh {ROOT} {compiler}"
        );
        let (passed, log) = run_in(folder, Command::new("sh").args(["-c", &script]))?;
        Ok(if passed { String::new() } else { log })
    }

    fn run(&self, folder: &Path, items: &[&Item]) -> Result<Vec<Option<String>>> {
        let (script, log) = (folder.join("script"), folder.join("log"));
        let text: String = items
            .iter()
            .map(|item| format!("{}\nLocate {MARK}.\nAbort All.\nLocate {MARK}.\n", item.commands))
            .collect();
        let run = || {
            std::fs::write(&script, text)?;
            let output = File::create(&log)?;
            let words = program("coqtop", "repl");
            let mut command = Command::new(words[0]);
            command.args(&words[1..]);
            command.args(["-q", "-quiet", "-color", "no", "-w", "-all", "-R", ".", ROOT]).current_dir(folder);
            command.stdin(File::open(&script)?).stderr(output.try_clone()?).stdout(output).status()?;
            std::fs::read(&log)
        };
        let output = run().map_err(|cause| Error::io("run", Path::new("coqtop"), cause))?;
        let output = without_prompts(&String::from_utf8_lossy(&output));
        let separator = format!("No object of basename {MARK}");
        let answers: Vec<&str> = output.split(&separator).collect();
        let answered = items.len().min((answers.len() - 1) / 2);
        let mut objections = Vec::from_iter((0..answered).map(|position| first_error(answers[2 * position])));
        if answered < items.len() {
            objections.push(
                first_error(answers[2 * answered]).or(Some("stopped before the end of the command".into())),
            );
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
    Some(shortened(lines.take_while(is_part).take_while(|line| !line.is_empty())))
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

/// Coq's program, or on a Rocq that lacks it, the `rocq` command that took its place.
fn program(old: &'static str, new: &'static str) -> Vec<&'static str> {
    if which::which(old).is_ok() { vec![old] } else { vec!["rocq", new] }
}
