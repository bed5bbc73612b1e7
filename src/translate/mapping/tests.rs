//! Mapping files against a small theory: `t`, a copy of `bool`, with `double : t -> t` and `k : A -> A`.

use super::*;
use crate::kernel::{Connective, Type, TypeSignature};
use crate::logic::syntax::{Printer, Show, Symbols, parse_term};
use crate::logic::theory::{Spelling, Theorem};

fn define(theory: &mut Theory, name: &str, body: &str) -> Theorem {
    let scope = Symbols::all(&theory.kernel, Show::default());
    let body = parse_term(&mut theory.kernel, body, &scope).unwrap();
    let symbol = theory.kernel.name(name);
    let thm = theory.kernel.rules(crate::kernel::Conversion::Alpha).define_constant(symbol, body).unwrap().1;
    Theorem { name: Some(format!("{name}_DEF")), thm, spelling: Spelling::NONE }
}

fn theory(definitions: &[(&str, &str)]) -> Theory {
    let mut theory = Theory::new(true);
    let kernel = &mut theory.kernel.rules(crate::kernel::Conversion::Alpha);
    kernel.define_connectives("").unwrap();
    let [name, abs, rep, p] = ["t", "mk", "dest", "p"].map(|name| kernel.name(name));
    let (truth, p) = (kernel.formula(Connective::True, &[]).unwrap(), kernel.var(p, Type::BOOL));
    let equation = kernel.equation(truth, p).unwrap();
    let crate::kernel::TermView::App(predicate, _) = kernel.view(equation) else { unreachable!() };
    let inhabited = kernel.refl(truth).unwrap();
    kernel
        .define_type(TypeSignature { name, abs, rep, variables: &[] }, predicate, truth, inhabited)
        .unwrap();
    let all = [("double", "\\x:t. x"), ("k", "\\x. x")].iter().chain(definitions);
    let theorems = all.map(|(name, body)| define(&mut theory, name, body)).collect();
    theory.add_module("small".into(), theorems, Vec::new());
    theory
}

struct Outcome {
    theory: Theory,
    mapping: Mapping,
    /// Each as `line: message`, with the details.
    problems: Vec<String>,
}

impl Outcome {
    fn rendering(&self, name: &str) -> Option<&Rendering> {
        self.mapping.rendering(symbol_called(&self.theory, name).unwrap())
    }

    fn facts(&self) -> Vec<String> {
        self.mapping
            .facts
            .iter()
            .map(|fact| Printer::of(&self.theory).spelt(fact.statement, fact.spelling))
            .collect()
    }
}

fn resolve_in(mut theory: Theory, texts: &[&str], language: Language) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("Lazy.v"), "(* Axiom *)\nLemma l : False.\nAdmitted.\n").unwrap();
    let write = |(index, text): (usize, &&str)| {
        let path = folder.path().join(format!("map{index}"));
        std::fs::write(&path, text).unwrap();
        path.display().to_string()
    };
    let maps: Vec<String> = texts.iter().enumerate().map(write).collect();
    let (mapping, errors) = match examine(&mut theory, &maps, language) {
        Ok((mapping, problems)) => (mapping, problems.into_iter().map(|problem| problem.error).collect()),
        Err(error) => (Mapping::default(), vec![error]),
    };
    let line = |error: &Error| error.location().unwrap().rsplit(':').next().unwrap().to_owned();
    Outcome {
        theory,
        mapping,
        problems: errors.iter().map(|error| format!("{}: {error}", line(error))).collect(),
    }
}

fn resolve(texts: &[&str]) -> Outcome {
    resolve_in(theory(&[]), texts, Language::Coq)
}

#[track_caller]
fn rejects(text: &str, parts: &[&str]) {
    let problems = resolve(&[text]).problems;
    assert_eq!(problems.len(), 1, "{problems:#?}");
    assert!(problems[0].starts_with(parts[0]), "{}", problems[0]);
    assert!(parts.iter().all(|part| problems[0].contains(part)), "{}", problems[0]);
}

const BOTH: &str = r#"
[types.t]
coq = "unit"
lean = "Unit"

[constants.double]
coq = "twice"
lean = "Twice"
facts = [{ statement = "!x. double x = x", coq = "by auto", lean = "rfl" }]
"#;

