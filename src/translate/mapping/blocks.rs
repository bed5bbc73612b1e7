//! The symbols that the target declares in its own way: as inductive types, recursive functions and inductive predicates.
//!
//! A *block* has the symbols that are declared together. HOL's definitions of them are cut out as those of mapped symbols
//! are, and facts about the declaration take their place. `restate::blocks` finds them.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::kernel::{Const, Name, Term, Type, TypeOp};
use crate::logic::symbol::Symbol;
use crate::logic::theory::Spelling;

#[derive(Clone, Default)]
pub(crate) struct Blocks {
    /// The library that the facts are proved with, if the mapping asks for blocks.
    pub library: Option<usize>,
    /// The mapped types that are inductive in the target.
    pub inductive: FxHashMap<TypeOp, Inductive>,
    pub all: Vec<Block>,
    pub owners: FxHashMap<Symbol, usize>,
    /// The constants that stand for a `match`. Each takes the value, and then a function for each pattern.
    pub matches: FxHashMap<Const, Match>,
    /// The symbols that HOL defined by recursion or induction, and that keep that definition.
    pub refused: BTreeMap<Symbol, Refusal>,
    /// Those whose facts did not cover the input's proofs.
    pub unfit: Vec<Symbol>,
}

#[derive(Clone)]
pub(crate) struct Inductive {
    /// In the target's order.
    pub constructors: Vec<Const>,
    /// The function that applies another to each element, through which the target lets a function call itself.
    pub map: Option<Const>,
    /// That of the type's term.
    pub library: usize,
}

#[derive(Clone)]
pub(crate) struct Refusal {
    pub reason: &'static str,
    /// The positions of the theorems that say what the symbol is.
    pub theorems: Vec<usize>,
}

#[derive(Clone)]
pub(crate) struct Block {
    /// It is declared in the place of the first.
    pub symbols: Vec<Symbol>,
    pub variables: Vec<Name>,
    /// All that the declaration shows.
    pub terms: Vec<Term>,
    /// A term with all the other constants and types that it has, which stands in where a definition's body is looked into.
    pub summary: Term,
    pub content: Content,
}

#[derive(Clone)]
pub(crate) enum Content {
    Types(Types),
    Functions(Functions),
    Predicates(Predicates),
}

#[derive(Clone)]
pub(crate) struct Types {
    /// The block's own, and then those that they are nested through, in the order in which a search by breadth finds them.
    pub family: Vec<Datatype>,
    /// For each of its own: a value, and the summary of that.
    pub witnesses: Vec<[Term; 2]>,
    /// Whether equality can be decided, once it can for the type variables.
    pub is_decidable: bool,
    /// The index of the later of its theorems of induction and recursion.
    pub settled_at: usize,
    /// Of its family, by the fields that each has.
    pub nest: Nest,
}

#[derive(Clone)]
pub(crate) struct Datatype {
    pub ty: Type,
    /// At that type.
    pub constructors: Vec<Term>,
}

#[derive(Clone)]
pub(crate) struct Functions {
    pub functions: Vec<Function>,
    /// Each calls only itself and those before it.
    pub nests: Vec<Nest>,
    /// For the functions of a recursion theorem, its first type.
    pub recursor_of: Option<TypeOp>,
    /// Whether HOL gave equations, and not just a body.
    pub is_specified: bool,
}

#[derive(Clone)]
pub(crate) struct Function {
    pub constant: Const,
    pub parameters: Vec<Term>,
    /// The positions of the parameters that the clauses have patterns for.
    pub matched: Vec<usize>,
    pub decreasing: Option<usize>,
    pub clauses: Vec<Clause>,
    /// Its value where no clause fits, of which HOL says nothing.
    pub default: Option<Term>,
}

#[derive(Clone)]
pub(crate) struct Clause {
    pub patterns: Vec<Pattern>,
    pub body: Term,
    pub spelling: Spelling,
    /// The body with a variable for each part of a pattern that a call is made on, and each such part with its variable.
    pub aliased: (Term, Vec<(Term, Term)>),
}

/// Functions that recurse over the types of one inductive declaration.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Nest {
    pub members: Vec<usize>,
    pub is_recursive: bool,
    /// Those over the types that these are nested through, which call them back.
    pub inner: Vec<Nest>,
}

#[derive(Clone)]
pub(crate) struct Pattern {
    /// A part of a numeral has none.
    pub term: Option<Term>,
    pub ty: Type,
    /// `None` for a variable.
    pub constructor: Option<Const>,
    pub parts: Vec<Pattern>,
}

