//! holport's own recordings of HOL Light: their format, and replaying them on the kernel.

mod binders;
mod decoder;
pub(crate) mod format;
mod inference;
mod reader;
mod source_file;

pub(crate) use reader::read;
