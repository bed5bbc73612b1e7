//! Which symbols and facts a project declares, and in which module.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::Draft;
use crate::kernel::{ConstOrigin, Kernel};
use crate::logic::symbol::Symbol;
use crate::logic::theory::Theory;
use crate::translate::inhabitation::World;
use crate::translate::mapping::{Fact, Mapping, Rendering, Restating, TypePattern};
use crate::translate::signature::{Closure, Parameters, Role};
use crate::translate::simplify::{Hypothesis, Readability};

impl Draft {
    /// A whole import also has the definitions that no theorem mentions.
    pub fn need_definitions(&mut self, theory: &Theory, mapping: &Mapping) {
        let (kernel, mut readability) = (&theory.kernel, Readability::default());
        let is_current =
            |symbol: Symbol| !theory.added.contains(&symbol) || mapping.restating.added.contains_key(&symbol);
        for constant in kernel.constants().filter(|&constant| is_current(Symbol::Constant(constant))) {
            let is_wanted = match kernel.constant(constant).origin {
                _ if theory
                    .derivations
                    .library_constants
                    .iter()
                    .any(|range| range.contains(&constant.index())) =>
                {
                    false
                }
                _ if self.signature.role(Symbol::Constant(constant)) == Role::Parameter => false,
                _ if mapping.inherited.symbol(Symbol::Constant(constant)).is_some() => false,
                origin if let Some(rendering) = mapping.constants.get(&constant) => {
                    origin != ConstOrigin::External || !rendering.is_built_in
                }
                // They would be the parts from which HOL built its datatypes.
                _ if mapping.blocks.is_on() => false,
                ConstOrigin::Defined(body) => !readability.rests_on_hidden(kernel, mapping, body),
                _ => true,
            };
            if is_wanted {
                self.signature.need(kernel, Symbol::Constant(constant));
            }
        }
    }

    /// A base's notations are in force whether this project uses them or not, so it must know of them.
    pub fn need_inherited_notations(&mut self, kernel: &Kernel, mapping: &Mapping) {
        for symbol in mapping.inherited.symbols().filter(|it| mapping.restating.shown.contains_key(it)) {
            self.signature.need(kernel, symbol);
        }
    }

    /// A user's file of proofs is compiled whole, so it needs what any of its facts mentions.
    pub fn need_facts(
        &mut self,
        kernel: &mut Kernel,
        mapping: &Mapping,
    ) -> FxHashMap<u32, (Parameters, Closure)> {
        let used: FxHashSet<u32> =
            self.modules.iter().flat_map(|module| &module.facts).map(|fact| fact.0).collect();
        let facts = (0..)
            .zip(&mapping.facts)
            .filter(|(index, fact)| !fact.is_built_in || mapping.needs_all_facts || used.contains(index));
        let need = |(index, fact): (u32, &Fact)| {
            let (parameters, mut closure) =
                (self.signature.need_term(kernel, fact.statement), Closure::new(kernel, &[], fact.statement));
            let open = self.constraints.of_fact(kernel, mapping, fact);
            closure.constrain(kernel, &self.constraints, open);
            if fact.spares_inhabitants {
                let world = World { kernel, mapping, signature: &self.signature };
                self.inhabitation.spare(world, &mut closure, fact.statement, Default::default());
            }
            (index, (parameters, closure))
        };
        facts.map(need).collect()
    }

    /// What each hypothesis is generalised over.
    pub fn hypothesis_closures(&mut self, kernel: &mut Kernel, mapping: &Mapping) -> Vec<Closure> {
        let close = |hypothesis: &Hypothesis| {
            let mut closure = Closure::new(kernel, &[], hypothesis.statement);
            let open = self.constraints.of_terms(kernel, mapping, &[hypothesis.statement]);
            closure.constrain(kernel, &self.constraints, open);
            closure
        };
        self.leaves.hypotheses.iter().map(close).collect()
    }

