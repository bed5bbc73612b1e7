//! Has Coq check a mapping's files, terms and proofs, and traces each failure to its line.
//!
//! The terms and proofs go through one `coqtop` session, which unlike `coqc` goes on after an error.

use std::collections::BTreeSet;
use std::fs::File;
use std::path::Path;
use std::process::Command;

use super::{is_unmapped, project};
use crate::mapping::{Language, Library, Mapping, SourceFile, Symbol, identifiers};
use crate::progress::Progress;
use crate::target::{Project, Proofs, Readable};
use crate::theory::Theory;
use crate::{Error, Result, coq, output};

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

pub(super) fn is_installed() -> bool {
    ["coqtop", "coqc", "make"].iter().all(|program| which::which(program).is_ok())
}

/// Some commands that Coq must accept.
struct Item {
    commands: String,
    /// What it means if Coq does not.
    failure: String,
    origin: String,
    needs_definitions: bool,
}

/// Checks the user's entries or, if there are none, the built-in ones.
pub(super) fn check(theory: &mut Theory, mut mapping: Mapping) -> Result<Vec<Error>> {
    let _progress = Progress::start("Coq is checking the mapping");
    let renderings = mapping.types.values().chain(mapping.constants.values());
    let mut own: BTreeSet<usize> = renderings.filter(|it| !it.is_built_in).map(|it| it.library).collect();
    own.extend(mapping.facts.iter().filter(|fact| !fact.is_built_in).map(|fact| fact.library));
    let is_checked = |library: usize| own.is_empty() || own.contains(&library);
    let has_own = !own.is_empty();
    // A project prepares only those built-in facts that its proofs use.
    mapping.facts.iter_mut().for_each(|fact| fact.is_built_in &= has_own);
    let mut project = project(theory, mapping, Language::Coq, Proofs::Omitted)?;
    let Some(last) = project.modules.last_mut() else { return Ok(Vec::new()) };
    let mut pending: Vec<usize> = own.iter().copied().collect();
    while let Some(library) = pending.pop() {
        last.libraries.extend((!last.libraries.contains(&library)).then_some(library));
        pending.extend(&project.mapping.libraries[library].requires);
    }
    last.libraries.sort_unstable();
    let libraries: Vec<&Library> =
        last.libraries.iter().map(|&index| &project.mapping.libraries[index]).collect();
    let folder = tempfile::tempdir().map_err(|cause| Error::io("create", &std::env::temp_dir(), cause))?;
    output::write_tree(folder.path(), coq::files(&project, "HOL")?)?;
    let files = || libraries.iter().flat_map(|library| &library.files);
    if let Some(log) = make(folder.path(), files().map(|file| &*file.module))? {
        return Ok(vec![file_failure(&libraries, &log)]);
    }
    let mut items = term_items(&project, &is_checked);
    let proof_files = || libraries.iter().flat_map(|library| &library.proof_files);
    let facts = fact_items(&project, &is_checked, has_own);
    let definitions = items.iter().chain(&facts).any(|item| item.needs_definitions).then_some("Definitions");
    let mut modules: Vec<&str> =
        definitions.into_iter().chain(proof_files().map(|file| &*file.module)).collect();
    let log = make(folder.path(), modules.iter().copied())?;
    if log.is_some() {
        items.retain(|item| !item.needs_definitions);
        modules.clear();
    } else {
        items.extend(facts);
    }
    let mut faults = run_items(folder.path(), header(&project, &libraries, &modules), items)?;
    // A wrong term also breaks the definitions that use it, which then need no report of their own.
    faults.extend(log.filter(|_| faults.is_empty()).map(|log| file_failure(&libraries, &log)));
    Ok(faults)
}

