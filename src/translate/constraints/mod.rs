//! Which classes of the target a term needs its types to be in, and which instances show that they are.
//!
//! A constraint that an instance settles costs a declaration nothing. One that is *open*, since it is about a type
//! variable, becomes a parameter. An instance is chosen only if no substitution could make another fit better, so the
//! same HOL type is the same type of the target in every declaration.

mod instances;
mod sets;

use rustc_hash::FxHashMap;

use crate::kernel::{ConstOrigin, Kernel, Name, Term, TermView, Type, TypeOrigin, TypeView, deep};
use crate::logic::symbol::Symbol;
use crate::translate::mapping::{Fact, Mapping};
use instances::Standing;
pub(crate) use sets::Open;
use sets::Sets;

/// The constraints for which a symbol takes instances, in their order.
#[derive(Clone, Default)]
pub(crate) struct Generic {
    pub variables: Vec<Name>,
    pub constraints: Vec<Type>,
}

#[derive(Default)]
pub(crate) struct Constraints {
    sets: Sets,
    symbols: FxHashMap<Symbol, Generic>,
    standings: FxHashMap<Type, Standing>,
    types: FxHashMap<Type, Open>,
    /// One more than the index of each term's set, or 0.
    terms: Vec<u32>,
    /// For a symbol at a type, where it has any.
    taken: FxHashMap<(Symbol, Type), Vec<Type>>,
    essential: FxHashMap<Open, Open>,
}

impl Constraints {
    pub fn members(&self, open: Open) -> &[Type] {
        self.sets.members(open)
    }

    pub fn union(&mut self, left: Open, right: Open) -> Open {
        self.sets.union(left, right)
    }

    /// What the symbol takes instances for, once it has been asked about.
    pub fn generic(&self, symbol: Symbol) -> &[Type] {
        self.symbols.get(&symbol).map_or(&[], |it| &it.constraints)
    }

    /// The same for a constant of type `ty`, or for the operator of `ty`.
    pub fn taken(&self, symbol: Symbol, ty: Type) -> &[Type] {
        self.taken.get(&(symbol, ty)).map_or(&[], Vec::as_slice)
    }

    pub fn of_terms(&mut self, kernel: &mut Kernel, mapping: &Mapping, terms: &[Term]) -> Open {
        if mapping.classes.is_empty() {
            return Open::NONE;
        }
        terms.iter().fold(Open::NONE, |sum, &term| {
            let open = self.of_term(kernel, mapping, term);
            self.union(sum, open)
        })
    }

    fn of_term(&mut self, kernel: &mut Kernel, mapping: &Mapping, term: Term) -> Open {
        if self.terms.len() <= term.index() {
            self.terms.resize(kernel.term_count(), 0);
        }
        if let Some(known) = self.terms[term.index()].checked_sub(1) {
            return Open(known);
        }
        let (left, right) = deep(|| match kernel.view(term) {
            TermView::Var(_, ty) | TermView::Bound(_, ty) => (self.of_type(kernel, mapping, ty), Open::NONE),
            TermView::Const(constant, ty) => {
                let mut bindings = Vec::new();
                kernel.match_type(kernel.constant(constant).ty, ty, &mut bindings);
                let own = self.of_use(kernel, mapping, (Symbol::Constant(constant), ty), &bindings);
                (self.of_type(kernel, mapping, ty), own)
            }
            TermView::App(function, argument) => {
                (self.of_term(kernel, mapping, function), self.of_term(kernel, mapping, argument))
            }
            TermView::Lam(ty, body) => {
                (self.of_type(kernel, mapping, ty), self.of_term(kernel, mapping, body))
            }
        });
        let open = self.union(left, right);
        self.terms[term.index()] = open.0 + 1;
        open
    }

    /// What it takes to write the type.
    pub fn of_type(&mut self, kernel: &mut Kernel, mapping: &Mapping, ty: Type) -> Open {
        if let Some(&known) = self.types.get(&ty) {
            return known;
        }
        let TypeView::App(op, arguments) = kernel.type_view(ty) else { return Open::NONE };
        let arguments = arguments.to_vec();
        let variables = self.of_symbol(kernel, mapping, Symbol::Type(op)).variables;
        let bindings = Vec::from_iter(variables.into_iter().zip(arguments.iter().copied()));
        let own = self.of_use(kernel, mapping, (Symbol::Type(op), ty), &bindings);
        let open = arguments.into_iter().fold(own, |sum, argument| {
            let open = deep(|| self.of_type(kernel, mapping, argument));
            self.union(sum, open)
        });
        self.types.insert(ty, open);
        open
    }

    fn of_use(
        &mut self,
        kernel: &mut Kernel,
        mapping: &Mapping,
        used: (Symbol, Type),
        bindings: &[(Name, Type)],
    ) -> Open {
        let generic = self.of_symbol(kernel, mapping, used.0).constraints;
        if generic.is_empty() {
            return Open::NONE;
        }
        let taken = Vec::from_iter(generic.into_iter().map(|it| kernel.instantiate_type(it, bindings)));
        let open = self.of_constraints(kernel, mapping, &taken);
        self.taken.insert(used, taken);
        open
    }

