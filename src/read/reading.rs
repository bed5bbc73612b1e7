//! What a command wants of a recording, and the recording itself, which is kept in case it must be read again.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::kernel::{Kernel, Thm};
use crate::logic::basis::Basis;
use crate::logic::theory::Theorem;

type Shorten = fn(&mut Kernel, &[Thm], &[Theorem], &FxHashMap<Thm, Basis>) -> FxHashMap<Thm, Thm>;

/// Finds shorter proofs. The provers stand on the readers, so these only know that there is a way.
#[derive(Clone, Copy)]
pub(crate) struct Shortener {
    pub shorten: Shorten,
    /// Whether those may use the theorem of this name.
    pub wants: fn(&str) -> bool,
}

/// How a recording is to be read that is the first input.
#[derive(Clone, Default)]
pub(crate) struct Reading {
    /// Whether nothing will look at the proofs but to learn which assumptions they rest on.
    pub drops_proofs: bool,
    pub shortener: Option<Shortener>,
    /// The names of the theorems to be checked, if not all are.
    pub only: Option<Vec<String>>,
    /// Further ones, by their numbers.
    pub also: BTreeSet<u32>,
    /// The recording, once it has been opened.
    pub packed: Option<Arc<Packed>>,
}

impl Reading {
    /// Of the theorems with these names, or of all if there are none.
    pub fn only(names: &[String]) -> Reading {
        Reading { only: (!names.is_empty()).then(|| names.to_vec()), ..Reading::default() }
    }
}

pub(super) struct Part {
    /// Among the compressed parts.
    pub place: Range<usize>,
    pub length: u64,
}

pub(super) struct Segment {
    pub path: String,
    pub inferences: u64,
    /// Of its interface and all before it. Its body starts with the same, and so fits no other library.
    pub hash: Vec<u8>,
    pub parts: [Part; 2],
}

/// A recording of format 2, whose segments are still compressed.
#[derive(Default)]
pub(crate) struct Packed {
    pub(super) origin: String,
    pub(super) segments: Vec<Segment>,
    pub(super) parts: Vec<u8>,
}
