//! What a block hands to those that import it, and how an article is linked against that.

use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::interpretation::{Interpretation, Kind};
use crate::kernel::{Const, ConstOrigin, Kernel, Name, Term, Thm, TypeOp, TypeOrigin};
use crate::logic::mentions::Mentions;
use crate::logic::symbol::Symbol;
use crate::logic::theory::Theorem;
use crate::read::machine::{Linker, Scope};
use crate::{Error, Result};

/// The hypotheses and then the conclusion.
pub(super) type Sequent = SmallVec<[Term; 8]>;

pub(super) struct Exports {
    pub theorems: Vec<Theorem>,
    /// The defined symbols that the theorems mention.
    pub symbols: Mentions,
    /// Their external symbols.
    external: Vec<Symbol>,
    scope: Scope,
}

impl Exports {
    /// α-equal theorems of the same name count once.
    pub fn new(kernel: &mut Kernel, theorems: impl IntoIterator<Item = Theorem>) -> Arc<Exports> {
        let mut seen = FxHashSet::default();
        let is_new =
            |theorem: &Theorem| seen.insert((kernel.sequent_terms(theorem.thm), theorem.name.clone()));
        let (theorems, mut scope): (Vec<Theorem>, _) =
            (theorems.into_iter().filter(is_new).collect(), Scope::default());
        scope.add(kernel, &theorems);
        let mentioned = Mentions::of(kernel, theorems.iter().map(|theorem| theorem.thm));
        let external = mentioned.symbols().filter(|symbol| symbol.is_external(kernel)).collect();
        Arc::new(Exports { theorems, symbols: mentioned.defined(kernel), external, scope })
    }

    pub fn has_external_symbols(&self) -> bool {
        !self.external.is_empty()
    }

    /// The names of the symbols that are external here, and defined in `other`.
    pub fn missed_from<'k>(&self, other: &Exports, kernel: &'k Kernel) -> Vec<&'k str> {
        let key = |symbol: Symbol| (symbol.name(kernel), matches!(symbol, Symbol::Type(_)));
        let is_defined =
            |&symbol: &Symbol| other.symbols.symbols().any(|defined| key(defined) == key(symbol));
        self.external.iter().copied().filter(is_defined).map(|symbol| symbol.name(kernel)).collect()
    }
}

/// Fails if two of the named exports have different definitions for one name.
pub(super) fn expect_no_clash<'a>(
    kernel: &Kernel,
    all: impl Iterator<Item = (&'a str, &'a Exports)>,
) -> Result<()> {
    let mut owners = FxHashMap::default();
    for (owner, Exports { symbols, .. }) in all {
        let types = symbols.types.iter().map(|&op| ("type operator", kernel.type_op(op).name, op.index()));
        let constants = symbols.constants.iter().map(|&c| ("constant", kernel.constant(c).name, c.index()));
        for (kind, name, symbol) in types.chain(constants) {
            let (first, first_owner) = *owners.entry((kind, name)).or_insert((symbol, owner));
            if first != symbol && first_owner != owner {
                let name = kernel.text(name);
                let message = format!(
                    "a clash of names: {first_owner} and {owner} define the {kind} {name:?} differently"
                );
                return Err(Error::invalid(message));
            }
        }
    }
    Ok(())
}

/// The symbols that an article asked for, and what it got.
#[derive(Default)]
pub(super) struct Answers {
    types: FxHashMap<Name, Option<TypeOp>>,
    constants: FxHashMap<Name, Option<Const>>,
}

impl Answers {
    pub fn supplied(&self) -> Mentions {
        let (types, constants) = (self.types.values().flatten(), self.constants.values().flatten());
        Mentions { types: types.copied().collect(), constants: constants.copied().collect() }
    }
}

pub(super) struct Links<'a> {
    pub interpretation: &'a Interpretation,
    /// The nearest come first: the block's imports, its includers', and then the required packages.
    pub imports: &'a [Arc<Exports>],
    pub earlier_inputs: &'a Scope,
    /// The axioms made so far, so that each statement is assumed once.
    pub assumed: &'a FxHashMap<Sequent, Thm>,
    pub answers: RefCell<Answers>,
}

impl Links<'_> {
    fn scopes(&self) -> impl Iterator<Item = &Scope> {
        self.imports.iter().map(|exports| &exports.scope).chain([self.earlier_inputs])
    }

    fn rename(&self, kernel: &mut Kernel, kind: Kind, name: Name) -> Name {
        self.interpretation.get(kind, kernel.text(name)).map_or(name, |new| kernel.name(new))
    }

    pub fn restatement(&self, kernel: &Kernel, theorem: Thm) -> Option<Thm> {
        self.find_theorem(kernel, kernel.hypotheses(theorem), kernel.conclusion(theorem))
    }

    pub fn would_answer(&self, kernel: &Kernel, Answers { types, constants }: &Answers) -> bool {
        types.iter().all(|(&name, &op)| self.find_type_op(kernel, name).is_ok_and(|found| found == op))
            && constants
                .iter()
                .all(|(&name, &c)| self.find_constant(kernel, name).is_ok_and(|found| found == c))
    }
}

impl Linker for Links<'_> {
    fn rename_type_op(&self, kernel: &mut Kernel, name: Name) -> Name {
        self.rename(kernel, Kind::Type, name)
    }

    fn rename_constant(&self, kernel: &mut Kernel, name: Name) -> Name {
        self.rename(kernel, Kind::Constant, name)
    }

    fn find_type_op(&self, kernel: &Kernel, name: Name) -> Result<Option<TypeOp>> {
        let is_external = |op: &TypeOp| kernel.type_op(*op).origin == TypeOrigin::External;
        let found =
            self.scopes().filter_map(|scope| scope.find_type_op(kernel, name).ok()?).min_by_key(is_external);
        self.answers.borrow_mut().types.insert(name, found);
        Ok(found)
    }

    fn find_constant(&self, kernel: &Kernel, name: Name) -> Result<Option<Const>> {
        let is_external = |constant: &Const| kernel.constant(*constant).origin == ConstOrigin::External;
        let found =
            self.scopes().filter_map(|scope| scope.find_constant(kernel, name).ok()?).min_by_key(is_external);
        self.answers.borrow_mut().constants.insert(name, found);
        Ok(found)
    }

    fn find_theorem(&self, kernel: &Kernel, hypotheses: &[Term], conclusion: Term) -> Option<Thm> {
        let proved = self.scopes().find_map(|scope| scope.find_theorem(kernel, hypotheses, conclusion));
        proved.or_else(|| {
            self.assumed.get(&hypotheses.iter().copied().chain([conclusion]).collect::<Sequent>()).copied()
        })
    }
}