#[test]
fn one_file_serves_both_targets() {
    for (language, term, proof) in
        [(Language::Coq, "twice", "ltac:(solve [auto])"), (Language::Lean, "Twice", "rfl")]
    {
        let outcome = resolve_in(theory(&[]), &[BOTH], language);
        assert_eq!(outcome.problems, [""; 0]);
        assert_eq!(outcome.rendering("double").unwrap().term, term);
        assert_eq!(outcome.facts(), ["!x. double x = x"]);
        assert_eq!(outcome.mapping.facts[0].proof, proof);
    }
}

#[test]
fn a_new_term_drops_the_facts_and_the_same_term_keeps_them() {
    assert_eq!(resolve(&[BOTH, "[constants]\ndouble = 'other'"]).facts(), [""; 0]);
    assert_eq!(resolve(&[BOTH, "[constants]\ndouble = '(twice)'"]).facts().len(), 1);
}

#[test]
fn a_new_type_unmaps_the_constants_over_it() {
    let outcome = resolve(&[BOTH, "[types]\nt = 'bool'"]);
    assert_eq!(outcome.rendering("t").unwrap().term, "bool");
    assert!(outcome.rendering("double").is_none());
}

#[test]
fn a_fact_may_name_a_theorem_and_one_without_a_proof_stays_owed() {
    let text = "[[facts]]\ntheorem = 'k_DEF'\ncoq = 'eq_refl'\n[[facts]]\nstatement = '!x. k x = x'";
    assert_eq!(resolve(&[text]).facts(), ["k = \\x. x"]);
}

#[test]
fn theorems_are_renamed_by_name_or_by_statement() {
    let outcome = resolve(&["[theorems]\ndouble_DEF = 'first'\n'k = \\y. y' = 'second'"]);
    assert_eq!([0, 1].map(|at| &*outcome.mapping.theorem_names[&at]), ["first", "second"]);
}

#[test]
fn a_built_in_entry_takes_only_a_symbol_of_its_type() {
    let mapped = |body: &str| resolve_in(theory(&[("I", body)]), &[], Language::Coq).rendering("I").is_some();
    assert!(mapped("\\x. x"));
    assert!(!mapped("\\x:bool. x"));
    assert!(!mapped("\\x y. x"));
}

#[test]
fn each_fault_is_reported_at_its_line() {
    rejects("version = 5", &["1: ", "versions 1 to 4"]);
    rejects("\n[constants]\ndoubel = 'f'", &["3: ", "no constant `doubel`", "did you mean `double`?"]);
    rejects("[constants]\nk = 'f'\nk = 'g'", &["3: ", "duplicate key"]);
    rejects("[constants.k]\ncoqq = 'f'", &["2: ", "unknown key `coqq`", "did you mean `coq`?"]);
    rejects("[constants]\ndouble = '$1 + $2'", &["2: ", "wrong arity", "takes 1"]);
    rejects("[constants]\ndouble = '@f $A'", &["2: ", "0 type variables"]);
    rejects("[constants]\ndouble = 'f $0 $1'", &["2: ", "numbered from `$1`"]);
    rejects("[types.t]\narity = 1", &["1: ", "another arity"]);
    rejects("[constants.double]\ntype = 'bool'", &["1: ", "another type", "t -> t"]);
    rejects("[constants]\ndouble = '$1 <+> 1'", &["2: ", "how tightly `<+>` binds"]);
    rejects("[constants]\ndouble = 3", &["2: ", "expected a string"]);
    rejects("[constants]\n'/\\' = 'andb'", &["2: ", "part of the logic"]);
    rejects("[constants.k]\nfacts = [\n'!x. k x ='\n]", &["3: ", "expected a term"]);
    rejects("[constants.k]\nfacts = ['double']", &["2: ", "bool"]);
    rejects("[theorems]\nk_DEFF = 'a'", &["2: ", "did you mean `k_DEF`?"]);
    rejects("[theorems]\nk_DEF = 'fun'", &["2: ", "not a name that the target allows"]);
    rejects("[theorems]\nk_DEF = 'a'\ndouble_DEF = 'a'", &["3: ", "given twice"]);
    rejects("[coq]\nfiles = ['Missing.v']", &["2: ", "Missing.v"]);
}

