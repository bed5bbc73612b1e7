//! βη-normal forms. The rules trust them only under [`Conversion::BetaEta`].

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Conversion, Kernel, Rules, Term, TermView, deep};

const WIDE: usize = 32;

impl Kernel {
    #[inline]
    pub fn is_normal(&self, term: Term) -> bool {
        self.node(term).normal
    }

    /// The βη-normal form. Meaningless if the kernel [is exhausted](Kernel::is_exhausted) afterwards.
    pub fn normalise(&mut self, term: Term) -> Term {
        if self.is_normal(term) {
            return term;
        }
        if let Some(&known) = self.terms.normal_forms.get(&term) {
            return known;
        }
        if self.is_exhausted() {
            return term;
        }
        let normal = deep(|| self.normalise_parts(term));
        self.terms.normal_forms.insert(term, normal);
        normal
    }

    fn normalise_parts(&mut self, term: Term) -> Term {
        match self.view(term) {
            TermView::App(..) if let Some(reduct) = self.wide_reduct(term) => self.normalise(reduct),
            TermView::App(function, argument) => {
                let (function, argument) = (self.normalise(function), self.normalise(argument));
                match self.view(function) {
                    TermView::Lam(_, body) => {
                        let reduct = self.open(body, &[argument]);
                        self.normalise(reduct)
                    }
                    _ => self.intern(TermView::App(function, argument)),
                }
            }
            TermView::Lam(ty, body) => {
                let body = self.normalise(body);
                match self.eta_function(body) {
                    Some(function) => self.shift(function, -1),
                    None => self.rebuild_lambda(term, ty, body),
                }
            }
            _ => term,
        }
    }

    /// The reduct of `(λx₁ … xₙ. body) a₁ … aₙ`, where so many steps of β would take quadratic time.
    fn wide_reduct(&mut self, term: Term) -> Option<Term> {
        let (mut head, mut arguments) = (term, SmallVec::<[Term; 8]>::new());
        while let TermView::App(function, argument) = self.view(head) {
            arguments.push(argument);
            head = function;
        }
        if arguments.len() < WIDE {
            return None;
        }
        for _ in &arguments {
            let TermView::Lam(_, body) = self.view(head) else { return None };
            head = body;
        }
        Some(self.open(head, &arguments))
    }

    /// `f`, if `λx. body` is the η-redex `λx. f x`.
    pub(super) fn eta_function(&self, body: Term) -> Option<Term> {
        let TermView::App(function, argument) = self.view(body) else { return None };
        let is_redex =
            matches!(self.view(argument), TermView::Bound(0, _)) && !self.mentions_index(function, 0);
        is_redex.then_some(function)
    }

    /// Whether the de Bruijn index, counted from outside the term, occurs in it.
    pub fn mentions_index(&self, term: Term, index: u32) -> bool {
        let (mut seen, mut pending) = (FxHashSet::default(), Vec::new());
        let mut next = Some((term, index));
        while let Some((term, index)) = next.or_else(|| pending.pop()) {
            next = None;
            let loose = self.loose_bound(term);
            if loose == index + 1 {
                return true;
            }
            if loose > index && seen.insert((term, index)) {
                match self.view(term) {
                    TermView::App(f, x) => pending.extend([(f, index), (x, index)]),
                    TermView::Lam(_, body) => next = Some((body, index + 1)),
                    _ => {}
                }
            }
        }
        false
    }
}

impl Rules<'_> {
    /// The form in which the rules compare this term.
    #[inline]
    pub fn canonical(&mut self, term: Term) -> Term {
        match self.conversion {
            Conversion::Alpha => term,
            Conversion::BetaEta => self.normalise(term),
        }
    }
}
