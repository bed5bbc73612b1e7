//! The projects that a new one is built on: finding them, and refusing those that were made in another way.

use std::path::{Component, Path, PathBuf};

use super::interface::{Interface, Link};
use super::keys::Key;
use crate::translate::language::Language;
use crate::{Error, Result};

pub(crate) struct Base {
    pub interface: Interface,
    pub digest: Key,
    /// From the new project's folder.
    pub path: String,
    /// As messages call it.
    pub shown: String,
}

impl Base {
    pub fn link(&self) -> Link {
        Link { root: self.interface.root.clone(), path: self.path.clone(), digest: self.digest }
    }

    pub fn misfit(&self, reason: impl std::fmt::Display) -> Error {
        Error::invalid(format!("the project in {} does not fit: {reason}", self.shown))
    }
}

/// The project in `folder` and those under it, the lowest first, for a new one called `root` in `output`.
pub(crate) fn open(folder: &Path, (output, root): (&Path, &str), language: Language) -> Result<Vec<Base>> {
    let (output, mut bases) = (resolved(output), Vec::<Base>::new());
    let mut next = Some((folder.to_owned(), None));
    while let Some((folder, expected)) = next.take() {
        let ((interface, digest), place) = (Interface::read(&folder)?, resolved(&folder));
        let path = relative(&output, &place).ok_or_else(|| {
            Error::io("build on", &folder, "its path has a character that build files cannot hold")
        })?;
        let base = Base { interface, digest, path, shown: folder.display().to_string() };
        if place.starts_with(&output) || output.starts_with(&place) {
            return Err(Error::environment(format!(
                "the new project and {} must lie outside one another",
                base.shown
            )));
        }
        if base.interface.target != language.profile().key {
            return Err(base.misfit(format_args!("it is for {}", base.interface.target.escape_debug())));
        }
        if bases
            .iter()
            .map(|it| &*it.interface.root)
            .chain([root])
            .any(|it| it.eq_ignore_ascii_case(&base.interface.root))
        {
            let error = Error::environment(format!(
                "the project in {} is called {} too",
                base.shown, base.interface.root
            ));
            return Err(error.with("help", "give the new one another name, with `--name`"));
        }
        if let Some(above) = bases.last().filter(|_| expected != Some(digest)) {
            return Err(above
                .misfit(format_args!("{} has changed under it", base.shown))
                .with("help", "import it again"));
        }
        next = base.interface.on.as_ref().map(|link| {
            // Installed projects lie side by side.
            let (written, installed) = (folder.join(&link.path), folder.join("..").join(&link.root));
            (if !written.is_dir() && installed.is_dir() { installed } else { written }, Some(link.digest))
        });
        bases.push(base);
    }
    bases.reverse();
    Ok(bases)
}

/// Absolute and without links, though its end may not exist yet.
fn resolved(path: &Path) -> PathBuf {
    let mut found = std::env::current_dir().unwrap_or_default();
    for component in path.components() {
        match component {
            Component::ParentDir => _ = found.pop(),
            _ => found.push(component),
        }
        found = found.canonicalize().unwrap_or(found);
    }
    found
}

/// Relative, so that the two can move together.
fn relative(from: &Path, to: &Path) -> Option<String> {
    let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    let up = from.components().skip(shared).map(|_| Component::ParentDir);
    let path =
        PathBuf::from_iter(up.chain(to.components().skip(shared))).into_os_string().into_string().ok()?;
    (!path.contains(|c: char| c.is_control() || "\"'\\".contains(c))).then_some(path)
}
