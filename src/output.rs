//! Writing results safely.
