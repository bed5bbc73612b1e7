use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use super::library::{Library, RECIPES};
use super::tableau::{Method, Tableau};
use super::*;
use crate::logic::syntax::{Show, Symbols, parse_term};
use crate::logic::theory::Theory;
use crate::read::loader::Loader;
use crate::solve::lemmas::full_name;

fn read(path: &Path) -> (Theory, Vec<Theorem>) {
    let mut loader = Loader::new(true, Vec::new(), Default::default());
    loader.read(path).unwrap();
    let theory = loader.finish();
    let stated = theory.theorems().cloned().collect();
    (theory, stated)
}

fn example() -> (Theory, Vec<Theorem>) {
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/arith.holp"))
}

fn steps(kernel: &Kernel, roots: &[Thm], shorter: &FxHashMap<Thm, Thm>) -> usize {
    let (mut pending, mut seen) = (roots.to_vec(), FxHashSet::default());
    while let Some(step) = pending.pop() {
        if seen.insert(step) {
            pending.extend(
                shorter.get(&step).map_or_else(|| kernel.step(step).premises(), |&it| [it][..].into()),
            );
        }
    }
    seen.len()
}

#[test]
fn a_shorter_proof_has_the_same_conclusion_and_no_more_hypotheses() {
    let (Theory { mut kernel, .. }, stated) = example();
    let (roots, axioms) = (Vec::from_iter(stated.iter().map(|it| it.thm)), kernel.axioms().len());
    let shorter = shorten(&mut kernel, &roots, &stated, &Default::default());
    for (&old, &new) in &shorter {
        assert_eq!(kernel.conclusion(old), kernel.conclusion(new));
        assert!(kernel.hypotheses(new).iter().all(|it| kernel.hypotheses(old).contains(it)));
    }
    assert_eq!(kernel.axioms().len(), axioms);
    assert!(10 * steps(&kernel, &roots, &shorter) < 9 * steps(&kernel, &roots, &Default::default()));
}

/// Whether each goal is proved, with the lemmas that the theory gives.
fn proved(
    (Theory { mut kernel, .. }, stated): (Theory, Vec<Theorem>),
    basis: Basis,
    goals: &[&str],
) -> Vec<bool> {
    let (mut spellings, mut derivations, mut arithmetic) = Default::default();
    let mut builder = ProofBuilder::on_input(&mut kernel, &mut spellings, &mut derivations).unwrap();
    let now = builder.truth().unwrap();
    Library::new(&mut builder, &stated).prepare(&mut builder, basis, now).unwrap();
    if basis == Basis::Arithmetic {
        let lacking =
            RECIPES.iter().filter(|it| builder.lemmas.closed(&full_name(it.section, it.name)).is_none());
        assert_eq!(Vec::from_iter(lacking.map(|it| it.name)), [""; 0]);
    }
    let symbols = Symbols::all(&builder, Show::default());
    let prove = |text: &&str| {
        let goal = parse_term(&mut builder, text, &symbols).unwrap_or_else(|error| panic!("{text}: {error}"));
        let method = if basis == Basis::Logic {
            Method::Connections { steps: 100_000, clues: Default::default() }
        } else {
            Method::Arithmetic(&mut arithmetic)
        };
        let proof = Tableau::new(&mut builder, method, &[], 1_000).establish(&[], goal).ok();
        proof.is_some_and(|it| builder.conclusion(it) == goal && builder.hypotheses(it).is_empty())
    };
    goals.iter().map(prove).collect()
}

