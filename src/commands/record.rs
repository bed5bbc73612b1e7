//! Runs HOL Light, and keeps what it proves.

use std::io::{self, IsTerminal, Seek};
use std::path::{Path, PathBuf};

use crate::read::input::Stream;
use crate::read::reading::Packed;
use crate::read::recording;
use crate::record::{self, Installation};
use crate::system::limits::Limits;
use crate::system::output::{self, AtomicFile};
use crate::system::progress::Progress;
use crate::system::sources;
use crate::{Error, Result};

#[derive(clap::Args, Clone, Debug, Default)]
#[command(about = None, long_about = None)]
pub(crate) struct Request {
    /// Scripts to load after the core, from the current folder or else from HOL Light's
    #[arg(value_name = "FILE.ml")]
    pub files: Vec<PathBuf>,

    /// The folder with hol.ml [default: HOLLIGHT_DIR, Debian's package, or the opam switch]
    #[arg(long, value_name = "DIR")]
    pub hol_light: Option<PathBuf>,

    /// Load the core only as far as this file, such as arith.ml
    #[arg(long, value_name = "CORE.ml")]
    pub until: Option<String>,

    /// After the files, give HOL Light's prompt, and record until you leave it
    #[arg(short, long)]
    pub interactive: bool,

    /// Run HOL Light in OCaml's toplevel, and compile nothing
    #[arg(long)]
    pub toplevel: bool,
    /// Pass on what HOL Light prints
    #[arg(short, long)]
    pub verbose: bool,
}

/// Finds out now what would otherwise fail after minutes of recording.
fn check_destination(path: &Path) -> Result<()> {
    // Opening a named pipe and closing it again would end its reader.
    let is_special = path.metadata().is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir());
    if is_special { Ok(()) } else { AtomicFile::create(path).map(drop) }
}

/// Tells how many theorems it has recorded.
pub(crate) fn run(request: &Request, path: &Path) -> Result<usize> {
    let (Request { files, hol_light, until, interactive, toplevel, verbose }, path) =
        (request.clone(), path.to_owned());
    let installation = Installation::find(hol_light.as_deref())?;
    let until = until.map(|name| installation.core_file(&name)).transpose()?;
    let files = files.iter().map(|file| installation.resolve(file)).collect::<Result<Vec<_>>>()?;
    sources::start_command(&files);
    check_destination(&path)?;

    // A file without a name leaves nothing behind, however the run ends.
    let scratch = std::env::temp_dir();
    let mut draft = tempfile::tempfile().map_err(|cause| Error::io("write in", &scratch, cause))?;
    let progress = (io::stderr().is_terminal() && !verbose && !interactive)
        .then(|| Progress::start("starting HOL Light"));
    let mut announced = std::collections::HashSet::new();
    let show = |file: &str| match &progress {
        Some(progress) => progress.set_message(format!("loading {file}")),
        None if file != "interactive.ml" && announced.insert(file.to_owned()) => {
            output::note(format_args!("loading {file}"))
        }
        None => {}
    };
    let summary = record::record(
        &record::Request { installation, until, files, verbose, interactive, toplevel },
        &mut draft,
        &scratch,
        show,
    )?;
    drop(progress);

    // Which files the scripts load shows only now, and the recording is too dear to throw away.
    let failure = summary.failure.or(sources::expect_none_among([&*path]).err());
    let path = if failure.is_some() { unused(path) } else { path };
    let mut file = AtomicFile::create(&path)?;
    let copied = match indexed(&draft, &path) {
        Ok(packed) => packed.write(&mut file),
        Err(error) => {
            output::warning(error.with("kept", "the recording, in the first format and without an index"));
            draft.rewind().and_then(|()| io::copy(&mut draft, &mut file)).map(drop)
        }
    };
    copied.map_err(|cause| Error::io("write", &path, cause))?;
    file.commit()?;
    let content = format!("{}: {} theorems in {} steps", path.display(), summary.theorems, summary.steps);
    match failure {
        Some(error) => Err(error.with(
            "kept",
            format!("every file that was completed, and all else up to the failure, in {content}"),
        )),
        None => {
            output::note(format_args!("wrote {content}"));
            Ok(summary.theorems)
        }
    }
}

/// Making the index checks every step.
fn indexed(draft: &std::fs::File, path: &Path) -> Result<Packed> {
    let _progress = Progress::start("checking the recording");
    let copy = draft
        .try_clone()
        .and_then(|mut it| it.rewind().map(|()| it))
        .map_err(|cause| Error::io("write", path, cause))?;
    let mut limits = Limits { max_unpacked: u64::MAX, max_ratio: u64::MAX, ..Limits::default() };
    limits.admit(u64::MAX);
    recording::upgrade(Stream::new(path.display().to_string(), copy, &limits)?, limits)
}

/// A partial recording never replaces a file, which may be a whole one.
fn unused(path: PathBuf) -> PathBuf {
    let is_taken = |path: &PathBuf| {
        path.metadata().is_ok_and(|metadata| metadata.is_file() && metadata.len() > 0)
            || sources::find_among([&**path]).is_some()
    };
    let suffix = |number: usize| if number == 1 { "partial".to_owned() } else { format!("partial{number}") };
    let others = (1..).map(|number| path.with_added_extension(suffix(number)));
    std::iter::once(path.clone()).chain(others).find(|path| !is_taken(path)).unwrap_or_default()
}
