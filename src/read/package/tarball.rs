//! The files of a package's tarball, as tar would leave them on disk.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::Result;
use crate::read::input::{Entry, normalised};
use crate::system::limits::Limits;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

#[derive(Clone)]
enum Content {
    Bytes(Arc<[u8]>),
    Link(String),
}

#[derive(Default)]
pub(crate) struct Tarball {
    entries: BTreeMap<String, Content>,
    held: u64,
}

impl Tarball {
    /// A later entry replaces an earlier one of the same path.
    pub fn add(&mut self, path: &str, entry: Entry, limits: &Limits) -> Result<()> {
        let (content, size) = match entry {
            Entry::File(bytes) => (Some(Content::Bytes(bytes.into())), bytes.len()),
            Entry::HardLink(target) => (self.entries.get(target).cloned(), 0),
            Entry::SymbolicLink(target) => (Some(Content::Link(target.to_owned())), target.len()),
        };
        self.held += (path.len() + size + size_of::<(String, Content)>()) as u64;
        if self.held > limits.max_file {
            return Err(limits.file_exceeded("the package in the archive"));
        }
        self.entries.extend(content.map(|content| (path.to_owned(), content)));
        Ok(())
    }

    pub fn get(&self, path: &str) -> Option<Arc<[u8]>> {
        let mut content = self.entries.get(&*normalised(path)?)?;
        for _ in 0..MOST_LINKS {
            match content {
                Content::Bytes(bytes) => return Some(bytes.clone()),
                Content::Link(target) => content = self.entries.get(target)?,
            }
        }
        None
    }

    /// The paths of the theory files that lie nearest to the top.
    pub fn theory_files(&self) -> Vec<&str> {
        let all = || self.entries.keys().map(String::as_str).filter(|path| path.ends_with(".thy"));
        let least = all().map(|path| path.matches('/').count()).min();
        all().filter(|path| Some(path.matches('/').count()) == least).collect()
    }
}
