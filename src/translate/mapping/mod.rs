//! Mapping files: reading them, and resolving a stack of them against a theory.

mod assumptions;
mod blocks;
mod builtin;
mod classes;
mod document;
mod lemmas;
mod libraries;
mod plain_format;
mod premises;
mod resolve;
mod resolve_classes;
mod resolve_restating;
mod resolved;
mod restating;
mod scope;
mod shape;
mod template;
mod toml_blocks;
mod toml_classes;
mod toml_format;
mod toml_restating;
mod upgrade;

#[cfg(test)]
mod tests;

use std::path::Path;

pub(crate) use assumptions::without_comments;
pub(crate) use blocks::*;
#[cfg(test)]
pub(crate) use builtin::LEAN_SOURCES;
pub(crate) use builtin::{Inhabitants, inhabitants, is_built_in_source, newer_edition};
pub(crate) use classes::*;
pub(crate) use premises::closed_statement;
pub(crate) use resolved::*;
pub(crate) use restating::*;
pub(crate) use scope::{restate, symbol_called};
pub(crate) use template::{depends_on_scope, free_identifiers, identifiers, top_level};

use crate::logic::theory::Theory;
use crate::read::input;
use crate::system::limits::Limits;
use crate::system::output;
use crate::translate::base::Key;
use crate::translate::language::Language;
use crate::{Error, Result};
use builtin::Builtin;
use document::{Document, Target};

/// What messages call a file that exists only as text.
const DRAFT: &str = "<new entry>";

/// Something wrong with a mapping file.
pub(crate) struct Problem {
    pub error: Error,
    /// The entry is about something that this input lacks, as happens when one file serves several.
    pub is_skippable: bool,
}

/// The mapping that `--map` options describe. Warns of entries that the input has no use for.
pub(crate) fn load(theory: &mut Theory, maps: &[String], language: Language) -> Result<Mapping> {
    faultless(examine(theory, maps, language)?)
}

/// As [`load`], without the built-in facts that only the target's tactics prove. HOL's own proofs stand in for them.
pub(crate) fn load_without_tactics(
    theory: &mut Theory,
    maps: &[String],
    language: Language,
) -> Result<Mapping> {
    let mut mapping = faultless(stack(theory, maps, language, None, false)?)?;
    mapping.facts.retain(|fact| !(fact.is_built_in && fact.proof.starts_with("by ")));
    Ok(mapping)
}

fn faultless((mapping, problems): (Mapping, Vec<Problem>)) -> Result<Mapping> {
    if let Some(problem) = problems.iter().find(|problem| !problem.is_skippable) {
        return Err(problem.error.clone());
    }
    problems.iter().for_each(|problem| output::warning(&problem.error));
    Ok(mapping)
}

/// As [`load`], with one more file that exists only as text, and in which nothing may be skipped.
pub(crate) fn load_with_draft(
    theory: &mut Theory,
    maps: &[String],
    language: Language,
    draft: &str,
) -> Result<Mapping> {
    let (mapping, problems) = stack(theory, maps, language, Some(draft), true)?;
    let is_drafted = |problem: &Problem| problem.error.location().is_some_and(|it| it.starts_with(DRAFT));
    match problems.into_iter().find(|problem| !problem.is_skippable || is_drafted(problem)) {
        Some(problem) => Err(problem.error),
        None => Ok(mapping),
    }
}

/// As [`load`], but leaves out the faulty entries and returns what is wrong with each.
pub(crate) fn examine(
    theory: &mut Theory,
    maps: &[String],
    language: Language,
) -> Result<(Mapping, Vec<Problem>)> {
    stack(theory, maps, language, None, true)
}

fn stack(
    theory: &mut Theory,
    maps: &[String],
    language: Language,
    draft: Option<&str>,
    has_tactics: bool,
) -> Result<(Mapping, Vec<Problem>)> {
    let named = maps.iter().map(|name| Builtin::named(name)).collect::<Result<Vec<_>>>()?;
    let latest = named.iter().enumerate().rev().find_map(|(rank, &builtin)| Some((builtin?, rank + 1)));
    let (builtin, builtin_rank) = latest.unwrap_or((Builtin::STD, 0));
    let target = builtin.target(language)?;
    let (mut documents, mut problems) = (builtin.documents(target, theory.is_adopted)?, Vec::new());
    if has_tactics {
        let has_other_maps = draft.is_some() || named.contains(&None);
        lemmas::add(theory, &mut documents, target, has_other_maps)?;
    }
    documents.iter_mut().for_each(|document| document.rank = builtin_rank);
    let mut identity = vec![builtin.name()];
    for (rank, path) in maps.iter().enumerate().filter(|&(rank, _)| named[rank].is_none()) {
        let (document, text) = read_file(Path::new(path), target, &mut problems)?;
        let sources = document.library.files.iter().chain(&document.library.proof_files);
        identity.push(Key::of_text(&sources.fold(text, |all, file| all + &file.text)).into());
        if document.library.axioms.is_empty() {
            problems.extend(assumptions::in_document(&document, language).map(Problem::from));
        }
        documents.push(Document { rank: rank + 1, ..document });
    }
    if let Some(text) = draft {
        let document = toml_format::read(DRAFT, text, target, &|_| Ok(String::new()), &mut problems)?;
        documents.push(Document { rank: maps.len() + 1, ..document });
    }
    crate::logic::naming::name_theorems(theory);
    let mapping = resolve::resolve(theory, &documents, (language, builtin.style()), &mut problems);
    Ok((Mapping { identity, ..mapping }, problems))
}

/// With its text.
fn read_file(path: &Path, target: Target, problems: &mut Vec<Problem>) -> Result<(Document, String)> {
    let limits = Limits::default();
    let text = input::read_text(path, &limits).map_err(|error| match path.exists() {
        true => error,
        false => error.with(
            "help",
            "a map is a file, or one of `native`, `mathlib`, `mathcomp`, `std`, `std-nat` and `none`",
        ),
    })?;
    let name = path.display().to_string();
    let document =
        if path.extension().is_some_and(|extension| extension == "toml") || toml_format::recognises(&text) {
            let folder = path.parent().unwrap_or(Path::new(""));
            toml_format::read(
                &name,
                &text,
                target,
                &|file| input::read_text(&folder.join(file), &limits),
                problems,
            )
        } else {
            plain_format::read(&name, &text, target, problems)
        };
    Ok((document?, text))
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        Problem { error, is_skippable: false }
    }
}
