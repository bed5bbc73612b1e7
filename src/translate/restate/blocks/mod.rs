//! Finds what HOL has encoded and the target can declare: datatypes, recursive functions, inductive predicates and `match`.
//!
//! Each becomes a [block](crate::translate::mapping::Blocks) with facts that the target proves by its own means. From those
//! the kernel derives the theorems that HOL's proofs start from.

mod clauses;
mod datatypes;
mod families;
mod functions;
mod matches;
mod patterns;
mod predicates;
mod recursion;

use rustc_hash::{FxHashMap, FxHashSet};

use super::rewrite::{Failure, Rewriter};
use super::rules::RuleSet;
use super::{LARGEST_STATEMENT, Restatements};
use crate::kernel::{
    Connective, Const, ConstOrigin, Conversion, Kernel, RuleError, Rules, Term, TermView, Thm, TypeOrigin,
    TypeView, deep,
};
use crate::logic::symbol::Symbol;
use crate::logic::theory::{Spelling, Theory};
use crate::translate::constraints::Constraints;
use crate::translate::mapping::{Basis, Block, Blocks, Content, Fact, Mapping, Method, Purpose, Refusal};
use patterns::Patterns;

pub(super) enum Stop {
    /// Why the symbols keep HOL's definition.
    Refused(&'static str),
    Failed(Failure),
}

type Attempt<T> = Result<T, Stop>;

impl From<&'static str> for Stop {
    fn from(reason: &'static str) -> Self {
        Stop::Refused(reason)
    }
}

impl From<RuleError> for Stop {
    fn from(error: RuleError) -> Self {
        Stop::Failed(error.into())
    }
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Self {
        Stop::Failed(failure)
    }
}

/// Outside an attempt, a refusal only means that there is nothing to declare.
fn settled<T: Default>(outcome: Attempt<T>) -> Result<T, Failure> {
    match outcome {
        Ok(value) => Ok(value),
        Err(Stop::Refused(_)) => Ok(T::default()),
        Err(Stop::Failed(failure)) => Err(failure),
    }
}

pub(super) struct Finder<'a> {
    pub theory: &'a mut Theory,
    pub mapping: &'a mut Mapping,
    pub constraints: &'a mut Constraints,
    pub set: &'a mut RuleSet,
    found: &'a mut Restatements,
    /// The module of the symbols at hand.
    home: usize,
    /// Terms whose binder names a rewriter should know.
    spelt: Vec<(Term, Spelling)>,
    /// The positions and the statements of the theorems of a symbol's own module that mention it.
    mentions: Option<FxHashMap<Symbol, Vec<(usize, Term)>>>,
    /// Whether a symbol comes down to the logic and to mapped symbols, and not to what is assumed or hidden.
    grounded: FxHashMap<Symbol, bool>,
    /// Those that a proof of the mapping speaks of, and so might unfold.
    unfolded: FxHashSet<Symbol>,
}

/// Undoes what an earlier round has found.
pub(super) fn forget(mapping: &mut Mapping) {
    let Mapping { blocks, constants, restating, .. } = mapping;
    let made = blocks.owners.keys().copied().chain(blocks.matches.keys().copied().map(Symbol::Constant));
    made.for_each(|symbol| _ = restating.added.remove(&symbol));
    constants.retain(|constant, _| !blocks.matches.contains_key(constant));
    *blocks = Blocks {
        library: blocks.library,
        inductive: std::mem::take(&mut blocks.inductive),
        unfit: std::mem::take(&mut blocks.unfit),
        ..Blocks::default()
    };
}

impl<'a> Finder<'a> {
    pub fn new(
        theory: &'a mut Theory,
        mapping: &'a mut Mapping,
        constraints: &'a mut Constraints,
        set: &'a mut RuleSet,
        found: &'a mut Restatements,
    ) -> Self {
        let mut terms = Vec::from_iter(mapping.facts.iter().map(|it| it.statement));
        terms.extend(
            mapping
                .restating
                .rules
                .iter()
                .filter(|it| matches!(it.basis, Basis::Proof(..)))
                .map(|it| it.statement),
        );
        let mut unfolded = FxHashSet::from_iter(Symbol::all_in(&theory.kernel, &terms));
        unfolded.extend(mapping.constants.values().flat_map(|it| it.relies_on.clone()));
        Finder {
            theory,
            mapping,
            constraints,
            set,
            found,
            home: 0,
            spelt: Vec::new(),
            mentions: None,
            grounded: FxHashMap::default(),
            unfolded,
        }
    }

