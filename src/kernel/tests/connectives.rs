//! The rules of natural deduction, and what counts as a connective.

use super::*;
use crate::kernel::Reason::*;

const NO_IMPLICATION: Reason = WrongShape("an implication");
const NO_EXISTENTIAL: Reason = WrongShape("an existential statement");

refusals! {
    disch_takes_a_proposition: |b| call!(b.disch("x", "p")) => "disch" NotAProposition;
    disch_takes_a_closed_term: |b| call!(b.disch("#", "p")) => "disch" LooseVariable;
    mp_takes_an_implication: |b| call!(b.mp("(\\/ p q)", "p")) => "mp" NO_IMPLICATION;
    an_external_constant_is_no_connective: |b| call!(b.mp("($==>:bool>bool>bool p q)", "p")) => "mp" NO_IMPLICATION;
    mp_needs_the_antecedent: |b| call!(b.mp("(==> p q)", "q")) => "mp" AntecedentMismatch;
    imp_antisym_takes_an_implication: |b| call!(b.imp_antisym("(\\/ p q)", "(==> q p)")) => "impAntisym" NO_IMPLICATION;
    imp_antisym_needs_the_converse: |b| call!(b.imp_antisym("(==> p q)", "(==> p q)")) => "impAntisym" NotConverses;
    gen_takes_a_variable: |b| call!(b.generalise("T", "p")) => "gen" NotAVariable;
    gen_needs_a_fresh_variable: |b| call!(b.generalise("x", "(P x) |- (P x)")) => "gen" FreeInHypothesis;
    spec_takes_a_universal: |b| call!(b.spec("y", "(? x (P x))")) => "spec" WrongShape("a universal statement");
    spec_keeps_the_type: |b| call!(b.spec("p", "(! x (P x))")) => "spec" TypeMismatch;
    spec_takes_a_closed_term: |b| call!(b.spec("#", "(! p p)")) => "spec" LooseVariable;
    exists_takes_an_existential: |b| call!(b.exists("(! x (P x))", "y", "(P y)")) => "exists" NO_EXISTENTIAL;
    exists_takes_a_closed_statement: |b| call!(b.exists("(? ($c:bool>A>bool #))", "y", "(P y)")) => "exists" LooseVariable;
    exists_takes_a_closed_witness: |b| call!(b.exists("(? p q)", "#", "q")) => "exists" LooseVariable;
    exists_keeps_the_type: |b| call!(b.exists("(? x q)", "p", "q")) => "exists" TypeMismatch;
    exists_needs_the_instance: |b| call!(b.exists("(? x (P x))", "y", "(P z)")) => "exists" WitnessMismatch;
    choose_takes_an_existential: |b| call!(b.choose("y", "(~ p)", "q")) => "choose" NO_EXISTENTIAL;
    choose_takes_a_variable: |b| call!(b.choose("F", "(? p p)", "F |- q")) => "choose" NotAVariable;
    choose_keeps_the_type: |b| call!(b.choose("p", "(? x (P x))", "q")) => "choose" TypeMismatch;
    choose_needs_a_variable_fresh_for_the_hypotheses: |b| call!(b.choose("y", "(? x (P x))", "(P y), (Q y) |- q")) => "choose" FreeInHypothesis;
    choose_needs_a_variable_fresh_for_the_existential: |b| call!(b.choose("y", "(? x (~ (= x y)))", "(~ (= y y)) |- F")) => "choose" FreeInConclusion;
    choose_needs_a_variable_fresh_for_the_conclusion: |b| call!(b.choose("y", "(? x (P x))", "(P y) |- (P y)")) => "choose" FreeInConclusion;
    conjunct1_takes_a_conjunction: |b| call!(b.conjunct1("(\\/ p q)")) => "conjunct1" WrongShape("a conjunction");
    conjunct2_takes_a_conjunction: |b| call!(b.conjunct2("(\\/ p q)")) => "conjunct2" WrongShape("a conjunction");
    disj1_takes_a_proposition: |b| call!(b.disj1("p", "x")) => "disj1" NotAProposition;
    disj1_takes_a_closed_term: |b| call!(b.disj1("p", "#")) => "disj1" LooseVariable;
    disj2_takes_a_proposition: |b| call!(b.disj2("x", "p")) => "disj2" NotAProposition;
    disj2_takes_a_closed_term: |b| call!(b.disj2("#", "p")) => "disj2" LooseVariable;
    disj_cases_takes_a_disjunction: |b| call!(b.disj_cases("(==> p q)", "r", "r")) => "disjCases" WrongShape("a disjunction");
    disj_cases_needs_one_conclusion: |b| call!(b.disj_cases("(\\/ p q)", "p |- p", "q |- q")) => "disjCases" CasesMismatch;
    not_intro_takes_an_implication: |b| call!(b.not_intro("(\\/ p F)")) => "notIntro" NO_IMPLICATION;
    not_intro_needs_falsity: |b| call!(b.not_intro("(==> p T)")) => "notIntro" WrongShape("falsity");
    not_elim_takes_a_negation: |b| call!(b.not_elim("(P x)")) => "notElim" WrongShape("a negation");
    contr_takes_a_proposition: |b| call!(b.contr("x", "F")) => "contr" NotAProposition;
    contr_takes_a_closed_term: |b| call!(b.contr("#", "F")) => "contr" LooseVariable;
    contr_needs_falsity: |b| call!(b.contr("p", "$F")) => "contr" WrongShape("falsity");
    truth_needs_its_definition: |b| {
        *b.kernel = Kernel::new(false);
        b.kernel.truth()
    } => "connective" UndefinedConnective("T");
    a_connective_needs_the_standard_definition: |b| {
        *b.kernel = Kernel::new(false);
        call!(b.define_constant("T", "(= (fn p p) (fn p (= p p)))")).unwrap();
        b.kernel.truth()
    } => "connective" UndefinedConnective("T");
    another_definition_of_falsity_is_another_constant: |b| {
        let (_, definition) = call!(b.define_constant("F", "T")).unwrap();
        let (reversed, truth) = (b.kernel.sym(definition).unwrap(), b.kernel.truth().unwrap());
        let (impostor, p) = (b.kernel.eq_mp(reversed, truth).unwrap(), b.term("p"));
        b.kernel.contr(p, impostor)
    } => "contr" WrongShape("falsity");
}

