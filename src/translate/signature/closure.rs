//! What a sequent is generalised over when it becomes a declaration.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::kernel::{Kernel, Name, Term, TermView, Type};
use crate::translate::constraints::{Constraints, Open};

#[derive(Clone, Debug, Default)]
pub(crate) struct Closure {
    pub type_variables: Vec<Name>,
    pub variables: Vec<Term>,
    pub hypotheses: Vec<Term>,
    /// The type variables that come without an inhabitant.
    pub spared: Vec<Name>,
    /// What it takes instances for, after its types and before its variables.
    pub constraints: Vec<Type>,
}

impl Closure {
    /// Variables come in the order of their first occurrence, in the conclusion first.
    pub fn new(kernel: &Kernel, hypotheses: &[Term], conclusion: Term) -> Closure {
        let mut hypotheses = hypotheses.to_vec();
        if hypotheses.len() > 1 {
            // Ids depend on all that was read, and so would the output if they gave the order.
            hypotheses.sort_by_cached_key(|&hypothesis| {
                (kernel.tree_size(hypothesis), fingerprint(kernel, hypothesis))
            });
        }
        let terms = [&[conclusion], &hypotheses[..]].concat();
        Closure {
            type_variables: kernel.term_type_variables(&terms),
            variables: kernel.free_variables(&terms),
            hypotheses,
            spared: Vec::new(),
            constraints: Vec::new(),
        }
    }

    /// Takes instances for the `open` constraints, and so also the type variables that only those have.
    pub fn constrain(&mut self, kernel: &Kernel, constraints: &Constraints, open: Open) {
        for name in kernel.type_variables(constraints.members(open).iter().copied()) {
            self.type_variables.extend((!self.type_variables.contains(&name)).then_some(name));
        }
        self.constraints = constraints.parameters(kernel, open, &self.type_variables);
    }

    /// Whether the type variable comes with an inhabitant.
    pub fn takes(&self, name: Name) -> bool {
        !self.spared.contains(&name)
    }

    pub fn binds(&self, variable_or_hypothesis: Binding) -> bool {
        match variable_or_hypothesis {
            Binding::Variable(variable) => self.variables.contains(&variable),
            Binding::Hypothesis(hypothesis) => self.hypotheses.contains(&hypothesis),
        }
    }
}

/// What a rule binds in one of its premises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binding {
    Variable(Term),
    Hypothesis(Term),
}

/// A hash of the term's first leaves that does not depend on any id.
fn fingerprint(kernel: &Kernel, term: Term) -> u64 {
    let leaves = kernel.subterms(&[term], |_| true).take(64).filter_map(|part| match kernel.view(part) {
        TermView::Var(name, _) => Some(kernel.text(name)).filter(|name| !name.starts_with('%')),
        TermView::Const(constant, _) => Some(kernel.text(kernel.constant(constant).name)),
        _ => None,
    });
    leaves.fold(0, |hash, name| FxBuildHasher.hash_one((hash, name)))
}
