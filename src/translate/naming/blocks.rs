//! The names of constructors and of rules, which in some targets stand inside the name of their type or predicate.

use super::{Names, Pool};
use crate::kernel::Kernel;
use crate::logic::naming::symbol_word;
use crate::logic::symbol::Symbol;
use crate::translate::language::{is_legal, is_mathlib_keyword};
use crate::translate::mapping::{Content, Mapping};

impl Names {
    /// Names the rules of a predicate, or puts a constructor inside its type. The symbol has a name.
    pub(super) fn add_parts(&mut self, kernel: &Kernel, symbol: Symbol, mapping: &Mapping, pool: &mut Pool) {
        let (Symbol::Constant(constant), Some(block)) = (symbol, mapping.blocks.of(symbol)) else { return };
        let (name, members) =
            (self.constant(constant).to_owned(), self.language.profile().naming.members_of_types);
        match (&block.content, members) {
            (Content::Predicates(predicates), _) => {
                let count =
                    predicates.rules.iter().filter(|it| predicates.members[it.member] == constant).count();
                let rule = |number: usize| match members {
                    Some(_) => format!("{name}.rule{number}"),
                    None => pool.claim(&[format!("{name}_rule{number}")], false),
                };
                self.rules.insert(constant, (1..=count).map(rule).collect());
            }
            (Content::Types(types), Some(members)) => {
                let is_own = |it: &crate::translate::mapping::Datatype| {
                    it.constructors.iter().any(|&it| kernel.head_constant(it) == Some(constant))
                };
                let ty =
                    &self.symbols[&block.symbols[types.family.iter().position(is_own).unwrap_or_default()]];
                let mut word = mapping
                    .constant_names
                    .get(&constant)
                    .cloned()
                    .unwrap_or_else(|| symbol_word(symbol.name(kernel), false).1);
                while !is_legal(&word, self.language)
                    || is_mathlib_keyword(&word)
                    || members.contains(&&*word)
                    || !pool.taken.insert(format!("{ty}.{word}"))
                {
                    word.push('_');
                }
                self.exported
                    .extend((word == name && !mapping.protects_names()).then(|| format!("{ty}.{word}")));
                self.symbols.insert(symbol, format!("{ty}.{word}"));
            }
            _ => {}
        }
    }

    /// Those of an inductive predicate. Any other symbol has none.
    pub fn rules_of(&self, symbol: Symbol) -> &[String] {
        match symbol {
            Symbol::Constant(predicate) => self.rules.get(&predicate).map_or(&[], Vec::as_slice),
            Symbol::Type(_) => &[],
        }
    }

    /// The short name of a constructor, if that is free.
    pub fn exported<'n>(&self, constructor: &'n str) -> Option<&'n str> {
        constructor.rsplit('.').next().filter(|_| self.exported.contains(constructor))
    }
}
