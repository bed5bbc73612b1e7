//! Which type variables must be inhabited for a term or a proof to be written.
//!
//! HOL's types are never empty, but few definitions and proofs make use of that. Choice does, and so does a variable
//! that a proof drops, which then has to be given some value. In the native style nothing else asks for an inhabitant.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::kernel::{
    Const, ConstOrigin, Kernel, Name, Term, TermView, Type, TypeOp, TypeOrigin, TypeView, deep,
};
use crate::logic::symbol::Symbol;
use crate::translate::mapping::Mapping;
use crate::translate::signature::{Role, Signature};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Need {
    Inhabitant(Name),
    /// A free variable whose type needs more to have a value than it needs to be written.
    Variable(Term),
}

/// A set, read with [`Inhabitation::members`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Needs(u32);

/// Which of a symbol's type arguments come with an inhabitant.
#[derive(Clone, Default)]
struct Takes {
    itself: Vec<bool>,
    /// For a type: in the proof that it is inhabited.
    inhabitant: Vec<bool>,
    dimensions: Vec<bool>,
}

pub(crate) struct Inhabitation {
    /// Otherwise every type variable has an inhabitant.
    pub is_sparing: bool,
    sets: IndexSet<Box<[Need]>, FxBuildHasher>,
    unions: FxHashMap<(Needs, Needs), Needs>,
    symbols: FxHashMap<Symbol, Takes>,
    /// To write the type, and to have a value of it.
    types: FxHashMap<Type, [Needs; 2]>,
    /// One more than the index of each term's set, or 0.
    terms: Vec<u32>,
}

/// What the analysis reads.
#[derive(Clone, Copy)]
pub(crate) struct World<'a> {
    pub kernel: &'a Kernel,
    pub mapping: &'a Mapping,
    pub signature: &'a Signature,
}

impl Inhabitation {
    pub(crate) fn new(is_sparing: bool) -> Self {
        let sets = IndexSet::from_iter([Box::default()]);
        Inhabitation {
            is_sparing,
            sets,
            unions: FxHashMap::default(),
            symbols: FxHashMap::default(),
            types: FxHashMap::default(),
            terms: Vec::new(),
        }
    }

    /// Whether the symbol takes an inhabitant with its type argument at `position`.
    pub fn takes(&self, symbol: Symbol, position: usize) -> bool {
        !self.is_sparing || self.symbols[&symbol].itself[position]
    }

    /// Likewise for the proof that the type is inhabited.
    pub fn inhabitant_takes(&self, op: TypeOp, position: usize) -> bool {
        !self.is_sparing || self.symbols[&Symbol::Type(op)].inhabitant[position]
    }

    /// Whether a symbol's public name takes that argument and its inhabitant as one dimension.
    pub fn is_dimension(&self, symbol: Symbol, position: usize) -> bool {
        self.symbols.get(&symbol).is_some_and(|takes| takes.dimensions[position])
    }

    pub(crate) fn members(&self, needs: Needs) -> &[Need] {
        &self.sets[needs.0 as usize]
    }

    pub(crate) fn has(&self, needs: Needs, need: Need) -> bool {
        self.members(needs).contains(&need)
    }

    pub(crate) fn set(&mut self, members: impl IntoIterator<Item = Need>) -> Needs {
        let mut members = Vec::from_iter(members);
        members.sort_unstable();
        members.dedup();
        Needs(self.sets.insert_full(members.into()).0 as u32)
    }

    pub(crate) fn filter(&mut self, needs: Needs, keeps: impl Fn(&Self, Need) -> bool) -> Needs {
        if self.members(needs).iter().all(|&need| keeps(self, need)) {
            return needs;
        }
        self.set(Vec::from_iter(self.members(needs).iter().copied().filter(|&need| keeps(self, need))))
    }

    pub(crate) fn union(&mut self, left: Needs, right: Needs) -> Needs {
        if left == right || left.0 == 0 || right.0 == 0 {
            return Needs(left.0.max(right.0));
        }
        if let Some(&known) = self.unions.get(&(left, right)) {
            return known;
        }
        let both = self.set([self.members(left), self.members(right)].concat());
        self.unions.insert((left, right), both);
        both
    }

    /// What it takes to have a value of the type.
    pub(crate) fn of_value(&mut self, world: World, ty: Type) -> Needs {
        self.of_type(world, ty)[1]
    }

    pub(crate) fn of_written_type(&mut self, world: World, ty: Type) -> Needs {
        self.of_type(world, ty)[0]
    }

