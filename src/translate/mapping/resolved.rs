//! A stack of mapping files, resolved against one theory for one target.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Blocks, Classes, Method, Restating};
use crate::kernel::{Const, Kernel, Term, Thm, Type, TypeOp};
use crate::logic::symbol::Symbol;
use crate::logic::syntax::Associativity;
use crate::logic::theory::Spelling;
use crate::translate::base::interface::Form;
use crate::translate::base::{Inheritance, Meanings};

/// Only entries whose symbols the theory has are here.
#[derive(Clone, Default)]
pub(crate) struct Mapping {
    pub types: FxHashMap<TypeOp, Rendering>,
    pub constants: FxHashMap<Const, Rendering>,
    pub facts: Vec<Fact>,
    /// In the order in which they must be loaded.
    pub libraries: Vec<Library>,
    /// Names chosen for theorems, by their position in `Theory::theorems`.
    pub theorem_names: FxHashMap<usize, String>,
    /// Names chosen for symbols that stay unmapped.
    pub type_names: FxHashMap<TypeOp, String>,
    pub constant_names: FxHashMap<Const, String>,
    /// The names in the files' terms, which not even a variable may hide.
    pub used_names: FxHashSet<String>,
    /// The names that the support files declare.
    pub declared_names: FxHashSet<String>,
    /// For each built-in entry, the symbols that must be mapped for it to apply.
    pub needs: FxHashMap<Symbol, Vec<Symbol>>,
    /// Whether a project prepares the built-in facts that its proofs do not use, too.
    pub needs_all_facts: bool,
    pub style: Style,
    pub restating: Restating,
    pub classes: Classes,
    pub blocks: Blocks,
    /// The edition of the built-in map, and a digest of each of the user's.
    pub identity: Vec<String>,
    /// What earlier projects have made of the symbols and theorems.
    pub inherited: Inheritance,
}

/// How statements are worded, whatever their symbols become.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Style {
    /// In HOL's own shape.
    #[default]
    Hol,
    /// As the target's users write: curried, and with no more annotations and inhabitants than it takes.
    Native,
    /// The same, beside Mathlib.
    Mathlib,
}

impl Meanings for Mapping {
    fn identity(&self) -> &[String] {
        &self.identity
    }

    fn form(&self, symbol: Symbol) -> Form {
        match self.rendering(symbol) {
            Some(_) => Form::Mapped,
            None if self.is_cut(symbol) => Form::Declared,
            None => Form::Defined,
        }
    }

    fn patterns(&self, constant: Const) -> Vec<Term> {
        let patterns = self.blocks.matches.get(&constant).into_iter().flat_map(|it| &it.patterns);
        patterns.filter_map(|it| it.0.term).collect()
    }
}

impl Mapping {
    pub fn is_native(&self) -> bool {
        self.style != Style::Hol
    }

    pub fn protects_names(&self) -> bool {
        self.libraries.iter().any(|library| library.protects_names)
    }

    /// The name of the Coq scope with this key.
    pub fn scope(&self, key: &str) -> String {
        let mut known = self.libraries.iter().rev().flat_map(|it| &it.scopes);
        known.find(|it| it.0 == key).map_or_else(|| format!("{key}_scope"), |it| it.1.clone())
    }

    /// Whether facts take the place of HOL's definition of the symbol.
    pub fn is_cut(&self, symbol: Symbol) -> bool {
        self.rendering(symbol).is_some() || self.blocks.owners.contains_key(&symbol)
    }

    /// Whether the constant is a conditional that the target could compute, were its test decided by a procedure.
    pub fn decides(&self, constant: Const) -> bool {
        self.constants.get(&constant).is_some_and(|it| it.traits.decides)
    }

    /// Whether the theorem is left out, since it does not hold of a symbol's term.
    pub fn omits(&self, position: usize) -> bool {
        let owner = self.restating.omitted.get(&position);
        owner.is_some_and(|&(symbol, library)| self.rendering(symbol).is_some_and(|it| it.library == library))
    }

    /// Whether the constant takes a pair apart, so that with a λ it reads as a function of a pattern.
    pub fn is_uncurry(&self, constant: Const) -> bool {
        let rendering = self.constants.get(&constant).filter(|_| self.is_native());
        rendering.is_some_and(|it| it.traits.pairs == Some(Pairs::Splits))
    }

    /// How a symbol is written, whether it is mapped or only shown in a notation.
    pub fn wording(&self, symbol: Symbol) -> Option<&Rendering> {
        self.rendering(symbol).or_else(|| self.restating.shown.get(&symbol))
    }

    pub fn rendering(&self, symbol: Symbol) -> Option<&Rendering> {
        match symbol {
            Symbol::Type(op) => self.types.get(&op),
            Symbol::Constant(constant) => self.constants.get(&constant),
        }
    }

