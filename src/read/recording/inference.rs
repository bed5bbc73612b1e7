//! The kernel's rule for each inference of a recording.

use super::format::{Rule, tag};
use crate::kernel::{RuleError, Rules, Term, Thm};
use crate::read::loader::Loader;

/// The terms `t` and the premises `p` are as many as [`Rule::arity`] says.
pub(super) fn apply(kernel: &mut Rules, rule: Rule, t: &[Term], p: &[Thm]) -> Result<Thm, RuleError> {
    match rule {
        Rule::Refl => kernel.refl(t[0]),
        Rule::Trans => kernel.trans(p[0], p[1]),
        Rule::MkComb => kernel.app_thm(p[0], p[1]),
        Rule::Abs => kernel.abs_thm(t[0], p[0]),
        Rule::Beta => kernel.beta(t[0]),
        Rule::Assume => kernel.assume(t[0]),
        Rule::EqMp => kernel.eq_mp(p[0], p[1]),
        Rule::DeductAntisym => kernel.deduct_antisym(p[0], p[1]),
        Rule::Axiom => kernel.axiom(&[], t[0]),
        Rule::Sym => kernel.sym(p[0]),
        Rule::ProveHyp => kernel.prove_hyp(p[0], p[1]),
        Rule::Truth => kernel.truth(),
        Rule::Conj => kernel.conj(p[0], p[1]),
        Rule::Conjunct1 => kernel.conjunct1(p[0]),
        Rule::Conjunct2 => kernel.conjunct2(p[0]),
        Rule::Mp => kernel.mp(p[0], p[1]),
        Rule::Disch => kernel.disch(t[0], p[0]),
        Rule::ImpAntisym => kernel.imp_antisym(p[0], p[1]),
        Rule::Spec => kernel.spec(t[0], p[0]),
        Rule::Gen => kernel.generalise(t[0], p[0]),
        Rule::Exists => kernel.exists(t[0], t[1], p[0]),
        Rule::Choose => kernel.choose(t[0], p[0], p[1]),
        Rule::Disj1 => kernel.disj1(p[0], t[0]),
        Rule::Disj2 => kernel.disj2(t[0], p[0]),
        Rule::DisjCases => kernel.disj_cases(p[0], p[1], p[2]),
        Rule::NotElim => kernel.not_elim(p[0]),
        Rule::NotIntro => kernel.not_intro(p[0]),
        Rule::Contr => kernel.contr(t[0], p[0]),
    }
}

/// What reports call the inference that a record with this tag makes.
fn name(tag: u8) -> &'static str {
    match tag {
        tag::DEFINE_CONSTANT => "defineConst",
        tag::DEFINE_TYPE => "defineTypeOp",
        tag::ASSUMPTION => "axiom",
        _ => Rule::from_tag(tag).map_or("subst", Rule::name),
    }
}

/// How many inferences were checked, by the tags of their records.
#[derive(Clone, Copy)]
pub(super) struct Counts([u64; 64]);

impl Default for Counts {
    fn default() -> Self {
        Counts([0; 64])
    }
}

impl Counts {
    #[inline]
    pub fn add(&mut self, tag: u8) {
        self.0[usize::from(tag)] += 1;
    }

    pub fn merge(&mut self, other: &Counts) {
        self.0.iter_mut().zip(other.0).for_each(|(count, more)| *count += more);
    }

    pub fn total(&self) -> u64 {
        self.0.iter().sum()
    }

    pub fn report(&self, loader: &mut Loader) {
        loader.theory.inferences += self.total();
        for (tag, count) in (0..).zip(self.0).filter(|&(_, count)| count > 0) {
            *loader.rule_counts.entry(name(tag)).or_default() += count;
        }
    }
}
