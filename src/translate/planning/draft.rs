//! A project before it has names: its theorems, and the lemmas that prove them.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::options::{Extent, Options, ProofStyle};
use super::plan::{LemmaKind, Plan, Planner};
use super::problems::{Problem, natural_order};
use crate::kernel::{Conversion, Kernel, Name, RuleError, Step, Term, Thm, Type};
use crate::logic::symbol::Symbol;
use crate::logic::theory::{Spelling, Theory};
use crate::system::error::Shortfall;
use crate::translate::constraints::Constraints;
use crate::translate::inhabitation::{Inhabitation, Need, World, unwitnessed, witnessed_by};
use crate::translate::mapping::Mapping;
use crate::translate::restate::{Restated, Restatements};
use crate::translate::signature::{Closure, Externals, Parameters, Signature};
use crate::translate::simplify::{Leaf, Leaves, Readability, Simplifier};
use crate::translate::terms::LemmaId;

/// What a module declares, each kind in dependency order.
#[derive(Default)]
pub(crate) struct ProjectModule {
    /// The needed symbols whose [`Role`] is `Mapped` or `Defined`.
    pub symbols: Vec<Symbol>,
    /// The facts that it is the first to use, each with the boundary lemma that uses it.
    pub facts: Vec<(u32, LemmaId)>,
    pub lemmas: Range<u32>,
    /// Positions in `Theory::theorems`.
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
    pub normal_hypotheses: Vec<Term>,
}

/// A theorem to translate.
struct Selected {
    position: usize,
    source: Thm,
    conclusion: Term,
    spelling: Spelling,
    /// The simplified proof of the input's theorem, which later proofs use.
    original: Option<Thm>,
    /// That of the `conclusion`.
    proof: Option<Thm>,
    is_problem: bool,
    /// What then stands in place of those two proofs.
    problem: Option<Problem>,
    /// The constraints under which it was restated.
    constraints: Vec<Type>,
    /// The type variables that need no inhabitant, and for some the simplified [`Restated::empty_cases`].
    harmless: Vec<(Name, Option<Thm>)>,
}

impl Selected {
    fn restate(&mut self, restated: &Restated) {
        (self.conclusion, self.spelling) = (restated.conclusion, restated.spelling);
        self.constraints.clone_from(&restated.constraints);
        let names = restated.empty_cases.iter().map(|it| it.0).chain(restated.new_variables.iter().copied());
        self.harmless = names.map(|name| (name, None)).collect();
    }
}

pub(crate) struct Draft {
    pub signature: Signature,
    pub inhabitation: Inhabitation,
    pub constraints: Constraints,
    pub modules: Vec<ProjectModule>,
    pub left_out: Vec<usize>,
    pub theorems: FxHashMap<usize, PublicTheorem>,
    pub leaves: Leaves,
    pub plan: Plan,
}

/// Gives each of the module's theorems its proofs.
fn simplify(
    simplifier: &mut Simplifier,
    theorems: &mut [Selected],
    restated: &Restatements,
) -> Result<(), RuleError> {
    for entry in theorems.iter_mut() {
        for (lemma, proof) in entry.problem.iter_mut().flat_map(|problem| &mut problem.lemmas) {
            *proof = simplifier.library_lemma(*lemma)?;
        }
        // Where the mapping hides a lemma, the proof must be cut like any other.
        entry.problem.take_if(|problem| problem.lemmas.iter().any(|lemma| lemma.1.is_none()));
    }
    let theorems = Vec::from_iter(theorems.iter_mut().filter(|entry| entry.problem.is_none()));
    let found = simplifier.simplify(&Vec::from_iter(theorems.iter().map(|entry| entry.source)))?;
    for (entry, original) in theorems.into_iter().zip(found) {
        (entry.original, entry.proof) = (original, original);
        if let Some(restated) = restated.theorems.get(&entry.position).filter(|_| original.is_some())
            && let [Some(proof)] = simplifier.simplify(&[restated.theorem])?[..]
        {
            entry.proof = Some(proof);
            entry.restate(restated);
            for (harmless, &(_, case)) in entry.harmless.iter_mut().zip(&restated.empty_cases) {
                harmless.1 = simplifier.as_it_stands(case)?;
            }
        }
    }
    Ok(())
}

