//! From a checked theory and a mapping to a [`Project`].

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::externals::Externals;
use super::plan::{Plan, Planner};
use super::{
    Closure, LemmaId, LemmaKind, Options, Project, ProjectModule, Proofs, PublicTheorem, Role, Signature,
};
use crate::kernel::{ConstOrigin, Kernel, RuleError, Step, Thm, TypeOrigin};
use crate::logic::symbol::Symbol;
use crate::logic::syntax::suggest;
use crate::logic::syntax::{Printer, rule_error};
use crate::logic::theory::{Theorem, Theory};
use crate::system::output;
use crate::system::progress::Progress;
use crate::translate::mapping::{self, Mapping};
use crate::translate::naming::Names;
use crate::translate::simplify::{Leaf, Leaves, Readability, Simplifier};
use crate::{Error, Result};

/// A selected theorem: its position, the theorem, and its simplified proof.
type Selected = (usize, Theorem, Option<Thm>);

/// A project before it has names.
struct Draft {
    signature: Signature,
    modules: Vec<ProjectModule>,
    left_out: Vec<usize>,
    theorems: FxHashMap<usize, PublicTheorem>,
    leaves: Leaves,
    plan: Plan,
}

impl<'a> Project<'a> {
    /// The theory must have kept its proofs, unless they are omitted. Direct proofs use it up.
    pub fn build(theory: &'a mut Theory, options: Options) -> Result<Project<'a>> {
        let mapping = Project::mapping(theory, options)?;
        Project::with_mapping(theory, mapping, options)
    }

    pub fn mapping(theory: &mut Theory, options: Options) -> Result<Mapping> {
        define_connectives(theory)?;
        mapping::load(theory, options.maps, options.language)
    }

    /// As [`Project::build`], with a mapping that is loaded already.
    pub fn with_mapping(
        theory: &'a mut Theory,
        mut mapping: Mapping,
        options: Options,
    ) -> Result<Project<'a>> {
        define_connectives(theory)?;
        let selection = select(theory, &mapping, &options)?;
        let _progress = Progress::start("simplifying proofs");
        // Under `only`, the proofs also decide which symbols there are.
        let mut may_pass_over = options.proofs == Proofs::Traced
            && options.only.is_empty()
            && !theory.kernel.type_ops().any(|op| theory.kernel.type_op(op).origin == TypeOrigin::External);
        let mut draft = loop {
            let draft = Draft::new(theory, &mapping, &selection, options.proofs, may_pass_over);
            let draft = draft.map_err(|error| rule_error(&theory.kernel, error))?;
            if draft.is_doubtful() && std::mem::take(&mut may_pass_over) {
                continue;
            }
            if !withdraw_unfit(theory, &mut mapping, &draft) {
                break draft;
            }
        };
        if options.proofs == Proofs::Direct {
            theory.kernel.retire();
        }
        let kernel = &theory.kernel;
        if options.only.is_empty() {
            draft.need_definitions(kernel, &mapping);
        }
        let fact_parameters = draft.need_facts(kernel, &mapping);
        draft.distribute_symbols(theory, &mapping);
        let Draft { signature, modules, left_out, theorems, leaves, plan } = draft;
        let (language, proofs) = (options.language, options.proofs);
        let names = Names::new(theory, &mapping, language);
        Ok(Project {
            theory,
            mapping,
            names,
            language,
            proofs,
            signature,
            modules,
            left_out,
            theorems,
            fact_parameters,
            leaves,
            plan,
        })
    }
}

/// Closing a sequent takes `∀` and `⇒`, which a small input may lack.
fn define_connectives(theory: &mut Theory) -> Result<()> {
    theory.kernel.define_connectives("").map_err(|error| rule_error(&theory.kernel, error))
}

/// For each theorem, whether `only` names it. Of two theorems with one name, the later counts.
fn select(
    theory: &Theory,
    mapping: &Mapping,
    &Options { language, only, .. }: &Options,
) -> Result<Vec<bool>> {
    let theorems: Vec<&Theorem> = theory.theorems().collect();
    if only.is_empty() {
        return Ok(vec![true; theorems.len()]);
    }
    let names = Names::new(theory, mapping, language);
    let mut positions: FxHashMap<&str, usize> =
        (0..theorems.len()).map(|at| (names.theorem(at), at)).collect();
    positions
        .extend(theorems.iter().enumerate().filter_map(|(at, theorem)| Some((theorem.name.as_deref()?, at))));
    let mut selection = vec![false; theorems.len()];
    for name in only {
        let unknown = || {
            suggest(
                Error::environment(format!("there is no theorem named {name:?}")),
                name,
                positions.keys().copied(),
            )
        };
        selection[*positions.get(name.as_str()).ok_or_else(unknown)?] = true;
    }
    Ok(selection)
}