#[derive(Clone)]
pub(crate) struct Match {
    /// The constant itself.
    pub term: Term,
    /// Each with the variables that its function takes.
    pub patterns: Vec<(Pattern, Vec<Term>)>,
    /// The value where none fits.
    pub default: Option<Term>,
}

#[derive(Clone)]
pub(crate) struct Predicates {
    /// The first arguments, which are the same throughout.
    pub parameters: Vec<Term>,
    pub members: Vec<Const>,
    /// How many further arguments each takes.
    pub indices: Vec<usize>,
    /// Ordered by their members.
    pub rules: Vec<Introduction>,
}

#[derive(Clone)]
pub(crate) struct Introduction {
    pub member: usize,
    pub statement: Term,
    pub spelling: Spelling,
    /// For each of its variables and premises: if that ends in a member, which, and after how many binders of its own.
    pub fields: Vec<Option<(usize, usize)>>,
}

/// How a value is taken apart: not at all if this is empty, and else into each constructor's fields.
#[derive(Clone, Debug, Default)]
pub(crate) struct Split(pub Vec<Vec<Split>>);

/// How the target proves a fact that holport has made.
#[derive(Clone, Debug)]
pub(crate) enum Method {
    /// By computing the function, once the variables are split so.
    Equation(Const, Vec<Split>),
    /// Likewise for a `match`.
    Match(Vec<Split>),
    Induction(Box<Induction>),
    /// By this rule of the block.
    Introduction(usize, usize),
    /// By induction over this member of the block.
    RuleInduction(usize, usize),
}

/// `∀ predicates. cases ⇒ conclusions`, for the family of a block.
#[derive(Clone, Debug)]
pub(crate) struct Induction {
    pub block: usize,
    /// For each type, the position of its predicate.
    pub predicates: Vec<usize>,
    /// For each constructor of each type.
    pub cases: Vec<Vec<Case>>,
    pub conclusions: Argument,
}

#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// Its place in the conjunction of all cases: `true` is to the right.
    pub path: Vec<bool>,
    pub arguments: Vec<Argument>,
    pub fields: usize,
    /// The fields whose types are in the family.
    pub recursive: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(crate) enum Argument {
    Field(usize),
    /// The predicate of this type holds: of this field, or of all values.
    Holds(usize, Option<usize>),
    Both(Box<[Argument; 2]>),
}

impl Blocks {
    pub fn is_on(&self) -> bool {
        self.library.is_some()
    }

    pub fn of(&self, symbol: Symbol) -> Option<&Block> {
        self.owners.get(&symbol).map(|&index| &self.all[index])
    }

    /// The block of an inductive type, with the type's position there.
    pub fn types(&self, op: TypeOp) -> Option<(&Block, &Types, usize)> {
        let block = self.of(Symbol::Type(op))?;
        let Content::Types(types) = &block.content else { return None };
        Some((block, types, block.symbols.iter().position(|&it| it == Symbol::Type(op))?))
    }

    pub fn is_constructor(&self, constant: Const) -> bool {
        self.of(Symbol::Constant(constant)).is_some_and(|it| matches!(it.content, Content::Types(_)))
    }

    /// For a function of a recursion theorem, the first type of that.
    pub fn recursor_of(&self, symbol: Symbol) -> Option<TypeOp> {
        let Content::Functions(functions) = &self.of(symbol)?.content else { return None };
        functions.recursor_of
    }
}

impl Types {
    pub fn own(&self) -> &[Datatype] {
        &self.family[..self.witnesses.len()]
    }
}

impl Nest {
    /// Itself and those inside it, each once and after those around it.
    pub fn all(&self) -> Vec<&Nest> {
        let mut all = vec![self];
        for nest in self.inner.iter().flat_map(Nest::all) {
            all.extend((!all.contains(&nest)).then_some(nest));
        }
        all
    }
}

impl Pattern {
    pub fn variables(&self) -> Vec<Term> {
        match self.constructor {
            None => Vec::from_iter(self.term),
            Some(_) => self.parts.iter().flat_map(Pattern::variables).collect(),
        }
    }
}

impl Split {
    pub fn is_made(&self) -> bool {
        !self.0.is_empty()
    }

    /// How many cases it makes.
    pub fn count(&self) -> usize {
        let case = |fields: &Vec<Split>| fields.iter().map(Split::count).fold(1, usize::saturating_mul);
        self.0.iter().map(case).fold(0, usize::saturating_add).max(1)
    }
}
