//! `map todo --symbol`: the entries for some symbols, and a skeleton of what they must prove.

use std::path::Path;

use super::skeleton_files::Writer;
use super::{is_built_on_hidden, is_unmapped, obligations, project};
use crate::kernel::{ConstOrigin, Kernel, Term};
use crate::logic::naming::{capitalised, symbol_word};
use crate::logic::symbol::Symbol;
use crate::logic::theory::{Spelling, Theory};
use crate::system::output;
use crate::system::output::counted;
use crate::translate::language::Language;
use crate::translate::mapping::{self, Library, Mapping, Rendering};
use crate::translate::planning::Extent;
use crate::translate::project::Project;
use crate::translate::readable::Readable;
use crate::{Error, Result};

/// A symbol of the new mapping file.
pub(super) struct Subject {
    pub symbol: Symbol,
    pub term: String,
    /// Its type in the target, unless the user has given it a term already.
    pub declaration: Option<Declaration>,
    pub lemmas: Vec<Lemma>,
}

pub(super) struct Declaration {
    pub binders: String,
    pub ty: String,
    pub mentions_unmapped: bool,
}

pub(super) struct Lemma {
    pub name: String,
    pub hol: (Term, Spelling),
    /// The name of the input's theorem that states it.
    pub theorem: Option<String>,
    pub statement: String,
    pub mentions_unmapped: bool,
}

pub(crate) fn skeleton(
    theory: &mut Theory,
    maps: &[String],
    language: Language,
    names: &[String],
    folder: Option<&Path>,
) -> Result<()> {
    let mapping = mapping::load(theory, maps, language)?;
    let mut symbols =
        names.iter().map(|name| mapping::symbol_called(theory, name)).collect::<Result<Vec<_>>>()?;
    symbols.extend(public_bijections(theory, &mapping, &symbols));
    let subjects = loop {
        symbols.sort_unstable();
        symbols.dedup();
        let extended = with_placeholders(theory, &mapping, &symbols);
        let project = project(theory, extended, language, Extent::Hypotheses)?;
        let constructors = constructors(&project);
        if constructors.is_empty() {
            break subjects(&project, &mapping, &symbols);
        }
        symbols.extend(constructors);
    };
    let is_new = subjects.iter().any(|subject| subject.declaration.is_some());
    let stem = capitalised(&word(&theory.kernel, subjects[0].symbol));
    let module = format!("My{stem}{}", if is_new { "" } else { "Facts" }).replace(['\'', '_'], "");
    let writer = Writer { language, module, subjects: &subjects };
    let entries = writer.entries(theory);
    let files = writer.files(theory, &mapping, (1, &entries));
    deliver(&files, subjects.iter().map(|subject| subject.lemmas.len()).sum(), folder)
}

/// Prints the files, or writes them into the folder. The first is the mapping.
pub(super) fn deliver(files: &[(String, String)], lemmas: usize, folder: Option<&Path>) -> Result<()> {
    let owed = counted(lemmas, "lemma");
    let Some(folder) = folder else {
        let parts: Vec<String> = files.iter().map(|(name, text)| format!("==> {name} <==\n{text}")).collect();
        output::note(format!("{owed} to prove; `-o DIR` writes these files"));
        return output::print(parts.join("\n"));
    };
    if let Some((name, _)) = files.iter().find(|(name, _)| folder.join(name).exists()) {
        return Err(Error::io("write", &folder.join(name), "it exists, and may hold your work"));
    }
    std::fs::create_dir_all(folder).map_err(|cause| Error::io("create", folder, cause))?;
    for (name, text) in files {
        output::write_file(&folder.join(name), text.as_bytes())?;
        output::print(format_args!("wrote {}\n", folder.join(name).display()))?;
    }
    output::note(format!("{owed} to prove; then try `--map {}`", folder.join(&files[0].0).display()));
    Ok(())
}

pub(super) fn word(kernel: &Kernel, symbol: Symbol) -> String {
    symbol_word(symbol.name(kernel), matches!(symbol, Symbol::Type(_))).1.to_lowercase()
}