/// Unmaps the built-in symbols whose facts do not cover this input, rather than leave the user a debt
/// that may be false. Tells whether there were any.
fn withdraw_unfit(theory: &Theory, mapping: &mut Mapping, draft: &Draft) -> bool {
    let mut unfit = Vec::new();
    for parameter in super::uses::parameter_uses(&draft.signature, draft.theorems.values()).into_keys() {
        if let super::Parameter::Hypothesis(index) = parameter
            && let hypothesis = &draft.leaves.hypotheses[index as usize]
            && let Some(symbol) = hypothesis.owed_by
            && mapping.rendering(symbol).is_some_and(|rendering| rendering.is_built_in)
            && let mentioned = Symbol::all_in(&theory.kernel, &[hypothesis.statement])
            && mentioned.iter().filter_map(|&it| mapping.rendering(it)).all(|rendering| rendering.is_built_in)
        {
            let statement = Printer::of(theory).spelt(hypothesis.statement, hypothesis.spelling);
            let name = symbol.name(&theory.kernel);
            output::note(format!(
                "`{name}` stays unmapped, since the built-in mapping does not prove\n  {statement}"
            ));
            unfit.push(symbol);
        }
    }
    !unfit.is_empty() && mapping.withdraw(&theory.kernel, &unfit)
}

impl Draft {
    /// Whether a proof that was passed over might inherit a parameter.
    fn is_doubtful(&self) -> bool {
        let theorems = || self.theorems.values();
        theorems().any(|theorem| theorem.lemma.is_none())
            && theorems().any(|theorem| !self.signature.members(theorem.parameters).is_empty())
    }

    /// With `may_pass_over`, the last modules get no proofs if those could not affect their statements.
    fn new(
        theory: &mut Theory,
        mapping: &Mapping,
        selection: &[bool],
        proofs: Proofs,
        may_pass_over: bool,
    ) -> Result<Draft, RuleError> {
        let externals = Externals::of(&mut theory.kernel);
        let mut positions = 0..;
        let mut selected: Vec<Vec<Selected>> = Vec::new();
        for module in &theory.modules {
            let numbered =
                module.theorems.iter().zip(&mut positions).filter(|(_, position)| selection[*position]);
            selected.push(numbered.map(|(theorem, position)| (position, theorem.clone(), None)).collect());
        }
        let (mut leaves, mut simplified) = (Leaves::default(), 0);
        if proofs != Proofs::Omitted {
            let exported = theory
                .theorems()
                .enumerate()
                .map(|(at, theorem)| (theorem.thm, (at, theorem.spelling)))
                .collect();
            let shorten = proofs != Proofs::Plain;
            let mut simplifier =
                Simplifier::new(&mut theory.kernel, mapping, &externals.connectives, exported, shorten)?;
            simplifier.proves_assumptions = theory.is_adopted;
            let roots = |theorems: &[Selected]| Vec::from_iter(theorems.iter().map(|entry| entry.1.thm));
            for module in 0..selected.len() {
                if may_pass_over && simplifier.is_unaffected(&roots(&selected[module])) {
                    continue;
                }
                for theorems in &mut selected[simplified..=module] {
                    let found = simplifier.simplify(&roots(theorems))?;
                    theorems.iter_mut().zip(found).for_each(|(entry, proof)| entry.2 = proof);
                }
                simplified = module + 1;
            }
            leaves = simplifier.finish();
        }
        let kernel = &mut theory.kernel;
        let mut draft = Draft {
            signature: Signature::new(kernel, mapping, externals),
            modules: Vec::new(),
            left_out: Vec::new(),
            theorems: FxHashMap::default(),
            leaves,
            plan: Plan::default(),
        };
        for (module, mut theorems) in selected.into_iter().enumerate() {
            theorems.retain(|(position, theorem, proof)| {
                let is_kept = match module < simplified {
                    true => proof.is_some(),
                    false => !Readability::mentions_hidden(kernel, mapping, theorem.thm),
                };
                draft.left_out.extend((!is_kept).then_some(*position));
                is_kept
            });
            draft.add_module(kernel, theorems, proofs)?;
        }
        match kernel.is_exhausted() {
            true => Err(crate::kernel::Reason::Exhausted.at("limit")),
            false => Ok(draft),
        }
    }

