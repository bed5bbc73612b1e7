//! All that the translation knows of a target. `coq.rs` and `lean.rs` each fill this in. Elsewhere in
//! `translate`, only the choice of a map's keys and files asks which target it is.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::logic::syntax::Associativity;

/// How loosely a phrase binds: it needs brackets where less is allowed. The scale is the same for all targets.
pub(crate) type Looseness = u32;

pub(crate) const ATOM: Looseness = 0;
pub(crate) const APPLICATION: Looseness = 10;
pub(crate) const BINDER: Looseness = 2_000;

/// Operators that bind alike, with their level as the target itself numbers it.
pub(crate) struct Level {
    pub symbols: &'static [&'static str],
    pub number: u32,
    pub associativity: Associativity,
}

pub(super) const fn level(
    symbols: &'static [&'static str],
    number: u32,
    associativity: Associativity,
) -> Level {
    Level { symbols, number, associativity }
}

pub(super) const RELATIONS: &[&str] = &["=", "<>", "≠", "<", "<=", "≤", ">", ">=", "≥", "∈", "⊆", "⊂", "∣"];

pub(super) type Words = LazyLock<FxHashSet<&'static str>>;

pub(super) fn words(text: &str) -> FxHashSet<&str> {
    text.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace).collect()
}

pub(crate) struct Profile {
    /// The name of its table in a mapping file.
    pub key: &'static str,
    /// Of its source files.
    pub extension: &'static str,
    pub naming: Naming,
    pub source: Source,
    pub precedence: Precedence,
    pub wording: Wording,
    pub elaboration: Elaboration,
    pub checking: Checking,
}

/// Which names it allows.
pub(crate) struct Naming {
    pub(super) keywords: &'static Words,
    /// The names whose meaning its users count on.
    pub(super) common: &'static Words,
    /// Keywords that an earlier release gave out as names.
    pub former_names: &'static [&'static str],
    /// Whether a later module may bind a theorem's name again.
    pub allows_shadowing: bool,
    /// Whether it refuses a module that is named as a device of Windows is.
    pub refuses_devices: bool,
    /// The modules, in lower case, that the project of a problem brings.
    pub problem_modules: &'static [&'static str],
    /// If a constructor's name stands inside that of its type: the names that the target itself puts there.
    pub members_of_types: Option<&'static [&'static str]>,
}

/// How a user's files and proofs are read.
pub(crate) struct Source {
    pub block_comment: (&'static str, &'static str),
    pub line_comment: Option<&'static str>,
    pub has_strings_in_comments: bool,
    /// The words that assume something. Some of them have two parts.
    pub assuming: &'static [&'static str],
    /// Those that do so only outside a `Section`.
    pub assuming_outside_sections: &'static [&'static str],
    /// The proof that runs a script of tactics.
    pub by_tactics: fn(&str) -> String,
}

pub(crate) struct Precedence {
    /// From the loosest to the tightest.
    pub infixes: &'static [Level],
    pub negation: Level,
    /// The level of a phrase that reaches as far to the right as it can.
    pub binder_level: u32,
    pub looseness: fn(u32) -> Looseness,
}

/// How its users write the logic.
pub(crate) struct Wording {
    pub forall: &'static str,
    pub exists: &'static str,
    /// The template of a negation.
    pub not: &'static str,
    pub and: &'static str,
    pub or: &'static str,
    pub implies: &'static str,
    pub iff: &'static str,
    /// The infix at whose level `iff` is bracketed.
    pub iff_binds_as: &'static str,
    pub unequal: &'static str,
    pub select: &'static str,
    pub individuals: &'static str,
    pub inhabited: &'static str,
    /// The subset type of a predicate, and its two functions.
    pub subtype: [&'static str; 3],
    /// The type of dimensions, and its constructor, which takes a type and finds its inhabitant.
    pub dimension: [&'static str; 2],
    /// Its two projections.
    pub dimension_parts: [&'static str; 2],
    /// The projections of a pair.
    pub projections: [&'static str; 2],
    /// Whether `(a, b, c)` is `(a, (b, c))`.
    pub tuples_nest_to_the_right: bool,
    /// What stands before a pattern in a binder.
    pub pattern_mark: &'static str,
    /// `fun`, where no binder is to be added for an implicit argument.
    pub explicit_fun: &'static str,
    /// The term for an instance that it is to find by itself.
    pub found_instance: &'static str,
    /// What stands before a definition that must always go by its full name.
    pub protected: Option<&'static str>,
    /// The brackets of a comment that documents the declaration after it.
    pub doc_comment: [&'static str; 2],
    /// The word that ends a `match`.
    pub match_end: Option<&'static str>,
    /// A character in its quotes.
    pub character: fn(u8) -> String,
    /// Likewise a string, if the target can write those characters in one.
    pub string: fn(&[u8]) -> Option<String>,
    /// The binder for an instance, from its name and its class. The flag says that it is outermost.
    pub instance_binder: fn(&str, &str, bool) -> String,
}

/// What it infers, and so what a statement may leave out.
pub(crate) struct Elaboration {
    /// Whether notations and numerals get their meaning from scopes. If not, they get it from the types around them.
    pub has_scopes: bool,
    /// Whether it settles all arguments before it looks into a function among them, or into its body.
    pub infers_functions_last: bool,
    /// Whether a declaration must name the universes of its types in order to hold in all.
    pub has_universe_parameters: bool,
    /// Whether a set has a type of its own, beside that of a predicate.
    pub has_set_type: bool,
    /// Whether the instance arguments of a bound constant must be given, if only as `_`.
    pub takes_instances_of_parameters: bool,
    /// Whether it fills in some implicit arguments only once an explicit one follows.
    pub delays_implicit_arguments: bool,
    /// Whether its search for instances uses one that has premises, such as `∀ A [Nonempty A], Nonempty (box A)`.
    pub finds_conditional_instances: bool,
    /// Whether it sees that a function recurses on a part of a pattern only if that part has a name.
    pub needs_named_parts: bool,
    /// Whether it finds a structure from the type that this holds.
    pub has_canonical_structures: bool,
}

/// What its kernel is quick or slow at.
pub(crate) struct Checking {
    /// Whether the support library has a verified checker for refutations.
    pub has_refutation_checker: bool,
    /// Whether it copies the type of a body once for each `let` around it.
    pub copies_types_under_lets: bool,
    /// Whether it takes as long over a statement as that is large as a tree.
    pub compares_as_trees: bool,
}

impl Precedence {
    pub fn infix(&self, symbol: &str) -> Option<&'static Level> {
        self.infixes.iter().find(|level| level.symbols.contains(&symbol))
    }
}

impl Profile {
    /// The looseness of a level, as the target numbers it.
    pub fn looseness(&self, level: u32) -> Looseness {
        (self.precedence.looseness)(level)
    }

    /// Names that statements use whatever the mapping, and that no variable may hide.
    pub fn is_vocabulary(&self, name: &str) -> bool {
        let Wording { select, individuals, inhabited, subtype, .. } = self.wording;
        ["True", "False", select, individuals, inhabited].contains(&name) || subtype.contains(&name)
    }
}
