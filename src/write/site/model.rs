//! All that the site shows, as `assets/library.js` reads it. Numbers index the lists of [`Catalogue`].

use std::collections::BTreeSet;

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::graph::{Graph, lay_out};
use super::symbols::SymbolEntry;
use super::targets::Target;
use super::uses::direct_uses;
use super::{COLUMN_WIDTH, Cover};
use crate::Result;
use crate::kernel::{Term, Thm};
use crate::logic::axioms::{StandardAxiom, standard_axiom};
use crate::logic::reliance::Reliance;
use crate::logic::symbol::Symbol;
use crate::logic::syntax::Printer;
use crate::logic::theory::Theorem;
use crate::read::survey::Survey;
use crate::translate::language::Language;

#[derive(Serialize)]
pub(super) struct Catalogue {
    title: String,
    command: Vec<String>,
    modules: Vec<ModuleEntry>,
    theorems: Vec<TheoremEntry>,
    symbols: Vec<SymbolEntry>,
    axioms: Vec<AxiomEntry>,
    graph: Graph,
}

#[derive(Serialize)]
struct ModuleEntry {
    name: String,
    /// The end of its address.
    key: String,
    uses: Vec<usize>,
}

#[derive(Serialize)]
struct TheoremEntry {
    name: String,
    key: String,
    module: usize,
    hol: String,
    coq: String,
    lean: String,
    axioms: Vec<usize>,
    uses: Vec<usize>,
    symbols: Vec<usize>,
}

#[derive(Serialize)]
struct AxiomEntry {
    name: String,
    statement: String,
    standard: bool,
}

/// A different key for each name. The last bearer of a name has it as it is.
fn keys<'a>(names: impl DoubleEndedIterator<Item = &'a str>) -> Vec<String> {
    let (mut taken, mut counts) = (FxHashSet::default(), FxHashMap::<&str, usize>::default());
    let key = |name| loop {
        let count = counts.entry(name).or_default();
        *count += 1;
        let key = if *count == 1 { name.to_owned() } else { format!("{name}~{count}") };
        if taken.insert(key.clone()) {
            break key;
        }
    };
    let mut keys: Vec<String> = names.rev().map(key).collect();
    keys.reverse();
    keys
}

/// OpenTheory states the axioms with every connective unfolded, which nobody can read.
type UsualForms = FxHashMap<StandardAxiom, Term>;

/// The distinct axioms, and for each theorem those that it rests on.
fn axioms(
    survey: &Survey,
    printer: Printer,
    theorems: &[Thm],
    usual: &UsualForms,
) -> (Vec<AxiomEntry>, Vec<Vec<usize>>) {
    let kernel = &survey.theory.kernel;
    let reliance = Reliance::new(kernel, &survey.vouched, theorems, 0);
    let (mut distinct, mut entries, mut others) = (IndexSet::new(), Vec::new(), 0);
    let entry_of = |&leaf: &Thm| {
        let standard = standard_axiom(kernel, leaf);
        let (index, is_new) = distinct.insert_full(standard.ok_or_else(|| kernel.sequent_terms(leaf)));
        if is_new {
            others += usize::from(standard.is_none());
            let name =
                standard.map_or_else(|| format!("assumption {others}"), |axiom| axiom.name().to_owned());
            let usual = standard.and_then(|axiom| usual.get(&axiom));
            let statement = usual.map_or_else(|| printer.thm(leaf), |&term| printer.term(term));
            entries.push(AxiomEntry { name, statement, standard: standard.is_some() });
        }
        index
    };
    let entry_of_leaf: Vec<usize> = reliance.leaves.iter().map(entry_of).collect();
    let sorted =
        |leaves: Vec<usize>| Vec::from_iter(BTreeSet::from_iter(leaves.iter().map(|&l| entry_of_leaf[l])));
    (entries, reliance.rests_on(theorems, &reliance.leaves).into_iter().map(sorted).collect())
}

