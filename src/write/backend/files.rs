//! The source files of a project, and what each requires.

use std::collections::BTreeSet;

use crate::translate::base::{Base, Key};
use crate::translate::mapping::SourceFile;

/// The files of a folder, by their paths.
pub(crate) type Tree = Vec<(String, Vec<u8>)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FileId(pub usize);

#[derive(Default)]
pub(crate) struct File {
    /// Without the extension, such as `proofs/Private_Arith_1`.
    pub path: String,
    pub text: String,
    pub requires: BTreeSet<FileId>,
    /// The lemmas that it loads, from a file of the same name with the extension `lemmas`.
    pub data: Option<Vec<u8>>,
    /// The root of the base that has it, if it is not this project's.
    pub base: Option<String>,
    /// Of its source, if it was copied in.
    pub digest: Option<Key>,
}

impl File {
    /// Whether this project copied it in, so that its requirements must be read from its text.
    pub fn is_copied(&self) -> bool {
        self.digest.is_some() && self.base.is_none()
    }

    /// The last part of its path.
    pub fn module(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or(&self.path)
    }

    /// Its source, whose path starts with `folder` and ends with `extension`, and its data.
    fn into_tree(self, folder: &str, extension: &str) -> Tree {
        let data = self.data.map(|data| (format!("{folder}{}.lemmas", self.path), data));
        [(format!("{folder}{}.{extension}", self.path), self.text.into_bytes())]
            .into_iter()
            .chain(data)
            .collect()
    }

    pub fn line(&mut self, line: impl AsRef<str>) {
        self.text.push_str(line.as_ref());
        self.text.push('\n');
    }
}

pub(crate) struct Files<'a> {
    pub root: &'a str,
    /// Those of the bases come first.
    pub all: Vec<File>,
    /// Where those of each base start.
    starts: Vec<usize>,
    /// The first file of a base that should have had another text.
    pub misfit: Option<FileId>,
}

impl std::ops::Index<FileId> for Files<'_> {
    type Output = File;

    fn index(&self, id: FileId) -> &File {
        &self.all[id.0]
    }
}

impl<'a> Files<'a> {
    pub fn new(root: &'a str, bases: &[Base]) -> Self {
        let mut files = Files { root, all: Vec::new(), starts: Vec::new(), misfit: None };
        for Base { interface, .. } in bases {
            files.starts.push(files.all.len());
            for source in &interface.files {
                files.add(
                    source.path.clone(),
                    File { base: Some(interface.root.clone()), digest: source.digest, ..File::default() },
                );
            }
        }
        files
    }

    pub fn root_of(&self, id: FileId) -> &str {
        self[id].base.as_deref().unwrap_or(self.root)
    }

    /// The file at this position in the interface of a base.
    pub fn of_base(&self, base: usize, position: usize) -> FileId {
        FileId(self.starts[base] + position)
    }

    /// The nearest base's file with this path.
    pub fn inherited(&self, path: &str) -> Option<FileId> {
        self.all.iter().rposition(|file| file.base.is_some() && file.path == path).map(FileId)
    }

    pub fn own(&self) -> impl Iterator<Item = &File> {
        self.all.iter().filter(|file| file.base.is_none())
    }

    /// The files that are to be written, if the project's sources are in `folder`.
    pub fn into_tree(self, folder: &str, extension: &str) -> Tree {
        self.all
            .into_iter()
            .filter(|file| file.base.is_none())
            .flat_map(|file| file.into_tree(folder, extension))
            .collect()
    }

    pub fn add(&mut self, path: String, file: File) -> FileId {
        self.all.push(File { path, ..file });
        FileId(self.all.len() - 1)
    }

    /// Copies in a support file, unless it is there already.
    pub fn add_source(&mut self, module: &str, text: &str) -> FileId {
        self.add_adapted(module, text, |_| text.to_owned())
    }

    /// Likewise, where the copy depends on which project has the files that it names.
    pub fn add_adapted(&mut self, module: &str, text: &str, adapted: impl FnOnce(&Self) -> String) -> FileId {
        let digest = Some(Key::of_text(text));
        let Some(found) = self.find(module) else {
            return self.add(module.to_owned(), File { text: adapted(self), digest, ..File::default() });
        };
        self.misfit =
            self.misfit.or((self[found].base.is_some() && self[found].digest != digest).then_some(found));
        found
    }

    pub fn find(&self, path: &str) -> Option<FileId> {
        self.all
            .iter()
            .rposition(|file| file.path == path && (file.base.is_none() || file.digest.is_some()))
            .map(FileId)
    }

    pub fn sources(&self, files: &[SourceFile]) -> Vec<FileId> {
        files.iter().filter_map(|file| self.find(&file.module)).collect()
    }
}
