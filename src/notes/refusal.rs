//! Why the kernel refused to build a type, a term or a theorem.

use crate::kernel::{Name, Term, Type};

/// A refusal. The caller adds the place in the input, and prints the culprits.
#[derive(Debug)]
pub(crate) struct RuleError {
    pub rule: &'static str,
    pub reason: Reason,
    pub culprits: Vec<(&'static str, Culprit)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Culprit {
    Term(Term),
    Type(Type),
    Name(Name),
}

/// The side condition that failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    WrongArity,
    NotAnInstance,
    NotAFunction,
    TypeMismatch,
    NotAVariable,
    LooseVariable,
    NotAProposition,
    NotARedex,
    WrongShape(&'static str),
    MiddleMismatch,
    LeftSideMismatch,
    AntecedentMismatch,
    NotConverses,
    WitnessMismatch,
    CasesMismatch,
    FreeInHypothesis,
    FreeInConclusion,
    OpenDefinition,
    HiddenTypeVariable,
    HasHypothesis,
    WrongTypeVariables,
    NotDefined,
    UndefinedConnective(&'static str),
    Sealed,
    Exhausted,
}

impl Reason {
    /// Starts an error for this reason, raised by `rule`.
    #[cold]
    pub fn at(self, rule: &'static str) -> RuleError {
        RuleError { rule, reason: self, culprits: Vec::new() }
    }
}

impl RuleError {
    pub fn with(mut self, label: &'static str, culprit: impl Into<Culprit>) -> Self {
        self.culprits.push((label, culprit.into()));
        self
    }
}

impl From<Term> for Culprit {
    fn from(term: Term) -> Self {
        Culprit::Term(term)
    }
}

impl From<Type> for Culprit {
    fn from(ty: Type) -> Self {
        Culprit::Type(ty)
    }
}

impl From<Name> for Culprit {
    fn from(name: Name) -> Self {
        Culprit::Name(name)
    }
}
