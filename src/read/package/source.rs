//! A package as it is stored: a theory file, and the folder or the tarball that holds its other files.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use super::Tarball;
use super::theory_file::TheoryFile;
use crate::read::input::{self, Stream};
use crate::system::limits::Limits;
use crate::{Error, Result};

enum Files {
    Folder(PathBuf),
    /// With the folder of the theory file in it.
    Archive(Tarball, String),
}

pub(super) struct Source {
    /// The theory file or the tarball, with links resolved where it exists.
    pub identity: PathBuf,
    /// What messages call the theory file.
    pub file: String,
    pub name: String,
    pub theory: TheoryFile,
    files: Files,
}

impl Source {
    pub fn open(path: &Path, limits: &Limits) -> Result<Source> {
        if path.extension().is_some_and(|extension| extension == "thy") {
            return Source::from_text(path, &input::read_text(path, limits)?);
        }
        let mut files = Tarball::default();
        let add = |name: &str, entry: input::Entry| files.add(name, entry, limits);
        input::for_each_entry(input::open(path, limits)?, add)
            .map_err(|error| error.at(path.display().to_string()))?;
        Source::from_archive(path, files, limits)
    }

    pub fn from_text(path: &Path, text: &str) -> Result<Source> {
        let folder = path.parent().unwrap_or(Path::new("")).to_owned();
        let file = if path == Path::new("-") { "<stdin>".to_owned() } else { path.display().to_string() };
        Source::new(path, file, text, Files::Folder(folder))
    }

    pub fn from_archive(path: &Path, files: Tarball, limits: &Limits) -> Result<Source> {
        let names = files.theory_files();
        let Some((name, content)) =
            names.first().filter(|_| names.len() == 1).and_then(|&it| Some((it, files.get(it)?)))
        else {
            let message = format!("a package tarball has one theory file, and this has {}", names.len());
            return Err(Error::invalid(message).at(path.display().to_string()));
        };
        let file = format!("{}/{name}", path.display());
        let text = Stream::new(file.clone(), Cursor::new(content), limits)?.into_text()?;
        let folder = name.rsplit_once('/').map_or(".", |(folder, _)| folder).to_owned();
        Source::new(path, file, &text, Files::Archive(files, folder))
    }

    fn new(path: &Path, file: String, text: &str, files: Files) -> Result<Source> {
        let theory = TheoryFile::parse(&file, text)?;
        let stem = Path::new(&file).file_stem().unwrap_or_default().to_string_lossy();
        let name = theory.value("name").unwrap_or(&stem).to_owned();
        let identity = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        Ok(Source { identity, file, name, theory, files })
    }

    /// `NAME-VERSION`
    pub fn title(&self) -> String {
        self.theory
            .version
            .as_ref()
            .map_or_else(|| self.name.clone(), |version| format!("{}-{version}", self.name))
    }

    pub fn place(&self, line: usize) -> String {
        format!("{}:{line}", self.file)
    }

    /// The parent of the theory file's own folder, where its sibling packages are.
    pub fn neighbourhood(&self) -> Option<PathBuf> {
        let Files::Folder(folder) = &self.files else { return None };
        Some(match folder.parent().filter(|_| folder.file_name().is_some()) {
            Some(parent) if parent.as_os_str().is_empty() => PathBuf::from("."),
            Some(parent) => parent.to_owned(),
            None => folder.join(".."),
        })
    }

    /// Notes a file that the theory file names, for another thread to open.
    pub fn note_file(&self, name: &str) {
        if let Files::Folder(folder) = &self.files {
            crate::system::sources::note(&Path::new(".").join(folder).join(name));
        }
    }

    /// A file that the theory file names on this line.
    pub fn open_file(&self, name: &str, line: usize, limits: &Limits) -> Result<Stream> {
        let stream = match &self.files {
            Files::Folder(folder) => {
                // `-` must not come to mean standard input.
                let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
                input::beside(folder, name).and_then(|path| input::open(&path, limits))
            }
            Files::Archive(files, folder) => {
                match files.get(&format!("{folder}/{name}")).filter(|_| !name.starts_with('/')) {
                    Some(content) => {
                        let shown = Path::new(&self.file).with_file_name(name).display().to_string();
                        Stream::new(shown, Cursor::new(content), limits)
                    }
                    None => Err(Error::invalid(format!("the tarball has no file {name:?}"))),
                }
            }
        };
        stream.map_err(|error| error.at(self.place(line)))
    }
}
