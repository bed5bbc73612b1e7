//! Has a target check a mapping's files, terms and proofs, and traces each failure to its line.

use crate::write::backend::audit::Entry;
use std::collections::BTreeSet;
use std::path::Path;

use super::{is_unmapped, project};
use crate::logic::symbol::Symbol;
use crate::logic::theory::Theory;
use crate::system::output;
use crate::system::progress::Progress;
use crate::translate::mapping::{Fact, Library, Mapping, SourceFile, identifiers};
use crate::translate::planning::Extent;
use crate::translate::project::Project;
use crate::translate::readable::Readable;
use crate::translate::terms::Global;
use crate::write::backend::trial::{BuildFailure, Item, Toolchain};
use crate::{Error, Result};

/// Checks the user's entries or, if there are none, the built-in ones.
pub(super) fn check(
    toolchain: &dyn Toolchain,
    theory: &mut Theory,
    mut mapping: Mapping,
) -> Result<Vec<Error>> {
    let _progress = Progress::start(format!("{:?} is checking the mapping", toolchain.language()));
    let renderings =
        mapping.types.values().chain(mapping.constants.values()).chain(mapping.restating.shown.values());
    let mut own: BTreeSet<usize> = renderings.filter(|it| !it.is_built_in).map(|it| it.library).collect();
    own.extend(mapping.facts.iter().filter(|fact| !fact.is_built_in).map(|fact| fact.library));
    let is_checked = |library: usize| own.is_empty() || own.contains(&library);
    let has_own = !own.is_empty();
    mapping.needs_all_facts = !has_own;
    let mut project = project(theory, mapping, toolchain.language(), Extent::Statements)?;
    let Some(last) = project.modules.last_mut() else { return Ok(Vec::new()) };
    let facts = project.mapping.facts.iter().map(|fact| fact.library).filter(|&it| is_checked(it));
    let mut pending: Vec<usize> = own.iter().copied().chain(facts).collect();
    while let Some(library) = pending.pop() {
        last.libraries.extend((!last.libraries.contains(&library)).then_some(library));
        pending.extend(&project.mapping.libraries[library].requires);
    }
    last.libraries.sort_unstable();
    let libraries: Vec<&Library> =
        last.libraries.iter().map(|&index| &project.mapping.libraries[index]).collect();
    let folder = tempfile::tempdir().map_err(|cause| Error::io("create", &std::env::temp_dir(), cause))?;
    output::write_tree(folder.path(), toolchain.files(&project)?)?;
    let files = libraries.iter().flat_map(|library| &library.files);
    if let Some(failure) = toolchain.build(folder.path(), &Vec::from_iter(files.map(|file| &*file.module)))? {
        return Ok(vec![file_fault(toolchain, &libraries, failure)]);
    }
    let mut items = term_items(toolchain, &project, &is_checked);
    let proof_files = || libraries.iter().flat_map(|library| &library.proof_files);
    let facts = fact_items(toolchain, &project, &is_checked);
    let definitions = items.iter().chain(&facts).any(|item| item.needs_definitions).then_some("Definitions");
    let mut modules: Vec<&str> =
        definitions.into_iter().chain(proof_files().map(|file| &*file.module)).collect();
    let failure = toolchain.build(folder.path(), &modules)?;
    if failure.is_some() {
        items.retain(|item| !item.needs_definitions);
        modules.clear();
    } else {
        items.extend(facts);
    }
    let mut faults = run_items(
        toolchain,
        folder.path(),
        &project,
        toolchain.header(&project, &libraries, &modules),
        items,
    )?;
    // A wrong term also breaks the definitions that use it, which then need no report of their own.
    faults.extend(
        failure.filter(|_| faults.is_empty()).map(|failure| file_fault(toolchain, &libraries, failure)),
    );
    Ok(faults)
}

fn term_items(
    toolchain: &dyn Toolchain,
    project: &Project,
    is_checked: &impl Fn(usize) -> bool,
) -> Vec<Item> {
    let (kernel, readable) = (&project.theory.kernel, Readable::new(project, None));
    let symbols = project.modules.iter().flat_map(|module| &module.symbols);
    let item = |&symbol: &Symbol| {
        let rendering = project.mapping.rendering(symbol).filter(|it| is_checked(it.library))?;
        let name = match symbol {
            Symbol::Type(op) => format!("type'{}", op.index()),
            Symbol::Constant(constant) => format!("constant'{}", constant.index()),
        };
        let (commands, failure) = match symbol {
            Symbol::Type(op)
                if let Some([binders, ty]) = readable.operator(usize::MAX, op, Global::Type(op)) =>
            {
                let term = if binders.is_empty() { ty } else { format!("fun {binders} => {ty}") };
                (toolchain.definition(&name, &term), "is no type under its constraints".to_owned())
            }
            Symbol::Type(op) => {
                let arguments: Vec<String> =
                    ('A'..='Z').take(kernel.type_op(op).arity).map(String::from).collect();
                let commands = toolchain.inhabited(&name, rendering, &arguments);
                (commands, format!("is no inhabited type of arity {}", arguments.len()))
            }
            Symbol::Constant(constant) => {
                let term = readable.mapped_term(usize::MAX, constant)?;
                (toolchain.definition(&name, &term), "does not have its type".to_owned())
            }
        };
        let is_named = |other: Symbol| identifiers(&commands).any(|name| name == readable.reference(other));
        let mut unmapped =
            project.modules.iter().flat_map(|module| &module.symbols).filter(|&&it| is_unmapped(project, it));
        Some(Item {
            needs_definitions: unmapped.any(|&other| is_named(other)),
            failure: format!("the term for `{}` {failure}", symbol.name(kernel)),
            origin: rendering.origin.clone(),
            audited: Some(Entry::new(name, &rendering.origin, "the term")),
            commands,
        })
    };
    symbols.filter_map(item).collect()
}

