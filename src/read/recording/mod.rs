//! holport's own recordings: their two formats, and replaying them on the kernel.
//!
//! ```text
//! format 1: one stream of records ─► split ─► format 2: for each module, an interface and a body
//! ```

mod binders;
mod container;
mod decoder;
mod emitter;
mod extensions;
pub(crate) mod format;
mod inference;
mod ledger;
mod modules;
mod ordered;
mod records;
mod replay;
mod scratch;
mod slice;
mod source_file;
mod split;
#[cfg(test)]
mod tests;
mod transcript;
mod transfer;
pub(crate) mod writer;

pub(crate) use transcript::pack_theory;

use std::sync::Arc;

use super::input::{RECORDING_MAGIC, Stream};
use super::loader::Loader;
use crate::Result;
use crate::read::reading::Packed;
use crate::system::limits::Limits;
use decoder::{Decoder, Fault};
use extensions::Library;
use format::{SEGMENTED, STREAM};

/// What is quick to write, for a recording that is packed only to be read at once.
const FLEETING: i32 = 1;
/// Higher levels save little, and take much more time.
const LASTING: i32 = 9;

fn open(stream: Stream, limits: Limits) -> Result<(u64, Decoder)> {
    let mut input = Decoder::new(stream);
    let mut version = || match input.bytes(RECORDING_MAGIC.len())? == RECORDING_MAGIC {
        true => match input.number()? {
            version @ (STREAM | SEGMENTED) => Ok(version),
            version => Err(Fault::Malformed(format!(
                "the recording has version {version}; this holport reads versions {STREAM} and {SEGMENTED}"
            ))),
        },
        false => Err(Fault::Malformed("this is not a recording".into())),
    };
    match version() {
        Ok(version) => Ok((version, input)),
        Err(fault) => Err(input.explain(fault, None, limits).at(input.origin())),
    }
}

/// Checks a recording, and adds a module for each of its source files.
pub(crate) fn read(loader: &mut Loader, stream: Stream) -> Result<()> {
    loader.theory.kernel.set_node_limit(loader.limits.nodes());
    let (packed, is_indexed) = match open(stream, loader.limits)? {
        (STREAM, input) if loader.reading.shortener.is_none() => {
            return Library::new(loader).read_stream(input);
        }
        (STREAM, input) => (split::split(input, false, loader.limits, FLEETING)?, false),
        (_, input) => (Packed::read(input, loader.limits)?, true),
    };
    // Every step of the older format is checked, whatever is asked for.
    loader.reading.only.take_if(|_| !is_indexed);
    loader.reading.packed = Some(Arc::new(packed));
    loader.read_packed()
}

/// Whether the recording has the first format.
pub(crate) fn is_stream(stream: &mut Stream) -> Result<bool> {
    Ok(stream.peek(RECORDING_MAGIC.len() + 1)?.get(RECORDING_MAGIC.len()) == Some(&(STREAM as u8)))
}

/// Checks a recording of the first format, and gives it in the second.
pub(crate) fn upgrade(stream: Stream, limits: Limits) -> Result<Packed> {
    split::split(open(stream, limits)?.1, false, limits, LASTING)
}
