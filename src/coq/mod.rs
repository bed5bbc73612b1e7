//! The Coq target.
