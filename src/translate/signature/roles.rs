//! What each symbol is in the target, which symbols a project needs, and their parameters.
//!
//! Nothing is ever assumed globally. An external symbol or an unproved statement is a parameter of
//! each declaration that uses it, however indirectly.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::externals::Externals;
use crate::kernel::{
    Connective, Const, ConstOrigin, Kernel, Term, TermView, Type, TypeOp, TypeOrigin, TypeView, deep,
};
use crate::logic::symbol::Symbol;
use crate::translate::mapping::Mapping;
use crate::translate::simplify::Readability;

/// In this order, each parameter's type mentions only earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Parameter {
    /// Stands for two arguments: the operator, and the proof that it keeps types inhabited.
    Type(TypeOp),
    Constant(Const),
    /// An index into `Project::hypotheses`.
    Hypothesis(u32),
}

/// A set of parameters, read with [`Signature::members`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Parameters(u32);

/// How a symbol is translated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Primitive,
    Connective(Connective),
    Mapped,
    Defined,
    Parameter,
}

pub(crate) struct Signature {
    type_roles: Vec<Role>,
    constant_roles: Vec<Role>,
    externals: Externals,
    /// The symbols that the mapping's text for a symbol names.
    reliance: FxHashMap<Symbol, Vec<Symbol>>,
    /// For a symbol of a block, all its symbols and terms.
    blocks: FxHashMap<Symbol, (Vec<Symbol>, Vec<Term>)>,
    sets: IndexSet<Box<[Parameter]>, FxBuildHasher>,
    unions: FxHashMap<(Parameters, Parameters), Parameters>,
    /// Holds exactly the symbols that something has asked about, that is, those that are needed.
    symbols: FxHashMap<Symbol, Parameters>,
    types: FxHashMap<Type, Parameters>,
    /// Nearly all terms have no parameters, and take only a flag.
    is_needed_term: Vec<bool>,
    terms: FxHashMap<Term, Parameters>,
}

fn role(kernel: &Kernel, mapping: &Mapping, externals: &Externals, symbol: Symbol) -> Role {
    match symbol {
        Symbol::Type(op) => match kernel.type_op(op).origin {
            TypeOrigin::Primitive => Role::Primitive,
            _ if mapping.types.contains_key(&op) => Role::Mapped,
            TypeOrigin::External => Role::Parameter,
            TypeOrigin::Defined { .. } => Role::Defined,
        },
        Symbol::Constant(constant) => {
            let external = || externals.connectives.get(&constant).copied();
            if let Some(connective) = kernel.as_connective(constant).or_else(external) {
                return Role::Connective(connective);
            }
            match kernel.constant(constant).origin {
                ConstOrigin::Primitive => Role::Primitive,
                _ if mapping.constants.contains_key(&constant) => Role::Mapped,
                _ if mapping.is_cut(symbol) => Role::Defined,
                ConstOrigin::External => Role::Parameter,
                _ if Readability::is_hidden(kernel, mapping, constant) => Role::Parameter,
                _ => Role::Defined,
            }
        }
    }
}

impl Signature {
    pub(crate) fn new(kernel: &Kernel, mapping: &Mapping, externals: Externals) -> Self {
        let role = |symbol: Symbol| role(kernel, mapping, &externals, symbol);
        Signature {
            type_roles: kernel.type_ops().map(Symbol::Type).map(role).collect(),
            constant_roles: kernel.constants().map(Symbol::Constant).map(role).collect(),
            reliance: (kernel.constants().map(Symbol::Constant))
                .filter_map(|symbol| Some((symbol, mapping.wording(symbol)?.relies_on.clone())))
                .collect(),
            blocks: (mapping.blocks.all.iter())
                .flat_map(|block| {
                    block.symbols.iter().map(|&it| (it, (block.symbols.clone(), block.terms.clone())))
                })
                .collect(),
            externals,
            sets: IndexSet::from_iter([Box::default()]),
            unions: FxHashMap::default(),
            symbols: FxHashMap::default(),
            types: FxHashMap::default(),
            is_needed_term: Vec::new(),
            terms: FxHashMap::default(),
        }
    }

    pub fn role(&self, symbol: Symbol) -> Role {
        match symbol {
            Symbol::Type(op) => self.type_roles[op.index()],
            Symbol::Constant(constant) => self.constant_roles[constant.index()],
        }
    }

    /// The type of which every use of the constant is an instance.
    pub fn constant_type(&self, kernel: &Kernel, constant: Const) -> Type {
        self.externals.types.get(&constant).copied().unwrap_or(kernel.constant(constant).ty)
    }

    /// The types for which this occurrence takes the constant's type variables, in their order.
    pub fn type_arguments(&self, kernel: &Kernel, constant: Const, ty: Type) -> Vec<Type> {
        let mut bindings = Vec::new();
        let matches = kernel.match_type(self.constant_type(kernel, constant), ty, &mut bindings);
        assert!(matches, "a constant is used at instances of its type");
        bindings.into_iter().map(|(_, argument)| argument).collect()
    }

