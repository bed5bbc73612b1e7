//! Follows one run of HOL Light, and writes the recording as its messages come.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, BufRead, Seek, Write};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use super::events::Transcriber;
use super::failure::{self, Failure};
use super::marshal::{Heap, Value, malformed};
use super::native::Native;
use super::process::Process;
use super::{Installation, Request};
use crate::system::{output, sources};
use crate::{Error, Result};

/// The stream is only a draft.
const COMPRESSION_LEVEL: i32 = 1;

/// What a recording holds.
pub(crate) struct Summary {
    pub theorems: usize,
    pub steps: u32,
    /// Why it ends before the development does.
    pub failure: Option<Error>,
}

/// The messages of `hol/holport_channel.ml`.
enum Message {
    Finished,
    Reading(PathBuf),
    Events(Value),
    Failed(Failure),
    CoreLoaded,
    NeedsToplevel(String),
}

fn next_message(heap: &mut Heap, input: &mut impl BufRead) -> io::Result<Option<Message>> {
    let Some(value) = heap.read(input)? else { return Ok(None) };
    let path =
        |text| heap.string(text).map(|bytes| PathBuf::from(OsStr::from_bytes(bytes))).ok_or_else(malformed);
    Ok(Some(match (value, heap.block(value)) {
        (Value::Int(0), _) => Message::Finished,
        (Value::Int(1), _) => Message::CoreLoaded,
        (_, Some((0, &[file]))) => Message::Reading(path(file)?),
        (_, Some((1, &[events]))) => Message::Events(events),
        (_, Some((2, &[file, Value::Int(line)]))) => {
            Message::Failed(Failure::Phrase { file: path(file)?, line: line.try_into().unwrap_or(0) })
        }
        (_, Some((3, &[reason]))) => Message::NeedsToplevel(path(reason)?.display().to_string()),
        _ => return Err(malformed()),
    }))
}

/// The name of a source file in the recording, which must not depend on where things are installed.
fn label(file: &Path, request: &Request, here: &Path) -> String {
    let real = |path: &Path| here.join(path).canonicalize().unwrap_or_else(|_| path.to_owned());
    let file = real(file);
    let script_folders = request.files.iter().filter_map(|script| script.parent());
    // Below the root folder, every path would keep all its length.
    let here_unless_root = here.parent().map(|_| here);
    let Installation { folder, load_path, .. } = &request.installation;
    let searched = load_path.iter().map(PathBuf::as_path);
    let mut bases = [&**folder].into_iter().chain(here_unless_root).chain(searched).chain(script_folders);
    let relative = bases.find_map(|base| file.strip_prefix(real(base)).ok());
    relative.or(file.file_name().map(Path::new)).unwrap_or(&file).to_string_lossy().into_owned()
}

/// Records into `draft`, in the first format, and tells `on_file` of each file as its loading starts or resumes.
/// After an error, `draft` does not hold a whole recording; after a failure in the development, it does.
pub(crate) fn record(
    request: &Request,
    draft: &mut File,
    destination: &Path,
    mut on_file: impl FnMut(&str),
) -> Result<Summary> {
    if !request.toplevel && !request.interactive {
        let reason = match Native::of(&request.installation) {
            Ok(native) => match run(request, Some(&native), &mut *draft, destination, &mut on_file)? {
                Ok(summary) => return Ok(summary),
                Err(reason) => reason,
            },
            Err(reason) => reason,
        };
        output::note(format!("recording in OCaml's toplevel, which is several times slower, since {reason}"));
        draft
            .set_len(0)
            .and_then(|()| draft.rewind())
            .map_err(|cause| Error::io("write", destination, cause))?;
    }
    run(request, None, draft, destination, &mut on_file)?.map_err(Error::environment)
}

/// The inner error says why the toplevel is needed.
fn run(
    request: &Request,
    native: Option<&Native>,
    out: impl Write,
    destination: &Path,
    on_file: &mut impl FnMut(&str),
) -> Result<Result<Summary, String>> {
    let here = std::env::current_dir().map_err(|cause| Error::io("read", Path::new("."), cause))?;
    let unwritable = |cause| Error::io("write", destination, cause);
    let unreadable = |cause| Error::environment(format!("cannot follow HOL Light: {cause}"));
    let mut out = zstd::Encoder::new(out, COMPRESSION_LEVEL).map_err(unwritable)?;
    out.include_checksum(true).map_err(unwritable)?;
    let mut process = Process::start(request, &here, native)?;
    let (mut heap, mut transcriber) = (Heap::default(), Transcriber::new());
    let (mut reading, mut written, mut in_development) = (None::<PathBuf>, None::<PathBuf>, false);
    let failure = loop {
        let message = match next_message(&mut heap, &mut process.messages) {
            // OCaml died in the middle of a message.
            Err(cause) if cause.kind() == io::ErrorKind::UnexpectedEof => None,
            message => message.map_err(unreadable)?,
        };
        match message {
            Some(Message::Reading(file)) => {
                sources::note(&here.join(&file));
                on_file(&label(&file, request, &here));
                reading = Some(file);
            }
            Some(Message::Events(events)) => {
                if let Some(file) = reading.as_ref().filter(|_| written != reading) {
                    transcriber.writer.file(&label(file, request, &here));
                    written.clone_from(&reading);
                }
                transcriber.transcribe(&heap, events).ok_or_else(|| unreadable(malformed()))?;
                transcriber.writer.flush(&mut out).map_err(unwritable)?;
            }
            Some(Message::CoreLoaded) => in_development = true,
            Some(Message::NeedsToplevel(reason)) => return Ok(Err(reason)),
            Some(Message::Finished) => break None,
            Some(Message::Failed(failure)) => break Some(failure),
            None => break Some(Failure::Stopped { file: reading }),
        }
    };
    let (status, log) = process.finish();
    let failure = failure.map(|failure| failure.explain(status, &log, in_development));
    if let Some(error) = failure.as_ref().filter(|_| !in_development) {
        return match native {
            Some(_) => Ok(Err("HOL Light's core does not load as machine code".to_owned())),
            None => Err(failure::with_advice(error.clone(), &log, &request.installation)),
        };
    }
    transcriber.writer.end();
    transcriber.writer.flush(&mut out).and_then(|()| out.finish()?.flush()).map_err(unwritable)?;
    Ok(Ok(Summary { theorems: transcriber.name_count, steps: transcriber.writer.step_count(), failure }))
}
