//! Loads inputs while keeping apart what each of them gives.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::unit::Unit;
use crate::kernel::{Term, Thm};
use crate::logic::axioms::standard_axiom;
use crate::logic::hol4::Adopted;
use crate::logic::naming::name_theorems;
use crate::logic::reliance::{Reliance, Vouched};
use crate::logic::syntax::Printer;
use crate::logic::syntax::suggest;
use crate::logic::theory::{Theorem, Theory};
use crate::read::loader::Loader;
use crate::{Error, Result};

pub(crate) struct Survey {
    pub theory: Theory,
    /// If an input came from HOL4: the same theory with the standard symbols, which is what targets are told.
    pub adopted: Option<Adopted>,
    pub inputs: Vec<Arc<Unit>>,
    /// The packages that were read only because an input requires them.
    pub required: Vec<Arc<Unit>>,
    /// The packages of a folder that did not check, by title.
    pub failures: Vec<(String, Error)>,
    pub vouched: Vouched,
    /// The graph of the packages, in the DOT language.
    pub dot: String,
    /// The limit under which the inputs were read.
    pub most_nodes: usize,
    /// The first input, if it is a recording that was read by its segments.
    pub packed: Option<Arc<super::reading::Packed>>,
    /// For the statements that the input gives no name.
    names: FxHashMap<SmallVec<[Term; 8]>, String>,
}

impl Survey {
    pub fn read(mut loader: Loader, paths: &[PathBuf]) -> Result<Survey> {
        let (mut inputs, mut packed) = (Vec::new(), None);
        for (position, path) in paths.iter().enumerate() {
            let theory = &loader.theory;
            let (start, modules, packages) =
                (theory.kernel.theorem_count(), theory.modules.len(), loader.packages.inputs_read());
            let checked = theory.inferences;
            loader.read(path)?;
            let reading = std::mem::take(&mut loader.reading);
            packed = packed.or(reading.packed.filter(|_| position == 0));
            if loader.packages.inputs_read() > packages {
                inputs.append(&mut loader.packages.inputs);
            } else {
                let (title, inferences) = (path.display().to_string(), loader.theory.inferences - checked);
                inputs.push(Arc::new(fill(
                    Unit { title, start, inferences, ..Unit::default() },
                    &mut loader,
                    modules,
                )));
            }
        }
        let (mut required, failures, mut vouched) = loader.packages.take_findings();
        vouched.extend(loader.vouched.drain());

        required.retain(|unit| !inputs.iter().any(|input| Arc::ptr_eq(input, unit)));
        let most_nodes = loader.limits.nodes();
        let (dot, theory, names) = (loader.packages.dot(), loader.finish(), FxHashMap::default());
        Ok(Survey {
            theory,
            adopted: None,
            inputs,
            required,
            failures,
            vouched,
            dot,
            most_nodes,
            packed,
            names,
        })
    }

    pub fn translated(&mut self) -> &mut Theory {
        self.adopted.as_mut().map_or(&mut self.theory, |adopted| &mut adopted.theory)
    }

    /// The same, where nothing else of the survey is needed.
    pub fn into_translated(self) -> Theory {
        self.adopted.map_or(self.theory, |adopted| adopted.theory)
    }

    /// Makes names for the theorems that have none, as `import` does.
    pub fn named(mut self) -> Survey {
        self.give_names();
        self
    }

    pub fn give_names(&mut self) {
        let unnamed = self.theory.theorems().enumerate().filter(|(_, theorem)| theorem.name.is_none());
        let unnamed: FxHashSet<usize> = unnamed.map(|(place, _)| place).collect();
        name_theorems(self.translated());
        let own = self.theory.modules.iter_mut().flat_map(|module| &mut module.theorems);
        for (theorem, copy) in own.zip(self.adopted.iter().flat_map(|adopted| adopted.theory.theorems())) {
            theorem.name.clone_from(&copy.name);
        }
        for (_, theorem) in self.theory.theorems().enumerate().filter(|(place, _)| unnamed.contains(place)) {
            self.names.insert(
                self.theory.kernel.sequent_terms(theorem.thm),
                theorem.name.clone().unwrap_or_default(),
            );
        }
    }

    pub fn name<'a>(&'a self, theorem: &'a Theorem) -> &'a str {
        let made = || self.names.get(&self.theory.kernel.sequent_terms(theorem.thm));
        theorem.name.as_ref().or_else(made).map_or("", String::as_str)
    }

    /// The exported theorems that have these names; all of them if there is no name.
    pub fn only(&self, names: &[String]) -> Result<Vec<(&Unit, &Theorem)>> {
        let mut theorems = self.theorems();
        let known: FxHashSet<&str> = theorems.iter().map(|(_, theorem)| self.name(theorem)).collect();
        if let Some(unknown) = names.iter().find(|name| !known.contains(name.as_str())) {
            let error = Error::environment(format!("there is no theorem named {unknown:?}"));
            return Err(suggest(error, unknown, known.iter().copied()));
        }
        theorems
            .retain(|(_, theorem)| names.is_empty() || names.iter().any(|name| name == self.name(theorem)));
        Ok(theorems)
    }

    /// For each theorem, the names of the standard axioms that it rests on, and then the statements of
    /// its other assumptions. The theory must have kept its proofs.
    pub fn axioms(&self, theorems: &[Thm]) -> Vec<Vec<String>> {
        let kernel = &self.theory.kernel;
        let reliance = Reliance::new(kernel, &self.vouched, theorems, 0);
        let describe =
            |&leaf: &Thm| standard_axiom(kernel, leaf).ok_or_else(|| Printer::of(&self.theory).thm(leaf));
        let leaves: Vec<_> = reliance.leaves.iter().map(describe).collect();
        let texts = |places: Vec<usize>| {
            let sorted: BTreeSet<_> = places.into_iter().map(|place| leaves[place].as_ref()).collect();
            sorted
                .into_iter()
                .map(|leaf| leaf.map_or_else(String::clone, |axiom| axiom.name().to_owned()))
                .collect()
        };
        reliance.rests_on(theorems, &reliance.leaves).into_iter().map(texts).collect()
    }

    /// What the inputs export. α-equal statements count once, unless they have different names.
    pub fn theorems(&self) -> Vec<(&Unit, &Theorem)> {
        let mut seen = FxHashSet::default();
        let all =
            self.inputs.iter().flat_map(|unit| unit.theorems.iter().map(move |theorem| (&**unit, theorem)));
        all.filter(|(_, theorem)| seen.insert((self.theory.kernel.sequent_terms(theorem.thm), &theorem.name)))
            .collect()
    }
}

/// Adds what the modules from the index `first` on hold.
fn fill(mut unit: Unit, loader: &mut Loader, first: usize) -> Unit {
    let kernel = &loader.theory.kernel;
    for module in &loader.theory.modules[first..] {
        unit.theorems.extend(module.theorems.iter().cloned());
        unit.defines.types.extend(kernel.type_ops().take(module.type_ops.end).skip(module.type_ops.start));
        unit.defines
            .constants
            .extend(kernel.constants().take(module.constants.end).skip(module.constants.start));
    }
    unit.declared = std::mem::take(&mut loader.declared);
    unit.defines = unit.defines.defined(kernel);
    unit.rules = std::mem::take(&mut loader.rule_counts);
    unit
}