    pub fn members(&self, parameters: Parameters) -> &[Parameter] {
        &self.sets[parameters.0 as usize]
    }

    /// The parameters of a needed symbol.
    pub fn parameters(&self, symbol: Symbol) -> Parameters {
        self.symbols[&symbol]
    }

    pub fn is_needed(&self, symbol: Symbol) -> bool {
        self.symbols.contains_key(&symbol)
    }

    pub(crate) fn needed_types(&self) -> impl Iterator<Item = Type> {
        self.types.keys().copied()
    }

    pub(crate) fn needed(&self) -> impl Iterator<Item = Symbol> {
        self.symbols.keys().copied()
    }

    pub(crate) fn with(&mut self, parameters: Parameters, parameter: Parameter) -> Parameters {
        let single = Parameters(self.sets.insert_full(Box::new([parameter])).0 as u32);
        self.union(parameters, single)
    }

    pub(crate) fn union(&mut self, left: Parameters, right: Parameters) -> Parameters {
        if left == right || left.0 == 0 || right.0 == 0 {
            return Parameters(left.0.max(right.0));
        }
        let sets = &mut self.sets;
        *self.unions.entry((left, right)).or_insert_with(|| {
            let mut both = [&sets[left.0 as usize][..], &sets[right.0 as usize][..]].concat();
            both.sort();
            both.dedup();
            Parameters(sets.insert_full(both.into()).0 as u32)
        })
    }

    /// Marks the symbol as needed, with all that it is made of.
    pub(crate) fn need(&mut self, kernel: &Kernel, symbol: Symbol) -> Parameters {
        if let Some(&known) = self.symbols.get(&symbol) {
            return known;
        }
        if let Some((members, terms)) = self.blocks.remove(&symbol) {
            for member in members {
                self.blocks.remove(&member);
                self.symbols.insert(member, Parameters::default());
            }
            return deep(|| self.need_terms(kernel, &terms));
        }
        let role = self.role(symbol);
        let parameters = deep(|| match (symbol, role) {
            (_, Role::Primitive | Role::Connective(_)) => Parameters::default(),
            (Symbol::Type(op), Role::Parameter) => self.with(Parameters::default(), Parameter::Type(op)),
            (Symbol::Type(op), _) => match kernel.type_op(op).origin {
                TypeOrigin::Defined { predicate, .. } if role == Role::Defined => {
                    self.need_term(kernel, predicate)
                }
                _ => Parameters::default(),
            },
            (Symbol::Constant(constant), _) => {
                let of_type = self.need_type(kernel, self.constant_type(kernel, constant));
                match (role, kernel.constant(constant).origin) {
                    (Role::Parameter, _) => self.with(of_type, Parameter::Constant(constant)),
                    (Role::Defined, ConstOrigin::Defined(body)) => self.need_term(kernel, body),
                    _ => of_type,
                }
            }
        });
        self.symbols.insert(symbol, parameters);
        for named in self.reliance.remove(&symbol).unwrap_or_default() {
            self.need(kernel, named);
        }
        parameters
    }

    pub(crate) fn need_type(&mut self, kernel: &Kernel, ty: Type) -> Parameters {
        if let Some(&known) = self.types.get(&ty) {
            return known;
        }
        let mut parameters = Parameters::default();
        if let TypeView::App(op, arguments) = kernel.type_view(ty) {
            parameters = self.need(kernel, Symbol::Type(op));
            for &argument in arguments {
                let inner = deep(|| self.need_type(kernel, argument));
                parameters = self.union(parameters, inner);
            }
        }
        self.types.insert(ty, parameters);
        parameters
    }

    pub(crate) fn need_term(&mut self, kernel: &Kernel, term: Term) -> Parameters {
        if self.is_needed_term.len() <= term.index() {
            self.is_needed_term.resize(kernel.term_count(), false);
        }
        if self.is_needed_term[term.index()] {
            return self.terms.get(&term).copied().unwrap_or_default();
        }
        let (left, right) = deep(|| match kernel.view(term) {
            TermView::Var(_, ty) | TermView::Bound(_, ty) => {
                (self.need_type(kernel, ty), Parameters::default())
            }
            TermView::Const(c, ty) => (self.need_type(kernel, ty), self.need(kernel, Symbol::Constant(c))),
            TermView::App(function, argument) => {
                (self.need_term(kernel, function), self.need_term(kernel, argument))
            }
            TermView::Lam(ty, body) => (self.need_type(kernel, ty), self.need_term(kernel, body)),
        });
        let parameters = self.union(left, right);
        self.is_needed_term[term.index()] = true;
        if parameters != Parameters::default() {
            self.terms.insert(term, parameters);
        }
        parameters
    }

    pub(crate) fn need_terms(&mut self, kernel: &Kernel, terms: &[Term]) -> Parameters {
        terms.iter().fold(Parameters::default(), |sum, &term| {
            let parameters = self.need_term(kernel, term);
            self.union(sum, parameters)
        })
    }
}
