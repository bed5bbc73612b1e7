//! What `map check` needs of a target's programs.

use std::path::Path;
use std::process::{Command, Output};

use super::Tree;
use super::audit::Entry;
use crate::translate::language::Language;
use crate::translate::mapping::{Fact, Library, Rendering};
use crate::translate::project::Project;
use crate::{Error, Result};

/// How much of one message is shown.
const MOST_LINES: usize = 30;

/// The name of the project that is built for the trial.
pub(crate) const ROOT: &str = "HOL";

/// A target's programs, and what is said to them.
pub(crate) trait Toolchain {
    fn language(&self) -> Language;

    fn is_installed(&self) -> bool;

    fn files(&self, project: &Project) -> Result<Tree>;

    /// Builds `HolLogic` and the modules.
    fn build(&self, folder: &Path, modules: &[&str]) -> Result<Option<BuildFailure>>;

    /// What loads the libraries and the modules.
    fn header(&self, project: &Project, libraries: &[&Library], modules: &[&str]) -> Vec<Item>;

    /// Declares `name` as the proof that the type is inhabited, if its `arguments` are.
    fn inhabited(&self, name: &str, rendering: &Rendering, arguments: &[String]) -> String;

    fn definition(&self, name: &str, term: &str) -> String;

    fn theorem(&self, name: &str, statement: &str, fact: &Fact) -> String;

    /// For each item, up to one after which the prover stops, what is wrong with it.
    fn run(&self, folder: &Path, items: &[&Item]) -> Result<Vec<Option<String>>>;

    /// What a project's audit says of the `entries`, which `source` declares.
    fn audit(&self, folder: &Path, project: &Project, source: &str, entries: Vec<Entry>) -> Result<String>;
}

/// Some commands that the prover must accept.
pub(crate) struct Item {
    pub commands: String,
    /// What it means if the prover does not.
    pub failure: String,
    pub origin: String,
    pub needs_definitions: bool,
    /// What it declares, if that is for the audit.
    pub audited: Option<Entry>,
}

impl Item {
    /// A command of the header.
    pub fn loading(commands: String, origin: &str) -> Item {
        let failure = format!("`{commands}` is rejected");
        Item { commands, failure, origin: origin.to_owned(), needs_definitions: false, audited: None }
    }
}

pub(crate) struct BuildFailure {
    pub module: Option<String>,
    pub line: Option<String>,
    pub message: String,
}

/// Loads the logic, the libraries and the modules, with the command that `import` gives for a module.
pub(crate) fn loading(
    libraries: &[&Library],
    modules: &[&str],
    import: impl Fn(&str) -> String,
) -> Vec<Item> {
    let mut items = vec![Item::loading(import("HolLogic"), "")];
    for library in libraries {
        items.extend(library.prelude.iter().map(|command| Item::loading(command.clone(), &library.origin)));
        items.extend(library.files.iter().map(|file| Item::loading(import(&file.module), &file.origin)));
    }
    items.extend(modules.iter().map(|module| Item::loading(import(module), "")));
    items
}

/// Runs the command in `folder`, and gives whether it succeeded and all that it printed.
pub(crate) fn run_in(folder: &Path, command: &mut Command) -> Result<(bool, String)> {
    let output = command.current_dir(folder).output();
    let Output { status, stdout, stderr } =
        output.map_err(|cause| Error::io("run", Path::new(command.get_program()), cause))?;
    Ok((status.success(), String::from_utf8_lossy(&[stdout, stderr].concat()).into_owned()))
}

pub(crate) fn shortened<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    Vec::from_iter(lines.take(MOST_LINES)).join("\n").trim().to_owned()
}
