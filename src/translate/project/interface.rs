//! What a project has for those that are built on it.

use rustc_hash::FxHashSet;

use super::Project;
use crate::kernel::{Name, Term, Thm, Type, TypeView, deep};
use crate::logic::symbol::Symbol;
use crate::translate::base::interface::{Declared, Lent, Place, Shape};
use crate::translate::base::{self, Key, Keys, Meanings};
use crate::translate::signature::Closure;
use crate::translate::simplify::Leaf;
use crate::translate::terms::LemmaId;

impl Project<'_> {
    pub fn theorem_keys(&self, keys: &mut Keys) -> Vec<Key> {
        let own = FxHashSet::from_iter(self.positions().chain(self.left_out.iter().copied()));
        let theorems = self.theory.theorems().enumerate().filter(|it| own.contains(&it.0));
        theorems.map(|it| keys.theorem(&self.theory.kernel, &self.mapping, it.1)).collect()
    }

    /// `alias` tells where a symbol has its internal name.
    pub fn declared_symbols(
        &self,
        keys: &mut Keys,
        alias: impl Fn(Symbol) -> Option<Place>,
    ) -> Vec<Declared> {
        let (kernel, mapping) = (&self.theory.kernel, &self.mapping);
        let symbols = self
            .modules
            .iter()
            .flat_map(|it| &it.symbols)
            .filter(|&&it| mapping.inherited.symbol(it).is_none());
        let declared = |&symbol: &Symbol| Declared {
            key: keys.symbol(kernel, mapping, symbol),
            hol: base::description(kernel, symbol),
            form: mapping.form(symbol),
            name: self.names.symbol(symbol).to_owned(),
            rules: self.names.rules_of(symbol).to_vec(),
            alias: alias(symbol),
        };
        symbols.map(declared).collect()
    }

    /// The facts, and the outstanding lemmas that speak of the input's symbols alone. `place` tells where one is.
    pub fn lent_lemmas(&self, keys: &mut Keys, place: impl Fn(LemmaId) -> Place) -> Vec<Lent> {
        let (kernel, mapping, plan, mut lent) = (&self.theory.kernel, &self.mapping, &self.plan, Vec::new());
        for &(index, id) in self.modules.iter().flat_map(|it| &it.facts) {
            if let crate::translate::planning::LemmaKind::Boundary(leaf) = self.lemma(id).kind {
                let key = keys.fact(kernel, mapping, &mapping.facts[index as usize].needs, leaf);
                lent.extend(self.lent(
                    keys,
                    (key, id, place(id)),
                    kernel.conclusion(leaf),
                    &self.boundary_closure(leaf),
                ));
            }
        }
        let is_own = |it: &&Thm| !matches!(self.leaves.kinds.get(it), Some(Leaf::Borrowed(_)));
        for &theorem in plan.outstanding.iter().filter(is_own) {
            let (statement, id) = (kernel.conclusion(theorem), plan.lemma_of[&theorem]);
            if !Symbol::all_in(kernel, &[statement]).iter().any(|it| self.theory.added.contains(it)) {
                let key = keys.statement(kernel, mapping, statement);
                lent.extend(self.lent(keys, (key, id, place(id)), statement, &plan.closures[&theorem]));
            }
        }
        lent
    }

    /// Unless it takes arguments that its statement does not show.
    fn lent(
        &self,
        keys: &mut Keys,
        (key, id, at): (Key, LemmaId, Place),
        statement: Term,
        closure: &Closure,
    ) -> Option<Lent> {
        let variables = self.theory.kernel.term_type_variables(&[statement]);
        let is_plain =
            self.signature.members(self.lemma(id).parameters).is_empty() && closure.hypotheses.is_empty();
        (is_plain && closure.type_variables == variables).then(|| Lent {
            key,
            at,
            spared: (0..variables.len()).filter(|&it| !closure.takes(variables[it])).collect(),
            constraints: closure.constraints.iter().map(|&it| self.shape(keys, it, &variables)).collect(),
        })
    }

    fn shape(&self, keys: &mut Keys, ty: Type, variables: &[Name]) -> Shape {
        let kernel = &self.theory.kernel;
        match kernel.type_view(ty) {
            TypeView::Var(name) => Shape::Variable(variables.iter().take_while(|&&it| it != name).count()),
            TypeView::App(op, parts) => Shape::Operator(
                keys.symbol(kernel, &self.mapping, Symbol::Type(op)),
                parts.iter().map(|&it| deep(|| self.shape(keys, it, variables))).collect(),
            ),
        }
    }
}
