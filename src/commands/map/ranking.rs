//! `map todo` without a symbol: what is most worth mapping next.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use crate::Result;
use crate::kernel::{ConstOrigin, Kernel, Term};
use crate::logic::symbol::Symbol;
use crate::logic::syntax::Printer;
use crate::logic::theory::Theory;
use crate::system::output;
use crate::system::output::counted;
use crate::translate::language::Language;
use crate::translate::mapping::Mapping;
use crate::translate::planning::{Extent, Options};
use crate::translate::project::Project;
use crate::translate::restate::restate;

/// A pattern that only got a name counts as the symbols in it.
fn unmapped(kernel: &Kernel, mapping: &Mapping, terms: &[Term]) -> BTreeSet<Symbol> {
    let parts = |symbol: Symbol| match symbol {
        Symbol::Constant(it)
            if mapping.restating.added.contains_key(&symbol)
                && let ConstOrigin::Defined(body) = kernel.constant(it).origin =>
        {
            Symbol::all_in(kernel, &[body])
        }
        _ => vec![symbol],
    };
    let symbols = Symbol::all_in(kernel, terms).into_iter().flat_map(parts);
    symbols.filter(|&symbol| !symbol.is_logical(kernel) && mapping.rendering(symbol).is_none()).collect()
}

/// Prints each unmapped symbol that a statement mentions, after the number of statements that do.
pub(crate) fn rank(theory: &mut Theory, maps: &[String], language: Language) -> Result<()> {
    let mut mapping = Project::mapping(theory, Options::new(language, maps, Extent::Statements))?;
    let total = theory.theorems().count();
    let restated = restate(theory, &mut mapping, &vec![true; total])?.theorems;
    let kernel = &theory.kernel;
    let (mut mentions, mut native): (BTreeMap<Symbol, usize>, usize) = Default::default();
    for (position, theorem) in theory.theorems().enumerate() {
        let terms = kernel.sequent_terms(restated.get(&position).map_or(theorem.thm, |it| it.theorem));
        let symbols = unmapped(kernel, &mapping, &terms);
        native += usize::from(symbols.is_empty());
        symbols.into_iter().for_each(|symbol| *mentions.entry(symbol).or_default() += 1);
    }
    let mut ranking: Vec<(Symbol, usize)> = mentions.into_iter().collect();
    ranking.sort_by_key(|&(_, count)| Reverse(count));
    let mut table = String::new();
    for &(symbol, count) in &ranking {
        let name: String =
            symbol.name(kernel).chars().map(|c| if c.is_control() { '\u{fffd}' } else { c }).collect();
        let _ = match symbol {
            Symbol::Type(op) => {
                writeln!(table, "{count:>6}  type      {name}, of arity {}", kernel.type_op(op).arity)
            }
            Symbol::Constant(constant) => {
                let ty = Printer::new(kernel).brief().ty(kernel.constant(constant).ty);
                writeln!(table, "{count:>6}  constant  {name} : {ty}")
            }
        };
    }
    output::print(table)?;
    output::note(format!("{native} of {} are wholly in the target's words", counted(total, "statement")));
    output::note(match ranking.len() {
        0 => "every symbol that a statement mentions is mapped".to_owned(),
        count => format!(
            "{}, by how many statements mention each; `--symbol NAME` writes an entry and what it must prove",
            counted(count, "unmapped symbol")
        ),
    });
    Ok(())
}
