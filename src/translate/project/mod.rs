//! A theory translated for a target: the one representation that Coq and Lean are printed from.
//!
//! [`Project::build`] simplifies the proofs, cuts them into lemmas and finds what they need. After
//! that nothing changes, and each [`Declaration`] is built on demand, on any thread.

mod build;
mod certificate;
mod closure;
mod declarations;
mod draft;
mod expr;
mod externals;
mod inhabitation;
mod logic;
mod needs;
mod plan;
mod problems;
mod proofs;
mod rewriting;
mod scope;
mod signature;
mod solved;
mod symbols;
mod terms;
mod uses;
mod witnesses;

use std::ops::Range;

use rustc_hash::FxHashMap;

pub(crate) use certificate::{Certificate, Claim};
pub(crate) use closure::Closure;
pub(crate) use expr::*;
pub(crate) use inhabitation::Inhabitation;
pub(crate) use logic::Logic;
pub(crate) use plan::{Lemma, LemmaKind};
pub(crate) use signature::{Parameter, Parameters, Role, Signature};
pub(crate) use solved::{Straight, Vocabulary, lower};

use crate::kernel::{Name, Term};
use crate::logic::symbol::Symbol;
use crate::logic::theory::{Spelling, Theory};
use crate::translate::language::Language;
use crate::translate::mapping::Library;
use crate::translate::mapping::Mapping;
use crate::translate::naming::Names;
use crate::translate::simplify::{Hypothesis, Leaves};

/// How theorems are proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Proofs {
    /// As data that goes straight to the target's kernel: by far the fastest. Coq builds a small plugin for it
    Direct,
    /// As text, simplified and shared
    Compact,
    /// A step for each step of the input, for reading and debugging
    Plain,
    /// Not at all, but they are followed as far as they decide what the statements take as hypotheses.
    #[value(skip)]
    Traced,
    /// Not at all: each statement becomes a definition.
    #[value(skip)]
    Omitted,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Options<'a> {
    pub language: Language,
    /// The `--map` options.
    pub maps: &'a [String],
    /// The names of the theorems to translate; all if empty.
    pub only: &'a [String],
    pub proofs: Proofs,
}

pub(crate) struct Project<'a> {
    pub theory: &'a Theory,
    pub mapping: Mapping,
    pub names: Names,
    pub language: Language,
    pub proofs: Proofs,
    pub signature: Signature,
    pub inhabitation: Inhabitation,
    /// One for each module of the theory.
    pub modules: Vec<ProjectModule>,
    /// The positions of the theorems about HOL's own construction of a mapped symbol.
    pub left_out: Vec<usize>,
    /// The refutations that go to the target's checker. `Global::External` counts them.
    pub certificates: Vec<Certificate>,
    theorems: FxHashMap<usize, PublicTheorem>,
    /// The parameters and the closure of each fact that is needed.
    facts: FxHashMap<u32, (Parameters, Closure)>,
    leaves: Leaves,
    plan: plan::Plan,
}

/// What a module declares, each kind in dependency order.
#[derive(Default)]
pub(crate) struct ProjectModule {
    /// The needed symbols whose [`Role`] is `Mapped` or `Defined`.
    pub symbols: Vec<Symbol>,
    /// The facts that it is the first to use, each with the boundary lemma that uses it.
    pub facts: Vec<(u32, LemmaId)>,
    pub lemmas: Range<u32>,
    /// Positions in `Theory::theorems`; see [`Project::public_theorem`].
    pub theorems: Vec<usize>,
    /// The indices of the mapping's libraries that it or an earlier module needs, in loading order.
    pub libraries: Vec<usize>,
}

/// A theorem of the input, as users see it.
pub(crate) struct PublicTheorem {
    pub module: usize,
    pub parameters: Parameters,
    pub closure: Closure,
    pub conclusion: Term,
    pub spelling: Spelling,
    /// Its `LemmaKind::Theorem`, unless its proof is omitted or was not followed.
    pub lemma: Option<LemmaId>,
    /// The closure's hypotheses as the simplified proof has them.
    normal_hypotheses: Vec<Term>,
}

impl Project<'_> {
    pub fn role(&self, symbol: Symbol) -> Role {
        self.signature.role(symbol)
    }

    pub fn lemma(&self, id: LemmaId) -> Lemma {
        self.plan.lemmas[id.0 as usize]
    }

    /// The name of the first theorem whose proof needs the lemma.
    pub fn theorem_served(&self, id: LemmaId) -> &str {
        self.names.theorem(self.lemma(id).serves as usize)
    }

    pub fn public_theorem(&self, position: usize) -> &PublicTheorem {
        &self.theorems[&position]
    }

    /// The positions of all translated theorems, in order.
    pub fn positions(&self) -> impl Iterator<Item = usize> {
        self.modules.iter().flat_map(|module| module.theorems.iter().copied())
    }

    /// Indexed by `Parameter::Hypothesis`. Some may be used by no theorem: see [`Project::parameter_uses`].
    pub fn hypotheses(&self) -> &[Hypothesis] {
        &self.leaves.hypotheses
    }

    /// The type variables that the hypothesis is general in.
    pub fn hypothesis_types(&self, index: u32) -> Vec<Name> {
        self.theory.kernel.term_type_variables(&[self.hypotheses()[index as usize].statement])
    }

    /// The libraries of the mapping that `module` or an earlier one needs; past the last, those of all.
    pub fn libraries(&self, module: usize) -> impl Iterator<Item = &Library> {
        let module = self.modules.get(module).or(self.modules.last());
        module.into_iter().flat_map(|module| &module.libraries).map(|&index| &self.mapping.libraries[index])
    }

    pub fn fact_parameters(&self, index: u32) -> Parameters {
        self.facts[&index].0
    }

    pub fn fact_closure(&self, index: u32) -> &Closure {
        &self.facts[&index].1
    }
}
