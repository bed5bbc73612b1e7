//! Loads inputs while keeping apart what each of them gives.

use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Mentions, Vouched};
use crate::kernel::Thm;
use crate::load::Loader;
use crate::machine::Inferences;
use crate::syntax::{Printer, Show};
use crate::theory::{Theorem, Theory};
use crate::{Error, Result};

/// One input, or one package.
#[derive(Default)]
pub(crate) struct Unit {
    pub title: String,
    /// A package's information lines.
    pub information: Vec<(String, String)>,
    pub show: Option<Show>,
    pub theorems: Vec<Theorem>,
    /// Axioms that count as assumptions even if no theorem rests on them.
    pub declared: Vec<Thm>,
    /// The symbols that it defines; maybe only those that its statements mention.
    pub defines: Mentions,
    pub requires: Vec<Arc<Unit>>,
    /// How many theorems the kernel had before this was read.
    pub start: usize,
    pub inferences: Inferences,
}

pub(crate) struct Survey {
    pub theory: Theory,
    pub inputs: Vec<Arc<Unit>>,
    /// The packages that were read only because an input requires them.
    pub required: Vec<Arc<Unit>>,
    /// The packages of a folder that did not check, by title.
    pub failures: Vec<(String, Error)>,
    pub vouched: Vouched,
}

impl Unit {
    pub fn printer<'a>(&'a self, theory: &'a Theory) -> Printer<'a> {
        Printer::of(theory).show(self.show.as_ref().unwrap_or(Show::standard()))
    }

    pub fn thms(&self) -> Vec<Thm> {
        self.theorems.iter().map(|theorem| theorem.thm).collect()
    }
}

impl Survey {
    pub fn read(mut loader: Loader, paths: &[PathBuf]) -> Result<Survey> {
        let mut inputs = Vec::new();
        for path in paths {
            let theory = &loader.theory;
            let (start, modules, packages) = (theory.kernel.theorem_count(), theory.modules.len(), loader.packages.inputs_read());
            loader.read(path)?;
            if loader.packages.inputs_read() > packages {
                inputs.append(&mut loader.packages.inputs);
            } else {
                inputs.push(Arc::new(unit(&mut loader, path.display().to_string(), start, modules)));
            }
        }
        let (mut required, failures, vouched) = loader.packages.take_findings();
        required.retain(|unit| !inputs.iter().any(|input| Arc::ptr_eq(input, unit)));
        Ok(Survey { theory: loader.finish(), inputs, required, failures, vouched })
    }

    /// What the inputs export. α-equal statements count once, unless they have different names.
    pub fn theorems(&self) -> Vec<(&Unit, &Theorem)> {
        let mut seen = FxHashSet::default();
        let all = self.inputs.iter().flat_map(|unit| unit.theorems.iter().map(move |theorem| (&**unit, theorem)));
        all.filter(|(_, theorem)| seen.insert((self.theory.kernel.sequent_terms(theorem.thm), &theorem.name))).collect()
    }
}

/// What the modules from the index `first` on hold.
fn unit(loader: &mut Loader, title: String, start: usize, first: usize) -> Unit {
    let (kernel, mut unit) = (&loader.theory.kernel, Unit { title, start, ..Unit::default() });
    for module in &loader.theory.modules[first..] {
        unit.theorems.extend(module.theorems.iter().cloned());
        unit.declared.extend(&module.assumptions);
        unit.defines.types.extend(kernel.type_ops().take(module.type_ops.end).skip(module.type_ops.start));
        unit.defines.constants.extend(kernel.constants().take(module.constants.end).skip(module.constants.start));
    }
    // An OpenTheory article assumes only what its theorems rest on.
    if unit.theorems.iter().all(|theorem| theorem.name.is_none()) {
        unit.declared.clear();
    }
    unit.defines = unit.defines.defined(kernel);
    unit.inferences = std::mem::take(&mut loader.inferences);
    unit
}
