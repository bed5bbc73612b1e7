//! Copies a theory into a new kernel, with the standard symbols in place of HOL4's.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{STANDARD, Shape, Standard, is_source_of, standard};
use crate::kernel::{
    Connective, Const, ConstOrigin, Conversion, Kernel, Name, RuleError, Step, Substitution, Term, TermView,
    Thm, Type, TypeOp, TypeOrigin, TypeSignature, TypeView, deep,
};
use crate::logic::derived::Proved;
use crate::logic::symbol::Symbol;
use crate::logic::syntax::{Show, Symbols, parse_type};
use crate::logic::theory::{Module, Theorem, Theory};

pub(crate) struct Adopted {
    /// It has the modules and the theorems of the original, in their order.
    pub theory: Theory,
    /// What became of each symbol.
    pub symbols: FxHashMap<Symbol, Symbol>,
}

/// The copy needs more terms or theorems than the limit allows.
#[derive(Debug)]
pub(crate) struct Outgrown;

/// `None` if the theory stays as it is: no input came from HOL4, or its symbols cannot be read as the standard ones.
/// Proofs are copied if `with_proofs`.
pub(crate) fn adopt(original: &mut Theory, with_proofs: bool) -> Result<Option<Adopted>, Outgrown> {
    if !is_source_of(&original.kernel) {
        return Ok(None);
    }
    let mut unfit = FxHashSet::default();
    let Theory { kernel: from, modules, spellings, inferences, .. } = original;
    loop {
        let mut to = Theory { spellings: spellings.clone(), is_adopted: true, ..Theory::new(true) };
        to.inferences = *inferences;
        let with_proofs = with_proofs && from.keeps_proofs();
        let (symbols, types, terms, theorems, witnesses, misfit) = Default::default();
        let mut copier = Copier {
            from,
            to,
            with_proofs,
            unfit: &unfit,
            symbols,
            types,
            terms,
            theorems,
            witnesses,
            misfit,
        };
        match copier.theory(modules) {
            Ok(()) => return Ok(Some(Adopted { theory: copier.to, symbols: copier.symbols })),
            Err(_) if copier.to.kernel.is_exhausted() || copier.from.is_exhausted() => return Err(Outgrown),
            Err(_) => {
                let misfit = copier.misfit;
                if !misfit.is_some_and(|misfit| unfit.insert(misfit)) {
                    return Ok(None);
                }
            }
        }
    }
}

struct Copier<'a> {
    from: &'a mut Kernel,
    to: Theory,
    with_proofs: bool,
    /// External constants that are used at a type which the standard one does not have.
    unfit: &'a FxHashSet<Const>,
    /// One more of those, which ended this attempt.
    misfit: Option<Const>,
    symbols: FxHashMap<Symbol, Symbol>,
    types: FxHashMap<Type, Type>,
    terms: FxHashMap<Term, Term>,
    theorems: FxHashMap<Thm, Thm>,
    /// For each defined type, its witness and the theorem about that.
    witnesses: FxHashMap<TypeOp, (Term, Thm)>,
}

