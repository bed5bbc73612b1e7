//! Writes inputs as one indexed recording.

use std::path::Path;

use rustc_hash::FxHashSet;

use super::loading::{InputOptions, Purpose};
use crate::read::input::{self, Format};
use crate::read::reading::Packed;
use crate::read::recording;
use crate::system::output::AtomicFile;
use crate::{Error, Result};

/// Tells how many inferences the recording has.
pub(crate) fn run(input: &InputOptions, only: &[String], path: &Path) -> Result<u64> {
    input.protect();
    // Made first, so that a path that cannot be written fails before the long work.
    let mut file = AtomicFile::create(path)?;
    let packed = match upgraded(input, only)? {
        Some(packed) => packed,
        None => {
            let mut survey = input.load_only(Purpose::Read { proofs: true }, only)?.named();
            let kept = FxHashSet::from_iter(
                survey.only(only)?.into_iter().map(|it| (it.1.thm, survey.name(it.1).to_owned())),
            );
            let is_kept = |it: &crate::logic::theory::Theorem| {
                only.is_empty() || kept.contains(&(it.thm, it.name.clone().unwrap_or_default()))
            };
            recording::pack_theory(&mut survey.theory, is_kept, only.is_empty(), input.limits)?
        }
    };
    packed.write(&mut file).map_err(|cause| Error::io("write", path, cause))?;
    file.commit().map(|()| packed.inferences())
}

/// A whole recording of the first format is cut up as it is, which takes a fraction of the memory.
fn upgraded(input: &InputOptions, only: &[String]) -> Result<Option<Packed>> {
    let ([path], [], mut limits) = (&input.inputs[..], only, input.limits) else { return Ok(None) };
    if !path.is_file() {
        return Ok(None);
    }
    let mut stream = input::open_admitting(path, &mut limits)?;
    match Format::of(&mut stream)? == Format::Recording && recording::is_stream(&mut stream)? {
        true => recording::upgrade(stream, limits).map(Some),
        false => Ok(None),
    }
}