impl Draft {
    /// Whether a proof that was passed over might inherit a parameter.
    pub fn is_doubtful(&self) -> bool {
        let theorems = || self.theorems.values();
        theorems().any(|theorem| theorem.lemma.is_none())
            && theorems().any(|theorem| !self.signature.members(theorem.parameters).is_empty())
    }

    /// With `may_pass_over`, the last modules get no proofs if those could not affect their statements.
    pub fn new(
        theory: &mut Theory,
        mapping: &Mapping,
        (selection, mut restated): (&[bool], Restatements),
        Options { extent, style, .. }: Options,
        may_pass_over: bool,
    ) -> Result<Result<Draft, Shortfall>, RuleError> {
        let externals = Externals::of(&mut theory.kernel, &theory.added);
        let mut positions = 0..;
        let omitted = Vec::from_iter((0..selection.len()).filter(|&at| selection[at] && mapping.omits(at)));
        let mut selected = Vec::from_iter(theory.modules.iter().map(|_| Vec::<Selected>::new()));
        for (index, module) in theory.modules.iter().enumerate() {
            let numbered = module
                .theorems
                .iter()
                .zip(&mut positions)
                .filter(|(_, at)| selection[*at] && !omitted.contains(at));
            let entries = numbered.map(|(theorem, position)| {
                let (source, conclusion) = (theorem.thm, theory.kernel.conclusion(theorem.thm));
                let is_problem = theory.derivations.theorems.contains(&source);
                Selected {
                    position,
                    source,
                    conclusion,
                    spelling: theorem.spelling,
                    original: None,
                    proof: None,
                    is_problem,
                    problem: (is_problem && extent != Extent::Statements)
                        .then(|| Problem::of(&theory.kernel, &theory.derivations, source)),
                    constraints: Vec::new(),
                    harmless: Vec::new(),
                }
            });
            for entry in entries {
                selected[restated.theorems.get(&entry.position).map_or(index, |it| it.module)].push(entry);
            }
        }
        let (mut leaves, mut simplified) = (Leaves::default(), 0);
        if extent != Extent::Statements {
            let exported = theory
                .theorems()
                .enumerate()
                .map(|(at, theorem)| (theorem.thm, (at, theorem.spelling)))
                .collect();
            let shorten = style != ProofStyle::Plain;
            let mut simplifier =
                Simplifier::new(&mut theory.kernel, mapping, &externals.connectives, exported, shorten)?;
            (simplifier.proves_assumptions, simplifier.stated_facts) =
                (theory.is_adopted, std::mem::take(&mut restated.axioms));
            simplifier.stand_ins = std::mem::take(&mut restated.stand_ins);
            (simplifier.shorter, simplifier.unchecked) = (Some(&theory.shorter), Some(&theory.unchecked));
            let last = selected.iter().rposition(|theorems| !theorems.is_empty());
            for module in 0..selected.len() {
                let roots = Vec::from_iter(selected[module].iter().map(|entry| entry.source));
                let has_problem = selected[module].iter().any(|entry| entry.problem.is_some());
                if may_pass_over && !has_problem && simplifier.is_unaffected(&roots) {
                    continue;
                }
                for (module, theorems) in selected.iter_mut().enumerate().take(module + 1).skip(simplified) {
                    let due = restated.late_facts.iter().filter(|it| it.0 == module && Some(module) <= last);
                    due.into_iter().try_for_each(|it| simplifier.add_late_fact(it.1))?;
                    simplify(&mut simplifier, theorems, &restated)?;
                }
                simplified = module + 1;
            }
            leaves = simplifier.finish();
        }
        if !leaves.lacking.is_empty() {
            return Ok(Err(Shortfall::Proofs(leaves.lacking)));
        }
        let has_universes = has_universes(theory, mapping, &leaves);
        let kernel = &mut theory.kernel;
        let mut draft = Draft {
            signature: Signature::new(kernel, mapping, externals),
            inhabitation: Inhabitation::new(mapping.is_native()),
            modules: Vec::new(),
            left_out: omitted,
            theorems: FxHashMap::default(),
            leaves,
            plan: Plan::default(),
            constraints: Constraints::default(),
        };
        draft.plan.has_universes = has_universes;
        for (module, mut theorems) in selected.into_iter().enumerate() {
            theorems.retain_mut(|entry| {
                let is_kept = match module < simplified {
                    true => entry.proof.is_some() || entry.problem.is_some(),
                    false => !Readability::mentions_hidden(kernel, mapping, entry.source),
                };
                if let Some(restated) =
                    restated.theorems.get(&entry.position).filter(|_| module >= simplified)
                {
                    entry.restate(restated);
                }
                draft.left_out.extend((!is_kept).then_some(entry.position));
                is_kept
            });
            draft.add_module(kernel, mapping, theorems, style)?;
        }
        match kernel.is_exhausted() {
            true => Err(crate::kernel::Reason::Exhausted.at("limit")),
            false => Ok(Ok(draft)),
        }
    }

