//! What a project takes from the earlier ones that `--on` names: symbols, theorems and lemmas.
//!
//! Each project leaves an [`interface`]. A step of the input whose statement is there becomes a leaf, and its proof is
//! never looked at.

mod chain;
pub(crate) mod interface;
mod keys;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use chain::{Base, open};
use interface::{Declared, Form, Place, Shape};
pub(crate) use keys::{Key, Keys};

use crate::Result;
use crate::kernel::{Const, Kernel, Name, Term, Type, TypeOp, deep};
use crate::logic::symbol::Symbol;
use crate::logic::theory::Theory;

/// Empty for a project that stands alone.
#[derive(Clone, Default)]
pub(crate) struct Inheritance {
    /// The lowest first.
    pub bases: Arc<Vec<Base>>,
    pub keys: Keys,
    /// The positions of the input's theorems that a base has.
    pub theorems: FxHashSet<usize>,
    /// No step of the input from this index on can be a base's.
    pub horizon: usize,
    /// These maps lead to the index of a base, and one into its list.
    symbols: FxHashMap<Symbol, (usize, usize)>,
    lemmas: FxHashMap<Key, (usize, usize)>,
    operators: FxHashMap<Key, TypeOp>,
    commands: FxHashSet<Key>,
}

/// A base's lemma, as it applies to one statement of this project.
#[derive(Clone)]
pub(crate) struct Borrowed {
    pub base: usize,
    pub at: Place,
    pub spared: Vec<Name>,
    pub constraints: Vec<Type>,
}

/// What the new project's mapping tells of itself, so that a base can be compared with it.
pub(crate) trait Meanings {
    fn identity(&self) -> &[String];
    /// What the target makes of a symbol.
    fn form(&self, symbol: Symbol) -> Form;
    /// Those of a constant that stands for a `match`.
    fn patterns(&self, constant: Const) -> Vec<Term>;
}

/// How messages call a symbol, and how two runs know it for the same one.
pub(crate) fn description(kernel: &Kernel, symbol: Symbol) -> String {
    format!(
        "{} `{}`",
        if matches!(symbol, Symbol::Type(_)) { "type" } else { "constant" },
        keys::stem(kernel, symbol)
    )
}

impl Inheritance {
    pub fn new(bases: Arc<Vec<Base>>, theory: &Theory, mapping: &dyn Meanings) -> Result<Self> {
        let Some(nearest) = bases.last() else { return Ok(Inheritance::default()) };
        if nearest.interface.maps != mapping.identity() {
            let [old, new] = [&nearest.interface.maps[..], mapping.identity()]
                .map(|it| it.join(", ").escape_debug().to_string());
            return Err(nearest.misfit("it has other maps").with("its maps", old).with("these maps", new));
        }
        let (mut found, mut theorems) = (Inheritance::default(), FxHashSet::<Key>::default());
        for (base, Base { interface, .. }) in bases.iter().enumerate() {
            theorems.extend(&interface.theorems);
            found.commands.extend(&interface.commands);
            found.lemmas.extend(interface.lemmas.iter().enumerate().map(|(at, it)| (it.key, (base, at))));
        }
        for (position, theorem) in theory.theorems().enumerate() {
            if theorems.contains(&found.keys.theorem(&theory.kernel, mapping, theorem)) {
                found.theorems.insert(position);
                found.horizon = found.horizon.max(theorem.thm.index() + 1);
            }
        }
        Ok(Inheritance { bases, ..found })
    }

    pub fn is_empty(&self) -> bool {
        self.bases.is_empty()
    }

    fn declarations(&self) -> impl Iterator<Item = ((usize, usize), &Declared)> {
        let bases = self.bases.iter().enumerate();
        bases.flat_map(|(base, it)| {
            it.interface.symbols.iter().enumerate().map(move |(at, it)| ((base, at), it))
        })
    }

    /// Finds the symbols that a base has in the same form. The mapping must have made all of its own.
    pub fn match_symbols(&mut self, kernel: &Kernel, mapping: &dyn Meanings) {
        let known = FxHashMap::from_iter(self.declarations().map(|(at, it)| (it.key, (at, it.form))));
        self.symbols.clear();
        for symbol in kernel.type_ops().map(Symbol::Type).chain(kernel.constants().map(Symbol::Constant)) {
            let key = self.keys.symbol(kernel, mapping, symbol);
            if let Symbol::Type(op) = symbol {
                self.operators.insert(key, op);
            }
            self.symbols
                .extend(known.get(&key).filter(|it| it.1 == mapping.form(symbol)).map(|it| (symbol, it.0)));
        }
    }

