//! HOL's binary numerals as the target's literals.

use dashu_int::UBig;

use super::phrase::Printer;
use crate::kernel::{Term, TermView, TypeView};
use crate::logic::numerals::numeral;
use crate::logic::symbol::Symbol;
use crate::translate::mapping::Rendering;

/// Coq's `nat` is unary, so it cannot compare a larger literal with the numeral in good time.
pub(super) const LARGEST_UNARY: u32 = 5_000;

impl<'a> Printer<'a> {
    /// The literal that the term computes to, with the scope in which it is read.
    pub fn literal(&self, term: Term) -> Option<(UBig, Option<&'a str>)> {
        let (kernel, mapping) = (&self.project.theory.kernel, &self.project.mapping);
        if let Some((value, scope)) =
            self.readable.notations.literal(term).filter(|_| self.uses_own_notations)
        {
            return Some((value, Some(scope)));
        }
        let (injection, natural) = match kernel.view(term) {
            TermView::App(head, argument)
                if let TermView::Const(constant, _) = kernel.view(head)
                    && let Some(rendering) =
                        mapping.wording(Symbol::Constant(constant)).filter(|it| it.literals) =>
            {
                (Some(rendering), argument)
            }
            _ => (None, term),
        };
        let TypeView::App(op, _) = kernel.type_view(kernel.type_of(natural)) else { return None };
        let naturals = mapping.types.get(&op).filter(|rendering| rendering.literals)?;
        let (value, constants) = numeral(kernel, natural)?;
        let is_large = naturals.term == "nat" && value > UBig::from(LARGEST_UNARY);
        let is_rewritten = |injection: &Rendering| {
            let is_known =
                mapping.libraries[injection.library].is_built_in && injection.term.contains("Z.of_nat");
            is_known && self.large_literals.is_some()
        };
        let is_too_large = is_large && !injection.is_some_and(is_rewritten);
        if let Some(has_any) = self.large_literals.as_ref().filter(|_| is_large && !is_too_large) {
            has_any.set(true);
        }
        (constants.iter().all(|constant| mapping.constants.contains_key(constant)) && !is_too_large)
            .then(|| (value, injection.unwrap_or(naturals).scope.as_deref()))
    }
}
