//! The kernel's reasons for a refusal, in words.

use std::fmt;

use crate::kernel::Reason;

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Reason::WrongArity => f.write_str("the type operator has the wrong number of arguments"),
            Reason::NotAnInstance => f.write_str("the type is not an instance of the constant's type"),
            Reason::NotAFunction => f.write_str("the term that is applied is not a function"),
            Reason::TypeMismatch => f.write_str("the types do not match"),
            Reason::NotAVariable => f.write_str("the term is not a variable"),
            Reason::LooseVariable => f.write_str("the term has a bound variable without its binder"),
            Reason::NotAProposition => f.write_str("the term is not a proposition"),
            Reason::NotARedex => f.write_str("the term is not a β-redex"),
            Reason::WrongShape(what) => write!(f, "the formula is not {what}"),
            Reason::MiddleMismatch => f.write_str("the middle terms of the two equations differ"),
            Reason::LeftSideMismatch => f.write_str("the premise is not the left side of the equivalence"),
            Reason::AntecedentMismatch => f.write_str("the premise is not the antecedent of the implication"),
            Reason::NotConverses => f.write_str("the implications are not converses of each other"),
            Reason::WitnessMismatch => f.write_str("the premise does not state the predicate of the witness"),
            Reason::CasesMismatch => f.write_str("the two cases have different conclusions"),
            Reason::FreeInHypothesis => f.write_str("the variable is free in a hypothesis"),
            Reason::FreeInConclusion => f.write_str("the variable is free in a conclusion"),
            Reason::OpenDefinition => f.write_str("the definition has a free variable"),
            Reason::HiddenTypeVariable => {
                f.write_str("the definition has a type variable that the constant's type lacks")
            }
            Reason::HasHypothesis => f.write_str("the theorem has a hypothesis"),
            Reason::WrongTypeVariables => {
                f.write_str("the listed type variables are not those of the predicate, each once")
            }
            Reason::NotDefined => f.write_str("the symbol has no definition"),
            Reason::UndefinedConnective(what) => {
                write!(f, "the connective {what} has not been given its standard definition")
            }
            Reason::Sealed => f.write_str("no axiom may be added here"),
            Reason::Exhausted => f.write_str("the proof needs more terms or theorems than the limit allows"),
        }
    }
}
