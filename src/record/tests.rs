//! Recordings that no recorder would write.

use crate::kernel::{Term, TermView};
use crate::logic::theory::Theory;
use crate::read::input::RECORDING_MAGIC;
use crate::read::input::Stream;
use crate::read::loader::Loader;
use crate::read::recording::format::{Rule, reference, referent, tag};
use crate::read::recording::read;
use crate::read::recording::writer::Writer;
use crate::system::limits::Limits;
use crate::{Error, ErrorKind};

/// The bytes of a recording of one file, whose records may use the propositional variables `p` and `q`.
fn recording(write: impl FnOnce(&mut Writer, [u32; 2])) -> Vec<u8> {
    let (mut writer, mut bytes) = (Writer::new(), Vec::new());
    writer.file("dir/file.ml");
    let bool = writer.named_type(b"bool", Some(&[]));
    let variables = [b"p", b"q"].map(|name| writer.leaf(tag::VARIABLE, name, bool));
    write(&mut writer, variables);
    writer.end();
    writer.flush(&mut bytes).unwrap();
    bytes
}

fn stream(bytes: &[u8]) -> Stream {
    Stream::new("test.holp", std::io::Cursor::new(bytes.to_vec()), &Limits::default()).unwrap()
}

fn replay(bytes: &[u8]) -> Result<Theory, Error> {
    let mut loader = Loader::new(true, Vec::new(), Limits::default());
    read(&mut loader, stream(bytes)).map(|()| loader.finish())
}

fn refusal(bytes: &[u8]) -> String {
    let error = replay(bytes).err().expect("it was accepted");
    assert_eq!(error.kind(), ErrorKind::Invalid);
    error.to_string()
}

fn assume_and_name(writer: &mut Writer, name: &str, proposition: u32) {
    let theorem = writer.rule(Rule::Assume, &[proposition], &[]);
    writer.name(name.as_bytes(), &[proposition], proposition, theorem);
}

#[test]
fn references_lead_back_to_their_items() {
    for count in [1, 64, 65, 1000] {
        for index in 0..count {
            assert_eq!(referent(reference(index, count), count as usize), Some(index as usize));
        }
        assert_eq!(referent(u64::from(count) * 2, count as usize), None);
        assert_eq!(referent(u64::from(count) * 2 + 1, count as usize), None);
    }
}

#[test]
fn a_name_cannot_claim_more_than_was_proved() {
    let without_hypothesis = recording(|writer, [p, _]| {
        let theorem = writer.rule(Rule::Assume, &[p], &[]);
        writer.name(b"CHEAT", &[], p, theorem);
    });
    let other_conclusion = recording(|writer, [p, q]| {
        let theorem = writer.rule(Rule::Assume, &[p], &[]);
        writer.name(b"CHEAT", &[p], q, theorem);
    });
    for bytes in [without_hypothesis, other_conclusion] {
        let message = refusal(&bytes);
        assert!(message.contains("not what was proved") && message.contains("CHEAT"), "{message}");
    }
}

#[test]
fn a_false_step_is_reported_with_its_place() {
    let message = refusal(&recording(|writer, [p, q]| {
        assume_and_name(writer, "GOOD", q);
        let premises = [writer.rule(Rule::Refl, &[p], &[]), writer.rule(Rule::Assume, &[q], &[])];
        writer.rule(Rule::EqMp, &[], &premises);
    }));
    for part in ["eqMp", "test.holp: record 8", "dir/file.ml, after GOOD", "expected", "found"] {
        assert!(message.contains(part), "{message}");
    }
}

#[test]
fn connective_rules_need_the_standard_definitions() {
    let message = refusal(&recording(|writer, [p, _]| {
        let identity = writer.branch(tag::LAMBDA, p, p);
        writer.define_constant(b"T", identity);
        writer.rule(Rule::Truth, &[], &[]);
    }));
    assert!(message.contains("standard definition"), "{message}");
}

#[test]
fn symbols_are_introduced_once_and_before_their_use() {
    let twice = recording(|writer, _| writer.declare_type(b"bool", 0));
    assert!(refusal(&twice).contains("bool is declared or defined a second time"));
    let unknown = recording(|writer, _| _ = writer.leaf(tag::CONSTANT, b"c", 0));
    assert!(refusal(&unknown).contains("the constant c has not been declared"));
}

#[test]
fn the_last_binding_in_a_file_keeps_the_name() {
    let theory = replay(&recording(|writer, [p, q]| {
        for (name, proposition) in [("A", q), ("A", p), ("A_1", p), ("A", q)] {
            assume_and_name(writer, name, proposition);
        }
        writer.file("other.ml");
        assume_and_name(writer, "A", p);
    }));
    let modules = theory.unwrap().modules;
    let names =
        |index: usize| modules[index].theorems.iter().flat_map(|t| t.name.as_deref()).collect::<Vec<_>>();
    assert_eq!((&*modules[0].name, names(0)), ("dir/file", vec!["A_2", "A_1", "A"]));
    assert_eq!((&*modules[1].name, names(1)), ("other", vec!["A"]));
    assert_eq!(modules[0].theorems[0].thm, modules[1].theorems[0].thm);
}

