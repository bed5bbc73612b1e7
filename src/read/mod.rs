//! From bytes to a checked theory: [`input`] unpacks, [`dispatch`] picks a reader, and each reader has the
//! kernel check its inferences.

pub(crate) mod article;
pub(crate) mod dispatch;
pub(crate) mod input;
pub(crate) mod loader;
pub(crate) mod machine;
pub(crate) mod package;
pub(crate) mod reading;
pub(crate) mod recording;
pub(crate) mod survey;
pub(crate) mod unit;
pub(crate) mod xml;
