//! A theory translated for a target: the one representation that Coq and Lean are printed from.
//!
//! [`Project::build`] simplifies the proofs, cuts them into lemmas and finds what they need. After
//! that nothing changes, and `lowering` builds each declaration on demand, on any thread.

pub(crate) mod build;
mod interface;
mod uses;

use rustc_hash::FxHashMap;

use crate::logic::symbol::Symbol;
use crate::logic::theory::Theory;
use crate::translate::constraints::Constraints;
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
    pub constraints: Constraints,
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
    pub(super) hypothesis_closures: Vec<Closure>,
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

    /// The positions of the theorems that the module's instances rest on.
    pub fn theorems_before(&self, module: usize) -> impl Iterator<Item = usize> {
        let instances = self.mapping.classes.proved.values().filter(move |it| it.after + 1 == module);
        instances.flat_map(|it| it.theorems.iter().copied())
    }

    /// Indexed by `Parameter::Hypothesis`. Some may be used by no theorem: see [`Project::parameter_uses`].
    pub fn hypotheses(&self) -> &[Hypothesis] {
        &self.leaves.hypotheses
    }

    pub fn hypothesis_closure(&self, index: u32) -> &Closure {
        &self.hypothesis_closures[index as usize]
    }

    /// What a binder calls a type of any universe, if type variables have universes of their own.
    pub fn universe(&self) -> Option<&str> {
        self.mapping
            .libraries
            .iter()
            .rev()
            .find_map(|it| it.universe.as_deref())
            .filter(|_| self.plan.has_universes)
    }

    /// How many universes a declaration may be general in.
    pub fn universe_count(&self) -> usize {
        let closures = self.plan.closures.values().chain(self.theorems.values().map(|it| &it.closure));
        let kernel = &self.theory.kernel;
        let constants = kernel.constants().map(|it| kernel.type_variables([kernel.constant(it).ty]).len());
        let operators = kernel.type_ops().map(|op| kernel.type_op(op).arity);
        let counts = closures.map(|it| it.type_variables.len()).chain(constants).chain(operators);
        self.universe().and_then(|_| counts.max()).unwrap_or(0)
    }

    /// The libraries of the mapping that `module` or an earlier one needs; past the last, those of all.
    pub fn libraries(&self, module: usize) -> impl Iterator<Item = &Library> {
        let module = self.modules.get(module).or(self.modules.last());
        module.into_iter().flat_map(|module| &module.libraries).map(|&index| &self.mapping.libraries[index])
    }

    pub fn borrowed(&self, index: u32) -> &crate::translate::base::Borrowed {
        &self.leaves.borrowed[index as usize]
    }

    pub fn fact_parameters(&self, index: u32) -> Parameters {
        self.facts[&index].0
    }

    pub fn fact_closure(&self, index: u32) -> &Closure {
        &self.facts[&index].1
    }
}
