//! Writes a [`Project`] as a Coq project. For a module `M`:
//!
//! | file | holds |
//! |---|---|
//! | `M_definitions.v` | the types and constants that stay unmapped |
//! | `M.v` | the theorems, each proved by one internal lemma |
//! | `M_facts.v` | the mapping's facts that it uses, each proved by the user's term |
//! | `Private_M_symbols.v` | internal names for the symbols |
//! | `proofs/Private_M_*.v` | the internal lemmas |
//!
//! Coq's `Search` skips whatever has `Private_` in its path.

mod build_files;
mod chunks;
mod graph;
mod internal;
mod public;
mod spelling;

pub(crate) use public::statement;

use crate::Result;
use crate::target::{Project, Proofs, Readable};
use graph::{FileId, Files};

/// The columns that public files keep to.
const WIDTH: usize = 96;

struct Writer<'a> {
    project: &'a Project<'a>,
    readable: Readable<'a>,
    files: Files<'a>,
    logic: FileId,
    /// The latest file of definitions, which exports all before it.
    definitions: FileId,
    /// Likewise for the internal names of symbols.
    symbols: Option<FileId>,
    /// The file of each lemma so far.
    lemma_files: Vec<FileId>,
}

/// The project's files, by their paths. `root` is a Coq identifier.
pub(crate) fn files(project: &Project, root: &str) -> Result<Vec<(String, Vec<u8>)>> {
    let mut files = Files::new(root);
    let logic = files.add_source("HolLogic", include_str!("../../theories/coq/HolLogic.v"));
    let readable = Readable::new(project, Some(WIDTH));
    let mut writer = Writer {
        project,
        readable,
        files,
        logic,
        definitions: logic,
        symbols: None,
        lemma_files: Vec::new(),
    };
    writer.add_libraries();
    let mut modules = Vec::new();
    for module in 0..project.modules.len() {
        writer.add_definitions(module);
        if project.proofs != Proofs::Omitted {
            writer.add_symbols(module);
            writer.add_lemmas(module);
        }
        modules.extend(writer.add_theorems(module));
    }
    writer.add_summaries(&modules);
    build_files::finish(writer.files)
}

/// The script that proves a fact by the user's term, which may leave out leading variables.
pub(crate) fn fact_proof(term: &str) -> String {
    format!(
        "Proof. repeat first [ solve [ exact ({term}) | apply ({term}); assumption ] | intro ]; exact ({term}). Qed."
    )
}
