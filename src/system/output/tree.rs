//! Brings a folder up to date with a set of generated files.
//!
//! Every new file is written in full to a staging folder before anything is replaced, so a full disk
//! changes nothing. A manifest lists what holport wrote, and nothing else is overwritten or removed.
//! It names a file before the file appears, so the next run completes one that was killed.

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::path::{Component, Path, PathBuf};

use super::file::holds;
use crate::system::sources;
use crate::{Error, Result};

const MANIFEST: &str = ".holport-files";
const HEADER: &str = "# The files that holport wrote here, with their SHA-1 sums. Format 1.";
const STAGING: &str = ".holport-staging";

/// From relative paths to the checksums of their contents.
type Manifest = BTreeMap<String, String>;

/// Makes `folder` hold `files`, whose names are relative paths. Unchanged files are not touched, and
/// a failure leaves the folder as it was.
pub(crate) fn write_tree(folder: &Path, files: Vec<(String, Vec<u8>)>) -> Result<()> {
    let mut created = Vec::new();
    let result = create_folders(folder, &mut created)
        .map_err(|cause| Error::io("create", folder, cause))
        .and_then(|()| update(folder, &files, &mut created));
    if result.is_err() {
        for folder in created.iter().rev() {
            let _ = fs::remove_dir(folder);
        }
    }
    result
}

fn update(folder: &Path, files: &[(String, Vec<u8>)], created: &mut Vec<PathBuf>) -> Result<()> {
    let _lock = lock(folder).map_err(|cause| Error::io("open", folder, cause))?;
    let old = read_manifest(folder)?;
    let (new, changed) = plan(folder, files, &old)?;
    let targets = Vec::from_iter(changed.iter().map(|file| folder.join(&file.0)));
    sources::expect_none_among(targets.iter().map(PathBuf::as_path))?;
    let staging = Staging::create(folder)?;
    let both: Manifest = old.clone().into_iter().chain(new.clone()).collect();
    let (interim, last) = (render(&both), render(&new));
    let mut moves = Vec::new();
    if both != old {
        moves.push((staging.add(moves.len(), MANIFEST, interim.as_bytes())?, folder.join(MANIFEST)));
    }
    for (name, content) in changed {
        moves.push((staging.add(moves.len(), name, content)?, folder.join(name)));
    }
    let last = (both != new).then(|| staging.add(moves.len(), MANIFEST, last.as_bytes())).transpose()?;
    replace_all(&moves, created)?;
    for (name, sum) in old.iter().filter(|(name, _)| !new.contains_key(*name)) {
        remove_stale(folder, name, sum);
    }
    let manifest = folder.join(MANIFEST);
    last.map_or(Ok(()), |last| fs::rename(last, &manifest))
        .map_err(|cause| Error::io("write", &manifest, cause))
}

type Changes<'a> = Vec<&'a (String, Vec<u8>)>;

/// The next manifest, and the files that must be written.
fn plan<'a>(
    folder: &Path,
    files: &'a [(String, Vec<u8>)],
    old: &Manifest,
) -> Result<(Manifest, Changes<'a>)> {
    let (mut new, mut changed) = (Manifest::new(), Vec::new());
    for file in files {
        let (name, content) = file;
        let path = folder.join(name);
        if !is_plain(folder, name) {
            return Err(Error::io("write", &path, "the path leads out of the output folder"));
        }
        let (ours, same) = (old.contains_key(name), holds(&path, content));
        if !ours && same {
            continue;
        }
        if fs::symlink_metadata(&path).is_ok_and(|existing| !ours || !existing.is_file()) {
            return Err(Error::io("write", &path, "it exists, and holport did not write it")
                .with("help", "move it away, or choose another output folder"));
        }
        if new.insert(name.clone(), checksum(content)).is_some() {
            return Err(Error::io("write", &path, "two generated files have this name"));
        }
        if !same {
            changed.push(file);
        }
    }
    Ok((new, changed))
}

/// Whether `name` stays inside `folder`, also through links, and fits on a line of the manifest.
fn is_plain(folder: &Path, name: &str) -> bool {
    let path = Path::new(name);
    let parents = path.ancestors().skip(1).filter(|parent| !parent.as_os_str().is_empty());
    !name.is_empty()
        && !name.contains(['\n', '\r'])
        && !name.starts_with(".holport-")
        && path.components().all(|component| matches!(component, Component::Normal(_)))
        && parents.into_iter().all(|parent| !folder.join(parent).is_symlink())
}

