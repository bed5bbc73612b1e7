//! Names in the targets.
