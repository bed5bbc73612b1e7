//! What each project has the target examine: all that its theorems owe to the mapping.
//!
//! The other lemmas are made of these and of the logic, and nothing of the user's is in force where they are checked.

use super::{Assembly, FileId};
use crate::logic::symbol::Symbol;
use crate::logic::syntax::one_line;
use crate::translate::project::Project;
use crate::translate::terms::{Global, LemmaId};

/// A declaration to examine.
#[derive(Clone, Copy)]
pub(crate) enum Subject {
    /// The internal name of a mapped symbol or of its inhabitant.
    Alias(Global),
    /// A fact, with the lemma that uses it.
    Fact(u32, LemmaId),
    /// The public theorem at this position.
    Theorem(usize),
}

/// A name in the target, and how a complaint about it starts: `FILE:LINE: the proof`.
#[derive(Clone)]
pub(crate) struct Entry {
    pub name: String,
    pub blame: String,
}

impl Entry {
    pub fn new(name: String, origin: &str, noun: &str) -> Entry {
        Entry { name, blame: one_line(&format!("{origin}: {noun}")) }
    }
}

pub(crate) fn mapped_symbol(project: &Project, global: Global) -> Option<Symbol> {
    global.symbol().filter(|&symbol| project.mapping.rendering(symbol).is_some())
}

/// The axioms that the user's mapping files allow.
pub(crate) fn allowed_axioms<'p>(project: &'p Project) -> impl Iterator<Item = &'p str> {
    project.mapping.libraries.iter().flat_map(|library| &library.axioms).map(String::as_str)
}

impl Assembly<'_> {
    pub fn has_users_mapping(&self) -> bool {
        self.project.libraries(usize::MAX).any(|library| !library.is_built_in)
    }

    /// `name` gives the target's name of a subject in its file, or `None` to leave it out.
    pub fn audit(&self, name: impl Fn(Subject, FileId) -> Option<String>) -> Vec<Entry> {
        let project = self.project;
        let entry = |&(subject, file): &(Subject, FileId)| {
            let name = name(subject, file)?;
            Some(match subject {
                Subject::Alias(global) => {
                    let rendering = project.mapping.rendering(mapped_symbol(project, global)?)?;
                    Entry::new(name, &rendering.origin, "the term")
                }
                Subject::Fact(index, _) => {
                    Entry::new(name, &project.mapping.facts[index as usize].origin, "the proof")
                }
                Subject::Theorem(position) => Entry::new(
                    name,
                    self.files[file].module(),
                    &format!("the theorem {}", project.names.theorem(position)),
                ),
            })
        };
        let mut subjects = self.audited.clone();
        subjects.sort_by_key(|(subject, _)| matches!(subject, Subject::Theorem(_)));
        subjects.iter().filter_map(entry).collect()
    }
}
