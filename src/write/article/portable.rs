//! Proves the steps that version 6 added with the older rules, which are all that HOL4's reader has.

use rustc_hash::FxHashMap;

use super::Primitive;
use crate::kernel::{Conversion, Kernel, Rules, Step, TermView, Thm};
use crate::logic::derived::Proved;

pub(super) fn restrict(primitive: &mut Primitive, kernel: &mut Kernel) -> Proved<()> {
    let roots =
        primitive.exports.iter().map(|theorem| theorem.thm).chain(primitive.witnesses.values().copied());
    let (mut pending, mut needed) = (Vec::from_iter(roots), Vec::new());
    let mut is_needed = vec![false; kernel.theorem_count()];
    while let Some(theorem) = pending.pop() {
        if !std::mem::replace(&mut is_needed[theorem.index()], true)
            && !primitive.bijections.contains_key(&theorem)
        {
            needed.push(theorem);
            pending.extend(kernel.step(theorem).premises());
        }
    }
    needed.sort_unstable();
    let (mut rules, mut copies) = (kernel.rules(Conversion::Alpha), FxHashMap::<Thm, Thm>::default());
    for theorem in needed {
        let step = rules.step(theorem);
        let premises = Vec::from_iter(step.premises().iter().map(|it| *copies.get(it).unwrap_or(it)));
        let copy = match step {
            Step::Sym(_) => symmetry(&mut rules, premises[0])?,
            Step::Trans(..) => transitivity(&mut rules, premises[0], premises[1])?,
            Step::ProveHyp(..) => {
                let equivalence = rules.deduct_antisym(premises[0], premises[1])?;
                rules.eq_mp(equivalence, premises[0])?
            }
            _ if premises[..] == step.premises()[..] => continue,
            _ => rules.repeat(step, &premises)?,
        };
        copies.insert(theorem, copy);
    }
    let exports = primitive.exports.iter_mut().map(|theorem| &mut theorem.thm);
    exports.chain(primitive.witnesses.values_mut()).for_each(|it| *it = *copies.get(it).unwrap_or(it));
    Ok(())
}

/// From `⊢ a = b` comes `⊢ (a = a) ⇔ (b = a)`.
fn symmetry(rules: &mut Rules, equation: Thm) -> Proved {
    let (equal, sides) = rules.spine(rules.conclusion(equation));
    let (equal, left) = (rules.refl(equal)?, rules.refl(sides[0])?);
    let partial = rules.app_thm(equal, equation)?;
    let equivalence = rules.app_thm(partial, left)?;
    rules.eq_mp(equivalence, left)
}

/// From `⊢ b = c` comes `⊢ (a = b) ⇔ (a = c)`.
fn transitivity(rules: &mut Rules, first: Thm, second: Thm) -> Proved {
    let TermView::App(partial, _) = rules.view(rules.conclusion(first)) else {
        unreachable!("it is an equation")
    };
    let partial = rules.refl(partial)?;
    let equivalence = rules.app_thm(partial, second)?;
    rules.eq_mp(equivalence, first)
}
