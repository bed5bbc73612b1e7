//! One mapping file as it was written, for one target, before its names are looked up.

use super::{Library, Rendering};
use crate::logic::syntax::Show;
use crate::translate::language::Language;

/// Which keys of a file count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    Coq,
    /// Coq, with the naturals as `nat`.
    CoqNat,
    Lean,
}

impl Target {
    /// The first of these that is present counts.
    pub fn keys(self) -> &'static [&'static str] {
        match self {
            Target::Coq => &["coq"],
            Target::CoqNat => &["coq-nat", "coq"],
            Target::Lean => &["lean"],
        }
    }

    pub fn language(self) -> Language {
        if self == Target::Lean { Language::Lean } else { Language::Coq }
    }
}

#[derive(Default)]
pub(super) struct Document {
    pub is_built_in: bool,
    /// Whether it leaves alone what OpenTheory's library defines.
    pub is_for_hol4: bool,
    /// A higher rank overrides a lower one.
    pub rank: usize,
    pub show: Show,
    pub library: Library,
    /// Types come before constants.
    pub entries: Vec<Entry>,
    /// Those that stand under no symbol.
    pub facts: Vec<Claim>,
    pub theorem_names: Vec<Rename>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Type,
    Constant,
}

impl Kind {
    pub fn noun(self) -> &'static str {
        if self == Kind::Type { "type" } else { "constant" }
    }
}

pub(super) struct Entry {
    pub kind: Kind,
    pub name: String,
    pub origin: String,
    /// What the symbol must be like: a type's arity, or a constant's type.
    pub arity: Option<usize>,
    pub ty: Option<String>,
    pub rendering: Option<Rendering>,
    pub new_name: Option<String>,
    pub facts: Vec<Claim>,
}

impl Entry {
    pub fn new(kind: Kind, name: &str, origin: String) -> Self {
        let name = name.to_owned();
        Entry {
            kind,
            name,
            origin,
            arity: None,
            ty: None,
            rendering: None,
            new_name: None,
            facts: Vec::new(),
        }
    }
}

pub(super) struct Claim {
    pub subject: Subject,
    /// Without one, the statement is checked but stays owed.
    pub proof: Option<String>,
    pub origin: String,
}

pub(super) enum Subject {
    Statement(String),
    Theorem(String),
}

pub(super) struct Rename {
    /// A theorem's name or its statement.
    pub theorem: String,
    pub new_name: String,
    pub origin: String,
}