    fn add_module(
        &mut self,
        kernel: &mut Kernel,
        mapping: &Mapping,
        mut theorems: Vec<Selected>,
        style: ProofStyle,
    ) -> Result<(), RuleError> {
        let first = self.plan.lemmas.len() as u32;
        let Draft { signature, inhabitation, constraints, leaves, plan, .. } = self;
        plan.sharing.push(Default::default());
        let mut planner = Planner {
            kernel,
            signature,
            mapping,
            inhabitation,
            needs: FxHashMap::default(),
            constraints,
            essential: FxHashMap::default(),
            leaves,
            plan,
            style,
        };
        let roots = theorems
            .iter()
            .flat_map(|it| [it.original, it.proof].into_iter().flatten().map(|root| (it.position, root)));
        let mut roots = Vec::from_iter(roots);
        roots.dedup();
        for entry in &theorems {
            for (lemma, proof) in entry.problem.iter().flat_map(|problem| &problem.lemmas) {
                planner.plan.library_proofs.extend(proof.map(|proof| (*lemma, proof)));
                roots.extend(proof.map(|proof| (entry.position, proof)));
            }
        }
        planner.add_roots(&roots)?;
        roots.clear();
        for entry in theorems.iter_mut().filter(|_| mapping.is_native()) {
            let Some(proof) = entry.proof else { continue };
            let wanted = planner.wanted_witnesses(proof);
            if let Some(proof) = planner.kernel.rules(Conversion::BetaEta).with_witnesses(proof, &wanted)? {
                entry.proof = Some(proof);
                roots.push((entry.position, proof));
            }
        }
        planner.add_roots(&roots)?;
        for round in 0..theorems.iter().map(|entry| entry.harmless.len()).max().unwrap_or(0) {
            roots.clear();
            for entry in theorems.iter_mut() {
                if let (Some(proof), Some(&(name, Some(case)))) = (entry.proof, entry.harmless.get(round))
                    && planner.wanted_witnesses(proof).contains(&name)
                {
                    let proof =
                        planner.kernel.rules(Conversion::BetaEta).with_empty_case(proof, name, case)?;
                    entry.proof = Some(proof);
                    roots.push((entry.position, proof));
                }
            }
            planner.add_roots(&roots)?;
        }
        let mut module = ProjectModule::default();
        for id in (first..plan.lemmas.len() as u32).map(LemmaId) {
            if let LemmaKind::Boundary(theorem) = plan.lemmas[id.0 as usize].kind
                && kernel.step(theorem) == Step::Axiom
                && let Leaf::Fact(index) = leaves.kinds[&theorem]
            {
                module.facts.push((index, id));
            }
        }
        for entry in theorems {
            let public = self.public_theorem(kernel, mapping, &entry)?;
            self.theorems.insert(entry.position, public);
            module.theorems.push(entry.position);
        }
        module.lemmas = first..self.plan.lemmas.len() as u32;
        self.modules.push(module);
        Ok(())
    }

