//! `map todo` without a symbol: what is most worth mapping next.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::Write;

use crate::Result;
use crate::logic::symbol::Symbol;
use crate::logic::syntax::Printer;
use crate::logic::theory::Theory;
use crate::system::output;
use crate::system::output::counted;
use crate::translate::language::Language;
use crate::translate::mapping::{self};

/// Prints each unmapped symbol that a statement mentions, after the number of statements that do.
pub(crate) fn rank(theory: &mut Theory, maps: &[String], language: Language) -> Result<()> {
    let mapping = mapping::load(theory, maps, language)?;
    let kernel = &theory.kernel;
    let mut mentions: BTreeMap<Symbol, usize> = BTreeMap::new();
    for theorem in theory.theorems() {
        let symbols = Symbol::all_in(kernel, &kernel.sequent_terms(theorem.thm)).into_iter();
        for symbol in
            symbols.filter(|&symbol| !symbol.is_logical(kernel) && mapping.rendering(symbol).is_none())
        {
            *mentions.entry(symbol).or_default() += 1;
        }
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
    output::note(match ranking.len() {
        0 => "every symbol that a statement mentions is mapped".to_owned(),
        count => format!(
            "{}, by how many statements mention each; `--symbol NAME` writes an entry and what it must prove",
            counted(count, "unmapped symbol")
        ),
    });
    Ok(())
}
