//! What `check` and `list` say about their inputs.

mod extensionality;
mod json;
mod nearest;
mod open_ends;
mod summary;
mod text;

pub(crate) use extensionality::{reveal_extensionality, reveal_new_extensionality};
pub(crate) use json::json;
pub(crate) use open_ends::warn_of_open_ends;
pub(crate) use summary::{Standing, Summary};
pub(crate) use text::text;
