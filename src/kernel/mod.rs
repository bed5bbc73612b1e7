//! The trusted base: HOL's types, terms, inference rules and definition principles.
//!
//! Everything is hash-consed in arenas and locally nameless, so two terms are α-equal exactly when
//! their ids are equal. Two invariants carry soundness, and Rust's privacy enforces both:
//!
//! - every closed term is well typed, because only a closed term can be abstracted;
//! - a [`Thm`] is made only by `Rules::conclude`, which only the rules in this folder can call.

#![forbid(unsafe_code)]

mod axioms;
mod connectives;
mod copy;
mod definitions;
mod index;
mod names;
mod natural_deduction;
mod normalise;
mod rules;
mod substitute;
mod symbols;
mod terms;
mod theorems;
mod types;

#[cfg(test)]
mod tests;

pub(crate) use axioms::Seal;
pub(crate) use connectives::Connective;
pub(crate) use copy::{Copier, Counterparts};
pub(crate) use definitions::TypeSignature;
pub(crate) use names::Name;
pub(crate) use substitute::Substitution;
pub(crate) use symbols::{Const, ConstOrigin, TypeOp, TypeOrigin};
pub(crate) use terms::{Term, TermView};
pub(crate) use theorems::Thm;
pub(crate) use types::{Type, TypeView};

pub(crate) use crate::notes::proof_log::Step;
pub(crate) use crate::notes::refusal::{Culprit, Reason, RuleError};

/// When the rules take two terms to be the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Conversion {
    /// Up to the names of bound variables, as HOL does.
    Alpha,
    /// Also up to β and η: every term that enters or leaves a rule is put in normal form.
    BetaEta,
}

/// Owns the arenas that all ids point into.
pub(crate) struct Kernel {
    names: names::Names,
    symbols: symbols::Symbols,
    types: types::Types,
    terms: terms::Terms,
    theorems: theorems::Theorems,
    axioms: axioms::Axioms,
    scratch: substitute::Scratch,
    node_limit: usize,
}

/// The inference rules, with the one way in which they compare terms. Each theorem tells which went into
/// it: see [`Kernel::conversion`].
pub(crate) struct Rules<'k> {
    kernel: &'k mut Kernel,
    conversion: Conversion,
}

impl std::ops::Deref for Rules<'_> {
    type Target = Kernel;

    #[inline]
    fn deref(&self) -> &Kernel {
        self.kernel
    }
}

impl std::ops::DerefMut for Rules<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Kernel {
        self.kernel
    }
}

impl Kernel {
    /// A kernel that knows only `bool`, `ind`, functions, equality and choice. With `keep_proofs` it
    /// also remembers the [`Step`] that made each theorem.
    pub fn new(keep_proofs: bool) -> Self {
        let mut kernel = Kernel {
            names: Default::default(),
            symbols: Default::default(),
            types: Default::default(),
            terms: Default::default(),
            theorems: theorems::Theorems::new(keep_proofs),
            axioms: Default::default(),
            scratch: Default::default(),
            node_limit: MOST_NODES,
        };
        kernel.declare_primitives();
        kernel
    }

    pub fn rules(&mut self, conversion: Conversion) -> Rules<'_> {
        Rules { kernel: self, conversion }
    }

    /// Bounds the terms and the types, and the theorems at four times as many. Past the bound,
    /// traversals stop early, no theorem is made any more, and the bound cannot be raised.
    pub fn set_node_limit(&mut self, limit: usize) {
        if !self.is_exhausted() {
            self.node_limit = limit.min(MOST_NODES);
        }
    }

    pub fn node_limit(&self) -> usize {
        self.node_limit
    }

    /// Arenas only grow, so once this holds it holds for good. That is what makes it safe for a
    /// traversal to give up and return a meaningless term.
    #[inline]
    pub fn is_exhausted(&self) -> bool {
        let largest = self.term_count().max(self.types.len());
        largest.max(self.theorems.size() / 4) > self.node_limit
    }
}

/// The owner of a kernel that can be read, and no more.
pub(crate) struct Retired<T>(T);

/// Frees the tables that only making terms needs.
pub(crate) fn retire<T: AsMut<Kernel>>(mut owner: T) -> Retired<T> {
    owner.as_mut().free_term_tables();
    Retired(owner)
}

impl<T> std::ops::Deref for Retired<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// Fails for `reason` unless the two terms, or the two types, are the same.
#[inline]
fn same<T: Into<Culprit> + PartialEq>(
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

/// Leaves room below `u32::MAX` for the nodes made while a traversal unwinds.
const MOST_NODES: usize = 1 << 29;

/// Runs one level of a recursion whose depth the input decides, growing the stack on the heap.
#[inline]
pub(crate) fn deep<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(128 * 1024, 8 * 1024 * 1024, level)
}

/// Declares a 32-bit index into an arena, which only the kernel can make.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(u32);

        impl $name {
            /// Ids are dense and count up in the order of creation.
            pub fn index(self) -> usize {
                self.0 as usize
            }

            fn at(index: usize) -> Self {
                Self(u32::try_from(index).expect("the node limit keeps ids within 32 bits"))
            }
        }
    };
}
use id;
