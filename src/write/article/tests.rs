//! Each test converts a proof, has the strict article reader check the result in a new kernel, and
//! compares the statements.

use super::*;
use crate::kernel::Rules;
use crate::kernel::{Conversion, Substitution, TypeSignature};
use crate::logic::axioms::standard_axiom;
use crate::logic::syntax::tests::{hol_light, term};
use crate::logic::syntax::{Detail, Printer};
use crate::logic::theory::Spelling;
use crate::read::article;
use crate::read::input::Stream;
use crate::read::machine::Scope;
use crate::system::limits::Limits;

struct Converted {
    text: String,
    assumptions: Vec<String>,
}

fn statement(theory: &Theory, thm: Thm) -> Vec<String> {
    let terms = theory.kernel.sequent_terms(thm).into_iter();
    let mut parts: Vec<String> =
        terms.map(|term| Printer::new(&theory.kernel).detail(Detail::Exact).term(term)).collect();
    let hypotheses = parts.len() - 1;
    parts[..hypotheses].sort();
    parts
}

fn converted(theory: &mut Theory, thms: &[Thm]) -> Converted {
    let named = |(place, &thm): (usize, &Thm)| Theorem {
        name: Some(format!("t\"{place}")),
        thm,
        spelling: Spelling::NONE,
    };
    let (theorems, mut text): (Vec<Theorem>, _) = (thms.iter().enumerate().map(named).collect(), Vec::new());
    let primitive = Primitive::proofs(theory, &theorems, 1 << 24).unwrap_or_else(|error| panic!("{error}"));
    primitive.write(&mut theory.kernel, &theory.spellings, &mut text, |_| unreachable!()).unwrap();
    let (mut back, limits) = (Theory::new(true), Limits::default());
    let stream = Stream::new("converted", std::io::Cursor::new(text.clone()), &limits).unwrap();
    let read = article::read(&mut back.kernel, &mut back.spellings, stream, &Scope::default(), &limits);
    let read = read.unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(read.theorems.len(), theorems.len());
    for (before, after) in theorems.iter().zip(&read.theorems) {
        assert_eq!((&after.name, statement(&back, after.thm)), (&before.name, statement(theory, before.thm)));
    }
    let describe = |&thm: &Thm| {
        standard_axiom(&back.kernel, thm)
            .map_or_else(|| Printer::of(&back).thm(thm), |axiom| axiom.name().to_owned())
    };
    Converted {
        text: String::from_utf8(text).unwrap(),
        assumptions: read.assumptions.iter().map(describe).collect(),
    }
}

fn assume(kernel: &mut Rules, text: &str) -> Thm {
    let proposition = term(kernel, text);
    kernel.assume(proposition).unwrap()
}

fn every_rule(k: &mut Rules) -> Result<Vec<Thm>, RuleError> {
    let [p, q, x, zero, some, function] =
        ["p:bool", "q:bool", "x:num", "0", "?n. n <= 1", "\\n:num. SUC n"].map(|text| term(k, text));
    let [both, either, all, any, forward, backward, falsity, negation, below, instance] = [
        "p /\\ q",
        "p \\/ q",
        "!n. n <= SUC n",
        "?x. 0 <= x",
        "p ==> q",
        "q ==> p",
        "F",
        "~p",
        "0 <= 1",
        "0 <= x",
    ]
    .map(|text| assume(k, text));
    let (left, right) = (k.conjunct1(both)?, k.conjunct2(both)?);
    let (has_p, has_q) = (k.assume(p)?, k.assume(q)?);
    let (left_case, right_case) = (k.disj2(q, has_p)?, k.disj1(has_q, p)?);
    let (specific, refutation) = (k.spec(x, all)?, k.not_elim(negation)?);
    let goal = term(k, "?y. y <= x");
    let (smaller, larger) = (k.exists(goal, zero, instance)?, term(k, "?x y:num. y <= x"));
    let larger = k.exists(larger, x, smaller)?;
    let (higher, f) = (assume(k, "!f. f x = (f:num->num) 0"), term(k, "f:num->num"));
    let (open, equation) = (assume(k, "(f:num->num) x = 0"), assume(k, "g = \\n. SUC (SUC n)"));
    let (argument, pointwise) = (k.refl(zero)?, assume(k, "!n. h n = SUC n"));
    let pointwise = k.spec(x, pointwise)?;
    Ok(vec![
        k.truth()?,
        k.conj(right, left)?,
        k.disch(p, has_p)?,
        k.disch(q, left)?,
        k.mp(forward, left)?,
        k.imp_antisym(forward, backward)?,
        k.generalise(x, specific)?,
        k.exists(some, zero, below)?,
        k.choose(x, any, larger)?,
        k.disj_cases(either, left_case, right_case)?,
        refutation,
        k.not_intro(refutation)?,
        k.contr(q, falsity)?,
        k.spec(function, higher)?,
        k.subst(Substitution { types: &[], terms: &[(f, function), (f, f)] }, open)?,
        k.app_thm(equation, argument)?,
        k.abs_thm(x, pointwise)?,
    ])
}

