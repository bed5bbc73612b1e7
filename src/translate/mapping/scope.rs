//! What the names in a mapping file mean.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::document::{Document, Kind};
use crate::kernel::{Connective, Const, Kernel, Substitution, Term, TypeOp};
use crate::logic::hol4;
use crate::logic::naming::fingerprint;
use crate::logic::symbol::Symbol;
use crate::logic::syntax::suggest;
use crate::logic::syntax::{Detail, Printer, Scope, Show, Symbols, parse_term, split_name};
use crate::logic::theory::{Spelling, Theory};
use crate::{Error, Result};

/// The symbols of a theory by their full names.
pub(super) struct Index {
    symbols: Symbols,
    connectives: [Option<Const>; Connective::ALL.len()],
    /// By name and whether it is a type, each with whether a built-in file has made it.
    added: RefCell<FxHashMap<(String, bool), (Symbol, bool)>>,
}

impl Index {
    /// Of two symbols with one name, one that a theorem mentions comes before one that is local to a proof.
    pub fn new(theory: &Theory) -> Self {
        let kernel = &theory.kernel;
        let statements: Vec<_> = theory.theorems().map(|theorem| kernel.conclusion(theorem.thm)).collect();
        let public: FxHashSet<Symbol> = Symbol::all_in(kernel, &statements).into_iter().collect();
        let (mut constants, mut types): (Vec<_>, Vec<_>) =
            (kernel.constants().collect(), kernel.type_ops().collect());
        constants.retain(|&constant| !theory.added.contains(&Symbol::Constant(constant)));
        types.retain(|&op| !theory.added.contains(&Symbol::Type(op)));
        constants.sort_by_key(|&constant| !public.contains(&Symbol::Constant(constant)));
        types.sort_by_key(|&op| !public.contains(&Symbol::Type(op)));
        let symbols = Symbols::of(kernel, constants, types, Show::default());
        let connectives = Connective::ALL.map(|connective| kernel.connective(connective));
        Index { symbols, connectives, added: RefCell::default() }
    }

    /// Lets statements name a symbol that an entry has made.
    pub fn add(&self, name: &str, symbol: Symbol, document: &Document) {
        self.added
            .borrow_mut()
            .insert((name.to_owned(), matches!(symbol, Symbol::Type(_))), (symbol, document.is_built_in));
    }

    /// The scope of the statements that stand under the symbol called `owner`.
    pub fn scope<'a>(&'a self, document: &'a Document, owner: &'a str) -> EntryScope<'a> {
        EntryScope { index: self, document, namespace: split_name(owner).0 }
    }
}

pub(super) struct EntryScope<'a> {
    index: &'a Index,
    document: &'a Document,
    namespace: &'a str,
}

impl EntryScope<'_> {
    /// A built-in entry is about either HOL Light or OpenTheory, and sees nothing of the other.
    fn full_names(&self, written: &str, is_type: bool) -> Vec<String> {
        let (is_opentheory, sees_both) = (!self.namespace.is_empty(), !self.document.is_built_in);
        let mut names =
            vec![if is_opentheory { format!("{}.{written}", self.namespace) } else { written.into() }];
        if is_opentheory || sees_both || self.document.show != Show::default() {
            names.extend(self.document.show.expansions(written).chain(Show::standard().expansions(written)));
        }
        if sees_both || !split_name(written).0.is_empty() {
            names.push(written.to_owned());
        }
        let adopted =
            names.iter().filter(|_| sees_both).filter_map(|name| hol4::standard_name(name, is_type));
        names.extend(Vec::from_iter(adopted.map(str::to_owned)));
        names
    }

    /// What an entry has made under this name. In a user's file, a built-in one yields to the input's.
    fn added(&self, written: &str, is_type: bool, is_in_input: bool) -> Option<Symbol> {
        let &(symbol, is_built_in) = self.index.added.borrow().get(&(written.to_owned(), is_type))?;
        (!(is_built_in && is_in_input) || self.document.is_built_in).then_some(symbol)
    }

    pub fn symbols(&self, kind: Kind, written: &str) -> Vec<Symbol> {
        match kind {
            Kind::Type => self.type_ops(written).into_iter().map(Symbol::Type).collect(),
            Kind::Constant => self.constants(written).into_iter().map(Symbol::Constant).collect(),
        }
    }
}

