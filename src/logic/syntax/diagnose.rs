//! Shows why two terms differ, and why the kernel refused a step.

use super::{Detail, Printer};
use crate::kernel::{Culprit, Kernel, RuleError, Term, TermView};
use crate::system::error::Error;

/// `RULE: REASON`, with each culprit on a labelled line.
pub(crate) fn rule_error(kernel: &Kernel, refusal: RuleError) -> Error {
    let RuleError { rule, reason, culprits } = refusal;
    let printer = Printer::new(kernel).brief().width(100).detail(Detail::Exact);
    let labelled = |label: &str| culprits.iter().find(|culprit| culprit.0 == label).map(|culprit| culprit.1);
    let pair = labelled("expected").zip(labelled("found"));
    let printer = pair.map_or(printer, |(expected, found)| telling_apart(printer, expected, found));
    let mut error = Error::invalid(format!("{rule}: {reason}"));
    for &(label, culprit) in &culprits {
        error = error.with(label, print(printer, culprit));
    }
    if let Some((Culprit::Term(expected), Culprit::Term(found))) = pair
        && kernel.tree_size(expected).max(kernel.tree_size(found)) > 24
        && first_difference(kernel, expected, found) != (expected, found)
    {
        let (left, right) = contrast(Printer::new(kernel), expected, found);
        error = error.with("differing", format!("{left}  against  {right}"));
    }
    error
}

/// The first subterms at which two different terms part, printed so that they differ.
pub(crate) fn contrast(printer: Printer, left: Term, right: Term) -> (String, String) {
    let (path, (left, right)) = path_to_difference(printer.kernel, left, right);
    let printer = telling_apart(printer.brief().detail(Detail::Exact), left.into(), right.into());
    (printer.under(&path, left), printer.under(&path, right))
}

/// The least detailed printer that does not print the two alike, if there is one.
fn telling_apart(printer: Printer, left: Culprit, right: Culprit) -> Printer {
    let printers = [Detail::Exact, Detail::Types, Detail::Origins].map(|detail| printer.detail(detail));
    printers.into_iter().find(|&printer| print(printer, left) != print(printer, right)).unwrap_or(printer)
}

fn print(printer: Printer, culprit: Culprit) -> String {
    match culprit {
        Culprit::Term(term) => printer.term(term),
        Culprit::Type(ty) => printer.ty(ty),
        Culprit::Name(name) => super::notation::quoted(printer.kernel.text(name), true).into_owned(),
    }
}

fn first_difference(kernel: &Kernel, left: Term, right: Term) -> (Term, Term) {
    path_to_difference(kernel, left, right).1
}

/// The λs of `left` that are passed on the way, and the subterms that differ.
fn path_to_difference(kernel: &Kernel, mut left: Term, mut right: Term) -> (Vec<Term>, (Term, Term)) {
    let mut lambdas = Vec::new();
    loop {
        (left, right) = match (kernel.view(left), kernel.view(right)) {
            (TermView::App(f, x), TermView::App(g, y)) if f == g => (x, y),
            (TermView::App(f, _), TermView::App(g, _)) if arity(kernel, f) == arity(kernel, g) => (f, g),
            (TermView::Lam(a, x), TermView::Lam(b, y)) if a == b => {
                lambdas.push(left);
                (x, y)
            }
            _ => return (lambdas, (left, right)),
        };
    }
}

/// How many arguments the term has, counting no further than it takes to tell shapes apart.
fn arity(kernel: &Kernel, term: Term) -> usize {
    let function = |&term: &Term| match kernel.view(term) {
        TermView::App(function, _) => Some(function),
        _ => None,
    };
    std::iter::successors(function(&term), function).take(8).count()
}