#[test]
fn nothing_may_be_assumed() {
    rejects("[coq]\n\nproof-files = ['Lazy.v']", &["3: ", "`Admitted`", "at its line 3"]);
    rejects("[coq]\nprelude = ['Axiom a : False.']", &["1: ", "`Axiom`"]);
    rejects("[coq]\nprelude = ['Variable a : False.']", &["1: ", "`Variable`"]);
    rejects("[[facts]]\ntheorem = 'k_DEF'\ncoq = 'by admit'", &["2: ", "`admit`"]);
    assert_eq!(resolve(&["[coq]\nprelude = ['Section S. Variable a : False. End S.']"]).problems, [""; 0]);
    assert_eq!(
        without_comments("a -- sorry\n/- /- b -/\n-/c", Language::Lean)
            .split_whitespace()
            .collect::<String>(),
        "ac"
    );
}

#[test]
fn the_plain_format_has_pairs_of_lines() {
    let outcome = resolve(&["\u{feff}double\r\nfun x => x + 0\r\n\r\nt\r\n(mkTT N 0)\r\nmk\r\nNsucc"]);
    assert_eq!(outcome.problems, [""; 0]);
    let terms = ["t", "double", "mk"].map(|name| &*outcome.rendering(name).unwrap().term);
    assert_eq!(terms, ["N", "(fun x => x + 0)%N", "N.succ"]);
    let own = resolve(&["t\nmkTT (nat * colour) (0, red)"]);
    assert_eq!(own.rendering("t").unwrap().inhabitant.as_deref(), Some("(0, red)"));
    rejects("k\nid\ndouble", &["3: ", "no Coq term follows `double`"]);
    rejects("k\nid\nk\nid", &["3: ", "mapped twice"]);
    rejects("t\nmkTT N", &["2: ", "mkTT TYPE INHABITANT"]);
}

#[test]
fn a_notation_gets_the_level_of_its_loosest_infix() {
    let infer = |text: &str, language: Language| {
        let Notation { template, level, .. } = template::infer(text, language).unwrap();
        (template, level)
    };
    assert_eq!(infer("$1 + $2", Language::Coq), ("$1 + $2".into(), Some(50)));
    assert_eq!(infer("$1 + $2", Language::Lean), ("$1 + $2".into(), Some(65)));
    assert_eq!(infer("$1 * $2 = f $3", Language::Coq), ("($1 * $2) = (f $3)".into(), Some(70)));
    assert_eq!(infer("f ($1 + 1) $2", Language::Coq), ("f ($1 + 1) $2".into(), None));
    assert_eq!(
        infer("if b $1 then 0 else f $2", Language::Coq),
        ("if b $1 then 0 else (f $2)".into(), Some(200))
    );
}

#[test]
fn every_built_in_map_reads_for_every_target() {
    for target in [Target::Coq, Target::CoqNat, Target::Lean] {
        for document in Builtin::STD.documents(target, true).unwrap() {
            assert_eq!(assumptions::in_document(&document, target.language()).count(), 0);
            let unguarded = document.entries.iter().find(|entry| entry.ty.is_none() && entry.arity.is_none());
            assert_eq!(unguarded.map(|entry| &entry.name), None);
        }
    }
}

#[test]
fn a_notation_of_unknown_reach_goes_in_brackets() {
    let infer = |text: &str| {
        let Notation { template, level, .. } = template::infer(text, Language::Coq).unwrap();
        (template, level)
    };
    assert_eq!(infer("~$1"), ("~$1".into(), Some(75)));
    for text in ["-$1", "$1+1", "~$1 = $2", "$1 /\\ forall x, $2 x", "$1 divides $2"] {
        assert_eq!(infer(text), (format!("({text})"), None));
    }
    assert_eq!(infer("f $1.as(N.to_nat) [$2]").0, "f $1.as(N.to_nat) [$2]");
}

/// A built-in fact that does not parse is skipped in silence.
#[test]
fn every_fact_for_hol4_is_read() {
    let mut original = Theory::new(true);
    original.kernel.name("HOL4.bool.T");
    let mut theory = crate::logic::hol4::adopt(&mut original, true).unwrap().unwrap().theory;
    let document = Builtin::STD.documents(Target::Coq, true).unwrap().pop().unwrap();
    let mapping = load(&mut theory, &[], Language::Coq).unwrap();
    for claim in document.entries.iter().flat_map(|entry| &entry.facts).chain(&document.facts) {
        assert!(mapping.facts.iter().any(|fact| fact.origin == claim.origin), "{}", claim.origin);
    }
}
