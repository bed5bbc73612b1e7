//! `Require` commands: writing the project's own, and reading those of the files that are copied in.

use crate::translate::language::Language;
use crate::translate::mapping::{identifiers, without_comments};
use crate::write::backend::{File, FileId, Files};

/// Who sees the names of a required file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// Nobody, but by their full paths.
    Qualified,
    /// The file that requires it.
    Import,
    /// That file, and all that import it.
    Export,
}

impl Reach {
    fn command(self) -> &'static str {
        match self {
            Reach::Qualified => "Require",
            Reach::Import => "Require Import",
            Reach::Export => "Require Export",
        }
    }

    /// A command of a mapping's prelude, with this reach wherever it imports or exports a library.
    pub fn imposed_on(self, command: &str) -> String {
        let mut parts = command.split("Require ");
        let first = parts.next().unwrap_or_default().to_owned();
        parts.fold(first, |text, part| match part.strip_prefix("Import").or(part.strip_prefix("Export")) {
            Some(libraries) => format!("{text}{}{libraries}", self.command()),
            None => format!("{text}Require {part}"),
        })
    }
}

pub(super) fn generated(comment: &str) -> File {
    File { text: format!("(** {comment} Written by holport. *)\n\n"), ..File::default() }
}

pub(super) fn require(
    file: &mut File,
    files: &Files,
    reach: Reach,
    required: impl IntoIterator<Item = FileId>,
) {
    let required: Vec<FileId> = required.into_iter().collect();
    // With its folder, a name is not mistaken for that of a copy, such as Dune makes.
    let prefix = |id: FileId| match files[id].path.rsplit_once('/') {
        Some((folder, _)) => format!("{}.{folder}", files.root_of(id)),
        None => files.root_of(id).to_owned(),
    };
    for line in required.chunk_by(|&a, &b| prefix(a) == prefix(b)).flat_map(|it| it.chunks(4)) {
        let names: Vec<&str> = line.iter().map(|&id| files[id].module()).collect();
        file.line(format!("From {} {} {}.", prefix(line[0]), reach.command(), names.join(" ")));
    }
    file.requires.extend(required);
}

/// Finds the project's own files among what the copied ones require.
pub(super) fn link_sources(files: &mut Files) {
    for index in 0..files.all.len() {
        if files.all[index].is_copied() {
            let text = without_comments(&files.all[index].text, Language::Coq);
            let required = required_modules(&text, files.root).filter_map(|module| files.find(module));
            files.all[index].requires = required.filter(|file| file.0 != index).collect();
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
