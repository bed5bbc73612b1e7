//! Names that depend on no target: for theorems that have none, and for symbols as words.

mod descriptive;
mod fingerprint;
mod words;

pub(crate) use descriptive::name_theorems;
pub(crate) use fingerprint::{digest, fingerprint};
pub(crate) use words::{
    capitalised, identifier, is_everyday, is_identifier_char, is_internal, namespace_word, symbol_word,
};
