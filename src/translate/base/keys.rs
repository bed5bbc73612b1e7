//! Digests by which one run knows the symbols and the statements of another.
//!
//! They ignore the names that HOL invents, which depend on all that was loaded before. A wrong match proves nothing,
//! since the target checks each use of a base's lemma.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::Meanings;
use crate::kernel::{ConstOrigin, Kernel, Name, Term, TermView, Thm, Type, TypeOrigin, TypeView, deep};
use crate::logic::naming::digest;
use crate::logic::symbol::{OWN_PREFIX, Symbol};
use crate::logic::theory::Theorem;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub(crate) struct Key(u64);

impl Key {
    pub fn of_text(text: &str) -> Key {
        Key(digest(b't', text, &[]))
    }
}

impl From<Key> for String {
    fn from(key: Key) -> String {
        format!("{:016x}", key.0)
    }
}

impl TryFrom<String> for Key {
    type Error = std::num::ParseIntError;

    fn try_from(text: String) -> Result<Key, Self::Error> {
        u64::from_str_radix(&text, 16).map(Key)
    }
}

/// The symbol's name, without a number that only counts those before it.
pub(super) fn stem(kernel: &Kernel, symbol: Symbol) -> &str {
    let name = symbol.name(kernel);
    let bare = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ');
    let is_counted = bare == "_"
        || bare.ends_with("._")
        || bare.starts_with(OWN_PREFIX) && name[bare.len()..].starts_with(' ');
    if is_counted { bare } else { name }
}

#[derive(Clone, Default)]
pub(crate) struct Keys {
    symbols: FxHashMap<Symbol, Key>,
}

impl Keys {
    /// Of its name, its type and its definition.
    pub fn symbol(&mut self, kernel: &Kernel, mapping: &dyn Meanings, symbol: Symbol) -> Key {
        if let Some(&known) = self.symbols.get(&symbol) {
            return known;
        }
        let key = deep(|| match symbol {
            Symbol::Constant(it) if let Some(connective) = kernel.as_connective(it) => {
                Key::of_text(connective.name())
            }
            Symbol::Constant(it) => {
                let (info, mut terms) = (kernel.constant(it), Vec::new());
                if let ConstOrigin::Defined(body) = info.origin {
                    terms.push(body);
                }
                terms.extend(mapping.patterns(it));
                self.of(
                    kernel,
                    mapping,
                    (b'c', stem(kernel, symbol)),
                    kernel.type_variables([info.ty]),
                    &[info.ty],
                    &terms,
                )
            }
            Symbol::Type(op) => match &kernel.type_op(op).origin {
                TypeOrigin::Defined { predicate, variables, .. } => self.of(
                    kernel,
                    mapping,
                    (b'T', stem(kernel, symbol)),
                    variables.to_vec(),
                    &[],
                    &[*predicate],
                ),
                _ => Key(digest(b'T', stem(kernel, symbol), &[kernel.type_op(op).arity as u64])),
            },
        });
        self.symbols.insert(symbol, key);
        key
    }

    pub fn theorem(&mut self, kernel: &Kernel, mapping: &dyn Meanings, theorem: &Theorem) -> Key {
        let name = theorem.name.as_deref().unwrap_or_default();
        let (conclusion, hypotheses) = (kernel.conclusion(theorem.thm), kernel.hypotheses(theorem.thm));
        // The order of hypotheses is that of their ids.
        let mut parts = Vec::from_iter(
            hypotheses
                .iter()
                .map(|&it| self.of(kernel, mapping, (b'h', ""), Vec::new(), &[], &[conclusion, it]).0),
        );
        parts.sort_unstable();
        parts.push(self.statement(kernel, mapping, conclusion).0);
        Key(digest(b'n', name, &parts))
    }

    /// A lemma's, for a conclusion in normal form.
    pub fn statement(&mut self, kernel: &Kernel, mapping: &dyn Meanings, conclusion: Term) -> Key {
        self.of(kernel, mapping, (b's', ""), Vec::new(), &[], &[conclusion])
    }

    /// A fact may hold only of types in some classes, so it stands for no step that merely says the same.
    pub fn fact(&mut self, kernel: &Kernel, mapping: &dyn Meanings, needs: &[Type], leaf: Thm) -> Key {
        self.of(kernel, mapping, (b'f', ""), Vec::new(), needs, &[kernel.conclusion(leaf)])
    }

    fn of(
        &mut self,
        kernel: &Kernel,
        mapping: &dyn Meanings,
        (tag, name): (u8, &str),
        type_variables: Vec<Name>,
        types: &[Type],
        terms: &[Term],
    ) -> Key {
        let mut hasher = Hasher {
            keys: self,
            kernel,
            mapping,
            type_variables,
            variables: 0,
            terms: FxHashMap::default(),
            types: FxHashMap::default(),
        };
        let mut parts = Vec::from_iter(terms.iter().map(|&it| hasher.term(it)));
        parts.extend(types.iter().map(|&it| hasher.ty(it)));
        Key(digest(tag, name, &parts))
    }
}

/// Numbers the variables of either kind as it meets them.
struct Hasher<'a> {
    keys: &'a mut Keys,
    kernel: &'a Kernel,
    mapping: &'a dyn Meanings,
    type_variables: Vec<Name>,
    variables: u64,
    terms: FxHashMap<Term, u64>,
    types: FxHashMap<Type, u64>,
}

impl Hasher<'_> {
    fn symbol(&mut self, symbol: Symbol) -> u64 {
        self.keys.symbol(self.kernel, self.mapping, symbol).0
    }

    fn term(&mut self, term: Term) -> u64 {
        if let Some(&known) = self.terms.get(&term) {
            return known;
        }
        let hash = deep(|| match self.kernel.view(term) {
            TermView::Var(_, ty) => {
                self.variables += 1;
                digest(b'v', "", &[self.variables, self.ty(ty)])
            }
            TermView::Bound(index, _) => digest(b'b', "", &[index.into()]),
            TermView::Const(constant, ty) => {
                digest(b'c', "", &[self.symbol(Symbol::Constant(constant)), self.ty(ty)])
            }
            TermView::App(function, argument) => {
                digest(b'a', "", &[self.term(function), self.term(argument)])
            }
            TermView::Lam(ty, body) => digest(b'l', "", &[self.ty(ty), self.term(body)]),
        });
        self.terms.insert(term, hash);
        hash
    }

    fn ty(&mut self, ty: Type) -> u64 {
        if let Some(&known) = self.types.get(&ty) {
            return known;
        }
        let hash = match self.kernel.type_view(ty) {
            TypeView::Var(name) => {
                self.type_variables.extend((!self.type_variables.contains(&name)).then_some(name));
                digest(b'V', "", &[self.type_variables.iter().take_while(|&&it| it != name).count() as u64])
            }
            TypeView::App(op, arguments) => {
                let mut parts = vec![self.symbol(Symbol::Type(op))];
                parts.extend(arguments.iter().map(|&it| deep(|| self.ty(it))));
                digest(b'A', "", &parts)
            }
        };
        self.types.insert(ty, hash);
        hash
    }
}
