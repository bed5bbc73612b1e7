//! Which exported theorems the proof of each one uses directly.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::kernel::Thm;
use crate::logic::theory::Theory;

/// Cuts the proofs into regions, so that each step is visited once however many proofs share it. A region
/// starts at an exported theorem or at a step that two regions reach. Gives the regions under each.
fn regions(theory: &Theory, exported: &FxHashMap<Thm, usize>) -> BTreeMap<Thm, BTreeSet<Thm>> {
    let kernel = &theory.kernel;
    let mut region_of: Vec<Option<Thm>> = vec![None; kernel.theorem_count()];
    exported.keys().for_each(|&theorem| region_of[theorem.index()] = Some(theorem));
    let mut under: BTreeMap<Thm, BTreeSet<Thm>> = BTreeMap::new();
    // Premises are older than their conclusions, so a step's region is settled before its turn.
    for step in kernel.theorems().rev() {
        let Some(region) = region_of[step.index()] else { continue };
        for premise in kernel.step(step).premises() {
            let first = *region_of[premise.index()].get_or_insert(region);
            if first != region {
                region_of[premise.index()] = Some(premise);
                for above in [first, region].into_iter().filter(|&above| above != premise) {
                    under.entry(above).or_default().insert(premise);
                }
            }
        }
    }
    under
}

/// By position in `Theory::theorems`. `module_of` gives the module of each position.
pub(super) fn direct_uses(theory: &Theory, module_of: &[usize]) -> Vec<Vec<usize>> {
    let theorems: Vec<Thm> = theory.theorems().map(|theorem| theorem.thm).collect();
    let exported: FxHashMap<Thm, usize> = theorems.iter().copied().zip(0..theorems.len()).rev().collect();
    let mut nearest: FxHashMap<Thm, BTreeSet<usize>> = FxHashMap::default();
    for (region, under) in regions(theory, &exported) {
        let mut found = BTreeSet::new();
        for lower in under {
            match exported.get(&lower) {
                Some(&position) => _ = found.insert(position),
                None => found.extend(nearest.get(&lower).into_iter().flatten()),
            }
        }
        nearest.insert(region, found);
    }
    let below = |position: usize| nearest.get(&theorems[position]).into_iter().flatten().copied();
    let uses_of = |position: usize| {
        let first_name = exported[&theorems[position]];
        if first_name != position {
            return vec![first_name];
        }
        // A step that only a later module names is no theorem yet, so look through it.
        let is_known = |&used: &usize| module_of[used] <= module_of[position];
        let (mut pending, mut seen): (Vec<usize>, BTreeSet<usize>) =
            (below(position).collect(), BTreeSet::new());
        while let Some(used) = pending.pop() {
            if seen.insert(used) && !is_known(&used) {
                pending.extend(below(used));
            }
        }
        seen.into_iter().filter(is_known).collect()
    };
    (0..theorems.len()).map(uses_of).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Type;
    use crate::logic::theory::{Spelling, Theorem};

    #[test]
    fn uses_pass_through_unnamed_steps_and_stop_at_named_ones() {
        let mut theory = Theory::new(true);
        let kernel = &mut theory.kernel.rules(crate::kernel::Conversion::Alpha);
        let name = kernel.name("p");
        let p = kernel.var(name, Type::BOOL);
        let base = kernel.refl(p).unwrap();
        let middle = kernel.sym(base).unwrap();
        let shared = kernel.sym(middle).unwrap();
        let named_later = kernel.sym(shared).unwrap();
        let left = kernel.sym(named_later).unwrap();
        let right = kernel.trans(shared, base).unwrap();
        for thms in [&[base, middle, left, right][..], &[named_later, left]] {
            let theorems = thms.iter().map(|&thm| Theorem { name: None, thm, spelling: Spelling::NONE });
            theory.add_module("module".into(), theorems.collect(), Vec::new());
        }
        let expected: [&[usize]; 6] = [&[], &[0], &[1], &[0, 1], &[1], &[2]];
        assert_eq!(direct_uses(&theory, &[0, 0, 0, 0, 1, 1]), expected);
    }
}
