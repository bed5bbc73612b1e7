//! HOL's binary numerals.

use dashu_int::UBig;

use super::hol4;
use crate::kernel::{Const, Kernel, Term, TermView};

/// The value of a numeral, and the constants that it is made of.
pub(crate) fn numeral(kernel: &Kernel, mut term: Term) -> Option<(UBig, Vec<Const>)> {
    let (mut value, mut constants, mut position) = (UBig::ZERO, Vec::new(), 0_usize);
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
            value += UBig::from(digit) << position;
            position += 1;
        }
        term = argument?;
    }
}