    /// The classes and instances that the needed symbols and terms lead to, and the types that notations show.
    pub fn need_instances(&mut self, kernel: &mut Kernel, mapping: &mut Mapping) {
        let mut count = 0;
        while !mapping.classes.is_empty()
            && std::mem::replace(&mut count, self.signature.needed().count()) < count
        {
            for symbol in Vec::from_iter(self.signature.needed()) {
                self.constraints.of_symbol(kernel, mapping, symbol);
                let generic = mapping.classes.declared.get(&symbol).map(|it| it.generic);
                generic.into_iter().for_each(|ty| _ = self.constraints.of_type(kernel, mapping, ty));
            }
            let (constraints, instances) = self.constraints.all();
            constraints.into_iter().for_each(|it| _ = self.signature.need_type(kernel, it));
            self.signature.need_terms(kernel, &instances);
        }
        let Restating { type_patterns, type_parts, .. } = &mut mapping.restating;
        let (mut pending, mut has_more) = (Vec::from_iter(self.signature.needed_types()), false);
        while let Some(ty) = pending.pop() {
            let mut bindings = Vec::new();
            let mut fits = |it: &&TypePattern| {
                bindings.clear();
                !it.is_dimension && kernel.match_type(it.pattern, ty, &mut bindings)
            };
            if let Some(found) = type_patterns.iter().rev().find(&mut fits).filter(|it| !it.holes.is_empty())
                && !type_parts.contains_key(&ty)
            {
                let parts =
                    Vec::from_iter(found.holes.iter().map(|&it| kernel.instantiate_type(it, &bindings)));
                pending.extend(&parts);
                parts.iter().for_each(|&part| _ = self.signature.need_type(kernel, part));
                has_more = true;
                type_parts.insert(ty, parts);
            }
        }
        if has_more {
            self.need_instances(kernel, mapping);
        }
    }

    /// A notation is declared for a symbol's bare name, so the symbol must be defined and take no parameter.
    pub fn keep_usable_notations(&mut self, kernel: &Kernel, mapping: &mut Mapping) {
        let signature = &self.signature;
        for symbol in signature.needed() {
            self.inhabitation.learn(World { kernel, mapping, signature }, symbol);
        }
        let is_plain = |symbol: Symbol| {
            signature.is_needed(symbol) && signature.members(signature.parameters(symbol)).is_empty()
        };
        let (restating, mut shown) = (&mapping.restating, mapping.restating.shown.clone());
        let is_as_expected = |ty: Symbol| match mapping.rendering(ty) {
            Some(rendering) => rendering.is_built_in,
            None => !restating.is_expected(kernel, ty),
        };
        let fits = |rendering: &Rendering, types: Vec<Symbol>| {
            !rendering.is_built_in || types.into_iter().all(is_as_expected)
        };
        shown.retain(|&symbol, it| {
            is_plain(symbol)
                && signature.role(symbol) == Role::Defined
                && fits(it, symbol.types_in_type(kernel))
        });
        let mut patterns = restating.type_patterns.clone();
        patterns.retain(|it| {
            let symbols = Symbol::all_in_type(kernel, it.pattern);
            symbols.iter().chain(&it.rendering.relies_on).all(|&symbol| is_plain(symbol))
                && fits(&it.rendering, symbols)
        });
        (mapping.restating.shown, mapping.restating.type_patterns) = (shown, patterns);
    }

    /// Gives each needed symbol to the module that made it, and each module its libraries.
    pub fn distribute_symbols(&mut self, theory: &Theory, mapping: &Mapping) {
        let kernel = &theory.kernel;
        let abs_functions: FxHashMap<_, usize> = (kernel.constants())
            .filter_map(|constant| match kernel.constant(constant).origin {
                ConstOrigin::Abs(op) => Some((op, constant.index())),
                _ => None,
            })
            .collect();
        let is_declared =
            |symbol: &Symbol| matches!(self.signature.role(*symbol), Role::Mapped | Role::Defined);
        let mut symbols: Vec<Symbol> = self.signature.needed().filter(is_declared).collect();
        // A defined type is made just before its abstraction function.
        symbols.sort_by_key(|&symbol| match symbol {
            Symbol::Type(op) => (abs_functions.get(&op).copied().unwrap_or(0), symbol),
            Symbol::Constant(constant) => (constant.index(), symbol),
        });
        for symbol in symbols {
            if let Some(module) = self.modules.get_mut(mapping.restating.first_module(theory, [symbol])) {
                module.symbols.push(symbol);
            }
        }
        let mut libraries = BTreeSet::new();
        for (index, module) in self.modules.iter_mut().enumerate() {
            let patterns = mapping.restating.type_patterns.iter().filter(|it| it.module == index);
            let renderings = module.symbols.iter().filter_map(|&symbol| mapping.wording(symbol));
            let mut pending: Vec<usize> =
                (renderings.chain(patterns.map(|it| &it.rendering)).map(|it| it.library))
                    .chain(
                        module
                            .symbols
                            .iter()
                            .filter_map(|symbol| Some(mapping.restating.dimensions.get(symbol)?.library)),
                    )
                    .chain(module.facts.iter().map(|fact| mapping.facts[fact.0 as usize].library))
                    .collect();
            while let Some(library) = pending.pop() {
                if libraries.insert(library) {
                    pending.extend(&mapping.libraries[library].requires);
                }
            }
            module.libraries = libraries.iter().copied().collect();
        }
    }
}
