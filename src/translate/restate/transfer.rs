//! Moves a statement from one of HOL's types to another type, wholly or not at all.

use rustc_hash::FxHashSet;

use super::rewrite::{Failure, Rewriter};
use crate::kernel::{Kernel, Term, Thm, Type, TypeView};
use crate::translate::mapping::Purpose;

/// Whether one of the types, or a part of one, is an instance of the pattern.
pub(super) fn has_part(kernel: &Kernel, types: impl IntoIterator<Item = Type>, pattern: Type) -> bool {
    let (mut pending, mut seen) = (Vec::from_iter(types), FxHashSet::default());
    while let Some(ty) = pending.pop() {
        if let (true, TypeView::App(_, arguments)) = (seen.insert(ty), kernel.type_view(ty)) {
            pending.extend(arguments);
        }
    }
    seen.into_iter().any(|ty| kernel.match_type(pattern, ty, &mut Vec::new()))
}

impl Rewriter<'_> {
    pub fn mentions_type(&self, term: Term, pattern: Type) -> bool {
        has_part(
            &self.kernel,
            self.kernel.subterms(&[term], |_| true).map(|it| self.kernel.type_of(it)),
            pattern,
        )
    }

    /// `⊢ statement = moved`. If something of a type is left, the others are moved without that one.
    pub fn transferred(&mut self, statement: Term) -> Result<Option<Thm>, Failure> {
        let mut moving = self.rules.replaced_types.clone();
        moving.retain(|&ty| self.mentions_type(statement, ty));
        let mut equation = None;
        while equation.is_none() && !moving.is_empty() {
            let Some(attempt) = self.equation(statement, Purpose::Transfer)? else { break };
            let result = self.kernel.right_side(attempt);
            let left = Vec::from_iter(moving.extract_if(.., |&mut ty| self.mentions_type(result, ty)));
            equation = left.is_empty().then_some(attempt);
            self.staying.extend(left);
        }
        self.staying.clear();
        Ok(equation)
    }
}
