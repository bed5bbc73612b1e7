//! The XML that HOL Light's Proofrecording exporter writes, in its BASIC and EXTENDED modes.
//!
//! ```text
//! folder, archive or file ─► library ─► compile ─► program ─► schedule ─► replay ─► machine
//! ```
//!
//! An archive lists its files in no useful order, so all are compiled before any is checked.

mod compile;
mod program;
mod replay;
mod schedule;
mod tags;
mod theories;
mod verbatim;

use std::path::Path;

pub(crate) use program::file_stem;
pub(crate) use theories::Theories;

use crate::kernel::Conversion;
use crate::logic::theory::Theorem;
use crate::read::article::Article;
use crate::read::loader::Loader;
use crate::read::machine::Machine;
use crate::system::output;
use crate::system::progress::Progress;
use crate::{Error, Result};
use schedule::Schedule;

/// The exporter files each axiom under this prefix and a number.
const AXIOM_PREFIX: &str = "ax__";

/// Checks every file of the library, and adds a module for each theory.
pub(crate) fn read(loader: &mut Loader, library: Theories, progress: &Progress) -> Result<()> {
    let order = library.order()?;
    let mut schedule = Schedule::new(library, &loader.theory.modules);
    for folder in order {
        let library = &schedule.library;
        let (theory, list) = (&library.folders[folder], library.list_name(folder));
        let listed = theory.listed.as_ref();
        let listed = listed.ok_or_else(|| Error::invalid("the theory has no facts.lst").at(&list))?;
        let exported = listed.iter().map(|&fact| {
            theory.files.get(fact).ok_or_else(|| {
                let name = library.compiler.words.fact_name(fact);
                Error::invalid(format!("the fact {name} is missing: there is no file {name}.prf")).at(&list)
            })
        });
        let exported = exported.collect::<Result<Vec<usize>>>()?;
        let mut all: Vec<usize> = theory.files.files().collect();
        all.sort_unstable();
        progress.set_message(format!("checking {}", theory.name));
        progress.set_length(exported.len() as u64);
        let name = theory.name.clone();
        add_module(loader, &mut schedule, name, &exported, &all, progress)?;
    }
    Ok(())
}

/// Checks one `.prf` file, with what it needs of the files beside it.
pub(crate) fn read_file(loader: &mut Loader, path: &Path, bytes: &[u8], progress: &Progress) -> Result<()> {
    let (library, file) = Theories::from_file(path, bytes, loader.limits)?;
    let name = library.folders[0].name.clone();
    let mut schedule = Schedule::new(library, &loader.theory.modules);
    add_module(loader, &mut schedule, name, &[file], &[], progress)
}

fn add_module(
    loader: &mut Loader,
    schedule: &mut Schedule,
    name: String,
    exported: &[usize],
    others: &[usize],
    progress: &Progress,
) -> Result<()> {
    let theory = &mut loader.theory;
    let rules = theory.kernel.rules(Conversion::BetaEta);
    let mut machine = Machine::new(rules, &mut theory.spellings, &loader.scope, loader.limits);
    machine.remember_lambdas();
    let theorems = check_files(&mut machine, schedule, exported, others, progress);
    let Machine { assumptions, satisfied, inferences, .. } = machine;
    loader.add_checked(name, Article { theorems: theorems?, assumptions, satisfied, inferences });
    Ok(())
}

fn check_files(
    machine: &mut Machine,
    schedule: &mut Schedule,
    exported: &[usize],
    others: &[usize],
    progress: &Progress,
) -> Result<Vec<Theorem>> {
    if !schedule.defines_logic() {
        machine.kernel.define_connectives("").map_err(|error| machine.explain("logic", error.into()))?;
    }
    let mut theorems = Vec::new();
    for &file in exported {
        let (thm, spelling) = schedule.check(machine, file)?;
        let library = &schedule.library;
        let name = library.compiler.words.fact_name(library.files[file].fact);
        if library.files[file].fact.word().is_some() && !machine.kernel.hypotheses(thm).is_empty() {
            output::warning(format!("{}: {name} is proved only under hypotheses", library.file_name(file)));
        }
        let is_assumed = || machine.assumptions.contains(&thm) || machine.satisfied.contains(&thm);
        if !(name.starts_with(AXIOM_PREFIX) && is_assumed()) {
            theorems.push(Theorem { name: Some(name), thm, spelling });
        }
        progress.advance(1);
    }
    others.iter().try_for_each(|&file| schedule.check(machine, file).map(drop))?;
    Ok(theorems)
}
