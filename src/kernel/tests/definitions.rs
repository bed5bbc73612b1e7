//! The principles of definition, and the identity of symbols.

use super::*;
use crate::kernel::Reason::*;
use crate::kernel::definitions::TypeDefinition;

const ANY: &str = "(fn x T)";
const ANY_HOLDS: &str = "((fn x T) y)";

fn define(
    b: &mut Bench,
    variables: &[&str],
    [predicate, witness, proof]: [&str; 3],
) -> Result<TypeDefinition, RuleError> {
    let variables: Vec<Name> = variables.iter().map(|variable| b.kernel.name(variable)).collect();
    let [name, abs, rep] = ["t", "abs", "rep"].map(|name| b.kernel.name(name));
    let (predicate, witness, proof) = (b.term(predicate), b.term(witness), b.thm(proof));
    b.kernel.define_type(TypeSignature { name, abs, rep, variables: &variables }, predicate, witness, proof)
}

/// Asks again for the half of the bijection that needs a witness.
fn rep_abs(b: &mut Bench, proof: &str) -> Result<Thm, RuleError> {
    let op = define(b, &["A"], [ANY, "y", ANY_HOLDS]).unwrap().op;
    let (witness, proof) = (b.term("y"), b.thm(proof));
    b.kernel.rep_abs(op, witness, proof)
}

refusals! {
    a_definition_has_no_free_variable: |b| call!(b.define_constant("c", "(fn p q)")) => "defineConst" OpenDefinition;
    a_definition_has_no_loose_variable: |b| call!(b.define_constant("c", "#")) => "defineConst" LooseVariable;
    a_definition_hides_no_type_in_a_binder: |b| {
        call!(b.define_constant("c", "(! x (! y (= x y)))"))
    } => "defineConst" HiddenTypeVariable;
    a_definition_hides_no_type_in_a_constant: |b| {
        call!(b.define_constant("c", "(fn x ($R:B>bool $d:B))"))
    } => "defineConst" HiddenTypeVariable;
    a_primitive_has_no_definition: |b| b.kernel.definition(Const::SELECT) => "defineConst" NotDefined;

    a_type_has_a_closed_predicate: |b| define(b, &["A"], ["P", "y", "(P y)"]) => "defineTypeOp" OpenDefinition;
    a_predicate_has_no_loose_variable: |b| define(b, &[], ["($R:bool>bool>bool #)", "T", "T"]) => "defineTypeOp" LooseVariable;
    a_witness_has_no_loose_variable: |b| define(b.modulo_beta_eta(), &[], ["(fn p T)", "#", "T"]) => "defineTypeOp" LooseVariable;
    a_witness_has_the_predicates_type: |b| define(b, &["A"], [ANY, "p", ANY_HOLDS]) => "appTerm" TypeMismatch;
    a_type_is_inhabited_unconditionally: |b| define(b, &["A"], [ANY, "y", "h |- ((fn x T) y)"]) => "defineTypeOp" HasHypothesis;
    a_type_is_inhabited_by_the_witness: |b| define(b, &["A"], ["(fn x F)", "y", ANY_HOLDS]) => "defineTypeOp" WitnessMismatch;
    a_type_omits_no_variable: |b| define(b, &[], [ANY, "y", ANY_HOLDS]) => "defineTypeOp" WrongTypeVariables;
    a_type_omits_no_hidden_variable: |b| {
        define(b, &[], ["(fn p (! x p))", "T", "((fn p (! x p)) T)"])
    } => "defineTypeOp" WrongTypeVariables;
    a_type_adds_no_variable: |b| define(b, &["A", "B"], [ANY, "y", ANY_HOLDS]) => "defineTypeOp" WrongTypeVariables;
    a_type_repeats_no_variable: |b| define(b, &["A", "A"], [ANY, "y", ANY_HOLDS]) => "defineTypeOp" WrongTypeVariables;
    a_primitive_type_has_no_bijection: |b| b.kernel.abs_rep(TypeOp::IND) => "defineTypeOp" NotDefined;
    rep_abs_needs_the_witness: |b| rep_abs(b, "T") => "defineTypeOp" WitnessMismatch;
    rep_abs_needs_it_unconditionally: |b| rep_abs(b, "h |- ((fn x T) y)") => "defineTypeOp" HasHypothesis;
}

#[test]
fn a_refused_type_is_not_declared() {
    let b = &mut Bench::new();
    define(b, &["A"], ["(fn x F)", "y", ANY_HOLDS]).unwrap_err();
    assert_eq!(b.kernel.type_ops().len(), 3);
}

#[test]
fn a_constant_is_its_name_and_its_definition() {
    let b = &mut Bench::new();
    let [first, again, other_body, other_name] =
        [["c", "(fn x x)"], ["c", "(fn y y)"], ["c", "T"], ["d", "(fn x x)"]]
            .map(|[name, body]| call!(b.define_constant(name, body)).unwrap().0);
    let (name, ty) = (b.kernel.name("c"), b.ty("A>A"));
    assert_eq!(first, again);
    assert!(![other_body, other_name, b.kernel.external_constant(name, ty)].contains(&first));
    let (definition, constant) =
        (b.kernel.definition(first).unwrap(), b.kernel.const_term(first, ty).unwrap());
    assert_eq!(b.kernel.dest_eq(b.kernel.conclusion(definition)), Some((constant, b.term("(fn x x)"))));
}

#[test]
fn a_type_is_its_name_and_its_definition() {
    let b = &mut Bench::new();
    let first = define(b, &["A"], [ANY, "y", ANY_HOLDS]).unwrap();
    let other = define(b, &["A"], ["(fn x (= x x))", "y", "((fn x (= x x)) y)"]).unwrap();
    assert!(first.op != other.op && first.abs != other.abs && first.rep != other.rep);
    let name = b.kernel.name("t");
    assert_ne!(b.kernel.external_type_op(name, 1), first.op);
}

#[test]
fn a_type_is_in_bijection_with_its_predicate() {
    let b = &mut Bench::new();
    let defined = define(b, &["A"], [ANY, "y", ANY_HOLDS]).unwrap();
    let (predicate, r, name) = (b.term(ANY), b.term("r:A"), b.kernel.name("a"));
    let (carrier, kernel) = (b.ty("A"), &mut b.kernel);
    let ty = kernel.type_app(defined.op, &[carrier]).unwrap();
    let (a, into, out_of) =
        (kernel.var(name, ty), kernel.fun_type(carrier, ty), kernel.fun_type(ty, carrier));
    let (abs, rep) =
        (kernel.const_term(defined.abs, into).unwrap(), kernel.const_term(defined.rep, out_of).unwrap());
    let [abs_rep, rep_abs] = [(abs, rep, a), (rep, abs, r)].map(|(outer, inner, x)| {
        let there = kernel.app(inner, x).unwrap();
        let back = kernel.app(outer, there).unwrap();
        kernel.equation(back, x).unwrap()
    });
    let holds = kernel.app(predicate, r).unwrap();
    let rep_abs = kernel.equation(holds, rep_abs).unwrap();
    assert_eq!(kernel.sequent_terms(defined.abs_rep)[..], [abs_rep]);
    assert_eq!(kernel.sequent_terms(defined.rep_abs)[..], [rep_abs]);
}
