//! Runs HOL Light with the recorder loaded, and makes sure that it does not outlive us.

use std::io::{self, BufReader, Read, Write};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStderr, ChildStdout, Command, ExitStatus, Stdio};
use std::thread::JoinHandle;

use tempfile::TempDir;

use super::Request;
use crate::{Error, Result};

macro_rules! sources {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../hol/", $name)))),*] };
}

/// Loaded in this order, before HOL Light.
const DRIVER: [(&str, &str); 3] = sources!["holport_channel.ml", "holport_names.ml", "holport_driver.ml"];

/// Loaded by the driver, after HOL Light's kernel.
const WRAPPERS: [(&str, &str); 2] = sources!["holport_proofs.ml", "holport_rules.ml"];

/// Runs its arguments with messages on descriptor 3 and all printing on standard error. A watcher waits
/// for our end of standard input to close, which it does however we end, even by `SIGKILL`. It then
/// stops OCaml, removes the scratch folder (`$0`), and stops whatever else OCaml started.
const SUPERVISOR: &str = r#"
exec 4<&0
(read -r _ <&4; kill -s KILL $$; rm -rf "$0"; kill -s KILL 0) >/dev/null 2>&1 &
exec "$@" 3>&1 1>&2 4<&- </dev/null
"#;

/// A minor heap of 8 MB lets the steps of most failed attempts die young.
const RUNTIME_PARAMETERS: &str = "s=1M";

/// The recorder prints this before every phrase, and before an exception.
const LOG_MARK: u8 = 0x1E;

const MOST_LOG_BYTES: usize = 1 << 16;

pub(super) struct Process {
    child: Child,
    pub messages: BufReader<ChildStdout>,
    log: Option<JoinHandle<Vec<u8>>>,
    _scratch: TempDir,
}

/// A path as an OCaml string.
fn literal(path: &Path) -> String {
    let escaped: String = path.as_os_str().as_encoded_bytes().iter().map(|b| format!("\\{b:03}")).collect();
    format!("\"{escaped}\"")
}

fn start_script(request: &Request, scratch: &Path) -> String {
    let modules = DRIVER.map(|(name, _)| format!("#mod_use {};;\n", literal(&scratch.join(name)))).concat();
    let start = literal(&request.installation.folder.join("hol.ml"));
    let until =
        request.until.as_deref().map_or("None".to_owned(), |file| format!("(Some {})", literal(file)));
    format!("#directory \"+compiler-libs\";;\n{modules}Holport_driver.run ~start:{start} ~until:{until};;\n")
}

/// A script may also need files that stand beside it.
fn development_script(files: &[PathBuf], here: &Path) -> String {
    let load = |file: &PathBuf| {
        let folder = literal(file.parent().unwrap_or(here));
        format!("load_path := List.append (!load_path) [{folder}];;\nneeds {};;\n", literal(file))
    };
    format!("Sys.chdir {};;\n{}", literal(here), files.iter().map(load).collect::<String>())
}

/// Drains the log, and returns what came after its last mark.
fn follow_log(mut log: ChildStderr, echo: bool) -> Vec<u8> {
    let (mut tail, mut buffer) = (Vec::new(), [0; 8192]);
    while let Ok(length @ 1..) = log.read(&mut buffer) {
        for (index, piece) in buffer[..length].split(|&byte| byte == LOG_MARK).enumerate() {
            if index > 0 {
                tail.clear();
            }
            tail.extend_from_slice(piece);
            if echo {
                io::stderr().write_all(piece).ok();
            }
        }
        tail.drain(..tail.len().saturating_sub(MOST_LOG_BYTES));
    }
    tail
}

impl Process {
    pub fn start(request: &Request, here: &Path) -> Result<Process> {
        let no_scratch = |cause| Error::io("write in", &std::env::temp_dir(), cause);
        let scratch = TempDir::with_prefix("holport-record-").map_err(no_scratch)?;
        let folder = scratch.path().canonicalize().map_err(no_scratch)?;
        let (start, development) = (start_script(request, &folder), development_script(&request.files, here));
        let scripts = [("start.ml", start.as_str()), ("development.ml", development.as_str())];
        for (name, text) in DRIVER.into_iter().chain(WRAPPERS).chain(scripts) {
            std::fs::write(folder.join(name), text).map_err(no_scratch)?;
        }
        let installation = &request.installation;
        let users_parameters =
            std::env::var("OCAMLRUNPARAM").map_or(String::new(), |text| format!(",{text}"));
        let mut child = Command::new("/bin/sh")
            .args(["-c", SUPERVISOR])
            .arg(&folder)
            .args(installation.toplevel(&folder)?)
            .args(["-w", "-a", "-alert", "-all", "-color", "never", "-noprompt", "-I"])
            .arg(&installation.folder)
            .arg("-init")
            .arg(folder.join("start.ml"))
            .env("HOLLIGHT_DIR", &installation.folder)
            // The compiled core cannot be wrapped.
            .env("HOLLIGHT_USE_MODULE", "0")
            .env("OCAMLRUNPARAM", format!("{RUNTIME_PARAMETERS}{users_parameters}"))
            // The core looks for its files in the current folder first, where the user's may have their names.
            .current_dir(&folder)
            .process_group(0)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .map_err(|cause| Error::io("run", Path::new("/bin/sh"), cause))?;
        let (messages, log) = child.stdout.take().zip(child.stderr.take()).expect("both are piped");
        let echo = request.verbose;
        let log = Some(std::thread::spawn(move || follow_log(log, echo)));
        Ok(Process { child, messages: BufReader::with_capacity(1 << 16, messages), log, _scratch: scratch })
    }

    /// Stops OCaml if it still runs. Returns how it ended, and what it printed in its last phrase.
    pub fn finish(mut self) -> (Option<ExitStatus>, String) {
        let status = self.child.wait().ok();
        let log = self.log.take().and_then(|thread| thread.join().ok()).unwrap_or_default();
        (status, String::from_utf8_lossy(&log).into_owned())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Waiting closes standard input first, which sets off the watcher.
        self.child.wait().ok();
    }
}
