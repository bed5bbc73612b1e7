//! Types, terms and the primitive rules.

use super::*;
use crate::kernel::Reason::*;

const NO_EQUATION: Reason = WrongShape("an equation");

refusals! {
    an_operator_takes_its_arity: |b| b.kernel.type_app(TypeOp::FUN, &[Type::BOOL]) => "opType" WrongArity;
    a_constant_keeps_its_shape: |b| b.kernel.const_term(Const::EQUAL, Type::BOOL) => "constTerm" NotAnInstance;
    a_constant_has_one_type_for_each_variable: |b| {
        let ty = b.ty("A>B>bool");
        b.kernel.const_term(Const::EQUAL, ty)
    } => "constTerm" NotAnInstance;
    a_constant_keeps_its_type_operators: |b| {
        let truth = b.kernel.connective(Connective::True).unwrap();
        b.kernel.const_term(truth, Type::IND)
    } => "constTerm" NotAnInstance;
    only_functions_are_applied: |b| call!(b.app("p", "q")) => "appTerm" NotAFunction;
    an_argument_has_the_domain_type: |b| call!(b.app("f", "p")) => "appTerm" TypeMismatch;
    a_reduced_argument_has_the_domain_type: |b| call!(b.apply("(fn x x)", "p")) => "appTerm" TypeMismatch;
    only_a_closed_lambda_is_reduced: |b| {
        let (body, argument) = (b.term("#"), b.term("x"));
        let ty = b.kernel.type_of(argument);
        let body = b.kernel.shift(body, 1);
        let open = b.kernel.intern(TermView::Lam(ty, body));
        b.kernel.apply(open, argument)
    } => "appTerm" LooseVariable;
    only_variables_are_bound: |b| call!(b.lambda("T", "p")) => "absTerm" NotAVariable;
    only_closed_terms_are_abstracted: |b| call!(b.lambda("x", "#")) => "absTerm" LooseVariable;
    an_equation_has_one_type: |b| call!(b.equation("x", "p")) => "=" TypeMismatch;

    an_axiom_concludes_a_proposition: |b| {
        let term = b.term("x");
        b.kernel.axiom(&[], term)
    } => "axiom" NotAProposition;
    an_axiom_assumes_propositions: |b| {
        let (hypothesis, conclusion) = (b.term("x"), b.term("p"));
        b.kernel.axiom(&[hypothesis], conclusion)
    } => "axiom" NotAProposition;
    an_axiom_is_closed: |b| {
        let term = b.term("#");
        b.kernel.axiom(&[], term)
    } => "axiom" LooseVariable;
    refl_takes_a_closed_term: |b| call!(b.refl("#")) => "refl" LooseVariable;
    assume_takes_a_proposition: |b| call!(b.assume("x")) => "assume" NotAProposition;
    assume_takes_a_closed_term: |b| call!(b.assume("#")) => "assume" LooseVariable;
    beta_takes_an_application: |b| call!(b.beta("(fn x x)")) => "betaConv" NotARedex;
    beta_takes_an_applied_lambda: |b| call!(b.beta("(f x)")) => "betaConv" NotARedex;
    beta_takes_a_closed_term: |b| call!(b.beta("((fn p p) #)")) => "betaConv" LooseVariable;
    sym_takes_an_equation: |b| call!(b.sym("(==> p q)")) => "sym" NO_EQUATION;
    only_the_primitive_is_equality: |b| call!(b.sym("($=:A>A>bool x y)")) => "sym" NO_EQUATION;
    trans_takes_an_equation_first: |b| call!(b.trans("(==> p q)", "(= q r)")) => "trans" NO_EQUATION;
    trans_takes_an_equation_second: |b| call!(b.trans("(= p q)", "(==> q r)")) => "trans" NO_EQUATION;
    trans_needs_one_middle: |b| call!(b.trans("(= x y)", "(= z x)")) => "trans" MiddleMismatch;
    app_thm_takes_an_equation_first: |b| call!(b.app_thm("p", "(= x y)")) => "appThm" NO_EQUATION;
    app_thm_takes_an_equation_second: |b| call!(b.app_thm("(= f g)", "p")) => "appThm" NO_EQUATION;
    app_thm_takes_functions: |b| call!(b.app_thm("(= x y)", "(= x y)")) => "appThm" NotAFunction;
    app_thm_takes_their_arguments: |b| call!(b.app_thm("(= f g)", "(= p q)")) => "appThm" TypeMismatch;
    abs_thm_takes_an_equation: |b| call!(b.abs_thm("x", "p")) => "absThm" NO_EQUATION;
    abs_thm_takes_a_variable: |b| call!(b.abs_thm("T", "(= x y)")) => "absThm" NotAVariable;
    abs_thm_needs_a_fresh_variable: |b| call!(b.abs_thm("x", "p, (! y (= y x)) |- (= x y)")) => "absThm" FreeInHypothesis;
    eq_mp_takes_an_equation: |b| call!(b.eq_mp("(==> p q)", "p")) => "eqMp" NO_EQUATION;
    eq_mp_needs_the_left_side: |b| call!(b.eq_mp("(= p q)", "q")) => "eqMp" LeftSideMismatch;
    a_constant_is_not_a_variable_of_its_name: |b| call!(b.eq_mp("(= $p q)", "p")) => "eqMp" LeftSideMismatch;
    alpha_does_not_include_beta: |b| call!(b.eq_mp("(= ((fn p p) p) q)", "p")) => "eqMp" LeftSideMismatch;
    alpha_does_not_include_eta: |b| call!(b.eq_mp("(= (! x (P x)) q)", "(! P)")) => "eqMp" LeftSideMismatch;
    subst_replaces_variables: |b| b.subst(&[], &[("T", "F")], "T") => "subst" NotAVariable;
    subst_keeps_types: |b| b.subst(&[], &[("x", "p")], "(P x)") => "subst" TypeMismatch;
    subst_puts_closed_terms: |b| b.subst(&[], &[("p", "#")], "(! q p)") => "subst" LooseVariable;
}