/// Moves each staged file into place, and puts the old ones back if one cannot be moved.
fn replace_all(moves: &[(PathBuf, PathBuf)], created: &mut Vec<PathBuf>) -> Result<()> {
    for (done, (staged, path)) in moves.iter().enumerate() {
        let Err(cause) = replace(staged, path, created) else { continue };
        for (staged, path) in moves[..done].iter().rev() {
            let backup = staged.with_extension("old");
            let _ = if backup.exists() { fs::rename(backup, path) } else { fs::remove_file(path) };
        }
        return Err(Error::io("write", path, cause));
    }
    Ok(())
}

fn replace(staged: &Path, path: &Path, created: &mut Vec<PathBuf>) -> io::Result<()> {
    if path.exists() {
        let backup = staged.with_extension("old");
        fs::hard_link(path, &backup).or_else(|_| fs::copy(path, &backup).map(drop))?;
    } else if let Some(parent) = path.parent() {
        create_folders(parent, created)?;
    }
    fs::rename(staged, path)
}

/// Removes a file that is no longer generated, unless someone has made it their own, by editing it or as an input.
fn remove_stale(folder: &Path, name: &str, sum: &str) {
    let path = folder.join(name);
    let is_file = fs::symlink_metadata(&path).is_ok_and(|metadata| metadata.is_file());
    if is_plain(folder, name)
        && is_file
        && fs::read(&path).is_ok_and(|content| checksum(&content) == sum)
        && sources::find_among([&*path]).is_none()
        && fs::remove_file(&path).is_ok()
    {
        let parents = path.ancestors().skip(1).take_while(|&parent| parent != folder);
        let _ = parents.into_iter().try_for_each(fs::remove_dir);
    }
}

fn create_folders(folder: &Path, created: &mut Vec<PathBuf>) -> io::Result<()> {
    let missing = folder.ancestors().take_while(|path| !path.as_os_str().is_empty() && !path.exists());
    let missing: Vec<PathBuf> = missing.map(Path::to_owned).collect();
    created.extend(missing.into_iter().rev());
    fs::create_dir_all(folder)
}

/// Waits until no other holport writes to the folder. The lock ends with the process.
#[cfg(unix)]
fn lock(folder: &Path) -> io::Result<fs::File> {
    use std::os::fd::AsRawFd;
    let handle = fs::File::open(folder)?;
    // SAFETY: the descriptor is open. A file system without locks fails the call, and is used unlocked.
    unsafe { libc::flock(handle.as_raw_fd(), libc::LOCK_EX) };
    Ok(handle)
}

#[cfg(not(unix))]
fn lock(folder: &Path) -> io::Result<fs::Metadata> {
    fs::metadata(folder)
}

struct Staging<'a> {
    folder: &'a Path,
}

impl<'a> Staging<'a> {
    fn create(folder: &'a Path) -> Result<Self> {
        let path = folder.join(STAGING);
        // What is there was left by a run that was killed.
        let _ = fs::remove_dir_all(&path);
        fs::create_dir(&path).map_err(|cause| Error::io("write to", folder, cause))?;
        Ok(Staging { folder })
    }

    fn add(&self, number: usize, name: &str, content: &[u8]) -> Result<PathBuf> {
        let path = self.folder.join(STAGING).join(number.to_string());
        fs::write(&path, content).map_err(|cause| Error::io("write", &self.folder.join(name), cause))?;
        Ok(path)
    }
}

impl Drop for Staging<'_> {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(self.folder.join(STAGING));
    }
}

fn checksum(content: &[u8]) -> String {
    sha1_smol::Sha1::from(content).digest().to_string()
}

fn render(manifest: &Manifest) -> String {
    manifest.iter().fold(format!("{HEADER}\n"), |text, (name, sum)| text + sum + "  " + name + "\n")
}

fn read_manifest(folder: &Path) -> Result<Manifest> {
    let path = folder.join(MANIFEST);
    let text = match fs::read_to_string(&path) {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => return Ok(Manifest::new()),
        result => result.map_err(|cause| Error::io("read", &path, cause))?,
    };
    let mut lines = text.lines();
    if lines.next() != Some(HEADER) {
        return Err(Error::io("read", &path, "it is not a list of files that this holport can read"));
    }
    let entries = lines.filter_map(|line| line.split_once("  "));
    Ok(entries.map(|(sum, name)| (name.to_owned(), sum.to_owned())).collect())
}
