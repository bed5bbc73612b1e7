//! Finds an installation of HOL Light, and the OCaml toplevel that runs it.

use std::ffi::OsString;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::{Error, Result};

const DEBIAN_FOLDER: &str = "/usr/share/hol-light";

/// How the toplevel starts a line about a phrase that it passes over.
const FAILURES: [&str; 4] = ["Error", "Exception", "Cannot find file", "Cannot load"];

const LOAD_PATH: &str = "HOLLIGHT_LOAD_PATH";

const HOW_TO_INSTALL: &str = "install it with `sudo apt-get install hol-light libnum-ocaml-dev` or \
     `opam install hol_light`,\nor name its folder with --hol-light or HOLLIGHT_DIR";

pub(crate) struct Installation {
    /// Absolute, and without links.
    pub folder: PathBuf,
    /// The folders that `HOLLIGHT_LOAD_PATH` adds, if this HOL Light knows that variable.
    pub load_path: Vec<PathBuf>,
    /// The command that gives a program the environment of the installation's opam switch, if needed.
    pub(super) switch: Vec<OsString>,
}

fn is_installation(folder: &Path) -> bool {
    ["hol.ml", "fusion.ml"].iter().all(|file| folder.join(file).is_file())
}

fn variable(name: &str) -> Option<PathBuf> {
    std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// The library folder of opam's current switch, which the shell need not have entered.
fn opam_library() -> Option<PathBuf> {
    let output = Command::new("opam").args(["var", "lib"]).stdin(Stdio::null()).output().ok()?;
    output.status.success().then(|| PathBuf::from(String::from_utf8_lossy(&output.stdout).trim_end()))
}

impl Installation {
    /// Takes the first of `chosen`, `HOLLIGHT_DIR`, Debian's package and opam's.
    pub fn find(chosen: Option<&Path>) -> Result<Installation> {
        let named = chosen.map(|folder| (folder.to_owned(), "--hol-light"));
        if let Some((folder, source)) = named.or_else(|| Some((variable("HOLLIGHT_DIR")?, "HOLLIGHT_DIR"))) {
            if !is_installation(&folder) {
                let message = format!("cannot find HOL Light in {}, which {source} names", folder.display());
                return Err(Error::environment(message).with("help", HOW_TO_INSTALL));
            }
            return Installation::at(&folder);
        }
        let entered = variable("OPAM_SWITCH_PREFIX").map(|prefix| prefix.join("lib/hol_light"));
        if let Some(folder) = [DEBIAN_FOLDER.into()].into_iter().chain(entered).find(|f| is_installation(f)) {
            return Installation::at(&folder);
        }
        match opam_library().map(|library| library.join("hol_light")).filter(|f| is_installation(f)) {
            Some(folder) => {
                let switch = ["opam", "exec", "--"].map(OsString::from).to_vec();
                Ok(Installation { switch, ..Installation::at(&folder)? })
            }
            None => Err(Error::environment("cannot find HOL Light").with("help", HOW_TO_INSTALL)),
        }
    }

    fn at(folder: &Path) -> Result<Installation> {
        let folder = folder.canonicalize().map_err(|cause| Error::io("read", folder, cause))?;
        if !folder.join("pa_j.cmo").is_file() {
            let message = format!("HOL Light in {} has not been built: it has no pa_j.cmo", folder.display());
            return Err(Error::environment(message).with("help", "run `make` in that folder"));
        }
        let mut switch = Vec::new();
        if folder.join("_opam").is_dir() {
            switch =
                vec!["opam".into(), "exec".into(), "--switch".into(), folder.clone().into(), "--".into()];
        }
        let loader = std::fs::read_to_string(folder.join("hol_loader.ml")).unwrap_or_default();
        let load_path = variable(LOAD_PATH).filter(|_| loader.contains(LOAD_PATH));
        let load_path = load_path.map_or(Vec::new(), |list| std::env::split_paths(&list).collect());
        Ok(Installation { folder, load_path, switch })
    }

    /// One of OCaml's programs, as this installation has it.
    pub(super) fn command(&self, program: &str) -> Command {
        let mut words = self.switch.iter().cloned().chain([program.into()]);
        let mut command = Command::new(words.next().unwrap_or_default());
        command.args(words).stdin(Stdio::null());
        command
    }

    /// The command that starts a toplevel. The recorder reads the toplevel's environment, which plain
    /// `ocaml` hides, so an installation without a toplevel of its own gets one in `scratch`.
    pub(super) fn toplevel(&self, scratch: &Path) -> Result<Vec<OsString>> {
        let in_switch = |program: OsString| self.switch.iter().cloned().chain([program]).collect::<Vec<_>>();
        let shipped = ["ocaml-hol", "ocaml"].map(|name| self.folder.join(name));
        if let Some(toplevel) = shipped.into_iter().find(|path| path.is_file()) {
            return Ok(in_switch(toplevel.into()));
        }
        let (toplevel, maker) = (scratch.join("ocaml-hol"), in_switch("ocamlmktop".into()));
        let mut cause = String::new();
        // Where Camlp5 uses the separate library of streams, older HOL Lights do not load it themselves.
        for libraries in [&["-I", "+camlp-streams", "camlp_streams.cma"][..], &[]] {
            cause = match Command::new(&maker[0])
                .args(&maker[1..])
                .args(libraries)
                .arg("-o")
                .arg(&toplevel)
                .output()
            {
                Ok(output) if output.status.success() => return Ok(in_switch(toplevel.into())),
                Ok(output) => String::from_utf8_lossy(&output.stderr).trim_end().to_owned(),
                Err(cause) => cause.to_string(),
            };
        }
        let error = Error::environment(format!("cannot make an OCaml toplevel with ocamlmktop: {cause}"));
        Err(error.with("help", "put the OCaml that built this HOL Light on the PATH"))
    }

    /// Whether the core loads with no error when the recorder is not there.
    pub(super) fn starts_by_itself(&self) -> bool {
        let run = || {
            let (scratch, (log, printed)) = (tempfile::tempdir().ok()?, std::io::pipe().ok()?);
            let toplevel = self.toplevel(scratch.path()).ok()?;
            let mut child = Command::new(&toplevel[0])
                .args(&toplevel[1..])
                .arg("-I")
                .arg(&self.folder)
                .arg("-init")
                .arg(self.folder.join("hol.ml"))
                .env("HOLLIGHT_DIR", &self.folder)
                .current_dir(&scratch)
                .stdin(Stdio::null())
                .stderr(printed.try_clone().ok()?)
                .stdout(printed)
                .spawn()
                .ok()?;
            let is_failure = |line: Vec<u8>| FAILURES.iter().any(|start| line.starts_with(start.as_bytes()));
            let has_failed = BufReader::new(log).split(b'\n').map_while(|line| line.ok()).any(is_failure);
            if has_failed {
                child.kill().ok();
            }
            Some(child.wait().ok()?.success() && !has_failed)
        };
        run().unwrap_or(false)
    }

    /// A file as HOL Light's `needs` finds it: in the current folder, in the installation, or on the load path.
    pub fn resolve(&self, file: &Path) -> Result<PathBuf> {
        let folders = || [&self.folder].into_iter().chain(&self.load_path);
        let mut candidates = [file.to_owned()].into_iter().chain(folders().map(|folder| folder.join(file)));
        let Some(found) = candidates.find(|path| path.is_file()) else {
            let folders = Vec::from_iter(folders().map(|folder| folder.display().to_string()));
            let places = format!("there is no such file here or in {}", folders.join(" or "));
            return Err(Error::io("read", file, if file.is_dir() { "it is a folder" } else { &places }));
        };
        let readable = std::fs::File::open(&found).and_then(|_| std::path::absolute(&found));
        readable.map_err(|cause| Error::io("read", file, cause))
    }

    /// A file of the core, which may be named without its `.ml`.
    pub fn core_file(&self, name: &str) -> Result<PathBuf> {
        let file = format!("{}.ml", name.strip_suffix(".ml").unwrap_or(name));
        let read = |list: &str| std::fs::read_to_string(self.folder.join(list)).unwrap_or_default();
        if ["hol.ml", "hol_lib.ml"].iter().any(|list| read(list).contains(&format!("loads \"{file}\""))) {
            return Ok(self.folder.join(file));
        }
        let error = Error::environment(format!("{file} is not one of the files of HOL Light's core"));
        Err(error.with("help", "name one that hol.ml loads, such as class.ml or arith.ml"))
    }
}
