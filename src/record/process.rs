//! Runs HOL Light with the recorder loaded, and makes sure that it does not outlive us.

use std::io::{self, BufReader, Read, Write};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStderr, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicI32, Ordering};
use std::thread::JoinHandle;

use tempfile::TempDir;

use super::Request;
use super::native::Native;
use super::sources::{COMMON, PARSER, Source, TOPLEVEL, WRAPPERS};
use crate::{Error, Result};

/// Runs its arguments with messages on descriptor 3 and all printing on standard error. A watcher waits
/// for our end of standard input to close, which it does however we end, even by `SIGKILL`. It then
/// stops OCaml, removes the scratch folder (`$0`), and stops whatever else OCaml started. Machine code runs on the
/// system's stack, which is too small for HOL Light.
const SUPERVISOR: &str = r#"
exec 4<&0
ulimit -s 1048576 2>/dev/null || ulimit -s "$(ulimit -Hs)" 2>/dev/null
(read -r _ <&4; kill -s KILL $$; rm -rf "$0"; kill -s KILL 0) >/dev/null 2>&1 &
exec "$@" 3>&1 1>&2 4<&- <"$0/input"
"#;

/// A minor heap of 8 MB lets the steps of most failed attempts die young. Most of what outlives it stays for good, so the
/// major heap is seldom collected.
const RUNTIME_PARAMETERS: &str = "s=1M,o=300";

/// The recorder prints this before every phrase, and before an exception.
const LOG_MARK: u8 = 0x1E;

/// It prints this before its first prompt, from which on the user sees all.
const PROMPT_MARK: u8 = 0x1F;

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

/// What the toplevel starts with: the recorder, or only the parser for the native one.
fn start_script(request: &Request, scratch: &Path, is_native: bool) -> String {
    let own: &[Source] = if is_native { &[PARSER] } else { &TOPLEVEL };
    let modules = String::from_iter(
        COMMON.iter().chain(own).map(|(name, _)| format!("#mod_use {};;\n", literal(&scratch.join(name)))),
    );
    let start = literal(&request.installation.folder.join("hol.ml"));
    let until =
        request.until.as_deref().map_or("None".to_owned(), |file| format!("(Some {})", literal(file)));
    let run = match is_native {
        true => format!("ignore (Holport_parser.use_file Format.std_formatter {start}); exit 1"),
        false => {
            format!("Holport_driver.run ~start:{start} ~until:{until} ~interactive:{}", request.interactive)
        }
    };
    format!("#directory \"+compiler-libs\";;\n{modules}{run};;\n")
}

/// A script may also need files that stand beside it. Those beside earlier scripts come last.
fn development_script(files: &[PathBuf], here: &Path) -> String {
    let (mut script, mut folders) = (format!("Sys.chdir {};;\n", literal(here)), Vec::new());
    for (place, file) in files.iter().enumerate() {
        let earlier = folders.join("; ");
        folders.insert(0, literal(file.parent().unwrap_or(here)));
        let others = format!("List.filter (fun d -> not (List.mem d [{earlier}])) (!load_path)");
        script += &format!("load_path := List.append ({others}) [{}];;\n", folders.join("; "));
        // `needs` knows a file by its name and content. But a copy in another folder has other files beside it.
        let is_copy = |other: &PathBuf| {
            other.file_name() == file.file_name()
                && other.canonicalize().ok() != file.canonicalize().ok()
                && std::fs::read(other).ok() == std::fs::read(file).ok()
        };
        let is_repeated = files[..place].contains(file);
        let load = if files[..place].iter().any(is_copy) && !is_repeated { "loadt" } else { "needs" };
        script += &format!("{load} {};;\n", literal(file));
    }
    script
}

