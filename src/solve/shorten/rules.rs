//! Sees a cut and modus ponens in an input that spells them out, as XML and articles do.

use crate::kernel::{Connective, Kernel, Step, Thm};

/// The step as the input's prover took it.
pub(super) fn rule_of(kernel: &Kernel, theorem: Thm) -> Step {
    let Some((first, rest)) = cut(kernel, theorem) else { return kernel.step(theorem) };
    // Modus ponens is two cuts into an instance of `p, p ⇒ q ⊢ q`.
    if let Some((second, lemma)) = cut(kernel, rest)
        && let Step::Subst(..) = kernel.step(lemma)
    {
        for (implication, premise) in [(first, second), (second, first)] {
            let sides = kernel.operands(Connective::Implies, kernel.conclusion(implication));
            if sides == Some((kernel.conclusion(premise), kernel.conclusion(theorem))) {
                return Step::Mp(implication, premise);
            }
        }
    }
    Step::ProveHyp(first, rest)
}

/// The lemma, and the theorem that has it as a hypothesis.
fn cut(kernel: &Kernel, theorem: Thm) -> Option<(Thm, Thm)> {
    match kernel.step(theorem) {
        Step::ProveHyp(lemma, rest) => Some((lemma, rest)),
        Step::EqMp(equivalence, lemma) => {
            let (back, forward) = match kernel.step(equivalence) {
                Step::DeductAntisym(back, forward) => (back, forward),
                Step::ImpAntisym(forward, back) => match (kernel.step(back), kernel.step(forward)) {
                    (Step::Disch(_, back), Step::Disch(_, forward)) => (back, forward),
                    _ => return None,
                },
                _ => return None,
            };
            (back == lemma).then_some((lemma, forward))
        }
        _ => None,
    }
}
