//! What every prover works with: the kernel, the lemmas, and the clock.

use std::ops::{Deref, DerefMut};

use rustc_hash::FxHashMap;

use crate::Error;
use crate::kernel::{
    Connective, Conversion, Kernel, Reason, RuleError, Rules, Seal, Substitution, Term, TermView, Thm, Type,
};
use crate::logic::axioms::{is_standard_statement, standard_axiom};
use crate::logic::derivation::{Derivations, Shape};
use crate::logic::derived::Proved;
use crate::logic::symbol::Symbol;
use crate::logic::syntax::rule_error;
use crate::logic::theory::{Spellings, Theory};
use crate::solve::lemmas::{Lemmas, Section};
pub(crate) use crate::system::deadline::Deadline;
use crate::system::limits::Limits;

/// Why a prover gave no answer.
#[derive(Debug)]
pub(crate) enum Failure {
    Rule(RuleError),
    /// The problem or the certificate is wrong.
    Input(Error),
    Undecided(&'static str),
}

pub(crate) type Outcome<T> = Result<T, Failure>;

impl From<RuleError> for Failure {
    fn from(error: RuleError) -> Self {
        Failure::Rule(error)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure::Input(error)
    }
}

pub(crate) fn undecided(reason: &str) -> Error {
    Error::undecided(format!("the problem was not decided: {reason}"))
}

impl Failure {
    pub fn explained(self, kernel: &Kernel, limits: Limits) -> Error {
        match self {
            Failure::Input(error) => error,
            Failure::Undecided(reason) => undecided(reason),
            Failure::Rule(error) if error.reason == Reason::Exhausted => limits.nodes_exceeded(),
            Failure::Rule(error) => rule_error(kernel, error),
        }
    }
}

pub(crate) const TIME_IS_UP: &str = "the time is up";
pub(crate) const OUT_OF_TIME: Failure = Failure::Undecided(TIME_IS_UP);

impl Deadline {
    pub fn check(self) -> Outcome<()> {
        if self.has_passed() { Err(OUT_OF_TIME) } else { Ok(()) }
    }
}

/// Proofs of some of the formulas that a lemma rests on. The others become its hypotheses.
#[derive(Default)]
pub(crate) struct Supposed(pub FxHashMap<Term, Thm>);

impl Supposed {
    pub fn proof(&self, builder: &mut ProofBuilder, formula: Term) -> Proved {
        self.0.get(&formula).map_or_else(|| builder.assume(formula), |&known| Ok(known))
    }
}

/// A longer conjunction is bracketed into groups, which keeps terms shallow for every tool that reads them.
const GROUP: usize = 256;

pub(crate) struct ProofBuilder<'t> {
    rules: Rules<'t>,
    spellings: &'t mut Spellings,
    pub derivations: &'t mut Derivations,
    pub lemmas: Lemmas,
    pub deadline: Deadline,
    pub truth: Term,
    pub falsity: Term,
    /// How many axioms the kernel had listed before.
    earlier_axioms: usize,
}

impl<'t> Deref for ProofBuilder<'t> {
    type Target = Rules<'t>;

    fn deref(&self) -> &Rules<'t> {
        &self.rules
    }
}

impl DerefMut for ProofBuilder<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.rules
    }
}

/// Lends the work a builder on the theory's kernel, which is sealed meanwhile: it takes no axiom but HOL's own three,
/// from which the lemmas are proved. The work gets the seal too, and must not pass it to a prover.
pub(super) fn with_sealed_kernel<R>(
    theory: &mut Theory,
    deadline: Deadline,
    work: impl FnOnce(&mut ProofBuilder, &Seal) -> Outcome<R>,
) -> Outcome<R> {
    let Theory { kernel, spellings, derivations, .. } = theory;
    kernel.define_connectives("")?;
    let (truth, falsity) = (kernel.formula(Connective::True, &[])?, kernel.formula(Connective::False, &[])?);
    let (seal, earlier_axioms) = (kernel.seal(is_standard_statement)?, kernel.axioms().len());
    let (rules, lemmas) = (kernel.rules(Conversion::Alpha), Lemmas::default());
    let mut builder =
        ProofBuilder { rules, spellings, derivations, lemmas, deadline, truth, falsity, earlier_axioms };
    let outcome = work(&mut builder, &seal);
    builder.unseal(seal);
    outcome
}