/// The functions into and out of the chosen types, where the input's theorems speak of them.
fn public_bijections(theory: &Theory, mapping: &Mapping, symbols: &[Symbol]) -> Vec<Symbol> {
    let kernel = &theory.kernel;
    // Proof-recording XML names every raw definition, whether or not anything speaks of it.
    let is_raw = |name: &str| name.starts_with("DEF_") || name.starts_with("TYDEF_");
    let theorems = theory.theorems().filter(|theorem| !theorem.name.as_deref().is_some_and(is_raw));
    let mut mentioned =
        Symbol::all_in(kernel, &theorems.map(|it| kernel.conclusion(it.thm)).collect::<Vec<_>>());
    mentioned.retain(|&symbol| {
        let Symbol::Constant(constant) = symbol else { return false };
        let (ConstOrigin::Abs(op) | ConstOrigin::Rep(op)) = kernel.constant(constant).origin else {
            return false;
        };
        symbols.contains(&Symbol::Type(op)) && mapping.rendering(symbol).is_none()
    });
    mentioned
}

/// The unmapped constants of the obligations that are built on the hidden side of a mapped type. Nothing
/// can be proved of them until they are mapped too.
fn constructors(project: &Project) -> Vec<Symbol> {
    let statements: Vec<Term> =
        obligations(project).iter().map(|it| project.hypotheses()[it.index as usize].statement).collect();
    let mut symbols = Symbol::all_in(&project.theory.kernel, &statements);
    symbols.retain(|&symbol| is_unmapped(project, symbol) && is_built_on_hidden(project, symbol));
    symbols
}

/// Gives each symbol that the user has not mapped a name of its own for a term.
fn with_placeholders(theory: &Theory, mapping: &Mapping, symbols: &[Symbol]) -> Mapping {
    let (kernel, mut mapping) = (&theory.kernel, mapping.clone());
    let library = mapping.libraries.len();
    mapping.libraries.push(Library::default());
    for &symbol in symbols {
        if mapping.rendering(symbol).is_some_and(|rendering| !rendering.is_built_in) {
            continue;
        }
        let mut term = format!("my_{}", word(kernel, symbol));
        while !mapping.used_names.insert(term.clone()) {
            term.push('\'');
        }
        if mapping.rendering(symbol).is_some() {
            mapping.remove(kernel, symbol);
        }
        mapping.insert(symbol, Rendering { term, library, ..Rendering::default() });
    }
    mapping.withdraw(kernel, &[]);
    mapping
}

fn subjects(project: &Project, original: &Mapping, symbols: &[Symbol]) -> Vec<Subject> {
    let (kernel, mut readable) = (&project.theory.kernel, Readable::new(project, Some(92)));
    readable.uses_letters = true;
    let any_unmapped = |symbols: Vec<Symbol>| symbols.into_iter().any(|symbol| is_unmapped(project, symbol));
    let obligations = obligations(project);
    let subject = |&symbol: &Symbol| {
        let rendering = project.mapping.rendering(symbol)?;
        let declaration = (rendering.library >= original.libraries.len()).then(|| {
            let [binders, ty] =
                readable.symbol_type(symbol).unwrap_or_else(|| [String::new(), "_".to_owned()]);
            Declaration { binders, ty, mentions_unmapped: any_unmapped(symbol.types_in_type(kernel)) }
        });
        let stem = format!("my_{}", word(kernel, symbol));
        let numbers = (1..).map(|number| format!("{stem}_fact{number}"));
        let names = numbers.filter(|name| !original.facts.iter().any(|fact| fact.proof == *name));
        let lemmas =
            obligations.iter().filter(|it| it.owner == symbol).zip(names).map(|(obligation, name)| {
                let hypothesis = &project.hypotheses()[obligation.index as usize];
                Lemma {
                    name,
                    hol: (hypothesis.statement, hypothesis.spelling),
                    theorem: hypothesis
                        .theorem
                        .and_then(|at| project.theory.theorems().nth(at)?.name.clone()),
                    statement: readable.hypothesis(obligation.index),
                    mentions_unmapped: any_unmapped(Symbol::all_in(kernel, &[hypothesis.statement])),
                }
            });
        Some(Subject { symbol, term: rendering.term.clone(), declaration, lemmas: lemmas.collect() })
    };
    symbols.iter().filter_map(subject).collect()
}
