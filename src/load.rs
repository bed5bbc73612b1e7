//! From inputs to a theory.
