//! The files that a command has read, so that it writes over none of them.
//!
//! The list belongs to the thread that runs the command. A file that another thread is to read is noted beforehand.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use same_file::Handle;

use crate::{Error, Result};

thread_local! {
    static READ: RefCell<FxHashSet<PathBuf>> = RefCell::default();
}

/// Forgets what an earlier command has read.
pub(crate) fn start_command<'a>(inputs: impl IntoIterator<Item = &'a PathBuf>) {
    READ.set(inputs.into_iter().cloned().collect());
}

/// `-` is standard input.
pub(crate) fn note(path: &Path) {
    READ.with_borrow_mut(|read| read.insert(path.to_owned()));
}

/// `None` unless it is a regular file. Opening a named pipe would wait, or end its reader.
fn identity(path: &Path) -> Option<Handle> {
    if path == Path::new("-") {
        return Handle::stdin().ok();
    }
    path.is_file().then(|| Handle::from_path(path).ok())?
}

/// The first of the paths that leads to a file that was read, by any name or link, and that file.
pub(crate) fn find_among<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Option<(&'a Path, PathBuf)> {
    // Sizes tell nearly all files apart, with none of them open.
    let size = |path: &Path| path.metadata().ok().map(|metadata| metadata.len());
    let existing =
        Vec::from_iter(paths.into_iter().filter(|path| path.is_file()).map(|path| (path, size(path))));
    if existing.is_empty() {
        return None;
    }
    READ.with_borrow(|read| {
        read.iter().find_map(|source| {
            let own = size(source).filter(|_| source != Path::new("-"));
            let mut alike = existing.iter().filter(|path| own.is_none() || path.1 == own).map(|path| path.0);
            let same =
                alike.find(|path| identity(source).is_some_and(|source| identity(path) == Some(source)))?;
            Some((same, source.clone()))
        })
    })
}

pub(crate) fn expect_none_among<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Result<()> {
    let Some((path, source)) = find_among(paths) else { return Ok(()) };
    let cause = match source.to_str() {
        _ if source == path => "it is an input of this command".to_owned(),
        Some("-") => "it is the standard input of this command".to_owned(),
        _ => format!("it is {}, an input of this command", source.display()),
    };
    Err(Error::io("write", path, cause).with("help", "choose another output"))
}
