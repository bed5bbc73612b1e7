//! The notations of the logic itself.

use crate::kernel::Connective;
use crate::translate::language::{Level, Profile};
use crate::translate::mapping::Notation;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Connective(Connective),
    Equal,
    Unequal,
    Iff,
}

impl Operator {
    pub fn notation(self, Profile { wording, precedence, .. }: &Profile) -> Notation {
        let symbol = match self {
            Operator::Connective(Connective::Not) => {
                let Level { number, associativity, .. } = precedence.negation;
                return Notation { template: wording.not.to_owned(), level: Some(number), associativity };
            }
            Operator::Connective(Connective::And) => wording.and,
            Operator::Connective(Connective::Or) => wording.or,
            Operator::Connective(_) => wording.implies,
            Operator::Equal => "=",
            Operator::Unequal => wording.unequal,
            Operator::Iff => wording.iff,
        };
        let level = |symbol: &str| precedence.infix(symbol).expect("every target has these infixes");
        let number = level(if self == Operator::Iff { wording.iff_binds_as } else { symbol }).number;
        Notation {
            template: format!("$1 {symbol} $2"),
            level: Some(number),
            associativity: level(symbol).associativity,
        }
    }
}
