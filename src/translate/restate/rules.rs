//! The mapping's restatements as theorems to rewrite with.

use rustc_hash::{FxHashMap, FxHashSet};

use super::rewrite::{Failure, Rewriter};
use super::transfer::has_part;
use crate::Error;
use crate::kernel::{
    Connective, Const, ConstOrigin, Conversion, Kernel, Reason, Rules, Term, TermView, Thm, Type,
};
use crate::logic::derived::{Matcher, OwnedSubstitution, Proved};
use crate::logic::symbol::Symbol;
use crate::logic::theory::{Spelling, Theory};
use crate::translate::constraints::{Constraints, Open};
use crate::translate::mapping::{Basis, Fact, Mapping, Premise, Purpose, Restatement, Source};

/// The module of a built-in rule that does not fit this input. A rule whose premises it would rewrite gets the same.
pub(super) const NEVER: usize = usize::MAX;

/// `condition ⇒ … ⇒ claim`, with free variables.
pub(super) struct Rule {
    pub theorem: Thm,
    pub conditions: Vec<Term>,
    /// The left side of the claim, or for a side condition all of it.
    pub pattern: Term,
    /// The first module in which it holds.
    pub module: usize,
    pub origin: String,
    /// Whether it applies in earlier modules too.
    pub reaches_back: bool,
    /// Whether it rests on no theorem of the input.
    pub is_self_contained: bool,
    pub constraints: Open,
}

/// A [`Rule`] before it is taken apart.
pub(super) struct Established<'a> {
    pub theorem: Thm,
    pub module: usize,
    pub origin: &'a str,
    pub reaches_back: bool,
    pub is_self_contained: bool,
    pub constraints: Open,
}

impl<'a> Established<'a> {
    pub fn new(theorem: Thm, module: usize, origin: &'a str) -> Self {
        Established {
            theorem,
            module,
            origin,
            reaches_back: false,
            is_self_contained: false,
            constraints: Open::NONE,
        }
    }
}

#[derive(Default)]
pub(super) struct RuleSet {
    /// By the head of their patterns, in the order of the files.
    rules: FxHashMap<(Purpose, Option<Const>), Vec<Rule>>,
    purposes: FxHashSet<Purpose>,
    /// Whether some rule does.
    pub reaches_back: bool,
    /// The closed theorem and the module of each of the mapping's rules so far.
    established: Vec<(Thm, usize)>,
    /// The types that transfers of a `∀` quantify over. Before version 4 only the first transfer counts.
    pub replaced_types: Vec<Type>,
}

impl Rules<'_> {
    /// The premise's theorem, closed and at the premise's types.
    pub(super) fn as_stated(&mut self, premise: &Premise) -> Proved {
        let Source::Theorem(theorem) = premise.source else { unreachable!("only a rule rests on a rule") };
        let variables = self.free_variables(&[self.conclusion(theorem)]);
        let closed =
            variables.into_iter().rev().try_fold(theorem, |it, variable| self.generalise(variable, it))?;
        let [found, wanted] = [self.conclusion(closed), premise.statement].map(|term| self.normalise(term));
        let types =
            Matcher::run(self, found, wanted).ok_or_else(|| Reason::LeftSideMismatch.at("premise"))?.types;
        self.subst(OwnedSubstitution { types, terms: Vec::new() }.borrow(), closed)
    }

    /// `⊢ (p ∧ q ⇒ r) ⇔ (p ⇒ q ⇒ r)`
    fn currying(&mut self) -> Proved {
        let [p, q, r] = [(); 3].map(|()| self.fresh_variable(Type::BOOL));
        let (both, rest) =
            (self.formula(Connective::And, &[p, q])?, self.formula(Connective::Implies, &[q, r])?);
        let (paired, curried) =
            (self.formula(Connective::Implies, &[both, r])?, self.formula(Connective::Implies, &[p, rest])?);
        let (first, second, paired) = (self.assume(p)?, self.assume(q)?, self.assume(paired)?);
        let pair = self.conj(first, second)?;
        let result = self.mp(paired, pair)?;
        let forward = [q, p].into_iter().try_fold(result, |it, premise| self.disch(premise, it))?;
        let (pair, curried) = (self.assume(both)?, self.assume(curried)?);
        let parts = [self.conjunct1(pair)?, self.conjunct2(pair)?];
        let result = parts.into_iter().try_fold(curried, |it, part| self.mp(it, part))?;
        let backward = self.disch(both, result)?;
        self.deduct_antisym(backward, forward)
    }

    /// The theorem at fresh variables.
    fn specialised(&mut self, mut theorem: Thm) -> Proved {
        loop {
            let conclusion = self.conclusion(theorem);
            let Some((variable, _)) = self.open_forall(conclusion)? else { return Ok(theorem) };
            theorem = self.spec(variable, theorem)?;
        }
    }

    /// `⊢ pattern = constant variables`, for the statement of a constant that is defined as that pattern.
    fn folding(&mut self, constant: Const, mut statement: Term) -> Proved {
        let mut theorem = self.definition(constant)?;
        statement = self.normalise(statement);
        while let Some((variable, body)) = self.open_forall(statement)? {
            let same = self.refl(variable)?;
            (theorem, statement) = (self.app_thm(theorem, same)?, body);
        }
        self.sym(theorem)
    }
}