    pub fn insert(&mut self, symbol: Symbol, rendering: Rendering) {
        match symbol {
            Symbol::Type(op) => self.types.insert(op, rendering),
            Symbol::Constant(constant) => self.constants.insert(constant, rendering),
        };
    }

    /// Unmaps the built-in entries among `symbols`, and those that rest on an unmapped symbol. This is for
    /// an input that gives a standard name another meaning. Tells whether anything was unmapped.
    pub fn withdraw(&mut self, kernel: &Kernel, symbols: &[Symbol]) -> bool {
        let before = self.types.len() + self.constants.len();
        loop {
            let is_unfit = |symbol: &Symbol, needs: &[Symbol]| {
                self.rendering(*symbol).is_some_and(|rendering| rendering.is_built_in)
                    && (symbols.contains(symbol) || needs.iter().any(|&need| self.rendering(need).is_none()))
            };
            let unfit = self.needs.iter().filter(|(symbol, needs)| is_unfit(symbol, needs));
            let Some(symbol) = unfit.map(|(&symbol, _)| symbol).min() else { break };
            self.remove(kernel, symbol);
        }
        let mut facts = std::mem::take(&mut self.facts);
        let is_mapped = |symbol: Symbol| symbol.is_logical(kernel) || self.rendering(symbol).is_some();
        facts.retain(|fact| !fact.is_built_in || self.presumed(kernel, fact).into_iter().all(is_mapped));
        self.facts = facts;
        before != self.types.len() + self.constants.len()
    }

    /// Forgets the first file with an instance that rests on theorems, and all files after it. Gives where that one is.
    pub fn withdraw_proved_instances(&mut self, kernel: &Kernel) -> Option<String> {
        let first = std::mem::take(&mut self.classes.proved).into_values().map(|it| it.library).min()?;
        let symbols = self
            .restating
            .added
            .keys()
            .copied()
            .filter(|&it| self.rendering(it).is_some_and(|it| it.library >= first));
        Vec::from_iter(symbols).into_iter().for_each(|symbol| self.remove(kernel, symbol));
        self.restating
            .rules
            .iter_mut()
            .filter(|rule| rule.library >= first)
            .for_each(|rule| rule.basis = super::Basis::Missing);
        Some(self.libraries[first].origin.clone())
    }

    /// The symbols that the proof of a built-in fact takes to be mapped. One that rests on theorems of the input
    /// also speaks of symbols that stay as they are.
    pub fn presumed(&self, kernel: &Kernel, fact: &Fact) -> Vec<Symbol> {
        let mut symbols = Symbol::all_in(kernel, &[fact.statement]);
        symbols.retain(|&symbol| fact.premises.is_empty() || self.restating.is_expected(kernel, symbol));
        symbols
    }

    /// Forgets a symbol's term, the facts about it and, for a type, the terms of the constants over it.
    pub fn remove(&mut self, kernel: &Kernel, symbol: Symbol) {
        let mut removed = vec![symbol];
        self.types.retain(|&op, _| Symbol::Type(op) != symbol);
        self.classes.declared.remove(&symbol);
        self.constants.retain(|&constant, _| {
            let constant = Symbol::Constant(constant);
            let goes = constant == symbol || constant.types_in_type(kernel).contains(&symbol);
            removed.extend(goes.then_some(constant));
            !goes
        });
        self.facts
            .retain(|fact| !Symbol::all_in(kernel, &[fact.statement]).iter().any(|it| removed.contains(it)));
    }
}

/// How the target writes a symbol.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rendering {
    /// A term of the symbol's whole type; for a type operator, a function of its arguments. In a
    /// constant's term, `$A`, `$B`, … stand for the type variables of its type, in the order in which
    /// they first occur there.
    pub term: String,
    /// How it reads when it has enough arguments. It must be convertible with `term` applied to them.
    pub notation: Option<Notation>,
    /// The key of the Coq scope that the notation and literals need, such as `N`.
    pub scope: Option<String>,
    /// On a type: HOL's numerals of this type, if all their constants are mapped, compute to the
    /// target's literals. On a constant: applied to such a numeral, it computes to that literal.
    pub literals: bool,
    /// On a type: a value of it, where the support library knows none.
    pub inhabitant: Option<String>,
    /// The positions of the type arguments whose inhabitants it takes; `None` for all.
    pub inhabited: Option<Vec<usize>>,
    /// Whether the symbol keeps HOL's definition, and this is only a notation for it.
    pub is_shown: bool,
    /// Commands of the target that follow the symbol's definition, and give the notation its meaning.
    pub declare: Option<String>,
    /// Whether Lean picks the notation's meaning by the types around it.
    pub is_overloaded: bool,
    /// Whether it has Lean's type `Set`, and not that of a predicate.
    pub is_set: bool,
    pub traits: Traits,
    /// How a character or a string is written, with `$1` for its text in quotes.
    pub literal: Option<String>,
    /// The constants that put one more element in front of what the notation lists.
    pub extended_by: Vec<String>,
    /// Whether the term is a definition of the mapping's files, and no word of the target's library.
    pub is_own: bool,
    /// The constant that the first argument must be for the notation to apply, which then hides it.
    pub fixed_argument: Option<Const>,
    /// The unmapped symbols that its text names.
    pub relies_on: Vec<Symbol>,
    /// An index into [`Mapping::libraries`].
    pub library: usize,
    /// `file:line` of the entry.
    pub origin: String,
    pub is_built_in: bool,
}

