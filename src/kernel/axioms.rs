//! What is taken without proof. The kernel keeps the list, and can be sealed against additions.

use smallvec::SmallVec;

use super::{Kernel, Reason, RuleError, Rules, Step, Term, Thm};

/// Whether a sealed kernel still takes this statement as an axiom.
pub(crate) type Exemption = fn(&Kernel, Term) -> bool;

#[derive(Default)]
pub(super) struct Axioms {
    list: Vec<Thm>,
    sealed: Option<Exemption>,
}

/// Only its holder can add any axiom to a sealed kernel, or unseal it.
pub(crate) struct Seal(());

impl Kernel {
    /// Every axiom, in the order of creation.
    pub fn axioms(&self) -> &[Thm] {
        &self.axioms.list
    }

    /// Fails if it is sealed already, so that those who are lent the kernel cannot get a seal of their own.
    pub fn seal(&mut self, exemption: Exemption) -> Result<Seal, RuleError> {
        if self.axioms.sealed.is_some() {
            return Err(Reason::Sealed.at("seal"));
        }
        self.axioms.sealed = Some(exemption);
        Ok(Seal(()))
    }

    pub fn unseal(&mut self, _: Seal) {
        self.axioms.sealed = None;
    }
}

impl Rules<'_> {
    /// `Γ ⊢ p`, unproved.
    pub fn axiom(&mut self, hypotheses: &[Term], conclusion: Term) -> Result<Thm, RuleError> {
        match self.axioms.sealed {
            Some(is_exempt) if !(hypotheses.is_empty() && is_exempt(self, conclusion)) => {
                Err(Reason::Sealed.at("axiom").with("conclusion", conclusion))
            }
            _ => self.axiom_under(&Seal(()), hypotheses, conclusion),
        }
    }

    /// The same, for whoever has sealed the kernel.
    pub fn axiom_under(&mut self, _: &Seal, hypotheses: &[Term], conclusion: Term) -> Result<Thm, RuleError> {
        let hypotheses = hypotheses.iter().map(|&hyp| self.admit_proposition("axiom", hyp));
        let hypotheses = hypotheses.collect::<Result<SmallVec<_>, _>>()?;
        let hyps = self.hyp_set(hypotheses, &[]);
        let conclusion = self.admit_proposition("axiom", conclusion)?;
        let axiom = self.conclude(hyps, conclusion, Step::Axiom)?;
        self.kernel.axioms.list.push(axiom);
        Ok(axiom)
    }
}