    fn add_module(
        &mut self,
        kernel: &mut Kernel,
        theorems: Vec<Selected>,
        proofs: Proofs,
    ) -> Result<(), RuleError> {
        let first = self.plan.lemmas.len() as u32;
        let roots = Vec::from_iter(theorems.iter().filter_map(|entry| Some((entry.0, entry.2?))));
        let Draft { signature, leaves, plan, .. } = self;
        Planner { kernel, signature, leaves, plan, proofs }.add_module(&roots)?;
        let mut module = ProjectModule::default();
        for id in (first..plan.lemmas.len() as u32).map(LemmaId) {
            if let LemmaKind::Boundary(theorem) = plan.lemmas[id.0 as usize].kind
                && kernel.step(theorem) == Step::Axiom
                && let Leaf::Fact(index) = leaves.kinds[&theorem]
            {
                module.facts.push((index, id));
            }
        }
        for (position, theorem, proof) in theorems {
            let conclusion = kernel.conclusion(theorem.thm);
            let mut closure = Closure::new(kernel, kernel.hypotheses(theorem.thm), conclusion);
            closure
                .type_variables
                .sort_by_key(|&name| (kernel.text(name).starts_with('?'), kernel.text(name)));
            let mut parameters = signature.need_terms(kernel, &kernel.sequent_terms(theorem.thm));
            let lemma = proof.map(|proof| {
                parameters =
                    signature.union(parameters, plan.lemmas[plan.lemma_of[&proof].0 as usize].parameters);
                plan.add_lemma(LemmaKind::Theorem(position, proof), parameters, position as u32)
            });
            let normal_hypotheses =
                closure.hypotheses.iter().map(|&hypothesis| kernel.normalise(hypothesis)).collect();
            let (index, spelling) = (self.modules.len(), theorem.spelling);
            let public = PublicTheorem {
                module: index,
                parameters,
                closure,
                conclusion,
                spelling,
                lemma,
                normal_hypotheses,
            };
            self.theorems.insert(position, public);
            module.theorems.push(position);
        }
        module.lemmas = first..plan.lemmas.len() as u32;
        self.modules.push(module);
        Ok(())
    }

    /// A whole import also has the definitions that no theorem mentions.
    fn need_definitions(&mut self, kernel: &Kernel, mapping: &Mapping) {
        let mut readability = Readability::default();
        for constant in kernel.constants() {
            let is_wanted = match kernel.constant(constant).origin {
                _ if self.signature.role(Symbol::Constant(constant)) == Role::Parameter => false,
                origin if let Some(rendering) = mapping.constants.get(&constant) => {
                    origin != ConstOrigin::External || !rendering.is_built_in
                }
                ConstOrigin::Defined(body) => !readability.rests_on_hidden(kernel, mapping, body),
                _ => true,
            };
            if is_wanted {
                self.signature.need(kernel, Symbol::Constant(constant));
            }
        }
    }

    /// A user's file of proofs is compiled whole, so it needs what any of its facts mentions.
    fn need_facts(&mut self, kernel: &Kernel, mapping: &Mapping) -> FxHashMap<u32, super::Parameters> {
        let used: FxHashSet<u32> =
            self.modules.iter().flat_map(|module| &module.facts).map(|fact| fact.0).collect();
        let facts =
            (0..).zip(&mapping.facts).filter(|(index, fact)| !fact.is_built_in || used.contains(index));
        facts.map(|(index, fact)| (index, self.signature.need_term(kernel, fact.statement))).collect()
    }

    /// Gives each needed symbol to the module that made it, and each module its libraries.
    fn distribute_symbols(&mut self, theory: &Theory, mapping: &Mapping) {
        let kernel = &theory.kernel;
        let abs_functions: FxHashMap<_, usize> = (kernel.constants())
            .filter_map(|constant| match kernel.constant(constant).origin {
                ConstOrigin::Abs(op) => Some((op, constant.index())),
                _ => None,
            })
            .collect();
        let is_declared =
            |symbol: &Symbol| matches!(self.signature.role(*symbol), Role::Mapped | Role::Defined);
        let mut symbols: Vec<Symbol> = self.signature.needed().filter(is_declared).collect();
        // A defined type is made just before its abstraction function.
        symbols.sort_by_key(|&symbol| match symbol {
            Symbol::Type(op) => (abs_functions.get(&op).copied().unwrap_or(0), symbol),
            Symbol::Constant(constant) => (constant.index(), symbol),
        });
        for symbol in symbols {
            let owner = theory.modules.iter().position(|module| match symbol {
                Symbol::Type(op) => module.type_ops.contains(&op.index()),
                Symbol::Constant(constant) => module.constants.contains(&constant.index()),
            });
            if let Some(module) = self.modules.get_mut(owner.unwrap_or(0)) {
                module.symbols.push(symbol);
            }
        }
        let mut libraries = BTreeSet::new();
        for module in &mut self.modules {
            let of_symbols =
                module.symbols.iter().filter_map(|&symbol| Some(mapping.rendering(symbol)?.library));
            let mut pending: Vec<usize> = of_symbols
                .chain(module.facts.iter().map(|fact| mapping.facts[fact.0 as usize].library))
                .collect();
            while let Some(library) = pending.pop() {
                if libraries.insert(library) {
                    pending.extend(&mapping.libraries[library].requires);
                }
            }
            module.libraries = libraries.iter().copied().collect();
        }
    }
}
