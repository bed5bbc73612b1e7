//! How one input reaches the symbols and theorems of others.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::Result;
use crate::kernel::{Const, Kernel, Name, Term, TermView, Thm, Type, TypeOp, TypeView};
use crate::logic::theory::Theorem;

/// Answers for what an input leaves open. By default nothing is renamed and nothing is found.
pub(crate) trait Linker {
    /// The name to use for a type operator, whether the input defines it or not.
    fn rename_type_op(&self, _: &mut Kernel, name: Name) -> Name {
        name
    }

    /// The name to use for a constant, whether the input defines it or not.
    fn rename_constant(&self, _: &mut Kernel, name: Name) -> Name {
        name
    }

    /// What a renamed type operator that is not primitive stands for. `None` leaves it external.
    fn find_type_op(&self, _: &Kernel, _: Name) -> Result<Option<TypeOp>> {
        Ok(None)
    }

    /// What a renamed constant that is not primitive stands for. `None` leaves it external.
    fn find_constant(&self, _: &Kernel, _: Name) -> Result<Option<Const>> {
        Ok(None)
    }

    /// A theorem with exactly this sequent, whose hypotheses are sorted. `None` makes it an assumption.
    fn find_theorem(&self, _: &Kernel, _hypotheses: &[Term], _conclusion: Term) -> Option<Thm> {
        None
    }
}

/// Exported theorems and the symbols that they mention. Of two symbols with one name, the later counts.
#[derive(Clone, Default)]
pub(crate) struct Scope {
    type_ops: FxHashMap<Name, TypeOp>,
    constants: FxHashMap<Name, Const>,
    theorems: FxHashMap<SmallVec<[Term; 8]>, Thm>,
}

impl Scope {
    pub fn add(&mut self, kernel: &mut Kernel, theorems: &[Theorem]) {
        let mut roots = Vec::new();
        for theorem in theorems {
            let sequent = kernel.sequent_terms(theorem.thm);
            roots.extend_from_slice(&sequent);
            self.theorems.entry(sequent).or_insert(theorem.thm);
        }
        let (mut constants, mut types) = (Vec::new(), Vec::<Type>::new());
        for term in kernel.subterms(&roots, |_| true) {
            match kernel.view(term) {
                TermView::App(..) => {}
                TermView::Var(_, ty) | TermView::Bound(_, ty) | TermView::Lam(ty, _) => types.push(ty),
                TermView::Const(constant, ty) => {
                    constants.push(constant);
                    types.push(ty);
                }
            }
        }
        let (mut seen, mut type_ops) = (FxHashSet::default(), Vec::new());
        while let Some(ty) = types.pop() {
            if let TypeView::App(op, arguments) = kernel.type_view(ty)
                && seen.insert(ty)
            {
                type_ops.push(op);
                types.extend_from_slice(arguments);
            }
        }
        type_ops.sort_unstable();
        constants.sort_unstable();
        constants.dedup();
        self.type_ops.extend(type_ops.into_iter().map(|op| (kernel.type_op(op).name, op)));
        for constant in constants {
            self.constants.insert(kernel.constant(constant).name, constant);
            // An article finds the connectives of HOL Light under the names that it has for them.
            if let Some(connective) = kernel.as_connective(constant) {
                self.constants.insert(kernel.name(&format!("Data.Bool.{}", connective.name())), constant);
            }
        }
    }
}

impl Linker for Scope {
    fn find_type_op(&self, _: &Kernel, name: Name) -> Result<Option<TypeOp>> {
        Ok(self.type_ops.get(&name).copied())
    }

    fn find_constant(&self, _: &Kernel, name: Name) -> Result<Option<Const>> {
        Ok(self.constants.get(&name).copied())
    }

    fn find_theorem(&self, _: &Kernel, hypotheses: &[Term], conclusion: Term) -> Option<Thm> {
        let sequent: SmallVec<[Term; 8]> = hypotheses.iter().copied().chain([conclusion]).collect();
        self.theorems.get(&sequent).copied()
    }
}
