//! The source files of a project, and what each requires.

use std::collections::BTreeSet;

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
    /// Whether it was copied in, so that its requirements must be read from its text.
    pub is_copied: bool,
}

impl File {
    /// The last part of its path.
    pub fn module(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or(&self.path)
    }

    /// Its source, whose path starts with `folder` and ends with `extension`, and its data.
    pub fn into_tree(self, folder: &str, extension: &str) -> Tree {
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
    pub all: Vec<File>,
}

impl std::ops::Index<FileId> for Files<'_> {
    type Output = File;

    fn index(&self, id: FileId) -> &File {
        &self.all[id.0]
    }
}

impl<'a> Files<'a> {
    pub fn new(root: &'a str) -> Self {
        Files { root, all: Vec::new() }
    }

    pub fn add(&mut self, path: String, file: File) -> FileId {
        self.all.push(File { path, ..file });
        FileId(self.all.len() - 1)
    }

    /// Copies in a support file, unless it is there already.
    pub fn add_source(&mut self, module: &str, text: &str) -> FileId {
        self.find(module).unwrap_or_else(|| {
            self.add(module.to_owned(), File { text: text.to_owned(), is_copied: true, ..File::default() })
        })
    }

    pub fn find(&self, path: &str) -> Option<FileId> {
        self.all.iter().position(|file| file.path == path).map(FileId)
    }

    pub fn sources(&self, files: &[SourceFile]) -> Vec<FileId> {
        files.iter().filter_map(|file| self.find(&file.module)).collect()
    }
}
