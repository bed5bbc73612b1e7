//! Instances of theorems, and finding the substitution that makes one.

use rustc_hash::FxHashSet;

use super::Proved;
use crate::kernel::{Kernel, Name, Rules, Step, Substitution, Term, TermView, Thm, Type, deep};

/// A substitution that does not borrow the kernel.
#[derive(Default)]
pub(crate) struct OwnedSubstitution {
    pub types: Vec<(Name, Type)>,
    pub terms: Vec<(Term, Term)>,
}

impl OwnedSubstitution {
    pub fn of(substitution: Substitution) -> Self {
        OwnedSubstitution { types: substitution.types.to_vec(), terms: substitution.terms.to_vec() }
    }

    pub fn borrow(&self) -> Substitution<'_> {
        Substitution { types: &self.types, terms: &self.terms }
    }
}

/// First-order matching. The variables in the result still have the types of the pattern.
pub(crate) struct Matcher<'a> {
    kernel: &'a Kernel,
    found: OwnedSubstitution,
    seen: FxHashSet<(Term, Term)>,
}

impl Matcher<'_> {
    pub fn run(kernel: &Kernel, pattern: Term, term: Term) -> Option<OwnedSubstitution> {
        let mut matcher = Matcher { kernel, found: OwnedSubstitution::default(), seen: FxHashSet::default() };
        matcher.terms(pattern, term).then_some(matcher.found)
    }

    fn terms(&mut self, pattern: Term, term: Term) -> bool {
        let kernel = self.kernel;
        if kernel.free_filter(pattern) == 0 && !kernel.has_type_variables(pattern) {
            return pattern == term;
        }
        if kernel.tree_size(pattern) > 32 && !self.seen.insert((pattern, term)) {
            return true;
        }
        match (kernel.view(pattern), kernel.view(term)) {
            (TermView::Var(_, ty), _) => match self.found.terms.iter().find(|pair| pair.0 == pattern) {
                Some(pair) => pair.1 == term,
                None => {
                    self.found.terms.push((pattern, term));
                    kernel.loose_bound(term) == 0
                        && kernel.match_type(ty, kernel.type_of(term), &mut self.found.types)
                }
            },
            (TermView::Bound(i, _), TermView::Bound(j, _)) => i == j,
            (TermView::Const(c, a), TermView::Const(d, b)) => {
                c == d && kernel.match_type(a, b, &mut self.found.types)
            }
            (TermView::App(f, x), TermView::App(g, y)) => deep(|| self.terms(f, g) && self.terms(x, y)),
            (TermView::Lam(a, s), TermView::Lam(b, t)) => {
                kernel.match_type(a, b, &mut self.found.types) && deep(|| self.terms(s, t))
            }
            _ => false,
        }
    }
}

impl Rules<'_> {
    /// The instance of `general` that a [`Matcher`] found.
    pub fn matched_instance(&mut self, general: Thm, mut found: OwnedSubstitution) -> Proved {
        for (variable, _) in &mut found.terms {
            *variable = self.substitute(Substitution { types: &found.types, terms: &[] }, *variable)?;
        }
        self.instantiate(&found, general)
    }

    /// That instance, if it does conclude `goal`.
    pub fn instance(&mut self, general: Thm, found: OwnedSubstitution, goal: Term) -> Proved<Option<Thm>> {
        let theorem = self.matched_instance(general, found)?;
        Ok(Some(theorem).filter(|&theorem| self.conclusion(theorem) == goal))
    }

    /// An instance of the theorem, as one substitution even if the theorem is itself an instance.
    pub fn instantiate(&mut self, outer: &OwnedSubstitution, theorem: Thm) -> Proved {
        let Some(Step::Subst(inner, general)) = self.keeps_proofs().then(|| self.step(theorem)) else {
            return self.subst(outer.borrow(), theorem);
        };
        let inner = OwnedSubstitution::of(self.substitution(inner));
        let sequent = self.sequent_terms(general);
        let mut both = OwnedSubstitution::default();
        for name in self.term_type_variables(&sequent) {
            let variable = self.type_var(name);
            let image = self.instantiate_type(variable, &inner.types);
            both.types.push((name, self.instantiate_type(image, &outer.types)));
        }
        let mut variables = self.free_variables(&sequent);
        let mut images = variables.clone();
        self.substitute_all(inner.borrow(), &mut images)?;
        self.substitute_all(outer.borrow(), &mut images)?;
        self.substitute_all(Substitution { types: &both.types, terms: &[] }, &mut variables)?;
        for (variable, image) in variables.into_iter().zip(images) {
            // The two type substitutions together can make one variable of two that had other fates.
            if both.terms.iter().any(|pair| pair.0 == variable) {
                return self.subst(outer.borrow(), theorem);
            }
            both.terms.push((variable, self.normalise(image)));
        }
        self.subst(both.borrow(), general)
    }
}
