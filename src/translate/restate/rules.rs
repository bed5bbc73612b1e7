//! The mapping's restatements as theorems to rewrite with.

use rustc_hash::FxHashMap;

use super::rewrite::{Failure, Rewriter};
use crate::Error;
use crate::kernel::{Connective, Const, ConstOrigin, Conversion, Kernel, Reason, Rules, Term, Thm, Type};
use crate::logic::derived::{Matcher, OwnedSubstitution, Proved};
use crate::logic::symbol::Symbol;
use crate::logic::theory::Theory;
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
}

#[derive(Default)]
pub(super) struct RuleSet {
    /// By the head of their patterns, in the order of the files.
    rules: FxHashMap<(Purpose, Const), Vec<Rule>>,
    /// The closed theorem and the module of each of the mapping's rules so far.
    established: Vec<(Thm, usize)>,
    /// The type that the first transfer of a `∀` quantifies over.
    pub replaced_type: Option<Type>,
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
        axioms: &mut FxHashMap<Thm, u32>,
    ) -> Result<RuleSet, Failure> {
        let mut set = RuleSet::default();
        if mapping.is_native() {
            let theorem = theory.kernel.rules(Conversion::BetaEta).currying()?;
            set.add(&mut theory.kernel, theorem, (Purpose::Restate, 0), "<logic>")?;
        }
        for rule in mapping.restating.rules.clone() {
            let symbols = Symbol::all_in(&theory.kernel, &[rule.statement]);
            let mut module = mapping.restating.first_module(theory, symbols);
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
                    let (proved, stated) =
                        set.restated_premises((theory, mapping), &rule, premises, &mut module)?;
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
                            premises: stated,
                            is_equality: true,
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
            set.add(&mut theory.kernel, theorem, (rule.purpose, module), &rule.origin)?;
        }
        Ok(set)
    }

    /// The premises as the rules so far restate them, which may put off the `module` in which the rule holds.
    fn restated_premises(
        &self,
        (theory, mapping): (&mut Theory, &Mapping),
        rule: &Restatement,
        premises: &[Premise],
        module: &mut usize,
    ) -> Result<(Vec<Thm>, Vec<Premise>), Failure> {
        let (mut proved, mut stated) = (Vec::new(), Vec::new());
        for premise in premises {
            if let Source::Rule(index) = premise.source {
                *module = (*module).max(self.established[index].1);
                proved.push(self.established[index].0);
                stated.push(*premise);
                continue;
            }
            let mut rewriter = Rewriter::new(theory, mapping, self, NEVER - usize::from(!rule.is_built_in));
            let theorem = rewriter.kernel.as_stated(premise)?;
            rewriter.note_binders(premise.statement, premise.spelling)?;
            let theorem = match rewriter.equation(rewriter.kernel.conclusion(theorem), Purpose::Restate)? {
                Some(equation) => rewriter.kernel.eq_mp(equation, theorem)?,
                None => theorem,
            };
            let (statement, spelling) = rewriter.with_binders(rewriter.kernel.conclusion(theorem))?;
            *module = (*module).max(premise.module).max(rewriter.last_module);
            proved.push(theorem);
            stated.push(Premise { statement, spelling, ..*premise });
        }
        Ok((proved, stated))
    }

    fn add(
        &mut self,
        kernel: &mut Kernel,
        theorem: Thm,
        (purpose, module): (Purpose, usize),
        origin: &str,
    ) -> Result<(), Failure> {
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
        let constant = kernel
            .head_constant(pattern)
            .ok_or_else(|| fault("what a rule matches must start with a constant"))?;
        let (variables, types) = (kernel.free_variables(&[pattern]), kernel.term_type_variables(&[pattern]));
        if kernel.free_variables(&[claim]).len() > variables.len()
            || kernel.term_type_variables(&[claim]).len() > types.len()
        {
            return Err(fault("the right side has a variable that the left side lacks"));
        }
        if let Some(predicate) =
            kernel.operand(Connective::Forall, pattern).filter(|_| purpose == Purpose::Transfer)
        {
            self.replaced_type =
                self.replaced_type.or(kernel.dest_fun_type(kernel.type_of(predicate)).map(|it| it.0));
        }
        let rule = Rule { theorem, conditions, pattern, module, origin: origin.to_owned() };
        self.rules.entry((purpose, constant)).or_default().push(rule);
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.rules.is_empty()
    }

    /// The rules that may match a term with this head in this module, the latest first.
    pub fn candidates(
        &self,
        purpose: Purpose,
        head: Option<Const>,
        module: usize,
    ) -> impl Iterator<Item = &Rule> {
        let rules = head.and_then(|head| self.rules.get(&(purpose, head))).into_iter().flatten();
        rules.rev().filter(move |rule| rule.module <= module)
    }
}