impl Rewriter<'_> {
    /// The statement in the words of the rules so far.
    fn restated_claim(&mut self, statement: Term, spelling: Spelling) -> Result<(Term, Spelling), Failure> {
        self.note_binders(statement, spelling)?;
        self.admit(statement);
        let normal = self.kernel.normalise(statement);
        let equation = self.equation(normal, Purpose::Restate)?;
        Ok(equation.map_or(Ok((statement, spelling)), |it| self.with_binders(self.kernel.right_side(it)))?)
    }

    /// The instance of an equation that has the rule's left side, for all the variables of that, if there is one.
    fn at_left_side(&mut self, equation: Thm, rule: &Restatement) -> Proved<Option<Thm>> {
        self.note_binders(rule.statement, rule.spelling)?;
        let (mut claim, mut variables) = (self.kernel.normalise(rule.statement), Vec::new());
        loop {
            claim = if let Some(predicate) = self.kernel.operand(Connective::Forall, claim) {
                let (variable, body) = self.open_apart(predicate, &variables)?;
                variables.push(variable);
                body
            } else if let Some((_, rest)) = self.kernel.operands(Connective::Implies, claim) {
                rest
            } else {
                break;
            };
        }
        let (general, mut found) = (self.kernel.specialised(equation)?, OwnedSubstitution::default());
        let stated = self.kernel.conclusion(general);
        let (Some((pattern, _)), Some((left, _))) = (self.kernel.dest_eq(stated), self.kernel.dest_eq(claim))
        else {
            return Ok(None);
        };
        if !self.matches(pattern, left, &mut found)?
            || found.terms.len() < self.kernel.free_variables(&[stated]).len()
        {
            return Ok(None);
        }
        let mut theorem = self.instance(general, found)?;
        variables.retain(|&it| self.kernel.is_free_in(it, left));
        for variable in variables.into_iter().rev() {
            self.abstracted(&[variable], self.kernel.conclusion(theorem))?;
            theorem = self.kernel.generalise(variable, theorem)?;
        }
        Ok(Some(theorem))
    }
}

/// Whether the symbols that a rule speaks of mean what its author took them to.
fn fits(kernel: &Kernel, mapping: &Mapping, rule: &Restatement) -> bool {
    let mut terms = vec![rule.statement];
    if let Basis::Proof(_, premises) = &rule.basis {
        terms.extend(premises.iter().map(|premise| premise.statement));
    }
    Symbol::all_in(kernel, &terms).into_iter().all(|symbol| match mapping.rendering(symbol) {
        Some(rendering) => rendering.is_built_in || !rule.is_built_in,
        None if mapping.restating.added.contains_key(&symbol) => {
            matches!(symbol, Symbol::Constant(it) if matches!(kernel.constant(it).origin, ConstOrigin::Defined(_)))
        }
        None => !rule.is_built_in || !(mapping.restating.is_expected(kernel, symbol) || symbol.is_external(kernel)),
    })
}

