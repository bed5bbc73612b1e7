//! The files and reports that holport writes. A target is a folder that implements [`backend`].

pub(crate) mod article;
pub(crate) mod backend;
pub(crate) mod coq;
pub(crate) mod lean;
pub(crate) mod report;
pub(crate) mod site;
pub(crate) mod tactics;
pub(crate) mod targets;

#[cfg(test)]
mod tests;
