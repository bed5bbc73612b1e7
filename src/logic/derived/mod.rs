//! The one set of derived rules, for the readers, the simplifier, `convert` and the provers.

mod instances;
mod negation;
mod primitive;
mod repeat;

pub(crate) use instances::{Matcher, OwnedSubstitution};
pub(crate) use primitive::{Expander, Lemma};

use crate::kernel::{Kernel, RuleError, Rules, Term, Thm};

pub(crate) type Proved<T = Thm> = Result<T, RuleError>;

/// Whether the theorem is `⊢ t = t`.
fn is_trivial(kernel: &Kernel, equation: Thm) -> bool {
    kernel.dest_eq(kernel.conclusion(equation)).is_some_and(|(left, right)| left == right)
}

/// Rules that take no step where none is needed, for whatever makes theorems.
pub(crate) trait Derived<'k> {
    fn kernel(&mut self) -> &mut Rules<'k>;

    /// The theorem to go on with in place of one that was just made.
    fn made(&mut self, theorem: Thm) -> Thm {
        theorem
    }

    fn infer(&mut self, rule: impl FnOnce(&mut Rules<'k>) -> Proved) -> Proved {
        rule(self.kernel()).map(|theorem| self.made(theorem))
    }

    /// From `⊢ s = t`, `⊢ t = s`.
    fn reverse(&mut self, equation: Thm) -> Proved {
        if is_trivial(self.kernel(), equation) {
            Ok(equation)
        } else {
            self.infer(|rules| rules.sym(equation))
        }
    }

    /// From `⊢ s = t` and `⊢ t = u`, `⊢ s = u`.
    fn chain(&mut self, first: Thm, second: Thm) -> Proved {
        match (is_trivial(self.kernel(), first), is_trivial(self.kernel(), second)) {
            (true, _) => Ok(second),
            (_, true) => Ok(first),
            _ => self.infer(|rules| rules.trans(first, second)),
        }
    }

    /// From `⊢ p ⇔ q` and `⊢ p`, `⊢ q`.
    fn transport(&mut self, equivalence: Thm, premise: Thm) -> Proved {
        if is_trivial(self.kernel(), equivalence) {
            return Ok(premise);
        }
        self.infer(|rules| rules.eq_mp(equivalence, premise))
    }

    /// From `⊢ p ⇔ q` and `⊢ q`, `⊢ p`.
    fn transport_back(&mut self, equivalence: Thm, premise: Thm) -> Proved {
        let reversed = self.reverse(equivalence)?;
        self.transport(reversed, premise)
    }

    /// The theorem, with the lemma's conclusion proved if that is one of its hypotheses.
    fn cut(&mut self, lemma: Thm, theorem: Thm) -> Proved {
        let kernel = self.kernel();
        if !kernel.hypotheses(theorem).contains(&kernel.conclusion(lemma)) {
            return Ok(theorem);
        }
        self.infer(|rules| rules.prove_hyp(lemma, theorem))
    }

    /// Gives the theorem a hypothesis that it does not need.
    fn weaken(&mut self, hypothesis: Term, theorem: Thm) -> Proved {
        if self.kernel().hypotheses(theorem).binary_search(&hypothesis).is_ok() {
            return Ok(theorem);
        }
        let assumed = self.infer(|rules| rules.assume(hypothesis))?;
        self.infer(|rules| rules.prove_hyp(assumed, theorem))
    }
}

impl<'k> Derived<'k> for Rules<'k> {
    fn kernel(&mut self) -> &mut Rules<'k> {
        self
    }
}