conclusions! {
    truth: |b| b.kernel.truth() => "T";
    disch: |b| call!(b.disch("p", "h, p |- q")) => "h |- (==> p q)";
    mp: |b| call!(b.mp("h |- (==> p q)", "k |- p")) => "h, k |- q";
    imp_antisym: |b| call!(b.imp_antisym("h |- (==> p q)", "k |- (==> q p)")) => "h, k |- (= p q)";
    generalise: |b| call!(b.generalise("x", "(P y) |- (P x)")) => "(P y) |- (! x (P x))";
    spec: |b| call!(b.spec("y", "h |- (! x (? y (= x y)))")) => "h |- (? z (= y z))";
    spec_without_a_lambda: |b| call!(b.spec("y", "(! P)")) => "(P y)";
    exists: |b| call!(b.exists("(? x (= x y))", "y", "h |- (= y y)")) => "h |- (? x (= x y))";
    choose: |b| call!(b.choose("y", "(P y) |- (? x (P x))", "k, (P y) |- q")) => "k, (P y) |- q";
    choose_discharges: |b| call!(b.choose("y", "h |- (? P)", "k, (P y) |- q")) => "h, k |- q";
    conj: |b| call!(b.conj("h |- p", "k |- q")) => "h, k |- (/\\ p q)";
    conjunct1: |b| call!(b.conjunct1("h |- (/\\ p q)")) => "h |- p";
    conjunct2: |b| call!(b.conjunct2("h |- (/\\ p q)")) => "h |- q";
    disj1: |b| call!(b.disj1("h |- p", "q")) => "h |- (\\/ p q)";
    disj2: |b| call!(b.disj2("p", "h |- q")) => "h |- (\\/ p q)";
    disj_cases: |b| call!(b.disj_cases("h |- (\\/ p q)", "k, p |- r", "l, q |- r")) => "h, k, l |- r";
    disj_cases_discharges_each_in_its_own_case: |b| call!(b.disj_cases("(\\/ p q)", "q |- r", "p |- r")) => "p, q |- r";
    not_intro: |b| call!(b.not_intro("h |- (==> p F)")) => "h |- (~ p)";
    not_elim: |b| call!(b.not_elim("h |- (~ p)")) => "h |- (==> p F)";
    contr: |b| call!(b.contr("p", "h |- F")) => "h |- p";
}

#[test]
fn the_standard_definitions_are_those_of_hol() {
    let definitions = [
        "(= (fn p p) (fn p p))",
        "(fn p (fn q (= (fn c:bool>bool>bool (c:bool>bool>bool p q)) (fn c:bool>bool>bool (c:bool>bool>bool T T)))))",
        "(fn p (fn q (= (/\\ p q) p)))",
        "(fn P (= P (fn x T)))",
        "(fn P (! q (==> (! x (==> (P x) q)) q)))",
        "(fn p (fn q (! r (==> (==> p r) (==> (==> q r) r)))))",
        "(! p p)",
        "(fn p (==> p F))",
    ];
    let b = &mut Bench::new();
    for (connective, body) in Connective::ALL.into_iter().zip(definitions) {
        let name = connective.name();
        let (constant, _) = call!(b.define_constant(name, body)).unwrap();
        assert_eq!(b.kernel.as_connective(constant), Some(connective));
    }
}

#[test]
fn a_quantifier_may_be_defined_at_any_type_variable_but_not_at_a_type() {
    let b = &mut Bench::new();
    let (general, definition) = call!(b.define_constant("!", "(fn R:B>bool (= R:B>bool (fn b T)))")).unwrap();
    let (_, body) = b.kernel.dest_eq(b.kernel.conclusion(definition)).unwrap();
    assert_eq!(body, b.term("(fn R:B>bool (= R:B>bool (fn b T)))"));
    let (special, _) = call!(b.define_constant("!", "(fn R:bool>bool (= R:bool>bool (fn p T)))")).unwrap();
    assert_eq!([general, special].map(|c| b.kernel.as_connective(c)), [Some(Connective::Forall), None]);
}
