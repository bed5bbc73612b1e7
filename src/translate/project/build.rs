//! From a checked theory and a mapping to a [`Project`].

use rustc_hash::{FxHashMap, FxHashSet};

use crate::kernel::ConstOrigin;

use super::Project;
use crate::kernel::TypeOrigin;
use crate::logic::symbol::Symbol;
use crate::logic::syntax::{Printer, rule_error, suggest};
use crate::logic::theory::{Theorem, Theory};
use crate::system::error::Shortfall;
use crate::system::output;
use crate::system::progress::Progress;
use crate::translate::mapping::{self, Mapping};
use crate::translate::naming::Names;
use crate::translate::planning::{Draft, Extent, Options};
use crate::translate::restate::{Restatements, restate};
use crate::translate::signature::{Closure, Parameter, Parameters};
use crate::{Error, Result};

/// A project as far as it takes new terms and theorems. The rest only reads the theory.
pub(crate) struct Prepared<'o> {
    draft: Draft,
    mapping: Mapping,
    options: Options<'o>,
    facts: FxHashMap<u32, (Parameters, Closure)>,
    hypothesis_closures: Vec<Closure>,
}

impl<'a> Project<'a> {
    /// The theory must have kept its proofs, unless the options reach only the statements.
    pub fn build(theory: &'a mut Theory, options: Options) -> Result<Project<'a>> {
        let mapping = Project::mapping(theory, options)?;
        Ok(Prepared::new(theory, mapping, options)?.finish(theory))
    }

    pub fn mapping(theory: &mut Theory, options: Options) -> Result<Mapping> {
        define_connectives(theory)?;
        mapping::load(theory, options.maps, options.language)
    }
}

impl<'o> Prepared<'o> {
    pub fn new(theory: &mut Theory, mut mapping: Mapping, options: Options<'o>) -> Result<Self> {
        define_connectives(theory)?;
        let mut selection = select(theory, &mapping, &options)?;
        if options.extent == Extent::Statements
            && let Some(origin) = mapping.withdraw_proved_instances(&theory.kernel)
        {
            output::warning(
                Error::invalid("without proofs, a file whose instances rest on theorems does not apply")
                    .at(origin),
            );
        }
        mapping
            .classes
            .proved
            .values()
            .flat_map(|it| &it.theorems)
            .for_each(|&position| selection[position] = true);
        mapping.inherited.theorems.iter().for_each(|&position| selection[position] = false);
        let _progress = Progress::start("simplifying proofs");
        // Under `only`, the proofs also decide which symbols there are, and in the native style what is inhabited.
        let mut may_pass_over = options.extent == Extent::Hypotheses
            && options.only.is_empty()
            && !mapping.is_native()
            && !theory.kernel.type_ops().any(|op| {
                theory.kernel.type_op(op).origin == TypeOrigin::External
                    && !theory.added.contains(&Symbol::Type(op))
            });
        let mut draft = loop {
            let selected = theory.theorems().zip(&selection).filter(|it| *it.1);
            let lacking = Vec::from_iter(selected.filter_map(|it| theory.unchecked.get(&it.0.thm).copied()));
            if !lacking.is_empty() {
                return Err(Error::short_of(Shortfall::Proofs(lacking)));
            }
            let restated = restate(theory, &mut mapping, &selection)?;
            if !options.only.is_empty() && select_equations(theory, &mapping, &restated, &mut selection) {
                continue;
            }
            if !mapping.inherited.is_empty() {
                let mut inherited = std::mem::take(&mut mapping.inherited);
                inherited.match_symbols(&theory.kernel, &mapping);
                mapping.inherited = inherited;
            }
            let draft = Draft::new(theory, &mapping, (&selection, restated), options, may_pass_over);
            let draft = draft.map_err(|error| rule_error(&theory.kernel, error))?.map_err(Error::short_of)?;
            // A shorter proof could change what a statement assumes, and in the first native style what is inhabited.
            let is_frozen = mapping.is_native() && !mapping.blocks.is_on();
            let has_hypotheses = !draft.leaves.hypotheses.is_empty()
                && super::uses::parameter_uses(&draft.signature, draft.theorems.values())
                    .into_keys()
                    .any(|it| matches!(it, Parameter::Hypothesis(_)));
            if is_frozen || has_hypotheses {
                if theory.shortened_modules > 0 {
                    return Err(Error::short_of(Shortfall::OwnProofs));
                } else if !std::mem::take(&mut theory.shorter).is_empty() {
                    continue;
                }
            }
            if draft.is_doubtful() && std::mem::take(&mut may_pass_over) {
                continue;
            }
            if !withdraw_unfit(theory, &mut mapping, &draft) {
                break draft;
            }
        };
        if options.only.is_empty() {
            draft.need_definitions(theory, &mapping);
        }
        let facts = draft.need_facts(&mut theory.kernel, &mapping);
        let hypothesis_closures = draft.hypothesis_closures(&mut theory.kernel, &mapping);
        draft.need_inherited_notations(&theory.kernel, &mapping);
        draft.need_instances(&mut theory.kernel, &mut mapping);
        check_base(theory, &mapping, &draft, options.extent)?;
        Ok(Prepared { draft, mapping, options, facts, hypothesis_closures })
    }

