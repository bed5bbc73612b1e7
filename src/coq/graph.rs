//! The Coq files of a project, and what each requires.

use std::collections::BTreeSet;

use crate::mapping::{Language, identifiers, without_comments};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct FileId(pub usize);

pub(super) struct File {
    /// Without the extension, such as `proofs/Private_Arith_1`.
    pub path: String,
    pub text: String,
    pub requires: BTreeSet<FileId>,
    /// Whether it was copied in, so that its requirements must be read from its text.
    is_copied: bool,
}

impl File {
    pub fn module(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or(&self.path)
    }
}

pub(super) struct Files<'a> {
    pub root: &'a str,
    pub all: Vec<File>,
}

/// A generated file that is being written.
#[derive(Default)]
pub(super) struct Draft {
    pub text: String,
    requires: BTreeSet<FileId>,
}

impl Draft {
    pub fn new(comment: &str) -> Draft {
        Draft { text: format!("(** {comment} Written by holport. *)\n\n"), requires: BTreeSet::new() }
    }

    pub fn line(&mut self, line: impl AsRef<str>) {
        self.text.push_str(line.as_ref());
        self.text.push('\n');
    }

    /// `From ROOT COMMAND files.`, where the command is `Require`, perhaps with `Import` or `Export`.
    pub fn require(&mut self, files: &Files, command: &str, required: impl IntoIterator<Item = FileId>) {
        let required: Vec<FileId> = required.into_iter().collect();
        for line in required.chunks(4) {
            let names: Vec<&str> = line.iter().map(|file| files.all[file.0].module()).collect();
            self.line(format!("From {} {command} {}.", files.root, names.join(" ")));
        }
        self.requires.extend(required);
    }
}

impl<'a> Files<'a> {
    pub fn new(root: &'a str) -> Self {
        Files { root, all: Vec::new() }
    }

    pub fn add(&mut self, path: String, draft: Draft) -> FileId {
        self.all.push(File { path, text: draft.text, requires: draft.requires, is_copied: false });
        FileId(self.all.len() - 1)
    }

    /// Copies in a support file, unless it is there already.
    pub fn add_source(&mut self, module: &str, text: &str) -> FileId {
        self.find(module).unwrap_or_else(|| {
            self.all.push(File {
                path: module.to_owned(),
                text: text.to_owned(),
                requires: BTreeSet::new(),
                is_copied: true,
            });
            FileId(self.all.len() - 1)
        })
    }

    pub fn find(&self, module: &str) -> Option<FileId> {
        self.all.iter().position(|file| file.module() == module).map(FileId)
    }

    /// Finds the project's own files among what the copied ones require.
    pub fn link_sources(&mut self) {
        for index in 0..self.all.len() {
            if self.all[index].is_copied {
                let text = without_comments(&self.all[index].text, Language::Coq);
                let required = required_modules(&text, self.root).filter_map(|module| self.find(module));
                self.all[index].requires = required.filter(|file| file.0 != index).collect();
            }
        }
    }
}

/// The last components of the names in `Require` commands, other than those from another library.
fn required_modules<'t>(text: &'t str, root: &'t str) -> impl Iterator<Item = &'t str> {
    let sentences = text.split(". ").flat_map(|part| part.split(".\n")).flat_map(|part| part.split(".\t"));
    sentences.flat_map(move |sentence| {
        let words: Vec<&str> = identifiers(sentence).collect();
        let names = match &words[..] {
            ["From", library, "Require", names @ ..] if *library == root => names,
            ["Require", names @ ..] => names,
            _ => &[],
        };
        let own =
            |name: &&'t str| name.strip_prefix(root).and_then(|rest| rest.strip_prefix('.')).unwrap_or(name);
        names.iter().map(own).collect::<Vec<_>>()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_projects_own_modules_count_as_required() {
        let text = without_comments(
            "From Coq Require Import List.\n(* Require Import (* nested *) Gone. *)\nRequire Import A HOL.B. From HOL Require C.\nLemma D : True.",
            Language::Coq,
        );
        assert_eq!(required_modules(&text, "HOL").collect::<Vec<_>>(), ["Import", "A", "B", "C"]);
    }
}
