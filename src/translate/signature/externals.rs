//! What to make of constants that the input uses and never defines.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::kernel::{Connective, Const, ConstOrigin, Kernel, TermView, Type, TypeView, deep};
use crate::logic::symbol::Symbol;

#[derive(Default)]
pub(crate) struct Externals {
    /// An article gives an external constant no type, so it gets the least general one that has all
    /// its uses as instances.
    pub types: FxHashMap<Const, Type>,
    /// Those with a connective's name and type are read as that connective. Any reading of an external
    /// symbol is sound, since what the input assumes of it stays a hypothesis unless it is proved.
    pub connectives: FxHashMap<Const, Connective>,
}

impl Externals {
    /// The kernel must have the connectives. A symbol that a mapping has `added` has the type that it was given.
    pub fn of(kernel: &mut Kernel, added: &FxHashSet<Symbol>) -> Externals {
        let is_untyped = |kernel: &Kernel, constant: Const| {
            let info = kernel.constant(constant);
            info.origin == ConstOrigin::External
                && matches!(kernel.type_view(info.ty), TypeView::Var(_))
                && !added.contains(&Symbol::Constant(constant))
        };
        let mut externals = Externals::default();
        if !kernel.constants().any(|constant| is_untyped(kernel, constant)) {
            return externals;
        }
        for term in kernel.terms() {
            if let TermView::Const(constant, ty) = kernel.view(term)
                && is_untyped(kernel, constant)
            {
                let general = externals.types.entry(constant).or_insert(ty);
                if kernel.match_type(ty, *general, &mut Vec::new()) {
                    *general = ty;
                } else if !kernel.match_type(*general, ty, &mut Vec::new()) {
                    *general = generalise(kernel, *general, ty, &mut FxHashMap::default());
                }
            }
        }
        for (&constant, &ty) in &externals.types {
            if let Some(connective) = Connective::named(kernel.text(kernel.constant(constant).name))
                && let Some(standard) = kernel.connective(connective)
                && kernel.match_type(kernel.constant(standard).ty, ty, &mut Vec::new())
            {
                externals.connectives.insert(constant, connective);
            }
        }
        externals
    }
}

fn generalise(
    kernel: &mut Kernel,
    left: Type,
    right: Type,
    memo: &mut FxHashMap<(Type, Type), Type>,
) -> Type {
    if let Some(&known) = memo.get(&(left, right)) {
        return known;
    }
    let common = match (kernel.type_view(left), kernel.type_view(right)) {
        (TypeView::App(op, lefts), TypeView::App(other, rights)) if op == other => {
            let pairs: Vec<(Type, Type)> = lefts.iter().copied().zip(rights.iter().copied()).collect();
            let arguments: Vec<Type> =
                pairs.into_iter().map(|(a, b)| deep(|| generalise(kernel, a, b, memo))).collect();
            kernel.type_app(op, &arguments).expect("the arity is that of the two types")
        }
        _ => {
            let name = kernel.name(&format!("?{}", memo.len()));
            kernel.type_var(name)
        }
    };
    memo.insert((left, right), common);
    common
}
