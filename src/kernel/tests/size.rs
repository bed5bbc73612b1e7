//! Terms that are very deep or very large as trees, and the limit on nodes.

use super::*;

/// `leaf` under `count` applications of `step`.
fn tower(b: &mut Bench, leaf: &str, count: usize, step: impl Fn(&mut Kernel, Term) -> Term) -> Term {
    (0..count).fold(b.term(leaf), |term, _| step(&mut b.kernel, term))
}

fn assert_rewrites(count: usize, step: impl Fn(&mut Kernel, Term) -> Term + Copy) {
    let b = &mut Bench::new();
    let (over_p, over_q) = (tower(b, "p", count, step), tower(b, "q", count, step));
    let (p, q) = (b.term("p"), b.term("q"));
    assert_eq!(b.kernel.substitute(Substitution { types: &[], terms: &[(p, q)] }, over_p).unwrap(), over_q);
    let function = b.kernel.lambda(p, over_p).unwrap();
    let redex = b.kernel.app(function, q).unwrap();
    assert_eq!(b.kernel.normalise(redex), over_q);
    assert_eq!(b.kernel.free_variables(&[over_q]), [q]);
}

#[test]
fn depth_does_not_overflow_the_stack() {
    assert_rewrites(100_000, |kernel, term| kernel.formula(Connective::Not, &[term]).unwrap());
}

#[test]
fn sharing_is_not_unfolded() {
    assert_rewrites(200, |kernel, term| kernel.equation(term, term).unwrap());
}

#[test]
fn a_variable_is_bound_under_a_long_chain_of_other_binders() {
    let b = &mut Bench::new();
    let chain = tower(b, "(= p q)", 12_000, |kernel, term| {
        let name = kernel.fresh_name();
        let variable = kernel.var(name, Type::BOOL);
        kernel.lambda(variable, term).unwrap()
    });
    let (p, q) = (b.term("p"), b.term("q"));
    let bound = b.kernel.lambda(p, chain).unwrap();
    assert_eq!(b.kernel.free_variables(&[bound]), [q]);
    let bound = b.kernel.lambda(q, bound).unwrap();
    assert_eq!(b.kernel.free_variables(&[bound]), []);
}

/// Leaves the kernel exhausted, by a substitution that stopped half way.
fn exhaust(b: &mut Bench) -> Result<Thm, RuleError> {
    let deep = tower(b, "p", 1000, |kernel, term| kernel.equation(term, term).unwrap());
    let (assumed, terms) = (b.kernel.assume(deep).unwrap(), [(b.term("p"), b.term("q"))]);
    let limit = b.kernel.term_count() + 100;
    b.kernel.set_node_limit(limit);
    b.kernel.subst(Substitution { types: &[], terms: &terms }, assumed)
}

refusals! {
    no_theorem_is_made_past_the_limit: |b| exhaust(b) => "limit" Reason::Exhausted;
    the_limit_cannot_be_raised_once_it_is_passed: |b| {
        exhaust(b).unwrap_err();
        b.kernel.set_node_limit(usize::MAX);
        call!(b.refl("p"))
    } => "limit" Reason::Exhausted;
    theorems_count_towards_the_limit: |b| {
        let p = b.term("p");
        b.kernel.set_node_limit(1000);
        (0..5000).try_for_each(|_| b.kernel.refl(p).map(drop))
    } => "limit" Reason::Exhausted;
}

#[test]
fn many_binders_are_made_and_applied_as_they_are_one_by_one() {
    let b = &mut Bench::new();
    let (p, kernel) = (b.term("p"), &mut b.kernel);
    let variables = Vec::from_iter((0..40).map(|_| kernel.fresh_variable(Type::BOOL)));
    let inner =
        kernel.lambda(p, variables[3]).and_then(|constant| kernel.equation(constant, constant)).unwrap();
    let body = variables.iter().fold(inner, |body, &variable| kernel.equation(variable, body).unwrap());
    let function =
        variables.iter().rev().fold(body, |body, &variable| kernel.lambda(variable, body).unwrap());
    assert_eq!(kernel.abstract_all(None, &variables, body).unwrap(), function);

    // Under a binder, with arguments that mention it.
    let values = Vec::from_iter(variables.iter().map(|&variable| kernel.equation(variable, p).unwrap()));
    let redex = values.iter().fold(function, |term, &value| kernel.app(term, value).unwrap());
    let reduct = values.iter().fold(function, |term, &value| kernel.apply(term, value).unwrap());
    let [redex, reduct] = [redex, reduct].map(|term| kernel.lambda(p, term).unwrap());
    assert_eq!(kernel.normalise(redex), reduct);

    let TermView::Lam(_, open) = kernel.view(function) else { panic!("it is a λ") };
    assert_eq!(kernel.abstract_all(None, &[p], open).unwrap_err().reason, Reason::LooseVariable);
    assert_eq!(kernel.abstract_all(None, &[body], p).unwrap_err().reason, Reason::NotAVariable);
}