/// What the printer must know of a notation beyond its text. Arguments count from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Traits {
    /// The argument of an overloaded notation whose type says nothing of the others' types.
    pub exponent: Option<usize>,
    /// The arguments by whose types the target picks the notation's meaning, so that these types must show.
    pub collections: [Option<usize>; 2],
    /// Whether an argument that has the same constant goes in brackets, as `||x| - y|` must.
    pub cannot_nest: bool,
    pub pairs: Option<Pairs>,
    pub decides: bool,
    /// Whether the target computes a Boolean here, which becomes a proposition only where one is expected.
    pub is_boolean: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pairs {
    /// It makes a pair of its two arguments.
    Builds,
    /// It applies a function to the components of a pair.
    Splits,
}

/// A template such as `$1 mod $2`, `fold_right $1 $3 $2` or `$1` alone.
///
/// A hole at the very start or end of a template that has a `level` is an operand. Any other hole is
/// read as a function's argument, unless it stands between brackets, commas or the keywords `if`,
/// `then` and `else`. `$1.x` and `$1.body` take apart an argument that is a function, as in
/// `exists! $1.x, $1.body`; `$1.x` prints the variable with its type, and `$1.name` without.
/// `$1.fst` and `$1.snd` take apart a pair. `$1.as(N.to_nat)` applies the function, except to a numeral.
#[derive(Clone, Debug)]
pub(crate) struct Notation {
    pub template: String,
    /// In the target's own scale: Coq's levels, Lean's precedences. `None` is an application, or an
    /// atom if the template starts and ends with brackets.
    pub level: Option<u32>,
    pub associativity: Associativity,
}

/// A closed HOL statement about mapped symbols, which the user proves in the target.
#[derive(Clone, Debug)]
pub(crate) struct Fact {
    pub statement: Term,
    pub spelling: Spelling,
    /// A term of the target that proves the statement as `import` would state it.
    pub proof: String,
    /// What stands in its place, for a fact about a block.
    pub method: Option<Method>,
    /// Theorems of the input that the statement has as its premises.
    pub premises: Vec<Premise>,
    /// Whether a restatement made it, for one project.
    pub is_equality: bool,
    /// Whether the proof does without the inhabitants that the statement does not mention.
    pub spares_inhabitants: bool,
    /// Whether it holds only of types that are in certain classes.
    pub needs_instances: bool,
    /// Those of its constraints that its statement does not show.
    pub needs: Vec<Type>,
    pub library: usize,
    pub origin: String,
    pub is_built_in: bool,
}

/// What a proof in the target is given, closed, and at the types that the mapping file has for it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Premise {
    pub statement: Term,
    pub spelling: Spelling,
    pub source: Source,
    pub module: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Source {
    Theorem(Thm),
    /// An index into [`Restating::rules`].
    Rule(usize),
}

/// What the terms of one mapping file need loaded. A project gets it only if it uses one of them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Library {
    /// Commands of the target, such as `From Coq Require Import NArith.`
    pub prelude: Vec<String>,
    /// Copied into the project and imported wherever the terms are used.
    pub files: Vec<SourceFile>,
    /// Imported only where facts are proved, so they may import the project's `Definitions`.
    pub proof_files: Vec<SourceFile>,
    /// The full names of the axioms that its terms and proofs may rest on, beside the target's standard ones.
    pub axioms: Vec<String>,
    /// Names of the libraries that it loads, which nothing in the project may take.
    pub reserved: Vec<String>,
    /// How a binder is to call a type of any universe. It also says that the terms and proofs hold in all.
    pub universe: Option<String>,
    /// Whether the project's definitions go by their full names, even where its namespace is open.
    pub protects_names: bool,
    /// The keys of Coq scopes that are not called `KEY_scope`, each with the name.
    pub scopes: Vec<(String, String)>,
    /// The opam packages that its prelude and files load.
    pub packages: Vec<String>,
    /// Earlier libraries that this one's files and terms rely on.
    pub requires: Vec<usize>,
    pub is_built_in: bool,
    pub origin: String,
}

#[derive(Clone, Debug)]
pub(crate) struct SourceFile {
    /// The module's name: the file's name without folder or extension.
    pub module: String,
    pub text: String,
    /// `file:line` of the place that names it.
    pub origin: String,
}
