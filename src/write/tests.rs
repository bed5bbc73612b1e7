//! Has the targets read random statements, and compare each with the term that was meant. Under `--statements` no proof
//! would catch a misprint.

use std::path::Path;
use std::process::Command;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::backend::Spelling as _;
use super::coq::Coq;
use super::lean::Lean;
use super::targets::Target;
use crate::kernel::{Connective, Const, Conversion, Kernel, Name, Term, Type, TypeView};
use crate::logic::symbol::Symbol;
use crate::logic::theory::{Spelling, Theorem, Theory};
use crate::needs::{has_mathlib, installed, shared};
use crate::read::loader::Loader;
use crate::solve::Settings;
use crate::system::limits::Limits;
use crate::system::output;
use crate::translate::language::Language;
use crate::translate::planning::{Extent, Options};
use crate::translate::project::Project;

/// What statements are made of, as far as the input has it. A constant that comes twice is twice as likely.
const VOCABULARY: &str = "= = = /\\ \\/ ==> ~ ! ? ?! @ COND COND , FST SND o I + - * EXP DIV MOD < <= > >= SUC PRE MIN MAX \
    EVEN FACT int_of_num int_add int_sub int_mul int_neg int_abs int_pow int_max int_le int_lt int_ge div rem \
    real_of_num real_of_int real_add real_sub real_mul real_div real_neg real_inv real_abs real_pow real_min real_le \
    real_lt real_gt sqrt IN IN SUBSET EMPTY UNIV INSERT UNION INTER DIFF DELETE IMAGE FINITE CARD .. nsum sum \
    NIL CONS APPEND LENGTH MAP MEM HD NONE SOME INL";

struct Generator<'k> {
    kernel: &'k mut Kernel,
    random: TestRng,
    constants: Vec<Const>,
    /// The types that type variables are taken at.
    types: Vec<Type>,
    variables: Vec<Term>,
}

impl Generator<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.random.next_u32() as usize % bound
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> Option<T> {
        (!items.is_empty()).then(|| items[self.below(items.len())].clone())
    }

    fn constant(&self, name: &str) -> Option<Const> {
        self.kernel.constants().filter(|&it| Symbol::Constant(it).name(self.kernel) == name).last()
    }

    fn call(&mut self, name: &str, arguments: &[Term]) -> Option<Term> {
        let constant = self.constant(name)?;
        let head = self.kernel.const_term(constant, self.kernel.constant(constant).ty).ok()?;
        arguments.iter().try_fold(head, |term, &argument| self.kernel.app(term, argument).ok())
    }

    fn numeral(&mut self, ty: Type) -> Option<Term> {
        let TypeView::App(op, []) = self.kernel.type_view(ty) else { return None };
        let (name, value) =
            (Symbol::Type(op).name(self.kernel).to_owned(), self.pick(&[0_u32, 1, 1, 2, 3, 10])?);
        let mut bits = self.call("_0", &[])?;
        for place in (0..u32::BITS - value.leading_zeros()).rev() {
            bits = self.call(if value >> place & 1 == 1 { "BIT1" } else { "BIT0" }, &[bits])?;
        }
        let natural = self.call("NUMERAL", &[bits])?;
        if name == "num" { Some(natural) } else { self.call(&format!("{name}_of_num"), &[natural]) }
    }

    fn variable(&mut self, ty: Type) -> Term {
        let known =
            Vec::from_iter(self.variables.iter().copied().filter(|&it| self.kernel.type_of(it) == ty));
        self.pick(&known).unwrap_or_else(|| {
            let variable = self.kernel.variable(&format!("v{}", self.variables.len()), ty);
            self.variables.push(variable);
            variable
        })
    }

    /// The constant with as many arguments as leave it the type.
    fn application(&mut self, constant: Const, ty: Type, depth: usize) -> Option<Term> {
        let (generic, mut bindings, mut count) =
            (self.kernel.constant(constant).ty, Vec::<(Name, Type)>::new(), 0);
        let results = std::iter::successors(Some(generic), |&it| Some(self.kernel.dest_fun_type(it)?.1));
        for (place, result) in Vec::from_iter(results).into_iter().enumerate().rev() {
            bindings.clear();
            count = place;
            if self.kernel.match_type(result, ty, &mut bindings) {
                break;
            } else if place == 0 {
                return None;
            }
        }
        for name in self.kernel.type_variables([generic]) {
            if bindings.iter().all(|binding| binding.0 != name) {
                bindings.push((name, self.pick(&self.types.clone())?));
            }
        }
        let instance = self.kernel.instantiate_type(generic, &bindings);
        let mut term = self.kernel.const_term(constant, instance).ok()?;
        for _ in 0..count {
            let argument = self.term(self.kernel.dest_fun_type(self.kernel.type_of(term))?.0, depth - 1);
            term = self.kernel.app(term, argument).ok()?;
        }
        Some(term)
    }

    fn term(&mut self, ty: Type, depth: usize) -> Term {
        if let Some((from, to)) = self.kernel.dest_fun_type(ty).filter(|_| self.below(3) == 0) {
            let variable = self.kernel.variable(&format!("b{}", self.variables.len()), from);
            self.variables.push(variable);
            let body = self.term(to, depth);
            self.variables.retain(|&it| it != variable);
            return self.kernel.lambda(variable, body).unwrap();
        }
        for _ in 0..if depth > 0 && (ty == Type::BOOL || self.below(5) > 0) { 60 } else { 0 } {
            let constant = self.pick(&self.constants.clone()).unwrap();
            // Those that fit every type would crowd out the others.
            let mut results = std::iter::successors(Some(self.kernel.constant(constant).ty), |&it| {
                Some(self.kernel.dest_fun_type(it)?.1)
            });
            let fits_all = results.any(|it| matches!(self.kernel.type_view(it), TypeView::Var(_)));
            if (!fits_all || self.below(4) == 0)
                && let Some(term) = self.application(constant, ty, depth)
            {
                return term;
            }
        }
        // Mostly ground, since then no variable tells the target what type is meant.
        let numeral = (self.below(4) > 0).then(|| self.numeral(ty)).flatten();
        numeral.unwrap_or_else(|| self.variable(ty))
    }
}

