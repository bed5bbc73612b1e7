//! Finds packages by name and version in folders of sources, `opentheory` repos and tarballs.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::source::Source;
use super::theory_file::{Version, name_and_version};
use crate::system::limits::Limits;
use crate::system::output;
use crate::{Error, Result};

const TARBALL_ENDINGS: [&str; 7] = [".tgz", ".tar.gz", ".tar.xz", ".txz", ".tar.zst", ".tzst", ".tar"];

/// Where a package seems to be, to judge by the names of files.
#[derive(Clone)]
pub(super) struct Entry {
    pub name: String,
    pub version: Option<Version>,
    /// A theory file or a tarball.
    pub path: PathBuf,
    /// The same package as it is distributed, which is what a checksum is of.
    tarball: Option<PathBuf>,
}

#[derive(Default)]
pub(super) struct PackageFolders {
    folders: Vec<PathBuf>,
    entries: FxHashMap<String, Vec<Entry>>,
    opened: FxHashMap<PathBuf, Result<Arc<Source>>>,
}

/// The packages directly in a folder, in its subfolders, and in its repo; sorted by path.
pub(super) fn scan(folder: &Path) -> Result<Vec<Entry>> {
    let list = |folder: &Path| -> std::io::Result<Vec<PathBuf>> {
        folder.read_dir()?.map(|entry| Ok(entry?.path())).collect()
    };
    let mut paths = list(folder).map_err(|cause| Error::io("read the folder", folder, cause))?;
    paths.extend(list(&folder.join("packages")).unwrap_or_default());
    paths.sort();
    Ok(paths.iter().filter_map(|path| entry(path)).collect())
}

fn entry(path: &Path) -> Option<Entry> {
    let file = path.file_name()?.to_str()?;
    let packed = TARBALL_ENDINGS.iter().find_map(|ending| file.strip_suffix(ending));
    let (name, version) = name_and_version(packed.or(file.strip_suffix(".thy")).unwrap_or(file))?;
    let (path, tarball) = if path.is_dir() {
        let tarball = Some(path.join(format!("{file}.tgz"))).filter(|tarball| tarball.is_file());
        (Some(path.join(format!("{name}.thy"))).filter(|path| path.is_file()).or(tarball.clone())?, tarball)
    } else if path.is_file() && ((packed.is_some() && version.is_some()) || file.ends_with(".thy")) {
        (path.to_owned(), packed.map(|_| path.to_owned()))
    } else {
        return None;
    };
    Some(Entry { name: name.to_owned(), version, path, tarball })
}

impl PackageFolders {
    pub fn has_folders(&self) -> bool {
        !self.folders.is_empty()
    }

    pub fn add_folder(&mut self, folder: &Path) -> Result<()> {
        if self.folders.iter().any(|known| known == folder) {
            return Ok(());
        }
        for entry in scan(folder)? {
            self.entries.entry(entry.name.clone()).or_default().push(entry);
        }
        self.folders.push(folder.to_owned());
        Ok(())
    }

    /// Makes an input available to the packages that are read after it.
    pub fn add_input(&mut self, source: Source) -> Arc<Source> {
        let (name, version, path) =
            (source.name.clone(), source.theory.version.clone(), source.identity.clone());
        let tarball = source.neighbourhood().is_none().then(|| path.clone());
        self.entries
            .entry(name.clone())
            .or_default()
            .insert(0, Entry { name, version, path: path.clone(), tarball });
        let source = Arc::new(source);
        self.opened.insert(path, Ok(source.clone()));
        source
    }

    pub fn open(&mut self, path: &Path, limits: &Limits) -> Result<Arc<Source>> {
        let identity = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        self.opened.entry(identity).or_insert_with(|| Source::open(path, limits).map(Arc::new)).clone()
    }

    pub fn has(&self, name: &str) -> bool {
        self.entries.contains_key(name)
    }

    /// The given version of a package, or else its latest. Of equals, the first that was added counts.
    pub fn find(
        &mut self,
        name: &str,
        version: Option<&Version>,
        checksum: Option<&str>,
        limits: &Limits,
    ) -> Result<Arc<Source>> {
        let mut entries = self.entries.get(name).cloned().ok_or_else(|| self.missing(name))?;
        for entry in entries.iter_mut().filter(|entry| entry.version.is_none()) {
            entry.version = self.open(&entry.path, limits)?.theory.version.clone();
        }
        let wanted = version.or(entries.iter().filter_map(|entry| entry.version.as_ref()).max());
        let fitting: Vec<&Entry> = entries.iter().filter(|entry| entry.version.as_ref() == wanted).collect();
        let title = wanted.map_or_else(|| name.to_owned(), |version| format!("{name}-{version}"));
        let Some(first) = fitting.first() else {
            let error =
                Error::invalid(format!("wrong version: {title} is needed, and there is only another {name}"));
            return Err(entries.iter().fold(error, |error, Entry { version, path, .. }| {
                let version = version.as_ref().map_or_else(|| "no version".to_owned(), Version::to_string);
                error.with("found", format!("{version} in {}", path.display()))
            }));
        };
        let verified = checksum.map(|checksum| verified_tarball(&fitting, &title, checksum)).transpose()?;
        let source = self.open(verified.flatten().unwrap_or(&first.path), limits)?;
        if source.title() != title {
            let message = format!(
                "wrong name or version: the package stored as {title} calls itself {}",
                source.title()
            );
            return Err(Error::invalid(message).at(&source.file));
        }
        Ok(source)
    }

    fn missing(&self, name: &str) -> Error {
        let mut error = Error::environment(format!("cannot find the package {name}"));
        if self.has_folders() {
            let folders: Vec<String> =
                self.folders.iter().map(|folder| folder.display().to_string()).collect();
            error = error.with("searched", folders.join(", "));
        }
        let distances = self.entries.keys().map(|known| (strsim::damerau_levenshtein(name, known), known));
        match distances.min().filter(|(distance, _)| *distance <= 2 && *distance < name.len() / 2) {
            Some((_, similar)) => error.with("help", format!("did you mean {similar}?")),
            None => error.with("help", "give the folder that holds it with --lib"),
        }
    }
}

/// The tarball that has the checksum. It is then read in place of any unpacked copy.
fn verified_tarball<'a>(entries: &[&'a Entry], title: &str, checksum: &str) -> Result<Option<&'a PathBuf>> {
    let mut error = None;
    for tarball in entries.iter().filter_map(|entry| entry.tarball.as_ref()) {
        let found = sha1(tarball).map_err(|cause| Error::io("read", tarball, cause))?;
        if found == checksum {
            return Ok(Some(tarball));
        }
        let start = || Error::invalid(format!("bad checksum for {title}")).with("expected", checksum);
        error = Some(error.unwrap_or_else(start).with("found", format!("{found} for {}", tarball.display())));
    }
    error.map_or(Ok(()), Err)?;
    output::warning(format!("the checksum of {title} is not verified, since its tarball is not at hand"));
    Ok(None)
}

fn sha1(path: &Path) -> std::io::Result<String> {
    let (mut file, mut hasher, mut block) =
        (std::fs::File::open(path)?, sha1_smol::Sha1::new(), vec![0; 1 << 16]);
    loop {
        match std::io::Read::read(&mut file, &mut block)? {
            0 => return Ok(hasher.digest().to_string()),
            length => hasher.update(&block[..length]),
        }
    }
}