conclusions! {
    refl: |b| call!(b.refl("(f x)")) => "(= (f x) (f x))";
    assume: |b| call!(b.assume("p")) => "p |- p";
    beta_takes_one_step: |b| call!(b.beta("((fn f (f y)) (fn x x))")) => "(= ((fn f (f y)) (fn x x)) ((fn x x) y))";
    beta_does_not_capture: |b| call!(b.beta("((fn x (fn y x)) y)")) => "(= ((fn x (fn y x)) y) (fn z y))";
    sym: |b| call!(b.sym("h |- (= x y)")) => "h |- (= y x)";
    trans: |b| call!(b.trans("h |- (= x y)", "k |- (= y z)")) => "h, k |- (= x z)";
    app_thm: |b| call!(b.app_thm("h |- (= f g)", "k |- (= x y)")) => "h, k |- (= (f x) (g y))";
    abs_thm: |b| call!(b.abs_thm("x", "(! x (P x)) |- (= x y)")) => "(! x (P x)) |- (= (fn z z) (fn z y))";
    a_variable_is_its_name_and_type: |b| call!(b.abs_thm("x", "x:bool |- (= x:bool p)")) => "x:bool |- (= (fn z x:bool) (fn z p))";
    eq_mp: |b| call!(b.eq_mp("h |- (= (! x (P x)) q)", "k |- (! y (P y))")) => "h, k |- q";
    eq_mp_modulo_beta_eta: |b| {
        let b = b.modulo_beta_eta();
        call!(b.eq_mp("(= (! x ((fn y (P y)) x)) q)", "(! P)"))
    } => "q";
    deduct_antisym_discharges: |b| call!(b.deduct_antisym("h, q |- p", "k, p |- q")) => "h, k |- (= p q)";
    deduct_antisym_discharges_only_across: |b| call!(b.deduct_antisym("p |- p", "q |- q")) => "p, q |- (= p q)";
    prove_hyp_discharges: |b| call!(b.prove_hyp("h |- p", "k, p |- q")) => "h, k |- q";
    prove_hyp_keeps_the_lemmas_hypotheses: |b| call!(b.prove_hyp("p |- p", "p |- q")) => "p |- q";
    subst_is_simultaneous: |b| b.subst(&[], &[("x", "y"), ("y", "x")], "(P x) |- (= x y)") => "(P y) |- (= y x)";
    subst_does_not_capture: |b| b.subst(&[], &[("y", "x")], "(? x (= x y))") => "(? z (= z x))";
    subst_merges_hypotheses: |b| b.subst(&[], &[("p", "q")], "p, q |- r") => "q |- r";
    subst_takes_the_first_pair: |b| b.subst(&[], &[("p", "p"), ("p", "q"), ("r", "q")], "p |- r") => "p |- q";
    subst_takes_the_first_of_many_pairs: |b| b.subst(&[], &[[("p", "q")].as_slice(), &[("p", "r"); 40]].concat(), "p") => "q";
    subst_changes_types_first: |b| b.subst(&[("A", "bool")], &[("x:bool", "p")], "(P x) |- (= x y)") => "(P:bool>bool p) |- (= p y:bool)";
    subst_of_types_does_not_capture: |b| b.subst(&[("A", "bool")], &[], "(! x x:bool)") => "(! p x:bool)";
}

