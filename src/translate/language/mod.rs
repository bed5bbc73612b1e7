//! The languages of the targets: which names they allow, and how tightly their operators bind.

pub(crate) mod precedence;

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::logic::naming::{is_identifier_char, is_internal};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Language {
    Coq,
    Lean,
}

impl Language {
    /// Of its source files.
    pub fn extension(self) -> &'static str {
        match self {
            Language::Coq => "v",
            Language::Lean => "lean",
        }
    }
}

type Words = LazyLock<FxHashSet<&'static str>>;

fn words(text: &str) -> FxHashSet<&str> {
    text.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace).collect()
}

static COQ_KEYWORDS: Words = LazyLock::new(|| words(include_str!("coq_keywords.txt")));
static COQ_COMMON: Words = LazyLock::new(|| words(include_str!("coq_common.txt")));
static LEAN_KEYWORDS: Words = LazyLock::new(|| words(include_str!("lean_keywords.txt")));
static LEAN_COMMON: Words = LazyLock::new(|| words(include_str!("lean_common.txt")));
static MATHLIB_KEYWORDS: Words = LazyLock::new(|| words(include_str!("mathlib_keywords.txt")));
static MATHLIB_COMMON: Words = LazyLock::new(|| words(include_str!("mathlib_common.txt")));

pub(crate) fn is_mathlib_keyword(name: &str) -> bool {
    MATHLIB_KEYWORDS.contains(name)
}

/// Whether Mathlib has a keyword or a definition of this name, outside all namespaces.
pub(crate) fn is_mathlib_name(name: &str) -> bool {
    is_mathlib_keyword(name) || MATHLIB_COMMON.contains(name)
}

/// Whether the name belongs to the target's grammar or to the text that is generated around statements.
pub(crate) fn is_keyword(name: &str, language: Language) -> bool {
    let keywords = if language == Language::Coq { &COQ_KEYWORDS } else { &LEAN_KEYWORDS };
    keywords.contains(name) || is_internal(name)
}

/// Whether users of the target count on the name to keep its meaning.
pub(crate) fn is_common(name: &str, language: Language) -> bool {
    if language == Language::Coq { &COQ_COMMON } else { &LEAN_COMMON }.contains(name)
}

pub(crate) fn is_legal(name: &str, language: Language) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(is_identifier_char)
        && !is_keyword(name, language)
}

/// Lean's keywords that were free as names in an earlier release.
pub(crate) fn was_name_in_lean(name: &str) -> bool {
    ["register_builtin_option", "register_option", "register_parser_alias", "throwError", "throwErrorAt"]
        .contains(&name)
}

/// Whether Windows has a device of this name, for which Lean refuses it as a module's on any system.
pub(crate) fn is_device(name: &str) -> bool {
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
