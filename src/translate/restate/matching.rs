//! Matching modulo βη, where a pattern's variable may be applied to distinct bound variables, as in `{x | P x}`.

use super::rewrite::Rewriter;
use crate::kernel::{Substitution, Term, TermView, Thm, deep};
use crate::logic::derived::{OwnedSubstitution, Proved};

impl Rewriter<'_> {
    /// Extends `found`, whose variables keep the types of the pattern. The term is closed and in normal form.
    pub fn matches(&mut self, pattern: Term, term: Term, found: &mut OwnedSubstitution) -> Proved<bool> {
        self.matches_under(pattern, term, &mut Vec::new(), found)
    }

    /// `bound` has the term's variable for each λ of the pattern that has been entered.
    fn matches_under(
        &mut self,
        pattern: Term,
        term: Term,
        bound: &mut Vec<Term>,
        found: &mut OwnedSubstitution,
    ) -> Proved<bool> {
        let at = |index: u32| bound[bound.len() - 1 - index as usize];
        let (head, arguments) = self.kernel.spine(pattern);
        let variable = |&argument: &Term| match self.kernel.view(argument) {
            TermView::Bound(index, _) => Some(at(index)),
            _ => None,
        };
        if let TermView::Var(..) = self.kernel.view(head)
            && let Some(parameters) = arguments.iter().map(variable).collect::<Option<Vec<Term>>>()
        {
            let image = self.abstracted(&parameters, term)?;
            if let Some(known) = found.terms.iter().find(|pair| pair.0 == head) {
                return Ok(known.1 == image);
            }
            found.terms.push((head, image));
            let kernel = &self.kernel;
            return Ok(!bound.iter().any(|&variable| kernel.is_free_in(variable, image))
                && kernel.match_type(kernel.type_of(head), kernel.type_of(image), &mut found.types));
        }
        deep(|| match (self.kernel.view(pattern), self.kernel.view(term)) {
            (TermView::Bound(index, _), _) => Ok(bound[bound.len() - 1 - index as usize] == term),
            (TermView::Const(c, a), TermView::Const(d, b)) => {
                Ok(c == d && self.kernel.match_type(a, b, &mut found.types))
            }
            (TermView::App(f, x), TermView::App(g, y)) => {
                Ok(self.matches_under(f, g, bound, found)? && self.matches_under(x, y, bound, found)?)
            }
            (TermView::Lam(ty, inner), _)
                if let Some((from, _)) = self.kernel.dest_fun_type(self.kernel.type_of(term)) =>
            {
                if !self.kernel.match_type(ty, from, &mut found.types) {
                    return Ok(false);
                }
                let (variable, body) = self.open_apart(term, bound)?;
                bound.push(variable);
                let matches = self.matches_under(inner, body, bound, found);
                bound.pop();
                matches
            }
            _ => Ok(false),
        })
    }

    pub fn instance(&mut self, general: Thm, mut found: OwnedSubstitution) -> Proved {
        for (variable, _) in &mut found.terms {
            *variable =
                self.kernel.substitute(Substitution { types: &found.types, terms: &[] }, *variable)?;
        }
        self.kernel.subst(found.borrow(), general)
    }
}