#[test]
fn only_a_whole_recording_of_a_known_version_is_read() {
    let mut bytes = recording(|writer, [p, _]| assume_and_name(writer, "A", p));
    for length in 0..bytes.len() {
        assert!(refusal(&bytes[..length]).contains("cut short"));
    }
    assert!(refusal(&[&bytes[..], b"\0"].concat()).contains("after the end"));
    bytes[RECORDING_MAGIC.len()] = 3;
    assert!(refusal(&bytes).contains("version 3"));
}

/// What the theory claims, and what it assumes, up to a renaming.
fn claims(theory: &Theory) -> Vec<String> {
    let kernel = &theory.kernel;
    let mut theorems = Vec::from_iter(theory.theorems().map(|theorem| theorem.thm));
    theorems.extend(theory.modules.iter().flat_map(|module| &module.assumptions));
    let mut labels = std::collections::HashMap::new();
    let mut label = |text: String| {
        let next = labels.len();
        *labels.entry(text).or_insert(next)
    };
    let mut shape = |term: Term| match kernel.view(term) {
        TermView::Var(..) | TermView::Const(..) => format!("leaf{}", label(format!("{term:?}"))),
        TermView::Bound(index, _) => index.to_string(),
        TermView::App(..) => "app".to_owned(),
        TermView::Lam(..) => "lambda".to_owned(),
    };
    let claim = |thm| kernel.subterms(&kernel.sequent_terms(thm), |_| true).map(&mut shape).collect();
    theorems.into_iter().map(claim).collect()
}

#[test]
fn a_changed_byte_is_refused_or_changes_no_claim() {
    let packed = include_bytes!("../../tests/fixtures/recording/version-1.holp");
    let bytes = zstd::decode_all(&packed[..]).unwrap();
    let (original, mut accepted) = (claims(&replay(&bytes).unwrap()), 0);
    for position in (0..bytes.len()).step_by(bytes.len() / 300) {
        let mut changed = bytes.clone();
        changed[position] = changed[position].wrapping_add(position as u8 | 1);
        if let Ok(theory) = replay(&changed) {
            assert!(claims(&theory) == original, "the change at byte {position} alters what is proved");
            accepted += 1;
        }
    }
    assert!(accepted > 0, "the sample has no change to a mere name");
}

#[test]
fn deep_and_doubling_terms_are_no_trouble() {
    let theory = replay(&recording(|writer, [p, q]| {
        let unary = writer.named_type(b"fun", Some(&[0, 0]));
        let binary = writer.named_type(b"fun", Some(&[0, unary]));
        let (equal, identity) = (writer.leaf(tag::CONSTANT, b"=", binary), writer.branch(tag::LAMBDA, p, p));
        let deep = (0..300_000).fold(q, |term, _| writer.branch(tag::APPLICATION, identity, term));
        let doubled = (0..200).fold(deep, |term, _| {
            let half = writer.branch(tag::APPLICATION, equal, term);
            writer.branch(tag::APPLICATION, half, term)
        });
        assume_and_name(writer, "HUGE", doubled);
    }));
    assert_eq!(theory.unwrap().theorems().count(), 1);
}

#[test]
fn an_earlier_input_supplies_declared_constants_and_axioms() {
    let constant_equals_identity = |writer: &mut Writer, identity: u32| {
        let unary = writer.named_type(b"fun", Some(&[0, 0]));
        let test = writer.named_type(b"fun", Some(&[unary, 0]));
        let relation = writer.named_type(b"fun", Some(&[unary, test]));
        let (equal, constant) =
            (writer.leaf(tag::CONSTANT, b"=", relation), writer.leaf(tag::CONSTANT, b"c", unary));
        let half = writer.branch(tag::APPLICATION, equal, constant);
        writer.branch(tag::APPLICATION, half, identity)
    };
    let defining = recording(|writer, [p, _]| {
        let identity = writer.branch(tag::LAMBDA, p, p);
        let definition = writer.define_constant(b"c", identity);
        let statement = constant_equals_identity(writer, identity);
        writer.name(b"DEFINED", &[], statement, definition);
    });
    let assuming = recording(|writer, [_, q]| {
        let (identity, unary) = (writer.branch(tag::LAMBDA, q, q), writer.named_type(b"fun", Some(&[0, 0])));
        writer.declare_constant(b"c", unary);
        let statement = constant_equals_identity(writer, identity);
        writer.rule(Rule::Axiom, &[statement], &[]);
    });
    let mut theory = replay(&assuming).unwrap();
    assert_eq!(theory.modules[0].assumptions.len(), 1);
    let mut loader = Loader::new(true, Vec::new(), Limits::default());
    [defining, assuming].iter().for_each(|bytes| read(&mut loader, stream(bytes)).unwrap());
    theory = loader.finish();
    assert_eq!(theory.modules[1].assumptions, []);
}