    /// What is left of the constraints once instances have settled what they can.
    pub fn of_constraints(&mut self, kernel: &mut Kernel, mapping: &Mapping, constraints: &[Type]) -> Open {
        constraints.iter().fold(Open::NONE, |sum, &constraint| {
            let open = self.standing(kernel, mapping, constraint).open;
            self.union(sum, open)
        })
    }

    pub fn of_fact(&mut self, kernel: &mut Kernel, mapping: &Mapping, fact: &Fact) -> Open {
        let (stated, listed) = (
            self.of_terms(kernel, mapping, &[fact.statement]),
            self.of_constraints(kernel, mapping, &fact.needs),
        );
        self.union(stated, listed)
    }

    pub fn substituted(
        &mut self,
        kernel: &mut Kernel,
        mapping: &Mapping,
        open: Open,
        types: &[(Name, Type)],
    ) -> Open {
        let images = Vec::from_iter(self.members(open).iter().map(|&it| kernel.instantiate_type(it, types)));
        self.of_constraints(kernel, mapping, &images)
    }

    pub fn of_symbol(&mut self, kernel: &mut Kernel, mapping: &Mapping, symbol: Symbol) -> Generic {
        if let Some(known) = self.symbols.get(&symbol) {
            return known.clone();
        }
        let is_mapped = mapping.rendering(symbol).is_some();
        let declared = mapping.classes.declared.get(&symbol).filter(|_| is_mapped);
        let mut open =
            declared.map_or(Open::NONE, |it| self.of_constraints(kernel, mapping, &it.constraints));
        let (variables, body) = match symbol {
            Symbol::Type(op) => match &kernel.type_op(op).origin {
                TypeOrigin::Defined { variables, predicate, .. } if !is_mapped => {
                    (variables.to_vec(), Some(*predicate))
                }
                _ => (kernel.type_variables(declared.map(|it| it.generic)), None),
            },
            Symbol::Constant(constant) => {
                let info = kernel.constant(constant);
                let of_type = self.of_type(kernel, mapping, info.ty);
                open = self.union(open, of_type);
                let body = if let ConstOrigin::Defined(body) = info.origin { Some(body) } else { None };
                (kernel.type_variables([info.ty]), body.filter(|_| !is_mapped))
            }
        };
        let block = mapping
            .blocks
            .of(symbol)
            .filter(|_| !matches!(symbol, Symbol::Constant(it) if mapping.blocks.is_constructor(it)));
        let body = block.map(|it| it.summary).or(body.filter(|_| !mapping.is_cut(symbol)));
        let of_body = deep(|| self.of_terms(kernel, mapping, body.as_slice()));
        let open = self.union(open, of_body);
        let generic = Generic { constraints: self.parameters(kernel, open, &variables), variables };
        self.symbols.insert(symbol, generic.clone());
        generic
    }

    /// The constraints for which a declaration over these type variables takes instances: each after those that its
    /// type needs, and none that follows from the others.
    pub fn parameters(&self, kernel: &Kernel, open: Open, variables: &[Name]) -> Vec<Type> {
        let mut kept = self.members(open).to_vec();
        for &constraint in self.members(open) {
            let others = Vec::from_iter(kept.iter().copied().filter(|&it| it != constraint));
            if self.follows(constraint, &others) {
                kept = others;
            }
        }
        // A type's id depends on all that was read, so it must not give the order.
        kept.sort_by_cached_key(|&it| (last_place(kernel, it, variables), shape(kernel, it, variables)));
        let mut ordered = Vec::new();
        while let Some(next) = kept.iter().position(|&it| self.is_written_with(it, &ordered)) {
            ordered.push(kept.remove(next));
        }
        ordered.extend(kept);
        ordered
    }

    fn is_written_with(&self, constraint: Type, given: &[Type]) -> bool {
        self.types
            .get(&constraint)
            .is_none_or(|&open| self.members(open).iter().all(|&it| self.follows(it, given)))
    }

    /// Those that have no instance to fall back on, so that a proof which needs one must be given it.
    pub fn essential(&mut self, open: Open) -> Open {
        if let Some(&known) = self.essential.get(&open) {
            return known;
        }
        let members = self.members(open).iter().copied().filter(|it| self.standings[it].fallback.is_none());
        let essential = self.sets.of(members.collect());
        self.essential.insert(open, essential);
        essential
    }
}

fn last_place(kernel: &Kernel, ty: Type, variables: &[Name]) -> Option<usize> {
    let own = kernel.type_variables([ty]);
    variables.iter().rposition(|name| own.contains(name))
}

/// The operators and the places of the variables, from the outside in.
fn shape(kernel: &Kernel, ty: Type, variables: &[Name]) -> Vec<(bool, usize)> {
    match kernel.type_view(ty) {
        TypeView::Var(name) => {
            vec![(false, variables.iter().position(|&it| it == name).unwrap_or(usize::MAX))]
        }
        TypeView::App(op, arguments) => {
            let parts = arguments.iter().flat_map(|&it| deep(|| shape(kernel, it, variables)));
            [(true, op.index())].into_iter().chain(parts).collect()
        }
    }
}