fn number(variable: &str, default: u64) -> u64 {
    std::env::var(variable).map_or(default, |text| text.parse().unwrap())
}

/// Adds a module of random statements, and gives their names.
fn add_statements(theory: &mut Theory, count: u64) -> Vec<String> {
    let (kernel, mut seed) = (&mut theory.kernel, [0; 32]);
    seed[..8].copy_from_slice(&number("HOLPORT_SEEDS", 0).to_le_bytes());
    let random = TestRng::from_seed(RngAlgorithm::ChaCha, &seed);
    let mut generator =
        Generator { kernel, random, constants: Vec::new(), types: Vec::new(), variables: Vec::new() };
    generator.constants = VOCABULARY.split_whitespace().filter_map(|name| generator.constant(name)).collect();
    let kernel = &mut *generator.kernel;
    let mut named = |name: &str, arguments: &[Type]| {
        let op = kernel.type_ops().filter(|&it| Symbol::Type(it).name(kernel) == name).last()?;
        kernel.type_app(op, arguments).ok()
    };
    let numbers = Vec::from_iter(["num", "int", "real"].into_iter().filter_map(|name| named(name, &[])));
    let (first, last) = (numbers[0], numbers[numbers.len() - 1]);
    let compound = [named("list", &[last]), named("prod", &[first, last]), named("fun", &[last, Type::BOOL])];
    generator.types = [&numbers[..], &numbers, &numbers]
        .concat()
        .into_iter()
        .chain(compound.into_iter().flatten())
        .collect();
    let mut theorems = Vec::new();
    for number in 0..count {
        generator.variables.clear();
        let statement = generator.term(Type::BOOL, 2 + number as usize % 3);
        let kernel = &mut *generator.kernel;
        let free = kernel.free_variables(&[statement]);
        let statement = kernel.abstract_all(Some(Connective::Forall), &free, statement).unwrap();
        let thm = kernel.rules(Conversion::Alpha).axiom(&[], statement).unwrap();
        theorems.push(Theorem { name: Some(format!("RANDOM_{number}")), thm, spelling: Spelling::NONE });
    }
    let names = theorems.iter().filter_map(|theorem| theorem.name.clone()).collect();
    theory.add_module("random".to_owned(), theorems, Vec::new());
    names
}

/// What the target objects to.
fn misreadings(input: &Path, language: Language, map: &str) -> String {
    let mut loader =
        Loader::new(false, Vec::new(), Limits::default()).with_problem_reader(Settings::default());
    loader.read(input).unwrap();
    let mut theory = loader.finish();
    let (only, folder) = (add_statements(&mut theory, 300), tempfile::tempdir().unwrap());
    if !theory.derivations.theorems.is_empty() {
        // So that the numbers are mapped as those of a problem are.
        theory.derivations.theorems = theory.theorems().map(|theorem| theorem.thm).collect();
    }
    let target = if language == Language::Coq { Target::Coq } else { Target::Lean };
    let maps = [map.to_owned()];
    let options = Options { only: &only, ..Options::new(language, &maps, Extent::Statements) };
    let project = target.prepare(&mut theory, options, Vec::new()).unwrap().finish(&theory);
    assert_eq!(project.positions().count(), only.len());
    output::write_tree(folder.path(), target.files(&project, "HOL").unwrap()).unwrap();
    let (file, checker, text): (_, &[&str], _) = match language {
        Language::Coq => {
            ("Meant.v", &["sh", "-c", "make -j2 && coqc -R . HOL Meant.v"], coq_comparisons(&project))
        }
        Language::Lean => ("Meant.lean", &["lake", "lean", "Meant.lean"], lean_comparisons(&project)),
    };
    std::fs::write(folder.path().join(file), text).unwrap();
    let output = Command::new(checker[0]).args(&checker[1..]).current_dir(&folder).output().unwrap();
    match output.status.success() {
        true => String::new(),
        false => {
            let log = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
            format!("{input:?} under {map}, kept in {:?}:\n{log}", folder.keep())
        }
    }
}

