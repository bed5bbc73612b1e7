//! The symbols that statements mention.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::symbol::Symbol;
use crate::kernel::{Const, Kernel, TermView, Thm, Type, TypeOp, TypeView};

#[derive(Clone, Default)]
pub(crate) struct Mentions {
    pub types: BTreeSet<TypeOp>,
    pub constants: BTreeSet<Const>,
}

impl Mentions {
    pub fn of(kernel: &Kernel, theorems: impl IntoIterator<Item = Thm>) -> Mentions {
        let roots: Vec<_> = theorems.into_iter().flat_map(|theorem| kernel.sequent_terms(theorem)).collect();
        let (mut mentions, mut seen, mut pending) =
            (Mentions::default(), FxHashSet::<Type>::default(), Vec::new());
        for term in kernel.subterms(&roots, |_| true) {
            if let TermView::Const(constant, _) = kernel.view(term) {
                mentions.constants.insert(constant);
            }
            pending.push(kernel.type_of(term));
            while let Some(ty) = pending.pop() {
                if let TypeView::App(op, arguments) = kernel.type_view(ty)
                    && seen.insert(ty)
                {
                    mentions.types.insert(op);
                    pending.extend(arguments);
                }
            }
        }
        mentions
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.types
            .iter()
            .copied()
            .map(Symbol::Type)
            .chain(self.constants.iter().copied().map(Symbol::Constant))
    }

    pub fn extend(&mut self, other: &Mentions) {
        self.types.extend(&other.types);
        self.constants.extend(&other.constants);
    }

    pub fn within(&self, other: &Mentions) -> Mentions {
        Mentions { types: &self.types & &other.types, constants: &self.constants & &other.constants }
    }

    pub fn without(&self, other: &Mentions) -> Mentions {
        Mentions { types: &self.types - &other.types, constants: &self.constants - &other.constants }
    }

    /// Those that are neither primitive nor external.
    pub fn defined(mut self, kernel: &Kernel) -> Mentions {
        use crate::kernel::{ConstOrigin, TypeOrigin};
        self.types.retain(|&op| matches!(kernel.type_op(op).origin, TypeOrigin::Defined { .. }));
        self.constants.retain(|&c| {
            !matches!(kernel.constant(c).origin, ConstOrigin::Primitive | ConstOrigin::External)
        });
        self
    }

    /// The full names of the type operators and of the constants, each sorted.
    pub fn names<'a>(&self, kernel: &'a Kernel) -> [Vec<&'a str>; 2] {
        let types = self.types.iter().map(|&op| kernel.text(kernel.type_op(op).name));
        let constants = self.constants.iter().map(|&constant| kernel.text(kernel.constant(constant).name));
        let mut names: [Vec<&str>; 2] = [types.collect(), constants.collect()];
        names.iter_mut().for_each(|names| names.sort_by_key(|name| crate::logic::syntax::split_name(name)));
        names
    }
}