    fn of_type(&mut self, world: World, ty: Type) -> [Needs; 2] {
        if let Some(&known) = self.types.get(&ty) {
            return known;
        }
        let needs = deep(|| match world.kernel.type_view(ty) {
            TypeView::Var(name) => [Needs::default(), self.set([Need::Inhabitant(name)])],
            TypeView::App(op, arguments) => {
                let takes = self.of_symbol(world, Symbol::Type(op));
                let written = self.of_arguments(world, arguments, &takes.itself);
                let value = self.of_arguments(world, arguments, &takes.inhabitant);
                [written, self.union(written, value)]
            }
        });
        self.types.insert(ty, needs);
        needs
    }

    fn of_arguments(&mut self, world: World, arguments: &[Type], inhabited: &[bool]) -> Needs {
        arguments.iter().zip(inhabited).fold(Needs::default(), |sum, (&argument, &is_inhabited)| {
            let needs = self.of_type(world, argument)[usize::from(is_inhabited)];
            self.union(sum, needs)
        })
    }

    pub(crate) fn of_terms(&mut self, world: World, terms: &[Term]) -> Needs {
        terms.iter().fold(Needs::default(), |sum, &term| {
            let needs = self.of_term(world, term);
            self.union(sum, needs)
        })
    }

    fn of_term(&mut self, world: World, term: Term) -> Needs {
        let kernel = world.kernel;
        if !kernel.has_type_variables(term) {
            return Needs::default();
        }
        if self.terms.len() <= term.index() {
            self.terms.resize(kernel.term_count(), 0);
        }
        if let Some(known) = self.terms[term.index()].checked_sub(1) {
            return Needs(known);
        }
        let (left, right) = deep(|| match kernel.view(term) {
            TermView::Var(_, ty) => {
                let [written, value] = self.of_type(world, ty);
                (written, self.set((written != value).then_some(Need::Variable(term))))
            }
            TermView::Bound(_, ty) => (self.of_written_type(world, ty), Needs::default()),
            TermView::Const(constant, ty) => {
                let takes = self.of_symbol(world, Symbol::Constant(constant));
                let arguments = world.signature.type_arguments(kernel, constant, ty);
                (self.of_written_type(world, ty), self.of_arguments(world, &arguments, &takes.itself))
            }
            TermView::App(function, argument) => {
                (self.of_term(world, function), self.of_term(world, argument))
            }
            TermView::Lam(ty, body) => (self.of_written_type(world, ty), self.of_term(world, body)),
        });
        let needs = self.union(left, right);
        self.terms[term.index()] = needs.0 + 1;
        needs
    }

    /// Makes sure that [`Inhabitation::takes`] knows the symbol.
    pub(crate) fn learn(&mut self, world: World, symbol: Symbol) {
        if self.is_sparing {
            self.of_symbol(world, symbol);
        }
    }

    fn of_symbol(&mut self, world: World, symbol: Symbol) -> Takes {
        if let Some(known) = self.symbols.get(&symbol) {
            return known.clone();
        }
        let takes = deep(|| match symbol {
            Symbol::Type(op) => self.of_operator(world, op),
            Symbol::Constant(constant) => self.of_constant(world, constant),
        });
        self.symbols.insert(symbol, takes.clone());
        takes
    }

    /// For each position, whether the mapping's term takes an inhabitant there.
    fn as_mapped(mapping: &Mapping, symbol: Symbol, count: usize) -> Vec<bool> {
        let inhabited = mapping.rendering(symbol).and_then(|rendering| rendering.inhabited.as_ref());
        (0..count).map(|position| inhabited.is_none_or(|positions| positions.contains(&position))).collect()
    }

    /// For each variable, whether it is among the needs or is `forced`.
    fn among(&self, needs: Needs, variables: &[Name], forced: &[bool]) -> Vec<bool> {
        variables
            .iter()
            .zip(forced)
            .map(|(&name, &is_forced)| is_forced || self.has(needs, Need::Inhabitant(name)))
            .collect()
    }

    /// The needs of the predicate that defines the type, and those with a value of its carrier.
    fn of_subset(&mut self, world: World, op: TypeOp) -> [Needs; 2] {
        let TypeOrigin::Defined { predicate, .. } = world.kernel.type_op(op).origin else {
            return Default::default();
        };
        let written = self.of_term(world, predicate);
        let carrier =
            world.kernel.dest_fun_type(world.kernel.type_of(predicate)).expect("it is a predicate").0;
        let value = self.of_value(world, carrier);
        [written, self.union(written, value)]
    }

