//! Tools for writing mappings.
