//! OpenTheory packages.
