//! The targets, each described in one place.

mod coq;
mod lean;
mod profile;

pub(crate) use lean::{is_mathlib_keyword, is_mathlib_name};
pub(crate) use profile::{APPLICATION, ATOM, BINDER, Level, Looseness, Profile};

use crate::logic::naming::{is_identifier_char, is_internal};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Language {
    Coq,
    Lean,
}

impl Language {
    pub fn profile(self) -> &'static Profile {
        match self {
            Language::Coq => &coq::COQ,
            Language::Lean => &lean::LEAN,
        }
    }
}

/// Whether the name belongs to the target's grammar or to the text that is generated around statements.
pub(crate) fn is_keyword(name: &str, language: Language) -> bool {
    language.profile().naming.keywords.contains(name) || is_internal(name)
}

/// Whether users of the target count on the name to keep its meaning.
pub(crate) fn is_common(name: &str, language: Language) -> bool {
    language.profile().naming.common.contains(name)
}

pub(crate) fn is_legal(name: &str, language: Language) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(is_identifier_char)
        && !is_keyword(name, language)
}

/// Whether the target refuses it as a module's name, on any system, because Windows has such a device.
pub(crate) fn is_refused_device(name: &str, language: Language) -> bool {
    language.profile().naming.refuses_devices && is_device(name)
}

fn is_device(name: &str) -> bool {
    match name.to_ascii_uppercase().as_bytes() {
        b"CON" | b"PRN" | b"AUX" | b"NUL" => true,
        [stem @ .., b'1'..=b'9'] => stem == b"COM" || stem == b"LPT",
        _ => false,
    }
}

/// Whether every project has a module of this name, or may have.
pub(crate) fn is_generated_module(name: &str) -> bool {
    let modules = ["All", "Definitions", "Facts", "HolLogic", "HolAudit", "HolLoad", "Statements"];
    name.starts_with("Private_") || modules.iter().any(|module| module.eq_ignore_ascii_case(name))
}
