//! What the commands do, a module for each. `api` and `cli` are two faces on these.

pub(crate) mod check;
pub(crate) mod convert;
pub(crate) mod doc;
pub(crate) mod import;
pub(crate) mod list;
mod loading;
pub(crate) mod map;
pub(crate) mod pack;
pub(crate) mod prove;
pub(crate) mod record;
pub(crate) mod tactics;

pub(crate) use loading::InputOptions;
