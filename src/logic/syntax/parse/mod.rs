//! Reads HOL's notation back, inferring types and resolving overloaded names.

mod derived;
mod infer;
mod scope;
mod terms;
mod tokens;
mod types;

pub(crate) use scope::{Scope, Symbols};

use crate::kernel::{Kernel, Term, Type};
use crate::logic::theory::{Spelling, Spellings};
use infer::{Draft, Id};

/// Bounds the work on a statement, which a person is meant to read.
const LONGEST: usize = 100_000;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{fault}")]
pub(crate) struct ParseError {
    /// In bytes from the start of the text.
    pub offset: usize,
    pub fault: Fault,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Fault {
    #[error("there is no constant or bound variable `{0}`")]
    UnknownConstant(String),
    #[error("there is no type operator `{0}`")]
    UnknownType(String),
    #[error("{0}")]
    Syntax(String),
    #[error("{0}")]
    Type(String),
}

impl Fault {
    fn at(self, offset: usize) -> ParseError {
        ParseError { offset, fault: self }
    }
}

type Parsed<T> = Result<T, ParseError>;

/// The term that `text` denotes. Of the meanings of its overloaded names, the first that are well typed
/// count. Types that nothing constrains become `A`, `B`, … in the order of their first occurrence.
pub(crate) fn parse_term(kernel: &mut Kernel, text: &str, scope: &impl Scope) -> Parsed<Term> {
    parse_spelt(kernel, &mut Spellings::default(), text, scope, None).map(|(term, _)| term)
}

/// As [`parse_term`], with the binder names as written, for a term of the `expected` type if one is given.
pub(crate) fn parse_spelt(
    kernel: &mut Kernel,
    spellings: &mut Spellings,
    text: &str,
    scope: &impl Scope,
    expected: Option<Type>,
) -> Parsed<(Term, Spelling)> {
    let (mut draft, root) = Parser::run(kernel, text, scope, Parser::term)?;
    if let Some(expected) = expected {
        let expected = draft.import(kernel, expected, None);
        draft.constrain(kernel, root, expected, 0)?;
    }
    draft.resolve_overloading(kernel)?;
    draft.build(kernel, spellings, root)
}

pub(crate) fn parse_type(kernel: &mut Kernel, text: &str, scope: &impl Scope) -> Parsed<Type> {
    let (mut draft, root) = Parser::run(kernel, text, scope, Parser::ty)?;
    draft.build_type(kernel, root)
}

struct Parser<'a> {
    kernel: &'a Kernel,
    scope: &'a dyn Scope,
    text: &'a str,
    offset: usize,
    draft: Draft,
    /// The bound variables, innermost last.
    bound: Vec<(String, Id)>,
    free: Vec<(String, Id)>,
    /// Inside the element of `{element | condition}`, the variables that it has introduced.
    introduced: Option<Vec<(String, Id)>>,
}

impl<'a> Parser<'a> {
    fn run<T>(
        kernel: &'a Kernel,
        text: &'a str,
        scope: &'a dyn Scope,
        start: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<(Draft, T)> {
        if text.len() > LONGEST {
            return Err(Fault::Syntax(format!("the text is longer than {LONGEST} bytes")).at(0));
        }
        let (draft, bound, free) = (Draft::default(), Vec::new(), Vec::new());
        let mut parser = Parser { kernel, scope, text, offset: 0, draft, bound, free, introduced: None };
        let root = start(&mut parser)?;
        if !parser.rest().is_empty() {
            return Err(parser.expected("the end"));
        }
        parser.draft.free = parser.free.iter().map(|variable| variable.1).collect();
        Ok((parser.draft, root))
    }
}
