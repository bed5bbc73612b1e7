//! The Lean targets.
