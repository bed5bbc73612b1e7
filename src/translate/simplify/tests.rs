//! The simplifier's output is made by the kernel, so what is left to test is that it proves the same
//! sequents, and in fewer steps.

use std::path::Path;

use super::*;
use crate::read::loader::Loader;
use crate::system::limits::Limits;

fn steps_under(kernel: &Kernel, roots: &[Thm]) -> FxHashSet<Thm> {
    let (mut seen, mut pending) = (FxHashSet::default(), roots.to_vec());
    while let Some(theorem) = pending.pop() {
        if seen.insert(theorem) {
            pending.extend(kernel.step(theorem).premises());
        }
    }
    seen
}

/// Simplifies the example, and gives the number of steps before and after.
fn simplify_example(shorten: bool) -> (usize, usize) {
    let mut loader = Loader::new(true, Vec::new(), Limits::default());
    loader.read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/arith.holp")).unwrap();
    let mut theory = loader.finish();
    let sources: Vec<Thm> = theory.theorems().map(|theorem| theorem.thm).collect();
    let (kernel, mapping, externals) = (&mut theory.kernel, Mapping::default(), FxHashMap::default());
    let mut simplifier =
        Simplifier::new(kernel, &mapping, &externals, FxHashMap::default(), shorten).unwrap();
    let proofs: Vec<Thm> = simplifier.simplify(&sources).unwrap().into_iter().map(Option::unwrap).collect();
    let leaves = simplifier.finish();
    for (&source, &proof) in sources.iter().zip(&proofs) {
        let goal = known::Goal::of(kernel, source);
        assert_eq!(kernel.conclusion(proof), goal.conclusion);
        assert!(kernel.hypotheses(proof).iter().all(|hypothesis| goal.hypotheses.contains(hypothesis)));
    }
    let after = steps_under(kernel, &proofs);
    let axioms = after.iter().filter(|&&theorem| kernel.step(theorem) == Step::Axiom);
    let mut axioms: Vec<String> = axioms.map(|theorem| format!("{:?}", leaves.kinds[theorem])).collect();
    axioms.sort();
    assert_eq!(axioms, ["Choice", "Infinity"]);
    (steps_under(kernel, &sources).len(), after.len())
}

#[test]
fn shortened_proofs_prove_the_same_sequents_in_fewer_steps() {
    let (before, after) = simplify_example(true);
    assert!(after * 4 < before * 3, "{before} steps became {after}");
}

#[test]
fn plain_proofs_keep_their_steps() {
    let (before, after) = simplify_example(false);
    assert!(after.abs_diff(before) < 100, "{before} steps became {after}");
}