impl RuleSet {
    pub fn new(
        theory: &mut Theory,
        mapping: &mut Mapping,
        constraints: &mut Constraints,
        axioms: &mut FxHashMap<Thm, u32>,
    ) -> Result<RuleSet, Failure> {
        let mut set = RuleSet::default();
        if mapping.is_native() {
            let theorem = theory.kernel.rules(Conversion::BetaEta).currying()?;
            set.add(
                &mut theory.kernel,
                Purpose::Restate,
                Established { is_self_contained: true, ..Established::new(theorem, 0, "<logic>") },
            )?;
        }
        for mut rule in mapping.restating.rules.clone() {
            if rule.purpose == Purpose::EmptyCase && matches!(rule.basis, Basis::Proof(..)) {
                // It is to meet statements that are restated already.
                let mut rewriter = Rewriter::new(theory, mapping, (&set, constraints), NEVER - 1);
                (rule.statement, rule.spelling) = rewriter.restated_claim(rule.statement, rule.spelling)?;
            }
            let symbols = Symbol::all_in(&theory.kernel, &[rule.statement]);
            let mut module = mapping.restating.first_module(theory, symbols).max(rule.since);
            // A theorem of the input has type variables of its own.
            let statement =
                if let Basis::Theorem(premise) = &rule.basis { premise.statement } else { rule.statement };
            let stated = constraints.of_terms(&mut theory.kernel, mapping, &[statement]);
            let listed = constraints.of_constraints(&mut theory.kernel, mapping, &rule.needs);
            let mut open = constraints.union(stated, listed);
            if !fits(&theory.kernel, mapping, &rule) {
                module = NEVER;
            }
            let mut kernel = theory.kernel.rules(Conversion::BetaEta);
            let theorem = match &rule.basis {
                Basis::Definition(constant) => kernel.folding(*constant, rule.statement)?,
                Basis::Theorem(premise) => {
                    module = module.max(premise.module);
                    kernel.as_stated(premise)?
                }
                Basis::Missing => {
                    module = NEVER;
                    kernel.axiom(&[], rule.statement)?
                }
                Basis::Proof(proof, premises) => {
                    let (proved, stated) = set.restated_premises(
                        (theory, mapping, constraints),
                        &rule,
                        premises,
                        (&mut module, &mut open),
                    )?;
                    let (statement, spelling) =
                        theory.under_premises(&stated, rule.statement, rule.spelling)?;
                    let mut kernel = theory.kernel.rules(Conversion::BetaEta);
                    let axiom = kernel.axiom(&[], statement)?;
                    if module != NEVER {
                        let Restatement { library, is_built_in, .. } = rule;
                        let (proof, origin) = (proof.clone(), rule.origin.clone());
                        axioms.insert(axiom, mapping.facts.len() as u32);
                        mapping.facts.push(Fact {
                            statement,
                            spelling,
                            proof,
                            method: None,
                            premises: stated,
                            is_equality: true,
                            needs_instances: constraints.essential(open) != Open::NONE,
                            needs: constraints.members(open).to_vec(),
                            spares_inhabitants: true,
                            library,
                            origin,
                            is_built_in,
                        });
                    }
                    proved.into_iter().try_fold(axiom, |it, premise| kernel.mp(it, premise))?
                }
            };
            set.established.push((theorem, module));
            let added = Established {
                reaches_back: rule.reaches_back,
                is_self_contained: matches!(&rule.basis, Basis::Proof(_, premises) if premises.is_empty()),
                constraints: open,
                ..Established::new(theorem, module, &rule.origin)
            };
            set.add(&mut theory.kernel, rule.purpose, added)?;
        }

        Ok(set)
    }

