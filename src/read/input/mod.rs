//! The one way in for every reader: files and standard input, compression, archives, text encodings,
//! and telling formats apart by their content.

mod ahead;
mod archive;
mod format;
mod gzip;
mod stream;
mod text;

use std::fs::{File, Metadata};
use std::io::{Cursor, Read};
use std::path::{Component, Path, PathBuf};

pub(crate) use ahead::ahead;
pub(crate) use archive::{Entry, for_each_entry, normalised};
pub(crate) use format::{Format, Language, PROOF_MAGIC, RECORDING_MAGIC};
pub(crate) use stream::Stream;
pub(crate) use text::{decode, leading_number, not_encoded, with_line_feeds};

use crate::system::limits::Limits;
use crate::system::sources;
use crate::{Error, Result};

/// The unpacked content of a file, or of standard input if `path` is `-`.
pub(crate) fn open(path: &Path, limits: &Limits) -> Result<Stream> {
    open_admitting(path, &mut { *limits })
}

/// As [`open`], making room in the `limits` for what an input of its size may need.
pub(crate) fn open_admitting(path: &Path, limits: &mut Limits) -> Result<Stream> {
    sources::note(path);
    if path == Path::new("-") {
        return open_pipe("<stdin>".to_owned(), std::io::stdin(), limits);
    }
    let (name, file) =
        (path.display().to_string(), File::open(path).map_err(|cause| Error::io("read", path, cause))?);
    let Some(metadata) = file.metadata().ok().filter(Metadata::is_file) else {
        return open_pipe(name, file, limits);
    };
    limits.admit(metadata.len());
    Stream::new(name, file, limits)
}

/// A pipe tells its size only by being read. This much of it earns all the nodes that a kernel can hold.
const MEASURED_BYTES: u64 = 64 << 20;

fn open_pipe(name: String, mut pipe: impl Read + Send + 'static, limits: &mut Limits) -> Result<Stream> {
    let mut start = Vec::new();
    let read = pipe.by_ref().take(MEASURED_BYTES).read_to_end(&mut start);
    limits.admit(read.map_err(|cause| Error::io("read", Path::new(&name), cause))? as u64);
    Stream::new(name, Cursor::new(start).chain(pipe), limits)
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
    regular(path)
}

/// The file that a theory file in `folder` names. It may lie anywhere near, but is no device or pipe.
pub(crate) fn beside(folder: &Path, relative: &str) -> Result<PathBuf> {
    if Path::new(relative).is_absolute() {
        return Err(Error::invalid(format!(
            "the name {relative:?} is absolute, and must be relative to the theory file"
        )));
    }
    regular(folder.join(relative))
}

fn regular(path: PathBuf) -> Result<PathBuf> {
    if path.metadata().is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir()) {
        return Err(Error::invalid(format!("{} is not a regular file", path.display())));
    }
    Ok(path)
}
