//! Decides a problem, and keeps its proof.

use std::io::Write;
use std::path::{Path, PathBuf};

use crate::logic::theory::Theory;
use crate::read::input;
use crate::read::loader::Loader;
use crate::solve::{Settings, Solved, saved};
use crate::system::deadline::Deadline;
use crate::system::limits::Limits;
use crate::system::output::{self, AtomicFile};
use crate::system::progress::Progress;
use crate::system::sources;
use crate::{Error, Result};

/// The answers, which can be shown before the proof is written.
pub(crate) struct Decided {
    pub solved: Solved,
    pub theory: Theory,
    deadline: Deadline,
    proof_file: Option<(AtomicFile, PathBuf)>,
}

pub(crate) fn decide(
    problem: &Path,
    settings: &Settings,
    limits: Limits,
    proof: Option<&Path>,
) -> Result<Decided> {
    sources::start_command([&problem.to_owned()].into_iter().chain(&settings.certificate));
    // Made first, so that a path that cannot be written fails before the long work.
    let proof_file =
        proof.map(|path| Ok::<_, Error>((AtomicFile::create(path)?, path.to_owned()))).transpose()?;
    let (deadline, mut loader) =
        (Deadline::after(settings.timeout), Loader::new(proof.is_some(), Vec::new(), limits));
    let stream = input::open_admitting(problem, &mut loader.limits)?;
    let _progress = Progress::start(format!("solving {}", problem.display()));
    let solved = settings.solve(&mut loader, (problem, stream), deadline, proof.is_some())?;
    Ok(Decided { solved, theory: loader.theory, deadline, proof_file })
}

impl Decided {
    /// Writes the proof, if that was asked for. Gives the theory back, since freeing it takes time that is not ours.
    pub fn keep_proof(self) -> Result<Theory> {
        let Decided { solved: Solved { theorems, .. }, mut theory, deadline, proof_file } = self;
        let Some((mut file, path)) = proof_file else { return Ok(theory) };
        if theorems.is_empty() {
            output::note(format!("there is no theorem, so {} is not written", path.display()));
            return Ok(theory);
        }
        let late = || Error::undecided(format!("the time is up, so {} is not written", path.display()));
        let (bytes, theory) =
            deadline.bound(move || (saved::write(&mut theory, &theorems), theory))?.ok_or_else(late)?;
        file.write_all(&bytes?).map_err(|cause| Error::io("write", &path, cause))?;
        file.commit().map(|()| theory)
    }
}
