//! A theory translated for a target: the one representation that Coq and Lean are printed from.
//!
//! [`Project::build`] simplifies the proofs, cuts them into lemmas and finds what they need. After
//! that nothing changes, and `lowering` builds each declaration on demand, on any thread.

pub(crate) mod build;
mod uses;

use rustc_hash::FxHashMap;

use crate::kernel::Name;
use crate::logic::symbol::Symbol;
use crate::logic::theory::Theory;
use crate::translate::inhabitation::Inhabitation;
use crate::translate::language::Language;
use crate::translate::mapping::Library;
use crate::translate::mapping::Mapping;
use crate::translate::naming::Names;
use crate::translate::planning::{
    Certificate, Extent, Lemma, Plan, ProjectModule, ProofStyle, PublicTheorem,
};
use crate::translate::signature::{Closure, Parameters, Role, Signature};
use crate::translate::simplify::{Hypothesis, Leaves};
use crate::translate::terms::LemmaId;

pub(crate) struct Project<'a> {
    pub theory: &'a Theory,
    pub mapping: Mapping,
    pub names: Names,
    pub language: Language,
    pub extent: Extent,
    pub style: ProofStyle,
    pub signature: Signature,
    pub inhabitation: Inhabitation,
    /// One for each module of the theory.
    pub modules: Vec<ProjectModule>,
    /// The positions of the theorems about HOL's own construction of a mapped symbol.
    pub left_out: Vec<usize>,
    /// The refutations that go to the target's checker. `Global::External` counts them.
    pub certificates: Vec<Certificate>,
    pub(super) theorems: FxHashMap<usize, PublicTheorem>,
    /// The parameters and the closure of each fact that is needed.
    pub(super) facts: FxHashMap<u32, (Parameters, Closure)>,
    pub(super) leaves: Leaves,
    pub(super) plan: Plan,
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
