//! Rewrites the input's theorems into the shape that the target's users would give them.
//!
//! Each is a new theorem of the kernel, which rests on the old one and on the mapping's restatements. One that the
//! target proves is a fact whose premises are theorems of the input, so it sees nothing but definitions there.

mod binders;
mod blocks;
mod carry;
mod conditions;
mod emptiness;
mod matching;
mod rewrite;
mod rules;
mod specialise;
mod transfer;

use rustc_hash::FxHashMap;

use crate::Result;
use crate::kernel::{Connective, Conversion, Kernel, Name, Substitution, Term, Thm, Type};
use crate::logic::derived::Proved;
use crate::logic::symbol::Symbol;
use crate::logic::syntax::rule_error;
use crate::logic::theory::{Spelling, Theory};
use crate::translate::constraints::Constraints;
use crate::translate::mapping::{Mapping, Purpose};
use rewrite::{Failure, Rewriter};
use rules::RuleSet;

/// In nodes. A larger statement is written with its sharing, and nobody reads it.
const LARGEST_STATEMENT: usize = 20_000;

/// A theorem with the hypotheses of the input's, and a conclusion that reads better.
pub(crate) struct Restated {
    pub theorem: Thm,
    /// The theorem's conclusion, modulo βη.
    pub conclusion: Term,
    pub spelling: Spelling,
    /// Its own, or a later one if a rule is proved only there.
    pub module: usize,
    /// All that its proof counts on.
    pub constraints: Vec<Type>,
    /// The type variables that specialisations have brought.
    pub new_variables: Vec<Name>,
    /// `⊢ (∀x : A. conclusion) ⇒ conclusion`, for each `A` of which that can be proved without a value.
    pub empty_cases: Vec<(Name, Thm)>,
    /// What keeps a specialisation from being made.
    pub held_by: Vec<Symbol>,
}

#[derive(Default)]
pub(crate) struct Restatements {
    /// By position in `Theory::theorems`.
    pub theorems: FxHashMap<usize, Restated>,
    /// The axioms that stand for facts of the mapping, with their indices.
    pub axioms: FxHashMap<Thm, u32>,
    /// The facts about mapped symbols that have premises, rid of those, each with the last module that it rests on.
    pub late_facts: Vec<(usize, Thm)>,
    /// For each block, what takes the place of HOL's definitions of its symbols.
    pub stand_ins: FxHashMap<usize, Vec<Thm>>,
}

/// Restates the selected theorems, and gives the mapping a fact for each restatement that the target proves.
pub(crate) fn restate(
    theory: &mut Theory,
    mapping: &mut Mapping,
    selection: &[bool],
) -> Result<Restatements> {
    let mut found = Restatements::default();
    run(theory, mapping, selection, &mut found).map_err(|failure| match failure {
        Failure::Rule(error) => rule_error(&theory.kernel, error),
        Failure::Mapping(error) => error,
    })?;
    Ok(found)
}

fn run(
    theory: &mut Theory,
    mapping: &mut Mapping,
    selection: &[bool],
    found: &mut Restatements,
) -> Result<(), Failure> {
    mapping.facts.retain(|fact| !fact.is_equality);
    blocks::forget(mapping);
    for (index, fact) in (0..).zip(&mapping.facts).filter(|(_, fact)| !fact.premises.is_empty()) {
        let mut rules = theory.kernel.rules(Conversion::BetaEta);
        let mut theorem = rules.axiom(&[], fact.statement)?;
        found.axioms.insert(theorem, index);
        for premise in &fact.premises {
            let premise = rules.as_stated(premise)?;
            theorem = rules.mp(theorem, premise)?;
        }
        found.late_facts.push((fact.premises.iter().map(|it| it.module).max().unwrap_or(0), theorem));
    }
    let mut constraints = Constraints::default();
    let mut rules = RuleSet::new(theory, mapping, &mut constraints, &mut found.axioms)?;
    blocks::Finder::new(theory, mapping, &mut constraints, &mut rules, found).define()?;
    if rules.is_empty() {
        return Ok(());
    }
    let modules = theory.modules.iter().enumerate();
    let theorems = Vec::from_iter(
        modules.flat_map(|(module, it)| it.theorems.iter().map(move |it| (module, it.thm, it.spelling))),
    );
    for (position, (module, theorem, spelling)) in
        theorems.into_iter().enumerate().filter(|it| selection[it.0])
    {
        // A problem is stated as its author wrote it.
        if theory.derivations.theorems.contains(&theorem) {
            continue;
        }
        let mut rewriter = Rewriter::new(theory, mapping, (&rules, &mut constraints), module);
        rewriter.horizon = mapping.classes.deadline(position).unwrap_or(rewriter.horizon);
        let restated = rewriter.theorem(theorem, spelling)?;
        found.theorems.extend(restated.map(|restated| (position, restated)));
    }
    Ok(())
}

