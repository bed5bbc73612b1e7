//! Gives each input to the reader of its format.

use std::path::Path;

use super::input::{self, Format, Stream};
use super::loader::Loader;
use super::package::{PackageInput, Tarball};
use super::{article, recording, xml};
use crate::logic::theory::Theory;
use crate::system::progress::Progress;
use crate::{Error, Result};

impl Loader {
    /// Checks one input, whatever its format, and adds its modules.
    pub fn read(&mut self, path: &Path) -> Result<()> {
        self.scope.add(&mut self.theory.kernel, &std::mem::take(&mut self.unshared));
        let progress = Progress::start(format!("reading {}", path.display()));
        if self.reading.packed.is_some() {
            return self.read_packed();
        } else if path.is_dir() {
            let library = xml::Theories::from_folder(path, self.limits, &progress)?;
            if library.is_empty() {
                return self.read_package(PackageInput::Folder(path.to_owned()));
            }
            return xml::read(self, library, &progress);
        }
        if let Some(name) = package_name(path) {
            return self.read_package(PackageInput::Name(name.to_owned()));
        }
        let stream = input::open_admitting(path, &mut self.limits)?;
        self.read_stream(path, stream, &progress)
    }

    pub fn read_stream(&mut self, path: &Path, mut stream: Stream, progress: &Progress) -> Result<()> {
        match Format::of(&mut stream)? {
            Format::Article => {
                let Theory { kernel, spellings, .. } = &mut self.theory;
                let article = article::read(kernel, spellings, stream, &self.scope, &self.limits)?;
                self.count(&article);
                self.unshared.clone_from(&article.theorems);
                self.theory.add_module(module_name(path), article.theorems, article.assumptions);
                Ok(())
            }
            Format::Xml => xml::read_file(self, path, &stream.into_bytes()?, progress),
            Format::Tar => self.read_archive(path, stream, progress),
            Format::TheoryFile => self
                .read_package(PackageInput::TheoryFile { path: path.to_owned(), text: stream.into_text()? }),
            Format::Recording => recording::read(self, stream),
            format @ (Format::Problem(_) | Format::Proof) => match self.problem_reader.clone() {
                Some(problem_reader) => problem_reader.read(self, path, stream, format),
                None => Err(Error::invalid("a problem cannot be read here").at(stream.name())),
            },
        }
    }

    fn read_archive(&mut self, path: &Path, stream: Stream, progress: &Progress) -> Result<()> {
        let (name, limits) = (stream.name().to_owned(), self.limits);
        let (mut library, mut files) = (xml::Theories::new(name.clone(), limits), Tarball::default());
        input::for_each_entry(stream, |path, entry| match library.add_entry(path, entry)? {
            true => Ok(()),
            false => files.add(path, entry, &limits).map_err(|error| error.at(&name)),
        })?;
        library.end_archive()?;
        if !library.is_empty() {
            xml::read(self, library, progress)
        } else if !files.theory_files().is_empty() {
            self.read_package(PackageInput::Archive { path: path.to_owned(), files })
        } else {
            Err(Error::invalid("the archive holds neither a .thy file nor Proof-recording XML").at(name))
        }
    }

    pub fn read_package(&mut self, input: PackageInput) -> Result<()> {
        let Loader { packages, theory, scope, limits, libs, .. } = self;
        packages.read(input, theory, scope, libs, limits)
    }
}

/// The input as a package name, if no file is called so and it looks like `NAME` or `NAME-1.2`.
fn package_name(path: &Path) -> Option<&str> {
    let name = path.to_str().filter(|_| path.symlink_metadata().is_err())?;
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    let is_word = stem.chars().all(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_');
    (is_word && stem.starts_with(|c: char| c.is_ascii_alphabetic())).then_some(name)
}

/// The name of the file without its extensions.
pub(crate) fn module_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let name = [".gz", ".xz", ".zst", ".art"].iter().fold(&*name, |name, end| name.trim_end_matches(end));
    if matches!(name, "" | "-") { "stdin" } else { name }.to_owned()
}
