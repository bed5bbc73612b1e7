use std::fs;
use std::path::Path;
use std::time::SystemTime;

use super::*;

fn write(folder: &Path, files: &[(&str, &str)]) -> Result<()> {
    write_tree(folder, files.iter().map(|&(name, text)| (name.to_owned(), text.into())).collect())
}

/// Every file but the manifest, as `name=content`.
fn contents(folder: &Path) -> Vec<String> {
    let entries = walkdir::WalkDir::new(folder).into_iter().map(Result::unwrap);
    let files = entries.filter(|entry| entry.file_type().is_file() && entry.file_name() != ".holport-files");
    let mut found: Vec<String> = files
        .map(|file| {
            let name = file.path().strip_prefix(folder).unwrap().display();
            format!("{name}={}", fs::read_to_string(file.path()).unwrap())
        })
        .collect();
    found.sort();
    found
}

#[test]
fn only_what_changed_is_written_and_only_what_was_ours_is_removed() {
    let folder = tempfile::tempdir().unwrap();
    let folder = &folder.path().join("new/out");
    write(folder, &[("same", "1"), ("changed", "1"), ("old/stale", "1"), ("edited", "1")]).unwrap();
    fs::write(folder.join("theirs"), "2").unwrap();
    fs::write(folder.join("edited"), "2").unwrap();
    let same = || fs::File::open(folder.join("same")).unwrap();
    same().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    write(folder, &[("same", "1"), ("changed", "3"), ("a/b", "3")]).unwrap();
    assert_eq!(contents(folder), ["a/b=3", "changed=3", "edited=2", "same=1", "theirs=2"]);
    assert_eq!(same().metadata().unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);
    assert!(!folder.join("old").exists());
}

#[test]
fn a_failure_leaves_the_folder_as_it_was() {
    let (folder, outside) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let folder = folder.path();
    write(folder, &[("ours", "1")]).unwrap();
    fs::write(folder.join("theirs"), "2").unwrap();
    std::os::unix::fs::symlink(outside.path(), folder.join("link")).unwrap();
    let manifest = fs::read(folder.join(".holport-files")).unwrap();
    // The last fails only after the others have been moved into place.
    for (name, reason) in [
        ("theirs", "holport did not write it"),
        ("../up", "leads out"),
        ("link/through", "leads out"),
        ("ours", "two generated files"),
        ("theirs/below", "cannot write"),
    ] {
        let error = write(folder, &[("ours", "3"), ("new/file", "3"), (name, "3")]).unwrap_err();
        assert!(error.message().contains(reason), "{error}");
        assert_eq!(contents(folder), ["ours=1", "theirs=2"]);
        assert_eq!(fs::read(folder.join(".holport-files")).unwrap(), manifest);
        assert!(!folder.join("new").exists());
    }
    assert!(contents(outside.path()).is_empty());
}

#[test]
fn a_manifest_of_format_1_is_read_but_cannot_reach_outside() {
    let parent = tempfile::tempdir().unwrap();
    let (folder, sum) = (parent.path().join("out"), "356a192b7913b04c54574d18c28d46e6395428ab");
    fs::create_dir_all(folder.join(".holport-staging")).unwrap();
    for name in ["precious", "out/stale", "out/.holport-staging/0"] {
        fs::write(parent.path().join(name), "1").unwrap();
    }
    let header = "# The files that holport wrote here, with their SHA-1 sums. Format 1.";
    let manifest = format!("{header}\n{sum}  ../precious\n{sum}  stale\n{sum}  never-arrived\n");
    fs::write(folder.join(".holport-files"), manifest).unwrap();
    write(&folder, &[("new", "2")]).unwrap();
    assert_eq!(contents(parent.path()), ["out/new=2", "precious=1"]);
}

#[test]
fn a_file_appears_only_when_it_is_committed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file");
    write_file(&path, b"old").unwrap();
    let mut abandoned = AtomicFile::create(&path).unwrap();
    abandoned.write_all(b"half").and_then(|()| abandoned.flush()).unwrap();
    drop(abandoned);
    assert_eq!(contents(folder.path()), ["file=old"]);
    write_file(&path, b"new").unwrap();
    assert_eq!(contents(folder.path()), ["file=new"]);
}
