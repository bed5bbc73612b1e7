//! Tests that use holport as its users do. They share one binary, which keeps the build short.

#[path = "../support/mod.rs"]
mod support;

automod::dir!("tests/cli");
