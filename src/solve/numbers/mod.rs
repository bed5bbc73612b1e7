//! Linear arithmetic on HOL's own integers and reals: what a term is as a linear form, and proofs of that.

mod farkas;
mod linear;
mod numerals;
mod polynomials;
mod rational;

use std::rc::Rc;

use dashu_int::{IBig, UBig};
use rustc_hash::FxHashMap;

pub(crate) use linear::{Comparison, Linear, Operation};
pub(crate) use rational::Rational;

use crate::kernel::{Term, Thm};
use crate::solve::lemmas::Section;

/// What is known of the numerical terms so far. Each fact about them is proved once.
#[derive(Default)]
pub(crate) struct Numbers {
    /// The terms that arithmetic does not look into, in the order that polynomials keep.
    unknowns: Vec<Term>,
    places: FxHashMap<Term, usize>,
    forms: FxHashMap<Term, Rc<Linear>>,
    /// `⊢ term = another`, for terms that are to be read as that other.
    definitions: FxHashMap<Term, Thm>,
    /// The least factor that rids a term of its fractions.
    denominators: FxHashMap<Term, UBig>,
    bits: FxHashMap<UBig, Term>,
    numerals: FxHashMap<(Section, IBig), Term>,
    values: FxHashMap<Term, IBig>,
    equations: FxHashMap<(Equation, Term, Term), Thm>,
    inequalities: FxHashMap<(Term, bool), farkas::Inequality>,
}

/// What a proved fact is about, beside its one or two terms.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Equation {
    Successor,
    Sum,
    Product,
    Positive,
    /// An integer polynomial among the reals.
    Embedding,
}