fn term_items(project: &Project, is_checked: &impl Fn(usize) -> bool) -> Vec<Item> {
    let (kernel, readable) = (&project.theory.kernel, Readable::new(project, None));
    let symbols = project.modules.iter().flat_map(|module| &module.symbols);
    let item = |&symbol: &Symbol| {
        let rendering = project.mapping.rendering(symbol).filter(|it| is_checked(it.library))?;
        let (commands, failure) = match symbol {
            Symbol::Type(op) => {
                let types: Vec<String> =
                    ('A'..='Z').take(kernel.type_op(op).arity).map(String::from).collect();
                let binders: String =
                    types.iter().map(|ty| format!(" ({ty} : Type) (_ : Inhabited {ty})")).collect();
                let ty = format!("({}) {}", rendering.term, types.join(" "));
                let value = rendering
                    .inhabitant
                    .as_ref()
                    .map(|value| format!("inhabit ({})", value.replace('$', "")));
                let value = value.unwrap_or_else(|| {
                    "ltac:(typeclasses eauto || fail \"the entry needs an inhabitant\")".into()
                });
                let commands =
                    format!("Definition type'{}{binders} : Inhabited ({ty}) := {value}.", op.index());
                (commands, format!("is no inhabited type of arity {}", types.len()))
            }
            Symbol::Constant(constant) => {
                let term = readable.mapped_term(usize::MAX, constant)?;
                (
                    format!("Definition constant'{} := {term}.", constant.index()),
                    "does not have its type".to_owned(),
                )
            }
        };
        let is_named = |other: Symbol| identifiers(&commands).any(|name| name == readable.name(other));
        let mut unmapped =
            project.modules.iter().flat_map(|module| &module.symbols).filter(|&&it| is_unmapped(project, it));
        Some(Item {
            needs_definitions: unmapped.any(|&other| is_named(other)),
            failure: format!("the term for `{}` {failure}", symbol.name(kernel)),
            origin: rendering.origin.clone(),
            commands,
        })
    };
    symbols.filter_map(item).collect()
}

fn fact_items(project: &Project, is_checked: &impl Fn(usize) -> bool, shows_axioms: bool) -> Vec<Item> {
    let readable = Readable::new(project, None);
    let facts = (0..).zip(&project.mapping.facts).filter(|(_, fact)| is_checked(fact.library));
    let item = |(index, fact): (u32, &crate::mapping::Fact)| {
        let statement = readable.fact(usize::MAX, index)?;
        let axioms = if shows_axioms { format!("\nPrint Assumptions fact'{index}.") } else { String::new() };
        let symbols = Symbol::all_in(&project.theory.kernel, &[fact.statement]);
        let has_inhabitant =
            |symbol: Symbol| project.mapping.rendering(symbol).is_some_and(|it| it.inhabitant.is_some());
        Some(Item {
            commands: format!("Lemma fact'{index} : {statement}.\n{}{axioms}", coq::fact_proof(&fact.proof)),
            failure: format!("the proof does not show `{statement}`"),
            origin: fact.origin.clone(),
            needs_definitions: symbols.into_iter().any(|it| is_unmapped(project, it) || has_inhabitant(it)),
        })
    };
    facts.filter_map(item).collect()
}

fn header(project: &Project, libraries: &[&Library], modules: &[&str]) -> Vec<Item> {
    let item = |commands: String, origin: &str| {
        let failure = format!("Coq rejects `{commands}`");
        Item { commands, failure, origin: origin.to_owned(), needs_definitions: false }
    };
    let import = |module: &str, origin: &str| item(format!("From HOL Require Import {module}."), origin);
    let mut items = vec![import("HolLogic", "")];
    for library in libraries {
        items.extend(library.prelude.iter().map(|command| item(command.clone(), &library.origin)));
        items.extend(library.files.iter().map(|file| import(&file.module, &file.origin)));
    }
    items.extend(modules.iter().map(|module| import(module, "")));
    let readable = Readable::new(project, None);
    match readable.default_scope(usize::MAX) {
        Some(key) if Some(key) != readable.own_scope(usize::MAX) => {
            items.push(item(format!("Open Scope {key}_scope."), ""))
        }
        Some(key) if modules.contains(&"Definitions") => {
            items.push(item(format!("Open Scope hol_{key}_scope."), ""))
        }
        _ => {}
    }
    items
}

