//! The one way in for every reader: files and standard input, compression, archives, text encodings,
//! and telling formats apart by their content.

mod ahead;
mod archive;
mod format;
mod stream;
mod text;

use std::fs::File;
use std::path::{Component, Path, PathBuf};

pub(crate) use ahead::ahead;
pub(crate) use archive::for_each_file;
pub(crate) use format::{Format, RECORDING_MAGIC};
pub(crate) use stream::Stream;
pub(crate) use text::{decode, leading_number, not_encoded};

use crate::system::limits::Limits;
use crate::{Error, Result};

/// The unpacked content of a file, or of standard input if `path` is `-`.
pub(crate) fn open(path: &Path, limits: &Limits) -> Result<Stream> {
    if path == Path::new("-") {
        return Stream::new("<stdin>", std::io::stdin(), limits);
    }
    let file = File::open(path).map_err(|cause| Error::io("read", path, cause))?;
    Stream::new(path.display().to_string(), file, limits)
}

/// A whole text file, however it is compressed and encoded, with `\n` for its line ends.
pub(crate) fn read_text(path: &Path, limits: &Limits) -> Result<String> {
    open(path, limits)?.into_text()
}

/// The file that an input in `folder` refers to as `relative`, which must not lead out of the folder,
/// whether by `..`, an absolute path or a link. Nor may it be a device or a pipe.
pub(crate) fn inside(folder: &Path, relative: &str) -> Result<PathBuf> {
    let path = folder.join(relative);
    let mut parts = Path::new(relative).components();
    let is_plain = parts.all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
    let escapes = || match (path.canonicalize(), folder.join(".").canonicalize()) {
        (Ok(target), Ok(folder)) => !target.starts_with(folder),
        _ => false,
    };
    if !is_plain || escapes() {
        return Err(Error::invalid(format!("the name {relative:?} leads out of its folder")));
    }
    if path.metadata().is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir()) {
        return Err(Error::invalid(format!("{} is not a regular file", path.display())));
    }
    Ok(path)
}