impl Copier<'_> {
    fn theory(&mut self, modules: &[Module]) -> Proved<()> {
        self.to.kernel.set_node_limit(self.from.node_limit());
        self.to.kernel.define_connectives("Data.Bool.")?;
        self.to.spellings.rename(|name| self.to.kernel.name(self.from.text(name)));
        self.declare_standard_symbols();
        for theorem in self.from.theorems().filter(|_| self.with_proofs) {
            if let Step::RepAbs(op, witness, inhabited) = self.from.step(theorem) {
                self.witnesses.entry(op).or_insert((witness, inhabited));
            }
        }
        let (type_ops, constants) =
            (Vec::from_iter(self.from.type_ops()), Vec::from_iter(self.from.constants()));
        for module in modules {
            constants[module.constants.clone()].iter().try_for_each(|&it| self.constant(it).map(drop))?;
            type_ops[module.type_ops.clone()].iter().try_for_each(|&it| self.type_op(it).map(drop))?;
            let mut theorems = Vec::new();
            for theorem in &module.theorems {
                theorems.push(Theorem { thm: self.theorem(theorem.thm)?, ..theorem.clone() });
            }
            let assumptions = module.assumptions.iter().map(|&it| self.theorem(it)).collect::<Proved<_>>()?;
            self.to.add_module(module.name.clone(), theorems, assumptions);
        }
        Ok(())
    }

    /// The facts of the mapping speak of symbols that the input may never mention.
    fn declare_standard_symbols(&mut self) {
        let symbols =
            self.from.type_ops().map(Symbol::Type).chain(self.from.constants().map(Symbol::Constant));
        let mut is_defined = FxHashMap::default();
        for symbol in symbols {
            if let Some(standard) = self.standard(symbol) {
                is_defined.entry(standard.name).or_insert(!symbol.is_external(self.from));
            }
        }
        for standard in STANDARD.iter().filter(|it| is_defined.get(it.name) != Some(&true)) {
            self.find_or_declare(standard);
        }
    }

    fn standard(&self, symbol: Symbol) -> Option<&'static Standard> {
        standard(symbol.name(self.from), matches!(symbol, Symbol::Type(_)))
    }

    fn find(&self, standard: &Standard) -> Option<Symbol> {
        let kernel = &self.to.kernel;
        let is_it = |symbol: &Symbol| symbol.name(kernel) == standard.name;
        match standard.shape {
            Shape::TypeOp { .. } => kernel.type_ops().map(Symbol::Type).find(is_it),
            Shape::Constant { .. } => kernel.constants().map(Symbol::Constant).find(is_it),
        }
    }

    /// `None` if its type mentions a type that is not there yet.
    fn find_or_declare(&mut self, standard: &Standard) -> Option<Symbol> {
        self.find(standard).or_else(|| {
            let kernel = &mut self.to.kernel;
            let name = kernel.name(standard.name);
            Some(match standard.shape {
                Shape::TypeOp { arity } => Symbol::Type(kernel.external_type_op(name, arity)),
                Shape::Constant { ty } => {
                    let scope = Symbols::of(kernel, [], kernel.type_ops(), Show::standard().clone());
                    let ty = parse_type(kernel, ty, &scope).ok()?;
                    Symbol::Constant(kernel.external_constant(name, ty))
                }
            })
        })
    }

    fn name(&mut self, name: Name) -> Name {
        self.to.kernel.name(self.from.text(name))
    }

    /// A definition takes the standard name unless that is taken. The kernel itself merges the connectives.
    fn defined_name(&mut self, name: Name, is_type: bool) -> Name {
        let is_free = |it: &&Standard| Connective::named(it.name).is_some() || self.find(it).is_none();
        match standard(self.from.text(name), is_type).filter(is_free) {
            Some(standard) => self.to.kernel.name(standard.name),
            None => self.name(name),
        }
    }

    fn type_op(&mut self, op: TypeOp) -> Proved<TypeOp> {
        if let Some(&Symbol::Type(known)) = self.symbols.get(&Symbol::Type(op)) {
            return Ok(known);
        }
        let info = self.from.type_op(op).clone();
        let copy = match info.origin {
            TypeOrigin::Primitive => op,
            TypeOrigin::External => {
                match self.standard(Symbol::Type(op)).and_then(|it| self.find_or_declare(it)) {
                    Some(Symbol::Type(found)) if self.to.kernel.type_op(found).arity == info.arity => found,
                    _ => {
                        let name = self.name(info.name);
                        self.to.kernel.external_type_op(name, info.arity)
                    }
                }
            }
            TypeOrigin::Defined { predicate, variables, abs, rep } => {
                let predicate = self.term(predicate)?;
                let (witness, inhabited, conversion) = self.witness(op, predicate)?;
                let variables = &Vec::from_iter(variables.iter().map(|&variable| self.name(variable)));
                let (name, abs, rep) = (self.defined_name(info.name, true), self.name(abs), self.name(rep));
                let signature = TypeSignature { name, abs, rep, variables };
                self.to.kernel.rules(conversion).define_type(signature, predicate, witness, inhabited)?.op
            }
        };
        self.symbols.insert(Symbol::Type(op), Symbol::Type(copy));
        Ok(copy)
    }

    /// What shows that the copied `predicate` holds of something, and how the two compare.
    fn witness(&mut self, op: TypeOp, predicate: Term) -> Proved<(Term, Thm, Conversion)> {
        if let Some(&(witness, inhabited)) = self.witnesses.get(&op) {
            let (witness, inhabited) = (self.term(witness)?, self.theorem(inhabited)?);
            let is_exact = self.to.kernel.app(predicate, witness)? == self.to.kernel.conclusion(inhabited);
            return Ok((witness, inhabited, if is_exact { Conversion::Alpha } else { Conversion::BetaEta }));
        }
        let (carrier, kernel) = (self.from.bijection(op)?.carrier, &mut self.to.kernel);
        let name = kernel.name("w");
        let carrier = self.ty(carrier)?;
        let witness = self.to.kernel.var(name, carrier);
        let claim = self.to.kernel.app(predicate, witness)?;
        Ok((witness, self.to.kernel.rules(Conversion::Alpha).axiom(&[], claim)?, Conversion::Alpha))
    }

    fn constant(&mut self, constant: Const) -> Proved<Const> {
        if let Some(&Symbol::Constant(known)) = self.symbols.get(&Symbol::Constant(constant)) {
            return Ok(known);
        }
        let info = self.from.constant(constant);
        let copy = match info.origin {
            ConstOrigin::Primitive => constant,
            ConstOrigin::External => {
                let standard =
                    self.standard(Symbol::Constant(constant)).filter(|_| !self.unfit.contains(&constant));
                match standard.and_then(|it| self.find_or_declare(it)) {
                    Some(Symbol::Constant(found)) => found,
                    _ => {
                        let (name, ty) = (self.name(info.name), self.ty(info.ty)?);
                        self.to.kernel.external_constant(name, ty)
                    }
                }
            }
            ConstOrigin::Defined(body) => {
                let (body, name) = (self.term(body)?, self.defined_name(info.name, false));
                let name =
                    self.from.as_connective(constant).map_or(name, |it| self.to.kernel.name(it.name()));
                self.to.kernel.rules(Conversion::Alpha).define_constant(name, body)?.0
            }
            ConstOrigin::Abs(op) | ConstOrigin::Rep(op) => {
                let copy = self.type_op(op)?;
                let parts = self.to.kernel.bijection(copy)?;
                if info.origin == ConstOrigin::Abs(op) { parts.abs.0 } else { parts.rep.0 }
            }
        };
        self.symbols.insert(Symbol::Constant(constant), Symbol::Constant(copy));
        Ok(copy)
    }

    fn ty(&mut self, ty: Type) -> Proved<Type> {
        if let Some(&known) = self.types.get(&ty) {
            return Ok(known);
        }
        let copy = deep(|| match self.from.type_view(ty) {
            TypeView::Var(name) => {
                let name = self.name(name);
                Ok(self.to.kernel.type_var(name))
            }
            TypeView::App(op, arguments) => {
                let arguments: Vec<Type> = arguments.into();
                let arguments = arguments.into_iter().map(|it| self.ty(it)).collect::<Proved<Vec<_>>>()?;
                let op = self.type_op(op)?;
                self.to.kernel.type_app(op, &arguments)
            }
        })?;
        self.types.insert(ty, copy);
        Ok(copy)
    }

    fn term(&mut self, term: Term) -> Proved<Term> {
        if let Some(&known) = self.terms.get(&term) {
            return Ok(known);
        }
        let copy = deep(|| match self.from.view(term) {
            TermView::Var(name, ty) => {
                let (name, ty) = (self.name(name), self.ty(ty)?);
                Ok(self.to.kernel.var(name, ty))
            }
            TermView::Const(constant, ty) => {
                let (copy, ty) = (self.constant(constant)?, self.ty(ty)?);
                self.to.kernel.const_term(copy, ty).inspect_err(|_| self.misfit = Some(constant))
            }
            TermView::App(function, argument) => {
                let (function, argument) = (self.term(function)?, self.term(argument)?);
                self.to.kernel.app(function, argument)
            }
            TermView::Lam(..) => {
                let (variable, body) = self.from.open_lambda(term, None)?;
                let (variable, body) = (self.term(variable)?, self.term(body)?);
                self.to.kernel.lambda(variable, body)
            }
            TermView::Bound(..) => unreachable!("each λ is opened"),
        })?;
        self.terms.insert(term, copy);
        Ok(copy)
    }

    fn theorem(&mut self, theorem: Thm) -> Proved {
        if let Some(&known) = self.theorems.get(&theorem) {
            return Ok(known);
        }
        let copy = deep(|| self.step(theorem))?;
        self.theorems.insert(theorem, copy);
        Ok(copy)
    }

    fn step(&mut self, theorem: Thm) -> Result<Thm, RuleError> {
        let mut step = if self.with_proofs { self.from.step(theorem) } else { Step::Axiom };
        let premises = step.premises().into_iter().map(|it| self.theorem(it)).collect::<Proved<Vec<_>>>()?;
        let conversion = self.from.conversion(theorem).last_step;
        match &mut step {
            Step::Axiom => {
                let terms = self.from.sequent_terms(theorem).into_iter().map(|term| self.term(term));
                let terms = terms.collect::<Proved<Vec<_>>>()?;
                return self
                    .to
                    .kernel
                    .rules(conversion)
                    .axiom(&terms[..terms.len() - 1], terms[terms.len() - 1]);
            }
            Step::Definition(constant) => {
                let ConstOrigin::Defined(body) = self.from.constant(*constant).origin else {
                    unreachable!("it has a definition")
                };
                let (copy, body) = (self.constant(*constant)?, self.term(body)?);
                let name = self.to.kernel.constant(copy).name;
                return Ok(self.to.kernel.rules(conversion).define_constant(name, body)?.1);
            }
            Step::Subst(id, _) => {
                let Substitution { types, terms } = self.from.substitution(*id);
                let (mut types, mut terms) = (types.to_vec(), terms.to_vec());
                for (name, ty) in &mut types {
                    (*name, *ty) = (self.name(*name), self.ty(*ty)?);
                }
                for (variable, value) in &mut terms {
                    (*variable, *value) = (self.term(*variable)?, self.term(*value)?);
                }
                return self
                    .to
                    .kernel
                    .rules(conversion)
                    .subst(Substitution { types: &types, terms: &terms }, premises[0]);
            }
            Step::Beta(redex) => {
                let redex = self.term(*redex)?;
                return self.to.kernel.rules(conversion).beta(redex);
            }
            Step::AbsRep(op) => *op = self.type_op(*op)?,
            Step::RepAbs(op, witness, _) => (*op, *witness) = (self.type_op(*op)?, self.term(*witness)?),
            Step::Exists(formula, witness, _) => {
                (*formula, *witness) = (self.term(*formula)?, self.term(*witness)?)
            }
            Step::Refl(term)
            | Step::Assume(term)
            | Step::AbsThm(term, _)
            | Step::Disch(term, _)
            | Step::Gen(term, _)
            | Step::Spec(term, _)
            | Step::Choose(term, ..)
            | Step::Disj1(_, term)
            | Step::Disj2(term, _)
            | Step::Contr(term, _) => *term = self.term(*term)?,
            _ => {}
        }
        self.to.kernel.rules(conversion).repeat(step, &premises)
    }
}
