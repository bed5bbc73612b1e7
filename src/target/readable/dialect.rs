//! What differs between the ways in which Coq and Lean users write a statement.

use crate::kernel::Connective;
use crate::mapping::{Associativity, Language, Notation};

/// How loosely a phrase binds: it needs brackets where less is allowed.
pub(super) type Looseness = u32;

pub(super) const ATOM: Looseness = 0;
pub(super) const APPLICATION: Looseness = 10;
pub(super) const BINDER: Looseness = 2_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Connective(Connective),
    Equal,
    Unequal,
    Iff,
}

pub(super) struct Dialect {
    pub language: Language,
    pub forall: &'static str,
    pub exists: &'static str,
    pub select: &'static str,
    pub individuals: &'static str,
    pub inhabited: &'static str,
    /// The subset type of a predicate, and its two functions.
    pub subtype: [&'static str; 3],
}

const COQ: Dialect = Dialect {
    language: Language::Coq,
    forall: "forall",
    exists: "exists",
    select: "select",
    individuals: "ind",
    inhabited: "Inhabited",
    subtype: ["subtype", "subtype_abs", "subtype_rep"],
};

const LEAN: Dialect = Dialect {
    language: Language::Lean,
    forall: "∀",
    exists: "∃",
    select: "Classical.epsilon",
    individuals: "Hol.Ind",
    inhabited: "Nonempty",
    subtype: ["Hol.Subset", "Hol.Subset.abs", "Hol.Subset.rep"],
};

impl Dialect {
    pub fn of(language: Language) -> &'static Dialect {
        match language {
            Language::Coq => &COQ,
            Language::Lean => &LEAN,
        }
    }

    /// The looseness of a level of Coq, or of a precedence of Lean.
    pub fn looseness(&self, level: u32) -> Looseness {
        match self.language {
            Language::Coq if level >= 200 => BINDER,
            Language::Coq => level,
            Language::Lean if level == 0 => BINDER,
            Language::Lean => APPLICATION + 1024_u32.saturating_sub(level),
        }
    }

    pub fn notation(&self, operator: Operator) -> Notation {
        use Associativity::{None, Right};
        let (coq, lean, associativity) = match operator {
            Operator::Connective(Connective::And) => (("$1 /\\ $2", 80), ("$1 ∧ $2", 35), Right),
            Operator::Connective(Connective::Or) => (("$1 \\/ $2", 85), ("$1 ∨ $2", 30), Right),
            Operator::Connective(Connective::Not) => (("~ $1", 75), ("¬$1", 40), Right),
            Operator::Connective(_) => (("$1 -> $2", 99), ("$1 → $2", 25), Right),
            Operator::Equal => (("$1 = $2", 70), ("$1 = $2", 50), None),
            Operator::Unequal => (("$1 <> $2", 70), ("$1 ≠ $2", 50), None),
            // Coq has it at 95, which would leave `(p <-> q) -> r` without its brackets.
            Operator::Iff => (("$1 <-> $2", 99), ("$1 ↔ $2", 20), None),
        };
        let (template, level) = if self.language == Language::Coq { coq } else { lean };
        Notation { template: template.to_owned(), level: Some(level), associativity }
    }

    /// The binder for a proof of `class`, which the target finds by itself. Coq does so only if the
    /// proof has a name.
    pub fn instance_binder(&self, name: &str, class: &str, is_outermost: bool) -> String {
        match self.language {
            Language::Coq if is_outermost => format!("{{{name} : {class}}}"),
            Language::Coq => format!("({name} : {class})"),
            Language::Lean => format!("[{class}]"),
        }
    }

    /// Names that statements use whatever the mapping, and that no variable may hide.
    pub fn is_vocabulary(&self, name: &str) -> bool {
        ["True", "False", self.select, self.individuals, self.inhabited].contains(&name)
            || self.subtype.contains(&name)
    }
}
