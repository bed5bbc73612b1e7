//! A checked theory: what the readers produce and everything after them consumes.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::axioms::standard_axiom;
use super::derivation::Derivations;
use super::symbol::{Namesakes, Symbol};
use crate::kernel::{Kernel, Name, Thm};

/// The theorems of one or more inputs, on one kernel.
pub(crate) struct Theory {
    pub kernel: Kernel,
    pub spellings: Spellings,
    /// In dependency order: a module's proofs reach only into itself and those before it.
    pub modules: Vec<Module>,
    /// How many inferences of the input were checked.
    pub inferences: u64,
    /// Whether it is a copy in which HOL4's symbols are the standard ones.
    pub is_adopted: bool,
    pub namesakes: Namesakes,
    /// The symbols that mappings have made for restating theorems. They belong to no module.
    pub added: FxHashSet<Symbol>,
    pub derivations: Derivations,
    /// Other proofs of some steps, with the same conclusion and no more hypotheses. They rest on older steps alone.
    pub shorter: FxHashMap<Thm, Thm>,
    /// In how many of the first modules such proofs have replaced the input's own already.
    pub shortened_modules: usize,
    /// The axioms that stand for theorems whose proofs were not read, with their numbers in the recording.
    pub unchecked: FxHashMap<Thm, u32>,
}

/// An article, a package, an XML theory or a source file. Each becomes a module of the target.
pub(crate) struct Module {
    /// Need not be unique, nor a legal name anywhere.
    pub name: String,
    pub theorems: Vec<Theorem>,
    /// The `Step::Axiom` theorems that it made: what it assumes and no earlier module proves.
    pub assumptions: Vec<Thm>,
    /// The indices of the type operators that were first made while it was read.
    pub type_ops: Range<usize>,
    /// The indices of the constants that were first made while it was read.
    pub constants: Range<usize>,
}

/// A theorem that a module exports.
#[derive(Clone)]
pub(crate) struct Theorem {
    /// OpenTheory theorems have none.
    pub name: Option<String>,
    pub thm: Thm,
    /// The binder names of the conclusion.
    pub spelling: Spelling,
}

impl AsMut<Kernel> for Theory {
    fn as_mut(&mut self) -> &mut Kernel {
        &mut self.kernel
    }
}

impl Theory {
    pub fn new(keep_proofs: bool) -> Self {
        Theory {
            kernel: Kernel::new(keep_proofs),
            spellings: Spellings::default(),
            modules: Vec::new(),
            inferences: 0,
            is_adopted: false,
            namesakes: Namesakes::default(),
            added: FxHashSet::default(),
            derivations: Derivations::default(),
            shorter: FxHashMap::default(),
            shortened_modules: 0,
            unchecked: FxHashMap::default(),
        }
    }

    /// Ends a module, which owns the symbols made since the last one ended.
    pub fn add_module(&mut self, name: String, theorems: Vec<Theorem>, assumptions: Vec<Thm>) {
        let last = self.modules.last();
        let type_ops = last.map_or(0, |module| module.type_ops.end)..self.kernel.type_ops().len();
        let constants = last.map_or(0, |module| module.constants.end)..self.kernel.constants().len();
        self.modules.push(Module { name, theorems, assumptions, type_ops, constants });
    }

    /// Whether it assumes no more than HOL's three axioms.
    pub fn is_standard(&self) -> bool {
        let mut assumptions = self.modules.iter().flat_map(|module| &module.assumptions);
        assumptions.all(|&it| standard_axiom(&self.kernel, it).is_some())
    }

    /// An assumption or an external symbol that a shorter proof does without would change the statement.
    pub fn allows_other_proofs(&self) -> bool {
        self.is_standard() && !self.has_externals() && self.derivations.theorems.is_empty()
    }

    pub fn has_externals(&self) -> bool {
        let symbols =
            self.kernel.type_ops().map(Symbol::Type).chain(self.kernel.constants().map(Symbol::Constant));
        symbols.into_iter().any(|symbol| symbol.is_external(&self.kernel))
    }

    pub fn is_problem(&self, module: usize) -> bool {
        let first = self.modules.get(module).and_then(|module| module.theorems.first());
        first.is_some_and(|theorem| self.derivations.theorems.contains(&theorem.thm))
    }

    /// The module that made the symbol.
    pub fn module_of(&self, symbol: Symbol) -> Option<usize> {
        self.modules.iter().position(|module| match symbol {
            Symbol::Type(op) => module.type_ops.contains(&op.index()),
            Symbol::Constant(constant) => module.constants.contains(&constant.index()),
        })
    }

    pub fn theorems(&self) -> impl Iterator<Item = &Theorem> {
        self.modules.iter().flat_map(|module| &module.theorems)
    }
}

/// The names that the input gave to the binders of one occurrence of a term.
///
/// α-equal terms share one id, and the kernel knows only the names of the first. So a reader builds a
/// spelling beside each term that it builds, and a printer walks the two together. Where there is no
/// spelling, `Kernel::binder_name` stands in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Spelling(u32);

impl Spelling {
    /// For a term without binders, or one whose names are not known.
    pub const NONE: Spelling = Spelling(0);
}

#[derive(Clone, Copy)]
enum SpellingNode {
    App(Spelling, Spelling),
    Lambda(Name, Spelling),
}

#[derive(Clone, Default)]
pub(crate) struct Spellings(Vec<SpellingNode>);

impl Spellings {
    fn add(&mut self, node: SpellingNode) -> Spelling {
        self.0.push(node);
        u32::try_from(self.0.len()).map_or(Spelling::NONE, Spelling)
    }

    /// For another kernel, whose names have other ids.
    pub fn rename(&mut self, mut copy: impl FnMut(Name) -> Name) {
        for node in &mut self.0 {
            if let SpellingNode::Lambda(name, _) = node {
                *name = copy(*name);
            }
        }
    }

    fn get(&self, spelling: Spelling) -> Option<SpellingNode> {
        self.0.get((spelling.0 as usize).checked_sub(1)?).copied()
    }

    #[inline]
    pub fn app(&mut self, function: Spelling, argument: Spelling) -> Spelling {
        if function == Spelling::NONE && argument == Spelling::NONE {
            return Spelling::NONE;
        }
        self.add(SpellingNode::App(function, argument))
    }

    pub fn lambda(&mut self, binder: Name, body: Spelling) -> Spelling {
        self.add(SpellingNode::Lambda(binder, body))
    }

    /// The spellings of the function and of the argument.
    pub fn dest_app(&self, spelling: Spelling) -> (Spelling, Spelling) {
        match self.get(spelling) {
            Some(SpellingNode::App(function, argument)) => (function, argument),
            _ => (Spelling::NONE, Spelling::NONE),
        }
    }

    /// The name of the binder, and the spelling of the body.
    pub fn dest_lambda(&self, spelling: Spelling) -> (Option<Name>, Spelling) {
        match self.get(spelling) {
            Some(SpellingNode::Lambda(binder, body)) => (Some(binder), body),
            _ => (None, Spelling::NONE),
        }
    }
}
