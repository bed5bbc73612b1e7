//! Why the kernel refused to build a type, a term or a theorem.

use super::{Name, Term, Type};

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Reason {
    #[error("the type operator has the wrong number of arguments")]
    WrongArity,
    #[error("the type is not an instance of the constant's type")]
    NotAnInstance,
    #[error("the term that is applied is not a function")]
    NotAFunction,
    #[error("the types do not match")]
    TypeMismatch,
    #[error("the term is not a variable")]
    NotAVariable,
    #[error("the term has a bound variable without its binder")]
    LooseVariable,
    #[error("the term is not a proposition")]
    NotAProposition,
    #[error("the term is not a β-redex")]
    NotARedex,
    #[error("the formula is not {0}")]
    WrongShape(&'static str),
    #[error("the middle terms of the two equations differ")]
    MiddleMismatch,
    #[error("the premise is not the left side of the equivalence")]
    LeftSideMismatch,
    #[error("the premise is not the antecedent of the implication")]
    AntecedentMismatch,
    #[error("the implications are not converses of each other")]
    NotConverses,
    #[error("the premise does not state the predicate of the witness")]
    WitnessMismatch,
    #[error("the two cases have different conclusions")]
    CasesMismatch,
    #[error("the variable is free in a hypothesis")]
    FreeInHypothesis,
    #[error("the variable is free in a conclusion")]
    FreeInConclusion,
    #[error("the definition has a free variable")]
    OpenDefinition,
    #[error("the definition has a type variable that the constant's type lacks")]
    HiddenTypeVariable,
    #[error("the theorem has a hypothesis")]
    HasHypothesis,
    #[error("the listed type variables are not those of the predicate, each once")]
    WrongTypeVariables,
    #[error("the symbol has no definition")]
    NotDefined,
    #[error("the connective {0} has not been given its standard definition")]
    UndefinedConnective(&'static str),
    #[error("the proof needs more terms or theorems than the limit allows")]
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

/// Fails for `reason` unless the two terms, or the two types, are the same.
#[inline]
pub(super) fn same<T: Into<Culprit> + PartialEq>(
    rule: &'static str,
    reason: Reason,
    expected: T,
    found: T,
) -> Result<(), RuleError> {
    if expected == found {
        return Ok(());
    }
    Err(reason.at(rule).with("expected", expected).with("found", found))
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
