//! Different symbols that would be written alike, and what is written to tell them apart.

use rustc_hash::FxHashMap;

use super::Show;
use super::notation::{overloaded, quoted, split_name};
use crate::kernel::{Connective, ConstOrigin, Kernel, TermView, Thm, Type};
use crate::logic::symbol::{Namesakes, Symbol};

/// What is written for the symbol, if nothing is in its way.
fn shown(kernel: &Kernel, show: &Show, symbol: Symbol) -> String {
    let name = symbol.name(kernel);
    overloaded(name).map_or_else(|| show.apply(name).into_owned(), str::to_owned)
}

/// Whether it is defined under a connective's name, as something else.
fn is_impostor(kernel: &Kernel, show: &Show, symbol: Symbol) -> bool {
    let Symbol::Constant(constant) = symbol else { return false };
    let types =
        std::iter::successors(Some(kernel.constant(constant).ty), |&ty| Some(kernel.dest_fun_type(ty)?.1));
    Connective::named(&show.apply(symbol.name(kernel))).is_some()
        && !symbol.is_logical(kernel)
        && !symbol.is_external(kernel)
        && types.last() == Some(Type::BOOL)
}

impl Namesakes {
    pub fn of(kernel: &Kernel, theorems: impl Iterator<Item = Thm>) -> Namesakes {
        let statements = Vec::from_iter(theorems.flat_map(|theorem| kernel.sequent_terms(theorem)));
        // An article gives an external constant no type, so one of its uses stands in.
        let mut types = FxHashMap::<Symbol, Type>::default();
        for term in kernel.subterms(&statements, |_| true) {
            if let TermView::Const(constant, used) = kernel.view(term) {
                let info = kernel.constant(constant);
                let ty = if info.origin == ConstOrigin::External { used } else { info.ty };
                types.entry(Symbol::Constant(constant)).or_insert(ty);
            }
        }
        let are_alike = |one: Symbol, other: Symbol| match (one, other) {
            (Symbol::Type(a), Symbol::Type(b)) => kernel.type_op(a).arity == kernel.type_op(b).arity,
            (Symbol::Constant(_), Symbol::Constant(_)) => {
                let matches = |a: Symbol, b: Symbol| kernel.match_type(types[&a], types[&b], &mut Vec::new());
                one.name(kernel) == other.name(kernel) || matches(one, other) || matches(other, one)
            }
            _ => false,
        };
        let (mut namesakes, mut groups) = (Namesakes::default(), FxHashMap::<&str, Vec<Symbol>>::default());
        let mut symbols = Symbol::all_in(kernel, &statements);
        symbols.sort_by_key(|symbol| !symbol.is_logical(kernel));
        for &symbol in &symbols {
            let name = symbol.name(kernel);
            let word = overloaded(name).unwrap_or(split_name(name).1);
            let group = groups.entry(word).or_default();
            let rivals = Vec::from_iter(group.iter().copied().filter(|&other| are_alike(symbol, other)));
            namesakes.rivals.extend((!rivals.is_empty()).then_some((symbol, rivals)));
            namesakes.words.extend(matches!(symbol, Symbol::Constant(_)).then(|| word.to_owned()));
            group.push(symbol);
        }
        Namesakes { symbols, ..namesakes }
    }

    /// What must be written for the symbol if its usual form would mislead: its full name, or where that is not
    /// enough, its name with a number.
    pub fn distinct_name(&self, kernel: &Kernel, show: &Show, symbol: Symbol) -> Option<String> {
        let rivals = self.rivals.get(&symbol).map_or(&[][..], Vec::as_slice);
        let is_impostor = is_impostor(kernel, show, symbol);
        if rivals.is_empty() && !is_impostor {
            return None;
        }
        let (name, own) = (symbol.name(kernel), shown(kernel, show, symbol));
        let count = rivals.iter().filter(|&&rival| shown(kernel, show, rival) == own).count();
        let is_unique = name != own && !is_impostor && rivals.iter().all(|rival| rival.name(kernel) != name);
        match count {
            0 if !is_impostor => None,
            _ if is_unique => Some(quoted(name, true).into_owned()),
            _ => Some(format!("{}{{{}}}", quoted(&show.apply(name), true), count.max(1) + 1)),
        }
    }

    /// A line for each symbol that gets a number.
    pub fn warnings(&self, kernel: &Kernel) -> Vec<String> {
        let warning = |&symbol: &Symbol| {
            let written =
                self.distinct_name(kernel, Show::standard(), symbol).filter(|it| it.ends_with('}'))?;
            let (name, noun) = (
                quoted(symbol.name(kernel), true),
                if let Symbol::Type(_) = symbol { "types" } else { "constants" },
            );
            Some(match self.rivals.contains_key(&symbol) {
                true => {
                    format!("two different {noun} have the name `{name}`; the later is written `{written}`")
                }
                false => format!(
                    "`{name}` is defined, but not as the connective of that name; it is written `{written}`"
                ),
            })
        };
        self.symbols.iter().filter_map(warning).collect()
    }

    pub(super) fn is_constants_word(&self, name: &str) -> bool {
        self.words.contains(name)
    }
}
