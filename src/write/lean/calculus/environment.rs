//! The constants that have been declared.

use rustc_hash::FxHashMap;

use super::{Name, Node, Term, Terms};

#[derive(Clone, Debug)]
pub(crate) struct Constant {
    pub universes: Vec<Name>,
    pub ty: Term,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Axiom,
    Definition(Term, Hints),
    Theorem(Term),
    /// One of the four constants of quotients, by its name in the export format.
    Quotient(&'static str),
    Inductive(Inductive),
    Constructor {
        inductive: Name,
        position: usize,
        fields: usize,
    },
    Recursor(Recursor),
}

/// Of two definitions, a kernel first unfolds the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Hints {
    /// Greater than that of every definition that it mentions.
    Height(u32),
    Abbreviation,
}

#[derive(Clone, Debug)]
pub(crate) struct Inductive {
    pub parameters: usize,
    pub indices: usize,
    pub constructors: Vec<Name>,
    pub recursor: Name,
    pub is_recursive: bool,
    /// Whether a constructor takes a function into the type.
    pub is_reflexive: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Recursor {
    pub inductive: Name,
    /// For each constructor, a function of the parameters, the motive, the cases and the fields.
    pub rules: Vec<Term>,
    /// Whether it computes on any proof at all, as that of `Eq` does.
    pub is_k_like: bool,
}

#[derive(Default)]
pub(crate) struct Environment {
    pub terms: Terms,
    pub constants: FxHashMap<Name, Constant>,
}

impl Environment {
    pub fn kind(&self, name: Name) -> Option<&Kind> {
        self.constants.get(&name).map(|constant| &constant.kind)
    }

    pub fn inductive(&self, name: Name) -> Option<&Inductive> {
        match self.kind(name)? {
            Kind::Inductive(inductive) => Some(inductive),
            _ => None,
        }
    }

    /// The hints of an ordinary definition with this value.
    pub fn height(&self, value: Term) -> Hints {
        let mut greatest = 0;
        let note = |node: Node| {
            if let Node::Const(name, _) = node
                && let Some(&Kind::Definition(_, Hints::Height(height))) = self.kind(name)
            {
                greatest = height.max(greatest);
            }
            false
        };
        self.terms.any(value, |_| true, note);
        Hints::Height(greatest + 1)
    }
}
