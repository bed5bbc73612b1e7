//! That a model exists, from the formula at the model's values.

use rustc_hash::FxHashMap;

use super::builder::{Outcome, ProofBuilder};
use crate::kernel::{Connective, Conversion, Substitution, Term, Thm, Type};
use crate::logic::derivation::{Existence, Shape};

/// Each quantifier that is put in front copies all those behind it. Beyond so many, they are put in front by halves.
const MOST_ONE_BY_ONE: usize = 256;

/// `⊢ P x₁ … xₙ T ⇒ ∃x₁ … xₙ. P x₁ … xₙ T`. The idle `T` keeps η from taking the variables off one by one.
#[derive(Clone)]
struct Introduction {
    predicate: Term,
    variables: Vec<Term>,
    theorem: Thm,
}

/// By the types of the variables.
type Introductions = FxHashMap<Vec<Type>, Introduction>;

impl ProofBuilder<'_> {
    /// `⊢ ∃ variables. body`
    pub fn existence(&mut self, existence: Existence) -> Outcome<Thm> {
        let Existence { variables, witnesses, body, instance } = &existence;
        if variables.is_empty() {
            return Ok(*instance);
        }
        // Made first, so that its binders have the variables' names. The halves would η-reduce it.
        let claim = self.abstract_all(Some(Connective::Exists), variables, *body)?;
        let general = match self.is_normal(claim) {
            true => self.introduction(variables, *body, &mut Introductions::default())?,
            false => self.one_by_one(variables, *body)?,
        };
        let terms = Vec::from_iter(variables.iter().copied().zip(witnesses.iter().copied()));
        // A function's witness is a λ, whose applications the instance has reduced.
        let has_functions =
            variables.iter().any(|&variable| self.dest_fun_type(self.type_of(variable)).is_some());
        let mut rules = self.rules(if has_functions { Conversion::BetaEta } else { Conversion::Alpha });
        let particular = rules.subst(Substitution { types: &[], terms: &terms }, general)?;
        let theorem = rules.mp(particular, *instance)?;
        self.derivations.shapes.insert(theorem, Shape::Existence(existence));
        Ok(theorem)
    }

    /// `⊢ body ⇒ ∃ variables. body`
    fn one_by_one(&mut self, variables: &[Term], body: Term) -> Outcome<Thm> {
        let mut theorem = self.assume(body)?;
        for &variable in variables.iter().rev() {
            self.check_limits()?;
            let inner = self.conclusion(theorem);
            let claim = self.quantify(Connective::Exists, variable, inner)?;
            theorem = self.exists(claim, variable, theorem)?;
        }
        Ok(self.disch(body, theorem)?)
    }

    /// The same, in linear time.
    fn introduction(&mut self, variables: &[Term], body: Term, known: &mut Introductions) -> Outcome<Thm> {
        if variables.len() <= MOST_ONE_BY_ONE {
            return self.one_by_one(variables, body);
        }
        let (mut theorem, idle) = (self.assume(body)?, self.fresh_variable(Type::BOOL));
        for half in variables.chunks(variables.len().div_ceil(2)).rev() {
            let (general, inner) = (self.general_introduction(half, known)?, self.conclusion(theorem));
            let predicate = self.abstract_all(None, &[half, &[idle]].concat(), inner)?;
            let pairs = general.variables.into_iter().zip(half.iter().copied());
            let terms = Vec::from_iter(pairs.chain([(general.predicate, predicate)]));
            let mut rules = self.rules(Conversion::BetaEta);
            let step = rules.subst(Substitution { types: &[], terms: &terms }, general.theorem)?;
            theorem = rules.mp(step, theorem)?;
        }
        Ok(self.disch(body, theorem)?)
    }

    fn general_introduction(&mut self, like: &[Term], known: &mut Introductions) -> Outcome<Introduction> {
        let types = Vec::from_iter(like.iter().map(|&variable| self.type_of(variable)));
        if let Some(introduction) = known.get(&types) {
            return Ok(introduction.clone());
        }
        let ty =
            types.iter().chain([&Type::BOOL]).rev().fold(Type::BOOL, |rest, &ty| self.fun_type(ty, rest));
        let (predicate, variables) =
            (self.fresh_variable(ty), Vec::from_iter(types.iter().map(|&ty| self.fresh_variable(ty))));
        let mut arguments = variables.iter().copied().chain([self.truth]);
        let body = arguments.try_fold(predicate, |body, argument| self.app(body, argument))?;
        let theorem = self.introduction(&variables, body, known)?;
        Ok(known.entry(types).or_insert(Introduction { predicate, variables, theorem }).clone())
    }
}
