use proptest::prelude::*;

use super::*;
use crate::logic::naming::name_theorems;
use crate::logic::syntax::{Show, Symbols, parse_term};
use crate::logic::theory::{Spelling, Theorem};

/// Each module is its name, the constants that it declares, and its theorems as names and statements.
type Outline<'a> = (&'a str, &'a [(&'a str, &'a str)], &'a [(Option<&'a str>, &'a str)]);

fn theory(modules: &[Outline]) -> Theory {
    let mut theory = Theory::new(true);
    theory.kernel.define_connectives("Data.Bool.").unwrap();
    for (module, constants, statements) in modules {
        let kernel = &mut theory.kernel;
        for (name, ty) in *constants {
            let scope = Symbols::all(kernel, Show::standard().clone());
            let (name, ty) =
                (kernel.name(name), crate::logic::syntax::parse_type(kernel, ty, &scope).unwrap());
            kernel.external_constant(name, ty);
        }
        let scope = Symbols::all(kernel, Show::standard().clone());
        let assume = |(name, text): &(Option<&str>, &str)| {
            let statement = parse_term(kernel, text, &scope).unwrap();
            let thm = kernel.rules(crate::kernel::Conversion::Alpha).axiom(&[], statement).unwrap();
            Theorem { name: name.map(str::to_owned), thm, spelling: Spelling::NONE }
        };
        let theorems = statements.iter().map(assume).collect();
        theory.add_module((*module).to_owned(), theorems, Vec::new());
    }
    theory
}

fn constants(theory: &Theory, names: &Names) -> Vec<String> {
    let own = theory.kernel.constants().filter(|&it| !Symbol::Constant(it).is_logical(&theory.kernel));
    own.map(|constant| names.constant(constant).to_owned()).collect()
}

#[test]
fn a_theorem_keeps_its_name_before_a_constant_and_nothing_common_is_hidden() {
    let symbols = ["CARD", "fun", "Data.List.map", "Data.List.nub", "Number.Real.+", "<=_c", "c'12"]
        .map(|it| (it, "bool"));
    let theory = theory(&[(
        "list",
        &symbols,
        &[(Some("CARD"), "T"), (Some("sum"), "T"), (Some("M.X"), "T"), (Some("M_X"), "T")],
    )]);
    let names = Names::new(&theory, &Mapping::default(), Language::Coq);
    assert_eq!([0, 1, 2, 3].map(|at| names.theorem(at)), ["CARD", "sum_thm", "M_X_thm", "M_X"]);
    assert_eq!(constants(&theory, &names), ["Card", "Fun", "list_map", "nub", "real_add", "le_c", "xc'12"]);
    assert_eq!(names.module(0), "ListTheory");
}

#[test]
fn a_later_module_changes_no_earlier_name() {
    let first: Outline = ("a", &[("prime", "bool")], &[(Some("LEMMA"), "T")]);
    let theory = theory(&[first, ("A", &[("x", "bool")], &[(Some("prime"), "T"), (Some("LEMMA"), "F")])]);
    for (language, rebound) in [(Language::Coq, "LEMMA"), (Language::Lean, "LEMMA_2")] {
        let names = Names::new(&theory, &Mapping::default(), language);
        assert_eq!([0, 1, 2].map(|at| names.theorem(at)), ["LEMMA", "prime_thm", rebound]);
        assert_eq!(constants(&theory, &names), ["prime", "x"]);
        assert_eq!([names.module(0), names.module(1)], ["A", "A2"]);
        assert_eq!([0, 1].map(|module| names.is_reserved_in(module, "x")), [false, true]);
    }
}

fn described(statements: &[&str]) -> Vec<String> {
    let symbols = [
        ("Number.Natural.+", "ind -> ind -> ind"),
        ("Number.Natural.<=", "ind -> ind -> bool"),
        ("Number.Natural.zero", "ind"),
        ("Number.Real.*", "ind -> ind -> ind"),
        ("Data.List.reverse", "ind -> ind"),
    ];
    let statements: Vec<_> = statements.iter().map(|&statement| (None, statement)).collect();
    let mut theory = theory(&[("m", &symbols, &statements)]);
    name_theorems(&mut theory);
    theory.theorems().map(|theorem| theorem.name.clone().unwrap()).collect()
}

const LAWS: [(&str, &str); 9] = [
    ("!m n. m + n = n + m", "add_comm"),
    ("!m n. m * n = n * m", "real_mul_comm"),
    ("!m n p. m + (n + p) = (m + n) + p", "add_assoc"),
    ("!l. reverse (reverse l) = l", "reverse_reverse"),
    ("!n. 0 + n = n", "zero_add"),
    ("!n. n + 0 = n", "add_zero"),
    ("!m n p. m <= n /\\ n <= p ==> m <= p", "le_trans"),
    ("!m n. reverse m = reverse n <=> m = n", "reverse_inj"),
    ("!l. reverse (reverse l) = l + 0", "reverse_add_zero_a935"),
];

#[test]
fn a_name_comes_from_the_statement_alone() {
    let mut statements = LAWS.map(|law| law.0);
    assert_eq!(described(&statements), LAWS.map(|law| law.1));
    statements.reverse();
    assert!(described(&statements).iter().rev().eq(LAWS.map(|law| law.1)));
}

#[test]
fn only_equal_statements_share_a_name() {
    let names = described(&["!m n. m + n = n + m", "!n m. m + n = n + m", "!a b. a + b = b + a"]);
    assert_eq!(names[0], names[2]);
    assert!(names[1].starts_with("add_comm_"), "{names:?}");
}

proptest! {
    #[test]
    fn any_texts_get_distinct_legal_names(texts in prop::collection::hash_set("[a_'1 .*()\"$é/-]{0,4}|fun|Private_x|\\PC{0,3}", 1..12)) {
        let symbols: Vec<_> = texts.iter().map(|text| (text.as_str(), "bool")).collect();
        let theorems: Vec<_> = texts.iter().map(|text| (Some(text.as_str()), "Data.Bool.T")).collect();
        let theory = theory(&[("m", &symbols, &theorems)]);
        for language in [Language::Coq, Language::Lean] {
            let names = Names::new(&theory, &Mapping::default(), language);
            let mut all = constants(&theory, &names);
            all.extend((0..texts.len()).map(|at| names.theorem(at).to_owned()));
            prop_assert!(all.iter().all(|name| is_legal(name, language)), "{all:?}");
            prop_assert_eq!(all.iter().collect::<FxHashSet<_>>().len(), all.len());
        }
    }
}
