//! What a mapping says about the wording of theorems, beyond a term for each symbol.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Premise, Rendering};
use crate::kernel::{Const, Kernel, Term, Type};
use crate::logic::symbol::Symbol;
use crate::logic::theory::{Spelling, Theory};

#[derive(Clone, Default)]
pub(crate) struct Restating {
    /// In the order of the files. A later one is tried first.
    pub rules: Vec<Restatement>,
    /// The notations of constants that keep HOL's definition.
    pub shown: FxHashMap<Symbol, Rendering>,
    /// A later one is tried first.
    pub type_patterns: Vec<TypePattern>,
    /// For a symbol, the positions of the type arguments that only say how many components a vector has.
    pub dimensions: FxHashMap<Symbol, Dimensions>,
    /// The symbols that this mapping made, each with the first module that may use it.
    pub added: FxHashMap<Symbol, usize>,
    /// The positions of the theorems that are left out for as long as a symbol has the term of this library.
    pub omitted: FxHashMap<usize, (Symbol, usize)>,
    /// The constants that a file asks to have carried over, with what it says of them.
    pub described: FxHashMap<Const, Described>,
    /// For a constant of the input, the one with its restated definition, which statements use in its place.
    pub carried: FxHashMap<Const, Const>,
    pub docs: FxHashMap<Symbol, String>,
    /// The binder names of the bodies of those.
    pub spellings: FxHashMap<Term, Spelling>,
    /// The theorem whose statement is `!t. t \/ ~t`, if a case must be made of an empty type.
    pub excluded_middle: Option<Premise>,
    /// For a type that is shown by a pattern with `holes`, what those show.
    pub type_parts: FxHashMap<Type, Vec<Type>>,
    /// The names of the types and of the constants to which the built-in files give a term.
    pub(super) expected: [FxHashSet<String>; 2],
}

impl Restating {
    pub fn is_empty(&self) -> bool {
        self.rules.is_empty() && self.shown.is_empty() && self.type_patterns.is_empty()
    }

    pub fn is_expected(&self, kernel: &Kernel, symbol: Symbol) -> bool {
        self.expected[usize::from(matches!(symbol, Symbol::Constant(_)))].contains(symbol.name(kernel))
    }

    /// The first module in which all the symbols exist.
    pub fn first_module(&self, theory: &Theory, symbols: impl IntoIterator<Item = Symbol>) -> usize {
        let home = |symbol: Symbol| self.added.get(&symbol).copied().or_else(|| theory.module_of(symbol));
        symbols.into_iter().filter_map(home).max().unwrap_or(0)
    }

    pub fn is_dimension(&self, symbol: Symbol, position: usize) -> bool {
        self.dimensions.get(&symbol).is_some_and(|it| it.positions.contains(&position))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Described {
    pub name: Option<String>,
    pub doc: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Dimensions {
    pub positions: Vec<usize>,
    /// That of the entry, which must load what a dimension is.
    pub library: usize,
}

/// A closed statement with which public theorems are rewritten.
#[derive(Clone, Debug)]
pub(crate) struct Restatement {
    pub statement: Term,
    pub spelling: Spelling,
    pub purpose: Purpose,
    pub basis: Basis,
    pub label: Option<String>,
    /// It applies in no earlier module.
    pub since: usize,
    pub needs: Vec<Type>,
    /// Whether it also applies to the theorems of earlier modules, which then move to its own.
    pub reaches_back: bool,
    pub library: usize,
    pub origin: String,
    pub is_built_in: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Purpose {
    /// An equation, perhaps under conditions, that is applied from left to right.
    Restate,
    /// Likewise, but only in a theorem where all of these together leave nothing of the type that they replace.
    Transfer,
    /// It helps to show that such a condition holds.
    SideCondition,
    /// An equation that puts a constant with a restated definition in the place of the input's.
    Carry,
    /// An equation that is applied after all others.
    Idiom,
    /// An equation that helps to prove a statement where a type is empty.
    EmptyCase,
    /// An equation that brings a definition into a shape which the target can declare.
    Reshape,
}

/// Why a restatement holds.
#[derive(Clone, Debug)]
pub(crate) enum Basis {
    /// Its right side is this constant, which is defined as its left.
    Definition(Const),
    Theorem(Premise),
    /// The target proves it from the premises.
    Proof(String, Vec<Premise>),
    /// The input lacks a theorem that it needs.
    Missing,
}

/// How the instances of a type are written.
#[derive(Clone, Debug)]
pub(crate) struct TypePattern {
    pub pattern: Type,
    /// Its holes are the pattern's variables.
    pub rendering: Rendering,
    /// Whether it is for the places where a dimension stands.
    pub is_dimension: bool,
    /// The types that its holes show instead of its variables.
    pub holes: Vec<Type>,
    /// The first module that uses it.
    pub module: usize,
}