#[test]
fn first_order_goals_are_proved_and_others_are_not() {
    let valid = [
        "!P. ?x:A. P x ==> !y. P y",
        "!R. (?x:A. !y:B. R x y) ==> !y. ?x. R x y",
        "!p q r. ((p <=> q) <=> r) <=> (p <=> (q <=> r))",
        "!(f:A->B) g. (!x. g (f x) = x) ==> !x y. f x = f y ==> x = y",
        "!(s:A->bool) t x. (?u. (u = s \\/ u = t) /\\ u x) <=> s x \\/ t x",
        "!P c (x:A) y. P x /\\ P y ==> P (if c then x else y)",
        "!a:A. ?!x. x = a",
    ];
    assert_eq!(proved(example(), Basis::Logic, &valid), [true; 7]);
    assert_eq!(
        proved(example(), Basis::Logic, &["!R. (!y:B. ?x:A. R x y) ==> ?x. !y. R x y", "!(x:A) y. x = y"]),
        [false; 2]
    );
}

#[test]
fn every_lemma_is_proved_and_arithmetic_with_them() {
    let Some(path) = crate::needs::shared("recordings/hundred.holp") else { return };
    let goals = [
        "!(x:real) y e. abs (x - y) < e / &2 /\\ abs y <= e / &2 ==> abs x < e",
        "!(x:real) y. (x + y) pow 2 = x * x + &2 * y * x + y pow 2",
        "!(x:real) y z. x / z + y / z = (y + x) * inv z",
        "!(x:real) y. max x y + min x y = x + y",
        "!(m:num) n. m < n ==> m <= n - 1 /\\ ~(n = 0)",
        "!n. n DIV 2 <= n",
        "!(x:real) y. x < y ==> x + &1 <= y",
    ];
    assert_eq!(proved(read(&path), Basis::Arithmetic, &goals), [true, true, true, true, true, true, false]);
}

#[test]
fn xml_has_the_lemmas_of_arithmetic_and_shrinks_by_a_third() {
    let Some(path) = crate::needs::shared("proofrecording/core-extended.tar.xz") else { return };
    let (mut theory, stated) = read(&path);
    let roots = Vec::from_iter(stated.iter().map(|it| it.thm));
    let shorter = shorten(&mut theory.kernel, &roots, &stated, &Default::default());
    let [before, after] = [&Default::default(), &shorter].map(|it| steps(&theory.kernel, &roots, it));
    assert!(3 * after < 2 * before, "{after} of {before}");
    assert_eq!(proved((theory, stated), Basis::Arithmetic, &["!(x:real) y. x <= max x y"]), [true]);
}

#[test]
fn the_atoms_of_a_refutation_shorten_the_search() {
    let (Theory { mut kernel, .. }, stated) = example();
    let (mut spellings, mut derivations) = Default::default();
    let mut builder = ProofBuilder::on_input(&mut kernel, &mut spellings, &mut derivations).unwrap();
    let now = builder.truth().unwrap();
    Library::new(&mut builder, &stated).prepare(&mut builder, Basis::Logic, now).unwrap();
    let mut symbols = Symbols::all(&builder, Show::default());
    symbols.allows_free = true;
    let mut parse = |text: &str| parse_term(&mut builder, text, &symbols).unwrap();
    let chain = (0..6).map(|it| format!("(!x:A. p{it} x ==> p{} x)", it + 1));
    let detours = (0..9).map(|it| format!("(!x:A. q{} (f x:A) ==> q{} x)", it / 3, it % 3));
    let facts = Vec::from_iter(chain.chain(detours)).join(" /\\ ");
    let goal = parse(&format!("{facts} /\\ (!x. q0 x ==> p6 x) /\\ p0 a ==> p6 a"));
    let atoms = Vec::from_iter((0..=6).map(|it| parse(&format!("(p{it}:A->bool) a"))));
    let [guided, blind] = [&atoms[..], &[]].map(|atoms| {
        let suffices = |&steps: &usize| {
            let clues = super::connections::Clues::new(&builder, atoms, &[goal]);
            Tableau::new(&mut builder, Method::Connections { steps, clues }, &[], 1_000)
                .establish(&[], goal)
                .is_ok()
        };
        (4..24).map(|power| 1 << power).find(suffices).unwrap()
    });
    assert!(guided < blind, "{guided} against {blind}");
}
