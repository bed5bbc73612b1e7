//! Brings types and terms over from another kernel.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Const, Kernel, Name, RuleError, Term, TermView, Type, TypeOp, TypeView, deep};

/// What the symbols of one kernel are in another.
pub(crate) trait Counterparts {
    fn type_op(&mut self, from: &Kernel, to: &mut Kernel, op: TypeOp) -> Result<TypeOp, RuleError>;
    fn constant(&mut self, from: &Kernel, to: &mut Kernel, constant: Const) -> Result<Const, RuleError>;
}

/// Serves one pair of kernels. It translates each type once, so a bound variable keeps the type of its binder, and a
/// well-typed term stays so. With any other pair the same would not hold.
#[derive(Default)]
pub(crate) struct Copier<C> {
    pub counterparts: C,
    types: FxHashMap<Type, Type>,
    terms: FxHashMap<Term, Term>,
}

impl Kernel {
    pub fn copy_name(&mut self, from: &Kernel, name: Name) -> Name {
        self.name(from.text(name))
    }
}

impl<C: Counterparts> Copier<C> {
    pub fn ty(&mut self, from: &Kernel, to: &mut Kernel, ty: Type) -> Result<Type, RuleError> {
        if let Some(&known) = self.types.get(&ty) {
            return Ok(known);
        }
        let copy = match from.type_view(ty) {
            TypeView::Var(name) => {
                let name = to.copy_name(from, name);
                to.type_var(name)
            }
            TypeView::App(op, arguments) => {
                let arguments = arguments.iter().map(|&it| deep(|| self.ty(from, to, it)));
                let arguments = arguments.collect::<Result<SmallVec<[Type; 2]>, _>>()?;
                let op = self.counterparts.type_op(from, to, op)?;
                to.type_app(op, &arguments)?
            }
        };
        self.types.insert(ty, copy);
        Ok(copy)
    }

    pub fn term(&mut self, from: &Kernel, to: &mut Kernel, term: Term) -> Result<Term, RuleError> {
        if let Some(&known) = self.terms.get(&term) {
            return Ok(known);
        }
        let copy = deep(|| match from.view(term) {
            TermView::Var(name, ty) => {
                let (name, ty) = (to.copy_name(from, name), self.ty(from, to, ty)?);
                Ok(to.var(name, ty))
            }
            TermView::Bound(index, ty) => {
                self.ty(from, to, ty).map(|ty| to.intern(TermView::Bound(index, ty)))
            }
            TermView::Const(constant, ty) => {
                let (constant, ty) =
                    (self.counterparts.constant(from, to, constant)?, self.ty(from, to, ty)?);
                to.const_term(constant, ty)
            }
            TermView::App(function, argument) => {
                let (function, argument) = (self.term(from, to, function)?, self.term(from, to, argument)?);
                to.app(function, argument)
            }
            TermView::Lam(ty, body) => {
                let (ty, body) = (self.ty(from, to, ty)?, self.term(from, to, body)?);
                let name = to.name(from.binder_name(term).map_or("x", |name| from.text(name)));
                Ok(to.intern_lambda(name, ty, body))
            }
        })?;
        self.terms.insert(term, copy);
        Ok(copy)
    }
}