fn coq_comparisons(project: &Project) -> String {
    let coq = Coq::new(project, None);
    let comparison = |position: usize| {
        format!(
            "Goal {} = ({}). Proof. reflexivity. Qed.\n",
            project.names.theorem(position),
            coq.explicit_statement(position)
        )
    };
    let scope = coq.scope(usize::MAX, true).map_or(String::new(), |scope| format!("Open Scope {scope}.\n"));
    format!("From HOL Require Import All.\n{scope}{}", String::from_iter(project.positions().map(comparison)))
}

fn lean_comparisons(project: &Project) -> String {
    let lean = Lean::new(project, None);
    let comparison = |position: usize| {
        format!(
            "example : {} = ({}) := rfl\n",
            project.names.theorem(position),
            lean.explicit_statement(position)
        )
    };
    format!(
        "import HOL\n{}{}",
        lean.preamble(usize::MAX, "HOL"),
        String::from_iter(project.positions().map(comparison))
    )
}

fn assert_read_as_meant(language: Language, maps: &[&str]) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    // Without the corpus, the statements have no reals and no sets.
    let library = shared("recordings/hundred.holp");
    let inputs = [
        library.unwrap_or(root.join("examples/trees.holp")),
        root.join("tests/fixtures/problem/integers.smt2"),
    ];
    let each = maps.iter().flat_map(|map| inputs.iter().map(move |input| misreadings(input, language, map)));
    let objections = String::from_iter(each);
    assert!(objections.is_empty(), "{objections}");
}

#[test]
fn coq_reads_random_statements_as_they_are_meant() {
    assert_read_as_meant(Language::Coq, &["none", "std", "std-nat", "native"]);
}

#[test]
fn lean_reads_random_statements_as_they_are_meant() {
    let Some(_) = installed("lake") else { return };
    assert_read_as_meant(Language::Lean, &["none", "std", "native"]);
}

#[test]
fn mathlib_reads_random_statements_as_they_are_meant() {
    if has_mathlib() {
        assert_read_as_meant(Language::Lean, &["mathlib"]);
    }
}

/// `⊢ (∃x. ∀y. R x y) ⇒ (∀y. ∃x. R x y) ∧ (λy. R y y) = (λy. R y y)`, by every rule that binds a variable.
fn by_quantifier_rules(kernel: &mut Kernel) -> Result<crate::kernel::Thm, crate::kernel::RuleError> {
    kernel.define_connectives("")?;
    let element = kernel.fun_type(Type::BOOL, Type::BOOL);
    let predicate = kernel.fun_type(element, Type::BOOL);
    let relation = kernel.fun_type(element, predicate);
    let [r, x, y] =
        [("R", relation), ("x", element), ("y", element)].map(|(name, ty)| kernel.variable(name, ty));
    let mut rules = kernel.rules(Conversion::Alpha);
    let (partial, other) = (rules.app(r, x)?, rules.app(r, y)?);
    let (holds, diagonal) = (rules.app(partial, y)?, rules.app(other, y)?);
    let everywhere = rules.quantify(Connective::Forall, y, holds)?;
    let (given, wanted) =
        (rules.quantify(Connective::Exists, x, everywhere)?, rules.quantify(Connective::Exists, x, holds)?);
    let (chosen, assumed, same) = (rules.assume(everywhere)?, rules.assume(given)?, rules.refl(diagonal)?);
    let instance = rules.spec(y, chosen)?;
    let somewhere = rules.exists(wanted, x, instance)?;
    let (somewhere, functions) = (rules.choose(x, assumed, somewhere)?, rules.abs_thm(y, same)?);
    let idle = rules.choose(x, assumed, functions)?;
    let general = rules.generalise(y, somewhere)?;
    let both = rules.conj(general, idle)?;
    rules.disch(given, both)
}

#[test]
fn the_proof_of_a_problem_may_use_quantifiers() {
    let Some(mut make) = installed("make") else { return };
    let (mut theory, folder) = (Theory::new(true), tempfile::tempdir().unwrap());
    let thm = by_quantifier_rules(&mut theory.kernel).unwrap();
    theory.derivations.theorems.insert(thm);
    let theorem = Theorem { name: Some("swapped".to_owned()), thm, spelling: Spelling::NONE };
    theory.add_module("quantifiers".to_owned(), vec![theorem], Vec::new());
    let project = Project::build(&mut theory, Options::new(Language::Coq, &[], Extent::Proofs)).unwrap();
    let lemma = project.lemma(project.public_theorem(0).lemma.unwrap());
    assert!(matches!(lemma.kind, crate::translate::planning::LemmaKind::Solved(..)));
    output::write_tree(folder.path(), Target::Coq.files(&project, "HOL").unwrap()).unwrap();
    let built = make.current_dir(&folder).output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
}
