//! The files of the standard mapping that only Lean needs.

/// Read after the files that both targets share, in this order.
pub(super) const MAPS: &[(&str, &str)] = &[];

/// By the paths under which the maps name them.
pub(super) const SOURCES: &[(&str, &str)] = &[];
