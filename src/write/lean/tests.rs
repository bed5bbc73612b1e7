use std::path::Path;

use proptest::prelude::*;

use super::library;
use super::subset::Reader;
use super::subset::print;
use crate::read::loader::Loader;
use crate::translate::language::Language;
use crate::translate::planning::{Extent, Options};
use crate::translate::project::Project;
use crate::write::backend::Wording;

fn core() -> Reader {
    library::core().unwrap_or_else(|error| panic!("{error}"))
}

/// The term with its notation undone.
fn read(reader: &mut Reader, text: &str) -> String {
    let term = reader.read_statement("", text).unwrap_or_else(|error| panic!("{text}: {error}"));
    print::brief(reader, &[], term).split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn notation_binds_as_in_lean() {
    let mut reader = core();
    let variables = "fun (p q : Prop) (a b : Nat) (l : List Nat) =>";
    for (text, expected) in [
        ("¬a = b ∧ p → q ↔ p ∨ q ∧ p", "Iff (And (Not (Eq a b)) p → q) (Or p (And q p))"),
        ("a - b - a * b ^ a ^ b", "HSub.hSub (HSub.hSub a b) (HMul.hMul a (HPow.hPow b (HPow.hPow a b)))"),
        ("a :: l ++ [b]", "HAppend.hAppend (List.cons a l) (List.cons b (List.nil))"),
        ("p ∧ ∃ c, c ∈ l ∨ q", "And p (Exists (fun (c : Nat) => Or (Membership.mem l c) q))"),
        (
            "let c := (a, b, a); c.2.fst /- a /- nested -/ comment -/",
            "Prod.fst (Prod.snd (Prod.mk a (Prod.mk b a)))",
        ),
    ] {
        let found = read(&mut reader, &format!("{variables} {text}"));
        assert!(found.ends_with(&format!("=> {expected}")), "{found}");
    }
    assert!(reader.read_statement("", &format!("{variables} p ↔ q ↔ p")).is_err());
}

#[test]
fn faults_name_their_cause_and_line() {
    let mut reader = core();
    for (text, expected) in [
        ("theorem t : 1 = 2 := rfl", "the term has the wrong type"),
        ("theorem t (n : Nat) : 0 / n = 0 := rfl", "the term has the wrong type"),
        ("theorem t : Nat := 0", "a theorem must state a proposition"),
        ("def t := []", "cannot be inferred"),
        ("def t : Prop := 0", "there is no instance of `OfNat Prop"),
        ("def t := Nat.zero Nat.zero", "is not a function"),
        ("def t : Nat → Nat | n => n", "pattern matching is not read"),
        ("def id := 0", "`id` is already declared"),
        ("/- open", "a comment never ends"),
    ] {
        let error =
            reader.read_file("User.lean", &format!("\n{text}")).err().unwrap_or_else(|| panic!("{text}"));
        assert!(error.message().contains(expected), "{error}");
        assert!(matches!(error.location(), Some("User.lean:2" | "User.lean:1")), "{error}");
    }
}

#[test]
fn deep_terms_are_read() {
    let depth = 20_000;
    let text = format!("fun p : Prop => {}p{}", "Not (".repeat(depth), ")".repeat(depth));
    assert!(read(&mut core(), &text).contains('…'));
}

#[test]
fn brackets_end_the_reach_of_an_at_sign() {
    let mut reader = core();
    assert_eq!(read(&mut reader, "(@id) Nat.zero"), read(&mut reader, "@id Nat Nat.zero"));
    assert!(reader.read_statement("", "(@id) Nat Nat.zero").is_err());
}

/// The files of the project `Root`, from a file of this repository.
pub(super) fn project_files(input: &str, only: &[&str], wording: Wording) -> Vec<(String, Vec<u8>)> {
    let input = Path::new(env!("CARGO_MANIFEST_DIR")).join(input);
    let mut loader = Loader::new(true, Vec::new(), Default::default());
    loader.read(&input).unwrap();
    let mut theory = loader.finish();
    let only: Vec<String> = only.iter().map(|&name| name.to_owned()).collect();
    let options = Options { only: &only, ..Options::new(Language::Lean, &[], Extent::Proofs) };
    super::worded_files(&Project::build(&mut theory, options).unwrap(), "Root", wording).unwrap()
}

/// What a project's files say, lemmas included, must read back: names, scopes, brackets and types.
#[test]
fn a_project_reads_back_from_its_text() {
    let mut reader = core();
    for (path, text) in
        project_files("examples/arith.holp", &["MOD_EQ_0", "MINIMAL", "PAIR_EQ"], Wording::Readable)
    {
        // The audit is a metaprogram, which the root runs.
        if path.ends_with(".lean") && !["Root/HolAudit.lean", "Root.lean"].contains(&&*path) {
            reader.read_file(&path, str::from_utf8(&text).unwrap()).unwrap_or_else(|error| panic!("{error}"));
        }
    }
    assert!(read(&mut reader, "Root.MOD_EQ_0 6 3").starts_with("Root.MOD_EQ_0"));
}

/// The terms that a project holds must be the ones that an export has checked.
#[test]
fn written_out_support_files_declare_the_same_terms() {
    let (mut original, mut written) = (core(), core());
    for (module, text) in
        [library::LOGIC].into_iter().chain(crate::translate::mapping::LEAN_SOURCES.iter().copied())
    {
        let expanded = library::expand(&mut original, module, text).unwrap();
        assert_eq!(library::expand(&mut written, module, &expanded).unwrap(), expanded);
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(12))]

    #[test]
    fn a_damaged_file_never_panics(cuts in prop::collection::vec((any::<prop::sample::Index>(), 1..4_usize), 1..4)) {
        let mut words: Vec<&str> = library::LOGIC.1.split_inclusive(' ').collect();
        for (start, length) in cuts {
            let start = start.index(words.len() - length);
            words.drain(start..start + length);
        }
        if let Err(error) = core().read_file("Damaged.lean", &words.concat()) {
            prop_assert!(error.location().is_some_and(|place| place.starts_with("Damaged.lean:")));
        }
    }
}