impl Scope for EntryScope<'_> {
    fn constants(&self, written: &str) -> Vec<Const> {
        let connective = Connective::named(written).and_then(|found| self.index.connectives[found as usize]);
        let named =
            self.full_names(written, false).into_iter().flat_map(|name| self.index.symbols.constants(&name));
        let found = Vec::from_iter(connective.into_iter().chain(named));
        if let Some(Symbol::Constant(added)) = self.added(written, false, !found.is_empty()) {
            vec![added]
        } else {
            found
        }
    }

    fn type_ops(&self, written: &str) -> Vec<TypeOp> {
        let found = Vec::from_iter(
            self.full_names(written, true).iter().flat_map(|name| self.index.symbols.type_ops(name)),
        );
        if let Some(Symbol::Type(added)) = self.added(written, true, !found.is_empty()) {
            vec![added]
        } else {
            found
        }
    }
}

/// The symbol that a name on the command line means.
pub(crate) fn symbol_called(theory: &Theory, name: &str) -> Result<Symbol> {
    let (kernel, index, document) = (&theory.kernel, Index::new(theory), Document::default());
    let mut symbols = Vec::new();
    for kind in [Kind::Type, Kind::Constant] {
        let mut found = index.scope(&document, "").symbols(kind, name);
        if found.is_empty() {
            let full_names = names_of(kernel, kind).into_iter().filter(|full| split_name(full).1 == name);
            found.extend(full_names.flat_map(|full| index.scope(&document, "").symbols(kind, full)));
        }
        expect_unambiguous(kernel, name, &found)?;
        symbols.extend(found.first().filter(|symbol| !symbol.is_logical(kernel)));
    }
    // Where a type and a constant share a name, as `sum` does, the constant is the likelier.
    symbols.pop().ok_or_else(|| {
        let error = Error::environment(format!("the input has no symbol `{}` to map", name.escape_debug()));
        let known = [Kind::Type, Kind::Constant].into_iter().flat_map(|kind| names_of(kernel, kind));
        suggest(error, name, known.filter(|&known| known != name))
    })
}

/// A short name must not fit symbols of two namespaces.
pub(super) fn expect_unambiguous(kernel: &Kernel, written: &str, candidates: &[Symbol]) -> Result<()> {
    let mut names = candidates.iter().map(|symbol| symbol.name(kernel));
    let Some(first) = names.next().filter(|&first| first != written) else { return Ok(()) };
    names.find(|&other| other != first).map_or(Ok(()), |other| {
        let error = Error::invalid(format!("`{}` may be `{first}` or `{other}`", written.escape_debug()));
        Err(error.with("help", "write the full name"))
    })
}

/// The term with `A`, `B`, … for its type variables, since not every name of one can be written in a fact.
pub(super) fn with_letters(kernel: &mut Kernel, term: Term) -> Term {
    let mut types = Vec::new();
    for (place, variable) in kernel.term_type_variables(&[term]).into_iter().enumerate() {
        let letter = ('A'..='Z').nth(place).map_or_else(|| format!("A{place}"), String::from);
        let letter = kernel.name(&letter);
        types.push((variable, kernel.type_var(letter)));
    }
    kernel.substitute(Substitution { types: &types, terms: &[] }, term).unwrap_or(term)
}

/// The plainest text of a statement that reads back as it under the symbol `owner`, and whether it does.
pub(crate) fn restate(
    theory: &mut Theory,
    owner: &str,
    statement: Term,
    spelling: Spelling,
) -> (String, bool) {
    let (index, document) = (Index::new(theory), Document::default());
    let statement = with_letters(&mut theory.kernel, statement);
    let print = |kernel: &mut Kernel, term: Term| {
        let normal = kernel.normalise(term);
        fingerprint(kernel, &[normal])
    };
    let (wanted, mut text) = (print(&mut theory.kernel, statement), String::new());
    for show in [Show::standard(), &Show::default()] {
        for detail in [Detail::Readable, Detail::Exact, Detail::Types] {
            text = Printer::of(theory).show(show).detail(detail).spelt(statement, spelling);
            let read = parse_term(&mut theory.kernel, &text, &index.scope(&document, owner));
            if read.is_ok_and(|term| print(&mut theory.kernel, term) == wanted) {
                return (text, true);
            }
        }
    }
    (text, false)
}

/// The names of all symbols of one kind.
pub(super) fn names_of(kernel: &Kernel, kind: Kind) -> Vec<&str> {
    match kind {
        Kind::Type => kernel.type_ops().map(|op| Symbol::Type(op).name(kernel)).collect(),
        Kind::Constant => {
            kernel.constants().map(|constant| Symbol::Constant(constant).name(kernel)).collect()
        }
    }
}
