//! Sequents.

use smallvec::SmallVec;

use super::{Conversion, Kernel, Reason, RuleError, Rules, Step, Substitution, Term, id};
use crate::notes::proof_log::{ProofLog, SubstitutionId};

id! {
    /// A proved sequent. Its premises have smaller ids.
    Thm
}

/// A sorted set of hypotheses, as a slice of one pool. Most theorems share a premise's slice.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Hyps {
    start: u32,
    len: u32,
}

struct Sequent {
    hyps: Hyps,
    conclusion: Term,
}

/// How terms were compared on the way to a theorem.
#[derive(Clone, Copy)]
pub(crate) struct Conversions {
    pub last_step: Conversion,
    /// `Alpha` only if every step of the proof compared so.
    pub proof: Conversion,
}

#[derive(Default)]
pub(super) struct Theorems {
    sequents: Vec<Sequent>,
    conversions: Vec<Conversions>,
    hyp_pool: Vec<Term>,
    proofs: Option<ProofLog>,
}

impl Theorems {
    pub fn new(keep_proofs: bool) -> Self {
        Theorems { proofs: keep_proofs.then(ProofLog::default), ..Default::default() }
    }

    pub fn size(&self) -> usize {
        self.sequents.len().max(self.hyp_pool.len())
    }
}

impl Rules<'_> {
    /// The only place where a theorem is made.
    #[inline]
    pub(super) fn conclude(&mut self, hyps: Hyps, conclusion: Term, step: Step) -> Result<Thm, RuleError> {
        let conclusion = self.canonical(conclusion);
        if self.is_exhausted() {
            return Err(Reason::Exhausted.at("limit"));
        }
        let theorems = &mut self.kernel.theorems;
        let inherited =
            step.premises().into_iter().map(|premise| theorems.conversions[premise.index()].proof);
        let proof = inherited.fold(self.conversion, Ord::max);
        theorems.conversions.push(Conversions { last_step: self.conversion, proof });
        theorems.sequents.push(Sequent { hyps, conclusion });
        if let Some(proofs) = &mut theorems.proofs {
            proofs.add_step(step);
        }
        Ok(Thm::at(theorems.sequents.len() - 1))
    }
}

impl Kernel {
    #[inline]
    pub fn conclusion(&self, theorem: Thm) -> Term {
        self.theorems.sequents[theorem.index()].conclusion
    }

    /// Sorted by id, without repeats.
    #[inline]
    pub fn hypotheses(&self, theorem: Thm) -> &[Term] {
        self.members(self.hyps(theorem))
    }

    /// The hypotheses and then the conclusion.
    pub fn sequent_terms(&self, theorem: Thm) -> SmallVec<[Term; 8]> {
        let mut terms = SmallVec::from_slice(self.hypotheses(theorem));
        terms.push(self.conclusion(theorem));
        terms
    }

    pub fn theorem_count(&self) -> usize {
        self.theorems.sequents.len()
    }

    /// Every theorem, in the order of creation.
    pub fn theorems(&self) -> impl DoubleEndedIterator<Item = Thm> + ExactSizeIterator + use<> {
        (0..self.theorem_count()).map(Thm::at)
    }

    pub fn keeps_proofs(&self) -> bool {
        self.theorems.proofs.is_some()
    }

    fn proofs(&self) -> &ProofLog {
        self.theorems.proofs.as_ref().expect("only a kernel that keeps proofs is asked for them")
    }

    pub fn step(&self, theorem: Thm) -> Step {
        self.proofs().step(theorem)
    }

    pub fn conversion(&self, theorem: Thm) -> Conversions {
        self.theorems.conversions[theorem.index()]
    }

    pub fn substitution(&self, id: SubstitutionId) -> Substitution<'_> {
        self.proofs().substitution(id)
    }

    pub(super) fn remember_substitution(&mut self, substitution: Substitution) -> SubstitutionId {
        self.theorems.proofs.as_mut().map(|log| log.add_substitution(substitution)).unwrap_or_default()
    }

    #[inline]
    pub(super) fn hyps(&self, theorem: Thm) -> Hyps {
        self.theorems.sequents[theorem.index()].hyps
    }

    #[inline]
    pub(super) fn members(&self, hyps: Hyps) -> &[Term] {
        &self.theorems.hyp_pool[hyps.start as usize..][..hyps.len as usize]
    }

    /// The set of `terms`, which shares its storage with one of `likely` if it is equal to it.
    pub(super) fn hyp_set(&mut self, mut terms: SmallVec<[Term; 8]>, likely: &[Hyps]) -> Hyps {
        terms.sort();
        terms.dedup();
        if let Some(&known) = likely.iter().find(|&&hyps| self.members(hyps) == &terms[..]) {
            return known;
        }
        if terms.is_empty() || self.is_exhausted() {
            return Hyps::default();
        }
        let pool = &mut self.theorems.hyp_pool;
        let start = pool.len() as u32;
        pool.extend_from_slice(&terms);
        Hyps { start, len: terms.len() as u32 }
    }

    #[inline]
    pub(super) fn union(&mut self, left: Hyps, right: Hyps) -> Hyps {
        if right.len == 0 || left == right {
            return left;
        }
        if left.len == 0 {
            return right;
        }
        let both = self.members(left).iter().chain(self.members(right));
        self.hyp_set(both.copied().collect(), &[left, right])
    }

    /// The hypotheses of both theorems.
    #[inline]
    pub(super) fn joint_hyps(&mut self, left: Thm, right: Thm) -> Hyps {
        self.union(self.hyps(left), self.hyps(right))
    }

    /// The hypotheses of the theorem other than `discharged`.
    pub(super) fn hyps_without(&mut self, theorem: Thm, discharged: Term) -> Hyps {
        let hypotheses = self.hypotheses(theorem);
        if hypotheses.binary_search(&discharged).is_err() {
            return self.hyps(theorem);
        }
        let rest = hypotheses.iter().copied().filter(|&hyp| hyp != discharged);
        self.hyp_set(rest.collect(), &[])
    }
}
