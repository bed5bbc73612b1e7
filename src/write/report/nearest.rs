//! Finds the theorem that most resembles an assumption which nothing satisfies.

use crate::kernel::{Kernel, Term, TermView, Thm};
use crate::logic::syntax::split_name;

/// How many pairs of subterms are compared for one candidate.
const MOST_PAIRS: usize = 2000;

/// What each kind of difference costs. Another subterm costs [`OTHER`] for each of its nodes.
const OTHER_TYPE: usize = 1;
const OTHER_NAMESPACE: usize = 2;
const OTHER: usize = 10;

/// The first of the least distant candidates, unless even that one is mostly different.
pub(super) fn nearest<T>(
    kernel: &Kernel,
    assumption: Thm,
    candidates: impl Iterator<Item = (Thm, T)>,
) -> Option<(Thm, T)> {
    let wanted = kernel.conclusion(assumption);
    let (mut best, mut bound) = (None, kernel.tree_size(wanted) * OTHER / 4 + OTHER_NAMESPACE + 1);
    for candidate in candidates {
        let other_hypotheses = kernel.hypotheses(candidate.0) != kernel.hypotheses(assumption);
        let start = usize::from(other_hypotheses) * OTHER_NAMESPACE;
        if let Some(found) = distance(kernel, wanted, kernel.conclusion(candidate.0), start, bound) {
            (best, bound) = (Some(candidate), found);
        }
    }
    best
}

/// None unless it is below `bound`.
fn distance(kernel: &Kernel, left: Term, right: Term, mut total: usize, bound: usize) -> Option<usize> {
    let mut pending = vec![(left, right)];
    for _ in 0..MOST_PAIRS {
        if total >= bound {
            break;
        }
        let Some((left, right)) = pending.pop() else { return Some(total) };
        let last_name = |constant| split_name(kernel.text(kernel.constant(constant).name)).1;
        match (kernel.view(left), kernel.view(right)) {
            _ if left == right => {}
            (TermView::App(f, x), TermView::App(g, y)) => pending.extend([(x, y), (f, g)]),
            (TermView::Lam(a, x), TermView::Lam(b, y)) => {
                total += usize::from(a != b) * OTHER_TYPE;
                pending.push((x, y));
            }
            (TermView::Bound(i, _), TermView::Bound(j, _)) if i == j => total += OTHER_TYPE,
            (TermView::Var(..), TermView::Var(..)) => total += OTHER_TYPE,
            (TermView::Const(c, _), TermView::Const(d, _)) if c == d => total += OTHER_TYPE,
            (TermView::Const(c, _), TermView::Const(d, _)) if last_name(c) == last_name(d) => {
                total += OTHER_NAMESPACE
            }
            _ => total += kernel.tree_size(left).max(kernel.tree_size(right)) * OTHER,
        }
    }
    None
}