/// What Coq printed, if it did not accept all the modules.
fn make<'a>(folder: &Path, modules: impl Iterator<Item = &'a str>) -> Result<Option<String>> {
    let targets = ["HolLogic"].into_iter().chain(modules).map(|module| format!("{module}.vo"));
    let mut command = Command::new("make");
    command.args(["-s", "-j2"]).args(targets).current_dir(folder).env_remove("MAKEFLAGS");
    let result = command.output().map_err(|cause| Error::io("run", Path::new("make"), cause))?;
    Ok((!result.status.success()).then(|| String::from_utf8_lossy(&result.stderr).into_owned()))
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

fn file_failure(libraries: &[&Library], log: &str) -> Error {
    let before = log.split("Error:").next().unwrap_or(log);
    let place = before.lines().rev().find_map(|line| {
        let (module, rest) =
            line.strip_prefix("File \"")?.trim_start_matches("./").split_once(".v\", line ")?;
        Some((module, rest.split(',').next()?))
    });
    let mut files = libraries.iter().flat_map(|library| library.files.iter().chain(&library.proof_files));
    let culprit = |file: &&SourceFile| log.contains(&format!("{}.vo] Error", file.module));
    let file = match place {
        Some((module, _)) => files.find(|file| file.module == module),
        None => files.find(culprit),
    };
    let error = match (file, place) {
        (Some(file), Some((_, line))) => {
            Error::invalid(format!("Coq rejects {}.v, at its line {line}", file.module)).at(&file.origin)
        }
        (Some(file), None) => Error::invalid(format!("Coq rejects {}.v", file.module)).at(&file.origin),
        (None, _) => Error::invalid("Coq rejects the project's definitions under this mapping"),
    };
    error.with("Coq", first_error(log).unwrap_or_else(|| log.trim().to_owned()))
}

/// Once the header fails, nothing after it means anything.
fn run_items(folder: &Path, header: Vec<Item>, items: Vec<Item>) -> Result<Vec<Error>> {
    let (script, log) = (folder.join("script"), folder.join("log"));
    let all: Vec<&Item> = header.iter().chain(&items).collect();
    let text: String = all
        .iter()
        .map(|item| format!("{}\nLocate {MARK}.\nAbort All.\nLocate {MARK}.\n", item.commands))
        .collect();
    let run = || {
        std::fs::write(&script, text)?;
        let output = File::create(&log)?;
        let mut command = Command::new("coqtop");
        command.args(["-q", "-quiet", "-color", "no", "-w", "-all", "-R", ".", "HOL"]).current_dir(folder);
        command.stdin(File::open(&script)?).stderr(output.try_clone()?).stdout(output).status()?;
        std::fs::read(&log)
    };
    let output = run().map_err(|cause| Error::io("run", Path::new("coqtop"), cause))?;
    let output = without_prompts(&String::from_utf8_lossy(&output));
    let separator = format!("No object of basename {MARK}");
    let answers: Vec<&str> = output.split(&separator).collect();
    let mut faults = Vec::new();
    for (position, item) in all.iter().enumerate() {
        let is_answered = 2 * position + 2 < answers.len();
        let answer = answers.get(2 * position).copied().unwrap_or_default();
        let fault = match (first_error(answer), foreign_axiom(answer)) {
            (Some(message), _) => Error::invalid(&item.failure).with("Coq", message),
            _ if !is_answered => {
                Error::invalid(&item.failure).with("Coq", "stopped before the end of the command")
            }
            (None, Some(axiom)) => {
                Error::invalid(format!("the proof rests on `{axiom}`, which nothing proves"))
            }
            (None, None) => continue,
        };
        faults.push(if item.origin.is_empty() { fault } else { fault.at(&item.origin) });
        if !is_answered || position < header.len() {
            break;
        }
    }
    Ok(faults)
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