    fn of_operator(&mut self, world: World, op: TypeOp) -> Takes {
        let (info, symbol) = (world.kernel.type_op(op), Symbol::Type(op));
        let none = vec![false; info.arity];
        match (world.signature.role(symbol), &info.origin) {
            _ if let Some((block, types, position)) = world.mapping.blocks.types(op) => {
                let [written, value] =
                    [block.summary, types.witnesses[position][1]].map(|term| self.of_term(world, term));
                let dimensions =
                    self.dimensions_among(world, symbol, &block.variables, (&[block.summary], &[]));
                let itself = self.among(written, &block.variables, &dimensions);
                Takes { inhabitant: self.among(value, &block.variables, &itself), itself, dimensions }
            }
            (Role::Defined, TypeOrigin::Defined { variables, predicate, .. }) => {
                let [written, value] = self.of_subset(world, op);
                let dimensions = self.dimensions_among(world, symbol, variables, (&[*predicate], &[]));
                let (itself, inhabitant) =
                    (self.among(written, variables, &dimensions), self.among(value, variables, &dimensions));
                Takes { itself, inhabitant, dimensions }
            }
            _ if op == TypeOp::FUN => {
                Takes { itself: none.clone(), inhabitant: vec![false, true], dimensions: none }
            }
            _ => Takes {
                itself: none.clone(),
                inhabitant: Self::as_mapped(world.mapping, symbol, info.arity),
                dimensions: none,
            },
        }
    }

    fn of_constant(&mut self, world: World, constant: Const) -> Takes {
        let (kernel, symbol) = (world.kernel, Symbol::Constant(constant));
        let ty = world.signature.constant_type(kernel, constant);
        let (variables, role) = (kernel.type_variables([ty]), world.signature.role(symbol));
        let (mut body, mut needs) = (None, self.of_written_type(world, ty));
        let mut forced = vec![constant == Const::SELECT; variables.len()];
        let mut dimensions = vec![false; variables.len()];
        match role {
            Role::Primitive | Role::Connective(_) => {}
            Role::Mapped | Role::Parameter => {
                forced = Self::as_mapped(world.mapping, symbol, variables.len())
            }
            Role::Defined if let Some(block) = world.mapping.blocks.of(symbol) => {
                let mut types = vec![ty];
                if !world.mapping.blocks.is_constructor(constant) {
                    let own = self.of_term(world, block.summary);
                    needs = self.union(needs, own);
                    types.extend(block.symbols.iter().filter_map(|it| {
                        if let Symbol::Constant(it) = it { Some(kernel.constant(*it).ty) } else { None }
                    }));
                }
                dimensions = self.dimensions_among(world, symbol, &variables, (&[], &types));
                forced.clone_from(&dimensions);
            }
            Role::Defined => {
                let own = match kernel.constant(constant).origin {
                    ConstOrigin::Defined(term) => self.of_term(world, *body.insert(term)),
                    ConstOrigin::Abs(op) => self.of_subset(world, op)[1],
                    ConstOrigin::Rep(op) => self.of_subset(world, op)[0],
                    ConstOrigin::Primitive | ConstOrigin::External => Needs::default(),
                };
                needs = self.union(needs, own);
                dimensions = self.dimensions_among(world, symbol, &variables, (body.as_slice(), &[ty]));
                forced.clone_from(&dimensions);
            }
        }
        Takes { itself: self.among(needs, &variables, &forced), inhabitant: Vec::new(), dimensions }
    }

    fn dimensions_among(
        &self,
        world: World,
        symbol: Symbol,
        variables: &[Name],
        (terms, types): (&[Term], &[Type]),
    ) -> Vec<bool> {
        // Only its type says what a constant's arguments are, whatever its definition does with them.
        let found =
            self.dimensions(world.kernel, world.signature, if types.is_empty() { terms } else { &[] }, types);
        let is_declared = |position: usize| world.mapping.restating.is_dimension(symbol, position);
        variables
            .iter()
            .enumerate()
            .map(|(position, name)| is_declared(position) || found.contains(name))
            .collect()
    }

    /// The type variables that stand somewhere for a dimension.
    pub fn dimensions(
        &self,
        kernel: &Kernel,
        signature: &Signature,
        terms: &[Term],
        types: &[Type],
    ) -> Vec<Name> {
        let (mut found, mut pending, mut seen) =
            (Vec::new(), types.to_vec(), rustc_hash::FxHashSet::default());
        let mut visit = |symbol: Symbol, arguments: &[Type]| {
            for (position, &argument) in arguments.iter().enumerate() {
                if let (TypeView::Var(name), true) =
                    (kernel.type_view(argument), self.is_dimension(symbol, position))
                {
                    found.extend((!found.contains(&name)).then_some(name));
                }
            }
        };
        for term in kernel.subterms(terms, |term| self.is_sparing && kernel.has_type_variables(term)) {
            pending.push(kernel.type_of(term));
            if let TermView::Const(constant, ty) = kernel.view(term) {
                visit(Symbol::Constant(constant), &signature.type_arguments(kernel, constant, ty));
            }
        }
        while let Some(ty) = pending.pop() {
            if let (true, TypeView::App(op, arguments)) = (seen.insert(ty), kernel.type_view(ty)) {
                visit(Symbol::Type(op), arguments);
                pending.extend(arguments);
            }
        }
        found
    }
}
