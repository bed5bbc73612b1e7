//! Lean 4 as a target: a Lake project, or the same declarations in Lean's export format.
//!
//! [`Commands`](commands::Commands) writes everything but the internal lemmas as Lean text. The project
//! holds that text; the export holds what [`subset`] reads from it. Both take the lemmas straight from
//! the project's explicit terms.

mod calculus;
mod commands;
mod explicit;
mod export;
mod library;
mod lowering;
mod ndjson;
mod source;
mod spelling;
mod subset;

#[cfg(test)]
mod tests;
#[cfg(test)]
mod toolchain_tests;

pub(crate) use commands::{CLASSICAL, LIMITS, statement};
pub(crate) use export::export;
pub(crate) use library::MAPPING_SOURCES;
pub(crate) use source::source_files;

/// What `lean-toolchain` pins.
const LEAN_VERSION: &str = "4.33.0";

/// Reads `text` as a file of a mapping.
#[cfg(feature = "fuzzing")]
pub(crate) fn read_support(text: &str) -> crate::Result<()> {
    library::core()?.read_file("Support.lean", text).map(drop)
}