    /// The premises as the rules so far restate them, which may put off the `module` in which the rule holds, and add to
    /// its constraints.
    fn restated_premises(
        &self,
        (theory, mapping, constraints): (&mut Theory, &Mapping, &mut Constraints),
        rule: &Restatement,
        premises: &[Premise],
        (module, open): (&mut usize, &mut Open),
    ) -> Result<(Vec<Thm>, Vec<Premise>), Failure> {
        let (mut proved, mut stated) = (Vec::new(), Vec::new());
        for (place, premise) in premises.iter().enumerate() {
            if let Source::Rule(index) = premise.source {
                *module = (*module).max(self.established[index].1);
                proved.push(self.established[index].0);
                stated.push(*premise);
                continue;
            }
            let mut rewriter =
                Rewriter::new(theory, mapping, (self, constraints), NEVER - usize::from(!rule.is_built_in));
            let theorem = rewriter.kernel.as_stated(premise)?;
            rewriter.note_binders(premise.statement, premise.spelling)?;
            rewriter.given = *open;
            rewriter.admit(premise.statement);
            let unfolding = match place == 0 && rule.reaches_back {
                true => rewriter.at_left_side(theorem, rule)?,
                false => None,
            };
            let theorem = unfolding.map_or_else(|| rewriter.specialised_like(theorem, rule.statement), Ok)?;
            let theorem = rewriter.rewritten(theorem, Purpose::Restate)?;
            *open = rewriter.given;
            let (statement, spelling) = rewriter.with_binders(rewriter.kernel.conclusion(theorem))?;
            *module = (*module).max(premise.module).max(rewriter.last_module);
            proved.push(theorem);
            stated.push(Premise { statement, spelling, ..*premise });
        }
        Ok((proved, stated))
    }

    pub fn add(&mut self, kernel: &mut Kernel, purpose: Purpose, rule: Established) -> Result<(), Failure> {
        let Established { theorem, module, origin, reaches_back, is_self_contained, constraints } = rule;
        let theorem = kernel.rules(Conversion::BetaEta).specialised(theorem)?;
        let (mut claim, mut conditions) = (kernel.conclusion(theorem), Vec::new());
        while let Some((condition, rest)) = kernel.operands(Connective::Implies, claim) {
            conditions.push(condition);
            claim = rest;
        }
        let fault = |message: &str| Failure::Mapping(Error::invalid(message).at(origin));
        let pattern = match purpose {
            Purpose::SideCondition => claim,
            _ => {
                kernel
                    .dest_eq(claim)
                    .ok_or_else(|| fault("a restatement is an equation, perhaps under conditions"))?
                    .0
            }
        };
        let constant = kernel.head_constant(pattern);
        // Where a type is empty, some others have just one value.
        if constant.is_none()
            && (purpose != Purpose::EmptyCase || !matches!(kernel.view(pattern), TermView::Var(..)))
        {
            return Err(fault("what a rule matches must start with a constant"));
        }
        let (variables, types) = (kernel.free_variables(&[pattern]), kernel.term_type_variables(&[pattern]));
        if kernel.free_variables(&[claim]).len() > variables.len()
            || kernel.term_type_variables(&[claim]).len() > types.len()
        {
            return Err(fault("the right side has a variable that the left side lacks"));
        }
        if let Some(predicate) =
            kernel.operand(Connective::Forall, pattern).filter(|_| purpose == Purpose::Transfer)
        {
            let is_new = |&ty: &Type| {
                self.replaced_types.iter().all(|&old| reaches_back && !has_part(kernel, [ty], old))
            };
            self.replaced_types
                .extend(kernel.dest_fun_type(kernel.type_of(predicate)).map(|it| it.0).filter(is_new));
        }
        let rule = Rule {
            theorem,
            conditions,
            pattern,
            module,
            origin: origin.to_owned(),
            reaches_back,
            is_self_contained,
            constraints,
        };
        self.purposes.insert(purpose);
        self.reaches_back |= reaches_back;
        self.rules.entry((purpose, constant)).or_default().push(rule);
        Ok(())
    }

    pub fn has(&self, purpose: Purpose) -> bool {
        self.purposes.contains(&purpose)
    }

    pub fn is_empty(&self) -> bool {
        self.rules.is_empty()
    }

    pub fn with_head(&self, purpose: Purpose, head: Option<Const>) -> &[Rule] {
        self.rules.get(&(purpose, head)).map_or(&[], Vec::as_slice)
    }
}
