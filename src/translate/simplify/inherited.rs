//! The steps and the facts that a base has proved already.

use super::{Leaf, Simplifier};
use crate::kernel::{Step, Term, Thm};
use crate::logic::derived::Proved;
use crate::translate::base::Key;

impl Simplifier<'_> {
    pub(super) fn inherited_step(&mut self, source: Thm) -> Proved<Option<Thm>> {
        let is_leaf = matches!(self.kernel.step(source), Step::Refl(_) | Step::Axiom);
        if source.index() >= self.mapping.inherited.horizon
            || is_leaf
            || !self.kernel.hypotheses(source).is_empty()
        {
            return Ok(None);
        }
        let conclusion = self.kernel.conclusion(source);
        let statement = self.kernel.normalise(conclusion);
        let key = self.keys.statement(&self.kernel, self.mapping, statement);
        let Some(leaf) = self.borrow(key, statement) else { return Ok(None) };
        if let Some(known) = self.without_premises(&super::known::Goal::of_statement(statement))? {
            return Ok(Some(known));
        }
        let theorem = self.leaf(statement, leaf)?;
        self.remember(theorem).map(Some)
    }

    pub(super) fn inherited_fact(&mut self, index: u32, leaf: Thm) -> Option<Leaf> {
        if self.mapping.inherited.is_empty() {
            return None;
        }
        let key = self.keys.fact(&self.kernel, self.mapping, &self.mapping.facts[index as usize].needs, leaf);
        self.borrow(key, self.kernel.conclusion(leaf))
    }

    fn borrow(&mut self, key: Key, statement: Term) -> Option<Leaf> {
        self.leaves.borrowed.push(self.mapping.inherited.lemma(&mut self.kernel, key, statement)?);
        Some(Leaf::Borrowed(self.leaves.borrowed.len() as u32 - 1))
    }
}