/// Drains the log, and returns what came after its last mark.
fn follow_log(mut log: ChildStderr, echo: bool, mut at_prompt: Option<impl FnOnce()>) -> Vec<u8> {
    let (mut tail, mut buffer, mut is_shown) = (Vec::new(), [0; 8192], false);
    while let Ok(length @ 1..) = log.read(&mut buffer) {
        for (index, piece) in buffer[..length].split(|&byte| byte == LOG_MARK).enumerate() {
            if index > 0 {
                tail.clear();
            }
            tail.extend_from_slice(piece);
            let mark = piece.iter().position(|&byte| byte == PROMPT_MARK).filter(|_| at_prompt.is_some());
            let (hidden, shown) = match mark {
                Some(mark) => (&piece[..mark], &piece[mark + 1..]),
                None => piece.split_at(if is_shown { 0 } else { piece.len() }),
            };
            if let Some(begin) = at_prompt.take_if(|_| mark.is_some()) {
                begin();
                is_shown = true;
            }
            if echo {
                io::stderr().write_all(hidden).ok();
            }
            io::stdout().write_all(shown).and_then(|()| io::stdout().flush()).ok();
        }
        tail.drain(..tail.len().saturating_sub(MOST_LOG_BYTES));
    }
    tail
}

/// Makes what OCaml reads as its standard input: nothing, or a pipe that gets all that the user types.
fn make_input(path: &Path, is_interactive: bool) -> io::Result<()> {
    if !is_interactive {
        return std::fs::write(path, "");
    }
    let name = std::ffi::CString::new(path.as_os_str().as_encoded_bytes())?;
    // SAFETY: the name ends with a zero.
    if unsafe { libc::mkfifo(name.as_ptr(), 0o600) } != 0 {
        return Err(io::Error::last_os_error());
    }
    let path = path.to_owned();
    std::thread::spawn(move || {
        io::copy(&mut io::stdin(), &mut std::fs::File::options().write(true).open(path)?)
    });
    Ok(())
}

/// At the prompt, an interrupt is meant for the phrase that is running. OCaml is in a process group of its own.
fn pass_interrupts_to(process: u32) {
    static PROCESS: AtomicI32 = AtomicI32::new(0);
    extern "C" fn pass_on(signal: libc::c_int) {
        // SAFETY: `kill` may be called in a handler.
        unsafe { libc::kill(PROCESS.load(Ordering::Relaxed), signal) };
    }
    PROCESS.store(process.cast_signed(), Ordering::Relaxed);
    // SAFETY: the handler touches only an atomic.
    unsafe { libc::signal(libc::SIGINT, pass_on as *const () as libc::sighandler_t) };
}

impl Process {
    pub fn start(request: &Request, here: &Path, native: Option<&Native>) -> Result<Process> {
        let no_scratch = |cause| Error::io("write in", &std::env::temp_dir(), cause);
        let scratch = TempDir::with_prefix("holport-record-").map_err(no_scratch)?;
        let folder = scratch.path().canonicalize().map_err(no_scratch)?;
        let (start, development) =
            (start_script(request, &folder, native.is_some()), development_script(&request.files, here));
        let scripts = [("start.ml", start.as_str()), ("development.ml", development.as_str())];
        for (name, text) in COMMON.into_iter().chain(TOPLEVEL).chain([PARSER]).chain(WRAPPERS).chain(scripts)
        {
            std::fs::write(folder.join(name), text).map_err(no_scratch)?;
        }
        make_input(&folder.join("input"), request.interactive).map_err(no_scratch)?;
        let installation = &request.installation;
        let users_parameters =
            std::env::var("OCAMLRUNPARAM").map_or(String::new(), |text| format!(",{text}"));
        let recorder = native.map(|it| {
            [
                installation.switch.clone(),
                it.command(&folder, &installation.folder.join("hol.ml"), request.until.as_deref()),
            ]
            .concat()
        });
        let mut child = Command::new("/bin/sh")
            .args(["-c", SUPERVISOR])
            .arg(&folder)
            .args(recorder.into_iter().flatten())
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
        let (echo, id) = (request.verbose, child.id());
        let at_prompt = request.interactive.then_some(move || pass_interrupts_to(id));
        let log = Some(std::thread::spawn(move || follow_log(log, echo, at_prompt)));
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