    /// What the rules for everything else rest on.
    pub fn types_and_matches(&mut self) -> Result<(), Failure> {
        if self.mapping.blocks.is_on() {
            settled(self.datatypes())?;
            settled(self.matches())?;
        }
        Ok(())
    }

    /// Tells whether the constant is in a block now, as one that HOL defined by recursion or induction.
    pub fn recursive_constant(&mut self, constant: Const, body: Term, home: usize) -> Result<bool, Failure> {
        let symbol = Symbol::Constant(constant);
        if self.mapping.blocks.is_on()
            && self.mapping.blocks.of(symbol).is_none()
            && !self.mapping.blocks.refused.contains_key(&symbol)
        {
            self.home = home;
            let body = self.kernel().normalise(body);
            _ = settled(self.inductive_predicates(constant))?
                || settled(self.specified_functions(constant, body))?;
        }
        Ok(self.mapping.blocks.of(symbol).is_some())
    }

    /// For any other constant. `equation` is its definition at free variables, and `spelt` has its names.
    pub fn plain_constant(
        &mut self,
        constant: Const,
        body: Term,
        equation: Term,
        spelt: (Term, Spelling),
    ) -> Result<(), Failure> {
        let (symbol, Theory { kernel, spellings, .. }) = (Symbol::Constant(constant), &mut *self.theory);
        let arguments = kernel.dest_eq(equation).map(|it| kernel.spine(it.0).1).unwrap_or_default();
        let names = arguments
            .into_iter()
            .filter_map(|it| if let TermView::Var(name, _) = kernel.view(it) { Some(name) } else { None });
        let spelling =
            names.rev().fold(spellings.dest_app(spelt.1).1, |inner, name| spellings.lambda(name, inner));
        self.mapping.restating.spellings.insert(body, spelling);
        if self.theory.kernel.head_constant(body) == Some(Const::SELECT)
            && !self.mapping.blocks.refused.contains_key(&symbol)
        {
            self.refuse(&[symbol], 1, "its specification is not a list of equations");
        } else if !self.unfolded.contains(&symbol)
            && !self.mapping.blocks.refused.contains_key(&symbol)
            && !self.mapping.blocks.unfit.contains(&symbol)
        {
            self.spelt.push(spelt);
            settled(self.restated_definition(constant, equation))?;
        }
        self.spelt.clear();
        Ok(())
    }

    fn kernel(&mut self) -> &mut Kernel {
        &mut self.theory.kernel
    }