    pub fn finish(self, theory: &Theory) -> Project<'_> {
        let Prepared { mut draft, mut mapping, options, facts, hypothesis_closures } = self;
        draft.keep_usable_notations(&theory.kernel, &mut mapping);
        draft.distribute_symbols(theory, &mapping);
        let Draft { signature, inhabitation, constraints, modules, left_out, theorems, leaves, plan } = draft;
        let Options { language, extent, style, .. } = options;
        let names = Names::new(theory, &mapping, language).in_project(options.root, &mapping);
        let certificates = crate::translate::planning::certificates(theory, &plan, options);
        Project {
            certificates,
            constraints,
            hypothesis_closures,
            theory,
            mapping,
            names,
            language,
            extent,
            style,
            signature,
            inhabitation,
            modules,
            left_out,
            theorems,
            facts,
            leaves,
            plan,
        }
    }
}

/// Refuses a base that this project cannot use.
fn check_base(theory: &Theory, mapping: &Mapping, draft: &Draft, extent: Extent) -> Result<()> {
    let Some(base) = mapping.inherited.bases.last() else { return Ok(()) };
    if extent == Extent::Proofs && !base.interface.has_proofs {
        return Err(base.misfit("it has statements alone, and no proofs"));
    }
    mapping.inherited.check_symbols(theory, mapping, &Vec::from_iter(draft.signature.needed()))?;
    if base.interface.has_universes != draft.plan.has_universes {
        return Err(base.misfit("only one of the two can be general in its universes"));
    }
    Ok(())
}

/// Closing a sequent takes `∀` and `⇒`, which a small input may lack.
pub(crate) fn define_connectives(theory: &mut Theory) -> Result<()> {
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

/// Adds the theorems that say what the selected ones speak of, where a definition does not. Tells whether there were any.
fn select_equations(
    theory: &Theory,
    mapping: &Mapping,
    restated: &Restatements,
    selection: &mut [bool],
) -> bool {
    let kernel = &theory.kernel;
    let statement = |(position, theorem): (usize, &Theorem)| {
        restated.theorems.get(&position).map_or(kernel.conclusion(theorem.thm), |it| it.conclusion)
    };
    let statements =
        Vec::from_iter(theory.theorems().enumerate().filter(|it| selection[it.0]).map(statement));
    let (mut pending, mut seen, mut is_extended) =
        (Symbol::all_in(kernel, &statements), FxHashSet::default(), false);
    while let Some(symbol) = pending.pop() {
        if !seen.insert(symbol) || mapping.rendering(symbol).is_some() {
            continue;
        }
        pending.extend(
            mapping
                .restating
                .carried
                .iter()
                .filter(|it| Symbol::Constant(*it.1) == symbol)
                .map(|it| Symbol::Constant(*it.0))
                .filter(|it| mapping.blocks.refused.contains_key(it)),
        );
        match (mapping.blocks.refused.get(&symbol), mapping.blocks.of(symbol), symbol) {
            (Some(refusal), ..) => refusal
                .theorems
                .iter()
                .filter(|it| !mapping.inherited.theorems.contains(it))
                .for_each(|&it| is_extended |= !std::mem::replace(&mut selection[it], true)),
            (_, Some(block), _) => pending.extend(Symbol::all_in(kernel, &block.terms)),
            (.., Symbol::Constant(it)) if let ConstOrigin::Defined(body) = kernel.constant(it).origin => {
                pending.extend(Symbol::all_in(kernel, &[body]))
            }
            _ => {}
        }
    }
    is_extended
}

/// Unmaps the built-in symbols whose facts do not cover this input, rather than leave the user a debt
/// that may be false. Tells whether there were any.
fn withdraw_unfit(theory: &Theory, mapping: &mut Mapping, draft: &Draft) -> bool {
    let (mut unfit, known) = (Vec::new(), mapping.blocks.unfit.len());
    for parameter in super::uses::parameter_uses(&draft.signature, draft.theorems.values()).into_keys() {
        let Parameter::Hypothesis(index) = parameter else { continue };
        let hypothesis = &draft.leaves.hypotheses[index as usize];
        let Some(symbol) = hypothesis.owed_by else { continue };
        if let Some(first) = mapping.blocks.of(symbol).map(|it| it.symbols[0]) {
            if !mapping.blocks.unfit.contains(&first) {
                let statement = Printer::of(theory).brief().spelt(hypothesis.statement, hypothesis.spelling);
                output::note(format!(
                    "`{}` keeps HOL's definition, since a proof looks into that for\n  {statement}",
                    first.name(&theory.kernel)
                ));
                mapping.blocks.unfit.push(first);
            }
        } else if mapping.rendering(symbol).is_some_and(|rendering| rendering.is_built_in)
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
    !unfit.is_empty() && mapping.withdraw(&theory.kernel, &unfit) || mapping.blocks.unfit.len() > known
}
