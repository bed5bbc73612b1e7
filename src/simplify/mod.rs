//! The proof simplifier.