    fn public_theorem(
        &mut self,
        kernel: &mut Kernel,
        mapping: &Mapping,
        entry: &Selected,
    ) -> Result<PublicTheorem, RuleError> {
        let &Selected { position, conclusion, spelling, .. } = entry;
        let Draft { signature, inhabitation, constraints, plan, .. } = self;
        let mut closure = Closure::new(kernel, kernel.hypotheses(entry.source), conclusion);
        closure.type_variables.sort_by_key(|&name| (kernel.text(name).starts_with('?'), kernel.text(name)));
        let stated =
            constraints.of_terms(kernel, mapping, &[&closure.hypotheses[..], &[conclusion]].concat());
        let of_proof = entry.proof.map_or(&[][..], |proof| &plan.closures[&proof].constraints);
        let further =
            constraints.of_constraints(kernel, mapping, &[&entry.constraints[..], of_proof].concat());
        let open = constraints.union(stated, further);
        closure.constrain(kernel, constraints, open);
        if entry.is_problem {
            closure.variables.sort_by_cached_key(|&variable| natural_order(kernel, variable));
        }
        let mut parameters = signature.need_terms(kernel, &[&closure.hypotheses[..], &[conclusion]].concat());
        let lemma = entry.proof.map(|proof| {
            parameters =
                signature.union(parameters, plan.lemmas[plan.lemma_of[&proof].0 as usize].parameters);
            plan.add_lemma(LemmaKind::Theorem(position, proof), parameters, position as u32)
        });
        let lemma = lemma.or_else(|| {
            let problem = entry.problem.as_ref()?;
            let own = signature.need_terms(kernel, &problem.terms);
            let proofs = problem.lemmas.iter().filter_map(|lemma| lemma.1);
            let inherited = proofs.map(|proof| plan.lemmas[plan.lemma_of[&proof].0 as usize].parameters);
            parameters = inherited.chain([own]).fold(parameters, |all, more| signature.union(all, more));
            Some(plan.add_lemma(LemmaKind::Solved(position, entry.source), parameters, position as u32))
        });
        if inhabitation.is_sparing {
            let needs = match entry.proof {
                None if entry.problem.is_some() => {
                    let is_witnessed = |name: Name| {
                        closure.variables.iter().any(|&it| witnessed_by(kernel, it) == Some(name))
                    };
                    inhabitation.set(
                        closure
                            .type_variables
                            .iter()
                            .copied()
                            .filter(|&name| !is_witnessed(name))
                            .map(Need::Inhabitant),
                    )
                }
                Some(proof) => inhabitation.of_closure(&plan.closures[&proof]),
                None => {
                    let mut names = unwitnessed(kernel, &closure.type_variables, conclusion)?;
                    names.retain(|&name| entry.harmless.iter().all(|it| it.0 != name));
                    inhabitation.set(names.into_iter().map(Need::Inhabitant))
                }
            };
            inhabitation.spare(World { kernel, mapping, signature }, &mut closure, conclusion, needs);
        }
        let normal_hypotheses =
            closure.hypotheses.iter().map(|&hypothesis| kernel.normalise(hypothesis)).collect();
        Ok(PublicTheorem {
            module: self.modules.len(),
            parameters,
            closure,
            conclusion,
            spelling,
            lemma,
            normal_hypotheses,
        })
    }
}

/// Whether the mapping asks for universes, and all that is general in a type is general in its universe too.
fn has_universes(theory: &Theory, mapping: &Mapping, leaves: &Leaves) -> bool {
    let kernel = &theory.kernel;
    let is_general = |symbol: Symbol| match symbol {
        Symbol::Type(op) => kernel.type_op(op).arity > 0,
        Symbol::Constant(constant) => kernel.is_polymorphic(kernel.constant(constant).ty),
    };
    let is_fixed = |library: usize| {
        !mapping.libraries[library].is_built_in && mapping.libraries[library].universe.is_none()
    };
    let mut symbols = kernel.type_ops().map(Symbol::Type).chain(kernel.constants().map(Symbol::Constant));
    let is_in_the_way = |symbol: Symbol| match mapping.rendering(symbol) {
        Some(rendering) => is_fixed(rendering.library),
        None => symbol.is_external(kernel) && !theory.added.contains(&symbol),
    };
    mapping.libraries.iter().any(|library| library.universe.is_some())
        && theory.derivations.theorems.is_empty()
        && !symbols.any(|symbol| is_general(symbol) && is_in_the_way(symbol))
        && !mapping
            .facts
            .iter()
            .any(|fact| is_fixed(fact.library) && kernel.has_type_variables(fact.statement))
        && !leaves.hypotheses.iter().any(|it| kernel.has_type_variables(it.statement))
}
