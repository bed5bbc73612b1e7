//! One mapping file as it was written, for one target, before its names are looked up.

use super::{Class, Library, Purpose, Rendering};
use crate::logic::syntax::Show;
use crate::translate::language::Language;

/// Which keys of a file count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    Coq,
    /// Coq, with the naturals as `nat`.
    CoqNat,
    CoqNative,
    MathComp,
    Lean,
    LeanNative,
    Mathlib,
}

impl Target {
    /// The first of these that is present counts.
    pub fn keys(self) -> &'static [&'static str] {
        match self {
            Target::Coq => &["coq"],
            Target::CoqNat => &["coq-nat", "coq"],
            Target::CoqNative => &["coq-native", "coq-nat", "coq"],
            Target::MathComp => &["mathcomp", "coq-native", "coq-nat", "coq"],
            Target::Lean => &["lean"],
            Target::LeanNative => &["lean-native", "lean"],
            Target::Mathlib => &["mathlib", "lean-native", "lean"],
        }
    }

    /// Whether the target's own library has no real numbers.
    pub fn lacks_reals(self) -> bool {
        matches!(self, Target::Lean | Target::LeanNative)
    }

    pub fn language(self) -> Language {
        if self.keys().contains(&"lean") { Language::Lean } else { Language::Coq }
    }
}

#[derive(Default)]
pub(super) struct Document {
    pub version: u32,
    pub is_built_in: bool,
    /// Whether it leaves alone what OpenTheory's library defines.
    pub is_for_hol4: bool,
    /// A higher rank overrides a lower one.
    pub rank: usize,
    pub show: Show,
    pub library: Library,
    /// The constant from whose module on its rules and its new symbols apply.
    pub since: Option<String>,
    /// Classes come first, then types, constants and instances.
    pub entries: Vec<Entry>,
    /// Those that stand under no symbol.
    pub facts: Vec<Claim>,
    pub theorem_names: Vec<Rename>,
    /// In the order of the file.
    pub rules: Vec<Rule>,
    pub type_patterns: Vec<WrittenType>,
    pub specialisations: Vec<WrittenSpecialisation>,
    pub definitions: Vec<WrittenDefinition>,
    pub declarations: Option<bool>,
    pub inductive: Vec<super::toml_blocks::WrittenInductive>,
}

impl Document {
    pub fn renderings(&self) -> impl Iterator<Item = &Rendering> {
        let patterns = self.patterns().filter_map(|pattern| pattern.rendering.as_ref());
        let types = self.type_patterns.iter().map(|it| &it.rendering);
        self.entries.iter().filter_map(|entry| entry.rendering.as_ref()).chain(patterns).chain(types)
    }

    /// The names that it gives to symbols that keep HOL's definition, or get one there.
    pub fn chosen_names(&self) -> impl Iterator<Item = &String> {
        let patterns = self.patterns().filter_map(|pattern| pattern.name.as_ref());
        self.entries.iter().filter_map(|entry| entry.new_name.as_ref()).chain(patterns)
    }

    fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        self.rules.iter().filter_map(|rule| rule.pattern.as_ref())
    }
}

/// A restatement. For a pattern, the claim's subject is that pattern.
pub(super) struct Rule {
    pub claim: Claim,
    pub purpose: Purpose,
    pub pattern: Option<Pattern>,
    /// What later rules of the file call it.
    pub label: Option<String>,
    /// The constraints that its proof needs, beyond those of its statement.
    pub needs: Vec<String>,
}

pub(super) struct Pattern {
    /// In the order of their first occurrence, which is that of the rendering's holes.
    pub variables: Vec<String>,
    pub condition: Option<String>,
    pub name: Option<String>,
    pub rendering: Option<Rendering>,
}

pub(super) struct WrittenType {
    pub text: String,
    pub rendering: Rendering,
    pub is_dimension: bool,
    /// The constant from whose module on it applies.
    pub since: Option<String>,
    /// The types that its holes show, if those are not its variables.
    pub holes: Vec<String>,
}

pub(super) struct WrittenSpecialisation {
    /// For a type variable. Without it, `text` is a term.
    pub class: Option<String>,
    pub text: String,
    pub letters: Vec<String>,
    pub when: Option<String>,
    pub unless: Vec<String>,
    pub brings: Vec<String>,
    pub origin: String,
}

pub(super) struct WrittenDefinition {
    pub constant: String,
    pub name: Option<String>,
    pub doc: Option<String>,
    pub origin: String,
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
    /// Whether the entry makes the symbol, for restatements to use.
    pub is_new: bool,
    pub dimensions: Vec<usize>,
    /// The statements of theorems that are left out, since they do not hold of the term.
    pub omits: Vec<String>,
    /// The constraints of its term.
    pub needs: Vec<String>,
    pub class: Option<Class>,
    pub packaging: Option<super::Packaging>,
    pub is_instance: bool,
    /// The theorems that the term of an instance names.
    pub using: Vec<String>,
    /// The term of HOL that a new constant is defined as.
    pub definition: Option<String>,
    pub doc: Option<String>,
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
            omits: Vec::new(),
            is_new: false,
            dimensions: Vec::new(),
            needs: Vec::new(),
            class: None,
            packaging: None,
            is_instance: false,
            using: Vec::new(),
            definition: None,
            doc: None,
        }
    }
}

pub(super) struct Claim {
    pub subject: Subject,
    /// Without one, the statement is checked but stays owed.
    pub proof: Option<String>,
    /// The names or the statements of the input's theorems that the proof gets as premises.
    pub using: Vec<String>,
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