/// Whether it says no more than `t = t`, as a theorem does once it has been rewritten with itself.
fn is_trivial(kernel: &Kernel, mut statement: Term) -> bool {
    while let Some(predicate) = kernel.operand(Connective::Forall, statement)
        && let crate::kernel::TermView::Lam(_, body) = kernel.view(predicate)
    {
        statement = body;
    }
    kernel.dest_eq(statement).is_some_and(|(left, right)| left == right)
}

impl Rewriter<'_> {
    fn theorem(&mut self, original: Thm, spelling: Spelling) -> Result<Option<Restated>, Failure> {
        let conclusion = self.kernel.conclusion(original);
        if self.kernel.tree_size(conclusion) > LARGEST_STATEMENT {
            return Ok(None);
        }
        self.note_binders(conclusion, spelling)?;
        let start = self.kernel.normalise(conclusion);
        self.admit(start);
        let transferred = self.transferred(start)?;
        let middle = transferred.map_or(start, |equation| self.kernel.right_side(equation));
        let restated = self.settled(middle, Purpose::Restate)?;
        let mut equation = self.join(transferred, restated)?;
        // On a type of the target's, even `t = t` says more than HOL's own constants would.
        if equation.is_some_and(|it| is_trivial(&self.kernel, self.kernel.right_side(it)))
            && !self.mentions_represented(start)
        {
            (equation, self.last_module) = (None, 0);
        }
        if equation.is_none()
            && self.mapping.classes.is_empty()
            && [Purpose::Carry, Purpose::Idiom, Purpose::EmptyCase].into_iter().all(|it| !self.rules.has(it))
        {
            return Ok(None);
        }
        let normal = self.normal_theorem(original)?;
        let theorem = equation.map_or(Ok(normal), |equation| self.kernel.eq_mp(equation, normal))?;
        let theorem = if self.mapping.classes.is_empty() { theorem } else { self.closed(theorem)? };
        let (theorem, mut held_by) = self.with_variables_specialised(theorem)?;
        let theorem = self.rewritten(theorem, Purpose::Carry)?;
        let (theorem, new_variables) = self.with_types_specialised(theorem, &mut held_by)?;
        let idiomatic = self.rewritten(theorem, Purpose::Idiom)?;
        let is_lost = is_trivial(&self.kernel, self.kernel.conclusion(idiomatic));
        let theorem = if is_lost && !self.mentions_represented(start) { theorem } else { idiomatic };
        let end = self.kernel.conclusion(theorem);
        let (conclusion, spelling) =
            if end == start { (conclusion, spelling) } else { self.with_binders(end)? };
        let constraints = self.constraints.members(self.given).to_vec();
        let empty_cases = self.empty_cases(end, &new_variables)?;
        let module = self.module.max(self.last_module);
        Ok(Some(Restated {
            theorem,
            conclusion,
            spelling,
            module,
            constraints,
            new_variables,
            empty_cases,
            held_by,
        }))
    }

    /// With quantifiers for its free variables, so that rules and specialisations see those too.
    fn closed(&mut self, mut theorem: Thm) -> Proved {
        let variables = self.kernel.free_variables(&[self.kernel.conclusion(theorem)]);
        for variable in variables.into_iter().rev() {
            if !self.kernel.hypotheses(theorem).is_empty() {
                break;
            }
            self.abstracted(&[variable], self.kernel.conclusion(theorem))?;
            theorem = self.kernel.generalise(variable, theorem)?;
        }
        Ok(theorem)
    }

    fn mentions_represented(&self, term: Term) -> bool {
        let classes = &self.mapping.classes;
        !classes.is_empty()
            && Symbol::all_in(&self.kernel, &[term]).into_iter().any(|it| classes.is_represented(it))
    }

    fn normal_theorem(&mut self, theorem: Thm) -> Proved {
        match self.kernel.is_normal(self.kernel.conclusion(theorem)) {
            true => Ok(theorem),
            false => self.kernel.subst(Substitution { types: &[], terms: &[] }, theorem),
        }
    }
}
