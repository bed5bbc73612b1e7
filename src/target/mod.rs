//! The representation that all targets print.