#[test]
fn every_rule_is_derived_without_an_axiom() {
    let mut theory = hol_light();
    let theorems = every_rule(&mut theory.kernel.rules(Conversion::Alpha)).unwrap();
    assert_eq!(converted(&mut theory, &theorems).assumptions, [""; 0]);
}

#[test]
fn steps_modulo_beta_eta_need_only_extensionality() {
    let mut theory = hol_light();
    let theorems = every_rule(&mut theory.kernel.rules(Conversion::BetaEta)).unwrap();
    assert_eq!(converted(&mut theory, &theorems).assumptions, ["extensionality"]);
}

#[test]
fn a_type_brings_its_definition_even_if_only_mentioned() {
    for conversion in [Conversion::Alpha, Conversion::BetaEta] {
        let mut theory = hol_light();
        let k = &mut theory.kernel.rules(conversion);
        let [predicate, witness] =
            ["\\l:A list. ~(l = CONS (@x. T) l)", "[]:A list"].map(|text| term(k, text));
        let claim = k.app(predicate, witness).unwrap();
        let inhabited = k.axiom(&[], claim).unwrap();
        let [name, abs, rep, a] = ["t", "mk", "dest", "A"].map(|text| k.name(text));
        let made = k
            .define_type(TypeSignature { name, abs, rep, variables: &[a] }, predicate, witness, inhabited)
            .unwrap();
        let mention = assume(k, "(x:num t) = y");
        assert_eq!(converted(&mut theory, &[mention]).text.matches("defineTypeOp").count(), 1);
        let both = converted(&mut theory, &[made.rep_abs, made.abs_rep]);
        assert_eq!((both.text.matches("defineTypeOp").count(), both.assumptions.len()), (1, 1));
    }
}

#[test]
fn the_axioms_are_recognised_and_written_in_open_theory_form() {
    let mut theory = hol_light();
    let k = &mut theory.kernel.rules(Conversion::Alpha);
    let (name, body) = (k.name("ONTO"), term(k, "\\f:A->B. !y. ?x. y = f x"));
    k.define_constant(name, body).unwrap();
    let mut axiom = |text: &str| {
        let statement = term(k, text);
        k.axiom(&[], statement).unwrap()
    };
    let standard = [
        "!t:Y->X. (\\x. t x) = t",
        "!P (x:Z). P x ==> P (@y. P y)",
        "?f:ind->ind. (!a b. f a = f b ==> a = b) /\\ ~ONTO f",
    ]
    .map(&mut axiom);
    let others =
        ["!t:A->A. (\\x. t x) = t", "!P x. P ((@) P) ==> P (x:A)", "?f:ind->ind. ~ONTO f", "F", "0 = 0"]
            .map(axiom);
    assert_eq!(others.map(|thm| standard_axiom(&theory.kernel, thm)), [None; 5]);
    let mut assumptions = converted(&mut theory, &standard).assumptions;
    assumptions.sort();
    assert_eq!(assumptions, ["choice", "extensionality", "infinity"]);
}

#[test]
fn dead_and_repeated_steps_are_left_out() {
    let mut theory = hol_light();
    let k = &mut theory.kernel.rules(Conversion::Alpha);
    let [first, again, _dead] = ["a = 1", "a = 1", "unused = 2"].map(|text| assume(k, text));
    let (first, again) = (k.sym(first).unwrap(), k.sym(again).unwrap());
    let both = k.deduct_antisym(first, again).unwrap();
    let text = converted(&mut theory, &[first, again, both]).text;
    let count = |command: &str| text.lines().filter(|&line| line == command).count();
    assert_eq!((count("sym"), count("\"unused\""), count("def")), (1, 0, count("remove")));
}

#[test]
fn sharing_a_proof_never_adds_an_assumption() {
    let mut theory = hol_light();
    let k = &mut theory.kernel.rules(Conversion::Alpha);
    let (falsity, truth) = (term(k, "F"), term(k, "T /\\ T"));
    let absurd = k.axiom(&[], falsity).unwrap();
    let (by_absurdity, half) = (k.contr(truth, absurd).unwrap(), k.truth().unwrap());
    let honest = k.conj(half, half).unwrap();
    let primitive = lower::lower(
        k,
        &[by_absurdity, honest].map(|thm| Theorem { name: None, thm, spelling: Spelling::NONE }),
    )
    .unwrap();
    let vouched = Default::default();
    let leaves = |place: usize| {
        crate::logic::reliance::Reliance::new(k, &vouched, &[primitive.exports[place].thm], 0).leaves.len()
    };
    assert_eq!((leaves(0), leaves(1)), (1, 0));
}

#[test]
fn a_long_proof_of_a_doubling_term_stays_small() {
    let mut theory = hol_light();
    let k = &mut theory.kernel.rules(Conversion::Alpha);
    let mut doubled = assume(k, "p:bool");
    for _ in 0..200 {
        doubled = k.conj(doubled, doubled).unwrap();
    }
    assert!(converted(&mut theory, &[doubled]).text.len() < 100_000);
}