impl<'t> ProofBuilder<'t> {
    /// For proofs among the steps of an input, which has the connectives. They compare terms as the targets do.
    pub fn on_input(
        kernel: &'t mut Kernel,
        spellings: &'t mut Spellings,
        derivations: &'t mut Derivations,
    ) -> Proved<Self> {
        let (truth, falsity) =
            (kernel.formula(Connective::True, &[])?, kernel.formula(Connective::False, &[])?);
        let (earlier_axioms, lemmas, deadline) =
            (kernel.axioms().len(), Lemmas::of_input(), Deadline::default());
        let rules = kernel.rules(Conversion::BetaEta);
        Ok(ProofBuilder { rules, spellings, derivations, lemmas, deadline, truth, falsity, earlier_axioms })
    }

    /// Lets the lemmas speak of these symbols.
    pub fn adopt(&mut self, symbols: &[Symbol]) {
        self.lemmas.adopt(&self.rules, symbols);
    }

    /// Whether the theorem holds outright: it has no hypothesis, and the kernel has listed no axiom but HOL's own since
    /// the work began.
    pub fn is_unconditional(&self, theorem: Thm) -> bool {
        self.hypotheses(theorem).is_empty()
            && self.axioms()[self.earlier_axioms..].iter().all(|&axiom| standard_axiom(self, axiom).is_some())
    }

    /// Stops a loop that makes terms, once the time or the room for them is used up.
    pub fn check_limits(&self) -> Outcome<()> {
        if self.is_exhausted() { Err(Reason::Exhausted.at("limit").into()) } else { self.deadline.check() }
    }

    /// The length of a proof has nothing to do with that of its problem. So once that is read, only memory bounds it.
    pub fn make_room(&mut self, mut limits: Limits) {
        limits.admit(u64::MAX);
        self.set_node_limit(limits.nodes());
    }

    /// Makes the section's symbols and lemmas available.
    pub fn load(&mut self, section: Section) -> Outcome<()> {
        Ok(self.lemmas.load(section, &mut self.rules, self.spellings, self.derivations)?)
    }

    /// A lemma with its quantifiers taken off.
    pub fn open_lemma(&mut self, section: Section, name: &'static str) -> Outcome<Thm> {
        self.load(section)?;
        Ok(self.lemmas.lemma(section, name, &mut self.rules, self.derivations)?)
    }

    /// The lemma at these values of its variables, applied to the premises.
    pub fn by(
        &mut self,
        section: Section,
        name: &'static str,
        values: &[Term],
        premises: &[Thm],
    ) -> Outcome<Thm> {
        self.deadline.check()?;
        let lemma = self.open_lemma(section, name)?;
        let mut theorem = self.lemma_instance(lemma, values)?;
        for &premise in premises {
            theorem = self.mp(theorem, premise)?;
        }
        Ok(theorem)
    }

    pub fn lemma_instance(&mut self, lemma: Thm, values: &[Term]) -> Proved {
        let variables = match self.derivations.shapes.get(&lemma) {
            Some(Shape::Lemma(lemma)) if lemma.variables.len() == values.len() => &lemma.variables,
            _ => return Err(Reason::WrongShape("a lemma with as many variables").at("subst")),
        };
        let mut terms = Vec::from_iter(variables.iter().copied().zip(values.iter().copied()));
        let mut types = Vec::new();
        if self.has_type_variables(self.conclusion(lemma)) {
            for &(variable, value) in &terms {
                self.match_type(self.type_of(variable), self.type_of(value), &mut types);
            }
            for (variable, _) in &mut terms {
                *variable = self.substitute(Substitution { types: &types, terms: &[] }, *variable)?;
            }
        }
        self.subst(Substitution { types: &types, terms: &terms }, lemma)
    }

