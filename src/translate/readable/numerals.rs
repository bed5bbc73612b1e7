//! HOL's binary numerals as the target's literals.

use num_bigint::BigUint;

use super::phrase::Printer;
use crate::kernel::{Const, Kernel, Term, TermView, TypeView};
use crate::logic::hol4;

/// Coq's `nat` is unary, so it cannot compare a larger literal with the numeral in good time.
pub(super) const LARGEST_UNARY: u32 = 5_000;

/// The value of a numeral, and the constants that it is made of.
pub(super) fn numeral(kernel: &Kernel, mut term: Term) -> Option<(BigUint, Vec<Const>)> {
    let (mut value, mut constants, mut position) = (BigUint::ZERO, Vec::new(), 0_usize);
    let ty = kernel.type_of(term);
    loop {
        let (head, argument) = match kernel.view(term) {
            TermView::App(head, argument) if kernel.type_of(argument) == ty => (head, Some(argument)),
            _ => (term, None),
        };
        let TermView::Const(constant, _) = kernel.view(head) else { return None };
        constants.push(constant);
        let digit: Option<u8> = match (kernel.text(kernel.constant(constant).name), argument) {
            ("_0" | "Number.Natural.zero", None) => return Some((value, constants)),
            ("NUMERAL" | hol4::TAG, Some(_)) if constants.len() == 1 => None,
            ("BIT0" | "Number.Natural.bit0", Some(_)) => Some(0),
            ("BIT1" | "Number.Natural.bit1", Some(_)) => Some(1),
            ("HOL4.arithmetic.BIT2", Some(_)) => Some(2),
            _ => return None,
        };
        if let Some(digit) = digit {
            value += BigUint::from(digit) << position;
            position += 1;
        }
        term = argument?;
    }
}

impl<'a> Printer<'a> {
    /// The literal that the term computes to, with the scope in which it is read.
    pub fn literal(&self, term: Term) -> Option<(BigUint, Option<&'a str>)> {
        let (kernel, mapping) = (&self.project.theory.kernel, &self.project.mapping);
        if let Some((value, scope)) =
            self.readable.notations.literal(term).filter(|_| self.uses_own_notations)
        {
            return Some((value, Some(scope)));
        }
        let (injection, natural) = match kernel.view(term) {
            TermView::App(head, argument)
                if let TermView::Const(constant, _) = kernel.view(head)
                    && let Some(rendering) = mapping.constants.get(&constant).filter(|it| it.literals) =>
            {
                (Some(rendering), argument)
            }
            _ => (None, term),
        };
        let TypeView::App(op, _) = kernel.type_view(kernel.type_of(natural)) else { return None };
        let naturals = mapping.types.get(&op).filter(|rendering| rendering.literals)?;
        let (value, constants) = numeral(kernel, natural)?;
        let is_too_large = naturals.term == "nat" && value > BigUint::from(LARGEST_UNARY);
        (constants.iter().all(|constant| mapping.constants.contains_key(constant)) && !is_too_large)
            .then(|| (value, injection.unwrap_or(naturals).scope.as_deref()))
    }
}