#[test]
fn eta_needs_the_variable_absent_from_the_function() {
    let b = &mut Bench::new();
    let (diagonal, redex) = (b.term("(fn x (= x x))"), b.term("(fn x (= y x))"));
    assert_eq!(b.kernel.normalise(diagonal), diagonal);
    assert_ne!(b.kernel.normalise(redex), redex);
}

#[test]
fn a_theorem_tells_whether_beta_eta_went_into_it() {
    let b = &mut Bench::new();
    let exact = call!(b.refl("p")).unwrap();
    let inexact = b.kernel.rules(Conversion::BetaEta).sym(exact).unwrap();
    let (later, apart) = (b.kernel.trans(exact, inexact).unwrap(), b.kernel.trans(exact, exact).unwrap());
    let conversions = [exact, inexact, later, apart].map(|theorem| b.kernel.conversion(theorem));
    use Conversion::{Alpha, BetaEta};
    assert_eq!(conversions.map(|it| it.proof), [Alpha, BetaEta, BetaEta, Alpha]);
    assert_eq!(conversions.map(|it| it.last_step), [Alpha, BetaEta, Alpha, Alpha]);
}

#[test]
fn a_sealed_kernel_takes_only_exempt_axioms_and_lists_them_all() {
    let mut kernel = crate::kernel::Kernel::new(false);
    let [p, q] = ["p", "q"].map(|name| kernel.variable(name, crate::kernel::Type::BOOL));
    let is_p: fn(&crate::kernel::Kernel, _) -> bool = |kernel, term| matches!(kernel.view(term), crate::kernel::TermView::Var(name, _) if kernel.text(name) == "p");
    let seal = kernel.seal(is_p).unwrap();
    assert!(kernel.seal(|_, _| true).is_err());
    let mut rules = kernel.rules(crate::kernel::Conversion::Alpha);
    for (hypotheses, conclusion) in [(&[][..], q), (&[q], p)] {
        assert_eq!(rules.axiom(hypotheses, conclusion).unwrap_err().reason, Reason::Sealed);
    }
    let (exempt, own) = (rules.axiom(&[], p).unwrap(), rules.axiom_under(&seal, &[], q).unwrap());
    rules.unseal(seal);
    let later = rules.axiom(&[p], q).unwrap();
    assert_eq!(kernel.axioms(), [exempt, own, later]);
}
