//! A file that appears whole or not at all.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::system::sources;
use crate::{Error, Result};

/// Collects what is written beside its destination, which only [`AtomicFile::commit`] touches.
/// `-` stands for standard output; it, a pipe and a device are written directly.
pub(crate) struct AtomicFile {
    path: PathBuf,
    writer: BufWriter<Box<dyn Write + Send>>,
    temporary: Option<TempPath>,
}

impl AtomicFile {
    pub fn create(path: &Path) -> Result<AtomicFile> {
        let new = |path: &Path, writer: Box<dyn Write + Send>, temporary: Option<TempPath>| {
            Ok(AtomicFile { path: path.to_owned(), writer: BufWriter::new(writer), temporary })
        };
        let failed = |cause: io::Error| Error::io("write", path, cause);
        if path == Path::new("-") {
            return new(path, Box::new(io::stdout()), None);
        }
        sources::expect_none_among([path])?;
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return new(path, Box::new(fs::File::options().write(true).open(path).map_err(failed)?), None);
        }
        // A link keeps pointing at the file that it named.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let (file, temporary) = tempfile::Builder::new()
            .prefix(".holport-partial-")
            .make_in(folder, |name| fs::File::create_new(name))
            .map_err(failed)?
            .into_parts();
        if let Some(metadata) = existing {
            file.set_permissions(metadata.permissions()).map_err(failed)?;
        }
        new(&path, Box::new(file), Some(temporary))
    }

    pub fn commit(mut self) -> Result<()> {
        sources::expect_none_among(self.temporary.as_ref().map(|_| &*self.path))?;
        let flushed = self.flush();
        flushed
            .and_then(|()| match self.temporary.take() {
                Some(temporary) => temporary.persist(&self.path).map_err(|failure| failure.error),
                None => Ok(()),
            })
            .map_err(|cause| Error::io("write", &self.path, cause))
    }
}

fn unless_closed<T>(result: io::Result<T>, instead: T) -> io::Result<T> {
    result.or_else(|cause| if cause.kind() == io::ErrorKind::BrokenPipe { Ok(instead) } else { Err(cause) })
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.writer.write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.writer.flush(), ())
    }
}

/// Whether `path` is a regular file with exactly these bytes.
pub(super) fn holds(path: &Path, content: &[u8]) -> bool {
    fs::metadata(path).is_ok_and(|metadata| metadata.is_file() && metadata.len() == content.len() as u64)
        && fs::read(path).is_ok_and(|existing| existing == content)
}

/// Replaces the file in one step, unless it has this content already.
pub(crate) fn write_file(path: &Path, content: &[u8]) -> Result<()> {
    if path != Path::new("-") && holds(path, content) {
        return Ok(());
    }
    let mut file = AtomicFile::create(path)?;
    file.write_all(content).map_err(|cause| Error::io("write", path, cause))?;
    file.commit()
}
