//! What differs between the ways in which Coq and Lean users write a statement.

use crate::kernel::Connective;
use crate::translate::language::Language;
use crate::translate::language::precedence::Level;
use crate::translate::mapping::Notation;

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
    /// The type of dimensions, and its constructor, which takes a type and finds its inhabitant.
    pub dimension: [&'static str; 2],
    /// Its two projections.
    pub dimension_parts: [&'static str; 2],
}

const COQ: Dialect = Dialect {
    language: Language::Coq,
    forall: "forall",
    exists: "exists",
    select: "select",
    individuals: "ind",
    inhabited: "Inhabited",
    subtype: ["subtype", "subtype_abs", "subtype_rep"],
    dimension: ["dimension", "Dimension"],
    dimension_parts: ["dimension_index", "dimension_inhabited"],
};

const LEAN: Dialect = Dialect {
    language: Language::Lean,
    forall: "∀",
    exists: "∃",
    select: "Classical.epsilon",
    individuals: "Hol.Ind",
    inhabited: "Nonempty",
    subtype: ["Hol.Subset", "Hol.Subset.abs", "Hol.Subset.rep"],
    dimension: ["Dim", "Dim.mk"],
    dimension_parts: ["Dim.index", "Dim.nonempty"],
};

impl Dialect {
    pub fn of(language: Language) -> &'static Dialect {
        match language {
            Language::Coq => &COQ,
            Language::Lean => &LEAN,
        }
    }

    pub fn notation(&self, operator: Operator) -> Notation {
        let is_coq = self.language == Language::Coq;
        let (coq, lean) = match operator {
            Operator::Connective(Connective::Not) => {
                let Level { number, associativity, .. } = self.language.negation();
                let template = if is_coq { "~ $1" } else { "¬$1" }.to_owned();
                return Notation { template, level: Some(number), associativity };
            }
            Operator::Connective(Connective::And) => ("/\\", "∧"),
            Operator::Connective(Connective::Or) => ("\\/", "∨"),
            Operator::Connective(_) => ("->", "→"),
            Operator::Equal => ("=", "="),
            Operator::Unequal => ("<>", "≠"),
            Operator::Iff => ("<->", "↔"),
        };
        let symbol = if is_coq { coq } else { lean };
        let level = |symbol: &str| self.language.infix(symbol).expect("both targets have these infixes");
        // At its own level, Coq's `<->` would leave `(p <-> q) -> r` without its brackets.
        let number = level(if symbol == "<->" { "->" } else { symbol }).number;
        let template = format!("$1 {symbol} $2");
        Notation { template, level: Some(number), associativity: level(symbol).associativity }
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
