//! Proofs of the equations that βη-conversion and the unfolding of definitions take for granted.

use super::Expander;
use super::connectives::Lemma;
use crate::kernel::{ConstOrigin, Term, TermView, Thm, deep};
use crate::logic::derived::{Derived, Proved};

impl Expander<'_> {
    /// `⊢ term = its βη-normal form`
    pub fn normalisation(&mut self, term: Term) -> Proved {
        if let Some(&known) = self.normalised.get(&term) {
            return Ok(known);
        }
        let equation =
            if self.kernel.is_normal(term) { self.refl(term)? } else { deep(|| self.reduction(term))? };
        self.normalised.insert(term, equation);
        Ok(equation)
    }

    fn reduction(&mut self, term: Term) -> Proved {
        let inside = self.congruence(term, Self::normalisation)?;
        let reduced = self.kernel.right_side(inside);
        if self.kernel.is_normal(reduced) {
            return Ok(inside);
        }
        let outside = match self.kernel.view(reduced) {
            TermView::Lam(..) => self.eta(reduced)?,
            _ => {
                let contracted = self.beta(reduced)?;
                let rest = self.normalisation(self.kernel.right_side(contracted))?;
                self.chain(contracted, rest)?
            }
        };
        self.chain(inside, outside)
    }

    /// `⊢ (λx. f x) = f`
    fn eta(&mut self, redex: Term) -> Proved {
        let (function, lemma) = (self.kernel.normalise(redex), self.lemma(Lemma::Eta)?);
        let (generic, ty) =
            (self.kernel.type_of(self.kernel.right_side(lemma)), self.kernel.type_of(function));
        let mut types = Vec::new();
        self.kernel.match_type(generic, ty, &mut types);
        let t = self.kernel.variable("t", ty);
        self.subst(&types, &[(t, function)], lemma)
    }

    /// Converts the immediate parts of a term.
    fn congruence(&mut self, term: Term, convert: fn(&mut Self, Term) -> Proved) -> Proved {
        match self.kernel.view(term) {
            TermView::App(function, argument) => {
                let (functions, arguments) = (convert(self, function)?, convert(self, argument)?);
                if (self.kernel.right_side(functions), self.kernel.right_side(arguments))
                    == (function, argument)
                {
                    return self.refl(term);
                }
                self.app_thm(functions, arguments)
            }
            TermView::Lam(..) => {
                let (variable, body) = self.kernel.open_lambda(term, None)?;
                let bodies = convert(self, body)?;
                if self.kernel.right_side(bodies) == body {
                    self.refl(term)
                } else {
                    self.abs_thm(variable, bodies)
                }
            }
            _ => self.refl(term),
        }
    }

    /// `⊢ term = t`, where `t` has the definitions in place of the constants, and no redex is contracted.
    pub fn unfolding(&mut self, term: Term) -> Proved {
        if let Some(&known) = self.unfolded.get(&term) {
            return Ok(known);
        }
        let equation = match self.definition(term)? {
            Some(definition) => {
                let rest = deep(|| self.unfolding(self.kernel.right_side(definition)))?;
                self.chain(definition, rest)?
            }
            None => deep(|| self.congruence(term, Self::unfolding))?,
        };
        self.unfolded.insert(term, equation);
        Ok(equation)
    }

    /// `⊢ c = its definition` at the type of `term`, if that is a defined constant.
    fn definition(&mut self, term: Term) -> Result<Option<Thm>, crate::kernel::RuleError> {
        let TermView::Const(constant, ty) = self.kernel.view(term) else { return Ok(None) };
        let (info, mut types) = (self.kernel.constant(constant), Vec::new());
        let ConstOrigin::Defined(_) = info.origin else { return Ok(None) };
        self.kernel.match_type(info.ty, ty, &mut types);
        let definition = self.kernel.definition(constant)?;
        let definition = self.keep(definition);
        self.subst(&types, &[], definition).map(Some)
    }

    /// `⊢ c a b = the definition's body at a and b`
    pub fn expansion(&mut self, term: Term) -> Proved {
        let (head, arguments) = self.kernel.spine(term);
        let start = self.definition(head)?.map_or_else(|| self.refl(head), Ok)?;
        arguments.into_iter().try_fold(start, |equation, argument| self.applied_right(equation, argument))
    }

    /// From `⊢ f = λx. t`, `⊢ f a = t[a/x]`.
    pub fn applied_right(&mut self, equation: Thm, argument: Term) -> Proved {
        let arguments = self.refl(argument)?;
        let applied = self.app_thm(equation, arguments)?;
        let contracted = self.beta(self.kernel.right_side(applied))?;
        self.chain(applied, contracted)
    }

    /// From `⊢ (λx. s) = λx. t`, `⊢ s[a/x] = t[a/x]`.
    pub fn applied(&mut self, equation: Thm, argument: Term) -> Proved {
        let half = self.applied_right(equation, argument)?;
        let reversed = self.reverse(half)?;
        let contracted = self.beta(self.kernel.right_side(reversed))?;
        let reversed = self.chain(reversed, contracted)?;
        self.reverse(reversed)
    }

    /// The theorem with its conclusion in normal form.
    pub fn with_normal_conclusion(&mut self, theorem: Thm) -> Proved {
        let conclusion = self.conclusion(theorem);
        if self.kernel.is_normal(conclusion) {
            return Ok(theorem);
        }
        let Some((left, right)) = self.kernel.dest_eq(conclusion) else {
            let equation = self.normalisation(conclusion)?;
            return self.transport(equation, theorem);
        };
        let (left, right) = (self.normalisation(left)?, self.normalisation(right)?);
        let (left, rest) = (self.reverse(left)?, self.chain(theorem, right)?);
        self.chain(left, rest)
    }

    pub fn with_normal_hypotheses(&mut self, theorem: Thm) -> Proved {
        let hypotheses = self.kernel.hypotheses(theorem).iter().copied();
        let reducible: Vec<Term> = hypotheses.filter(|&hyp| !self.kernel.is_normal(hyp)).collect();
        reducible.into_iter().try_fold(theorem, |theorem, hypothesis| {
            let equation = self.normalisation(hypothesis)?;
            let normal = self.assume(self.kernel.right_side(equation))?;
            let lemma = self.transport_back(equation, normal)?;
            self.cut(lemma, theorem)
        })
    }
}
