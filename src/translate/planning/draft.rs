//! A project before it has names: its theorems, and the lemmas that prove them.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::options::{Extent, Options, ProofStyle};
use super::plan::{LemmaKind, Plan, Planner};
use super::problems::{Problem, natural_order};
use crate::kernel::{Conversion, Kernel, Name, RuleError, Step, Term, Thm};
use crate::logic::symbol::Symbol;
use crate::logic::theory::{Spelling, Theory};
use crate::translate::inhabitation::{Inhabitation, Need, World, witnessed_by};
use crate::translate::mapping::Mapping;
use crate::translate::restate::Restatements;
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
}

pub(crate) struct Draft {
    pub signature: Signature,
    pub inhabitation: Inhabitation,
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
            (entry.proof, entry.conclusion, entry.spelling) =
                (Some(proof), restated.conclusion, restated.spelling);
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
    ) -> Result<Draft, RuleError> {
        let externals = Externals::of(&mut theory.kernel);
        let mut positions = 0..;
        let omitted = Vec::from_iter((0..selection.len()).filter(|&at| selection[at] && mapping.omits(at)));
        let mut selected: Vec<Vec<Selected>> = Vec::new();
        for module in &theory.modules {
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
                }
            });
            selected.push(entries.collect());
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
        let kernel = &mut theory.kernel;
        let mut draft = Draft {
            signature: Signature::new(kernel, mapping, externals),
            inhabitation: Inhabitation::new(mapping.is_native()),
            modules: Vec::new(),
            left_out: omitted,
            theorems: FxHashMap::default(),
            leaves,
            plan: Plan::default(),
        };
        for (module, mut theorems) in selected.into_iter().enumerate() {
            theorems.retain_mut(|entry| {
                let is_kept = match module < simplified {
                    true => entry.proof.is_some() || entry.problem.is_some(),
                    false => !Readability::mentions_hidden(kernel, mapping, entry.source),
                };
                if let Some(restated) =
                    restated.theorems.get(&entry.position).filter(|_| module >= simplified)
                {
                    (entry.conclusion, entry.spelling) = (restated.conclusion, restated.spelling);
                }
                draft.left_out.extend((!is_kept).then_some(entry.position));
                is_kept
            });
            draft.add_module(kernel, mapping, theorems, style)?;
        }
        match kernel.is_exhausted() {
            true => Err(crate::kernel::Reason::Exhausted.at("limit")),
            false => Ok(draft),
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
        let Draft { signature, inhabitation, leaves, plan, .. } = self;
        plan.sharing.push(Default::default());
        let mut planner = Planner {
            kernel,
            signature,
            mapping,
            inhabitation,
            needs: FxHashMap::default(),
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
        let Draft { signature, inhabitation, plan, .. } = self;
        let mut closure = Closure::new(kernel, kernel.hypotheses(entry.source), conclusion);
        closure.type_variables.sort_by_key(|&name| (kernel.text(name).starts_with('?'), kernel.text(name)));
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
                None => inhabitation
                    .set(unwitnessed(kernel, &closure, conclusion)?.into_iter().map(Need::Inhabitant)),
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

/// The type variables of which no outermost quantifier has a variable. Without a proof, any of them may be needed.
fn unwitnessed(kernel: &mut Kernel, closure: &Closure, mut conclusion: Term) -> Result<Vec<Name>, RuleError> {
    let mut names = closure.type_variables.clone();
    while let Some((variable, body)) = kernel.open_forall(conclusion)? {
        names.retain(|&name| Some(name) != witnessed_by(kernel, variable));
        conclusion = body;
    }
    Ok(names)
}