fn fact_items(
    toolchain: &dyn Toolchain,
    project: &Project,
    is_checked: &impl Fn(usize) -> bool,
) -> Vec<Item> {
    let readable = Readable::new(project, None);
    let facts = (0..)
        .zip(&project.mapping.facts)
        .filter(|(_, fact)| is_checked(fact.library) && fact.method.is_none());
    let item = |(index, fact): (u32, &Fact)| {
        let statement = readable.fact(usize::MAX, index)?;
        let symbols = Symbol::all_in(&project.theory.kernel, &[fact.statement]);
        let has_inhabitant =
            |symbol: Symbol| project.mapping.rendering(symbol).is_some_and(|it| it.inhabitant.is_some());
        Some(Item {
            commands: toolchain.theorem(&format!("fact'{index}"), &statement, fact),
            failure: format!("the proof does not show `{statement}`"),
            origin: fact.origin.clone(),
            audited: Some(Entry::new(format!("fact'{index}"), &fact.origin, "the proof")),
            needs_definitions: symbols.into_iter().any(|it| is_unmapped(project, it) || has_inhabitant(it)),
        })
    };
    facts.filter_map(item).collect()
}

fn file_fault(toolchain: &dyn Toolchain, libraries: &[&Library], failure: BuildFailure) -> Error {
    let mut files = libraries.iter().flat_map(|library| library.files.iter().chain(&library.proof_files));
    let language = toolchain.language();
    let error = match files.find(|file: &&SourceFile| Some(&file.module) == failure.module.as_ref()) {
        Some(file) => {
            let line = failure.line.map(|line| format!(", at its line {line}")).unwrap_or_default();
            Error::invalid(format!(
                "{language:?} rejects {}.{}{line}",
                file.module,
                language.profile().extension
            ))
            .at(&file.origin)
        }
        None => Error::invalid(format!("{language:?} rejects the project's definitions under this mapping")),
    };
    error.with(format!("{language:?}"), failure.message)
}

/// Once the header fails, nothing after it means anything. What the prover accepts is then audited.
fn run_items(
    toolchain: &dyn Toolchain,
    folder: &Path,
    project: &Project,
    header: Vec<Item>,
    items: Vec<Item>,
) -> Result<Vec<Error>> {
    let (all, mut accepted, mut faults) =
        (Vec::from_iter(header.iter().chain(&items)), Vec::new(), Vec::new());
    for (position, (&item, objection)) in all.iter().zip(toolchain.run(folder, &all)?).enumerate() {
        let Some(message) = objection else {
            accepted.push(item);
            continue;
        };
        let fault = Error::invalid(&item.failure).with(format!("{:?}", toolchain.language()), message);
        faults.push(if item.origin.is_empty() { fault } else { fault.at(&item.origin) });
        if position < header.len() {
            return Ok(faults);
        }
    }
    let entries = Vec::from_iter(accepted.iter().filter_map(|item| item.audited.clone()));
    if !entries.is_empty() {
        let source: String = accepted.iter().map(|item| format!("{}\n", item.commands)).collect();
        faults.extend(findings(&toolchain.audit(folder, project, &source, entries)?));
    }
    Ok(faults)
}

/// The errors in what an audit printed, which is nothing if it passed.
fn findings(log: &str) -> Vec<Error> {
    let finding = |text: &str| {
        let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
        let error = match first
            .split_once(" rests on ")
            .and_then(|(blame, basis)| Some((blame.rsplit_once(": ")?, basis)))
        {
            Some(((origin, noun), basis)) => Error::invalid(format!("{noun} rests on {basis}")).at(origin),
            None => return Error::invalid("the audit of the axioms failed").with("log", text.trim()),
        };
        rest.trim().strip_prefix("help: ").into_iter().fold(error, |error, help| error.with("help", help))
    };
    format!("\n{log}").split("\nerror: ").filter(|text| !text.trim().is_empty()).map(finding).collect()
}
