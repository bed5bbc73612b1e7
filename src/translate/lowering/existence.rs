//! That a model exists, in a term whose size is linear in the number of variables.
//!
//! Each witness would otherwise come with its own copy of the formula. Here the formula is one function `P`, and
//! `Eₖ := λQ. ∃x, Eₖ₋₁ (Q x)` says that a function of `k` arguments holds somewhere.

use super::problem::Lowering;
use super::rules::Place;
use crate::logic::derivation::Existence;
use crate::translate::terms::{Expr, Logic, Node, Quantifier, Universe};

impl Lowering<'_, '_> {
    fn named(&mut self, expr: Expr, ty: Expr) -> Expr {
        self.exprs().set_type(expr, ty);
        self.let_hints.named.insert(expr);
        expr
    }

    pub(super) fn existence(
        &mut self,
        Existence { variables, witnesses, body, instance }: &Existence,
    ) -> Expr {
        let [prop, universe, inner, outer] =
            [Node::Prop, Node::Type(Universe::Common), Node::Bound(0), Node::Bound(1)]
                .map(|node| self.exprs().add(node));
        let types = Vec::from_iter(
            variables.iter().map(|&variable| self.vocabulary.ty(self.kernel.type_of(variable))),
        );
        // For each number of arguments that are left: the type of such a function, and `Eₖ`.
        let mut levels: Vec<(Expr, Option<Expr>)> = vec![(prop, None)];
        for (count, &ty) in types.iter().rev().enumerate() {
            let arity = self.exprs().add(Node::Arrow(ty, levels[count].0));
            let (arity, claim) = (self.named(arity, universe), self.exprs().add(Node::Arrow(arity, prop)));
            let applied = self.exprs().apply(outer, &[inner]);
            let predicate = self.predicate(ty, levels[count].1, applied);
            let somewhere = self.exprs().logic(Logic::Exists, &[ty, predicate]);
            let somewhere = self.exprs().add(Node::Indexed(Quantifier::Lambda, arity, somewhere));
            levels.push((arity, Some(self.named(somewhere, claim))));
        }
        let (locals, values): (Vec<_>, Vec<_>) = types.iter().map(|&ty| self.exprs().new_local(ty)).unzip();
        self.vocabulary.bind(variables.iter().copied().zip(values).collect());
        let formula = self.term(*body);
        self.vocabulary.unbind();
        let (mut function, mut introductions) = (self.function(&locals, formula, None), Vec::new());
        for (place, (&ty, &witness)) in types.iter().zip(witnesses).enumerate() {
            let (left, witness) = (types.len() - place, self.term(witness));
            self.named(function, levels[left].0);
            let applied = self.exprs().apply(function, &[inner]);
            introductions.push([ty, self.predicate(ty, levels[left - 1].1, applied), witness]);
            function = self.exprs().apply(function, &[witness]);
        }
        let proof = self.proof(*instance);
        let introduce = |proof: Expr, [ty, predicate, witness]: [Expr; 3]| {
            self.exprs().logic(Logic::ExistsIntro, &[ty, predicate, witness, proof])
        };
        introductions.into_iter().rev().fold(proof, introduce)
    }

    /// `λx. Eₖ applied`
    fn predicate(&mut self, ty: Expr, somewhere: Option<Expr>, applied: Expr) -> Expr {
        let body = somewhere.map_or(applied, |somewhere| self.exprs().apply(somewhere, &[applied]));
        self.exprs().add(Node::Indexed(Quantifier::Lambda, ty, body))
    }
}
