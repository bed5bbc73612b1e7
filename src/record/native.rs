//! Builds the recorder that runs HOL Light as machine code, and keeps it with what it compiles.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::Installation;
use super::sources::{COMMON, NATIVE, PARSER, WRAPPERS};

const PROGRAM: &str = "recorder";
/// A cache that no recording has used for this long is removed.
const LIFETIME: Duration = Duration::from_secs(60 * 24 * 3600);

pub(super) struct Native {
    /// It has the program, and every parsed file and compiled unit.
    pub cache: PathBuf,
    /// Where the compiler finds the libraries that the program is linked with.
    includes: Vec<String>,
    /// In place of a cache that cannot be made.
    _temporary: Option<tempfile::TempDir>,
}

fn caches() -> Option<PathBuf> {
    let variable = |name: &str| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let folder =
        variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache")))?.join("holport/native");
    std::fs::create_dir_all(&folder).and_then(|()| tempfile::tempfile_in(&folder)).ok().map(|_| folder)
}

fn remove_unused(caches: &Path) {
    for cache in std::fs::read_dir(caches).into_iter().flatten().flatten().map(|entry| entry.path()) {
        let age = cache
            .join(PROGRAM)
            .metadata()
            .and_then(|it| it.modified())
            .ok()
            .and_then(|time| time.elapsed().ok());
        if age.is_some_and(|age| age > LIFETIME) {
            std::fs::remove_dir_all(cache).ok();
        }
    }
}

impl Native {
    /// Fails with the reason why the toplevel has to do.
    pub fn of(installation: &Installation) -> Result<Native, String> {
        let ask = |words: &[&str]| {
            let output = installation
                .command(words[0])
                .args(&words[1..])
                .output()
                .ok()
                .filter(|it| it.status.success())?;
            Some(String::from_utf8_lossy(&output.stdout).trim_end().to_owned())
        };
        let (Some(configuration), Some(standard)) =
            (ask(&["ocamlopt", "-config"]), ask(&["ocamlopt", "-where"]))
        else {
            return Err("there is no ocamlopt".to_owned());
        };
        let (mut includes, mut libraries) = (Vec::new(), Vec::new());
        for (package, archive) in
            [("unix", "unix"), ("str", "str"), ("num", "nums"), ("zarith", "zarith"), ("dynlink", "dynlink")]
        {
            let mut folders = [format!("{standard}/{package}"), standard.clone()]
                .into_iter()
                .chain(std::iter::once_with(|| ask(&["ocamlfind", "query", package])).flatten());
            if let Some(folder) = folders.find(|it| Path::new(&format!("{it}/{archive}.cmxa")).is_file()) {
                includes.push(folder);
                libraries.push(format!("{archive}.cmxa"));
            }
        }
        let mut hasher = sha1_smol::Sha1::new();
        let texts = COMMON.iter().chain(&NATIVE).chain(&WRAPPERS).chain([&PARSER]).map(|it| it.1);
        texts
            .chain([&*configuration])
            .chain(libraries.iter().map(String::as_str))
            .for_each(|text| hasher.update(text.as_bytes()));
        hasher.update(&std::fs::read(installation.folder.join("pa_j.cmo")).unwrap_or_default());
        hasher.update(&std::fs::read(installation.folder.join("system.ml")).unwrap_or_default());
        let (caches, temporary) = match caches() {
            Some(caches) => (caches, None),
            None => tempfile::tempdir()
                .map(|it| (it.path().to_owned(), Some(it)))
                .map_err(|cause| format!("there is no room for compiled files: {cause}"))?,
        };
        let native =
            Native { cache: caches.join(hasher.digest().to_string()), includes, _temporary: temporary };
        match std::fs::File::open(native.cache.join(PROGRAM)) {
            Ok(program) => _ = program.set_modified(SystemTime::now()),
            Err(_) => native
                .build(installation, &caches, &libraries)
                .map_err(|cause| format!("the native recorder cannot be built: {cause}"))?,
        }
        remove_unused(&caches);
        Ok(native)
    }

    fn build(&self, installation: &Installation, caches: &Path, libraries: &[String]) -> std::io::Result<()> {
        let draft = tempfile::tempdir_in(caches)?;
        COMMON
            .iter()
            .chain(&NATIVE)
            .try_for_each(|(name, text)| std::fs::write(draft.path().join(name), text))?;
        let output = installation
            .command("ocamlopt")
            .args(["-w", "-a", "-linkall", "-o", PROGRAM, "-I", "+compiler-libs"])
            .args(self.includes.iter().flat_map(|folder| ["-I", folder]))
            .args(libraries)
            .args(["ocamlcommon.cmxa", "ocamloptcomp.cmxa"])
            .args(COMMON.iter().chain(&NATIVE).map(|it| it.0))
            .current_dir(&draft)
            .output()?;
        if !output.status.success() {
            return Err(std::io::Error::other(String::from_utf8_lossy(&output.stderr).trim_end().to_owned()));
        }
        if !self.cache.join(PROGRAM).exists() {
            std::fs::remove_dir_all(&self.cache).ok();
        }
        // Another recording may have been quicker.
        std::fs::rename(&draft, &self.cache)
            .or_else(|cause| if self.cache.join(PROGRAM).exists() { Ok(()) } else { Err(cause) })
    }

    /// The program and its arguments, which the command that starts the parser follows.
    pub fn command(&self, scratch: &Path, start: &Path, until: Option<&Path>) -> Vec<OsString> {
        let (program, includes) = (self.cache.join(PROGRAM), self.includes.join("\n"));
        let paths = [
            &program,
            Path::new("record"),
            &self.cache,
            scratch,
            Path::new(&includes),
            start,
            until.unwrap_or(Path::new("")),
        ];
        paths.map(OsString::from).into()
    }
}