    /// Refuses a base that gives another meaning to the name of one of these symbols of the input.
    pub fn check_symbols(&self, theory: &Theory, mapping: &dyn Meanings, needed: &[Symbol]) -> Result<()> {
        let (kernel, matched) = (&theory.kernel, FxHashSet::from_iter(self.symbols.values().copied()));
        let others = self.declarations().filter(|it| !matched.contains(&it.0));
        let others = FxHashMap::from_iter(others.map(|(at, it)| (it.hol.clone(), (at.0, it.key, it.form))));
        let is_named = |it: &Symbol| keys::stem(kernel, *it) == it.name(kernel) && !theory.added.contains(it);
        let clashes = needed.iter().copied().filter(|it| is_named(it) && !self.symbols.contains_key(it));
        let clashes = Vec::from_iter(clashes.filter(|&it| others.contains_key(&description(kernel, it))));
        // What is made of a symbol that differs differs too, and is not to blame.
        let is_first = |symbol: &&Symbol| parts(kernel, **symbol).iter().all(|part| !clashes.contains(part));
        let Some(&symbol) = clashes.iter().filter(is_first).min().or(clashes.first()) else { return Ok(()) };
        let (name, key) = (description(kernel, symbol), self.keys.clone().symbol(kernel, mapping, symbol));
        let (base, their_key, their_form) = others[&name];
        let how = match their_form {
            _ if their_key != key => "has another definition there",
            Form::Mapped => "is mapped there, and not here",
            Form::Declared => "is the target's own there, and not here",
            Form::Defined => "has HOL's definition there, and not here",
        };
        Err(self.bases[base].misfit(format_args!("the {name} {how}")))
    }

    /// The index of the base that has the symbol, and what it says of it.
    pub fn symbol(&self, symbol: Symbol) -> Option<(usize, &Declared)> {
        self.symbols.get(&symbol).map(|&(base, at)| (base, &self.bases[base].interface.symbols[at]))
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.symbols.keys().copied()
    }

    /// The public names of all the bases' symbols and rules.
    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.declarations().flat_map(|(_, it)| it.rules.iter().chain([&it.name]))
    }

    pub fn roots(&self) -> impl Iterator<Item = &str> {
        self.bases.iter().map(|it| &*it.interface.root)
    }

    pub fn has_command(&self, command: &str) -> bool {
        self.commands.contains(&Key::of_text(command))
    }

    /// The lemma with this key, for the `statement` that has it.
    pub fn lemma(&self, kernel: &mut Kernel, key: Key, statement: Term) -> Option<Borrowed> {
        let &(base, at) = self.lemmas.get(&key)?;
        let (lent, variables) =
            (&self.bases[base].interface.lemmas[at], kernel.term_type_variables(&[statement]));
        Some(Borrowed {
            base,
            at: lent.at,
            spared: lent.spared.iter().map(|&it| variables.get(it).copied()).collect::<Option<_>>()?,
            constraints: lent
                .constraints
                .iter()
                .map(|it| self.ty(kernel, it, &variables))
                .collect::<Option<_>>()?,
        })
    }

    fn ty(&self, kernel: &mut Kernel, shape: &Shape, variables: &[Name]) -> Option<Type> {
        match shape {
            Shape::Variable(position) => Some(kernel.type_var(*variables.get(*position)?)),
            Shape::Operator(key, parts) => {
                let parts = parts
                    .iter()
                    .map(|it| deep(|| self.ty(kernel, it, variables)))
                    .collect::<Option<Vec<_>>>()?;
                kernel.type_app(*self.operators.get(key)?, &parts).ok()
            }
        }
    }
}

/// The symbols in its type and its definition.
fn parts(kernel: &Kernel, symbol: Symbol) -> Vec<Symbol> {
    use crate::kernel::{ConstOrigin, TypeOrigin};
    match symbol {
        Symbol::Constant(it) if let ConstOrigin::Defined(body) = kernel.constant(it).origin => {
            Symbol::all_in(kernel, &[body])
        }
        Symbol::Type(op) if let TypeOrigin::Defined { predicate, .. } = kernel.type_op(op).origin => {
            Symbol::all_in(kernel, &[predicate])
        }
        _ => symbol.types_in_type(kernel),
    }
}
