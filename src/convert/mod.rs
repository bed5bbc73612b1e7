//! Writing articles.
