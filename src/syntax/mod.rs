//! HOL's notation.