    fn rules(&mut self) -> Rules<'_> {
        self.theory.kernel.rules(Conversion::BetaEta)
    }

    fn patterns(&self) -> Patterns<'_> {
        Patterns { kernel: &self.theory.kernel, mapping: self.mapping }
    }

    fn generic(&mut self, constant: Const) -> Attempt<Term> {
        let ty = self.kernel().constant(constant).ty;
        Ok(self.kernel().const_term(constant, ty)?)
    }

    /// The variable of the quantifier, under the input's name for it, and the body.
    fn opened(&mut self, quantifier: Connective, term: Term) -> Attempt<Option<(Term, Term)>> {
        self.opened_apart(quantifier, term, &[])
    }

    fn opened_apart(
        &mut self,
        quantifier: Connective,
        term: Term,
        others: &[Term],
    ) -> Attempt<Option<(Term, Term)>> {
        let Some(predicate) = self.kernel().operand(quantifier, term) else { return Ok(None) };
        Ok(Some(
            Rewriter::new(self.theory, self.mapping, (self.set, self.constraints), 0)
                .open_apart(predicate, others)?,
        ))
    }

    fn quantified(
        &mut self,
        variables: &[Term],
        (mut term, mut spelling): (Term, Spelling),
    ) -> Attempt<(Term, Spelling)> {
        for &variable in variables.iter().rev() {
            let TermView::Var(name, _) = self.kernel().view(variable) else {
                unreachable!("it was made as one")
            };
            term = self.kernel().quantify(Connective::Forall, variable, term)?;
            let lambda = self.theory.spellings.lambda(name, spelling);
            spelling = self.theory.spellings.app(Spelling::NONE, lambda);
        }
        Ok((term, spelling))
    }

    /// `⊢ term = result` by the rules that hold before the symbols at hand are declared, and the result with its names.
    fn rewritten(&mut self, term: Term, purposes: &[Purpose]) -> Attempt<(Thm, (Term, Spelling))> {
        if self.kernel().tree_size(term) > LARGEST_STATEMENT {
            return Err("it is too large".into());
        }
        let mut rewriter = Rewriter::new(self.theory, self.mapping, (self.set, self.constraints), self.home);
        rewriter.declares = true;
        self.spelt
            .iter()
            .chain([&(term, Spelling::NONE)])
            .try_for_each(|it| rewriter.note_binders(it.0, it.1))?;
        rewriter.admit(term);
        let mut equation = rewriter.kernel.refl(term)?;
        for &purpose in purposes {
            let step = rewriter.settled(rewriter.kernel.right_side(equation), purpose)?;
            equation = rewriter.join(Some(equation), step)?.unwrap_or(equation);
        }
        Ok((equation, rewriter.with_binders(rewriter.kernel.right_side(equation))?))
    }

    fn theorems_about(&mut self, symbol: Symbol) -> Vec<(usize, Term)> {
        let theory = &*self.theory;
        let mentions = self.mentions.get_or_insert_with(|| {
            let (mut mentions, mut positions) = (FxHashMap::<_, Vec<_>>::default(), 0..);
            for module in &theory.modules {
                let is_own = |symbol: &Symbol| match symbol {
                    Symbol::Type(op) => module.type_ops.contains(&op.index()),
                    Symbol::Constant(constant) => module.constants.contains(&constant.index()),
                };
                let mut theorems =
                    Vec::from_iter(module.theorems.iter().map(|it| it.thm).zip(&mut positions));
                theorems.sort_unstable();
                for (theorem, position) in theorems {
                    let statement = theory.kernel.conclusion(theorem);
                    for symbol in Symbol::all_in(&theory.kernel, &[statement]).into_iter().filter(is_own) {
                        mentions.entry(symbol).or_default().push((position, statement));
                    }
                }
            }
            mentions
        });
        mentions.get(&symbol).cloned().unwrap_or_default()
    }

    /// Runs `declare`, and undoes what it did if it refuses. The symbols then come with up to `count` theorems.
    fn attempt(
        &mut self,
        symbols: &[Symbol],
        count: usize,
        declare: impl FnOnce(&mut Self) -> Attempt<()>,
    ) -> Attempt<bool> {
        let (blocks, facts) = (self.mapping.blocks.all.len(), self.mapping.facts.len());
        let outcome = match symbols.iter().any(|it| self.mapping.blocks.unfit.contains(it)) {
            true => Err("a proof looks into HOL's definition of it".into()),
            false => declare(self),
        };
        self.spelt.clear();
        let Err(Stop::Refused(reason)) = outcome else { return outcome.map(|()| true) };
        self.mapping.blocks.all.truncate(blocks);
        self.mapping.blocks.owners.retain(|_, block| *block < blocks);
        self.mapping.facts.truncate(facts);
        self.found.axioms.retain(|_, index| (*index as usize) < facts);
        self.found.stand_ins.retain(|block, _| *block < blocks);
        self.refuse(symbols, count, reason);
        Ok(true)
    }

    /// Takes the first theorems about each symbol, until they have `count` conjuncts.
    fn refuse(&mut self, symbols: &[Symbol], count: usize, reason: &'static str) {
        for &symbol in symbols {
            let (mut theorems, mut covered) = (Vec::new(), 0);
            for (position, statement) in self.theorems_about(symbol) {
                if covered < count {
                    let parts = self.parts(statement).unwrap_or_default();
                    let are_equations = parts.iter().all(|&it| self.theory.kernel.dest_eq(it).is_some());
                    let is_raw = parts.iter().any(|&it| self.theory.kernel.dest_eq(it).is_some_and(|it| matches!(symbol, Symbol::Constant(own) if self.theory.kernel.constant(own).origin == ConstOrigin::Defined(it.1))));
                    covered += if is_raw {
                        0
                    } else if are_equations {
                        parts.len()
                    } else {
                        1
                    };
                    theorems.extend((!is_raw).then_some(position));
                }
            }
            self.mapping.blocks.refused.insert(symbol, Refusal { reason, theorems });
        }
    }

    fn add_symbol(&mut self, constant: Const, module: usize) {
        self.theory.added.insert(Symbol::Constant(constant));
        self.mapping.restating.added.insert(Symbol::Constant(constant), module);
    }

    fn origin(&self) -> (usize, String) {
        let library = self.mapping.blocks.library.unwrap_or_default();
        (library, self.mapping.libraries[library].origin.clone())
    }

    /// See [`Block::summary`].
    fn summary(&mut self, terms: &[Term], own: &[Symbol]) -> Attempt<Term> {
        let kernel = &self.theory.kernel;
        let is_foreign = |symbols: Vec<Symbol>| symbols.iter().all(|it| !own.contains(it));
        let (mut leaves, mut types) = (Vec::new(), Vec::new());
        for part in kernel.subterms(terms, |_| true) {
            match kernel.view(part) {
                TermView::Const(..) if is_foreign(Symbol::all_in(kernel, &[part])) => leaves.push(part),
                TermView::Const(_, ty) | TermView::Var(_, ty) | TermView::Lam(ty, _) => types.push(ty),
                TermView::App(..) | TermView::Bound(..) => {}
            }
        }
        let (mut seen, kernel) = (FxHashSet::default(), &mut self.theory.kernel);
        while let Some(ty) = types.pop() {
            match kernel.type_view(ty) {
                _ if !seen.insert(ty) => {}
                TypeView::App(_, arguments) if !is_foreign(Symbol::all_in_type(kernel, ty)) => {
                    types.extend(arguments)
                }
                _ => leaves.push(kernel.variable("x", ty)),
            }
        }
        let truth = kernel.formula(Connective::True, &[])?;
        Ok(leaves.into_iter().try_fold(truth, |rest, leaf| {
            let same = kernel.equation(leaf, leaf)?;
            kernel.formula(Connective::And, &[same, rest])
        })?)
    }

    fn is_grounded(&mut self, symbol: Symbol) -> bool {
        if symbol.is_logical(&self.theory.kernel) || self.mapping.is_cut(symbol) {
            return true;
        }
        if let Some(&known) = self.grounded.get(&symbol) {
            return known;
        }
        let kernel = &self.theory.kernel;
        let parts = match symbol {
            Symbol::Type(op) if let TypeOrigin::Defined { predicate, .. } = kernel.type_op(op).origin => {
                Some(Symbol::all_in(kernel, &[predicate]))
            }
            Symbol::Type(_) => None,
            Symbol::Constant(constant) => match kernel.constant(constant).origin {
                ConstOrigin::Defined(body) => Some(Symbol::all_in(kernel, &[body])),
                ConstOrigin::Abs(op) | ConstOrigin::Rep(op) if !self.mapping.is_cut(Symbol::Type(op)) => {
                    Some(vec![Symbol::Type(op)])
                }
                _ => None,
            },
        };
        let is_grounded =
            parts.is_some_and(|parts| parts.into_iter().all(|part| deep(|| self.is_grounded(part))));
        self.grounded.insert(symbol, is_grounded);
        is_grounded
    }

    /// Whether a type in the term, or in the definition of one, has a variable for a dimension.
    fn has_dimension(&self, term: Term) -> bool {
        let kernel = &self.theory.kernel;
        let parts = Vec::from_iter(
            kernel
                .subterms(&[term], |_| true)
                .filter(|&it| kernel.has_type_variables(it))
                .filter(|&it| !matches!(kernel.view(it), TermView::App(..))),
        );
        Symbol::all_in(kernel, &parts).into_iter().any(|symbol| match symbol {
            _ if self.mapping.restating.dimensions.contains_key(&symbol) => true,
            Symbol::Type(op) if let TypeOrigin::Defined { predicate, .. } = kernel.type_op(op).origin => {
                !self.mapping.is_cut(symbol) && deep(|| self.has_dimension(predicate))
            }
            _ => false,
        })
    }

    fn add_block(&mut self, symbols: Vec<Symbol>, terms: Vec<Term>, content: Content) -> Attempt<usize> {
        let is_spoken_for = |&symbol: &Symbol| {
            self.mapping.is_cut(symbol)
                || matches!(symbol, Symbol::Constant(it) if self.mapping.restating.described.contains_key(&it))
        };
        if symbols.iter().any(is_spoken_for) {
            return Err("the mapping has an entry for a part of it".into());
        }
        // A type can be written without the inhabitants that a value of it takes.
        let shown =
            terms.len() - if let Content::Types(types) = &content { types.witnesses.len() } else { 0 };
        let (summary, first) = (self.summary(&terms[..shown], &symbols)?, symbols[0]);
        let first_constant = symbols.iter().filter(|it| matches!(it, Symbol::Constant(_))).min().copied();
        for symbol in Symbol::all_in(&self.theory.kernel, &[summary]) {
            let is_later = !self.mapping.is_cut(symbol)
                && Some(symbol) > first_constant
                && self.mapping.restating.first_module(self.theory, [symbol]) >= self.home;
            if !self.is_grounded(symbol) || is_later && !symbol.is_logical(&self.theory.kernel) {
                return Err("it speaks of a symbol that has no definition before it".into());
            }
        }
        // Lean would never finish comparing two dimensions while it makes the lemmas about the constructors.
        if matches!(content, Content::Types(_)) && self.has_dimension(summary) {
            return Err("one of its parameters is a dimension".into());
        }
        let open = self.constraints.of_terms(&mut self.theory.kernel, self.mapping, &[summary]);
        let (kernel, classes) = (&self.theory.kernel, &self.mapping.classes);
        if self.constraints.members(open).iter().any(|&it| kernel.is_polymorphic(it) && !classes.is_empty()) {
            return Err("its type variables must be in a class".into());
        }
        let variables = match (first, &content) {
            (_, Content::Types(types)) => kernel.type_variables([types.family[0].ty]),
            (Symbol::Constant(constant), _) => kernel.type_variables([kernel.constant(constant).ty]),
            (Symbol::Type(_), _) => unreachable!("a type is in a block of types"),
        };
        let is_alike = |symbol: &Symbol| !matches!(symbol, Symbol::Constant(it) if kernel.type_variables([kernel.constant(*it).ty]).len() != variables.len());
        if !symbols.iter().all(is_alike)
            || !kernel.term_type_variables(&terms).iter().all(|it| variables.contains(it))
        {
            return Err("its parts have different type variables".into());
        }
        let blocks = &mut self.mapping.blocks;
        blocks.owners.extend(symbols.iter().map(|&symbol| (symbol, blocks.all.len())));
        blocks.all.push(Block { symbols, variables, terms, summary, content });
        Ok(blocks.all.len() - 1)
    }

    /// States that the target proves the claim for all the `variables`, and gives it at those.
    fn fact(&mut self, variables: &[Term], claim: (Term, Spelling), method: Method) -> Attempt<Thm> {
        let ((statement, spelling), (library, origin)) = (self.quantified(variables, claim)?, self.origin());
        let axiom = self.rules().axiom(&[], statement)?;
        self.found.axioms.insert(axiom, self.mapping.facts.len() as u32);
        self.mapping.facts.push(Fact {
            statement,
            spelling,
            proof: String::new(),
            method: Some(method),
            premises: Vec::new(),
            is_equality: true,
            spares_inhabitants: true,
            needs_instances: false,
            needs: Vec::new(),
            library,
            origin,
            is_built_in: true,
        });
        Ok(variables.iter().try_fold(axiom, |it, &variable| self.rules().spec(variable, it))?)
    }

    /// These take the place of HOL's definitions of the block's symbols.
    fn stand_in(&mut self, block: usize, theorems: &[Thm]) {
        self.found.stand_ins.insert(block, theorems.to_vec());
    }
}
