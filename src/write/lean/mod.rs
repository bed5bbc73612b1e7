//! Lean 4 as a target: a Lake project, or the same declarations in Lean's export format.
//!
//! [`commands`] writes everything but the internal lemmas as Lean text. The project holds that text; the
//! export holds what [`subset`] reads from it. Both take the lemmas straight from the project's explicit terms.

mod audit;
mod blocks;
mod calculus;
mod commands;
mod direct_proofs;
mod export;
mod lake;
mod library;
mod lowering;
mod modules;
mod ndjson;
mod spelling;
mod subset;
mod text_proofs;
mod trial;

#[cfg(test)]
mod tests;
#[cfg(test)]
mod toolchain_tests;

pub(crate) use commands::CLASSICAL;
pub(crate) use direct_proofs::LOADER;
pub(crate) use export::export;
pub(crate) use lake::{LEAN_VERSION, toolchain};
pub(crate) use modules::as_module;
pub(crate) use spelling::qualified;
pub(crate) use trial::LeanPrograms;

use crate::Result;
use crate::translate::planning::ProofStyle;
use crate::translate::project::Project;
use crate::translate::readable::Readable;
use crate::write::backend::{Tree, WIDTH, Wording, assemble};

pub(crate) struct Lean<'a> {
    project: &'a Project<'a>,
    readable: Readable<'a>,
    wording: Wording,
}

impl<'a> Lean<'a> {
    /// Lines are broken to fit `width`, if there is one.
    pub fn new(project: &'a Project<'a>, width: Option<usize>) -> Self {
        Lean { project, readable: Readable::new(project, width), wording: Wording::Readable }
    }
}

pub(crate) fn files(project: &Project, root: &str) -> Result<Tree> {
    worded_files(project, root, Wording::Readable)
}

fn worded_files(project: &Project, root: &str, wording: Wording) -> Result<Tree> {
    let lean = Lean { wording, ..Lean::new(project, Some(WIDTH)) };
    match project.style {
        ProofStyle::Direct => assemble(project, root, &lean, &mut direct_proofs::DirectProofs),
        _ => assemble(project, root, &lean, &mut text_proofs::TextProofs),
    }
}

/// Reads `text` as a file of a mapping.
#[cfg(feature = "fuzzing")]
pub(crate) fn read_support(text: &str) -> Result<()> {
    library::core()?.read_file("Support.lean", text).map(drop)
}
