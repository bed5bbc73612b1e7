//! Type operators and constants, where either will do.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::kernel::{Const, ConstOrigin, Kernel, Term, TermView, Type, TypeOp, TypeOrigin, TypeView};

/// How the name of each symbol starts that a mapping makes.
pub(crate) const OWN_PREFIX: &str = "<mapping>.";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Symbol {
    Type(TypeOp),
    Constant(Const),
}

impl Symbol {
    pub fn name(self, kernel: &Kernel) -> &str {
        kernel.text(match self {
            Symbol::Type(op) => kernel.type_op(op).name,
            Symbol::Constant(constant) => kernel.constant(constant).name,
        })
    }

    /// Whether it is a primitive or a connective, which every target has of its own.
    pub fn is_logical(self, kernel: &Kernel) -> bool {
        match self {
            Symbol::Type(op) => kernel.type_op(op).origin == TypeOrigin::Primitive,
            Symbol::Constant(constant) => {
                kernel.constant(constant).origin == ConstOrigin::Primitive
                    || kernel.as_connective(constant).is_some()
            }
        }
    }

    /// Whether the input uses it and gives it no meaning.
    pub fn is_external(self, kernel: &Kernel) -> bool {
        match self {
            Symbol::Type(op) => kernel.type_op(op).origin == TypeOrigin::External,
            Symbol::Constant(constant) => kernel.constant(constant).origin == ConstOrigin::External,
        }
    }

    /// The symbols that the terms mention, each once, in the order of their creation.
    pub fn all_in(kernel: &Kernel, terms: &[Term]) -> Vec<Symbol> {
        let (mut symbols, mut types) = (Vec::new(), Vec::new());
        for term in kernel.subterms(terms, |_| true) {
            match kernel.view(term) {
                TermView::Const(constant, ty) => {
                    symbols.push(Symbol::Constant(constant));
                    types.push(ty);
                }
                TermView::Var(_, ty) | TermView::Lam(ty, _) => types.push(ty),
                TermView::App(..) | TermView::Bound(..) => {}
            }
        }
        symbols.extend(operators(kernel, types));
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }

    pub fn all_in_type(kernel: &Kernel, ty: Type) -> Vec<Symbol> {
        operators(kernel, vec![ty])
    }

    /// The type operators in a constant's type.
    pub fn types_in_type(self, kernel: &Kernel) -> Vec<Symbol> {
        match self {
            Symbol::Type(_) => Vec::new(),
            Symbol::Constant(constant) => operators(kernel, vec![kernel.constant(constant).ty]),
        }
    }
}

fn operators(kernel: &Kernel, mut pending: Vec<Type>) -> Vec<Symbol> {
    let (mut seen, mut operators) = (FxHashSet::default(), Vec::new());
    while let Some(ty) = pending.pop() {
        if let TypeView::App(op, arguments) = kernel.type_view(ty)
            && seen.insert(ty)
        {
            operators.push(Symbol::Type(op));
            pending.extend(arguments);
        }
    }
    operators
}

/// The symbols that could be taken for one another, among those that statements mention. One that is local to a proof
/// confuses nobody.
#[derive(Default)]
pub(crate) struct Namesakes {
    pub(super) symbols: Vec<Symbol>,
    /// The earlier symbols that have the same last word, and whose types do not tell them apart.
    pub(super) rivals: FxHashMap<Symbol, Vec<Symbol>>,
    /// The last word of each constant.
    pub(super) words: FxHashSet<String>,
}
