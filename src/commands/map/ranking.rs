//! `map todo` without a symbol: what is most worth mapping next.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::Result;
use crate::kernel::{ConstOrigin, Kernel, Term};
use crate::logic::symbol::{OWN_PREFIX, Symbol};
use crate::logic::syntax::Printer;
use crate::logic::theory::Theory;
use crate::system::output;
use crate::system::output::counted;
use crate::translate::language::Language;
use crate::translate::mapping::{Content, Mapping, Restating};
use crate::translate::planning::{Extent, Options};
use crate::translate::project::Project;
use crate::translate::restate::{Restated, restate};

/// A pattern that only got a name counts as the symbols in it, and a constant that was carried over as the input's.
fn unmapped(kernel: &Kernel, mapping: &Mapping, terms: &[Term]) -> BTreeSet<Symbol> {
    let Restating { carried, added, docs, .. } = &mapping.restating;
    let parts = |symbol: Symbol| match symbol {
        Symbol::Constant(it) if let Some((&old, _)) = carried.iter().find(|pair| *pair.1 == it) => {
            vec![Symbol::Constant(old)]
        }
        Symbol::Constant(it)
            if added.contains_key(&symbol)
                && !docs.contains_key(&symbol)
                && let ConstOrigin::Defined(body) = kernel.constant(it).origin =>
        {
            Symbol::all_in(kernel, &[body])
        }
        _ => vec![symbol],
    };
    let symbols = Symbol::all_in(kernel, terms).into_iter().flat_map(parts);
    symbols
        .filter(|&symbol| !symbol.is_logical(kernel) && mapping.rendering(symbol).is_none_or(|it| it.is_own))
        .collect()
}

/// As a mapping file would write it, and safe for a terminal.
fn written(kernel: &Kernel, symbol: Symbol) -> String {
    let name = symbol.name(kernel).trim_start_matches(OWN_PREFIX);
    name.chars().map(|c| if c.is_control() { '\u{fffd}' } else { c }).collect()
}

fn restated(
    theory: &mut Theory,
    maps: &[String],
    language: Language,
) -> Result<(Mapping, FxHashMap<usize, Restated>)> {
    let mut mapping = Project::mapping(theory, Options::new(language, maps, Extent::Statements))?;
    let restated = restate(theory, &mut mapping, &vec![true; theory.theorems().count()])?.theorems;
    Ok((mapping, restated))
}

/// Prints each theorem that stays on a type of HOL's which the mapping would replace, with the symbols that keep it there.
pub(crate) fn unmoved(theory: &mut Theory, maps: &[String], language: Language) -> Result<()> {
    let (_, restated) = restated(theory, maps, language)?;
    let mut lines = Vec::new();
    for (position, theorem) in theory.theorems().enumerate() {
        let symbols = restated.get(&position).into_iter().flat_map(|it| &it.held_by);
        let names = Vec::from_iter(BTreeSet::from_iter(symbols.map(|&it| written(&theory.kernel, it))));
        let name = theorem.name.as_deref().unwrap_or_default();
        lines
            .extend((!names.is_empty()).then(|| format!("{} : {}\n", name.escape_debug(), names.join(", "))));
    }
    output::print(lines.concat())?;
    output::note(format!(
        "{} not moved; `--pattern TERM` writes an entry for a constant, and what it must prove",
        counted(lines.len(), "statement")
    ));
    Ok(())
}

/// Prints each unmapped symbol that a statement mentions, after the number of statements that do.
pub(crate) fn rank(theory: &mut Theory, maps: &[String], language: Language) -> Result<()> {
    let ((mapping, restated), total) = (restated(theory, maps, language)?, theory.theorems().count());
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
        let name = written(kernel, symbol);
        let remark =
            match (mapping.blocks.refused.get(&symbol), mapping.blocks.of(symbol).map(|it| &it.content)) {
                (Some(refusal), _) => format!("  (keeps HOL's definition: {})", refusal.reason),
                (_, Some(Content::Types(_) | Content::Predicates(_))) => {
                    "  (inductive in the target)".to_owned()
                }
                (_, Some(Content::Functions(it))) if it.is_specified => {
                    "  (defined by its equations in the target)".to_owned()
                }
                _ => String::new(),
            };
        let _ = match symbol {
            Symbol::Type(op) => {
                writeln!(table, "{count:>6}  type      {name}, of arity {}{remark}", kernel.type_op(op).arity)
            }
            Symbol::Constant(constant) => {
                let ty = Printer::new(kernel).brief().ty(kernel.constant(constant).ty);
                writeln!(table, "{count:>6}  constant  {name} : {ty}{remark}")
            }
        };
    }
    output::print(table)?;
    output::note(format!("{native} of {} are wholly in the target's words", counted(total, "statement")));
    let held = restated.values().filter(|it| !it.held_by.is_empty()).count();
    if held > 0 {
        output::note(format!(
            "{} not moved to the target's types; `--unmoved` says what keeps each",
            counted(held, "statement")
        ));
    }
    output::note(match ranking.len() {
        0 => "every symbol that a statement mentions is mapped".to_owned(),
        count => format!(
            "{}, by how many statements mention each; `--symbol NAME` writes an entry and what it must prove",
            counted(count, "unmapped symbol")
        ),
    });
    Ok(())
}
