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
    pub packagings: FxHashMap<TypeOp, Packaging>,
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
    /// Whether it is about no type, and stands for a variable that declarations bind before all else.
    pub is_variable: bool,
    /// Whether a rule may ask it of any type variable, since the target's users expect that.
    pub is_customary: bool,
}

/// How a public declaration takes an instance, where that is not as an argument of its own.
#[derive(Clone, Debug)]
pub(crate) enum Packaging {
    /// By this name.
    Variable(String),
    Bundle(Bundle),
}

/// A structure that holds a type together with its instance.
#[derive(Clone, Debug)]
pub(crate) struct Bundle {
    pub structure: String,
    /// Applied to the type and the instance, it gives the structure.
    pub pack: String,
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
    /// Whether one of those is about a type.
    pub is_chosen: bool,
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

    fn packaging(&self, kernel: &Kernel, constraint: Type) -> Option<&Packaging> {
        let TypeView::App(op, _) = kernel.type_view(constraint) else { return None };
        self.packagings.get(&op)
    }

    pub fn has_variables(&self) -> bool {
        self.packagings.values().any(|it| matches!(it, Packaging::Variable(_)))
    }

    /// Whether the type, or the constraint, is written with such a variable.
    pub fn has_variable(&self, kernel: &Kernel, ty: Type) -> bool {
        Symbol::all_in_type(kernel, ty).into_iter().any(|symbol| {
            let needs = self.declared.get(&symbol).map_or(&[][..], |it| &it.constraints);
            matches!(symbol, Symbol::Type(op) if self.classes.get(&op).is_some_and(|it| it.is_variable))
                || needs.iter().any(|&it| self.has_variable(kernel, it))
        })
    }

    /// Those of the `constraints` that stand for variables, with their names.
    pub fn variables<'a>(
        &'a self,
        kernel: &'a Kernel,
        constraints: &'a [Type],
    ) -> impl Iterator<Item = (Type, &'a str)> {
        constraints.iter().filter_map(|&it| match self.packaging(kernel, it)? {
            Packaging::Variable(name) => Some((it, name.as_str())),
            Packaging::Bundle(_) => None,
        })
    }

    /// Whether a statement can take an instance of the constraint. Coq looks a compound type's structure up, and would
    /// ignore one that is given.
    pub fn can_be_given(&self, kernel: &Kernel, constraint: Type) -> bool {
        !matches!(self.packaging(kernel, constraint), Some(Packaging::Bundle(_)))
            || self.is_bundled(kernel, &[constraint], constraint)
    }

    /// The one of the `constraints` that a public declaration takes together with the type variable.
    pub fn bundle_of(&self, kernel: &Kernel, constraints: &[Type], name: Name) -> Option<(Type, &Bundle)> {
        constraints.iter().find_map(|&it| match (self.packaging(kernel, it)?, kernel.type_view(it)) {
            (Packaging::Bundle(bundle), TypeView::App(_, &[ty]))
                if kernel.type_view(ty) == TypeView::Var(name) =>
            {
                Some((it, bundle))
            }
            _ => None,
        })
    }

    /// Whether the constraint is such a one.
    pub fn is_bundled(&self, kernel: &Kernel, constraints: &[Type], constraint: Type) -> bool {
        kernel
            .type_variables([constraint])
            .into_iter()
            .any(|name| self.bundle_of(kernel, constraints, name).is_some_and(|it| it.0 == constraint))
    }

    /// Those of the `constraints` for which a declaration takes an instance after its types.
    pub fn trailing<'a>(
        &'a self,
        kernel: &'a Kernel,
        constraints: &'a [Type],
    ) -> impl Iterator<Item = Type> + 'a {
        constraints.iter().copied().filter(|&it| {
            matches!(self.class_of(kernel, it), Class { is_sort: false, is_variable: false, .. })
        })
    }

    /// The last module in which the theorem may stand, if an instance rests on it.
    pub fn deadline(&self, position: usize) -> Option<usize> {
        self.proved.values().filter(|it| it.theorems.contains(&position)).map(|it| it.after).min()
    }

    /// Whether the type operator stands for a type of the target that an instance chooses.
    pub fn is_represented(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Type(_))
            && !self.is_class(symbol)
            && self.declared.get(&symbol).is_some_and(|it| it.is_chosen)
    }
}
