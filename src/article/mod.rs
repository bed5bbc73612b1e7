//! OpenTheory articles.