fn modules(names: &[&str], theorems: &[TheoremEntry], symbols: &[SymbolEntry]) -> Vec<ModuleEntry> {
    let mut uses = vec![BTreeSet::new(); names.len()];
    for theorem in theorems {
        let by_proof = theorem.uses.iter().map(|&used| theorems[used].module);
        let by_statement = theorem.symbols.iter().filter_map(|&symbol| symbols[symbol].module);
        uses[theorem.module].extend(by_proof.chain(by_statement).filter(|&used| used < theorem.module));
    }
    let entry = |((name, key), uses): ((&&str, _), _)| ModuleEntry {
        name: (*name).to_owned(),
        key,
        uses: Vec::from_iter(uses),
    };
    names.iter().zip(keys(names.iter().copied())).zip(uses).map(entry).collect()
}

impl Catalogue {
    pub fn new(mut survey: Survey, maps: &[String], cover: Cover) -> Result<Catalogue> {
        crate::write::report::reveal_extensionality(&mut survey)?;
        let kernel = &survey.theory.kernel;
        let thms: Vec<Thm> = survey.theory.theorems().map(|theorem| theorem.thm).collect();
        let mentions: Vec<_> =
            thms.iter().map(|&thm| Symbol::all_in(kernel, &kernel.sequent_terms(thm))).collect();
        let mentioned = Vec::from_iter(BTreeSet::from_iter(mentions.iter().flatten().copied()));
        let mut target = |language| Target::new(&mut survey, maps, language, &mentioned);
        let mut targets = [target(Language::Coq)?, target(Language::Lean)?];
        let form = |axiom: StandardAxiom| Some((axiom, axiom.statement(&mut survey.theory.kernel).ok()?));
        let usual: UsualForms = StandardAxiom::ALL.into_iter().filter_map(form).collect();
        let theory = &survey.theory;
        let printer = match &survey.inputs[..] {
            [unit] => unit.printer(theory),
            _ => Printer::of(theory),
        };
        let printer = printer.width(COLUMN_WIDTH);
        let exported: Vec<&Theorem> = theory.theorems().collect();
        let sizes = theory.modules.iter().map(|module| module.theorems.len()).enumerate();
        let module_of: Vec<usize> =
            sizes.flat_map(|(module, size)| std::iter::repeat_n(module, size)).collect();

        let mut listed: Vec<_> =
            mentioned.iter().map(|&s| (s, SymbolEntry::new(theory, printer, &targets, s))).collect();
        listed.sort_by_key(|(_, entry)| entry.module);
        let place: FxHashMap<Symbol, usize> = listed.iter().map(|(symbol, _)| *symbol).zip(0..).collect();
        let mut symbols: Vec<SymbolEntry> = listed.into_iter().map(|(_, entry)| entry).collect();
        let symbol_keys = keys(symbols.iter().map(|symbol| symbol.name.as_str()));
        symbols.iter_mut().zip(symbol_keys).for_each(|(symbol, key)| symbol.key = key);

        let (axioms, mut rests_on) = axioms(&survey, printer, &thms, &usual);
        let mut uses = direct_uses(theory, &module_of);
        let entry = |(position, key): (usize, String)| TheoremEntry {
            name: survey.name(exported[position]).to_owned(),
            key,
            module: module_of[position],
            hol: printer.theorem(exported[position]),
            coq: std::mem::take(&mut targets[0].statements[position]),
            lean: std::mem::take(&mut targets[1].statements[position]),
            axioms: std::mem::take(&mut rests_on[position]),
            uses: std::mem::take(&mut uses[position]),
            symbols: mentions[position].iter().map(|symbol| place[symbol]).collect(),
        };
        let theorem_keys = keys(exported.iter().map(|theorem| survey.name(theorem)));
        let theorems: Vec<TheoremEntry> = theorem_keys.into_iter().enumerate().map(entry).collect();

        let names: Vec<&str> = theory.modules.iter().map(|module| module.name.as_str()).collect();
        let modules = modules(&names, &theorems, &symbols);
        let graph = lay_out(&names, &modules.iter().map(|module| &module.uses[..]).collect::<Vec<_>>());
        Ok(Catalogue {
            title: cover.title,
            command: cover.command,
            modules,
            theorems,
            symbols,
            axioms,
            graph,
        })
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn keys_differ_and_the_last_name_is_plain() {
        assert_eq!(super::keys(["a", "b", "a~2", "a"].into_iter()), ["a~3", "b", "a~2", "a"]);
    }
}