    pub fn not(&mut self, formula: Term) -> Proved<Term> {
        self.formula(Connective::Not, &[formula])
    }

    /// `¬atom`, or `atom ⇒ goal` where that stands in for `F`.
    pub fn negation(&mut self, atom: Term, goal: Term) -> Proved<Term> {
        if goal == self.falsity { self.not(atom) } else { self.implies(atom, goal) }
    }

    pub fn implies(&mut self, premise: Term, conclusion: Term) -> Proved<Term> {
        self.formula(Connective::Implies, &[premise, conclusion])
    }

    /// The conjunction or the disjunction of any number of formulas.
    pub fn junction(&mut self, connective: Connective, parts: &[Term]) -> Proved<Term> {
        if parts.len() > GROUP {
            let groups = parts.chunks(GROUP).map(|group| self.junction(connective, group));
            let groups = groups.collect::<Proved<Vec<Term>>>()?;
            return self.junction(connective, &groups);
        }
        let Some((&last, others)) = parts.split_last() else {
            return Ok(if connective == Connective::And { self.truth } else { self.falsity });
        };
        others.iter().rev().try_fold(last, |rest, &part| self.formula(connective, &[part, rest]))
    }

    /// Proves what [`ProofBuilder::junction`] makes of the theorems' conclusions.
    pub fn conjoin(&mut self, parts: &[Thm]) -> Proved {
        if parts.len() > GROUP {
            let groups =
                parts.chunks(GROUP).map(|group| self.conjoin(group)).collect::<Proved<Vec<Thm>>>()?;
            return self.conjoin(&groups);
        }
        let Some((&last, others)) = parts.split_last() else { return self.truth() };
        others.iter().rev().try_fold(last, |rest, &part| self.conj(part, rest))
    }

    /// The inverse of [`ProofBuilder::conjoin`], for `count` parts.
    pub fn split(&mut self, mut conjunction: Thm, count: usize) -> Proved<Vec<Thm>> {
        let mut parts = Vec::new();
        if count > GROUP {
            for (index, group) in self.split(conjunction, count.div_ceil(GROUP))?.into_iter().enumerate() {
                parts.extend(self.split(group, GROUP.min(count - index * GROUP))?);
            }
            return Ok(parts);
        }
        for _ in 1..count {
            parts.push(self.conjunct1(conjunction)?);
            conjunction = self.conjunct2(conjunction)?;
        }
        parts.extend((count > 0).then_some(conjunction));
        Ok(parts)
    }

    /// The name of the constant at the head of the term, and its arguments.
    pub fn call(&self, term: Term) -> Option<(&str, Vec<Term>)> {
        let (head, arguments) = self.spine(term);
        let TermView::Const(constant, _) = self.view(head) else { return None };
        Some((self.text(self.constant(constant).name), arguments))
    }

    /// The library's constant applied to the arguments, which with the type of the result settle its own type.
    pub fn apply_constant(
        &mut self,
        section: Section,
        name: &str,
        arguments: &[Term],
        result: Type,
    ) -> Outcome<Term> {
        self.load(section)?;
        let ty = arguments.iter().rev().fold(result, |ty, &argument| {
            let from = self.type_of(argument);
            self.fun_type(from, ty)
        });
        let constant = self.lemmas.constant(name)?;
        let head = self.const_term(constant, ty)?;
        Ok(arguments.iter().try_fold(head, |term, &argument| self.app(term, argument))?)
    }

    /// The condition and the branches of an `if`.
    pub fn conditional(&self, term: Term) -> Option<[Term; 3]> {
        let TermView::App(partial, otherwise) = self.view(term) else { return None };
        let (condition, then) = self.dest_binary(self.lemmas.conditional?, partial)?;
        Some([condition, then, otherwise])
    }
}
