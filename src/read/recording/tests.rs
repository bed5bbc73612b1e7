//! Segments that `pack` would not write. Their hashes and checksums are right, so only checking can refuse them.

use std::sync::Arc;

use super::format::{Rule, tag};
use super::writer::{Fields, Writer};
use crate::Result;
use crate::logic::theory::Theory;
use crate::read::loader::Loader;
use crate::read::reading::{Packed, Reading, Shortener};
use crate::system::limits::Limits;

/// A part of a segment, whose records may use the propositional variable `p`.
fn part(write: impl FnOnce(&mut Writer, u32)) -> Vec<u8> {
    let mut writer = Writer::exact();
    let bool = writer.named_type(b"bool", Some(&[]));
    let p = writer.leaf(tag::VARIABLE, b"p", bool);
    write(&mut writer, p);
    writer.end();
    writer.take()
}

fn state(writer: &mut Writer, name: &str, terms: &[u32]) {
    let theorem = writer.event(tag::ASSERT, Fields { terms, ..Fields::default() });
    writer.name(name.as_bytes(), &terms[..terms.len() - 1], terms[terms.len() - 1], theorem);
}

fn prove(writer: &mut Writer, theorem: u32) {
    writer.event(tag::PROVE, Fields { theorem: Some(theorem), ..Fields::default() });
}

fn import(writer: &mut Writer, number: u64) -> u32 {
    writer.event(tag::IMPORT, Fields { number, ..Fields::default() })
}

fn assume(writer: &mut Writer, p: u32) {
    let theorem = writer.rule(Rule::Assume, &[p], &[]);
    prove(writer, theorem);
}

/// The library, as each way of reading sees it. Where only part is read, that is the theorem `B`.
fn readings(modules: &[(u64, Vec<u8>, Vec<u8>)]) -> Vec<Result<Theory>> {
    let mut packed = Packed::named("test.holp");
    for (inferences, interface, body) in modules {
        packed.push("file.ml".to_owned(), *inferences, [interface, body], 1).unwrap();
    }
    let (packed, only) = (Some(Arc::new(packed)), Some(vec!["B".to_owned()]));
    let shortener = Some(Shortener { shorten: |_, _, _, _| Default::default(), wants: |_| false });
    let whole = Reading { packed, ..Reading::default() };
    let ways = [
        Reading { drops_proofs: true, ..whole.clone() },
        Reading { shortener, ..whole.clone() },
        Reading { only: only.clone(), ..whole.clone() },
        Reading { only, shortener, ..whole.clone() },
        whole,
    ];
    let read = |reading: Reading| {
        let mut loader = Loader::new(true, Vec::new(), Limits::default());
        loader.reading = reading;
        loader.read_packed().map(|()| loader.finish())
    };
    ways.into_iter().map(read).collect()
}

fn assert_refused(modules: &[(u64, Vec<u8>, Vec<u8>)], reason: &str) {
    for outcome in readings(modules) {
        let message = outcome.err().expect("it was accepted").to_string();
        assert!(message.contains(reason) && message.contains("test.holp"), "{message}");
    }
}

fn using(number: u64) -> Vec<u8> {
    part(|writer, _| {
        let theorem = import(writer, number);
        prove(writer, theorem);
    })
}

#[test]
fn a_module_uses_the_theorem_of_an_earlier_one() {
    let first = (1, part(|writer, p| state(writer, "A", &[p, p])), part(assume));
    for theory in readings(&[first, (0, part(|writer, p| state(writer, "B", &[p, p])), using(0))]) {
        let theory = theory.unwrap();
        assert_eq!((theory.theorems().count(), theory.inferences, theory.unchecked.len()), (2, 1, 0));
    }
}

#[test]
fn an_interface_cannot_state_more_than_its_body_proves() {
    let cheat = |name: &str| (1, part(|writer, p| state(writer, name, &[p])), part(assume));
    assert_refused(&[cheat("B")], "not what was proved");
    assert_refused(
        &[cheat("A"), (0, part(|writer, p| state(writer, "B", &[p])), using(0))],
        "not what was proved",
    );
}

#[test]
fn no_theorem_proves_itself_or_an_earlier_one() {
    let stating = |name: &str| part(|writer, p| state(writer, name, &[p]));
    assert_refused(&[(0, stating("B"), using(0))], "not proved before it");
    assert_refused(&[(0, stating("A"), using(1)), (0, stating("B"), using(0))], "not proved before it");
}

#[test]
fn a_body_answers_each_assertion_once() {
    let interface = || part(|writer, p| state(writer, "B", &[p, p]));
    assert_refused(&[(0, interface(), part(|_, _| {}))], "just as many");
    assert_refused(
        &[(2, interface(), part(|writer, p| (0..2).for_each(|_| assume(writer, p))))],
        "just as many",
    );
    assert_refused(
        &[(0, interface(), part(|writer, _| _ = writer.event(tag::OMIT, Fields::default())))],
        "tag 21",
    );
}

#[test]
fn a_body_assumes_nothing_and_an_interface_proves_nothing() {
    let assuming = part(|writer, p| {
        let axiom = writer.rule(Rule::Axiom, &[p], &[]);
        prove(writer, axiom);
    });
    assert_refused(&[(1, part(|writer, p| state(writer, "B", &[p])), assuming)], "tag 40");
    assert_refused(
        &[(1, part(|writer, p| _ = writer.rule(Rule::Assume, &[p], &[])), part(|_, _| {}))],
        "a step of a proof",
    );
}

#[test]
fn two_constants_of_one_name_stay_two() {
    let constants =
        |writer: &mut Writer| [&b"c"[..], b"c\x001"].map(|name| writer.leaf(tag::CONSTANT, name, 0));
    let interface = part(|writer, p| {
        let unary = writer.named_type(b"fun", Some(&[0, 0]));
        let binary = writer.named_type(b"fun", Some(&[0, unary]));
        let test = writer.named_type(b"fun", Some(&[unary, 0]));
        let relation = writer.named_type(b"fun", Some(&[unary, test]));
        let equation = |writer: &mut Writer, ty: u32, side: u32| {
            let equal = writer.leaf(tag::CONSTANT, b"=", ty);
            let half = writer.branch(tag::APPLICATION, equal, side);
            writer.branch(tag::APPLICATION, half, side)
        };
        let identity = writer.branch(tag::LAMBDA, p, p);
        let truth = equation(writer, relation, identity);
        let other = equation(writer, binary, truth);
        writer.define_constant(b"c", truth);
        writer.define_constant(b"c\x001", other);
        let terms = constants(writer);
        state(writer, "B", &terms);
    });
    let body = part(|writer, _| {
        let [first, _] = constants(writer);
        assume(writer, first);
    });
    assert_refused(&[(3, interface, body)], "not what was proved");
}
