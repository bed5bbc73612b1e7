//! HOL's three axioms, derived from the forms that OpenTheory fixes, which every reader knows.

use super::Expander;
use crate::kernel::{Conversion, RuleError, Thm};
use crate::logic::axioms::{StandardAxiom, standard_axiom_with_types};
use crate::logic::derived::{Derived, Proved};

impl Expander<'_> {
    /// `⊢ canonical statement = OpenTheory's`, and the latter as an axiom. OpenTheory's is the canonical
    /// one with the definitions of the connectives in their place.
    fn standard_form(&mut self, axiom: StandardAxiom) -> Result<(Thm, Thm), RuleError> {
        self.kernel.define_connectives("")?;
        let statement = axiom.statement(&mut self.kernel)?;
        let unfolding = self.unfolding(statement)?;
        let assumed = self.kernel.axiom(&[], self.kernel.right_side(unfolding))?;
        Ok((unfolding, self.keep_axiom(assumed)))
    }

    /// `⊢ (λx. t x) = t`
    pub fn extensionality(&mut self) -> Proved {
        let (unfolding, assumed) = self.standard_form(StandardAxiom::Extensionality)?;
        let universal = self.transport_back(unfolding, assumed)?;
        let [a, b] = ["A", "B"].map(|name| self.kernel.name(name)).map(|name| self.kernel.type_var(name));
        let function_type = self.kernel.fun_type(a, b);
        let t = self.kernel.variable("t", function_type);
        self.spec(t, universal)
    }

    /// An assumption stays one, unless it is another form of a standard axiom.
    pub fn assumption(&mut self, axiom: Thm) -> Proved {
        let Some((standard, names)) = standard_axiom_with_types(&self.kernel, axiom) else {
            let (hypotheses, conclusion) = (self.kernel.hypotheses(axiom).to_vec(), self.conclusion(axiom));
            let restated = match self.kernel.conversion(axiom).proof {
                Conversion::Alpha => axiom,
                Conversion::BetaEta => self.kernel.axiom(&hypotheses, conclusion)?,
            };
            return Ok(self.keep_axiom(restated));
        };
        let (_, assumed) = self.standard_form(standard)?;
        let pairs = ["A", "B"].into_iter().zip(names);
        let types: Vec<_> =
            pairs.map(|(ours, theirs)| (self.kernel.name(ours), self.kernel.type_var(theirs))).collect();
        let instance = self.subst(&types, &[], assumed)?;
        let unfolding = self.unfolding(self.conclusion(axiom))?;
        if self.kernel.right_side(unfolding) == self.conclusion(instance) {
            return self.transport_back(unfolding, instance);
        }
        let (normal, reduction) =
            (self.with_normal_conclusion(instance)?, self.normalisation(self.kernel.right_side(unfolding))?);
        let equation = self.chain(unfolding, reduction)?;
        self.transport_back(equation, normal)
    }
}
