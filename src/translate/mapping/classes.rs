//! What a mapping says of the target's classes: which there are, their instances, and who needs them.
//!
//! A class is a type operator of the kernel, so "`A` is a topological space" is a type, called a *constraint*. An
//! instance is a constant of such a type. No term of HOL holds either: the target gets them as further arguments.

use rustc_hash::FxHashMap;

use crate::kernel::{Const, Kernel, Name, Term, Type, TypeOp, TypeView};
use crate::logic::symbol::Symbol;

#[derive(Clone, Default)]
pub(crate) struct Classes {
    pub classes: FxHashMap<TypeOp, Class>,
    /// A later one is tried first. One that has lost its term does not count.
    pub instances: Vec<Const>,
    /// The constraints that a mapped symbol's entry lists.
    pub declared: FxHashMap<Symbol, Declared>,
    /// The instances whose terms name theorems of the project.
    pub proved: FxHashMap<Const, ProvedInstance>,
    /// In the order of the files.
    pub specialisations: Vec<Specialisation>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Class {
    /// Whether the target cannot infer a type variable of this class, so that a constant takes it explicitly.
    pub is_explicit: bool,
    /// Whether a type variable of this class is a value of it in the target, as a size is a natural number.
    pub is_sort: bool,
}

/// The project declares it after those theorems, so that the target then finds it by itself.
#[derive(Clone, Debug)]
pub(crate) struct ProvedInstance {
    pub term: String,
    /// Positions in `Theory::theorems`.
    pub theorems: Vec<usize>,
    /// The last module before the one that declares it.
    pub after: usize,
    pub library: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Declared {
    /// A constant's type, or a type operator at `A`, `B`, …
    pub generic: Type,
    pub constraints: Vec<Type>,
}

/// A way to state a theorem for the target's own structures.
#[derive(Clone, Debug)]
pub(crate) struct Specialisation {
    pub subject: Specialised,
    /// It is not made if the statement would still have one of these.
    pub unless: Vec<Remnant>,
    /// If there are any, it is made only if the statement then has one of these.
    pub brings: Vec<Const>,
    /// The first module in which it can be made.
    pub module: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum Specialised {
    /// A type variable of the `class` becomes `value`, whose one variable gets the first of the `letters` that is free.
    Type { class: TypeOp, value: Type, letters: Vec<String> },
    /// A quantified variable becomes `value`, which has at most one variable. `when` is a predicate that a premise must
    /// say of it. Without a `name`, the new variable keeps that of the old.
    Variable { value: Term, when: Option<Term>, name: Option<String> },
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Remnant {
    Constant(Const),
    /// A type or a constraint that matches this.
    Type(Type),
}

impl Classes {
    pub fn is_empty(&self) -> bool {
        self.classes.is_empty()
    }

    pub fn is_class(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Type(op) if self.classes.contains_key(&op))
    }

    pub fn class_of(&self, kernel: &Kernel, constraint: Type) -> Class {
        match kernel.type_view(constraint) {
            TypeView::App(op, _) => self.classes.get(&op).copied().unwrap_or_default(),
            TypeView::Var(_) => Class::default(),
        }
    }

    /// The one of the `constraints` that gives the type variable its sort.
    pub fn sort_of(&self, kernel: &Kernel, constraints: &[Type], name: Name) -> Option<Type> {
        let gives_sort = |&constraint: &Type| {
            self.class_of(kernel, constraint).is_sort && kernel.type_variables([constraint]) == [name]
        };
        constraints.iter().copied().find(gives_sort)
    }

    /// Those of the `constraints` for which a declaration takes an instance.
    pub fn without_sorts<'a>(
        &'a self,
        kernel: &'a Kernel,
        constraints: &'a [Type],
    ) -> impl Iterator<Item = Type> + 'a {
        constraints.iter().copied().filter(|&it| !self.class_of(kernel, it).is_sort)
    }

    /// The last module in which the theorem may stand, if an instance rests on it.
    pub fn deadline(&self, position: usize) -> Option<usize> {
        self.proved.values().filter(|it| it.theorems.contains(&position)).map(|it| it.after).min()
    }

    /// Whether the type operator stands for a type of the target that an instance chooses.
    pub fn is_represented(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Type(_))
            && !self.is_class(symbol)
            && self.declared.get(&symbol).is_some_and(|it| !it.constraints.is_empty())
    }
}
