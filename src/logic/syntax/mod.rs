//! HOL's notation, as HOL Light and OpenTheory write it: printing and parsing.
//!
//! A term is first unfolded into a [`tree`] with named binders, [`sugar`] finds the derived forms in
//! that tree, and [`layout`] brackets and breaks it.

mod diagnose;
mod layout;
mod namesakes;
mod notation;
mod parse;
mod reasons;
mod show;
mod sugar;
mod suggest;
mod tree;

#[cfg(test)]
pub(crate) mod tests;

pub(crate) use diagnose::{contrast, rule_error};
pub(crate) use notation::Associativity;
pub(crate) use notation::{one_line, quoted, split_name};
pub(crate) use parse::{Fault, ParseError, Scope, Symbols, parse_spelt, parse_term, parse_type};
pub(crate) use show::Show;
pub(crate) use suggest::suggest;

use crate::kernel::{Kernel, Term, Thm, Type};
use crate::logic::symbol::Namesakes;
use crate::logic::symbol::Symbol;
use crate::logic::theory::{Spelling, Spellings, Theorem, Theory};
use tree::{Root, Tree};

/// How much of what the notation usually hides is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Detail {
    /// Overloaded names, `let` for a redex, and a variable for every HOL Light quantifier.
    Readable,
    /// The term as it is.
    Exact,
    /// Also the types of variables, and of the constants whose arguments do not settle them.
    Types,
    /// Also the types of all constants, their full names, and where each symbol comes from.
    Origins,
}

/// Prints terms, types and sequents. It is cheap to copy and to adjust.
#[derive(Clone, Copy)]
pub(crate) struct Printer<'a> {
    kernel: &'a Kernel,
    spellings: Option<&'a Spellings>,
    namesakes: Option<&'a Namesakes>,
    show: &'a Show,
    detail: Detail,
    width: Option<usize>,
    most_nodes: usize,
    /// The λs around an open term, outermost first.
    enclosing: &'a [Term],
}

impl<'a> Printer<'a> {
    /// Prints on one line, with the namespaces of the standard library hidden.
    pub fn new(kernel: &'a Kernel) -> Self {
        let (show, detail) = (Show::standard(), Detail::Readable);
        Printer {
            kernel,
            spellings: None,
            namesakes: None,
            show,
            detail,
            width: None,
            most_nodes: 1 << 22,
            enclosing: &[],
        }
    }

    /// A printer that also knows the binder names of the theory's theorems, and which symbols look alike.
    pub fn of(theory: &'a Theory) -> Self {
        Printer {
            namesakes: Some(&theory.namesakes),
            ..Printer::new(&theory.kernel).spellings(&theory.spellings)
        }
    }

    pub fn spellings(self, spellings: &'a Spellings) -> Self {
        Printer { spellings: Some(spellings), ..self }
    }

    pub fn show(self, show: &'a Show) -> Self {
        Printer { show, ..self }
    }

    pub fn detail(self, detail: Detail) -> Self {
        Printer { detail, ..self }
    }

    /// Breaks lines to fit this many columns.
    pub fn width(self, columns: usize) -> Self {
        Printer { width: Some(columns), ..self }
    }

    /// Puts `...` for what comes after the first few lines, as a message should.
    pub fn brief(self) -> Self {
        Printer { most_nodes: 400, ..self }
    }

    pub fn term(self, term: Term) -> String {
        self.spelt(term, Spelling::NONE)
    }

    pub fn spelt(self, term: Term, spelling: Spelling) -> String {
        self.print(&[Root::Term(term, spelling)])
    }

    pub fn ty(self, ty: Type) -> String {
        self.print(&[Root::Type(ty)])
    }

    /// `h1, h2 |- c`, or just `c` when there are no hypotheses.
    pub fn sequent(self, hypotheses: &[Term], conclusion: Term, spelling: Spelling) -> String {
        let hypotheses = hypotheses.iter().map(|&hyp| Root::Term(hyp, Spelling::NONE));
        self.print(&hypotheses.chain([Root::Term(conclusion, spelling)]).collect::<Vec<_>>())
    }

    pub fn thm(self, thm: Thm) -> String {
        self.sequent(self.kernel.hypotheses(thm), self.kernel.conclusion(thm), Spelling::NONE)
    }

    pub fn theorem(self, theorem: &Theorem) -> String {
        let Theorem { thm, spelling, .. } = *theorem;
        self.sequent(self.kernel.hypotheses(thm), self.kernel.conclusion(thm), spelling)
    }

    fn distinct_name(self, symbol: Symbol) -> Option<String> {
        self.namesakes?.distinct_name(self.kernel, self.show, symbol)
    }

    /// Whether a free variable of this name would look like a constant.
    fn is_constants_name(self, name: &str) -> bool {
        self.namesakes.is_some_and(|all| ["T", "F"].contains(&name) || all.is_constants_word(name))
    }

    fn under(self, enclosing: &[Term], term: Term) -> String {
        Printer { enclosing, ..self }.term(term)
    }

    fn print(self, roots: &[Root]) -> String {
        let tree = Tree::unfold(self, roots);
        // Indentation would make a very deep term quadratic in size.
        layout::render(&tree, self.width.filter(|_| !tree.is_large))
    }
}
